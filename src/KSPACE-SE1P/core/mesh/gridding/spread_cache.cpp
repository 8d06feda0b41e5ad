// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/mesh/gridding/spread_cache.h"

#include <algorithm>
#include <functional>

namespace se1p {

template <class Real>
void SpreadCache<Real>::spread(BasicGridder<Real> &gridder, const double *strength,
                               std::size_t charges, Real *values, std::size_t size, bool keep)
{
  if (kept_ && changes_are_fewer(strength)) {
    gridder.spread(changes_.data(), values);
    std::transform(values, values + size, values_.begin(), values, std::plus<>());
    return;
  }
  gridder.spread(strength, values);
  if (kept_ || !keep) return;
  strengths_.assign(strength, strength + charges);
  values_.assign(values, values + size);
  kept_ = true;
}

template <class Real> bool SpreadCache<Real>::changes_are_fewer(const double *strength)
{
  changes_.resize(strengths_.size());
  std::transform(strength, strength + strengths_.size(), strengths_.begin(), changes_.begin(),
                 std::minus<>());
  return std::count(changes_.begin(), changes_.end(), 0.0) >
      std::count(strength, strength + strengths_.size(), 0.0);
}

template class SpreadCache<float>;
template class SpreadCache<double>;

}    // namespace se1p

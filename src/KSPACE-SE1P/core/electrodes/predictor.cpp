// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/electrodes/predictor.h"

#include "core/math/dense_matrix.h"

#include <algorithm>

namespace se1p {

void Predictor::add(const Communicator &comm, const ElectrodeVector &values)
{
  if (count_ > 0) {
    std::rotate(steps_.begin(), steps_.end() - 1, steps_.end());
    steps_[0] = values;
    add_multiple(-1.0, last_, steps_[0]);
    for (std::size_t i = order; i > 0; --i)
      std::copy_n(products_[i - 1].begin(), i, products_[i].begin() + 1);
    std::array<double, order + 1> latest{};
    for (std::size_t i = 0; i < std::min(count_, order + 1); ++i)
      latest[i] = dot(steps_[i], steps_[0]);
    comm.sum(latest.data(), latest.size());
    for (std::size_t i = 0; i <= order; ++i) products_[i][0] = latest[i];
  }
  last_ = values;
  count_ = std::min(count_ + 1, order + 2);
  fit_next_step();
}

void Predictor::predict(ElectrodeVector &values) const
{
  if (!last_.empty()) values = last_;
  if (has_next_) add_multiple(1.0, next_, values);
}

void Predictor::add_velocity(double factor, ElectrodeVector &sum) const
{
  if (!has_next_) return;
  add_multiple(0.5 * factor, steps_[0], sum);
  add_multiple(0.5 * factor, next_, sum);
}

void Predictor::fit_next_step()
{
  has_next_ = false;
  if (count_ < 3) return;
  const std::size_t terms = count_ - 2;
  const double latest = products_[0][0];
  DenseMatrix normal(terms, terms);
  std::vector<double> right(terms);
  for (std::size_t i = 0; i < terms; ++i) {
    right[i] = products_[i + 1][0];
    for (std::size_t j = 0; j <= i; ++j) normal(i, j) = products_[i + 1][j + 1];
    normal(i, i) += 1.0e-12 * latest;    // the steps may be dependent
  }
  const std::optional<std::vector<double>> factors = normal.solve_positive(right);
  // A step that the earlier ones do not explain, or only by magnifying them, was a jump.
  constexpr double least_share = 0.5, largest_factor = 100.0;
  if (!factors || !(dot(*factors, right) > least_share * latest) ||
      dot(*factors, *factors) > square(largest_factor))
    return;
  next_.assign(last_.size(), 0.0);
  for (std::size_t i = 0; i < terms; ++i) add_multiple((*factors)[i], steps_[i], next_);
  has_next_ = true;
}

}    // namespace se1p

// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_BATCH_H
#define SE1P_BATCH_H

#include "core/mesh/gridding/brick.h"

#include <algorithm>

namespace se1p {

/// Some charges that are near each other.
struct Batch {
  const Site *sites;
  const std::uint32_t *indices;    ///< into sites, strengths and fields
  std::size_t count;
  std::size_t later;    ///< how many more indices may be read after these
};

/// From the slopes by Site::variable to a Field: the factors of the potential and of each axis.
inline std::array<double, 4> field_factors(const Lattice &lattice)
{
  const Vec3 &per_spacing = lattice.per_spacing();
  return {1.0, -2.0 * per_spacing[0], -2.0 * per_spacing[1], -2.0 * per_spacing[2]};
}

/// Fetches the data of a charge some places after the n-th, which the hardware cannot foresee.
template <class Item> void prefetch_ahead(const Batch &batch, std::size_t n, const Item *per_charge)
{
  constexpr std::size_t ahead = 12;
  const std::uint32_t index = batch.indices[std::min(n + ahead, batch.count + batch.later - 1)];
  __builtin_prefetch(batch.sites + index);
  __builtin_prefetch(per_charge + index);
}

}    // namespace se1p

#endif

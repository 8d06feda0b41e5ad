// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_SITE_KERNEL_H
#define SE1P_SITE_KERNEL_H

#include "core/mesh/gridding/brick.h"

namespace se1p {

/// How the cells of a brick are cut into tiles, and each tile into bins. Both are numbered with z
/// running fastest, and the bins of a tile are consecutive.
struct Tiling {
  using Triple = std::array<std::size_t, 3>;

  Triple bin_cells{}, tile_bins{}, tiles{};    ///< along each axis
  /// Site::offset has these pitches, and counts from the first cell of the bin or of the brick.
  Triple pitches{};
  bool offsets_in_bins = false;

  std::size_t bins_a_tile() const { return tile_bins[0] * tile_bins[1] * tile_bins[2]; }
  std::size_t bins() const { return bins_a_tile() * tiles[0] * tiles[1] * tiles[2]; }
};

/// Lattice::place for many charges, with the number of each one's bin.
void locate_sites(const Lattice &lattice, const Brick &brick, const Tiling &tiling,
                  const Vec3 *positions, std::size_t count, Site *sites, std::uint32_t *bins);

}    // namespace se1p

#endif

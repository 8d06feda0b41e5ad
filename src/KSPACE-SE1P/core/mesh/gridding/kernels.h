// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_GRIDDING_KERNELS_H
#define SE1P_GRIDDING_KERNELS_H

// What the gridder calls of the code that Highway compiles for each instruction set.

#include "core/mesh/gridding/brick.h"

#include <algorithm>
#include <tuple>

namespace se1p {

/// How the cells of a brick are cut into tiles, and each tile into bins. Both are numbered with z
/// running fastest, and the bins of a tile are consecutive.
struct Tiling {
  using Triple = std::array<std::size_t, 3>;

  Triple bin_cells{}, tile_bins{}, tiles{};    ///< along each axis
  /// Site::offset has these pitches, and counts from the first cell of the bin or of the brick.
  Triple pitches{};
  bool offsets_in_bins = false;
  bool slabs_across_x = false;    ///< whether the threads are to share it so, however few its tiles

  std::size_t bins_a_tile() const { return tile_bins[0] * tile_bins[1] * tile_bins[2]; }
  std::size_t bins() const { return bins_a_tile() * tiles[0] * tiles[1] * tiles[2]; }
};

/// Lattice::place for many charges, with the number of each one's bin.
void locate_sites(const Lattice &lattice, const Brick &brick, const Tiling &tiling,
                  const Vec3 *positions, std::size_t count, Site *sites, std::uint32_t *bins);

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

// Spreading and gathering with a narrow window.
//
// The charges are taken one layer of a tile at a time, and work on a copy of the values that they
// touch. Each column of the copy is one row of WindowShape::row_values, so it is aligned, the rows
// of a window at one x are consecutive, and a wide vector takes several of them at once.

/// The most numbers in a vector of these kernels.
constexpr int narrow_lanes = 16;

/// The part of a brick that the charges of a batch touch, and the place for its copy.
template <class Real> struct Layer {
  /// The window's polynomials as [table][power][lane], with narrow_lanes. The first table has the
  /// points twice, for x and y. Those for z repeat with each row, and there is one for each cell of
  /// a layer, moved up by that many places.
  const Real *coefficients;
  int degree;
  std::size_t offset;              ///< of its first value in the brick
  std::size_t x_pitch, y_pitch;    ///< of the brick
  std::array<std::size_t, 2> columns;
  /// Site::offset is into this. It has room for narrow_lanes more values after the last row.
  Real *copy;
  std::size_t copy_pitch;    ///< along x
};

template <class Real> struct NarrowKernels {
  /// Adds to the values. The copy must hold zeros, and is left so.
  void (*spread)(const Layer<Real> &layer, const Batch &batch, const double *strength,
                 Real *values);
  /// Leaves out the charges that are not `chosen`, unless that is null.
  void (*gather)(const Layer<Real> &layer, const Batch &batch, const Real *values,
                 const char *chosen, const std::array<double, 4> &field_factors, Field *fields);
};

/// The kernels compiled for this support and this processor's instruction set.
std::tuple<NarrowKernels<double>, NarrowKernels<float>> narrow_kernels(int support);

// Spreading and gathering with a window that is not narrow, straight on the brick.

/// The most numbers in a vector of these kernels.
constexpr int wide_lanes = 8;

struct WideGeometry {
  int support;
  /// The window's polynomials as [shift][power][point], with the points padded to a multiple of
  /// wide_lanes. Each of that many shifts has them moved up by one more place.
  const double *coefficients;
  std::size_t x_pitch, y_pitch;    ///< of the brick
  std::array<double, 4> field_factors;
};

struct WideKernels {
  /// Adds to the values. A strength of zero costs next to nothing.
  void (*spread)(const WideGeometry &geometry, const Batch &batch, const double *strength,
                 double *values);
  /// Leaves out the charges that are not `chosen`, unless that is null.
  void (*gather)(const WideGeometry &geometry, const Batch &batch, const double *values,
                 const char *chosen, Field *fields);
};

/// The kernels compiled for this window's support and this processor's instruction set.
WideKernels wide_kernels(const WindowShape &shape);

}    // namespace se1p

#endif

// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_LINE_SUMS_H
#define SE1P_LINE_SUMS_H

// The inner loops of the links, with the modes across the lanes of the widest vectors.

#include "core/green/mode_table.h"

namespace se1p {

using Vec2 = std::array<double, 2>;

/// Lines along the period, each with a complex amplitude for every mode. A point charge q at z has
/// the amplitudes q exp(-i k z).
struct Lines {
  const Vec2 *places;
  std::size_t count;
  int first_block, blocks;
  const double *amplitudes;    ///< as [block][line][block_values]
  std::size_t block_stride = count * block_values;

  Lines part(std::size_t first, std::size_t most) const
  {
    return {places + first, std::min(most, count - first),     first_block,
            blocks,         amplitudes + first * block_values, block_stride};
  }
};

/// The energy of line `target` of `targets` among all the `sources`, and the force on it. For
/// amplitudes of a unit charge, these are the potential and the field. The targets have all the
/// blocks that the sources do.
///
/// If `potentials` is not null, `strength` times the target's own potential at each source is added
/// to it, by modes and laid out like the sources' amplitudes.
Field link(const ModeTable::View &table, const Lines &targets, std::size_t target,
           const Lines &sources, double strength, double *potentials);

/// A matrix of any layout.
struct Weights {
  const double *values;
  std::size_t rows, row_stride, columns, column_stride;
};

/// Adds the matrix times `in` to `out`. Both hold rows of `width` values, a multiple of
/// block_values.
void add_product(const Weights &weights, const double *in, std::size_t width, double *out);

}    // namespace se1p

#endif

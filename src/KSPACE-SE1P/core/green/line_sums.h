// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_LINE_SUMS_H
#define SE1P_LINE_SUMS_H

// The inner loops of the links, with the modes across the lanes of the widest vectors.

#include "core/green/mode_table.h"
#include "core/types.h"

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

/// Writes the amplitudes of a unit charge at z, in so many blocks that are `block_stride` apart.
inline void set_unit_amplitudes(double z, double period, int blocks, std::size_t block_stride,
                                double *values)
{
  const Complex step = std::polar(1.0, -two_pi * std::remainder(z, period) / period);
  Complex phase = 1.0;
  for (int block = 0; block < blocks; ++block)
    for (int lane = 0; lane < block_modes; ++lane, phase *= step) {
      values[block * block_stride + lane] = phase.real();
      values[block * block_stride + block_modes + lane] = phase.imag();
    }
}

/// The energy of line `target` of `targets` among all the `sources`, and the force on it. For
/// amplitudes of a unit charge, these are the potential and the field. The targets have all the
/// blocks that the sources do.
///
/// If `potentials` is not null, `strength` times the target's own potential at each source is added
/// to it, by modes and laid out like the sources' amplitudes.
Field link(const ModeTable::View &table, const Lines &targets, std::size_t target,
           const Lines &sources, double strength, double *potentials);

}    // namespace se1p

#endif

// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_FFT_DECOMPOSITION_H
#define SE1P_FFT_DECOMPOSITION_H

#include "core/mesh/layout/planes.h"
#include "core/parallel/routes.h"

#include <optional>

namespace se1p {

/// The choices in an FftDecomposition.
struct ProcessGrid {
  int groups = 1, bands = 1;
  /// The stages of the three exchanges.
  int to_columns = 1, to_modes = 1, to_strips = 1;
  /// In place of the first two exchanges, the slots work on the other ranks' bricks and columns
  /// where those are.
  bool in_shared_memory = false;

  int slots() const { return groups * bands; }
};

/// Which rank transforms which part of a grid. It is the same on all ranks, and holds no grid data.
///
/// The rows of the grid, one for each x, are cut into bands, and the modes into groups of equal
/// cost. Each pair of a band and a group is a slot. The slots are spread evenly over the ranks,
/// and a rank without one only spreads and gathers. A slot has in turn:
///
///  1. some columns of its band, which it transforms along z;
///  2. its group's modes on its whole band. With one band, it convolves them and is done. Otherwise
///     it transforms them along y, and then has
///  3. some strips of its group's planes, which it convolves along x.
class FftDecomposition {
 public:
  struct RankSlot {
    int band, group;
  };

  FftDecomposition(const Grid &grid, const Planes &planes, int ranks,
                   const ProcessGrid &process_grid) :
      grid_(grid),
      planes_(planes), ranks_(ranks), process_grid_(process_grid)
  {
  }

  const Grid &grid() const { return grid_; }
  const Planes &planes() const { return planes_; }
  const ProcessGrid &process_grid() const { return process_grid_; }

  /// Slots are numbered band * groups + group.
  RankSlot slot(std::size_t number) const;
  int rank_of(const RankSlot &slot) const;
  std::optional<RankSlot> slot_of(int rank) const;

  Range rows(int band) const { return share_of(grid_.points[0], band, process_grid_.bands); }
  /// Columns are numbered x * points[1] + y.
  Range columns(const RankSlot &slot) const;
  Range modes(int group) const { return planes_.jobs().share(group, process_grid_.groups); }
  /// Strips are numbered through all the planes of the group.
  Range strips(const RankSlot &slot) const;

  /// Complex values from one mode of a slot's columns to the next. Columns go in pairs.
  std::size_t mode_pitch(const RankSlot &slot) const;

  /// From 1 to 2 among the slots of a band, and from 2 to 3 among those of a group. A sender has
  /// its modes, or its strips, in their order.
  Routes routes_to_modes(int band) const;
  Routes routes_to_strips(int group) const;

  /// Nanoseconds for the transforms of a slot, by the model of transform_cost.
  double work(const RankSlot &slot) const;

 private:
  Grid grid_;
  Planes planes_;
  int ranks_;
  ProcessGrid process_grid_;
};

}    // namespace se1p

#endif

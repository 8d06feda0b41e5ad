// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_MANY_RANKS_H
#define SE1P_MANY_RANKS_H

#include "core/mesh/gridding/brick.h"
#include "core/mesh/layout/fft_decomposition.h"
#include "core/report.h"
#include "systems.h"

namespace se1p::testing {

/// A box in equal blocks with the least surface, one for each rank, as LAMMPS cuts it.
class Blocks {
 public:
  /// The ranks are numbered with the axis `slowest` changing least often, and the others in turn.
  Blocks(const Bounds &box, int ranks, int slowest = 0);

  Bounds block(int rank) const;
  int owner(const Vec3 &position) const;

 private:
  Bounds box_;
  int slowest_;
  std::array<int, 3> counts_{1, 1, 1};
};

struct Block : Charges {
  std::vector<std::size_t> place;    ///< of each charge in the whole system
};

/// One rank's block of the charges, with their places in the system as IDs.
Block block_of(const System &system, int rank, int ranks, int slowest = 0);

/// What each rank would hold and send with these bricks, by the solver's own layout code. It
/// allocates no grid, and leaves out the scratch space of single transforms.
std::vector<Traffic> forecast(const FftDecomposition &decomposition,
                              const std::vector<Brick> &bricks);

/// Of all ranks' traffic.
struct Worst {
  explicit Worst(const std::vector<Traffic> &ranks);

  Traffic most;    ///< each member on its own
  int transforming = 0;
  double work_ratio, memory_ratio;    ///< the most, over the mean of the transforming ranks
};

}    // namespace se1p::testing

#endif

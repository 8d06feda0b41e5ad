// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/control/splitting_correction.h"

#include "core/parallel/threads.h"
#include "core/search/cell_list.h"

namespace se1p {

SplittingCorrection::SplittingCorrection(const Communicator &comm, const Charges &charges,
                                         const GlobalTotals &totals, double cutoff,
                                         const Splitting &from, const Splitting &to, int threads) :
    comm_(comm),
    positions_(charges.position), totals_(totals), cutoff_(cutoff), from_(from), to_(to),
    threads_(threads)
{
}

void SplittingCorrection::add(const std::vector<double> &strength, std::vector<Field> &fields,
                              std::vector<Tensor> *virials, const char *chosen) const
{
  const Charges sources = with_halo(comm_, sources_among(positions_, strength),
                                    totals_.local_bounds, totals_.cell, cutoff_);
  const CellList cells(sources.position, totals_.cell, 0.5 * cutoff_);
  if (virials) virials->assign(positions_.size(), Tensor{});

  in_parallel(threads_, [&](int part) {
    std::vector<double> r2, charge;
    std::vector<Vec3> offsets;
    SplittingDifference terms;
    const Range range = share_of(positions_.size(), part, threads_);
    for (std::size_t i = range.begin; i < range.end; ++i) {
      if (chosen && !chosen[i]) continue;
      r2.clear();
      charge.clear();
      offsets.clear();
      cells.around(positions_[i], cutoff_, [&](std::size_t j, const Vec3 &offset, double square) {
        r2.push_back(square);
        charge.push_back(sources.charge[j]);
        offsets.push_back(offset);
      });
      terms.evaluate(from_, to_, r2);
      Field sum = fields[i];
      for (std::size_t n = 0; n < r2.size(); ++n) {
        const auto &[x, y, z] = offsets[n];
        const double force = charge[n] * terms.force[n];
        sum.potential += charge[n] * terms.energy[n];
        for (int axis = 0; axis < 3; ++axis) sum.electric[axis] -= force * offsets[n][axis];
        if (!virials) continue;
        const Tensor products{x * x, y * y, z * z, x * y, x * z, y * z};
        for (int c = 0; c < 6; ++c) (*virials)[i][c] += 0.5 * strength[i] * force * products[c];
      }
      fields[i] = sum;
    }
  });
}

}    // namespace se1p

// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/control/splitting_correction.h"

#include "core/math/numerics.h"
#include "core/parallel/threads.h"
#include "core/screened_coulomb.h"

namespace se1p {
namespace {

/// The pairs of one charge, and erf(xi r) / r for them.
class SmoothTerms {
 public:
  void evaluate(double xi, std::vector<double> &r2)
  {
    screened_terms(xi, r2, energy, force);
    for (std::size_t n = 0; n < r2.size(); ++n)
      scale_bare_coulomb(xi, r2[n], 0.0, energy[n], force[n]);
  }

  std::vector<double> energy, force;    ///< both with the opposite sign
};

}    // namespace

SplittingCorrection::SplittingCorrection(const Communicator &comm, const Charges &charges,
                                         const GlobalTotals &totals, double cutoff, double from,
                                         double to, int threads) :
    comm_(comm),
    positions_(charges.position), totals_(totals), cutoff_(cutoff), from_(from), to_(to),
    threads_(threads)
{
}

void SplittingCorrection::add(const std::vector<double> &strength, std::vector<Field> &fields,
                              std::vector<Tensor> *virials) const
{
  const Charges sources =
      with_halo(comm_, {positions_, strength, {}}, totals_.local_bounds, totals_.period, cutoff_);
  const CellList neighbours(sources.position, totals_.period, 0.5 * cutoff_);
  if (virials) virials->assign(positions_.size(), Tensor{});

  in_parallel(threads_, [&](int part) {
    NearCharges found;
    auto &[r2, charge, offsets] = found;
    SmoothTerms before, after;
    const Range range = share_of(positions_.size(), part, threads_);
    for (std::size_t i = range.begin; i < range.end; ++i) {
      found.collect(neighbours, sources.charge, positions_[i], cutoff_);
      before.evaluate(from_, r2);
      after.evaluate(to_, r2);
      for (std::size_t n = 0; n < r2.size(); ++n) {
        const auto &[x, y, z] = offsets[n];
        const double force = charge[n] * (after.force[n] - before.force[n]);
        fields[i].potential += charge[n] * (after.energy[n] - before.energy[n]);
        for (int axis = 0; axis < 3; ++axis) fields[i].electric[axis] -= force * offsets[n][axis];
        const Tensor products{x * x, y * y, z * z, x * y, x * z, y * z};
        for (int c = 0; virials && c < 6; ++c)
          (*virials)[i][c] += 0.5 * strength[i] * force * products[c];
      }
    }
  });
}

std::size_t SplittingCorrection::memory_bytes() const { return bytes_of(positions_); }

}    // namespace se1p

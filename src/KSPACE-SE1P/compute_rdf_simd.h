// SPDX-License-Identifier: GPL-2.0-or-later

#ifdef COMPUTE_CLASS
// clang-format off
ComputeStyle(rdf/simd,ComputeRDFSimd);
// clang-format on
#else

#ifndef LMP_COMPUTE_RDF_SIMD_H
#define LMP_COMPUTE_RDF_SIMD_H

#include "analysis/pair_distribution.h"

#include "compute.h"

#include <memory>

namespace LAMMPS_NS {

/// Compute rdf without a neighbor list of LAMMPS. A stock compute checks the arguments, and does
/// the work where the atoms or their ghosts are not as ours needs them.
class ComputeRDFSimd : public Compute {
 public:
  ComputeRDFSimd(LAMMPS *lmp, int narg, char **arg);
  // NOLINTNEXTLINE(modernize-use-equals-default): the members' destructors may throw
  ~ComputeRDFSimd() noexcept override {}

  void init() override;
  void compute_array() override;
  int pack_forward_comm(int count, int *list, double *buffer, int pbc_flag, int *pbc) override
  {
    return distribution.picker.pack(count, list, buffer, pbc_flag, pbc);
  }
  void unpack_forward_comm(int count, int first, double *buffer) override
  {
    distribution.picker.unpack(count, first, buffer);
  }
  double memory_usage() override { return static_cast<double>(distribution.memory_bytes()); }

 private:
  /// What needs the stock compute, to follow "because of"; or null.
  const char *obstacle() const;

  std::unique_ptr<Compute> stock;    ///< whose array this one shows
  PairDistribution distribution;
  double users_cutoff = 0.0;
  bool is_fast = false, atoms_vary = false;    ///< in this run
  bigint counted_atoms = 0;
};

}    // namespace LAMMPS_NS

#endif
#endif

// SPDX-License-Identifier: GPL-2.0-or-later

#ifdef COMPUTE_CLASS
// clang-format off
ComputeStyle(se/atom,ComputeSEAtom);
ComputeStyle(se1p/atom,ComputeSEAtom);
// clang-format on
#else

#ifndef LMP_COMPUTE_SE_ATOM_H
#define LMP_COMPUTE_SE_ATOM_H

#include "analysis/analysis_context.h"
#include "core/analysis/field_sum.h"

#include "compute.h"

namespace LAMMPS_NS {

/// The potential and the electric field at each atom.
class ComputeSEAtom : public Compute {
 public:
  ComputeSEAtom(class LAMMPS *lmp, int narg, char **arg);
  ~ComputeSEAtom() override;

  void init() override;
  void compute_peratom() override;
  double memory_usage() override;

 private:
  int find_source() const;

  AnalysisContext context;
  std::string source = "all";
  int source_bit = 0;
  std::unique_ptr<se1p::FieldSum> sum;
  int nmax = 0;
};

}    // namespace LAMMPS_NS

#endif
#endif

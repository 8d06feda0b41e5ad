// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_VIRIAL_H
#define SE1P_VIRIAL_H

#include "fourier_sum.h"
#include "solver.h"

namespace se1p {

/// This rank's share of the virial's five components with a free index, which are sums of r F.
/// zz is left at zero.
Tensor transverse_virial(const Charges &charges, const Census &census,
                         const std::vector<Field> &fields);

struct VirialScratch {
  std::vector<double> &strengths;
  std::vector<Field> &fields;
};

/// Fills result.charge_virials from result.fields and result.virial. `offset` is the constant that
/// the net charge adds to the potential. Collective; `sum` has the charges placed.
void share_virial(const Communicator &comm, FourierSum &sum, const Charges &charges,
                  const Census &census, double offset, const VirialScratch &scratch,
                  Result &result);

}    // namespace se1p

#endif

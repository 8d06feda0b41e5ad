// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_VIRIAL_H
#define SE1P_VIRIAL_H

#include "core/green/fourier_sum.h"
#include "core/solver.h"

namespace se1p {

/// Adds (position - centre) times the force to a virial. Of two axes, the arm is along the first.
inline void add_moment(Tensor &virial, const Vec3 &position, const Vec3 &centre, double charge,
                       const Vec3 &electric)
{
  const double x = charge * (position[0] - centre[0]), y = charge * (position[1] - centre[1]),
               z = charge * (position[2] - centre[2]);
  virial[0] += x * electric[0];
  virial[1] += y * electric[1];
  virial[2] += z * electric[2];
  virial[3] += x * electric[1];
  virial[4] += x * electric[2];
  virial[5] += y * electric[2];
}

/// The same, summed over this rank's charges.
Tensor virial_about(const Vec3 &centre, const Charges &charges, const std::vector<Field> &fields);

/// The whole virial, from this rank's shares of its two parts as FourierSum gives them. `offset` is
/// the constant that the net charge adds to the potential. Collective.
Tensor whole_virial(const Communicator &comm, const Tensor &open, const Tensor &periodic,
                    const GlobalTotals &totals, double offset);

/// Fills result.charge_virials from result.fields and result.virial. Collective; `sum` has the
/// charges placed. `strengths` and `fields` are scratch space.
void share_virial(const Communicator &comm, FourierSum &sum, const Charges &charges,
                  const GlobalTotals &totals, double offset, std::vector<double> &strengths,
                  std::vector<Field> &fields, Result &result);

}    // namespace se1p

#endif

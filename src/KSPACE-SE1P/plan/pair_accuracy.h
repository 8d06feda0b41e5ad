// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_PAIR_ACCURACY_H
#define SE1P_PAIR_ACCURACY_H

// The shares of the kspace style's accuracy that a vectorized real-space sum may use up.

#include "core/green/coulomb_polynomial.h"
#include "core/math/numerics.h"
#include "plan/run_plan.h"

#include "force.h"
#include "kspace.h"

namespace LAMMPS_NS {

/// For rounding, unless the user has asked for mixed precision.
constexpr double pair_rounding_share = 0.15;

/// The rms force error that rounding may cause in each of so many sums.
inline double rounding_budget(const Force &force, const se1p::PairPrecision &precision, double sums)
{
  return precision.has_accuracy ? pair_rounding_share * force.kspace->accuracy / std::sqrt(sums)
                                : 0.0;
}

/// What a run with this splitting and cutoff uses, or one that is `gain` times better.
inline se1p::CoulombPolynomial polynomial_for(const Force &force, const se1p::Splitting &splitting,
                                              double cutoff, const se1p::PrecisionPlan &plan,
                                              double gain = 1.0)
{
  return {splitting, cutoff,
          force.kspace->accuracy / (gain * force.qqrd2e * se1p::square(force.qelectron)),
          plan.refines_polynomial};
}

}    // namespace LAMMPS_NS

#endif

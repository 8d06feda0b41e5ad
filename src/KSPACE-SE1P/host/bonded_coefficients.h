// SPDX-License-Identifier: GPL-2.0-or-later

// The coefficients of the stock bonded styles, from what they write to a restart file: that is the
// one interface that has them all, and its layout has to stay the same.

#ifndef SE1P_BONDED_COEFFICIENTS_H
#define SE1P_BONDED_COEFFICIENTS_H

#include "core/bonded/bonded_laws.h"

#include <optional>
#include <string>

namespace LAMMPS_NS {

class Force;

struct BondedCoefficients {
  se1p::BondedForces forces;
  /// Of a CHARMM dihedral style: the weight of each type's 1-4 pair. Empty if all are zero.
  std::vector<double> weights{};
};

/// `category` is bond, angle, dihedral or improper. `is_set` has a flag for each type, from 1 on.
/// Empty if the data are not laid out as expected, or hold a value that the law cannot take.
std::optional<BondedCoefficients> bonded_coefficients(const std::string &category,
                                                      const std::string &style,
                                                      const std::string &restart_data,
                                                      const int *is_set, int types);

/// The 1-4 pairs of dihedral style charmm or charmmfsw, which has accepted the pair style.
se1p::EndPair end_pair_of(const Force &force, const std::string &style);

}    // namespace LAMMPS_NS

#endif

// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_REQUIREMENTS_H
#define SE1P_REQUIREMENTS_H

// What the solver requires of the rest of a simulation.

#include "utils/error_guard.h"

namespace LAMMPS_NS {

std::optional<Complaint> complaint_about_box(const Domain &domain, bool singly_periodic);
std::optional<Complaint> complaint_about_simulation(const LAMMPS &lammps);
/// `family` is the style that the cures name, se or se1p.
std::optional<Complaint> complaint_about_pair_style(Force &force, bool tip4p,
                                                    const std::string &family,
                                                    bool for_msm = false);

/// The one that the user has set. Without one, `guard` ends the run.
double coulomb_cutoff(const Force &force, const ErrorGuard &guard);

/// The electrode fix, of which there is at most one; or null.
class Fix *electrode_fix(const Modify &modify);

}    // namespace LAMMPS_NS

#endif

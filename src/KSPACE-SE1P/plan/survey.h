// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_SURVEY_H
#define SE1P_SURVEY_H

#include "plan/planned_styles.h"

namespace LAMMPS_NS {

class LAMMPS;

/// The only look at the input that the plan takes. It comes before the pair styles are initialized.
/// Collective.
se1p::Facts survey(LAMMPS *lmp, const std::vector<PairEntry> &pairs);

se1p::RunKind run_kind(const LAMMPS &lammps);

bool suffix_is_simd(const LAMMPS &lammps);

/// The styles of a category that this LAMMPS has.
std::vector<std::string> registered_styles(LAMMPS *lmp, const char *category);

}    // namespace LAMMPS_NS

#endif

// SPDX-License-Identifier: GPL-2.0-or-later

// Changes to the list of fixes.

#ifndef SE1P_FIX_LIST_H
#define SE1P_FIX_LIST_H

#include <string>

namespace LAMMPS_NS {

class Fix;
class Modify;

/// Sets the stages of a step at which LAMMPS calls the fix, from the end of its next Modify::init
/// on. Returns false if this LAMMPS has no known way to do that.
bool set_stages(Modify &modify, Fix &fix, int mask);

/// Gives a fix another ID and style name, and the group all.
void rename_fix(Fix &fix, const std::string &id, const std::string &style);

/// Whether a fix may be replaced within its own post_constructor. The LAMMPS that has
/// Modify::set_fix_mask goes on using it afterwards.
bool allows_self_replacement();

}    // namespace LAMMPS_NS

#endif

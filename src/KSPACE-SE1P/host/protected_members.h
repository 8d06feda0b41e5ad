// SPDX-License-Identifier: GPL-2.0-or-later

// Members that some or all versions of LAMMPS protect. Each is empty for a version that lacks it.

#ifndef SE1P_PROTECTED_MEMBERS_H
#define SE1P_PROTECTED_MEMBERS_H

#include <optional>

namespace LAMMPS_NS {

class Fix;
class Input;
class Pair;

/// A later fix may get the same ID or address, but not this number.
std::optional<int> instance_of(const Fix &fix);

/// The value of pair_modify tabinner, or its default if that cannot be read.
double table_start(const Pair &pair);

/// The name of the command that is being run, which is null outside any.
std::optional<const char *> current_command(const Input &input);

}    // namespace LAMMPS_NS

#endif

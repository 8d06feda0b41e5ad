// SPDX-License-Identifier: GPL-2.0-or-later

// Members and constants that LAMMPS protects or does not install, and that a version may lack.

#ifndef SE1P_OPTIONAL_MEMBERS_H
#define SE1P_OPTIONAL_MEMBERS_H

#include <optional>
#include <string_view>

namespace LAMMPS_NS {

class Fix;
class Input;
class KSpace;
class Pair;

/// A later fix may get the same ID or address, but not this number.
std::optional<int> instance_of(const Fix &fix);

/// The value of pair_modify tabinner, or its default if that cannot be read.
double table_start(const Pair &pair);

/// Whether a compute may have asked to be told of each pair.
bool may_be_tallied(const Pair &pair);

/// The name of the command that is being run, which is null outside any.
std::optional<const char *> current_command(const Input &input);

/// Whether that is known to be the one with this name.
bool is_running(const Input &input, std::string_view command);

/// Copies the settings of kspace_modify that only a later LAMMPS has, such as slab auto.
void copy_later_settings(const KSpace &from, KSpace &to);

/// Whether a bonded style can serve fix adapt. Dihedrals and impropers could not before 2025.
template <class Style, class = void> constexpr bool has_extract = false;
template <class Style>
inline constexpr bool has_extract<Style, std::void_t<decltype(&Style::extract)>> = true;

/// Keeps the KOKKOS package from copying more per-atom data than the style needs, if it can.
void limit_copied_data(KSpace &style);

}    // namespace LAMMPS_NS

#endif

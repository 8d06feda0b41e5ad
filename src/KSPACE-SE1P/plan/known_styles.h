// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_KNOWN_STYLES_H
#define SE1P_KNOWN_STYLES_H

// What each style that LAMMPS ships can see of the shortcuts of a simd pair style.

#include <optional>
#include <string>

namespace se1p {

/// A set of shortcuts, as bits.
enum Sees : unsigned {
  sees_nothing = 0,
  /// It reads or edits the pair style's neighbor list, or is told of each pair.
  sees_list = 1,
  /// It takes small differences of energies or forces, or lets other programs do so.
  sees_rounding = 2,
  /// Its result depends on the Coulomb cutoff, or on how the pair style and the kspace style share
  /// the sum.
  sees_cutoff = 4,
  /// As sees_cutoff, but only if its keywords ask for just one of those two shares.
  sees_cutoff_by_keywords = 8,
  /// With sees_cutoff: it can make even the total force depend on the split.
  upsets_total = 16,
};

std::string without_accelerator(const std::string &style);

/// `category` is bond, command, compute, fix, integrate, or pair for the hybrids. The suffix of an
/// accelerator is ignored. Empty if the style is not known.
std::optional<unsigned> seen_by(const std::string &category, const std::string &style);

/// Whether the Coulomb term of a stock pair style is the plain real-space part, or that and terms
/// that do not depend on the split.
bool has_plain_coulomb_term(const std::string &pair_style);
/// Whether a Coulomb style reads the G vector when it is initialized. A tabulated one has it built
/// in.
bool reads_g_ewald(const std::string &pair_style);

/// Whether a many-body style asks for one full list, and ignores its marks of bonded pairs.
bool needs_one_full_list(const std::string &pair_style);

/// Whether a known fix can add charged atoms, or change the charges, types or groups of atoms.
bool changes_charges(const std::string &fix_style);
/// Whether a known fix keeps its atoms from following their forces, as for a wall.
bool holds_atoms(const std::string &fix_style);

}    // namespace se1p

#endif

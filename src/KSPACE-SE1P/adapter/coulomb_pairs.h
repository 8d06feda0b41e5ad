// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_COULOMB_PAIRS_H
#define SE1P_COULOMB_PAIRS_H

#include "pointers.h"

#include <array>
#include <string>
#include <vector>

namespace LAMMPS_NS {

class Pair;
class PairSimd;

/// The pair styles that do the real-space sum: the pair style itself, or sub-styles of a hybrid.
class CoulombPairs : protected Pointers {
 public:
  explicit CoulombPairs(class LAMMPS *lmp) : Pointers(lmp) {}

  struct Style {
    Pair *pair;    ///< for a simd style, the stock one inside it
    std::string name;
    PairSimd *simd = nullptr;
  };

  std::vector<Style> styles() const;

  /// The name of a style that cannot take up a new g_ewald within a run; empty if all can.
  std::string unable_to_restart() const;
  /// Makes them all read g_ewald from the kspace style again.
  void restart() const;

  bool has_simd_style() const;
  /// A style that is no simd style, or runs as its stock style; empty if there is none.
  std::string stock_style() const;
  /// The simd styles that will compute the next run themselves.
  std::vector<PairSimd *> fast_styles() const;
  /// The rms force error that rounding has caused in all simd styles. Collective.
  double rounding_error() const;
  /// The simd form of a stock style that is in use; empty if there is none, or the suffix is on.
  std::string unused_simd_style() const;

  /// Turns off Coulomb tables that would start beyond the cutoff, as the default one does in some
  /// units: LAMMPS would use them all the same, with far too few points. Returns whether any was.
  bool drop_misplaced_tables(double cutoff) const;

  /// A hybrid does not tell which pairs of types a sub-style has, but sets the cutoffs of just
  /// those when it is initialized. So call this before that, and types_with after.
  void clear_cutoffs() const;
  /// The pairs of types that have charges, but `count` of these styles and not one. With a
  /// count of two, those with more are included. `charged` has the number of charged atoms by type.
  std::vector<std::array<int, 2>> types_with(int count, const std::vector<double> &charged) const;
  /// Whether a style has a charged pair with a charge at another place than the kspace style has
  /// it. That is so for an oxygen of four-site water in a style that does not know its M site.
  bool misplaces_charges(const std::vector<double> &charged) const;
};

}    // namespace LAMMPS_NS

#endif

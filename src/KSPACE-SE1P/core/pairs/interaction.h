// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_INTERACTION_H
#define SE1P_INTERACTION_H

#include "core/green/coulomb_polynomial.h"
#include "core/green/splitting.h"
#include "core/math/numerics.h"
#include "core/pairs/tabulated_forces.h"
#include "core/pairs/van_der_waals.h"

#include <optional>

namespace se1p {

/// One kind of pair force, as the kernels read it: in units that suit single precision whatever the
/// caller's are, and with equal types merged into classes.
struct Interaction {
  /// Coulomb's law with this constant. `unit_charge` is a typical one. Bonded pairs are scaled up
  /// to `bonded_cutoff` and count in full beyond it, wherever the polynomial ends.
  Interaction(const CoulombPolynomial &polynomial, double constant, double unit_charge,
              double bonded_cutoff);
  explicit Interaction(const VanDerWaals &forces);
  explicit Interaction(TabulatedForces forces);

  /// The van der Waals terms of two types, in the caller's units.
  PairTerms between(int first, int second, double r2) const;

  template <class Real> const Real *values() const
  {
    if constexpr (std::is_same_v<Real, float>)
      return singles.data();
    else
      return doubles.data();
  }

  /// The rows of a class in the values. Each row has `pitch` places, one for each other class.
  /// The form's coefficients come last, and then blank rows up to a multiple of four.
  enum Row { cutoff2, offset, first_coefficient };

  /// In their place, a table has these. Its pieces follow the rows of all classes.
  enum TableRow { start2, break2, density, first_piece, table_rows };

  bool is_coulomb() const { return !form && !tabulated; }
  bool is_of_charges() const
  {
    return is_coulomb() || (tabulated && tabulated->unit_charge != 0.0);
  }
  /// Where the table of two types starts, as r^2 in the caller's units.
  double table_start2(int first, int second) const;

  std::optional<Form> form;    ///< of a van der Waals force
  std::optional<TabulatedForces> tabulated;
  double cutoff = 0.0, bonded_cutoff = 0.0;
  Splitting splitting;    ///< of a Coulomb force
  /// The unit of length is a power of two, so that scaling rounds nothing.
  double unit_length = 1.0, unit_energy = 1.0, unit_charge = 1.0;

  std::vector<int> class_of;    ///< by type
  std::size_t classes = 0, rows = 0, pitch = 0;
  /// The place in the values of a copy of all rows, as [class][row / 4][class][row % 4]. It serves
  /// where a row is longer than a vector.
  std::size_t row_blocks = 0;
  int degree = 0;    ///< of the force's polynomial, or of a table's

  // Of tables.
  bool is_uniform = false;
  std::size_t force_pieces = 0, energy_pieces = 0;    ///< their places in the values
  double longest_start = 0.0;
  /// Whether the kernels leave out a pair that is closer than the start. If not, it makes the
  /// forces no numbers.
  bool skips_close_pairs = false;

  /// As [class][row][class]; or the force's polynomial, and then the energy's.
  Buffer<double> doubles;
  Buffer<float> singles;

  /// The polynomial of the Coulomb force is stored over this, which saves the kernel an operation.
  static constexpr double force_scale = 1.5;
  /// No cutoff is longer than this in the unit of length.
  static constexpr double longest_cutoff = 4.0;
};

}    // namespace se1p

#endif

// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_PAIR_TABLE_H
#define SE1P_PAIR_TABLE_H

// A pair force of any form, as polynomials in r^2 that are fitted to it piece by piece.

#include "core/types.h"

#include <cmath>
#include <functional>
#include <optional>
#include <vector>

namespace se1p {

/// Gives the terms at some distances.
using PairFunction = std::function<void(const std::vector<double> &r, std::vector<PairTerms> &)>;

struct PairTable {
  /// The intervals are all of one width in r^2, or else each octave of r^2 has the same number.
  bool is_uniform = false;
  double density = 0.0;    ///< the intervals in a unit of r^2, or in an octave
  /// The table holds from r^2 = start2 up to the cutoff.
  double start2 = 0.0, cutoff = 0.0;
  /// Where the force has a kink or a step, as at the start of a switch. The interval with that r^2
  /// has two pieces, and each of the others has one.
  double break2 = HUGE_VAL;
  /// Whether pairs are unlikely to come closer than the start.
  bool is_complete = true;

  std::size_t terms = 0;    ///< of a polynomial
  /// By piece, from the start: the coefficients for the share of the interval that r^2 has passed,
  /// by rising power. The force is over the distance.
  std::vector<double> force, energy;

  std::size_t pieces() const { return force.size() / terms; }
  std::size_t memory_bytes() const { return (force.size() + energy.size()) * sizeof(double); }
};

enum class TableQuality {
  single,       ///< cubic pieces, with a relative error of 2e-7
  full,         ///< pieces of degree seven, and 1e-10
  full_cubic    ///< the same with far more cubic ones, which are quicker while few tables share the
                ///< cache
};

struct TableRequest {
  double cutoff;
  TableQuality quality;
  /// A usual kT. Far smaller energies need no relative accuracy.
  double thermal_energy;
  /// Whether the table may start where the energy is far above that. Charges can reverse its sign.
  bool may_start_at_wall;
  /// For a function that is itself made of cubic pieces, of one width in r^2.
  struct Pieces {
    double start;
    std::size_t count;
  };
  std::optional<Pieces> pieces{};
};

/// Each piece is checked against the function between its nodes. The table starts further out
/// than usual if it cannot meet the request within.
PairTable tabulate(const PairFunction &function, const TableRequest &request);

/// The number of the interval that holds r2, where each octave has `density` of them.
double octave_interval(double r2, double density);

}    // namespace se1p

#endif

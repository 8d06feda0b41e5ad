// SPDX-License-Identifier: GPL-2.0-or-later

// The forms of the van der Waals force. Each names the coefficients of a pair of types, gives their
// dimensions, and holds what all pairs share. Its arithmetic is a Law in pair_forms-inl.h.

#ifndef SE1P_VAN_DER_WAALS_H
#define SE1P_VAN_DER_WAALS_H

#include <boost/container/static_vector.hpp>

#include <array>
#include <variant>
#include <vector>

namespace se1p {

/// How a coefficient scales: as an energy if `has_energy`, times a length to a power.
struct Dimension {
  bool has_energy;
  int length_power;
};

/// repulsion / r^12 - dispersion / r^6
struct LennardJones {
  enum Coefficient { repulsion, dispersion };
  static constexpr std::array<Dimension, 2> dimensions{{{true, 12}, {true, 6}}};
};

/// The same with one cutoff for all pairs, and the energy switched off as in CHARMM.
struct EnergySwitch : LennardJones {
  double start;
};

/// Likewise, with the force switched off.
struct ForceSwitch : LennardJones {
  double start;
};

/// repulsion exp(-decay r) - dispersion / r^6 + quadrupole / r^8
struct Exponential {
  enum Coefficient { repulsion, dispersion, decay, quadrupole };
  static constexpr std::array<Dimension, 4> dimensions{
      {{true, 0}, {true, 6}, {false, -1}, {true, 8}}};
};

/// repulsion / r^9 - dispersion / r^6
struct NineSix {
  enum Coefficient { repulsion, dispersion };
  static constexpr std::array<Dimension, 2> dimensions{{{true, 9}, {true, 6}}};
};

/// LennardJones at the distance r - shift.
struct Expanded {
  enum Coefficient { repulsion, dispersion, shift };
  static constexpr std::array<Dimension, 3> dimensions{{{true, 12}, {true, 6}, {false, 1}}};
};

/// What Thole's damping takes from Coulomb's law: -strength (1 + decay r / 2) exp(-decay r) / r
struct Thole {
  enum Coefficient { strength, decay };
  static constexpr std::array<Dimension, 2> dimensions{{{true, 1}, {false, -1}}};
};

/// A factor that rises from zero to one and later falls again, each time as a cubic in r. A rate is
/// the inverse of the width.
struct Faded {
  enum Coefficient { rise_start, rise_rate, fall_start, fall_rate, fade_coefficients };
};

/// LennardJones times that.
struct FadedLennardJones : Faded {
  enum Coefficient { repulsion = fade_coefficients, dispersion };
  static constexpr std::array<Dimension, 6> dimensions{
      {{false, 1}, {false, -1}, {false, 1}, {false, -1}, {true, 12}, {true, 6}}};
};

/// depth x (x - 2) times that, with x = exp(-decay (r - length))
struct FadedMorse : Faded {
  enum Coefficient { depth = fade_coefficients, decay, length };
  static constexpr std::array<Dimension, 7> dimensions{
      {{false, 1}, {false, -1}, {false, 1}, {false, -1}, {true, 0}, {false, -1}, {false, 1}}};
};

/// A kernel takes long to compile. So these forms share one, which branches to their Law.
using SharedForm = std::variant<NineSix, Expanded, Thole, FadedMorse>;

using Form = std::variant<LennardJones, EnergySwitch, ForceSwitch, Exponential, FadedLennardJones,
                          SharedForm>;

/// The van der Waals forces among some types of atoms.
struct VanDerWaals {
  struct Pair {
    double cutoff = 0.0;
    /// In the order of the form's; none for no force.
    boost::container::static_vector<double, 8> coefficients;
  };

  /// Whether two types have any force.
  bool acts(std::size_t first, std::size_t second) const;

  Form form;
  std::size_t types = 0;
  std::vector<Pair> pairs;    ///< a symmetric matrix
  bool shifted = false;       ///< whether the energy is made zero at the cutoff
};

}    // namespace se1p

#endif

// SPDX-License-Identifier: GPL-2.0-or-later

// The laws of bonds, angles and torsions. Each names the coefficients of a type, and its Arithmetic
// is in bonded_laws-inl.h. Angles are in radians.

#ifndef SE1P_BONDED_LAWS_H
#define SE1P_BONDED_LAWS_H

#include "core/math/numerics.h"

#include <variant>

namespace se1p {

/// second s^2 + third s^3 + fourth s^4, with s = r - length
struct QuarticBond {
  static constexpr std::size_t atoms = 2;
  enum Coefficient { length, second, third, fourth };
};

/// depth (1 - exp(-decay (r - length)))^2
struct MorseBond {
  static constexpr std::size_t atoms = 2;
  enum Coefficient { depth, decay, length };
};

/// stiffness (theta - angle)^2
struct HarmonicAngle {
  static constexpr std::size_t atoms = 3;
  enum Coefficient { stiffness, angle };
};

/// That, and a harmonic spring between the two ends.
struct UreyBradleyAngle {
  static constexpr std::size_t atoms = 3;
  enum Coefficient { stiffness, angle, spring, length };
};

/// stiffness (cos theta - cosine)^2
struct CosineSquaredAngle {
  static constexpr std::size_t atoms = 3;
  enum Coefficient { stiffness, cosine };
};

/// A polynomial in cos phi, whose coefficients begin with the constant.
struct CosineTorsion {
  static constexpr std::size_t atoms = 4;
  static constexpr int degree = 6;
};

/// stiffness (|phi| - angle)^2
struct HarmonicTorsion {
  static constexpr std::size_t atoms = 4;
  enum Coefficient { stiffness, angle };
};

/// A Fourier series in phi. From `harmonics` on, there are the factors of cos n phi and sin n phi,
/// for n from 1 to `order`.
struct FourierTorsion {
  static constexpr std::size_t atoms = 4;
  enum Coefficient { order, constant, harmonics = 4 };
};

/// The Lennard-Jones and Coulomb forces between the two ends of a torsion, as CHARMM has them.
struct EndPair {
  static constexpr std::size_t atoms = 4;
  enum Coefficient { weight };

  const double *const *repulsion, *const *dispersion;    ///< over r^12 and r^6, by two atom types
  double coulomb_constant;
  bool has_distance_dielectric = false;
  double per_coulomb_cutoff = 0.0;    ///< of a Coulomb force that is shifted to zero there
  /// What the energy has in place of r^-12 and r^-6 is less by this.
  double repulsion_shift = 0.0, dispersion_shift = 0.0;
};

using BondedLaw =
    std::variant<QuarticBond, MorseBond, HarmonicAngle, UreyBradleyAngle, CosineSquaredAngle,
                 CosineTorsion, HarmonicTorsion, FourierTorsion, EndPair>;

/// A law, and its coefficients for each type. They begin as zero.
class BondedForces {
 public:
  BondedForces(BondedLaw law, std::size_t types, std::size_t coefficients) :
      law(law), pitch(round_up<std::size_t>(coefficients, 4)), values_(types * pitch)
  {
  }

  double *row(std::size_t type) { return values_.data() + type * pitch; }
  const double *row(std::size_t type) const { return values_.data() + type * pitch; }

  BondedLaw law;
  std::size_t pitch;

 private:
  Buffer<double> values_;
};

}    // namespace se1p

#endif

// SPDX-License-Identifier: GPL-2.0-or-later

// The parameters of REBO (Brenner and others, J. Phys. Condens. Matter 14, 783 (2002)), of AIREBO
// (Stuart, Tutein and Harrison, J. Chem. Phys. 112, 6472 (2000)) and of AIREBO-M (O'Connor, Andzelm
// and Robbins, J. Chem. Phys. 142, 024903 (2015)).
//
// A bond has the energy w (V_R + b V_A), with the bond order
//
//   b = (p_ij + p_ji) / 2 + pi(N_ij, N_ji, N_conj) + T(N_ij, N_ji, N_conj) sum_kl sin^2 omega_kijl
//   p_ij = (1 + sum_k w_ik g(cos theta_jik) exp(lambda_jik) + P(N_ij^C, N_ij^H))^(-1/2)
//
// w is the weight of a bond, and N_ij the sum of the weights of the other bonds of i. AIREBO adds a
// torsion energy, and a van der Waals energy V C (1 - S(r) + S(r) S(b)). There, C is zero for two
// atoms that up to three bonds join, and S(r) lets the bond order decide at short distances.

#ifndef SE1P_REBO_H
#define SE1P_REBO_H

#include "core/many_body/knot_spline.h"
#include "core/math/numerics.h"

namespace se1p {

/// A function of one variable, and its derivative.
struct Sloped {
  double value, slope;
};

/// An interval over which a function falls from one to zero.
struct Fall {
  Sloped as_cosine(double x) const
  {
    if (x <= start || x >= end) return {x <= start ? 1.0 : 0.0, 0.0};
    const double rate = pi / (end - start), phase = rate * (x - start);
    return {0.5 + 0.5 * std::cos(phase), -0.5 * rate * std::sin(phase)};
  }

  Sloped as_cubic(double x) const
  {
    if (x <= start || x >= end) return {x <= start ? 1.0 : 0.0, 0.0};
    const double rate = 1.0 / (end - start), t = rate * (x - start);
    return {1.0 - t * t * (3.0 - 2.0 * t), 6.0 * rate * t * (t - 1.0)};
  }

  double start, end;
};

/// g(cos theta), in pieces of degree five.
struct AngularSpline {
  static constexpr std::size_t most_pieces = 4, terms = 6;

  Sloped at(double cosine) const
  {
    cosine = std::clamp(cosine, breaks.front(), breaks[pieces]);
    std::size_t piece = 0;
    while (piece + 1 < pieces && cosine >= breaks[piece + 1]) ++piece;
    Sloped g{0.0, 0.0};
    for (std::size_t n = terms; n-- > 0;)
      g = {g.value * cosine + coefficients[piece][n], g.slope * cosine + g.value};
    return g;
  }

  std::size_t pieces;
  std::array<double, most_pieces + 1> breaks;
  std::array<std::array<double, terms>, most_pieces> coefficients;    ///< from the constant on
};

struct Rebo {
  enum Element { carbon, hydrogen };

  /// Of two elements.
  struct Pair {
    Fall weight, dihedral_weight;    ///< the second stands for w in the sum over sin^2 omega
    /// V_R = (1 + screening / r) repulsion exp(-repulsion_decay r)
    double screening, repulsion, repulsion_decay;
    std::array<double, 3> attractions, attraction_decays;    ///< V_A is minus the sum of three such
    double rest_length;                                      ///< in lambda
    KnotSpline<3> conjugation;                               ///< pi

    double torsion;    ///< the barrier, where these are the ends of a dihedral

    double epsilon, sigma;
    double morse_depth, morse_decay, morse_length;
    Fall near, order;    ///< S(r) and S(b)
    Fall far;            ///< which switches V off
    double cutoff;       ///< of V
  };

  /// By the sum of the elements.
  const Pair &pair(int first, int second) const { return pairs[first + second]; }

  std::array<Pair, 3> pairs;
  /// Carbon has the first with few neighbors, and the second with many.
  AngularSpline carbon_angles, crowded_angles, hydrogen_angles;
  Fall few_neighbors;
  Fall unsaturated;                             ///< by N_ki, for N_conj
  std::array<KnotSpline<2>, 2> coordination;    ///< P of a carbon, by the element of its partner
  KnotSpline<3> dihedral;                       ///< T
  Fall straight;    ///< by cos theta: a dihedral counts by one less this

  bool has_van_der_waals = false, has_torsions = false, is_morse = false;

  /// A torsion has its barrier times (scale cos^10(omega / 2) - shift).
  static constexpr double torsion_scale = 256.0 / 405.0, torsion_shift = 0.1;
  /// A sine, a weight or a T below this counts as zero.
  static constexpr double negligible = 1.0e-9;
};

}    // namespace se1p

#endif

// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_POTENTIAL_TABLE_H
#define SE1P_POTENTIAL_TABLE_H

#include "core/math/numerics.h"

#include <array>
#include <cstdint>
#include <cstring>

namespace se1p {

/// Kernel::potential between two points, to about 1e-10 xi, in a time that does not depend on the
/// period.
///
/// It is one polynomial in (xi rho)^2 and (xi z)^2 on each panel. The function is smooth on the
/// scale of 1 / xi or of the distance, whichever is more, so the panels grow with the distance.
class PotentialTable {
 public:
  /// For distances across the period of up to `widest`.
  PotentialTable(double xi, double period, double widest);

  /// `z` is at most half a period.
  double at(double rho2, double z) const
  {
    const Place across = place_of(xi2_ * rho2), along = place_of(xi2_ * z * z);
    const Patch &patch = patches_[across.panel * axial_panels_ + along.panel];
    Polynomial in_z = patch.back();
    for (int power = degree - 1; power >= 0; --power)
      for (int n = 0; n <= degree; ++n) in_z[n] = in_z[n] * across.variable + patch[power][n];
    double value = in_z.back();
    for (int power = degree - 1; power >= 0; --power) value = value * along.variable + in_z[power];
    return value;
  }

 private:
  static constexpr int degree = 7;
  static constexpr unsigned panel_bits = 2;
  using Polynomial = std::array<double, degree + 1>;
  using Patch = std::array<Polynomial, degree + 1>;

  struct Place {
    std::size_t panel;
    double variable;    ///< from -1 to 1
  };

  /// Each octave of 1 + b has four panels, so the leading bits of that number name the panel.
  static Place place_of(double b)
  {
    constexpr unsigned rest_bits = 52 - panel_bits;
    constexpr std::int64_t panel_size = std::int64_t{1} << rest_bits;
    const double shifted = 1.0 + b;
    std::int64_t bits = 0;
    std::memcpy(&bits, &shifted, sizeof bits);
    return {static_cast<std::size_t>(bits >> rest_bits) - (1023U << panel_bits),
            static_cast<double>(bits & (panel_size - 1)) * (2.0 / panel_size) - 1.0};
  }

  /// The polynomials on one panel of several functions, whose values terms_at(b) returns.
  template <class Terms> static std::vector<Polynomial> fit(std::size_t panel, Terms terms_at);

  double xi2_;
  std::size_t axial_panels_;
  Buffer<Patch> patches_;
};

}    // namespace se1p

#endif

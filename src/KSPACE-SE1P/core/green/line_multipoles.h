// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_LINE_MULTIPOLES_H
#define SE1P_LINE_MULTIPOLES_H

#include "core/math/numerics.h"
#include "core/search/global_totals.h"

namespace se1p {

/// The whole Coulomb sum, to rounding, at points so far away that each charge and its images are a
/// uniform line. It is then a multipole series in the plane, whose cost is the same at any
/// distance.
class LineMultipoles {
 public:
  /// For sources within `bounds`. A line of charge has zero potential at `radius`.
  LineMultipoles(const Bounds &bounds, double period, double radius);

  bool reaches(const Vec3 &point) const { return std::abs(scaled(point)) >= 1.0; }

  /// Collective.
  void take_sources(const Communicator &comm, const Charges &sources);
  Field at(const Vec3 &point) const;

 private:
  /// Each term is at most a quarter of the one before.
  static constexpr int terms = 28;

  Complex scaled(const Vec3 &point) const
  {
    return (Complex(point[0], point[1]) - centre_) / near_;
  }

  Complex centre_;
  double near_;    ///< the least distance from the centre
  double period_, radius_;
  std::array<Complex, terms> moments_{};
};

}    // namespace se1p

#endif

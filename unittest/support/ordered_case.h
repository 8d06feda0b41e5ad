// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_ORDERED_CASE_H
#define SE1P_ORDERED_CASE_H

#include "systems.h"

#include <string>

namespace se1p::testing {

/// Ordered, charged surfaces, in Angstrom and elementary charges. Their errors add up in phase,
/// and so depend on where they lie against each other and against a grid.
struct OrderedCase {
  std::string name;
  System resting, moving;
  Vec3 velocity{};      ///< for each step
  double spin = 0.0;    ///< about the z axis, for each step
  double tilt = 0.0;    ///< of both parts, about the z axis
  double cutoff = 0.0;
  double tolerance = 0.0;
  int steps = 0;

  System at(int step) const;
};

/// Consecutive seeds go through the shapes in turn; all else is drawn at random.
OrderedCase ordered_case(std::uint64_t seed);

constexpr int ordered_shape_count = 11;

/// A ribbon in the plane x = 0 from y = 0 on, with `rows` x `layers` equal charges.
System ribbon(int rows, int layers, double spacing, double charge);

}    // namespace se1p::testing

#endif

// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_RANDOM_CASE_H
#define SE1P_RANDOM_CASE_H

#include "systems.h"

#include <string>

namespace se1p::testing {

/// One case of the accuracy sweep, in Angstrom and elementary charges.
struct RandomCase {
  std::string shape;
  System system;
  double cutoff = 0.0;
  double tolerance = 0.0;    ///< from 1e-3 to 1e-12
  int axis = 2;              ///< of the box, along which the period lies
  bool disordered = true;
};

/// Consecutive seeds go through the shapes in turn; all else is drawn at random.
RandomCase random_case(std::uint64_t seed);

/// The same for no period, two or three, as the seed's remainder by three says. Half the cells are
/// tilted, and a third have a net charge. `axis` is the normal of a slab.
RandomCase random_cell_case(std::uint64_t seed);

/// Random charges that fill a cell, and this `width` along its open axes. Their images too are at
/// least `apart` from each other.
System random_cell(std::size_t count, const UnitCell &cell, double width, std::uint64_t seed,
                   double apart = 1.5);

/// How many random cases a test tries: `usual`, unless SE1P_SEEDS says otherwise.
int seed_count(int usual);

constexpr int shape_count = 13, cell_shape_count = 7;

}    // namespace se1p::testing

#endif

// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_LINK_LEVELS_H
#define SE1P_LINK_LEVELS_H

// How finely a body must be described to something that lies across a gap from it.

#include "core/green/mode_table.h"
#include "core/grid/parameters.h"
#include "core/search/bounds.h"

#include <boost/container/static_vector.hpp>

namespace se1p {

/// Gaps are sorted into levels that widen geometrically. Level 0 starts at no gap at all.
constexpr int level_count = 24;
int level_of(double gap, double xi);
double least_gap(int level, double xi);

/// The distance between two boxes across the period; zero if they overlap.
double gap_between(const Bounds &a, const Bounds &b);

/// Some consecutive modes of a body, from the start of a block, for sources at one level. Higher
/// modes are weaker there, and so need fewer digits and fewer nodes.
struct ModeSet {
  int first_mode = 0;
  int modes = 0;
  std::array<int, 2> nodes{};    ///< of the Chebyshev interpolation along x and y

  double lines() const { return static_cast<double>(nodes[0]) * nodes[1]; }
};

constexpr int most_mode_sets = 6;
using ModeSets = boost::container::static_vector<ModeSet, most_mode_sets>;

/// All the modes of a grid that a source at this level can feel. Their split into sets does not
/// depend on the bounds.
ModeSets mode_sets_of(const Bounds &bounds, int level, const Parameters &parameters, double period);

}    // namespace se1p

#endif

// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_OBSTACLES_H
#define SE1P_OBSTACLES_H

// What in an input stands in the way of each shortcut. A shortcut is safe only if every style in
// use is known not to see it. Each function returns the first obstacle that it finds.

#include "plan/reason.h"

namespace se1p {

/// What needs the stock style of this simd style, whatever the user says.
Obstacle against_cluster_list(const Facts &facts, const PairFacts &pair);
/// A style that puts the forces together and is not known, so that it may need the stock style.
Obstacle unknown_force_style(const Facts &facts);
/// Mainly a style that is not known, and so may compute forces with new lists without telling the
/// fixes.
Obstacle against_many_body_list(const Facts &facts, const PairFacts &pair);
/// A style that takes small differences.
Obstacle viewer_of_rounding(const Facts &facts);

/// What sees how the Coulomb sum is shared between the pair styles and the solver.
Obstacle viewer_of_shares(const Facts &facts);
/// What makes even the total force depend on that, apart from the next.
Obstacle upsetter_of_total(const Facts &facts);
/// A hybrid that does not give each pair of charges just one real-space term.
Obstacle uneven_hybrid(const Facts &facts);
std::vector<std::array<int, 2>> uncovered_types(const Facts &facts);

/// What a stand-in has been given that only the stock solver can take.
Obstacle against_stand_in(const StandInFacts &stand_in);

}    // namespace se1p

#endif

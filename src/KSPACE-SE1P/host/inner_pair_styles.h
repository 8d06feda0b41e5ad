// SPDX-License-Identifier: GPL-2.0-or-later

// Pair styles other than the one that LAMMPS shows: those within a hybrid, and those that belong to
// this package, which it does not know of.

#ifndef SE1P_INNER_PAIR_STYLES_H
#define SE1P_INNER_PAIR_STYLES_H

#include <string>
#include <vector>

namespace LAMMPS_NS {

class Force;
class Neighbor;
class Pair;
class Update;

struct SubStyle {
  Pair *pair;
  std::string name;
};

/// The sub-styles of a hybrid. It is the pair style itself if that is no hybrid, or if none is
/// found.
std::vector<SubStyle> sub_styles(Force &force);

/// Initializes the style and drops its requests for neighbor lists, which could otherwise outlive
/// it.
void init_without_lists(Pair &pair, Neighbor &neighbor);

/// Initializes the style and makes its requests those of `owner`, since a hybrid knows only that
/// one. If this LAMMPS stores its requests in a way that is not known, they stay the style's own,
/// and this returns false.
bool init_with_lists_for(Pair &owner, Pair &pair, Neighbor &neighbor);

/// Takes back the style's requests for neighbor lists. Returns false if none is found, as when this
/// LAMMPS stores them in a way that is not known.
bool drop_requests(const Pair &pair, Neighbor &neighbor);

/// Whether the style belongs to an accelerator package that has neighbor lists of its own kind.
bool has_accelerated_lists(const Pair &pair);

/// Whether rRESPA splits the forces of a stock coul/long style into an inner and an outer part. If
/// that cannot be seen, it is taken to do so.
bool has_inner_level(Pair &pair, const Update &update, Neighbor &neighbor);

}    // namespace LAMMPS_NS

#endif

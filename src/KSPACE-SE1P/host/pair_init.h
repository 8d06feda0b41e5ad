// SPDX-License-Identifier: GPL-2.0-or-later

// Initializing a pair style that belongs to this package, and that LAMMPS does not know of.

#ifndef SE1P_PAIR_INIT_H
#define SE1P_PAIR_INIT_H

namespace LAMMPS_NS {

class Neighbor;
class Pair;
class Update;

/// Initializes the style and drops its requests for neighbor lists, which could otherwise outlive
/// it.
void init_without_lists(Pair &pair, Neighbor &neighbor);

/// Initializes the style and makes its requests those of `owner`, since a hybrid knows only that
/// one. If this LAMMPS stores its requests in a way that is not known, they stay the style's own,
/// and this returns false.
bool init_with_lists_for(Pair &owner, Pair &pair, Neighbor &neighbor);

/// Whether rRESPA splits the forces of a stock coul/long style into an inner and an outer part. If
/// that cannot be seen, it is taken to do so.
bool has_inner_level(Pair &pair, const Update &update, Neighbor &neighbor);

}    // namespace LAMMPS_NS

#endif

// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_LIST_REQUESTS_H
#define SE1P_LIST_REQUESTS_H

// What becomes of the neighbor lists that a pair style asks for when it is initialized by this
// package and not by LAMMPS.

namespace LAMMPS_NS {

class Neighbor;
class Pair;

/// Initializes the style and drops its requests, which could otherwise outlive it.
void init_without_lists(Pair &pair, Neighbor &neighbor);

/// Initializes the style and makes its requests those of `owner`, since a hybrid knows only that
/// one. Returns false if this LAMMPS stores its requests in a way that is not known.
bool init_with_lists_for(Pair &owner, Pair &pair, Neighbor &neighbor);

}    // namespace LAMMPS_NS

#endif

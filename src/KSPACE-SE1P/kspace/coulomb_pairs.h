// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_COULOMB_PAIRS_H
#define SE1P_COULOMB_PAIRS_H

// What the kspace style does to the pair styles that have the real-space sum.

namespace LAMMPS_NS {

class Force;
class Neighbor;

/// Makes them read g_ewald from the kspace style again.
void restart_coulomb_pairs(Force &force, Neighbor &neighbor);

/// Turns off Coulomb tables that would start beyond the cutoff, as the default one does in some
/// units: LAMMPS would use them all the same, with far too few points. Returns whether any was.
bool drop_misplaced_tables(Force &force, double cutoff);

/// The rms force error that rounding has caused in all simd styles. Collective.
double pair_rounding_error(Force &force);

}    // namespace LAMMPS_NS

#endif

// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_COMPUTE_TERMS_H
#define SE1P_COMPUTE_TERMS_H

namespace LAMMPS_NS {

class Compute;
class Modify;

/// For compute pe, pe/atom, pressure and stress/atom: whether it sums both the pair and the kspace
/// terms, or neither.
///
/// Those keywords are private, so this relies on the layout of the class. It first reads them back
/// from two computes of its own, and returns false if that fails.
bool has_both_shares_or_neither(Modify &modify, const Compute &compute);

}    // namespace LAMMPS_NS

#endif

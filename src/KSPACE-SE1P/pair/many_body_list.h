// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_MANY_BODY_LIST_H
#define SE1P_MANY_BODY_LIST_H

#include "core/pairs/atom_list.h"
#include "plan/facts.h"
#include "sites/site_picker.h"

#include "neigh_list.h"

namespace LAMMPS_NS {

/// The neighbor list of a many-body sub-style, from its own atoms at its own cutoff. LAMMPS would
/// pick it from a full list of all atoms at the longest cutoff of the hybrid.
class ManyBodyList : protected Pointers {
 public:
  /// Gives the style this list, for its pairs of types. The hybrid has been initialized.
  ManyBodyList(LAMMPS *lmp, class Pair &pair, const se1p::PairFacts &facts);
  ~ManyBodyList() override;

  /// Call whenever LAMMPS has built its lists.
  void build();

  std::size_t memory_bytes() const
  {
    return se1p::bytes_of(picker, atom_list, counts, firsts, sites.atom, sites.kind);
  }

 private:
  se1p::TypePairs types;
  se1p::AtomList::Reach reach;
  SitePicker picker;
  se1p::PairSites sites;
  se1p::AtomList atom_list;
  std::vector<int> counts;      ///< by atom
  std::vector<int *> firsts;    ///< by atom
  NeighList list;
};

}    // namespace LAMMPS_NS

#endif

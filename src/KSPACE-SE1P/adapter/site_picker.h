// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_SITE_PICKER_H
#define SE1P_SITE_PICKER_H

#include "core/math/numerics.h"
#include "core/pairs/pair_sites.h"
#include "core/parallel/ranges.h"

#include "pointers.h"

namespace LAMMPS_NS {

/// Picks the sites of a sum over pairs by the rules of the neighbor lists of LAMMPS: newton,
/// neigh_modify exclude and include, and special bonds.
class SitePicker : protected Pointers {
 public:
  explicit SitePicker(class LAMMPS *lmp) : Pointers(lmp) {}

  /// Call when LAMMPS has made new ghosts. `pair` must pass its forward communication to pack and
  /// unpack. Collective.
  void take_atoms(class Pair &pair);
  int pack(int count, const int *list, double *buffer, int pbc_flag, const int *pbc) const;
  void unpack(int count, int first, const double *buffer);

  /// Whether a type has changed, or a charge is no longer zero, since this was last asked.
  bool atoms_have_changed();

  /// The atoms of these types; for a Coulomb sum only those with a charge.
  void pick(const se1p::TypePairs &types, bool coulomb, se1p::PairSites &sites);

  std::size_t memory_bytes() const
  {
    return se1p::bytes_of(origins, candidates, known_types, charged, site_of, found_bonds);
  }

 private:
  /// Atoms that no rule tells apart, except by their molecules.
  struct Kind {
    int type, groups;
  };
  using Bonds = std::vector<se1p::PairSites::Bond>;

  void note_types_and_charges();
  void set_rules(const se1p::TypePairs &types, se1p::PairSites &sites) const;
  std::uint8_t rule_for(const Kind &a, const Kind &b) const;
  void set_bonds(const double *factors, se1p::PairSites &sites);
  void find_bonds(const double *factors, const se1p::PairSites &sites, se1p::Range own,
                  Bonds &bonds) const;

  /// By atom: the periodic image and then the owner, as one number. Of the two ranks that see a
  /// pair, the one whose ghost has the higher number sums it.
  std::vector<double> origins;
  std::vector<int> candidates;
  std::vector<int> known_types;
  std::vector<char> charged;
  std::vector<int> site_of;          ///< by atom, or -1
  std::vector<Bonds> found_bonds;    ///< by thread
};

}    // namespace LAMMPS_NS

#endif

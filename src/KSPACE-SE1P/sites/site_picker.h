// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_SITE_PICKER_H
#define SE1P_SITE_PICKER_H

#include "core/math/numerics.h"
#include "core/pairs/pair_sites.h"
#include "core/parallel/ranges.h"

#include "sites/still_atoms.h"

#include "pointers.h"

#include <functional>
#include <optional>

namespace LAMMPS_NS {

/// Picks the sites of a sum over pairs by the rules of the neighbor lists of LAMMPS: newton,
/// neigh_modify exclude and include, and special bonds.
class SitePicker : protected Pointers {
 public:
  explicit SitePicker(class LAMMPS *lmp) : Pointers(lmp) {}

  /// Call as a run is initialized.
  void restart() { builds_seen.reset(); }

  /// Takes the atoms anew if they may have changed, and returns whether sites must then be picked
  /// again. `send_to_ghosts` must be a forward communication through pack and unpack. Collective.
  bool follow(const std::function<void()> &send_to_ghosts);
  /// Whether the last call of follow found new lists, as it then did on all ranks.
  bool was_rebuilt() const { return rebuilt; }

  /// In place of follow, for a list that needs the pairs with all ghosts on each rank.
  void take_all_atoms() { take_atoms(nullptr); }
  int pack(int count, const int *list, double *buffer, int pbc_flag, const int *pbc) const;
  void unpack(int count, int first, const double *buffer);

  /// Special factors for a many-body style: zero for the bonded pairs that LAMMPS leaves out of its
  /// lists, and else one.
  std::array<double, 4> listed_bonds() const;

  struct Choice {
    const se1p::TypePairs &types;
    bool charged_only;
    const double *special_factors;
    /// If there is a `rule`, only the atoms in these groups count. It is one of se1p::PairSites,
    /// for the group bits of two atoms.
    int groups = 0;
    std::function<std::uint8_t(int, int)> rule = nullptr;
    bool with_excluded = false;    ///< whether to ignore neigh_modify exclude
    /// If there is a `wall`, the pairs within it are left out, or else are the only ones.
    const AtomSet *wall = nullptr;
    bool within_wall = false;
  };
  void pick(const Choice &choice, se1p::PairSites &sites);

  std::size_t memory_bytes() const
  {
    return se1p::bytes_of(origins, candidates, known_types, uncharged, site_of, found_bonds);
  }

 private:
  /// Atoms that no rule tells apart, except by their molecules.
  struct Kind {
    int type, groups;
    bool is_wall;
  };
  using Bonds = std::vector<se1p::PairSites::Bond>;

  void take_atoms(const std::function<void()> &send_to_ghosts);
  void note_types_and_charges();
  /// Whether a type has changed, or a charge is no longer zero, since they were last noted.
  bool atoms_have_changed();
  void set_rules(const Choice &choice, se1p::PairSites &sites) const;
  std::uint8_t rule_for(const Kind &a, const Kind &b) const;
  void set_bonds(const Choice &choice, se1p::PairSites &sites);
  void find_bonds(const Choice &choice, const se1p::PairSites &sites, se1p::Range own,
                  Bonds &bonds) const;

  /// The number of the last build of LAMMPS's lists, and its step.
  std::optional<std::pair<bigint, bigint>> builds_seen;
  bool rebuilt = false;
  /// By atom: the place of its owner in the periodically repeated grid of ranks, as one number.
  /// Without a grid, it is the periodic image and then the rank. Of the two ranks that see a pair,
  /// the one whose ghost has the higher number sums it, so that each has half of its neighbours.
  std::vector<double> origins;
  se1p::Vec3 periods{};    ///< what one period along each axis adds to that number
  std::vector<int> candidates;
  std::vector<int> known_types;
  std::vector<int> uncharged;        ///< of the candidates
  std::vector<int> site_of;          ///< by atom, or -1
  std::vector<Bonds> found_bonds;    ///< by thread
};

}    // namespace LAMMPS_NS

#endif

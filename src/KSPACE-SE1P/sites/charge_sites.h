// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_CHARGE_SITES_H
#define SE1P_CHARGE_SITES_H

#include "core/parallel/threads.h"
#include "core/types.h"
#include "sites/solver_axes.h"
#include "sites/tip4p_water.h"

#include "pointers.h"

#include <vector>

namespace LAMMPS_NS {

/// Turns this rank's atoms into the solver's charges, and deals results back to the atoms.
/// Atoms without charge are left out, unless their group is asked for.
class ChargeSites : protected Pointers {
 public:
  explicit ChargeSites(class LAMMPS *lmp, int groups_without_charge = 0) :
      Pointers(lmp), groups_without_charge(groups_without_charge), water(lmp)
  {
  }

  /// With `tip4p`, the charge of an oxygen sits at M.
  virtual void init(bool tip4p);

  /// One charge on each charged atom, as seen from a grid that has moved by `shift`. Needs no
  /// ghost atoms.
  void collect(const SolverAxes &axes, const se1p::Vec3 &shift = {});
  /// For the caller to say which of them take up the net force: see se1p::Charges.
  std::vector<char> &net_force_flags() { return sites.takes_net_force; }
  /// Moves charges that do not sit on their atom. Needs the ghost atoms.
  void displace(const SolverAxes &axes);

  const se1p::Charges &charges() const { return sites; }
  /// What to choose the parameters for: the same sites, with the charges that they may yet get.
  virtual const se1p::Charges &expected_charges() { return sites; }
  int owner(std::size_t site) const { return owners[site]; }
  /// The bits of the groups whose atoms are sites even without a charge.
  int constant_groups() const { return groups_without_charge; }

  /// Calls add(site, atom, weight) so that the weights of each site add up to one. That is a weight
  /// of one for its own atom, for which `first` is called, and then the shares of an M site.
  template <class First, class Add> void deal(int threads, First first, Add add) const
  {
    se1p::parallel_for(threads, owners.size(), [first, atoms = owners.data()](std::size_t site) {
      first(site, atoms[site], 1.0);
    });
    if (m_site_count == 0) return;
    se1p::parallel_for(threads, m_site_count, [this, add](std::size_t n) {
      const MSite &m = m_sites[n];
      water.share_out(m.molecule, [&](int i, double weight) { add(m.site, i, weight); });
    });
  }
  template <class Add> void deal(int threads, Add add) const { deal(threads, add, add); }

  /// Moves all forces on ghost atoms to their owners now, so that it does not matter whether LAMMPS
  /// does so later. Collective.
  void send_ghost_forces() const;

  virtual double memory_usage() const;

 protected:
  int groups_without_charge;
  se1p::Charges sites;
  std::vector<int> owners;

 private:
  struct MSite {
    std::size_t site;
    Tip4pWater::Molecule molecule;
  };

  bool has_m_sites = false;
  Tip4pWater water;
  std::vector<MSite> m_sites;    ///< the first so many
  std::size_t m_site_count = 0;
};

}    // namespace LAMMPS_NS

#endif

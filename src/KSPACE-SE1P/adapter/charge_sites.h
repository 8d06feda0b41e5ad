// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_CHARGE_SITES_H
#define SE1P_CHARGE_SITES_H

#include "adapter/tip4p_water.h"
#include "core/parallel/threads.h"
#include "core/types.h"

#include "pointers.h"

#include <vector>

namespace LAMMPS_NS {

/// The box's axes in the solver's order, which has the periodic one last.
class SolverAxes {
 public:
  explicit SolverAxes(int periodic = 2) : box_axis{(periodic + 1) % 3, (periodic + 2) % 3, periodic}
  {
  }

  int operator[](int solver_axis) const { return box_axis[solver_axis]; }
  int periodic() const { return box_axis[2]; }

  /// Where each component of the solver's tensors goes in those of LAMMPS.
  std::array<int, 6> tensor_order() const
  {
    const auto mixed = [this](int a, int b) { return 2 + box_axis[a] + box_axis[b]; };
    return {box_axis[0], box_axis[1], box_axis[2], mixed(0, 1), mixed(0, 2), mixed(1, 2)};
  }

 private:
  std::array<int, 3> box_axis;
};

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

  /// One charge on each charged atom. Needs no ghost atoms.
  void collect(const SolverAxes &axes);

  /// Moves charges that do not sit on their atom. Needs the ghost atoms.
  void displace(const SolverAxes &axes);

  const se1p::Charges &charges() const { return sites; }
  /// What to choose the parameters for: the same sites, with the charges that they may yet get.
  virtual const se1p::Charges &expected_charges() { return sites; }
  int owner(std::size_t site) const { return owners[site]; }

  /// Calls add(site, atom, weight) so that the weights of each site add up to one.
  template <class Add> void deal(int threads, Add add) const
  {
    se1p::parallel_for(threads, owners.size(), [add, atoms = owners.data()](std::size_t site) {
      add(site, atoms[site], 1.0);
    });
    if (m_sites.empty()) return;
    se1p::parallel_for(threads, m_sites.size(), [this, add](std::size_t n) {
      const MSite &m = m_sites[n];
      water.share_out(m.molecule, [&](int i, double weight) { add(m.site, i, weight); });
    });
  }

  /// Moves all forces on ghost atoms to their owners now, so that it does not matter whether LAMMPS
  /// does so later. Collective.
  void send_ghost_forces() const;

  virtual double memory_usage() const;

 protected:
  int groups_without_charge;    ///< the bits of groups whose atoms are always sites
  se1p::Charges sites;
  std::vector<int> owners;

 private:
  struct MSite {
    std::size_t site;
    Tip4pWater::Molecule molecule;
  };

  bool has_m_sites = false;
  Tip4pWater water;
  std::vector<MSite> m_sites;
};

}    // namespace LAMMPS_NS

#endif

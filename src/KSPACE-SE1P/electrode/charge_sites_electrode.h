// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_CHARGE_SITES_ELECTRODE_H
#define SE1P_CHARGE_SITES_ELECTRODE_H

#include "core/solver.h"
#include "sites/charge_sites.h"

namespace LAMMPS_NS {

/// Electrode atoms are sites even while they have no charge, and are expected to get one.
class ChargeSitesElectrode : public ChargeSites {
 public:
  using ChargeSites::ChargeSites;

  /// Call before init, with the bits of the groups that are electrodes.
  void set_electrodes(int groups) { groups_without_charge = groups; }
  void init(bool tip4p) override;
  const se1p::Charges &expected_charges() override;
  double memory_usage() const override;

  /// Adds what Solver::probe gives at the electrode atoms, for the positions at the last call of
  /// expected_charges. `charges` and `potentials` are by atom. Collective.
  void add_potentials(se1p::Solver &solver, const se1p::UnitCell &cell, const double *charges,
                      double *potentials);

  /// The largest distances from the middle of the electrodes, along the open axes.
  struct Reach {
    double electrodes, charges;
  };
  /// Collective.
  Reach reach(const SolverAxes &axes) const;

 private:
  std::vector<double> strengths;    ///< by site
  std::vector<char> sensors;
  double allowance = 0.0;
  se1p::Charges expected;
};

}    // namespace LAMMPS_NS

#endif

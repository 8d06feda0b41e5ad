// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_CHARGE_SITES_ELECTRODE_H
#define SE1P_CHARGE_SITES_ELECTRODE_H

#include "adapter/charge_sites.h"
#include "core/solver.h"

namespace LAMMPS_NS {

/// Electrode atoms are sites even while they have no charge, and are expected to get one.
class ChargeSitesElectrode : public ChargeSites {
 public:
  using ChargeSites::ChargeSites;

  /// Call before init, with the bits of the groups that are electrodes.
  void set_electrodes(int groups, bool of_stock_fix);

  int electrodes() const { return groups_without_charge; }
  void init(bool tip4p) override;
  const se1p::Charges &expected_charges() override;
  double memory_usage() const override;

  /// Adds what Solver::probe gives at the atoms of a group, for the positions at the last call of
  /// expected_charges. `charges` and `potentials` are by atom. Collective.
  void add_potentials(se1p::Solver &solver, const se1p::UnitCell &cell, int sensor_bit,
                      const double *charges, double *potentials);

  /// Adds this rank's share of the potential of each atom that has a row at each. Collective.
  void add_matrix(const bigint *row_of_atom, const se1p::UnitCell &cell, double xi,
                  se1p::Solver &solver, double **matrix);

  /// The largest distances from the middle of the electrodes, along the open axes.
  struct Reach {
    double electrodes, charges;
  };
  /// Collective.
  Reach reach(const SolverAxes &axes) const;

 private:
  void add_matrix_by_solves(const bigint *row_of_atom, const se1p::UnitCell &cell,
                            se1p::Solver &solver, double **matrix);

  std::vector<double> strengths;    ///< by site
  std::vector<char> sensors;
  double allowed_share = 0.0, allowance = 0.0;
  se1p::Charges expected;
};

}    // namespace LAMMPS_NS

#endif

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
  void set_electrodes(int groups) { groups_without_charge = groups; }

  void init(bool tip4p) override;
  const se1p::Charges &expected_charges() override;
  double memory_usage() const override;

  /// By site.
  struct Selection {
    std::vector<double> strengths;
    std::vector<char> sensors;
  };
  /// The sources are the atoms in their group or, with `invert`, the others.
  const Selection &select(int sensor_bit, int source_bit, bool invert);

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

  Selection selection;
  double allowance = 0.0;
  se1p::Charges expected;
};

}    // namespace LAMMPS_NS

#endif

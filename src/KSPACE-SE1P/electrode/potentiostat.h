// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_POTENTIOSTAT_H
#define SE1P_POTENTIOSTAT_H

#include "core/electrodes/electrode_solver.h"
#include "core/math/ranmar.h"
#include "electrode/electrode_arguments.h"

namespace LAMMPS_NS {

/// Chooses the potentials of the electrodes as conp, conq or thermo does, and holds the outputs of
/// the fix. It takes and gives the core's units, and has those of LAMMPS inside.
class Potentiostat : protected Pointers {
 public:
  Potentiostat(class LAMMPS *lmp, const ElectrodeArguments &arguments);

  /// Finds the variables.
  void init();

  /// Begins a solve. Only thermo reads the present charges, and goes on from them if `advance`.
  void begin(std::vector<double> present_charges, bool advance);
  /// As in se1p::ElectrodeSystem.
  std::vector<double> applied(const se1p::Capacitance &of_core);
  /// Ends a solve, with the total charge and the mean potential of each electrode.
  void end(std::vector<double> totals, const std::vector<double> &levels);

  /// Minus the sum of the charges times their potentials.
  double energy() const;
  double potential(int electrode) const { return potentials[electrode]; }
  /// The charge at zero volts, a row of the capacitance matrix, and a row of its inverse.
  double table(int electrode, int column) const;

  /// Volts, or the like, for a unit of charge over length.
  double volts() const;

 private:
  double evaluate(const ElectrodeArguments::Value &value) const;
  void read_targets();
  /// The potentials that give these charges. With symm, the last charge is ignored.
  std::vector<double> potentials_for(std::vector<double> totals) const;
  std::vector<double> thermal_potentials() const;

  const ElectrodeArguments &arguments;
  se1p::Capacitance capacitance;
  /// With symm, the capacitance matrix is singular. Its last row is then replaced, so that the
  /// potentials from its inverse add up to zero.
  se1p::DenseMatrix invertible, elastance;

  bool has_targets = false;    ///< for this solve
  std::vector<double> targets, potentials, charges;
  double total_target = 0.0;

  std::optional<se1p::Ranmar> random;
  double elapsed = 0.0, noise = 0.0;    ///< of the thermostat in this solve
};

}    // namespace LAMMPS_NS

#endif

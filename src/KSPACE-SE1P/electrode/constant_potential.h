// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_CONSTANT_POTENTIAL_H
#define SE1P_CONSTANT_POTENTIAL_H

#include "electrode/electrode_sums.h"
#include "electrode/finite_field.h"
#include "electrode/potentiostat.h"

#include <memory>

namespace LAMMPS_NS {

/// The work of a simd electrode fix: it connects se1p::ElectrodeSolver to LAMMPS, and logs how that
/// has done.
class ConstantPotential : protected Pointers, private se1p::ElectrodeSystem {
 public:
  ConstantPotential(class LAMMPS *lmp, const ElectrodeArguments &arguments);
  // NOLINTNEXTLINE(modernize-use-equals-default): the members' destructors may throw
  ~ConstantPotential() noexcept override {}

  void init(ElectrodeMesh &mesh);

  /// Sets the charges of the electrode atoms. `send_to_ghosts` is for sums.picker.
  void set_charges(bool is_set_up, const std::function<void()> &send_to_ghosts);

  void add_field_forces() const;

  /// The scalar of the fix. In a minimization, the forces are minus the gradient of this and the
  /// potential energy, unless the fix is conq. Collective.
  double energy() const;

  void log_run();
  std::size_t memory_bytes() const { return se1p::bytes_of(atoms, sums, solver); }

  ElectrodeAtoms atoms;
  ElectrodeSums sums;
  Potentiostat potentiostat;
  std::optional<FiniteField> field;

 private:
  void potentials(const se1p::ElectrodeVector &charges, bool with_electrolyte,
                  se1p::ElectrodeVector &found) override
  {
    sums.potentials(charges, with_electrolyte, found);
  }
  std::vector<double> applied(const se1p::Capacitance &capacitance) override
  {
    return potentiostat.applied(capacitance);
  }
  void progress(double share) override;

  const se1p::ElectrodeState &solve(bool moved);
  /// After a failure to converge. Returns false if that has been tried enough.
  bool add_hardness();
  void make_solver();
  double tolerance() const;
  double voltage() const { return potentiostat.potential(0) - potentiostat.potential(1); }
  std::string in_volts(double potential) const;

  const ElectrodeArguments &arguments;
  std::unique_ptr<se1p::ElectrodeSolver> solver;
  int solver_threads = 0;
  bigint last_step = -1;
  double last_message = 0.0;    ///< or the start of the solve, by the clock

  /// Of the set-up of a run, and of its steps.
  struct Record {
    bigint solves = 0, iterations = 0;
    double largest_residual = 0.0, seconds = 0.0;
  } set_up, steps;
};

}    // namespace LAMMPS_NS

#endif

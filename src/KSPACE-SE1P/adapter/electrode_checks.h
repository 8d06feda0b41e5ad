// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_ELECTRODE_CHECKS_H
#define SE1P_ELECTRODE_CHECKS_H

#include "pointers.h"

#include <functional>
#include <optional>
#include <set>
#include <string>

namespace LAMMPS_NS {

class Fix;

/// Warns where a fix of the ELECTRODE package leaves its charges or its matrix stale, and ends in
/// an error where it would crash. All members but note_solve are collective.
class ElectrodeChecks : protected Pointers {
 public:
  explicit ElectrodeChecks(class LAMMPS *lmp) : Pointers(lmp) {}

  /// Begins a run. `electrode_fix` may be null.
  void init(Fix *electrode_fix);

  /// The fix has asked for the potential of the electrolyte, or of the electrodes.
  void note_solve(bool of_electrodes);

  /// How often it has done so in this run. A minimization does not set it up.
  const bigint &solves() const { return solve_count; }
  /// After the forces of a step. `period` is the length, area or volume of the cell, and
  /// `radius` measures the electrodes along the open axes.
  void review(double period, const std::function<double()> &radius);

 private:
  struct Size {
    double period, radius;
  };

  void warn(const std::string &rest) const;
  void check_output() const;
  bool thermo_reads_results() const;
  bool reads_results(const std::string &formula, std::set<int> &seen_variables) const;

  Fix *fix = nullptr;

  // Of one run.
  bool output_is_unsafe = false;
  bigint solve_count = 0;
  bool iterates = false, warned_of_matrix = false;
  std::optional<Size> first_size;
};

}    // namespace LAMMPS_NS

#endif

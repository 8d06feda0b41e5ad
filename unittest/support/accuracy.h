// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_ACCURACY_H
#define SE1P_ACCURACY_H

#include "core/solver.h"
#include "lattice_sums.h"

namespace se1p::testing {

/// The exact sum at some of a system's charges, to measure solvers against.
class Yardstick {
 public:
  Yardstick(System system, std::size_t most_targets, double radius = 1.0);

  const System &system() const { return system_; }
  const std::vector<std::size_t> &targets() const { return targets_; }
  const std::vector<Exact> &exact() const { return exact_; }

  /// The rms error of whole forces, given for all charges.
  double force_error(const std::vector<Vec3> &forces) const;

  struct Errors {
    double force = 0.0;
    double potential = 0.0;
  };

  /// The rms errors of long-range fields, given for all charges, with the real-space sum added.
  Errors errors(const std::vector<Field> &long_range, const Splitting &splitting,
                double cutoff) const;

  struct Measurement {
    Report report;
    Errors errors;
  };

  /// Runs a new solver on this rank alone.
  Measurement measure(const Settings &settings) const;

 private:
  System system_;
  std::vector<std::size_t> targets_;
  std::vector<Exact> exact_;
};

/// One evaluation of the solver, and the real-space part of the tests' own.
Totals whole_sum(Solver &solver, const System &system);

Settings settings_for(double cutoff, double tolerance);

}    // namespace se1p::testing

#endif

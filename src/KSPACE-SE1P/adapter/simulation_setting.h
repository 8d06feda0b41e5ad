// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_SIMULATION_SETTING_H
#define SE1P_SIMULATION_SETTING_H

#include "adapter/solver_axes.h"
#include "core/settings.h"

#include "pointers.h"

#include <optional>
#include <string>

namespace LAMMPS_NS {

/// What the solver requires of the rest of a simulation, and what it learns from it.

class SimulationSetting : protected Pointers {
 public:
  /// The `asker` begins each message; by default it is the kspace style.
  explicit SimulationSetting(class LAMMPS *lmp, std::string asker = "") :
      Pointers(lmp), asker(std::move(asker))
  {
  }

  /// A requirement that is not met, such as "requires a pair style", and what to do about it.
  struct Complaint {
    std::string reason, cure;
  };
  std::optional<Complaint> about_box(bool singly_periodic) const;
  std::optional<Complaint> about_simulation() const;
  /// `family` is the style that the cures name, se or se1p.
  std::optional<Complaint> about_pair_style(bool tip4p, const std::string &family) const;
  /// Ends in an error on all ranks if there is a complaint.
  void refuse(const std::optional<Complaint> &complaint) const;

  double coulomb_cutoff() const;

  /// The electrode fix, of which there is at most one; or null.
  class Fix *electrode_fix() const { return find_fix("^electrode/"); }

  /// What to plan for while there are no charges.
  se1p::Filling usual_liquid() const;

  /// What begins a message, such as "Kspace style se1p".
  std::string subject() const;

  /// Runs a call into the core, and turns its exceptions into errors of LAMMPS.
  template <class Call> decltype(auto) guarded(Call call) const
  {
    try {
      return call();
    } catch (...) {
      report_exception();
    }
  }

 private:
  [[noreturn]] void report_exception() const;
  class Fix *find_fix(const char *style_pattern) const;

  std::string asker;
};

}    // namespace LAMMPS_NS

#endif

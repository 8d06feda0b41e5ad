// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_ANALYSIS_CONTEXT_H
#define SE1P_ANALYSIS_CONTEXT_H

#include "core/analysis/request.h"
#include "plan/requirements.h"
#include "sites/charge_sites.h"

#include <memory>

namespace LAMMPS_NS {

/// What a compute or a fix needs to sum potentials beside the kspace style: the style's request and
/// its charges. It reads that style and changes nothing in it, so the forces stay as they are.
class AnalysisContext : protected Pointers {
 public:
  /// `subject` begins each message.
  AnalysisContext(class LAMMPS *lmp, const std::string &subject) :
      Pointers(lmp), subject(subject), guard(lmp, subject)
  {
  }

  /// After the kspace style's init. Atoms in the groups of `groups_without_charge` are sites even
  /// without charge.
  void init(int groups_without_charge);

  /// Takes the sites from the atoms.
  const ChargeSites &collect();

  /// Warns, once, if `excess`, the measured error over the request, is above 1.
  void review_error(double excess);

  se1p::UnitCell cell() const { return axes.cell(*domain); }
  double memory_usage() const { return sites ? sites->memory_usage() : 0.0; }

  const std::string subject;
  const ErrorGuard guard;
  SolverAxes axes;
  se1p::Request request;
  double unit = 1.0;    ///< turns the core's potentials and fields into the units of fix efield

 private:
  std::unique_ptr<ChargeSites> sites;
  bool warned = false;
};

}    // namespace LAMMPS_NS

#endif

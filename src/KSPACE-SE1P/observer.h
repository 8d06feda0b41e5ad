// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_OBSERVER_H
#define SE1P_OBSERVER_H

#include "charge_sites.h"
#include "core/analysis/request.h"
#include "guarded.h"
#include "kspace_1p_host.h"

#include <memory>

namespace LAMMPS_NS {

/// What a compute or a fix needs to sum potentials beside the kspace style: the style's request and
/// its charges. It reads that style and changes nothing in it, so the forces stay as they are.
class Observer : protected Pointers {
 public:
  /// `subject` begins each message.
  Observer(class LAMMPS *lmp, const std::string &subject) :
      Pointers(lmp), subject(subject), host(lmp, subject)
  {
  }

  /// After the kspace style's init. Atoms in the groups of `probes` are sites even without charge.
  void init(int probes);

  /// Takes the sites from the atoms.
  const ChargeSites &collect();

  /// Warns, once, if `excess`, the measured error over the request, is above 1.
  void review_error(double excess);

  template <class Call> decltype(auto) guarded(Call call) const
  {
    return guard(
        error, [this] { return subject; }, call);
  }

  double period() const { return host.period(axes.periodic()); }
  double memory_usage() const { return sites ? sites->memory_usage() : 0.0; }

  const std::string subject;
  const KSpace1PHost host;
  SolverAxes axes;
  se1p::Request request;
  double unit = 1.0;    ///< turns the core's potentials and fields into the units of fix efield

 private:
  std::unique_ptr<ChargeSites> sites;
  bool warned = false;
};

}    // namespace LAMMPS_NS

#endif

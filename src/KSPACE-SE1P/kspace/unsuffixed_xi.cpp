// SPDX-License-Identifier: GPL-2.0-or-later

#include "kspace/unsuffixed_xi.h"

#include "core/control/accuracy_control.h"

#include <utility>

using namespace LAMMPS_NS;

double UnsuffixedXi::for_run(se1p::Settings wanted, const Planner &planner,
                             const se1p::Charges &charges, const se1p::UnitCell &cell,
                             double last_xi)
{
  const bool needed = planner.plan.split && planner.plan.split->xi == se1p::XiRule::unsuffixed;
  if (std::exchange(was_needed, needed)) xi = last_xi;
  if (pair_error.init(wanted, planner, nullptr)) wanted.pair_error = &pair_error;
  if (!(std::exchange(settings, wanted) == wanted)) xi = 0.0;
  // The first choice is made in any case, because a later run may have to keep it.
  if (needed || xi == 0.0)
    xi = se1p::starting_xi(se1p::Communicator(world), charges, cell, settings, xi);
  return needed ? xi : 0.0;
}

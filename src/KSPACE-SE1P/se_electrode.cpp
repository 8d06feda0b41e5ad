// SPDX-License-Identifier: GPL-2.0-or-later

#include "se_electrode.h"

#include "core/math/text.h"
#include "fix_electrode_simd.h"
#include "plan/requirements.h"

#include "comm.h"
#include "error.h"
#include "force.h"
#include "pair.h"

#include <iomanip>
#include <utility>

using namespace LAMMPS_NS;
using se1p::text;

SEElectrode::SEElectrode(LAMMPS *lmp, const Family &family) :
    SE(lmp, family, std::make_unique<ChargeSitesElectrode>(lmp))
{
  pppmflag = 1;    // or else LAMMPS refuses kspace_modify amat, which has no effect here
  FixElectrodeSimd::take_stock_commands(*lmp);
}

const SimdElectrodes *SEElectrode::electrodes() const
{
  return dynamic_cast<const SimdElectrodes *>(electrode_fix(*modify));
}

void SEElectrode::follow_other_styles()
{
  const Fix *fix = electrode_fix(*modify);
  electrode_sites().set_electrodes(fix ? fix->groupbit : 0);
  charge_reviewed = false;
  tip4pflag = force->pair && force->pair->tip4pflag;
}

void SEElectrode::check_other_styles() const
{
  guard.refuse(complaint_about_pair_style(*force, tip4pflag != 0, family.name));
  const Fix *fix = electrode_fix(*modify);
  if (!fix) return;
  const auto refuse = [this](const std::string &what) {
    error->all(FLERR, guard.subject() + " cannot be used with " + what);
  };
  if (!electrodes())
    refuse(text("fix ", fix->id,
                ", which was made for a stock kspace style: unfix it, and define it again "
                "after the kspace_style command, or with the suffix simd"));
  if (const std::string syntax = electrodes()->stock_syntax(); !syntax.empty())
    refuse(text(syntax, " of fix ", fix->style,
                ": remove that, or use kspace_style pppm/electrode, which then runs the stock fix "
                "and the stock solver"));
  if (axes.periods() != 3 && electrodes()->has_finite_field())
    refuse(text("the keyword ffield of fix ", fix->style,
                ", which is for flat electrodes in a fully periodic box: remove the keyword"));
}

void SEElectrode::place_sites()
{
  collect_sites();
  sites->expected_charges();
}

void SEElectrode::add_potentials(const double *charges, double *potentials)
{
  guard.run([&] { electrode_sites().add_potentials(*solver, cell(), charges, potentials); });
}

/// The zero of the potential acts through the net charge alone, so this waits until there is one.
void SEElectrode::review_net_charge()
{
  if (!electrodes() || !electrodes()->is_grounded()) return SE::review_net_charge();
  // An iteration leaves a little charge even where symmetry forbids it.
  if (std::abs(solver->net_charge()) < 1.0e-4 * force->qelectron ||
      std::exchange(charge_reviewed, true))
    return;
  if (axes.periods() == 1) return review_radius();
  if (axes.periods() == 2)
    error->all(
        FLERR,
        text(guard.subject(),
             " has no ground in a slab, so the total charge of the electrodes has no "
             "meaning: fix it with symm on or qtotal",
             !planner->facts.solver.value().stand_in
                 ? ""
                 : ". With kspace_modify solver stock, the origin and the slab factor decide it"));
  SE::review_net_charge();
}

void SEElectrode::review_radius()
{
  const ChargeSitesElectrode::Reach found = electrode_sites().reach(axes);
  const double least = found.electrodes + force->angstrom;    // the atoms have a size
  const double radius = solver->settings().radius;
  if (radius > std::max(least, found.charges)) return;

  const std::string complaint =
      text(std::setprecision(4), guard.subject(),
           " grounds a cylinder around the electrodes, but its radius of ", radius,
           " lies inside the system: set kspace_modify radius to that of the counter-electrode, "
           "above ",
           std::max(least, found.charges),
           ", or fix the total charge of the electrodes with symm on or qtotal");
  if (radius <= least) error->all(FLERR, complaint);
  if (comm->me == 0) error->warning(FLERR, complaint);
}

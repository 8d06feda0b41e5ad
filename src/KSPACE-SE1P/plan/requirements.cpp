// SPDX-License-Identifier: GPL-2.0-or-later

#include "plan/requirements.h"

#include "core/math/text.h"
#include "sites/solver_axes.h"

#include "atom.h"
#include "domain.h"
#include "force.h"
#include "modify.h"
#include "pair.h"
#include "update.h"

using se1p::text;

namespace LAMMPS_NS {

std::optional<Complaint> complaint_about_box(const Domain &domain, bool singly_periodic)
{
  if (domain.dimension != 3) return {{"cannot be used in a 2d simulation", "use dimension 3"}};
  const SolverAxes axes(domain);
  if (singly_periodic && axes.periods() != 1)
    return {
        {text("requires exactly one periodic axis, but the box has ", axes.periods()),
         "for a membrane, a slit, bulk or a droplet, use kspace_style se, which takes any "
         "boundary. For a tube, use boundary f f p, f p f or p f f (s and m may stand for f). A "
         "restart file brings its own boundaries, so after read_restart use change_box all "
         "boundary f f p"}};
  if (const std::string tilts = axes.oblique_tilts(domain); !tilts.empty())
    return {
        {"cannot use an oblique period",
         "a periodic edge of a triclinic box must not lean toward an open axis, so set the tilt " +
             tilts + " to zero"}};
  return std::nullopt;
}

std::optional<Complaint> complaint_about_simulation(const LAMMPS &lammps)
{
  if (!lammps.atom->q_flag) return {{"requires atom attribute q", "use atom_style charge or full"}};
  if (utils::strmatch(lammps.update->integrate_style, "^verlet/split"))
    return {{"does not support run_style verlet/split", "use run_style verlet"}};
  if (!lammps.modify->get_fix_by_style("^tune/kspace").empty())
    return {
        {"cannot be used with fix tune/kspace, which switches to other solvers", "remove the fix"}};
  return std::nullopt;
}

std::optional<Complaint> complaint_about_pair_style(Force &force, bool tip4p,
                                                    const std::string &family, bool for_msm)
{
  const Pair *pair = force.pair;
  const std::string cure = "use a coul/long pair style, such as lj/cut/coul/long";
  if (!pair) return {{"requires a pair style", cure}};

  const std::string clash = text("is incompatible with pair style ", force.pair_style);
  if (pair->tip4pflag && !tip4p)
    return {{clash, text("use kspace_style ", family, "/tip4p for four-site water")}};
  if (!pair->tip4pflag && tip4p)
    return {{clash, "use a tip4p/long pair style, or kspace_style " + family}};
  // Atom::dielectric_flag cannot tell: LAMMPS leaves it uninitialized for other atom styles.
  const bool dielectric = force.pair_match("/dielectric", 0) != nullptr;
  if (pair->dispersionflag || pair->dipoleflag || pair->spinflag || dielectric)
    return {{clash + ", since it sums neither dispersion, dipoles, spins nor dielectric interfaces",
             cure}};
  if (for_msm ? !pair->msmflag : !pair->ewaldflag && !pair->pppmflag) return {{clash, cure}};
  return std::nullopt;
}

double coulomb_cutoff(const Force &force, const ErrorGuard &guard)
{
  int dimension = 0;    // a hybrid leaves in it whatever its last sub-style wrote
  const auto *cutoff = static_cast<double *>(force.pair->extract("cut_coul", dimension));
  if (cutoff && *cutoff > 0.0) return *cutoff;
  guard.refuse({{text("needs one positive Coulomb cutoff from pair style ", force.pair_style),
                 "use a coul/long pair style"}});
  return 0.0;
}

Fix *electrode_fix(const Modify &modify)
{
  const std::vector<Fix *> fixes = modify.get_fix_by_style("^electrode/");
  return fixes.empty() ? nullptr : fixes.front();
}

}    // namespace LAMMPS_NS

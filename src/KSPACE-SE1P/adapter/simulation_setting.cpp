// SPDX-License-Identifier: GPL-2.0-or-later

#include "adapter/simulation_setting.h"

#include "core/math/text.h"
#include "core/types.h"

#include "atom.h"
#include "domain.h"
#include "error.h"
#include "exceptions.h"
#include "fix.h"
#include "force.h"
#include "modify.h"
#include "pair.h"
#include "update.h"

#include <cmath>
#include <cstring>

using namespace LAMMPS_NS;
using se1p::text;

std::string SimulationSetting::subject() const
{
  return asker.empty() ? text("Kspace style ", force->kspace_style) : asker;
}

Fix *SimulationSetting::find_fix(const char *style_pattern) const
{
  for (Fix *fix : modify->get_fix_list())
    if (utils::strmatch(fix->style, style_pattern)) return fix;
  return nullptr;
}

using MaybeComplaint = std::optional<SimulationSetting::Complaint>;

MaybeComplaint SimulationSetting::about_box(bool singly_periodic) const
{
  if (domain->dimension != 3) return {{"cannot be used in a 2d simulation", "use dimension 3"}};
  const SolverAxes axes(*domain);
  if (singly_periodic && axes.periods() != 1)
    return {
        {text("requires exactly one periodic axis, but the box has ", axes.periods()),
         "for a membrane, a slit, bulk or a droplet, use kspace_style se, which takes any "
         "boundary. For a tube, use boundary f f p, f p f or p f f (s and m may stand for f). A "
         "restart file brings its own boundaries, so after read_restart use change_box all "
         "boundary f f p"}};
  if (const std::string tilts = axes.oblique_tilts(*domain); !tilts.empty())
    return {
        {"cannot use an oblique period",
         "a periodic edge of a triclinic box must not lean toward an open axis, so set the tilt " +
             tilts + " to zero"}};
  return std::nullopt;
}

MaybeComplaint SimulationSetting::about_simulation() const
{
  if (!atom->q_flag) return {{"requires atom attribute q", "use atom_style charge or full"}};
  if (utils::strmatch(update->integrate_style, "^verlet/split"))
    return {{"does not support run_style verlet/split", "use run_style verlet"}};
  if (find_fix("^tune/kspace"))
    return {
        {"cannot be used with fix tune/kspace, which switches to other solvers", "remove the fix"}};
  return std::nullopt;
}

MaybeComplaint SimulationSetting::about_pair_style(bool tip4p, const std::string &family) const
{
  const Pair *pair = force->pair;
  const std::string cure = "use a coul/long pair style, such as lj/cut/coul/long";
  if (!pair) return {{"requires a pair style", cure}};

  const std::string clash = text("is incompatible with pair style ", force->pair_style);
  if (pair->tip4pflag && !tip4p)
    return {{clash, text("use kspace_style ", family, "/tip4p for four-site water")}};
  if (!pair->tip4pflag && tip4p)
    return {{clash, "use a tip4p/long pair style, or kspace_style " + family}};
  // Atom::dielectric_flag cannot tell: LAMMPS leaves it uninitialized for other atom styles.
  const bool dielectric = force->pair_match("/dielectric", 0) != nullptr;
  if (pair->dispersionflag || pair->dipoleflag || pair->spinflag || dielectric)
    return {{clash + ", since it sums neither dispersion, dipoles, spins nor dielectric interfaces",
             cure}};
  if (!pair->ewaldflag && !pair->pppmflag) return {{clash, cure}};
  return std::nullopt;
}

void SimulationSetting::refuse(const MaybeComplaint &complaint) const
{
  if (complaint) error->all(FLERR, text(subject(), ' ', complaint->reason, ": ", complaint->cure));
}

double SimulationSetting::coulomb_cutoff() const
{
  int dimension = 0;    // a hybrid leaves in it whatever its last sub-style wrote
  const auto *cutoff = static_cast<double *>(force->pair->extract("cut_coul", dimension));
  if (!cutoff || !(*cutoff > 0.0))
    error->all(FLERR,
               text(subject(), " needs one positive Coulomb cutoff from pair style ",
                    force->pair_style, ": use a coul/long pair style"));
  return *cutoff;
}

se1p::Filling SimulationSetting::usual_liquid() const
{
  if (strcmp(update->unit_style, "lj") == 0) return {1.0, 1.0};
  // Liquid water.
  return {0.1 / std::pow(force->angstrom, 3), 0.4 * force->qelectron * force->qelectron};
}

void SimulationSetting::report_exception() const
{
  try {
    throw;
  } catch (const se1p::Error &failure) {
    error->all(FLERR, text(subject(), ": ", failure.what()));
  } catch (const std::bad_alloc &) {
    error->one(FLERR,
               subject() +
                   " ran out of memory: use more nodes, a longer cutoff or a lower accuracy");
  } catch (const LAMMPSException &) {
    throw;    // from the PairErrorMeter, and reported already
  } catch (const std::exception &failure) {
    // Only se1p::Error is known to be thrown on all ranks.
    error->one(FLERR, text(subject(), ": ", failure.what()));
  }
}

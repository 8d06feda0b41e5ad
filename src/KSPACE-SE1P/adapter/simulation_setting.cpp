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

int SimulationSetting::periodic_axis() const
{
  if (domain->dimension != 3)
    error->all(FLERR, subject() + " cannot be used in a 2d simulation: use dimension 3");
  const int count = domain->xperiodic + domain->yperiodic + domain->zperiodic;
  if (count != 1)
    error->all(
        FLERR,
        text(subject(), " requires exactly one periodic axis, but the box has ", count,
             ": use boundary f f p, f p f or p f f (s and m may stand for f). A restart file "
             "brings its own boundaries, so after read_restart use change_box all boundary f f p"));
  const int axis = domain->xperiodic ? 0 : domain->yperiodic ? 1 : 2;
  const bool oblique =
      axis == 1 ? domain->xy != 0.0 : axis == 2 && (domain->xz != 0.0 || domain->yz != 0.0);
  if (domain->triclinic && oblique)
    error->all(FLERR,
               text(subject(),
                    " cannot use an oblique period: the periodic edge of a triclinic box must "
                    "lie along its axis, so set the tilt ",
                    axis == 1 ? "xy" : "xz and yz", " to zero"));
  return axis;
}

double SimulationSetting::period(int axis) const
{
  return domain->boxhi[axis] - domain->boxlo[axis];
}

void SimulationSetting::check_simulation() const
{
  if (!atom->q_flag)
    error->all(FLERR, subject() + " requires atom attribute q: use atom_style charge or full");
  if (utils::strmatch(update->integrate_style, "^verlet/split"))
    error->all(FLERR, subject() + " does not support run_style verlet/split: use run_style verlet");
  if (find_fix("^tune/kspace"))
    error->all(FLERR,
               subject() +
                   " cannot be used with fix tune/kspace, which switches to solvers for other "
                   "boundaries: remove the fix");
}

void SimulationSetting::check_pair_style(bool tip4p) const
{
  const Pair *pair = force->pair;
  const std::string cure = "use a coul/long pair style, such as lj/cut/coul/long";
  if (!pair) error->all(FLERR, subject() + " requires a pair style: " + cure);
  const std::string clash = text(subject(), " is incompatible with pair style ", force->pair_style);
  if (pair->tip4pflag && !tip4p)
    error->all(FLERR, clash + ": use kspace_style se1p/tip4p for four-site water");
  if (!pair->tip4pflag && tip4p)
    error->all(FLERR, clash + ": use a tip4p/long pair style, or kspace_style se1p");
  // Atom::dielectric_flag cannot tell: LAMMPS leaves it uninitialized for other atom styles.
  const bool dielectric = force->pair_match("/dielectric", 0) != nullptr;
  if (pair->dispersionflag || pair->dipoleflag || pair->spinflag || dielectric)
    error->all(
        FLERR,
        clash + ", since it sums neither dispersion, dipoles, spins nor dielectric interfaces: " +
            cure);
  if (!pair->ewaldflag && !pair->pppmflag) error->all(FLERR, clash + ": " + cure);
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

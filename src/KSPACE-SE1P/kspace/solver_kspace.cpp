// SPDX-License-Identifier: GPL-2.0-or-later

#include "kspace/solver_kspace.h"

#include "core/math/text.h"
#include "kspace/bond_checks.h"
#include "kspace/coulomb_pairs.h"
#include "plan/requirements.h"

#include "atom.h"
#include "citeme.h"
#include "comm.h"
#include "domain.h"
#include "error.h"
#include "fix.h"
#include "force.h"
#include "modify.h"
#include "update.h"

#include <algorithm>
#include <cstring>
#include <iomanip>
#include <limits>
#include <utility>

using namespace LAMMPS_NS;
using se1p::text;

static const char *const citation =
    "kspace_style se, se1p and ewald/1p: arXiv:1611.09538\n\n"
    "@Misc{SaffarShamshirgar16,\n"
    " author = {D. {Saffar Shamshirgar} and A.-K. Tornberg},\n"
    " title = {The {S}pectral {E}wald Method for Singly Periodic Domains},\n"
    " eprint = {1611.09538},\n"
    " archivePrefix = {arXiv},\n"
    " year = 2016\n"
    "}\n\n";

static const std::string report_fix = "SE1P_REPORT";

SolverKSpace::SolverKSpace(LAMMPS *lmp, const Family &family, std::unique_ptr<ChargeSites> sites) :
    KSpace(lmp), family(family), guard(lmp), sites(std::move(sites)), solver(lmp, *this),
    anchor(lmp)
{
  ewaldflag = 1;
  group_group_enable = 1;
  g_ewald = accuracy = accuracy_relative = two_charge_force = 0.0;
  qsum = qsqsum = q2 = 0.0;
  scale = qqrd2e = 1.0;
  nx_pppm = ny_pppm = nz_pppm = 0;
  order = 0;    // until the user sets one
  // A net charge needs no correction here; a warning says what it does mean.
  warn_nonneutral = 2;

  if (lmp->citeme) lmp->citeme->add(citation);
}

SolverKSpace::~SolverKSpace() { retire(); }

void SolverKSpace::retire()
{
  solver.retire();
  if (modify && modify->get_fix_by_id(report_fix)) modify->delete_fix(report_fix);
}

void SolverKSpace::settings(int narg, char **arg)
{
  if (narg != 1)
    error->all(FLERR, guard.subject() + " takes one argument, the accuracy, such as 1.0e-5");
  if (!utils::is_double(arg[0]) || !(std::strtod(arg[0], nullptr) > 0.0))
    error->all(FLERR,
               text(guard.subject(),
                    " needs a positive number as its accuracy, such as 1.0e-5, not ", arg[0]));
  accuracy_relative = utils::numeric(FLERR, arg[0], false, lmp);
}

double SolverKSpace::positive_value(int narg, char **arg) const
{
  if (narg < 2 || !utils::is_double(arg[1]) || !(std::strtod(arg[1], nullptr) > 0.0))
    error->all(FLERR, text("Kspace_modify ", arg[0], " must be followed by a positive number"));
  return utils::numeric(FLERR, arg[1], false, lmp);
}

int SolverKSpace::modify_param(int narg, char **arg)
{
  if (strcmp(arg[0], "cutoff/check") == 0) {
    if (narg < 2) error->all(FLERR, "Kspace_modify cutoff/check must be followed by yes or no");
    checks_cutoff = utils::logical(FLERR, arg[1], false, lmp) != 0;
    return 2;
  }
  if (strcmp(arg[0], "split") == 0) {
    const std::string value = narg > 1 ? arg[1] : "";
    if (value != "auto" && value != "gaussian" && value != "prolate")
      error->all(FLERR, "Kspace_modify split must be followed by auto, gaussian or prolate");
    asked_split.reset();
    if (value != "auto")
      asked_split = value == "prolate" ? se1p::Split::prolate : se1p::Split::gaussian;
    return 2;
  }
  if (strcmp(arg[0], "radius") != 0)
    error->all(FLERR,
               text(guard.subject(), " has no kspace_modify keyword ", arg[0],
                    ": see the manual for those it has"));
  radius = positive_value(narg, arg);
  has_radius = true;
  return 2;
}

double SolverKSpace::request() const
{
  return accuracy_absolute > 0.0 ? accuracy_absolute : accuracy_relative * two_charge_force;
}

se1p::Settings SolverKSpace::keyword_settings()
{
  se1p::Settings wanted;
  wanted.radius = radius;
  wanted.xi = gewaldflag ? g_ewald : 0.0;
  wanted.threads = comm->nthreads;
  configure(wanted);
  return wanted;
}

se1p::SolverFacts SolverKSpace::facts()
{
  return {force->kspace_style,     keyword_settings(), asked_split,
          adjust_cutoff_flag != 0, checks_cutoff,      compute_flag != 0};
}

std::optional<RealSpace> SolverKSpace::real_space() const
{
  if (!solver) return std::nullopt;
  return {{solver->settings().split, solver->settings().cutoff}};
}

void SolverKSpace::init()
{
  read_setting();
  check_input();
  Planner::join(lmp, *this);
  start();
}

void SolverKSpace::read_setting()
{
  axes = SolverAxes(*domain);
  follow_other_styles();
}

void SolverKSpace::check_input()
{
  guard.refuse(complaint_about_box(*domain, family.singly_periodic));
  guard.refuse(complaint_about_simulation(*lmp));
  check_other_styles();
  check_boundaries();
  if (has_radius && axes.periods() != 1)
    error->all(FLERR, "Kspace_modify radius has a meaning with one periodic axis only: remove it");
  if (gewaldflag && !(g_ewald > 0.0))
    error->all(FLERR, "Kspace_modify gewald must be positive, or 0 to have it chosen");
  if (accuracy_absolute == 0.0)
    error->all(FLERR,
               "Kspace_modify force must be positive, or negative to use the relative accuracy");

  two_charge();
  const double wanted = request();
  constexpr double one_less_rounding = 1.0 - 1.0e-12;
  if (wanted >= one_less_rounding * two_charge_force)
    error->all(FLERR,
               text(guard.subject(), " is asked for an accuracy of ", wanted / two_charge_force,
                    ", which allows errors as large as the forces themselves: a usual value is "
                    "1.0e-5"));
}

/// What to plan for while there are no charges.
static se1p::Filling usual_liquid(const Force &force, const Update &update)
{
  if (strcmp(update.unit_style, "lj") == 0) return {1.0, 1.0};
  // Liquid water.
  return {0.1 / std::pow(force.angstrom, 3), 0.4 * force.qelectron * force.qelectron};
}

void SolverKSpace::start()
{
  if (comm->me == 0) utils::logmesg(lmp, text(family.title, " initialization ...\n"));
  qqrd2e = force->qqrd2e;
  scale = 1.0;
  // Compute group/group divides the term of a 3d background by a volume that includes this factor.
  slab_volfactor = axes.periods() == 3 ? 1.0 : std::numeric_limits<double>::infinity();
  se1p::Settings wanted = keyword_settings();
  wanted.cutoff = coulomb_cutoff(*force, guard);
  wanted.tolerance = request() / qqrd2e;
  if (planner->facts.charges.count() == 0.0) wanted.filling = usual_liquid(*force, *update);

  if (drop_misplaced_tables(*force, wanted.cutoff) && comm->me == 0)
    utils::logmesg(lmp, "  pair_modify tabinner is beyond the cutoff: using pair_modify table 0\n");
  if (!modify->get_fix_by_id(report_fix)) modify->add_fix(report_fix + " all SE1P/REPORT", 0);

  sites->init(tip4pflag != 0);
  anchor.init(axes, sites->constant_groups());
  place_on_grid();
  solver.start(planner, wanted, sites->expected_charges(), cell(),
               [this] { return stock_g_ewald(); });
  initial_g_ewald = g_ewald;
  log_parameters();
  solver.log.warn(*solver);
  solver.log.warn_of_uncovered(planner->plan.split.value().uncovered_types);
}

void SolverKSpace::check_boundaries()
{
  guard.run([this] {
    const BondChecks bonds(lmp, axes);
    bonds.check_split_molecules(coulomb_cutoff(*force, guard), guard.subject());
    for (int axis = axes.open_axes(); axis < 3; ++axis)
      solver.log.warn_of_short_period(bonds.overlong_special_pair(cell(), axis),
                                      cell().period(axis));
  });
  if (slabflag || wireflag)
    error->all(FLERR,
               guard.subject() + " needs no vacuum correction: remove kspace_modify slab and wire");
}

void SolverKSpace::check_other_styles() const
{
  guard.refuse(complaint_about_pair_style(*force, tip4pflag != 0, family.name, msmflag != 0));
  if (const Fix *fix = electrode_fix(*modify))
    error->all(FLERR,
               text(guard.subject(), " cannot be used with fix ", fix->style, ": use kspace_style ",
                    family.singly_periodic ? "se1p" : "se", "/electrode"));
}

void SolverKSpace::log_parameters() const
{
  if (comm->me != 0) return;
  const se1p::Report &report = solver->report();
  utils::logmesg(
      lmp,
      text(std::setprecision(8),
           axes.periods() == 1 ? "  periodic axis = " : "  periodic axes = ", axes.periodic_names(),
           "\n", "  G vector (1/distance) = ", report.xi, "\n", describe(report)));
  solver.log.write_accuracy(report);
}

void SolverKSpace::post_run()
{
  if (solver)
    solver.log.write_history(family.title, *solver, solver.finish(),
                             pair_rounding_error(*force) / qqrd2e);
}

void SolverKSpace::collect_sites()
{
  if (!solver || SolverAxes(*domain) != axes)
    error->all(FLERR,
               guard.subject() + " is not initialized for this box: run once without pre no");
  if (domain->triclinic) guard.refuse(complaint_about_box(*domain, false));
  place_on_grid();
  sites->displace(axes);
}

void SolverKSpace::place_on_grid()
{
  sites->collect(axes, anchor.follow(solver ? solver->report().grid : std::array<int, 3>{}));
  anchor.mark(*sites);
}

const se1p::Result &SolverKSpace::evaluate(const se1p::Wanted &wanted)
{
  collect_sites();
  const se1p::Result *result =
      guard.run([&] { return &solver->evaluate(sites->charges(), cell(), wanted); });
  solver.log.warn(*solver);
  return *result;
}

void SolverKSpace::compute(int eflag, int vflag)
{
  ev_init(eflag, vflag);
  const se1p::Result &result = evaluate({eflag_global != 0, vflag_global != 0, vflag_atom != 0});
  const double unit = force->qqrd2e * scale;
  const std::vector<double> &q = sites->charges().charge;
  const std::array<int, 6> component = axes.tensor_order();

  if (eflag_global) energy = unit * result.energy;
  if (vflag_global)
    for (int c = 0; c < 6; ++c) virial[component[c]] = unit * result.virial[c];

  // Where each site is an anchor, one pass over the forces serves both.
  const se1p::Vec3 share = anchor.share_of(result.net_force, unit);
  const auto force_less = [&](const se1p::Vec3 &common) {
    return [unit, common, axes = axes, q = q.data(), fields = result.fields.data(),
            f = atom->nlocal > 0 ? atom->f[0] : nullptr](std::size_t site, std::size_t i,
                                                         double weight) {
      const double factor = weight * unit * q[site];
      const se1p::Vec3 field = fields[site].electric;
      for (int axis = 0; axis < 3; ++axis)
        f[3 * i + axes[axis]] += factor * field[axis] - common[axis];
    };
  };
  sites->deal(comm->nthreads,
              force_less(anchor.takes_all() ? axes.turned(share.data()) : se1p::Vec3{}),
              force_less({}));
  if (!anchor.takes_all()) anchor.take_off(share, *sites);
  if (eflag_atom)
    sites->deal(comm->nthreads, [&](std::size_t site, int i, double weight) {
      eatom[i] += 0.5 * weight * unit * q[site] * result.fields[site].potential;
    });
  if (vflag_atom)
    sites->deal(comm->nthreads, [&](std::size_t site, int i, double weight) {
      for (int c = 0; c < 6; ++c)
        vatom[i][component[c]] += weight * unit * result.charge_virials[site][c];
    });

  // Under rRESPA, LAMMPS collects the forces on ghost atoms only on levels that have other terms.
  if (tip4pflag && utils::strmatch(update->integrate_style, "^respa")) sites->send_ghost_forces();
  review_net_charge();
  solver.follow(*sites, cell());
}

double SolverKSpace::memory_usage()
{
  const double doubles = static_cast<double>(group_charges.capacity()) + maxeatom + 7.0 * maxvatom;
  return sites->memory_usage() + doubles * sizeof(double) +
      (solver ? static_cast<double>(solver->memory_bytes()) : 0.0);
}

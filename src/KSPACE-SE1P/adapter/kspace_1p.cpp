// SPDX-License-Identifier: GPL-2.0-or-later

#include "adapter/kspace_1p.h"

#include "adapter/bond_checks.h"
#include "adapter/pair_simd.h"
#include "core/green/splitting.h"
#include "core/math/text.h"
#include "core/tuning/cutoff.h"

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
#include <functional>
#include <iomanip>
#include <limits>

using namespace LAMMPS_NS;
using se1p::text;

static const char *const citation =
    "kspace_style se1p and ewald/1p: arXiv:1611.09538\n\n"
    "@Misc{SaffarShamshirgar16,\n"
    " author = {D. {Saffar Shamshirgar} and A.-K. Tornberg},\n"
    " title = {The {S}pectral {E}wald Method for Singly Periodic Domains},\n"
    " eprint = {1611.09538},\n"
    " archivePrefix = {arXiv},\n"
    " year = 2016\n"
    "}\n\n";

static const std::string report_fix = "SE1P_REPORT";

KSpace1P::KSpace1P(LAMMPS *lmp, const char *title, std::unique_ptr<ChargeSites> sites) :
    KSpace(lmp), setting(lmp), sites(std::move(sites)), title(title), log(lmp), pairs(lmp),
    pair_error(lmp), stock_xi(lmp)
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
  // Compute group/group divides a 3d background term by a volume that includes this factor.
  slab_volfactor = std::numeric_limits<double>::infinity();

  if (lmp->citeme) lmp->citeme->add(citation);
}

KSpace1P::~KSpace1P()
{
  if (modify && modify->get_fix_by_id(report_fix)) modify->delete_fix(report_fix);
}

void KSpace1P::settings(int narg, char **arg)
{
  if (narg != 1)
    error->all(FLERR, setting.subject() + " takes one argument, the accuracy, such as 1.0e-5");
  if (!utils::is_double(arg[0]) || !(std::strtod(arg[0], nullptr) > 0.0))
    error->all(FLERR,
               text(setting.subject(),
                    " needs a positive number as its accuracy, such as 1.0e-5, not ", arg[0]));
  accuracy_relative = utils::numeric(FLERR, arg[0], false, lmp);
}

double KSpace1P::positive_value(int narg, char **arg) const
{
  if (narg < 2 || !utils::is_double(arg[1]) || !(std::strtod(arg[1], nullptr) > 0.0))
    error->all(FLERR, text("Kspace_modify ", arg[0], " must be followed by a positive number"));
  return utils::numeric(FLERR, arg[1], false, lmp);
}

int KSpace1P::modify_param(int narg, char **arg)
{
  if (strcmp(arg[0], "cutoff/check") == 0) {
    if (narg < 2) error->all(FLERR, "Kspace_modify cutoff/check must be followed by yes or no");
    checks_cutoff = utils::logical(FLERR, arg[1], false, lmp) != 0;
    return 2;
  }
  if (strcmp(arg[0], "radius") != 0)
    error->all(FLERR,
               text(setting.subject(), " has no kspace_modify keyword ", arg[0],
                    ": see the manual for those it has"));
  radius = positive_value(narg, arg);
  return 2;
}

se1p::Settings KSpace1P::current_settings()
{
  bigint mine = static_cast<bigint>(sites->charges().size()), all = 0;
  MPI_Allreduce(&mine, &all, 1, MPI_LMP_BIGINT, MPI_SUM, world);

  se1p::Settings wanted;
  wanted.cutoff = setting.coulomb_cutoff();
  wanted.tolerance = accuracy / qqrd2e;
  wanted.radius = radius;
  wanted.xi = gewaldflag ? g_ewald : 0.0;
  wanted.threads = comm->nthreads;
  if (all == 0) wanted.filling = setting.usual_liquid();
  configure(wanted);
  return wanted;
}

double KSpace1P::allow_for_simd(se1p::Settings &wanted, const std::vector<PairSimd *> &fast)
{
  const std::string obstacle =
      fast.empty() || !checks_cutoff ? "" : Shortcuts(lmp).against_other_cutoff(*fast.front());
  const bool needs_stock_xi = fast.empty() || !obstacle.empty() || !adjust_cutoff_flag;
  const double last_xi = solver ? solver->report().xi : 0.0;
  const double xi = gewaldflag ? 0.0 : setting.guarded([&] {
    return stock_xi.for_run(wanted, sites->expected_charges(), period(), last_xi, needs_stock_xi);
  });
  if (fast.empty()) return xi;

  // An electrode fix iterates, and needs fields that are linear in the charges to many digits.
  wanted.single_precision = !setting.electrode_fix() &&
      std::all_of(fast.begin(), fast.end(), std::mem_fn(&PairSimd::may_be_mixed));
  const bool adjustable = adjust_cutoff_flag && se1p::cutoff_is_free(wanted);
  if (adjustable && obstacle.empty())
    adjust_cutoff(wanted, fast);
  else if (adjustable && comm->me == 0)
    utils::logmesg(lmp,
                   text("  the cutoff is kept because of ", obstacle,
                        "; to overrule that, set kspace_modify cutoff/check to no\n"));
  if (std::any_of(fast.begin(), fast.end(), std::mem_fn(&PairSimd::may_be_mixed)))
    wanted.pair_rounding = PairSimd::rounding_share * wanted.tolerance;
  return xi;
}

void KSpace1P::adjust_cutoff(se1p::Settings &wanted, const std::vector<PairSimd *> &fast)
{
  wanted.cutoff = setting.guarded([&] {
    return se1p::cheapest_cutoff(se1p::Communicator(world), sites->expected_charges(), period(),
                                 wanted, fast.front()->expects_mixed(),
                                 solver ? solver->settings().cutoff : 0.0);
  });
  for (PairSimd *style : fast) style->offer_cutoff(wanted.cutoff);
}

void KSpace1P::init()
{
  if (comm->me == 0) utils::logmesg(lmp, text(title, " initialization ...\n"));

  axes = SolverAxes(setting.periodic_axis());
  setting.check_simulation();
  check_other_styles();
  setting.guarded([this] { check_bonds(); });
  if (slabflag || wireflag)
    error->all(FLERR,
               setting.subject() +
                   " needs no vacuum correction: remove kspace_modify slab and wire");
  if (gewaldflag && !(g_ewald > 0.0))
    error->all(FLERR, "Kspace_modify gewald must be positive, or 0 to have it chosen");
  if (accuracy_absolute == 0.0)
    error->all(FLERR,
               "Kspace_modify force must be positive, or negative to use the relative accuracy");

  two_charge();
  accuracy = accuracy_absolute > 0.0 ? accuracy_absolute : accuracy_relative * two_charge_force;
  constexpr double one_less_rounding = 1.0 - 1.0e-12;
  if (accuracy >= one_less_rounding * two_charge_force)
    error->all(FLERR,
               text(setting.subject(), " is asked for an accuracy of ", accuracy / two_charge_force,
                    ", which allows errors as large as the forces themselves: a usual value is "
                    "1.0e-5"));
  qqrd2e = force->qqrd2e;
  scale = 1.0;

  if (pairs.drop_misplaced_tables(setting.coulomb_cutoff()) && comm->me == 0)
    utils::logmesg(lmp, "  pair_modify tabinner is beyond the cutoff: using pair_modify table 0\n");
  if (!modify->get_fix_by_id(report_fix)) modify->add_fix(report_fix + " all SE1P/REPORT", 0);

  sites->init(tip4pflag != 0);
  sites->collect(axes);
  se1p::Settings wanted = current_settings();
  const std::vector<PairSimd *> fast = pairs.fast_styles();
  const double xi = pairs.has_simd_style() ? allow_for_simd(wanted, fast) : 0.0;
  if (pair_error.init(wanted.cutoff, fast)) wanted.pair_error = &pair_error;
  setting.guarded([&] {
    // A solver that is kept also keeps its parameters while they fit, so runs join smoothly.
    if (!solver || !(solver->settings() == wanted))
      solver = std::make_unique<se1p::Solver>(world, wanted);
    g_ewald = initial_g_ewald = solver->tune(sites->expected_charges(), period(), xi).xi;
  });

  log.start(setting.subject(), qqrd2e, two_charge_force);
  log_parameters();
  log.warn(*solver);
  pairs.clear_cutoffs();
}

void KSpace1P::check_bonds()
{
  const BondChecks bonds(lmp, axes);
  bonds.check_split_molecules(setting.coulomb_cutoff(), setting.subject());
  log.warn_of_short_period(bonds.overlong_special_pair(period()), period());
}

void KSpace1P::review_pair_style()
{
  if (!solver) return;
  std::vector<double> charged(atom->ntypes + 1);
  for (std::size_t site = 0; site < sites->charges().size(); ++site)
    ++charged[atom->type[sites->owner(site)]];
  MPI_Allreduce(MPI_IN_PLACE, charged.data(), atom->ntypes + 1, MPI_DOUBLE, MPI_SUM, world);
  log.warn_of_uncovered(pairs.uncovered_types(charged));
}

void KSpace1P::check_other_styles() const
{
  setting.check_pair_style(tip4pflag);
  if (const Fix *fix = setting.electrode_fix())
    error->all(FLERR,
               text(setting.subject(), " cannot be used with fix ", fix->style,
                    ": use kspace_style se1p/electrode",
                    tip4pflag ? ", and a water model without M sites" : ""));
}

void KSpace1P::log_parameters() const
{
  if (comm->me != 0) return;
  const se1p::Report &report = solver->report();
  utils::logmesg(lmp,
                 text(std::setprecision(8), "  periodic axis = ", "xyz"[axes.periodic()], "\n",
                      "  G vector (1/distance) = ", report.xi, "\n", describe(report)));
  log.write_accuracy(report);
  if (const std::string faster = pairs.unused_simd_style(); !faster.empty())
    utils::logmesg(lmp, text("  pair style ", faster, " is several times faster: use -sf simd\n"));
}

void KSpace1P::post_run()
{
  if (!solver) return;
  log.write_history(title, *solver, pairs.rounding_error() / qqrd2e);
  solver->clear_history();
}

void KSpace1P::collect_sites()
{
  if (!solver || setting.periodic_axis() != axes.periodic())
    error->all(FLERR,
               setting.subject() + " is not initialized for this box: run once without pre no");
  sites->collect(axes);
  sites->displace(axes);
}

const se1p::Result &KSpace1P::evaluate(const se1p::Wanted &wanted)
{
  collect_sites();
  const se1p::Result *result =
      setting.guarded([&] { return &solver->evaluate(sites->charges(), period(), wanted); });
  log.warn(*solver);
  return *result;
}

std::string KSpace1P::holder_of_xi() const
{
  const std::string stuck = pairs.unable_to_restart();
  return stuck.empty() ? "" : "pair style " + stuck;
}

/// The pair style has done this step's sum with the old value, which the solver has allowed for.
void KSpace1P::adopt_xi()
{
  if (const std::string holder = holder_of_xi(); !holder.empty()) {
    log.warn_of_held_xi(holder);
    return;
  }
  g_ewald = solver->adopt_xi();
  pairs.restart();
}

void KSpace1P::compute(int eflag, int vflag)
{
  ev_init(eflag, vflag);
  const se1p::Result &result = evaluate({eflag_global != 0, vflag_global != 0, vflag_atom != 0});
  const double unit = force->qqrd2e * scale;
  const std::vector<double> &q = sites->charges().charge;
  const std::array<int, 6> component = axes.tensor_order();

  if (eflag_global) energy = unit * result.energy;
  if (vflag_global)
    for (int c = 0; c < 6; ++c) virial[component[c]] = unit * result.virial[c];

  sites->deal(comm->nthreads,
              [unit, axes = axes, q = q.data(), fields = result.fields.data(),
               f = atom->f](std::size_t site, int i, double weight) {
                const double factor = weight * unit * q[site];
                for (int axis = 0; axis < 3; ++axis)
                  f[i][axes[axis]] += factor * fields[site].electric[axis];
              });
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
  if (solver->report().next_xi != g_ewald) adopt_xi();
  review_net_charge();
}

/// Half the energy of group A in the field of group B, and the force on A. With AA_flag, both are
/// the atoms in both groups. The compute takes off the self-energy.
void KSpace1P::compute_group_group(int groupbit_A, int groupbit_B, int AA_flag)
{
  if (!AA_flag) evaluate({});    // places the charges for both calls
  const std::vector<double> &q = sites->charges().charge;
  const int both = AA_flag ? groupbit_A | groupbit_B : 0;
  const auto charge_in = [&](std::size_t site, int bits) {
    return (atom->mask[sites->owner(site)] & bits) == bits ? q[site] : 0.0;
  };

  group_charges.resize(q.size());
  for (std::size_t site = 0; site < q.size(); ++site)
    group_charges[site] = charge_in(site, groupbit_B | both);
  const std::vector<se1p::Field> &fields =
      *setting.guarded([&] { return &solver->fields_of(group_charges); });

  std::array<double, 4> sums{};
  for (std::size_t site = 0; site < q.size(); ++site) {
    const double factor = force->qqrd2e * scale * charge_in(site, groupbit_A | both);
    for (int axis = 0; axis < 3; ++axis) sums[axes[axis]] += factor * fields[site].electric[axis];
    sums[3] += 0.5 * factor * fields[site].potential;
    // The compute takes off a self-energy with the g_ewald of the run's start.
    if (AA_flag)
      sums[3] += 0.5 * factor * q[site] *
          (se1p::self_potential(g_ewald) - se1p::self_potential(initial_g_ewald));
  }
  MPI_Allreduce(MPI_IN_PLACE, sums.data(), 4, MPI_DOUBLE, MPI_SUM, world);
  std::copy_n(sums.begin(), 3, f2group);
  e2group = sums[3];
}

double KSpace1P::memory_usage()
{
  const double doubles = static_cast<double>(group_charges.capacity()) + maxeatom + 7.0 * maxvatom;
  return sites->memory_usage() + doubles * sizeof(double) +
      (solver ? static_cast<double>(solver->memory_bytes()) : 0.0);
}

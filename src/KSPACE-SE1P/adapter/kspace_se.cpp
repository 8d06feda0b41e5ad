// SPDX-License-Identifier: GPL-2.0-or-later

#include "adapter/kspace_se.h"

#include "adapter/bond_checks.h"
#include "adapter/pair_simd.h"
#include "core/green/kernel.h"
#include "core/green/splitting.h"
#include "core/math/text.h"
#include "core/tuning/energy_tolerance.h"
#include "core/tuning/fixed_settings.h"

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
#include <numeric>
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

KSpaceSE::KSpaceSE(LAMMPS *lmp, const Family &family, std::unique_ptr<ChargeSites> sites) :
    KSpace(lmp), family(family), setting(lmp), sites(std::move(sites)), log(lmp), choice(lmp),
    pairs(lmp), anchor(lmp), pair_error(lmp), stock_xi(lmp)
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

KSpaceSE::~KSpaceSE() { retire(); }

void KSpaceSE::retire()
{
  solver.reset();
  choice.retire();
  if (modify && modify->get_fix_by_id(report_fix)) modify->delete_fix(report_fix);
}

void KSpaceSE::settings(int narg, char **arg)
{
  if (narg != 1)
    error->all(FLERR, setting.subject() + " takes one argument, the accuracy, such as 1.0e-5");
  if (!utils::is_double(arg[0]) || !(std::strtod(arg[0], nullptr) > 0.0))
    error->all(FLERR,
               text(setting.subject(),
                    " needs a positive number as its accuracy, such as 1.0e-5, not ", arg[0]));
  accuracy_relative = utils::numeric(FLERR, arg[0], false, lmp);
}

double KSpaceSE::positive_value(int narg, char **arg) const
{
  if (narg < 2 || !utils::is_double(arg[1]) || !(std::strtod(arg[1], nullptr) > 0.0))
    error->all(FLERR, text("Kspace_modify ", arg[0], " must be followed by a positive number"));
  return utils::numeric(FLERR, arg[1], false, lmp);
}

int KSpaceSE::modify_param(int narg, char **arg)
{
  if (choice.take_keyword(narg, arg)) return 2;
  if (strcmp(arg[0], "radius") != 0)
    error->all(FLERR,
               text(setting.subject(), " has no kspace_modify keyword ", arg[0],
                    ": see the manual for those it has"));
  radius = positive_value(narg, arg);
  has_radius = true;
  return 2;
}

double KSpaceSE::request() const
{
  return accuracy_absolute > 0.0 ? accuracy_absolute : accuracy_relative * two_charge_force;
}

void KSpaceSE::tighten(se1p::Settings &wanted)
{
  // The stock pair styles can still meet this.
  constexpr double least_accuracy = 3.0e-6;
  // With the G vector of the stock style, only a longer cutoff lowers the error at little cost.
  const bool is_bound = !replaced_style().empty() && !choice.keeper().empty() &&
      choice.shares_are_seen() && (choice.total_depends() || !choice.may_lengthen_for_xi());
  if (!is_bound && se1p::fixes_at_most(wanted, se1p::Fixed::window))
    wanted.tolerance = se1p::energy_tolerance(
        se1p::Communicator(world), sites->expected_charges(), cell(), wanted,
        least_accuracy * two_charge_force / qqrd2e, solver ? solver->settings().tolerance : 0.0);
  accuracy = wanted.tolerance * qqrd2e;
}

se1p::Settings KSpaceSE::current_settings()
{
  bigint mine = static_cast<bigint>(sites->charges().size()), all = 0;
  MPI_Allreduce(&mine, &all, 1, MPI_LMP_BIGINT, MPI_SUM, world);

  se1p::Settings wanted;
  wanted.cutoff = setting.coulomb_cutoff();
  wanted.tolerance = request() / qqrd2e;
  wanted.radius = radius;
  wanted.xi = gewaldflag ? g_ewald : 0.0;
  wanted.threads = comm->nthreads;
  if (all == 0) wanted.filling = setting.usual_liquid();
  configure(wanted);
  return wanted;
}

const SplitChoice &KSpaceSE::review_split()
{
  choice.review_input(adjust_cutoff_flag != 0);
  return choice;
}

void KSpaceSE::allow_for_simd(se1p::Settings &wanted, const std::vector<PairSimd *> &fast)
{
  if (fast.empty()) return;
  wanted.single_precision =
      std::all_of(fast.begin(), fast.end(), std::mem_fn(&PairSimd::may_be_mixed));
  if (std::any_of(fast.begin(), fast.end(), std::mem_fn(&PairSimd::may_be_mixed)))
    wanted.pair_rounding = PairSimd::rounding_share * wanted.tolerance;
}

// What can see the split must see the one that the script has without the suffix.
double KSpaceSE::choose_split(se1p::Settings &wanted)
{
  const se1p::Charges &charges = sites->expected_charges();
  const std::string keeper = choice.keeper();
  const bool is_open = wanted.xi == 0.0, stands_in = !replaced_style().empty();
  double xi = 0.0;
  if (is_open && stands_in && !keeper.empty() && wanted.filling.number_density == 0.0)
    wanted.xi = xi = stock_g_ewald();
  else if (is_open && !stands_in && pairs.has_simd_style())
    xi = stock_xi.for_run(wanted, charges, cell(), solver ? solver->report().xi : 0.0,
                          !keeper.empty());
  allow_for_simd(wanted, pairs.fast_styles());
  // Writing a file must not change the parameters, or differences between runs would show it.
  if (solver && Shortcuts(lmp).only_writes_file()) {
    wanted.single_precision = solver->settings().single_precision;
    wanted.pair_rounding = solver->settings().pair_rounding;
  }
  choice.choose(wanted, charges, cell(), real_space_cutoff());

  const bool has_stock_xi = stands_in && xi > 0.0;
  log.keeper_of_xi = has_stock_xi && choice.shares_are_seen() ? keeper : "";
  if (has_stock_xi && !choice.total_depends()) {
    // That G vector may be too small for the request, and there is no harm in making up for it.
    wanted.xi = 0.0;
    choice.lengthen_for(xi, wanted, charges, cell());
  }
  return xi;
}

void KSpaceSE::start_solver()
{
  review_split();
  se1p::Settings wanted = current_settings();
  const double xi = setting.guarded([&] {
    tighten(wanted);
    return choose_split(wanted);
  });
  log.start(setting.subject(), qqrd2e, two_charge_force, request());
  log.write_tolerance(wanted.tolerance);
  if (choice.advice()) log.warn_of_short_cutoff(*choice.advice());
  tune(wanted, xi);
  if (log.keeper_of_xi.empty()) g_ewald = solver->adopt_xi();
  if (!replaced_style().empty() && g_ewald == xi)
    log.write_kept_split(replaced_style(), choice.keeper(),
                         wanted.cutoff == setting.coulomb_cutoff());
  initial_g_ewald = g_ewald;
  is_for_single_point = !wanted.single_precision && Shortcuts(lmp).is_single_point();
  earlier = {};
  log_parameters();
  log.warn(*solver);
}

void KSpaceSE::tune(se1p::Settings wanted, double xi)
{
  if (pair_error.init(wanted, pairs.fast_styles())) wanted.pair_error = &pair_error;
  setting.guarded([&] {
    // A solver that is kept also keeps its parameters while they fit, so runs join smoothly.
    if (!solver || !(solver->settings() == wanted))
      solver = std::make_unique<se1p::Solver>(world, wanted);
    g_ewald = solver->tune(sites->expected_charges(), cell(), xi).xi;
  });
  reviewed_retunings = 0;
}

void KSpaceSE::review_cutoff()
{
  const se1p::History history = solver->history();
  if (std::exchange(reviewed_retunings, history.retunings) >= history.retunings ||
      !holder_of_xi().empty())
    return;
  se1p::Settings wanted = solver->settings();
  if (!setting.guarded([&] { return choice.choose_again(wanted, sites->charges(), cell()); }))
    return;
  earlier.add(history);
  tune(wanted, 0.0);
  pairs.restart();
  log.write_new_cutoff(wanted.cutoff);
}

// A run with "pre no" is not initialized, and would keep the double precision of a single point.
void KSpaceSE::review_precision()
{
  if (!is_for_single_point || Shortcuts(lmp).is_single_point()) return;
  is_for_single_point = false;
  se1p::Settings wanted = solver->settings();
  allow_for_simd(wanted, pairs.fast_styles());
  if (wanted == solver->settings()) return;
  earlier.add(solver->history());
  tune(wanted, g_ewald);
}

void KSpaceSE::init()
{
  if (comm->me == 0) utils::logmesg(lmp, text(family.title, " initialization ...\n"));

  setting.refuse(setting.about_box(family.singly_periodic));
  axes = SolverAxes(*domain);
  setting.refuse(setting.about_simulation());
  check_other_styles();
  check_boundaries();
  if (has_radius && axes.periods() != 1)
    error->all(FLERR, "Kspace_modify radius has a meaning with one periodic axis only: remove it");
  // Compute group/group divides the term of a 3d background by a volume that includes this factor.
  slab_volfactor = axes.periods() == 3 ? 1.0 : std::numeric_limits<double>::infinity();
  if (gewaldflag && !(g_ewald > 0.0))
    error->all(FLERR, "Kspace_modify gewald must be positive, or 0 to have it chosen");
  if (accuracy_absolute == 0.0)
    error->all(FLERR,
               "Kspace_modify force must be positive, or negative to use the relative accuracy");

  two_charge();
  accuracy = request();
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
  anchor.init(axes, sites->constant_groups());
  place_on_grid();
  start_solver();
  pairs.clear_cutoffs();
}

void KSpaceSE::check_boundaries()
{
  setting.guarded([this] {
    const BondChecks bonds(lmp, axes);
    bonds.check_split_molecules(setting.coulomb_cutoff(), setting.subject());
    for (int axis = axes.open_axes(); axis < 3; ++axis)
      log.warn_of_short_period(bonds.overlong_special_pair(cell(), axis), cell().period(axis));
  });
  if (slabflag || wireflag)
    error->all(FLERR,
               setting.subject() +
                   " needs no vacuum correction: remove kspace_modify slab and wire");
}

void KSpaceSE::review_pair_style()
{
  if (!solver) return;
  std::vector<double> charged(atom->ntypes + 1);
  for (std::size_t site = 0; site < sites->charges().size(); ++site)
    ++charged[atom->type[sites->owner(site)]];
  MPI_Allreduce(MPI_IN_PLACE, charged.data(), atom->ntypes + 1, MPI_DOUBLE, MPI_SUM, world);
  log.warn_of_uncovered(pairs.types_with(0, charged));
  if (!choice.review_pair_style(charged)) return;
  if (comm->me == 0)
    utils::logmesg(lmp, text(family.title, " initialization, for the pair style as it is ...\n"));
  start_solver();
  pairs.restart();
}

void KSpaceSE::check_other_styles() const
{
  setting.refuse(setting.about_pair_style(tip4pflag, family.name));
  if (const Fix *fix = setting.electrode_fix())
    error->all(FLERR,
               text(setting.subject(), " cannot be used with fix ", fix->style,
                    ": use kspace_style ", family.singly_periodic ? "se1p" : "se", "/electrode"));
}

void KSpaceSE::log_parameters() const
{
  if (comm->me != 0) return;
  const se1p::Report &report = solver->report();
  utils::logmesg(lmp,
                 text(std::setprecision(8),
                      axes.periods() == 1 ? "  periodic axis = " : "  periodic axes = ",
                      axes.periodic_names(), "\n", "  G vector (1/distance) = ", report.xi, "\n",
                      choice.describe(solver->settings()), describe(report)));
  log.write_accuracy(report);
  if (const std::string faster = pairs.unused_simd_style(); !faster.empty())
    utils::logmesg(lmp, text("  pair style ", faster, " is several times faster: use -sf simd\n"));
}

void KSpaceSE::post_run()
{
  if (!solver) return;
  earlier.add(solver->history());
  log.write_history(family.title, *solver, std::exchange(earlier, {}),
                    pairs.rounding_error() / qqrd2e);
  reviewed_retunings = 0;
  solver->clear_history();
}

void KSpaceSE::collect_sites()
{
  if (!solver || SolverAxes(*domain) != axes)
    error->all(FLERR,
               setting.subject() + " is not initialized for this box: run once without pre no");
  if (domain->triclinic) setting.refuse(setting.about_box(false));
  place_on_grid();
  sites->displace(axes);
}

void KSpaceSE::place_on_grid()
{
  sites->collect(axes, anchor.follow(solver ? solver->report().grid : std::array<int, 3>{}));
  sites->mark_anchors(anchor);
}

const se1p::Result &KSpaceSE::evaluate(const se1p::Wanted &wanted)
{
  collect_sites();
  const se1p::Result *result =
      setting.guarded([&] { return &solver->evaluate(sites->charges(), cell(), wanted); });
  log.warn(*solver);
  return *result;
}

std::string KSpaceSE::holder_of_xi() const
{
  if (!log.keeper_of_xi.empty()) return log.keeper_of_xi;
  const std::string stuck = pairs.unable_to_restart();
  return stuck.empty() ? "" : "pair style " + stuck;
}

/// The pair style has done this step's sum with the old value, which the solver has allowed for.
void KSpaceSE::adopt_xi()
{
  if (const std::string holder = holder_of_xi(); !holder.empty()) {
    log.warn_of_held_xi(holder, solver->report().next_xi);
    return;
  }
  g_ewald = solver->adopt_xi();
  pairs.restart();
}

void KSpaceSE::compute(int eflag, int vflag)
{
  ev_init(eflag, vflag);
  const se1p::Result &result = evaluate({eflag_global != 0, vflag_global != 0, vflag_atom != 0});
  const double unit = force->qqrd2e * scale;
  const std::vector<double> &q = sites->charges().charge;
  const std::array<int, 6> component = axes.tensor_order();

  if (eflag_global) energy = unit * result.energy;
  if (vflag_global)
    for (int c = 0; c < 6; ++c) virial[component[c]] = unit * result.virial[c];

  // Where each site is an anchor and sits on its atom, one pass over the forces serves both.
  const bool in_one_pass = anchor.takes_all() && !tip4pflag;
  const se1p::Vec3 share = anchor.share_of(result.net_force, unit),
                   common = in_one_pass ? axes.turned(share.data()) : se1p::Vec3{};
  sites->deal(comm->nthreads,
              [unit, common, axes = axes, q = q.data(), fields = result.fields.data(),
               f = atom->f](std::size_t site, int i, double weight) {
                const double factor = weight * unit * q[site];
                for (int axis = 0; axis < 3; ++axis)
                  f[i][axes[axis]] += factor * fields[site].electric[axis] - common[axis];
              });
  if (!in_one_pass) anchor.take_off(share, *sites);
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
  review_cutoff();
  review_precision();
}

/// Half the energy of group A in the field of group B, and the force on A. With AA_flag, both are
/// the atoms in both groups. The compute takes off the self-energy.
void KSpaceSE::compute_group_group(int groupbit_A, int groupbit_B, int AA_flag)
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

  // With three periods, the compute adds the term of the background itself.
  double background = 0.0;
  if (axes.periods() == 3) {
    background = se1p::gauge_offset(initial_g_ewald, radius, cell()) *
        std::accumulate(group_charges.begin(), group_charges.end(), 0.0);
    MPI_Allreduce(MPI_IN_PLACE, &background, 1, MPI_DOUBLE, MPI_SUM, world);
  }

  // The compute takes off a Gaussian's self-energy, with the g_ewald of the run's start.
  const double own_share = se1p::Splitting(solver->settings(), g_ewald).self_potential() -
      se1p::Splitting(initial_g_ewald).self_potential();
  std::array<double, 4> sums{};
  for (std::size_t site = 0; site < q.size(); ++site) {
    const double factor = force->qqrd2e * scale * charge_in(site, groupbit_A | both);
    for (int axis = 0; axis < 3; ++axis) sums[axes[axis]] += factor * fields[site].electric[axis];
    sums[3] += 0.5 * factor * (fields[site].potential - background);
    if (AA_flag) sums[3] += 0.5 * factor * q[site] * own_share;
  }
  MPI_Allreduce(MPI_IN_PLACE, sums.data(), 4, MPI_DOUBLE, MPI_SUM, world);
  std::copy_n(sums.begin(), 3, f2group);
  e2group = sums[3];
}

double KSpaceSE::memory_usage()
{
  const double doubles = static_cast<double>(group_charges.capacity()) + maxeatom + 7.0 * maxvatom;
  return sites->memory_usage() + doubles * sizeof(double) +
      (solver ? static_cast<double>(solver->memory_bytes()) : 0.0);
}

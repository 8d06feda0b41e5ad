// SPDX-License-Identifier: GPL-2.0-or-later

#include "fix_shake_simd.h"

#include "core/math/instruction_set.h"
#include "core/math/text.h"
#include "host/arguments.h"
#include "host/fix_list.h"
#include "host/optional_members.h"
#include "plan/planner.h"

#include "atom.h"
#include "comm.h"
#include "domain.h"
#include "error.h"
#include "force.h"
#include "modify.h"
#include "update.h"

#include <algorithm>
#include <cmath>

using namespace LAMMPS_NS;

static const char *const helper_id = "SE1P_SHAKE", *const helper_style = "SE1P/SHAKE";

FixShakeSimd::FixShakeSimd(LAMMPS *lmp, int narg, char **arg) :
    Fix(lmp, narg, arg), words(arg, arg + narg), clusters(lmp)
{
  comm_forward = 3;
  comm_reverse = 1;
  if (words[2] != helper_style) return;
  const Fix *served = narg == 7 ? modify->get_fix_by_id(arg[3]) : nullptr;
  if (!served || std::string(served->style) != "shake")
    error->all(FLERR, "Fix SE1P/SHAKE is for internal use: use fix shake/simd");
  serve(*served, 4);
}

void FixShakeSimd::serve(const Fix &served, std::size_t first)
{
  tolerance = utils::numeric(FLERR, words[first], false, lmp);
  iterations = utils::inumeric(FLERR, words[first + 1], false, lmp);
  statistics_every = utils::inumeric(FLERR, words[first + 2], false, lmp);
  stock_id = served.id;
  stock_instance = instance_of(served);
}

bool FixShakeSimd::is_next_to(const Fix *other) const
{
  const std::vector<Fix *> &fixes = modify->get_fix_list();
  const auto there = std::find(fixes.begin(), fixes.end(), other);
  return there != fixes.end() && std::abs(there - std::find(fixes.begin(), fixes.end(), this)) == 1;
}

// The stock fix must get the place in the order of the fixes that this one has, or one next to it.
void FixShakeSimd::post_constructor()
{
  if (words[2] == helper_style) return;
  std::vector<std::string> command = words;
  command[2] = "shake";
  std::vector<char *> arguments = arguments_of(command);
  const int count = static_cast<int>(arguments.size());

  Fix *earlier = modify->get_fix_by_id(helper_id);
  const bool is_last = modify->get_fix_list().back() == this;
  if (!is_last && !is_next_to(earlier)) {
    // This replaces a fix shake that had no helper, and there is no second place.
    if (!allows_self_replacement())
      error->all(FLERR,
                 "Fix shake/simd cannot replace a fix that was defined without the suffix: use "
                 "unfix first");
    if (comm->me == 0)
      utils::logmesg(lmp,
                     "Fix shake/simd runs as shake, because it replaces a fix that was defined "
                     "without the suffix\n");
    const char *const name = "SE1P_SHAKE_REPLACED";
    rename_fix(*this, name, helper_style);
    modify->replace_fix(name, count, arguments.data(), 0);    // deletes this object
    return;
  }

  const char *const earlier_id = "SE1P_SHAKE_EARLIER";
  if (earlier) rename_fix(*earlier, earlier_id, earlier->style);
  rename_fix(*this, helper_id, helper_style);
  set_stages(*modify, *this, setmask());    // LAMMPS would not, after an error or a deletion
  if (earlier && is_last) modify->delete_fix(earlier_id);
  if (is_last)
    modify->add_fix(count, arguments.data(), 0);
  else
    modify->replace_fix(earlier_id, count, arguments.data(), 0);
  serve(*modify->get_fix_by_id(words[0]), 3);
}

// LAMMPS notes whom to call after all fixes are initialized. The stock fix lacks its post_force
// only until then, so it is whole whenever the script goes on.
void FixShakeSimd::init()
{

  stock = nullptr;
  listed = false;
  Fix *served = modify->get_fix_by_id(stock_id);
  if (!served || instance_of(*served) != stock_instance || std::string(served->style) != "shake")
    return;
  set_stages(*modify, *served, served->setmask());
  Planner::explain_stock_run(lmp);
  if (update->whichflag != 1) return;

  std::string reason = obstacle(*served);
  if (reason.empty() &&
      !(stock_instance && set_stages(*modify, *served, served->setmask() & ~FixConst::POST_FORCE)))
    reason = "this version of LAMMPS";
  if (comm->me == 0)
    utils::logmesg(
        lmp,
        reason.empty()
            ? se1p::text("Fix shake/simd: instruction set ", se1p::instruction_set(), "\n")
            : se1p::text("Fix shake/simd runs as shake, because of ", reason, "\n"));
  if (!reason.empty()) return;
  stock = served;
  clusters.start_run();
  comparison = Comparison::untried;
}

std::string FixShakeSimd::obstacle(const Fix &served) const
{
  if (!utils::strmatch(update->integrate_style, "^verlet"))
    return se1p::text("run_style ", update->integrate_style);
  if (!is_next_to(&served)) return "the order of the fixes";
  if (served.peratom_flag) return "its per-atom output";
  // That can change an angle, and the stock fix would keep the old one until the next run.
  return modify->get_fix_by_style("^adapt").empty() ? "" : "fix adapt";
}

void FixShakeSimd::setup(int /*vflag*/)
{
  listed = false;
  if (stock) set_stages(*modify, *stock, stock->setmask());
}

bool FixShakeSimd::needs_stock(int vflag) const
{
  const bigint step = update->ntimestep;
  return comparison == Comparison::differs || (vflag & (VIRIAL_ATOM | VIRIAL_CENTROID)) != 0 ||
      update->eflag_atom == step || (statistics_every != 0 && step % statistics_every == 0);
}

void FixShakeSimd::post_force(int vflag)
{
  if (!stock) return;
  if (needs_stock(vflag)) return stock->post_force(vflag);
  if (comparison == Comparison::untried) return compare_with_stock(vflag);
  const bool with_virial = vflag != 0 && stock->thermo_virial != 0;
  const se1p::ShakeTotals totals = add_forces(with_virial);
  if (with_virial) std::copy_n(totals.virial.begin(), 6, stock->virial);
  if (totals.singular)
    error->one(FLERR, "Shake determinant = 0.0: a cluster has collapsed to a line");
  if (totals.out_of_reach)
    error->warning(FLERR, "Shake determinant < 0.0: a bond turns too far in one step");
}

se1p::ShakeStep FixShakeSimd::next_step(bool with_virial) const
{
  return {atom->x[0],
          atom->v[0],
          atom->f[0],
          atom->rmass ? atom->rmass : atom->mass,
          atom->rmass ? nullptr : atom->type,
          atom->nlocal,
          ghost_moves.data(),
          update->dt,
          update->dt * update->dt * force->ftm2v,
          tolerance,
          iterations,
          with_virial};
}

void FixShakeSimd::list_clusters()
{
  clusters.build(*stock);
  listed = true;
  if (comm->nprocs == 1) return;
  ghost_moves.resize(atom->nghost);
  routes.start(atom->nlocal, atom->nghost);
  clusters.for_atoms([this](int i) { routes.request(i); });
  comm->reverse_comm(this);
  routes.finish();
}

se1p::ShakeTotals FixShakeSimd::add_forces(bool with_virial)
{
  if (!listed) list_clusters();
  if (comm->nprocs > 1) comm->forward_comm(this);
  return clusters.add_forces(next_step(with_virial));
}

/// Leaves the stock fix's forces, and decides who computes them for the rest of the run. That
/// guards against a version of LAMMPS whose fix keeps or solves its clusters in another way.
void FixShakeSimd::compare_with_stock(int vflag)
{
  const se1p::ShakeStep step = next_step(false);
  const std::size_t values = std::size_t{3} * step.own;
  std::vector<double> other(step.forces, step.forces + values);
  add_forces(false);
  std::swap_ranges(other.begin(), other.end(), step.forces);
  stock->post_force(vflag);

  // The stock fix rounds the positions after the step.
  double extent = 0.0;
  for (int axis = 0; axis < 3; ++axis)
    extent = std::max({extent, std::abs(domain->boxlo[axis]), std::abs(domain->boxhi[axis])});
  int mine = 0, differs = 0;
  for (std::size_t n = 0; n < values; ++n) {
    const double reach = step.kick * step.inverse_mass(static_cast<int>(n / 3));
    if (!(reach * std::abs(other[n] - step.forces[n]) <= 1.0e-11 * extent)) mine = 1;
  }
  MPI_Allreduce(&mine, &differs, 1, MPI_INT, MPI_MAX, world);
  comparison = differs ? Comparison::differs : Comparison::agrees;
  if (differs && comm->me == 0)
    error->warning(FLERR, "Fix shake/simd differs from fix shake, which takes over for this run");
}

int FixShakeSimd::pack_forward_comm(int /*count*/, int *list, double *buffer, int /*pbc_flag*/,
                                    int * /*pbc*/)
{
  const se1p::ShakeStep step = next_step(false);
  double *end = buffer;
  routes.for_sent(list, [&](int i) { end = std::copy_n(step.free_move(i).data(), 3, end); });
  return static_cast<int>(end - buffer);
}

void FixShakeSimd::unpack_forward_comm(int count, int first, double *buffer)
{
  routes.for_received(count, first, [&](int i) {
    std::copy_n(buffer, 3, ghost_moves[i - atom->nlocal].data());
    buffer += 3;
  });
}

double FixShakeSimd::memory_usage()
{
  return static_cast<double>(se1p::bytes_of(clusters, routes, ghost_moves));
}

// SPDX-License-Identifier: GPL-2.0-or-later

#include "fix_se1p_shake.h"

#include "core/math/instruction_set.h"
#include "core/math/numerics.h"
#include "core/math/text.h"
#include "core/parallel/threads.h"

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

namespace {

/// Names the list of the fixes whose post_force LAMMPS calls. It is made anew for each run.
struct PostForceTurns : Modify {
  using Modify::list_post_force;
  using Modify::n_post_force;
};

}    // namespace

FixSE1PShake::FixSE1PShake(LAMMPS *lmp, int narg, char **arg) : Fix(lmp, narg, arg), clusters(lmp)
{
  const Fix *served = narg == 7 ? modify->get_fix_by_id(arg[3]) : nullptr;
  if (!served || std::string(served->style) != "shake")
    error->all(FLERR, "Fix SE1P/SHAKE is for internal use: use fix shake/simd");
  stock_instance = served->*(&FixSE1PShake::instance_me);
  tolerance = utils::numeric(FLERR, arg[4], false, lmp);
  iterations = utils::inumeric(FLERR, arg[5], false, lmp);
  statistics_every = utils::inumeric(FLERR, arg[6], false, lmp);
  comm_forward = 3;
}

// NOLINTNEXTLINE(modernize-use-equals-default): the destructors of LAMMPS are not noexcept
FixSE1PShake::~FixSE1PShake() noexcept {}

void FixSE1PShake::init()
{
  stock = nullptr;
  if (update->whichflag != 1) return;
  for (Fix *other : modify->get_fix_list())
    if (other->*(&FixSE1PShake::instance_me) == stock_instance) stock = other;
  if (!stock) return;
  const std::string reason = obstacle();
  if (comm->me == 0)
    utils::logmesg(
        lmp,
        reason.empty()
            ? se1p::text("Fix shake/simd: instruction set ", se1p::instruction_set(), "\n")
            : se1p::text("Fix shake/simd runs as shake, because of ", reason, "\n"));
  if (!reason.empty()) stock = nullptr;
  if (stock) clusters.start_run();
  trust = Trust::untried;
}

std::string FixSE1PShake::obstacle() const
{
  if (!utils::strmatch(update->integrate_style, "^verlet"))
    return se1p::text("run_style ", update->integrate_style);
  if (stock->peratom_flag) return "its per-atom output";
  // That can change an angle, and the stock fix would keep the old one until the next run.
  return modify->get_fix_by_style("^adapt").empty() ? "" : "fix adapt";
}

void FixSE1PShake::setup(int /*vflag*/)
{
  listed = false;
  if (!stock) return;
  const std::vector<Fix *> &fixes = modify->get_fix_list();
  const auto place_of = [&](const Fix *fix) {
    return static_cast<int>(std::find(fixes.begin(), fixes.end(), fix) - fixes.begin());
  };
  int *turns = modify->*(&PostForceTurns::list_post_force);
  std::replace(turns, turns + modify->*(&PostForceTurns::n_post_force), place_of(stock),
               place_of(this));
}

bool FixSE1PShake::needs_stock(int vflag) const
{
  const bigint step = update->ntimestep;
  return trust == Trust::differs || (vflag & (VIRIAL_ATOM | VIRIAL_CENTROID)) != 0 ||
      update->eflag_atom == step || (statistics_every != 0 && step % statistics_every == 0);
}

void FixSE1PShake::post_force(int vflag)
{
  if (needs_stock(vflag)) return stock->post_force(vflag);
  if (trust == Trust::untried) return compare_with_stock(vflag);
  const bool with_virial = vflag != 0 && stock->thermo_virial != 0;
  const se1p::ShakeTotals totals = add_forces(with_virial);
  if (with_virial) std::copy_n(totals.virial.begin(), 6, stock->virial);
  if (totals.singular)
    error->one(FLERR, "Shake determinant = 0.0: a cluster has collapsed to a line");
  if (totals.out_of_reach)
    error->warning(FLERR, "Shake determinant < 0.0: a bond turns too far in one step");
}

se1p::ShakeStep FixSE1PShake::next_step(bool with_virial) const
{
  return {atom->x[0],
          atom->v[0],
          atom->f[0],
          atom->rmass ? atom->rmass : atom->mass,
          atom->rmass ? nullptr : atom->type,
          atom->nlocal,
          ghost_moves.data(),
          update->dt,
          se1p::square(update->dt) * force->ftm2v,
          tolerance,
          iterations,
          with_virial};
}

se1p::ShakeTotals FixSE1PShake::add_forces(bool with_virial)
{
  if (!listed) clusters.build(*stock);
  listed = true;
  if (comm->nprocs > 1) {
    ghost_moves.resize(atom->nghost);
    comm->forward_comm(this);
  }
  const se1p::ShakeStep step = next_step(with_virial);
  se1p::ShakeTotals totals;
  se1p::in_parallel(
      comm->nthreads,
      [&](int part) {
        se1p::ShakeTotals mine;
        for (std::size_t shape = 0; shape < se1p::shake_shapes; ++shape) {
          const std::vector<se1p::ShakeCluster> &all = clusters.by_shape[shape];
          const se1p::Range range = se1p::share_of(all.size(), part, comm->nthreads);
          mine.add(se1p::shake(static_cast<se1p::ShakeShape>(shape), all.data() + range.begin,
                               range.size(), step));
        }
        return mine;
      },
      [&](const se1p::ShakeTotals &part) { totals.add(part); });
  return totals;
}

/// Leaves the stock fix's forces, and decides who computes them for the rest of the run. That
/// guards against a version of LAMMPS whose fix keeps or solves its clusters in another way.
void FixSE1PShake::compare_with_stock(int vflag)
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
  trust = differs ? Trust::differs : Trust::agrees;
  if (differs && comm->me == 0)
    error->warning(FLERR, "Fix shake/simd differs from fix shake, which takes over for this run");
}

int FixSE1PShake::pack_forward_comm(int count, int *list, double *buffer, int /*pbc_flag*/,
                                    int * /*pbc*/)
{
  const se1p::ShakeStep step = next_step(false);
  for (int n = 0; n < count; ++n) buffer = std::copy_n(step.free_move(list[n]).data(), 3, buffer);
  return 3 * count;
}

void FixSE1PShake::unpack_forward_comm(int count, int first, double *buffer)
{
  for (int n = 0; n < count; ++n, buffer += 3)
    std::copy_n(buffer, 3, ghost_moves[first - atom->nlocal + n].data());
}

double FixSE1PShake::memory_usage()
{
  return static_cast<double>(clusters.memory_bytes() + se1p::bytes_of(ghost_moves));
}

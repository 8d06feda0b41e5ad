// SPDX-License-Identifier: GPL-2.0-or-later

#include "pair_coul_long_exact.h"

#include "core/green/splitting.h"
#include "core/math/text.h"
#include "core/screened_coulomb.h"

#include "atom.h"
#include "comm.h"
#include "error.h"
#include "force.h"
#include "kspace.h"
#include "memory.h"
#include "neigh_list.h"
#include "neighbor.h"

#include <algorithm>
#include <cstring>

using namespace LAMMPS_NS;

namespace {

/// The layout in restart files. Version 1 is: the version (int) and the cutoff (double); then, for
/// each type i, the flags (int) and the scale factors (double) of the pairs with j >= i.
constexpr int restart_version = 1;

}    // namespace

PairCoulLongExact::PairCoulLongExact(LAMMPS *lmp) : Pair(lmp), omp_bonded(lmp)
{
  ewaldflag = pppmflag = 1;
  ncoultablebits = 0;
}

PairCoulLongExact::~PairCoulLongExact()
{
  if (!allocated) return;
  memory->destroy(setflag);
  memory->destroy(cutsq);
  memory->destroy(scale);
}

void PairCoulLongExact::allocate()
{
  const int size = atom->ntypes + 1;
  memory->create(setflag, size, size, "pair:setflag");
  memory->create(cutsq, size, size, "pair:cutsq");
  memory->create(scale, size, size, "pair:scale");
  std::fill_n(setflag[0], size * size, 0);
  std::fill_n(scale[0], size * size, 1.0);
  allocated = 1;
}

void PairCoulLongExact::settings(int narg, char **arg)
{
  if (narg == 1) cut_coul = utils::numeric(FLERR, arg[0], false, lmp);
  if (narg != 1 || !(cut_coul > 0.0))
    error->all(FLERR, "Pair style coul/long/exact takes one argument, a positive cutoff");
}

void PairCoulLongExact::coeff(int narg, char **arg)
{
  if (narg != 2)
    error->all(FLERR,
               "Pair style coul/long/exact has no coefficients: give only the two atom types");
  if (!allocated) allocate();
  int ilo = 0, ihi = 0, jlo = 0, jhi = 0;
  utils::bounds(FLERR, arg[0], 1, atom->ntypes, ilo, ihi, error);
  utils::bounds(FLERR, arg[1], 1, atom->ntypes, jlo, jhi, error);
  if (ilo > jhi)
    error->all(FLERR, "Pair_coeff for coul/long/exact selects no pair: give the lower type first");
  for (int i = ilo; i <= ihi; ++i)
    for (int j = std::max(i, jlo); j <= jhi; ++j) {
      setflag[i][j] = 1;
      scale[i][j] = 1.0;
    }
}

void PairCoulLongExact::init_style()
{
  if (!atom->q_flag)
    error->all(
        FLERR,
        "Pair style coul/long/exact requires atom attribute q: use atom_style charge or full");
  if (!force->kspace)
    error->all(FLERR, "Pair style coul/long/exact requires a kspace style, such as se1p");
  g_ewald = force->kspace->g_ewald;
  omp_bonded.init();
  neighbor->add_request(this);
}

double PairCoulLongExact::init_one(int i, int j)
{
  scale[j][i] = scale[i][j];
  return cut_coul;
}

std::size_t PairCoulLongExact::find_near(int i)
{
  const int *entries = list->firstneigh[i];
  const int candidates = list->numneigh[i];
  if (const std::size_t room = candidates + se1p::screened_coulomb_padding;
      near.entry.size() < room) {
    near.entry.resize(2 * room);
    for (auto *values : {&near.rsq, &near.energy, &near.force}) values->resize(2 * room);
  }

  // Every candidate is written and only the near ones are kept: a branch would be a coin toss.
  const double *x = atom->x[0];
  const double xi = atom->x[i][0], yi = atom->x[i][1], zi = atom->x[i][2];
  const double cut_coulsq = cut_coul * cut_coul;
  int *kept = near.entry.data();
  double *kept_rsq = near.rsq.data();
  std::size_t count = 0;
  for (int n = 0; n < candidates; ++n) {
    const int entry = entries[n];
    const double *xj = x + std::size_t{3} * (entry & NEIGHMASK);
    const double dx = xi - xj[0], dy = yi - xj[1], dz = zi - xj[2];
    const double rsq = dx * dx + dy * dy + dz * dz;
    kept[count] = entry;
    kept_rsq[count] = rsq;
    count += rsq < cut_coulsq ? 1 : 0;
  }
  std::fill_n(kept_rsq + count, se1p::screened_coulomb_padding, cut_coulsq);
  return count;
}

template <bool Tally, bool Newton> void PairCoulLongExact::add_forces(int i, std::size_t count)
{
  const double *x = atom->x[0], *q = atom->q, *scale_i = scale[atom->type[i]];
  const int *type = atom->type, *entries = near.entry.data();
  const double *forces = near.force.data();
  double *f = atom->f[0];
  const int nlocal = atom->nlocal;
  const double xi = atom->x[i][0], yi = atom->x[i][1], zi = atom->x[i][2],
               qi = force->qqrd2e * q[i];
  double fx = 0.0, fy = 0.0, fz = 0.0;

  for (std::size_t n = 0; n < count; ++n) {
    // The k-space sum includes bonded pairs in full; this takes off the part that is excluded.
    if (const int special = sbmask(entries[n]))
      se1p::scale_bare_coulomb(g_ewald, near.rsq[n], force->special_coul[special], near.energy[n],
                               near.force[n]);
    const int j = entries[n] & NEIGHMASK;
    const std::size_t at = std::size_t{3} * j;
    const double charges = qi * q[j] * scale_i[type[j]];
    const double fpair = charges * forces[n];
    const double dx = xi - x[at], dy = yi - x[at + 1], dz = zi - x[at + 2];
    fx += dx * fpair;
    fy += dy * fpair;
    fz += dz * fpair;
    if (Newton || j < nlocal) {
      f[at] -= dx * fpair;
      f[at + 1] -= dy * fpair;
      f[at + 2] -= dz * fpair;
    }
    if constexpr (Tally)
      ev_tally(i, j, nlocal, Newton, 0.0, charges * near.energy[n], fpair, dx, dy, dz);
  }
  atom->f[i][0] += fx;
  atom->f[i][1] += fy;
  atom->f[i][2] += fz;
}

void PairCoulLongExact::compute(int eflag, int vflag)
{
  ev_init(eflag, vflag);
  if (eflag_atom || vflag_atom) omp_bonded.check_per_atom();
  const bool newton = force->newton_pair != 0;
  const auto add = evflag ? (newton ? &PairCoulLongExact::add_forces<true, true>
                                    : &PairCoulLongExact::add_forces<true, false>)
                          : (newton ? &PairCoulLongExact::add_forces<false, true>
                                    : &PairCoulLongExact::add_forces<false, false>);
  for (int n = 0; n < list->inum; ++n) {
    const int i = list->ilist[n];
    if (atom->q[i] == 0.0) continue;
    const std::size_t count = find_near(i);
    se1p::screened_coulomb(g_ewald, count, near.rsq.data(), near.energy.data(), near.force.data());
    (this->*add)(i, count);
  }
  if (vflag_fdotr) virial_fdotr_compute();
}

double PairCoulLongExact::single(int i, int j, int itype, int jtype, double rsq, double factor_coul,
                                 double /*factor_lj*/, double &fforce)
{
  const se1p::PairTerms terms = se1p::Splitting(g_ewald).real_space(rsq, factor_coul);
  const double charges = force->qqrd2e * atom->q[i] * atom->q[j] * scale[itype][jtype];
  fforce = charges * terms.force;
  return charges * terms.energy;
}

void *PairCoulLongExact::extract(const char *name, int &dim)
{
  const bool is_scale = strcmp(name, "scale") == 0;
  dim = is_scale ? 2 : 0;
  if (is_scale) return static_cast<void *>(scale);
  return strcmp(name, "cut_coul") == 0 ? &cut_coul : nullptr;
}

template <class T> void PairCoulLongExact::read_values(FILE *fp, T *values, int count)
{
  if (comm->me == 0) utils::sfread(FLERR, values, sizeof(T), count, fp, nullptr, error);
  MPI_Bcast(values, static_cast<int>(count * sizeof(T)), MPI_BYTE, 0, world);
}

void PairCoulLongExact::write_restart_settings(FILE *fp)
{
  fwrite(&restart_version, sizeof(int), 1, fp);
  fwrite(&cut_coul, sizeof(double), 1, fp);
}

void PairCoulLongExact::read_restart_settings(FILE *fp)
{
  int version = 0;
  read_values(fp, &version, 1);
  if (version != restart_version)
    error->all(FLERR,
               se1p::text("The restart file has pair style coul/long/exact in format ", version,
                          ", which this release does not know: read it with the release that wrote "
                          "it, or a later one"));
  read_values(fp, &cut_coul, 1);
}

void PairCoulLongExact::write_restart(FILE *fp)
{
  write_restart_settings(fp);
  for (int i = 1; i <= atom->ntypes; ++i) {
    fwrite(&setflag[i][i], sizeof(int), atom->ntypes - i + 1, fp);
    fwrite(&scale[i][i], sizeof(double), atom->ntypes - i + 1, fp);
  }
}

void PairCoulLongExact::read_restart(FILE *fp)
{
  read_restart_settings(fp);
  allocate();
  for (int i = 1; i <= atom->ntypes; ++i) {
    read_values(fp, &setflag[i][i], atom->ntypes - i + 1);
    read_values(fp, &scale[i][i], atom->ntypes - i + 1);
  }
}

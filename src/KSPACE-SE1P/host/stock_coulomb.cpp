// SPDX-License-Identifier: GPL-2.0-or-later

#include "host/stock_coulomb.h"

#include "core/math/text.h"
#include "core/types.h"
#include "host/arguments.h"
#include "host/inner_pair_styles.h"
#include "host/optional_members.h"
#include "host/override.h"

#include "atom.h"
#include "force.h"
#include "kspace.h"
#include "library.h"
#include "neigh_list.h"
#include "pair.h"

#include <cmath>
#include <iomanip>

namespace LAMMPS_NS {
namespace {

void call(Pair &pair, void (Pair::*command)(int, char **), std::vector<std::string> words)
{
  std::vector<char *> arguments = arguments_of(words);
  (pair.*command)(static_cast<int>(words.size()), arguments.data());
}

std::string exactly(double number) { return se1p::text(std::setprecision(17), number); }

}    // namespace

bool StockCoulomb::init(const char *name, double cutoff, const Pair &model)
{
  if (!lammps_has_style(lmp, "pair", name)) return false;
  int suffix = 0;
  copy.reset(force->new_pair(name, 0, suffix));
  call(*copy, &Pair::settings, {exactly(cutoff)});
  call(*copy, &Pair::coeff, {"1", "1"});
  call(*copy, &Pair::modify_params, {"tabinner", exactly(table_start(model)), "table", "0"});

  const double r = 0.5 * cutoff;
  copy_xi = 0.0;
  const double over_bare = forces_at(0.01 / r, {r * r}, 0.0)[0] * r * r * r;
  copy_xi = 0.0;
  copy->ncoultablebits = model.ncoultablebits;
  return std::abs(over_bare - 1.0) < 0.2;
}

std::vector<double> StockCoulomb::forces_at(double xi, const std::vector<double> &r2,
                                            double bonded_r2) const
{
  if (xi != copy_xi) {
    const Override<double> g_ewald(force->kspace->g_ewald, xi);
    init_without_lists(*copy, *neighbor);
    copy_xi = xi;
  }

  // The last atom is at the origin, and has all the others as its neighbors.
  int count = static_cast<int>(r2.size());
  const std::size_t atoms = r2.size() + 1;
  std::vector<se1p::Vec3> x(atoms), f(atoms);
  std::vector<double *> x_rows(atoms), f_rows(atoms);
  std::vector<double> q(atoms, 1.0);
  std::vector<int> type(atoms, 1), entries(r2.size()), counts(atoms, count);
  std::vector<int *> firsts(atoms, entries.data());
  for (std::size_t n = 0; n < atoms; ++n) {
    x_rows[n] = x[n].data();
    f_rows[n] = f[n].data();
  }
  for (int n = 0; n < count; ++n) {
    x[n][0] = std::sqrt(r2[n]);
    entries[n] = r2[n] < bonded_r2 ? n | (1 << SBBITS) : n;
  }

  NeighList list(lmp);
  list.inum = 1;
  const Override<int *> ilist(list.ilist, &count), numneigh(list.numneigh, counts.data());
  const Override<int **> firstneigh(list.firstneigh, firsts.data());
  const Override<NeighList *> own_list(copy->list, &list);
  const Override<double **> positions(atom->x, x_rows.data()), forces(atom->f, f_rows.data());
  const Override<double *> charges(atom->q, q.data());
  const Override<int *> types(atom->type, type.data());
  const Override<int> nlocal(atom->nlocal, count + 1);
  const Override<double> excluded(force->special_coul[1], 0.0);
  copy->compute(0, 0);

  std::vector<double> result(r2.size());
  for (int n = 0; n < count; ++n) result[n] = f[n][0] / (x[n][0] * force->qqrd2e);
  return result;
}

}    // namespace LAMMPS_NS

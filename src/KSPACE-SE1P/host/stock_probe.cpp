// SPDX-License-Identifier: GPL-2.0-or-later

#include "host/stock_probe.h"

#include "host/override.h"

#include "atom.h"
#include "exceptions.h"
#include "force.h"
#include "neigh_list.h"
#include "pair.h"
#include "universe.h"
#include "update.h"

using namespace LAMMPS_NS;

void StockProbe::evaluate(Pair &style, const std::vector<se1p::TypedPair> &pairs,
                          const Setting &setting, std::vector<se1p::PairTerms> &terms)
{
  const std::size_t count = pairs.size();
  terms.resize(count);
  if (count == 0) return;
  type.resize(count);
  entries.resize(count);
  listed.clear();
  counts.assign(count, 0);
  firsts.resize(count);
  for (std::size_t n = 0; n < count; ++n) {
    type[n] = pairs[n].second;
    entries[n] = static_cast<int>(n) | (1 << SBBITS);
    if (n == 0 || pairs[n].first != pairs[n - 1].first) {
      listed.push_back(static_cast<int>(type.size()));
      type.push_back(pairs[n].first);
      counts.push_back(0);
      firsts.push_back(&entries[n]);
    }
    ++counts.back();
  }

  x.assign(type.size(), {});
  for (std::size_t n = 0; n < count; ++n) x[n][0] = pairs[n].r;
  compute(style, setting);
  for (std::size_t n = 0; n < count; ++n)
    terms[n] = {2.0 * style.eatom[n], pairs[n].r > 0.0 ? f[n][0] / pairs[n].r : 0.0};
}

void StockProbe::compute(Pair &style, const Setting &setting)
{
  const int atoms = static_cast<int>(type.size());
  f.assign(atoms, {});
  q.assign(atoms, setting.charge);
  ids.resize(atoms);
  x_rows.resize(atoms);
  f_rows.resize(atoms);
  for (int n = 0; n < atoms; ++n) {
    ids[n] = n;
    x_rows[n] = x[n].data();
    f_rows[n] = f[n].data();
  }

  NeighList list(lmp);
  list.inum = static_cast<int>(listed.size());
  list.gnum = 0;
  const Override<int *> ilist(list.ilist, listed.data()), numneigh(list.numneigh, counts.data());
  const Override<int **> firstneigh(list.firstneigh, firsts.data());
  const Override<NeighList *> own_list(style.list, &list);
  const Override<double **> positions(atom->x, x_rows.data()), forces(atom->f, f_rows.data());
  const Override<double *> charges(atom->q, q.data());
  const Override<int *> types(atom->type, type.data());
  const Override<tagint *> tags(atom->tag, ids.data());
  const Override<int> nlocal(atom->nlocal, atoms), nghost(atom->nghost, 0), nmax(atom->nmax, atoms);
  const Override<double> factor_lj(force->special_lj[1], setting.factor_lj),
      factor_coul(force->special_coul[1], setting.factor_coul);

  int dimension = 0, no_oxygen = 0;
  auto *oxygen = style.tip4pflag ? static_cast<int *>(style.extract("typeO", dimension)) : nullptr;
  const Override<int> no_m_sites(oxygen ? *oxygen : no_oxygen, 0);
  style.compute(ENERGY_GLOBAL | ENERGY_ATOM, 0);
}

const std::vector<se1p::Vec3> &
StockProbe::forces_among(Pair &style, std::vector<se1p::Vec3> positions, std::vector<int> types)
{
  x = std::move(positions);
  type = std::move(types);
  const int atoms = static_cast<int>(type.size());
  // The row of an atom starts after it, and goes round.
  entries.resize(2 * type.size());
  for (int n = 0; n < 2 * atoms; ++n) entries[n] = n % atoms;
  listed.assign(entries.begin(), entries.begin() + atoms);
  counts.assign(atoms, atoms - 1);
  firsts.resize(atoms);
  for (int n = 0; n < atoms; ++n) firsts[n] = &entries[n + 1];
  compute(style, {0.0, 1.0, 1.0});
  return f;
}

// A style tallies that for the atoms that have a row in its list.
double StockProbe::self_energy(Pair &style, int first, int second, double charge)
{
  std::vector<se1p::PairTerms> terms;
  const double beyond = 2.0 * std::sqrt(style.cutsq[first][second]) + force->angstrom;
  evaluate(style, {{first, second, beyond}}, {charge, 0.0, 1.0}, terms);
  return style.eng_coul;
}

bool StockProbe::accepts(Pair &style, const se1p::TypedPair &pair)
{
  const Override<int> kind_of_run(update->whichflag, update->whichflag);    // an error clears it
  const Override<FILE *> no_screen(screen, nullptr), no_log(logfile, nullptr),
      no_common_screen(universe->uscreen, nullptr), no_common_log(universe->ulogfile, nullptr);
  std::vector<se1p::PairTerms> terms;
  try {
    evaluate(style, {pair}, {0.0, 1.0, 1.0}, terms);
  } catch (const LAMMPSException &) {
    return false;
  }
  return true;
}

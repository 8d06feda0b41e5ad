// SPDX-License-Identifier: GPL-2.0-or-later

#include "pair/many_body_list.h"

#include "core/math/text.h"

#include "atom.h"
#include "comm.h"
#include "error.h"
#include "force.h"
#include "neighbor.h"
#include "pair.h"

using namespace LAMMPS_NS;

ManyBodyList::ManyBodyList(LAMMPS *lmp, Pair &pair, const se1p::PairFacts &facts) :
    Pointers(lmp), types(atom->ntypes), picker(lmp), list(lmp)
{
  const se1p::TypePairs &assigned = facts.types.value();
  reach.types = atom->ntypes + 1;
  reach.own.resize(reach.types * reach.types);

  for (int i = 1; i <= atom->ntypes; ++i)
    for (int j = 1; j <= atom->ntypes; ++j) {
      if (!assigned.has(i, j) || pair.cutsq[i][j] == 0.0) continue;
      types.add(i, j);
      reach.own[i * reach.types + j] = std::sqrt(pair.cutsq[i][j]) + neighbor->skin;
    }
  pair.init_list(0, &list);
}

// The list would free these.
ManyBodyList::~ManyBodyList()
{
  list.ilist = list.numneigh = nullptr;
  list.firstneigh = nullptr;
}

void ManyBodyList::build()
{
  const std::array<double, 4> factors = picker.listed_bonds();
  picker.take_all_atoms();
  picker.pick({types, false, factors.data()}, sites);
  try {
    atom_list.build(sites, atom->nmax > 0 ? atom->x[0] : nullptr, atom->type, reach,
                    comm->nthreads);
  } catch (const se1p::Error &failure) {
    error->one(FLERR, se1p::text("Pair style ", force->pair_style, ": ", failure.what()));
  }

  counts.assign(atom->nlocal + atom->nghost, 0);
  firsts.assign(counts.size(), nullptr);
  for (std::size_t site = 0; site < sites.own; ++site) {
    counts[sites.atom[site]] = atom_list.count(site);
    firsts[sites.atom[site]] = atom_list.neighbors(site);
  }
  list.inum = static_cast<int>(sites.own);
  list.gnum = 0;
  list.ilist = sites.atom.data();
  list.numneigh = counts.data();
  list.firstneigh = firsts.data();
}

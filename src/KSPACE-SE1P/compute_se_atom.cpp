// SPDX-License-Identifier: GPL-2.0-or-later

#include "compute_se_atom.h"

#include "atom.h"
#include "error.h"
#include "group.h"
#include "memory.h"
#include "update.h"

#include <cstring>

using namespace LAMMPS_NS;

ComputeSEAtom::ComputeSEAtom(LAMMPS *lmp, int narg, char **arg) :
    Compute(lmp, narg, arg), context(lmp, std::string("Compute ") + style)
{
  if (narg == 5 && strcmp(arg[3], "source") == 0)
    source = arg[4];
  else if (narg != 3)
    error->all(FLERR, context.subject + " takes no arguments but source and a group ID");
  source_bit = find_source();
  peratom_flag = 1;
  size_peratom_cols = 4;
}

ComputeSEAtom::~ComputeSEAtom() { memory->destroy(array_atom); }

int ComputeSEAtom::find_source() const
{
  const int index = group->find(source);
  if (index < 0) error->all(FLERR, context.subject + " cannot find the source group " + source);
  return group->bitmask[index];
}

void ComputeSEAtom::init()
{
  source_bit = find_source();
  context.init(groupbit);
  const double cutoff = coulomb_cutoff(*force, context.guard);
  if (!sum || sum->cutoff() != cutoff || !(sum->request() == context.request))
    sum = std::make_unique<se1p::FieldSum>(world, cutoff, context.request);
}

void ComputeSEAtom::compute_peratom()
{
  invoked_peratom = update->ntimestep;
  if (atom->nmax > nmax) {
    nmax = atom->nmax;
    memory->destroy(array_atom);
    memory->create(array_atom, nmax, size_peratom_cols, "se1p/atom:array");
  }

  const ChargeSites &sites = context.collect();
  se1p::Charges points = sites.charges();
  std::vector<char> wanted(points.size());
  for (std::size_t site = 0; site < points.size(); ++site) {
    const int mask = atom->mask[sites.owner(site)];
    wanted[site] = static_cast<char>((mask & groupbit) != 0);
    if (!(mask & source_bit)) points.charge[site] = 0.0;
  }
  const std::vector<se1p::Field> &fields =
      *context.guard.run([&] { return &sum->evaluate(points, wanted, context.cell()); });
  context.review_error(sum->excess());

  for (int i = 0; i < atom->nlocal; ++i) std::fill_n(array_atom[i], size_peratom_cols, 0.0);
  for (std::size_t site = 0; site < points.size(); ++site) {
    double *row = array_atom[sites.owner(site)];
    row[0] = context.unit * fields[site].potential;
    for (int axis = 0; axis < 3; ++axis)
      row[1 + context.axes[axis]] = context.unit * fields[site].electric[axis];
  }
}

double ComputeSEAtom::memory_usage()
{
  return static_cast<double>(sizeof(double) * nmax * size_peratom_cols +
                             (sum ? sum->memory_bytes() : 0)) +
      context.memory_usage();
}

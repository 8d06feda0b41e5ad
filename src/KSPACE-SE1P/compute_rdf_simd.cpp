// SPDX-License-Identifier: GPL-2.0-or-later

#include "compute_rdf_simd.h"

#include "core/math/text.h"
#include "host/arguments.h"
#include "host/stock_creators.h"

#include "atom.h"
#include "comm.h"
#include "error.h"
#include "force.h"
#include "group.h"
#include "neighbor.h"
#include "pair.h"
#include "update.h"

#include <algorithm>
#include <cstring>

using namespace LAMMPS_NS;

ComputeRDFSimd::ComputeRDFSimd(LAMMPS *lmp, int narg, char **arg) :
    Compute(lmp, narg, arg), stock(new_stock_compute(lmp, "rdf", {arg, arg + narg})),
    distribution(lmp)
{
  for (int Compute::*flag : {&Compute::array_flag, &Compute::extarray, &Compute::size_array_rows,
                             &Compute::size_array_cols, &Compute::dynamic_group_allow})
    this->*flag = (*stock).*flag;
  array = stock->array;
  comm_forward = 1;

  std::vector<PairDistribution::TypeRanges> pairs;
  for (int n = 4; n + 1 < narg; n += 2) {
    if (strcmp(arg[n], "cutoff") == 0) {
      users_cutoff = utils::numeric(FLERR, arg[n + 1], false, lmp);
      continue;
    }
    PairDistribution::TypeRanges &ranges = pairs.emplace_back();
    for (const int side : {0, 1})
      utils::bounds_typelabel(FLERR, arg[n + side], 1, atom->ntypes, ranges[side].low,
                              ranges[side].high, lmp, Atom::ATOM);
  }
  if (pairs.empty()) pairs.push_back({{{1, atom->ntypes}, {1, atom->ntypes}}});
  distribution.set_pairs(std::move(pairs), groupbit);
}

const char *ComputeRDFSimd::obstacle() const
{
  if (atom->molecular == Atom::TEMPLATE) return "atom_style template";
  if (comm->mode != Comm::SINGLE) return "comm_modify mode multi";
  // Where the stock compute ends in an error.
  const double pair_cutoff = force->pair ? force->pair->cutforce : 0.0;
  const double ghosts =
      std::max(force->pair ? pair_cutoff + neighbor->skin : 0.0, comm->cutghostuser);
  if (users_cutoff > 0.0 ? users_cutoff + neighbor->skin > ghosts : pair_cutoff <= 0.0)
    return "its cutoff";
  return nullptr;
}

void ComputeRDFSimd::init()
{
  const char *cause = obstacle();
  is_fast = !cause;
  if (cause) {
    if (comm->me == 0)
      utils::logmesg(lmp,
                     se1p::text("Compute rdf/simd ", id, " runs as rdf, because of ", cause, "\n"));
    std::vector<std::string> keywords{"dynamic/dof", dynamic_user ? "yes" : "no"};
    stock->modify_params(2, arguments_of(keywords).data());
    return stock->init();
  }
  distribution.start(size_array_rows, users_cutoff > 0.0 ? users_cutoff : force->pair->cutforce,
                     array);
  atoms_vary = dynamic_user || group->dynamic[igroup];
  counted_atoms = atom->natoms;
}

// As in the stock compute, the atoms are counted anew only if their number is known to vary.
void ComputeRDFSimd::compute_array()
{
  invoked_array = update->ntimestep;
  if (!is_fast) return stock->compute_array();
  atoms_vary = atoms_vary || atom->natoms != counted_atoms;
  if (atoms_vary) distribution.count_atoms();
  try {
    distribution.measure([this] { comm->forward_comm(this); }, array);
  } catch (const se1p::Error &failure) {
    error->one(FLERR, se1p::text("Compute rdf/simd: ", failure.what()));
  }
}

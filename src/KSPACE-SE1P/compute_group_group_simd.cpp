// SPDX-License-Identifier: GPL-2.0-or-later

#include "compute_group_group_simd.h"

#include "core/math/text.h"
#include "host/override.h"
#include "plan/planned_styles.h"

#include "comm.h"
#include "error.h"
#include "force.h"
#include "group.h"
#include "kspace.h"
#include "update.h"

#include <utility>

using namespace LAMMPS_NS;
using se1p::text;

static GroupSums::Result result_of(Compute &stock)
{
  return {stock.compute_scalar(), {stock.vector[0], stock.vector[1], stock.vector[2]}};
}

ComputeGroupGroupSimd::ComputeGroupGroupSimd(LAMMPS *lmp, int narg, char **arg) :
    Compute(lmp, narg, arg), sums(lmp)
{
  // Older versions of the stock compute refuse an unknown group without naming it.
  if (narg > 3) {
    other_group = arg[3];
    other_group_bit();
  }
  const auto stock_with = [&](std::initializer_list<std::string> keywords) {
    std::vector<std::string> words(arg, arg + narg);
    words.insert(words.end(), keywords);
    return new_stock_compute(lmp, "group/group", words);
  };
  const std::unique_ptr<Compute> whole = stock_with({});
  for (int Compute::*flag :
       {&Compute::scalar_flag, &Compute::vector_flag, &Compute::size_vector, &Compute::extscalar,
        &Compute::extvector, &Compute::dynamic_group_allow})
    this->*flag = (*whole).*flag;
  vector = total_force.data();
  comm_forward = 1;

  bool with_pairs = true, with_kspace = false;
  for (int n = 4; n + 1 < narg; n += 2) {
    const std::string keyword = arg[n], value = arg[n + 1];
    if (keyword == "pair") with_pairs = utils::logical(FLERR, value, false, lmp) != 0;
    if (keyword == "kspace") with_kspace = utils::logical(FLERR, value, false, lmp) != 0;
    if (keyword == "molecule")
      molecule_rule = value == "inter" ? se1p::PairSites::between_molecules
          : value == "intra"           ? se1p::PairSites::within_molecule
                                       : se1p::PairSites::always;
  }
  if (with_pairs) stock_pairs = stock_with({"kspace", "no"});
  if (with_kspace) stock_kspace = stock_with({"pair", "no"});
}

void ComputeGroupGroupSimd::init()
{
  logged = false;
  // The other kspace styles put the charge of a TIP4P oxygen on the atom here, and not on M.
  const bool tip4p = force->pair && force->pair->tip4pflag;
  const auto *ours = dynamic_cast<PlannedKSpace *>(force->kspace);
  may_sum = force->pair && !(tip4p && stock_kspace && !(ours && ours->real_space()));
  if (tip4p && !may_sum && !utils::strmatch(force->pair_style, "^hybrid"))
    error->all(
        FLERR,
        "Compute group/group/simd needs kspace_style se1p/tip4p or se/tip4p for the kspace term of "
        "TIP4P water");

  if (stock_pairs) init_stock(*stock_pairs);
  if (stock_kspace) init_stock(*stock_kspace);
  sums.start(groupbit, other_group_bit(), molecule_rule);
}

std::array<int, 2> ComputeGroupGroupSimd::group_bits() const
{
  const int other = group->find(other_group);
  return {groupbit, other < 0 ? 0 : group->bitmask[other]};
}

int ComputeGroupGroupSimd::other_group_bit()
{
  const int other = group->find(other_group);
  if (other < 0) error->all(FLERR, "Compute group/group/simd cannot find the group " + other_group);
  return group->bitmask[other];
}

// The stock compute refuses a TIP4P style, for either term, since that has no Pair::single.
void ComputeGroupGroupSimd::init_stock(Compute &stock) const
{
  if (!may_sum || !GroupSums::can_sum(*force->pair)) return stock.init();
  const Override<int> single(force->pair->single_enable, 1);
  stock.init();
}

GroupSums::Result ComputeGroupGroupSimd::pair_term()
{
  if (may_sum)
    if (const auto result = sums.sum([this] { comm->forward_comm(this); })) return *result;
  if (!force->pair ||
      (!force->pair->single_enable && !utils::strmatch(force->pair_style, "^hybrid")))
    error->all(FLERR, "Pair style does not support compute group/group");
  if (comm->me == 0 && !std::exchange(logged, true))
    utils::logmesg(
        lmp,
        text("Compute group/group/simd ", id,
             " runs as group/group, because of a pair style between its groups that is not "
             "on the cluster list\n"));
  return result_of(*stock_pairs);
}

double ComputeGroupGroupSimd::compute_scalar()
{
  invoked_scalar = invoked_vector = update->ntimestep;
  const GroupSums::Result pairs = stock_pairs ? pair_term() : GroupSums::Result{};
  const GroupSums::Result kspace = stock_kspace ? result_of(*stock_kspace) : GroupSums::Result{};
  for (int axis = 0; axis < 3; ++axis) total_force[axis] = pairs.force[axis] + kspace.force[axis];
  return scalar = pairs.energy + kspace.energy;
}

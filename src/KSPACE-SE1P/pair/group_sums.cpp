// SPDX-License-Identifier: GPL-2.0-or-later

#include "pair/group_sums.h"

#include "core/math/text.h"
#include "host/inner_pair_styles.h"
#include "plan/known_styles.h"

#include "atom.h"
#include "comm.h"
#include "error.h"
#include "force.h"
#include "update.h"

#include <algorithm>
#include <utility>

using namespace LAMMPS_NS;

static const std::string group_subject = "Compute group/group/simd";

bool GroupSums::can_sum(const Pair &pair)
{
  const auto *simd = dynamic_cast<const PairSimd *>(&pair);
  return simd && simd->offers_forces();
}

void GroupSums::start(int first_bit, int second_bit, std::uint8_t molecule_rule)
{
  first = first_bit;
  second = second_bit;
  rule = molecule_rule;
  picker.restart();
  revisions.clear();
}

GroupSums::Side GroupSums::side_of(int mask) const
{
  return static_cast<Side>((mask & first ? first_only : neither) |
                           (mask & second ? second_only : neither));
}

bool GroupSums::follow_forces(const std::vector<PairSimd *> &styles)
{
  std::vector<long> now(styles.size());
  std::transform(styles.begin(), styles.end(), now.begin(),
                 [](PairSimd *style) { return style->sums.revision(); });
  if (std::exchange(revisions, now) == now) return false;
  parts.clear();
  for (PairSimd *style : styles) {
    if (style->tip4pflag) m_sites.water.init(group_subject);
    for (const SimdSums::PairForce &one : style->sums.exact_forces())
      for (const Pairs pairs : {Pairs::with_second_only, Pairs::within_first})
        // The Coulomb terms largely cancel, so their total needs more digits than each force.
        parts.push_back(
            {one, pairs, style->sums.make_sum(one.interaction, one.interaction.is_of_charges())});
  }
  return true;
}

// A dynamic group changes with no new lists.
bool GroupSums::follow_groups()
{
  sides.resize(atom->nlocal + atom->nghost);
  bool changed = false;
  for (std::size_t i = 0; i < sides.size(); ++i) {
    const Side side = side_of(atom->mask[i]);
    changed |= std::exchange(sides[i], side) != side;
  }
  return changed;
}

bool GroupSums::acts_between(const Pair &pair) const
{
  std::vector<int> present(atom->ntypes + 1);
  for (std::size_t i = 0; i < sides.size(); ++i) present[atom->type[i]] |= sides[i];
  for (int i = 1; pair.allocated && i <= atom->ntypes; ++i)
    for (int j = 1; j <= atom->ntypes; ++j)
      if ((present[i] & first_only) && (present[j] & second_only) &&
          (pair.setflag[std::min(i, j)][std::max(i, j)] ||
           (pair.setflag[i][i] && pair.setflag[j][j])))
        return true;
  return false;
}

void GroupSums::pick(Part &part)
{
  const auto rule_for = [this, pairs = part.pairs](int mask, int other_mask) -> std::uint8_t {
    const Side a = side_of(mask), b = side_of(other_mask);
    const bool with_second_only = a == second_only || b == second_only;
    return (a | b) == both && with_second_only == (pairs == Pairs::with_second_only) ? rule : 0;
  };
  const SimdSums::PairForce &one = part.force;
  picker.pick({one.types, one.interaction.is_of_charges(), one.special_factors.data(),
               first | second, rule_for},
              part.sum.change_sites());
}

void GroupSums::add(Part &part, Result &result)
{
  const se1p::PairSites &sites = part.sum.sites();
  if (sites.own == 0) return;
  const double *positions = atom->x[0];
  if (part.force.at_m_sites) {
    m_sites.find_molecules(sites);
    positions = m_sites.place(positions);
  }
  forces.resize(3 * sides.size());
  for (const std::size_t i : sites.atom) std::fill_n(&forces[3 * i], 3, 0.0);
  se1p::PairArrays arrays{positions, atom->q, atom->type, forces.data()};
  arrays.total_energy = true;
  result.energy += part.sum.add(arrays).energy;
  for (const std::size_t i : sites.atom)
    if (sides[i] == first_only || (sides[i] == both && part.pairs == Pairs::with_second_only))
      for (int axis = 0; axis < 3; ++axis) result.force[axis] += forces[3 * i + axis];
}

std::optional<GroupSums::Result> GroupSums::sum(const std::function<void()> &send_to_ghosts)
{
  std::vector<PairSimd *> styles;
  std::vector<const Pair *> others;
  for (const SubStyle &style : sub_styles(*force))
    if (can_sum(*style.pair))
      styles.push_back(static_cast<PairSimd *>(style.pair));
    else
      others.push_back(style.pair);
  // The other hybrids scale their sub-styles, or share the pairs out by molecule.
  const std::string whole = se1p::without_accelerator(force->pair_style);
  if (styles.empty() ||
      (styles[0] != force->pair && whole != "hybrid" && whole != "hybrid/overlay"))
    return std::nullopt;

  if (update->whichflag == 0) picker.restart();    // any command may have changed the atoms
  bool changed = picker.follow(send_to_ghosts);
  changed |= follow_forces(styles);
  changed |= follow_groups();
  const bool incomplete = std::any_of(others.begin(), others.end(),
                                      [this](const Pair *pair) { return acts_between(*pair); });

  Result result;
  try {
    for (Part &part : parts) {
      if (changed) pick(part);
      if (!incomplete) add(part, result);
    }
  } catch (const se1p::Error &failure) {
    error->one(FLERR, se1p::text(group_subject, ": ", failure.what()));
  }
  auto &[x, y, z] = result.force;
  std::array<double, 5> totals{result.energy, x, y, z, incomplete ? 1.0 : 0.0};
  MPI_Allreduce(MPI_IN_PLACE, totals.data(), totals.size(), MPI_DOUBLE, MPI_SUM, world);
  if (totals[4] > 0.0) return std::nullopt;
  return Result{totals[0], {totals[1], totals[2], totals[3]}};
}

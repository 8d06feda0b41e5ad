// SPDX-License-Identifier: GPL-2.0-or-later

#include "adapter/split_choice.h"

#include "adapter/pair_simd.h"
#include "core/control/accuracy_control.h"
#include "core/math/text.h"

#include "comm.h"
#include "error.h"
#include "fix.h"
#include "force.h"
#include "neighbor.h"

#include <algorithm>
#include <cstring>
#include <functional>
#include <utility>

using namespace LAMMPS_NS;
using se1p::Split;
using se1p::text;

bool SplitChoice::take_keyword(int narg, char **arg)
{
  if (strcmp(arg[0], "cutoff/check") == 0) {
    if (narg < 2) error->all(FLERR, "Kspace_modify cutoff/check must be followed by yes or no");
    checks_cutoff = utils::logical(FLERR, arg[1], false, lmp) != 0;
    return true;
  }
  if (strcmp(arg[0], "split") != 0) return false;
  const std::string value = narg > 1 ? arg[1] : "";
  if (value != "auto" && value != "gaussian" && value != "prolate")
    error->all(FLERR, "Kspace_modify split must be followed by auto, gaussian or prolate");
  asked.reset();
  if (value != "auto") asked = value == "prolate" ? Split::prolate : Split::gaussian;
  return true;
}

void SplitChoice::review_input(bool may_adjust)
{
  const std::vector<PairSimd *> fast = pairs.fast_styles();
  can_overrule = may_adjust && !fast.empty();
  if (!may_adjust)
    viewer = "kspace_modify cutoff/adjust no";
  else if (const std::string stock = pairs.stock_style(); !stock.empty())
    viewer = "pair_style " + stock;
  else
    viewer = Shortcuts(lmp).against_other_cutoff(fast);
  if (viewer.empty()) viewer = gap;
}

std::string SplitChoice::find_gap(const std::vector<double> &charged) const
{
  const auto has_gap = [&](const std::vector<double> &counts) {
    return !pairs.types_with(0, counts).empty() || !pairs.types_with(2, counts).empty();
  };
  if (has_gap(charged)) return text("pair_style ", force->pair_style);
  const std::string changer = Shortcuts(lmp).changer_of_charges();
  if (!changer.empty() && has_gap(std::vector(charged.size(), 2.0)))
    return text("pair_style ", force->pair_style, " with ", changer);
  const std::vector<PairSimd *> fast = pairs.fast_styles();
  return std::all_of(fast.begin(), fast.end(), std::mem_fn(&PairSimd::is_fast))
      ? ""
      : "the stock pair style";
}

bool SplitChoice::review_pair_style(const std::vector<double> &charged)
{
  const std::string old_gap = std::exchange(gap, find_gap(charged));
  return gap != old_gap && viewer == old_gap;
}

std::string SplitChoice::needs_gaussian() const
{
  if (const std::string stock = pairs.stock_style(); !stock.empty()) return "pair_style " + stock;
  const Fix *fix = setting.stock_electrode_fix();
  return fix ? text("fix ", fix->style) : "";
}

bool SplitChoice::forces_prolate() const
{
  return asked == Split::prolate && needs_gaussian().empty();
}

// Whatever sums the pairs by itself stops at the user's cutoff. So do the ghosts of TIP4P water.
bool SplitChoice::may_lengthen() const
{
  return viewer.empty() && needs_gaussian().empty() && !force->pair->tip4pflag;
}

std::string SplitChoice::against_prolate(const se1p::Settings &wanted, bool are_few) const
{
  if (asked == Split::gaussian) return "kspace_modify split";
  if (wanted.method == se1p::Method::direct) return text("kspace_style ", force->kspace_style);
  if (std::string cause = needs_gaussian(); !cause.empty()) return cause;
  if (!asked && !viewer.empty()) return viewer;
  if (wanted.xi > 0.0) return "kspace_modify gewald";
  if (wanted.upsampling) return "kspace_modify upsample";
  if (asked) return "";
  if (!se1p::cutoff_is_free(wanted) || wanted.window == se1p::WindowKind::gaussian)
    return "the grid's settings";
  return are_few ? "the small number of charges" : "";
}

se1p::PairKernel SplitChoice::kernel() const
{
  const std::vector<PairSimd *> fast = pairs.fast_styles();
  if (fast.empty()) return se1p::PairKernel::stock;
  return fast.front()->expects_mixed() ? se1p::PairKernel::mixed : se1p::PairKernel::full;
}

void SplitChoice::choose(se1p::Settings &wanted, const se1p::Charges &charges,
                         const se1p::UnitCell &cell, double previous)
{
  const se1p::Communicator ranks(world);
  const double count = ranks.sum(static_cast<double>(charges.size()));
  const bool are_few = count == 0.0 || se1p::are_few(count, cell);
  cause_of_gaussian = against_prolate(wanted, are_few);
  wanted.split = cause_of_gaussian.empty() ? Split::prolate : Split::gaussian;
  if (asked == Split::prolate && wanted.split != asked && comm->me == 0)
    error->warning(FLERR, "Kspace_modify split prolate is ignored because of " + cause_of_gaussian);

  const bool is_free = can_overrule && se1p::cutoff_is_free(wanted);
  adjusts = is_free && keeper_of_cutoff().empty();
  if (is_free && !adjusts && comm->me == 0)
    utils::logmesg(lmp,
                   text("  the cutoff is kept because of ", viewer,
                        "; to overrule that, set kspace_modify cutoff/check to no\n"));

  advised.reset();
  const bool lengthens = adjusts && may_lengthen() && !are_few;
  const double users = wanted.cutoff;
  if (adjusts)
    wanted.cutoff = se1p::cheapest_cutoff(ranks, charges, cell, wanted,
                                          {kernel(), lengthens ? HUGE_VAL : 0.0, previous})
                        .cutoff;
  if (!lengthens && !are_few && wanted.cutoff == users) advise(wanted, charges, cell);
  set_ghosts(wanted.cutoff);
}

void SplitChoice::advise(const se1p::Settings &wanted, const se1p::Charges &charges,
                         const se1p::UnitCell &cell)
{
  // The search takes time, and finds nothing if there is a charge in every cube of the cutoff.
  const se1p::Communicator ranks(world);
  const se1p::GlobalTotals totals = se1p::global_totals(ranks, charges, cell, wanted.threads);
  if (wanted.method == se1p::Method::direct || wanted.axial_points > 0 ||
      se1p::volume_around(cell, totals.bounds, wanted.cutoff) <
          totals.count * std::pow(wanted.cutoff, 3))
    return;
  constexpr double notable_gain = 3.0;
  const se1p::CutoffChoice best =
      se1p::cheapest_cutoff(ranks, charges, cell, wanted, {kernel(), HUGE_VAL});
  if (best.gain > notable_gain && best.cutoff > wanted.cutoff) advised = best;
}

bool SplitChoice::choose_again(se1p::Settings &wanted, const se1p::Charges &charges,
                               const se1p::UnitCell &cell)
{
  if (!adjusts) return false;
  // There are no ghosts for a cutoff beyond both the user's and the present one.
  constexpr double notable_gain = 1.3;
  const double present = wanted.cutoff;
  se1p::Settings from = wanted;
  from.cutoff = std::max(present, setting.coulomb_cutoff());
  wanted.cutoff = se1p::cheapest_cutoff(se1p::Communicator(world), charges, cell, from,
                                        {kernel(), 0.0, present, notable_gain})
                      .cutoff;
  set_ghosts(wanted.cutoff);
  return wanted.cutoff != present;
}

std::string SplitChoice::describe(const se1p::Settings &chosen) const
{
  if (chosen.split == Split::prolate) return "  split = prolate\n";
  return pairs.has_simd_style() || asked ? "  split = gaussian, to suit " + cause_of_gaussian + "\n"
                                         : "";
}

void SplitChoice::set_ghosts(double cutoff)
{
  if (own_ghosts > 0.0 && comm && comm->cutghostuser == own_ghosts)
    comm->cutghostuser = users_ghosts;
  own_ghosts = 0.0;
  if (cutoff == 0.0 || cutoff <= setting.coulomb_cutoff()) return;
  users_ghosts = comm->cutghostuser;
  comm->cutghostuser = own_ghosts = std::max(users_ghosts, cutoff + neighbor->skin);
}

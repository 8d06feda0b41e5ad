// SPDX-License-Identifier: GPL-2.0-or-later

#include "adapter/split_choice.h"

#include "adapter/ghost_reach.h"
#include "adapter/pair_simd.h"
#include "adapter/tip4p_water.h"
#include "core/control/accuracy_control.h"
#include "core/math/text.h"
#include "host/optional_members.h"

#include "comm.h"
#include "domain.h"
#include "error.h"
#include "fix.h"
#include "force.h"
#include "modify.h"
#include "neighbor.h"

#include <algorithm>
#include <cstring>
#include <functional>
#include <tuple>

using namespace LAMMPS_NS;
using se1p::Split;
using se1p::text;

static const std::string ghost_fix = "SE1P_GHOSTS";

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

void SplitChoice::review_input(bool adjust)
{
  may_adjust = adjust;
  can_overrule = may_adjust && !pairs.fast_styles().empty();
  stock_style = pairs.stock_style();
  upsetter = Shortcuts(lmp).upsetter_of_total();
  watcher = may_adjust ? Shortcuts(lmp).viewer_of_shares() : "kspace_modify cutoff/adjust no";
}

std::string SplitChoice::viewer() const
{
  if (!may_adjust) return watcher;
  if (!stock_style.empty()) return "pair_style " + stock_style;
  for (const std::string *cause : {&upsetter, &watcher, &gap})
    if (!cause->empty()) return *cause;
  return fell_back ? "the stock pair style" : "";
}

std::string SplitChoice::find_gap(const std::vector<double> &charged) const
{
  const auto has_gap = [&](const std::vector<double> &counts) {
    return !pairs.types_with(0, counts).empty() || !pairs.types_with(2, counts).empty() ||
        pairs.misplaces_charges(counts);
  };
  if (has_gap(charged)) return text("pair_style ", force->pair_style);
  const std::string changer = Shortcuts(lmp).changer_of_charges();
  return !changer.empty() && has_gap(std::vector(charged.size(), 2.0))
      ? text("pair_style ", force->pair_style, " with ", changer)
      : "";
}

bool SplitChoice::review_pair_style(const std::vector<double> &charged)
{
  const auto state = [this] { return std::tuple(viewer(), total_depends(), fell_back); };
  const auto before = state();
  gap = find_gap(charged);
  const std::vector<PairSimd *> fast = pairs.fast_styles();
  fell_back = !std::all_of(fast.begin(), fast.end(), std::mem_fn(&PairSimd::is_fast));
  return state() != before;
}

std::string SplitChoice::needs_gaussian() const
{
  return stock_style.empty() ? "" : "pair_style " + stock_style;
}

bool SplitChoice::forces_prolate() const
{
  return asked == Split::prolate && needs_gaussian().empty();
}

bool SplitChoice::may_lengthen() const
{
  return viewer().empty() && !force->pair->tip4pflag && ghosts_may_grow();
}

bool SplitChoice::may_lengthen_for_xi() const
{
  return may_adjust && stock_style.empty() && !fell_back && ghosts_may_grow();
}

// Tiled communication ends in an error if the ghosts reach beyond one period.
bool SplitChoice::ghosts_may_grow() const
{
  if (comm->style != Comm::TILED) return true;
  const std::vector<Fix *> &fixes = modify->get_fix_list();
  return !is_running(*input, "rerun") &&
      std::none_of(fixes.begin(), fixes.end(), [](const Fix *fix) {
        return fix->box_change & (Fix::BOX_CHANGE_SIZE | Fix::BOX_CHANGE_SHAPE);
      });
}

double SplitChoice::longest_cutoff() const
{
  if (comm->style != Comm::TILED) return HUGE_VAL;
  const double *h = domain->h_inv;
  const se1p::Vec3 per_width{std::hypot(h[0], h[5], h[4]), std::hypot(h[1], h[3]), h[2]};
  double longest = HUGE_VAL;
  for (int axis = 0; axis < 3; ++axis)
    if (domain->periodicity[axis])
      longest = std::min(longest, 0.999 / per_width[axis] - ghost_margin());
  return longest;
}

double SplitChoice::ghost_margin() const
{
  if (!force->pair->tip4pflag) return neighbor->skin;
  Tip4pWater water(lmp);
  water.init(setting.subject());
  return neighbor->skin + water.reach();
}

std::string SplitChoice::against_prolate(const se1p::Settings &wanted, bool are_few) const
{
  if (asked == Split::gaussian) return "kspace_modify split";
  if (wanted.method == se1p::Method::direct) return text("kspace_style ", force->kspace_style);
  if (std::string cause = needs_gaussian(); !cause.empty()) return cause;
  if (std::string cause = viewer(); !asked && !cause.empty()) return cause;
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
                   text("  the cutoff is kept because of ", viewer(),
                        "; to overrule that, set kspace_modify cutoff/check to no\n"));

  advised.reset();
  const bool lengthens = adjusts && may_lengthen() && !are_few;
  const double users = wanted.cutoff;
  if (adjusts) {
    se1p::Settings timed = wanted;
    se1p::CutoffSearch search{kernel(), lengthens ? longest_cutoff() : 0.0, previous};
    // A single point is in double precision, but gets the cutoff that dynamics would.
    if (Shortcuts(lmp).is_single_point()) {
      timed.single_precision = true;
      search.kernel = se1p::PairKernel::mixed;
    }
    if (previous > 0.0 && Shortcuts(lmp).only_writes_file()) search.notable_gain = 1.0e6;
    wanted.cutoff = se1p::cheapest_cutoff(ranks, charges, cell, timed, search).cutoff;
  }
  if (!lengthens && !are_few && wanted.cutoff == users) advise(wanted, charges, cell);
  set_ghosts(wanted.cutoff);
}

void SplitChoice::lengthen_for(double xi, se1p::Settings &wanted, const se1p::Charges &charges,
                               const se1p::UnitCell &cell)
{
  if (!may_lengthen_for_xi()) return;
  constexpr double most_growth = 4.0;
  wanted.cutoff = se1p::sufficient_cutoff(se1p::Communicator(world), charges, cell, wanted, xi,
                                          std::min(most_growth * wanted.cutoff, longest_cutoff()));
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
  const bool is_longer = cutoff > setting.coulomb_cutoff();
  Fix *fix = modify->get_fix_by_id(ghost_fix);
  if (!fix && is_longer) fix = modify->add_fix(ghost_fix + " all SE1P/GHOSTS", 0);
  if (fix) dynamic_cast<GhostReach &>(*fix).set_reach(is_longer ? cutoff + ghost_margin() : 0.0);
}

void SplitChoice::retire()
{
  if (modify && modify->get_fix_by_id(ghost_fix)) modify->delete_fix(ghost_fix);
}

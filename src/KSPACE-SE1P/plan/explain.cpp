// SPDX-License-Identifier: GPL-2.0-or-later

#include "plan/explain.h"

#include "core/math/text.h"
#include "plan/known_styles.h"

#include <algorithm>
#include <iomanip>

namespace se1p {
namespace {

using LogLines = std::vector<std::string>;

std::string title(const NamedStyle &style)
{
  if (style.category == "fix" && style.name == "GROUP") return "a dynamic group";
  const bool is_plain =
      style.category == "command" || style.category == "compute" || style.category == "fix";
  return text(style.category == "integrate" ? "run" : style.category, is_plain ? " " : "_style ",
              without_accelerator(style.name));
}

std::string words_for(StockOnly part)
{
  switch (part) {
    case StockOnly::dispersion: return "its long-range dispersion";
    case StockOnly::flag_coul: return "its flag_coul";
    case StockOnly::tally: return "a compute that tallies each pair";
    case StockOnly::inner_level: return "the inner level of rRESPA";
    case StockOnly::drude_layout: return "the way in which this LAMMPS stores its Drude pairs";
    case StockOnly::drude_charges:
      return text("more than ", most_drude_charges, " different Drude charges");
    case StockOnly::built_in_coulomb: return "the long-range terms in its tables";
    case StockOnly::special_bonds: return "bonded pairs, which it does not scale by special_bonds";
    case StockOnly::rough_force: return "a force that is too rough for a table";
    case StockOnly::many_tables: return "the size of the tables that it would need";
    case StockOnly::coefficient_layout:
      return "the way in which this LAMMPS stores its coefficients";
  }
  return "";
}

/// To follow "because of". The causes that need more than the reason are left to the callers.
std::string words_for(Cause cause, const NamedStyle &style)
{
  switch (cause) {
    case Cause::style:
    case Cause::uneven_hybrid: return title(style);
    case Cause::unknown_style: return "the unknown " + title(style);
    case Cause::one_share_compute: return "the keywords of compute " + style.one_share_compute;
    case Cause::unread_hybrid: return "the way in which this LAMMPS stores " + title(style);
    case Cause::minimization: return "the minimization";
    case Cause::no_steps: return "the run of no steps";
    case Cause::rerun: return "command rerun";
    case Cause::exclude: return "neigh_modify exclude";
    case Cause::include: return "neigh_modify include";
    case Cause::kspace_compute_no: return "kspace_modify compute no";
    case Cause::pair_compute_no: return "pair_modify compute no";
    case Cause::scale_factor: return "a scale factor of the pair style";
    case Cause::molecule_template: return "atom_style template";
    case Cause::multi_mode: return "comm_modify mode multi";
    case Cause::list_keyword: return "the keyword list";
    case Cause::precision_keyword: return "the keyword precision";
    case Cause::adjust_keyword: return "kspace_modify cutoff/adjust no";
    case Cause::split_keyword: return "kspace_modify split";
    case Cause::gewald_keyword: return "kspace_modify gewald";
    case Cause::upsample_keyword: return "kspace_modify upsample";
    case Cause::grid_keywords: return "the grid's settings";
    case Cause::solver_keyword: return "kspace_modify solver stock";
    case Cause::mesh_keyword: return "kspace_modify mesh";
    case Cause::kmax_keyword: return "kspace_modify kmax/ewald";
    case Cause::fftbench_keyword: return "kspace_modify fftbench";
    case Cause::nozforce_keyword: return "kspace_modify slab nozforce";
    case Cause::ew2d_keyword: return "kspace_modify slab ew2d";
    case Cause::noxyforce_keyword: return "kspace_modify wire noxyforce";
    case Cause::short_cutoffs: return "its cutoffs, which are below 2 sigma";
    case Cause::few_neighbors:
      return text("its cutoffs, which hold fewer than ", least_neighbors, " neighbors");
    case Cause::frequent_changes:
      return "fix adapt, which would change its tables too often for so few atoms";
    case Cause::unequal_cutoffs: return "its cutoffs, which differ widely";
    case Cause::no_mixed_coulomb:
      return "the lack of a simd Coulomb style in mixed precision beside it";
    case Cause::stock_msm: return "the stock MSM solver";
    case Cause::finest_accuracy: return "the accuracy, which is below 1e-12";
    case Cause::few_charges: return "the small number of charges";
    case Cause::stock_only:
    case Cause::stock_fix:
    case Cause::unsuited_boundaries:
    case Cause::refused_input:
    case Cause::invalid_accuracy:
    case Cause::sparse_charges: break;
  }
  return "";
}

std::string words_for(const Obstacle &obstacle)
{
  if (!obstacle) return "";
  const auto &[cause, style, changer] = *obstacle;
  return words_for(cause, style) + (changer ? " with " + title(*changer) : "");
}

/// To follow "because".
std::string clause_for(const Reason &reason, const StandInFacts &stand_in)
{
  switch (reason.cause) {
    case Cause::stock_fix:
      return stand_in.stock_syntax.empty()
          ? "of the stock fix " + stand_in.stock_fix
          : text("of ", stand_in.stock_syntax, " of fix ", stand_in.stock_fix);
    case Cause::unsuited_boundaries:
      return "the boundaries do not suit kspace_modify slab and wire";
    case Cause::refused_input: return "se " + stand_in.refusal;
    case Cause::invalid_accuracy:
      return "se needs an accuracy between 0 and 1, and a positive gewald";
    case Cause::sparse_charges:
      return "the charges are so dilute that se would need a far finer grid";
    default: return "of " + words_for(reason);
  }
}

std::string solver_line(const StandInFacts &stand_in, const Obstacle &obstacle)
{
  using Vacuum = StandInFacts::Vacuum;
  const std::string &stock = stand_in.stock_name;
  const std::string start = "Kspace style " + stock + "/simd runs as ";
  if (obstacle) return text(start, stock, ", because ", clause_for(*obstacle, stand_in));
  const auto variant = [&](const char *part) {
    return stock.find(part) == std::string::npos ? "" : part;
  };
  const bool is_slab = stand_in.vacuum == Vacuum::slab || stand_in.vacuum == Vacuum::slab_ew2d;
  return text(start, "se", variant("/tip4p"), variant("/electrode"),
              is_slab                               ? ", with the exact sum for a slab"
                  : stand_in.vacuum == Vacuum::wire ? ", with the exact sum for a wire"
                                                    : "",
              "; kspace_modify solver stock turns that off");
}

/// A hybrid refuses the keywords of the simd styles in pair_modify.
std::string way_to_overrule(const Facts &facts, const char *keyword, const char *value)
{
  return text("; to overrule that, set ", facts.hybrid ? "" : "pair_modify ", keyword, " to ",
              value, facts.hybrid ? " among the sub-style's arguments" : "");
}

std::string stock_pair_line(const Facts &facts, const PairFacts &pair, const Reason &reason)
{
  const std::optional<StockOnly> part = pair.simd ? pair.simd->stock_only : std::nullopt;
  const bool is_doubt = reason.cause == Cause::unknown_style ||
      reason.cause == Cause::short_cutoffs || reason.cause == Cause::few_neighbors ||
      reason.cause == Cause::frequent_changes || reason.cause == Cause::unequal_cutoffs;
  return text("Pair style ", pair.name, "/simd runs as ", pair.name, ", because of ",
              reason.cause == Cause::stock_only && part ? words_for(*part) : words_for(reason),
              is_doubt ? way_to_overrule(facts, facts.hybrid ? "pairlist" : "list", "cluster")
                       : "");
}

void add_lists(const Facts &facts, const RunPlan &plan, LogLines &lines)
{
  bool is_wanted = facts.has_suffix;
  std::string stock_names;
  for (std::size_t n = 0; n < facts.pairs.size(); ++n) {
    const PairFacts &pair = facts.pairs[n];
    const auto &[is_own, obstacle] = plan.lists[n];
    if (pair.simd) {
      is_wanted = true;
      if (obstacle) lines.push_back(stock_pair_line(facts, pair, *obstacle));
      continue;
    }
    stock_names += (stock_names.empty() ? "" : ", ") + pair.name;
    if (is_own)
      lines.push_back("Pair style " + pair.name + " gets a neighbor list of its own atoms");
    if (obstacle)
      lines.push_back(text("Pair style ", pair.name,
                           " keeps the neighbor list of LAMMPS, because of ", words_for(obstacle)));
    if (plan.split && !facts.has_suffix && pair.is_coulomb && pair.has_simd_form &&
        !pair.has_accelerated_lists)
      lines.push_back(text("pair style ", without_accelerator(pair.name),
                           "/simd is several times faster: use -sf simd"));
  }
  if (facts.is_run && is_wanted && !stock_names.empty())
    lines.push_back("Pair styles that simd leaves as they are: " + stock_names);
  if (facts.is_run && is_wanted && !facts.other_solver.empty())
    lines.push_back("Kspace style that simd leaves as it is: " + facts.other_solver);
}

void add_precision(const Facts &facts, const RunPlan &plan, LogLines &lines)
{
  for (std::size_t n = 0; n < facts.pairs.size(); ++n) {
    const Obstacle &obstacle = plan.precision.pairs[n].obstacle;
    // Another command finds the number of steps of the last run.
    if (!obstacle || (obstacle->cause == Cause::no_steps && !facts.is_run)) continue;
    const bool is_asked = obstacle->cause == Cause::precision_keyword;
    lines.push_back(text(facts.hybrid ? "in " + facts.pairs[n].name + "/simd, " : "",
                         "the precision is double because of ", words_for(obstacle),
                         is_asked ? "" : way_to_overrule(facts, "precision", "mixed")));
  }
}

void add_split(const Facts &facts, const SolverFacts &solver, const SplitPlan &plan,
               LogLines &lines)
{
  const bool has_simd_coulomb =
      std::any_of(facts.pairs.begin(), facts.pairs.end(),
                  [](const PairFacts &pair) { return pair.simd && pair.is_coulomb; });
  if (plan.split == Split::prolate)
    lines.emplace_back("split = prolate");
  else if (has_simd_coulomb || solver.split)
    lines.push_back("split = gaussian, to suit " + words_for(plan.against_prolate));
  if (plan.against_cutoff)
    lines.push_back(text("the cutoff is kept because of ", words_for(plan.against_cutoff),
                         "; to overrule that, set kspace_modify cutoff/check to no"));
  if (!solver.stand_in || plan.xi == XiRule::tuned) return;
  lines.push_back(
      text(plan.xi == XiRule::stock_start            ? "the cutoff is that"
               : plan.cutoff == CutoffRule::suits_xi ? "the G vector is that"
                                                     : "the cutoff and the G vector are those",
           " of ", solver.stand_in->stock_name, ", because of ", words_for(plan.against_tuned_xi)));
}

}    // namespace

std::string explain(const Facts &facts, const RunPlan &plan)
{
  LogLines lines;
  if (facts.solver && facts.solver->stand_in)
    lines.push_back(solver_line(*facts.solver->stand_in, plan.against_solver));
  add_lists(facts, plan, lines);
  if (facts.solver && plan.split) add_split(facts, *facts.solver, *plan.split, lines);
  add_precision(facts, plan, lines);
  std::string all = lines.empty() ? "" : "SE1P choices for this run:\n";
  for (const std::string &line : lines) all += "  " + line + '\n';
  return all;
}

std::string plan_warning(const Facts &facts, const RunPlan &plan)
{
  if (!facts.solver || facts.solver->split != Split::prolate || !plan.split ||
      !plan.split->against_prolate)
    return "";
  return "Kspace_modify split prolate is ignored because of " +
      words_for(plan.split->against_prolate);
}

std::string held_xi_warning(const SplitPlan &plan, bool holds_stock_xi, double needed)
{
  const char *start = "needs a larger g_ewald, ";
  if (holds_stock_xi)
    return text(std::setprecision(3), start, "but keeps that of the stock style because of ",
                words_for(plan.against_tuned_xi),
                ". The forces stay accurate, but are slower than with kspace_modify gewald ",
                needed);
  return text(start, "which pair style ",
              plan.against_new_xi ? plan.against_new_xi->style.name : "",
              " cannot take up within a run. The forces stay accurate, but are much slower until "
              "the next run begins");
}

std::string stock_error_cause(const SplitPlan &plan)
{
  return "the result depends on the G vector because of " + words_for(plan.against_tuned_xi) +
      ", so it keeps that of the stock style, which has the same error";
}

std::string no_own_list_line(const PairFacts &pair)
{
  return "Pair style " + pair.name +
      " keeps the neighbor list of LAMMPS after all, because of this version of LAMMPS\n";
}

std::string no_stock_xi_line(const StandInFacts &stand_in)
{
  return text("  ", stand_in.stock_name,
              " would refuse this input, so there is no G vector to keep\n");
}

}    // namespace se1p

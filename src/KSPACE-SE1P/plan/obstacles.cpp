// SPDX-License-Identifier: GPL-2.0-or-later

#include "plan/obstacles.h"

#include "plan/known_styles.h"

#include <algorithm>

namespace se1p {
namespace {

using Styles = std::vector<NamedStyle>;

/// Those that put the forces together.
Styles force_styles(const Facts &facts)
{
  Styles styles{facts.integrator};
  if (facts.hybrid) styles.push_back(*facts.hybrid);
  styles.insert(styles.end(), facts.bonds.begin(), facts.bonds.end());
  return styles;
}

Styles all_styles(const Facts &facts)
{
  Styles styles = force_styles(facts);
  styles.insert(styles.end(), facts.others.begin(), facts.others.end());
  return styles;
}

Obstacle first_unknown(const Styles &styles)
{
  for (const NamedStyle &style : styles)
    if (!seen_by(style.category, style.name)) return Reason{Cause::unknown_style, style};
  return {};
}

/// Or the first that is not known.
Obstacle first_to_see(Sees shortcut, const Styles &styles)
{
  for (const NamedStyle &style : styles) {
    const bool only_looks = style.category == "compute" || style.category == "command";
    if (shortcut == upsets_total && only_looks) continue;
    const std::optional<unsigned> sees = seen_by(style.category, style.name);
    if (!sees) return Reason{Cause::unknown_style, style};
    if (*sees & shortcut) return Reason{Cause::style, style};
    if (shortcut == sees_cutoff && !style.one_share_compute.empty())
      return Reason{Cause::one_share_compute, style};
  }
  return {};
}

/// A fix that can bring in charges, or change their types or groups, within a run.
std::optional<NamedStyle> changer_of_charges(const Facts &facts)
{
  for (const NamedStyle &style : facts.others)
    if (style.category == "fix" && changes_charges(style.name)) return style;
  return {};
}

/// Calls visit(i, j, styles) for each pair of types that has charges, with the number of Coulomb
/// styles that have it. `charged` is the number of charged atoms by type.
template <class Visit>
void for_charged_types(const Facts &facts, const std::vector<double> &charged, Visit visit)
{
  const int types = static_cast<int>(charged.size()) - 1;
  for (int i = 1; i <= types; ++i)
    for (int j = i; j <= types; ++j) {
      const auto covers = [&](const PairFacts &pair) {
        return pair.is_coulomb && (!pair.types || pair.types->has(i, j));
      };
      if (i == j ? charged[i] > 1.0 : charged[i] * charged[j] > 0.0)
        visit(i, j, std::count_if(facts.pairs.begin(), facts.pairs.end(), covers));
    }
}

/// That is so for an oxygen of four-site water in a style that does not know its M site.
bool misplaces_charges(const Facts &facts, const PairFacts &pair,
                       const std::vector<double> &charged)
{
  const int types = static_cast<int>(charged.size()) - 1;
  for (int i = 1; pair.is_coulomb && pair.types && i <= types; ++i) {
    const auto offset = [i](const MSiteFacts &m) { return m.oxygen_type == i ? m.distance : 0.0; };
    if (charged[i] == 0.0 || offset(pair.m_site) == offset(facts.m_site)) continue;
    for (int j = 1; j <= types; ++j)
      if (charged[j] > 0.0 && pair.types->has(i, j)) return true;
  }
  return false;
}

bool is_uneven(const Facts &facts, const std::vector<double> &charged)
{
  bool found = std::any_of(facts.pairs.begin(), facts.pairs.end(), [&](const PairFacts &pair) {
    return misplaces_charges(facts, pair, charged);
  });
  for_charged_types(facts, charged, [&](int, int, long styles) { found = found || styles != 1; });
  return found;
}

}    // namespace

Obstacle against_cluster_list(const Facts &facts, const PairFacts &pair)
{
  const SimdFacts &simd = pair.simd.value();
  if (simd.list == ListKeyword::stock) return Reason{Cause::list_keyword};
  // Only the tables of a Coulomb style show whether rRESPA has an inner level.
  if (!pair.is_coulomb && !simd.is_many_body &&
      without_accelerator(facts.integrator.name) == "respa")
    return Reason{Cause::style, facts.integrator};
  if (facts.has_molecule_template) return Reason{Cause::molecule_template};
  if (facts.has_multi_mode) return Reason{Cause::multi_mode};
  // Whether two atoms are bonded matters to a list only through the factors of special_bonds.
  for (const NamedStyle &style : all_styles(facts))
    if ((seen_by(style.category, style.name).value_or(sees_nothing) & sees_list) &&
        (facts.scales_bonded_pairs || style.category != "bond"))
      return Reason{Cause::style, style};
  if (simd.stock_only) return Reason{Cause::stock_only};
  return {};
}

Obstacle unknown_force_style(const Facts &facts) { return first_unknown(force_styles(facts)); }

Obstacle against_many_body_list(const Facts &facts, const PairFacts &pair)
{
  if (facts.hybrid && !pair.types) return Reason{Cause::unread_hybrid, *facts.hybrid};
  return first_unknown(all_styles(facts));
}

Obstacle viewer_of_rounding(const Facts &facts)
{
  return first_to_see(sees_rounding, facts.others);
}

Obstacle viewer_of_shares(const Facts &facts)
{
  Styles styles = all_styles(facts);
  if (!changer_of_charges(facts))
    styles.erase(std::remove_if(styles.begin(), styles.end(),
                                [](const NamedStyle &style) { return style.lacks_charges; }),
                 styles.end());
  return first_to_see(sees_cutoff, styles);
}

// The split is of no account only if every pair of charges gets both shares of the sum, in full.
Obstacle upsetter_of_total(const Facts &facts)
{
  if (facts.hybrid && without_accelerator(facts.hybrid->name) == "hybrid/scaled")
    return Reason{Cause::style, *facts.hybrid};
  if (facts.solver && !facts.solver->computes) return Reason{Cause::kspace_compute_no};
  for (const PairFacts &pair : facts.pairs) {
    if (!pair.is_coulomb) continue;
    if (!pair.computes) return Reason{Cause::pair_compute_no};
    if (!has_plain_coulomb_term(pair.name)) return Reason{Cause::style, {"pair", pair.name}};
    if (pair.simd && pair.simd->is_scaled) return Reason{Cause::scale_factor};
  }
  if (facts.exclusion) {
    const Cause cause = facts.exclusion->is_include ? Cause::include : Cause::exclude;
    if (facts.exclusion->has_charges) return Reason{cause};
    if (const auto changer = changer_of_charges(facts)) return Reason{cause, {}, changer};
  }
  return first_to_see(upsets_total, all_styles(facts));
}

Obstacle uneven_hybrid(const Facts &facts)
{
  if (!facts.hybrid) return {};
  if (std::any_of(facts.pairs.begin(), facts.pairs.end(),
                  [](const PairFacts &pair) { return !pair.types; }))
    return Reason{Cause::unread_hybrid, *facts.hybrid};
  if (is_uneven(facts, facts.charges.by_type)) return Reason{Cause::uneven_hybrid, *facts.hybrid};
  const auto changer = changer_of_charges(facts);
  if (changer && is_uneven(facts, std::vector(facts.charges.by_type.size(), 2.0)))
    return Reason{Cause::uneven_hybrid, *facts.hybrid, changer};
  return {};
}

std::vector<std::array<int, 2>> uncovered_types(const Facts &facts)
{
  std::vector<std::array<int, 2>> found;
  for_charged_types(facts, facts.charges.by_type, [&](int i, int j, long styles) {
    if (styles == 0) found.push_back({i, j});
  });
  return found;
}

Obstacle against_stand_in(const StandInFacts &stand_in)
{
  using Vacuum = StandInFacts::Vacuum;
  for (const auto &[holds, cause] :
       {std::pair{!stand_in.stock_fix.empty(), Cause::stock_fix},
        {stand_in.wants_stock, Cause::solver_keyword},
        {stand_in.vacuum == Vacuum::slab_nozforce, Cause::nozforce_keyword},
        {stand_in.vacuum == Vacuum::slab_ew2d && !stand_in.has_ew2d, Cause::ew2d_keyword},
        {stand_in.vacuum == Vacuum::wire_noxyforce, Cause::noxyforce_keyword},
        {stand_in.fixes_mesh, Cause::mesh_keyword},
        {stand_in.fixes_kmax, Cause::kmax_keyword},
        {stand_in.times_ffts, Cause::fftbench_keyword},
        {!stand_in.boundaries_suit, Cause::unsuited_boundaries},
        {!stand_in.refusal.empty(), Cause::refused_input},
        {!stand_in.has_valid_accuracy, Cause::invalid_accuracy},
        {stand_in.needs_direct_sum, Cause::finest_accuracy}})
    if (holds) return Reason{cause};
  return {};
}

}    // namespace se1p

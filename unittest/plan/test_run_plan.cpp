// SPDX-License-Identifier: GPL-2.0-or-later

// The plan as a table: each row changes the facts of a plain script, and lists what then differs
// from its plan. The rows follow the table in doc/suffix.rst.

#include "plan/explain.h"

#include <gmock/gmock.h>

#include <functional>

namespace se1p::testing {
namespace {

using ::testing::HasSubstr;
using ::testing::Not;

TypePairs pairs_of(std::initializer_list<std::array<int, 2>> listed)
{
  TypePairs pairs(3);
  for (const auto &[i, j] : listed) pairs.add(i, j);
  return pairs;
}

const TypePairs all_pairs = pairs_of({{1, 1}, {1, 2}, {1, 3}, {2, 2}, {2, 3}, {3, 3}}),
                water_pairs = pairs_of({{1, 1}, {1, 2}, {2, 2}});

PairFacts pair_style(const std::string &name, bool is_simd, const TypePairs &types = all_pairs)
{
  PairFacts pair{name};
  if (is_simd) pair.simd.emplace();
  pair.is_coulomb = name.find("/long") != std::string::npos || name == "table";
  pair.is_many_body = name == "sw";
  pair.types = types;
  return pair;
}

/// Dynamics of water beside uncharged atoms of type 3, with pppm and the suffix.
Facts plain_script()
{
  Facts facts;
  facts.has_suffix = true;
  facts.pairs = {pair_style("lj/cut/coul/long", true)};
  facts.bonds = {{"bond", "harmonic"}};
  facts.others = {{"command", "run"}, {"fix", "nvt"}, {"compute", "pe"}};
  facts.solver = SolverFacts{"pppm/simd"};
  facts.solver->stand_in = StandInFacts{"pppm"};
  facts.charges.by_type = {0.0, 1000.0, 2000.0, 0.0};
  return facts;
}

SolverFacts &solver(Facts &facts) { return facts.solver.value(); }
StandInFacts &stand_in(Facts &facts) { return solver(facts).stand_in.value(); }
SimdFacts &simd(Facts &facts) { return facts.pairs.back().simd.value(); }

using Change = std::function<void(Facts &)>;

Change with(const std::string &category, const std::string &name)
{
  return [=](Facts &facts) {
    (category == "bond" ? facts.bonds : facts.others).push_back({category, name});
  };
}

Change in_hybrid(const std::string &name, const std::vector<PairFacts> &pairs)
{
  return [=](Facts &facts) {
    facts.hybrid = {"pair", name};
    facts.pairs = pairs;
  };
}

void use_se(Facts &facts) { solver(facts).stand_in.reset(); }

void use_msm(Facts &facts)
{
  stand_in(facts).stock_name = "msm";
  facts.pairs[0].name = "lj/cut/coul/msm";
  stand_in(facts).is_msm = facts.pairs[0].is_for_msm = true;
}

Change all_of(const std::vector<Change> &changes)
{
  return [=](Facts &facts) {
    for (const Change &change : changes) change(facts);
  };
}

Facts script_with(const Change &change)
{
  Facts facts = plain_script();
  change(facts);
  return facts;
}

std::optional<Cause> cause_of(const Obstacle &obstacle)
{
  return obstacle ? std::optional(obstacle->cause) : std::nullopt;
}

template <class Expected> struct Row {
  const char *input;
  Change change;
  Expected expected;
  std::optional<Cause> cause;
  const char *said;    ///< in the log
};

/// `read` gives the choice and its obstacle.
template <class Expected, class Read>
void expect_table(Read read, const std::vector<Row<Expected>> &rows)
{
  for (const auto &[input, change, expected, cause, said] : rows) {
    SCOPED_TRACE(input);
    const Facts facts = script_with(change);
    const RunPlan plan = make_plan(facts);
    const auto [choice, obstacle] = read(plan);
    EXPECT_EQ(choice, expected);
    EXPECT_EQ(cause_of(obstacle), cause);
    EXPECT_THAT(explain(facts, plan), HasSubstr(said));
  }
}

const Change nothing = [](Facts &) {};
const Change group_group = with("compute", "group/group");
const Change friction = [](Facts &f) { f.others.push_back({"compute", "group/group", "", true}); };
const Change excluded_charges = [](Facts &f) { f.exclusion = {false, true}; };
const Change excluded_wall = [](Facts &f) { f.exclusion = {false, false}; };
const Change sparse = [](Facts &f) { f.charges.are_sparse = true; };
const Change unchecked = [](Facts &f) { solver(f).checks_cutoff = false; };
const Change shrinking_tiles = [](Facts &f) { f.is_tiled = f.box_changes = true; };
const PairFacts water = pair_style("lj/cut/coul/long", true, water_pairs),
                wall = pair_style("sw", false, pairs_of({{3, 3}}));

}    // namespace

TEST(RunPlan, APlainScriptHasNoObstacle)
{
  const Facts facts = plain_script();
  const RunPlan plan = make_plan(facts);
  EXPECT_TRUE(plan.precision.allows_single_grid);
  EXPECT_TRUE(plan.split.value().may_tighten);
  EXPECT_EQ(explain(facts, plan),
            "SE1P choices for this run:\n"
            "  Kspace style pppm/simd runs as se; kspace_modify solver stock turns that off\n"
            "  split = prolate\n");
}

TEST(RunPlan, WhichSolverRuns)
{
  expect_table<bool>(
      [](const RunPlan &plan) { return std::pair(plan.split.has_value(), plan.against_solver); },
      {{"slab",
        [](Facts &f) { stand_in(f).vacuum = StandInFacts::Vacuum::slab; },
        true,
        {},
        "with the exact sum for a slab"},
       {"ew2d", [](Facts &f) { stand_in(f).vacuum = StandInFacts::Vacuum::slab_ew2d; }, false,
        Cause::ew2d_keyword, "runs as pppm, because of kspace_modify slab ew2d"},
       {"mesh", [](Facts &f) { stand_in(f).fixes_mesh = true; }, false, Cause::mesh_keyword,
        "because of kspace_modify mesh"},
       {"no pair style", [](Facts &f) { stand_in(f).refusal = "requires a pair style"; }, false,
        Cause::refused_input, "because se requires a pair style"},
       {"stock fix", [](Facts &f) { stand_in(f).stock_fix = "electrode/conp"; }, false,
        Cause::stock_fix, "because of the stock fix electrode/conp"},
       {"ew2d, where the stock solver has it",
        [](Facts &f) {
          stand_in(f).vacuum = StandInFacts::Vacuum::slab_ew2d;
          stand_in(f).has_ew2d = true;
        },
        true,
        {},
        "with the exact sum for a slab"},
       {"msm", use_msm, true, {}, "msm/simd runs as se;"},
       {"that with its split seen", all_of({use_msm, group_group}), false, Cause::style,
        "runs as lj/cut/coul/msm, because of the stock MSM solver"},
       {"dilute", sparse, true, {}, "runs as se"},
       {"dilute, and the cutoff is seen", all_of({sparse, group_group}), false,
        Cause::sparse_charges, "so dilute"}});
}

TEST(RunPlan, WhichListTheLastPairStyleGets)
{
  const Change short_lj = all_of({[](Facts &f) { f.pairs = {pair_style("lj/cut", true)}; },
                                  [](Facts &f) { simd(f).most_sigmas = 1.12; }});
  const Change cluster = [](Facts &f) { simd(f).list = ListKeyword::cluster; };
  expect_table<bool>(
      [](const RunPlan &plan) {
        return std::pair(plan.lists.back().is_own, plan.lists.back().obstacle);
      },
      {{"list stock", [](Facts &f) { simd(f).list = ListKeyword::stock; }, false,
        Cause::list_keyword, "runs as lj/cut/coul/long, because of the keyword list\n"},
       {"a tally", all_of({with("compute", "pe/tally"), cluster}), false, Cause::style,
        "because of compute pe/tally\n"},
       {"breaking bonds", with("bond", "bpm/spring"), false, Cause::style, "bond_style bpm/spring"},
       {"those with plain factors",
        all_of({with("bond", "bpm/spring"), [](Facts &f) { f.scales_bonded_pairs = false; }}),
        true,
        {},
        ""},
       {"an unknown bond", with("bond", "novel"), false, Cause::unknown_style,
        "to overrule that, set pair_modify list to cluster"},
       {"that overruled", all_of({with("bond", "novel"), cluster}), true, {}, ""},
       {"an inner level", [](Facts &f) { simd(f).stock_only = StockOnly::inner_level; }, false,
        Cause::stock_only, "because of the inner level of rRESPA"},
       {"a short lj/cut", short_lj, false, Cause::short_cutoffs, "below 2 sigma"},
       {"a short morse",
        all_of({[](Facts &f) { f.pairs = {pair_style("morse", true)}; },
                [](Facts &f) { simd(f).neighbors = 12.0; }}),
        false, Cause::few_neighbors, "fewer than 30 neighbors"},
       {"lj/cut beside a Coulomb style",
        all_of({short_lj, [](Facts &f) { f.pairs.insert(f.pairs.begin(), water); }}),
        true,
        {},
        ""},
       {"a flexible wall",
        in_hybrid("hybrid", {water, wall}),
        true,
        {},
        "sw gets a neighbor list of its own atoms"},
       {"that with an unknown fix",
        all_of({in_hybrid("hybrid", {water, wall}), with("fix", "novel")}), false,
        Cause::unknown_style, "keeps the neighbor list of LAMMPS, because of the unknown fix"}});
}

TEST(RunPlan, WhichPrecisionTheLastPairStyleGets)
{
  const auto of_kind = [](RunKind kind) { return [kind](Facts &f) { f.kind = kind; }; };
  const auto asked = [](Precision value) {
    return [value](Facts &f) { simd(f).precision = value; };
  };
  const Change overlay = in_hybrid("hybrid/overlay", {water, pair_style("lj/cut", true)});
  expect_table<Precision>(
      [](const RunPlan &plan) {
        const PairPrecision &last = plan.precision.pairs.back();
        return std::pair(last.precision, last.obstacle);
      },
      {{"dynamics", nothing, Precision::automatic, {}, ""},
       {"minimize", of_kind(RunKind::minimization), Precision::full, Cause::minimization,
        "the precision is double because of the minimization; to overrule that, set pair_modify"},
       {"run 0", of_kind(RunKind::no_steps), Precision::full, Cause::no_steps, "run of no steps"},
       {"rerun", of_kind(RunKind::rerun), Precision::full, Cause::rerun, "command rerun"},
       {"differences", with("fix", "numdiff"), Precision::full, Cause::style, "fix numdiff"},
       {"those overruled",
        all_of({with("fix", "numdiff"), asked(Precision::mixed)}),
        Precision::mixed,
        {},
        ""},
       {"the keyword", asked(Precision::full), Precision::full, Cause::precision_keyword,
        "the precision is double because of the keyword precision\n"},
       {"lj/cut in an overlay", overlay, Precision::automatic, {}, ""},
       {"lj/cut beside a stock style", all_of({overlay, [](Facts &f) { f.pairs[0].simd.reset(); }}),
        Precision::full, Cause::no_mixed_coulomb, "in lj/cut/simd, the precision is double"}});
}

TEST(RunPlan, StepsAfterASinglePointGetTheirOwnPrecision)
{
  Facts facts = plain_script();
  EXPECT_FALSE(make_plan(facts).precision_of_steps);
  facts.kind = RunKind::no_steps;
  EXPECT_FALSE(make_plan(facts).precision.allows_single_grid);
  EXPECT_TRUE(make_plan(facts).precision.refines_polynomial);
  EXPECT_TRUE(make_plan(facts).precision_of_steps.value().allows_single_grid);
  EXPECT_FALSE(make_plan(facts).precision_of_steps.value().refines_polynomial);
  with("fix", "numdiff")(facts);
  EXPECT_FALSE(make_plan(facts).precision_of_steps.value().allows_single_grid);
}

TEST(RunPlan, HowTheSumIsSplit)
{
  using Choice = std::tuple<Split, CutoffRule, XiRule>;
  constexpr Split gaussian = Split::gaussian, prolate = Split::prolate;
  const Choice free{prolate, CutoffRule::cheapest, XiRule::tuned},
      shorter{prolate, CutoffRule::cheapest_shorter, XiRule::tuned},
      fixed{gaussian, CutoffRule::users, XiRule::stock_fixed};
  const Change walled = in_hybrid("hybrid", {water, wall});
  const Change tip4p = [](Facts &f) { f.pairs[0].m_site = f.m_site = {1, 0.15}; };
  expect_table<Choice>(
      [](const RunPlan &plan) {
        const SplitPlan &split = plan.split.value();
        return std::pair(Choice{split.split, split.cutoff, split.xi}, split.against_prolate);
      },
      {{"plain", nothing, free, {}, "split = prolate"},
       {"TIP4P", tip4p, shorter, {}, ""},
       {"tiles in a changing box", shrinking_tiles, shorter, {}, ""},
       {"few charges",
        [](Facts &f) { f.charges.are_few = true; },
        {gaussian, CutoffRule::cheapest_shorter, XiRule::tuned},
        Cause::few_charges,
        "to suit the small number of charges"},
       {"gewald",
        [](Facts &f) { solver(f).keywords.xi = 0.3; },
        {gaussian, CutoffRule::users, XiRule::tuned},
        Cause::gewald_keyword,
        "kspace_modify gewald"},

       {"a share is seen",
        group_group,
        {gaussian, CutoffRule::suits_xi, XiRule::stock_held},
        Cause::style,
        "the G vector is that of pppm, because of compute group/group"},
       {"that without longer ghosts",
        all_of({group_group, shrinking_tiles}),
        {gaussian, CutoffRule::users, XiRule::stock_held},
        Cause::style,
        "the cutoff and the G vector are those of pppm"},
       {"that with se",
        all_of({group_group, use_se}),
        {gaussian, CutoffRule::users, XiRule::unsuffixed},
        Cause::style,
        "the cutoff is kept because of compute group/group; to overrule"},
       {"that overruled",
        all_of({group_group, unchecked}),
        {gaussian, CutoffRule::cheapest_shorter, XiRule::tuned},
        Cause::style,
        ""},
       {"that with a forced split",
        all_of({group_group, [](Facts &f) { solver(f).split = Split::prolate; }}),
        {prolate, CutoffRule::users, XiRule::tuned},
        {},
        "the cutoff is kept"},
       {"that with no charges yet",
        all_of({group_group, [](Facts &f) { f.charges.by_type.assign(4, 0.0); }}),
        {gaussian, CutoffRule::users, XiRule::tuned},
        Cause::style,
        "the cutoff is kept"},
       {"compute pe pair",
        [](Facts &f) {
          f.others.push_back({"compute", "pe", "mine"});
        },
        {gaussian, CutoffRule::suits_xi, XiRule::stock_held},
        Cause::one_share_compute,
        "the keywords of compute mine"},
       {"a stock pair style",
        all_of({[](Facts &f) { f.pairs[0].simd.reset(); }, unchecked}),
        {gaussian, CutoffRule::users, XiRule::stock_start},
        Cause::style,
        "the cutoff is that of pppm, because of pair_style lj/cut/coul/long"},

       {"a tabulated real-space sum",
        [](Facts &f) { simd(f).has_stock_split = true; },
        {gaussian, CutoffRule::users, XiRule::stock_start},
        Cause::style,
        ""},

       {"the friction of an uncharged wall", friction, free, {}, ""},
       {"that with a fix that can charge it",
        all_of({friction, with("fix", "atom/swap")}),
        {gaussian, CutoffRule::suits_xi, XiRule::stock_held},
        Cause::style,
        "compute group/group"},
       {"an excluded wall", excluded_wall, free, {}, ""},
       {"excluded charges", excluded_charges, fixed, Cause::exclude,
        "are those of pppm, because of neigh_modify exclude\n"},
       {"a wall that may get charges", all_of({excluded_wall, with("fix", "gcmc")}), fixed,
        Cause::exclude, "neigh_modify exclude with fix gcmc"},
       {"fix adapt", with("fix", "adapt"), fixed, Cause::style, "fix adapt"},
       {"an uncharged wall in a hybrid", walled, free, {}, "leaves as they are: sw"},
       {"a charged one", all_of({walled, [](Facts &f) { f.charges.by_type[3] = 60.0; }}), fixed,
        Cause::uneven_hybrid, "because of pair_style hybrid\n"},
       {"a dynamic group", all_of({walled, with("fix", "GROUP")}), fixed, Cause::uneven_hybrid,
        "pair_style hybrid with a dynamic group"},
       {"two Coulomb terms", in_hybrid("hybrid/overlay", {water, water}), fixed,
        Cause::uneven_hybrid, "pair_style hybrid/overlay"},
       {"an oxygen without its M site",
        all_of({walled,
                [](Facts &f) {
                  f.m_site = {1, 0.15};
                }}),
        fixed, Cause::uneven_hybrid, ""},
       {"a hybrid that cannot be read",
        all_of({walled, [](Facts &f) { f.pairs[0].types.reset(); }}), fixed, Cause::unread_hybrid,
        "the way in which this LAMMPS stores pair_style hybrid"}});
}

TEST(RunPlan, TheToleranceIsLoweredOnlyWhereThatCanHelp)
{
  const auto tightens = [](const Change &change) {
    return make_plan(script_with(change)).split.value().may_tighten;
  };
  EXPECT_TRUE(tightens(group_group));
  EXPECT_TRUE(tightens(all_of({excluded_charges, use_se})));
  EXPECT_FALSE(tightens(excluded_charges));
  EXPECT_FALSE(tightens(all_of({group_group, shrinking_tiles})));
  EXPECT_FALSE(tightens([](Facts &f) { solver(f).keywords.support = 5; }));
}

TEST(RunPlan, ATabulatedStyleHoldsTheGVectorAndIgnoresAForcedSplit)
{
  Facts facts = plain_script();
  facts.pairs = {pair_style("table", false)};
  solver(facts).split = Split::prolate;
  const RunPlan plan = make_plan(facts);
  EXPECT_EQ(plan.split.value().against_new_xi.value().style.name, "table");
  EXPECT_THAT(plan_warning(facts, plan), HasSubstr("ignored because of pair_style table"));
}

TEST(RunPlan, AScriptWithoutSimdStylesGetsAHintAtMost)
{
  Facts facts = script_with(use_se);
  facts.has_suffix = false;
  facts.pairs[0].simd.reset();
  EXPECT_EQ(explain(facts, make_plan(facts)), "");
  facts.pairs[0].has_simd_form = true;
  EXPECT_THAT(explain(facts, make_plan(facts)),
              ::testing::AllOf(HasSubstr("use -sf simd"), Not(HasSubstr("because"))));
}

}    // namespace se1p::testing

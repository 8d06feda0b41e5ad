// SPDX-License-Identifier: GPL-2.0-or-later

// The pairs among atoms that stand still are summed once. The stock styles sum them in each step.

#include "support/random_case.h"
#include "twins.h"

namespace se1p::testing {
namespace {

constexpr const char *summed_once = "atoms at rest are summed once";

Script wall_script(const StockStyle &style, const std::string &before)
{
  Script script;
  script.molecules = true;
  script.accuracy = 1e-6;
  script.vacuum = 9.0;
  script.kspace = style.kspace("se1p");
  script.before = before + "\natom_modify sort 7 2\nspecial_bonds lj 0 0.5 1 coul 0.3 0 1";
  script.pair = style.commands() + "pair_modify table 0";
  return script;
}

/// Two thirds of the molecules are the group wall, and the rest swing.
struct WalledTwins : Twins {
  WalledTwins(const StockStyle &style, const std::string &before, std::uint64_t seed,
              int threads = 1) :
      Twins(mixed_liquid(seed % 2 == 0 ? 12.4 : 25.0, seed), wall_script(style, before),
            wall_script(style, before), threads)
  {
    run(text(style.has_coulomb() ? "kspace_modify gewald 0.42 compute no" : "", R"(
    variable in atom mol%3>0
    group wall variable in
    group fluid subtract all wall
    neighbor 0.4 bin
    neigh_modify delay 0 every 1
    comm_modify cutoff 12
    variable s atom 0.3*sin(0.2*step)*sin(mol)
    fix swing fluid move variable v_s v_s v_s NULL NULL NULL)"));
  }
};

}    // namespace

TEST(FrozenWall, HasTheResultsOfTheStockStylesInRandomCases)
{
  const StockStyle morse("morse", "8", {{"* *", "0.1 1.5 2"}}),
      wolf("coul/wolf", "0.2 8", {{"* *", ""}});
  const std::array styles{StockStyle(0), StockStyle(1), StockStyle(2), StockStyle(4), morse, wolf};
  for (int seed = 0; seed < seed_count(18); ++seed) {
    Random random(seed);
    const StockStyle &style = styles[seed % styles.size()];
    const std::string commands = random.one_of<std::string>(
        {"", "neigh_modify exclude type 1 3", "neigh_modify exclude molecule/intra all",
         "change_box all triclinic\nchange_box all xy final 1.5 remap"});
    SCOPED_TRACE(text("seed ", seed, ' ', style.name, '\n', commands));
    WalledTwins twins(style, style.is_tip4p() || random.below(2) == 0 ? "" : "newton off", seed,
                      1 + random.below(2));
    if (random.below(2) == 0) twins.tally_atoms();
    twins.run(commands + "\nrun 25 post no");
    EXPECT_GT(twins.stock.value("nbuild"), 1);
    twins.expect_same(style.has_coulomb() ? 5e-7 : 1e-10);
    EXPECT_NEAR(twins.simd.value("evdwl"), twins.stock.value("evdwl"),
                1e-5 * std::abs(twins.stock.value("evdwl")));
    EXPECT_THAT(twins.simd.log(), HasSubstr(summed_once));
  }
}

TEST(FrozenWall, IsSummedAgainWhenAnythingInItChanges)
{
  // Each begins after the wall has been found.
  for (const char *change : {"variable z atom 0.05*(step>12)*(id%2)\nfix late wall move variable "
                             "v_z v_z v_z NULL NULL NULL",
                             "variable z atom 1e-3*(step>12)*(id==4)\nfix late wall move variable "
                             "v_z v_z v_z NULL NULL NULL",
                             "variable z equal 0.1*(step>12)\nvariable no equal 0\nfix late all "
                             "deform 1 z variable v_z v_no remap none",
                             "variable e equal 0.15+0.1*(step>12)\nfix late all adapt 13 pair "
                             "lj/cut/coul/long epsilon 1 1 v_e",
                             "variable e equal 0.15+0.01*step\nfix late all adapt 1 pair "
                             "lj/cut/coul/long epsilon 1 1 v_e",
                             "variable c equal 0.4+0.1*(step>12)\ngroup hydrogens type 2\nfix late "
                             "hydrogens adapt 1 atom charge v_c",
                             "fix late wall atom/swap 13 3 1 1e9 types 1 3 semi-grand yes mu 0 0",
                             "region in block INF INF INF INF INF INF\nfix late wall evaporate 13 "
                             "3 in 1 molecule yes"}) {
    SCOPED_TRACE(change);
    if (std::string(change).find("atom/swap") != std::string::npos &&
        Communicator(MPI_COMM_WORLD).size() > 1)
      continue;
    WalledTwins twins(StockStyle(0), "", 2);
    twins.run(text(change, "\nrun 22 post no"));
    twins.expect_same(5e-7);
    EXPECT_THAT(twins.simd.log(), HasSubstr(summed_once));
  }
}

TEST(FrozenWall, IsLeftAloneWhereThatWouldGainNothing)
{
  for (const char *commands :
       {"neigh_modify exclude group wall wall\nrun 22 post no", "run 10 post no",
        "fix too wall move linear 1e-3 0 0\nrun 22 post no"}) {
    SCOPED_TRACE(commands);
    WalledTwins twins(StockStyle(0), "", 2);
    twins.run(commands);
    twins.expect_same(5e-7);
    EXPECT_THAT(twins.simd.log(), Not(HasSubstr(summed_once)));
  }
}

}    // namespace se1p::testing

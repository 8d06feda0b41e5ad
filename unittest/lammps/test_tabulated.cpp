// SPDX-License-Identifier: GPL-2.0-or-later

// What the tabulated styles need beyond the random comparison with their stock styles.

#include "support/random_case.h"
#include "twins.h"

#include <iomanip>
#include <regex>

namespace se1p::testing {
namespace {

Script table_script(const std::string &pair, const std::string &kspace = "none")
{
  Script script;
  script.molecules = true;
  script.free_boundary = "p";
  script.accuracy = 1e-6;
  script.kspace = kspace;
  script.before = "special_bonds lj 0 0.5 1 coul 0 0.5 1";
  script.pair = pair;
  return script;
}

const std::string swinging = "variable s atom 0.3*sin(0.3*step)*sin(mol)\nfix swing all move "
                             "variable v_s v_s v_s NULL NULL NULL\n";

/// A Morse potential with a ripple, from `start` to 8.
std::string rippled_table(double start)
{
  constexpr int points = 300;
  std::string file = text("\nRIPPLE\nN ", points, "\n\n");
  for (int n = 0; n < points; ++n) {
    const double r = start + (8.0 - start) * n / (points - 1), e = std::exp(1.5 - 0.7 * r);
    file += text(std::setprecision(15), n + 1, ' ', r, ' ', e * e - 2 * e + 0.02 * std::cos(5 * r),
                 ' ', 1.4 * (e * e - e) + 0.1 * std::sin(5 * r), '\n');
  }
  return file;
}

void use_table(Twins &twins, const std::string &kind, double start)
{
  twins.stock.write("table", rippled_table(start));
  twins.run(text("pair_style table ", kind, "\npair_coeff * * ", twins.stock.scratch("table"),
                 " RIPPLE\npair_coeff 1 2 ", twins.stock.scratch("table"), " RIPPLE 6.5"));
}

}    // namespace

TEST(Tabulated, PairStyleTableKeepsItsOwnInterpolation)
{
  for (const auto &[kind, said] : {std::pair{"linear 200", "instruction set"},
                                   {"spline 150", "instruction set"},
                                   {"lookup 500", "instruction set"},
                                   {"bitmap 10", "too rough for a table"}}) {
    SCOPED_TRACE(kind);
    Twins twins(mixed_liquid(12.4, 3), table_script("pair_style zero 8\npair_coeff * *"));
    use_table(twins, kind, 0.1);
    twins.tally_atoms();
    twins.run(swinging + "run 4 post no");
    twins.expect_same(1e-12);
    EXPECT_THAT(twins.simd.log(), ::testing::AllOf(HasSubstr(said), Not(HasSubstr("ERROR"))));
  }
}

TEST(Tabulated, APairWithinTheInnerCutoffGetsTheStockError)
{
  if (Communicator(MPI_COMM_WORLD).size() > 1) GTEST_SKIP() << "the error is of one rank";
  Twins twins(mixed_liquid(12.4, 3), table_script("pair_style zero 8\npair_coeff * *"));
  twins.run("special_bonds lj/coul 0 0 0");
  use_table(twins, "linear 200", 2.9);
  EXPECT_THAT([&] { twins.simd.run("run 0 post no"); },
              ::testing::ThrowsMessage<std::runtime_error>(HasSubstr("table inner cutoff")));
}

// The first is beyond the wall where its table starts, and the others beyond its shortest distance.
TEST(Tabulated, PairsThatAreCloserThanAnyTableAreExact)
{
  for (const auto &[pair, distance] :
       {std::pair{"mie/cut 8\npair_coeff * * 0.1 3 12 6", 0.6},
        {"lj/cut/coul/cut/soft 2 0.5 10 8\npair_coeff * * 0.1 3 0.5", 0.01},
        {"soft 8\npair_coeff * * 3", 0.0}}) {
    SCOPED_TRACE(pair);
    System system = random_cell(60, UnitCell::bulk(17.0, 17.0, 17.0), 0.0, 1, 3.0);
    Vec3 beside = system.charges.position[0];
    beside[1] += distance;
    system.add(beside, 0.5);
    Script script = table_script(text("pair_style ", pair));
    script.molecules = false;
    Twins twins(system, script);
    twins.simd.run("pair_modify list cluster precision mixed");
    twins.tally_atoms();
    twins.run("run 1 post no");
    const double size = 1.0 + std::abs(twins.stock.value("pe")) / coulomb;
    twins.expect_same(2e-7 * size);

    // The atom leaves and comes back, within one list.
    twins.run(
        text("group last id 61\nvariable no equal 0\nvariable y equal "
             "0.9*sin(step*PI/4)^2\nreset_timestep 2\nneighbor "
             "3 bin\nfix away last move variable v_no v_y v_no NULL NULL NULL\nrun 6 post no"));
    twins.expect_same(2e-7 * size);
    EXPECT_THAT(twins.simd.log(), HasSubstr("instruction set"));
  }
}

TEST(Tabulated, TheyFollowFixAdaptAndNewCoefficients)
{
  for (const auto &[pair, adapted] :
       {std::pair{"morse 8\npair_coeff * * 0.1 1.5 2", "morse r0 1 *"},
        {"coul/cut 8\npair_coeff * *", "coul/cut scale 1 2"},
        {"hybrid/overlay soft 5 mie/cut 8\npair_coeff * * soft 1\npair_coeff 1 1 mie/cut 0.1 2 12 "
         "6",
         "soft a * 2"}}) {
    SCOPED_TRACE(pair);
    const auto forced = [](const std::string &lines) {
      return std::regex_replace(lines, std::regex(R"( (8|5|7\.9)(?= mie|\n))"),
                                "$& pairlist cluster");
    };
    const std::string first = text("pair_style ", pair), second = replaced(first, " 8", " 7.9");
    Twins twins(mixed_liquid(12.4, 3), table_script(first), table_script(forced(first)), 1);
    twins.run(text(swinging, "variable v equal 2+0.1*(step%3)\nfix a all adapt 1 pair ", adapted,
                   " v_v\nrun 5 post no"));
    twins.expect_same(1e-10);
    EXPECT_THAT(twins.simd.log(),
                ::testing::AllOf(HasSubstr("instruction set"), Not(HasSubstr("runs as"))));
    twins.run("unfix a\n" + second + "\nrun 2 post no");
    twins.expect_same(1e-10);
  }
}

TEST(Tabulated, AFewAtomsKeepTheStockStyleIfItChangesInEveryStep)
{
  for (const auto &[interval, said] :
       {std::pair{1, "would change its tables too often"}, {100, "instruction set"}}) {
    Simulation simulation(mixed_liquid(12.4, 3),
                          table_script("pair_style morse 8\npair_coeff * * 0.1 1.5 2"),
                          MPI_COMM_WORLD, {"-sf", "simd"});
    simulation.run(text("variable v equal 2\nfix a all adapt ", interval,
                        " pair morse r0 1 * v_v\nrun 1 post no"));
    EXPECT_THAT(simulation.log(), HasSubstr(said));
  }
}

TEST(Tabulated, FreeEnergiesEqualThoseOfTheStockStyles)
{
  for (const auto &[style, arguments, solver] : std::vector<std::array<std::string, 3>>{
           {"lj/cut/coul/long/soft", "2 0.5 10 8", "ewald"},
           {"lj/cut/tip4p/long/soft", "1 2 1 1 0.15 2 0.5 10 8", "pppm/tip4p"}})
    for (const double lambda : {0.0, 0.4, 1.0}) {
      SCOPED_TRACE(text(style, " at ", lambda));
      Twins twins(
          mixed_liquid(12.4, 3),
          table_script(
              text("pair_style ", style, ' ', arguments,
                   "\npair_coeff * * 0 1 1\npair_coeff 1 1 0.15 2.6 1\npair_coeff 1 3 0.1 2.5 1"),
              solver));
      twins.simd.run("pair_modify list cluster");
      const std::string solute = "pair " + style + " lambda *2 3 ";
      twins.run(
          text("variable q atom 0.3*(id%3-1)\nset type 3 charge v_q\nkspace_modify gewald 0.42\n",
               swinging, "variable lambda equal ", lambda,
               "+0.01*(step-4)^2\nvariable small equal -0.002\n", "fix a all adapt/fep 2 ", solute,
               "v_lambda\ncompute slope all fep 300 ", solute, "v_small\n",
               "thermo_style custom pe c_slope[1] c_virial[*]\nthermo_modify norm no\nthermo "
               "1\nrun 4 post no"));
      const double expected = twins.stock.value("c_slope[1]");
      EXPECT_NEAR(twins.simd.value("c_slope[1]"), expected, 2e-5 * std::abs(expected));
      EXPECT_NE(expected, 0.0);
      twins.expect_same(3e-6);
      EXPECT_THAT(twins.simd.log(), HasSubstr("soft/simd: instruction set"));
    }
}

// Type 2 stands for the Drude particles, whose Coulomb force has a sub-style of its own.
TEST(Tabulated, AnOverlayWithTholeEqualsItsStockStyles)
{
  for (const char *run : {"run 0 post no", "run 4 post no"}) {
    const std::string pair = StockStyle("thole", "", {}).preparation() + R"(
      pair_style hybrid/overlay lj/cut/coul/long 8 coul/long/cs 8 thole 2.6 8
      pair_coeff 1 1 lj/cut/coul/long 0.15 2.6
      pair_coeff 1 3 lj/cut/coul/long 0 1
      pair_coeff 3 3 lj/cut/coul/long 0.1 1.1
      pair_coeff *2 2 coul/long/cs
      pair_coeff 2 3 coul/long/cs
      pair_coeff *2 *2 thole 1.1
      pair_coeff 1 2 thole 1.4 2.1
      pair_modify table 18 tabinner 0.1)";
    Script stock = table_script(pair, "ewald"), simd = table_script(pair, "pppm");
    stock.accuracy = 1e-8;
    simd.accuracy = 1e-5;
    Twins twins(mixed_liquid(12.4, 3), stock, simd, 1);
    twins.tally_atoms();
    twins.run(swinging + run);
    twins.expect_same(1e-5);
    const std::string log = twins.simd.log();
    EXPECT_THAT(
        log,
        ::testing::AllOf(HasSubstr("thole/simd: instruction set"), HasSubstr("split = prolate")));
  }
}

}    // namespace se1p::testing

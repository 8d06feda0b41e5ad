// SPDX-License-Identifier: GPL-2.0-or-later

// Many-body walls in a hybrid with a simd style, which get a simd form or lists of their own,
// against the same scripts without the suffix.

#include "twins.h"

namespace se1p::testing {
namespace {

struct Wall {
  const char *style, *arguments, *file, *elements;
  double lattice;    ///< of diamond
};

constexpr std::array<Wall, 7> walls{{{"tersoff", "", "SiC.tersoff", "Si C", 4.3},
                                     {"rebo", "", "CH.rebo", "C H", 3.4},
                                     {"airebo", "2.2", "CH.airebo", "C H", 3.4},
                                     {"vashishta", "", "SiC.vashishta", "Si C", 4.4},
                                     {"sw", "", "GaN.sw", "Ga N", 4.5},
                                     {"tersoff/zbl", "", "SiC.tersoff.zbl", "Si C", 4.3},
                                     {"sw", "threebody off", "GaN.sw", "Ga N", 4.5}}};

bool is_many_body(const Wall &wall) { return std::string(wall.arguments) != "threebody off"; }

/// What the log says of a many-body style that needs no list of LAMMPS.
std::string own_list(const Wall &wall)
{
  const std::string style = wall.style;
  const bool has_simd_form = style == "tersoff" || style == "rebo" || style == "airebo";
  return style +
      (has_simd_form ? "/simd: instruction set" : " gets a neighbor list of its own atoms");
}

/// For free dynamics, in which a crystal of carbon and hydrogen would fly apart.
constexpr std::array<Wall, 3> some_walls{walls[0], Wall{"airebo", "2.2", "CH.airebo", "C C", 3.6},
                                         walls[5]};

/// A shaken wire of zinc blende, of types 2 and 3, with ions of type 1 around it.
Twins wall_twins(const Wall &wall, bool with_coulomb, const std::string &before, int threads = 1)
{
  Random random(1);
  System system{{}, 4 * wall.lattice};
  const double step = wall.lattice / 4;
  for (int x = 0; x < 8; ++x)
    for (int y = 0; y < 8; ++y)
      for (int z = 0; z < 16; ++z) {
        const int odd = x % 2;
        if (y % 2 == odd && z % 2 == odd && (x + y + z - 3 * odd) % 4 == 0)
          system.add({step * x + random.uniform(-0.1, 0.1), step * y + random.uniform(-0.1, 0.1),
                      step * (z + 0.5) + random.uniform(-0.1, 0.1)},
                     odd ? 0.0 : 0.05);
      }
  for (const double z : {0.5, 1.5, 2.5, 3.5})
    for (const double y : {0.0, 5.0})
      for (const double x : {-3.0, 7 * step + 3.0}) system.add({x, y, z * wall.lattice}, -0.2);

  Script script;
  script.units = "metal";
  script.vacuum = 6.0;
  script.before = before;
  script.after_data = "extra/bond/types 1 extra/bond/per/atom 2 extra/special/per/atom 4";
  script.kspace = with_coulomb ? "se1p" : "none";
  script.accuracy = 1e-6;
  script.pair = text(
      "pair_style hybrid/overlay ", wall.style, ' ', wall.arguments, " lj/cut 9",
      with_coulomb ? " coul/long 9" : "", "\npair_coeff ", is_many_body(wall) ? "* * " : "2*3 2*3 ",
      wall.style, " " SE1P_HOST_POTENTIALS "/", wall.file, " NULL ", wall.elements,
      "\npair_coeff 1 * lj/cut 0.005 2.8", with_coulomb ? "\npair_coeff * * coul/long" : "",
      "\nbond_style zero\nbond_coeff 1\nneighbor 0.4 bin\nneigh_modify delay 0 every 1\n"
      "velocity all create 1500 1 loop geom");
  return {system, script, script, threads};
}

/// How often LAMMPS lists the style among those that it builds a list for.
int stock_lists(const std::string &log, const std::string &style)
{
  return count_of(log, ") pair " + style + ',') + count_of(log, ") pair " + style + "/omp,");
}

}    // namespace

class ManyBody : public ::testing::Test {
  void SetUp() override
  {
    if (!std::filesystem::exists(SE1P_HOST_POTENTIALS)) GTEST_SKIP() << "LAMMPS has no potentials";
  }
};

TEST_F(ManyBody, EachStyleHasTheForcesThatItHasWithTheStockList)
{
  const std::array<std::string, 5> variations{
      "", "group some id 1:999:5\nneigh_modify exclude group some some",
      "create_bonds single/bond 1 1 17\ncreate_bonds single/bond 1 2 18",
      "change_box all triclinic\nchange_box all xy final 0.3 remap", "pair_coeff 2 3 none"};
  for (std::size_t n = 0; n < walls.size(); ++n)
    for (std::size_t variation = 0; variation < variations.size(); ++variation) {
      const Wall &wall = walls[n];
      SCOPED_TRACE(text(wall.style, ' ', wall.arguments, '\n', variations[variation]));
      Twins twins = wall_twins(wall, false, variation == 1 ? "comm_style tiled" : "",
                               (n + variation) % 3 == 0 ? 2 : 1);
      // How AIREBO shares its virial among the atoms depends on the order of the neighbors.
      if (wall.style == std::string("airebo")) twins.stock.run("neighbor 0.4 nsq");
      twins.tally_atoms();
      // The motion is given, since free dynamics would amplify the rounding.
      twins.run(variations[variation] +
                "\nvariable a atom 0.3*sin(0.15*step)*sin(id)\nvariable b atom "
                "0.3*sin(0.15*step)*cos(3*id)\n"
                "fix swing all move variable v_a v_b v_b NULL NULL NULL\nrun 30 post no");
      EXPECT_GT(twins.stock.value("nbuild"), 1);
      twins.expect_same(1e-11);
      const bool many_body = is_many_body(wall);
      const std::string log = twins.simd.log();
      EXPECT_EQ(count_of(log, own_list(wall)), many_body ? 1 : 0);
      EXPECT_EQ(stock_lists(log, wall.style), many_body ? 0 : 1);
    }
}

TEST_F(ManyBody, TheListIsNewWheneverThoseOfLammpsAre)
{
  const std::string run = "fix move all nve\nrun 9 post no\n";
  const std::string insert = R"(
    region gas block -5 -3 0 5 0 14
    group gas type 1
    fix move all nve
    fix mc gas gcmc 3 2 0 1 7 900 -0.2 0 region gas full_energy
    run 12 post no)";
  const std::string rerun = R"(
    fix move all nve
    dump d all custom 15 ${file} id x y z
    dump_modify d format float %.16g
    run 30 post no
    undump d
    rerun ${file} post no dump x y z)";
  for (const std::string &commands : std::vector<std::string>{
           "minimize 0 0 8 30", "fix move all nph z 0 0 1\nrun 20 post no\nrun 20 pre no post no",
           insert, rerun, "fix mc all atom/swap 2 2 5 1e6 types 2 3 ke no\nrun 6 post no",
           "group one id 20\ndynamical_matrix one regular 1e-4\nrun 0 post no",
           run + "delete_atoms random count 9 no all NULL 1\nrun 9 post no",
           run + "compute t all pe/tally all\nrun 9 post no\nuncompute t\nrun 9 post no",
           run + "pair_style lj/cut 5\npair_coeff * * 0.01 1\nrun 20 post no"})
    for (const Wall &wall : some_walls) {
      SCOPED_TRACE(wall.style + ('\n' + commands));
      Twins twins = wall_twins(wall, false, "");
      for (Simulation *simulation : {&twins.stock, &twins.simd})
        simulation->run("variable file string " + simulation->scratch("dump"));
      twins.run("set group all charge 0\nset type 1 mol 0\n" + commands);
      twins.expect_same(1e-10);
      EXPECT_THAT(twins.simd.log(), HasSubstr(own_list(wall)));
    }
}

TEST_F(ManyBody, TheListIsNewUnderRespa)
{
  for (const Wall &wall : some_walls) {
    Twins twins = wall_twins(wall, true, "");
    twins.run("run_style respa 2 2 pair 2\nfix move all nve\nrun 20 post no");
    EXPECT_GT(twins.stock.value("nbuild"), 1);
    twins.expect_same(2e-7);
    EXPECT_THAT(twins.simd.log(),
                ::testing::AllOf(HasSubstr(own_list(wall)),
                                 HasSubstr("runs as lj/cut, because of run_style respa")));
  }
}

TEST_F(ManyBody, AChargedWallHasItsFrictionSummedOnTheClusterList)
{
  Twins twins = wall_twins(walls[0], true, "");
  twins.run("group gas type 1\ngroup wall type 2 3\ncompute f gas group/group wall kspace yes\n"
            "thermo_style custom pe c_virial[*] c_f\nthermo_modify norm no\nfix move all nve\nrun "
            "10 post no");
  twins.expect_same(2e-7);
  for (const char *name : {"c_f", "c_f[1]", "c_f[3]"})
    EXPECT_NEAR(twins.simd.value(name), twins.stock.value(name), 2e-4) << name;
  EXPECT_THAT(twins.simd.log(),
              ::testing::AllOf(HasSubstr(own_list(walls[0])), Not(HasSubstr("runs as"))));
}

TEST_F(ManyBody, PairlistStockKeepsAllLists)
{
  Twins twins = wall_twins(walls[0], false, "");
  twins.simd.run("pair_style hybrid tersoff pairlist stock lj/cut 9 pairlist stock\npair_coeff * * "
                 "tersoff " SE1P_HOST_POTENTIALS
                 "/SiC.tersoff NULL Si C\npair_coeff 1 * lj/cut 0.005 2.8");
  twins.run("run 0 post no");
  twins.expect_same(1e-11);
  EXPECT_THAT(twins.simd.log(), HasSubstr("runs as tersoff, because of the keyword list"));
}

}    // namespace se1p::testing

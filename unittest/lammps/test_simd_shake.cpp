// SPDX-License-Identifier: GPL-2.0-or-later

// Fix shake/simd against the stock fix. The pair style has no simd twin, so nothing else differs.

#include "simulation.h"

#include <iterator>
#include <regex>

namespace se1p::testing {
namespace {

/// A molecule of a centre and up to three arms, which all differ in mass and length.
std::string star_molecule(int arms, bool rigid_angle)
{
  std::string coordinates = "1 0 0 0\n", types = "1 1\n", bonds, ids = " 1", bond_types;
  for (int arm = 1; arm <= arms; ++arm) {
    const double length = 0.9 + 0.1 * arm;
    coordinates += text(arm + 1, ' ', arm == 1 ? length : 0, ' ', arm == 2 ? length : 0, ' ',
                        arm == 3 ? length : 0, '\n');
    types += text(arm + 1, ' ', arm + 1, '\n');
    bonds += text(arm, ' ', arm, " 1 ", arm + 1, '\n');
    ids += text(' ', arm + 1);
    bond_types += text(' ', arm);
  }
  const auto for_atoms = [arms](const std::string &values) {
    std::string lines;
    for (int i = 1; i <= arms + 1; ++i) lines += text(i, values, '\n');
    return lines;
  };
  return text("star\n\n", arms + 1, " atoms\n", arms, " bonds\n", rigid_angle ? "1 angles\n" : "",
              "\nCoords\n\n", coordinates, "\nTypes\n\n", types, "\nBonds\n\n", bonds,
              rigid_angle ? "\nAngles\n\n1 1 2 1 3\n" : "", "\nShake Flags\n\n",
              for_atoms(text(' ', rigid_angle ? 1 : arms + 1)), "\nShake Atoms\n\n", for_atoms(ids),
              "\nShake Bond Types\n\n", for_atoms(bond_types + (rigid_angle ? " 1" : "")));
}

const std::string shake_all_stars = "fix hold all shake 1e-4 20 0 b 1 2 3 a 1\n";

/// A gas of all four kinds of clusters, without and with the suffix.
class ShakeTwins {
 public:
  explicit ShakeTwins(const std::string &before = "", int threads = 1, int seed = 1) :
      simd(MPI_COMM_WORLD, {"-sf", "simd"})
  {
    if (threads > 1) simd.run(text("package omp ", threads));
    for (Instance *lammps : {&stock, &simd}) {
      lammps->run(text("units real\natom_style full\nboundary p p p\n"
                       "region box block -9 9 -9 9 0 18\n",
                       before, R"(
create_box 4 box bond/types 3 angle/types 1 extra/bond/per/atom 3 extra/angle/per/atom 1 &
  extra/special/per/atom 3
mass 1 14
mass 2 1
mass 3 2
mass 4 3
pair_style soft 3
pair_coeff * * 1
neighbor 1 bin
neigh_modify delay 0
comm_modify cutoff 5
bond_style harmonic
bond_coeff 1 300 1.0
bond_coeff 2 300 1.1
bond_coeff 3 300 1.2
angle_style harmonic
angle_coeff 1 50 90
timestep 2
compute virial all pressure NULL virial
thermo_style custom step pe temp c_virial[*])"));
      for (int kind = 1; kind <= 4; ++kind) {
        lammps->write("star", star_molecule(kind == 4 ? 2 : kind, kind == 4));
        lammps->run(text("molecule star", kind, ' ', lammps->scratch("star"),
                         "\ncreate_atoms 0 random 19 ", 10 * seed + kind, " NULL mol star", kind,
                         ' ', seed));
      }
      lammps->run(text("velocity all create 300 ", seed, " loop geom"));
    }
  }

  void run(const std::string &commands)
  {
    stock.run(commands);
    simd.run(commands);
  }

  /// The largest difference in a force.
  double difference() { return largest_difference(forces_of(stock), forces_of(simd)); }

  /// Rounding alone parts the runs. That it does shows that the vector kernels were at work.
  void expect_same()
  {
    EXPECT_LE(difference(), 1e-7);
    EXPECT_GT(difference(), 0.0);
    for (int c = 1; c <= 6; ++c)
      EXPECT_NEAR(simd.value(text("c_virial[", c, ']')), stock.value(text("c_virial[", c, ']')),
                  1e-6);
    EXPECT_NEAR(simd.value("temp"), stock.value("temp"), 1e-7);
    EXPECT_THAT(simd.log(), Not(HasSubstr("differs from")));
  }

  Instance stock, simd;

 private:
  static std::vector<double> forces_of(Instance &lammps)
  {
    lammps.run("write_dump all custom " + lammps.scratch("forces") +
               " fx fy fz modify sort id header no format float %.17g");
    MPI_Barrier(MPI_COMM_WORLD);
    std::istringstream numbers(read_file(lammps.scratch("forces")));
    MPI_Barrier(MPI_COMM_WORLD);
    return {std::istream_iterator<double>(numbers), std::istream_iterator<double>()};
  }
};

}    // namespace

TEST(SimdShake, FollowsTheStockFixInRandomGases)
{
  const std::array<std::string, 4> boxes{
      "", "newton off", "region box delete\nregion box prism -9 9 -9 9 0 18 4 -3 2",
      "atom_modify map hash sort 7 2.0\ncomm_style tiled"};
  const std::array<std::string, 3> solves{"1e-4 20", "1e-12 100", "1e-12 3"};
  for (int seed = 1; seed <= 12; ++seed) {
    SCOPED_TRACE(seed);
    ShakeTwins twins(boxes[seed % 4], 1 + seed % 5 / 2, seed);
    twins.run(replaced(shake_all_stars, "1e-4 20", solves[seed % 3]) +
              "fix move all nve\nrun 60 post no");
    twins.expect_same();
  }
}

TEST(SimdShake, FollowsTheStockFixInWholeScripts)
{
  const std::string nve = "fix move all nve\n", started = shake_all_stars + nve + "run 9 post no\n";
  const std::vector<std::string> scripts{
      // A barostat reads the virial in every step.
      shake_all_stars + "fix move all npt temp 300 300 100 aniso 1 1 500",
      shake_all_stars + nve + "fix_modify hold virial no",
      // A force from a later fix is not constrained, and one from an earlier fix is.
      "fix a all addforce 1 0 0\n" + shake_all_stars + nve + "fix b all addforce 0 2 0",
      "fix m all property/atom rmass ghost yes\nset type * mass 5\nset type 2 mass 1.5\n" +
          shake_all_stars + nve,
      shake_all_stars + nve + "fix pace all dt/reset 3 0.5 2 0.05 units box",
      "group some id 1:95\n" + replaced(shake_all_stars, "all", "some") + nve + "timestep 1",
      started + "bond_coeff 2 300 1.12\nangle_coeff 1 50 93",
      started + replaced(shake_all_stars, "1e-4 20", "1e-9 50"),
      // A fix that is defined again keeps its place before the later force, however often.
      started + "fix b all addforce 0 2 0\n" + replaced(shake_all_stars, "1e-4 20", "1e-9 50"),
      started + "fix b all addforce 0 2 0\n" + shake_all_stars + shake_all_stars,
      "group some id 1:95\n" + replaced(shake_all_stars, "all", "some") +
          "unfix hold\ngroup some delete\n" + started,
      started + "unfix hold\nfix other all shake/simd 1e-7 50 0 b 1 2",
      "group gone id 1:225\ndelete_atoms group gone mol yes\n" + shake_all_stars + nve,
      replaced(shake_all_stars, "a 1", "a 1 mol star4") + nve +
          "group gas id 172:228\n"
          "fix swap gas gcmc 5 4 0 0 7 300 -4 0.5 mol star4 shake hold full_energy",
      shake_all_stars + "minimize 0 0 3 30\n" + nve,
      nve + "fix heat all ehex 1 0.001 constrain\n" + shake_all_stars,
      replaced(shake_all_stars, "a 1", "a 1 mol star4") + nve +
          "fix add all deposit 5 0 6 7 region box mol star4 shake hold near 2 units box\n"
          "compute_modify thermo_temp dynamic/dof yes",
  };
  for (const std::string &script : scripts) {
    SCOPED_TRACE(script);
    ShakeTwins twins;
    twins.stock.run(std::regex_replace(script, std::regex("/simd"), ""));
    twins.simd.run(script);
    twins.run("run 20 post no\nrun 20 pre no post no");
    twins.expect_same();
  }
}

TEST(SimdShake, KeepsTheOutputOfTheStockFix)
{
  ShakeTwins twins;
  twins.run(replaced(shake_all_stars, "20 0", "20 8") + R"(fix move all nve
compute stress all stress/atom NULL fix
compute squares all reduce sumsq c_stress[1]
thermo_style custom step pe temp c_virial[*] c_squares
run 30 post no)");
  const double expected = twins.stock.value("c_squares");
  EXPECT_GT(expected, 0.0);
  EXPECT_NEAR(twins.simd.value("c_squares"), expected, 1e-9 * expected);
  const int tables = count_of(twins.stock.log(), "SHAKE stats");
  EXPECT_GE(tables, 2);
  EXPECT_EQ(count_of(twins.simd.log(), "SHAKE stats"), tables);
}

TEST(SimdShake, LeavesSomeRunsToTheStockFix)
{
  for (const auto &[commands, message] : std::vector<std::pair<std::string, std::string>>{
           {"run_style respa 2 2", "runs as shake, because of run_style respa"},
           {"variable a equal 1\nfix soften all adapt 1 pair soft a * * v_a",
            "runs as shake, because of fix adapt"},
           {"suffix off\n" + replaced(shake_all_stars, "1e-4", "1e-9"), "SHAKE clusters"},
           {"run 0 post no\nunfix SE1P_SHAKE", "instruction set"},
           // This stands for a LAMMPS whose fix has another rule for when to stop.
           {"fix SE1P_SHAKE all SE1P/SHAKE hold 1e-4 1 0", "differs from fix shake"}}) {
    SCOPED_TRACE(commands);
    ShakeTwins twins;
    twins.run(shake_all_stars + "fix move all nve");
    twins.simd.log();
    twins.simd.run(commands);
    twins.stock.run(std::regex_replace(commands, std::regex("suffix off|.*SE1P.*"), ""));
    twins.run("run 20 post no");
    EXPECT_EQ(twins.difference(), 0.0);
    EXPECT_THAT(twins.simd.log(), HasSubstr(message));
  }
}

TEST(SimdShake, KeepsThePlaceOfAFixThatWasDefinedWithoutTheSuffix)
{
  ShakeTwins twins;
  twins.simd.run("suffix off");
  twins.run(shake_all_stars + "fix move all nve\nfix b all addforce 0 2 0");
  twins.simd.run("suffix on");
  const std::string again = replaced(shake_all_stars, "1e-4", "1e-9") + "run 20 post no";
  if (twins.simd.value("version") > 20260704) GTEST_SKIP() << "a later LAMMPS may need unfix first";
  twins.run(again);
  EXPECT_EQ(twins.difference(), 0.0);
  EXPECT_THAT(twins.simd.log(), HasSubstr("defined without the suffix"));
}

TEST(SimdShake, HasTheErrorsOfTheStockFix)
{
  ShakeTwins twins;
  const auto error = [&](const std::string &commands) {
    return error_of([&] { twins.simd.run(commands); });
  };
  EXPECT_THAT(error("fix hold all shake 1e-4"), HasSubstr("missing argument"));
  EXPECT_THAT(error("fix hold all SE1P/SHAKE"), HasSubstr("use fix shake/simd"));
  EXPECT_THAT(error(shake_all_stars + "fix heat all temp/csld 300 300 100 1\nrun 0"),
              HasSubstr("not compatible with fix rattle or fix shake"));
}

}    // namespace se1p::testing

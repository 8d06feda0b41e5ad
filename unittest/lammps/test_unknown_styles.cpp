// SPDX-License-Identifier: GPL-2.0-or-later

// Styles that the simd styles know nothing about: stock ones under another name.

#include "plan/known_styles.h"
#include "plan/survey.h"
#include "twins.h"

#include "force.h"
#include "input.h"
#include "lammps.h"
#include "modify.h"

namespace se1p::testing {
namespace {

LAMMPS_NS::LAMMPS &host_of(const Instance &lammps)
{
  return *static_cast<LAMMPS_NS::LAMMPS *>(lammps.handle());
}

}    // namespace

TEST(UnknownStyles, NoneThatLammpsShipsIsUnknown)
{
  const Instance lammps;
  for (const std::string category : {"bond", "command", "compute", "fix", "integrate", "pair"}) {
    const std::vector<std::string> names =
        LAMMPS_NS::registered_styles(&host_of(lammps), category.c_str());
    EXPECT_GE(names.size(), 4U);
    for (const std::string &name : names)
      EXPECT_TRUE(seen_by(category, name) || name == "DEPRECATED" ||
                  (category == "pair" && name.rfind("hybrid", 0) != 0))
          << category << ' ' << name;
  }
}

#ifdef SE1P_STYLE_MAPS
TEST(UnknownStyles, GetTheSafePathAndALineInTheLog)
{
  const std::string no_shortcuts = "precision double, Coulomb cutoff 16";
  for (const auto &[commands, cause, effect] : std::vector<std::array<std::string, 3>>{
           {"fix a all novel", "fix novel; to overrule that, set pair_modify precision",
            no_shortcuts},
           {"compute a all novel",
            "compute novel; to overrule that, set kspace_modify cutoff/check", no_shortcuts},
           {"novel 0", "command novel", no_shortcuts},
           {"compute a all novel/count all", "compute novel/count", "runs as coul/long"},
           {"bond_style novel\nbond_coeff 1 1",
            "bond_style novel; to overrule that, set pair_modify list", "runs as coul/long"},
           {"bond_style hybrid novel\nbond_coeff 1 novel 1", "bond_style novel",
            "runs as coul/long"},
           {"bond_style novel\nbond_coeff 1 1", "bond_style novel", "Coulomb cutoff 16"},
           {"pair_style hybrid/novel coul/long 16\npair_coeff * * coul/long",
            "pair_style hybrid/novel; to overrule that, set pairlist to cluster among",
            "runs as coul/long"}}) {
    SCOPED_TRACE(commands);
    Script script;
    script.molecules = true;
    script.accuracy = 1e-5;
    script.pair = "pair_style coul/long 16\npair_coeff * *";
    Twins twins(water_cylinder(9.5, 34.0, 3), script);
    for (const Simulation *simulation : {&twins.stock, &twins.simd}) {
      const auto copy = [](auto *map, const char *from, const char *to) {
        (*map)[to] = map->at(from);
      };
      LAMMPS_NS::LAMMPS &host = host_of(*simulation);
      copy(host.modify->fix_map, "nve", "novel");
      copy(host.modify->compute_map, "ke", "novel");
      copy(host.modify->compute_map, "pe/tally", "novel/count");
      copy(host.input->command_map, "run", "novel");
      copy(host.force->bond_map, "zero", "novel");
      copy(host.force->pair_map, "hybrid", "hybrid/novel");
    }
    const bool tallies = commands.find("novel/count") != std::string::npos;
    twins.run(commands +
              (tallies ? "\nthermo_style custom pe c_virial[*] c_a\nthermo_modify norm no" : ""));
    if (effect == "Coulomb cutoff 16") twins.simd.run("pair_modify list cluster");
    if (commands != "novel 0") twins.run("run 0 post no");
    twins.expect_same(2e-5);
    EXPECT_THAT(twins.simd.log(),
                ::testing::AllOf(HasSubstr("because of the unknown " + cause), HasSubstr(effect)));
    if (tallies) {
      EXPECT_NEAR(twins.simd.value("c_a"), twins.stock.value("c_a"), 1e-6);
    }
  }
}

// It asks for the pairs only after the styles have been initialized with the prolate split.
TEST(UnknownStyles, ATallyGetsTheStockSplitWhateverTheKeywordsSay)
{
  Script script;
  script.accuracy = 1e-5;
  script.pair = "pair_style coul/long 16\npair_coeff * *";
  Twins twins(water_cylinder(9.5, 34.0, 3), script);
  auto &computes = *host_of(twins.simd).modify->compute_map;
  computes["novel"] = computes.at("pe/tally");
  twins.simd.run("compute a all novel all\nkspace_modify split prolate cutoff/check no");
  twins.stock.run("compute a all pe/tally all");
  twins.run("thermo_style custom pe c_virial[*] c_a\nthermo_modify norm no\nrun 0 post no");
  twins.expect_same(2e-5);
  EXPECT_NEAR(twins.simd.value("c_a"), twins.stock.value("c_a"), 1e-6);
  EXPECT_THAT(twins.simd.log(), HasSubstr("because of a compute that tallies each pair"));
}

TEST(UnknownStyles, LeaveAManyBodyWallTheListOfLammps)
{
  Script script;
  script.pair = "pair_style hybrid/overlay coul/long 8 tersoff/table\npair_coeff * * "
                "coul/long\npair_coeff * * "
                "tersoff/table " SE1P_SOURCE_DIR "/potentials/carbon.tersoff NULL NULL C";
  script.accuracy = 1e-5;
  Simulation simulation(mixed_liquid(12.4, 1), script, MPI_COMM_WORLD, {"-sf", "simd"});
  auto &fixes = *host_of(simulation).modify->fix_map;
  fixes["novel"] = fixes.at("nve");
  simulation.run("fix a all novel\nrun 0 post no");
  EXPECT_THAT(
      simulation.log(),
      ::testing::AllOf(
          HasSubstr(
              "tersoff/table keeps the neighbor list of LAMMPS, because of the unknown fix novel"),
          HasSubstr(") pair tersoff/table, perpetual")));
}
#endif

}    // namespace se1p::testing

// SPDX-License-Identifier: GPL-2.0-or-later

#include "simulation.h"

namespace se1p::testing {
namespace {

std::string log_with(const std::string &keywords, Simulation &simulation)
{
  simulation.run("kspace_modify " + keywords + "\nrun 0 post no");
  return simulation.log();
}

}    // namespace

TEST(Keywords, WhatIsFixedIsKeptAndTheRestMeetsTheRequest)
{
  Script script;
  script.accuracy = 1e-6;
  const std::vector<std::pair<std::string, std::string>> cases{
      {"gewald 0.5", "G vector (1/distance) = 0.5\n"},
      {"order 5", "stencil order = 5\n"},
      {"order 16", "stencil order = 16\n"},
      {"mesh 14 13 27", " 27\n"},
      {"window gaussian", "window = gaussian"},
      {"window gaussian order 28", "stencil order = 28\n"},
      {"upsample 2.4 3 4", "padded modes = 5 of"},
      {"window gaussian upsample 2.5 3 5", "padded modes = 6 of"},
      {"upsample 1 1 0 upsample auto", "SE1P init"},
      {"diff ad minorder 3 fftbench no", "SE1P init"}};
  for (const auto &[keywords, expected] : cases) {
    SCOPED_TRACE(keywords);
    Simulation simulation(charged_ions(), script);
    EXPECT_THAT(log_with(keywords, simulation),
                ::testing::AllOf(HasSubstr(expected), Not(HasSubstr("cannot meet"))));
    simulation.expect_exact();
  }
}

TEST(Keywords, MeshCountsSpacingsAcrossTheBox)
{
  Script script;
  script.axis = 0;
  Simulation simulation(charged_ions(), script);
  simulation.run("change_box all y final -20 30 z final -10 20 units box");
  EXPECT_THAT(log_with("mesh 48 125 50", simulation), HasSubstr("grid spacing = 0.5 0.4 0.6\n"));
}

TEST(Keywords, ForceIsAnAbsoluteAccuracy)
{
  Simulation simulation(charged_ions());
  log_with("force 0.01", simulation);
  const double error = coulomb * Yardstick(charged_ions(), 60).force_error(simulation.forces());
  EXPECT_LE(error, 0.01);
  EXPECT_GT(error, 0.001);
}

TEST(Keywords, AWarningSaysWhenTheRequestCannotBeMet)
{
  for (const auto &[keywords, cure] : {std::pair{"gewald 0.2", "gewald is too small"},
                                       {"mesh 6 6 10", "grid settings"},
                                       {"mesh 20 20 40 order 4", "grid settings"},
                                       {"upsample 1 1 0", "grid settings"}}) {
    Simulation simulation(charged_ions());
    const std::string log = log_with(keywords, simulation);
    EXPECT_THAT(log, ::testing::AllOf(HasSubstr("cannot meet"), HasSubstr(cure))) << keywords;
    const double measured = Yardstick(charged_ions(), 60).force_error(simulation.forces());
    EXPECT_NEAR(number_after(log, "relative force accuracy = ") / measured, 1.0, 0.5) << keywords;
  }
}

TEST(Keywords, AWarningNamesASettingThatMoreThanDoublesTheCost)
{
  Script script;
  script.accuracy = 1e-5;
  const System system = random_box(400, {14.0, 14.0, 30.0}, 1, 1.5);
  for (const auto &[keywords, blamed] : {std::pair{"order 4", "order"},
                                         {"order 16", "order"},
                                         {"mesh 60 60 120", "mesh"},
                                         {"gewald 0.9", "gewald"},
                                         {"gewald 0.9 order 7", "gewald"},
                                         {"window gaussian", "window"},
                                         {"upsample 8 8 20", "upsample"},
                                         {"order 7", ""},
                                         {"gewald 0.36 maxgrid 1e6", ""}}) {
    Simulation simulation(system, script);
    const std::string log =
        log_with(keywords + std::string("\nrun 0 post no\nkspace_modify compute yes"), simulation);
    EXPECT_EQ(count_of(log, "times slower"), *blamed ? 1 : 0) << keywords;
    if (*blamed) {
      EXPECT_THAT(log, HasSubstr(text("because of kspace_modify ", blamed, ":"))) << keywords;
    }
  }
}

TEST(Keywords, AnAccuracyOfOneOrMoreIsRefused)
{
  for (const auto &[commands, refused] :
       {std::pair{"kspace_style se1p 1e5", true},
        {"kspace_style ewald/1p 1", true},
        {"kspace_modify force 400", true},
        {"kspace_style se1p 0.5", false},
        {"kspace_style se1p 1\nkspace_modify force 0.01", false}}) {
    Simulation simulation(charged_ions());
    const auto run = [&simulation, lines = commands] {
      simulation.run(text(lines, "\nrun 2 post no"));
    };
    if (refused)
      EXPECT_THAT(error_of(run), HasSubstr("a usual value is 1.0e-5")) << commands;
    else
      EXPECT_NO_THROW(run()) << commands;
  }
}

TEST(Keywords, AMeshThatCannotFitInMemoryIsRefused)
{
  Simulation simulation(charged_ions());
  simulation.run("kspace_modify mesh 40000 40000 1000 maxgrid 1e15");
  EXPECT_THAT(error_of([&] { simulation.run("run 0"); }),
              ::testing::AllOf(HasSubstr("GB of memory"), HasSubstr("use a coarser mesh")));
}

TEST(Keywords, OnlyThoseThatWereSetAreBlamedForTheError)
{
  Simulation simulation(charged_ions());
  simulation.run("kspace_style se1p 1e-18\nrun 0 post no");
  EXPECT_THAT(simulation.log(), HasSubstr("): rounding limits it"));
  simulation.run("kspace_style se1p 1e-8\nkspace_modify order 3 mesh 8 8 8\nrun 0 post no");
  EXPECT_THAT(simulation.log(), HasSubstr("grid settings (kspace_modify order and mesh)"));
}

TEST(Keywords, AStockPairStyleWarnsBelowItsPrecision)
{
  const Yardstick yardstick(water_cylinder(8.0, 30.0, 7), 400);
  for (const int bits : {0, 8, 12, 16}) {
    Script script;
    script.accuracy = 1e-9;
    script.pair = text("pair_style coul/long 10.0\npair_coeff * *\npair_modify table ", bits);
    Simulation simulation(yardstick.system(), script);
    simulation.run("run 0 post no");
    const std::string log = simulation.log();
    EXPECT_THAT(log, HasSubstr("use pair_style coul/long/exact"));
    EXPECT_NEAR(std::log2(number_after(log, "relative force accuracy = ") /
                          yardstick.force_error(simulation.forces())),
                0.0, 0.3)
        << bits;
  }
}

TEST(Keywords, RadiusSetsTheZeroOfAChargedCellWithOneWarning)
{
  for (const char *style : {"se1p", "ewald/1p"}) {
    Script script;
    script.kspace = style;
    Simulation simulation(charged_ions(), script);
    simulation.radius = 25.0;
    simulation.run("kspace_modify radius 25\nrun 0 post no\nrun 2 post no");
    const std::string log = simulation.log();
    EXPECT_EQ(count_of(log, "cylinder of radius 25"), 1);
    EXPECT_THAT(log, Not(HasSubstr("not charge neutral")));
    simulation.expect_exact();
  }
}

}    // namespace se1p::testing

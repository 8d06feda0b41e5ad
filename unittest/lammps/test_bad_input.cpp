// SPDX-License-Identifier: GPL-2.0-or-later

// Each of these must end in an error that names the cause and the cure, on every rank.

#include "simulation.h"

#include "library.h"

namespace se1p::testing {
namespace {

struct Case {
  const char *commands, *cause, *cure;
};

void expect_errors(const std::vector<Case> &cases, const Script &script = {})
{
  for (const Case &bad : cases) {
    Simulation simulation(script.molecules ? water_cylinder(4.0, 20.0, 1) : charged_ions(), script);
    EXPECT_THAT(error_of([&] { simulation.run(text(bad.commands, "\nrun 0 post no")); }),
                ::testing::AllOf(HasSubstr(bad.cause), HasSubstr(bad.cure)))
        << bad.commands;
  }
}

}    // namespace

TEST(BadInput, Boxes)
{
  expect_errors(
      {{"change_box all boundary p p p", "box has 3", "boundary f f p"},
       {"change_box all boundary p f p", "box has 2", "boundary f f p"},
       {"run 0\nchange_box all boundary f f f", "box has 0", "boundary f f p"},
       {"change_box all triclinic xz final 0.1", "oblique", "xz and yz to zero"},
       {"change_box all triclinic\nfix 1 all deform 1 yz final 1\nrun 5", "oblique", "to zero"},
       {"run 0\nchange_box all boundary p f f\nrun 1 pre no", "not initialized", "without pre no"},
       {"run 0\nkspace_style se1p 1e-4\nrun 1 pre no", "not initialized", "without pre no"}});
}

TEST(BadInput, RestartFileWithItsOwnBoundaries)
{
  Simulation simulation(charged_ions());
  const std::string file = simulation.scratch("restart");
  simulation.run(text("kspace_style none\npair_style zero 9\npair_coeff * *\n"
                      "change_box all boundary p p p\nwrite_restart ",
                      file, "\nclear\nboundary f f p\nread_restart ", file,
                      "\npair_style coul/long 9\npair_coeff * *\nkspace_style se1p 1e-5"));
  EXPECT_THAT(error_of([&] { simulation.run("run 0"); }),
              HasSubstr("after read_restart use change_box all boundary f f p"));
}

TEST(BadInput, PotentialsAndMaps)
{
  expect_errors(
      {{"compute c all se1p/atom source", "takes no arguments", "source and a group"},
       {"compute c all se1p/atom source none", "source group", "none"},
       {"compute c all se1p/atom\nkspace_style none\npair_style zero 5\npair_coeff * *",
        "Compute se1p/atom requires", "kspace_style se1p"},
       {"fix m all se1p/map 1 1 1", "needs Nevery", "a file name or NULL"},
       {"fix m all se1p/map 3 1 10 NULL", "positive Nevery", "a multiple of Nevery"},
       {"fix m all se1p/map 2 6 10 NULL", "positive Nevery", "at least Nevery times Nrepeat"},
       {"fix m all se1p/map 1 1 1 NULL spacing", "needs a value", "spacing"},
       {"fix m all se1p/map 1 1 1 NULL smooth 0", "smooth", "must be positive"},
       {"fix m all se1p/map 1 1 1 NULL colour red", "no keyword colour", "it has spacing"},
       {"fix m all se1p/map 1 1 1 NULL ave window", "ave", "one or running"},
       {"fix m all se1p/map 1 1 1 NULL region none", "cannot find", "none"},
       {"region r sphere 0 0 0 3 side out\nfix m all se1p/map 1 1 1 NULL region r",
        "no fixed bounding box", "side in"},
       {"region r block 90 INF 0 1 0 1\nfix m all se1p/map 1 1 1 NULL region r", "is empty",
        "outside the box"},
       {"fix m all se1p/map 9 1 9 NULL spacing 1e-3", "over the limit", "raise the spacing"},
       {"fix m all se1p/map 9 1 9 NULL spacing 1e-300", "over the limit", "raise the spacing"},
       {"fix m all se1p/map 9 1 9 NULL smooth 1e-3", "over the limit", "raise smooth"},
       {"fix m all se1p/map 9 2 90 no/such/folder.dx", "cannot write", "No such file"},
       {"fix m all se1p/map 9 2 90 NULL radial .", "cannot write", "not a regular file"},
       {"fix m all se1p/map 9 2 90 a.txt axial ./a.txt", "two files named", "a.txt"},
       {"compute m_axial all ke\nfix m all se1p/map 1 1 1 NULL", "in use", "rename"},
       {"fix m all se1p/map 1 1 1 NULL\nchange_box all boundary p f f", "another periodic axis",
        "define it again"}});
}

TEST(BadInput, TwoDimensionsAndNoCharges)
{
  const std::string rest =
      "\nregion box block 0 9 0 9 -1 1\ncreate_box 1 box\nmass 1 1\npair_style coul/long "
      "3\npair_coeff * *\nkspace_style se1p 1e-4\nrun 0";
  EXPECT_THAT(
      error_of([&] { Instance().run("dimension 2\natom_style charge\nboundary f f p" + rest); }),
      HasSubstr("use dimension 3"));
  EXPECT_THAT(error_of([&] { Instance().run("boundary f f p" + rest); }),
              HasSubstr("use atom_style charge"));
}

TEST(BadInput, PairStyles)
{
  expect_errors(
      {{"pair_style none", "requires a pair style", "coul/long"},
       {"pair_style lj/cut/coul/cut 9\npair_coeff * * 0 1",
        "incompatible with pair style lj/cut/coul/cut", "coul/long"},
       {"pair_style coul/msm 9\npair_coeff * *", "incompatible", "coul/long"},
       {"pair_style lj/long/coul/long long long 9\npair_coeff * * 0 1", "dispersion", "coul/long"},
       {"kspace_style se1p/tip4p 1e-4", "incompatible", "tip4p/long"},
       {"pair_style coul/long/exact -1", "one argument", "positive cutoff"},
       {"pair_coeff * * 1.0", "no coefficients", "two atom types"},
       {"kspace_style none", "requires a kspace style", "se1p"}});
  Script water;
  water.molecules = true;
  water.pair = "pair_style tip4p/long 1 2 1 1 0.15 9\npair_coeff * *";
  expect_errors(
      {{"", "incompatible", "se1p/tip4p"},
       {"kspace_style se1p/tip4p 1e-4\nangle_style none", "geometry of water", "angle style"}},
      water);
}

TEST(BadInput, Accuracies)
{
  expect_errors({{"kspace_style se1p", "one argument", "1.0e-5"},
                 {"kspace_style se1p 1e-4 2", "one argument", "1.0e-5"},
                 {"kspace_style se1p high", "not high", "positive number"},
                 {"kspace_style se1p 0", "not 0", "positive number"},
                 {"kspace_style ewald/1p -1e-4", "not -1e-4", "positive number"},
                 {"kspace_style se1p nan", "not nan", "positive number"}});
}

TEST(BadInput, Keywords)
{
  expect_errors({{"kspace_modify slab 3", "no vacuum correction", "remove"},
                 {"kspace_modify wire 3", "no vacuum correction", "remove"},
                 {"kspace_modify gewald -1", "gewald", "positive"},
                 {"kspace_modify force 0", "force", "positive"},
                 {"kspace_modify order 1", "order", "from 2 to 16"},
                 {"kspace_modify order 17", "order", "from 2 to 16"},
                 {"kspace_modify window gaussian order 33", "order", "from 2 to 32"},
                 {"kspace_modify window", "window", "kaiser or gaussian"},
                 {"kspace_modify window hann", "window", "kaiser or gaussian"},
                 {"kspace_modify upsample 2 2", "upsample", "auto"},
                 {"kspace_modify upsample 0.5 2 1", "upsample", "at least 1"},
                 {"kspace_modify upsample 2 2 1.5", "upsample", "whole number"},
                 {"kspace_modify radius 0", "radius", "positive"},
                 {"kspace_modify radius", "radius", "positive"},
                 {"kspace_modify maxgrid many", "maxgrid", "positive"},
                 {"kspace_modify colour red", "no kspace_modify keyword colour", "manual"}});
}

TEST(BadInput, UnsupportedCommands)
{
  expect_errors({{"fix 1 all tune/kspace 10", "tune/kspace", "remove the fix"}});
}

TEST(BadInput, GridsOverTheLimit)
{
  expect_errors(
      {{"kspace_modify mesh 50000 50000 50000", "charges that span 9.", "maxgrid"},
       {"kspace_modify mesh 2000000000 2000000000 2000000000", "over the limit", "maxgrid"},
       {"kspace_modify upsample 1e9 2 1", "over the limit", "maxgrid"},
       {"kspace_modify gewald 1e6", "over the limit", "maxgrid"},
       {"kspace_modify maxgrid 1000", "limit of 1000", "maxgrid"},
       {"neigh_modify every 100 check no\ngroup one id 1\nfix 1 one move linear 1e7 1e7 0\nrun 2",
        "span 1e+07 x 1e+07", "flew away"}});
  Simulation simulation(charged_ions());
  simulation.run("kspace_modify maxgrid 1000 maxgrid 1e6\nrun 0 post no");
  simulation.expect_exact();
}

TEST(BadInput, NumbersThatAreNotFiniteOnOneRank)
{
  for (const bool position : {true, false}) {
    Simulation simulation(charged_ions());
    simulation.run("neigh_modify every 100 check no\nrun 0 post no");
    if (simulation.comm().rank() == 0) {
      if (position)
        static_cast<double **>(lammps_extract_atom(simulation.handle(), "x"))[0][1] = NAN;
      else
        static_cast<double *>(lammps_extract_atom(simulation.handle(), "q"))[0] = HUGE_VAL;
    }
    EXPECT_THAT(error_of([&] { simulation.run("run 1 pre no post no"); }), HasSubstr("not finite"));
  }
}

}    // namespace se1p::testing

// SPDX-License-Identifier: GPL-2.0-or-later

// kspace_style se in boxes that have no periodic axis, two or three.

#include "capacitor.h"
#include "support/random_case.h"

namespace se1p::testing {
namespace {

const std::array<UnitCell, 3> box_cells{UnitCell(), UnitCell::slab(14.0, 17.0, -7.0),
                                        UnitCell::bulk(12.0, 14.0, 17.0, 5.0, -4.0, 7.0)};

/// With a net charge of 2.
System ions_in(const UnitCell &cell, std::size_t count = 30)
{
  System system = random_cell(count, cell, 12.0, 3, 2.0);
  system.charges.charge[0] = 3.0;
  return system;
}

Script with_simd(double accuracy)
{
  Script script;
  script.accuracy = accuracy;
  script.vacuum = 8.0;
  script.pair = "pair_style lj/cut/coul/long/simd 9.0\npair_coeff * * 0.0 1.0";
  return script;
}

}    // namespace

TEST(Boundaries, TheRequestHoldsOnRandomSystems)
{
  for (int seed = 0; seed < seed_count(12); ++seed) {
    const RandomCase drawn = random_cell_case(100 + 2 * static_cast<std::uint64_t>(seed));
    SCOPED_TRACE(text(seed, ": ", drawn.shape, " at ", drawn.tolerance));
    Script script = with_simd(drawn.tolerance);
    script.axis = drawn.axis;
    script.free_boundary = std::array{"f", "s", "m", "fm"}[seed % 4];
    script.pair = replaced(script.pair, "9.0", text(drawn.cutoff));
    Simulation simulation(drawn.system, script);
    simulation.run("run 0 post no");
    EXPECT_LE(Yardstick(simulation.system(), 60).force_error(simulation.forces()), drawn.tolerance);
    EXPECT_THAT(simulation.log(), Not(HasSubstr("cannot meet")));
  }
}

TEST(Boundaries, EnergiesAndStressesOfAllAtomsWithAnyNormal)
{
  for (const auto &[cell, axis] : {std::pair{box_cells[0], 2},
                                   {box_cells[1], 0},
                                   {box_cells[1], 1},
                                   {box_cells[1], 2},
                                   {box_cells[2], 2}}) {
    SCOPED_TRACE(text(cell.periods(), " periods, axis ", axis));
    Script script;
    script.axis = axis;
    Simulation simulation(ions_in(cell, 20), script);
    simulation.tally_atoms();
    simulation.run("run 0 post no");
    simulation.expect_exact();
    EXPECT_EQ(count_of(simulation.log(), "has a net charge"), cell.periods() > 0 ? 1 : 0);
    const Totals exact = exact_totals(simulation.system());
    for (const Atom &atom : simulation.atoms()) {
      Exact own = exact.at[atom.id - 1];
      for (double &component : own.virial) component *= atom.charge;
      EXPECT_NEAR(atom.energy, 0.5 * atom.charge * own.potential, 1e-7);
      EXPECT_LT(largest_difference(atom.virial, own.virial), 1e-6);
    }
  }
}

TEST(Boundaries, WithOnePeriodItIsSe1p)
{
  Script script;
  script.kspace = text("se", tested_suffix);
  Simulation any(charged_ions(), script), one(charged_ions());
  for (Simulation *simulation : {&any, &one})
    simulation->run("kspace_modify radius 7\nrun 0 post no");
  EXPECT_EQ(any.forces(), one.forces());
  EXPECT_EQ(any.energy(), one.energy());
}

TEST(Boundaries, TheRequestHoldsWhileTheBoxIsDeformed)
{
  for (const auto &[cell, deform] :
       {std::pair{UnitCell::slab(14.0, 17.0, 0.1), "x scale 1.1 y scale 0.9 xy final 11"},
        {UnitCell::bulk(12.0, 14.0, 17.0), "x scale 0.8 z scale 1.1"},
        {box_cells[2], "z scale 1.05 xz final 6 yz final -2"}}) {
    SCOPED_TRACE(deform);
    Simulation simulation(ions_in(cell, 20), with_simd(1e-6));
    simulation.run(text("fix deform all deform 1 ", deform, " remap x"));
    for (int part = 0; part < 2; ++part) {
      simulation.run(text("run 20 start 0 stop 40 post no", part > 0 ? " pre no" : ""));
      // The fix has changed the box after the forces.
      simulation.run("run 0 start 0 stop 40 post no");
      simulation.expect_exact();
    }
  }
}

TEST(Boundaries, ABarostatAndMonteCarloChangeTheCellAndTheCharges)
{
  for (const auto &[cell, axes] :
       {std::pair{box_cells[1], "x 0 0 500 y 0 0 500 xy 0 0 500"}, {box_cells[2], "tri 0 0 500"}}) {
    Simulation simulation(ions_in(cell), with_simd(1e-6));
    simulation.run(
        text("set group all mol 0\npair_coeff * * 0.2 2.0\n"
             "fix add all gcmc 5 2 0 2 1 300 40 1.0 charge 1.0 full_energy\nfix move all nph ",
             axes, " ptemp 300\ntimestep 0.5\nrun 30 post no"));
    EXPECT_NE(simulation.value("atoms"), 30);
    const System now = simulation.system();
    EXPECT_NE(now.cell().edge(1), cell.edge(1));
    const auto count = static_cast<double>(now.size());
    double energy = 0.0;
    const std::vector<Exact> exact = exact_fields(now, sample_of(now, now.size()));
    for (std::size_t i = 0; i < now.size(); ++i)
      energy += 0.5 * now.charges.charge[i] * exact[i].potential;
    EXPECT_NEAR(simulation.energy() / count, energy / count, 1e-5);
  }
}

TEST(Boundaries, GroupsAndPotentialsAtAtoms)
{
  for (const UnitCell &cell : box_cells) {
    SCOPED_TRACE(cell.periods());
    Simulation simulation(ions_in(cell, 110), with_simd(1e-7));
    simulation.run("group a type 1\ngroup b type 2\ncompute g a group/group b kspace yes\ncompute "
                   "p a se/atom source b\n"
                   "compute sum a reduce sum c_p[1] c_p[2]\nthermo_style custom c_g c_g[1] "
                   "c_sum[*]\nthermo_modify norm no\nrun 0 post no");
    System sources = simulation.system();
    std::vector<std::size_t> targets;
    for (std::size_t i = 0; i < sources.size(); ++i)
      if (sources.charges.charge[i] < 0.0) {
        sources.charges.charge[i] = 0.0;
        targets.push_back(i);
      }
    const double unit = coulomb / 23.060549;    // volts, with all the digits that LAMMPS has
    double potential = 0.0, field = 0.0;
    for (const Exact &at : exact_fields(sources, targets)) {
      potential += at.potential;
      field += at.electric[cell.periods() == 0 ? 0 : 2];
    }
    EXPECT_NEAR(simulation.value("c_sum[1]") / unit, potential, 1e-5);
    EXPECT_NEAR(simulation.value("c_sum[2]") / unit, field, 1e-5);
    EXPECT_NEAR(simulation.value("c_g") / coulomb, -potential, 1e-4);
    EXPECT_NEAR(simulation.value("c_g[1]") / coulomb, -field, 1e-5);
  }
}

TEST(Boundaries, ElectrodesHoldTheirPotentials)
{
  Script script;
  script.kspace = "se/electrode";
  script.pair = "pair_style coul/long 9.0\npair_coeff * *\npair_modify table 0";
  for (const auto &[cell, keywords] : {std::pair{UnitCell(), ""},
                                       {UnitCell::slab(12.0, 12.0), "symm on"},
                                       {UnitCell::slab(12.0, 12.0, 4.8), "algo cg 1e-9 qtotal 0"},
                                       {UnitCell::bulk(30.0, 12.0, 12.0), "symm on"}}) {
    SCOPED_TRACE(text(cell.periods(), " periods, ", keywords));
    Capacitor capacitor(plates_with_ions(cell), script);
    capacitor.run(text("fix e inner electrode/conp 0.2 1.805 couple outer 1.2 ", keywords,
                       "\nrun 2 post no"));
    EXPECT_LT(capacitor.potential_error(0.2, 1.2, cell.periods() > 0), 1e-4);
  }

  Capacitor slab(plates_with_ions(UnitCell::slab(12.0, 12.0)), script);
  EXPECT_THAT(error_of([&] {
                slab.run("fix e inner electrode/conp 0.2 1.805 couple outer 1.2\nrun 0 post no");
              }),
              HasSubstr("symm on or qtotal"));
}

TEST(Boundaries, AFiniteFieldGivesTheChargesOfASlab)
{
  Script script;
  script.kspace = "se/electrode";
  std::vector<double> charges;
  for (const UnitCell &cell : {UnitCell::slab(12.0, 12.0), UnitCell::bulk(40.0, 12.0, 12.0)}) {
    Capacitor capacitor(plates_with_ions(cell), script);
    capacitor.run(text("fix e inner electrode/conp -1 1.805 couple outer 1 symm on",
                       cell.periods() == 3 ? " ffield yes" : "", "\nrun 0 post no"));
    charges.push_back(capacitor.value("charge(outer)"));
  }
  // The two agree as far as the electrodes are perfect conductors.
  EXPECT_NEAR(charges[1] / charges[0], 1.0, 0.01);
}

TEST(Boundaries, BadInputGetsAClearError)
{
  for (const auto &[commands, message] :
       {std::pair{"kspace_style se1p 1e-5", "use kspace_style se, which takes any"},
        {"kspace_modify radius 5", "one periodic axis only"},
        {"kspace_modify slab 3.0", "needs no vacuum"},
        {"kspace_modify upsample 2.4 2 3", "one periodic axis only"},
        {"change_box all boundary f p p", "xy and xz to zero"},
        {"kspace_style se/tip4p 1e-5", "or kspace_style se ("},
        {"fix m all se/map 1 1 1 NULL axis x", "can only be z"},
        {"fix m all se/map 1 1 1 NULL axis w", "x, y or z"}}) {
    Simulation simulation(ions_in(box_cells[1]));
    const std::string script = text(commands, "\nrun 0 post no");
    EXPECT_THAT(error_of([&] { simulation.run(script); }), HasSubstr(message));
  }
}

}    // namespace se1p::testing

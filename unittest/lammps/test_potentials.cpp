// SPDX-License-Identifier: GPL-2.0-or-later

// compute se1p/atom

#include "capacitor.h"

#include "library.h"

#include <iomanip>

namespace se1p::testing {
namespace {

/// The rows of the compute "fields" by rising ID, in Gaussian units and the solver's order of axes.
std::vector<Field> computed_fields(Simulation &simulation, double unit = volts)
{
  simulation.run("run 0 post no");
  auto **rows = static_cast<double **>(
      lammps_extract_compute(simulation.handle(), "fields", LMP_STYLE_ATOM, LMP_TYPE_ARRAY));
  const int *ids = static_cast<int *>(lammps_extract_atom(simulation.handle(), "id"));
  struct Row {
    int id;
    Field field;
  };
  std::vector<Row> mine(lammps_extract_setting(simulation.handle(), "nlocal"));
  for (std::size_t i = 0; i < mine.size(); ++i) {
    mine[i] = {ids[i], {rows[i][0] / unit, {}}};
    for (int a = 0; a < 3; ++a)
      mine[i].field.electric[a] = rows[i][1 + (simulation.axis + 1 + a) % 3] / unit;
  }
  const std::vector<Row> all = simulation.comm().gather_all(mine);
  std::vector<Field> fields(all.size());
  for (const Row &row : all) fields.at(row.id - 1) = row.field;
  return fields;
}

/// Expects every atom to be within the accuracy.
void expect_fields(const std::vector<Field> &fields, const System &system, double accuracy,
                   double radius = 1.0)
{
  const Totals exact = ewald_free_totals(system, radius);
  ASSERT_EQ(fields.size(), system.size());
  for (std::size_t i = 0; i < system.size(); ++i) {
    ASSERT_NEAR(fields[i].potential, exact.at[i].potential, accuracy) << i;
    ASSERT_LT(largest_difference(fields[i].electric, exact.at[i].electric), accuracy) << i;
  }
}

Script at_accuracy(double accuracy, int axis = 2)
{
  Script script;
  script.accuracy = accuracy;
  script.axis = axis;
  return script;
}

}    // namespace

TEST(Potentials, AtChargesAndProbesAlongEachAxis)
{
  System system = charged_ions();
  for (const double x : {5.0, -6.0, 40.0, 900.0, -3.0e6}) system.add({x, 0.3 * x, 7.0}, 0.0);
  for (int axis = 0; axis < 3; ++axis) {
    Script script = at_accuracy(1e-6, axis);
    script.before = "neighbor 2.0 nsq\natom_modify sort 0 0";
    script.kspace = axis == 1 ? "ewald/1p" : "";
    Simulation simulation(system, script);
    simulation.run("kspace_modify radius 30\ncompute fields all se1p/atom");
    expect_fields(computed_fields(simulation), system, 1e-6, 30.0);
  }
}

TEST(Potentials, OfASourceAtAGroup)
{
  System system = charged_ions();
  Simulation simulation(system, at_accuracy(1e-6));
  simulation.run("group cations type 2\ngroup first id 1:30\n"
                 "compute fields first se1p/atom source cations");
  std::vector<Field> fields = computed_fields(simulation);
  for (double &q : system.charges.charge) q = std::max(q, 0.0);
  const Totals exact = ewald_free_totals(system);
  for (std::size_t i = 30; i < system.size(); ++i) {
    EXPECT_EQ(fields[i].potential, 0.0);
    EXPECT_EQ(fields[i].electric, Vec3{});
    fields[i] = {exact.at[i].potential, exact.at[i].electric};
  }
  expect_fields(fields, system, 1e-6);
}

TEST(Potentials, IncludeBondedNeighboursAndMSites)
{
  for (const bool four_site : {false, true}) {
    Script script = at_accuracy(1e-6);
    script.molecules = true;
    script.kspace = four_site ? "se1p/tip4p" : "";
    script.pair =
        text("pair_style lj/cut/", four_site ? "tip4p/long/simd 1 2 1 1 0.15" : "coul/long",
             " 9.0\npair_coeff * * 0.0 1.0");
    Simulation simulation(shifted(water_cylinder(5.0, 25.0, 9), {0.0, 0.0, 1.4}), script);
    simulation.run("compute fields all se1p/atom");
    expect_fields(computed_fields(simulation),
                  with_m_sites(simulation.system(), four_site ? 0.15 / 0.5773590 : 0.0), 1e-6);
  }
}

TEST(Potentials, UseTheChargesThatElectrodesHaveGot)
{
  Capacitor capacitor({});
  capacitor.run("fix e inner electrode/conp 0 1.805 couple outer 2 symm on\n"
                "compute fields all se1p/atom");
  const std::vector<Field> fields = computed_fields(capacitor);
  EXPECT_GT(capacitor.value("charge(outer)"), 0.01);
  expect_fields(fields, capacitor.system(), 1e-6);
}

TEST(Potentials, ObeyGaussLawForAChargedCylinder)
{
  constexpr double radius = 6.0, period = 12.0, ground = 50.0;
  System system = electrode_tube(radius, period, 1.0);
  const std::size_t wall = system.size();
  std::fill(system.charges.charge.begin(), system.charges.charge.end(), 0.01);
  const double line = 0.01 * static_cast<double>(wall) / period;
  const std::vector<double> distances{0.0, 2.5, 10.0, 50.0, 400.0};
  for (const double r : distances) system.add({0.6 * r, 0.8 * r, 1.0}, 0.0);

  Simulation simulation(system, at_accuracy(1e-6));
  simulation.run(text("kspace_modify radius ", ground, "\ncompute fields all se1p/atom"));
  const std::vector<Field> fields = computed_fields(simulation);
  for (std::size_t n = 0; n < distances.size(); ++n) {
    const double r = distances[n], outward = r > radius ? 2.0 * line / r : 0.0;
    EXPECT_NEAR(fields[wall + n].potential, 2.0 * line * std::log(ground / std::max(r, radius)),
                1e-6);
    EXPECT_LT(largest_difference(fields[wall + n].electric, {0.6 * outward, 0.8 * outward, 0.0}),
              1e-6);
  }
}

TEST(Potentials, AreInTheUnitsOfFixEfield)
{
  for (const char *units : {"real", "metal", "lj", "nano", "electron"}) {
    Script script = at_accuracy(1e-9);
    script.units = units;
    script.before = "dielectric 2.0\nneighbor 1.0 bin";
    Simulation simulation(charged_ions(), script);
    simulation.run("compute fields all se1p/atom\nrun 0 post no");
    const double force = simulation.value("fx[1]"),
                 field = computed_fields(simulation, 1.0)[0].electric[0];
    simulation.run(
        text(std::setprecision(17), "fix cancel all efield ", -field, " 0 0\nrun 0 post no"));
    EXPECT_NEAR(simulation.value("fx[1]") / force, 0.0, 1e-4) << units;
  }
}

TEST(Potentials, LeaveTheTrajectoryAsItIs)
{
  const auto forces_after = [](const std::string &commands) {
    Script script = at_accuracy(1e-5);
    script.pair = "pair_style lj/cut/coul/long/simd 9.0\npair_coeff * * 0.1 2.0";
    Simulation simulation(charged_ions(), script);
    simulation.run(commands + "\nvelocity all create 300 1\nfix move all nve\nrun 20 post no");
    return simulation.forces();
  };
  EXPECT_EQ(forces_after(""),
            forces_after("compute fields all se1p/atom\nfix mean all ave/atom 2 5 10 c_fields[*]\n"
                         "fix map all se1p/map 1 5 10 NULL"));
}

}    // namespace se1p::testing

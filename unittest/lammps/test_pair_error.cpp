// SPDX-License-Identifier: GPL-2.0-or-later

// What the log says of the pair style's own error, against the Ewald-free sum.

#include "simulation.h"

namespace se1p::testing {
namespace {

/// Cores with a shell at this distance, each followed by its shell, on sites 2.5 apart or more.
System cores_and_shells(double distance)
{
  const System sites = random_box(40, {12.0, 12.0, 25.0}, 1, 2.5);
  Random random(2);
  System system{{}, sites.period};
  for (std::size_t i = 0; i < sites.size(); ++i) {
    const Vec3 core = sites.charges.position[i], direction = random.direction();
    system.add(core, 1.7 + sites.charges.charge[i]);
    system.add({core[0] + distance * direction[0], core[1] + distance * direction[1],
                core[2] + distance * direction[2]},
               -1.7);
  }
  return system;
}

Script core_shell_script(const std::string &style, double accuracy)
{
  Script script;
  script.accuracy = accuracy;
  script.pair = "pair_style " + style + " 10.0\npair_coeff * *\nbond_style zero\nbond_coeff 1";
  script.after_data = "extra/bond/types 1 extra/bond/per/atom 1 extra/special/per/atom 1";
  for (int core = 1; core < 80; core += 2)
    script.pair += text("\ncreate_bonds single/bond 1 ", core, ' ', core + 1);
  return script;
}

/// The sum without each core's own shell. The partner's images act from almost where the charge's
/// own do, so their field is linear in the offset: that of a chain has a gradient of 2 zeta(3) /
/// L^3 across it, and of twice as much the other way along it.
Totals without_partners(const System &system)
{
  constexpr double zeta3 = 1.2020569031595943;
  const double gradient = 2.0 * zeta3 / std::pow(system.period, 3);
  const auto &[position, q, flags] = system.charges;
  Totals totals;
  for (std::size_t i = 0; i < system.size(); ++i) {
    Exact &at = totals.at.emplace_back();
    for (std::size_t j = 0; j < system.size(); ++j) {
      const Vec3 d{position[i][0] - position[j][0], position[i][1] - position[j][1],
                   std::remainder(position[i][2] - position[j][2], system.period)};
      Exact one = line_of_images(j / 2 == i / 2 ? Vec3{} : d, system.period);
      if (j / 2 == i / 2) {
        one.electric = {gradient * d[0], gradient * d[1], -2.0 * gradient * d[2]};
        one.potential -= 0.5 * gradient * (d[0] * d[0] + d[1] * d[1] - 2.0 * d[2] * d[2]);
      }
      at.potential += q[j] * one.potential;
      for (int axis = 0; axis < 3; ++axis) at.electric[axis] += q[j] * one.electric[axis];
    }
    totals.energy += 0.5 * q[i] * at.potential;
  }
  return totals;
}

double core_shell_error(Simulation &simulation, const Totals &exact)
{
  double sum = 0.0;
  for (const Atom &atom : simulation.atoms())
    for (int axis = 0; axis < 3; ++axis)
      sum += std::pow(atom.force[axis] - atom.charge * exact.at[atom.id - 1].electric[axis], 2);
  return std::sqrt(sum / static_cast<double>(exact.at.size()));
}

}    // namespace

TEST(PairError, IsReportedForDrudeAndCoreShellPairs)
{
  for (const double distance : {0.003, 0.03, 0.15}) {
    const System system = cores_and_shells(distance);
    const Totals exact = without_partners(system);
    for (const char *style : {"coul/long", "coul/long/cs"}) {
      SCOPED_TRACE(text(style, " at ", distance));
      Simulation simulation(system, core_shell_script(style, 1e-5));
      simulation.run("run 0 post no");
      const double error = core_shell_error(simulation, exact);
      const std::string log = simulation.log();
      EXPECT_NEAR(number_after(log, "relative force accuracy = ") / error, 1.0, 0.1);
      if (error > 1e-5) {
        EXPECT_THAT(log, HasSubstr("use pair_style coul/long/exact"));
      }
    }
  }
}

TEST(PairError, TheExactStylesTakeAShellOnItsCore)
{
  for (const auto &[style, distance] : {std::pair{"coul/long/exact", 0.0},
                                        {"coul/long/exact", 1e-9},
                                        {"coul/long/exact", 1e-3},
                                        {"coul/long/exact", 0.03},
                                        {"coul/long/simd", 0.0},
                                        {"coul/long/simd", 0.03}}) {
    SCOPED_TRACE(text(style, " at ", distance));
    const System system = cores_and_shells(distance);
    const Totals exact = without_partners(system);
    Simulation simulation(system, core_shell_script(style, 1e-9));
    simulation.run(
        "compute all all group/group all\nthermo_style custom ecoul elong c_all\nrun 0 post no");
    EXPECT_LE(core_shell_error(simulation, exact), 1e-9);
    EXPECT_NEAR(simulation.energy() / 80, exact.energy / 80, 1e-8);
    // The simd kernel's polynomial is fitted to the request, and its single is exact.
    const bool fitted = std::string(style) == "coul/long/simd";
    EXPECT_NEAR(simulation.value("c_all/ecoul"), 1.0, fitted ? 1e-9 : 1e-12);
    EXPECT_THAT(simulation.log(), Not(HasSubstr("cannot meet")));
  }
}

TEST(PairError, FollowsTheUsersTable)
{
  const Yardstick yardstick(random_box(300, {14.0, 14.0, 30.0}, 3, 0.8), 300);
  for (const char *table :
       {"tabinner 0.01", "tabinner 0.3 table 9", "tabinner 6 table 8", "tabinner 12"}) {
    Script script;
    script.accuracy = 1e-7;
    script.pair = text("pair_style hybrid/overlay zero 3 lj/cut/coul/long 10\npair_coeff * * zero\n"
                       "pair_coeff * * lj/cut/coul/long 0 1\npair_modify ",
                       table);
    Simulation simulation(yardstick.system(), script);
    simulation.run("run 0 post no");
    EXPECT_NEAR(number_after(simulation.log(), "relative force accuracy = ") /
                    yardstick.force_error(simulation.forces()),
                1.0, 0.1)
        << table;
  }
}

}    // namespace se1p::testing

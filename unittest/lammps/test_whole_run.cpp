// SPDX-License-Identifier: GPL-2.0-or-later

// The error along runs in which the system changes, against the Ewald-free sum.

#include "simulation.h"

#include <regex>

namespace se1p::testing {
namespace {

Script stock_script(const std::string &pair = "pair_style coul/long 10.0\npair_coeff * *")
{
  Script script;
  script.accuracy = 1e-5;
  script.pair = pair;
  return script;
}

/// A fix that takes all charges from a hundredth of their size to `size` times it, by the formula.
std::string charging(const std::string &size)
{
  return text(
      "group minus type 1\ngroup plus type 2\nvariable plus equal 0.01+", size,
      "\nvariable minus equal -v_plus\nset group plus charge 0.01\nset group minus charge -0.01\n"
      "fix p plus adapt 1 atom charge v_plus\nfix m minus adapt 1 atom charge v_minus\n");
}

System salt_melt() { return random_box(200, {14.0, 14.0, 30.0}, 1, 2.0); }

/// The sum of the numbers that follow a label in a log.
double total_after(const std::string &log, const std::string &label)
{
  double total = 0.0;
  for (std::size_t at = log.find(label); at != std::string::npos; at = log.find(label, at + 1))
    total += std::stod(log.substr(at + label.size(), 20));
  return total;
}

/// Continues one run for `samples` times `stride` steps, and expects the request to be met at each
/// sample, with no warning. `other` is the force on an atom that is not Coulomb's. Returns the
/// number of re-tunings.
template <class Other>
double expect_promise_along(Simulation &simulation, int samples, int stride, Other other)
{
  simulation.run("run 0 post no");
  for (int sample = 0; sample < samples; ++sample) {
    simulation.run(text("run ", stride, " pre no post no"));
    const System now = simulation.system();
    std::vector<Vec3> forces = simulation.forces();
    for (std::size_t i = 0; i < forces.size(); ++i) {
      const Vec3 extra = other(now, i);
      for (int axis = 0; axis < 3; ++axis) forces[i][axis] -= extra[axis] / coulomb;
    }
    EXPECT_LE(Yardstick(now, 200).force_error(forces), simulation.accuracy) << "sample " << sample;
  }
  const std::string log = simulation.log();
  EXPECT_THAT(log, Not(HasSubstr("WARNING: Kspace")));
  return total_after(log, "re-tunings = ");
}

double expect_promise_along(Simulation &simulation, int samples, int stride)
{
  return expect_promise_along(simulation, samples, stride,
                              [](const System &, std::size_t) { return Vec3{}; });
}

const char *const ions = "pair_style lj/cut/coul/long 10.0\npair_coeff * * 0.1 3.0";

/// The Lennard-Jones force of `ions`, for a period of more than twice the cutoff.
Vec3 lennard_jones(const System &system, std::size_t i)
{
  Vec3 force{};
  const Vec3 &x = system.charges.position[i];
  for (const Vec3 &y : system.charges.position) {
    const Vec3 d{x[0] - y[0], x[1] - y[1], std::remainder(x[2] - y[2], system.period)};
    const double r2 = d[0] * d[0] + d[1] * d[1] + d[2] * d[2];
    if (r2 == 0.0 || r2 >= 100.0) continue;
    const double sixth = std::pow(9.0 / r2, 3);
    for (int axis = 0; axis < 3; ++axis)
      force[axis] += 2.4 * sixth * (2.0 * sixth - 1.0) / r2 * d[axis];
  }
  return force;
}

/// Dynamics between walls, at a temperature, by fixes that add no force.
std::string dynamics(double temperature)
{
  return text("velocity all create ", temperature,
              " 7\nfix move all nve\ntimestep 4\n"
              "fix walls all wall/reflect xlo EDGE xhi EDGE ylo EDGE yhi EDGE\n"
              "fix bath all temp/berendsen ",
              temperature, ' ', temperature, " 40\n");
}

}    // namespace

TEST(WholeRun, Condensation)
{
  Simulation simulation(random_box(160, {14.0, 14.0, 300.0}, 2, 3.0), stock_script(ions));
  simulation.run(dynamics(1500) +
                 "variable pull atom -0.05*(z-150)\nfix gather all addforce 0 0 v_pull");
  const double retunings =
      expect_promise_along(simulation, 30, 30, [](const System &now, std::size_t i) {
        Vec3 force = lennard_jones(now, i);
        force[2] -= 0.05 * (now.charges.position[i][2] - 150.0);
        return force;
      });
  EXPECT_LT(simulation.value("bound(all,zmax)-bound(all,zmin)"), 150.0);
  EXPECT_GT(retunings, 0);
}

TEST(WholeRun, IonsDrivenToTheWalls)
{
  // They order there, which makes the error jump while their density hardly changes.
  for (const int seed : {3, 34, 37}) {
    SCOPED_TRACE(seed);
    Simulation simulation(random_box(160, {70.0, 20.0, 25.0}, seed, 3.0), stock_script(ions));
    simulation.run(dynamics(2000) + "fix push all addforce 4 0 0");
    const double retunings =
        expect_promise_along(simulation, 20, 40, [](const System &now, std::size_t i) {
          Vec3 force = lennard_jones(now, i);
          force[0] += 4.0;
          return force;
        });
    EXPECT_GT(simulation.value("bound(all,xmin)"), 45.0);
    EXPECT_GT(retunings, 0);
  }
}

TEST(WholeRun, Melting)
{
  Simulation simulation(shifted(rock_salt({8, 8, 16}, 2.75), {0.0, 0.0, 1.0}), stock_script(ions));
  simulation.run(dynamics(900) +
                 "timestep 2\nrun 60 post no\nfix bath all temp/berendsen 8000 8000 100\n"
                 "compute msd all msd\nthermo_style custom step c_msd[4]");
  expect_promise_along(simulation, 6, 60, lennard_jones);
  EXPECT_GT(simulation.value("c_msd[4]"), 9.0);
}

TEST(WholeRun, Filling)
{
  Simulation simulation(random_box(4, {14.0, 14.0, 30.0}, 4, 3.0), stock_script());
  simulation.write("pair.mol",
                   "salt\n\n2 atoms\n\nCoords\n\n1 0 0 0\n2 2.5 0 0\n\nTypes\n\n1 1\n2 2\n\n"
                   "Charges\n\n1 -3\n2 3\n");
  simulation.run(text("change_box all x final -2 16 y final -2 16\nregion in block 0 14 0 14 0 30\n"
                      "molecule salt ",
                      simulation.scratch("pair.mol"),
                      "\nfix fill all deposit 100 0 1 3 region in mol salt near 1.5 attempt 100"));
  EXPECT_GT(expect_promise_along(simulation, 20, 5), 0);
  EXPECT_EQ(simulation.value("atoms"), 204);
}

TEST(WholeRun, ChargingInEveryStep)
{
  Simulation simulation(salt_melt(), stock_script());
  simulation.run(charging("0.1*step"));
  EXPECT_GT(expect_promise_along(simulation, 12, 1), 3);
  simulation.expect_exact();
}

TEST(WholeRun, ARerunFromADiluteFrameToADenseOne)
{
  Simulation simulation(random_box(200, {14.0, 14.0, 400.0}, 5, 3.0), stock_script());
  const std::string dump = simulation.scratch("dump");
  const std::string frame = "write_dump all custom " + dump + " id x y z modify append yes\n";
  simulation.run(frame + "variable z atom 0.07*z\nset group all z v_z\nreset_timestep 1\n" + frame +
                 "variable z atom z/0.07\nset group all z v_z\nrerun " + dump +
                 " post no dump x y z");
  EXPECT_LT(simulation.value("bound(all,zmax)"), 30.0);
  simulation.expect_exact();
  const std::string log = simulation.log();
  EXPECT_EQ(number_after(log, "re-tunings = "), 1);
  EXPECT_LE(number_after(log, "largest relative force error = "), 1e-5);
}

TEST(WholeRun, EveryKindOfPairStyleTakesUpANewXi)
{
  struct Variant {
    std::string pair;
    std::vector<std::string> options{};
    std::string commands{};
  };
  const std::string neutral = "pair_style lj/cut/coul/long 10.0\npair_coeff * * 0 1";
  for (const Variant &variant : std::vector<Variant>{
           {"pair_style coul/long/exact 10.0\npair_coeff * *"},
           {"pair_style hybrid/overlay zero 4 coul/long 10.0\npair_coeff * * zero\npair_coeff * * "
            "coul/long"},
           {"pair_style hybrid coul/long 10.0 buck/coul/long 10.0\npair_coeff * * coul/long\n"
            "pair_coeff 1 2 buck/coul/long 0 1 0"},
           {"pair_style lj/charmm/coul/long 8.0 10.0\npair_coeff * * 0 1", {"-sf", "opt"}},
           {neutral, {"-sf", "omp", "-pk", "omp", "2"}},
           {neutral, {}, "run_style respa 3 2 2 inner 1 4 5 outer 2 kspace 3\n"},
           {neutral, {"-sf", "simd"}},
           {neutral, {}, "kspace_style ewald/1p 1e-5\n"}}) {
    SCOPED_TRACE(variant.pair + variant.commands);
    Simulation simulation(random_box(60, {10.0, 8.0, 24.0}, 6, 2.0), stock_script(variant.pair),
                          MPI_COMM_WORLD, variant.options);
    // The step in which the charges jump, and one after it.
    for (const int steps : {2, 3}) {
      simulation.run(text("reset_timestep 0\n", variant.commands, charging("0.99*(step>1)"), "run ",
                          steps, " post no"));
      // Under rRESPA, fix adapt sets the charges after the inner forces of that step are done.
      if (steps == 3 || variant.commands.find("respa") == std::string::npos)
        simulation.expect_exact();
      const std::string log = simulation.log();
      EXPECT_EQ(number_after(log, "re-tunings = "), 1);
      EXPECT_THAT(log, Not(HasSubstr("WARNING: Kspace")));
    }
    // No request for a neighbor list was left behind.
    simulation.run(
        "run_style verlet\nsuffix off\npair_style coul/long 9.0\npair_coeff * *\nrun 0 post no");
    EXPECT_THAT(simulation.log(), HasSubstr("perpetual/occasional/extra = 1 0 0"));
    simulation.expect_exact();
  }
}

TEST(WholeRun, ATabulatedPairStyleKeepsItsXi)
{
  Simulation simulation(random_box(100, {14.0, 14.0, 400.0}, 5, 3.0), stock_script());
  std::string write, read;
  for (const auto &[types, charges] : {std::pair{"1 1", "1 1"}, {"1 2", "1 -1"}}) {
    const std::string file = simulation.scratch(text("table", types[2]));
    write += text("pair_write ", types, " 20000 r 0.1 10 ", file, " T ", charges, '\n');
    read += text("pair_coeff ", types[2] == '1' ? "* *" : types, ' ', file, " T\n");
  }
  simulation.run("variable q atom q/abs(q)\nset group all charge v_q\npair_modify table 0\n" +
                 write + "pair_style table spline 100000 ewald\n" + read +
                 "variable z atom -0.9*(step>0)*f_start\nfix start all store/state 0 z\n"
                 "fix 1 all move variable NULL NULL v_z NULL NULL NULL\n"
                 "neigh_modify every 1 delay 0 check no\nrun 3 post no");
  EXPECT_EQ(count_of(simulation.log(), "which pair style table cannot take up"), 1);
  EXPECT_LE(Yardstick(simulation.system(), 100).force_error(simulation.forces()), 1e-5);
}

TEST(WholeRun, PerAtomValuesAndGroupsAcrossANewXi)
{
  for (const int steps : {2, 3}) {
    Simulation simulation(salt_melt(), stock_script());
    simulation.tally_atoms();
    simulation.run(charging("0.99*(step>1)") + text("run ", steps, " post no"));
    const Totals exact = ewald_free_totals(simulation.system());
    for (const Atom &atom : simulation.atoms())
      EXPECT_NEAR(atom.energy, 0.5 * atom.charge * exact.at[atom.id - 1].potential, 3e-5);
  }

  // The compute holds on to the charges and the g_ewald of the start, so here the charges gather.
  Simulation simulation(random_box(100, {14.0, 14.0, 400.0}, 5, 3.0), stock_script());
  simulation.run("variable z atom -0.95*(step>0)*f_start\nfix start all store/state 0 z\n"
                 "fix 1 all move variable NULL NULL v_z NULL NULL NULL\nneigh_modify every 1 delay "
                 "0 check no\n"
                 "compute all all group/group all kspace yes\nthermo_style custom pe c_all\nthermo "
                 "1\nrun 2 post no");
  EXPECT_EQ(number_after(simulation.log(), "re-tunings = "), 1);
  EXPECT_NEAR(simulation.value("c_all") / coulomb, ewald_free_totals(simulation.system()).energy,
              100 * 1e-5);
}

TEST(WholeRun, AFixedGewaldIsWarnedOfAgainAsTheErrorDoubles)
{
  Simulation simulation(salt_melt(), stock_script());
  simulation.run(charging("0.02*step") + "kspace_modify gewald 0.23\nrun 50 post no");
  const double error = Yardstick(simulation.system(), 200).force_error(simulation.forces());
  const std::string log = simulation.log();
  EXPECT_GT(error, 2e-4);
  EXPECT_NEAR(number_after(log, "largest relative force error = ") / error, 1.0, 0.15);

  std::vector<double> warned;
  const std::regex warning(R"(\(estimate (\S+)\): kspace_modify gewald is too small)");
  for (std::sregex_iterator match(log.begin(), log.end(), warning), end; match != end; ++match)
    warned.push_back(std::stod((*match)[1]));
  ASSERT_GE(warned.size(), 4);
  EXPECT_LT(warned.front(), 1.3e-5);
  EXPECT_GT(warned.back(), 0.5 * error);
  for (std::size_t n = 1; n < warned.size(); ++n) EXPECT_NEAR(warned[n] / warned[n - 1], 2.0, 0.4);
}

TEST(WholeRun, AnIonPairFliesOffAShrinkWrappedWire)
{
  Script script = stock_script();
  script.free_boundary = "s";
  Simulation simulation(salt_melt(), script);
  simulation.run(
      "neighbor 2 nsq\nneigh_modify every 1 delay 0 check no\ngroup gone id 1 2\n"
      "variable d equal 1.45^step-1\nfix 1 gone move variable v_d v_d NULL NULL NULL NULL");
  expect_promise_along(simulation, 5, 5);
  EXPECT_GT(simulation.value("lx"), 1e4);
  simulation.run("run 0 post no");
  EXPECT_THAT(simulation.log(), HasSubstr("charges outside them = 2\n"));
  EXPECT_LT(largest_difference(simulation.virial(), ewald_free_totals(simulation.system()).virial) /
                200,
            1e-4);
}

TEST(WholeRun, AVapourIsWarnedOfOnce)
{
  Script script = stock_script();
  script.free_boundary = "s";
  Simulation simulation(random_box(600, {14.0, 14.0, 40.0}, 7, 1.5), script);
  simulation.run(
      "neighbor 2 nsq\nneigh_modify every 1 delay 0 check no\nfix start all store/state 0 x y\n"
      "variable x atom f_start[1]*(1.5^step-1)\nvariable y atom f_start[2]*(1.5^step-1)\n"
      "fix 1 all move variable v_x v_y NULL NULL NULL NULL\nrun 1 post no");
  EXPECT_THAT(simulation.log(), Not(HasSubstr("scattered")));
  simulation.run("run 8 pre no post no\nrun 2 post no");
  EXPECT_EQ(count_of(simulation.log(), "because the charges have scattered"), 1);
  EXPECT_LE(Yardstick(simulation.system(), 200).force_error(simulation.forces()), 1e-5);
}

}    // namespace se1p::testing

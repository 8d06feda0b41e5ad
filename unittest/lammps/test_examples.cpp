// SPDX-License-Identifier: GPL-2.0-or-later

// The examples, briefly.

#include "simulation.h"

#include <fstream>
#include <numeric>
#include <utility>

namespace se1p::testing {
namespace {

/// A folder in a copy of the examples and the potentials, since they write files.
std::string copied(const Instance &owner, const std::string &folder)
{
  for (const char *part : {"examples", "potentials"})
    std::filesystem::copy(text(SE1P_SOURCE_DIR "/", part), owner.scratch(part),
                          std::filesystem::copy_options::recursive);
  return owner.scratch(folder);
}

/// An example that has been run, from its own folder or from the root.
struct Example : Instance {
  Example(const std::string &name, const std::string &variable, bool from_root = false) :
      folder(copied(*this, from_root ? "" : "examples/" + name))
  {
    const std::string path = text(from_root ? "examples/" + name : ".", "/in.", name);
    run(text("variable ", variable, "\ninclude ", path));
    output = log();

    const std::string script = read_file(path);
    EXPECT_THAT(script, HasSubstr("the LAMMPS package"));
    std::istringstream lines(output);
    for (std::string line; std::getline(lines, line);)
      if (line.rfind("WARNING: ", 0) == 0) {    // each is quoted, and explained
        EXPECT_THAT(script, HasSubstr('"' + line.substr(9, 25)));
      }
  }

  InFolder folder;
  std::string output;
};

/// A value and its standard error.
using Slope = std::pair<double, double>;

/// Both are at the level of the noise, so they are compared within it.
void expect_no_more(const Slope &ours, const Slope &theirs)
{
  EXPECT_LT(std::abs(ours.first),
            std::abs(theirs.first) + 4.0 * std::hypot(ours.second, theirs.second));
}

/// Of a least-squares line through the total energy, a picosecond. Consecutive samples are alike,
/// and would make the error seem far too small, so the line is through the means of blocks. The
/// shift keeps the pairs that cross the cutoff from adding a random walk.
Slope drift(Instance &lammps, int samples_a_block)
{
  lammps.run("unfix integrate\nfix integrate fluid nve\npair_modify shift yes\n"
             "thermo_style custom step etotal\nrun 0 post no");
  constexpr int blocks = 10;
  std::array<double, blocks> energy{};
  double mean = 0.0, moment = 0.0, spread = 0.0, scatter = 0.0;
  const auto time = [=](int n) { return 0.02 * samples_a_block * (n - 0.5 * (blocks - 1)); };
  for (int n = 0; n < blocks; ++n) {
    for (int sample = 0; sample < samples_a_block; ++sample) {
      lammps.run("run 10 pre no post no");
      energy[n] += lammps.value("etotal") / samples_a_block;
    }
    mean += energy[n] / blocks;
    moment += time(n) * energy[n];
    spread += time(n) * time(n);
  }
  for (int n = 0; n < blocks; ++n)
    scatter += std::pow(energy[n] - mean - moment / spread * time(n), 2);
  const Slope slope{moment / spread, std::sqrt(scatter / (blocks - 2) / spread)};
  std::cout << "drift: " << slope.first << " +- " << slope.second << " kcal/mol/ps\n";
  return slope;
}

}    // namespace

TEST(Examples, NanotubeWaterFromTheRoot)
{
  Example lammps("nanotube-water", "steps index 200", true);
  EXPECT_EQ(lammps.value("step"), 200);
  EXPECT_EQ(lammps.value("atoms"), 1280 + 8 + 3 * 340);
  EXPECT_NEAR(lammps.value("c_integrate_temp"), 300.0, 60.0);
  EXPECT_EQ(count_of(read_file("nanotube-water.lammpstrj"), "ITEM: TIMESTEP"), 11);
}

TEST(Examples, NanoporeElectrolyte)
{
  Example lammps("nanopore-electrolyte", "steps index 300\nvariable field index 0.3");
  EXPECT_NEAR(lammps.value("charge(all)"), 0.0, 1e-9);
  EXPECT_NEAR(lammps.value("vcm(fluid,z)"), 0.0, 1e-12);
  EXPECT_GT(number_after(lammps.output, "Mean ionic current: "), 0.0);
  EXPECT_GT(number_after(lammps.output, " +- "), 0.0);
  EXPECT_THAT(read_file("nanopore.dx"), HasSubstr("counts 35 35 30"));
}

TEST(Examples, NanotubeElectrode)
{
  Example lammps("nanotube-electrode", "steps index 160");
  EXPECT_NEAR(lammps.value("charge(all)"), 0.0, 1e-8);
  // The empty capacitor has 2 pi eps_0 / ln(17 / 5) = 45 pF/m, and water adds to that.
  EXPECT_GT(number_after(lammps.output, "Capacitance per length: "), 60.0);
  EXPECT_GT(number_after(lammps.output, " +- "), 0.0);
}

TEST(Examples, NanotubeFlow)
{
  if (!std::filesystem::exists(SE1P_HOST_POTENTIALS)) GTEST_SKIP() << "LAMMPS has no potentials";
  setenv("LAMMPS_POTENTIALS", SE1P_HOST_POTENTIALS, 1);
  Example lammps("nanotube-flow", "steps index 300\nvariable field index 0.3");
  // Newton's second law, in pN. The mean over the steps is good to half a step's force of 300.
  const double momentum = 1.66054e-27 * lammps.value("mass(fluid)") * lammps.value("v_speed");
  EXPECT_NEAR(number_after(lammps.output, "Force of the field: ") +
                  number_after(lammps.output, "Mean force of the wall: "),
              1.0e12 * momentum / 300.0e-15, 3.0);
  EXPECT_THAT(
      lammps.output,
      ::testing::AllOf(HasSubstr("airebo/simd: instruction set"), Not(HasSubstr("runs as group"))));
}

TEST(Examples, GrapheneNanopore)
{
  Example lammps("graphene-nanopore", "steps index 300\nvariable volts index 15");
  const double current = number_after(lammps.output, "Mean ionic current: ");
  EXPECT_GT(current, 0.0);
  // The current from the velocities is that from the displacements, in nA. A displacement is the
  // trapezoidal sum of the velocities, while the mean has all of the last and none of the first.
  std::istringstream table(lammps.output.substr(lammps.output.rfind("v_current")));
  std::string first;
  for (int word = 0; word < 7; ++word) table >> first;    // the heading, and a row of six
  const double ends = 0.5 * (lammps.value("v_current") - std::stod(first)) / 300.0;
  EXPECT_NEAR(current - ends, 1.602177e5 * lammps.value("c_crossed") / 600.0, 0.1);
}

TEST(Examples, GrapheneDesalination)
{
  Example lammps("graphene-desalination",
                 "steps index 1000\nvariable pressure index 1500\nvariable pore index 9");
  // One MPa is 1.43933e-4 kcal/mol/Angstrom^3.
  EXPECT_NEAR(lammps.value("v_push*count(feed_piston)/(lx*ly)") / 1.43933e-4, 1500.0, 0.1);
  EXPECT_LT(lammps.value("bound(feed_piston,zmax)-bound(feed_piston,zmin)"), 1e-9);

  // The flux and its error, from the numbers that had crossed after each block of 0.2 ps.
  std::ifstream table("crossed.profile");
  std::vector<double> fluxes;
  double before = 0.0;
  for (std::string line; std::getline(table, line);) {
    double step = 0.0, time = 0.0, waters = 0.0;
    if (std::istringstream(line) >> step >> time >> waters && step > 0.0 &&
        std::fmod(step, 100.0) == 0.0)
      fluxes.push_back((waters - std::exchange(before, waters)) / 2e-4);
  }
  ASSERT_EQ(fluxes.size(), 10);
  const double mean = std::accumulate(fluxes.begin(), fluxes.end(), 0.0) / 10.0;
  double squares = 0.0;
  for (const double flux : fluxes) squares += (flux - mean) * (flux - mean);
  EXPECT_GT(mean, 0.0);
  const std::string printed = lammps.output.substr(lammps.output.rfind("\nFlux: "));
  EXPECT_NEAR(number_after(printed, "Flux: "), mean, 0.51);
  EXPECT_NEAR(number_after(printed, " +- "), std::sqrt(squares / 90.0), 0.51);
  EXPECT_LE(number_after(printed, "\nSalt rejection: "), 100.0);
}

TEST(Examples, SlitElectroosmosis)
{
  Example lammps("slit-electroosmosis", "steps index 300\nvariable field index 0.5");
  EXPECT_NEAR(lammps.value("charge(all)"), 0.0, 1e-9);
  // The fluid is positive, so it flows along the field.
  EXPECT_GT(number_after(lammps.output, "Mean speed of the water: "), 0.0);
}

TEST(Examples, NaclNanowire)
{
  Example lammps("nacl-nanowire", "steps index 300");
  EXPECT_NE(lammps.value("lz"), 56.4);
  EXPECT_NEAR(lammps.value("lz"), 56.4, 2.0);
}

TEST(Examples, Tip4pGcmc)
{
  Example lammps("tip4p-gcmc", "steps index 30");
  EXPECT_GT(lammps.value("v_molecules"), 5);
}

TEST(Examples, CompareSolvers)
{
  Example lammps("compare-solvers", "length index 60");
  EXPECT_LE(lammps.value("v_se1p"), 1e-5);
  EXPECT_GT(lammps.value("v_vacuum"), 1e-4);
}

TEST(Examples, ConvertData)
{
  Example lammps("convert-data", "steps index 20");
  const auto expect_tube_in_the_middle = [&] {
    lammps.run("group carbon type 5");
    for (const char *side : {"xmin", "xmax", "ymin", "ymax"})
      EXPECT_NEAR(std::abs(lammps.value(text("bound(carbon,", side, ')'))), 6.78, 0.3);
  };
  expect_tube_in_the_middle();

  const auto read = [&](const std::string &file) {
    lammps.run(text("clear\nunits real\natom_style full\nboundary f f p\nread_data ", file,
                    "\npair_style lj/cut/coul/long 10.0\nkspace_style se1p 1e-5\n"
                    "include ../../potentials/spce-nacl-carbon.lmp\nrun 0 post no"));
  };
  read("converted.data");
  expect_tube_in_the_middle();
  EXPECT_LT(lammps.value("emol"), 0.01);
  EXPECT_THAT(error_of([&] { read("wrapped.data"); }), HasSubstr("open boundary in x and y"));
}

TEST(Examples, ConvertRestart)
{
  Example lammps("convert-restart", "steps index 20", true);
  EXPECT_EQ(lammps.value("step"), 40);
  EXPECT_THAT(lammps.output, HasSubstr("SE1P largest relative force error"));
}

TEST(Drift, IsNoMoreThanWithPppm)
{
  const Instance owner;
  const InFolder folder(copied(owner, "examples/nanotube-water"));
  const std::string script = "variable steps index 300\n" +
      replaced(read_file("in.nanotube-water"), "fix             potential", "# no map with pppm:");
  const auto drift_with = [&](const std::string &solver, const std::string &suffix) {
    Instance lammps;
    lammps.run(solver == "pppm" ? replaced(replaced(script, "f f p", "p p p"), "se1p", solver)
                                : script);
    lammps.run(text("suffix ", suffix, "\npair_style lj/cut/coul/long 10.0\nkspace_style ", solver,
                    " 1e-5\ninclude ../../potentials/spce-nacl-carbon.lmp"));
    lammps.log();
    const auto found = drift(lammps, 20);
    const std::string log = lammps.log();
    EXPECT_EQ(count_of(log, "PPPM initialization") > 0, solver == "pppm");
    EXPECT_EQ(count_of(log, "lj/cut/coul/long/simd: instruction set") > 0, suffix == "simd");
    return found;
  };
  const Slope theirs = drift_with("pppm", "opt");
  for (const char *suffix : {"opt", "simd"}) expect_no_more(drift_with("se1p", suffix), theirs);
}

TEST(Drift, IsNoMoreThanWithPppmInASlit)
{
  const Instance owner;
  const InFolder folder(copied(owner, "examples/slit-electroosmosis"));
  const std::string script = read_file("in.slit-electroosmosis");
  const auto drift_with = [&](const std::string &solver) {
    Instance lammps;
    lammps.run("variable steps index 600\nvariable field index 0\n" +
               script.substr(0, script.find("reset_timestep")));
    lammps.run("kspace_style pppm 1e-5\nkspace_modify slab 3.0 solver " + solver);
    return drift(lammps, 8);
  };
  expect_no_more(drift_with("se"), drift_with("stock"));
}

}    // namespace se1p::testing

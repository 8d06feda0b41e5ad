// SPDX-License-Identifier: GPL-2.0-or-later

// The examples, briefly.

#include "simulation.h"

namespace se1p::testing {
namespace {

/// Makes a folder of the project the current one.
class InFolder {
 public:
  explicit InFolder(const std::string &folder)
  {
    std::filesystem::current_path(SE1P_SOURCE_DIR "/" + folder);
  }
  ~InFolder()
  {
    std::error_code ignored;
    std::filesystem::current_path(before_, ignored);
  }
  InFolder(const InFolder &) = delete;
  InFolder &operator=(const InFolder &) = delete;

 private:
  std::filesystem::path before_ = std::filesystem::current_path();
};

/// The slope of a least-squares line through the total energy, a picosecond, and its standard
/// error.
std::pair<double, double> drift(Instance &lammps)
{
  constexpr int samples = 100;
  lammps.run(
      "unfix integrate\nfix integrate fluid nve\nthermo_style custom step etotal\nrun 0 post no");
  std::array<double, samples> energy{};
  double mean = 0.0, moment = 0.0, spread = 0.0, scatter = 0.0;
  const auto time = [](int n) { return 0.02 * (n - 0.5 * (samples - 1)); };
  for (int n = 0; n < samples; ++n) {
    lammps.run("run 10 pre no post no");
    energy[n] = lammps.value("etotal");
    mean += energy[n] / samples;
    moment += time(n) * energy[n];
    spread += time(n) * time(n);
  }
  for (int n = 0; n < samples; ++n)
    scatter += std::pow(energy[n] - mean - moment / spread * time(n), 2);
  return {moment / spread, std::sqrt(scatter / (samples - 2) / spread)};
}

}    // namespace

TEST(Examples, NanotubeWaterFromTheRoot)
{
  const InFolder folder("");
  Instance lammps;
  lammps.run("variable steps index 200\ninclude examples/nanotube-water/in.nanotube-water");
  EXPECT_EQ(lammps.value("step"), 200);
  EXPECT_EQ(lammps.value("atoms"), 1280 + 8 + 3 * 340);
  EXPECT_NEAR(lammps.value("c_integrate_temp"), 300.0, 60.0);
  EXPECT_THAT(lammps.log(), Not(HasSubstr("WARNING")));
}

TEST(Examples, NanoporeElectrolyte)
{
  const InFolder folder("examples/nanopore-electrolyte");
  Instance lammps;
  lammps.run("variable steps index 200\ninclude in.nanopore-electrolyte");
  EXPECT_NEAR(lammps.value("charge(all)"), 0.0, 1e-9);
  EXPECT_GT(lammps.value("f_current"), 0.0);
}

TEST(Examples, NanotubeElectrode)
{
  const InFolder folder("examples/nanotube-electrode");
  Instance lammps;
  lammps.run("variable steps index 160\ninclude in.nanotube-electrode");
  EXPECT_NEAR(lammps.value("charge(all)"), 0.0, 1e-8);
  const std::string log = lammps.log();
  // The empty capacitor has 2 pi eps_0 / ln(17 / 5) = 45 pF/m, and water adds to that.
  EXPECT_GT(number_after(log, "Capacitance per length: "), 60.0);
  EXPECT_GT(number_after(log, " +- "), 0.0);
  EXPECT_THAT(log, Not(HasSubstr("WARNING")));
}

TEST(Examples, NaclNanowire)
{
  const InFolder folder("examples/nacl-nanowire");
  Instance lammps;
  lammps.run("variable steps index 300\ninclude in.nacl-nanowire");
  EXPECT_NE(lammps.value("lz"), 56.4);
  EXPECT_NEAR(lammps.value("lz"), 56.4, 2.0);
}

TEST(Examples, Tip4pGcmc)
{
  const InFolder folder("examples/tip4p-gcmc");
  Instance lammps;
  lammps.run("variable steps index 30\ninclude in.tip4p-gcmc");
  EXPECT_GT(lammps.value("v_molecules"), 5);
}

TEST(Examples, CompareSolvers)
{
  const InFolder folder("examples/compare-solvers");
  Instance lammps;
  lammps.run("variable length index 60\ninclude in.compare-solvers");
  EXPECT_LE(lammps.value("v_se1p"), 1e-5);
  EXPECT_GT(lammps.value("v_vacuum"), 1e-4);
}

TEST(Drift, IsNoMoreThanWithPppm)
{
  const InFolder folder("examples/nanotube-water");
  const std::string script = "variable steps index 300\n" + read_file("in.nanotube-water");
  const auto drift_with = [&](const std::string &solver, const std::string &suffix) {
    Instance lammps;
    lammps.run(solver == "pppm" ? replaced(replaced(script, "f f p", "p p p"), "se1p", solver)
                                : script);
    lammps.run("suffix " + suffix +
               "\npair_style lj/cut/coul/long 10.0\ninclude ../../potentials/spce-nacl-carbon.lmp");
    const auto found = drift(lammps);
    std::cout << solver << ", " << suffix << ": " << found.first << " +- " << found.second
              << " kcal/mol/ps\n";
    return found;
  };
  const auto [their_drift, their_error] = drift_with("pppm", "opt");
  for (const char *suffix : {"opt", "simd"}) {
    const auto [our_drift, our_error] = drift_with("se1p", suffix);
    // Both are at the level of the noise, so they are compared within it.
    EXPECT_LT(std::abs(our_drift),
              std::abs(their_drift) + 4.0 * std::hypot(our_error, their_error));
  }
}

}    // namespace se1p::testing

// SPDX-License-Identifier: GPL-2.0-or-later

// Whole scripts, drawn at random, with the suffix against a converged run without it. SE1P_SEEDS
// sets their number, and SE1P_FIRST_SEED where they begin. One that fails is saved in the
// current folder.

#include "random_script.h"
#include "simulation.h"
#include "support/mpi_session.h"
#include "support/random_case.h"

#include "library.h"

#include <fstream>
#include <iomanip>

namespace se1p::testing {
namespace {

/// What a script shows after one of its runs.
struct Printout {
  std::vector<double> outputs;
  std::vector<Vec3> forces;
  double volume, g_ewald;
};

struct Variant {
  bool has_suffix = false;
  Vec3 origin{};
  /// For a converged sum: the G vector of each run.
  std::vector<double> g_ewald{};
  double cutoff = 0.0;
};

struct Outcome {
  std::vector<Printout> runs;
  std::string failure;
};

/// Copies of the host's potential files that do not say their units, in a folder of this instance.
void supply_potentials(Instance &lammps, const std::string &settings)
{
  for (const std::string name : {"SiC.tersoff", "CH.rebo", "CH.airebo", "CH.airebo-m"})
    if (count_of(settings, name + ' ') > 0)
      lammps.write(name, replaced(read_file(SE1P_HOST_POTENTIALS "/" + name), "UNITS: metal", ""));
  lammps.run("variable potentials string " + lammps.scratch(""));
}

Outcome outcome_of(const RandomScript &script, const Variant &variant)
{
  Instance lammps(MPI_COMM_WORLD,
                  variant.has_suffix ? std::vector<std::string>{"-sf", "simd"}
                                     : std::vector<std::string>{});
  const bool is_converged = !variant.g_ewald.empty();
  const std::string settings = is_converged
      ? script.settings(variant.cutoff, script.converged_kspace())
      : script.settings(script.cutoff, script.users_kspace());
  lammps.write("data", script.system.data_file(variant.origin));
  supply_potentials(lammps, settings);
  Outcome outcome;
  std::string log;
  try {
    lammps.run(script.opening(lammps.scratch("data")) + settings);
    for (const auto &[commands, from_restart] : script.runs) {
      if (from_restart)
        lammps.run(text("write_restart ", lammps.scratch("restart"), "\nclear\nread_restart ",
                        lammps.scratch("restart"), '\n', settings));
      if (is_converged && count_of(commands, "pre no") == 0)
        lammps.run(text(std::setprecision(17), "kspace_modify gewald ",
                        variant.g_ewald[outcome.runs.size()]));
      lammps.run(commands);
      log += lammps.log();
      Printout found{{},
                     std::vector<Vec3>(script.system.atoms.size()),
                     lammps.value("vol"),
                     script.shows_split ? number_after(log, "G vector (1/distance) = ") : 0.0};
      for (const RandomScript::Output &output : script.outputs)
        found.outputs.push_back(lammps.value(output.formula));
      lammps_gather(lammps.handle(), "f_kept", 1, 3, found.forces.data());
      outcome.runs.push_back(found);
    }
  } catch (const std::runtime_error &error) {
    outcome.failure = error.what();
    EXPECT_THAT(lammps.log(), HasSubstr("ERROR")) << "no message for " << outcome.failure;
  }
  if (!variant.has_suffix && script.system.periods > 1) {
    EXPECT_THAT(log, Not(HasSubstr("SE initialization")));
  }
  return outcome;
}

/// With the G vectors of the stock runs if the script shows them. Empty if there can be no such
/// run.
std::optional<Variant> converged_variant(const RandomScript &script, const Outcome &stock)
{
  constexpr double vanishing = 4.2;    // erfc is 3e-9
  Variant variant{
      false, {}, std::vector(script.runs.size(), vanishing / script.cutoff), script.cutoff};
  if (!script.has_exact_stock_solver()) return std::nullopt;
  if (!script.shows_split) return variant;
  if (!stock.failure.empty()) return std::nullopt;
  for (std::size_t n = 0; n < script.runs.size(); ++n) {
    variant.g_ewald[n] = stock.runs[n].g_ewald;
    if (!script.total_depends)
      variant.cutoff = std::max(variant.cutoff, vanishing / variant.g_ewald[n]);
  }
  return variant;
}

double rms_of(const std::vector<Vec3> &forces)
{
  double squares = 0.0;
  for (const Vec3 &f : forces) squares += f[0] * f[0] + f[1] * f[1] + f[2] * f[2];
  return std::sqrt(squares / static_cast<double>(forces.size()));
}

/// `error` is the rms force error that the two may have together.
void expect_alike(const RandomScript &script, const Printout &found, const Printout &expected,
                  double error)
{
  std::vector<Vec3> differences = found.forces;
  for (std::size_t i = 0; i < differences.size(); ++i)
    for (int axis = 0; axis < 3; ++axis) differences[i][axis] -= expected.forces[i][axis];
  EXPECT_LE(rms_of(differences), error);

  // The error of each atom's energy is that of its force over an Angstrom, and its virial's is that
  // over a cutoff. Errors in a lattice have one sign.
  const double energy = error * static_cast<double>(differences.size());
  for (std::size_t n = 0; n < script.outputs.size(); ++n) {
    const auto &[formula, weight, is_virial] = script.outputs[n];
    const double scale = is_virial ? expected.volume / (0.5 * script.cutoff * 68568.415) : weight;
    EXPECT_NEAR(found.outputs[n], expected.outputs[n], energy / scale) << formula;
  }
}

void expect_no_net_force(const Printout &found)
{
  const Vec3 net = sum_of(found.forces);
  // What is left is the rounding of pairs in single precision.
  EXPECT_LT(std::hypot(net[0], net[1], net[2]),
            2e-6 * std::sqrt(found.forces.size()) * (rms_of(found.forces) + 20.0));
}

std::string whole(const RandomScript &script, const std::string &data)
{
  const std::string settings = script.settings(script.cutoff, script.users_kspace());
  std::string lines = script.opening(data) + settings;
  for (const auto &[commands, from_restart] : script.runs)
    lines += text(from_restart ? "write_restart saved\nclear\nread_restart saved\n" + settings : "",
                  commands, '\n');
  return lines;
}

void save_script(int seed)
{
  const RandomScript script(seed);
  const std::string data = text("data.seed-", seed);
  std::ofstream(data) << script.system.data_file({});
  std::ofstream(text("in.seed-", seed)) << whole(script, data);
}

/// Returns whether there was a converged run to compare with.
bool check_script(std::uint64_t seed)
{
  const RandomScript script(seed);
  SCOPED_TRACE(
      text("seed ", seed, ", ", script.system.atoms.size(), " atoms\n", whole(script, "data")));

  const Outcome stock = outcome_of(script, {}), simd = outcome_of(script, {true});
  if (!simd.failure.empty()) {
    EXPECT_NE(stock.failure, "") << "only with the suffix: " << simd.failure;
    return false;
  }
  const Outcome moved = outcome_of(script, {true, {37.3, -112.9, 64.1}});
  EXPECT_EQ(moved.failure, "");
  const std::optional<Variant> variant = converged_variant(script, stock);
  const Outcome exact = variant ? outcome_of(script, *variant) : Outcome{};

  // The stock pair styles add an error of their own.
  const double error = coulomb * (script.accuracy + 5e-7);
  for (std::size_t n = 0; n < simd.runs.size(); ++n) {
    SCOPED_TRACE(text("after run ", n + 1));
    expect_no_net_force(simd.runs[n]);
    // In a tilted box, the stock solver's grid and so its G vector can depend on the origin.
    if (n < moved.runs.size() &&
        (!script.shows_split || std::abs(moved.runs[n].g_ewald - simd.runs[n].g_ewald) < 1e-6))
      expect_alike(script, moved.runs[n], simd.runs[n], error);
    if (n < exact.runs.size()) expect_alike(script, simd.runs[n], exact.runs[n], error);
  }
  return !exact.runs.empty();
}

}    // namespace

TEST(RandomScripts, PrintWhatAConvergedRunWithoutTheSuffixDoes)
{
  const char *given = std::getenv("SE1P_FIRST_SEED");
  const int first = given ? std::stoi(given) : 100000 * (world_size() - 1),
            seeds = seed_count(world_size() > 1 ? 12 : 50);
  int compared = 0;
  for (int seed = first; seed < first + seeds; ++seed) {
    const ::testing::TestResult &result =
        *::testing::UnitTest::GetInstance()->current_test_info()->result();
    const int failures = result.total_part_count();
    compared += check_script(seed) ? 1 : 0;
    if (result.total_part_count() > failures) save_script(seed);
  }
  std::cout << compared << " of " << seeds << " scripts had a converged run\n";
  EXPECT_GE(compared, seeds * 3 / 4);
}

}    // namespace se1p::testing

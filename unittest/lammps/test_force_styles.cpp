// SPDX-License-Identifier: GPL-2.0-or-later

// The cases in unittest/force-styles, in the YAML format of LAMMPS's own force-style tests, with
// the kspace energy and virial added. With SE1P_WRITE_YAML set, the stored values are written anew,
// from the direct sum; for that from the Ewald-free sum; and for a simd style from its stock style.

#include "simulation.h"

#include "atom.h"
#include "force.h"
#include "kspace.h"
#include "lammps.h"
#include "pair.h"

#include <yaml-cpp/yaml.h>

#include <fstream>
#include <iomanip>
#include <iterator>

namespace se1p::testing {
namespace {

using LAMMPS_NS::LAMMPS;
using Values = std::map<std::string, std::vector<double>>;

const char *const folder = SE1P_SOURCE_DIR "/unittest/force-styles";

enum class Start { script, newton_off, restart, data };

void record(Instance &lammps, const std::string &prefix, Values &values)
{
  const LAMMPS *host = static_cast<LAMMPS *>(lammps.handle());
  std::vector<double> forces(4 * host->atom->natoms);
  for (int i = 0; i < host->atom->nlocal; ++i) {
    double *row = &forces[std::size_t{4} * (host->atom->tag[i] - 1)];
    row[0] = host->atom->tag[i];
    std::copy_n(host->atom->f[i], 3, row + 1);
  }
  const LAMMPS_NS::Pair *pair = host->force->pair;
  values[prefix + "_forces"] = forces;
  values[prefix + "_vdwl"] = {pair->eng_vdwl};
  values[prefix + "_coul"] = {pair->eng_coul};
  values[prefix + "_stress"] = {pair->virial, pair->virial + 6};
  for (const char *name : {"_forces", "_vdwl", "_coul", "_stress"})
    lammps.comm().sum(values[prefix + name].data(), values[prefix + name].size());
  const LAMMPS_NS::KSpace *kspace = host->force->kspace;
  values[prefix + "_kspace_energy"] = {kspace ? kspace->energy : 0.0};
  values[prefix + "_kspace_stress"].assign(6, 0.0);
  if (kspace) std::copy_n(kspace->virial, 6, values[prefix + "_kspace_stress"].begin());
}

/// Replaces what the kspace style has given, for a period along y and no pair forces.
void record_ewald_free(Instance &lammps, const std::string &prefix, Values &values)
{
  System system{{}, lammps.value("ly")};
  for (int id = 1; id <= lammps.value("atoms"); ++id) {
    const auto own = [&](const char *name) { return lammps.value(text(name, '[', id, ']')); };
    system.add({own("z"), own("x"), own("y")}, own("q"));
  }
  const double xi = static_cast<LAMMPS *>(lammps.handle())->force->kspace->g_ewald;
  constexpr std::array axis_of{1, 2, 0};
  constexpr std::array component_of{1, 2, 0, 5, 3, 4};
  const Totals whole = ewald_free_totals(system);
  double &energy = values[prefix + "_kspace_energy"][0] = 0.0;
  std::vector<double> &stress = values[prefix + "_kspace_stress"] = std::vector<double>(6);
  for (std::size_t i = 0; i < system.size(); ++i) {
    const Exact &all = whole.at[i], near = real_space(system, i, xi, vanishing_reach / xi);
    const double factor = coulomb * system.charges.charge[i];
    energy += 0.5 * factor * (all.potential - near.potential);
    for (std::size_t a = 0; a < 3; ++a)
      values[prefix + "_forces"][4 * i + 1 + a] =
          factor * (all.electric[axis_of[a]] - near.electric[axis_of[a]]);
    for (std::size_t c = 0; c < 6; ++c)
      stress[c] += factor * (all.virial[component_of[c]] - near.virial[component_of[c]]);
  }
}

enum class Source { style, direct_sum, ewald_free };

Values run_case(const YAML::Node &test, Start start, Source source = Source::style)
{
  Instance lammps;
  const auto field = [&](const char *key) { return test[key].as<std::string>(); };
  std::string pair = "pair_style " + field("pair_style");
  std::istringstream coefficients(field("pair_coeff"));
  for (std::string line; std::getline(coefficients, line);) pair += "\npair_coeff " + line;
  const std::string post = field("post_commands");

  lammps.run(text("variable input_dir index ", folder,
                  start == Start::newton_off ? "\nvariable newton_pair index off\n" : "\n",
                  field("pre_commands"), "\ninclude ", folder, "/", field("input_file"), "\n", pair,
                  "\n", post));
  const std::string file = lammps.scratch("saved");
  if (start == Start::restart)
    lammps.run(text("write_restart ", file, "\nclear\nread_restart ", file, "\n", post));
  if (start == Start::data)
    lammps.run(text("write_data ", file,
                    " nocoeff\nclear\nvariable data_file delete\nvariable data_file index ", file,
                    "\ninclude ", folder, "/", field("input_file"), "\n", pair, "\n", post));
  if (source == Source::direct_sum) {
    const std::size_t radius = post.find("radius");
    lammps.run(text("kspace_style ewald/1p 1e-15\nkspace_modify gewald ",
                    number_after(post, "gewald"), " radius ",
                    radius == std::string::npos ? 1.0 : number_after(post, "radius")));
    // No style offers the direct sum with four-site water, which only the stored values need.
    const LAMMPS_NS::Force &force = *static_cast<LAMMPS *>(lammps.handle())->force;
    force.kspace->tip4pflag = force.pair->tip4pflag;
  }

  Values values;
  lammps.run("run 0 post no");
  record(lammps, "init", values);
  if (source == Source::ewald_free) record_ewald_free(lammps, "init", values);
  lammps.run("fix 1 all nve\nrun 4 post no");
  record(lammps, "run", values);
  if (source == Source::ewald_free) record_ewald_free(lammps, "run", values);
  return values;
}

Values reference_values(YAML::Node test)
{
  const auto style = test["pair_style"].as<std::string>();
  if (count_of(test["post_commands"].as<std::string>(), "compute no\nkspace_style ewald/1p") > 0)
    return run_case(test, Start::script, Source::ewald_free);
  if (style.find("/simd") == std::string::npos)
    return run_case(test, Start::script, Source::direct_sum);
  test["pair_style"] = replaced(style, "/simd", "");
  return run_case(test, Start::script);
}

void store(const std::filesystem::path &path, const Values &values)
{
  const std::string old = read_file(path);
  std::ofstream out(path);
  out << old.substr(0, old.find("init_")) << std::scientific << std::setprecision(16);
  for (const auto &[key, list] : values) {
    const bool numbered = key.find("forces") != std::string::npos;
    out << key << (list.size() == 1 ? ":" : ": ! |2");
    for (std::size_t i = 0; i < list.size(); ++i) {
      if (list.size() > 1 && i % (numbered ? 4 : 6) == 0) out << "\n ";
      if (numbered && i % 4 == 0)
        out << std::setw(4) << static_cast<int>(list[i]);
      else
        out << ' ' << std::setw(list.size() == 1 ? 0 : 23) << list[i];
    }
    out << '\n';
  }
  out << "...\n";
}

void expect_stored(const YAML::Node &test, const Values &values)
{
  for (const auto &[key, found] : values) {
    std::istringstream stream(test[key].as<std::string>());
    const std::vector<double> stored{std::istream_iterator<double>(stream), {}};
    ASSERT_EQ(stored.size(), found.size()) << key;
    // As in LAMMPS, epsilon is relative; but values below 1 are not held to more than that.
    for (std::size_t i = 0; i < stored.size(); ++i)
      EXPECT_NEAR(found[i], stored[i],
                  test["epsilon"].as<double>() * std::max(1.0, std::abs(stored[i])))
          << key << " " << i;
  }
}

}    // namespace

TEST(ForceStyles, MatchTheStoredValues)
{
  int cases = 0;
  for (const auto &entry : std::filesystem::directory_iterator(folder)) {
    if (entry.path().extension() != ".yaml") continue;
    SCOPED_TRACE(entry.path().filename());
    if (std::getenv("SE1P_WRITE_YAML"))
      store(entry.path(), reference_values(YAML::LoadFile(entry.path())));
    const YAML::Node test = YAML::LoadFile(entry.path());
    const bool needs_newton =
        test["pair_style"].as<std::string>().find("tip4p") != std::string::npos;
    for (const Start start : {Start::script, Start::newton_off, Start::restart, Start::data})
      if (start != Start::newton_off || !needs_newton) expect_stored(test, run_case(test, start));
    ++cases;
  }
  EXPECT_GE(cases, 19);
}

}    // namespace se1p::testing

// SPDX-License-Identifier: GPL-2.0-or-later

#include "twins.h"

namespace se1p::testing {
namespace {

std::vector<std::string> simd_options(int threads)
{
  if (threads == 1) return {"-sf", "simd"};
  return {"-sf", "hybrid", "simd", "omp", "-pk", "omp", text(threads)};
}

using Coefficients = StockStyle::Coefficients;

std::vector<std::tuple<const char *, const char *, Coefficients>> stock_styles()
{
  const Coefficients none{{"* *", ""}},
      plain{{"1 1", "0.15 2.6 7"}, {"2 2", "0 1"}, {"3 3", "0.1 1.1"}, {"2 3", "0.05 0.9 5"}},
      charmm{{"1 1", "0.15 2.6"}, {"2 2", "0.04 0.4 0.02 0.4"}, {"3 3", "0.07 1.1"}};
  return {
      {"lj/cut/coul/long", "9 8", plain},
      {"lj/cut/tip4p/long",
       "1 2 1 1 0.15 7 8",
       {{"1 1", "0.15 2.6"}, {"2 2", "0 1"}, {"3 3", "0.1 1.1"}, {"2 3", "0.05 0.9"}}},
      {"lj/charmm/coul/long", "5 7 8", charmm},
      {"lj/charmmfsw/coul/long", "6 9 8", charmm},
      {"buck/coul/long",
       "7 8",
       {{"* *", "40 0.2 0"}, {"1 1", "9000 0.3 200 8.5"}, {"3 3", "0 1 0"}}},
      {"born/coul/long", "8", {{"* *", "2 0.2 0.9 0.1 0.05"}, {"1 1", "4 0.32 2.8 200 -90 6"}}},
      {"coul/long", "8", none},
      {"tip4p/long", "1 2 1 1 0.15 8", none},
      {"lj/class2/coul/long",
       "9 8",
       {{"1 1", "0.15 2.9 7"}, {"2 2", "0.01 0.6"}, {"3 3", "0.1 1.2"}, {"2 3", "0.05 0.9 5"}}},
      {"lj/expand/coul/long",
       "7 8",
       {{"1 1", "0.15 2 0.6 8"},
        {"2 2", "0 1 0"},
        {"3 3", "0.1 1.3 -0.2"},
        {"2 3", "0.05 0.8 0.1"}}},
      {"lj/long/coul/long", "cut long 9 8", plain},
      {"lj/cut/thole/long",
       "2.6 9 8",
       {{"1 1", "0.15 2.6 1.1 2.2 7"},
        {"2 2", "0 1 1.4"},
        {"3 3", "0.1 1.1 0.5"},
        {"2 3", "0.05 0.9 1"}}},
      {"lj/cut",
       "8",
       {{"1 1", "0.15 2.6 7.5"}, {"2 2", "0 1"}, {"3 3", "0.1 1.1"}, {"2 3", "0.05 0.9 7"}}},
  };
}

}    // namespace

Twins::Twins(const System &system, const Script &script, const Script &simd_script, int threads) :
    stock(system, script), simd(system, simd_script, MPI_COMM_WORLD, simd_options(threads))
{
}

void Twins::run(const std::string &commands)
{
  stock.run(commands);
  simd.run(commands);
}

void Twins::tally_atoms()
{
  stock.tally_atoms();
  simd.tally_atoms();
}

void Twins::expect_same(double tolerance)
{
  const std::vector<Atom> expected = stock.atoms(), found = simd.atoms();
  ASSERT_EQ(found.size(), expected.size());
  const auto count = static_cast<double>(found.size());
  double force = 0.0, energy = 0.0, virial = 0.0;
  for (std::size_t i = 0; i < found.size(); ++i) {
    for (int axis = 0; axis < 3; ++axis)
      force += std::pow(found[i].force[axis] - expected[i].force[axis], 2) / count;
    energy += std::pow(found[i].energy - expected[i].energy, 2) / count;
    virial += std::pow(largest_difference(found[i].virial, expected[i].virial), 2) / count;
  }
  EXPECT_LE(std::sqrt(force), tolerance);
  EXPECT_LE(std::sqrt(energy), 10.0 * tolerance);
  EXPECT_LE(std::sqrt(virial), 10.0 * tolerance);
  EXPECT_NEAR(simd.value("pe") / coulomb / count, stock.value("pe") / coulomb / count,
              10.0 * tolerance);
  EXPECT_LE(largest_difference(simd.virial(), stock.virial()) / count, 10.0 * tolerance);
}

StockStyle::StockStyle(int place)
{
  std::tie(name, arguments, coefficients) = stock_styles().at(place);
}

int StockStyle::count() { return static_cast<int>(stock_styles().size()); }

std::string StockStyle::kspace(const std::string &solver) const
{
  return has_coulomb() ? solver + (is_tip4p() ? "/tip4p" : "") : "none";
}

// Of each water molecule, the oxygen becomes a core and the first hydrogen its Drude particle.
std::string StockStyle::preparation() const
{
  if (name.find("thole") == std::string::npos) return "";
  return "group last id 3:9999:3\nset group last type 3\nfix dipoles all drude C D N\n";
}

std::string StockStyle::commands() const
{
  std::string lines = text(preparation(), "pair_style ", name, ' ', arguments, '\n');
  for (const auto &[types, values] : coefficients)
    lines += text("pair_coeff ", types, ' ', values, '\n');
  return lines;
}

System mixed_liquid(double period, std::uint64_t seed)
{
  System system = water_cylinder(6.0, period, seed);
  for (std::size_t i = 0; i < system.size(); ++i)
    if (i / 3 % 5 == 4) system.charges.charge[i] = 0.0;
  system.charges.charge[0] -= 1.0;
  system.charges.charge[4] += 1.0;
  return system;
}

}    // namespace se1p::testing

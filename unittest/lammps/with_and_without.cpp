// SPDX-License-Identifier: GPL-2.0-or-later

#include "with_and_without.h"

#include "library.h"

#include <iomanip>
#include <map>

namespace se1p::testing {
namespace {

std::vector<double> gathered(Instance &lammps, const std::string &name, int columns)
{
  std::vector<double> values(columns *
                             static_cast<std::size_t>(lammps_get_natoms(lammps.handle())));
  lammps_gather(lammps.handle(), name.c_str(), 1, columns, values.data());
  return values;
}

double norm_of_difference(const std::vector<double> &a, const std::vector<double> &b)
{
  double squares = 0.0;
  for (std::size_t n = 0; n < a.size(); ++n) squares += std::pow(a[n] - b.at(n), 2);
  return std::sqrt(squares);
}

/// One of some fixed patterns of moves, by coordinate.
double pattern(int turn, std::size_t place) { return std::sin(turn * std::pow(place + 3, 2)); }

/// By that pattern, and computes the forces.
void displace(Instance &lammps, int turn, double length)
{
  for (const int axis : {0, 1, 2})
    lammps.run(text(std::setprecision(17), "variable d", axis, " atom ", length, "*sin(", turn,
                    "*(3*id+", axis, ")^2)"));
  lammps.run("displace_atoms all move v_d0 v_d1 v_d2 units box\nrun 0 post no");
}

}    // namespace

WithAndWithout::WithAndWithout(int threads) :
    simd(MPI_COMM_WORLD,
         threads == 1 ? std::vector<std::string>{"-sf", "simd"}
                      : std::vector<std::string>{"-sf", "hybrid", "simd", "omp", "-pk", "omp",
                                                 text(threads)})
{
}

void WithAndWithout::write_data(const std::string &content)
{
  for (Instance *lammps : {&stock, &simd}) {
    lammps->write("data", content);
    lammps->run("variable data string " + lammps->scratch("data"));
  }
}

void WithAndWithout::run(const std::string &commands)
{
  stock.run(commands);
  simd.run(commands);
}

void WithAndWithout::tally_atoms(const std::vector<std::string> &computes)
{
  for (const std::string &compute : computes) {
    const std::string id = text("each", per_atom_.size());
    const int columns = compute[0] == 'p' ? 1 : compute[0] == 's' ? 6 : 9;
    run(text("compute ", id, " all ", compute, "\nfix ", id, " all ave/atom 1 1 1 c_", id,
             columns > 1 ? "[*]" : ""));
    per_atom_.emplace_back("f_" + id, columns);
  }
}

double WithAndWithout::stock_rounding()
{
  const std::vector<double> forces = gathered(stock, "f", 3);
  double largest = 0.0;
  for (const int turn : {1, 2, 3}) {
    std::vector<double> mean(forces.size());
    for (const double length : {1e-9, -2e-9}) {
      displace(stock, turn, length);
      const std::vector<double> found = gathered(stock, "f", 3);
      for (std::size_t n = 0; n < mean.size(); ++n) mean[n] += 0.5 * found[n];
    }
    displace(stock, turn, 1e-9);
    largest = std::max(largest, norm_of_difference(mean, forces));
  }
  return largest / norm_of_difference(forces, std::vector<double>(forces.size()));
}

void WithAndWithout::expect_same(const std::vector<std::string> &formulas, double tolerance)
{
  double force = 0.0;
  std::map<std::string, double> differences;
  for (const auto &[name, columns] : per_atom_) {
    const std::vector<double> expected = gathered(stock, name, columns);
    const double size = norm_of_difference(expected, std::vector<double>(expected.size()));
    differences[name] = norm_of_difference(gathered(simd, name, columns), expected) / size;
    if (name == "f") force = size;
  }
  for (const std::string &formula : formulas) {
    // A pressure is compared as the virial that it comes from.
    const bool is_pressure = std::count(pressures.begin(), pressures.end(), formula) > 0;
    const double unit = !is_pressure
        ? 1.0
        : *static_cast<double *>(lammps_extract_global(stock.handle(), "nktv2p")) /
            stock.value("vol");
    const double expected = stock.value(formula);
    EXPECT_NEAR(simd.value(formula), expected,
                tolerance * (std::abs(expected) + 10.0 * force * unit))
        << formula;
  }
  double allowed = tolerance;
  for (const auto &[name, difference] : differences) {
    if (allows_for_rounding && difference > allowed) allowed = tolerance + 3.0 * stock_rounding();
    EXPECT_LE(difference, allowed) << name;
  }
}

void WithAndWithout::expect_forces_from_energy(double step, double tolerance)
{
  simd.run("run 0 post no");
  const std::vector<double> forces = gathered(simd, "f", 3);
  for (const int turn : {1, 2, 3}) {
    const auto energy_after = [&](double length) {
      displace(simd, turn, length);
      return simd.value("pe");
    };
    const double ahead = energy_after(step), behind = energy_after(-2.0 * step);
    energy_after(step);
    double work = 0.0, squares = 0.0;
    for (std::size_t n = 0; n < forces.size(); ++n) {
      work += forces[n] * pattern(turn, n);
      squares += forces[n] * forces[n];
    }
    EXPECT_NEAR((behind - ahead) / (2.0 * step), work, tolerance * std::sqrt(squares));
  }
}

void WithAndWithout::expect_no_more_drift(int steps)
{
  run("fix move all nve\nrun 0 post no\nvariable start equal $(etotal:%.17g)\n"
      "variable strayed equal (etotal-v_start)^2");
  run(text("fix strayed all ave/time 10 ", steps / 10, ' ', steps, " v_strayed\nrun ", steps,
           " post no"));
  const double expected = std::sqrt(stock.value("f_strayed"));
  EXPECT_LT(expected, 0.01 * stock.value("ke"));
  EXPECT_LT(std::sqrt(simd.value("f_strayed")), 1.5 * expected);
}

}    // namespace se1p::testing

// SPDX-License-Identifier: GPL-2.0-or-later

#include "with_and_without.h"

#include "library.h"

#include <iomanip>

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
  for (Instance *lammps : all_) {
    lammps->write("data", content);
    lammps->run("variable data string " + lammps->scratch("data"));
  }
}

void WithAndWithout::run(const std::string &commands)
{
  for (Instance *lammps : all_) lammps->run(commands);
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

void WithAndWithout::expect_same(const std::vector<std::string> &formulas, double tolerance)
{
  double force = 0.0;
  for (const auto &[name, columns] : per_atom_) {
    const std::vector<double> expected = gathered(stock, name, columns);
    const double size = norm_of_difference(expected, std::vector<double>(expected.size()));
    if (control_)
      scatter_ = std::max(scatter_,
                          norm_of_difference(gathered(*control_, name, columns), expected) / size);
    EXPECT_GT(size, 0.0) << name;
    EXPECT_LE(norm_of_difference(gathered(simd, name, columns), expected) / size,
              tolerance + 3.0 * scatter_)
        << name;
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
}

void WithAndWithout::expect_forces_from_energy(double step, double tolerance)
{
  simd.run("run 0 post no");
  const std::vector<double> forces = gathered(simd, "f", 3);
  for (const int turn : {1, 2, 3}) {
    const auto energy_after = [&](double length) {
      for (const int axis : {0, 1, 2})
        simd.run(text(std::setprecision(17), "variable d", axis, " atom ", length, "*sin(", turn,
                      "*(3*id+", axis, ")^2)"));
      simd.run("displace_atoms all move v_d0 v_d1 v_d2 units box\nrun 0 post no");
      return simd.value("pe");
    };
    const double ahead = energy_after(step), behind = energy_after(-2.0 * step);
    energy_after(step);
    double work = 0.0, squares = 0.0;
    for (std::size_t n = 0; n < forces.size(); ++n) {
      work += forces[n] * std::sin(turn * std::pow(n + 3, 2));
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

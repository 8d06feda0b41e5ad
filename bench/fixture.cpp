// SPDX-License-Identifier: GPL-2.0-or-later

// Systems and exact forces for the benchmark's scripts, as columns of numbers.
//   fixture water RADIUS PERIOD       x y z q
//   fixture cloud TIMES               x y z q; nothing without the published files
//   fixture forces FILE PERIOD COUNT  index fx fy fz, for a sample of the charges in FILE

#include "charge_file.h"
#include "support/cloud_wall.h"
#include "support/ewald_free.h"

#include <iostream>

using namespace se1p;
using namespace se1p::testing;

namespace {

void print(const System &system)
{
  for (std::size_t i = 0; i < system.size(); ++i) {
    const auto [x, y, z] = system.charges.position[i];
    std::cout << x << ' ' << y << ' ' << z << ' ' << system.charges.charge[i] << '\n';
  }
}

void print_forces(const std::string &path, double period, std::size_t count)
{
  const System system = read_charges(path, period);
  for (const std::size_t i : sample_of(system, count)) {
    const Exact exact = ewald_free(system, {i})[0];
    std::cout << i;
    for (const double component : exact.electric)
      std::cout << ' ' << system.charges.charge[i] * component;
    std::cout << '\n';
  }
}

}    // namespace

int main(int argc, char **argv)
try {
  const std::vector<std::string> arguments(argv + 1, argv + argc);
  std::cout.precision(17);
  if (arguments.at(0) == "water") {
    print(water_cylinder(std::stod(arguments.at(1)), std::stod(arguments.at(2)), 1));
  } else if (arguments.at(0) == "cloud") {
    if (const auto cell = read_cloud_wall(300))
      print(tiled_cloud_wall(cell->system, std::stoi(arguments.at(1))));
  } else {
    print_forces(arguments.at(1), std::stod(arguments.at(2)), std::stoul(arguments.at(3)));
  }
} catch (const std::exception &failure) {
  std::cerr << failure.what() << '\n';
  return 1;
}

// SPDX-License-Identifier: GPL-2.0-or-later

// sweep FIRST COUNT: the measured against the requested error for random cases, as CSV.

#include "support/accuracy.h"
#include "support/mpi_session.h"
#include "support/random_case.h"

#include <iostream>

using namespace se1p;
using namespace se1p::testing;

int main(int argc, char **argv)
try {
  if (argc != 3) throw std::invalid_argument("usage: sweep FIRST COUNT");
  const MpiSession mpi;
  const std::uint64_t first = std::stoull(argv[1]), count = std::stoull(argv[2]);
  std::cout << "seed,shape,disordered,charges,requested,estimated,measured,cutoff_error,fourier_"
               "error,support,points\n";
  for (std::uint64_t seed = first; seed < first + count; ++seed) {
    const RandomCase drawn = random_case(seed);
    Settings settings = settings_for(drawn.cutoff, drawn.tolerance);
    if (seed / shape_count % 2 == 1) settings.split = Split::prolate;
    const auto [report, errors] = Yardstick(drawn.system, 400).measure(settings);
    std::cout << seed << ',' << drawn.shape << ',' << drawn.disordered << ',' << drawn.system.size()
              << ',' << drawn.tolerance << ',' << report.error() << ',' << errors.force << ','
              << report.cutoff_error << ',' << report.fourier_error << ',' << report.support << ','
              << 1.0 * report.grid[0] * report.grid[1] * report.grid[2] << '\n';
  }
} catch (const std::exception &failure) {
  std::cerr << failure.what() << '\n';
  return 1;
}

// SPDX-License-Identifier: GPL-2.0-or-later

// ranks FILE PERIOD CUTOFF TOLERANCE: what a step asks of the worst-off rank, counted in a real
// run, as CSV. The ranks get equal blocks of the box, as in LAMMPS.

#include "charge_file.h"
#include "core/search/global_totals.h"
#include "support/accuracy.h"
#include "support/many_ranks.h"
#include "support/mpi_calls.h"
#include "support/mpi_session.h"

#include <iostream>

using namespace se1p;
using namespace se1p::testing;

namespace {

/// The largest difference of a force component, in units of the force between unit charges at unit
/// distance.
double difference_from_one_rank(const Communicator &comm, const System &system,
                                const Settings &settings, const Block &mine,
                                const std::vector<Field> &fields)
{
  struct Found {
    std::size_t place;
    Vec3 electric;
  };
  std::vector<std::vector<Found>> to_first(comm.size());
  for (std::size_t n = 0; n < mine.size(); ++n)
    to_first[0].push_back({mine.place[n], fields[n].electric});
  const std::vector<Found> all = comm.send_to_each(to_first);
  if (comm.rank() != 0) return 0.0;

  Solver alone(MPI_COMM_SELF, settings);
  const std::vector<Field> &expected = alone.evaluate(system.charges, system.period).fields;
  double largest = 0.0;
  for (const auto &[place, electric] : all)
    for (int axis = 0; axis < 3; ++axis)
      largest = std::max(largest,
                         std::abs(system.charges.charge[place] *
                                  (electric[axis] - expected[place].electric[axis])));
  return largest;
}

}    // namespace

int main(int argc, char **argv)
try {
  if (argc != 5) throw std::invalid_argument("usage: ranks FILE PERIOD CUTOFF TOLERANCE");
  const MpiSession mpi;
  const Communicator comm(MPI_COMM_WORLD);
  const System system = read_charges(argv[1], std::stod(argv[2]));
  const Settings settings = settings_for(std::stod(argv[3]), std::stod(argv[4]));

  const Block mine = block_of(system, comm.rank(), comm.size());

  Solver solver(MPI_COMM_WORLD, settings);
  solver.evaluate(mine, system.period);
  take_mpi_calls();
  const Result &result = solver.evaluate(mine, system.period, {false, false, false});
  const MpiCalls calls = take_mpi_calls();
  Traffic traffic = solver.traffic();
  traffic.messages = calls.messages;
  traffic.sent_bytes = calls.sent_bytes;

  const Worst worst(comm.gather_all(std::vector{traffic}));
  const double difference = difference_from_one_rank(comm, system, settings, mine, result.fields);
  if (comm.rank() != 0) return 0;
  std::cout << "transforming,work_ratio,memory_ratio,grid_memory,messages,sent,reductions,"
               "difference\n"
            << worst.transforming << ',' << worst.work_ratio << ',' << worst.memory_ratio << ','
            << worst.most.grid_bytes << ',' << worst.most.messages << ',' << worst.most.sent_bytes
            << ',' << calls.collectives << ',' << difference << '\n';
} catch (const std::exception &failure) {
  std::cerr << failure.what() << '\n';
  return 1;
}

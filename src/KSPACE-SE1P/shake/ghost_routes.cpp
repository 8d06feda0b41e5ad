// SPDX-License-Identifier: GPL-2.0-or-later

#include "shake/ghost_routes.h"

using namespace LAMMPS_NS;

void GhostRoutes::start(int own_atoms, int ghosts)
{
  own = own_atoms;
  is_wanted.assign(own + ghosts, 0);
  messages.clear();
  sent.clear();
  received.clear();
}

int GhostRoutes::pack_requests(int count, int first, double *buffer) const
{
  std::copy_n(is_wanted.begin() + first, count, buffer);
  return count;
}

// A ghost that this rank passes on is thereby requested from the rank before.
void GhostRoutes::unpack_requests(int count, const int *list, const double *buffer)
{
  const std::size_t first = sent.size();
  for (int n = 0; n < count; ++n)
    if (buffer[n] != 0.0) request(sent.emplace_back(list[n]));
  messages.push_back({list, {first, sent.size()}});
}

void GhostRoutes::finish()
{
  for (std::size_t atom = own; atom < is_wanted.size(); ++atom)
    if (is_wanted[atom]) received.push_back(static_cast<int>(atom));
}

// SPDX-License-Identifier: GPL-2.0-or-later

#include "host/list_requests.h"

#include "neighbor.h"
#include "pair.h"

namespace LAMMPS_NS {
namespace {

/// The start of a NeighRequest, whose header is not installed.
struct RequestHead : Pointers {
  void *requestor;
};

}    // namespace

void init_without_lists(Pair &pair, Neighbor &neighbor)
{
  const int requests = neighbor.nrequest;
  pair.init_style();
  while (neighbor.nrequest > requests) {
    NeighRequest *&request = neighbor.requests[--neighbor.nrequest];
    delete reinterpret_cast<Pointers *>(request);
    request = nullptr;
  }
}

bool init_with_lists_for(Pair &owner, Pair &pair, Neighbor &neighbor)
{
  const int requests = neighbor.nrequest;
  pair.init_style();
  for (int n = requests; n < neighbor.nrequest; ++n) {
    void *&requestor = reinterpret_cast<RequestHead *>(neighbor.requests[n])->requestor;
    if (requestor != &pair) return false;
    requestor = &owner;
  }
  return true;
}

}    // namespace LAMMPS_NS

// SPDX-License-Identifier: GPL-2.0-or-later

#include "host/inner_pair_styles.h"
#include "host/override.h"

#include "force.h"
#include "neighbor.h"
#include "pair.h"
#include "update.h"

#include <algorithm>
#include <cstring>
#include <typeinfo>
#include <utility>

namespace LAMMPS_NS {
namespace {

/// The start of a NeighRequest, whose header is not installed.
struct RequestHead : Pointers {
  void *requestor;
};

void *&requestor_of(NeighRequest *request)
{
  return reinterpret_cast<RequestHead *>(request)->requestor;
}

}    // namespace

std::vector<SubStyle> sub_styles(Force &force)
{
  std::vector<SubStyle> found;
  // The hybrid's header is not installed. These patterns match all names but the hybrid's own,
  // and a single match is returned whichever number is asked for.
  const Pair *last = nullptr;
  for (const char *pattern : {"^[^h]", "^h[^y]"})
    for (int number = 1;; ++number) {
      Pair *pair = force.pair_match(pattern, 0, number);
      if (!pair || pair == last) break;
      last = pair;
      found.push_back({pair, force.pair_match_ptr(pair)});
    }
  if (found.empty()) found.push_back({force.pair, force.pair_style});
  return found;
}

void init_without_lists(Pair &pair, Neighbor &neighbor)
{
  const int requests = neighbor.nrequest;
  pair.init_style();
  while (neighbor.nrequest > requests) {
    NeighRequest *&request = neighbor.requests[--neighbor.nrequest];
    // A leak is safer than deleting an object of another layout.
    if (requestor_of(request) == &pair) delete reinterpret_cast<Pointers *>(request);
    request = nullptr;
  }
}

bool init_with_lists_for(Pair &owner, Pair &pair, Neighbor &neighbor)
{
  const int requests = neighbor.nrequest;
  pair.init_style();
  for (int n = requests; n < neighbor.nrequest; ++n) {
    void *&requestor = requestor_of(neighbor.requests[n]);
    if (requestor != &pair) return false;
    requestor = &owner;
  }
  return true;
}

bool drop_requests(const Pair &pair, Neighbor &neighbor)
{
  NeighRequest **first = neighbor.requests, **last = first + neighbor.nrequest;
  NeighRequest **end = std::stable_partition(
      first, last, [&](NeighRequest *request) { return requestor_of(request) != &pair; });
  neighbor.nrequest = static_cast<int>(end - first);
  for (NeighRequest **request = end; request != last; ++request)
    delete reinterpret_cast<Pointers *>(std::exchange(*request, nullptr));
  return end != last;
}

// A hybrid knows its sub-styles by their names without the suffix.
bool has_accelerated_lists(const Pair &pair)
{
  const char *name = typeid(pair).name();
  return pair.kokkosable || std::strstr(name, "GPU") || std::strstr(name, "Intel");
}

// The integrator's header is not installed, but the style makes one more table for such a run.
bool has_inner_level(Pair &pair, const Update &update, Neighbor &neighbor)
{
  if (!pair.respa_enable || !utils::strmatch(update.integrate_style, "^respa")) return false;
  const Override<int> bits(pair.ncoultablebits, std::max(pair.ncoultablebits, 12));
  init_without_lists(pair, neighbor);
  return pair.rtable == nullptr || pair.vtable != nullptr;
}

}    // namespace LAMMPS_NS

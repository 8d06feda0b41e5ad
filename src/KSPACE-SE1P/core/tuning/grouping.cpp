// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/tuning/grouping.h"

#include "core/gaps/link_levels.h"
#include "core/tuning/axis_grouping.h"

#include <algorithm>
#include <numeric>

namespace se1p {
namespace {

constexpr std::size_t most_bodies = 64;
constexpr double least_seed = 48.0, full_cell = 16.0;
constexpr int most_sweeps = 4;
/// The search goes on only while it lowers the cost by this factor.
constexpr double notable_gain = 0.98;

using Bodies = std::vector<ChargeBox>;

/// The places of the boxes, from the fullest to the emptiest. Charges count before uncharged
/// points.
std::vector<std::size_t> by_falling_count(const std::vector<ChargeBox> &boxes)
{
  std::vector<std::size_t> order(boxes.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(), [&](std::size_t a, std::size_t b) {
    return std::pair(boxes[a].charged(), boxes[a].count) >
        std::pair(boxes[b].charged(), boxes[b].count);
  });
  return order;
}

/// The place of the first body that holds the box, or the number of bodies.
std::size_t home_of(const ChargeBox &box, const Bodies &bodies)
{
  const auto holds = [&](const ChargeBox &body) { return body.bounds.holds(box.bounds); };
  return std::find_if(bodies.begin(), bodies.end(), holds) - bodies.begin();
}

/// The connected parts of the map whose cells are full, or not far emptier than their fullest.
/// Parts with few charges are left out, except the first.
Bodies find_dense_parts(const ChargeMap &map)
{
  Bodies parts;
  std::vector<bool> visited(map.cells.size());
  for (const std::size_t seed : by_falling_count(map.boxes)) {
    if (!parts.empty() && map.boxes[seed].charged() == 0.0) break;
    if (visited[seed] || home_of(map.boxes[seed], parts) < parts.size()) continue;
    const double enough = std::min(thin_share * map.boxes[seed].charged(), full_cell);
    ChargeBox part;
    std::vector<std::size_t> front{seed};
    visited[seed] = true;
    while (!front.empty()) {
      const Cell cell = map.cells[front.back()];
      part.add(map.boxes[front.back()]);
      front.pop_back();
      for (std::int64_t x = cell[0] - 1; x <= cell[0] + 1; ++x) {
        std::size_t next =
            std::lower_bound(map.cells.begin(), map.cells.end(), Cell{x, cell[1] - 1}) -
            map.cells.begin();
        for (; next < visited.size() && map.cells[next] <= Cell{x, cell[1] + 1}; ++next)
          if (!visited[next] && map.boxes[next].charged() >= enough) {
            visited[next] = true;
            front.push_back(next);
          }
      }
    }
    if (parts.empty() || part.count >= least_seed) parts.push_back(part);
    if (parts.size() == most_bodies) break;
  }
  return parts;
}

class LocalSearch {
 public:
  LocalSearch(const ChargeMap &map, const CostModel &model) :
      boxes_(map.boxes), model_(model), best_(judged(find_dense_parts(map)))
  {
  }

  Grouping result()
  {
    ChargeBox all;
    for (const ChargeBox &box : boxes_) all.add(box);
    const Bodies dense_parts = cores_of(best_.bodies, all.count);

    for (int sweep = 0; sweep < most_sweeps; ++sweep) {
      const double before = best_.cost;
      // A move may remove bodies, so the count is read anew.
      for (std::size_t body = best_.bodies.size(); body-- > 0;)
        if (body < best_.bodies.size()) try_removing(body);
      for (std::size_t body = 0; body < best_.bodies.size(); ++body)
        try_growing(best_.bodies, body);
      while (try_adding()) {
      }
      if (!(best_.cost < notable_gain * before)) break;
    }

    if (model_.body(all) <= single_grid_allowance * best_.cost) return {{all}, dense_parts};
    Bodies sorted;
    for (const std::size_t body : by_falling_count(best_.bodies))
      sorted.push_back(best_.bodies[body]);
    return {sorted, dense_parts, best_.strays};
  }

 private:
  struct Candidate {
    Bodies bodies;
    std::vector<ChargeBox> strays;
    double cost = 0.0;
  };

  /// The parts without their thin cells, and without those that are mostly thin. The first gets the
  /// count of all that is left out.
  Bodies cores_of(const Bodies &parts, double count) const
  {
    const double fullest = boxes_[by_falling_count(boxes_).front()].charged();
    Bodies thick(parts.size());
    for (const ChargeBox &box : boxes_) {
      const std::size_t home = home_of(box, parts);
      if (home < parts.size() && box.charged() >= thin_share * fullest) thick[home].add(box);
    }
    Bodies cores{thick[0]};
    for (std::size_t part = 1; part < parts.size(); ++part)
      if (thick[part].count > 0.5 * parts[part].count) cores.push_back(thick[part]);
    for (const ChargeBox &core : cores) count -= core.count;
    cores[0].count += count;
    return cores;
  }

  /// Deals each box to the first body that holds it, and drops the bodies that get none.
  Candidate judged(Bodies bodies) const
  {
    Candidate candidate;
    for (ChargeBox &body : bodies) body.count = body.uncharged = 0.0;
    for (const ChargeBox &box : boxes_) {
      const std::size_t home = home_of(box, bodies);
      if (home == bodies.size())
        candidate.strays.push_back(box);
      else
        bodies[home].add(box);
    }
    for (const ChargeBox &body : bodies)
      if (body.count > 0.0) {
        candidate.bodies.push_back(body);
        candidate.cost += model_.body(body);
      }
    candidate.cost += model_.links(candidate.bodies, candidate.strays);
    return candidate;
  }

  void attempt(const Bodies &bodies)
  {
    Candidate candidate = judged(bodies);
    if (candidate.cost < best_.cost) best_ = std::move(candidate);
  }

  /// Lets a body take in ever more of the nearest strays.
  void try_growing(Bodies bodies, std::size_t body)
  {
    std::vector<std::pair<double, Bounds>> near;
    for (const ChargeBox &stray : best_.strays)
      near.emplace_back(gap_between(bodies[body].bounds, stray.bounds), stray.bounds);
    std::stable_sort(near.begin(), near.end(),
                     [](const auto &a, const auto &b) { return a.first < b.first; });
    // Few counts are tried: those before a step in the distance, and a geometric series.
    double last_step = 0.0;
    for (std::size_t taken = 1, next = 1; taken <= near.size(); ++taken) {
      bodies[body].bounds.add(near[taken - 1].second);
      const bool last = taken == near.size();
      const bool step = !last && near[taken].first > 1.1 * last_step + model_.parameters.spacing[0];
      if (taken < next && !step && !last) continue;
      if (step) last_step = near[taken].first;
      next = taken + 1 + taken / 3;
      if (model_.body({bodies[body].bounds, 0.0}) > best_.cost) return;
      attempt(bodies);
    }
  }

  /// Turns a body into strays, or joins it to its nearest neighbour.
  void try_removing(std::size_t body)
  {
    if (best_.bodies.size() == 1) return;
    Bodies rest = best_.bodies;
    const Bounds bounds = rest[body].bounds;
    rest.erase(rest.begin() + static_cast<std::ptrdiff_t>(body));
    attempt(rest);
    const auto nearest =
        std::min_element(rest.begin(), rest.end(), [&](const ChargeBox &a, const ChargeBox &b) {
          return gap_between(a.bounds, bounds) < gap_between(b.bounds, bounds);
        });
    nearest->bounds.add(bounds);
    attempt(rest);
  }

  /// Grows a new body from the fullest box of strays.
  bool try_adding()
  {
    if (best_.strays.empty() || best_.bodies.size() == most_bodies) return false;
    const double before = best_.cost;
    Bodies more = best_.bodies;
    more.push_back(best_.strays[by_falling_count(best_.strays).front()]);
    try_growing(more, more.size() - 1);
    return best_.cost < notable_gain * before;
  }

  const std::vector<ChargeBox> &boxes_;
  const CostModel &model_;
  Candidate best_;
};

}    // namespace

Grouping group_charges(const ChargeMap &map, const CostModel &model)
{
  return LocalSearch(map, model).result();
}

Grouping group_charges(const Communicator &comm, const Charges &charges, const GlobalTotals &totals,
                       const CostModel &model)
{
  if (totals.cell.periods() != 1) return group_along_axes(comm, charges, totals, model);
  return group_charges(ChargeMap(comm, charges, 1.0 / model.parameters.xi), model);
}

}    // namespace se1p

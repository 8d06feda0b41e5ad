// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/mesh/layout/process_grid_search.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

namespace se1p {
namespace {

// In nanoseconds, for a cluster with a fast network whose ranks share the links of their node.
constexpr double stage_cost = 3000.0, message_cost = 1000.0;
constexpr double sent_byte_cost = 0.25, copied_byte_cost = 0.15;

/// Within a run the caches are cold, and the transforms take this much longer than their model.
constexpr double cold = 2.0;
/// Bricks overlap, so together they have about this many times the values of the grid.
constexpr double brick_excess = 2.0;
/// The most work of a slot, over the mean.
constexpr double most_imbalance = 1.5;

/// One way to do an exchange, there and back.
struct Staging {
  int stages = 1, messages = 0;
  double time = 0.0;
};

/// Knows the loads of the exchanges that have been asked about.
class Network {
 public:
  /// For each number of stages that can help.
  std::vector<Staging> stagings(int senders, int receivers, bool aligned, double bytes)
  {
    if (senders == 1) return {Staging{}};
    std::vector<std::vector<StageLoad>> &known = loads_[{senders, receivers, aligned}];
    if (known.empty())
      for (int stages = 1; senders >> stages > 0; ++stages)
        known.push_back(stage_loads(senders, receivers, stages, aligned));

    std::vector<Staging> list;
    for (const std::vector<StageLoad> &loads : known) {
      Staging &staging = list.emplace_back(Staging{static_cast<int>(loads.size())});
      for (const StageLoad &load : loads) {
        const double copying = &load == loads.data() ? 0.0 : copied_byte_cost;
        staging.messages += load.messages;
        staging.time += load.messages * message_cost +
            2.0 * (stage_cost + bytes * load.share * (load.moved * sent_byte_cost + copying));
      }
    }
    return list;
  }

 private:
  std::map<std::tuple<int, int, bool>, std::vector<std::vector<StageLoad>>> loads_;
};

/// Numbers up to `most` that are worth a trial: those that divide the ranks, and a geometric
/// series.
std::set<int> trial_counts(int ranks, std::size_t most)
{
  const int last = static_cast<int>(std::min<std::size_t>(ranks, most));
  std::set<int> counts{last};
  for (int count = 1; count <= last; count += 1 + count / 3) counts.insert(count);
  for (int count = 1; count <= ranks / count; ++count)
    for (const int divisor : {count, ranks / count})
      if (ranks % count == 0 && divisor <= last) counts.insert(divisor);
  return counts;
}

class ProcessGridSearch {
 public:
  ProcessGridSearch(const Grid &grid, const Planes &planes, int ranks, bool in_shared_memory) :
      grid_(grid), planes_(planes), ranks_(ranks), in_shared_memory_(in_shared_memory),
      grid_bytes_(8.0 * static_cast<double>(grid.columns()) * grid.points[2]),
      whole_work_(FftDecomposition(grid, planes, 1, {}).work({0, 0}))
  {
    for (const Planes::Run &run : planes.runs()) {
      const double bytes = 16.0 * static_cast<double>(run.modes.size()) * grid.points[0];
      mode_bytes_ += bytes * grid.points[1];
      strip_bytes_ += bytes * run.plane.sides[1];
    }
  }

  ProcessGridChoice best()
  {
    std::vector<ProcessGrid> process_grids;
    for (const int bands : trial_counts(ranks_, grid_.points[0]))
      for (const int groups : trial_counts(ranks_ / bands, planes_.jobs().count()))
        process_grids.push_back({groups, bands});
    // With the most slots first, the search can stop when the transforms alone take too long.
    std::stable_sort(
        process_grids.begin(), process_grids.end(),
        [](const ProcessGrid &a, const ProcessGrid &b) { return a.slots() > b.slots(); });
    for (const ProcessGrid &process_grid : process_grids)
      if (cold * whole_work_ / process_grid.slots() < best_.time) attempt(process_grid);
    return best_;
  }

 private:
  void attempt(ProcessGrid process_grid)
  {
    const double work = most_work(process_grid);
    if (work > most_imbalance * whole_work_ / process_grid.slots()) return;
    const auto unless_shared = [&](int senders, int receivers, bool aligned, double bytes) {
      if (!in_shared_memory_) return network_.stagings(senders, receivers, aligned, bytes);
      return std::vector{Staging{1, 0, 2.0 * (stage_cost + copied_byte_cost * bytes / receivers)}};
    };
    const auto to_columns =
        unless_shared(ranks_, process_grid.slots(), false, brick_excess * grid_bytes_);
    const auto to_modes = unless_shared(process_grid.groups, process_grid.groups, true,
                                        mode_bytes_ / process_grid.bands);
    const auto to_strips = network_.stagings(process_grid.bands, process_grid.bands, true,
                                             strip_bytes_ / process_grid.groups);
    for (const Staging &a : to_columns)
      for (const Staging &b : to_modes)
        for (const Staging &c : to_strips) {
          const double time = cold * work + a.time + b.time + c.time;
          if (time >= best_.time || a.messages + b.messages + c.messages > message_limit(ranks_))
            continue;
          best_ = {{process_grid.groups, process_grid.bands, a.stages, b.stages, c.stages,
                    in_shared_memory_},
                   time};
        }
  }

  /// The first band has the most rows, and the first groups have the dearest jobs, which are the
  /// hardest to share evenly.
  double most_work(const ProcessGrid &process_grid) const
  {
    constexpr int tried = 8;
    const FftDecomposition decomposition(grid_, planes_, ranks_, process_grid);
    double most = 0.0;
    for (int band = 0; band < std::min(process_grid.bands, tried); ++band)
      for (int group = 0; group < std::min(process_grid.groups, tried); ++group)
        most = std::max(most, decomposition.work({band, group}));
    return most;
  }

  const Grid &grid_;
  const Planes &planes_;
  int ranks_;
  bool in_shared_memory_;
  double grid_bytes_, mode_bytes_ = 0.0, strip_bytes_ = 0.0, whole_work_;
  Network network_;
  ProcessGridChoice best_;
};

}    // namespace

int message_limit(int ranks)
{
  return std::clamp(static_cast<int>(6.0 * std::sqrt(ranks)), 48, 128);
}

ProcessGridChoice choose_process_grid(const Grid &grid, const Planes &planes, int ranks,
                                      bool in_shared_memory)
{
  return ProcessGridSearch(grid, planes, ranks, in_shared_memory).best();
}

}    // namespace se1p

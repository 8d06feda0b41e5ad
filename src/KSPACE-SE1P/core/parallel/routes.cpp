// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/parallel/routes.h"
#include "core/math/numerics.h"

#include <algorithm>
#include <cmath>

namespace se1p {
namespace {

using Place = CommPlan::Place;
using Segment = CommPlan::Segment;

/// Senders that hold all the values for some receivers.
struct Team {
  Range members, receivers;
  int stages;    ///< still to come

  /// The factor by which this stage makes the team smaller; a divisor if there is one nearby.
  std::size_t radix() const
  {
    const double even = std::pow(static_cast<double>(members.size()), 1.0 / stages);
    const auto nearest = static_cast<std::size_t>(std::lround(even));
    for (const std::size_t trial : {nearest, nearest + 1, nearest - 1})
      if (trial > 1 && members.size() % trial == 0) return trial;
    return nearest;
  }

  /// The teams after this stage. After the last, each has one receiver and no use for members.
  std::vector<Team> split() const
  {
    const std::size_t factor = radix(), size = members.size();
    const auto parts = static_cast<int>(std::min(factor, receivers.size()));
    std::vector<Team> teams;
    for (int part = 0; part < parts; ++part) {
      const Range served = share_of(receivers.size(), part, parts);
      const std::size_t begin = size * served.begin / receivers.size();
      const std::size_t count = std::min(size * served.end / receivers.size() - begin,
                                         std::max(served.size(), parts_of(size, factor)));
      teams.push_back({{members.begin + begin, members.begin + begin + count},
                       {receivers.begin + served.begin, receivers.begin + served.end},
                       stages - 1});
    }
    return teams;
  }

  /// The member that takes the values of a member of the team before.
  std::size_t heir_of(std::size_t sender, const Team &before) const
  {
    return members.begin + (sender - before.members.begin) % members.size();
  }
};

Team whole_team(std::size_t senders, std::size_t receivers, int stages)
{
  return {{0, senders}, {0, receivers}, stages};
}

/// Follows one rank through the stages.
class Walk {
 public:
  Walk(const Routes &routes, int rank, CommPlan &comm_plan) :
      routes_(routes), rank_(rank), plan_(comm_plan),
      sender_(std::find(routes.senders.begin(), routes.senders.end(), rank) -
              routes.senders.begin()),
      receiver_(std::find(routes.receivers.begin(), routes.receivers.end(), rank) -
                routes.receivers.begin())
  {
  }

  void run()
  {
    if (sender_ == routes_.senders.size()) return;
    const Path relaying = path([this](const Team &team) { return team.members.holds(sender_); });
    const Path own = path([this](const Team &team) { return team.receivers.holds(receiver_); });
    plan_.segments = {{sender_, {Place::own, 0}}};
    plan_.stages.resize(routes_.stages);
    for (std::size_t stage = 0; stage < plan_.stages.size(); ++stage) {
      CommPlan::Stage &steps = plan_.stages[stage];
      if (stage < relaying.size()) send(relaying[stage], steps);
      plan_.segments.clear();
      const Path &next = stage + 1 == plan_.stages.size() ? own : relaying;
      if (stage + 1 < next.size()) receive(next, stage + 1, steps);
    }
    std::sort(plan_.segments.begin(), plan_.segments.end(),
              [](const Segment &a, const Segment &b) { return a.sender < b.sender; });
  }

 private:
  /// A team, a part of that, and so on.
  using Path = std::vector<Team>;

  template <class Follow> Path path(Follow follow) const
  {
    Path teams{whole_team(routes_.senders.size(), routes_.receivers.size(), routes_.stages)};
    while (teams.back().stages > 0) {
      const std::vector<Team> parts = teams.back().split();
      const auto next = std::find_if(parts.begin(), parts.end(), follow);
      if (next == parts.end()) break;
      teams.push_back(*next);
    }
    return teams;
  }

  std::size_t values_of(std::size_t sender, const Range &receivers) const
  {
    return routes_.start(sender, receivers.end) - routes_.start(sender, receivers.begin);
  }

  /// The members of the team before that hand their values to this one of path[depth].
  static std::vector<std::size_t> givers(const Path &path, std::size_t depth, std::size_t member)
  {
    const Range &before = path[depth - 1].members, &now = path[depth].members;
    const bool delivery = path[depth].stages == 0;
    std::vector<std::size_t> list;
    for (std::size_t giver = before.begin + (delivery ? 0 : member - now.begin); giver < before.end;
         giver += delivery ? 1 : now.size())
      list.push_back(giver);
    return list;
  }

  /// The senders whose values a member of path[depth] holds, in the order in which it has them.
  static std::vector<std::size_t> origins(const Path &path, std::size_t depth, std::size_t member)
  {
    std::vector<std::size_t> list{member};
    for (; depth > 0; --depth) {
      std::vector<std::size_t> earlier;
      for (const std::size_t holder : list)
        for (const std::size_t giver : givers(path, depth, holder)) earlier.push_back(giver);
      list.swap(earlier);
    }
    return list;
  }

  void send(const Team &team, CommPlan::Stage &steps)
  {
    const bool first = team.stages == routes_.stages;
    std::size_t packed = 0;
    for (const Team &part : team.split()) {
      const int rank = part.stages == 0 ? routes_.receivers[part.receivers.begin]
                                        : routes_.senders[part.heir_of(sender_, team)];
      // A rank's own values are in order already.
      const Place place = first ? Place{Place::own, routes_.start(sender_, part.receivers.begin)}
                                : Place{Place::packed, packed};
      std::size_t count = 0;
      for (const Segment &segment : plan_.segments) {
        const std::size_t values = values_of(segment.sender, part.receivers);
        if (values == 0) continue;
        const std::size_t skipped =
            values_of(segment.sender, {team.receivers.begin, part.receivers.begin});
        if (!first)
          steps.copies.push_back({{segment.place.store, segment.place.offset + skipped},
                                  {Place::packed, packed + count},
                                  values});
        count += values;
      }
      if (!first) packed += count;
      if (rank == rank_)
        kept_ = place;
      else if (count > 0)
        steps.sent.push_back({rank, place, count});
    }
    plan_.packed_values = std::max(plan_.packed_values, packed);
  }

  void receive(const Path &path, std::size_t depth, CommPlan::Stage &steps)
  {
    std::size_t received = 0;
    for (const std::size_t giver : givers(path, depth, sender_)) {
      // What a rank gives to itself stays where it is, unless a later stage would pack over it.
      const bool stays = giver == sender_ && (depth == 1 || path[depth].stages == 0);
      const Place place = stays ? kept_ : Place{Place::received, received};
      std::size_t count = 0;
      for (const std::size_t origin : origins(path, depth - 1, giver)) {
        const std::size_t values = values_of(origin, path[depth].receivers);
        if (values > 0) plan_.segments.push_back({origin, {place.store, place.offset + count}});
        count += values;
      }
      if (stays || count == 0) continue;
      received += count;
      if (giver == sender_)
        steps.copies.push_back({kept_, place, count});
      else
        steps.received.push_back({routes_.senders[giver], place, count});
    }
    plan_.received_values = std::max(plan_.received_values, received);
  }

  const Routes &routes_;
  int rank_;
  CommPlan &plan_;
  std::size_t sender_, receiver_;    ///< the rank's places in the lists, or their ends
  Place kept_{};                     ///< of what it has last given to itself
};

}    // namespace

CommPlan::CommPlan(const Routes &routes, int rank) { Walk(routes, rank, *this).run(); }

std::vector<StageLoad> stage_loads(std::size_t senders, std::size_t receivers, int stages,
                                   bool aligned)
{
  // Teams differ a little, so each of their shapes is followed.
  std::vector<Team> shapes{whole_team(senders, receivers, stages)};
  std::vector<StageLoad> loads(stages, StageLoad{0, 0.0, 0.0});
  for (StageLoad &load : loads) {
    std::vector<Team> next;
    for (const Team &team : shapes) {
      const std::vector<Team> parts = team.split();
      const std::size_t size = team.members.size();
      for (const Team &part : parts) {
        const std::size_t holders = part.stages == 0 ? 1 : part.members.size();
        const std::size_t givers = parts_of(size, holders);
        // Only in an even split is each rank sure to be its own heir.
        const bool even = team.receivers.size() % parts.size() == 0 &&
            (parts.size() == 1 || size % (parts.size() * holders) == 0);
        const int own = (part.stages == 0 ? aligned : even) ? 1 : 0;
        load.messages = std::max(load.messages, static_cast<int>(parts.size() + givers) - 2 * own);
        load.share = std::max(load.share,
                              static_cast<double>(part.receivers.size()) /
                                  static_cast<double>(receivers * holders));
        load.moved = std::max(load.moved, 1.0 - 1.0 / static_cast<double>(givers));
        const auto alike = [&](const Team &other) {
          return other.members.size() == part.members.size() &&
              other.receivers.size() == part.receivers.size();
        };
        if (std::none_of(next.begin(), next.end(), alike)) next.push_back(part);
      }
    }
    shapes.swap(next);
  }
  return loads;
}

}    // namespace se1p

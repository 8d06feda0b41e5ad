// SPDX-License-Identifier: GPL-2.0-or-later

// All the ranks of an exchange, played in one process.

#include "core/parallel/routes.h"
#include "support/systems.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <map>
#include <numeric>

namespace se1p::testing {
namespace {

/// A value says whom it is from and for.
using Label = std::array<std::size_t, 3>;

struct Player {
  Player(const Routes &routes, int rank) : comm_plan(routes, rank)
  {
    stores[CommPlan::Place::packed].resize(comm_plan.packed_values);
    stores[CommPlan::Place::received].resize(comm_plan.received_values);
  }
  Label &at(const CommPlan::Place &place, std::size_t n)
  {
    return stores[place.store].at(place.offset + n);
  }

  CommPlan comm_plan;
  std::array<std::vector<Label>, 3> stores;
};

void play_stage(std::vector<Player> &players, std::size_t stage)
{
  std::map<std::pair<int, int>, std::vector<Label>> post;
  for (std::size_t rank = 0; rank < players.size(); ++rank) {
    Player &player = players[rank];
    for (const CommPlan::Copy &copy : player.comm_plan.stages[stage].copies)
      for (std::size_t n = 0; n < copy.count; ++n) player.at(copy.to, n) = player.at(copy.from, n);
    for (const CommPlan::Message &message : player.comm_plan.stages[stage].sent)
      for (std::size_t n = 0; n < message.count; ++n)
        post[{rank, message.rank}].push_back(player.at(message.place, n));
  }
  for (std::size_t rank = 0; rank < players.size(); ++rank)
    for (const CommPlan::Message &message : players[rank].comm_plan.stages[stage].received) {
      const std::vector<Label> &values = post[{message.rank, rank}];
      ASSERT_EQ(values.size(), message.count);
      for (std::size_t n = 0; n < message.count; ++n)
        players[rank].at(message.place, n) = values[n];
      post.erase({message.rank, rank});
    }
  EXPECT_TRUE(post.empty());
}

std::size_t messages_of(const CommPlan &comm_plan)
{
  std::size_t count = 0;
  for (const CommPlan::Stage &stage : comm_plan.stages)
    count += stage.sent.size() + stage.received.size();
  return count;
}

/// Each sender has from `least` to 2 values for each receiver. Returns the most messages of a rank.
std::size_t expect_delivery(Routes routes, int least, Random &random)
{
  std::vector<std::vector<std::size_t>> starts(routes.senders.size(), {0});
  for (auto &row : starts)
    while (row.size() <= routes.receivers.size())
      row.push_back(row.back() + least + random.below(3 - least));
  routes.start = [&](std::size_t sender, std::size_t receiver) { return starts[sender][receiver]; };
  const auto count = [&](std::size_t s, std::size_t r) { return starts[s][r + 1] - starts[s][r]; };

  std::vector<Player> players;
  for (std::size_t rank = 0; rank < starts.size(); ++rank) players.emplace_back(routes, rank);
  for (std::size_t s = 0; s < starts.size(); ++s)
    for (std::size_t r = 0; r < routes.receivers.size(); ++r)
      for (std::size_t n = 0; n < count(s, r); ++n)
        players[routes.senders[s]].stores[CommPlan::Place::own].push_back({s, r, n});
  for (int stage = 0; stage < routes.stages; ++stage) play_stage(players, stage);

  for (std::size_t r = 0; r < routes.receivers.size(); ++r) {
    Player &player = players[routes.receivers[r]];
    std::vector<Label> expected, found;
    for (std::size_t s = 0; s < starts.size(); ++s)
      for (std::size_t n = 0; n < count(s, r); ++n) expected.push_back({s, r, n});
    for (const CommPlan::Segment &segment : player.comm_plan.segments)
      for (std::size_t n = 0; n < count(segment.sender, r); ++n)
        found.push_back(player.at(segment.place, n));
    EXPECT_EQ(found, expected);
  }
  std::size_t most = 0;
  for (const Player &player : players) most = std::max(most, messages_of(player.comm_plan));
  return most;
}

std::vector<int> first_ranks(int count)
{
  std::vector<int> ranks(count);
  std::iota(ranks.begin(), ranks.end(), 0);
  return ranks;
}

}    // namespace

TEST(Routes, DeliverAllWithinTheirBoundOnMessages)
{
  Random random(1);
  for (int trial = 0; trial < 300; ++trial) {
    const int senders = 1 + random.below(70);
    Routes routes{first_ranks(senders), first_ranks(senders), 1 + random.below(5), {}};
    const bool aligned = trial % 3 == 0;
    if (!aligned) {
      for (int n = 1; n < senders; ++n)
        std::swap(routes.senders[n], routes.senders[random.below(n + 1)]);
      routes.receivers.resize(1 + random.below(senders));
    }
    SCOPED_TRACE(::testing::Message()
                 << senders << " to " << routes.receivers.size() << " in " << routes.stages);
    int bound = 0;
    for (const StageLoad &load :
         stage_loads(senders, routes.receivers.size(), routes.stages, aligned))
      bound += load.messages;
    EXPECT_LE(expect_delivery(routes, trial % 2, random), bound);
  }
}

TEST(Routes, SendOneMessageLessThanTheRadixInEachStage)
{
  Random random(2);
  for (const auto &[stages, each_way] : {std::pair{1, 63U}, {2, 14U}, {3, 9U}, {6, 6U}})
    EXPECT_EQ(expect_delivery({first_ranks(64), first_ranks(64), stages, {}}, 1, random),
              2 * each_way);
}

}    // namespace se1p::testing

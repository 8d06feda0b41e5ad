// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_ROUTES_H
#define SE1P_ROUTES_H

// The routes of an exchange in which each of many senders may have values for each receiver.
//
// In one stage that takes a message for each pair. In several, each stage cuts the senders into
// teams, and gives each team a part of the receivers to serve. A sender hands the values for each
// part to one member of its team. 64 ranks then send 14 messages each in two stages, or 9 in three,
// and not 63. The last stage delivers to the receivers. Nothing here communicates.

#include "core/parallel/ranges.h"

#include <functional>

namespace se1p {

struct Routes {
  /// Ranks. There are no more receivers than senders, and each is also among the senders.
  std::vector<int> senders, receivers;
  int stages = 1;
  /// A sender's values are in the order of their receivers. This is the number of those that come
  /// before the values for a receiver. The arguments are places in the two lists.
  std::function<std::size_t(std::size_t sender, std::size_t receiver)> start;
};

/// What one rank does in an exchange.
struct CommPlan {
  /// A place in the rank's own values, or in one of two buffers that all the stages share.
  struct Place {
    enum Store { own, packed, received } store;
    std::size_t offset;
  };
  struct Copy {
    Place from, to;
    std::size_t count;
  };
  struct Message {
    int rank;
    Place place;
    std::size_t count;
  };
  struct Stage {
    std::vector<Copy> copies;    ///< before the messages
    std::vector<Message> sent, received;
  };
  /// The values of one sender.
  struct Segment {
    std::size_t sender;
    Place place;
  };

  CommPlan(const Routes &routes, int rank);

  std::vector<Stage> stages;
  std::vector<Segment> segments;    ///< that it has in the end, in the order of the senders
  std::size_t packed_values = 0, received_values = 0;
};

/// One stage as its busiest rank sees it, if all senders have values for all receivers.
struct StageLoad {
  int messages;    ///< sent and received
  double share;    ///< of all values, that it holds afterwards
  double moved;    ///< the part of those that came from other ranks
};

/// `aligned` says that the receivers are the first senders of equal parts of the list.
std::vector<StageLoad> stage_loads(std::size_t senders, std::size_t receivers, int stages,
                                   bool aligned);

}    // namespace se1p

#endif

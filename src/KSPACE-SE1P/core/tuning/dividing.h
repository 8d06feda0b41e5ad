// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_DIVIDING_H
#define SE1P_DIVIDING_H

#include "core/layout/division.h"

namespace se1p {

/// The most messages that a rank sends for one grid in one solve: 48 on up to 64 ranks, and never
/// more than 128.
int message_limit(int ranks);

struct SplitChoice {
  Split split;
  double time = Bounds::far;    ///< nanoseconds for the transforms and the messages
};

/// The fastest split, by a fixed model of the transforms and the network, among those that keep the
/// seats evenly busy and stay within the message_limit. A pure function.
SplitChoice choose_split(const Grid &grid, const Planes &planes, int ranks);

}    // namespace se1p

#endif

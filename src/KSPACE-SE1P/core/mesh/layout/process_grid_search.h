// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_PROCESS_GRID_SEARCH_H
#define SE1P_PROCESS_GRID_SEARCH_H

#include "core/mesh/layout/fft_decomposition.h"

namespace se1p {

/// The most messages that a rank sends for one grid in one solve: 48 on up to 64 ranks, and never
/// more than 128.
int message_limit(int ranks);

struct ProcessGridChoice {
  ProcessGrid process_grid;
  double time = Bounds::far;    ///< nanoseconds for the transforms and the messages
};

/// The fastest process grid, by a fixed model of the transforms and the network, among those that
/// keep the slots evenly busy and stay within the message_limit. A pure function.
ProcessGridChoice choose_process_grid(const Grid &grid, const Planes &planes, int ranks,
                                      bool in_shared_memory = false);

}    // namespace se1p

#endif

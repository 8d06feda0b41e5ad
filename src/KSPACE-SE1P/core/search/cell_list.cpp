// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/search/cell_list.h"

#include <map>

namespace se1p {
namespace {

bool within_range(const Bounds &a, const Bounds &b, double period, double range)
{
  if (a.empty() || b.empty()) return false;
  for (int axis = 0; axis < 3; ++axis) {
    const double apart = a.middle(axis) - b.middle(axis);
    if (std::abs(axis == 2 ? std::remainder(apart, period) : apart) >
        0.5 * (a.width(axis) + b.width(axis)) + range)
      return false;
  }
  return true;
}

}    // namespace

Charges sources_among(const std::vector<Vec3> &positions, const std::vector<double> &strength)
{
  Charges sources;
  for (std::size_t i = 0; i < positions.size(); ++i)
    if (strength[i] != 0.0) {
      sources.position.push_back(positions[i]);
      sources.charge.push_back(strength[i]);
    }
  return sources;
}

Charges with_halo(const Communicator &comm, const Charges &charges, const Bounds &bounds,
                  double period, double range)
{
  struct Record {
    Vec3 position;
    double charge;
  };
  const std::vector<Bounds> all = comm.gather_all(std::vector<Bounds>{bounds});
  std::vector<std::vector<Record>> outgoing(comm.size());
  for (int rank = 0; rank < comm.size(); ++rank) {
    if (rank == comm.rank() || !within_range(bounds, all[rank], period, range)) continue;
    for (std::size_t i = 0; i < charges.size(); ++i) {
      const Vec3 &x = charges.position[i];
      if (within_range({x, x}, all[rank], period, range))
        outgoing[rank].push_back({x, charges.charge[i]});
    }
  }
  Charges joined{charges.position, charges.charge, {}};
  for (const Record &record : comm.send_to_each(outgoing)) {
    joined.position.push_back(record.position);
    joined.charge.push_back(record.charge);
  }
  return joined;
}

CellList::CellList(const std::vector<Vec3> &positions, double period, double side) :
    period_(period), side_(side), starts_{0}, entries_(positions.size())
{
  // A counting sort: each cell has first its count, then the place of its next entry.
  std::map<Cell, std::size_t> cursors;
  std::vector<std::size_t *> cursor_of(positions.size());
  for (std::size_t i = 0; i < positions.size(); ++i) {
    cursor_of[i] =
        &cursors[{interval_of(positions[i][0], side), interval_of(positions[i][1], side)}];
    ++*cursor_of[i];
  }
  for (auto &[cell, cursor] : cursors) {
    const std::size_t start = starts_.back();
    cells_.push_back(cell);
    starts_.push_back(start + cursor);
    cursor = start;
  }
  for (std::size_t i = 0; i < positions.size(); ++i)
    entries_[(*cursor_of[i])++] = {{positions[i][0], positions[i][1], wrapped(positions[i][2])}, i};
  for (std::size_t c = 0; c < cells_.size(); ++c)
    std::sort(entries_.data() + starts_[c], entries_.data() + starts_[c + 1],
              [](const Entry &a, const Entry &b) { return a.position[2] < b.position[2]; });
}

std::size_t CellList::first_column(const Cell &cell) const
{
  return std::lower_bound(cells_.begin(), cells_.end(), cell) - cells_.begin();
}

std::size_t CellList::first_above(std::size_t column, double z) const
{
  return std::partition_point(entries_.data() + starts_[column],
                              entries_.data() + starts_[column + 1],
                              [z](const Entry &entry) { return entry.position[2] < z; }) -
      entries_.data();
}

}    // namespace se1p

// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/search/cell_list.h"

#include <map>

namespace se1p {
namespace {

bool within_range(const Bounds &a, const Bounds &b, const UnitCell &cell, const Vec3 &range)
{
  if (a.empty() || b.empty()) return false;
  for (int axis = 0; axis < 3; ++axis) {
    const double apart = a.middle(axis) - b.middle(axis);
    if (std::abs(cell.is_periodic(axis) ? std::remainder(apart, cell.period(axis)) : apart) >
        0.5 * (a.width(axis) + b.width(axis)) + range[axis])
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
                  const UnitCell &cell, double range)
{
  const Shear shear(cell);
  const Vec3 reach{range * shear.stretch(0), range * shear.stretch(1), range * shear.stretch(2)};
  struct Record {
    Vec3 position;
    double charge;
  };
  const std::vector<Bounds> all = comm.gather_all(std::vector<Bounds>{bounds});
  std::vector<std::vector<Record>> outgoing(comm.size());
  for (int rank = 0; rank < comm.size(); ++rank) {
    if (rank == comm.rank() || !within_range(bounds, all[rank], cell, reach)) continue;
    for (std::size_t i = 0; i < charges.size(); ++i) {
      const Vec3 x = shear.upright(charges.position[i]);
      if (within_range({x, x}, all[rank], cell, reach))
        outgoing[rank].push_back({charges.position[i], charges.charge[i]});
    }
  }
  Charges joined{charges.position, charges.charge, {}};
  for (const Record &record : comm.send_to_each(outgoing)) {
    joined.position.push_back(record.position);
    joined.charge.push_back(record.charge);
  }
  return joined;
}

CellList::CellList(const std::vector<Vec3> &positions, const UnitCell &cell, double side) :
    cell_(cell), side_(side), starts_{0}, entries_(positions.size())
{
  // A counting sort: each cell has first its count, then the place of its next entry.
  std::map<Cell, std::size_t> cursors;
  std::vector<std::size_t *> cursor_of(positions.size());
  for (std::size_t i = 0; i < positions.size(); ++i) {
    const Vec3 x = wrapped(positions[i]);
    cursor_of[i] = &cursors[{interval_of(x[0], side), interval_of(x[1], side)}];
    ++*cursor_of[i];
  }
  for (auto &[column, cursor] : cursors) {
    const std::size_t start = starts_.back();
    cells_.push_back(column);
    starts_.push_back(start + cursor);
    cursor = start;
  }
  for (std::size_t i = 0; i < positions.size(); ++i)
    entries_[(*cursor_of[i])++] = {wrapped(positions[i]), i};
  for (std::size_t c = 0; c < cells_.size(); ++c)
    std::sort(entries_.data() + starts_[c], entries_.data() + starts_[c + 1],
              [](const Entry &a, const Entry &b) { return a.position[2] < b.position[2]; });
}

Vec3 CellList::wrapped(Vec3 x) const
{
  for (int axis = cell_.open_axes(); axis < 3; ++axis) {
    const double periods = std::floor(x[axis] / cell_.period(axis));
    for (int later = axis; later < 3; ++later) x[later] -= periods * cell_.edge(axis)[later];
    x[axis] = std::clamp(x[axis], 0.0, cell_.period(axis));
  }
  return x;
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

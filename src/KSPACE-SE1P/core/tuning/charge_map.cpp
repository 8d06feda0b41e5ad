// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/tuning/charge_map.h"

#include <map>

namespace se1p {
namespace {

struct Entry {
  Cell cell;
  ChargeBox box;
  std::int64_t doublings;    ///< of the side; the same in all entries of a list
};
using Entries = std::vector<Entry>;

/// On the finest lattice that is no finer than that of either list, and has few enough cells.
Entries merged(const Entries &a, const Entries &b)
{
  std::int64_t doublings = std::max(a.empty() ? 0 : a[0].doublings, b.empty() ? 0 : b[0].doublings);
  for (;; ++doublings) {
    std::map<Cell, ChargeBox> found;
    for (const Entries *list : {&a, &b})
      for (const Entry &entry : *list) {
        const std::int64_t shift = doublings - entry.doublings;
        found[{entry.cell[0] >> shift, entry.cell[1] >> shift}].add(entry.box);
      }
    if (found.size() > ChargeMap::most_cells) continue;
    Entries entries;
    for (const auto &[cell, box] : found) entries.push_back({cell, box, doublings});
    return entries;
  }
}

}    // namespace

ChargeMap::ChargeMap(const Communicator &comm, const Charges &charges, double side)
{
  std::map<Cell, ChargeBox> found;
  for (std::size_t i = 0; i < charges.size(); ++i) {
    const Vec3 &x = charges.position[i];
    found[{interval_of(x[0], side), interval_of(x[1], side)}].add(
        {{x, x}, 1.0, charges.charge[i] == 0.0 ? 1.0 : 0.0});
  }
  Entries mine;
  for (const auto &[cell, box] : found) mine.push_back({cell, box, 0});
  if (mine.size() > most_cells) mine = merged(mine, {});
  for (const Entry &entry : comm.merge_all(std::move(mine), merged)) {
    cells.push_back(entry.cell);
    boxes.push_back(entry.box);
  }
}

}    // namespace se1p

// SPDX-License-Identifier: GPL-2.0-or-later

#include "host/drude_pairs.h"

#include "atom.h"
#include "fix.h"
#include "lammps.h"
#include "modify.h"

#include <algorithm>
#include <array>

namespace LAMMPS_NS {
namespace {

/// The start of the class, whose header is not installed.
struct DrudeHead : Fix {
  const int *roles;
  const tagint *partners;
};

}    // namespace

std::optional<DrudePairs> drude_pairs(const LAMMPS &lammps)
{
  const std::vector<Fix *> fixes = lammps.modify->get_fix_by_style("^drude$");
  if (fixes.empty()) return std::nullopt;
  const auto &head = reinterpret_cast<const DrudeHead &>(*fixes[0]);
  const Atom &atom = *lammps.atom;
  if (!head.roles || (!head.partners && atom.nlocal > 0)) return std::nullopt;
  for (int type = 1; type <= atom.ntypes; ++type)
    if (head.roles[type] < DrudePairs::none || head.roles[type] > DrudePairs::drude)
      return std::nullopt;
  constexpr int tried = 16;
  for (int i = 0; i < std::min(atom.nlocal, tried); ++i) {
    std::array<double, 64> sent{};
    if (fixes[0]->pack_border(1, &i, sent.data()) != 1 || ubuf(sent[0]).i != head.partners[i])
      return std::nullopt;
  }
  return DrudePairs{head.roles, head.partners};
}

}    // namespace LAMMPS_NS

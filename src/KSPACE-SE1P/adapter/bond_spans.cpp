// SPDX-License-Identifier: GPL-2.0-or-later

#include "adapter/bond_spans.h"

#include "core/parallel/communicator.h"

#include "atom.h"

#include <algorithm>
#include <tuple>

namespace LAMMPS_NS {

std::vector<BondSpan> bond_spans(const Atom &atom, const SolverAxes &axes, MPI_Comm world)
{
  if (atom.molecular != Atom::MOLECULAR || atom.nbonds == 0) return {};

  // Each atom and the bonds to it meet on one rank. The atom has type zero, and so is sorted first.
  struct End {
    tagint to, from;
    int type;
    se1p::Vec3 place;
  };
  const se1p::Communicator ranks(world);
  std::vector<std::vector<End>> outgoing(ranks.size());
  for (int i = 0; i < atom.nlocal; ++i) {
    const auto send = [&, x = atom.x[i]](tagint to, int type) {
      outgoing[to % ranks.size()].push_back(
          {to, atom.tag[i], type, {x[axes[0]], x[axes[1]], x[axes[2]]}});
    };
    if (atom.nspecial[i][0] > 0 || atom.num_bond[i] > 0) send(atom.tag[i], 0);
    for (int n = 0; n < atom.num_bond[i]; ++n)    // fix shake makes its types negative
      if (atom.bond_type[i][n] != 0) send(atom.bond_atom[i][n], std::abs(atom.bond_type[i][n]));
  }
  std::vector<End> ends = ranks.send_to_each(outgoing);
  std::sort(ends.begin(), ends.end(), [](const End &a, const End &b) {
    return std::tie(a.to, a.type) < std::tie(b.to, b.type);
  });

  std::vector<BondSpan> bonds;
  const End *partner = nullptr;
  for (const End &end : ends)
    if (end.type == 0)
      partner = &end;
    else if (partner && partner->to == end.to)
      bonds.push_back({end.type, {end.from, end.to}, {end.place, partner->place}});
  return bonds;
}

}    // namespace LAMMPS_NS

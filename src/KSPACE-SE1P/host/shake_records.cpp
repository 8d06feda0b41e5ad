// SPDX-License-Identifier: GPL-2.0-or-later

#include "host/shake_records.h"

#include "host/nearest_image.h"

#include "atom.h"
#include "fix.h"
#include "lammps.h"

namespace LAMMPS_NS {

using se1p::ShakeShape;

bool read_shake_record(const LAMMPS &lammps, Fix &stock, int i, ShakeRecord &record)
{
  Atom *atom = lammps.atom;
  // As in a molecule file: a flag, the IDs of the atoms, and the types.
  std::array<double, 64> values;
  stock.pack_exchange(i, values.data());
  constexpr std::array by_flag{ShakeShape::triangle, ShakeShape::one_bond, ShakeShape::two_bonds,
                               ShakeShape::three_bonds};
  const auto within = [](double value, double last) { return value >= 1.0 && value <= last; };
  const double *next = values.data();
  if (!within(*next, by_flag.size())) return false;
  record.shape = by_flag[static_cast<std::size_t>(*next++) - 1];

  const std::size_t atoms = atoms_in(record.shape);
  for (std::size_t n = 0; n < atoms; ++n) {
    if (!within(*next, static_cast<double>(atom->map_tag_max))) return false;
    record.atoms[n] = atom->map(static_cast<tagint>(*next++));
    if (record.atoms[n] < i) return false;
  }
  const NearestImage nearest(*atom, *lammps.domain);
  for (std::size_t n = 0; n < atoms; ++n) record.images[n] = nearest.of(i, record.atoms[n]);
  for (std::size_t n = 0; n < bonds_in(record.shape); ++n) {
    if (!within(*next, n + 1 < atoms ? atom->nbondtypes : atom->nangletypes)) return false;
    record.types[n] = static_cast<int>(*next++);
  }
  return true;
}

}    // namespace LAMMPS_NS

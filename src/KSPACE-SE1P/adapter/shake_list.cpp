// SPDX-License-Identifier: GPL-2.0-or-later

#include "adapter/shake_list.h"

#include "core/math/numerics.h"
#include "core/parallel/threads.h"

#include "angle.h"
#include "atom.h"
#include "bond.h"
#include "comm.h"
#include "domain.h"
#include "fix.h"
#include "force.h"

#include <cmath>
#include <utility>

using namespace LAMMPS_NS;
using se1p::ShakeShape;

// NOLINTNEXTLINE(modernize-use-equals-default): the destructors of LAMMPS are not noexcept
ShakeList::~ShakeList() noexcept {}

void ShakeList::start_run()
{
  lengths.assign(atom->nbondtypes + 1, 0.0);
  for (int type = 1; force->bond && type <= atom->nbondtypes; ++type)
    lengths[type] = force->bond->equilibrium_distance(type);
  cosines.assign(atom->nangletypes + 1, NAN);
}

void ShakeList::build(Fix &stock)
{
  found.resize(comm->nthreads);
  se1p::in_parallel(comm->nthreads, [&](int part) {
    std::vector<Record> records = std::move(found[part]);    // away from the others' cache lines
    records.clear();
    const se1p::Range range = se1p::share_of(atom->nlocal, part, comm->nthreads);
    Record record{};
    for (std::size_t i = range.begin; i < range.end; ++i)
      if (read(stock, static_cast<int>(i), record)) records.push_back(record);
    found[part] = std::move(records);
  });
  for (auto &clusters : by_shape) clusters.clear();
  for (const std::vector<Record> &records : found)
    for (const Record &record : records) add(record);
}

/// Returns whether `i` is this rank's first atom of a cluster.
bool ShakeList::read(Fix &stock, int i, Record &record) const
{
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
  for (std::size_t n = 0; n < atoms; ++n)
    record.images[n] = domain->closest_image(i, record.atoms[n]);
  for (std::size_t n = 0; n < bonds_in(record.shape); ++n) {
    if (!within(*next, n + 1 < atoms ? atom->nbondtypes : atom->nangletypes)) return false;
    record.types[n] = static_cast<int>(*next++);
  }
  return true;
}

void ShakeList::add(const Record &record)
{
  se1p::ShakeCluster cluster{record.atoms, record.images, {}};
  for (std::size_t n = 0; n + 1 < atoms_in(record.shape); ++n)
    cluster.squares[n] = se1p::square(lengths[record.types[n]]);
  if (record.shape == ShakeShape::triangle) {
    double &cosine = cosines[record.types[2]];
    if (std::isnan(cosine) && force->angle)
      cosine = std::cos(force->angle->equilibrium_angle(record.types[2]));
    cluster.squares[2] = cluster.squares[0] + cluster.squares[1] -
        2.0 * lengths[record.types[0]] * lengths[record.types[1]] * cosine;
  }
  by_shape[static_cast<std::size_t>(record.shape)].push_back(cluster);
}

std::size_t ShakeList::memory_bytes() const
{
  std::size_t bytes = 0;
  for (const auto &clusters : by_shape) bytes += se1p::bytes_of(clusters);
  for (const auto &records : found) bytes += se1p::bytes_of(records);
  return bytes;
}

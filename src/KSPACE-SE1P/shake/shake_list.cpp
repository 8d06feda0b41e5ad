// SPDX-License-Identifier: GPL-2.0-or-later

#include "shake/shake_list.h"

#include "core/math/numerics.h"
#include "core/parallel/threads.h"

#include "angle.h"
#include "atom.h"
#include "bond.h"
#include "comm.h"
#include "force.h"

#include <cmath>
#include <utility>

using namespace LAMMPS_NS;
using se1p::ShakeShape;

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
    std::vector<ShakeRecord> records =
        std::move(found[part]);    // away from the others' cache lines
    records.clear();
    const se1p::Range range = se1p::share_of(atom->nlocal, part, comm->nthreads);
    ShakeRecord record{};
    for (std::size_t i = range.begin; i < range.end; ++i)
      if (read_shake_record(*lmp, stock, static_cast<int>(i), record)) records.push_back(record);
    found[part] = std::move(records);
  });
  for (auto &clusters : by_shape) clusters.clear();
  for (const std::vector<ShakeRecord> &records : found)
    for (const ShakeRecord &record : records) add(record);
}

void ShakeList::add(const ShakeRecord &record)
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

se1p::ShakeTotals ShakeList::add_forces(const se1p::ShakeStep &step) const
{
  se1p::ShakeTotals totals;
  se1p::in_parallel(
      comm->nthreads,
      [&](int part) {
        se1p::ShakeTotals mine;
        for (std::size_t shape = 0; shape < se1p::shake_shapes; ++shape) {
          const std::vector<se1p::ShakeCluster> &all = by_shape[shape];
          const se1p::Range range = se1p::share_of(all.size(), part, comm->nthreads);
          mine.add(se1p::shake(static_cast<ShakeShape>(shape), all.data() + range.begin,
                               range.size(), step));
        }
        return mine;
      },
      [&](const se1p::ShakeTotals &part) { totals.add(part); });
  return totals;
}

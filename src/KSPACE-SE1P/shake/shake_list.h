// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_SHAKE_LIST_H
#define SE1P_SHAKE_LIST_H

#include "core/math/numerics.h"
#include "host/shake_records.h"

#include "pointers.h"

#include <algorithm>
#include <vector>

namespace LAMMPS_NS {

class Fix;

/// The clusters of a stock fix shake that have an atom on this rank, each once.
class ShakeList : protected Pointers {
 public:
  explicit ShakeList(LAMMPS *lmp) : Pointers(lmp) {}
  ~ShakeList() noexcept override {}    // NOLINT(modernize-use-equals-default): members may throw

  /// Takes the lengths and angles of the force field anew.
  void start_run();
  /// For the atoms and ghosts as they are now. It leaves out a record that makes no sense.
  void build(Fix &stock);
  /// Calls visit(atom) for each atom whose move the clusters need.
  template <class Visit> void for_atoms(Visit visit) const
  {
    for (const std::vector<ShakeRecord> &records : found)
      for (const ShakeRecord &record : records)
        std::for_each_n(record.atoms.begin(), atoms_in(record.shape), visit);
  }
  se1p::ShakeTotals add_forces(const se1p::ShakeStep &step) const;
  std::size_t memory_bytes() const { return se1p::bytes_of(by_shape, found); }

 private:
  void add(const ShakeRecord &record);

  std::vector<std::vector<se1p::ShakeCluster>> by_shape{se1p::shake_shapes};
  std::vector<std::vector<ShakeRecord>> found;    ///< by thread
  std::vector<double> lengths;                    ///< by bond type
  /// By angle type, once it is met: a hybrid angle style refuses to be asked about some.
  std::vector<double> cosines;
};

}    // namespace LAMMPS_NS

#endif

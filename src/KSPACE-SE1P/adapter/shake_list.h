// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_SHAKE_LIST_H
#define SE1P_SHAKE_LIST_H

#include "core/shake/shake_kernel.h"

#include "pointers.h"

#include <array>
#include <vector>

namespace LAMMPS_NS {

class Fix;

/// The clusters of a stock fix shake that have an atom on this rank, each once. That fix has no
/// installed header, so they are read from the records with which it sends atoms to other ranks.
class ShakeList : protected Pointers {
 public:
  explicit ShakeList(LAMMPS *lmp) : Pointers(lmp) {}
  ~ShakeList() noexcept override;

  /// Takes the lengths and angles of the force field anew.
  void start_run();
  /// For the atoms and ghosts as they are now. It leaves out a record that makes no sense.
  void build(Fix &stock);
  std::size_t memory_bytes() const;

  std::array<std::vector<se1p::ShakeCluster>, se1p::shake_shapes> by_shape;

 private:
  struct Record {
    se1p::ShakeShape shape;
    std::array<int, 4> atoms, images;
    std::array<int, 3> types;    ///< of the bonds; the last of a triangle is that of its angle
  };

  bool read(Fix &stock, int i, Record &record) const;
  void add(const Record &record);

  std::vector<std::vector<Record>> found;    ///< by thread
  std::vector<double> lengths;               ///< by bond type
  /// By angle type, once it is met: a hybrid angle style refuses to be asked about some.
  std::vector<double> cosines;
};

}    // namespace LAMMPS_NS

#endif

// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_LAST_RUN_H
#define SE1P_LAST_RUN_H

#include "core/types.h"

#include "pointers.h"

namespace LAMMPS_NS {

/// The atoms as a run has left them. If the next finds them much the same, it can go on with the
/// solver's parameters as one more step would, since the solver watches its error in any case.
class LastRun : protected Pointers {
 public:
  explicit LastRun(class LAMMPS *lmp) : Pointers(lmp) {}

  void note();

  /// Whether the box and nearly all charges are within a small part of this cutoff from where they
  /// were. Collective.
  bool is_close(double cutoff) const;

  void forget() { was_noted = false; }

 private:
  struct Seen {
    tagint tag;
    float charge;
    std::array<float, 3> position;    ///< from the box, along its periodic axes
  };

  Seen seen(int i) const;

  bool was_noted = false;
  std::vector<Seen> atoms;
  std::array<double, 6> edges{};
};

}    // namespace LAMMPS_NS

#endif

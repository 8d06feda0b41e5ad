// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_GHOST_REACH_H
#define SE1P_GHOST_REACH_H

namespace LAMMPS_NS {

/// What a kspace style knows of the fix that keeps its ghost atoms.
class GhostReach {
 public:
  /// How far the ghosts must reach; zero for no further than they would anyway.
  virtual void set_reach(double distance) = 0;

 protected:
  ~GhostReach() = default;
};

}    // namespace LAMMPS_NS

#endif

// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_CHARGE_SITES_TIP4P_H
#define SE1P_CHARGE_SITES_TIP4P_H

#include "charge_sites.h"

namespace LAMMPS_NS {

/// Four-site water: the oxygen's charge sits at M = O + (alpha / 2) (H1 + H2 - 2 O).
class ChargeSitesTIP4P : public ChargeSites {
 public:
  using ChargeSites::ChargeSites;

  void init() override;
  void displace(const SolverAxes &axes) override;

 private:
  int hydrogen(int oxygen, int which) const;

  int type_oxygen = 0;
  int type_hydrogen = 0;
  double alpha = 0.0;
};

}    // namespace LAMMPS_NS

#endif

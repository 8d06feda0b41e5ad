// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_CHARGE_SITES_TIP4P_H
#define SE1P_CHARGE_SITES_TIP4P_H

#include "adapter/charge_sites.h"
#include "adapter/tip4p_water.h"

namespace LAMMPS_NS {

/// Four-site water: the oxygen's charge sits at M.
class ChargeSitesTIP4P : public ChargeSites {
 public:
  explicit ChargeSitesTIP4P(class LAMMPS *lmp, int groups_without_charge = 0) :
      ChargeSites(lmp, groups_without_charge), water(lmp)
  {
  }

  void init() override { water.init("Kspace style se1p/tip4p"); }
  void displace(const SolverAxes &axes) override;

 private:
  Tip4pWater water;
};

}    // namespace LAMMPS_NS

#endif

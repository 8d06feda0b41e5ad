// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_CHARGE_SITES_ELECTRODE_H
#define SE1P_CHARGE_SITES_ELECTRODE_H

#include "adapter/charge_sites.h"

namespace LAMMPS_NS {

/// Electrode atoms are sites even while they have no charge, and are expected to get one.
class ChargeSitesElectrode : public ChargeSites {
 public:
  using ChargeSites::ChargeSites;

  /// Call before init, with the bits of the groups that are electrodes.
  void set_electrodes(int groups) { groups_without_charge = groups; }

  void init() override;
  const se1p::Charges &expected_charges() override;
  double memory_usage() const override;

 private:
  double allowance = 0.0;
  se1p::Charges expected;
};

}    // namespace LAMMPS_NS

#endif

// SPDX-License-Identifier: GPL-2.0-or-later

#ifdef KSPACE_CLASS
// clang-format off
KSpaceStyle(se/electrode,SEElectrode);
KSpaceStyle(se1p/electrode,SE1PElectrode);
// clang-format on
#else

#ifndef LMP_SE_ELECTRODE_H
#define LMP_SE_ELECTRODE_H

#include "electrode/charge_sites_electrode.h"
#include "electrode/electrode_interfaces.h"
#include "se.h"

namespace LAMMPS_NS {

/// The Spectral Ewald method for the simd electrode fixes. They take potentials as charge over
/// length, and add the real-space sum and the self terms themselves.
class SEElectrode : public SE, public ElectrodeMesh {
 public:
  explicit SEElectrode(class LAMMPS *lmp, const Family &family = any_boundary);

  bool has_mesh() const override { return static_cast<bool>(solver); }
  void place_sites() override;
  void add_potentials(const double *charges, double *potentials) override;

 protected:
  /// Takes up the electrodes, and the M sites of the pair style's water.
  void follow_other_styles() override;
  void check_other_styles() const override;
  void review_net_charge() override;

 private:
  ChargeSitesElectrode &electrode_sites() { return static_cast<ChargeSitesElectrode &>(*sites); }
  /// Null if there is no such fix.
  const SimdElectrodes *electrodes() const;
  void review_radius();

  bool charge_reviewed = false;
};

class SE1PElectrode : public SEElectrode {
 public:
  explicit SE1PElectrode(class LAMMPS *lmp) : SEElectrode(lmp, one_period) {}
};

}    // namespace LAMMPS_NS

#endif
#endif

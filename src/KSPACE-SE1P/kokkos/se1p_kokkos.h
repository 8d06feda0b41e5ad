// SPDX-License-Identifier: GPL-2.0-or-later

#ifdef KSPACE_CLASS
// clang-format off
KSpaceStyle(se1p/kk,SE1PKokkos);
KSpaceStyle(se1p/kk/device,SE1PKokkos);
KSpaceStyle(se1p/kk/host,SE1PKokkos);
// clang-format on
#else

#ifndef LMP_SE1P_KOKKOS_H
#define LMP_SE1P_KOKKOS_H

#include "se1p.h"

namespace LAMMPS_NS {

/// The Spectral Ewald method with spreading and gathering in Kokkos.
class SE1PKokkos : public SE1P {
 public:
  explicit SE1PKokkos(class LAMMPS *lmp);

 protected:
  void configure(se1p::Settings &wanted) override;
};

}    // namespace LAMMPS_NS

#endif
#endif

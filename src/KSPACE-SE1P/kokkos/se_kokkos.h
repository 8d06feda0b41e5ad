// SPDX-License-Identifier: GPL-2.0-or-later

#ifdef KSPACE_CLASS
// clang-format off
KSpaceStyle(se/kk,SEKokkos);
KSpaceStyle(se/kk/device,SEKokkos);
KSpaceStyle(se/kk/host,SEKokkos);
KSpaceStyle(se/tip4p/kk,SETIP4PKokkos);
KSpaceStyle(se/tip4p/kk/device,SETIP4PKokkos);
KSpaceStyle(se/tip4p/kk/host,SETIP4PKokkos);
KSpaceStyle(se1p/kk,SE1PKokkos);
KSpaceStyle(se1p/kk/device,SE1PKokkos);
KSpaceStyle(se1p/kk/host,SE1PKokkos);
KSpaceStyle(se1p/tip4p/kk,SE1PTIP4PKokkos);
KSpaceStyle(se1p/tip4p/kk/device,SE1PTIP4PKokkos);
KSpaceStyle(se1p/tip4p/kk/host,SE1PTIP4PKokkos);
// clang-format on
#else

#ifndef LMP_SE_KOKKOS_H
#define LMP_SE_KOKKOS_H

#include "host/optional_members.h"
#include "kokkos/kokkos_gridder.h"
#include "se_tip4p.h"

namespace LAMMPS_NS {

/// A style of the se family, with spreading and gathering in Kokkos.
template <class Style> class WithKokkos : public Style {
 public:
  explicit WithKokkos(class LAMMPS *lmp) : Style(lmp)
  {
    // Atoms are read, and forces added, on the host; the back end makes its own copies.
    this->execution_space = Host;
    limit_copied_data(*this);
  }

 protected:
  void configure(se1p::Settings &wanted) override
  {
    Style::configure(wanted);
    wanted.gridder = se1p::make_kokkos_gridder;
  }
};

using SEKokkos = WithKokkos<SE>;
using SETIP4PKokkos = WithKokkos<SETIP4P>;
using SE1PKokkos = WithKokkos<SE1P>;
using SE1PTIP4PKokkos = WithKokkos<SE1PTIP4P>;

}    // namespace LAMMPS_NS

#endif
#endif

// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_REAL_SPACE_H
#define SE1P_REAL_SPACE_H

#include "core/settings.h"

namespace LAMMPS_NS {

/// What a kspace style leaves to the simd pair styles, beside its g_ewald. They ask in every step.
class RealSpace {
 public:
  virtual se1p::Split split() const = 0;
  /// Zero for the user's, which the stock style and the files keep in any case.
  virtual double real_space_cutoff() const = 0;

 protected:
  ~RealSpace() = default;
};

}    // namespace LAMMPS_NS

#endif

// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_NEAREST_IMAGE_H
#define SE1P_NEAREST_IMAGE_H

#include "core/math/numerics.h"

#include "atom.h"
#include "domain.h"

#include <algorithm>

namespace LAMMPS_NS {

/// Finds the image of an atom that is nearest to another, mostly without a walk over all images.
/// It serves while the box and the arrays of the atoms stay as they are.
class NearestImage {
 public:
  NearestImage(const Atom &atom, Domain &domain) :
      domain(domain), x(atom.x),
      half2(se1p::square(std::min({domain.xprd_half, domain.yprd_half, domain.zprd_half})))
  {
  }

  /// Whether j is within half the shortest side from i. All its other images are then further than
  /// half a period along some axis.
  bool is_surely(int i, int j) const
  {
    const double *a = x[i], *b = x[j];
    return se1p::square(a[0] - b[0]) + se1p::square(a[1] - b[1]) + se1p::square(a[2] - b[2]) <
        half2;
  }

  /// As Domain::closest_image.
  int of(int i, int j) const { return j < 0 || is_surely(i, j) ? j : domain.closest_image(i, j); }

 private:
  Domain &domain;
  const double *const *x;
  double half2;
};

}    // namespace LAMMPS_NS

#endif

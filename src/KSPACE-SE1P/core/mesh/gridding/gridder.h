// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_GRIDDER_H
#define SE1P_GRIDDER_H

#include "core/grid/window.h"
#include "core/mesh/gridding/brick.h"

#include <memory>

namespace se1p {

/// Moves values between charges and a brick. A back end implements this for double
/// precision, and nothing else.
template <class Real> class BasicGridder {
 public:
  virtual ~BasicGridder() = default;

  /// Takes the positions for the calls that follow. The brick holds them all.
  virtual void place(const std::vector<Vec3> &positions, const Lattice &lattice,
                     const Brick &brick) = 0;

  /// Sets the brick's values to the sum of the windows, each times its strength.
  virtual void spread(const double *strength, Real *values) = 0;

  /// Interpolates the brick's values, and minus their gradient, with the same windows.
  /// Unless `chosen` is null, the fields of the other charges may get any value.
  virtual void gather(const Real *values, const char *chosen, Field *fields) = 0;

  virtual std::size_t memory_bytes() const = 0;
};

/// The default back end, with the widest vector instructions that the processor has.
std::unique_ptr<Gridder> make_simd_gridder(const Window &window, int threads);
/// The same in single precision, for a narrow window.
std::unique_ptr<BasicGridder<float>> make_single_gridder(const Window &window, int threads);

}    // namespace se1p

#endif

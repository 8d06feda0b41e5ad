// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_MODE_CONVOLUTIONS_H
#define SE1P_MODE_CONVOLUTIONS_H

#include "core/transform/multipliers.h"
#include "core/transform/plane_convolution.h"
#include "core/transform/spectrum.h"

namespace se1p {

/// The two-dimensional convolutions of this rank's modes, each on a plane of its own size.
class ModeConvolutions {
 public:
  ModeConvolutions(const Parameters &parameters, const Grid &grid,
                   const std::vector<Multipliers::Mode> &modes, double period, int threads);

  /// Convolves the modes in place. If asked, returns their share of the axial virial.
  double apply(const Spectrum &spectrum, Kernel kernel, double period, bool with_virial);

  std::size_t memory_bytes() const;

 private:
  double convolve(std::size_t slot, const Spectrum &spectrum, Kernel kernel, double period,
                  bool with_virial, PlaneConvolution::Workspace &workspace);

  Grid grid_;
  int threads_;
  Multipliers multipliers_;
  std::vector<PlaneConvolution::Workspace> workspaces_;
  std::map<std::array<int, 2>, PlaneConvolution> by_sides_;
  std::vector<const PlaneConvolution *> by_slot_;
  std::vector<double> virials_;
};

}    // namespace se1p

#endif

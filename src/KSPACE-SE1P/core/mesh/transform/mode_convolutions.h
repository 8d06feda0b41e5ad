// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_MODE_CONVOLUTIONS_H
#define SE1P_MODE_CONVOLUTIONS_H

#include "core/mesh/transform/plane_convolution.h"
#include "core/mesh/transform/shared_planes.h"

namespace se1p {

/// The two-dimensional convolutions of a slot's modes, each on a plane of its own size. A thread
/// takes a whole plane if it can. The others go to SharedPlanes.
template <class Real> class ModeConvolutions {
 public:
  ModeConvolutions(const Communicator &comm, const Parameters &parameters,
                   const FftDecomposition &decomposition, const FftDecomposition::RankSlot &slot,
                   const UnitCell &cell, int threads);

  /// Convolves the modes in place. Adds their share to `virial`, unless that is null.
  void apply(const Spectrum<Real> &spectrum, Quantity kernel, const UnitCell &cell, Tensor *virial);

  void tally(Traffic &traffic) const;

 private:
  using Complex = std::complex<Real>;
  using Workspace = typename PlaneConvolution<Real>::Workspace;

  void convolve(std::size_t entry, const Spectrum<Real> &spectrum, Quantity kernel,
                bool with_virial, Workspace &workspace);

  Grid grid_;
  int threads_;
  Range whole_;    ///< the modes that are not shared; an entry counts from the first
  std::optional<SharedPlanes<Real>> shared_;
  Multipliers multipliers_;
  std::vector<Workspace> workspaces_;
  std::map<std::array<int, 2>, PlaneConvolution<Real>> by_sides_;
  std::vector<const PlaneConvolution<Real> *> by_entry_;
  std::vector<Tensor> virials_;
  LineKernels<Real> kernels_ = std::get<LineKernels<Real>>(line_kernels());
};

}    // namespace se1p

#endif

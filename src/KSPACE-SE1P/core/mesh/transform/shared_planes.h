// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_SHARED_PLANES_H
#define SE1P_SHARED_PLANES_H

#include "core/green/multipliers.h"
#include "core/mesh/transform/spectrum.h"
#include "core/mesh/transform/strip_convolution.h"

namespace se1p {

/// Convolutions in which all the threads of all the bands work on each plane.
///
/// Each transforms some rows along y and cuts them into strips. The strips go to their owners, who
/// convolve them along x, and the rest is the same in reverse. With a single band nothing is sent,
/// and the planes take turns in one buffer.
template <class Real> class SharedPlanes {
 public:
  using Complex = std::complex<Real>;

  /// `modes` are those of the slot; with a single band, any of them.
  SharedPlanes(const Communicator &comm, const Parameters &parameters,
               const FftDecomposition &decomposition, const FftDecomposition::RankSlot &slot,
               const Range &modes, const UnitCell &cell, int threads);

  /// As in ModeConvolutions. Collective among the slots of the group.
  void apply(const Spectrum<Real> &spectrum, Quantity kernel, const UnitCell &cell, Tensor *virial);

  void tally(Traffic &traffic) const;

 private:
  using Workspace = typename StripConvolution<Real>::Workspace;

  struct Mode {
    std::size_t index;
    const StripConvolution<Real> *convolution;
    std::size_t first_strip;    ///< in `values_`
  };
  /// One that this rank convolves. It has an entry of the same number in the multipliers.
  struct Strip {
    std::size_t mode, number;    ///< a place in `modes_`, and one in that mode's plane
    std::size_t place;           ///< in each band's segment
  };
  struct Band {
    Complex *values;
    Range rows;
  };
  /// Modes and strips that are done together.
  struct Turn {
    Range modes, strips;
  };

  /// Calls work(mode, rows, strips, workspace) for batches of this band's rows. `strips` is where
  /// the first of them is in the mode's first strip.
  template <class Work> void for_rows(const Range &modes, Work work);
  void convolve(std::size_t entry, Quantity kernel, bool with_virial, Workspace &workspace);

  int threads_, axial_points_;
  std::size_t rows_;
  std::vector<Workspace> workspaces_;
  std::map<std::array<int, 2>, StripConvolution<Real>> by_sides_;
  std::vector<Mode> modes_;
  std::vector<Strip> strips_;
  std::vector<Turn> turns_;
  std::optional<Multipliers> multipliers_;
  Buffer<Complex> values_;    ///< [strip][row of the band][lane]
  std::optional<Exchange<Real>> exchange_;
  std::vector<Band> bands_;
  std::vector<Tensor> virials_;
  LineKernels<Real> kernels_ = std::get<LineKernels<Real>>(line_kernels());
};

}    // namespace se1p

#endif

// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_AXIS_FACTORS_H
#define SE1P_AXIS_FACTORS_H

#include "core/grid/window.h"
#include "core/math/quadrature.h"

namespace se1p {

/// What one axis contributes to the multipliers of planes with a given side. All tables run over
/// the wavenumbers kappa = i step() for i = 0 ... side / 2.
class AxisFactors {
 public:
  AxisFactors(const WindowShape &window, double spacing, int side, double xi);
  /// For a periodic axis, whose period has changed.
  void set_spacing(double spacing);

  int size() const { return side_ / 2 + 1; }
  double step() const { return step_; }
  /// Whether the wavenumber stands for its negative too.
  bool is_nyquist(int i) const { return 2 * std::abs(i) == side_; }
  const double *kappa2() const { return kappa2_.data(); }
  /// One over the window's squared transform and the length of the side.
  double weight(int i) const { return weights_[std::abs(i)] * density_; }
  /// That times exp(-kappa^2 / 4 xi^2).
  const double *damping() const { return damping_.data(); }

  /// Tabulates exp(-t kappa^2) in the same way for each node, with each Gaussian cut off in real
  /// space at half the side, so that it has no periodic images. The side must be even.
  void add_truncated_gaussians(const std::vector<QuadratureNode> &nodes);
  bool has_gaussians() const { return !gaussians_.empty(); }
  const double *gaussian(std::size_t node) const { return &gaussians_[node * size()]; }

  std::size_t memory_bytes() const { return bytes_of(weights_, kappa2_, damping_, gaussians_); }

 private:
  /// The term of wavenumber `index` on a periodic line of `points`.
  double periodic_term(double t, double index, double points) const;

  WindowShape window_;
  double xi_, spacing_ = 0.0;
  double density_ = 0.0, step_ = 0.0;    ///< they follow from the spacing, and save divisions
  int side_;
  std::vector<double> weights_, kappa2_, damping_, gaussians_;
};

}    // namespace se1p

#endif

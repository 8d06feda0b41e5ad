// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_MULTIPLIERS_H
#define SE1P_MULTIPLIERS_H

#include "core/green/kernel.h"
#include "core/green/padding.h"
#include "core/grid/window.h"
#include "core/math/numerics.h"
#include "core/math/quadrature.h"
#include "core/parallel/ranges.h"

#include <map>

namespace se1p {

/// What one free axis contributes to the multipliers of planes with a given side. All tables run
/// over the wavenumbers kappa = 2 pi i / (side h) for i = 0 ... side / 2.
class AxisFactors {
 public:
  AxisFactors(const WindowShape &window, double spacing, int side, double xi);

  int size() const { return side_ / 2 + 1; }
  const double *kappa2() const { return kappa2_.data(); }

  /// exp(-kappa^2 / 4 xi^2) over the window's squared transform and the length of the side.
  const double *damping() const { return damping_.data(); }

  /// Tabulates exp(-t kappa^2) in the same way for each node, with each Gaussian cut off in real
  /// space at half the side, so that it has no periodic images. The side must be even.
  void add_truncated_gaussians(const std::vector<QuadratureNode> &nodes);
  bool has_gaussians() const { return !gaussians_.empty(); }
  const double *gaussian(std::size_t node) const { return &gaussians_[node * size()]; }

  std::size_t memory_bytes() const { return bytes_of(kappa2_, damping_, gaussians_); }

 private:
  /// The term of wavenumber `index` on a periodic line of `points`.
  double periodic_term(double t, double index, double points) const;

  WindowShape window_;
  double spacing_;
  int side_;
  std::vector<double> kappa2_, damping_, gaussians_;
};

/// The multipliers 4 pi exp(-K^2 / 4 xi^2) G(K) / (U(K)^2 V) of some modes, where U is the window's
/// transform and V the volume of the padded cell.
///
/// They are even in both wavenumbers, so a table holds one quadrant: value [j * (sides[0] / 2 + 1)
/// + i] is for wavenumber i along x and j along y.
///
/// A truncated kernel is built from exp(-K^2 / 4 xi^2) / K^2 = integral of exp(-t K^2) dt from
/// 1 / 4 xi^2. Each Gaussian is a product over the axes and is cut off along each on its own, so
/// the work does not grow with the cross-section's diagonal, and a new period changes only the
/// weights.
class Multipliers {
 public:
  struct Mode {
    int index;
    Plane plane;
    /// The wavenumbers along y that the table is for, from whose first its j counts.
    Range rows{0, static_cast<std::size_t>(plane.sides[1] / 2 + 1)};
  };

  /// The period may later change as far as period_suits allows.
  Multipliers(const Parameters &parameters, const Grid &grid, const std::vector<Mode> &modes,
              double period);

  /// The table of modes[entry], filled again if the period has changed. Allocates nothing;
  /// different entries may be asked for at the same time.
  const double *table(std::size_t entry, Kernel kernel, double period);

  std::size_t memory_bytes() const;

 private:
  struct Table {
    double period = 0.0;
    std::vector<double> values;
  };
  struct Entry {
    Mode mode;
    const AxisFactors *x;
    const AxisFactors *y;
    std::array<Table, 2> tables;
    std::size_t memory_bytes() const { return bytes_of(tables[0].values, tables[1].values); }
  };

  const AxisFactors &factors(int axis, const Plane &plane);
  void fill_plain(const Entry &entry, Kernel kernel, double k2, double scale, double *out) const;
  void fill_truncated(const Entry &entry, Kernel kernel, double k2, double scale,
                      double *out) const;
  void fill_disc(const Entry &entry, double scale, double *out) const;

  Parameters parameters_;
  double diagonal_;
  double decay_;    ///< of the quadrature's error
  std::vector<QuadratureNode> nodes_;
  std::array<std::map<int, AxisFactors>, 2> factors_;
  std::vector<Entry> entries_;
};

}    // namespace se1p

#endif

// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_SETTINGS_H
#define SE1P_SETTINGS_H

#include <array>
#include <memory>
#include <optional>
#include <tuple>
#include <vector>

namespace se1p {

template <class Real> class BasicGridder;
using Gridder = BasicGridder<double>;
class Window;

enum class Method {
  mesh,     ///< Spectral Ewald
  direct    ///< the sum over all pairs, for one period or none
};

enum class WindowKind {
  kaiser,
  gaussian,    ///< the paper's
  spline       ///< fitted to the grid; it leaves the supports above 6 to the Kaiser window
};

/// How 1 / r is split into a real-space part and a smooth one.
enum class Split {
  gaussian,    ///< the real-space part is erfc(xi r) / r
  prolate      ///< it needs a shorter cutoff or a coarser grid; see Solver::real_space
};

constexpr int min_support = 2;
constexpr int max_support(WindowKind kind) { return kind == WindowKind::gaussian ? 32 : 16; }

/// The paper's fixed padding: s_0 for the zero mode, s_l for the next n_l modes, none above.
struct Upsampling {
  double zero_mode = 0.0;
  double low_modes = 0.0;
  int low_mode_count = 0;

  bool valid() const { return zero_mode >= 1.0 && low_modes >= 1.0 && low_mode_count >= 0; }

  auto tied() const { return std::tie(zero_mode, low_modes, low_mode_count); }
  bool operator==(const Upsampling &other) const { return tied() == other.tied(); }
};

/// A grid that the caller has chosen.
struct FixedGrid {
  std::array<int, 3> points{};        ///< along the periodic axes
  std::array<double, 3> spacing{};    ///< along the open axes

  bool operator==(const FixedGrid &other) const
  {
    return points == other.points && spacing == other.spacing;
  }
};

/// The caller's own real-space force, for the solver to measure on the actual pairs.
class PairError {
 public:
  virtual ~PairError() = default;

  /// For each squared distance, which is above zero and below the cutoff's: the caller's force
  /// between unit charges less the exact one, over the distance. It is called from one thread.
  virtual std::vector<double> at(double xi, const std::vector<double> &r2) const = 0;
};

/// A liquid that the charges are expected to grow into. Allowing for it saves changes of xi.
struct Filling {
  double number_density = 0.0;
  double mean_square_charge = 0.0;
};

using GridderFactory = std::unique_ptr<Gridder> (*)(const Window &window, int threads);

/// What the caller asks for. A zero or an empty value leaves that choice to the solver.
struct Settings {
  double cutoff = 0.0;       ///< of the real-space sum; required
  double tolerance = 0.0;    ///< rms force error of the whole sum over the charges; required
  double radius = 1.0;    ///< with one period, a line of charge has zero potential at this distance
  Method method = Method::mesh;
  /// The prolate split is for the mesh with its own padding. Its bandwidth is 2 (xi cutoff)^2.
  Split split = Split::gaussian;
  double xi = 0.0;    ///< the Ewald splitting parameter

  WindowKind window = WindowKind::spline;
  int support = 0;    ///< grid points across the window
  std::optional<FixedGrid> grid;
  std::optional<Upsampling> upsampling;
  double max_points = 4.0e8;    ///< larger grids are refused
  /// Lets the grid be in single precision while the measured error allows it. The fields are then
  /// linear in the charges only to about 1e-7.
  bool single_precision = false;

  const PairError *pair_error = nullptr;    ///< not owned; set on all ranks or on none
  double pair_rounding = 0.0;    ///< a further rms force error of the caller's, to allow for
  Filling filling;
  int threads = 1;
  GridderFactory gridder = nullptr;    ///< the back end that spreads and gathers; default SIMD

  auto tied() const
  {
    return std::tie(cutoff, tolerance, radius, method, split, xi, window, support, grid, upsampling,
                    max_points, single_precision, pair_error, pair_rounding, filling.number_density,
                    filling.mean_square_charge, threads, gridder);
  }
  bool operator==(const Settings &other) const { return tied() == other.tied(); }
};

}    // namespace se1p

#endif

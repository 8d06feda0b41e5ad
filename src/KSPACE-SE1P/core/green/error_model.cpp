// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/green/error_model.h"
#include "core/search/cell_geometry.h"

#include <algorithm>

namespace se1p {
namespace {

/// A charge feels the errors of its own sheet and of those next to it, which count as this many.
constexpr double sheets_in_phase = 1.5;

constexpr int nodes_an_axis = 10;
constexpr int aliases = 4;      ///< on each side
constexpr int harmonics = 2;    ///< of the self-force

/// A quadrature node for the integral of dk / 2 pi along one axis. With U the window's transform
/// and k_m = k + 2 pi m / h, the sums run over m != 0.
struct Node {
  double weight = 0.0;
  double k2 = 0.0;
  double damping = 0.0;                    ///< of the splitting
  double alias = 0.0;                      ///< sum of U(k_m)^2 / U(k)^2
  double alias_slope = 0.0;                ///< sum of k_m^2 U(k_m)^2 / U(k)^2
  std::array<double, harmonics> self{};    ///< (U(k_m) + U(k_-m)) / U(k)
  double lost_k2 = 0.0;                    ///< of the nearest wavenumber beyond the grid's
  double lost_damping2 = 0.0;              ///< squared damping of the nearest two
};

Node make_node(double k, double weight, const Splitting &splitting, const WindowShape &window,
               double spacing)
{
  const auto damping = [&](double wavenumber) { return splitting.damping(square(wavenumber)); };
  const double step = two_pi / spacing;
  const double own = window.transform(k * spacing);
  Node node{weight, k * k, damping(k)};
  for (int m = -aliases; m <= aliases; ++m) {
    if (m == 0) continue;
    const double ratio = window.transform((k + m * step) * spacing) / own;
    node.alias += square(ratio);
    node.alias_slope += square(ratio * (k + m * step));
    if (std::abs(m) <= harmonics) node.self[std::abs(m) - 1] += ratio;
  }
  const double cut = 0.3 * window.step_at_edge() / own;
  node.alias += square(cut);
  node.alias_slope += square(cut * step);
  node.lost_k2 = square(step - k);
  node.lost_damping2 = square(damping(step - k)) + square(damping(step + k));
  return node;
}

/// Nodes for k >= 0. A period with fewer than `few` modes is summed over them, as the solver does.
/// An open axis has a period of zero.
std::vector<Node> make_nodes(const Splitting &splitting, const WindowShape &window, double spacing,
                             double period = 0.0, int few = nodes_an_axis)
{
  const double last = std::min(pi / spacing, splitting.band());
  const double modes = last * period / two_pi + 1.0e-9;
  std::vector<Node> nodes;
  if (period > 0.0 && modes < few) {
    for (int m = 0; m <= static_cast<int>(modes); ++m) {
      const bool single =
          m == 0 || std::abs(2.0 * m * spacing / period - 1.0) < 1.0e-9;    // has no -k
      nodes.push_back(make_node(two_pi * m / period, (single ? 1.0 : 2.0) / period, splitting,
                                window, spacing));
    }
  } else {
    const double step = last / nodes_an_axis;
    for (int i = 0; i < nodes_an_axis; ++i)
      nodes.push_back(make_node((i + 0.5) * step, step / pi, splitting, window, spacing));
  }
  return nodes;
}

/// The squared error of the pair force at one wavevector, over the squared potential there.
double aliased_share(const Node &x, const Node &y, const Node &z)
{
  // With S the product of (1 + alias): S^2 sum (k^2 + alias_slope) / (1 + alias) - k^2, arranged so
  // that nothing cancels.
  const double excess = x.alias + (1.0 + x.alias) * (y.alias + (1.0 + y.alias) * z.alias);
  double share = excess * (x.k2 + y.k2 + z.k2);
  for (const Node *node : {&x, &y, &z})
    share += (1.0 + excess) *
        (node->k2 * (excess - node->alias) + (1.0 + excess) * node->alias_slope) /
        (1.0 + node->alias);
  return share;
}

}    // namespace

double typical_force(const DensityMoments &moments, double xi)
{
  return std::sqrt(moments.near / xi + moments.fourth_power * square(xi * xi) +
                   moments.sheet * square(two_pi));
}

double uncorrelated_force(const DensityMoments &moments, double xi)
{
  return std::sqrt(10.0 * xi * moments.near);
}

double sheet_cutoff_error(const DensityMoments &moments, const Splitting &splitting, double cutoff)
{
  // The prolate split drops a force that changes its sign, and a sheet's lattice may do so in step.
  const Prolate *prolate = splitting.prolate();
  return sheets_in_phase * two_pi * std::sqrt(moments.sheet) *
      (prolate ? prolate->tail().on_sheet : std::erfc(splitting.xi() * cutoff));
}

double expected_cutoff_error(const DensityMoments &moments, const Splitting &splitting,
                             double cutoff)
{
  // The Gaussian's squared force falls by e over 1 / (4 xi^2 r_c): this is Kolafa and Perram's
  // estimate.
  const Prolate *prolate = splitting.prolate();
  const double active_volume = prolate ? std::pow(cutoff, 3) * prolate->tail().squares *
          square(far_tail_factor / prolate->tail().force)
                                       : pi * cutoff / square(splitting.xi());
  // The forces of a shell cancel in part, and add up to at most about those of three neighbours.
  const double shell = std::min(2.0 * moments.lattice, 9.0 * moments.fourth_power);
  // The prolate split's force is large only just beyond the cutoff, so there a shell comes on top.
  const double around = moments.shell * active_volume;
  return std::hypot(
      splitting.largest_dropped_force(cutoff) *
          std::sqrt((prolate ? around + shell : std::max(around, shell)) + moments.lone_pair),
      sheet_cutoff_error(moments, splitting, cutoff));
}

double sheet_mesh_error(const Splitting &splitting, const WindowShape &window, const Vec3 &spacing,
                        const DensityMoments &moments)
{
  if (moments.sheet == 0.0) return 0.0;
  // A smooth sheet has only the wavevectors along its normal, and their errors are taken to be in
  // phase. Its lattice may also have the shortest wavelength of the grid, which only one offset
  // resolves.
  const double widest = *std::max_element(spacing.begin(), spacing.end());
  double field = 16.0 * splitting.xi() * widest / root_pi * splitting.damping(square(pi / widest));
  for (const Node &node : make_nodes(splitting, window, widest))
    field += node.weight * 4.0 * pi *
        (node.damping * (std::sqrt(node.alias_slope) + std::sqrt(node.k2 * node.alias)) / node.k2 +
         std::sqrt(node.lost_damping2 / node.lost_k2));
  return sheets_in_phase * std::sqrt(moments.sheet) * field;
}

double tight_plane_error(const WindowShape &window, const DensityMoments &moments)
{
  if (moments.sheet == 0.0) return 0.0;
  // The outermost weight of one window meets the slope of the other's, two spacings too near.
  const auto weight = static_cast<double>(window.value(0.5L * window.support - 1.0L));
  return 4.0 * pi * std::sqrt(moments.sheet) * window.support * square(weight);
}

double expected_mesh_error(const Splitting &splitting, const WindowShape &window,
                           const Vec3 &spacing, const UnitCell &cell, const DensityMoments &moments)
{
  const auto along = [&](int axis, int few = nodes_an_axis) {
    return make_nodes(splitting, window, spacing[axis], edge_length(cell, axis), few);
  };
  const auto xs = along(0);
  const auto are_alike = [&](int a, int b) {
    return spacing[a] == spacing[b] && edge_length(cell, a) == edge_length(cell, b);
  };
  const auto ys = are_alike(0, 1) ? xs : along(1);
  const auto zs = cell.periods() == 1 ? along(2, 2 * nodes_an_axis)
      : are_alike(1, 2)               ? ys
                                      : along(2);

  // Only the Gaussian is a product over the axes.
  const bool is_product = !splitting.prolate();
  double pair = 0.0;
  std::array<Vec3, harmonics> self{};
  for (const Node &x : xs)
    for (const Node &y : ys)
      for (const Node &z : zs) {
        const std::array<const Node *, 3> nodes{&x, &y, &z};
        const double weight = x.weight * y.weight * z.weight;
        const double k2 = x.k2 + y.k2 + z.k2;
        const double damping =
            is_product ? x.damping * y.damping * z.damping : splitting.damping(k2);
        if (damping == 0.0) continue;
        const double potential = k2 > 0.0 ? 4.0 * pi * damping / k2 : 0.0;
        pair += weight * square(potential) * aliased_share(x, y, z);
        for (int axis = 0; axis < 3; ++axis) {
          const Node &node = *nodes[axis];
          const double others = nodes[(axis + 1) % 3]->damping * nodes[(axis + 2) % 3]->damping;
          const double lost_k2 = k2 - node.k2 + node.lost_k2;
          const double lost =
              is_product ? square(others) * node.lost_damping2 : square(splitting.damping(lost_k2));
          pair += weight * square(4.0 * pi) * lost / lost_k2;
          for (int m = 0; m < harmonics; ++m) self[m][axis] += weight * potential * node.self[m];
        }
      }

  double self_force2 = 0.0;
  for (int m = 0; m < harmonics; ++m)
    for (int axis = 0; axis < 3; ++axis)
      self_force2 += 0.5 * square(two_pi * (m + 1) / spacing[axis] * self[m][axis]);
  return std::sqrt(moments.near * pair + moments.fourth_power * self_force2 +
                   square(sheet_mesh_error(splitting, window, spacing, moments)));
}

}    // namespace se1p

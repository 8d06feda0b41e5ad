// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/tuning/cost_model.h"

#include "core/gaps/link_levels.h"
#include "core/mesh/layout/process_grid_search.h"

#include <algorithm>

namespace se1p {
namespace {

/// Copying a charge into its body's list, and its field back.
constexpr double sorting_cost = 12.0;

/// The calls and messages of one more grid.
constexpr double body_overhead = 1.0e4;

/// What single precision leaves of the cost of spreading and gathering.
constexpr double single_gridding = 0.65;

/// A narrow window works on copies of the layers of cells. This is for one value of a copy.
constexpr double layer_copy_cost = 0.875;

/// Where charges are sparse, only their windows are copied.
double copies_cost(const Parameters &parameters, const Vec3 &points, double charges)
{
  const WindowShape &window = parameters.window;
  if (!window.narrow()) return 0.0;
  double cells = parameters.is_open(2) ? 0.5 * points[2] : points[2];
  for (int axis = 0; axis < 2; ++axis)
    cells *= points[axis] - (parameters.is_open(axis) ? window.support - 1 : 0);
  return (parameters.single_precision ? single_gridding : 1.0) * layer_copy_cost *
      window.row_values() *
      std::min(cells / window.layer_cells(), 0.3 * square(window.support) * charges);
}

double line_pair_cost(int modes) { return modes == 1 ? 3.5 : 4.0 + 6.0 * blocks_of(modes); }

/// The proxies of one body at each level, and what it costs to make those that are used.
struct ProxyCosts {
  /// To pass all the lines once.
  struct Level {
    double one_line = 0.0;     ///< with one other line
    double all_lines = 0.0;    ///< with as many others
  };

  const Level &seen_from(const Bounds &other)
  {
    const int index = level_of(gap_between(bounds, other), parameters.xi);
    Level &level = levels[index];
    if (level.one_line > 0.0) return level;
    const Vec3 points = points_of(parameters, bounds);
    for (const ModeSet &set : mode_sets_of(bounds, index, parameters, period)) {
      level.one_line += set.lines() * line_pair_cost(set.modes);
      level.all_lines += square(set.lines()) * line_pair_cost(set.modes);
      making += 2.2 * blocks_of(set.modes) * points[0] *
          (points[1] * (set.nodes[1] + 12.0) + set.lines());
    }
    return level;
  }

  const Parameters &parameters;
  const Bounds &bounds;
  double period;
  std::array<Level, level_count> levels{};
  double making = 0.0;
};

/// The sum of all strays among themselves, as if each pair were at half their rms distance.
double strays_cost(const Parameters &parameters, const std::vector<ChargeBox> &strays,
                   double period, double max_points)
{
  double count = 0.0, charged = 0.0, spread = 0.0;
  std::array<double, 2> centre{};
  for (const ChargeBox &box : strays) {
    count += box.count;
    charged += box.charged();
    for (int axis = 0; axis < 2; ++axis) centre[axis] += box.count * box.bounds.middle(axis);
  }
  if (count == 0.0) return 0.0;
  if (count * charged > max_points) return Bounds::far;
  for (const ChargeBox &box : strays)
    for (int axis = 0; axis < 2; ++axis)
      spread += box.count * square(box.bounds.middle(axis) - centre[axis] / count);
  const auto cost_at = [&](double rho2) {
    return line_pair_cost(
        modes_within(square(parameters.xi) * rho2, parameters.xi, parameters.link_decay, period));
  };
  return count * (charged * cost_at(0.5 * spread / count) + 8.0 * cost_at(0.0));
}

double droplet_links_cost(const ChargeBox &body, const std::vector<ChargeBox> &strays)
{
  constexpr double far_pair_cost = 3.0, stray_pair_cost = 10.0;
  double count = 0.0;
  for (const ChargeBox &box : strays) count += box.count;
  return body.count * (sorting_cost + count * far_pair_cost) + square(count) * stray_pair_cost;
}

double slab_links_cost(const Parameters &parameters, const UnitCell &cell,
                       const std::vector<ChargeBox> &layers)
{
  constexpr double uniform_wave_cost = 10.0, wave_cost = 70.0;
  double total = 0.0;
  for (const ChargeBox &layer : layers) {
    total += sorting_cost * layer.count + body_overhead;
    std::array<double, 2> gaps{Bounds::far, Bounds::far};
    for (const ChargeBox &other : layers) {
      if (&other == &layer || other.bounds.empty() || layer.bounds.empty()) continue;
      double &gap = gaps[other.bounds.low[0] > layer.bounds.low[0]];
      gap = std::min(gap,
                     std::max(other.bounds.low[0] - layer.bounds.high[0],
                              layer.bounds.low[0] - other.bounds.high[0]));
    }
    for (const double gap : gaps) {
      if (gap < SlabLinks::least_gap(parameters.xi)) return Bounds::far;
      if (gap == Bounds::far) continue;
      // The waves that reach a charge, in the mean over the layer's depth.
      const double waves = cell_measure(cell) * square(parameters.link_decay) /
          (8.0 * pi * gap * (gap + layer.bounds.width(0)));
      total += layer.count * (uniform_wave_cost + wave_cost * waves);
    }
  }
  return total;
}

}    // namespace

double pairs_cost(double neighbours, double reach, PairKernel kernel)
{
  if (kernel == PairKernel::stock) return 2.5 * neighbours;
  // A cluster and the buffer widen the sphere by nearly one spacing of the charges.
  const double listed = 0.5 * std::pow(std::cbrt(neighbours) + 1.45, 3);
  // In the units of the mesh's model, which is for warm caches. By measured steps, the factor is
  // between 0.75 and 1.3 on different processors.
  const double lane = 0.6 + 0.08 * reach;
  return listed * (kernel == PairKernel::mixed ? 0.2 + 0.75 * lane : 0.3 + 2.0 * lane);
}

double charge_cost(int support, bool single_precision)
{
  const double vectors = support > 4 ? std::ceil(support / 8.0) : single_precision ? 0.8 : 0.5;
  return (single_precision ? single_gridding : 1.0) * (30.0 + 2.2 * support * support * vectors);
}

double CostModel::grid(const Vec3 &points) const
{
  const double volume = points[0] * points[1] * points[2];
  if (!within_limit(points, max_points)) return 1.0e6 * std::max(volume, max_points);

  const Grid grid{{}, checked_points(points, max_points)};
  double total = points[0] * points[1] * axial_cost(grid.points[2], parameters.single_precision);
  const int stride = 1 + grid.modes() / 32;
  for (int mode = 0; mode < grid.modes(); mode += stride)
    total += std::min(stride, grid.modes() - mode) *
        plane_cost(plane_of_mode(mode, parameters, grid, cell), grid);
  return total;
}

double CostModel::body(const ChargeBox &box) const
{
  const Vec3 points = points_of(parameters, box.bounds);
  return box.count * charge_cost(parameters.window.support, parameters.single_precision) +
      copies_cost(parameters, points, box.count) + grid(points);
}

double CostModel::sharing(const Bounds &bounds, const Vec3 &blocks, int ranks) const
{
  // Each value is cleared, spread to, gathered from, and read and written by another core.
  constexpr double brick_value_cost = 6.0;
  const Vec3 points = points_of(parameters, bounds);
  if (ranks == 1 || !within_limit(points, max_points)) return 0.0;
  double alone = 1.0, together = 1.0;
  for (int axis = 0; axis < 3; ++axis) {
    const double overlap = parameters.window.support + 2.0;
    alone *= points[axis] + overlap;
    together *= points[axis] + overlap * blocks[axis];
  }

  // This does not ask where the ranks are, since the parameters must not depend on that.
  constexpr int ranks_of_a_node = 128;
  const Grid grid{{}, checked_points(points, max_points)};
  const Planes planes(parameters, grid, cell);
  const double transforms =
      ranks * choose_process_grid(grid, planes, ranks, ranks <= ranks_of_a_node).time -
      choose_process_grid(grid, planes, 1, true).time;
  return brick_value_cost * (together - alone) + std::max(transforms, 0.0);
}

double CostModel::bodies(const std::vector<ChargeBox> &boxes) const
{
  double total = 0.0;
  for (const ChargeBox &box : boxes) total += body(box);
  return total;
}

double CostModel::links(const std::vector<ChargeBox> &bodies,
                        const std::vector<ChargeBox> &strays) const
{
  if (bodies.size() == 1 && strays.empty()) return 0.0;
  if (cell.periods() == 0 && bodies.size() == 1) return droplet_links_cost(bodies[0], strays);
  if (cell.periods() == 2 && strays.empty()) return slab_links_cost(parameters, cell, bodies);
  if (cell.periods() != 1) return Bounds::far;
  const double period = cell.period();
  double total = strays_cost(parameters, strays, period, max_points);
  for (const ChargeBox &body : bodies) {
    ProxyCosts proxies{parameters, body.bounds, period};
    for (const ChargeBox &stray : strays)
      total += stray.count * proxies.seen_from(stray.bounds).one_line;
    // A pair of bodies costs the product of their lines; the mean of the squares stands for it.
    for (const ChargeBox &other : bodies)
      if (&other != &body) total += proxies.seen_from(other.bounds).all_lines;
    total += proxies.making + sorting_cost * body.count + body_overhead;
  }
  return total;
}

double grids_cost(const LinkedMeshes &meshes, double max_points)
{
  const Parameters &p = meshes.parameters();
  double total = 0.0;
  for (std::size_t body = 0; body < meshes.grids().size(); ++body) {
    const auto &[x, y, z] = meshes.grids()[body].points;
    total += meshes.members()[body].count * charge_cost(p.window.support, p.single_precision) +
        CostModel{p, meshes.cell(), max_points}.grid({1.0 * x, 1.0 * y, 1.0 * z});
  }
  return total;
}

double links_cost(const LinkedMeshes &meshes, double max_points)
{
  // The proxies of a tube stand for all that a grid can hold.
  return CostModel{meshes.parameters(), meshes.cell(), max_points}.links(
      meshes.cell().periods() == 1 ? meshes.held() : meshes.members(), meshes.strays());
}

}    // namespace se1p

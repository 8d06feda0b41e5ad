// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/control/mesh_sum.h"

#include "core/gaps/link_levels.h"
#include "core/math/text.h"

namespace se1p {
namespace {

/// A body that has grown or shrunk by this factor in its points gets new parameters. That moves
/// the lattice, so it should take more than a few molecules that come or go.
constexpr double new_shape = 4.0;

/// A grid with this many times the points that its body needs is fitted again, in a while.
constexpr double size_factor = 2.0;
constexpr int patience = 50;

/// While grids are being changed anyway, one is kept up to this many times the points it needs.
constexpr double spare_points = 1.3;

/// The charges are grouped again when the links have grown by this share of the cost, and after so
/// many evaluations if they have changed at all.
constexpr double link_growth = 0.04;
constexpr int review_interval = 500;

/// In cutoffs: 100 micrometres for the usual one.
constexpr double widest_span = 1.0e5;

/// The points of a grid, with `extra` ones along the open x and y.
double size_for(const Parameters &parameters, const Bounds &bounds, double extra = 0.0)
{
  Vec3 points = points_of(parameters, bounds);
  for (int axis = 0; axis < 2 && parameters.is_open(axis); ++axis) points[axis] += extra;
  return points[0] * points[1] * points[2];
}

}    // namespace

void check_span(const GlobalTotals &totals, const Settings &settings)
{
  double span = 0.0;
  for (int axis = 0; axis < totals.cell.open_axes(); ++axis)
    span = std::max(span, totals.bounds.width(axis));
  if (settings.method == Method::mesh && span > widest_span * settings.cutoff)
    throw Error(text("The charges span ", open_span(totals.bounds, totals.cell.open_axes()),
                     " across the open axes, more than ", widest_span,
                     " cutoffs: an atom flew away; check for overlapping atoms and the time step, "
                     "or remove what has evaporated"));
}

MeshSum::MeshSum(const Communicator &comm, const Settings &settings, const Parameters &parameters,
                 const Grouping &grouping, const UnitCell &cell) :
    comm_(comm),
    settings_(settings), parameters_(parameters), cell_(cell),
    size_(size_for(parameters, grouping.bodies[0].bounds)), dense_parts_(grouping.dense_parts),
    compact_cost_(CostModel{parameters, cell, settings.max_points}.bodies(dense_parts_))
{
  for (const ChargeBox &body : grouping.bodies)
    grids_.push_back(fit_grid(parameters, body.bounds, settings.max_points));
  check_planes(parameters, grids_[0], cell, settings.max_points);
}

void MeshSum::sort(const Charges &charges, const GlobalTotals &totals)
{
  const bool is_new = !meshes_;
  if (is_new)
    meshes_.emplace(comm_, parameters_, grids_, cell_, settings_.threads,
                    settings_.gridder ? settings_.gridder : make_simd_gridder, true);
  meshes_->sort(charges, totals);
  link_cost_ = links_cost(*meshes_, settings_.max_points);
  if (is_new) grid_cost_ = grids_cost(*meshes_, settings_.max_points);
}

void MeshSum::place(const Charges &charges, const GlobalTotals &totals)
{
  sort(charges, totals);
  accepted_link_cost_ = link_cost_;
  meshes_->place(charges);
}

bool MeshSum::follow(const Charges &charges, const GlobalTotals &totals, bool patient)
{
  if (!meshes_ || !suits(totals.cell)) return false;
  // In a slab or a droplet, a single grid rather grows than leaves a charge out.
  const bool has_links =
      padding_is_adaptive(settings_) && (cell_.periods() == 1 || meshes_->linked());
  if (!has_links && !grid_holds(grids_[0], parameters_, totals.bounds))
    return regroup(charges, totals);

  const double before = link_cost_;
  sort(charges, totals);
  since_grouping_ = std::min(since_grouping_ + 1, review_interval);
  oversized_evaluations_ = oversized() ? oversized_evaluations_ + 1 : 0;
  // What the links hold is freed with the same patience.
  idle_evaluations_ = link_cost_ == 0.0 ? std::min(idle_evaluations_ + 1, patience) : 0;
  if (idle_evaluations_ == patience) meshes_->release_links();
  if (oversized_evaluations_ >= (patient ? patience : 1) ||
      link_cost_ > accepted_link_cost_ + link_growth * grid_cost_ ||
      (link_cost_ != before && since_grouping_ == review_interval))
    return regroup(charges, totals);
  meshes_->place(charges);
  return true;
}

bool MeshSum::oversized() const
{
  for (std::size_t body = 0; body < grids_.size(); ++body) {
    const ChargeBox &members = meshes_->members()[body];
    if (members.bounds.empty() ||
        grids_[body].size() > size_factor * size_for(parameters_, members.bounds, 1.0))
      return true;
  }
  return false;
}

bool MeshSum::regroup(const Charges &charges, const GlobalTotals &totals)
{
  if (!padding_is_adaptive(settings_)) return false;
  const Grouping grouping =
      group_charges(comm_, charges, totals, {parameters_, totals.cell, settings_.max_points});
  const double growth = size_for(parameters_, grouping.bodies[0].bounds) / size_;
  // In a vapour the largest body comes and goes, and its grid is a small part of the cost.
  const bool holds_most = grouping.bodies[0].count > 0.5 * totals.count;
  if (growth > new_shape || (holds_most && growth * new_shape < 1.0)) return false;

  std::vector<Grid> grids;
  for (const ChargeBox &body : grouping.bodies) {
    const std::optional<Grid> grid = grid_for(body.bounds);
    if (!grid) return false;
    grids.push_back(*grid);
  }
  if (grids != grids_) release();
  grids_ = grids;
  dense_parts_ = grouping.dense_parts;
  compact_cost_ = CostModel{parameters_, cell_, settings_.max_points}.bodies(dense_parts_);
  since_grouping_ = oversized_evaluations_ = 0;
  place(charges, totals);
  grid_cost_ = grids_cost(*meshes_, settings_.max_points);
  return true;
}

/// The nearest grid, extended if need be; or a tight one on its lattice if that is much smaller.
std::optional<Grid> MeshSum::grid_for(const Bounds &bounds) const
{
  const auto distance = [&](const Grid &grid) {
    const Bounds held = held_bounds(grid, parameters_);
    return std::hypot(held.middle(0) - bounds.middle(0),
                      parameters_.is_open(1) ? held.middle(1) - bounds.middle(1) : 0.0);
  };
  const Grid &nearest =
      *std::min_element(grids_.begin(), grids_.end(),
                        [&](const Grid &a, const Grid &b) { return distance(a) < distance(b); });
  std::optional<Grid> grid = move_grid(nearest, parameters_, bounds, settings_.max_points);
  const std::optional<Grid> extended =
      move_grid(nearest, parameters_, bounds, settings_.max_points, true);
  if (grid && extended && extended->size() <= spare_points * grid->size()) grid = extended;
  return grid && grid_holds(*grid, parameters_, bounds) &&
          held_bounds(*grid, parameters_).holds(bounds)
      ? grid
      : std::nullopt;
}

}    // namespace se1p

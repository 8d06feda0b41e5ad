// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/analysis/potential_map.h"
#include "core/control/refinement.h"
#include "core/green/splitting.h"

#include "core/math/text.h"
#include "core/tuning/axis_grouping.h"
#include "core/tuning/mesh_parameters.h"

namespace se1p {
namespace {

/// The error is measured again after so many samples, or when the sum of q^2 has doubled.
constexpr int plan_lifetime = 2000;

/// Usual for xi times the spacing of the mesh, and the most points that it may then have.
constexpr double usual_spacing = 0.45, most_mesh_points = 5.0e7;

Bounds widened(Bounds bounds, double room)
{
  for (int axis = 0; axis < 3; ++axis) {
    bounds.low[axis] -= room;
    bounds.high[axis] += room;
  }
  return bounds;
}

/// A coarse lattice over the part of the map that is nearest to `bounds` along the open axes.
MapPoints test_points(const MapPoints &map, const Bounds &bounds, const UnitCell &cell)
{
  constexpr int most_points = 19;
  const Bounds whole = map.bounds();
  MapPoints points;
  points.cell_axes = map.cell_axes;
  for (int axis = 0; axis < 3; ++axis) {
    const int of_cell = map.cell_axes[axis];
    const Bounds part = cell.is_periodic(of_cell) ? map.in_cell_order(whole) : bounds;
    const auto within = [&](double x) { return std::clamp(x, whole.low[axis], whole.high[axis]); };
    points.count[axis] = most_points;
    points.origin[axis] = within(part.low[of_cell]);
    points.step[axis] = (within(part.high[of_cell]) - points.origin[axis]) / (most_points - 1);
  }
  return points;
}

/// Lays out meshes for one sample, and finds the one that is just accurate enough.
class MapPlanner {
 public:
  struct Trial {
    std::unique_ptr<SampleMesh> mesh;
    std::vector<double> values;
  };

  MapPlanner(const Communicator &comm, const MapPoints &points, double xi, const Request &request,
             const Charges &charges, const GlobalTotals &totals) :
      comm_(comm),
      points_(points), xi_(xi), request_(request), charges_(charges), totals_(totals),
      moments_(moments_within(totals.bounds))
  {
    const Parameters typical = typical_parameters(moments_, xi, first_target(), totals.cell);
    const CostModel cost{typical, totals.cell, settings_.max_points};
    const Grouping grouping = totals.cell.periods() == 1
        ? group_charges(comm, charges, totals, cost)
        : single_body(comm, charges, totals, cost);
    densest_ = grouping.dense_parts[0].bounds;
    moments_ = moments_within(densest_);
    share_grids(grouping.bodies, cost);
  }

  /// The error of a potential is about that of the field over the mesh's wavenumber, some 10 xi.
  double first_target() const
  {
    return 0.5 * request_.potential_error * xi_ * std::sqrt(totals_.mean_square());
  }

  /// `target` is the rms force error that the parameters are for.
  Trial trial_at(double target) const
  {
    GlobalTotals first_body = totals_;
    first_body.bounds = bodies_[0];
    Trial trial{std::make_unique<SampleMesh>(
                    comm_, choose_parameters(settings_, first_body, moments_, xi_, target), bodies_,
                    totals_.cell, request_),
                {}};
    trial.mesh->suits(charges_, totals_);
    trial.mesh->add(charges_, totals_);
    for (const Bounds &bounds : {map_bounds(), densest_}) {
      const MapPoints points = test_points(points_, bounds, totals_.cell);
      MapValues values(comm_, points);
      trial.mesh->add_to(points, 1.0, values);
      trial.values.insert(trial.values.end(), values.lattice.begin(), values.lattice.end());
    }
    return trial;
  }

  double difference(const Trial &a, const Trial &b) const
  {
    double largest = 0.0;
    for (std::size_t n = 0; n < a.values.size(); ++n)
      largest = std::max(largest,
                         with_rounding(std::abs(a.values[n] - b.values[n]), std::abs(a.values[n])));
    comm_.max(&largest, 1);
    return largest / request_.potential_error;
  }

 private:
  Bounds map_bounds() const { return points_.in_cell_order(points_.bounds()); }

  DensityMoments moments_within(const Bounds &bounds) const
  {
    const double density = totals_.square_sum / volume_around(totals_.cell, bounds, 1.0 / xi_);
    return {totals_.mean_square() * density, 0.0, square(totals_.mean_square()), 0.0};
  }

  /// The map's grid takes in each body for which that is cheaper than a grid of its own.
  void share_grids(const std::vector<ChargeBox> &bodies, const CostModel &cost)
  {
    bodies_ = {map_bounds()};
    for (const ChargeBox &body : bodies) {
      const std::vector<ChargeBox> apart{{bodies_[0], 0.0}, {widened(body.bounds, 0.5 / xi_), 0.0}};
      ChargeBox both = apart[0];
      both.add(apart[1]);
      if (cost.body(both) <= cost.bodies(apart) + cost.links(apart, {}))
        bodies_[0] = both.bounds;
      else
        bodies_.push_back(apart[1].bounds);
    }
  }

  const Communicator &comm_;
  const MapPoints &points_;
  double xi_;
  const Request &request_;
  const Charges &charges_;
  const GlobalTotals &totals_;
  Settings settings_;
  DensityMoments moments_;
  Bounds densest_;
  std::vector<Bounds> bodies_;
};

const MapPoints &within_reach(const MapPoints &points, double xi, const UnitCell &cell)
{
  const Bounds bounds = points.in_cell_order(points.bounds());
  const auto side = [xi](double length) { return std::ceil(length * xi / usual_spacing); };
  constexpr double window = 8.0;
  Vec3 mesh{};
  for (int axis = 0; axis < 3; ++axis)
    mesh[axis] =
        cell.is_periodic(axis) ? side(edge_length(cell, axis)) : side(bounds.width(axis)) + window;
  if (!within_limit(mesh, most_mesh_points))
    throw Error(text("Charges of width ", xi_of_width(xi), " need a mesh of about ", mesh[0], " x ",
                     mesh[1], " x ", mesh[2], " points, over the limit of ", most_mesh_points,
                     ": raise smooth, or map a smaller region"));
  return points;
}

}    // namespace

PotentialMap::PotentialMap(MPI_Comm comm, const MapPoints &points, double sigma,
                           const UnitCell &cell) :
    comm_(comm),
    points_(points), xi_(xi_of_width(sigma)), mean_(comm_, within_reach(points, xi_, cell))
{
}

void PotentialMap::ask(const Request &request)
{
  if (request == request_) return;
  drain();
  mesh_.reset();
  request_ = request;
}

void PotentialMap::add(const Charges &charges, const UnitCell &cell)
{
  const GlobalTotals totals = global_totals(comm_, charges, cell, request_.threads);
  if (totals.count > 0.0) {
    if (mesh_ && ++since_plan_ < plan_lifetime && totals.square_sum < 2.0 * planned_squares_ &&
        mesh_->suits(charges, totals))
      mesh_->add(charges, totals);
    else
      plan(charges, totals);
  }
  ++samples_;
}

/// The new mesh holds this sample.
void PotentialMap::plan(const Charges &charges, const GlobalTotals &totals)
{
  drain();
  mesh_.reset();
  using Trial = MapPlanner::Trial;
  const MapPlanner planner(comm_, points_, xi_, request_, charges, totals);
  Trial trial = planner.trial_at(planner.first_target());
  excess_ = refine_against_finer(
      trial, planner.first_target(), [&](double target) { return planner.trial_at(target); },
      [&](const Trial &a, const Trial &b) { return planner.difference(a, b); });
  mesh_ = std::move(trial.mesh);
  planned_squares_ = totals.square_sum;
  since_plan_ = 0;
}

void PotentialMap::drain()
{
  if (drained_ == samples_) return;
  const double weight = 1.0 / static_cast<double>(samples_);
  mean_.scale(weight * static_cast<double>(drained_));
  drained_ = samples_;
  if (!mesh_) return;
  mesh_->add_to(points_, weight, mean_);
  mesh_->clear();
}

const MapValues &PotentialMap::mean()
{
  drain();
  const Range own = mean_.slab[2];
  std::fill(mean_.layers.begin(), mean_.layers.end(), 0.0);
  for (std::size_t n = 0; n < mean_.lattice.size(); ++n)
    mean_.layers[own.begin + n % own.size()] +=
        mean_.lattice[n] / (1.0 * points_.count[0] * points_.count[1]);
  comm_.sum(mean_.layers.data(), mean_.layers.size());
  return mean_;
}

void PotentialMap::clear()
{
  if (mesh_) mesh_->clear();
  mean_.scale(0.0);
  samples_ = drained_ = 0;
}

std::size_t PotentialMap::memory_bytes() const
{
  return bytes_of(mean_.lattice, mean_.rings, mean_.layers, mesh_);
}

}    // namespace se1p

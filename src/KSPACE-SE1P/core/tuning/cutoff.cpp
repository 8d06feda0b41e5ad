// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/tuning/cutoff.h"
#include "core/tuning/fixed_settings.h"

#include "core/tuning/budget.h"
#include "core/tuning/grouping.h"
#include "core/tuning/mesh_parameters.h"

#include <algorithm>

namespace se1p {
namespace {

constexpr int steps_an_octave = 10, most_octaves = 12;
/// What a step costs whatever the cutoff, and what an image of a charge does, in nanoseconds.
constexpr double step_overhead = 1.0e5, image_cost = 15.0;
/// A cutoff beyond the caller's needs more ghosts of all its atoms, so it must gain this much.
constexpr double gain_of_longer = 1.15;

struct Costs {
  double pairs, mesh;
};

/// Into how many blocks of equal sides so many ranks cut a box along each axis. An axis that is
/// shorter than those sides is not cut.
Vec3 blocks_for(const Vec3 &widths, int ranks)
{
  const auto blocks_at = [&](double per_side) {
    return Vec3{std::max(widths[0] * per_side, 1.0), std::max(widths[1] * per_side, 1.0),
                std::max(widths[2] * per_side, 1.0)};
  };
  const double least = 1.0 / *std::max_element(widths.begin(), widths.end());
  return blocks_at(largest_passing(least, least * ranks, 20, [&](double per_side) {
    const Vec3 blocks = blocks_at(per_side);
    return blocks[0] * blocks[1] * blocks[2] <= ranks;
  }));
}

/// The costs, for all ranks together, of the cutoffs from half of one to all of it. They come from
/// one look at the charges.
class Octave {
 public:
  Octave(const Communicator &comm, const Charges &charges, const GlobalTotals &totals,
         const Settings &settings, double top) :
      totals_(totals),
      settings_(settings), sample_(comm, charges, totals, for_sample(top), 4.0 / top),
      grouping_{{{totals.bounds, totals.count}}, {}, {}}, ranks_(comm.size())
  {
    for (int axis = 0; axis < 3; ++axis)
      widths_[axis] = totals.cell.is_periodic(axis)
          ? totals.cell.period(axis)
          : std::max(totals.bounds.width(axis), settings.cutoff);
    blocks_ = blocks_for(widths_, ranks_);
    if (totals.cell.periods() == 3) return;
    // A grid that is too large for this cutoff may do for another.
    const Parameters parameters = parameters_at(top);
    CostModel model{parameters, totals.cell, Bounds::far};
    if (totals.cell.periods() == 1) model.max_points = settings.max_points;
    grouping_ = group_charges(comm, charges, totals, model);
  }

  Costs cost_at(double cutoff, const CutoffSearch &search) const
  {
    const Parameters parameters = parameters_at(cutoff);
    const CostModel model{parameters, totals_.cell, settings_.max_points};
    const double pairs =
        pairs_cost(sample_.neighbours_within(cutoff), parameters.xi * cutoff, search.kernel);
    const double mesh = model.bodies(grouping_.bodies) +
        model.links(grouping_.bodies, grouping_.strays) +
        model.sharing(grouping_.bodies[0].bounds, blocks_, ranks_);
    // The other atoms have the ghosts of the caller's cutoff in any case.
    const double more_copies = std::max(copies_at(cutoff) - copies_at(settings_.cutoff), 0.0);
    return {totals_.count * (pairs + image_cost * (copies_at(cutoff) - 1.0)) +
                search.cost_of_copy * more_copies,
            search.mesh_weight * mesh};
  }

 private:
  /// Of each charge, with its images and its ghosts on other ranks.
  double copies_at(double cutoff) const
  {
    double copies = 1.0;
    for (int axis = 0; axis < 3; ++axis) {
      const double faces = blocks_[axis] - (totals_.cell.is_periodic(axis) ? 0.0 : 1.0);
      copies *= 1.0 + 2.0 * cutoff * faces / widths_[axis];
    }
    return copies;
  }

  Settings for_sample(double cutoff) const
  {
    Settings plain;
    plain.cutoff = cutoff;
    plain.threads = settings_.threads;
    plain.filling = settings_.filling;
    return plain;
  }

  Parameters parameters_at(double cutoff) const
  {
    const DensityMoments &moments = sample_.moments();
    const Budget budget = share_tolerance(settings_.tolerance, 0.0);
    const double xi = least_xi(cutoff, [&](double trial) {
      return expected_cutoff_error(moments, {settings_.split, trial, cutoff}, cutoff) <=
          budget.cutoff;
    });
    return typical_parameters(moments, {settings_.split, xi, cutoff}, budget.fourier, totals_.cell,
                              expects_single_precision(settings_, moments, xi, budget.fourier));
  }

  const GlobalTotals &totals_;
  const Settings &settings_;
  NeighborSample sample_;
  Grouping grouping_;
  int ranks_;
  Vec3 widths_{}, blocks_{};
};

}    // namespace

bool cutoff_is_free(const Settings &settings)
{
  return settings.method == Method::mesh && fixes_at_most(settings, Fixed::window);
}

CutoffChoice cheapest_cutoff(const Communicator &comm, const Charges &charges, const UnitCell &cell,
                             const Settings &settings, const CutoffSearch &search)
{
  const double given = settings.cutoff;
  const GlobalTotals totals = global_totals(comm, charges, cell, settings.threads);
  if (totals.count == 0.0) return {given, 1.0};
  const double longest = std::max(
      given, cell.periods() > 0 ? std::min(search.longest, shortest_period(cell)) : search.longest);
  const double kept = search.previous > 0.0 && search.previous <= longest ? search.previous : given;

  double best = given, least = Bounds::far, cost_of_best = 1.0, cost_of_given = 1.0;
  // The search goes on to the next octave for as long as that would shrink the larger part of the
  // cost.
  double top = given;
  for (int octaves = 0; octaves < most_octaves; ++octaves) {
    const Octave octave(comm, charges, totals, settings, top);
    const auto judge = [&](double cutoff) {
      const Costs parts = octave.cost_at(cutoff, search);
      const double cost = step_overhead + parts.pairs + parts.mesh;
      const double weighted = cost * (cutoff > given ? gain_of_longer : 1.0) /
          (cutoff == kept ? search.notable_gain : 1.0);
      if (cutoff == given) cost_of_given = cost;
      if (weighted < least)
        std::tie(best, least, cost_of_best) = std::tuple(cutoff, weighted, cost);
      return parts;
    };
    std::array<Costs, steps_an_octave + 1> costs{};
    for (int step = 0; step <= steps_an_octave; ++step)
      costs[step] = judge(top * (2 * steps_an_octave - step) / (2 * steps_an_octave));
    if (kept > 0.5 * top && kept < top) judge(kept);

    const auto exceeds = [](double part, double other) {
      return part > other + 0.1 * step_overhead;
    };
    if (top >= given && top < longest &&
        (kept > top || exceeds(costs.front().mesh, costs.front().pairs)))
      top = std::min(2.0 * top, longest);
    else if (top <= given && (kept < 0.5 * top || exceeds(costs.back().pairs, costs.back().mesh)))
      top *= 0.5;
    else
      break;
  }
  return {best, cost_of_given / cost_of_best};
}

double sufficient_cutoff(const Communicator &comm, const Charges &charges, const UnitCell &cell,
                         const Settings &settings, double xi, double longest)
{
  const double given = settings.cutoff;
  const GlobalTotals totals = global_totals(comm, charges, cell, settings.threads);
  if (totals.count == 0.0) return given;
  const NeighborSample sample(comm, charges, totals, settings);
  const double budget = share_tolerance(mean_tolerance(settings, totals), 0.0).cutoff;
  // The model says how the error falls, and the sample how large it is.
  const double scale = cutoff_error_bound(sample, xi) / sample.expected_cutoff_error(xi);
  const double step = 0.02 * given;
  double cutoff = given;
  while (cutoff + step <= longest &&
         scale * expected_cutoff_error(sample.moments(), xi, cutoff) > budget)
    cutoff += step;
  return cutoff;
}

}    // namespace se1p

// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/tuning/mesh_parameters.h"
#include "core/green/padding.h"

#include "core/green/window_fit.h"
#include "core/math/fft.h"
#include "core/math/fft_sizes.h"
#include "core/mesh/gridding/gridder.h"
#include "core/tuning/cost_model.h"

#include <algorithm>
#include <utility>

namespace se1p {
namespace {

// The range of xi times the grid spacing that is searched. Only a narrow window that the user has
// fixed needs less than the usual finest spacing, and gets it while the grid stays modest.
constexpr double coarsest_spacing = 1.0;
constexpr double usual_finest_spacing = 0.12;
constexpr double finest_spacing = 0.02;
constexpr double modest_points = 3.0e7;
constexpr int spacing_steps = 10;

constexpr double usual_sharpness = 2.15;
constexpr int most_refits = 4;
constexpr double settled_spacing = 1.02;

// Shares of the target, which add in squares.
constexpr double padding_share = 0.25;
constexpr double aliasing_share = 0.97;
constexpr double link_share = 1.0;
constexpr double rounding_share = 0.15;

/// The error of a grid in single precision, over the typical force. Neutral systems stay below it;
/// for others, the measured error decides.
constexpr double single_rounding = 3.0e-7;

/// The links' error is to be small on every single charge, and not only in the mean over all.
double link_decay(const DensityMoments &moments, double xi, double target)
{
  // Along a sheet it has the same sign.
  const double force =
      std::hypot(typical_force(moments, xi), 4.0 * two_pi * std::sqrt(moments.sheet));
  return std::clamp(std::log(force / (link_share * target)), 7.0, negligible_exponent - 3.0);
}

class Search {
 public:
  Search(const Settings &settings, const GlobalTotals &totals, const DensityMoments &moments,
         const Splitting &splitting, double target, double screening) :
      settings_(settings),
      totals_(totals), moments_(moments), target_(aliasing_share * target * screening),
      self_weight_(square(screening) * moments.fourth_power * std::pow(splitting.xi(), 3) /
                   moments.near)
  {
    moments_.sheet *= square(screening);    // which sheets do not share in
    splitting.give_to(base_);
    const double xi = splitting.xi();
    const bool gaussian = settings.window == WindowKind::gaussian;
    base_.window = {gaussian ? WindowKind::gaussian : WindowKind::kaiser, settings.support,
                    usual_sharpness};
    take_fixed_grid(settings, totals.cell, base_);
    base_.padding = choose_padding(settings, moments, splitting, totals.cell,
                                   padding_share * target, screening);
    base_.link_decay = link_decay(moments, xi, target);
    base_.single_precision = expects_single_precision(settings, moments, xi, target);
  }

  Parameters best() const
  {
    if (settings_.support > 0) return with_support(settings_.support).parameters;
    // Two points give a force that jumps; the user may ask for that, but it is never chosen.
    Candidate best = with_support(min_support + 1);
    for (int support = min_support + 2; support <= max_support(settings_.window); ++support) {
      // A wider window cannot win once its own cost is more than the best total.
      if (best.excess == 1.0 &&
          totals_.count * charge_cost(support, base_.single_precision) > best.cost)
        break;
      best = std::min(best, with_support(support));
    }
    return best.parameters;
  }

 private:
  struct Candidate {
    Parameters parameters;
    double excess;    ///< the error over the target, but at least 1
    double cost;

    bool operator<(const Candidate &other) const
    {
      // Out of reach of the target, a few percent of the error are not worth a wider window.
      if (excess == 1.0 || other.excess == 1.0 || std::abs(std::log(excess / other.excess)) > 0.1)
        return std::tie(excess, cost) < std::tie(other.excess, other.cost);
      return cost < other.cost;
    }
  };

  double error(const Parameters &p, const Vec3 &spacing) const
  {
    return expected_mesh_error(Splitting(p), p.window, spacing, totals_.cell, moments_);
  }

  /// The spacing h along all axes. A short period gets a whole number of points, since it matters
  /// there just which of its few waves the grid holds.
  Vec3 cube(double h) const
  {
    constexpr double few_points = 12.0;
    Vec3 spacing{h, h, h};
    for (int axis = totals_.cell.open_axes(); axis < 3; ++axis)
      if (const double length = edge_length(totals_.cell, axis); length < few_points * h)
        spacing[axis] = length / std::ceil(length / h);
    return spacing;
  }

  /// The widest h for which spacing_at(h) meets the target.
  template <class Spacing> double widest_spacing(const Parameters &p, Spacing spacing_at) const
  {
    const double volume = volume_around(totals_.cell, totals_.bounds, 1.0 / p.xi);
    const double finest = std::clamp(std::cbrt(volume / modest_points), finest_spacing / p.xi,
                                     usual_finest_spacing / p.xi);
    return largest_passing(finest, coarsest_spacing / p.xi, spacing_steps,
                           [&](double h) { return error(p, spacing_at(h)) <= target_; });
  }

  void sharpen(Parameters &p, const Vec3 &spacing) const
  {
    if (p.window.kind != WindowKind::kaiser) return;
    double least = Bounds::far;
    Parameters trial = p;
    // Below pi / 2 the transform could vanish at a wavenumber of the grid.
    for (int step = 0; step <= 12; ++step) {
      trial.window.sharpness = 1.7 + 0.1 * step;
      const double trial_error = error(trial, spacing);
      if (trial_error < least) p.window = trial.window;
      least = std::min(least, trial_error);
    }
  }

  /// Replaces the window by a spline for this grid, and returns whether that is allowed and better.
  bool refit(Parameters &p, const Vec3 &spacing) const
  {
    if (settings_.window != WindowKind::spline || !has_spline(p.window.support)) return false;
    Parameters trial = p;
    trial.window = fit_spline(p.window, Splitting(p),
                              *std::max_element(spacing.begin(), spacing.end()), self_weight_);
    const bool better = error(trial, spacing) < error(p, spacing);
    if (better) p.window = trial.window;
    return better;
  }

  /// Shapes the window, and returns the widest spacing that it allows along all axes.
  double even_spacing(Parameters &p) const
  {
    const auto widest = [&] { return widest_spacing(p, [this](double h) { return cube(h); }); };
    double even = widest();
    sharpen(p, cube(even));
    // A spline allows a wider spacing, to which it is fitted in turn.
    for (int round = 0; round < most_refits && refit(p, cube(even)); ++round) {
      const double before = std::exchange(even, widest());
      if (even < settled_spacing * before) break;
    }
    return even;
  }

  Candidate with_support(int support) const
  {
    Parameters p = base_;
    p.window.support = support;
    p.single_precision = p.single_precision && p.window.narrow();
    if (settings_.grid) {
      sharpen(p, p.spacings(totals_.cell));
      refit(p, p.spacings(totals_.cell));
      return judged(p);
    }

    const double even = even_spacing(p);
    return with_sizes(p, even, totals_.cell.open_axes());
  }

  /// Fast transform sizes are sparse. This tries those nearby for the periods from `axis` on, and
  /// lets the open axes make up for them.
  Candidate with_sizes(Parameters p, double even, int axis) const
  {
    if (axis == 3) {
      const auto spacing_at = [&](double h) {
        p.spacing.fill(h);
        return p.spacings(totals_.cell);
      };
      spacing_at(totals_.cell.periods() == 3 ? even : widest_spacing(p, spacing_at));
      return judged(p);
    }
    const auto &sizes = friendly_sizes(p.single_precision);
    const double wanted = edge_length(totals_.cell, axis) / even;
    auto size = std::lower_bound(sizes.begin(), sizes.end() - 1, 0.85 * wanted);
    // With several periods, the search ends at the first size that suffices for each.
    const double enough = (totals_.cell.periods() == 1 ? 1.25 : 1.05) * wanted;
    std::optional<Candidate> best;
    for (double previous = 0.0; size != sizes.end() && previous < enough; previous = *size++) {
      p.period_points[axis] = *size;
      const Candidate candidate = with_sizes(p, even, axis + 1);
      if (!best || candidate < *best) best = candidate;
    }
    return *best;
  }

  double margin(const Parameters &p, int axis) const
  {
    const double width = totals_.bounds.width(axis);
    // With the widest windows, the proxies of a grid of fewer cells would lose digits.
    const double least_cells =
        p.window.kind == WindowKind::kaiser && p.window.support > 13 ? 6.0 : 0.0;
    const double room = std::max(0.2 / p.xi, least_cells * p.spacing[axis] - width);
    if (settings_.grid) return room;
    return std::max(room, padding_margin(p, axis, width, totals_.cell.period()));
  }

  Candidate judged(Parameters p) const
  {
    for (int axis = 0; axis < totals_.cell.open_axes(); ++axis) p.margin[axis] = margin(p, axis);
    p.padding.tight = tight_plane_error(p.window, moments_) <= padding_share * target_;
    return {p, std::max(1.0, error(p, p.spacings(totals_.cell)) / target_),
            CostModel{p, totals_.cell, settings_.max_points}.body({totals_.bounds, totals_.count})};
  }

  const Settings &settings_;
  const GlobalTotals &totals_;
  DensityMoments moments_;
  double target_;
  double self_weight_;    ///< screening weakens the error of the pairs, but not the self-force
  Parameters base_;
};

}    // namespace

bool expects_single_precision(const Settings &settings, const DensityMoments &moments, double xi,
                              double target)
{
  const bool default_back_end = !settings.gridder || settings.gridder == make_simd_gridder;
  return settings.single_precision && has_single_fft() && default_back_end &&
      padding_is_adaptive(settings) &&
      single_rounding * typical_force(moments, xi) <= rounding_share * target;
}

double rounding_error(const DensityMoments &moments, double xi)
{
  return 1.0e-14 * typical_force(moments, xi);
}

Parameters choose_parameters(const Settings &settings, const GlobalTotals &totals,
                             const DensityMoments &moments, const Splitting &splitting,
                             double target, double screening)
{
  const double least = 0.02 * rounding_error(moments, splitting.xi());
  return Search(settings, totals, moments, splitting, std::max(target, least), screening).best();
}

Parameters typical_parameters(const DensityMoments &moments, const Splitting &splitting,
                              double target, const UnitCell &cell, bool single_precision)
{
  Parameters p;
  splitting.give_to(p);
  const double xi = splitting.xi();
  p.padding.decay = p.link_decay = link_decay(moments, xi, target);
  const int support =
      std::min(static_cast<int>(0.5 * p.link_decay) + 1, max_support(WindowKind::kaiser));
  p.window = {WindowKind::kaiser, support, usual_sharpness};
  p.single_precision = single_precision && p.window.narrow();
  const double spacing = (splitting.prolate() ? 1.75 : 1.5) / (xi * std::sqrt(p.link_decay));
  p.spacing.fill(spacing);
  const auto &sizes = friendly_sizes(p.single_precision);
  for (int axis = cell.open_axes(); axis < 3; ++axis)
    p.period_points[axis] =
        *std::lower_bound(sizes.begin(), sizes.end() - 1, 0.9 * edge_length(cell, axis) / spacing);
  return p;
}

void take_fixed_grid(const Settings &settings, const UnitCell &cell, Parameters &parameters)
{
  for (int axis = 0; settings.grid && axis < 3; ++axis)
    if (cell.is_periodic(axis))
      parameters.period_points[axis] = settings.grid->points[axis];
    else
      parameters.spacing[axis] = settings.grid->spacing[axis];
}

}    // namespace se1p

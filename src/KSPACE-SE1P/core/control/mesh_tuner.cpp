// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/control/mesh_tuner.h"

#include "core/control/refinement.h"
#include "core/tuning/mesh_parameters.h"

namespace se1p {
namespace {

/// The error is measured against a sum that is chosen to be this many times more accurate. It is
/// replaced before it would have to judge one that is not at least the second factor worse.
constexpr double reference_gain = 20.0, least_reference_gain = 10.0;
constexpr int most_refinements = 4, single_refinements = 2;

/// Grids with more points than this make room for the reference, and are made again afterwards.
constexpr double large_grid = 1.0e6;

constexpr double many_charges = 1000.0;
/// How much of the screening is relied on. The second is for when the first proves too bold.
constexpr std::array<double, 2> trusted_screening{3.0, 2.0};
constexpr double crystal_screening = 6.0;

bool all_within_limit(const Parameters &parameters, const std::vector<ChargeBox> &bodies,
                      double max_points)
{
  return std::all_of(bodies.begin(), bodies.end(), [&](const ChargeBox &body) {
    return within_limit(points_of(parameters, body.bounds), max_points);
  });
}

double model_error(const Parameters &p, const UnitCell &cell, const DensityMoments &moments)
{
  return expected_mesh_error(Splitting(p), p.window, p.spacings(cell), cell, moments);
}

/// The sum of the squared force errors: as they are, or after the caller has taken the net force
/// off some charges, whichever is larger. Collective.
double squared_errors(const Communicator &comm, const Charges &charges,
                      const std::vector<Field> &fields, const std::vector<Field> &exact)
{
  struct {
    double squares, takers;
    Vec3 net, of_takers;
  } sums{};
  for (std::size_t i = 0; i < charges.size(); ++i) {
    const double takes = !charges.takes_net_force.empty() && charges.takes_net_force[i] ? 1.0 : 0.0;
    sums.takers += takes;
    for (int axis = 0; axis < 3; ++axis) {
      const double error = charges.charge[i] * (fields[i].electric[axis] - exact[i].electric[axis]);
      sums.squares += square(error);
      sums.net[axis] += error;
      sums.of_takers[axis] += takes * error;
    }
  }
  comm.sum(reinterpret_cast<double *>(&sums), sizeof(sums) / sizeof(double));
  double added = 0.0;
  for (int axis = 0; sums.takers > 0.0 && axis < 3; ++axis)
    added += sums.net[axis] * (sums.net[axis] - 2.0 * sums.of_takers[axis]) / sums.takers;
  return sums.squares + std::max(added, 0.0);
}

/// The potential that a unit charge has too much from itself, if that were the whole error of the
/// energy. Collective.
double bias_against(const Communicator &comm, const Charges &charges, const GlobalTotals &totals,
                    const std::vector<Field> &fields, const std::vector<Field> &exact)
{
  double sum = 0.0;
  for (std::size_t i = 0; i < charges.size(); ++i)
    sum += charges.charge[i] * (fields[i].potential - exact[i].potential);
  return comm.sum(sum) / totals.square_sum;
}

/// Settings with nothing fixed. The cost model keeps their grid near the size of the plan's own, by
/// widening the window.
Settings reference_settings(const Settings &settings)
{
  Settings free;
  free.max_points = std::max(free.max_points, settings.max_points);
  return free;
}

}    // namespace

/// Tries parameters on the actual charges, with one set of grids in memory at a time.
class MeshTuner::Trials {
 public:
  Trials(MeshTuner &tuner, const Charges &charges, const GlobalTotals &totals,
         const DensityMoments &moments, const Grouping &grouping, std::unique_ptr<MeshSum> first) :
      tuner_(tuner),
      charges_(charges), totals_(totals), moments_(moments), grouping_(grouping),
      reference_(tuner.reference_fields(charges, totals, grouping.bodies)), best_(std::move(first)),
      found_(measure(*best_))
  {
  }

  double error() const { return found_.error; }
  double bias() const { return found_.bias; }
  const Parameters &parameters() const { return best_->parameters(); }
  bool changed() const { return changed_; }

  /// Makes these parameters, which were chosen for `target`, the best if their error is
  /// `acceptable`.
  void attempt(const Parameters &parameters, double target, double acceptable)
  {
    if (!all_within_limit(parameters, grouping_.bodies, tuner_.settings_.max_points)) return;
    auto trial = std::make_unique<MeshSum>(tuner_.comm_, tuner_.settings_, parameters, grouping_,
                                           totals_.cell);
    best_->release();
    if (tuner_.improve_reference(parameters, target, moments_))
      reference_ = tuner_.reference_fields(charges_, totals_, grouping_.bodies);
    const Found found = measure(*trial);
    if (!(found.error <= acceptable)) return;
    best_ = std::move(trial);
    found_ = found;
    changed_ = true;
  }

  std::unique_ptr<MeshSum> take_best()
  {
    best_->place(charges_, totals_);
    return std::move(best_);
  }

 private:
  struct Found {
    double error, bias;
  };

  Found measure(MeshSum &mesh) const
  {
    std::vector<Field> fields(charges_.size());
    mesh.place(charges_, totals_);
    mesh.solve(charges_.charge.data(), Quantity::potential, fields.data(), nullptr, nullptr);
    return {tuner_.error_of(fields, reference_, mesh.parameters(), charges_, totals_, moments_),
            reference_ ? bias_against(tuner_.comm_, charges_, totals_, fields, *reference_) : 0.0};
  }

  MeshTuner &tuner_;
  const Charges &charges_;
  const GlobalTotals &totals_;
  const DensityMoments &moments_;
  const Grouping &grouping_;
  Reference reference_;
  std::unique_ptr<MeshSum> best_;
  Found found_;
  bool changed_ = false;
};

auto MeshTuner::tune(const Charges &charges, const GlobalTotals &totals,
                     const DensityMoments &moments, double xi, double budget, bool may_keep)
    -> Outcome
{
  const bool keep = may_keep && mesh_->follow(charges, totals, false);
  std::unique_ptr<MeshSum> first = std::move(mesh_);    // none is left if this throws
  const Grouping grouping = keep ? Grouping{first->meshes().members(), first->dense_parts()}
                                 : first_grouping(charges, totals, moments, xi, budget);
  main_body_ = totals;
  main_body_.bounds = grouping.bodies[0].bounds;
  main_body_.count = grouping.bodies[0].count;

  double target = budget;
  Settings allowed = settings_;
  const auto choose = [&](double screening) {
    return choose_parameters(allowed, main_body_, moments, {settings_, xi}, target, screening);
  };
  if (keep) {
    first->release();    // makes room for the reference
  } else {
    first = std::make_unique<MeshSum>(comm_, settings_, choose(1.0), grouping, totals.cell);
    reference_target_ = Bounds::far;
    improve_reference(first->parameters(), target, moments);
  }
  Trials trials(*this, charges, totals, moments, grouping, std::move(first));

  // The model is for uncorrelated charges. A liquid screens them and does better, which is used. A
  // crystal does far better still, but may melt.
  const double screening = 0.8 * budget / trials.error();
  if (!keep && totals.count >= many_charges && screening > 1.2 && screening < crystal_screening)
    for (const double trusted : trusted_screening) {
      trials.attempt(choose(std::min(screening, trusted)), target, 0.9 * budget);
      if (trials.changed() || screening <= trusted_screening.back()) break;
    }

  // A charged surface can do worse. Against a fixed setting, or rounding, a dearer plan gains
  // nothing.
  const auto refine_for = [&](int rounds) {
    refine(target, trials.error(), budget, {rounds, 0.05, 0.7}, [&](double lowered) {
      trials.attempt(choose(1.0), lowered, std::max(budget, 0.8 * trials.error()));
      return trials.error();
    });
  };
  if (trials.parameters().single_precision) refine_for(single_refinements);
  allowed.single_precision = false;
  // A large potential costs digits, so it may be single precision that fails.
  if (trials.parameters().single_precision && !(trials.error() <= budget)) {
    target = budget;
    trials.attempt(choose(1.0), target, Bounds::far);
  }
  refine_for(most_refinements);

  mesh_ = trials.take_best();
  if (first_bodies_.empty() || !within_factor(totals.count / first_count_, 2.0)) {
    first_bodies_ = grouping.bodies;
    first_count_ = totals.count;
  }
  first_cost_ =
      CostModel{mesh_->parameters(), totals.cell, settings_.max_points}.bodies(first_bodies_);
  const bool is_new = !keep || trials.changed();
  // A mesh that is kept also keeps its energy, so that differences between runs hold.
  if (is_new) self_bias_ = trials.bias();
  return {trials.error(), is_new};
}

bool MeshTuner::stretch(const Charges &charges, const GlobalTotals &totals)
{
  const UnitCell &cell = totals.cell, &planned = mesh_->cell();
  if (mesh_->suits(cell) || cell.periods() != planned.periods() ||
      cell.is_tilted() != planned.is_tilted() ||
      stretch_from(cell, main_body_.cell) * shortest_period_factor > 1.0 ||
      mesh_->grids().size() > 1)
    return false;
  const Grouping grouping =
      group_charges(comm_, charges, totals, {mesh_->parameters(), cell, settings_.max_points});
  if (grouping.bodies.size() > 1 ||
      !all_within_limit(mesh_->parameters(), grouping.bodies, settings_.max_points))
    return false;
  mesh_ = std::make_unique<MeshSum>(comm_, settings_, mesh_->parameters(), grouping, cell);
  mesh_->place(charges, totals);
  return true;
}

bool MeshTuner::improve_reference(const Parameters &judged, double target,
                                  const DensityMoments &moments)
{
  // Fixed settings can make a mesh far worse than its target, or far better.
  const double expected = model_error(judged, main_body_.cell, moments);
  const double error = reference_target_ == Bounds::far
      ? std::clamp(expected, 0.01 * target, target)
      : std::max(expected, 0.01 * target);
  if (least_reference_gain * reference_target_ <= error) return false;
  reference_target_ = error / reference_gain;
  reference_parameters_ = choose_parameters(reference_settings(settings_), main_body_, moments,
                                            Splitting(judged), reference_target_);
  return true;
}

Grouping MeshTuner::first_grouping(const Charges &charges, const GlobalTotals &totals,
                                   const DensityMoments &moments, double xi, double budget) const
{
  Parameters typical = typical_parameters(moments, {settings_, xi}, budget, totals.cell);
  take_fixed_grid(settings_, totals.cell, typical);
  Grouping grouping =
      group_charges(comm_, charges, totals, {typical, totals.cell, settings_.max_points});
  if (!padding_is_adaptive(settings_)) grouping.bodies = {{totals.bounds, totals.count}};
  return grouping;
}

double MeshTuner::measure(const Charges &charges, const GlobalTotals &totals,
                          const DensityMoments &moments, const std::vector<Field> &fields)
{
  const std::vector<ChargeBox> bodies = mesh_->meshes().members();
  const bool large = mesh_->grids()[0].size() > large_grid;
  if (large) mesh_->release();
  const double error = error_of(fields, reference_fields(charges, totals, bodies),
                                mesh_->parameters(), charges, totals, moments);
  if (large) mesh_->place(charges, totals);
  return error;
}

MeshTuner::Reference MeshTuner::reference_fields(const Charges &charges, const GlobalTotals &totals,
                                                 const std::vector<ChargeBox> &bodies) const
{
  const double max_points = reference_settings(settings_).max_points;
  if (!all_within_limit(reference_parameters_, bodies, max_points)) return std::nullopt;
  std::vector<Grid> grids;
  for (const ChargeBox &body : bodies)
    if (!body.bounds.empty())
      grids.push_back(fit_grid(reference_parameters_, body.bounds, max_points));
  if (grids.empty()) return std::nullopt;
  LinkedMeshes meshes(comm_, reference_parameters_, grids, totals.cell, settings_.threads);
  std::vector<Field> fields(charges.size());
  meshes.sort(charges, totals);
  meshes.place(charges);
  meshes.solve(charges.charge.data(), Quantity::potential, fields.data(), nullptr);
  return fields;
}

double MeshTuner::error_of(const std::vector<Field> &fields, const Reference &reference,
                           const Parameters &p, const Charges &charges, const GlobalTotals &totals,
                           const DensityMoments &moments) const
{
  if (!reference) return model_error(p, totals.cell, moments);
  // At the limits of the method the reference is no better than the mesh, and may be the same.
  return std::max({std::sqrt(squared_errors(comm_, charges, fields, *reference) / totals.count),
                   rounding_error(moments, p.xi),
                   model_error(reference_parameters_, totals.cell, moments)});
}

double MeshTuner::cost_with(const Settings &settings, const DensityMoments &moments, double xi,
                            double budget) const
{
  const Parameters parameters =
      choose_parameters(settings, main_body_, moments, {settings, xi}, budget);
  return CostModel{parameters, main_body_.cell, settings.max_points}.body(
      {main_body_.bounds, main_body_.count});
}

double MeshTuner::scattering() const
{
  return std::max(1.0, mesh_->cost() / std::min(first_cost_, mesh_->compact_cost()));
}

}    // namespace se1p

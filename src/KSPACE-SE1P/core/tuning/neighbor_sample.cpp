// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/tuning/neighbor_sample.h"

#include "core/green/splitting.h"
#include "core/math/numerics.h"
#include "core/math/text.h"
#include "core/parallel/threads.h"

#include <algorithm>

namespace se1p {
namespace {

constexpr double sample_size = 512.0, checking_sample_size = 256.0;
constexpr double most_images = 1000.0;

// Radii in units of the cutoff.
constexpr double near_radius = 0.6;
constexpr double shell_low = 0.85;
constexpr double shell_high = 1.15;
constexpr double tail_end = 2.0;
/// The error of an approximate erfc is largest in the closest pairs, which may be too few for a
/// sample to find. All those within this radius are visited.
constexpr double close_radius = 0.06;

/// The tail is tabulated at radii that crowd toward the cutoff, where the force falls fastest.
constexpr int tail_nodes = 64;
double tail_radius(double node) { return 1.0 + (tail_end - 1.0) * square(node / (tail_nodes - 1)); }
double tail_node(double radius)
{
  return (tail_nodes - 1) * std::sqrt((radius - 1.0) / (tail_end - 1.0));
}

/// Order counts on the scale of the grid, which the prolate split has at a shorter cutoff.
double order_radius(Split split) { return split == Split::prolate ? 1.45 : 1.0; }

double ball_volume(double radius) { return 4.0 / 3.0 * pi * radius * radius * radius; }

/// A number in [0, 1) that belongs to a place. The place is rounded, so that rounding in the
/// dynamics, which depends on the ranks, does not change the number.
double random_number_at(const Vec3 &position, const UnitCell &cell, double cutoff)
{
  Vec3 place = Shear(cell).upright(position);
  for (int axis = cell.open_axes(); axis < 3; ++axis)
    place[axis] = std::remainder(place[axis], cell.period(axis));
  std::uint64_t key = 0;
  for (const double x : place)
    key = scramble(key ^ static_cast<std::uint64_t>(interval_of(x, 1.0e-3 * cutoff)));
  return std::ldexp(static_cast<double>(key >> 11U), -53);
}

const Charges &checked(const Charges &charges, double cutoff, const UnitCell &cell)
{
  double images = 1.0;
  for (int axis = cell.open_axes(); axis < 3; ++axis)
    images *= std::max(cutoff / cell.period(axis), 1.0);
  if (images > most_images)
    throw Error(text("The cutoff of ", cutoff, " spans more than ", most_images, " periods of ",
                     shortest_period(cell), ": replicate the cell, or use a shorter cutoff"));
  return charges;
}

/// Pairs for a PairError, which is asked for many at a time. Each adds to the field error of one
/// entry in a list.
class PairErrors {
 public:
  PairErrors(const PairError &source, double xi, std::size_t entries) :
      source_(source), xi_(xi), fields_(entries)
  {
  }

  void add(std::size_t entry, double charge, const Vec3 &offset, double r2)
  {
    pairs_.push_back({entry, {charge * offset[0], charge * offset[1], charge * offset[2]}});
    r2_.push_back(r2);
    if (r2_.size() == batch) flush();
  }

  std::vector<Vec3> &fields()
  {
    if (!r2_.empty()) flush();
    return fields_;
  }

 private:
  static constexpr std::size_t batch = 2048;

  void flush()
  {
    const std::vector<double> errors = source_.at(xi_, r2_);
    for (std::size_t n = 0; n < pairs_.size(); ++n)
      for (int axis = 0; axis < 3; ++axis)
        fields_[pairs_[n].first][axis] += errors[n] * pairs_[n].second[axis];
    pairs_.clear();
    r2_.clear();
  }

  const PairError &source_;
  double xi_;
  std::vector<Vec3> fields_;
  std::vector<std::pair<std::size_t, Vec3>> pairs_;
  std::vector<double> r2_;
};

}    // namespace

/// Sums of q_j^2 over the neighbours of one sample.
struct NeighborSample::Surroundings {
  double near = 0.0;
  double shell = 0.0;
  double near_count = 0.0, cutoff_count = 0.0;    ///< not weighted at all
};

NeighborSample::NeighborSample(const Communicator &comm, const Charges &charges,
                               const GlobalTotals &totals, const Settings &settings, double xi) :
    comm_(comm),
    pair_error_(settings.pair_error), split_(settings.split), cutoff_(settings.cutoff),
    count_(std::max(totals.count, 1.0)), own_(charges.size()),
    charges_(with_halo(comm, checked(charges, cutoff_, totals.cell), totals.local_bounds,
                       totals.cell, close_radius * cutoff_)),
    neighbours_(charges_.position, totals.cell, 0.5 * cutoff_)
{
  draw_samples(totals, xi > 0.0 ? checking_sample_size : sample_size);
  constexpr double tail_decay = 5.0;
  const double reach = xi > 0.0 && split_ == Split::gaussian
      ? std::clamp(tail_reach(xi * cutoff_, tail_decay), shell_high, tail_end)
      : tail_end;
  tails_.assign(samples_.size() * tail_nodes, Vec3{});
  orders_.resize(samples_.size());
  std::vector<Surroundings> found(samples_.size());
  parallel_for(settings.threads, samples_.size(),
               [&](std::size_t s) { found[s] = visit_neighbours(s, reach * cutoff_); });
  comm.sum(reinterpret_cast<double *>(tails_.data()), 3 * tails_.size());
  comm.sum(reinterpret_cast<double *>(orders_.data()),
           sizeof(OrderSums) / sizeof(double) * orders_.size());

  std::array<double, 5> means{};
  std::vector<double> weights;
  for (std::size_t s = 0; s < samples_.size(); ++s) {
    const double weight = weights.emplace_back(weight_of(samples_[s]));
    means[0] += weight * found[s].near;
    means[1] += weight * found[s].shell;
    means[3] += found[s].near_count / (samples_[s].probability * count_);
    means[4] += found[s].cutoff_count / (samples_[s].probability * count_);
  }
  double largest = 0.0;
  for (const double q : charges.charge) {
    means[2] += square(q * q) / count_;
    largest = std::max(largest, q * q);
  }
  comm.sum(means.data(), means.size());
  comm.max(&largest, 1);

  // Charges too sparse to have neighbours now will meet later, as often as their mean density says.
  const double volume = volume_around(totals.cell, totals.bounds, cutoff_);
  const Filling &filling = settings.filling;
  const double filled_square = filling.number_density > 0.0
      ? std::max(filling.mean_square_charge, totals.mean_square())
      : 0.0;
  const double least = std::max(totals.mean_square() * totals.square_sum / volume,
                                square(filled_square) * filling.number_density);
  const double shell_volume = ball_volume(shell_high * cutoff_) - ball_volume(shell_low * cutoff_);
  moments_.near = std::max(means[0] / ball_volume(near_radius * cutoff_), least);
  moments_.shell = std::max(means[1] / shell_volume, least);
  moments_.fourth_power = means[2];
  moments_.lone_pair = 2.0 * square(largest) / count_;
  moments_.sheet =
      square_sheet_density(orders_, weights) / std::pow(order_radius(split_) * cutoff_, 4);
  moments_.lattice = lattice_multiplicity(orders_, weights);
  pair_rounding_ = settings.pair_rounding;
  near_count_ = means[3];
  cutoff_count_ = means[4];
}

/// A charge is drawn with a probability that goes as q^2, as its share of the error does.
void NeighborSample::draw_samples(const GlobalTotals &totals, double size)
{
  std::vector<Sample> mine;
  for (std::size_t i = 0; i < own_; ++i) {
    const double q = charges_.charge[i];
    if (q == 0.0) continue;
    const double probability =
        totals.count <= sample_size ? 1.0 : std::min(1.0, size * q * q / totals.square_sum);
    if (random_number_at(charges_.position[i], totals.cell, cutoff_) < probability)
      mine.push_back({charges_.position[i], q, probability});
  }
  samples_ = comm_.gather_all(mine);
}

/// What turns a sample's squared field into its share of the mean squared force.
double NeighborSample::weight_of(const Sample &sample) const
{
  return square(sample.charge) / (sample.probability * count_);
}

NeighborSample::Surroundings NeighborSample::visit_neighbours(std::size_t sample, double reach)
{
  const double per_cutoff = 1.0 / cutoff_, per_order = per_cutoff / order_radius(split_);
  Vec3 *tail = &tails_[sample * tail_nodes];
  Surroundings found;
  OrderSums order;

  const auto meet = [&](const Vec3 &offset, double r, double q) {
    const double scaled = r * per_cutoff;
    if (scaled < near_radius) {
      found.near += q * q;
      ++found.near_count;
    }
    if (scaled > shell_low && scaled < shell_high) found.shell += q * q;
    if (r * per_order < 1.0)
      order.add({offset[0] * per_order, offset[1] * per_order, offset[2] * per_order},
                r * per_order, q);
    if (scaled < 1.0) {
      ++found.cutoff_count;
      return;
    }
    const double node = tail_node(scaled);
    const int below = std::min(static_cast<int>(node), tail_nodes - 2);
    const double whole = q / r;
    const double upper = whole * (node - below);
    for (int axis = 0; axis < 3; ++axis) {
      tail[below][axis] += (whole - upper) * offset[axis];
      tail[below + 1][axis] += upper * offset[axis];
    }
  };

  neighbours_.around(samples_[sample].position, reach,
                     [&](std::size_t j, const Vec3 &offset, double r2) {
                       if (j < own_ && r2 > 0.0) meet(offset, std::sqrt(r2), charges_.charge[j]);
                     });
  orders_[sample] = order;
  return found;
}

double NeighborSample::pair_error(double xi) const
{
  if (!pair_error_) return pair_rounding_;
  const double close = close_radius * cutoff_;

  PairErrors of_close(*pair_error_, xi, own_);
  for (std::size_t i = 0; i < own_; ++i)
    neighbours_.around(charges_.position[i], close,
                       [&](std::size_t j, const Vec3 &offset, double r2) {
                         if (r2 > 0.0)
                           of_close.add(i, charges_.charge[i] * charges_.charge[j], offset, r2);
                       });
  double mean = 0.0;
  for (const Vec3 &force : of_close.fields()) mean += squared_length(force) / count_;
  mean = comm_.sum(mean);

  PairErrors of_rest(*pair_error_, xi, samples_.size());
  for (std::size_t s = 0; s < samples_.size(); ++s)
    neighbours_.around(samples_[s].position, cutoff_,
                       [&](std::size_t j, const Vec3 &offset, double r2) {
                         if (j < own_ && r2 >= close * close)
                           of_rest.add(s, charges_.charge[j], offset, r2);
                       });
  std::vector<Vec3> &fields = of_rest.fields();
  comm_.sum(reinterpret_cast<double *>(fields.data()), 3 * fields.size());
  for (std::size_t s = 0; s < samples_.size(); ++s)
    mean += weight_of(samples_[s]) * squared_length(fields[s]);
  return std::sqrt(mean + square(pair_rounding_));
}

double NeighborSample::measured_cutoff_error(double xi, double deviations) const
{
  const Splitting splitting(split_, xi, cutoff_);
  const double with_far_tail = splitting.prolate() ? far_tail_factor : 1.0;
  std::array<double, tail_nodes> force{};
  for (int node = 0; node < tail_nodes; ++node)
    force[node] = with_far_tail * splitting.dropped_force(cutoff_ * tail_radius(node));

  double mean = 0.0, variance = 0.0;
  for (std::size_t s = 0; s < samples_.size(); ++s) {
    Vec3 field{};
    for (int node = 0; node < tail_nodes; ++node)
      for (int axis = 0; axis < 3; ++axis)
        field[axis] += force[node] * tails_[s * tail_nodes + node][axis];
    const Sample &sample = samples_[s];
    const double share = weight_of(sample) * squared_length(field);
    mean += share;
    variance += (1.0 - sample.probability) * square(share);
  }
  return std::sqrt(mean + deviations * std::sqrt(variance));
}

double NeighborSample::neighbours_within(double radius) const
{
  if (near_count_ == 0.0) return cutoff_count_;
  const double power = std::log(near_count_ / cutoff_count_) / std::log(near_radius);
  return cutoff_count_ * std::pow(radius / cutoff_, power);
}

}    // namespace se1p

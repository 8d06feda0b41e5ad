// SPDX-License-Identifier: GPL-2.0-or-later

#include "survey.h"

#include "numerics.h"
#include "text.h"
#include "threads.h"

#include <algorithm>
#include <cstring>

namespace se1p {
namespace {

constexpr double sample_size = 512.0;
constexpr double most_images = 1000.0;

// Radii in units of the cutoff.
constexpr double near_radius = 0.6;
constexpr double shell_low = 0.85;
constexpr double shell_high = 1.15;
constexpr double tail_end = 2.0;
/// The relative error of an approximate erfc vanishes with the distance; this stands for that.
constexpr double closest_pair = 0.015;

/// The tail is tabulated at radii that crowd toward the cutoff, where the force falls fastest.
constexpr int tail_nodes = 64;
double tail_radius(double node) { return 1.0 + (tail_end - 1.0) * square(node / (tail_nodes - 1)); }
double tail_node(double radius)
{
  return (tail_nodes - 1) * std::sqrt((radius - 1.0) / (tail_end - 1.0));
}

double ball_volume(double radius) { return 4.0 / 3.0 * pi * radius * radius * radius; }

/// The real-space force between unit charges.
double screened_force(double xi, double r)
{
  return (std::erfc(xi * r) / r + 2.0 * xi / root_pi * std::exp(-square(xi * r))) / r;
}

/// The SplitMix64 finaliser.
std::uint64_t scramble(std::uint64_t bits)
{
  bits += 0x9e3779b97f4a7c15U;
  bits = (bits ^ (bits >> 30U)) * 0xbf58476d1ce4e5b9U;
  bits = (bits ^ (bits >> 27U)) * 0x94d049bb133111ebU;
  return bits ^ (bits >> 31U);
}

/// A number in [0, 1) that belongs to the charge, whichever rank holds it.
double lot_of(const Charges &charges, std::size_t i)
{
  std::uint64_t key = 0;
  if (charges.id.empty()) {
    for (const double coordinate : charges.position[i]) {
      std::uint64_t bits = 0;
      std::memcpy(&bits, &coordinate, sizeof bits);
      key = scramble(key ^ bits);
    }
  } else {
    key = scramble(charges.id[i]);
  }
  return std::ldexp(static_cast<double>(key >> 11U), -53);
}

}    // namespace

/// Sums of q_j^2 over the neighbours of one sample.
struct Survey::Neighbours {
  double near = 0.0;
  double shell = 0.0;
  double noise = 0.0;    ///< weighted by the squared error of the pair force
};

Survey::Survey(const Communicator &comm, const Charges &charges, const Census &census,
               const Settings &settings) :
    cutoff_(settings.cutoff),
    count_(std::max(census.count, 1.0))
{
  if (cutoff_ > most_images * census.period)
    throw Error(text("The cutoff of ", cutoff_, " spans more than ", most_images, " periods of ",
                     census.period, ": replicate the cell, or use a shorter cutoff"));
  draw_samples(comm, charges, census);
  tails_.assign(samples_.size() * tail_nodes, Vec3{});
  std::vector<Neighbours> found(samples_.size());
  parallel_for(settings.threads, samples_.size(), [&](std::size_t s) {
    found[s] = visit_neighbours(s, charges, census.period, settings.pair_precision);
  });
  comm.sum(reinterpret_cast<double *>(tails_.data()), 3 * tails_.size());

  std::array<double, 4> means{};
  for (std::size_t s = 0; s < samples_.size(); ++s) {
    const double weight = square(samples_[s].charge) / (samples_[s].probability * count_);
    means[0] += weight * found[s].near;
    means[1] += weight * found[s].shell;
    means[2] += weight * found[s].noise;
  }
  double largest = 0.0;
  for (const double q : charges.charge) {
    means[3] += square(q * q) / count_;
    largest = std::max(largest, q * q);
  }
  comm.sum(means.data(), means.size());
  comm.max(&largest, 1);

  // Charges too sparse to have neighbours now will meet later, as often as their mean density says.
  const double volume =
      census.period * (census.bounds.width(0) + cutoff_) * (census.bounds.width(1) + cutoff_);
  const Filling &filling = settings.filling;
  const double filled_square = filling.number_density > 0.0
      ? std::max(filling.mean_square_charge, census.mean_square())
      : 0.0;
  const double least = std::max(census.mean_square() * census.square_sum / volume,
                                square(filled_square) * filling.number_density);
  const double shell_volume = ball_volume(shell_high * cutoff_) - ball_volume(shell_low * cutoff_);
  crowding_.near = std::max(means[0] / ball_volume(near_radius * cutoff_), least);
  crowding_.shell = std::max(means[1] / shell_volume, least);
  crowding_.fourth_power = means[3];
  crowding_.lone_pair = 2.0 * square(largest) / count_;
  pair_error_ = std::sqrt(means[2]);
}

/// A charge is drawn with a probability that goes as q^2, as its share of the error does.
void Survey::draw_samples(const Communicator &comm, const Charges &charges, const Census &census)
{
  std::vector<Sample> mine;
  for (std::size_t i = 0; i < charges.size(); ++i) {
    const double q = charges.charge[i];
    if (q == 0.0) continue;
    const double probability =
        census.count <= sample_size ? 1.0 : std::min(1.0, sample_size * q * q / census.square_sum);
    if (lot_of(charges, i) < probability) mine.push_back({charges.position[i], q, probability});
  }
  samples_ = comm.gather_all(mine);
}

Survey::Neighbours Survey::visit_neighbours(std::size_t sample, const Charges &charges,
                                            double period, const PairPrecision &precision)
{
  const Vec3 centre = samples_[sample].position;
  const double reach = tail_end * cutoff_;
  const double per_cutoff = 1.0 / cutoff_;
  const double per_period = 1.0 / period;
  Vec3 *tail = &tails_[sample * tail_nodes];
  Neighbours found;

  const auto meet = [&](const Vec3 &offset, double r, double q) {
    const double scaled = r * per_cutoff;
    if (scaled < near_radius) found.near += q * q;
    if (scaled > shell_low && scaled < shell_high) found.shell += q * q;
    if (scaled < 1.0) {
      const double relative = r < precision.switch_radius ? precision.inner : precision.outer;
      found.noise += square(q * relative / square(std::max(r, closest_pair * cutoff_)));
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

  for (std::size_t j = 0; j < charges.size(); ++j) {
    const Vec3 &other = charges.position[j];
    const double dx = other[0] - centre[0], dy = other[1] - centre[1], dz = other[2] - centre[2];
    const double across = dx * dx + dy * dy;
    if (across >= reach * reach) continue;
    for (auto image = static_cast<std::int64_t>(std::ceil((-reach - dz) * per_period));; ++image) {
      const double z = dz + static_cast<double>(image) * period;
      if (z > reach) break;
      const double r2 = across + z * z;
      if (r2 > 0.0 && r2 < reach * reach) meet({dx, dy, z}, std::sqrt(r2), charges.charge[j]);
    }
  }
  return found;
}

double Survey::measured_cutoff_error(double xi, double deviations) const
{
  std::array<double, tail_nodes> force{};
  for (int node = 0; node < tail_nodes; ++node)
    force[node] = screened_force(xi, cutoff_ * tail_radius(node));

  double mean = 0.0, variance = 0.0;
  for (std::size_t s = 0; s < samples_.size(); ++s) {
    Vec3 field{};
    for (int node = 0; node < tail_nodes; ++node)
      for (int axis = 0; axis < 3; ++axis)
        field[axis] += force[node] * tails_[s * tail_nodes + node][axis];
    const Sample &sample = samples_[s];
    const double share = square(sample.charge) *
        (square(field[0]) + square(field[1]) + square(field[2])) / (sample.probability * count_);
    mean += share;
    variance += (1.0 - sample.probability) * square(share);
  }
  return std::sqrt(mean + deviations * std::sqrt(variance));
}

double Survey::expected_cutoff_error(double xi) const
{
  // The squared force falls by e over 1 / (4 xi^2 r_c): this is Kolafa and Perram's estimate.
  const double active_volume = pi * cutoff_ / (xi * xi);
  return screened_force(xi, cutoff_) *
      std::sqrt(crowding_.shell * active_volume + crowding_.lone_pair);
}

}    // namespace se1p

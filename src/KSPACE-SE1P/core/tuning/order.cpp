// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/tuning/order.h"

#include "core/math/numerics.h"

#include <algorithm>

namespace se1p {
namespace {

constexpr std::size_t upright_discs = OrderSums::discs - 1;
/// The weights across a disc then have about the wavelength to which the mesh is most sensitive.
constexpr double half_thickness = 0.2;
constexpr std::array<double, OrderSums::shapes - OrderSums::discs> ball_radii{0.35, 0.6, 1.0};

// For uncorrelated charges, the squared sum equals the sum of the squares in the mean. A sheet
// shows as one of these multiples of that: around one sample, or in the mean over all.
constexpr double beyond_one_chance = 12.0, beyond_mean_chance = 3.0;

/// The x and y of the normals of the discs that hold the direction of z.
const auto disc_normals = [] {
  std::array<std::array<double, upright_discs>, 2> normals{};
  for (std::size_t n = 0; n < upright_discs; ++n) {
    normals[0][n] = std::cos(pi * static_cast<double>(n) / upright_discs);
    normals[1][n] = std::sin(pi * static_cast<double>(n) / upright_discs);
  }
  return normals;
}();

double coherent_square(const OrderSums &sums, std::size_t shape)
{
  return square(sums.charges[shape]) + square(sums.dipoles[shape]);
}

double square_density(const OrderSums &sums, std::size_t shape)
{
  const double radius = shape < OrderSums::discs ? 1.0 : ball_radii[shape - OrderSums::discs];
  // In a lattice, the errors from the single charges are in phase too.
  const double charge =
      std::sqrt(coherent_square(sums, shape)) + 2.0 * std::sqrt(sums.squares[shape]);
  return square(charge / (pi * radius * radius));
}

/// Dense sheets, even if they are a small part of the system.
double among_some(const std::vector<OrderSums> &samples, const std::vector<double> &weights)
{
  double sum = 0.0, variance = 0.0;
  for (std::size_t s = 0; s < samples.size(); ++s) {
    double largest = 0.0;
    for (std::size_t shape = 0; shape < OrderSums::shapes; ++shape)
      if (coherent_square(samples[s], shape) > beyond_one_chance * samples[s].squares[shape])
        largest = std::max(largest, square_density(samples[s], shape));
    sum += weights[s] * largest;
    variance += square(weights[s] * largest);
  }
  // A few samples pass by chance. Those of a sheet are many.
  return std::max(sum - 2.0 * std::sqrt(variance), 0.0);
}

/// Sparse sheets too, if they are most of the system. A ball would take the first shell of a salt
/// for one.
double among_all(const std::vector<OrderSums> &samples, const std::vector<double> &weights)
{
  double largest = 0.0;
  for (std::size_t shape = 0; shape < OrderSums::discs; ++shape) {
    double excess = 0.0, sum = 0.0;
    for (std::size_t s = 0; s < samples.size(); ++s) {
      excess += weights[s] *
          (coherent_square(samples[s], shape) - beyond_mean_chance * samples[s].squares[shape]);
      sum += weights[s] * square_density(samples[s], shape);
    }
    if (excess > 0.0) largest = std::max(largest, sum);
  }
  return largest;
}

}    // namespace

void OrderSums::add(const Vec3 &offset, double distance, double charge)
{
  const auto add_to_disc = [&](std::size_t disc, double height) {
    const double u = height * (1.0 / half_thickness);
    const double even = charge * std::max(1.0 - u * u, 0.0), odd = 2.0 * u * even;
    charges[disc] += even;
    dipoles[disc] += odd;
    squares[disc] += even * even + odd * odd;
  };
  const double x = offset[0], y = offset[1];
#pragma omp simd
  for (std::size_t n = 0; n < upright_discs; ++n)
    add_to_disc(n, x * disc_normals[0][n] + y * disc_normals[1][n]);
  add_to_disc(upright_discs, offset[2]);
  for (std::size_t n = 0; n < ball_radii.size(); ++n) {
    const double inside = distance < ball_radii[n] ? charge : 0.0;
    charges[discs + n] += inside;
    squares[discs + n] += inside * inside;
  }
  if (distance >= 0.5)
    shell_squares[std::min(static_cast<std::size_t>((2.0 * distance - 1.0) * shells),
                           shells - 1)] += charge * charge;
}

double square_sheet_density(const std::vector<OrderSums> &samples,
                            const std::vector<double> &weights)
{
  return std::max(among_some(samples, weights), among_all(samples, weights));
}

double lattice_multiplicity(const std::vector<OrderSums> &samples,
                            const std::vector<double> &weights)
{
  // In a lattice, the step from one shell to the next is the same for all samples.
  double shared = 0.0, total = 0.0;
  for (std::size_t shell = 1; shell < OrderSums::shells; ++shell) {
    double step = 0.0, by_chance = 0.0;
    for (std::size_t s = 0; s < samples.size(); ++s) {
      const double inner = weights[s] * samples[s].shell_squares[shell - 1];
      const double outer = weights[s] * samples[s].shell_squares[shell];
      step += outer - inner;
      by_chance += square(outer - inner);
      total += outer + inner;
    }
    shared += square(step) - beyond_mean_chance * by_chance;
  }
  return shared > 0.0 ? shared / total : 0.0;
}

}    // namespace se1p

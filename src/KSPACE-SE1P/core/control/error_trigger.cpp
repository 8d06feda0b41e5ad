// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/control/error_trigger.h"

#include "core/math/numerics.h"
#include "core/parallel/threads.h"

namespace se1p {
namespace {

constexpr double cell_share = 0.6;    ///< of the cutoff
constexpr unsigned bucket_bits = 10;
constexpr std::size_t buckets = std::size_t{1} << bucket_bits, bucket_pairs = buckets / 2;
constexpr int density_stride = 16, least_interval = 10;

constexpr double least_force_share = 0.05;
/// Long waves make the force the noisiest signal.
constexpr double least_force_room = 1.12;

constexpr double small_change = 1.03, sudden_change = 1.1;

bool differ(double a, double b, double factor) { return a > factor * b || b > factor * a; }

}    // namespace

ErrorTrigger::ErrorTrigger(const Communicator &comm, double cutoff, int threads) :
    comm_(comm), cell_(cell_share * cutoff), threads_(threads), sums_(buckets * threads)
{
}

void ErrorTrigger::restart(const GlobalTotals &totals, double typical_force, int stretch_exponent)
{
  least_force_ = least_force_share * typical_force;
  first_cell_ = totals.cell;
  stretch_exponent_ = stretch_exponent;
  forget();
}

void ErrorTrigger::forget()
{
  now_ = thresholds_ = {};
  density_age_ = density_stride;
}

void ErrorTrigger::observe(const Charges &charges, const GlobalTotals &totals,
                           const std::vector<Field> *fields)
{
  before_ = now_;
  ++waited_;
  stretch_ = std::pow(stretch_from(first_cell_, totals.cell), stretch_exponent_);
  now_[charge] = std::sqrt(totals.mean_square() * totals.square_sum);

  // One reduction serves both sums, unless it is the force that calls for the density.
  const bool with_density =
      ++density_age_ >= density_stride || differ(now_[charge], at_density_[charge], small_change);
  const ForceSums own = fields ? force_sums(charges, fields->data()) : ForceSums{};
  if (with_density) sketch_density(charges, totals);
  const std::size_t count = with_density ? bucket_pairs : 0;
  std::copy(own.begin(), own.end(), &sums_[count]);
  comm_.sum(sums_.data(), count + own.size());
  std::copy_n(&sums_[count], 3, net_force_.begin());
  if (fields) now_[force] = std::sqrt(sums_[count + 3] / totals.count + square(least_force_));
  if (thresholds_[force] == 0.0) thresholds_[force] = least_force_room * now_[force];
  if (!with_density) {
    if (!differ(now_[force], at_density_[force], sudden_change)) return;
    sketch_density(charges, totals);
    comm_.sum(sums_.data(), bucket_pairs);
  }

  double total = 0.0;
  for (std::size_t n = 0; n < bucket_pairs; ++n) total += square(sums_[n]);
  for (int axis = 0; axis < 3; ++axis) total *= per_side(totals.cell, axis);
  now_[density] = std::sqrt(total / totals.count);
  at_density_ = now_;
  density_age_ = 0;
}

double ErrorTrigger::layers(const UnitCell &cell, int axis) const
{
  return std::max(1.0, std::round(cell.period(axis) / cell_));
}

double ErrorTrigger::per_side(const UnitCell &cell, int axis) const
{
  return cell.is_periodic(axis) ? layers(cell, axis) / cell.period(axis) : 1.0 / cell_;
}

auto ErrorTrigger::force_sums(const Charges &charges, const Field *fields) const -> ForceSums
{
  const auto sum_part = [&](int part) {
    const Range range = share_of(charges.size(), part, threads_);
    const double *q = charges.charge.data();
    double x = 0.0, y = 0.0, z = 0.0, squares = 0.0;
#pragma omp simd reduction(+ : x, y, z, squares)
    for (std::size_t i = range.begin; i < range.end; ++i) {
      const Vec3 &e = fields[i].electric;
      x += q[i] * e[0];
      y += q[i] * e[1];
      z += q[i] * e[2];
      squares += square(q[i]) * (square(e[0]) + square(e[1]) + square(e[2]));
    }
    return ForceSums{x, y, z, squares};
  };
  ForceSums sums{};
  in_parallel(threads_, sum_part, [&](const ForceSums &part) {
    for (std::size_t n = 0; n < sums.size(); ++n) sums[n] += part[n];
  });
  return sums;
}

// The sum over all cells of (sum of q^2)^2, by the sketch of Alon, Matias and Szegedy: each cell
// falls into a bucket at random, and pairs of buckets are subtracted, so that the cells which share
// one cancel in the mean. Its size does not depend on the system's, and ranks can add theirs up.
void ErrorTrigger::sketch_density(const Charges &charges, const GlobalTotals &totals)
{
  Vec3 scale{};
  std::array<std::int64_t, 3> whole_layers{};
  for (int axis = 0; axis < 3; ++axis) {
    scale[axis] = per_side(totals.cell, axis);
    whole_layers[axis] = static_cast<std::int64_t>(layers(totals.cell, axis));
  }
  const Shear shear(totals.cell);
  std::fill(sums_.begin(), sums_.end(), 0.0);
  in_parallel(threads_, [&](int part) {
    double *sums = &sums_[part * buckets];
    const Range range = share_of(charges.size(), part, threads_);

    // Adding this makes the conversion round down, and keeps the faces off round numbers.
    static constexpr double shift = 0x1p36 + 1.0 / pi, largest = 0x1p60;
    const auto cell_of = [](double x) {
      return static_cast<std::int64_t>(std::clamp(x + shift, 0.0, largest)) -
          (std::int64_t{1} << 36);
    };
    for (std::size_t i = range.begin; i < range.end; ++i) {
      const Vec3 x = shear.upright(charges.position[i]);
      const auto layer = [&](int axis) {
        const std::int64_t n = cell_of(x[axis] * scale[axis]), whole = whole_layers[axis];
        return totals.cell.is_periodic(axis) && (n < 0 || n >= whole) ? (n % whole + whole) % whole
                                                                      : n;
      };
      std::uint64_t key = layer(0) * std::uint64_t{0x9e3779b97f4a7c15U} +
          layer(1) * std::uint64_t{0xbf58476d1ce4e5b9U} +
          layer(2) * std::uint64_t{0x94d049bb133111ebU};
      key = (key ^ (key >> 31U)) * 0xd6e8feb86659fd93U;
      sums[key >> (64U - bucket_bits)] += square(charges.charge[i]);
    }
  });

  for (std::size_t n = buckets; n < sums_.size(); ++n) sums_[n % buckets] += sums_[n];
  for (std::size_t n = 0; n < bucket_pairs; ++n) sums_[n] -= sums_[bucket_pairs + n];
}

bool ErrorTrigger::exceeded() const
{
  for (int signal = 0; signal < signal_count; ++signal)
    if (stretch_ * now_[signal] > thresholds_[signal]) return true;
  return false;
}

bool ErrorTrigger::sudden() const
{
  for (int signal = 0; signal < signal_count; ++signal)
    if (now_[signal] > sudden_change * before_[signal]) return true;
  return false;
}

void ErrorTrigger::shorten_interval()
{
  const bool forgotten = thresholds_[charge] == 0.0;
  if (!forgotten) longest_interval_ = std::max(waited_ / 2, least_interval);
}

void ErrorTrigger::arm(double room, int interval)
{
  // A level that was once found harmless is forgotten slowly, so that noise is measured only when
  // it sets a record.
  const double kept = exceeded() ? 1.0 : 1.0 / small_change;
  for (int signal = 0; signal < signal_count; ++signal)
    thresholds_[signal] = std::max(kept * thresholds_[signal],
                                   stretch_ * now_[signal] *
                                       (signal == force ? std::max(room, least_force_room) : room));
  waited_ = 0;
  interval_ = std::min(interval, longest_interval_);
  if (longest_interval_ < interval)
    longest_interval_ *= 2;
  else
    restore_interval();
}

}    // namespace se1p

// SPDX-License-Identifier: GPL-2.0-or-later

// Highway compiles this file once for each instruction set.

#include "core/green/line_sums.h"

#include <algorithm>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/green/line_sums.cpp"
#include <hwy/foreach_target.h>
// The rest of Highway must come after that.
#include <hwy/contrib/math/math-inl.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace se1p::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

/// Some of the sources as seen from one target, split by whether they are within the table.
struct Batch {
  static constexpr std::size_t capacity = 128;

  struct Part {
    std::size_t count = 0;
    std::array<std::size_t, capacity> line;    ///< the place of its first amplitude
    std::array<double, capacity + block_modes> dx, dy;
  };
  Part near, far;

  void take(const ModeTable::View &table, const Vec2 &place, const Lines &sources,
            std::size_t first)
  {
    const double xi2 = square(table.xi);
    std::size_t nears = 0, fars = 0;
    // Each is written to both parts and kept in one: a branch would be a coin toss.
    for (std::size_t j = first; j < std::min(first + capacity, sources.count); ++j) {
      const double dx = place[0] - sources.places[j][0], dy = place[1] - sources.places[j][1];
      near.line[nears] = far.line[fars] = j * block_values;
      near.dx[nears] = far.dx[fars] = dx;
      near.dy[nears] = far.dy[fars] = dy;
      // The margin covers rounding, should the compiler form this sum differently later.
      const bool within = 1.0 + xi2 * (dx * dx + dy * dy) < table.end * (1.0 - 1.0e-12);
      nears += within ? 1 : 0;
      fars += within ? 0 : 1;
    }
    near.count = nears;
    far.count = fars;
  }
};

/// What the kernels add up: the energy, its derivative by b times the offsets in x and y, and its
/// derivative by z.
using Sums = std::array<double, 4>;

/// Only the zero mode is left, and the sources run across the lanes.
void add_far(const ModeTable::View &table, double own, const Lines &sources, Batch::Part &far,
             double strength, double *HWY_RESTRICT potentials, Sums &sums)
{
  const hn::CappedTag<double, block_modes> tag;
  std::array<double, Batch::capacity + block_modes> values;
  for (std::size_t n = 0; n < far.count; ++n) values[n] = sources.amplitudes[far.line[n]];
  for (std::size_t n = far.count; n < far.count + block_modes; ++n) {
    values[n] = 0.0;
    far.dx[n] = far.dy[n] = 1.0 / table.xi;
  }

  const auto scale = hn::Set(tag, -own / table.period);
  auto energy = hn::Zero(tag), by_x = energy, by_y = energy;
  for (std::size_t n = 0; n < far.count; n += hn::Lanes(tag)) {
    const auto dx = hn::LoadU(tag, &far.dx[n]), dy = hn::LoadU(tag, &far.dy[n]);
    const auto b = hn::Mul(hn::MulAdd(dx, dx, hn::Mul(dy, dy)), hn::Set(tag, square(table.xi)));
    const auto value = hn::Mul(hn::Add(hn::Log(tag, b), hn::Set(tag, euler_gamma)), scale);
    const auto amplitude = hn::LoadU(tag, &values[n]);
    const auto slope = hn::Div(hn::Mul(amplitude, scale), b);
    energy = hn::MulAdd(value, amplitude, energy);
    by_x = hn::MulAdd(slope, dx, by_x);
    by_y = hn::MulAdd(slope, dy, by_y);
    hn::StoreU(value, tag, &values[n]);
  }
  for (std::size_t n = 0; potentials && n < far.count; ++n)
    potentials[far.line[n]] += strength * values[n];
  sums[0] += hn::GetLane(hn::SumOfLanes(tag, energy));
  sums[1] += hn::GetLane(hn::SumOfLanes(tag, by_x));
  sums[2] += hn::GetLane(hn::SumOfLanes(tag, by_y));
}

/// The modes run across the lanes.
void add_near(const ModeTable::View &table, const Lines &targets, std::size_t target,
              const Lines &sources, const Batch::Part &near, double strength,
              double *HWY_RESTRICT potentials, Sums &sums)
{
  const hn::CappedTag<double, block_modes> tag;
  const double *own = targets.amplitudes + target * block_values +
      (sources.first_block - targets.first_block) * targets.block_stride;
  const double *amplitudes = sources.amplitudes;
  const double *all_coefficients = table.coefficients, *wavenumbers = table.wavenumbers;
  const std::size_t own_stride = targets.block_stride, stride = sources.block_stride;
  const std::size_t degree = table.degree, first_block = sources.first_block;
  const int end_block = sources.first_block + sources.blocks;
  const double xi2 = square(table.xi);
  const auto own_strength = hn::Set(tag, strength);

  auto energy = hn::Zero(tag), by_x = energy, by_y = energy, by_z = energy;
  for (std::size_t n = 0; n < near.count; ++n) {
    const double dx = near.dx[n], dy = near.dy[n], b = xi2 * (dx * dx + dy * dy);
    const std::size_t line = near.line[n];
    const ModeTable::Panel panel = table.panels[place_of(b).panel];
    const auto s = hn::Set(tag, (1.0 + b - panel.middle) * panel.per_half);
    const std::size_t end = std::min(end_block, panel.blocks);
    auto radial = hn::Zero(tag);
    for (std::size_t block = first_block; block < end; ++block)
      for (std::size_t lane = 0; lane < block_modes; lane += hn::Lanes(tag)) {
        const double *coefficients =
            all_coefficients + panel.start + block * (degree + 1) * block_modes + lane;
        auto slope = hn::LoadU(tag, coefficients + degree * block_modes);
        auto value =
            hn::MulAdd(slope, s, hn::LoadU(tag, coefficients + (degree - 1) * block_modes));
        for (std::size_t power = degree - 1; power-- > 0;) {
          slope = hn::MulAdd(slope, s, value);
          value = hn::MulAdd(value, s, hn::LoadU(tag, coefficients + power * block_modes));
        }

        const std::size_t at = (block - first_block) * stride + line + lane;
        const double *mine = own + (block - first_block) * own_stride + lane;
        const auto own_re = hn::LoadU(tag, mine), own_im = hn::LoadU(tag, mine + block_modes);
        const auto re = hn::LoadU(tag, amplitudes + at),
                   im = hn::LoadU(tag, amplitudes + at + block_modes);
        const auto in_phase = hn::MulAdd(re, own_re, hn::Mul(im, own_im));
        const auto out_of_phase = hn::NegMulAdd(re, own_im, hn::Mul(im, own_re));
        const auto k = hn::LoadU(tag, wavenumbers + block * block_modes + lane);
        energy = hn::MulAdd(value, in_phase, energy);
        radial = hn::MulAdd(slope, in_phase, radial);
        by_z = hn::NegMulAdd(hn::Mul(value, k), out_of_phase, by_z);
        if (potentials) {
          const auto scaled = hn::Mul(value, own_strength);
          double *out_re = potentials + at, *out_im = out_re + block_modes;
          hn::StoreU(hn::MulAdd(scaled, own_re, hn::LoadU(tag, out_re)), tag, out_re);
          hn::StoreU(hn::MulAdd(scaled, own_im, hn::LoadU(tag, out_im)), tag, out_im);
        }
      }
    by_x = hn::MulAdd(radial, hn::Set(tag, panel.per_half * dx), by_x);
    by_y = hn::MulAdd(radial, hn::Set(tag, panel.per_half * dy), by_y);
  }
  sums[0] += hn::GetLane(hn::SumOfLanes(tag, energy));
  sums[1] += hn::GetLane(hn::SumOfLanes(tag, by_x));
  sums[2] += hn::GetLane(hn::SumOfLanes(tag, by_y));
  sums[3] += hn::GetLane(hn::SumOfLanes(tag, by_z));
}

Field link_for_target(const ModeTable::View &table, const Lines &targets, std::size_t target,
                      const Lines &sources, double strength, double *potentials)
{
  Sums sums{};
  Batch batch;
  for (std::size_t first = 0; first < sources.count; first += Batch::capacity) {
    batch.take(table, targets.places[target], sources, first);
    if (batch.far.count > 0 && sources.first_block == 0)
      add_far(table, targets.amplitudes[target * block_values], sources, batch.far, strength,
              potentials, sums);
    if (batch.near.count > 0)
      add_near(table, targets, target, sources, batch.near, strength, potentials, sums);
  }
  const double by_b = -2.0 * square(table.xi);
  return {sums[0], {by_b * sums[1], by_b * sums[2], -sums[3]}};
}

}    // namespace se1p::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace se1p {

HWY_EXPORT(link_for_target);

Field link(const ModeTable::View &table, const Lines &targets, std::size_t target,
           const Lines &sources, double strength, double *potentials)
{
  return HWY_DYNAMIC_DISPATCH(link_for_target)(table, targets, target, sources, strength,
                                               potentials);
}

}    // namespace se1p
#endif

// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/green/multipliers.h"
#include "core/math/fft.h"

#include <boost/math/special_functions/bessel.hpp>

#include <algorithm>

namespace se1p {

AxisFactors::AxisFactors(const WindowShape &window, double spacing, int side, double xi) :
    window_(window), spacing_(spacing), side_(side), kappa2_(size()), damping_(size())
{
  for (int i = 0; i < size(); ++i) {
    kappa2_[i] = square(two_pi * i / (side * spacing));
    damping_[i] = periodic_term(square(0.5 / xi), i, side);
  }
}

double AxisFactors::periodic_term(double t, double index, double points) const
{
  const double angle = two_pi * index / points;
  return std::exp(-t * square(angle / spacing_)) /
      (square(window_.transform(angle)) * points * spacing_);
}

void AxisFactors::add_truncated_gaussians(const std::vector<QuadratureNode> &nodes)
{
  gaussians_.resize(nodes.size() * size());
  Buffer<Complex> kernel(side_), spectrum(side_);
  const Fft<double> transform(Direction::forward, side_, 1, kernel.data(), {1, 0}, spectrum.data(),
                              {1, 0});

  for (std::size_t node = 0; node < nodes.size(); ++node) {
    const double t = nodes[node].t;
    double *row = &gaussians_[node * size()];
    const double reach = std::sqrt(4.0 * t * negligible_exponent) / spacing_;
    if (2.0 * reach <= side_) {
      for (int i = 0; i < size(); ++i) row[i] = periodic_term(t, i, side_);
      continue;
    }

    // Go to real space on a line too long for images. Only some 25 of its wavenumbers count.
    const double line = 2.0 * std::ceil(0.25 * side_ + 0.5 * reach);
    const double last_needed = std::sqrt(negligible_exponent / t) * line * spacing_ / two_pi;
    const int last = static_cast<int>(std::min(0.5 * line, std::ceil(last_needed)));
    std::fill(kernel.begin(), kernel.end(), 0.0);
    for (int index = last; index >= 0; --index) {
      const double signs = index == 0 || 2 * index == line ? 1.0 : 2.0;
      const double term = signs * periodic_term(t, index, line);
      for (int offset = 0; offset < size(); ++offset)
        kernel[offset] += term * std::cos(two_pi * index * offset / line);
    }
    for (int offset = size(); offset < side_; ++offset) kernel[offset] = kernel[side_ - offset];
    transform(kernel.data(), spectrum.data());
    for (int i = 0; i < size(); ++i) row[i] = spectrum[i].real() / side_;
  }
}

Multipliers::Multipliers(const Parameters &parameters, const Grid &grid,
                         const std::vector<Mode> &modes, double period) :
    parameters_(parameters),
    diagonal_(
        std::hypot(grid.points[0] * parameters.spacing[0], grid.points[1] * parameters.spacing[1])),
    decay_(std::min(parameters.padding.decay + 3.0, negligible_exponent))
{
  // Past `end` the first mode has died away, and only the zero mode's slow tail is left.
  const double start = square(0.5 / parameters.xi);
  const double end = std::max({start, square(0.25 * diagonal_), decay_ * square(period / two_pi)});
  nodes_ = logarithmic_rule(start, end, decay_);
  for (const QuadratureNode &node : tail_rule(end)) nodes_.push_back(node);

  entries_.reserve(modes.size());
  for (const Mode &mode : modes) {
    Entry &entry =
        entries_.emplace_back(Entry{mode, &factors(0, mode.plane), &factors(1, mode.plane), {}});
    for (Table &table : entry.tables) table.values.resize(entry.x->size() * mode.rows.size());
  }
}

const AxisFactors &Multipliers::factors(int axis, const Plane &plane)
{
  const int side = plane.sides[axis];
  AxisFactors &found =
      factors_[axis]
          .try_emplace(side, parameters_.window, parameters_.spacing[axis], side, parameters_.xi)
          .first->second;
  if (plane.form == KernelForm::truncated && !found.has_gaussians())
    found.add_truncated_gaussians(nodes_);
  return found;
}

const double *Multipliers::table(std::size_t entry, Kernel kernel, double period)
{
  Entry &found = entries_[entry];
  Table &table = found.tables[kernel == Kernel::potential ? 0 : 1];
  double *out = table.values.data();
  if (table.period == period) return out;
  table.period = period;

  const double k2 = square(two_pi * found.mode.index / period);
  const double window =
      parameters_.window.transform(two_pi * found.mode.index / parameters_.axial_points);
  const double scale = 4.0 * pi / (period * square(window));
  const KernelForm form = found.mode.plane.form;
  if (form == KernelForm::plain) fill_plain(found, kernel, k2, scale, out);
  if (form == KernelForm::truncated) fill_truncated(found, kernel, k2, scale, out);
  if (form == KernelForm::disc) fill_disc(found, scale, out);
  return out;
}

// The axial virial's multiplier is M + k dM/dk.

void Multipliers::fill_plain(const Entry &entry, Kernel kernel, double k2, double scale,
                             double *out) const
{
  const double exponent = k2 * square(0.5 / parameters_.xi);
  const double constant = kernel == Kernel::potential ? 1.0 : 1.0 - 2.0 * exponent;
  const double slope = kernel == Kernel::potential ? 0.0 : 2.0 * k2;
  const double damped_scale = scale * std::exp(-exponent);
  const int size = entry.x->size();
  const double *kappa2 = entry.x->kappa2(), *damping = entry.x->damping();
  for (std::size_t j = entry.mode.rows.begin; j < entry.mode.rows.end; ++j, out += size) {
    const double row_k2 = k2 + entry.y->kappa2()[j];
    const double row_scale = damped_scale * entry.y->damping()[j];
#pragma omp simd
    for (int i = 0; i < size; ++i) {
      const double green = 1.0 / (row_k2 + kappa2[i]);
      out[i] = row_scale * damping[i] * green * (constant - slope * green);
    }
  }
}

void Multipliers::fill_truncated(const Entry &entry, Kernel kernel, double k2, double scale,
                                 double *out) const
{
  const std::size_t size = entry.x->size();
  const Range &rows = entry.mode.rows;
  std::fill_n(out, size * rows.size(), 0.0);
  for (std::size_t n = 0; n < nodes_.size() && nodes_[n].t * k2 < decay_; ++n) {
    const double exponent = nodes_[n].t * k2;
    const double weight = scale * nodes_[n].weight * nodes_[n].t * std::exp(-exponent) *
        (kernel == Kernel::potential ? 1.0 : 1.0 - 2.0 * exponent);
    const double *along_x = entry.x->gaussian(n);
    for (std::size_t j = rows.begin; j < rows.end; ++j) {
      const double row_weight = weight * entry.y->gaussian(n)[j];
      double *row = out + (j - rows.begin) * size;
#pragma omp simd
      for (std::size_t i = 0; i < size; ++i) row[i] += row_weight * along_x[i];
    }
    // The zero mode's integral diverges; taking off each Gaussian's value at rho = 0 makes it
    // finite.
    if (entry.mode.index == 0 && rows.begin == 0) out[0] -= scale * nodes_[n].weight / (4.0 * pi);
  }
}

void Multipliers::fill_disc(const Entry &entry, double scale, double *out) const
{
  using Quick = boost::math::policies::policy<boost::math::policies::promote_double<false>>;
  const double radius = diagonal_;
  // The logarithm's zero is put where Kernel::potential has it.
  const double logarithm = std::log(radius * parameters_.xi) + 0.5 * euler_gamma;
  for (std::size_t j = entry.mode.rows.begin; j < entry.mode.rows.end; ++j)
    for (int i = 0; i < entry.x->size(); ++i) {
      const double x = radius * std::sqrt(entry.x->kappa2()[i] + entry.y->kappa2()[j]);
      const double green = x == 0.0 ? 0.25 - 0.5 * logarithm
                                    : ((1.0 - boost::math::cyl_bessel_j(0, x, Quick())) / x -
                                       logarithm * boost::math::cyl_bessel_j(1, x, Quick())) /
              x;
      *out++ = scale * entry.x->damping()[i] * entry.y->damping()[j] * square(radius) * green;
    }
}

std::size_t Multipliers::memory_bytes() const
{
  std::size_t bytes = bytes_of(nodes_, entries_);
  for (const auto &axis : factors_)
    for (const auto &found : axis) bytes += found.second.memory_bytes();
  return bytes;
}

}    // namespace se1p

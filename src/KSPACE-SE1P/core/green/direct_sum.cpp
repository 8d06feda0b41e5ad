// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/green/direct_sum.h"

#include "core/green/splitting.h"
#include "core/green/virial.h"
#include "core/math/numerics.h"
#include "core/math/text.h"
#include "core/parallel/threads.h"

#include <algorithm>

namespace se1p {

DirectSum::DirectSum(const Communicator &comm, int threads, const Charges &charges,
                     const GlobalTotals &totals, const DensityMoments &moments, double xi,
                     double budget) :
    comm_(comm),
    threads_(threads), xi_(xi)
{
  // More modes are cheap, so the Fourier part is made exact beside the cutoff's error, even if the
  // errors of all pairs should add up.
  const double force_scale = xi * xi * std::sqrt(moments.fourth_power) * totals.count;
  decay_ = std::clamp(std::log(100.0 * force_scale / budget), 10.0, negligible_exponent);
  follow(charges, totals);
}

double DirectSum::error(const DensityMoments &moments) const
{
  return std::exp(-decay_) * xi_ * xi_ * std::sqrt(moments.fourth_power);
}

double DirectSum::cost_with(double xi) const
{
  const double modes = static_cast<double>(exponents_.size()) * xi / xi_;
  return square(static_cast<double>(sources_.size())) *
      (period_ == 0.0 ? 60.0 : 400.0 + 15.0 * modes);
}

void DirectSum::describe(Report &report) const
{
  report.modes = static_cast<int>(exponents_.size()) + 1;
}

void DirectSum::set_period(double period)
{
  const double modes = std::sqrt(decay_) * xi_ * period / pi;
  constexpr double most_modes = 1.0e6;
  if (modes > most_modes)
    throw Error(text("The direct sum would need ", modes, " modes for a period of ", period,
                     ": use a longer cutoff"));
  period_ = period;
  exponents_.clear();
  for (int mode = 1; mode <= modes; ++mode)
    exponents_.push_back(square(pi * mode / (period * xi_)));
  bessel_.emplace(exponents_, decay_);
}

bool DirectSum::follow(const Charges &charges, const GlobalTotals &totals)
{
  if (totals.cell.period() != period_) set_period(totals.cell.period());
  targets_ = charges.position;
  sources_ = comm_.gather_all(targets_);
  centre_ = totals.bounds.centre();
  return true;
}

Tensor DirectSum::open_virial(const Charges &charges, const std::vector<Field> &fields) const
{
  return virial_about(centre_, charges, fields);
}

DirectSum::Terms DirectSum::pair_terms(const Vec3 &offset, IncompleteBessel::Values &bessel) const
{
  if (period_ == 0.0) {
    const auto &[x, y, z] = offset;
    const auto [energy, force] = Splitting(xi_).real_space(x * x + y * y + z * z, 0.0);
    return {{-energy, {-force * x, -force * y, -force * z}}, 0.0};
  }

  const double b = square(xi_) * (square(offset[0]) + square(offset[1]));
  double value = -entire_exponential_integral(b), virial = value;
  double by_b = b > 0.0 ? std::expm1(-b) / b : -1.0, by_z = 0.0;

  bessel_->evaluate(b, bessel);
  const double k = two_pi / period_;
  const Complex step = std::polar(1.0, k * std::remainder(offset[2], period_));
  Complex phase = 2.0;    // for k and -k
  for (std::size_t m = 0; m < exponents_.size(); ++m) {
    phase *= step;
    value += bessel.value[m] * phase.real();
    virial += (bessel.value[m] + 2.0 * exponents_[m] * bessel.by_a[m]) * phase.real();
    by_b += bessel.by_b[m] * phase.real();
    by_z -= bessel.value[m] * k * static_cast<double>(m + 1) * phase.imag();
  }
  const double radial = -2.0 * square(xi_) * by_b / period_;
  return {{value / period_, {radial * offset[0], radial * offset[1], -by_z / period_}},
          virial / period_};
}

void DirectSum::solve(const double *strength, Quantity kernel, Field *fields,
                      Tensor *periodic_virial, const char * /*chosen*/)
{
  const std::vector<double> all =
      comm_.gather_all(std::vector<double>(strength, strength + targets_.size()));
  const auto sum_part = [&](int part) {
    IncompleteBessel::Values bessel;
    double virial_sum = 0.0;
    const Range range = share_of(targets_.size(), part, threads_);
    for (std::size_t i = range.begin; i < range.end; ++i) {
      // The terms are far larger than their sum.
      long double potential = 0.0, virial = 0.0;
      std::array<long double, 3> electric{};
      for (std::size_t j = 0; j < sources_.size(); ++j) {
        if (all[j] == 0.0) continue;
        const Vec3 &to = targets_[i], &from = sources_[j];
        const Terms terms = pair_terms({to[0] - from[0], to[1] - from[1], to[2] - from[2]}, bessel);
        potential += all[j] * terms.field.potential;
        virial += all[j] * terms.axial_virial;
        for (int axis = 0; axis < 3; ++axis) electric[axis] += all[j] * terms.field.electric[axis];
      }
      fields[i].potential = static_cast<double>(kernel == Quantity::potential ? potential : virial);
      for (int axis = 0; axis < 3; ++axis)
        fields[i].electric[axis] = static_cast<double>(electric[axis]);
      virial_sum += 0.5 * strength[i] * static_cast<double>(virial);
    }
    return virial_sum;
  };
  double total = 0.0;
  in_parallel(threads_, sum_part, [&](double virial) { total += virial; });
  if (periodic_virial) (*periodic_virial)[2] = total;
}

}    // namespace se1p

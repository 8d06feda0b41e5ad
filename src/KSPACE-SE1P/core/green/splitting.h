// SPDX-License-Identifier: GPL-2.0-or-later

// The split of 1 / r into a real-space part, which a cutoff ends, and a smooth one for the mesh.

#ifndef SE1P_SPLITTING_H
#define SE1P_SPLITTING_H

#include "core/green/prolate.h"
#include "core/grid/parameters.h"
#include "core/math/numerics.h"

#include <cmath>
#include <limits>
#include <vector>

namespace se1p {

/// The Gaussian split, whose smooth part is erf(xi r) / r, or the prolate one.
///
/// A prolate split has the xi of the Gaussian that it starts out like, and falls faster than that
/// both in real and in Fourier space. So a bound that is made for the Gaussian holds for both.
class Splitting {
 public:
  /// A number stands for the Gaussian split wherever one is asked for.
  Splitting(double xi = 0.0) : xi_(xi) {}
  Splitting(Split kind, double xi, double cutoff);
  Splitting(const Settings &settings, double xi) : Splitting(settings.split, xi, settings.cutoff) {}
  explicit Splitting(const Parameters &parameters) :
      Splitting(parameters.prolate_cutoff > 0.0 ? Split::prolate : Split::gaussian, parameters.xi,
                parameters.prolate_cutoff)
  {
  }
  void give_to(Parameters &parameters) const
  {
    parameters.xi = xi_;
    parameters.prolate_cutoff = cutoff_;
  }

  Split kind() const { return prolate_ ? Split::prolate : Split::gaussian; }
  double xi() const { return xi_; }
  /// Null for the Gaussian split. It is in units of prolate_cutoff.
  const Prolate *prolate() const { return prolate_; }
  double prolate_cutoff() const { return cutoff_; }

  /// The transform of the smooth part, over 4 pi / K^2.
  double damping(double k2) const
  {
    return prolate_ ? prolate_->chi(k2 * square(cutoff_)) : std::exp(-k2 * square(0.5 / xi_));
  }
  /// The wavenumber beyond which that is zero, or lost in rounding.
  double band() const { return prolate_ ? prolate_->band() / cutoff_ : 13.0 * xi_; }

  /// The energy of the smooth part between unit charges, and its force over the distance.
  double smooth_energy(double r2) const;
  long double smooth_force(long double r2) const;
  /// The potential of a unit charge at its own place, in the Fourier part.
  double self_potential() const { return smooth_energy(0.0); }

  /// The Coulomb terms of one pair whose whole interaction is scaled by `factor`, for unit charges
  /// and a Coulomb constant of one. A prolate split has no real-space part beyond its cutoff.
  PairTerms real_space(double r2, double factor = 1.0) const;
  /// The force that the real-space sum lacks if it ends before r.
  double dropped_force(double r) const;
  /// The most that this reaches beyond the cutoff.
  double largest_dropped_force(double cutoff) const;

 private:
  double xi_, cutoff_ = 0.0;
  const Prolate *prolate_ = nullptr;
};

/// The xi of the Gaussian from which a truncated kernel is built. For a prolate split, it is one
/// that the same grid can hold.
inline double truncated_xi(const Splitting &splitting)
{
  return splitting.prolate() ? splitting.xi() / std::sqrt(2.0) : splitting.xi();
}

/// With this xi, the Fourier part is the potential of Gaussian charges of this standard deviation.
/// The function is its own inverse.
inline double xi_of_width(double sigma) { return 1.0 / (std::sqrt(2.0) * sigma); }

/// In cutoffs: where the force of the Gaussian split has fallen to exp(-decay) of its value at the
/// cutoff.
inline double tail_reach(double xi_r, double decay)
{
  return std::sqrt(1.0 + decay / square(xi_r));
}

/// Beyond this xi r, that force is lost in rounding.
constexpr double vanishing_reach = 6.5;

/// screened_coulomb for lists without padding.
void screened_terms(double xi, std::vector<double> &r2, std::vector<double> &energy,
                    std::vector<double> &force);

/// What the real-space terms gain from one splitting to another of its kind, down to r = 0.
class SplittingDifference {
 public:
  /// The xi of a Gaussian real-space sum that holds nothing.
  static constexpr double no_real_space = std::numeric_limits<double>::infinity();

  void evaluate(const Splitting &old_split, const Splitting &new_split, std::vector<double> &r2);

  std::vector<double> energy, force;

 private:
  std::vector<double> energy_before_, force_before_;
};

}    // namespace se1p

#endif

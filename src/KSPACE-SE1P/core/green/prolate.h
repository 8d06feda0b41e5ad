// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_PROLATE_H
#define SE1P_PROLATE_H

#include <array>
#include <vector>

namespace se1p {

/// The smooth part of 1 / r in the prolate split, for a cutoff of one.
///
/// Its transform is 4 pi chi(K) / K^2. With psi the prolate spheroidal function of order zero and
/// bandwidth c, chi is psi(K / c) / psi(0) up to its first zero, just above c, and zero beyond. So
/// a grid can hold all of it, and it differs from 1 / r by about c exp(-c) beyond the cutoff.
class Prolate {
 public:
  /// The one whose bandwidth is nearest, of those in steps of 1 / 16. It is kept for later calls.
  static const Prolate &near(double bandwidth);
  /// Beyond this bandwidth, the error is lost in rounding.
  static constexpr double widest = 37.0;

  /// Where chi ends.
  double band() const { return band_; }

  /// (1 - chi) / K^2, and its derivative by K^2.
  template <std::size_t Count> struct Deficits {
    std::array<double, Count> value{}, slope{};
  };
  /// Within the band. Several at once take little longer than one.
  template <std::size_t Count> Deficits<Count> deficits(std::array<double, Count> k2) const
  {
    Deficits<Count> sums;
    for (double &t : k2) t = t * scale_ - 1.0;
    for (auto power = deficit_.rbegin(); power != deficit_.rend(); ++power)
#pragma omp simd
      for (std::size_t n = 0; n < Count; ++n) {
        sums.slope[n] = sums.slope[n] * k2[n] + sums.value[n];
        sums.value[n] = sums.value[n] * k2[n] + *power;
      }
    for (double &slope : sums.slope) slope *= scale_;
    return sums;
  }
  double chi(double k2) const
  {
    return k2 * scale_ < 2.0 ? 1.0 - k2 * deficits<1>({k2}).value[0] : 0.0;
  }

  /// The energy, and the force over the distance. They are quick within the cutoff, and hold up to
  /// three times that.
  double energy(double r2) const;
  long double force(long double r2) const;

  /// What the cutoff drops: the largest force; and, within twice the cutoff, the integrals of its
  /// size over r dr and of its square over space.
  struct Tail {
    double force = 0.0, on_sheet = 0.0, squares = 0.0;
  };
  const Tail &tail() const { return tail_; }

  explicit Prolate(double bandwidth);

 private:
  /// A node of the integral of (2 / pi) chi dK.
  struct Wave {
    long double k, weight;
  };

  template <class Real> Real summed_energy(Real r2) const;
  template <class Real> Real summed_force(Real r2) const;
  void survey_tail();

  double band_, scale_;
  std::vector<double> deficit_;           ///< by rising power of scale_ K^2 - 1
  std::vector<double> energy_, force_;    ///< by rising power of 2 r^2 - 1
  std::vector<Wave> waves_;
  Tail tail_;
};

}    // namespace se1p

#endif

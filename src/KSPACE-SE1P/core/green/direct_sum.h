// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_DIRECT_SUM_H
#define SE1P_DIRECT_SUM_H

#include "core/green/error_model.h"
#include "core/green/fourier_sum.h"
#include "core/math/special_functions.h"

#include <optional>

namespace se1p {

/// The sum over all pairs, for one period or none. Every rank gets a copy of all the charges and
/// sums for its own.
class DirectSum final : public FourierSum {
 public:
  /// Takes the positions, and keeps so many modes that the rms force error is far below `budget`.
  DirectSum(const Communicator &comm, int threads, const Charges &charges,
            const GlobalTotals &totals, const DensityMoments &moments, double xi, double budget);

  /// The bound on the modes that are left out.
  double error(const DensityMoments &moments) const;
  double cost_with(double xi) const;

  bool follow(const Charges &charges, const GlobalTotals &totals) override;
  void solve(const double *strength, Quantity kernel, Field *fields, Tensor *periodic_virial,
             const char *chosen) override;
  Tensor open_virial(const Charges &charges, const std::vector<Field> &fields) const override;
  double cost() const override { return cost_with(xi_); }
  void describe(Report &report) const override;
  std::size_t memory_bytes() const override
  {
    return bytes_of(exponents_, targets_, sources_, bessel_);
  }

 private:
  struct Terms {
    Field field;
    double axial_virial;
  };

  void set_period(double period);
  Terms pair_terms(const Vec3 &offset, IncompleteBessel::Values &bessel) const;

  const Communicator &comm_;
  int threads_;
  double xi_;
  double decay_;           ///< modes are kept until exp(-k^2 / 4 xi^2) is down to exp(-decay)
  double period_ = 0.0;    ///< zero if there is none
  Vec3 centre_{};
  std::vector<double> exponents_;    ///< k^2 / 4 xi^2 of the modes k > 0
  std::optional<IncompleteBessel> bessel_;
  std::vector<Vec3> targets_, sources_;
};

}    // namespace se1p

#endif

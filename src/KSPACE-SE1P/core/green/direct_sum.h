// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_DIRECT_SUM_H
#define SE1P_DIRECT_SUM_H

#include "core/green/fourier_sum.h"
#include "core/math/special_functions.h"

#include <optional>

namespace se1p {

/// The Ewald1P sum over all pairs. Every rank gets a copy of all the charges and sums for its own.
class DirectSum : public FourierSum {
 public:
  DirectSum(const Communicator &comm, int threads) : comm_(comm), threads_(threads) {}

  double tune(const Charges &charges, const GlobalTotals &totals, const DensityMoments &moments,
              double xi, double budget) override;
  bool follow(const Charges &charges, const GlobalTotals &totals) override;
  void solve(const double *strength, Kernel kernel, Field *fields, double *axial_virial) override;
  Tensor transverse_virial(const Charges &charges, const std::vector<Field> &fields) const override;
  /// The bound on the modes that are left out.
  double measure(const Charges &charges, const GlobalTotals &totals, const DensityMoments &moments,
                 const std::vector<Field> &fields) override;

  double cost() const override;
  double cost_with(const Settings &settings, const DensityMoments &moments, double xi,
                   double budget) const override;
  void describe(Report &report) const override;
  std::size_t memory_bytes() const override;

 private:
  struct PairTerms {
    Field field;
    double axial_virial;
  };

  void set_period(double period);
  PairTerms pair_terms(const Vec3 &offset, IncompleteBessel::Values &bessel) const;

  const Communicator &comm_;
  int threads_;
  double xi_ = 0.0;
  double decay_ = 0.0;    ///< modes are kept until exp(-k^2 / 4 xi^2) is down to exp(-decay)
  double period_ = 0.0;
  Vec3 centre_{};
  std::vector<double> exponents_;    ///< k^2 / 4 xi^2 of the modes k > 0
  std::optional<IncompleteBessel> bessel_;
  std::vector<Vec3> targets_, sources_;
};

}    // namespace se1p

#endif

// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_PAIR_ERROR_METER_H
#define SE1P_PAIR_ERROR_METER_H

#include "core/green/coulomb_polynomial.h"
#include "core/settings.h"
#include "host/stock_coulomb.h"
#include "plan/planner.h"

namespace LAMMPS_NS {

/// Measures the error of the pair style's Coulomb force.
///
/// The style in use cannot be asked: single() is missing from some styles and differs from
/// compute() in others, and compute() mixes in other terms. But the stock styles share their
/// Coulomb arithmetic with coul/long or with coul/long/cs. So a private copy of that style, with
/// the same cutoff and table, computes the forces on a row of made-up atoms. The simd styles
/// have a polynomial, which is compared with the exact force.
class PairErrorMeter : public se1p::PairError, protected Pointers {
 public:
  explicit PairErrorMeter(class LAMMPS *lmp) : Pointers(lmp), copy(lmp) {}
  ~PairErrorMeter() noexcept override {
  }    // NOLINT(modernize-use-equals-default): members may throw

  /// Copies the stock style in use, if there is one. Without a `precision` for the simd styles, all
  /// are taken to be stock styles. Returns false if there is no error to measure.
  bool init(const se1p::Settings &settings, const Planner &planner,
            const se1p::PrecisionPlan *precision);

  std::vector<double> at(double xi, const std::vector<double> &r2) const override;

 private:
  std::vector<double> stock_errors(double xi, std::vector<double> r2) const;

  StockCoulomb copy;
  se1p::Split split = se1p::Split::gaussian;
  double cutoff = 0.0;
  bool with_stock = false;
  std::optional<se1p::PrecisionPlan> simd;    ///< empty without a fast style
  mutable std::optional<se1p::CoulombPolynomial> polynomial;
};

}    // namespace LAMMPS_NS

#endif

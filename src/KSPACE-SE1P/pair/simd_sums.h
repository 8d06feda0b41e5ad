// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_SIMD_SUMS_H
#define SE1P_SIMD_SUMS_H

#include "pair/fast_sums.h"
#include "pair/frozen_wall.h"
#include "pair/stock_tables.h"
#include "pair/thole_damping.h"

#include "sites/m_sites.h"

#include <functional>

namespace LAMMPS_NS {

/// The forces of a simd pair style, as sums over the cluster list. They follow the coefficients of
/// the stock style, and the split of the kspace style.
class SimdSums : public FastSums, protected Pointers {
 public:
  SimdSums(class LAMMPS *lmp, const StockStyle &kind, PairWrapper &style);

  void start() override;
  void set_precision(const se1p::PrecisionPlan &wanted, std::size_t place) override;
  Totals add(const se1p::PairArrays &arrays, const std::function<void()> &send_to_ghosts) override;
  /// As Pair::single, for a plain Coulomb style.
  se1p::PairTerms single(int i, int j, int itype, int jtype, double rsq, double factor_coul,
                         double factor_lj);

  // For a compute, which is initialized later.

  struct PairForce {
    se1p::Interaction interaction;
    se1p::TypePairs types;
    bool at_m_sites;
    std::array<double, 4> special_factors;
  };
  /// A number that changes when the forces do, and that no other style has.
  long revision();
  /// After revision. They have the user's cutoff, and a polynomial that is far better than the
  /// accuracy needs.
  std::vector<PairForce> exact_forces() const;
  /// A sum with the precision of this run, unless it must be in double.
  se1p::PairSum make_sum(se1p::Interaction interaction, bool in_double = false) const;

  bool was_single() const override;
  bool has_refused_single() const override;
  double rounding_error() const override;
  double summed_cutoff() const override { return polynomial ? polynomial->cutoff : 0.0; }
  std::size_t memory_bytes() const override;

  StockTables tables;

 private:
  /// One sum, over some pairs of types.
  struct Term {
    se1p::PairSum sum;
    se1p::TypePairs types;
    bool picked = false;
    double scale = 1.0;    ///< of a Coulomb sum
  };

  void follow_coefficients();
  void follow_split();
  /// These set the terms from `place` on, and return the place after them.
  std::size_t set_van_der_waals();
  std::size_t set_polynomials(std::size_t place);
  std::size_t set_charge_tables(std::size_t place);
  void set_damping();
  se1p::TableQuality table_quality() const;
  void add_self_energies(const se1p::PairArrays &arrays, se1p::PairTotals &totals) const;
  void set_term(std::size_t place, se1p::Interaction interaction, se1p::TypePairs types);
  void note_special_factors();
  /// Returns whether the sites must be picked again.
  bool follow_wall(bool atoms_changed);

  const StockStyle &kind;
  PairWrapper &style;
  se1p::PrecisionPlan plan;
  se1p::PairPrecision precision;

  double coulomb_cutoff = 0.0;    ///< that the polynomial was made for
  std::optional<se1p::CoulombPolynomial> polynomial;
  /// The van der Waals sum if there is one; then a Coulomb sum for each scale factor in use,
  /// and one for each table of charges.
  std::vector<Term> terms;
  std::optional<TholeDamping> thole;
  double self_energy = 0.0;    ///< of a unit charge, in a sum such as Wolf's
  /// Of the van der Waals and the Coulomb force. A hybrid can have its own for each sub-style.
  std::array<std::array<double, 4>, 2> special_factors{};
  long revisions = 0;
  StockCoefficients coefficients;
  MSites m_sites;
  FrozenWall wall;
  long walls_revision = 0;
  bool has_logged_wall = false;    ///< in this run
};

}    // namespace LAMMPS_NS

#endif

// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_GAUSSIAN_PAIRS_H
#define SE1P_GAUSSIAN_PAIRS_H

#include "core/pairs/pair_sum.h"

namespace se1p {

/// The real-space terms of some pairs of which one or both charges are Gaussians, on one rank.
///
/// They are those of point charges, and the overlap -erfc(r / w) / r, where w^2 is the sum of the
/// squared widths. The overlap ends within a few widths, so its pairs have a plain list.
class GaussianPairs {
 public:
  /// `points` has the Coulomb interaction with a constant of one.
  explicit GaussianPairs(PairSum points) : points_(std::move(points)) {}

  /// Their bonds are ignored: a bonded pair has the full potential and the full overlap.
  void set_sites(const PairSites &sites);

  /// The overlaps end at `widths` times their w, and at `longest` in any case.
  void set_reach(double widths, double longest);

  /// Takes the positions and the widths by atom, for the calls that follow. A point has a width of
  /// zero. Unless `moved` or the sites have changed, they must be as before.
  void place(const double *positions, const double *widths, bool moved);

  /// By atom. Ghosts get a share unless they are mutual.
  void add_potentials(const double *charges, double *potentials);

  /// The forces beyond those of point charges, times `constant`. It ignores arrays.positions.
  PairTotals add(const PairArrays &arrays, double constant) const;

  const PairSites &sites() const { return points_.sites(); }
  std::size_t memory_bytes() const;

 private:
  struct Term {
    int first, second;      ///< atoms
    double second_share;    ///< zero for a ghost whose owner has the pair too
    Vec3 offset;
    PairTerms unit;    ///< for unit charges
  };

  Term term_of(std::uint32_t first, std::uint32_t second) const;

  PairSum points_;

  double reach_widths_ = 0.0, longest_ = 0.0;
  bool placed_ = false;
  const double *positions_ = nullptr;
  std::vector<Term> overlaps_;
  std::vector<double> scaled_r2_, inverse_widths_, energies_, forces_;
};

}    // namespace se1p

#endif

// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_PROXIES_H
#define SE1P_PROXIES_H

#include "core/gaps/link_levels.h"
#include "core/green/line_sums.h"
#include "core/grid/grid.h"
#include "core/grid/window.h"
#include "core/mesh/transform/spectrum.h"

namespace se1p {

/// Turns the values on one axis of a grid into equivalent charges on Chebyshev nodes.
///
/// A charge at x has the moments T_n(x), with the Chebyshev polynomials of the interval that the
/// grid can hold. The grid has the charge as the weights w_g(x) of its window, so the first step is
/// the least-squares solution of sum over g of w_g(x) M_gn = T_n(x). The second step is the cosine
/// transform from moments to nodes.
struct ProxyAxis {
  ProxyAxis(const Window &window, int grid_points, int node_count);

  std::vector<double> nodes;    ///< in grid spacings from the origin
  std::vector<double> first;    ///< as [grid point][moment]
  /// As [moment][node]. It is empty for a narrow window, whose `first` makes both steps. A wide one
  /// needs huge factors for the high moments, whose rounding must not reach the low ones.
  std::vector<double> second;
};

/// A body as seen from across a gap: a few lines along the period, on a product of Chebyshev nodes,
/// that carry one set of its modes. They are taken from the body's grid and handed back to it, so
/// their cost does not depend on the number of charges.
class Proxies {
 public:
  Proxies(const Parameters &parameters, const Window &window, const Grid &grid, const ModeSet &set);

  int first_block() const { return set_.first_mode / block_modes; }
  int blocks() const { return blocks_of(set_.modes); }
  /// The length of a list of their amplitudes.
  std::size_t values() const { return blocks() * places_.size() * block_values; }
  Lines lines(const double *amplitudes) const
  {
    return {places_.data(), places_.size(), first_block(), blocks(), amplitudes};
  }

  // Different blocks may be done at the same time, each with scratch values of its own.
  std::size_t scratch_values() const;
  /// Adds what comes from this rank's columns, after the first step of ProxyAxis.
  template <class Real>
  void take(int block, const Spectrum<Real> &spectrum, double *amplitudes, double *scratch) const;
  /// The second step, in place: toward the nodes after take, and toward the moments before give.
  /// The ranks must add up moments, not values at nodes, since their parts cancel.
  enum class Toward { nodes, moments };
  void second_step(Toward toward, int block, double *values, double *scratch) const;
  /// The transpose of take: adds potentials to this rank's columns.
  template <class Real>
  void give(int block, const double *potentials, const Spectrum<Real> &spectrum,
            double *scratch) const;

  std::size_t memory_bytes() const;

 private:
  struct Stretch;

  /// Calls visit(x, rows) for slabs of the grid's rows that together hold this rank's columns.
  template <class Visit> void for_slabs(const Range &columns, Visit visit) const;
  Stretch stretch_of(std::size_t x, const Range &columns) const;

  ModeSet set_;
  ProxyAxis x_, y_;
  std::size_t row_length_;
  std::vector<Vec2> places_;
  std::vector<Complex> per_window_;    ///< undoes the window along z, for each mode of the set
};

}    // namespace se1p

#endif

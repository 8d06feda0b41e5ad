// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_REBO_BONDS_H
#define SE1P_REBO_BONDS_H

#include "core/many_body/many_body_sum.h"
#include "core/many_body/rebo.h"
#include "core/many_body/short_list.h"

#include <Eigen/Core>

#include <atomic>
#include <utility>

namespace se1p {

/// The way from one site to another.
struct Link {
  Link reversed() const { return {head, tail, -unit, length, weight}; }

  int tail, head;
  Eigen::Vector3d unit;
  double length;
  Sloped weight;
};

/// Which sites REBO has bonded in this step, and how fully.
class ReboBonds {
 public:
  struct Coordination {
    double total() const { return of_element[0] + of_element[1]; }

    std::array<double, 2> of_element;    ///< the sums of the weights
    /// What it adds to N_conj through a whole bond.
    double conjugation;
    bool has_whole_bonds;           ///< to all that are within its reach
    bool is_regular;                ///< if so, and they are no more than its element usually has
    bool has_steady_conjugation;    ///< so that small moves do not change it
  };

  ReboBonds(const Rebo &potential, const ManyBodySites &sites);

  /// Returns the buffer.
  double build(double buffer_share, int threads);
  void pick(Range range);

  ShortList::Neighbors of(int site) const { return list_.of(site); }
  /// The same, with the pairs that the rules exclude.
  ShortList::Neighbors within_reach_of(int site) const
  {
    return (lists_all() ? all_ : list_).of(site);
  }

  /// It rises with new lists, and when a site changes its neighbors or has_whole_bonds.
  long revision() const { return revision_; }
  const Coordination &coordination(int site) const { return coordination_[site]; }
  const Rebo::Pair &pair(int first, int second) const
  {
    return potential.pair(sites.elements[first], sites.elements[second]);
  }
  Link link(int tail, int head) const
  {
    const Eigen::Vector3d offset(sites.offset(tail, head).data());
    const double length = offset.norm();
    return {tail, head, offset * (1.0 / length), length, pair(tail, head).weight.as_cosine(length)};
  }

  std::size_t memory_bytes() const { return bytes_of(list_, all_, coordination_); }

  const Rebo &potential;
  const ManyBodySites &sites;

 private:
  bool lists_all() const { return sites.has_exclusions && potential.has_van_der_waals; }

  ShortList list_, all_;
  std::vector<Coordination> coordination_;
  std::atomic<long> revision_{0};
};

/// Turns the gradients of one term after another into forces, and into values by site.
class TermForces {
 public:
  explicit TermForces(ManyBodyResults &results) : results(results) {}

  /// The derivatives of the energy by a link's length, and by its unit vector as if that were free.
  void add(const Link &link, double by_length, const Eigen::Vector3d &by_unit)
  {
    const Eigen::Vector3d across = by_unit * (1.0 / link.length);
    add_gradient(link, across + (by_length - across.dot(link.unit)) * link.unit);
  }
  void add(const Link &link, double by_length)
  {
    if (by_length != 0.0) add_gradient(link, by_length * link.unit);
  }

  void end_term(std::initializer_list<int> sites, double energy = 0.0)
  {
    if (results.by_site) results.share(sites, energy, std::exchange(virial_.virial, {}));
  }

  ManyBodyResults &results;

 private:
  void add_gradient(const Link &link, const Eigen::Vector3d &gradient)
  {
    for (int axis = 0; axis < 3; ++axis) {
      results.forces[std::size_t{3} * link.tail + axis] += gradient[axis];
      results.forces[std::size_t{3} * link.head + axis] -= gradient[axis];
    }
    if (!results.by_site) return;
    const Eigen::Vector3d r = -link.length * link.unit;
    virial_.add({0.0, outer_product({r[0], r[1], r[2]}, {gradient[0], gradient[1], gradient[2]})});
  }

  PairTotals virial_;    ///< of the term so far
};

}    // namespace se1p

#endif

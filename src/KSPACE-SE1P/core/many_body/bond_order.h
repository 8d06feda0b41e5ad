// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_BOND_ORDER_H
#define SE1P_BOND_ORDER_H

#include "core/many_body/rebo_bonds.h"

#include <boost/container/small_vector.hpp>

namespace se1p {

/// REBO's bond order of any two sites, and the torsions about them. Its terms are those among which
/// LAMMPS shares the virial.
class BondOrder {
 public:
  /// With `as_if_bonded`, lambda has the longest length of a whole bond in place of the true one.
  BondOrder(const ReboBonds &bonds, const Link &axis, bool as_if_bonded);

  double value() const { return value_; }
  /// The forces of `factor` times the value.
  void add_forces(double factor, TermForces &forces) const;
  void add_torsions(TermForces &forces) const;

 private:
  /// One of the other bonds of an end.
  struct Arm {
    Link link;
    double cosine;     ///< of its angle to the axis
    Sloped angular;    ///< g
    double exponential;
    Sloped conjugation;    ///< by N_ki
  };

  struct End {
    Link axis;    ///< from this end
    boost::container::small_vector<Arm, 4> arms{};
    double neighbors = 0.0, conjugation = 0.0, p = 0.0;
    /// The derivatives of the sum in p by N^C and N^H.
    std::array<double, 2> by_neighbors{};
  };

  /// A chain of an arm, the axis and an arm of the other end.
  struct Dihedral;

  void set_end(End &end) const;
  template <class Visit> void for_dihedrals(Visit visit) const;
  Sloped dihedral_weight(const Arm &arm) const;
  void add_angles(const End &end, double factor, TermForces &forces) const;
  void add_coordination(const End &end, double by_neighbors, double by_conjugation,
                        TermForces &forces) const;
  /// `energy` is a function of cos omega, which the weights and the two gates multiply. Returns
  /// that product.
  double add_dihedral(const Dihedral &dihedral, Sloped energy, const std::array<Sloped, 3> &weights,
                      TermForces &forces) const;

  const ReboBonds &bonds_;
  bool as_if_bonded_;
  std::array<End, 2> ends_;
  KnotSpline<3>::Value conjugation_, dihedral_;    ///< pi and T
  double sines_ = 0.0, value_;
};

}    // namespace se1p

#endif

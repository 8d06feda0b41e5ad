// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_THOLE_DAMPING_H
#define SE1P_THOLE_DAMPING_H

#include "core/pairs/pair_sum.h"
#include "plan/facts.h"
#include "sites/site_picker.h"

namespace LAMMPS_NS {

class Pair;

/// Pair style thole, which lj/cut/thole/long adds to lj/cut/coul/long. Each Drude particle and its
/// core carry a dipole of the particle's charge. The charges of two such dipoles interact by
/// Thole's damped law in place of Coulomb's, and in full even if they are bonded.
///
/// A kernel has one number for each site, so those of one type and one such charge form a class,
/// and the sum is that of a van der Waals form between the classes.
class TholeDamping : protected Pointers {
 public:
  /// `sum` has the settings to use, and any interaction.
  TholeDamping(class LAMMPS *lmp, se1p::PairSum sum) : Pointers(lmp), sum(std::move(sum)) {}

  /// What keeps this from serving the stock style, if anything. Collective.
  static std::optional<se1p::StockOnly> obstacle(LAMMPS *lmp, Pair &stock);

  /// Takes the coefficients of the stock style for these pairs of types. `coulomb_cutoff` is zero
  /// if they have their own cutoffs and scale factors. The damping ends early where its force
  /// between unit charges is below `negligible_force`.
  void set_coefficients(Pair &stock, const se1p::TypePairs &covered, double coulomb_cutoff,
                        double negligible_force);

  /// `changed` says that the sites must be picked again.
  se1p::PairTotals add(SitePicker &picker, bool changed, se1p::PairArrays arrays);

  double rounding_error() const { return sum.rounding_error(); }
  std::size_t memory_bytes() const { return se1p::bytes_of(sum, sources, class_of, bonded); }

 private:
  using Class = std::pair<int, double>;    ///< the type, and the charge of the dipole there

  void pick(SitePicker &picker);
  Class class_at(std::size_t site) const;
  void classify();
  se1p::Interaction interaction(bool damped) const;

  se1p::PairSum sum;
  se1p::TypePairs types;
  struct Coefficients {
    double cutoff, damped_cutoff, scale, decay;
  };
  std::vector<Coefficients> coefficients;    ///< a matrix over the types
  bool picked = false;

  std::vector<int> sources;    ///< by site: the Drude particle, or -1 if a ghost lacks it
  std::vector<Class> classes;
  std::vector<int> class_of;    ///< by atom
  /// The bonded pairs get back the share of Coulomb's law that special_bonds has taken.
  std::vector<se1p::PairSites::Bond> bonded;
  std::optional<se1p::Interaction> undamped;
};

}    // namespace LAMMPS_NS

#endif

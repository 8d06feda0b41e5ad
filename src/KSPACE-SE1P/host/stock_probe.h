// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_STOCK_PROBE_H
#define SE1P_STOCK_PROBE_H

#include "core/pairs/tabulated_forces.h"

#include "pointers.h"

namespace LAMMPS_NS {

class Pair;

/// Has a stock pair style compute the forces between made-up atoms, by swapping the arrays of Atom
/// for its own. Pair::single would not do: some styles lack it, and in others it leaves out a scale
/// factor or treats bonded pairs in another way.
class StockProbe : protected Pointers {
 public:
  explicit StockProbe(class LAMMPS *lmp) : Pointers(lmp) {}

  /// The charge of all atoms, and the factors of special_bonds for all pairs.
  struct Setting {
    double charge, factor_lj, factor_coul;
  };

  /// The style must have been initialized. An oxygen of four-site water keeps its charge on itself.
  void evaluate(Pair &style, const std::vector<se1p::TypedPair> &pairs, const Setting &setting,
                std::vector<se1p::PairTerms> &terms);

  /// Of a many-body style that has been initialized. The IDs of the atoms count from zero.
  const std::vector<se1p::Vec3> &forces_among(Pair &style, std::vector<se1p::Vec3> positions,
                                              std::vector<int> types);

  /// The energy of one charge alone. The style must have these two types.
  double self_energy(Pair &style, int first, int second, double charge);

  /// Whether the style takes this pair. Its error is not shown.
  bool accepts(Pair &style, const se1p::TypedPair &pair);

 private:
  void compute(Pair &style, const Setting &setting);

  /// For pairs, atom n is the second of pair n, on the x axis. The first atoms follow, at the
  /// origin.
  std::vector<se1p::Vec3> x, f;
  std::vector<tagint> ids;
  std::vector<double *> x_rows, f_rows;
  std::vector<double> q;
  std::vector<int> type, listed, counts, entries;
  std::vector<int *> firsts;
};

}    // namespace LAMMPS_NS

#endif

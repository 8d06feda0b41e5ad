// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_STOCK_COULOMB_H
#define SE1P_STOCK_COULOMB_H

#include "host/stock_probe.h"

#include "pair.h"

#include <memory>
#include <vector>

namespace LAMMPS_NS {

/// A private copy of a stock style such as coul/long, which computes the forces between made-up
/// atoms.
class StockCoulomb : protected Pointers {
 public:
  explicit StockCoulomb(class LAMMPS *lmp) : Pointers(lmp), probe(lmp) {}

  /// Makes the style `name`, with the table of `model`. Returns false if this LAMMPS lacks it, or
  /// if it does not give Coulomb's law on the made-up atoms.
  bool init(const char *name, double cutoff, const Pair &model);

  /// The forces between unit charges over the distance, in Gaussian units. The pairs that are
  /// closer than `bonded_r2` are excluded ones.
  std::vector<double> forces_at(double xi, const std::vector<double> &r2, double bonded_r2) const;

 private:
  std::unique_ptr<Pair> copy;
  mutable StockProbe probe;
  mutable double copy_xi = 0.0;
};

}    // namespace LAMMPS_NS

#endif

// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_STOCK_COEFFICIENTS_H
#define SE1P_STOCK_COEFFICIENTS_H

#include "core/pairs/pair_sites.h"
#include "core/pairs/van_der_waals.h"

#include "pointers.h"

#include <optional>

namespace LAMMPS_NS {

/// The van der Waals part of a stock pair style.
struct StockForm {
  /// From the first two numbers of the settings in a restart file.
  se1p::Form (*form)(const double *settings);
  std::size_t values;    ///< that a restart file holds for a pair of types
  /// From those values, and from the settings.
  se1p::VanDerWaals::Pair (*pair)(const double *values, const double *settings);
  /// Where the style differs from the usual one. In either case, the values begin with epsilon and
  /// sigma.
  enum class Trait {
    none,
    stores_no_mixed_pairs,    ///< the third value is the cutoff
    lacks_single
  } trait = Trait::none;
};

/// Reads the coefficients of a stock style, mixed ones included, from what it writes to a restart
/// file: that is the one interface that has them all, and its layout has to stay the same.
class StockCoefficients : protected Pointers {
 public:
  explicit StockCoefficients(class LAMMPS *lmp) : Pointers(lmp) {}

  /// Tries read and agree on one pair of types, for a stock style that has been initialized.
  /// Collective.
  bool are_readable(class Pair &stock, const StockForm &form, bool shifted) const;

  /// Empty if the data are not laid out as expected.
  std::optional<se1p::VanDerWaals> read(Pair &stock, const StockForm &form,
                                        const se1p::TypePairs &types, bool shifted) const;

  /// Whether the two give the same energies and forces. If the style lacks single, read has
  /// compared the values with those that it extracts instead.
  bool agree(Pair &stock, const StockForm &form, const se1p::VanDerWaals &forces,
             const se1p::TypePairs &types) const;
};

/// The number of intervals of pair style table, as its restart data have it. The check of a table
/// that is made with them shows if it is wrong.
std::size_t table_intervals(Pair &stock);

}    // namespace LAMMPS_NS

#endif

// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_STOCK_STYLE_H
#define SE1P_STOCK_STYLE_H

#include "host/stock_coefficients.h"

namespace LAMMPS_NS {

/// What a simd style knows of its stock style.
struct StockStyle {
  /// The part of the force that does not depend on the charges.
  struct VanDerWaals {
    bool exists = false;
    const StockForm *form = nullptr;    ///< null if it is tabulated
  };

  enum class Coulomb {
    none,
    plain,       ///< the real-space part of an Ewald sum
    thole,       ///< that, and Thole's damping
    damping,     ///< Thole's damping alone
    soft,        ///< the real-space part, with a soft core for some pairs of types
    tabulated    ///< any other force that is proportional to both charges
  };

  const char *name;
  VanDerWaals van_der_waals;
  Coulomb coulomb;

  bool has_van_der_waals_tables() const { return van_der_waals.exists && !van_der_waals.form; }
  bool has_charge_tables() const
  {
    return coulomb == Coulomb::soft || coulomb == Coulomb::tabulated;
  }
  bool has_damping() const { return coulomb == Coulomb::thole || coulomb == Coulomb::damping; }
  /// Whether the real-space part is a polynomial, which follows the split of the kspace style.
  bool has_polynomial() const
  {
    return coulomb == Coulomb::plain || coulomb == Coulomb::thole || coulomb == Coulomb::soft;
  }
};

}    // namespace LAMMPS_NS

#endif

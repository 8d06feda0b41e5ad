// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_STOCK_STYLE_H
#define SE1P_STOCK_STYLE_H

#include "host/stock_coefficients.h"

namespace LAMMPS_NS {

/// What a simd style knows of its stock style.
struct StockStyle {
  const char *name;
  const StockForm *form;    ///< null if it has no van der Waals part
  enum class Coulomb { none, plain, thole } coulomb = Coulomb::plain;

  bool has_coulomb() const { return coulomb != Coulomb::none; }
};

}    // namespace LAMMPS_NS

#endif

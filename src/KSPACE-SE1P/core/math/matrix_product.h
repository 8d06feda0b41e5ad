// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_MATRIX_PRODUCT_H
#define SE1P_MATRIX_PRODUCT_H

#include <cstddef>

namespace se1p {

/// A matrix of any layout.
struct Weights {
  const double *values;
  std::size_t rows, row_stride, columns, column_stride;
};

/// Adds the matrix times `in` to `out`. Both hold rows of `width` values, a multiple of
/// 16.
void add_product(const Weights &weights, const double *in, std::size_t width, double *out);

}    // namespace se1p

#endif

// SPDX-License-Identifier: GPL-2.0-or-later

// Highway compiles this file once for each instruction set.

#include "core/math/matrix_product.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/math/matrix_product.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace se1p::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

/// Adds `Rows` rows of the product from `row` on, which share each load of `in`.
template <std::size_t Rows>
void add_rows(const Weights &weights, std::size_t row, const double *HWY_RESTRICT in,
              std::size_t width, double *HWY_RESTRICT out)
{
  const hn::CappedTag<double, 8> tag;
  const std::size_t lanes = hn::Lanes(tag), columns = weights.columns,
                    row_stride = weights.row_stride, column_stride = weights.column_stride;
  const double *factors = weights.values + row * row_stride;
  out += row * width;
  for (std::size_t at = 0; at < width; at += 2 * lanes) {
    // NOLINTNEXTLINE(modernize-avoid-c-arrays): a template would drop the vectors' attributes
    decltype(hn::Zero(tag)) first[Rows], second[Rows];
    for (std::size_t r = 0; r < Rows; ++r) {
      first[r] = hn::LoadU(tag, out + r * width + at);
      second[r] = hn::LoadU(tag, out + r * width + at + lanes);
    }
    for (std::size_t column = 0; column < columns; ++column) {
      const auto first_in = hn::LoadU(tag, in + column * width + at),
                 second_in = hn::LoadU(tag, in + column * width + at + lanes);
      for (std::size_t r = 0; r < Rows; ++r) {
        const auto factor = hn::Set(tag, factors[r * row_stride + column * column_stride]);
        first[r] = hn::MulAdd(factor, first_in, first[r]);
        second[r] = hn::MulAdd(factor, second_in, second[r]);
      }
    }
    for (std::size_t r = 0; r < Rows; ++r) {
      hn::StoreU(first[r], tag, out + r * width + at);
      hn::StoreU(second[r], tag, out + r * width + at + lanes);
    }
  }
}

void add_product_for_target(const Weights &weights, const double *in, std::size_t width,
                            double *out)
{
  std::size_t row = 0;
  for (; row + 4 <= weights.rows; row += 4) add_rows<4>(weights, row, in, width, out);
  for (; row + 2 <= weights.rows; row += 2) add_rows<2>(weights, row, in, width, out);
  if (row < weights.rows) add_rows<1>(weights, row, in, width, out);
}

}    // namespace se1p::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace se1p {

HWY_EXPORT(add_product_for_target);

void add_product(const Weights &weights, const double *in, std::size_t width, double *out)
{
  HWY_DYNAMIC_DISPATCH(add_product_for_target)(weights, in, width, out);
}

}    // namespace se1p
#endif

// SPDX-License-Identifier: GPL-2.0-or-later

// Highway compiles this file once for each instruction set.

#include "core/gridding/narrow_kernels.h"

#include <utility>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/gridding/narrow_kernels.cpp"
#include <hwy/foreach_target.h>
// The rest of Highway must come after that.
#include "core/math/lane_sums-inl.h"

HWY_BEFORE_NAMESPACE();
namespace se1p::HWY_NAMESPACE {
namespace {

/// One charge's weights, and with `Slopes` their derivatives by Site::variable.
template <class Real, int Support, bool Slopes> class NarrowStencil {
 public:
  using Tag = hn::CappedTag<Real, narrow_lanes>;
  using Vector = hn::Vec<Tag>;
  static constexpr std::size_t row = WindowShape{WindowKind::kaiser, Support}.row_values();
  static constexpr std::size_t lanes = hn::MaxLanes(Tag());
  /// A row takes several vectors, or a vector several rows.
  static constexpr std::size_t row_vectors = std::max<std::size_t>(row / lanes, 1),
                               vector_rows = std::max<std::size_t>(lanes / row, 1);
  /// The window's rows at one x are covered in this many steps, of this many values.
  static constexpr std::size_t steps = (Support + vector_rows - 1) / vector_rows,
                               step = vector_rows * row;

  HWY_INLINE NarrowStencil(const Real *coefficients, const Site &site) :
      offset(site.offset - site.offset % row),
      along_z_(coefficients + site.offset % row * (degree + 1) * narrow_lanes),
      z_(all(site.variable[2]))
  {
    const Vector x = all(site.variable[0]), y = all(site.variable[1]);
    for (std::size_t first = 0; first < 2 * row; first += lanes) {
      const Vector s = vector_rows > 1 ? hn::IfThenElse(hn::FirstN(Tag(), row), x, y)
          : first < row                ? x
                                       : y;
      horner(coefficients + first % row, s, last_[0], last_[1]);
      for (int order = 0; order <= Slopes; ++order)
        hn::Store(last_[order], Tag(), across_[order] + first);
    }
    // A load can fill all lanes with one value for free, which from a register takes shuffles.
    __asm__("" : "+m"(across_));
  }

  // An `order` of 0 is for the weight, and 1 for its slope.
  HWY_INLINE Vector along_x(int order, std::size_t i) const
  {
    return hn::Set(Tag(), across_[order][i]);
  }

  /// For the rows of the n-th step.
  HWY_INLINE Vector along_y(int order, std::size_t n) const
  {
    if constexpr (vector_rows == 1) {
      return hn::Set(Tag(), across_[order][row + n]);
    } else {
      static constexpr auto places = [] {
        std::array<hwy::MakeSigned<Real>, steps * step> list{};
        for (std::size_t value = 0; value < list.size(); ++value) list[value] = row + value / row;
        return list;
      }();
      return hn::TableLookupLanes(last_[order], hn::SetTableIndices(Tag(), &places[n * step]));
    }
  }

  /// For the lanes of a row from `first` on.
  HWY_INLINE void along_z(std::size_t first, Vector &weight, Vector &slope) const
  {
    horner(along_z_ + first, z_, weight, slope);
  }

  std::size_t offset;    ///< of the window's first row

 private:
  static constexpr int degree = Window::degree_of(WindowKind::kaiser, Support);

  static HWY_INLINE Vector all(double value) { return hn::Set(Tag(), static_cast<Real>(value)); }

  static HWY_INLINE void horner(const Real *table, Vector s, Vector &value, Vector &slope)
  {
    const auto term = [table](std::size_t power)
                          HWY_ATTR { return hn::Load(Tag(), table + power * narrow_lanes); };
    slope = term(degree);
    value = hn::MulAdd(slope, s, term(degree - 1));
    for (int power = degree - 2; power >= 0; --power) {
      if constexpr (Slopes) slope = hn::MulAdd(slope, s, value);
      value = hn::MulAdd(value, s, term(power));
    }
  }

  const Real *along_z_;
  Vector z_, last_[2];    ///< the last vectors of across_
  /// A row of weights along x, and then one along y.
  alignas(64) Real across_[1 + Slopes][std::max(2 * row, lanes)];
};

/// Calls work(tag, offset in the brick, values in the copy) for all vectors of a layer.
template <std::size_t Row, class Real, class Work>
HWY_INLINE void for_rows(const Layer<Real> layer, Work work)
{
  const hn::CappedTag<Real, Row> tag;
  for (std::size_t x = 0; x < layer.columns[0]; ++x) {
    std::size_t offset = layer.offset + x * layer.x_pitch;
    Real *copy = layer.copy + x * layer.copy_pitch;
    for (const Real *end = copy + layer.columns[1] * Row; copy != end;
         copy += Row, offset += layer.y_pitch)
      for (std::size_t z = 0; z < Row; z += hn::Lanes(tag)) work(tag, offset + z, copy + z);
  }
}

template <class Real, std::size_t Row>
HWY_NOINLINE void take_layer(const Layer<Real> &layer, const Real *values)
{
  for_rows<Row>(layer, [values](auto tag, std::size_t offset, Real *copy) HWY_ATTR {
    hn::Store(hn::LoadU(tag, values + offset), tag, copy);
  });
}

template <class Real, std::size_t Row>
HWY_NOINLINE void give_layer(const Layer<Real> &layer, Real *values)
{
  for_rows<Row>(layer, [values](auto tag, std::size_t offset, Real *copy) HWY_ATTR {
    hn::StoreU(hn::Add(hn::Load(tag, copy), hn::LoadU(tag, values + offset)), tag, values + offset);
    hn::Store(hn::Zero(tag), tag, copy);
  });
}

template <class Real, int Support>
void spread_layer(const Layer<Real> &shared_layer, const Batch &shared_batch,
                  const double *strength, Real *values)
{
  using Stencil = NarrowStencil<Real, Support, false>;
  using Vector = typename Stencil::Vector;
  const typename Stencil::Tag tag;
  // No store to the values can change these copies.
  const Layer<Real> layer = shared_layer;
  const Batch batch = shared_batch;
  bool any = false;
  for (std::size_t n = 0; n < batch.count; ++n) {
    prefetch_ahead(batch, n, strength);
    const std::uint32_t index = batch.indices[n];
    const auto charge = static_cast<Real>(strength[index]);
    if (charge == 0) continue;
    any = true;
    const Stencil stencil(layer.coefficients, batch.sites[index]);
#pragma GCC unroll 1
    for (std::size_t first = 0; first < Stencil::row; first += Stencil::lanes) {
      Vector along_z, unused, sheet[Stencil::steps];
      stencil.along_z(first, along_z, unused);
      along_z = hn::Mul(along_z, hn::Set(tag, charge));
      for (std::size_t j = 0; j < Stencil::steps; ++j)
        sheet[j] = hn::Mul(along_z, stencil.along_y(0, j));
      Real *rows = layer.copy + stencil.offset + first;
#pragma GCC unroll 8
      for (std::size_t i = 0; i < Support; ++i, rows += layer.copy_pitch)
        for (std::size_t j = 0; j < Stencil::steps; ++j) {
          Real *place = rows + j * Stencil::step;
          hn::StoreU(hn::MulAdd(sheet[j], stencil.along_x(0, i), hn::LoadU(tag, place)), tag,
                     place);
        }
    }
  }
  if (any) give_layer<Real, Stencil::row>(shared_layer, values);
}

template <class Real, int Support>
void gather_layer(const Layer<Real> &shared_layer, const Batch &shared_batch, const Real *values,
                  const char *chosen, const std::array<double, 4> &field_factors, Field *fields)
{
  using Stencil = NarrowStencil<Real, Support, true>;
  using Vector = typename Stencil::Vector;
  const typename Stencil::Tag tag;
  const Layer<Real> layer = shared_layer;
  const Batch batch = shared_batch;
  const std::array<double, 4> factors = field_factors;
  const auto counts = [chosen](std::uint32_t index) { return !chosen || chosen[index]; };
  if (std::none_of(batch.indices, batch.indices + batch.count, counts)) return;
  take_layer<Real, Stencil::row>(shared_layer, values);

  for (std::size_t n = 0; n < batch.count; ++n) {
    prefetch_ahead(batch, n, fields);
    const std::uint32_t index = batch.indices[n];
    if (!counts(index)) continue;
    const Stencil stencil(layer.coefficients, batch.sites[index]);
    const Vector zero = hn::Zero(tag);
    Vector totals[4] = {zero, zero, zero, zero};    // the potential, and its slopes along the axes
#pragma GCC unroll 1
    for (std::size_t first = 0; first < Stencil::row; first += Stencil::lanes) {
      // Summed along x, with its weights and with its slopes.
      Vector sheet[2][Stencil::steps];
      const Real *rows = layer.copy + stencil.offset + first;
#pragma GCC unroll 8
      for (std::size_t i = 0; i < Support; ++i, rows += layer.copy_pitch)
        for (std::size_t j = 0; j < Stencil::steps; ++j)
          for (int order = 0; order < 2; ++order) {
            const Vector grid = hn::LoadU(tag, rows + j * Stencil::step),
                         weight = stencil.along_x(order, i);
            sheet[order][j] =
                i == 0 ? hn::Mul(grid, weight) : hn::MulAdd(grid, weight, sheet[order][j]);
          }
      Vector line = zero, line_by_x = zero, line_by_y = zero, weight, slope;
      for (std::size_t j = 0; j < Stencil::steps; ++j) {
        line = hn::MulAdd(sheet[0][j], stencil.along_y(0, j), line);
        line_by_x = hn::MulAdd(sheet[1][j], stencil.along_y(0, j), line_by_x);
        line_by_y = hn::MulAdd(sheet[0][j], stencil.along_y(1, j), line_by_y);
      }
      stencil.along_z(first, weight, slope);
      totals[0] = hn::MulAdd(line, weight, totals[0]);
      totals[1] = hn::MulAdd(line_by_x, weight, totals[1]);
      totals[2] = hn::MulAdd(line_by_y, weight, totals[2]);
      totals[3] = hn::MulAdd(line, slope, totals[3]);
    }
    Real sums[4];
    sum_four(tag, totals, sums);
    fields[index] = {factors[0] * sums[0],
                     {factors[1] * sums[1], factors[2] * sums[2], factors[3] * sums[3]}};
  }
}

template <class Real, int... Index>
NarrowKernels<Real> pick_narrow(int support, std::integer_sequence<int, Index...> /*all*/)
{
  const std::array<NarrowKernels<Real>, sizeof...(Index)> table{
      {{spread_layer<Real, min_support + Index>, gather_layer<Real, min_support + Index>}...}};
  return table.at(support - min_support);
}

constexpr auto narrow_supports =
    std::make_integer_sequence<int, max_narrow_support - min_support + 1>();

}    // namespace

NarrowKernels<double> narrow_doubles_for_target(int support)
{
  return pick_narrow<double>(support, narrow_supports);
}

NarrowKernels<float> narrow_singles_for_target(int support)
{
  return pick_narrow<float>(support, narrow_supports);
}

}    // namespace se1p::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace se1p {

HWY_EXPORT(narrow_doubles_for_target);
HWY_EXPORT(narrow_singles_for_target);

template <> NarrowKernels<double> narrow_kernels(int support)
{
  return HWY_DYNAMIC_DISPATCH(narrow_doubles_for_target)(support);
}

template <> NarrowKernels<float> narrow_kernels(int support)
{
  return HWY_DYNAMIC_DISPATCH(narrow_singles_for_target)(support);
}

}    // namespace se1p
#endif

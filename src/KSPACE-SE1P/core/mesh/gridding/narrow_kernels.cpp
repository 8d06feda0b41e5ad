// SPDX-License-Identifier: GPL-2.0-or-later

// Highway compiles this file once for each instruction set.

#include "core/mesh/gridding/kernels.h"

#include <utility>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/mesh/gridding/narrow_kernels.cpp"
#include <hwy/foreach_target.h>
// The rest of Highway must come after that.
#include "core/math/lane_tools-inl.h"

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
  static constexpr std::size_t vector_rows = std::max<std::size_t>(lanes / row, 1);
  /// The window's rows at one x are covered in this many steps, of this many values.
  static constexpr std::size_t steps = (Support + vector_rows - 1) / vector_rows,
                               step = vector_rows * row;

  std::size_t offset;    ///< of the window's first row
  std::uint32_t index;

  /// The weights along z are multiplied by `factor`.
  HWY_INLINE void evaluate(const Layer<Real> &layer, const Site &site, Real factor)
  {
    constexpr int spline = Window::degree_of(WindowKind::spline, Support),
                  kaiser = Window::degree_of(WindowKind::kaiser, Support);
    if constexpr (Support <= max_spline_support && spline != kaiser)
      if (layer.degree == spline) return evaluate<spline>(layer.coefficients, site, factor);
    evaluate<kaiser>(layer.coefficients, site, factor);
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
      return hn::Set(Tag(), across_[order][Support + n]);
    } else {
      static constexpr auto places = [] {
        std::array<hwy::MakeSigned<Real>, steps * step> list{};
        for (std::size_t value = 0; value < list.size(); ++value)
          list[value] = Support + value / row;
        return list;
      }();
      return hn::TableLookupLanes(hn::Load(Tag(), across_[order]),
                                  hn::SetTableIndices(Tag(), &places[n * step]));
    }
  }

  /// For the lanes of a row from `first` on.
  HWY_INLINE Vector along_z(int order, std::size_t first) const
  {
    return hn::Load(Tag(), along_[order] + first);
  }

  /// The same stencil, which the compiler must read anew. It would rather keep what it has read,
  /// and then run out of registers.
  HWY_INLINE const NarrowStencil &afresh() const
  {
    const NarrowStencil *self = this;
    __asm__ volatile("" : "+r"(self));
    return *self;
  }

 private:
  static constexpr std::size_t weights_across = std::size_t{2} * Support;

  static HWY_INLINE Vector all(double value) { return hn::Set(Tag(), static_cast<Real>(value)); }

  template <int Degree>
  HWY_INLINE void evaluate(const Real *coefficients, const Site &site, Real factor)
  {
    const std::size_t shift = site.offset % row;
    offset = site.offset - shift;
    const Vector x = all(site.variable[0]), y = all(site.variable[1]), z = all(site.variable[2]);
#pragma GCC unroll 16
    for (std::size_t first = 0; first < weights_across; first += lanes) {
      const Vector s = first + lanes <= Support ? x
          : first >= Support                    ? y
                             : hn::IfThenElse(hn::FirstN(Tag(), Support - first), x, y);
      horner<Degree>(coefficients, s, 1, across_, first);
    }
#pragma GCC unroll 8
    for (std::size_t first = 0; first < row; first += lanes)
      horner<Degree>(coefficients + (1 + shift) * (Degree + 1) * narrow_lanes, z, factor, along_,
                     first);
  }

  template <int Degree, class Rows>
  static HWY_INLINE void horner(const Real *table, Vector s, Real factor, Rows &rows,
                                std::size_t first)
  {
    const auto term = [terms = table + first](std::size_t power)
                          HWY_ATTR { return hn::Load(Tag(), terms + power * narrow_lanes); };
    Vector slope = term(Degree), value = hn::MulAdd(slope, s, term(Degree - 1));
    for (int power = Degree - 2; power >= 0; --power) {
      if constexpr (Slopes) slope = hn::MulAdd(slope, s, value);
      value = hn::MulAdd(value, s, term(power));
    }
    hn::Store(hn::Mul(value, hn::Set(Tag(), factor)), Tag(), rows[0] + first);
    if constexpr (Slopes) hn::Store(hn::Mul(slope, hn::Set(Tag(), factor)), Tag(), rows[1] + first);
  }

  /// The weights along x, and right after them those along y.
  alignas(sizeof(Vector)) Real across_[1 + Slopes][round_up(weights_across, lanes)];
  alignas(sizeof(Vector)) Real along_[1 + Slopes][std::max(row, lanes)];
};

/// Calls each stage(stencil) for each charge of a batch whose factor_of(index) is not zero, and
/// returns whether there was one. Some charges pass each stage together, so that the processor does
/// not wait for one charge's chain of operations. `per_charge` is what is read or written.
template <class Stencil, class Real, class Item, class Factor, class... Stage>
HWY_INLINE bool for_stencils(const Layer<Real> layer, const Batch batch, const Item *per_charge,
                             Factor factor_of, Stage... stages)
{
  std::array<Stencil, 12> stencils;
  bool any = false;
  for (std::size_t n = 0; n < batch.count;) {
    Stencil *end = stencils.data();
    for (const std::size_t last = std::min(n + stencils.size(), batch.count); n < last; ++n) {
      prefetch_ahead(batch, n, per_charge);
      const std::uint32_t index = batch.indices[n];
      const Real factor = factor_of(index);
      if (factor == 0) continue;
      end->index = index;
      end++->evaluate(layer, batch.sites[index], factor);
      any = true;
    }
    const auto pass = [&](const auto &stage) HWY_ATTR {
      for (Stencil *stencil = stencils.data(); stencil != end; ++stencil) stage(*stencil);
    };
    (pass(stages), ...);
  }
  return any;
}

/// Calls work(tag, offset in the brick, values in the copy) for all vectors that the batch touches.
/// If its windows cover less than the layer, that is done for each window alone.
template <std::size_t Row, class Real, class Work>
HWY_INLINE void for_rows(const Layer<Real> layer, const Batch &batch, std::size_t support,
                         Work work)
{
  const hn::CappedTag<Real, Row> tag;
  const bool sparse = batch.count * support * support < layer.columns[0] * layer.columns[1];
  const std::array<std::size_t, 2> columns = sparse ? std::array{support, support} : layer.columns;
  for (std::size_t n = 0, count = sparse ? batch.count : 1; n < count; ++n) {
    const std::size_t corner = sparse ? batch.sites[batch.indices[n]].offset : 0;
    const std::size_t first_x = corner / layer.copy_pitch, y = corner % layer.copy_pitch / Row;
    for (std::size_t x = first_x; x < first_x + columns[0]; ++x) {
      std::size_t offset = layer.offset + x * layer.x_pitch + y * layer.y_pitch;
      Real *copy = layer.copy + x * layer.copy_pitch + y * Row;
      for (const Real *end = copy + columns[1] * Row; copy != end;
           copy += Row, offset += layer.y_pitch)
        for (std::size_t z = 0; z < Row; z += hn::Lanes(tag)) work(tag, offset + z, copy + z);
    }
  }
}

template <class Real, std::size_t Row>
HWY_NOINLINE void take_layer(const Layer<Real> &layer, const Batch &batch, int support,
                             const Real *values)
{
  for_rows<Row>(layer, batch, support, [values](auto tag, std::size_t offset, Real *copy) HWY_ATTR {
    hn::Store(hn::LoadU(tag, values + offset), tag, copy);
  });
}

template <class Real, std::size_t Row>
HWY_NOINLINE void give_layer(const Layer<Real> &layer, const Batch &batch, int support,
                             Real *values)
{
  for_rows<Row>(layer, batch, support, [values](auto tag, std::size_t offset, Real *copy) HWY_ATTR {
    hn::StoreU(hn::Add(hn::Load(tag, copy), hn::LoadU(tag, values + offset)), tag, values + offset);
    hn::Store(hn::Zero(tag), tag, copy);
  });
}

template <class Real, int Support>
void spread_layer(const Layer<Real> &layer, const Batch &batch, const double *strength,
                  Real *values)
{
  using Stencil = NarrowStencil<Real, Support, false>;
  using Vector = typename Stencil::Vector;
  const auto spread = [copy = layer.copy, pitch = layer.copy_pitch](const Stencil &whole) HWY_ATTR {
    const typename Stencil::Tag tag;
    for (std::size_t first = 0; first < Stencil::row; first += Stencil::lanes) {
      const Stencil &stencil = whole.afresh();
      Vector sheet[Stencil::steps];
      for (std::size_t j = 0; j < Stencil::steps; ++j)
        sheet[j] = hn::Mul(stencil.along_z(0, first), stencil.along_y(0, j));
      Real *rows = copy + stencil.offset + first;
#pragma GCC unroll 8
      for (std::size_t i = 0; i < Support; ++i, rows += pitch) {
        const Vector weight = stencil.along_x(0, i);
        for (std::size_t j = 0; j < Stencil::steps; ++j) {
          Real *place = rows + j * Stencil::step;
          hn::StoreU(hn::MulAdd(sheet[j], weight, hn::LoadU(tag, place)), tag, place);
        }
      }
    }
  };
  const auto charge = [strength](std::uint32_t index) {
    return static_cast<Real>(strength[index]);
  };
  if (for_stencils<Stencil>(layer, batch, strength, charge, spread))
    give_layer<Real, Stencil::row>(layer, batch, Support, values);
}

/// Adds the steps from `First` on to `lines`: summed along x and y with the weights, with the
/// slopes along x, and with those along y. It takes as many steps at a time as there are registers
/// for.
template <std::size_t First, int Support, class Stencil, class Real, class Vector>
HWY_INLINE void sum_across(const Stencil &whole, const Real *corner, std::size_t pitch,
                           Vector (&lines)[3])
{
  constexpr std::size_t count = Stencil::steps - First > 6 ? 4 : Stencil::steps - First;
  const Stencil &stencil = whole.afresh();
  Vector sheet[2][count];
  const Real *rows = corner + First * Stencil::step;
#pragma GCC unroll 8
  for (std::size_t i = 0; i < Support; ++i, rows += pitch)
    for (std::size_t j = 0; j < count; ++j) {
      const Vector grid = load_once(typename Stencil::Tag(), rows + j * Stencil::step);
      for (int order = 0; order < 2; ++order) {
        const Vector weight = stencil.along_x(order, i);
        sheet[order][j] =
            i == 0 ? hn::Mul(grid, weight) : hn::MulAdd(grid, weight, sheet[order][j]);
      }
    }
  for (std::size_t j = 0; j < count; ++j) {
    lines[0] = hn::MulAdd(sheet[0][j], stencil.along_y(0, First + j), lines[0]);
    lines[1] = hn::MulAdd(sheet[1][j], stencil.along_y(0, First + j), lines[1]);
    lines[2] = hn::MulAdd(sheet[0][j], stencil.along_y(1, First + j), lines[2]);
  }
  if constexpr (First + count < Stencil::steps)
    sum_across<First + count, Support>(whole, corner, pitch, lines);
}

template <class Real, int Support>
void gather_layer(const Layer<Real> &layer, const Batch &batch, const Real *values,
                  const char *chosen, const std::array<double, 4> &field_factors, Field *fields)
{
  using Stencil = NarrowStencil<Real, Support, true>;
  using Vector = typename Stencil::Vector;
  const auto counts = [chosen](std::uint32_t index) -> Real {
    return !chosen || chosen[index] ? 1 : 0;
  };
  if (std::none_of(batch.indices, batch.indices + batch.count, counts)) return;
  take_layer<Real, Stencil::row>(layer, batch, Support, values);

  struct Sums : Stencil {
    Vector lines[(Stencil::row + Stencil::lanes - 1) / Stencil::lanes][3];
  };
  const auto gather = [copy = layer.copy, pitch = layer.copy_pitch](Sums &stencil) HWY_ATTR {
    const Vector zero = hn::Zero(typename Stencil::Tag());
    for (std::size_t first = 0; first < Stencil::row; first += Stencil::lanes) {
      Vector lines[3] = {zero, zero, zero};
      sum_across<0, Support, Stencil>(stencil, copy + stencil.offset + first, pitch, lines);
      for (int n = 0; n < 3; ++n) stencil.lines[first / Stencil::lanes][n] = lines[n];
    }
  };
  const auto write = [fields, factors = field_factors](const Sums &stencil) HWY_ATTR {
    const Vector zero = hn::Zero(typename Stencil::Tag());
    Vector totals[4] = {zero, zero, zero, zero};    // the potential, and its slopes along the axes
    for (std::size_t first = 0; first < Stencil::row; first += Stencil::lanes) {
      const auto &lines = stencil.lines[first / Stencil::lanes];
      for (int n = 0; n < 3; ++n)
        totals[n] = hn::MulAdd(lines[n], stencil.along_z(0, first), totals[n]);
      totals[3] = hn::MulAdd(lines[0], stencil.along_z(1, first), totals[3]);
    }
    Real sums[4];
    sum_four(typename Stencil::Tag(), totals, sums);
    fields[stencil.index] = {factors[0] * sums[0],
                             {factors[1] * sums[1], factors[2] * sums[2], factors[3] * sums[3]}};
  };
  for_stencils<Sums>(layer, batch, fields, counts, gather, write);
}

template <class Real, int... Index>
NarrowKernels<Real> pick_narrow(int support, std::integer_sequence<int, Index...> /*all*/)
{
  const std::array<NarrowKernels<Real>, sizeof...(Index)> table{
      {{spread_layer<Real, min_support + Index>, gather_layer<Real, min_support + Index>}...}};
  return table.at(support - min_support);
}

}    // namespace

auto narrow_kernels_for_target(int support)
{
  constexpr auto all = std::make_integer_sequence<int, max_narrow_support - min_support + 1>();
  return std::tuple(pick_narrow<double>(support, all), pick_narrow<float>(support, all));
}

}    // namespace se1p::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace se1p {

HWY_EXPORT(narrow_kernels_for_target);

std::tuple<NarrowKernels<double>, NarrowKernels<float>> narrow_kernels(int support)
{
  return HWY_DYNAMIC_DISPATCH(narrow_kernels_for_target)(support);
}

}    // namespace se1p
#endif

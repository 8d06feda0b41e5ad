// SPDX-License-Identifier: GPL-2.0-or-later

// Highway compiles this file once for each instruction set.

#include "core/mesh/gridding/kernels.h"

#include <utility>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/mesh/gridding/wide_kernels.cpp"
#include <hwy/foreach_target.h>
// The rest of Highway must come after that.
#include "core/math/lane_tools-inl.h"

HWY_BEFORE_NAMESPACE();
namespace se1p::HWY_NAMESPACE {
namespace {

/// One charge's weights along each axis, and their derivatives by Site::variable, padded with
/// zeros to whole vectors.
template <int Points> struct Stencil {
  using Tag = hn::CappedTag<double, wide_lanes>;

  static constexpr int lanes = static_cast<int>(hn::MaxLanes(Tag()));
  static constexpr int vectors = (Points + lanes - 1) / lanes;

  alignas(64) double weight[3][vectors * lanes];
  alignas(64) double slope[3][vectors * lanes];
};

/// Horner's rule, with one grid point in each lane. A Gaussian window may have fewer `Points`.
template <WindowKind Kind, int Points> class PolynomialWindow {
 public:
  using Weights = Stencil<Points>;

  explicit PolynomialWindow(const WideGeometry &geometry) :
      coefficients_(geometry.coefficients), support_(geometry.support)
  {
  }

  int support() const { return Kind == WindowKind::gaussian ? support_ : Points; }

  /// Returns the offset of the weights along z. Where their padding allows, they are moved along
  /// their vectors so that those are aligned in the brick.
  template <bool WithSlopes> HWY_INLINE std::size_t evaluate(const Site &site, Weights &out) const
  {
    constexpr std::size_t spare = Weights::vectors * Weights::lanes - Points;
    const std::size_t past = site.offset % Weights::lanes;
    const std::size_t shift = past & -static_cast<std::size_t>(past <= spare);    // with no branch
    constexpr int degree = Window::degree_of(Kind, Points);
    constexpr std::ptrdiff_t row_length = round_up(Points, wide_lanes);
    const typename Weights::Tag tag;
    for (int axis = 0; axis < 3; ++axis) {
      const auto s = hn::Set(tag, site.variable[axis]);
      for (int first = 0; first < Points; first += Weights::lanes) {
        const double *rows =
            coefficients_ + first + (axis == 2 ? shift * (degree + 1) * row_length : 0);
        auto slope = hn::Load(tag, rows + degree * row_length);
        auto value = hn::MulAdd(slope, s, hn::Load(tag, rows + (degree - 1) * row_length));
        for (int power = degree - 2; power >= 0; --power) {
          if constexpr (WithSlopes) slope = hn::MulAdd(slope, s, value);
          value = hn::MulAdd(value, s, hn::Load(tag, rows + power * row_length));
        }
        hn::Store(value, tag, out.weight[axis] + first);
        if constexpr (WithSlopes) hn::Store(slope, tag, out.slope[axis] + first);
      }
    }
    return site.offset - shift;
  }

 private:
  const double *coefficients_;
  int support_;
};

/// Calls work(index, offset, stencil) for each charge that counts(index). `per_charge` is what work
/// reads or writes.
template <class Shape, bool WithSlopes, class Item, class Counts, class Work>
HWY_INLINE void for_stencils(const WideGeometry &geometry, const Batch &batch, const Shape &shape,
                             const double *values, const Item *per_charge, Counts counts, Work work)
{
  // The hardware cannot foresee the next tile along z, which in a large system misses the cache.
  // Each charge fetches two lines of it.
  constexpr std::size_t next_tile = 24;
  const std::size_t far_corner = (shape.support() - 1) * (geometry.x_pitch + geometry.y_pitch);
  typename Shape::Weights stencil;
  const Site *sites = batch.sites;
  const std::uint32_t *indices = batch.indices;
  for (std::size_t n = 0, count = batch.count; n < count; ++n) {
    prefetch_ahead(batch, n, per_charge);
    const Site &site = sites[indices[n]];
    if (!counts(indices[n])) continue;
    __builtin_prefetch(values + site.offset + next_tile);
    __builtin_prefetch(values + site.offset + next_tile + far_corner);
    const std::size_t offset = shape.template evaluate<WithSlopes>(site, stencil);
    work(indices[n], offset, stencil);
  }
}

template <class Shape>
void spread(const WideGeometry &geometry, const Batch &batch, const double *strength,
            double *values)
{
  using Weights = typename Shape::Weights;
  const Shape shape(geometry);
  const std::size_t x_pitch = geometry.x_pitch, y_pitch = geometry.y_pitch;
  for_stencils<Shape, false>(
      geometry, batch, shape, values, strength,
      [=](std::size_t index) { return strength[index] != 0.0; },
      [=, &shape](std::size_t index, std::size_t offset,
                  const Weights &HWY_RESTRICT stencil) HWY_ATTR {
        const typename Weights::Tag tag;
        for (int first = 0; first < shape.support(); first += Weights::lanes) {
          const auto along_z =
              hn::Mul(hn::Set(tag, strength[index]), hn::Load(tag, stencil.weight[2] + first));
          for (int i = 0; i < shape.support(); ++i) {
            const auto sheet = hn::Mul(along_z, hn::Set(tag, stencil.weight[0][i]));
            double *row = values + offset + i * x_pitch + first;
            for (int j = 0; j < shape.support(); ++j, row += y_pitch)
              hn::StoreU(hn::MulAdd(sheet, hn::Set(tag, stencil.weight[1][j]), hn::LoadU(tag, row)),
                         tag, row);
          }
        }
      });
}

template <class Shape>
void gather(const WideGeometry &geometry, const Batch &batch, const double *values,
            const char *chosen, Field *fields)
{
  using Weights = typename Shape::Weights;
  const Shape shape(geometry);
  const std::size_t x_pitch = geometry.x_pitch, y_pitch = geometry.y_pitch;
  const std::array<double, 4> factors = geometry.field_factors;
  for_stencils<Shape, true>(
      geometry, batch, shape, values, fields,
      [=](std::size_t index) { return !chosen || chosen[index]; },
      [=, &shape](std::size_t index, std::size_t offset, const Weights &stencil) HWY_ATTR {
        const typename Weights::Tag tag;
        auto potential = hn::Zero(tag), by_x = potential, by_y = potential, by_z = potential;
        for (int first = 0; first < shape.support(); first += Weights::lanes) {
          auto line = hn::Zero(tag), line_by_x = line, line_by_y = line;
          for (int i = 0; i < shape.support(); ++i) {
            const double *row = values + offset + i * x_pitch + first;
            auto sheet = hn::Zero(tag), sheet_by_y = sheet;
            for (int j = 0; j < shape.support(); ++j, row += y_pitch) {
              const auto grid = load_once(tag, row);
              sheet = hn::MulAdd(grid, hn::Set(tag, stencil.weight[1][j]), sheet);
              sheet_by_y = hn::MulAdd(grid, hn::Set(tag, stencil.slope[1][j]), sheet_by_y);
            }
            const auto weight = hn::Set(tag, stencil.weight[0][i]);
            line = hn::MulAdd(sheet, weight, line);
            line_by_y = hn::MulAdd(sheet_by_y, weight, line_by_y);
            line_by_x = hn::MulAdd(sheet, hn::Set(tag, stencil.slope[0][i]), line_by_x);
          }
          const auto weight = hn::Load(tag, stencil.weight[2] + first);
          potential = hn::MulAdd(line, weight, potential);
          by_x = hn::MulAdd(line_by_x, weight, by_x);
          by_y = hn::MulAdd(line_by_y, weight, by_y);
          by_z = hn::MulAdd(line, hn::Load(tag, stencil.slope[2] + first), by_z);
        }
        double sums[4];
        sum_four(tag, {potential, by_x, by_y, by_z}, sums);
        fields[index] = {factors[0] * sums[0],
                         {factors[1] * sums[1], factors[2] * sums[2], factors[3] * sums[3]}};
      });
}

/// The kernels for First + Step * index points.
template <WindowKind Kind, int First, int Step, int... Index>
WideKernels pick(int index, std::integer_sequence<int, Index...> /*all*/)
{
  const std::array<WideKernels, sizeof...(Index)> table{
      {{spread<PolynomialWindow<Kind, First + Step * Index>>,
        gather<PolynomialWindow<Kind, First + Step * Index>>}...}};
  return table.at(index);
}

}    // namespace

WideKernels kernels_for_target(const WindowShape &shape)
{
  if (shape.kind == WindowKind::gaussian)
    return pick<WindowKind::gaussian, 8, 8>(
        (shape.support - 1) / 8,
        std::make_integer_sequence<int, max_support(WindowKind::gaussian) / 8>());
  return pick<WindowKind::kaiser, max_narrow_support + 1, 1>(
      shape.support - max_narrow_support - 1,
      std::make_integer_sequence<int, max_support(WindowKind::kaiser) - max_narrow_support>());
}

}    // namespace se1p::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace se1p {

HWY_EXPORT(kernels_for_target);

WideKernels wide_kernels(const WindowShape &shape)
{
  return HWY_DYNAMIC_DISPATCH(kernels_for_target)(shape);
}

}    // namespace se1p
#endif

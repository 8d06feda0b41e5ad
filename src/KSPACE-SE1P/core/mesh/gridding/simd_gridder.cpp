// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/mesh/gridding/gridder.h"
#include "core/mesh/gridding/kernels.h"
#include "core/mesh/gridding/tiles.h"

#include <algorithm>

namespace se1p {
namespace {

using Triple = Tiling::Triple;

/// Adds the window's polynomials as [power][lane]. A lane whose point_of is negative holds zeros.
template <class Real, class Point>
void add_table(const Window &window, int lanes, Point point_of, Buffer<Real> &table)
{
  for (int power = 0; power <= window.degree(); ++power)
    for (int lane = 0; lane < lanes; ++lane) {
      const int point = point_of(lane);
      table.push_back(
          point < 0 ? 0
                    : static_cast<Real>(window.coefficients()[power * Window::row_length + point]));
    }
}

/// What the gridders for narrow and for wide windows share.
template <class Real> class TiledGridder : public BasicGridder<Real> {
 public:
  void place(const std::vector<Vec3> &positions, const Lattice &lattice, const Brick &brick) final
  {
    brick_ = brick;
    field_factors_ = field_factors(lattice);
    Triple cells{};
    for (int axis = 0; axis < 3; ++axis)
      cells[axis] = std::max(brick.size[axis] - shape_.support, 0) + 1;
    Tiling tiling = cut(cells);
    for (int axis = 0; axis < 3; ++axis)
      tiling.tiles[axis] = parts_of(cells[axis], tiling.bin_cells[axis] * tiling.tile_bins[axis]);
    tiles_.sort(positions, lattice, brick, tiling);
  }

 protected:
  TiledGridder(const WindowShape &shape, int threads) :
      shape_(shape), threads_(threads), tiles_(threads)
  {
  }

  /// All but the number of tiles, for a brick of so many cells. What a charge writes to must reach
  /// into the next tile and no further.
  virtual Tiling cut(const Triple &cells) = 0;

  void clear(Real *values) const
  {
    in_parallel(threads_, [&](int part) {
      const Range range = share_of(brick_.values(), part, threads_);
      std::fill_n(values + range.begin, range.size(), Real{0});
    });
  }

  WindowShape shape_;
  int threads_;
  Tiles tiles_;
  Brick brick_;
  std::array<double, 4> field_factors_{};
};

/// A bin is one layer of its tile.
template <class Real> class NarrowGridder final : public TiledGridder<Real> {
 public:
  NarrowGridder(const Window &window, int threads) :
      TiledGridder<Real>(window.shape(), threads), degree_(window.degree()),
      kernels_(std::get<NarrowKernels<Real>>(narrow_kernels(shape_.support))),
      copies_(2 * copy_values * threads)
  {
    const int support = shape_.support, row = shape_.row_values();
    add_table(
        window, narrow_lanes, [=](int lane) { return lane < 2 * support ? lane % support : -1; },
        coefficients_);
    for (int shift = 0; shift < shape_.layer_cells(); ++shift)
      add_table(
          window, narrow_lanes, [=](int lane) { return lane % row - shift; }, coefficients_);
  }

  void spread(const double *strength, Real *values) override
  {
    this->clear(values);
    tiles_.for_bins(true, [&](const Batch &batch, const Triple &cell, int thread) {
      kernels_.spread(layer(cell, 2 * thread), batch, strength, values);
    });
  }

  void gather(const Real *values, const char *chosen, Field *fields) override
  {
    tiles_.for_bins(false, [&](const Batch &batch, const Triple &cell, int thread) {
      kernels_.gather(layer(cell, 2 * thread + 1), batch, values, chosen, this->field_factors_,
                      fields);
    });
  }

  std::size_t memory_bytes() const override { return tiles_.memory_bytes() + bytes_of(copies_); }

 private:
  using TiledGridder<Real>::shape_;
  using TiledGridder<Real>::tiles_;
  using TiledGridder<Real>::brick_;

  /// A wider tile would copy less for each cell, but outgrow the smallest cache.
  static constexpr std::size_t most_columns = sizeof(Real) == sizeof(float) ? 26 : 19;
  static constexpr std::size_t copy_values =
      round_up<std::size_t>(most_columns * most_columns * max_narrow_support, narrow_lanes) +
      narrow_lanes;

  Tiling cut(const Triple &cells) override
  {
    const std::size_t row = shape_.row_values(), layer = shape_.layer_cells(),
                      reach = shape_.support - 1;
    Tiling tiling{{0, 0, layer}, {1, 1, parts_of(reach, layer)}, {}, {}, true};
    // The threads clear and transform slabs across x. If they also spread to those, the values stay
    // in their caches. Each needs two tiles along x for that, and a long brick is better cut across
    // z.
    const auto slabs = 2 * static_cast<std::size_t>(this->threads_);
    tiling.slabs_across_x =
        this->threads_ > 1 && cells[0] >= slabs * reach && cells[2] < 2 * cells[0];
    for (int axis = 0; axis < 2; ++axis) {
      const std::size_t tiles = round_up(parts_of(cells[axis], most_columns - reach),
                                         axis == 0 && tiling.slabs_across_x ? slabs : 1);
      tiling.bin_cells[axis] = std::max(parts_of(cells[axis], tiles), std::min(reach, cells[axis]));
      columns_[axis] = tiling.bin_cells[axis] + reach;
    }
    tiling.pitches = {columns_[1] * row, row, 1};
    return tiling;
  }

  Layer<Real> layer(const Triple &cell, std::size_t copy)
  {
    return {coefficients_.data(),
            degree_,
            brick_.offset(cell[0], cell[1], cell[2]),
            brick_.offset(1, 0, 0),
            brick_.pitch(),
            {std::min(columns_[0], brick_.size[0] - cell[0]),
             std::min(columns_[1], brick_.size[1] - cell[1])},
            &copies_[copy * copy_values],
            columns_[1] * shape_.row_values()};
  }

  Buffer<Real> coefficients_;
  int degree_;
  NarrowKernels<Real> kernels_;
  std::array<std::size_t, 2> columns_{};    ///< that the charges of a whole tile touch
  Buffer<Real> copies_;                     ///< for each thread, one to spread and one to gather
};

/// A bin is one octant of its tile.
class WideGridder final : public TiledGridder<double> {
 public:
  WideGridder(const Window &window, int threads) :
      TiledGridder(window.shape(), threads), row_(round_up(shape_.support, wide_lanes)),
      kernels_(wide_kernels(shape_))
  {
    for (int shift = 0; shift < wide_lanes; ++shift)
      add_table(
          window, row_, [=](int lane) { return lane - shift; }, coefficients_);
  }

  void spread(const double *strength, double *values) override
  {
    clear(values);
    tiles_.for_bins(true, [&, all = geometry()](const Batch &batch, const Triple &, int) {
      kernels_.spread(all, batch, strength, values);
    });
  }

  void gather(const double *values, const char *chosen, Field *fields) override
  {
    tiles_.for_bins(false, [&, all = geometry()](const Batch &batch, const Triple &, int) {
      kernels_.gather(all, batch, values, chosen, fields);
    });
  }

  std::size_t memory_bytes() const override { return tiles_.memory_bytes(); }

 private:
  Tiling cut(const Triple & /*cells*/) override
  {
    const std::size_t across = std::max(shape_.support / 2, 4), along = std::max(row_ / 2, 8);
    return {
        {across, across, along}, {2, 2, 2}, {}, {brick_.offset(1, 0, 0), brick_.pitch(), 1}, false};
  }

  WideGeometry geometry() const
  {
    return {shape_.support, coefficients_.data(), brick_.offset(1, 0, 0), brick_.pitch(),
            field_factors_};
  }

  int row_;    ///< the values along z that a window is written in
  Buffer<double> coefficients_;
  WideKernels kernels_;
};

}    // namespace

std::unique_ptr<Gridder> make_simd_gridder(const Window &window, int threads)
{
  if (window.shape().narrow()) return std::make_unique<NarrowGridder<double>>(window, threads);
  return std::make_unique<WideGridder>(window, threads);
}

std::unique_ptr<BasicGridder<float>> make_single_gridder(const Window &window, int threads)
{
  return std::make_unique<NarrowGridder<float>>(window, threads);
}

}    // namespace se1p

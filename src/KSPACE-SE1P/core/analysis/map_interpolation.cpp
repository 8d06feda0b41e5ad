// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/analysis/map_interpolation.h"

#include "core/mesh/transform/axial_transform.h"
#include "core/parallel/threads.h"

namespace se1p {
namespace {

void add_line(double weight, const double *from, std::size_t count, double *to)
{
#pragma omp simd
  for (std::size_t i = 0; i < count; ++i) to[i] += weight * from[i];
}

/// The cell in the map's coordinates.
UnitCell with_unit_periods(const UnitCell &cell)
{
  return std::array{UnitCell(), UnitCell(1.0), UnitCell::slab(1.0, 1.0),
                    UnitCell::bulk(1.0, 1.0, 1.0)}[cell.periods()];
}

/// This rank's part of the grid, already interpolated to the layers of its slab. x, y and z are the
/// axes of the map.
class LayeredBrick {
 public:
  LayeredBrick(const Communicator &comm, const MeshPlan &plan, const MapPoints &points,
               int threads) :
      points_(points),
      slab_(points.slab_of(comm)), layers_(slab_[2].size()), threads_(threads),
      window_(plan.parameters().window), support_(window_.shape().support),
      lattice_(plan.parameters(), plan.grid(), with_unit_periods(plan.cell())),
      brick_(lattice_.brick_around(points.in_cell_order(reach()))),
      row_(brick_.size[points.cell_axes[1]]),
      lines_(brick_.size[points.cell_axes[0]] * row_ * layers_)
  {
    Pencils<double> pencils(comm, plan.decomposition(), brick_, threads);
    AxialTransform<double>(plan.double_spectrum().columns().size(), plan.grid().points[2], threads)
        .backward(plan.double_spectrum(), pencils);
    pencils.distribute();
    if (lines_.empty()) return;
    const std::vector<Stencil> along_z = stencils(2);
    const std::array<std::size_t, 3> pitches{brick_.offset(1, 0, 0), brick_.pitch(), 1};
    const std::size_t x_pitch = pitches[points.cell_axes[0]],
                      y_pitch = pitches[points.cell_axes[1]],
                      z_pitch = pitches[points.cell_axes[2]];
    parallel_for(threads, lines_.size() / layers_, [&](std::size_t column) {
      const double *values =
          pencils.brick_values() + column / row_ * x_pitch + column % row_ * y_pitch;
      for (std::size_t z = 0; z < layers_; ++z)
        for (int k = 0; k < support_; ++k)
          lines_[column * layers_ + z] +=
              along_z[z].weights[k] * values[(along_z[z].first + k) * z_pitch];
    });
  }

  void add_lattice(double weight, std::vector<double> &values) const
  {
    if (lines_.empty()) return;
    const std::vector<Stencil> along_x = stencils(0), along_y = stencils(1);
    const std::size_t sheet_size = row_ * layers_;
    in_parallel(threads_, [&](int part) {
      std::vector<double> sheet;
      const Range range = share_of(along_x.size(), part, threads_);
      for (std::size_t x = range.begin; x < range.end; ++x) {
        sheet.assign(sheet_size, 0.0);
        for (int i = 0; i < support_; ++i)
          add_line(weight * along_x[x].weights[i], &lines_[(along_x[x].first + i) * sheet_size],
                   sheet_size, sheet.data());
        for (std::size_t y = 0; y < along_y.size(); ++y)
          add_window(along_y[y], 1.0, sheet.data(), &values[(x * along_y.size() + y) * layers_]);
      }
    });
  }

  /// This rank's share of the mean over each ring, whose points are at most `arc` apart.
  std::vector<double> ring_means(double arc) const
  {
    std::vector<double> means(static_cast<std::size_t>(points_.rings) * points_.count[2]);
    if (lines_.empty()) return means;
    const Vec3 centre = points_.bounds().centre();
    parallel_for(threads_, points_.rings, [&](std::size_t ring) {
      const double radius = static_cast<double>(ring) * points_.ring_step;
      const int count = 16 + static_cast<int>(two_pi * radius / arc);
      for (int n = 0; n < count; ++n) {
        const Complex arm = std::polar(radius, two_pi * n / count);
        const auto along = [&](int axis) {
          return centre[axis] + arm.real() * points_.ring_arms[0][axis] +
              arm.imag() * points_.ring_arms[1][axis];
        };
        const double x = along(0), y = along(1);
        if (!owns(0, x) || !owns(1, y)) continue;
        const Stencil along_x = stencil(0, x), along_y = stencil(1, y);
        for (int i = 0; i < support_; ++i)
          add_window(along_y, along_x.weights[i] / count,
                     &lines_[(along_x.first + i) * row_ * layers_],
                     &means[ring * points_.count[2] + slab_[2].begin]);
      }
    });
    return means;
  }

 private:
  struct Stencil {
    std::size_t first;
    std::array<double, max_support(WindowKind::kaiser)> weights;
  };

  /// The slab and the gap to the next one, in which points of the rings lie.
  Bounds reach() const
  {
    Bounds bounds;
    if (slab_[points_.shared_axis].size() == 0) return bounds;
    for (int axis = 0; axis < 3; ++axis) {
      bounds.low[axis] = points_.at(axis, static_cast<double>(slab_[axis].begin));
      bounds.high[axis] = points_.at(
          axis, std::min(static_cast<double>(slab_[axis].end), points_.count[axis] - 1.0));
    }
    return bounds;
  }

  bool owns(int axis, double x) const
  {
    const auto index = static_cast<std::size_t>(std::clamp(
        (x - points_.origin[axis]) / points_.step[axis], 0.0, points_.count[axis] - 1.0));
    return index >= slab_[axis].begin && index < slab_[axis].end;
  }

  Stencil stencil(int axis, double x) const
  {
    Stencil made{};
    const double fraction = lattice_.place(x, points_.cell_axes[axis], brick_, made.first);
    for (int i = 0; i < support_; ++i) made.weights[i] = window_.weight(i, 2.0 * fraction - 1.0);
    return made;
  }

  std::vector<Stencil> stencils(int axis) const
  {
    std::vector<Stencil> list;
    for (std::size_t index = slab_[axis].begin; index < slab_[axis].end; ++index)
      list.push_back(stencil(axis, points_.at(axis, static_cast<double>(index))));
    return list;
  }

  /// Adds the lines of a sheet under a window along y to one line.
  void add_window(const Stencil &along_y, double weight, const double *sheet, double *line) const
  {
    for (int j = 0; j < support_; ++j)
      add_line(weight * along_y.weights[j], sheet + (along_y.first + j) * layers_, layers_, line);
  }

  const MapPoints &points_;
  MapPoints::Slab slab_;
  std::size_t layers_;
  int threads_;
  Window window_;
  int support_;
  Lattice lattice_;
  Brick brick_;
  std::size_t row_;    ///< its points along y
  std::vector<double> lines_;
};

}    // namespace

void interpolate_map(const Communicator &comm, const MeshPlan &plan, const MapPoints &points,
                     double offset, double weight, int threads, MapValues &values)
{
  const LayeredBrick brick(comm, plan, points, threads);
  brick.add_lattice(weight, values.lattice);
  for (double &value : values.lattice) value += weight * offset;

  // A mean over equal arcs is exact for all waves that are longer than one of them.
  std::vector<double> means =
      brick.ring_means(plan.parameters().spacings(plan.cell())[points.cell_axes[0]]);
  comm.sum(means.data(), means.size());
  for (std::size_t n = 0; n < means.size(); ++n) values.rings[n] += weight * (means[n] + offset);
}

}    // namespace se1p

// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/green/multipliers.h"

#include <boost/math/special_functions/bessel.hpp>

#include <algorithm>

namespace se1p {

Multipliers::Multipliers(const Parameters &parameters, const Grid &grid,
                         const std::vector<Mode> &modes, const UnitCell &cell) :
    parameters_(parameters),
    splitting_(parameters), cell_(cell), tilted_(cell.is_tilted()),
    decay_(std::min(parameters.padding.decay + 3.0, negligible_exponent))
{
  for (int axis = 0; axis < cell.open_axes(); ++axis)
    diagonal_ = std::hypot(diagonal_,
                           (held_cells(grid, parameters, axis) + parameters.window.support - 1) *
                               parameters.spacing[axis]);
  // Past `end` the longest wave along the periods has died away, and only the slow tail of k = 0
  // is left.
  const bool one_period = cell.periods() == 1;
  const double start = square(0.5 / truncated_xi(splitting_));
  const double end = std::max({start, square((one_period ? 0.25 : 0.5) * diagonal_),
                               decay_ * square(longest_period(cell) / two_pi)});
  nodes_ = logarithmic_rule(start, end, decay_);
  for (const QuadratureNode &node : one_period ? tail_rule(end) : root_tail_rule(end))
    nodes_.push_back(node);

  z_ = &factors(2, grid.points[2], true);
  entries_.reserve(modes.size());
  for (const Mode &mode : modes) {
    const auto along = [&](int axis) {
      return &factors(axis, mode.plane.sides[axis], mode.plane.form == KernelForm::truncated);
    };
    Entry &entry = entries_.emplace_back(Entry{mode, along(0), along(1), {}, {}, {}});
    allocate(entry, tilted_, entry.potential);
    if (cell.periods() > 0) allocate(entry, tilted_, entry.slope);
  }
}

const AxisFactors &Multipliers::factors(int axis, int side, bool truncated)
{
  const bool periodic = cell_.is_periodic(axis);
  const double spacing = periodic ? cell_.period(axis) / side : parameters_.spacing[axis];
  AxisFactors &found = factors_[axis]
                           .try_emplace(side, parameters_.window, spacing, side, parameters_.xi)
                           .first->second;
  if (truncated && !periodic && !found.has_gaussians()) found.add_truncated_gaussians(nodes_);
  return found;
}

void Multipliers::allocate(const Entry &entry, bool uneven, Table &table) const
{
  table.rows_ = entry.mode.rows;
  table.length_ = entry.x->size();
  std::size_t size = table.length_ * table.rows_.size();
  for (int axis = cell_.open_axes(); uneven && axis < 2; ++axis) {
    table.steps_[axis] = size;
    size *= 2;
  }
  table.values_.resize(size);
}

void Multipliers::set_cell(const UnitCell &cell)
{
  if (cell == cell_) return;
  cell_ = cell;
  ++cell_number_;
  for (int axis = cell.open_axes(); axis < 3; ++axis)
    for (auto &[side, found] : factors_[axis]) found.set_spacing(cell.period(axis) / side);
}

Multipliers::Waves Multipliers::waves(std::size_t entry, int j) const
{
  const Entry &found = entries_[entry];
  const int mode = found.mode.index;
  const Vec3 k = Shear(cell_).true_gradient({0.0, j * found.y->step(), mode * z_->step()});
  return {k,
          found.x->step(),
          {k[0], found.y->is_nyquist(j) ? 0.0 : k[1], z_->is_nyquist(mode) ? 0.0 : k[2]}};
}

template <class Fill>
const Multipliers::Table &Multipliers::filled(Table &table, Kernel kernel, Fill fill) const
{
  if (table.cell_number_ == cell_number_ && table.kernel_ == kernel) return table;
  table.cell_number_ = cell_number_;
  table.kernel_ = kernel;
  const auto fill_line = [&](int j) {
    double *values = &table.values_[table.start(j)];
    fill(j, 0, values);
    if (table.steps_[0] > 0) fill(j, 1, values + table.steps_[0]);
  };
  for (auto j = static_cast<int>(table.rows_.begin); j < static_cast<int>(table.rows_.end); ++j) {
    fill_line(j);
    if (j > 0 && table.steps_[1] > 0) fill_line(-j);
  }
  return table;
}

const Multipliers::Table &Multipliers::filled_green(std::size_t entry, bool is_slope)
{
  Entry &found = entries_[entry];
  return filled(is_slope ? found.slope : found.potential, Kernel::potential,
                [&](int j, int half, double *values) {
                  const HalfLine line{found, j, half == 0 ? 1.0 : -1.0, is_slope, values};
                  const int last = found.x->size() - 1;
                  std::fill_n(values, last + 1, 0.0);
                  // In a tilted cell, the two waves that share the shortest wavelength of an axis
                  // would need different multipliers. They get none.
                  if (tilted_ && (found.y->is_nyquist(j) || z_->is_nyquist(found.mode.index)))
                    return;
                  const KernelForm form = found.mode.plane.form;
                  const bool is_prolate = splitting_.prolate() != nullptr;
                  if (form == KernelForm::plain && !is_prolate)
                    fill_plain(line, waves(entry, j).first);
                  if (form == KernelForm::truncated) fill_truncated(line, waves(entry, j).first);
                  if (is_prolate) add_prolate(line, waves(entry, j).first);
                  if (form == KernelForm::disc && !is_slope) fill_disc(line);
                  if (tilted_ && cell_.is_periodic(0) && found.x->is_nyquist(last))
                    values[last] = 0.0;
                });
}

const Multipliers::Table &Multipliers::slope(std::size_t entry)
{
  return filled_green(entry, true);
}

const Multipliers::Table &Multipliers::table(std::size_t entry, Kernel kernel)
{
  const Table &potential = filled_green(entry, false);
  if (kernel == Kernel::potential) return potential;

  Entry &found = entries_[entry];
  const Table &slopes = slope(entry);
  const int a = tensor_axes[static_cast<int>(kernel)][0],
            b = tensor_axes[static_cast<int>(kernel)][1];
  allocate(found, true, found.virial);
  return filled(found.virial, kernel, [&](int j, int half, double *values) {
    const Waves line = waves(entry, j);
    const double *m = potential.line(j)[half], *d = slopes.line(j)[half];
    for (int i = 0; i < found.x->size(); ++i) {
      Vec3 k = a == b ? line.first : line.odd;
      if (a == b || !found.x->is_nyquist(i)) k[0] += (half == 0 ? i : -i) * line.step;
      values[i] = (a == b ? m[i] : 0.0) - k[a] * k[b] * d[i];
    }
  });
}

void Multipliers::fill_plain(const HalfLine &line, const Vec3 &k) const
{
  const AxisFactors &x = *line.entry.x, &y = *line.entry.y;
  const int mode = line.entry.mode.index, size = x.size();
  const double t = square(0.5 / parameters_.xi), row_k2 = square(k[1]) + square(k[2]);
  const double scale = 4.0 * pi *
      (tilted_ ? std::exp(-t * row_k2) * y.weight(line.j) * z_->weight(mode)
               : y.damping()[line.j] * z_->damping()[mode]);
  // M is the damping times G, and D is that times 2 (G + t).
  const double constant = line.is_slope ? 2.0 * t : 1.0, rise = line.is_slope ? 2.0 : 0.0;
  const auto term = [=](double damping, double kx2) {
    const double green = 1.0 / (row_k2 + kx2);
    return scale * damping * green * (constant + rise * green);
  };
  if (k[0] == 0.0) {
    const double *kappa2 = x.kappa2(), *damping = x.damping();
    // With three periods, K = 0 is left out.
    for (int i = row_k2 == 0.0 ? 1 : 0; i < size; ++i) line.values[i] = term(damping[i], kappa2[i]);
    return;
  }
  // The ratios of a Gaussian at equal steps form a geometric series.
  const double step = line.sign * x.step(), second_ratio = std::exp(-2.0 * t * square(step));
  double gaussian = std::exp(-t * square(k[0]));
  double ratio = std::exp(-t * step * (2.0 * k[0] + step));
  for (int i = 0; i < size && gaussian > 0.0; ++i, gaussian *= ratio, ratio *= second_ratio)
    line.values[i] = term(gaussian * x.weight(i), square(k[0] + i * step));
}

void Multipliers::fill_truncated(const HalfLine &line, const Vec3 &k) const
{
  const AxisFactors &x = *line.entry.x, &y = *line.entry.y;
  const int mode = line.entry.mode.index, size = x.size(), open_axes = cell_.open_axes();
  const double k2 = (open_axes < 2 ? square(k[1]) : 0.0) + (open_axes < 3 ? square(k[2]) : 0.0);
  if (line.is_slope && k2 == 0.0) return;
  const double scale = 4.0 * pi * (open_axes < 2 ? y.weight(line.j) : 1.0) *
      (open_axes < 3 ? z_->weight(mode) : 1.0);
  for (std::size_t n = 0; n < nodes_.size() && nodes_[n].t * k2 < decay_; ++n) {
    const double t = nodes_[n].t, share = scale * nodes_[n].weight * t;
    const double weight = share * std::exp(-t * k2) * (line.is_slope ? 2.0 * t : 1.0) *
        (open_axes < 2 ? 1.0 : y.gaussian(n)[line.j]) *
        (open_axes < 3 ? 1.0 : z_->gaussian(n)[mode]);
    const double *along_x = x.gaussian(n);
    for (int i = 0; i < size; ++i) line.values[i] += weight * along_x[i];
    // The integral for k = 0 diverges along a period. Taking off each Gaussian's value at zero
    // distance makes it finite.
    if (mode == 0 && line.j == 0 && open_axes < 3)
      line.values[0] -= share * std::pow(4.0 * pi * t, -0.5 * open_axes);
  }
}

void Multipliers::add_prolate(const HalfLine &line, const Vec3 &k) const
{
  const AxisFactors &x = *line.entry.x;
  const bool truncated = line.entry.mode.plane.form == KernelForm::truncated;
  const double xi = truncated ? truncated_xi(splitting_) : splitting_.xi(), t = square(0.5 / xi);
  const double area = square(splitting_.prolate_cutoff()), band2 = square(splitting_.band());
  const double row_k2 = square(k[1]) + square(k[2]), step = line.sign * x.step();
  const double scale = 4.0 * pi * line.entry.y->weight(line.j) * z_->weight(line.entry.mode.index);
  for (int i = 0; i < x.size() && (truncated || row_k2 < band2); ++i) {
    const double k2 = row_k2 + square(k[0] + i * step);
    const bool in_band = k2 < band2;
    if (!in_band && !truncated) continue;
    const auto [deficit, slope] = splitting_.prolate()->deficit(k2 * area);
    if (k2 == 0.0) {
      // With this term, the kernel lacks the gauge_offset of the splitting's own xi.
      if (!line.is_slope)
        line.values[i] += scale * x.weight(i) * (t - area * deficit) +
            gauge_offset(xi, 1.0, cell_) - gauge_offset(splitting_.xi(), 1.0, cell_);
      continue;
    }
    const double green = 1.0 / k2;
    double term =
        line.is_slope ? 2.0 * (square(green) + square(area) * slope) : green - area * deficit;
    if (!in_band) term = 0.0;
    if (truncated) term -= std::exp(-t * k2) * green * (line.is_slope ? 2.0 * (green + t) : 1.0);
    line.values[i] += scale * x.weight(i) * term;
  }
}

void Multipliers::fill_disc(const HalfLine &line) const
{
  using Quick = boost::math::policies::policy<boost::math::policies::promote_double<false>>;
  const Entry &entry = line.entry;
  const double radius = diagonal_;
  const double scale = 4.0 * pi * z_->weight(0) * entry.y->damping()[line.j] * square(radius);
  // The logarithm's zero is put where Kernel::potential has it.
  const double logarithm = std::log(radius * parameters_.xi) + 0.5 * euler_gamma;
  for (int i = 0; i < entry.x->size(); ++i) {
    const double x = radius * std::sqrt(entry.x->kappa2()[i] + entry.y->kappa2()[line.j]);
    const double green = x == 0.0 ? 0.25 - 0.5 * logarithm
                                  : ((1.0 - boost::math::cyl_bessel_j(0, x, Quick())) / x -
                                     logarithm * boost::math::cyl_bessel_j(1, x, Quick())) /
            x;
    line.values[i] = scale * entry.x->damping()[i] * green;
  }
}

std::size_t Multipliers::memory_bytes() const
{
  std::size_t bytes = bytes_of(nodes_, entries_);
  for (const auto &axis : factors_)
    for (const auto &found : axis) bytes += found.second.memory_bytes();
  return bytes;
}

}    // namespace se1p

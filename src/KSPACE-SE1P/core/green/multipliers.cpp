// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/green/multipliers.h"

#include <boost/math/special_functions/bessel.hpp>

#include <algorithm>

namespace se1p {

Multipliers::Multipliers(const Parameters &parameters, const Grid &grid,
                         const std::vector<Mode> &modes, const UnitCell &cell) :
    parameters_(parameters),
    splitting_(parameters), cell_(cell), shear_(cell), xi_(truncated_xi(splitting_)),
    tilted_(cell.is_tilted()), decay_(std::min(parameters.padding.decay + 3.0, negligible_exponent))
{
  for (int axis = 0; axis < cell.open_axes(); ++axis)
    diagonal_ = std::hypot(diagonal_,
                           (held_cells(grid, parameters, axis) + parameters.window.support - 1) *
                               parameters.spacing[axis]);
  // Past `end` the longest wave along the periods has died away, and only the slow tail of k = 0
  // is left.
  const bool one_period = cell.periods() == 1;
  const double start = square(0.5 / xi_);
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
    Entry &entry = entries_.emplace_back(mode, along(0), along(1));
    if (mode.plane.form == KernelForm::truncated) entry.decays.reserve(nodes_.size());
    allocate(entry, tilted_, entry.potential);
    if (cell.periods() > 0) allocate(entry, tilted_, entry.slope);
  }
}

const AxisFactors &Multipliers::factors(int axis, int side, bool truncated)
{
  const bool periodic = cell_.is_periodic(axis);
  const double spacing = periodic ? cell_.period(axis) / side : parameters_.spacing[axis];
  AxisFactors &found =
      factors_[axis].try_emplace(side, parameters_.window, spacing, side, xi_).first->second;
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
  shear_ = Shear(cell);
  ++cell_number_;
  for (int axis = cell.open_axes(); axis < 3; ++axis)
    for (auto &[side, found] : factors_[axis]) found.set_spacing(cell.period(axis) / side);
}

template <class Work> void Multipliers::for_half_lines(const Table &table, Work work)
{
  const auto both_halves = [&](int j) {
    work(j, 0, table.start(j));
    if (table.steps_[0] > 0) work(j, 1, table.start(j) + table.steps_[0]);
  };
  for (auto j = static_cast<int>(table.rows_.begin); j < static_cast<int>(table.rows_.end); ++j) {
    both_halves(j);
    if (j > 0 && table.steps_[1] > 0) both_halves(-j);
  }
}

Multipliers::Entry &Multipliers::filled(std::size_t entry)
{
  Entry &found = entries_[entry];
  if (found.cell_number == cell_number_) return found;
  found.cell_number = cell_number_;
  found.virial_kernel = Quantity::potential;
  std::vector<double> &values = found.potential.values_, &slopes = found.slope.values_;
  std::fill(values.begin(), values.end(), 0.0);
  std::fill(slopes.begin(), slopes.end(), 0.0);
  for_half_lines(found.potential, [&](int j, int half, std::size_t place) {
    fill({found, j, half == 0 ? 1.0 : -1.0, waves(entry, j).first, &values[place],
          slopes.empty() ? nullptr : &slopes[place]});
  });
  return found;
}

void Multipliers::fill(const HalfLine &line) const
{
  const Entry &entry = line.entry;
  // In a tilted cell, the two waves that share the shortest wavelength of an axis would need
  // different multipliers. They get none.
  if (tilted_ && (entry.y->is_nyquist(line.j) || z_->is_nyquist(entry.mode.index))) return;
  const KernelForm form = entry.mode.plane.form;
  if (form == KernelForm::truncated) add_truncated(line);
  if (splitting_.prolate()) {
    if (form == KernelForm::truncated) add_gaussian(line, -1.0);
    add_prolate(line);
  } else if (form == KernelForm::plain) {
    add_gaussian(line, 1.0);
  }
  if (form == KernelForm::disc) fill_disc(line);
  const int last = entry.x->size() - 1;
  if (tilted_ && cell_.is_periodic(0) && entry.x->is_nyquist(last))
    line.values[last] = line.slopes[last] = 0.0;
}

const Multipliers::Table &Multipliers::slope(std::size_t entry) { return filled(entry).slope; }

const Multipliers::Table &Multipliers::table(std::size_t entry, Quantity kernel)
{
  Entry &found = filled(entry);
  if (kernel == Quantity::potential) return found.potential;
  if (kernel == found.virial_kernel) return found.virial;

  found.virial_kernel = kernel;
  const int a = tensor_axes[static_cast<int>(kernel)][0],
            b = tensor_axes[static_cast<int>(kernel)][1];
  allocate(found, true, found.virial);
  for_half_lines(found.virial, [&](int j, int half, std::size_t place) {
    const Waves line = waves(entry, j);
    const double *m = found.potential.line(j)[half], *d = found.slope.line(j)[half];
    for (int i = 0; i < found.x->size(); ++i) {
      Vec3 k = a == b ? line.first : line.odd;
      if (a == b || !found.x->is_nyquist(i)) k[0] += (half == 0 ? i : -i) * line.step;
      found.virial.values_[place + i] = (a == b ? m[i] : 0.0) - k[a] * k[b] * d[i];
    }
  });
  return found.virial;
}

void Multipliers::add_gaussian(const HalfLine &line, double factor) const
{
  const AxisFactors &x = *line.entry.x, &y = *line.entry.y;
  const Vec3 &k = line.k;
  const int mode = line.entry.mode.index, size = x.size();
  const double t = square(0.5 / xi_), row_k2 = square(k[1]) + square(k[2]);
  const double scale = 4.0 * pi * factor *
      (tilted_ ? std::exp(-t * row_k2) * y.weight(line.j) * z_->weight(mode)
               : y.damping()[line.j] * z_->damping()[mode]);
  double *values = line.values, *slopes = line.slopes;
  // M is the damping times G, and D is that times 2 (G + t).
  const auto add = [=](int i, double damping, double kx2) {
    const double green = 1.0 / (row_k2 + kx2), value = scale * damping * green;
    values[i] += value;
    if (slopes) slopes[i] += 2.0 * (green + t) * value;
  };
  if (k[0] == 0.0) {
    const double *kappa2 = x.kappa2(), *damping = x.damping();
#pragma omp simd
    for (int i = row_k2 == 0.0 ? 1 : 0; i < size; ++i) add(i, damping[i], kappa2[i]);
    return;
  }
  // The ratios of a Gaussian at equal steps form a geometric series.
  const double step = line.sign * x.step(), second_ratio = std::exp(-2.0 * t * square(step));
  double gaussian = std::exp(-t * square(k[0]));
  double ratio = std::exp(-t * step * (2.0 * k[0] + step));
  for (int i = 0; i < size && gaussian > 0.0; ++i, gaussian *= ratio, ratio *= second_ratio)
    add(i, gaussian * x.weight(i), square(k[0] + i * step));
}

void Multipliers::add_truncated(const HalfLine &line) const
{
  Entry &entry = line.entry;
  const AxisFactors &x = *entry.x, &y = *entry.y;
  const int mode = entry.mode.index, size = x.size(), open_axes = cell_.open_axes();
  const double k2 =
      (open_axes < 2 ? square(line.k[1]) : 0.0) + (open_axes < 3 ? square(line.k[2]) : 0.0);
  if (k2 != entry.decays_k2) {
    entry.decays_k2 = k2;
    entry.decays.clear();
    for (std::size_t n = 0; n < nodes_.size() && nodes_[n].t * k2 < decay_; ++n)
      entry.decays.push_back(std::exp(-nodes_[n].t * k2));
  }
  const double scale = 4.0 * pi * (open_axes < 2 ? y.weight(line.j) : 1.0) *
      (open_axes < 3 ? z_->weight(mode) : 1.0);
  for (std::size_t n = 0; n < entry.decays.size(); ++n) {
    const double t = nodes_[n].t, share = scale * nodes_[n].weight * t;
    const double weight = share * entry.decays[n] * (open_axes < 2 ? 1.0 : y.gaussian(n)[line.j]) *
        (open_axes < 3 ? 1.0 : z_->gaussian(n)[mode]);
    const auto add = [size, along_x = x.gaussian(n)](double *sums, double factor) {
#pragma omp simd
      for (int i = 0; i < size; ++i) sums[i] += factor * along_x[i];
    };
    add(line.values, weight);
    if (k2 > 0.0) add(line.slopes, 2.0 * t * weight);
    // The integral for k = 0 diverges along a period. Taking off each Gaussian's value at zero
    // distance makes it finite.
    if (mode == 0 && line.j == 0 && open_axes < 3)
      line.values[0] -= share * std::pow(4.0 * pi * t, -0.5 * open_axes);
  }
}

void Multipliers::add_prolate(const HalfLine &line) const
{
  const AxisFactors &x = *line.entry.x;
  const double row_k2 = square(line.k[1]) + square(line.k[2]), band2 = square(splitting_.band());
  if (row_k2 >= band2) return;
  const double area = square(splitting_.prolate_cutoff()), step = x.step();
  const double first = line.sign * line.k[0], reach = std::sqrt(band2 - row_k2);
  const auto entries_below = [&](double kx) {
    return static_cast<int>(std::clamp<double>((kx - first) / step + 1.0, 0.0, x.size()));
  };
  const int begin = entries_below(-reach), end = entries_below(reach);
  const double scale = 4.0 * pi * line.entry.y->weight(line.j) * z_->weight(line.entry.mode.index);

  constexpr int block = 8;
  for (int start = begin; start < end; start += block) {
    std::array<double, block> k2{};
    for (int n = 0; n < block; ++n) k2[n] = area * (row_k2 + square(first + (start + n) * step));
    const auto [deficit, slope] = splitting_.prolate()->deficits(k2);
    for (int n = 0, i = start; n < block && i < end; ++n, ++i) {
      const double green = k2[n] > 0.0 ? 1.0 / k2[n] : 0.0, weight = scale * area * x.weight(i);
      line.values[i] += weight * (green - deficit[n]);
      if (line.slopes) line.slopes[i] += 2.0 * weight * area * (square(green) + slope[n]);
    }
  }
  if (row_k2 > 0.0 || first != 0.0) return;
  // With this term at K = 0, the kernel lacks the gauge_offset of the splitting's own xi.
  const double xi = line.entry.mode.plane.form == KernelForm::truncated ? xi_ : splitting_.xi();
  line.values[0] += scale * x.weight(0) * square(0.5 / xi) + gauge_offset(xi, 1.0, cell_) -
      gauge_offset(splitting_.xi(), 1.0, cell_);
}

void Multipliers::fill_disc(const HalfLine &line) const
{
  using Quick = boost::math::policies::policy<boost::math::policies::promote_double<false>>;
  const Entry &entry = line.entry;
  const double radius = diagonal_;
  const double scale = 4.0 * pi * z_->weight(0) * entry.y->damping()[line.j] * square(radius);
  // The logarithm's zero is put where Quantity::potential has it.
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

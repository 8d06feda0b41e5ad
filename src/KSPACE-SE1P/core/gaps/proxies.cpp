// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/gaps/proxies.h"
#include "core/math/least_squares.h"
#include "core/math/matrix_product.h"

namespace se1p {
namespace {

constexpr std::size_t slab_rows = 16;

double chebyshev_angle(int index, int count) { return pi * (index + 0.5) / count; }

std::vector<double> product(const std::vector<double> &left,
                            const std::vector<double> &square_matrix, std::size_t size)
{
  std::vector<double> result(left.size());
  for (std::size_t row = 0; row < left.size(); row += size)
    for (std::size_t n = 0; n < size; ++n)
      for (std::size_t j = 0; j < size; ++j)
        result[row + j] += left[row + n] * square_matrix[n * size + j];
  return result;
}

}    // namespace

ProxyAxis::ProxyAxis(const Window &window, int grid_points, int node_count)
{
  const int support = window.shape().support, cells = grid_points - support + 1;
  for (int j = 0; j < node_count; ++j)
    nodes.push_back(0.5 * cells * (1.0 + std::cos(chebyshev_angle(j, node_count))));
  for (int n = 0; n < node_count; ++n)
    for (int j = 0; j < node_count; ++j)
      second.push_back((n == 0 ? 1.0 : 2.0) / node_count *
                       std::cos(n * chebyshev_angle(j, node_count)));

  // The outermost points hardly count, and without a ridge their factors could be anything.
  constexpr double ridge = 1.0e-16;
  BandedLeastSquares fit(grid_points, support, node_count, ridge);
  std::vector<double> weights(support), moments(node_count);
  const int samples = support + 4;
  for (int cell = 0; cell < cells; ++cell)
    for (int sample = 0; sample < samples; ++sample) {
      const double s = std::cos(chebyshev_angle(sample, samples));
      for (int point = 0; point < support; ++point) weights[point] = window.weight(point, s);
      const double x = (2 * cell + s + 1.0) / cells - 1.0;
      for (int n = 0; n < node_count; ++n)
        moments[n] = n == 0 ? 1.0 : n == 1 ? x : 2.0 * x * moments[n - 1] - moments[n - 2];
      fit.add(cell, weights, moments);
    }
  first = fit.solution();

  constexpr int widest_in_one_step = 9;
  if (support > widest_in_one_step) return;
  first = product(first, second, node_count);
  second.clear();
}

/// This rank's columns within one row of the grid.
struct Proxies::Stretch {
  std::size_t first, count;    ///< among this rank's columns
  std::size_t y;               ///< of the first
};

Proxies::Proxies(const Parameters &parameters, const Window &window, const Grid &grid,
                 const ModeSet &set) :
    set_(set),
    x_(window, grid.points[0], set.nodes[0]), y_(window, grid.points[1], set.nodes[1]),
    row_length_(grid.points[1])
{
  for (const double x : x_.nodes)
    for (const double y : y_.nodes)
      places_.push_back(
          {grid.origin[0] + x * parameters.spacing[0], grid.origin[1] + y * parameters.spacing[1]});
  // A window is centred P / 2 - 1 points past its charge.
  for (int mode = set.first_mode; mode < set.first_mode + set.modes; ++mode) {
    const double angle = two_pi * mode / grid.points[2];
    per_window_.push_back(std::polar(1.0 / parameters.window.transform(angle),
                                     angle * (0.5 * parameters.window.support - 1.0)));
  }
}

std::size_t Proxies::scratch_values() const
{
  // One row of the grid and one slab of rows that are reduced along y; or one block of moments.
  return std::max(row_length_ + slab_rows * y_.nodes.size(),
                  x_.second.empty() ? 0 : places_.size()) *
      block_values;
}

void Proxies::second_step(Toward toward, int block, double *values, double *scratch) const
{
  if (x_.second.empty()) return;
  const auto weights = [toward](const ProxyAxis &axis) {
    const std::size_t size = axis.nodes.size();
    return toward == Toward::nodes ? Weights{axis.second.data(), size, 1, size, size}
                                   : Weights{axis.second.data(), size, size, size, 1};
  };
  const std::size_t width = y_.nodes.size() * block_values, size = x_.nodes.size() * width;
  values += block * size;
  std::fill_n(scratch, size, 0.0);
  add_product(weights(x_), values, width, scratch);
  std::fill_n(values, size, 0.0);
  for (std::size_t row = 0; row < size; row += width)
    add_product(weights(y_), scratch + row, block_values, values + row);
}

template <class Visit> void Proxies::for_slabs(const Range &columns, Visit visit) const
{
  if (columns.size() == 0) return;
  const std::size_t end = (columns.end - 1) / row_length_ + 1;
  for (std::size_t x = columns.begin / row_length_; x < end; x += slab_rows)
    visit(x, std::min(slab_rows, end - x));
}

Proxies::Stretch Proxies::stretch_of(std::size_t x, const Range &columns) const
{
  const std::size_t begin = std::max(x * row_length_, columns.begin);
  const std::size_t end = std::min((x + 1) * row_length_, columns.end);
  return {begin - columns.begin, end - begin, begin - x * row_length_};
}

template <class Real>
void Proxies::take(int block, const Spectrum<Real> &spectrum, double *amplitudes,
                   double *scratch) const
{
  const std::size_t along_x = x_.nodes.size(), along_y = y_.nodes.size(),
                    width = along_y * block_values;
  const int first = block * block_modes, lanes = std::min(block_modes, set_.modes - first);
  double *row = scratch, *slab = scratch + row_length_ * block_values;
  std::fill(row, slab, 0.0);
  amplitudes += block * along_x * width;
  for_slabs(spectrum.columns(), [&](std::size_t x, std::size_t rows) {
    std::fill_n(slab, rows * width, 0.0);
    for (std::size_t r = 0; r < rows; ++r) {
      const Stretch s = stretch_of(x + r, spectrum.columns());
      for (int lane = 0; lane < lanes; ++lane) {
        const std::complex<Real> *in =
            spectrum.by_columns(set_.first_mode + first + lane) + s.first;
        const double re = per_window_[first + lane].real(), im = per_window_[first + lane].imag();
        for (std::size_t c = 0; c < s.count; ++c) {
          row[c * block_values + lane] = re * in[c].real() - im * in[c].imag();
          row[c * block_values + block_modes + lane] = re * in[c].imag() + im * in[c].real();
        }
      }
      add_product({&y_.first[s.y * along_y], along_y, 1, s.count, along_y}, row, block_values,
                  slab + r * width);
    }
    add_product({&x_.first[x * along_x], along_x, 1, rows, along_x}, slab, width, amplitudes);
  });
}

template <class Real>
void Proxies::give(int block, const double *potentials, const Spectrum<Real> &spectrum,
                   double *scratch) const
{
  const std::size_t along_x = x_.nodes.size(), along_y = y_.nodes.size(),
                    width = along_y * block_values;
  const int first = block * block_modes, lanes = std::min(block_modes, set_.modes - first);
  double *row = scratch, *slab = scratch + row_length_ * block_values;
  potentials += block * along_x * width;
  for_slabs(spectrum.columns(), [&](std::size_t x, std::size_t rows) {
    std::fill_n(slab, rows * width, 0.0);
    add_product({&x_.first[x * along_x], rows, along_x, along_x, 1}, potentials, width, slab);
    for (std::size_t r = 0; r < rows; ++r) {
      const Stretch s = stretch_of(x + r, spectrum.columns());
      std::fill(row, slab, 0.0);
      add_product({&y_.first[s.y * along_y], s.count, along_y, along_y, 1}, slab + r * width,
                  block_values, row);
      for (int lane = 0; lane < lanes; ++lane) {
        const int mode = set_.first_mode + first + lane;
        std::complex<Real> *out = spectrum.by_columns(mode) + s.first;
        // The table's terms include -k, which the inverse transform adds again.
        const Complex scale = (mode == 0 ? 1.0 : 0.5) * per_window_[first + lane];
        for (std::size_t c = 0; c < s.count; ++c) {
          const double re = row[c * block_values + lane],
                       im = row[c * block_values + block_modes + lane];
          out[c] +=
              Complex(scale.real() * re + scale.imag() * im, scale.real() * im - scale.imag() * re);
        }
      }
    }
  });
}

template void Proxies::take(int, const Spectrum<float> &, double *, double *) const;
template void Proxies::take(int, const Spectrum<double> &, double *, double *) const;
template void Proxies::give(int, const double *, const Spectrum<float> &, double *) const;
template void Proxies::give(int, const double *, const Spectrum<double> &, double *) const;

std::size_t Proxies::memory_bytes() const
{
  return bytes_of(x_.nodes, x_.first, x_.second, y_.nodes, y_.first, y_.second, places_,
                  per_window_);
}

}    // namespace se1p

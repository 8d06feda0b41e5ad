// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/electrodes/long_waves.h"

#include "core/search/cell_geometry.h"

#include <algorithm>

namespace se1p {
namespace {

/// The lowest wavevectors, without their opposites, in the upright coordinates of the cell.
std::vector<Vec3> lowest_waves(const UnitCell &cell, std::size_t count)
{
  const auto most = [&](int axis) { return cell.is_periodic(axis) ? static_cast<int>(count) : 0; };
  const auto along = [&](int axis, int n) { return n == 0 ? 0.0 : two_pi * n / cell.period(axis); };
  std::vector<Vec3> waves;
  for (int l = 0; l <= most(0); ++l)
    for (int m = -most(1); m <= most(1); ++m)
      for (int n = -most(2); n <= most(2); ++n)
        if (std::array{l, m, n} > std::array{0, 0, 0})
          waves.push_back({along(0, l), along(1, m), along(2, n)});
  const Shear shear(cell);
  std::stable_sort(waves.begin(), waves.end(), [&](const Vec3 &a, const Vec3 &b) {
    return squared_length(shear.true_gradient(a)) < squared_length(shear.true_gradient(b));
  });
  waves.resize(std::min(waves.size(), count));
  return waves;
}

}    // namespace

LongWaves::LongWaves(const Electrodes &electrodes, const Slice &slice,
                     const Map &approximate_inverse, const Map &matrix)
{
  constexpr std::size_t most_columns = 12, atoms_a_column = 400;
  const Shear shear(electrodes.cell);
  std::vector<ElectrodeVector> waves;
  ElectrodeVector wave, charges;
  for (std::size_t g = 0; g < electrodes.atoms.size(); ++g) {
    const Range &atoms = electrodes.atoms[g];
    const std::size_t columns =
        std::min(most_columns * atoms.size() / electrodes.size(), atoms.size() / atoms_a_column);
    for (const Vec3 &k : lowest_waves(electrodes.cell, columns / 2))
      for (const double phase : {0.0, 0.5 * pi}) {
        wave.assign(slice.size(), 0.0);
        for (std::size_t i = slice.atoms[g].begin; i < slice.atoms[g].end; ++i) {
          const Vec3 x = shear.upright(electrodes.position[slice.numbers.begin + i]);
          wave[i] = std::cos(k[0] * x[0] + k[1] * x[1] + k[2] * x[2] + phase);
        }
        // Gram and Schmidt. A wave across a flat electrode, for one, leaves nothing.
        for (std::size_t n = 0; n < waves.size(); ++n)
          add_multiple(-slice.product(wave, charges_[n]), waves[n], wave);
        approximate_inverse(wave, charges);
        const double norm2 = slice.product(wave, charges);
        constexpr double least_share = 1.0e-4;
        if (!(norm2 * electrodes.self_potential(atoms.begin) >
              least_share * std::sqrt(static_cast<double>(atoms.size()))))
          continue;
        for (ElectrodeVector *values : {&wave, &charges})
          for (double &value : *values) value /= std::sqrt(norm2);
        waves.push_back(wave);
        charges_.push_back(charges);
      }
  }

  const std::size_t count = charges_.size();
  DenseMatrix energies(count, count);
  for (std::size_t j = 0; j < count; ++j) {
    matrix(charges_[j], wave);
    std::vector<double> column;
    project(wave, column);
    column = slice.summed(column);
    for (std::size_t i = j; i < count; ++i) energies(i, j) = energies(j, i) = column[i];
  }
  if (count == 0 || !DenseMatrix(energies).solve_positive(std::vector<double>(count))) {
    charges_.clear();
    return;
  }
  correction_ = energies.inverse().value();
  for (std::size_t n = 0; n < count; ++n) correction_(n, n) -= 1.0;
}

void LongWaves::project(const ElectrodeVector &potentials, std::vector<double> &projections) const
{
  for (const ElectrodeVector &wave : charges_) projections.push_back(dot(wave, potentials));
}

void LongWaves::add(const std::vector<double> &projections, ElectrodeVector &charges) const
{
  if (charges_.empty()) return;
  const std::vector<double> amounts = correction_ * projections;
  for (std::size_t n = 0; n < amounts.size(); ++n) add_multiple(amounts[n], charges_[n], charges);
}

}    // namespace se1p

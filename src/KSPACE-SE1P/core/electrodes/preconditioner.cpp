// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/electrodes/preconditioner.h"

#include "core/electrodes/coarse_to_fine.h"
#include "core/green/splitting.h"
#include "core/parallel/threads.h"

namespace se1p {
namespace {

/// Stands in for A, without a sum over images. It bends each period into a circle, and takes
/// Coulomb's law along the chords. That is periodic and positive definite, and right at short
/// range.
class ChordalMatrix {
 public:
  explicit ChordalMatrix(const Electrodes &electrodes) : electrodes_(electrodes)
  {
    const UnitCell &cell = electrodes.cell;
    const auto metric = [&](int a, int b) {
      return std::inner_product(cell.edge(a).begin(), cell.edge(a).end(), cell.edge(b).begin(),
                                0.0);
    };
    // The squared distance is a sum of squares of the fractional coordinates and, in a tilted cell,
    // of their sums or differences.
    for (int a = cell.open_axes(); a < 3; ++a) {
      double own = metric(a, a);
      Vec3 turns{};
      turns[a] = 1.0;
      for (int b = cell.open_axes(); b < 3; ++b) {
        if (b == a || metric(a, b) == 0.0) continue;
        own -= std::abs(metric(a, b));
        Vec3 both = turns;
        both[b] = std::copysign(1.0, metric(a, b));
        if (b > a) circles_.push_back({both, std::sqrt(std::abs(metric(a, b))) / two_pi});
      }
      circles_.push_back({turns, std::sqrt(std::max(own, 0.01 * metric(a, a))) / two_pi});
    }
    dimensions_ = cell.open_axes() + 2 * circles_.size();
    for (const Vec3 &x : electrodes.position) embed(x);
  }

  /// The lower triangle of the block of these atoms.
  DenseMatrix block(const std::vector<std::uint32_t> &atoms) const
  {
    const std::size_t count = atoms.size();
    DenseMatrix matrix(count, count), points(count, dimensions_);
    for (std::size_t i = 0; i < count; ++i)
      for (std::size_t axis = 0; axis < dimensions_; ++axis)
        points(i, axis) = coordinates_[atoms[i] * dimensions_ + axis];
    for (std::size_t j = 0; j < count; ++j) {
      for (std::size_t axis = 0; axis < dimensions_; ++axis)
        for (std::size_t i = j + 1; i < count; ++i)
          matrix(i, j) += square(points(i, axis) - points(j, axis));
      matrix(j, j) = electrodes_.self_potential(atoms[j]);
      for (std::size_t i = j + 1; i < count; ++i) {
        const double r2 = matrix(i, j);
        const double width2 =
            square(electrodes_.width[atoms[i]]) + square(electrodes_.width[atoms[j]]);
        constexpr double apart = 16.0;    // erfc(4) is 2e-8
        matrix(i, j) = r2 > apart * width2 ? 1.0 / std::sqrt(r2)
                                           : Splitting(1.0 / std::sqrt(width2)).smooth_energy(r2);
      }
    }
    return matrix;
  }

 private:
  struct Circle {
    Vec3 turns;    ///< for a step along each edge
    double radius;
  };

  void embed(Vec3 x)
  {
    const UnitCell &cell = electrodes_.cell;
    coordinates_.insert(coordinates_.end(), x.begin(), x.begin() + cell.open_axes());
    x = Shear(cell).upright(x);
    for (const auto &[turns, radius] : circles_) {
      double angle = 0.0;
      for (int axis = cell.open_axes(); axis < 3; ++axis)
        angle += two_pi * turns[axis] * x[axis] / cell.period(axis);
      coordinates_.insert(coordinates_.end(), {radius * std::cos(angle), radius * std::sin(angle)});
    }
  }

  const Electrodes &electrodes_;
  std::vector<Circle> circles_;
  std::size_t dimensions_;
  std::vector<double> coordinates_;    ///< as [atom][dimension]
};

}    // namespace

Preconditioner::Preconditioner(const Electrodes &electrodes, const Slice &slice, int threads,
                               const LongWaves::Map &product,
                               const std::function<void(double)> &progress) :
    slice_(slice),
    threads_(threads), parts_(threads)
{
  const CoarseToFine order(electrodes.position, electrodes.cell);
  const ChordalMatrix matrix(electrodes);
  std::vector<std::size_t> places;
  for (std::size_t place = 0; place < electrodes.size(); ++place)
    if (slice.numbers.holds(order.point(place))) places.push_back(place);
  atoms_.assign(places.size() * row_length, slice.numbers.begin);
  weights_.resize(atoms_.size());
  const auto make_row = [&](std::size_t row) {
    const std::size_t place = places[row];
    std::vector<std::uint32_t> atoms = order.nearest_before(place, row_length - 1);
    // Atoms that all but coincide make a block singular. The atom alone never does.
    for (;; atoms.resize((atoms.size() - 1) / 2)) {
      atoms.push_back(order.point(place));
      const auto weights = matrix.block(atoms).last_row_of_inverse_factor();
      if (!weights) continue;
      std::copy(atoms.begin(), atoms.end(), &atoms_[row * row_length]);
      std::copy(weights->begin(), weights->end(), &weights_[row * row_length]);
      return;
    }
  };
  constexpr std::size_t batch = 4096;
  for (std::size_t first = 0; first < places.size(); first += batch) {
    progress(static_cast<double>(first) / static_cast<double>(places.size()));
    parallel_for(threads, std::min(batch, places.size() - first),
                 [&](std::size_t n) { make_row(first + n); });
  }

  halo_.emplace(slice.comm, electrodes.size(), atoms_);

  const std::size_t count = electrodes.atoms.size();
  DenseMatrix capacitance(count, count);
  const double capacitance_of_none = 1.0 / electrodes.self_potential(0);    // any will do
  for (std::size_t g = 0; g < count; ++g) {
    ElectrodeVector constant(slice.size());
    std::fill_n(constant.data() + slice.atoms[g].begin, slice.atoms[g].size(), 1.0);
    multiply(constant, of_constants_.emplace_back());
    const std::vector<double> totals = slice.totals(of_constants_[g]);
    for (std::size_t h = 0; h < count; ++h) capacitance(h, g) = totals[h];
    if (electrodes.atoms[g].size() == 0) capacitance(g, g) = capacitance_of_none;
  }
  const std::optional<DenseMatrix> inverse = capacitance.inverse();
  if (!inverse) throw Error("Two electrodes lie on each other: check their groups and positions");
  elastance_ = *inverse;
  long_waves_ = LongWaves(
      electrodes, slice, [&](const auto &from, auto &to) { apply(from, to); }, product);
}

void Preconditioner::multiply(const ElectrodeVector &potentials, ElectrodeVector &charges)
{
  halo_->gather(potentials, entries_);
  // Single precision serves an approximation. The scale keeps any units within its range.
  const double scale = std::sqrt(dot(entries_, entries_)) + std::numeric_limits<double>::min();
  scaled_.resize(entries_.size());
  std::transform(
      entries_.begin(), entries_.end(), scaled_.begin(),
      [factor = 1.0 / scale](double value) { return static_cast<float>(factor * value); });
  in_parallel(threads_, [&](int part) {
    std::vector<float> &sums = parts_[part];
    sums.assign(scaled_.size(), 0.0F);
    const Range rows = share_of(atoms_.size() / row_length, part, threads_);
    for (std::size_t row = rows.begin; row < rows.end; ++row) {
      const std::uint32_t *atoms = &atoms_[row * row_length];
      const float *weights = &weights_[row * row_length];
      std::array<float, 4> terms{};    // independent sums do not wait for each other
      for (std::size_t n = 0; n < row_length; n += terms.size())
        for (std::size_t m = 0; m < terms.size(); ++m)
          terms[m] += weights[n + m] * scaled_[atoms[n + m]];
      const float amount = (terms[0] + terms[1]) + (terms[2] + terms[3]);
#pragma GCC unroll 8
      for (std::size_t n = 0; n < row_length; ++n) sums[atoms[n]] += amount * weights[n];
    }
  });
  entries_.assign(entries_.size(), 0.0);
  for (const std::vector<float> &sums : parts_)
    for (std::size_t i = 0; i < entries_.size(); ++i) entries_[i] += scale * sums[i];
  charges.assign(potentials.size(), 0.0);
  halo_->add_to(entries_, charges);
}

void Preconditioner::apply(const ElectrodeVector &potentials, ElectrodeVector &charges)
{
  multiply(potentials, charges);
  std::vector<double> sums = slice_.own_totals(charges);
  long_waves_.project(potentials, sums);
  sums = slice_.summed(sums);
  const auto projections = sums.begin() + static_cast<std::ptrdiff_t>(of_constants_.size());
  const std::vector<double> constants = elastance_ * std::vector(sums.begin(), projections);
  for (std::size_t g = 0; g < constants.size(); ++g)
    add_multiple(-constants[g], of_constants_[g], charges);
  long_waves_.add({projections, sums.end()}, charges);
}

}    // namespace se1p

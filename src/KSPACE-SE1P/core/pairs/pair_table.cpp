// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/pairs/pair_table.h"

#include "core/math/numerics.h"

#include <algorithm>
#include <array>

namespace se1p {
namespace {

constexpr std::size_t most_terms = 8, checks = 3;
/// Of r^2, from the cutoff down. A table that cannot go on is still complete after half of them.
constexpr int table_octaves = 16;
/// In thermal energies: what counts as small, what pairs seldom reach, and where a table ends.
constexpr double small_energy = 1.0e-2, high_energy = 1.0e2, wall_energy = 1.0e5;

using Polynomial = std::array<double, most_terms>;

/// A piece is for the interval from `origin`, and is fitted to the same width from `low`. That
/// differs beside the cutoff and a break, where the piece has only a part of the interval.
struct Span {
  double origin, width, low;
};

struct Piece {
  Polynomial force, energy;
  double largest_virial = 0.0, largest_energy = 0.0, virial_error = 0.0, energy_error = 0.0;
};

std::size_t terms_for(const TableRequest &request)
{
  return request.pieces || request.quality != TableQuality::full ? 4 : most_terms;
}

/// Interpolates at Chebyshev-Lobatto nodes, so that neighboring pieces meet.
class PieceFitter {
 public:
  PieceFitter(const PairFunction &function, std::size_t terms) : function_(function), terms_(terms)
  {
    constexpr double margin = 1.0e-6;    // keeps the outer nodes on the right side of a step
    for (std::size_t n = 0; n < terms; ++n)
      points_.push_back(0.5 -
                        (0.5 - margin) *
                            std::cos(pi * static_cast<double>(n) / static_cast<double>(terms - 1)));
    for (const std::size_t gap : {std::size_t{0}, terms / 2 - 1, terms - 2})
      points_.push_back(0.5 * (points_[gap] + points_[gap + 1]));
    for (std::size_t order = 1; order < terms; ++order)
      for (std::size_t n = order; n < terms; ++n)
        per_gap_[order][n] = 1.0 / (points_[n] - points_[n - order]);
  }

  void sample(const std::vector<Span> &spans)
  {
    distances_.clear();
    for (const Span &span : spans)
      for (const double point : points_)
        distances_.push_back(std::sqrt(span.low + point * span.width));
    function_(distances_, values_);
  }

  /// For the span that had this place in the last call of sample.
  Piece fit(const Span &span, std::size_t place) const
  {
    const PairTerms *values = &values_[place * points_.size()];
    const double shift = (span.low - span.origin) / span.width, r2 = span.low + span.width;
    Piece piece{through(values, &PairTerms::force, shift),
                through(values, &PairTerms::energy, shift)};
    for (std::size_t n = terms_; n < terms_ + checks; ++n) {
      const auto &[energy, force] = values[n];
      piece.largest_virial = std::max(piece.largest_virial, r2 * std::abs(force));
      piece.largest_energy = std::max(piece.largest_energy, std::abs(energy));
      // A sum, unlike a maximum, keeps what is not a number.
      piece.virial_error += r2 * std::abs(at(piece.force, points_[n] + shift) - force) / 2;
      piece.energy_error += std::abs(at(piece.energy, points_[n] + shift) - energy) / 2;
    }
    return piece;
  }

 private:
  /// By Newton's divided differences.
  Polynomial through(const PairTerms *values, double PairTerms::*part, double shift) const
  {
    Polynomial differences{}, result{};
    for (std::size_t n = 0; n < terms_; ++n) differences[n] = values[n].*part;
    for (std::size_t order = 1; order < terms_; ++order)
      for (std::size_t n = terms_ - 1; n >= order; --n)
        differences[n] = (differences[n] - differences[n - 1]) * per_gap_[order][n];
    for (std::size_t n = terms_; n-- > 0;) {
      const double node = points_[n] + shift;
      for (std::size_t power = terms_ - 1 - n; power > 0; --power)
        result[power] = result[power - 1] - node * result[power];
      result[0] = differences[n] - node * result[0];
    }
    return result;
  }

  double at(const Polynomial &polynomial, double u) const
  {
    double value = 0.0;
    for (std::size_t power = terms_; power-- > 0;) value = value * u + polynomial[power];
    return value;
  }

  const PairFunction &function_;
  std::size_t terms_;
  std::vector<double> points_;    ///< the nodes, and then the checks
  std::array<Polynomial, most_terms> per_gap_{};
  std::vector<double> distances_;
  std::vector<PairTerms> values_;
};

/// Makes a table of one density, from the cutoff inward. An error is relative to the largest value
/// from there to the cutoff, so a zero of the function asks for no more digits.
class TableBuilder {
 public:
  TableBuilder(const PairFunction &function, const TableRequest &request, double density) :
      request_(request), end2_(square(request.cutoff)),
      tolerance_(request.quality == TableQuality::single ? 2.0e-7 : 1.0e-10),
      fitter_(function, terms_for(request)), virial_(small_energy * request.thermal_energy),
      energy_(virial_)
  {
    table_.is_uniform = request.pieces.has_value();
    table_.density = density;
    table_.start2 = end2_;
    table_.cutoff = request.cutoff;
    table_.terms = terms_for(request);
  }

  PairTable build() &&
  {
    const double last = request_.pieces
        ? static_cast<double>(request_.pieces->count) - 1.0
        : octave_interval(std::nextafter(end2_, 0.0), table_.density);
    const double first = request_.pieces ? 0.0 : last + 1.0 - table_octaves * table_.density;
    constexpr int batch = 16;
    std::vector<Span> spans;
    for (double next = last; next >= first && add(spans_from(next, first, batch, spans));)
      next -= batch;

    // Rounding can take a pair just within the cutoff to the start of one more interval.
    if (table_.is_uniform && !pieces_.empty()) pieces_.insert(pieces_.begin(), end_of(pieces_[0]));
    for (auto piece = pieces_.rbegin(); piece != pieces_.rend(); ++piece) {
      table_.force.insert(table_.force.end(), piece->force.begin(),
                          piece->force.begin() + table_.terms);
      table_.energy.insert(table_.energy.end(), piece->energy.begin(),
                           piece->energy.begin() + table_.terms);
    }
    return std::move(table_);
  }

 private:
  const std::vector<Span> &spans_from(double next, double first, int count,
                                      std::vector<Span> &spans) const
  {
    spans.clear();
    for (int n = 0; n < count && next - n >= first; ++n) {
      const double interval = next - n, octave = std::floor(interval / table_.density);
      const double width =
          (table_.is_uniform ? 1.0 : std::ldexp(1.0, static_cast<int>(octave))) / table_.density;
      const double origin = request_.pieces ? square(request_.pieces->start) + interval * width
                                            : (interval - (octave - 1.0) * table_.density) * width;
      spans.push_back(
          {origin, width, table_.is_uniform ? origin : std::min(origin, end2_ - width)});
    }
    return spans;
  }

  /// Returns whether the table goes on.
  bool add(const std::vector<Span> &spans)
  {
    fitter_.sample(spans);
    for (std::size_t n = 0; n < spans.size(); ++n) {
      if (const Piece piece = fitter_.fit(spans[n], n); is_good(piece)) {
        keep(piece);
      } else if (add_with_break(spans[n])) {
        fitter_.sample(spans);
      } else {
        table_.is_complete =
            is_above(high_energy) || table_.start2 < std::ldexp(end2_, -table_octaves / 2);
        return false;
      }
      table_.start2 = spans[n].origin;
      if (is_above(wall_energy)) return false;
    }
    return true;
  }

  /// A fit from the left fails beyond a break, and one from the right before it.
  bool add_with_break(const Span &span)
  {
    if (table_.is_uniform || table_.break2 != HUGE_VAL) return false;
    double low = span.origin, high = std::min(span.origin + span.width, end2_);
    constexpr int halvings = 40;
    for (int n = 0; n < halvings; ++n) {
      const double middle = 0.5 * (low + high);
      const std::vector<Span> sides{{span.origin, span.width, middle - span.width},
                                    {span.origin, span.width, middle}};
      fitter_.sample(sides);
      const Piece left = fitter_.fit(sides[0], 0), right = fitter_.fit(sides[1], 1);
      if (is_good(left) != is_good(right)) {
        (is_good(left) ? low : high) = middle;
        continue;
      }
      if (!is_good(left)) return false;
      keep(right);
      keep(left);
      table_.break2 = middle;
      return true;
    }
    return false;
  }

  bool is_good(const Piece &piece) const
  {
    return piece.virial_error < tolerance_ * std::max(virial_, piece.largest_virial) &&
        piece.energy_error < tolerance_ * std::max(energy_, piece.largest_energy);
  }

  void keep(const Piece &piece)
  {
    pieces_.push_back(piece);
    virial_ = std::max(virial_, piece.largest_virial);
    energy_ = std::max(energy_, piece.largest_energy);
  }

  bool is_above(double thermal_energies) const
  {
    return request_.may_start_at_wall && !pieces_.empty() &&
        pieces_.back().energy[0] > thermal_energies * request_.thermal_energy;
  }

  static Piece end_of(const Piece &piece)
  {
    Piece constant{};
    for (const double term : piece.force) constant.force[0] += term;
    for (const double term : piece.energy) constant.energy[0] += term;
    return constant;
  }

  const TableRequest &request_;
  double end2_, tolerance_;
  PairTable table_;
  PieceFitter fitter_;
  double virial_, energy_;       ///< the largest so far
  std::vector<Piece> pieces_;    ///< from the cutoff inward
};

}    // namespace

double octave_interval(double r2, double density)
{
  const int octave = std::ilogb(r2);
  return (octave - 1) * density + std::floor(std::ldexp(r2, -octave) * density);
}

PairTable tabulate(const PairFunction &function, const TableRequest &request)
{
  if (request.pieces) {
    const double width = square(request.cutoff) - square(request.pieces->start);
    return TableBuilder(function, request, static_cast<double>(request.pieces->count) / width)
        .build();
  }
  const int most_density = request.quality == TableQuality::full_cubic ? 2048 : 512;
  for (int density = std::array{32, 8, 256}.at(static_cast<int>(request.quality));; density *= 2) {
    PairTable table = TableBuilder(function, request, density).build();
    if (table.is_complete || density == most_density) return table;
  }
}

}    // namespace se1p

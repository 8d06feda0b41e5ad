// SPDX-License-Identifier: GPL-2.0-or-later

#include "host/bonded_coefficients.h"

#include "force.h"
#include "pair.h"

#include <algorithm>
#include <cstring>
#include <map>

namespace LAMMPS_NS {
namespace {

using se1p::BondedForces;
using Numbers = std::vector<double>;
/// The numbers of each type in the order of the file, from type 0. Empty for one that is not set.
using NumbersByType = std::vector<Numbers>;

constexpr double radians_a_degree = se1p::pi / 180.0;

class RestartCursor {
 public:
  explicit RestartCursor(const std::string &data) : data(data) {}

  /// `kind` is d for a double, and i for an int.
  double next(char kind) { return kind == 'd' ? next<double>() : next<int>(); }
  bool is_within() const { return place <= data.size(); }
  bool is_at_end() const { return place == data.size(); }

 private:
  template <class T> T next()
  {
    T value{};
    if (place + sizeof value <= data.size()) std::memcpy(&value, &data[place], sizeof value);
    place += sizeof value;
    return value;
  }

  const std::string &data;
  std::size_t place = 0;
};

/// Most styles write one array over the types for each coefficient. A full stop in `kinds` stands
/// for a single int.
std::optional<NumbersByType> read_arrays(const std::string &data, std::string_view kinds, int types)
{
  RestartCursor cursor(data);
  NumbersByType numbers(types + 1);
  for (const char kind : kinds)
    if (kind == '.')
      cursor.next('i');
    else
      for (int type = 1; type <= types; ++type) numbers[type].push_back(cursor.next(kind));
  return cursor.is_at_end() ? std::optional(numbers) : std::nullopt;
}

/// Dihedral style fourier writes the number of terms of each type, and then three arrays for each.
/// Later versions begin with the largest number.
std::optional<NumbersByType> read_series(const std::string &data, int types)
{
  for (const bool has_largest : {false, true}) {
    RestartCursor cursor(data);
    if (has_largest) cursor.next('i');
    std::vector<int> counts(types + 1);
    for (int type = 1; type <= types; ++type) counts[type] = static_cast<int>(cursor.next('i'));
    NumbersByType numbers(types + 1);
    for (int type = 1; type <= types; ++type)
      for (const char kind : {'d', 'i', 'd'})
        for (int n = 0; n < counts[type] && cursor.is_within(); ++n)
          numbers[type].push_back(cursor.next(kind));
    if (cursor.is_at_end()) return numbers;
  }
  return std::nullopt;
}

/// Adds factor cos(n phi) to a polynomial in cos phi.
void add_cosine(Numbers &polynomial, double factor, int n)
{
  Numbers before{0.0, 1.0}, chebyshev{1.0};    // T(-1) and T(0)
  for (int done = 0; done < n; ++done) {
    before.resize(chebyshev.size() + 1);
    for (std::size_t k = 0; k < before.size(); ++k)
      before[k] = (k > 0 ? 2.0 * chebyshev[k - 1] : 0.0) - before[k];
    std::swap(before, chebyshev);
  }
  polynomial.resize(std::max(polynomial.size(), chebyshev.size()));
  for (std::size_t k = 0; k < chebyshev.size(); ++k) polynomial[k] += factor * chebyshev[k];
}

/// Adds size (1 + cos(n phi - shift)) to a FourierTorsion.
void add_harmonic(Numbers &series, double size, double n, double shift)
{
  using Series = se1p::FourierTorsion;
  const auto order = static_cast<std::size_t>(std::max(n, 0.0));
  series.resize(std::max(series.size(), Series::harmonics + 2 * order));
  series[Series::order] = std::max(series[Series::order], n);
  series[Series::constant] += size;
  series[order == 0 ? std::size_t{Series::constant} : Series::harmonics + 2 * order - 2] +=
      size * std::cos(shift);
  if (order > 0) series[Series::harmonics + 2 * order - 1] += size * std::sin(shift);
}

// These turn the numbers of a type into the coefficients of the law, or into none.

Numbers as_stored(const Numbers &v) { return v; }
Numbers harmonic_bond(const Numbers &v) { return {v[1], v[0]}; }
Numbers cosine_squared_angle(const Numbers &v) { return {v[0], std::cos(v[1])}; }

Numbers opls_dihedral(const Numbers &v)
{
  Numbers polynomial;
  for (int n = 1; n <= 4; ++n) {
    add_cosine(polynomial, v[n - 1], 0);
    add_cosine(polynomial, n % 2 == 1 ? v[n - 1] : -v[n - 1], n);
  }
  return polynomial;
}

Numbers cvff_improper(const Numbers &v)
{
  if (v[2] < 0.0 || v[2] > se1p::CosineTorsion::degree) return {};
  Numbers polynomial{v[0]};
  add_cosine(polynomial, v[1] == -1.0 ? -v[0] : v[0], static_cast<int>(v[2]));
  return polynomial;
}

Numbers charmm_dihedral(const Numbers &v)
{
  Numbers series;
  add_harmonic(series, v[0], v[1], radians_a_degree * v[2]);
  return series;
}

Numbers harmonic_dihedral(const Numbers &v)
{
  return charmm_dihedral({v[0], v[2], v[1] == 1.0 ? 0.0 : 180.0});
}

Numbers fourier_dihedral(const Numbers &v)
{
  Numbers series;
  const std::size_t count = v.size() / 3;
  for (std::size_t n = 0; n < count; ++n)
    add_harmonic(series, v[n], v[count + n], radians_a_degree * v[2 * count + n]);
  return series;
}

struct StockBondedForm {
  se1p::BondedLaw law;
  std::string_view kinds;    ///< for read_arrays, or empty for read_series
  Numbers (*coefficients)(const Numbers &);
};

const std::map<std::string, StockBondedForm> &stock_bonded_forms()
{
  using namespace se1p;
  static const std::map<std::string, StockBondedForm> forms{
      {"bond harmonic", {QuarticBond(), "dd", harmonic_bond}},
      {"bond class2", {QuarticBond(), "dddd", as_stored}},
      {"bond morse", {MorseBond(), "ddd", as_stored}},
      {"angle harmonic", {HarmonicAngle(), "dd", as_stored}},
      {"angle charmm", {UreyBradleyAngle(), "dddd", as_stored}},
      {"angle cosine/squared", {CosineSquaredAngle(), "dd", cosine_squared_angle}},
      {"dihedral opls", {CosineTorsion(), "dddd", opls_dihedral}},
      {"dihedral multi/harmonic", {CosineTorsion(), "ddddd", as_stored}},
      {"dihedral charmm", {FourierTorsion(), "diid.", charmm_dihedral}},
      {"dihedral charmmfsw", {FourierTorsion(), "diid.", charmm_dihedral}},
      {"dihedral harmonic", {FourierTorsion(), "dii", harmonic_dihedral}},
      {"dihedral fourier", {FourierTorsion(), "", fourier_dihedral}},
      {"improper harmonic", {HarmonicTorsion(), "dd", as_stored}},
      {"improper cvff", {CosineTorsion(), "dii", cvff_improper}}};
  return forms;
}

}    // namespace

std::optional<BondedCoefficients> bonded_coefficients(const std::string &category,
                                                      const std::string &style,
                                                      const std::string &restart_data,
                                                      const int *is_set, int types)
{
  const StockBondedForm &form = stock_bonded_forms().at(category + ' ' + style);
  const std::optional<NumbersByType> stored = form.kinds.empty()
      ? read_series(restart_data, types)
      : read_arrays(restart_data, form.kinds, types);
  if (!stored) return std::nullopt;

  NumbersByType rows(types + 1);
  Numbers weights;
  std::size_t longest =
      std::holds_alternative<se1p::CosineTorsion>(form.law) ? se1p::CosineTorsion::degree + 1 : 1;
  for (int type = 1; type <= types; ++type) {
    if (!is_set[type]) continue;
    rows[type] = form.coefficients((*stored)[type]);
    if (rows[type].empty()) return std::nullopt;
    longest = std::max(longest, rows[type].size());
    if (form.coefficients != charmm_dihedral || (*stored)[type].back() == 0.0) continue;
    weights.resize(types + 1);
    weights[type] = (*stored)[type].back();
  }
  BondedCoefficients found{BondedForces(form.law, types + 1, longest), weights};
  for (int type = 1; type <= types; ++type)
    std::copy(rows[type].begin(), rows[type].end(), found.forces.row(type));
  return found;
}

se1p::EndPair end_pair_of(const Force &force, const std::string &style)
{
  const auto extracted = [&](const char *name) {
    int dimension = 0;
    return force.pair->extract(name, dimension);
  };
  const auto number = [&](const char *name) { return *static_cast<double *>(extracted(name)); };
  se1p::EndPair pair{static_cast<double **>(extracted("lj14_3")),
                     static_cast<double **>(extracted("lj14_4")), force.qqrd2e,
                     *static_cast<int *>(extracted("implicit")) != 0};
  if (style != "charmmfsw") return pair;
  if (*static_cast<int *>(extracted("dihedflag")) == 0)
    pair.per_coulomb_cutoff = 1.0 / number("cut_coul");
  pair.dispersion_shift = std::pow(number("cut_lj_inner") * number("cut_lj"), -3);
  pair.repulsion_shift = se1p::square(pair.dispersion_shift);
  return pair;
}

}    // namespace LAMMPS_NS

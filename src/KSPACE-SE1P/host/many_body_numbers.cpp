// SPDX-License-Identifier: GPL-2.0-or-later

#include "host/many_body_numbers.h"

#include "pair.h"

namespace LAMMPS_NS {
namespace {

struct ElementAccess : Pair {
  static const int *map_of(const Pair &pair) { return pair.*&ElementAccess::map; }
  static int count_of(const Pair &pair) { return pair.*&ElementAccess::nelements; }
  static int entry_of(const Pair &pair, int i, int j, int k)
  {
    return (pair.*&ElementAccess::elem3param)[i][j][k];
  }
};

/// The start of PairTersoff, whose header is not installed.
struct TersoffHead : Pair {
  struct Entry {
    double lambda1, lambda2, lambda3, c, d, h, gamma, m, n, beta, A, B, D, R;
    double cutoff, cutoff2, limits[4];
    std::array<int, 3> elements;
    int whole_m;
    double of_variants[9];
  };

  const Entry *entries;
  double longest_cutoff;
};

/// The numbers in PairAIREBO, which follow a few flags and pointers.
struct ReboNumbers {
  using Matrix = double[2][2];
  using Surface = double[5][5];
  using Volume = double[5][5][11];
  using Patches = double[4][4][9][64];

  double unused;
  se1p::Fall unsaturated, few_neighbors, straight;
  Matrix weight_start, weight_end, weight_end2, dihedral_end;
  Matrix screening, repulsion_decay, repulsion, rest_length;
  double attractions[2][2][3], attraction_decays[2][2][3];
  Matrix near_start, near_end, near_end2, order_start, order_end, epsilon, sigma, torsion;
  Matrix morse_depth, morse_decay, morse_length;

  double carbon_breaks[5], carbon_angles[4][6], crowded_angles[4][6];
  double hydrogen_breaks[4], hydrogen_angles[3][6];
  double coordination_boxes[2][2][2], coordination_patches[2][4][4][16];
  double conjugation_boxes[3][3][2];
  Patches conjugation_patches[3];
  double dihedral_box[3][2];
  Patches dihedral_patches;

  /// Each has its values, and then their derivatives along each axis.
  Surface coordination[2][3];
  Volume conjugation[3][4];
  double dihedral[4][5][5][10];
};

const ReboNumbers *find_rebo_numbers(const Pair &stock)
{
  constexpr std::size_t most_before = 64;
  const auto *first = reinterpret_cast<const double *>(&stock + 1);
  for (std::size_t place = 0; place < most_before; ++place) {
    const auto *numbers = reinterpret_cast<const ReboNumbers *>(first + place);
    if (numbers->straight.start == -1.0 && numbers->weight_end[0][0] > 0.0 &&
        numbers->weight_end2[0][0] == se1p::square(numbers->weight_end[0][0]) &&
        numbers->near_end2[1][1] == se1p::square(numbers->near_end[1][1]))
      return numbers;
  }
  return nullptr;
}

template <std::size_t Pieces>
se1p::AngularSpline angular_spline(const double (&breaks)[Pieces + 1],
                                   const double (&pieces)[Pieces][6])
{
  se1p::AngularSpline spline{Pieces, {}, {}};
  std::copy_n(breaks, Pieces + 1, spline.breaks.begin());
  for (std::size_t n = 0; n < Pieces; ++n)
    std::copy_n(pieces[n], 6, spline.coefficients[n].begin());
  return spline;
}

/// Whether the box is from zero to `last`.
template <std::size_t Axes>
bool spans(const double (&box)[Axes][2], const std::array<int, Axes> &last)
{
  for (std::size_t axis = 0; axis < Axes; ++axis)
    if (box[axis][0] != 0.0 || box[axis][1] != last[axis]) return false;
  return true;
}

constexpr std::array<int, 2> surface_end{4, 4};
constexpr std::array<int, 3> volume_end{4, 4, 9};

template <class Volume> se1p::KnotSpline<3> volume_spline(const Volume (&knots)[4])
{
  return {volume_end, [&](const std::array<int, 3> &at) {
            const auto of = [&](int part) { return knots[part][at[0]][at[1]][at[2]]; };
            return se1p::KnotSpline<3>::Value{of(0), {of(1), of(2), of(3)}};
          }};
}

se1p::KnotSpline<2> surface_spline(const ReboNumbers::Surface (&knots)[3])
{
  return {surface_end, [&](const std::array<int, 2> &at) {
            const auto of = [&](int part) { return knots[part][at[0]][at[1]]; };
            return se1p::KnotSpline<2>::Value{of(0), {of(1), of(2)}};
          }};
}

se1p::Rebo::Pair rebo_pair(const ReboNumbers &from, int i, int j)
{
  se1p::Rebo::Pair pair{};
  pair.weight = {from.weight_start[i][j], from.weight_end[i][j]};
  pair.dihedral_weight = {from.weight_start[i][j], from.dihedral_end[i][j]};
  pair.screening = from.screening[i][j];
  pair.repulsion = from.repulsion[i][j];
  pair.repulsion_decay = from.repulsion_decay[i][j];
  std::copy_n(from.attractions[i][j], 3, pair.attractions.begin());
  std::copy_n(from.attraction_decays[i][j], 3, pair.attraction_decays.begin());
  pair.rest_length = from.rest_length[i][j];
  pair.conjugation = volume_spline(from.conjugation[i + j]);
  pair.torsion = from.torsion[i][j];
  pair.epsilon = from.epsilon[i][j];
  pair.sigma = from.sigma[i][j];
  pair.morse_depth = from.morse_depth[i][j];
  pair.morse_decay = from.morse_decay[i][j];
  pair.morse_length = from.morse_length[i][j];
  pair.near = {from.near_start[i][j], from.near_end[i][j]};
  pair.order = {from.order_start[i][j], from.order_end[i][j]};
  return pair;
}

}    // namespace

std::vector<int> elements_of(const Pair &stock, int types)
{
  std::vector<int> elements(types + 1, -1);
  std::copy_n(ElementAccess::map_of(stock) + 1, types, elements.begin() + 1);
  return elements;
}

std::optional<se1p::Tersoff> tersoff_of(Pair &stock, int types)
{
  const auto &head = reinterpret_cast<const TersoffHead &>(stock);
  int type = 1;
  while (type <= types && !stock.setflag[type][type]) ++type;
  if (type > types || head.longest_cutoff != stock.init_one(type, type)) return std::nullopt;

  const int count = ElementAccess::count_of(stock);
  se1p::Tersoff potential{static_cast<std::size_t>(count), {}};
  for (int n = 0; n < count * count * count; ++n) {
    const std::array elements{n / count / count, n / count % count, n % count};
    const TersoffHead::Entry &e =
        head.entries[ElementAccess::entry_of(stock, elements[0], elements[1], elements[2])];
    if (e.elements != elements || e.cutoff != e.R + e.D) return std::nullopt;
    potential.entries.push_back({e.m, e.gamma, e.lambda3, e.c, e.d, e.h, e.n, e.beta, e.lambda2,
                                 e.B, e.R, e.D, e.lambda1, e.A});
  }
  return potential;
}

std::optional<se1p::Rebo> rebo_of(const Pair &stock)
{
  const ReboNumbers *from = find_rebo_numbers(stock);
  if (!from || !spans(from->dihedral_box, volume_end)) return std::nullopt;
  for (const auto &box : from->coordination_boxes)
    if (!spans(box, surface_end)) return std::nullopt;
  for (const auto &box : from->conjugation_boxes)
    if (!spans(box, volume_end)) return std::nullopt;
  return se1p::Rebo{{rebo_pair(*from, 0, 0), rebo_pair(*from, 0, 1), rebo_pair(*from, 1, 1)},
                    angular_spline(from->carbon_breaks, from->carbon_angles),
                    angular_spline(from->carbon_breaks, from->crowded_angles),
                    angular_spline(from->hydrogen_breaks, from->hydrogen_angles),
                    from->few_neighbors,
                    from->unsaturated,
                    {surface_spline(from->coordination[0]), surface_spline(from->coordination[1])},
                    volume_spline(from->dihedral),
                    from->straight};
}

}    // namespace LAMMPS_NS

// SPDX-License-Identifier: GPL-2.0-or-later

// Highway compiles this file once for each instruction set.
//
// Bond b is r_b now, and would be s_b after a free step. Forces of lambda_c r_c / kick at the ends
// of each bond c change that by u_b = sum_c w_bc lambda_c r_c, where w holds the inverse masses of
// the atoms that b and c share. The multipliers solve 2 s_b.u_b = length_b^2 - s_b^2 - u_b^2. The
// left side is linear in them, and the last term is taken from the iteration before.

#include "core/shake/shake_kernel.h"

#include <algorithm>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/shake/shake_kernel.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace se1p::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

/// Some clusters of one shape, with one in each lane of a vector.
template <ShakeShape shape> class ShakeBatch {
 public:
  static constexpr std::size_t capacity = 16;

  explicit ShakeBatch(const ShakeStep &step) : step_(step) {}

  void take(const ShakeCluster *clusters, std::size_t count)
  {
    for (std::size_t n = 0; n < capacity; ++n) {
      const ShakeCluster &cluster = clusters[std::min(n, count - 1)];
      for (std::size_t i = 0; i < atoms; ++i) {
        const double *x = step_.positions + std::size_t{3} * cluster.images[i];
        const double inverse_mass = step_.inverse_mass(cluster.atoms[i]);
        const Vec3 move = step_.free_move(cluster.atoms[i]);
        inverse_masses_[i][n] = inverse_mass;
        for (int axis = 0; axis < 3; ++axis) {
          positions_[i][axis][n] = x[axis];
          moves_[i][axis][n] = move[axis];
        }
      }
      for (std::size_t b = 0; b < bonds; ++b) squares_[b][n] = cluster.squares[b];
    }
  }

  /// The velocities have left the cache since the step began.
  void prefetch(const ShakeCluster *first, const ShakeCluster *last) const
  {
    for (const ShakeCluster *cluster = first; cluster != last; ++cluster)
      for (std::size_t i = 0; i < atoms; ++i)
        __builtin_prefetch(step_.velocities + std::size_t{3} * cluster->atoms[i] + 1);
  }

  void solve(ShakeTotals &totals)
  {
    Equations equations[vectors];
    Vector lambda[vectors][bonds];
    for (std::size_t v = 0; v < vectors; ++v) {
      set_equations(v * lanes, equations[v]);
      if constexpr (bonds == 1) lambda[v][0] = smaller_root(equations[v], totals);
    }
    if constexpr (bonds > 1) iterate(equations, lambda, totals);
    const Vector per_kick = hn::Set(tag, 1.0 / step_.kick);
    for (std::size_t v = 0; v < vectors; ++v)
      for (std::size_t b = 0; b < bonds; ++b)
        for (int axis = 0; axis < 3; ++axis)
          hn::Store(hn::Mul(hn::Mul(lambda[v][b], per_kick), equations[v].r[b][axis]), tag,
                    pulls_[b][axis] + v * lanes);
  }

  void deal(const ShakeCluster *clusters, std::size_t count) const
  {
    for (std::size_t n = 0; n < count; ++n)
#pragma GCC unroll 4
      for (std::size_t i = 0; i < atoms; ++i) {
        if (clusters[n].atoms[i] >= step_.own) continue;
        double *f = step_.forces + std::size_t{3} * clusters[n].atoms[i];
        for (int axis = 0; axis < 3; ++axis) {
          double sum = f[axis];
          for (std::size_t b = 0; b < bonds; ++b)
            if (sign(i, b) != 0) sum += sign(i, b) * pulls_[b][axis][n];
          f[axis] = sum;
        }
      }
  }

  void tally(const ShakeCluster *clusters, std::size_t count, Tensor &virial) const
  {
    constexpr int first_axis[6]{0, 1, 2, 0, 0, 1}, second_axis[6]{0, 1, 2, 1, 2, 2};
    for (std::size_t n = 0; n < count; ++n) {
      double share = 0.0;
      for (std::size_t i = 0; i < atoms; ++i)
        share += clusters[n].atoms[i] < step_.own ? 1.0 / atoms : 0.0;
      for (std::size_t b = 0; b < bonds; ++b)
        for (int c = 0; c < 6; ++c)
          virial[c] += share * pulls_[b][second_axis[c]][n] *
              (positions_[head(b)][first_axis[c]][n] - positions_[tail(b)][first_axis[c]][n]);
    }
  }

 private:
  using Tag = hn::CappedTag<double, capacity>;
  using Vector = hn::Vec<Tag>;
  static constexpr Tag tag{};
  static constexpr std::size_t lanes = hn::MaxLanes(Tag()), vectors = capacity / lanes;
  static constexpr std::size_t atoms = atoms_in(shape), bonds = bonds_in(shape);

  /// A bond points from its tail to its head.
  static constexpr std::size_t head(std::size_t bond) { return bond + 1 < atoms ? 0 : 1; }
  static constexpr std::size_t tail(std::size_t bond) { return std::min(bond + 1, atoms - 1); }
  static constexpr int sign(std::size_t atom, std::size_t bond)
  {
    return atom == head(bond) ? 1 : atom == tail(bond) ? -1 : 0;
  }

  struct Equations {
    Vector r[bonds][3];
    Vector w[bonds][bonds];
    Vector slope[bonds][bonds];    ///< of the left side, by multiplier
    Vector gap[bonds];             ///< length^2 - s^2
  };

  static HWY_INLINE Vector dot(const Vector *a, const Vector *b)
  {
    return hn::MulAdd(a[0], b[0], hn::MulAdd(a[1], b[1], hn::Mul(a[2], b[2])));
  }

  HWY_INLINE void set_equations(std::size_t lane, Equations &e) const
  {
    Vector s[bonds][3];
    for (std::size_t b = 0; b < bonds; ++b)
      for (int axis = 0; axis < 3; ++axis) {
        e.r[b][axis] = hn::Sub(hn::Load(tag, positions_[head(b)][axis] + lane),
                               hn::Load(tag, positions_[tail(b)][axis] + lane));
        s[b][axis] = hn::Add(e.r[b][axis],
                             hn::Sub(hn::Load(tag, moves_[head(b)][axis] + lane),
                                     hn::Load(tag, moves_[tail(b)][axis] + lane)));
      }
    for (std::size_t b = 0; b < bonds; ++b) {
      e.gap[b] = hn::Sub(hn::Load(tag, squares_[b] + lane), dot(s[b], s[b]));
      for (std::size_t c = 0; c < bonds; ++c) {
        e.w[b][c] = hn::Sub(
            hn::Mul(hn::Set(tag, sign(head(b), c)), hn::Load(tag, inverse_masses_[head(b)] + lane)),
            hn::Mul(hn::Set(tag, sign(tail(b), c)),
                    hn::Load(tag, inverse_masses_[tail(b)] + lane)));
        e.slope[b][c] = hn::Mul(hn::Add(e.w[b][c], e.w[b][c]), dot(s[b], e.r[c]));
      }
    }
  }

  static Vector smaller_root(const Equations &e, ShakeTotals &totals)
  {
    const Vector curvature = hn::Mul(hn::Mul(e.w[0][0], e.w[0][0]), dot(e.r[0], e.r[0]));
    const Vector half = hn::Mul(hn::Set(tag, 0.5), e.slope[0][0]);
    const Vector discriminant = hn::MulAdd(half, half, hn::Mul(curvature, e.gap[0]));
    totals.out_of_reach |= !hn::AllFalse(tag, hn::Lt(discriminant, hn::Zero(tag)));
    const Vector root = hn::Sqrt(hn::ZeroIfNegative(discriminant));
    return hn::Div(hn::Sub(hn::CopySign(root, half), half), curvature);
  }

  static HWY_INLINE void invert(const Vector (&a)[bonds][bonds], Vector (&inverse)[bonds][bonds],
                                ShakeTotals &totals)
  {
    Vector determinant = hn::Zero(tag);
    for (std::size_t b = 0; b < bonds; ++b) {
      for (std::size_t c = 0; c < bonds; ++c) {
        const std::size_t b1 = (b + 1) % bonds, b2 = (b + 2) % bonds;
        const std::size_t c1 = (c + 1) % bonds, c2 = (c + 2) % bonds;
        if (bonds == 2)
          inverse[c][b] = b == c ? a[b1][c1] : hn::Neg(a[b1][c1]);
        else
          inverse[c][b] = hn::Sub(hn::Mul(a[b1][c1], a[b2][c2]), hn::Mul(a[b1][c2], a[b2][c1]));
      }
      determinant = hn::MulAdd(a[b][0], inverse[0][b], determinant);
    }
    totals.singular |= !hn::AllFalse(tag, hn::Eq(determinant, hn::Zero(tag)));
    const Vector factor = hn::Div(hn::Set(tag, 1.0), determinant);
    for (auto &row : inverse)
      for (Vector &entry : row) entry = hn::Mul(entry, factor);
  }

  /// The next multipliers. Returns the lanes that have to go on.
  HWY_INLINE hn::Mask<Tag> improve(const Equations &e, const Vector (&inverse)[bonds][bonds],
                                   hn::Mask<Tag> going, Vector *lambda) const
  {
    Vector right[bonds];
    for (std::size_t b = 0; b < bonds; ++b) {
      Vector u[3]{hn::Zero(tag), hn::Zero(tag), hn::Zero(tag)};
      for (std::size_t c = 0; c < bonds; ++c)
        for (int axis = 0; axis < 3; ++axis)
          u[axis] = hn::MulAdd(hn::Mul(e.w[b][c], lambda[c]), e.r[c][axis], u[axis]);
      right[b] = hn::Sub(e.gap[b], dot(u, u));
    }
    Vector change = hn::Zero(tag), largest = hn::Zero(tag);
    for (std::size_t b = 0; b < bonds; ++b) {
      const Vector next = solution(inverse[b], right);
      change = hn::Max(change, hn::Abs(hn::Sub(next, lambda[b])));
      largest = hn::Max(largest, hn::Abs(next));
      lambda[b] = hn::IfThenElse(going, next, lambda[b]);
    }
    return hn::And(going, goes_on(change, largest));
  }

  HWY_INLINE hn::Mask<Tag> goes_on(Vector change, Vector largest) const
  {
    constexpr double runaway = 1.0e150;    // its square is still finite
    return hn::And(hn::Gt(change, hn::Set(tag, step_.tolerance)),
                   hn::Lt(largest, hn::Set(tag, runaway)));
  }

  static HWY_INLINE Vector solution(const Vector *row_of_inverse, const Vector *right)
  {
    Vector sum = hn::Zero(tag);
    for (std::size_t c = 0; c < bonds; ++c) sum = hn::MulAdd(row_of_inverse[c], right[c], sum);
    return sum;
  }

  /// Each cluster stops by itself, so its forces do not depend on those that share its vector. The
  /// vectors take turns, so that none waits for its own last iteration.
  HWY_INLINE void iterate(const Equations (&equations)[vectors], Vector (&lambda)[vectors][bonds],
                          ShakeTotals &totals) const
  {
    Vector inverse[vectors][bonds][bonds];
    hn::Mask<Tag> going[vectors];
    for (std::size_t v = 0; v < vectors; ++v) {
      invert(equations[v].slope, inverse[v], totals);
      // The first iteration starts from zero, where the last term vanishes.
      Vector change = hn::Zero(tag);
      for (std::size_t b = 0; b < bonds; ++b) {
        lambda[v][b] =
            step_.iterations > 0 ? solution(inverse[v][b], equations[v].gap) : hn::Zero(tag);
        change = hn::Max(change, hn::Abs(lambda[v][b]));
      }
      going[v] = goes_on(change, change);
    }
    for (int n = 1; n < step_.iterations; ++n) {
      auto any = hn::FirstN(tag, 0);
      for (std::size_t v = 0; v < vectors; ++v) {
        going[v] = improve(equations[v], inverse[v], going[v], lambda[v]);
        any = hn::Or(any, going[v]);
      }
      if (hn::AllFalse(tag, any)) return;
    }
  }

  const ShakeStep step_;
  HWY_ALIGN double positions_[atoms][3][capacity];
  HWY_ALIGN double moves_[atoms][3][capacity];
  HWY_ALIGN double inverse_masses_[atoms][capacity];
  HWY_ALIGN double squares_[bonds][capacity];
  HWY_ALIGN double pulls_[bonds][3][capacity];    ///< the force of each bond on its head
};

template <ShakeShape shape>
ShakeTotals shake_all(const ShakeCluster *clusters, std::size_t count, const ShakeStep &step)
{
  ShakeTotals totals;
  ShakeBatch<shape> batch(step);
  for (std::size_t first = 0; first < count; first += ShakeBatch<shape>::capacity) {
    const std::size_t size = std::min(ShakeBatch<shape>::capacity, count - first);
    batch.take(clusters + first, size);
    batch.prefetch(clusters + first + size, clusters + std::min(first + 2 * size, count));
    batch.solve(totals);
    batch.deal(clusters + first, size);
    if (step.virial) batch.tally(clusters + first, size, totals.virial);
  }
  return totals;
}

}    // namespace

ShakeTotals shake_for_target(ShakeShape shape, const ShakeCluster *clusters, std::size_t count,
                             const ShakeStep &step)
{
  constexpr std::array by_shape{shake_all<ShakeShape::one_bond>, shake_all<ShakeShape::two_bonds>,
                                shake_all<ShakeShape::three_bonds>,
                                shake_all<ShakeShape::triangle>};
  return by_shape[static_cast<std::size_t>(shape)](clusters, count, step);
}

}    // namespace se1p::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace se1p {

HWY_EXPORT(shake_for_target);

ShakeTotals shake(ShakeShape shape, const ShakeCluster *clusters, std::size_t count,
                  const ShakeStep &step)
{
  return HWY_DYNAMIC_DISPATCH(shake_for_target)(shape, clusters, count, step);
}

}    // namespace se1p
#endif

// SPDX-License-Identifier: GPL-2.0-or-later

// Highway compiles this file once for each instruction set. BondOrder has the same formulas for any
// surroundings.

#include "core/many_body/rebo_kernel.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/many_body/rebo_kernel.cpp"
#include <hwy/foreach_target.h>
// The rest of Highway must come after that.
#include "core/math/lane_tools-inl.h"
#include "core/math/three_vectors-inl.h"

HWY_BEFORE_NAMESPACE();
namespace se1p::HWY_NAMESPACE {
namespace {

struct Arm {
  Vector3 unit;
  Doubles per_r, cosine, per_sine;
  Doubles is_hydrogen;    ///< one or zero
  Curve angular, gate;
  /// The derivatives of the energy, as if the unit vector and the cosine were free.
  Vector3 by_unit;
  Doubles by_cosine;
};

/// A bond in each lane.
class ReboKernel {
 public:
  ReboKernel(const Rebo &potential, const ManyBodySites &sites, const ReboBatch &batch,
             ManyBodyResults &results) :
      potential_(potential),
      sites_(sites), batch_(batch), results_(results)
  {
  }

  void sum(std::size_t first)
  {
    first_ = first;
    const double *positions = sites_.positions.front().data();
    const Vector3 ends[2]{load_three(positions, &batch_.ends[0].sites[first]),
                          load_three(positions, &batch_.ends[1].sites[first])};
    const Vector3 offset = ends[1] - ends[0];
    const Doubles r = hn::Sqrt(dot(offset, offset));
    per_r_ = all(1.0) / r;
    axes_[0] = per_r_ * offset;
    axes_[1] = -axes_[0];
    for (int end = 0; end < 2; ++end)
      for (std::size_t n = 0; n < batch_.ends[end].arms; ++n)
        set_arm(end, n, load_three(positions, &batch_.ends[end].arm_sites[n][first]) - ends[end]);

    const Rebo::Pair &pair = potential_.pair(batch_.ends[0].element, batch_.ends[1].element);
    const Curve repulsion = repulsion_at(pair, r), attraction = attraction_at(pair, r);
    Doubles order = hn::LoadU(doubles, &batch_.conjugation[first]), torsion = all(0.0);
    for (int end = 0; end < 2; ++end) order = order + all(0.5) * add_angles(end, attraction.value);
    order = order + add_dihedrals(attraction.value, torsion);

    const auto used = hn::FirstN(doubles, std::min(batch_.count - first, double_lanes));
    results_.energy +=
        sum_of_lanes(hn::IfThenElseZero(used, repulsion.value + order * attraction.value));
    results_.torsion += sum_of_lanes(hn::IfThenElseZero(used, torsion));
    deal(repulsion.slope + order * attraction.slope, used);
  }

 private:
  HWY_INLINE void set_arm(int end, std::size_t n, const Vector3 &offset)
  {
    Arm &arm = arms_[end][n];
    arm.per_r = all(1.0) / hn::Sqrt(dot(offset, offset));
    arm.unit = arm.per_r * offset;
    arm.cosine = clamped(dot(arm.unit, axes_[end]), -1.0, 1.0);
    arm.by_unit = zero_vector();
  }

  HWY_INLINE Curve repulsion_at(const Rebo::Pair &pair, Doubles r) const
  {
    const Doubles rate = all(pair.repulsion_decay), screened = all(pair.screening) * per_r_;
    const Doubles size = all(pair.repulsion) * decay(doubles, rate * r),
                  value = size + size * screened;
    return {value, hn::Neg(rate * value + size * screened * per_r_)};
  }

  static HWY_INLINE Curve attraction_at(const Rebo::Pair &pair, Doubles r)
  {
    Curve sum{all(0.0), all(0.0)};
    for (std::size_t n = 0; n < pair.attractions.size(); ++n) {
      if (pair.attractions[n] == 0.0) continue;
      const Doubles rate = all(pair.attraction_decays[n]);
      const Doubles term = all(pair.attractions[n]) * decay(doubles, rate * r);
      sum = {sum.value - term, sum.slope + rate * term};
    }
    return sum;
  }

  /// Most angles of a batch lie in one piece, or in two.
  static HWY_INLINE Curve angular_at(const AngularSpline &spline, Doubles cosine)
  {
    cosine = clamped(cosine, spline.breaks.front(), spline.breaks[spline.pieces]);
    Curve found{all(0.0), all(0.0)};
    auto left = hn::FirstN(doubles, double_lanes);
    for (std::size_t piece = 0; piece < spline.pieces; ++piece) {
      const auto within =
          piece + 1 < spline.pieces ? hn::And(left, cosine < all(spline.breaks[piece + 1])) : left;
      if (hn::AllFalse(doubles, within)) continue;
      Curve g{all(spline.coefficients[piece].back()), all(0.0)};
      for (std::size_t n = AngularSpline::terms - 1; n-- > 0;)
        g = {g.value * cosine + all(spline.coefficients[piece][n]), g.slope * cosine + g.value};
      found = {hn::IfThenElse(within, g.value, found.value),
               hn::IfThenElse(within, g.slope, found.slope)};
      left = hn::AndNot(within, left);
    }
    return found;
  }

  /// Returns p.
  HWY_INLINE Doubles add_angles(int end, Doubles attraction)
  {
    const std::size_t count = batch_.ends[end].arms;
    Doubles sum = all(1.0) + hn::LoadU(doubles, &batch_.ends[end].coordination[first_]);
    for (std::size_t n = 0; n < count; ++n) {
      Arm &arm = arms_[end][n];
      arm.angular = angular_at(potential_.carbon_angles, arm.cosine);
      sum = sum + arm.angular.value;
    }
    const Doubles p = all(1.0) / hn::Sqrt(sum), factor = all(-0.25) * attraction * p * p * p;
    for (std::size_t n = 0; n < count; ++n)
      arms_[end][n].by_cosine = factor * arms_[end][n].angular.slope;
    return p;
  }

  HWY_INLINE void prepare_for_dihedrals(int end, std::size_t n)
  {
    Arm &arm = arms_[end][n];
    const Doubles sine2 = all(1.0) - arm.cosine * arm.cosine;
    arm.per_sine = inverse_or_zero(hn::Sqrt(sine2));
    const Fall &straight = potential_.straight;
    const Doubles rate = all(1.0 / (straight.end - straight.start));
    const Doubles t = hn::IfThenZeroElse(
        sine2 == all(0.0), clamped((arm.cosine - all(straight.start)) * rate, 0.0, 1.0));
    arm.gate = {t * t * (all(3.0) - t - t), all(6.0) * rate * (t - t * t)};
    HWY_ALIGN double elements[double_lanes];
    for (std::size_t lane = 0; lane < double_lanes; ++lane)
      elements[lane] = sites_.elements[batch_.ends[end].arm_sites[n][first_ + lane]];
    arm.is_hydrogen = hn::Load(doubles, elements);
  }

  /// Returns their part of the bond order.
  HWY_INLINE Doubles add_dihedrals(Doubles attraction, Doubles &torsion)
  {
    const Doubles size = hn::LoadU(doubles, &batch_.dihedral[first_]),
                  stiffness = size * attraction;
    const std::size_t firsts = batch_.ends[0].arms, seconds = batch_.ends[1].arms;
    if (firsts * seconds == 0 ||
        (!potential_.has_torsions && hn::AllTrue(doubles, size == all(0.0))))
      return all(0.0);
    for (int end = 0; end < 2; ++end)
      for (std::size_t n = 0; n < batch_.ends[end].arms; ++n) prepare_for_dihedrals(end, n);
    const auto &[cc, ch, hh] = potential_.pairs;
    const Doubles of_one = all(ch.torsion - cc.torsion),
                  of_both = all(hh.torsion - 2.0 * ch.torsion + cc.torsion);

    Doubles sines = all(0.0);
    for (std::size_t first = 0; first < firsts; ++first)
      for (std::size_t second = 0; second < seconds; ++second) {
        Arm &k = arms_[0][first], &l = arms_[1][second];
        const Doubles per_sines = k.per_sine * l.per_sine, gate = k.gate.value * l.gate.value;
        const Doubles cosine = (dot(k.unit, l.unit) + k.cosine * l.cosine) * per_sines;
        const Doubles sine2 = all(1.0) - cosine * cosine;
        sines = sines + gate * sine2;
        Curve energy{stiffness * sine2, all(-2.0) * stiffness * cosine};
        if (potential_.has_torsions) {
          const Doubles barrier = all(cc.torsion) + of_one * (k.is_hydrogen + l.is_hydrogen) +
              of_both * k.is_hydrogen * l.is_hydrogen;
          const Doubles half = all(0.5) + all(0.5) * cosine, half2 = half * half;
          const Doubles fourth = barrier * all(Rebo::torsion_scale) * half2 * half2;
          const Doubles own = fourth * half - barrier * all(Rebo::torsion_shift);
          torsion = torsion + gate * own;
          energy = {energy.value + own, energy.slope + all(2.5) * fourth};
        }
        const Doubles by_cosine = energy.slope * gate, by_product = by_cosine * per_sines;
        const auto add_to = [&](Arm &arm, const Arm &other) HWY_ATTR {
          arm.by_unit = arm.by_unit + by_product * other.unit;
          arm.by_cosine = arm.by_cosine + by_product * other.cosine +
              by_cosine * cosine * arm.cosine * arm.per_sine * arm.per_sine +
              energy.value * arm.gate.slope * other.gate.value;
        };
        add_to(k, l);
        add_to(l, k);
      }
    return size * sines;
  }

  HWY_INLINE void deal(Doubles by_r, hn::Mask<DoubleTag> used) const
  {
    Vector3 on_ends[2], by_axes[2];
    for (int end = 0; end < 2; ++end) {
      on_ends[end] = by_axes[end] = zero_vector();
      for (std::size_t n = 0; n < batch_.ends[end].arms; ++n) {
        const Arm &arm = arms_[end][n];
        const Vector3 by_unit = arm.by_unit + arm.by_cosine * axes_[end];
        const Vector3 force =
            hn::IfThenElseZero(used, arm.per_r) * (dot(by_unit, arm.unit) * arm.unit - by_unit);
        add_three(force, &batch_.ends[end].arm_sites[n][first_], results_.forces);
        on_ends[end] = on_ends[end] - force;
        by_axes[end] = by_axes[end] + arm.by_cosine * arm.unit;
      }
    }
    const Vector3 across = per_r_ * (by_axes[0] - by_axes[1]);
    const Vector3 gradient = kept(used, across + (by_r - dot(across, axes_[0])) * axes_[0]);
    add_three(on_ends[0] + gradient, &batch_.ends[0].sites[first_], results_.forces);
    add_three(on_ends[1] - gradient, &batch_.ends[1].sites[first_], results_.forces);
  }

  Arm arms_[2][ReboBatch::most_arms];
  Vector3 axes_[2];    ///< from each end
  Doubles per_r_;
  const Rebo &potential_;
  const ManyBodySites &sites_;
  const ReboBatch &batch_;
  ManyBodyResults &results_;
  std::size_t first_ = 0;
};

}    // namespace

void sum_rebo_for_target(const Rebo &potential, const ManyBodySites &sites, const ReboBatch &batch,
                         ManyBodyResults &results)
{
  ReboKernel kernel(potential, sites, batch, results);
  for (std::size_t first = 0; first < batch.count; first += double_lanes) kernel.sum(first);
}

}    // namespace se1p::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace se1p {

HWY_EXPORT(sum_rebo_for_target);

void sum_rebo(const Rebo &potential, const ManyBodySites &sites, const ReboBatch &batch,
              ManyBodyResults &results)
{
  HWY_DYNAMIC_DISPATCH(sum_rebo_for_target)(potential, sites, batch, results);
}

}    // namespace se1p
#endif

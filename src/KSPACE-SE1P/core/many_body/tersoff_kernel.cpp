// SPDX-License-Identifier: GPL-2.0-or-later

// Highway compiles this file once for each instruction set.

#include "core/many_body/tersoff_kernel.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/many_body/tersoff_kernel.cpp"
#include <hwy/foreach_target.h>
// The rest of Highway must come after that.
#include "core/math/four_values-inl.h"
#include "core/math/lane_tools-inl.h"
#include "core/math/three_vectors-inl.h"

#include <hwy/contrib/math/math-inl.h>

HWY_BEFORE_NAMESPACE();
namespace se1p::HWY_NAMESPACE {
namespace {

/// From the site in each lane to one of its neighbors.
struct Leg {
  Vector3 unit;
  Doubles r, per_r;    ///< the first has the shift, and the second does not

  Curve cutoff;       ///< that of the pair
  Curve order;        ///< first zeta; then the bond order, and the slope of the energy by zeta
  Vector3 by_unit;    ///< the gradient of the energy, as if the unit vector were free
  Doubles by_r;
  double sums_pair[double_lanes];    ///< one or zero
  int sites[double_lanes];
  int elements[double_lanes];
};

/// The derivatives of one term of zeta_ij.
struct Angle {
  Doubles by_cosine, by_first, by_second;
};

/// A site in each lane. Each stage is a loop over the legs, whose rounds the processor can overlap.
class TersoffKernel {
 public:
  TersoffKernel(const TersoffTable &table, const ManyBodySites &sites, std::size_t legs,
                Buffer<double> &scratch, ManyBodyResults &results) :
      table_(table),
      sites_(sites), results_(results), count_(legs)
  {
    enlarge(scratch, legs * (sizeof(Leg) + legs * sizeof(Angle)) / sizeof(double));
    legs_ = reinterpret_cast<Leg *>(scratch.data());
    angles_ = reinterpret_cast<Angle *>(legs_ + legs);
  }

  void sum(const ShortList &list, const int *centers, std::size_t count)
  {
    used_ = count;
    take_sites(list, centers);
    set_legs();
    for (std::size_t j = 0; j < count_; ++j) set_zeta(j);
    set_orders();
    Doubles energy = all(0.0);
    for (std::size_t j = 0; j < count_; ++j) energy = energy + add_pair_term(legs_[j]);
    results_.energy += sum_of_lanes(hn::IfThenElseZero(hn::FirstN(doubles, used_), energy));
    for (std::size_t j = 0; j < count_; ++j)
      for (std::size_t k = 0; k < count_; ++k)
        if (k != j) add_angle_term(legs_[j], legs_[k], angles_[j * count_ + k]);
    deal();
  }

 private:
  HWY_INLINE void take_sites(const ShortList &list, const int *centers)
  {
    for (std::size_t lane = 0; lane < double_lanes; ++lane) {
      const int center = centers_[lane] = centers[std::min(lane, used_ - 1)];
      elements_[lane] = sites_.elements[center];
      const int *neighbors = list.of(center).begin();
      for (std::size_t j = 0; j < count_; ++j) {
        legs_[j].sites[lane] = neighbors[j];
        legs_[j].elements[lane] = sites_.elements[neighbors[j]];
        legs_[j].sums_pair[lane] = sites_.sums(center, neighbors[j]) ? 1.0 : 0.0;
      }
    }
  }

  HWY_INLINE void load(TersoffTable::Group group, const Leg &j, const Leg &k,
                       Doubles (&four)[4]) const
  {
    const std::size_t n = table_.elements;
    if (n == 1) {
      for (int value = 0; value < 4; ++value) four[value] = all(table_.rows[group + value]);
      return;
    }
    std::size_t rows[double_lanes];
    for (std::size_t lane = 0; lane < double_lanes; ++lane)
      rows[lane] = (elements_[lane] * n + j.elements[lane]) * n + k.elements[lane];
    load_four<TersoffTable::pitch>(doubles, &table_.rows[group], rows, four);
  }

  static HWY_INLINE Curve cutoff_at(Doubles r, Doubles middle, Doubles rate)
  {
    const Doubles phase = (r - middle) * rate;
    const auto begun = phase > all(-0.5 * pi), ended = phase >= all(0.5 * pi);
    const auto falls = hn::AndNot(ended, begun);
    const Doubles step = hn::IfThenZeroElse(ended, all(1.0));
    if (hn::AllFalse(doubles, falls)) return {step, all(0.0)};
    const Doubles within = hn::IfThenElseZero(falls, phase);
    return {hn::IfThenElse(falls, all(0.5) - all(0.5) * hn::Sin(doubles, within), step),
            hn::IfThenElseZero(falls, all(-0.5) * rate * hn::Cos(doubles, within))};
  }

  HWY_INLINE void set_legs()
  {
    const double *positions = sites_.positions.front().data();
    const Vector3 center = load_three(positions, centers_);
    for (std::size_t j = 0; j < count_; ++j) {
      Leg &leg = legs_[j];
      const Vector3 offset = load_three(positions, leg.sites) - center;
      const Doubles r = hn::Sqrt(dot(offset, offset));
      leg.r = r + all(table_.shift);
      leg.per_r = all(1.0) / r;
      leg.unit = leg.per_r * offset;
      leg.by_unit = zero_vector();
      Doubles k[4];
      load(TersoffTable::cutoff, leg, leg, k);
      leg.cutoff = cutoff_at(leg.r, k[0], k[1]);
    }
  }

  /// exp((lambda3 difference)^m), within the limits that LAMMPS sets.
  static HWY_INLINE Curve length_factor(Doubles difference, Doubles lambda3, Doubles is_cubic)
  {
    constexpr double largest = 69.07755278982137;    // of 1e30
    const Doubles x = lambda3 * difference;
    const auto cubic = is_cubic > all(0.0);
    const Doubles exponent = hn::IfThenElse(cubic, x * x * x, x);
    const Doubles value = hn::IfThenZeroElse(
        exponent < all(-largest), decay(doubles, hn::Neg(clamped(exponent, -largest, largest))));
    return {value, value * lambda3 * hn::IfThenElse(cubic, all(3.0) * x * x, all(1.0))};
  }

  HWY_INLINE void set_zeta(std::size_t j)
  {
    const Leg &first = legs_[j];
    Doubles zeta = all(0.0);
    for (std::size_t k = 0; k < count_; ++k) {
      if (k == j) continue;
      const Leg &second = legs_[k];
      Doubles limits[4], shape[4];
      load(TersoffTable::cutoff, first, second, limits);
      load(TersoffTable::angular, first, second, shape);
      const Curve f =
          table_.elements == 1 ? second.cutoff : cutoff_at(second.r, limits[0], limits[1]);
      const Curve e = table_.has_lambda3 ? length_factor(first.r - second.r, limits[2], limits[3])
                                         : Curve{all(1.0), all(0.0)};
      // Without the difference of two large numbers that the usual form has.
      const Doubles x = dot(first.unit, second.unit) - shape[3];
      const Doubles per_sum = all(1.0) / (shape[2] + x * x), ratio = shape[1] * x * per_sum;
      const Curve g{shape[0] + ratio * x, all(2.0) * shape[2] * ratio * per_sum};
      zeta = zeta + f.value * g.value * e.value;
      const Doubles by_first = f.value * g.value * e.slope;
      angles_[j * count_ + k] = {f.value * g.slope * e.value, by_first,
                                 f.slope * g.value * e.value - by_first};
    }
    legs_[j].order.value = zeta;
  }

  // With y = n log(beta zeta), log b = -log(1 + e^y) / 2n. The power e^y itself could overflow.
  HWY_INLINE void set_orders()
  {
    constexpr double least = 1.0e-150, most_exponent = 300.0;
    Doubles k[4];
    for (std::size_t j = 0; j < count_; ++j) {
      Leg &leg = legs_[j];
      load(TersoffTable::order, leg, leg, k);
      const Doubles product = k[0] * leg.order.value;
      leg.by_r = hn::IfThenElse(product > all(least),
                                k[1] * hn::Log(doubles, hn::Max(product, all(least))),
                                all(-most_exponent));
    }
    for (std::size_t j = 0; j < count_; ++j) {
      Leg &leg = legs_[j];
      const Doubles y = leg.by_r, small = decay(doubles, hn::Min(hn::Abs(y), all(most_exponent)));
      const Doubles part = hn::IfThenElse(y > all(0.0), all(1.0), small);
      leg.order.slope = hn::IfThenElseZero(
          y > all(-most_exponent), all(-0.5) * part / ((all(1.0) + small) * leg.order.value));
      leg.order.value = small;
    }
    for (std::size_t j = 0; j < count_; ++j) {
      Leg &leg = legs_[j];
      leg.by_r = hn::Max(leg.by_r, all(0.0)) + hn::Log1p(doubles, leg.order.value);
    }
    for (std::size_t j = 0; j < count_; ++j) {
      Leg &leg = legs_[j];
      load(TersoffTable::order, leg, leg, k);
      leg.order.value = decay(doubles, hn::Min(leg.by_r * k[2], all(most_exponent)));
    }
  }

  /// Returns its energy.
  HWY_INLINE Doubles add_pair_term(Leg &leg)
  {
    Doubles k[4];
    load(TersoffTable::pair, leg, leg, k);
    const auto decayed = [&](Doubles rate)
                             HWY_ATTR { return decay(doubles, hn::Min(rate * leg.r, all(500.0))); };
    const Doubles repulsion = hn::LoadU(doubles, leg.sums_pair) * k[0] * decayed(k[1]),
                  attraction = all(-0.5) * k[2] * decayed(k[3]) * leg.order.value;
    const Doubles energy = leg.cutoff.value * (repulsion + attraction);
    leg.by_r = leg.cutoff.slope * (repulsion + attraction) -
        leg.cutoff.value * (k[1] * repulsion + k[3] * attraction);
    leg.order.slope = leg.order.slope * leg.cutoff.value * attraction;
    if (results_.by_site) share(leg, nullptr, energy, leg.by_r * leg.unit, zero_vector());
    return energy;
  }

  static HWY_INLINE Vector3 gradient_of(const Leg &leg, const Vector3 &by_unit, Doubles by_r)
  {
    return leg.per_r * by_unit + (by_r - leg.per_r * dot(by_unit, leg.unit)) * leg.unit;
  }

  HWY_INLINE void add_angle_term(Leg &first, Leg &second, const Angle &angle)
  {
    const Doubles factor = first.order.slope, by_cosine = factor * angle.by_cosine;
    first.by_unit = first.by_unit + by_cosine * second.unit;
    second.by_unit = second.by_unit + by_cosine * first.unit;
    first.by_r = first.by_r + factor * angle.by_first;
    second.by_r = second.by_r + factor * angle.by_second;
    if (results_.by_site)
      share(first, &second, all(0.0),
            gradient_of(first, by_cosine * second.unit, factor * angle.by_first),
            gradient_of(second, by_cosine * first.unit, factor * angle.by_second));
  }

  /// Among the sites of a term, from its gradients by one leg or two.
  HWY_NOINLINE void share(const Leg &first, const Leg *second, Doubles energy,
                          const Vector3 &by_first, const Vector3 &by_second) const
  {
    const Leg &last = second ? *second : first;
    const Vector3 a = all(-1.0) / first.per_r * first.unit, b = all(-1.0) / last.per_r * last.unit;
    const Vector3 &p = by_first, &q = by_second;
    const Doubles terms[7]{a.x * p.x + b.x * q.x,
                           a.y * p.y + b.y * q.y,
                           a.z * p.z + b.z * q.z,
                           a.x * p.y + b.x * q.y,
                           a.x * p.z + b.x * q.z,
                           a.y * p.z + b.y * q.z,
                           energy};
    HWY_ALIGN double values[7][double_lanes];
    for (int n = 0; n < 7; ++n) hn::Store(terms[n], doubles, values[n]);
    for (std::size_t lane = 0; lane < used_; ++lane) {
      Tensor virial;
      for (int c = 0; c < 6; ++c) virial[c] = values[c][lane];
      if (second)
        results_.share({centers_[lane], first.sites[lane], second->sites[lane]}, 0.0, virial);
      else
        results_.share({centers_[lane], first.sites[lane]}, values[6][lane], virial);
    }
  }

  HWY_INLINE void deal() const
  {
    Vector3 on_center = zero_vector();
    for (std::size_t j = 0; j < count_; ++j) {
      const Leg &leg = legs_[j];
      const Vector3 gradient =
          kept(hn::FirstN(doubles, used_), gradient_of(leg, leg.by_unit, leg.by_r));
      add_three(-gradient, leg.sites, results_.forces);
      on_center = on_center + gradient;
    }
    add_three(on_center, centers_, results_.forces);
  }

  const TersoffTable &table_;
  const ManyBodySites &sites_;
  ManyBodyResults &results_;
  std::size_t count_, used_ = 0;    ///< of the legs, and of the lanes
  Leg *legs_;
  Angle *angles_;
  int centers_[double_lanes]{}, elements_[double_lanes]{};
};

}    // namespace

void sum_tersoff_for_target(const TersoffTable &table, const ManyBodySites &sites,
                            const ShortList &list, const TersoffBatch &batch,
                            Buffer<double> &scratch, ManyBodyResults &results)
{
  TersoffKernel kernel(table, sites, list.of(batch.sites[0]).size(), scratch, results);
  for (std::size_t first = 0; first < batch.count; first += double_lanes)
    kernel.sum(list, &batch.sites[first], std::min(double_lanes, batch.count - first));
}

}    // namespace se1p::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace se1p {

HWY_EXPORT(sum_tersoff_for_target);

void sum_tersoff(const TersoffTable &table, const ManyBodySites &sites, const ShortList &list,
                 const TersoffBatch &batch, Buffer<double> &scratch, ManyBodyResults &results)
{
  HWY_DYNAMIC_DISPATCH(sum_tersoff_for_target)(table, sites, list, batch, scratch, results);
}

TersoffTable::TersoffTable(const Tersoff &potential) :
    elements(potential.elements), shift(potential.shift)
{
  for (const Tersoff::Entry &e : potential.entries) {
    has_lambda3 = has_lambda3 || e.lambda3 != 0.0;
    // An entry that has no effect often holds zeros, which must not make its terms undefined.
    const auto or_one = [](double value) { return value > 0.0 ? value : 1.0; };
    const double rate = 0.5 * pi / std::max(e.D, 1.0e-100), n = or_one(e.n), d = or_one(e.d);
    rows.insert(rows.end(), {e.R, rate, e.lambda3, e.m == 3.0 ? 1.0 : 0.0});
    rows.insert(rows.end(), {e.gamma, e.gamma * square(e.c / d), square(d), e.h});
    rows.insert(rows.end(), {e.A, e.lambda1, e.B, e.lambda2});
    rows.insert(rows.end(), {e.beta, n, 0.5 / n, 0.0});
  }
}

}    // namespace se1p
#endif

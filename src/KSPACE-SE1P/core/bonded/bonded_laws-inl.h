// SPDX-License-Identifier: GPL-2.0-or-later

// The arithmetic of the bonded laws, for a term in each lane. Highway compiles this once for each
// instruction set.
//
// Each Arithmetic names its Shape. Its at() gives the energy, and the slope by that shape's
// coordinate.

#if defined(SE1P_BONDED_LAWS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef SE1P_BONDED_LAWS_INL_H
#undef SE1P_BONDED_LAWS_INL_H
#else
#define SE1P_BONDED_LAWS_INL_H
#endif

#include "core/bonded/bonded_kernel.h"
#include "core/bonded/bonded_shapes-inl.h"
#include "core/math/four_values-inl.h"

#include <hwy/contrib/math/math-inl.h>

HWY_BEFORE_NAMESPACE();
namespace se1p::HWY_NAMESPACE {

/// The coefficients of the terms in the lanes.
struct TermCoefficients {
  struct Four {
    HWY_INLINE Doubles operator[](std::size_t n) const { return values[n]; }
    Doubles values[4];
  };

  HWY_INLINE Four four(std::size_t first = 0) const
  {
    Four found;
    load_four(doubles, table + first, places, found.values);
    return found;
  }
  HWY_INLINE double in_lane(std::size_t lane, std::size_t n) const
  {
    return table[places[lane] + n];
  }

  const double *table;
  std::size_t places[double_lanes];
};

HWY_INLINE Curve parabola(Doubles stiffness, Doubles excess)
{
  const Doubles pull = stiffness * excess;
  return {pull * excess, pull + pull};
}

/// As a function of the cosine.
HWY_INLINE Curve parabola_in_angle(Doubles stiffness, Doubles angle, Doubles cosine)
{
  constexpr double least_sine = 1.0e-3;
  const Doubles per_sine =
      all(-1.0) / hn::Max(hn::Sqrt(all(1.0) - cosine * cosine), all(least_sine));
  const Curve curve = parabola(stiffness, hn::Acos(doubles, cosine) - angle);
  return {curve.value, curve.slope * per_sine};
}

template <class Law> struct Arithmetic;

template <> struct Arithmetic<QuarticBond> : QuarticBond {
  using Shape = Stretch;

  static HWY_INLINE Curve at(const Shape &shape, const TermCoefficients &terms)
  {
    const auto k = terms.four();
    const Doubles s = shape.r - k[length], last = k[fourth] * s;
    const Doubles beyond = (k[third] + last) * s, factor = k[second] + beyond;
    return {factor * s * s, (factor + factor + beyond + last * s) * s};
  }
};

template <> struct Arithmetic<MorseBond> : MorseBond {
  using Shape = Stretch;

  static HWY_INLINE Curve at(const Shape &shape, const TermCoefficients &terms)
  {
    const auto k = terms.four();
    const Doubles decayed = hn::Exp(doubles, k[decay] * (k[length] - shape.r));
    const Curve curve = parabola(k[depth], all(1.0) - decayed);
    return {curve.value, curve.slope * k[decay] * decayed};
  }
};

template <> struct Arithmetic<HarmonicAngle> : HarmonicAngle {
  using Shape = Bend;

  static HWY_INLINE Curve at(const Shape &shape, const TermCoefficients &terms)
  {
    const auto k = terms.four();
    return parabola_in_angle(k[stiffness], k[angle], shape.corner.cosine());
  }
};

template <> struct Arithmetic<UreyBradleyAngle> : UreyBradleyAngle {
  using Shape = BracedBend;

  static HWY_INLINE Curve at(Shape &shape, const TermCoefficients &terms)
  {
    const auto k = terms.four();
    const Curve bent = parabola_in_angle(k[stiffness], k[angle], shape.corner.cosine()),
                braced = parabola(k[spring], shape.brace.r - k[length]);
    shape.brace_slope = braced.slope;
    return {bent.value + braced.value, bent.slope};
  }
};

template <> struct Arithmetic<CosineSquaredAngle> : CosineSquaredAngle {
  using Shape = Bend;

  static HWY_INLINE Curve at(const Shape &shape, const TermCoefficients &terms)
  {
    const auto k = terms.four();
    return parabola(k[stiffness], shape.corner.cosine() - k[cosine]);
  }
};

template <> struct Arithmetic<CosineTorsion> : CosineTorsion {
  using Shape = Twist<1000000>;

  static HWY_INLINE Curve at(const Shape &shape, const TermCoefficients &terms)
  {
    const TermCoefficients::Four k[2]{terms.four(), terms.four(4)};
    const Doubles cosine = shape.corner.cosine();
    Curve curve{k[degree / 4][degree % 4], all(0.0)};
    for (int n = degree - 1; n >= 0; --n)
      curve = {curve.value * cosine + k[n / 4][n % 4], curve.slope * cosine + curve.value};
    return curve;
  }
};

template <> struct Arithmetic<HarmonicTorsion> : HarmonicTorsion {
  using Shape = Twist<1000>;

  static HWY_INLINE Curve at(const Shape &shape, const TermCoefficients &terms)
  {
    const auto k = terms.four();
    return parabola_in_angle(k[stiffness], k[angle], shape.corner.cosine());
  }
};

template <> struct Arithmetic<FourierTorsion> : FourierTorsion {
  using Shape = SignedTwist;

  static HWY_INLINE Curve at(Shape &shape, const TermCoefficients &terms)
  {
    Doubles cosine, sine;
    shape.find_angle(cosine, sine);
    const auto head = terms.four();
    Curve curve{head[constant], all(0.0)};
    Doubles cos_n = cosine, sin_n = sine, n = all(1.0);
    const auto add = [&](Doubles of_cosine, Doubles of_sine) HWY_ATTR {
      curve = {curve.value + of_cosine * cos_n + of_sine * sin_n,
               curve.slope + n * (of_sine * cos_n - of_cosine * sin_n)};
      const Doubles next = cos_n * cosine - sin_n * sine;
      sin_n = sin_n * cosine + cos_n * sine;
      cos_n = next;
      n = n + all(1.0);
    };
    for (std::size_t first = harmonics; !hn::AllFalse(doubles, n <= head[order]); first += 4) {
      const auto k = terms.four(first);
      add(k[0], k[1]);
      add(k[2], k[3]);
    }
    return curve;
  }
};

/// This one has two energies, and its coefficients come from the atoms too.
template <> struct Arithmetic<EndPair> {
  using Shape = Stretch;

  /// The first and last atom of a lane are at atoms[Step * lane] and three places on.
  template <std::size_t Step>
  static HWY_INLINE Curve at(const Shape &shape, const TermCoefficients &terms, const EndPair &law,
                             const int *atoms, const BondedArrays &arrays, Doubles &coulomb)
  {
    HWY_ALIGN double values[3][double_lanes];
    for (std::size_t lane = 0; lane < double_lanes; ++lane) {
      const int first = atoms[Step * lane], last = atoms[Step * lane + 3];
      const int i = arrays.types[first], j = arrays.types[last];
      const double weight = terms.in_lane(lane, EndPair::weight);
      values[0][lane] = weight > 0.0 ? weight * law.repulsion[i][j] : 0.0;
      values[1][lane] = weight > 0.0 ? weight * law.dispersion[i][j] : 0.0;
      values[2][lane] = weight * arrays.charges[first] * arrays.charges[last];
    }
    const Doubles repulsion = hn::Load(doubles, values[0]),
                  dispersion = hn::Load(doubles, values[1]),
                  charges = all(law.coulomb_constant) * hn::Load(doubles, values[2]);
    const Doubles per_r2 = shape.per_r * shape.per_r, per_r6 = per_r2 * per_r2 * per_r2;
    const Doubles bare = law.has_distance_dielectric ? per_r2 : shape.per_r,
                  shift = shape.r * all(square(law.per_coulomb_cutoff));
    coulomb = charges * (bare + shift - all(2.0 * law.per_coulomb_cutoff));
    return {repulsion * (per_r6 * per_r6 - all(law.repulsion_shift)) -
                dispersion * (per_r6 - all(law.dispersion_shift)),
            shape.per_r *
                (per_r6 * (all(6.0) * dispersion - all(12.0) * repulsion * per_r6) -
                 charges * (bare - shift))};
  }
};

}    // namespace se1p::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif

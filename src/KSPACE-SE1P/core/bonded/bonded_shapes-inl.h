// SPDX-License-Identifier: GPL-2.0-or-later

// The geometry of bonded terms, with one in each lane. Highway compiles this once for each
// instruction set.
//
// A term is a chain of atoms, and its links point from each to the next. A shape measures the
// coordinate that the energy depends on. From the slope of the energy by that, it then gives the
// gradient by each link. Where a formula is singular, it has the limits that LAMMPS has.

#if defined(SE1P_BONDED_SHAPES_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef SE1P_BONDED_SHAPES_INL_H
#undef SE1P_BONDED_SHAPES_INL_H
#else
#define SE1P_BONDED_SHAPES_INL_H
#endif

#include "core/math/three_vectors-inl.h"

HWY_BEFORE_NAMESPACE();
namespace se1p::HWY_NAMESPACE {

/// The coordinate is r.
struct Stretch {
  static constexpr std::size_t count = 1;

  HWY_INLINE void measure()
  {
    r = hn::Sqrt(dot(links[0], links[0]));
    per_r = inverse_or_zero(r);
  }
  HWY_INLINE void differentiate(Doubles slope, Vector3 (&gradients)[count]) const
  {
    gradients[0] = slope * per_r * links[0];
  }

  Vector3 links[count];
  Doubles r, per_r;
};

/// The cosine of the angle at which two vectors meet, head to tail.
struct Corner {
  HWY_INLINE void measure(Doubles product)
  {
    per_lengths = all(1.0) / hn::Sqrt(squares[0] * squares[1]);
    opposed = hn::Neg(product);
  }
  HWY_INLINE Doubles cosine() const { return clamped(opposed * per_lengths, -1.0, 1.0); }
  /// The gradient by one vector is `across` times the other, and `along` times itself and the
  /// square of the other.
  HWY_INLINE void differentiate(Doubles slope, Doubles &across, Doubles &along) const
  {
    across = hn::Neg(slope) * per_lengths;
    along = across * cosine() * per_lengths;
  }

  Doubles squares[2], opposed, per_lengths;
};

/// The coordinate is cos theta.
struct Bend {
  static constexpr std::size_t count = 2;

  HWY_INLINE void measure()
  {
    for (std::size_t n = 0; n < 2; ++n) corner.squares[n] = dot(links[n], links[n]);
    corner.measure(dot(links[0], links[1]));
  }
  HWY_INLINE void differentiate(Doubles slope, Vector3 (&gradients)[count]) const
  {
    Doubles across, along;
    corner.differentiate(slope, across, along);
    for (std::size_t n = 0; n < 2; ++n)
      gradients[n] = across * links[1 - n] + along * corner.squares[1 - n] * links[n];
  }

  Vector3 links[count];
  Corner corner;
};

/// The same, with a force between the two ends that the law sets.
struct BracedBend : Bend {
  HWY_INLINE void measure()
  {
    Bend::measure();
    brace.links[0] = links[0] + links[1];
    brace.measure();
  }
  HWY_INLINE void differentiate(Doubles slope, Vector3 (&gradients)[count]) const
  {
    Bend::differentiate(slope, gradients);
    Vector3 pull[1];
    brace.differentiate(brace_slope, pull);
    for (Vector3 &gradient : gradients) gradient = gradient + pull[0];
  }

  Stretch brace;
  Doubles brace_slope;
};

/// The coordinate is cos phi. The squared sines of the chain's two angles count as at least one
/// over `Limit`.
template <int Limit> struct Twist {
  static constexpr std::size_t count = 3;

  HWY_INLINE void measure()
  {
    const Vector3 &axis = links[1];
    per_axis2 = all(1.0) / dot(axis, axis);
    for (std::size_t n = 0; n < 2; ++n) {
      const Vector3 &link = links[2 * n];
      shares[n] = dot(link, axis) * per_axis2;
      normals[n] = link - shares[n] * axis;
      const Doubles exact = dot(normals[n], normals[n]);
      corner.squares[n] = hn::Max(exact, all(1.0 / Limit) * dot(link, link));
      deficits[n] = exact - corner.squares[n];
    }
    corner.measure(dot(normals[0], normals[1]));
  }
  HWY_INLINE void differentiate(Doubles slope, Vector3 (&gradients)[count]) const
  {
    Doubles across, along;
    corner.differentiate(slope, across, along);
    for (std::size_t n = 0; n < 2; ++n)
      gradients[2 * n] = across * normals[1 - n] + along * corner.squares[1 - n] * normals[n];
    const Doubles axial =
        along * per_axis2 * (corner.squares[1] * deficits[0] + corner.squares[0] * deficits[1]);
    gradients[1] = axial * links[1] - shares[0] * gradients[0] - shares[1] * gradients[2];
  }

  Vector3 links[count];
  Vector3 normals[2];    ///< the parts of the outer links that are normal to the middle one
  Doubles shares[2], per_axis2;
  Doubles deficits[2];    ///< zero unless a sine is at its limit
  Corner corner;
};

/// The coordinate is phi. Its gradient is that of Blondel and Karplus, J. Comput. Chem. 17, 1132
/// (1996). A straight chain has no force, and a cosine and a sine of zero.
struct SignedTwist {
  static constexpr std::size_t count = 3;

  HWY_INLINE void measure()
  {
    const Vector3 &axis = links[1];
    axis2 = dot(axis, axis);
    length = hn::Sqrt(axis2);
    normals[0] = cross(links[0], axis);
    normals[1] = cross(axis, links[2]);
    for (std::size_t n = 0; n < 2; ++n) squares[n] = dot(normals[n], normals[n]);
    areas = hn::Sqrt(squares[0] * squares[1]);
  }
  HWY_INLINE void find_angle(Doubles &cosine, Doubles &sine)
  {
    const Doubles per_both = inverse_or_zero(areas * axis2), per_areas = per_both * axis2;
    cosine = dot(normals[0], normals[1]) * per_areas;
    sine = dot(normals[0], links[2]) * length * per_areas;
    per_axis2 = per_both * areas;
    scale = length * per_areas * per_areas;
  }
  HWY_INLINE void differentiate(Doubles slope, Vector3 (&gradients)[count]) const
  {
    for (std::size_t n = 0; n < 2; ++n)
      gradients[2 * n] = slope * scale * squares[1 - n] * normals[n];
    gradients[1] = hn::Neg(dot(links[0], links[1]) * per_axis2) * gradients[0] -
        dot(links[2], links[1]) * per_axis2 * gradients[2];
  }

  Vector3 links[count], normals[2];
  Doubles squares[2], axis2, length, areas, per_axis2, scale;
};

}    // namespace se1p::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif

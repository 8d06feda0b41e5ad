// SPDX-License-Identifier: GPL-2.0-or-later

// The forms of the pair forces. Highway compiles this once for each instruction set.
//
// A form is made from an Interaction. Its evaluate takes the fourth quantity of N sites, that of
// the partners in the lanes, and the squared distances: `r2`, and `bare_r2` for the terms that are
// singular at zero. It gives the forces over the distance and the energies, which are zero beyond
// the cutoff whatever the arithmetic there gave.

#if defined(SE1P_PAIR_FORMS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef SE1P_PAIR_FORMS_INL_H
#undef SE1P_PAIR_FORMS_INL_H
#else
#define SE1P_PAIR_FORMS_INL_H
#endif

#include "core/math/four_values-inl.h"
#include "core/math/lane_tools-inl.h"
#include "core/pairs/interaction.h"

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace se1p::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

template <class Tag> class CoulombForm {
 public:
  using Real = hn::TFromD<Tag>;
  using Vector = hn::Vec<Tag>;

  explicit CoulombForm(const Interaction &interaction) :
      values_(interaction.values<Real>()), degree_(interaction.degree),
      slope_(all(Tag(), 2.0 * square(interaction.unit_length / interaction.cutoff)))
  {
  }

  template <bool WithEnergy, std::size_t N>
  HWY_INLINE void evaluate(const Real *own, Vector others, const Vector (&r2)[N],
                           const Vector (&bare_r2)[N], Vector (&force)[N],
                           Vector (&energy)[N]) const
  {
    const Tag tag;
    // The roots come first, so that the processor has them to do while it waits for the
    // polynomials.
    Vector t[N], bare[N][2];
    for (std::size_t i = 0; i < N; ++i) {
      t[i] = hn::MulSub(r2[i], slope_, all(tag, 1.0));
      inverse_cube(bare_r2[i], bare[i]);
    }
    horner(values_, degree_, t, force);
    if constexpr (WithEnergy) horner(values_ + degree_ + 1, degree_ + 1, t, energy);
    for (std::size_t i = 0; i < N; ++i) {
      const auto within = hn::Lt(t[i], all(tag, 1.0));
      const Vector charge = hn::Set(tag, own[i]);
      const Vector charges = hn::Mul(others, hn::Mul(charge, all(tag, Interaction::force_scale)));
      force[i] = hn::IfThenElseZero(within,
                                    hn::Mul(charges, hn::MulSub(bare[i][0], bare[i][1], force[i])));
      if constexpr (WithEnergy)
        energy[i] = hn::IfThenElseZero(
            within,
            hn::Mul(hn::Mul(others, charge), hn::Sub(inverse_root(tag, bare_r2[i]), energy[i])));
    }
  }

  /// The energy alone, of unit charges.
  template <std::size_t N>
  HWY_INLINE void potential(const Vector (&r2)[N], const Vector (&bare_r2)[N],
                            Vector (&energy)[N]) const
  {
    const Tag tag;
    Vector t[N], per_r[N];
    for (std::size_t i = 0; i < N; ++i) {
      t[i] = hn::MulSub(r2[i], slope_, all(tag, 1.0));
      per_r[i] = inverse_root(tag, bare_r2[i]);
    }
    horner(values_ + degree_ + 1, degree_ + 1, t, energy);
    for (std::size_t i = 0; i < N; ++i)
      energy[i] = hn::IfThenElseZero(hn::Lt(t[i], all(tag, 1.0)), hn::Sub(per_r[i], energy[i]));
  }

 private:
  /// Two factors of 1 / (force_scale r^3). From an estimate y of 1 / r, Newton's step for the cube
  /// is 1.5 y^3 (5/3 - r^2 y^2).
  static HWY_INLINE void inverse_cube(Vector r2, Vector (&factors)[2])
  {
    const Tag tag;
    if constexpr (estimates_roots<Tag> && sizeof(Real) == sizeof(float)) {
      static_assert(Interaction::force_scale == 1.5);
      const Vector y = hn::ApproximateReciprocalSqrt(r2), y2 = hn::Mul(y, y);
      factors[0] = hn::Mul(y2, y);
      factors[1] = hn::NegMulAdd(r2, y2, all(tag, 5.0 / 3.0));
    } else {
      const Vector per_r = inverse_root(tag, r2);
      factors[0] = hn::Mul(per_r, per_r);
      factors[1] = hn::Mul(per_r, all(tag, 1.0 / Interaction::force_scale));
    }
  }

  /// All N at once, which hides the latency of each.
  template <std::size_t N>
  static HWY_INLINE void horner(const Real *values, int degree, const Vector (&t)[N],
                                Vector (&sum)[N])
  {
    for (std::size_t i = 0; i < N; ++i) sum[i] = hn::Set(Tag(), values[degree]);
    const auto step = [&](const Real *value) HWY_ATTR {
      for (std::size_t i = 0; i < N; ++i) sum[i] = hn::MulAdd(sum[i], t[i], hn::Set(Tag(), *value));
    };
    // Two powers at a time, from a degree of at least two.
    const Real *next = values + degree;
    if (degree % 2 == 1) step(--next);
    do {
      next -= 2;
      step(next + 1);
      step(next);
    } while (next != values);
  }

  const Real *values_;
  int degree_;
  Vector slope_;
};

/// The classes of the partners in the lanes.
template <class Tag> struct Classes {
  using Indices = hn::RebindToSigned<Tag>;

  explicit HWY_INLINE Classes(hn::Vec<Tag> stored) : lanes(hn::BitCast(Indices(), stored))
  {
    hn::StoreU(lanes, Indices(), list);
  }

  hn::Vec<Indices> lanes;
  hn::TFromD<Indices> list[hn::MaxLanes(Tag())];
};

/// The values of an Interaction for each two classes.
template <class Tag> struct ClassMatrix {
  explicit ClassMatrix(const Interaction &interaction) :
      rows(interaction.values<hn::TFromD<Tag>>()), blocks(rows + interaction.row_blocks),
      pitch(interaction.pitch), class_pitch(interaction.rows * pitch),
      is_small(interaction.classes <= hn::MaxLanes(Tag()))
  {
  }

  const hn::TFromD<Tag> *rows, *blocks;
  std::size_t pitch, class_pitch;
  bool is_small;    ///< whether a row fits into one vector
};

/// The coefficients of one site with the partners in the lanes. The compiler drops what is not
/// used, and loads once what several of these have in common.
template <class Tag> class Coefficients {
 public:
  using Vector = hn::Vec<Tag>;

  HWY_INLINE Coefficients(const ClassMatrix<Tag> &matrix, bool is_small, std::size_t own,
                          const Classes<Tag> &others) :
      matrix_(matrix),
      is_small_(is_small), start_(own * matrix.class_pitch), others_(others)
  {
  }

  /// One of the form's.
  HWY_INLINE Vector operator[](int coefficient) const
  {
    return in_row(Interaction::first_coefficient + coefficient);
  }

  HWY_INLINE Vector in_row(std::size_t row) const
  {
    const Tag tag;
    const auto *values = matrix_.rows + start_ + row * matrix_.pitch;
    if constexpr (hn::MaxLanes(Tag()) == 1) {
      return hn::Set(tag, values[others_.list[0]]);
    } else {
      if (is_small_)
        return hn::TableLookupLanes(hn::Load(tag, values), hn::IndicesFromVec(tag, others_.lanes));
      Vector four[4];
      load_four<4>(tag, matrix_.blocks + start_ + row / 4 * 4 * matrix_.pitch, others_.list, four);
      return four[row % 4];
    }
  }

 private:
  const ClassMatrix<Tag> &matrix_;
  bool is_small_;
  std::size_t start_;
  const Classes<Tag> &others_;
};

/// The arithmetic of a Form. It is made from the form and the Interaction. Its at() gives the
/// energy, and the force times the distance. It may use the inverse distance only if it
/// `needs_root`.
template <class Tag, class Shape> class Law;

/// What the van der Waals forms share.
template <class Tag, class Shape> class VanDerWaalsForm {
 public:
  using Real = hn::TFromD<Tag>;
  using Vector = hn::Vec<Tag>;

  VanDerWaalsForm(const Shape &shape, const Interaction &interaction) :
      law_(shape, interaction), matrix_(interaction)
  {
  }

  template <bool WithEnergy, std::size_t N>
  HWY_INLINE void evaluate(const Real *own, Vector others, const Vector (&r2)[N],
                           const Vector (&/*bare_r2*/)[N], Vector (&force)[N],
                           Vector (&energy)[N]) const
  {
    constexpr bool by_root = Law<Tag, Shape>::needs_root;
    Vector per_r[N], per_r2[N];
    for (std::size_t i = 0; i < N; ++i) {
      per_r[i] = by_root ? inverse_root(Tag(), r2[i]) : hn::Zero(Tag());
      per_r2[i] = by_root ? hn::Mul(per_r[i], per_r[i]) : inverse(Tag(), r2[i]);
    }
    hwy::MakeUnsigned<Real> classes[N];
    hwy::CopyBytes<sizeof classes>(own, classes);
    const Classes<Tag> partners(others);
    const auto finish = [&](std::size_t i, std::size_t own_class, bool is_small) HWY_ATTR
        __attribute__((always_inline))
    {
      const Coefficients<Tag> pair(matrix_, is_small, own_class, partners);
      const auto within = hn::Lt(r2[i], pair.in_row(Interaction::cutoff2));
      law_.at(pair, r2[i], per_r[i], per_r2[i], force[i], energy[i]);
      force[i] = hn::IfThenElseZero(within, hn::Mul(force[i], per_r2[i]));
      if constexpr (WithEnergy)
        energy[i] =
            hn::IfThenElseZero(within, hn::Sub(energy[i], pair.in_row(Interaction::offset)));
    };
    // The oxygens of water, or a wall: the compiler then looks up each coefficient once.
    if constexpr (N == 4 && !WithEnergy &&
                  (std::is_same_v<Shape, LennardJones> || std::is_same_v<Shape, FadedLennardJones>))
      if (matrix_.is_small &&
          ((classes[0] ^ classes[1]) | (classes[0] ^ classes[2]) | (classes[0] ^ classes[3])) ==
              0) {
#pragma GCC unroll 4
        for (std::size_t i = 0; i < N; ++i) finish(i, classes[0], true);
        return;
      }
    if (matrix_.is_small) {
#pragma GCC unroll 4
      for (std::size_t i = 0; i < N; ++i) finish(i, classes[i], true);
    } else {
#pragma GCC unroll 4
      for (std::size_t i = 0; i < N; ++i) finish(i, classes[i], false);
    }
  }

 private:
  Law<Tag, Shape> law_;
  ClassMatrix<Tag> matrix_;
};

template <class Tag> class Law<Tag, LennardJones> {
 public:
  using Vector = hn::Vec<Tag>;
  static constexpr bool needs_root = false;

  Law(const LennardJones & /*unused*/, const Interaction & /*unused*/) {}

  static HWY_INLINE void at(const Coefficients<Tag> &pair, Vector /*r2*/, Vector /*per_r*/,
                            Vector per_r2, Vector &force, Vector &energy)
  {
    const Vector per_r6 = hn::Mul(hn::Mul(per_r2, per_r2), per_r2);
    const Vector repulsion = pair[LennardJones::repulsion],
                 dispersion = pair[LennardJones::dispersion];
    energy = hn::Mul(hn::MulSub(repulsion, per_r6, dispersion), per_r6);
    force = hn::Mul(hn::MulSub(hn::Mul(repulsion, all(Tag(), 12.0)), per_r6,
                               hn::Mul(dispersion, all(Tag(), 6.0))),
                    per_r6);
  }
};

/// CHARMM's switch, a cubic in r^2 that falls from one to zero.
template <class Tag> class Switch {
 public:
  using Vector = hn::Vec<Tag>;

  Switch(double start_radius, const Interaction &interaction) :
      start(start_radius / interaction.unit_length),
      end(interaction.cutoff / interaction.unit_length), start2(all(Tag(), square(start))),
      per_width(all(Tag(), 1.0 / (square(end) - square(start))))
  {
  }

  /// How far r^2 has come, from zero to one.
  HWY_INLINE Vector progress(Vector r2) const
  {
    return hn::Mul(hn::Max(hn::Sub(r2, start2), hn::Zero(Tag())), per_width);
  }
  /// Minus a sixth of the derivative of the value.
  static HWY_INLINE Vector slope(Vector u) { return hn::NegMulAdd(u, u, u); }
  static HWY_INLINE Vector value(Vector u)
  {
    const Vector rest = hn::Sub(all(Tag(), 1.0), u), bump = slope(u);
    return hn::Mul(rest, hn::Add(hn::Add(bump, bump), rest));
  }

  double start, end;
  Vector start2, per_width;
};

template <class Tag> class Law<Tag, EnergySwitch> {
 public:
  using Vector = hn::Vec<Tag>;
  static constexpr bool needs_root = false;

  Law(const EnergySwitch &form, const Interaction &interaction) :
      switch_(form.start, interaction), steepness_(hn::Mul(switch_.per_width, all(Tag(), 12.0)))
  {
  }

  HWY_INLINE void at(const Coefficients<Tag> &pair, Vector r2, Vector per_r, Vector per_r2,
                     Vector &force, Vector &energy) const
  {
    Law<Tag, LennardJones>::at(pair, r2, per_r, per_r2, force, energy);
    const Vector u = switch_.progress(r2), value = switch_.value(u);
    const Vector fall = hn::Mul(switch_.slope(u), hn::Mul(r2, steepness_));
    force = hn::MulAdd(force, value, hn::Mul(energy, fall));
    energy = hn::Mul(energy, value);
  }

 private:
  Switch<Tag> switch_;
  Vector steepness_;
};

/// As in LAMMPS: the energy is that of Steinbach and Brooks, J. Comput. Chem. 15, 667 (1994), and
/// the force is the plain one times the switch.
template <class Tag> class Law<Tag, ForceSwitch> {
 public:
  using Vector = hn::Vec<Tag>;
  static constexpr bool needs_root = false;

  Law(const ForceSwitch &form, const Interaction &interaction) :
      switch_(form.start, interaction), repulsion_(switch_, 6), dispersion_(switch_, 3)
  {
  }

  HWY_INLINE void at(const Coefficients<Tag> &pair, Vector r2, Vector per_r, Vector per_r2,
                     Vector &force, Vector &energy) const
  {
    Law<Tag, LennardJones>::at(pair, r2, per_r, per_r2, force, energy);
    force = hn::Mul(force, switch_.value(switch_.progress(r2)));
    const Vector per_r3 = hn::Mul(per_r2, inverse_root(Tag(), r2));
    const auto outer = hn::Gt(r2, switch_.start2);
    energy =
        hn::MulSub(pair[LennardJones::repulsion], repulsion_.at(hn::Mul(per_r3, per_r3), outer),
                   hn::Mul(pair[LennardJones::dispersion], dispersion_.at(per_r3, outer)));
  }

 private:
  /// What takes the place of w^2, with w = r^-power.
  struct Term {
    Term(const Switch<Tag> &range, int power) :
        at_end(all(Tag(), std::pow(range.end, -power))),
        shift(all(Tag(), std::pow(range.start * range.end, -power))),
        scale(all(Tag(), 1.0 / (1.0 - std::pow(range.start / range.end, power))))
    {
    }

    HWY_INLINE Vector at(Vector w, hn::Mask<Tag> outer) const
    {
      const Vector excess = hn::Sub(w, at_end);
      return hn::IfThenElse(outer, hn::Mul(scale, hn::Mul(excess, excess)),
                            hn::MulSub(w, w, shift));
    }

    Vector at_end, shift, scale;
  };

  Switch<Tag> switch_;
  Term repulsion_, dispersion_;
};

/// The exponent of exp(-decay r). A larger one would lead to subnormal numbers, which are slow.
template <class Tag>
HWY_INLINE hn::Vec<Tag> exponent_of(Tag tag, hn::Vec<Tag> decay, hn::Vec<Tag> r)
{
  constexpr double largest = sizeof(hn::TFromD<Tag>) == sizeof(float) ? 55.0 : 500.0;
  return hn::Min(hn::Mul(r, decay), all(tag, largest));
}

template <class Tag> class Law<Tag, Exponential> {
 public:
  using Vector = hn::Vec<Tag>;
  static constexpr bool needs_root = true;

  Law(const Exponential & /*unused*/, const Interaction & /*unused*/) {}

  static HWY_INLINE void at(const Coefficients<Tag> &pair, Vector r2, Vector per_r, Vector per_r2,
                            Vector &force, Vector &energy)
  {
    const Tag tag;
    const Vector exponent = exponent_of(tag, pair[Exponential::decay], hn::Mul(r2, per_r));
    const Vector repulsion = hn::Mul(pair[Exponential::repulsion], decay(tag, exponent));
    const Vector per_r6 = hn::Mul(hn::Mul(per_r2, per_r2), per_r2);
    const Vector sixth = pair[Exponential::dispersion];
    const Vector eighth = hn::Mul(pair[Exponential::quadrupole], per_r2);
    energy = hn::MulAdd(hn::Sub(eighth, sixth), per_r6, repulsion);
    force = hn::MulAdd(hn::MulSub(eighth, all(tag, 8.0), hn::Mul(sixth, all(tag, 6.0))), per_r6,
                       hn::Mul(repulsion, exponent));
  }
};

template <class Tag> class Law<Tag, NineSix> {
 public:
  using Vector = hn::Vec<Tag>;

  static HWY_INLINE void at(const Coefficients<Tag> &pair, Vector /*r2*/, Vector per_r,
                            Vector per_r2, Vector &force, Vector &energy)
  {
    const Vector per_r3 = hn::Mul(per_r2, per_r), per_r6 = hn::Mul(per_r3, per_r3);
    const Vector repulsion = hn::Mul(pair[NineSix::repulsion], per_r3);
    const Vector net = hn::Sub(repulsion, pair[NineSix::dispersion]);
    energy = hn::Mul(net, per_r6);
    force = hn::Mul(hn::MulAdd(net, all(Tag(), 2.0), repulsion), hn::Mul(per_r6, all(Tag(), 3.0)));
  }
};

template <class Tag> class Law<Tag, Expanded> {
 public:
  using Vector = hn::Vec<Tag>;

  static HWY_INLINE void at(const Coefficients<Tag> &pair, Vector r2, Vector /*per_r*/,
                            Vector /*per_r2*/, Vector &force, Vector &energy)
  {
    // In single precision per_r is a little low on average, which the shift would magnify.
    const Vector r = hn::Sqrt(r2);
    const Vector per_gap = hn::Div(all(Tag(), 1.0), hn::Sub(r, pair[Expanded::shift]));
    Law<Tag, LennardJones>::at(pair, r2, per_gap, hn::Mul(per_gap, per_gap), force, energy);
    force = hn::Mul(force, hn::Mul(r, per_gap));
  }
};

template <class Tag> class Law<Tag, Thole> {
 public:
  using Vector = hn::Vec<Tag>;

  static HWY_INLINE void at(const Coefficients<Tag> &pair, Vector r2, Vector per_r,
                            Vector /*per_r2*/, Vector &force, Vector &energy)
  {
    const Tag tag;
    const Vector x = exponent_of(tag, pair[Thole::decay], hn::Mul(r2, per_r));
    const Vector damped = hn::Mul(hn::Mul(pair[Thole::strength], per_r), decay(tag, x));
    const Vector factor = hn::MulSub(x, all(tag, -0.5), all(tag, 1.0));
    energy = hn::Mul(damped, factor);
    force = hn::Mul(damped, hn::MulSub(factor, x, all(tag, 1.0)));
  }
};

template <class Tag> class Law<Tag, Faded> {
 public:
  using Vector = hn::Vec<Tag>;

  /// Multiplies the energy by the factor.
  static HWY_INLINE void apply(const Coefficients<Tag> &pair, Vector r, Vector &force,
                               Vector &energy)
  {
    const Tag tag;
    const Vector one = all(tag, 1.0), rise = pair[Faded::rise_rate], fall = pair[Faded::fall_rate];
    const Vector up = hn::Clamp(hn::Mul(hn::Sub(r, pair[Faded::rise_start]), rise), hn::Zero(tag),
                                one),
                 down = hn::Max(hn::Mul(hn::Sub(r, pair[Faded::fall_start]), fall), hn::Zero(tag));
    const Vector risen = hn::Sub(one, Switch<Tag>::value(up)), left = Switch<Tag>::value(down);
    const Vector loss = hn::MulSub(hn::Mul(Switch<Tag>::slope(down), fall), risen,
                                   hn::Mul(hn::Mul(Switch<Tag>::slope(up), rise), left));
    const Vector factor = hn::Mul(risen, left);
    force = hn::MulAdd(force, factor, hn::Mul(hn::Mul(energy, hn::Mul(r, all(tag, 6.0))), loss));
    energy = hn::Mul(energy, factor);
  }
};

template <class Tag> class Law<Tag, FadedLennardJones> {
 public:
  using Vector = hn::Vec<Tag>;
  static constexpr bool needs_root = true;

  Law(const FadedLennardJones & /*unused*/, const Interaction & /*unused*/) {}

  static HWY_INLINE void at(const Coefficients<Tag> &pair, Vector r2, Vector per_r, Vector per_r2,
                            Vector &force, Vector &energy)
  {
    const Vector per_r6 = hn::Mul(hn::Mul(per_r2, per_r2), per_r2);
    const Vector repulsion = hn::Mul(pair[FadedLennardJones::repulsion], per_r6);
    const Vector net = hn::Sub(repulsion, pair[FadedLennardJones::dispersion]);
    energy = hn::Mul(net, per_r6);
    force = hn::Mul(hn::Add(net, repulsion), hn::Mul(per_r6, all(Tag(), 6.0)));
    Law<Tag, Faded>::apply(pair, hn::Mul(r2, per_r), force, energy);
  }
};

template <class Tag> class Law<Tag, FadedMorse> {
 public:
  using Vector = hn::Vec<Tag>;

  static HWY_INLINE void at(const Coefficients<Tag> &pair, Vector r2, Vector per_r,
                            Vector /*per_r2*/, Vector &force, Vector &energy)
  {
    const Tag tag;
    const Vector r = hn::Mul(r2, per_r), rate = pair[FadedMorse::decay];
    const Vector x = decay(tag, exponent_of(tag, rate, hn::Sub(r, pair[FadedMorse::length])));
    const Vector size = hn::Mul(pair[FadedMorse::depth], x);
    energy = hn::Mul(size, hn::Sub(x, all(tag, 2.0)));
    force = hn::Mul(hn::MulAdd(size, x, energy), hn::Mul(rate, r));
    Law<Tag, Faded>::apply(pair, r, force, energy);
  }
};

/// The laws that share a kernel need only their at().
template <class Tag> class Law<Tag, SharedForm> {
 public:
  using Vector = hn::Vec<Tag>;
  static constexpr bool needs_root = true;

  Law(const SharedForm &form, const Interaction & /*unused*/) : index_(form.index()) {}

  template <std::size_t Index = 0>
  HWY_INLINE void at(const Coefficients<Tag> &pair, Vector r2, Vector per_r, Vector per_r2,
                     Vector &force, Vector &energy) const
  {
    if constexpr (Index + 1 < std::variant_size_v<SharedForm>)
      if (index_ != Index) return at<Index + 1>(pair, r2, per_r, per_r2, force, energy);
    Law<Tag, std::variant_alternative_t<Index, SharedForm>>::at(pair, r2, per_r, per_r2, force,
                                                                energy);
  }

 private:
  std::size_t index_;
};

/// Calls Use::with(form, arguments...) for the form of a van der Waals interaction.
template <class Tag, class Use, class... Arguments>
auto with_van_der_waals(const Interaction &interaction, const Arguments &...arguments)
{
  return std::visit(
      [&](const auto &shape) HWY_ATTR {
        return Use::with(VanDerWaalsForm<Tag, std::decay_t<decltype(shape)>>(shape, interaction),
                         arguments...);
      },
      interaction.form.value());
}

}    // namespace se1p::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif

// SPDX-License-Identifier: GPL-2.0-or-later

// The form, as in pair_forms-inl.h, of all forces that are tabulated. Highway compiles this once
// for each instruction set.

#if defined(SE1P_TABLE_FORM_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef SE1P_TABLE_FORM_INL_H
#undef SE1P_TABLE_FORM_INL_H
#else
#define SE1P_TABLE_FORM_INL_H
#endif

#include "core/math/four_values-inl.h"
#include "core/pairs/pair_forms-inl.h"

HWY_BEFORE_NAMESPACE();
namespace se1p::HWY_NAMESPACE {

template <class Tag> class TableForm {
 public:
  using Real = hn::TFromD<Tag>;
  using Vector = hn::Vec<Tag>;

  explicit TableForm(const Interaction &interaction) :
      matrix_(interaction), forces_(matrix_.rows + interaction.force_pieces),
      energies_(matrix_.rows + interaction.energy_pieces), of_charges_(interaction.is_of_charges()),
      is_uniform_(interaction.is_uniform), is_cubic_(interaction.degree == 3),
      of_close_(interaction.skips_close_pairs ? 0 : std::numeric_limits<Real>::quiet_NaN())
  {
  }

  template <bool WithEnergy, std::size_t N>
  HWY_INLINE void evaluate(const Real *own, Vector others, const Vector (&r2)[N],
                           const Vector (&/*bare_r2*/)[N], Vector (&force)[N],
                           Vector (&energy)[N]) const
  {
    // All places are stored before the first is read, so that no load waits for its store.
    HWY_ALIGN std::int32_t places[N][lanes];
    Vector share[N], factor[N];
    const Classes<Tag> partners(of_charges_ ? hn::Zero(Tag()) : others);
    for (std::size_t i = 0; i < N; ++i)
      locate(own + i, others, partners, r2[i], places[i], share[i], factor[i]);
    for (std::size_t i = 0; i < N; ++i) {
      force[i] = hn::Mul(factor[i], polynomial(forces_, places[i], share[i]));
      if constexpr (WithEnergy)
        energy[i] = hn::Mul(factor[i], polynomial(energies_, places[i], share[i]));
    }
  }

 private:
  static constexpr std::size_t lanes = hn::MaxLanes(Tag());
  using Word = hwy::MakeUnsigned<Real>;

  /// Finds the piece of each pair, the share of its interval, and the factor on its terms. A lane
  /// with no pair gets the first piece, which is zero.
  HWY_INLINE void locate(const Real *own, Vector others, const Classes<Tag> &partners, Vector r2,
                         std::int32_t *places, Vector &share, Vector &factor) const
  {
    const Tag tag;
    Word own_class = 0;
    if (!of_charges_) hwy::CopyBytes<sizeof(Real)>(own, &own_class);
    const Coefficients<Tag> pair(matrix_, matrix_.is_small, own_class, partners);
    const Vector start = pair[Interaction::start2], density = pair[Interaction::density];

    Vector piece = pair[Interaction::first_piece], position;
    if (is_uniform_) {
      position = hn::Mul(hn::Sub(r2, start), density);
    } else {
      position = hn::Mul(significand(r2), density);
      piece = hn::MulAdd(octave_less_one(r2), density, piece);
    }
    const Vector whole = hn::Floor(position);
    piece = hn::Add(hn::Add(piece, whole),
                    hn::IfThenZeroElse(hn::Lt(r2, pair[Interaction::break2]), all(tag, 1.0)));

    const auto close = hn::Lt(r2, start);
    const auto held = hn::AndNot(close, hn::Lt(r2, pair.in_row(Interaction::cutoff2)));
    share = hn::IfThenElseZero(held, hn::Sub(position, whole));
    factor = hn::IfThenElse(close, hn::Set(tag, of_close_),
                            of_charges_ ? hn::Mul(others, hn::Set(tag, *own)) : all(tag, 1.0));

    const hn::Rebind<std::int32_t, Tag> integers;
    const Vector place = hn::IfThenElseZero(held, hn::Mul(piece, all(tag, is_cubic_ ? 4.0 : 8.0)));
    if constexpr (sizeof(Real) == sizeof(float))
      hn::StoreU(hn::ConvertTo(integers, place), integers, places);
    else
      hn::StoreU(hn::DemoteTo(integers, place), integers, places);
  }

  static constexpr int fraction_bits = std::numeric_limits<Real>::digits - 1;

  /// From one up to two.
  static HWY_INLINE Vector significand(Vector x)
  {
    const hn::RebindToUnsigned<Tag> words;
    const Vector fraction = hn::BitCast(Tag(), hn::Set(words, (Word{1} << fraction_bits) - 1));
    return hn::Or(hn::And(x, fraction), all(Tag(), 1.0));
  }

  static HWY_INLINE Vector octave_less_one(Vector x)
  {
    // The exponent's bits become the last ones of a number whose last bit counts one.
    const hn::RebindToUnsigned<Tag> words;
    constexpr double carrier = Word{1} << fraction_bits;
    const Vector bits = hn::BitCast(Tag(), hn::ShiftRight<fraction_bits>(hn::BitCast(words, x)));
    return hn::Sub(hn::Or(bits, all(Tag(), carrier)),
                   all(Tag(), carrier + std::numeric_limits<Real>::max_exponent));
  }

  HWY_INLINE Vector polynomial(const Real *pieces, const std::int32_t *places, Vector u) const
  {
    Vector sum = hn::Zero(Tag());
    for (int first = is_cubic_ ? 0 : 4; first >= 0; first -= 4) {
      Vector c[4];
      load_four(Tag(), pieces + first, places, c);
      for (int n = 3; n >= 0; --n) sum = hn::MulAdd(sum, u, c[n]);
    }
    return sum;
  }

  ClassMatrix<Tag> matrix_;
  const Real *forces_, *energies_;
  bool of_charges_, is_uniform_, is_cubic_;
  Real of_close_;
};

}    // namespace se1p::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif

// SPDX-License-Identifier: GPL-2.0-or-later

// Highway compiles this file once for each instruction set.

#include "core/pairs/pair_kernels.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/pairs/pair_kernels.cpp"
#include <hwy/foreach_target.h>
// The rest of Highway must come after that.
#include "core/math/lane_tools-inl.h"
#include "core/pairs/cluster_lanes-inl.h"
#include "core/pairs/pair_forms-inl.h"
#include "core/pairs/table_form-inl.h"

HWY_BEFORE_NAMESPACE();
namespace se1p::HWY_NAMESPACE {
namespace {

/// The offsets of the four sites of a cluster from the partners in the lanes.
template <class Tag, class Real = hn::TFromD<Tag>> class Offsets {
 public:
  explicit HWY_INLINE Offsets(const Real *own) : own_(own) {}

  /// A coordinate of the partners, from its stored form.
  static HWY_INLINE hn::Vec<Tag> decoded(int /*axis*/, hn::Vec<Tag> stored) { return stored; }
  HWY_INLINE hn::Vec<Tag> from(int axis, std::size_t site, hn::Vec<Tag> others) const
  {
    return hn::Sub(hn::Set(Tag(), own_[axis * cluster_sites + site]), others);
  }

 private:
  const Real *own_;
};

/// Fixed-point coordinates become floating-point ones from the cluster's first site.
template <class Tag> class Offsets<Tag, float> {
 public:
  explicit HWY_INLINE Offsets(const float *own)
  {
    std::uint32_t steps[3][cluster_sites];
    hwy::CopyBytes<sizeof steps>(own, steps);
    for (int axis = 0; axis < 3; ++axis) {
      origin_[axis] = static_cast<std::int32_t>(steps[axis][0]);
      for (std::size_t i = 0; i < cluster_sites; ++i)
        own_[axis][i] =
            step * static_cast<float>(static_cast<std::int32_t>(steps[axis][i] - steps[axis][0]));
    }
  }

  HWY_INLINE hn::Vec<Tag> decoded(int axis, hn::Vec<Tag> stored) const
  {
    const Tag tag;
    const hn::RebindToSigned<Tag> whole;
    const auto steps = hn::Sub(hn::BitCast(whole, stored), hn::Set(whole, origin_[axis]));
    return unfused(hn::Mul(hn::ConvertTo(tag, steps), hn::Set(tag, step)));
  }
  HWY_INLINE hn::Vec<Tag> from(int axis, std::size_t site, hn::Vec<Tag> others) const
  {
    return hn::Sub(hn::Set(Tag(), own_[axis][site]), others);
  }

 private:
  static constexpr float step = 1.0 / fixed_point_steps;

  std::int32_t origin_[3];
  float own_[3][cluster_sites];
};

/// The lanes of a quad's mask, from the row's site `first` on.
template <class Tag> HWY_INLINE hn::Mask<Tag> lanes_of(Tag tag, unsigned bits, std::size_t first)
{
  bits >>= first % group_sites;
  const std::uint8_t bytes[8] = {static_cast<std::uint8_t>(bits),
                                 static_cast<std::uint8_t>(bits >> 8U)};
  return hn::LoadMaskBits(tag, bytes);
}

/// Sums one row. Each of its four sites meets as many partners at a time as there are lanes.
template <class Tag, Tally Sums, class Shape>
HWY_INLINE void sum_row(const Shape &form, const Pass<hn::TFromD<Tag>> &pass,
                        const ClusterList::Row &row)
{
  using Real = hn::TFromD<Tag>;
  using Vector = hn::Vec<Tag>;
  constexpr std::size_t blocks = blocks_for(Sums);
  constexpr std::size_t quantities = Sums == Tally::potentials ? 1
      : Sums == Tally::forces                                  ? 3
      : Sums == Tally::energies                                ? 4
                                                               : 10;
  [[maybe_unused]] constexpr int first_axis[6] = {0, 1, 2, 0, 0, 1},
                                 second_axis[6] = {0, 1, 2, 1, 2, 2};
  const Tag tag;

  const Real *sites = pass.sites, *own = sites + row.cluster * block_size;
  Real *sums = pass.sums;
  const Offsets<Tag> offsets(own);
  const std::uint32_t *partners = &pass.list->partners[row.first_partner];
  const ClusterList::QuadMask *masks = pass.list->masks.data() + row.first_mask;
  const std::size_t quads = row.quads[pass.last_shells[row.cluster]], masked = row.masked_quads;

  Vector of_own[cluster_sites][quantities];
  for (auto &site : of_own)
    for (Vector &sum : site) sum = hn::Zero(tag);

  const auto lanes_at = [partners](std::size_t first) HWY_ATTR {
    return Lanes<Tag>(partners + first / group_sites * group_clusters, first % group_sites);
  };
  // The partners are loaded one round ahead, which shortens the chain that each round waits for.
  Vector next[4];
  const auto load_next = [&](std::size_t first) HWY_ATTR {
    lanes_at(first).load(sites, next);
    for (int axis = 0; axis < 3; ++axis) next[axis] = offsets.decoded(axis, next[axis]);
  };
  load_next(0);

  const std::size_t end = quads * group_sites;
  for (std::size_t first = 0; first < end; first += Lanes<Tag>::count) {
    const std::size_t quad = first / group_sites;
    const Lanes<Tag> lanes = lanes_at(first);
    const Vector others[4] = {next[0], next[1], next[2], next[3]};
    Vector d[cluster_sites][3], r2[cluster_sites];
    for (std::size_t i = 0; i < cluster_sites; ++i) {
      for (int axis = 0; axis < 3; ++axis) d[i][axis] = offsets.from(axis, i, others[axis]);
      r2[i] = hn::MulAdd(d[i][0], d[i][0], hn::MulAdd(d[i][1], d[i][1], hn::Mul(d[i][2], d[i][2])));
    }
    Vector bare_r2[cluster_sites] = {r2[0], r2[1], r2[2], r2[3]};
    if (HWY_UNLIKELY(quad < masked))
      for (std::size_t i = 0; i < cluster_sites; ++i) {
        constexpr double beyond = square(Interaction::longest_cutoff), endless = 1.0e36;
        r2[i] =
            hn::IfThenElse(lanes_of(tag, masks[quad].summed[i], first), r2[i], all(tag, beyond));
        bare_r2[i] =
            hn::IfThenElse(lanes_of(tag, masks[quad].bare[i], first), r2[i], all(tag, endless));
      }

    if constexpr (Sums == Tally::potentials) {
      Vector unit[cluster_sites], of_others = hn::Zero(tag);
      form.potential(r2, bare_r2, unit);
      load_next(std::min(first + Lanes<Tag>::count, end - Lanes<Tag>::count));
      for (std::size_t i = 0; i < cluster_sites; ++i) {
        of_own[i][0] = hn::MulAdd(unit[i], others[3], of_own[i][0]);
        of_others = hn::MulAdd(unit[i], hn::Set(tag, own[3 * cluster_sites + i]), of_others);
      }
      lanes.add_first(sums, of_others);
    } else {
      Vector force[cluster_sites], energy[cluster_sites], of_others[4 * blocks];
      form.template evaluate<Sums != Tally::forces>(own + 3 * cluster_sites, others[3], r2, bare_r2,
                                                    force, energy);
      load_next(std::min(first + Lanes<Tag>::count, end - Lanes<Tag>::count));
      for (Vector &sum : of_others) sum = hn::Zero(tag);
#pragma GCC unroll 4
      for (std::size_t i = 0; i < cluster_sites; ++i) {
        for (int axis = 0; axis < 3; ++axis) {
          of_own[i][axis] = hn::MulAdd(force[i], d[i][axis], of_own[i][axis]);
          of_others[axis] = hn::NegMulAdd(force[i], d[i][axis], of_others[axis]);
        }
        for (std::size_t n = 3; n < quantities; ++n) {
          const Vector term = n == 3
              ? energy[i]
              : hn::Mul(hn::Mul(force[i], d[i][first_axis[n - 4]]), d[i][second_axis[n - 4]]);
          of_own[i][n] = hn::Add(of_own[i][n], term);
          of_others[n] = hn::Add(of_others[n], term);
        }
      }
      for (std::size_t block = 0; block < blocks; ++block)
        lanes.template add<blocks>(sums + block * block_size, of_others + 4 * block);
    }
  }

#pragma GCC unroll 10
  for (std::size_t n = 0; n < quantities; ++n) {
    Real totals[cluster_sites];
    sum_four(tag, {of_own[0][n], of_own[1][n], of_own[2][n], of_own[3][n]}, totals);
    Real *place = sums + row.cluster * blocks * block_size + n * cluster_sites;
    for (std::size_t i = 0; i < cluster_sites; ++i) place[i] += totals[i];
  }
}

template <class Tag> struct SumRows {
  template <Tally Sums, class Shape>
  static HWY_NOINLINE void run(const Shape &shared_form, const Pass<hn::TFromD<Tag>> &pass)
  {
    const Shape form = shared_form;    // which no store to the sums can change
    for (const ClusterList::Row &row : pass.list->rows) sum_row<Tag, Sums>(form, pass, row);
  }

  template <class Shape> static void with(const Shape &form, const Pass<hn::TFromD<Tag>> &pass)
  {
    switch (pass.tally) {
      case Tally::forces: return run<Tally::forces>(form, pass);
      case Tally::energies: return run<Tally::energies>(form, pass);
      case Tally::virials: return run<Tally::virials>(form, pass);
      case Tally::potentials:
        if constexpr (std::is_same_v<Shape, CoulombForm<Tag>>) run<Tally::potentials>(form, pass);
    }
  }
};

template <class Real> void sum_list(const Pass<Real> &pass)
{
  using Tag = hn::CappedTag<Real, group_sites>;
  if (pass.interaction->is_coulomb())
    SumRows<Tag>::with(CoulombForm<Tag>(*pass.interaction), pass);
  else if (pass.interaction->tabulated)
    SumRows<Tag>::with(TableForm<Tag>(*pass.interaction), pass);
  else
    with_van_der_waals<Tag, SumRows<Tag>>(*pass.interaction, pass);
}

struct OnePair {
  using Tag = hn::CappedTag<double, 1>;

  template <class Shape>
  static PairTerms with(const Shape &form, std::int64_t first, std::int64_t second, double r2)
  {
    double own = 0.0;
    hwy::CopyBytes<sizeof own>(&first, &own);
    hn::Vec<Tag> squares[1] = {hn::Set(Tag(), r2)}, force[1], energy[1];
    form.template evaluate<true>(&own,
                                 hn::BitCast(Tag(), hn::Set(hn::RebindToSigned<Tag>(), second)),
                                 squares, squares, force, energy);
    return {hn::GetLane(energy[0]), hn::GetLane(force[0])};
  }
};

}    // namespace

void sum_singles_for_target(const Pass<float> &pass) { sum_list(pass); }

void sum_doubles_for_target(const Pass<double> &pass) { sum_list(pass); }

PairTerms one_pair_for_target(const Interaction &interaction, int first, int second, double r2)
{
  return with_van_der_waals<OnePair::Tag, OnePair>(interaction, first, second, r2);
}

}    // namespace se1p::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace se1p {

HWY_EXPORT(sum_singles_for_target);
HWY_EXPORT(sum_doubles_for_target);
HWY_EXPORT(one_pair_for_target);

void sum_pairs(const Pass<float> &pass) { HWY_DYNAMIC_DISPATCH(sum_singles_for_target)(pass); }

void sum_pairs(const Pass<double> &pass) { HWY_DYNAMIC_DISPATCH(sum_doubles_for_target)(pass); }

PairTerms one_pair(const Interaction &interaction, int first, int second, double r2)
{
  return HWY_DYNAMIC_DISPATCH(one_pair_for_target)(interaction, first, second, r2);
}

}    // namespace se1p
#endif

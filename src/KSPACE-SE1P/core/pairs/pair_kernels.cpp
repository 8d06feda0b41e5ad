// SPDX-License-Identifier: GPL-2.0-or-later

// Highway compiles this file once for each instruction set.

#include "core/pairs/pair_kernels.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/pairs/pair_kernels.cpp"
#include <hwy/foreach_target.h>
// The rest of Highway must come after that.
#include "core/math/four_values-inl.h"
#include "core/math/lane_tools-inl.h"
#include "core/pairs/pair_forms-inl.h"
#include "core/pairs/table_form-inl.h"

HWY_BEFORE_NAMESPACE();
namespace se1p::HWY_NAMESPACE {
namespace {

/// In units of length: from a cluster's first site to a place that is beyond the cutoff of all.
constexpr int far_away = 32;

/// The offsets of the partners in the lanes from the four sites of a cluster.
template <class Tag, class Real = hn::TFromD<Tag>> class Offsets {
 public:
  explicit HWY_INLINE Offsets(const Real *own) : own_(own) {}

  static HWY_INLINE void move_away(Real &coordinate) { coordinate += far_away; }
  /// A coordinate of the partners, from its stored form.
  static HWY_INLINE hn::Vec<Tag> decoded(int /*axis*/, hn::Vec<Tag> stored) { return stored; }
  HWY_INLINE hn::Vec<Tag> from(int axis, std::size_t site, hn::Vec<Tag> others) const
  {
    return hn::Sub(others, hn::Set(Tag(), own_[site * block_size + axis]));
  }

 private:
  const Real *own_;
};

/// Fixed-point coordinates become floating-point ones from the cluster's first site.
template <class Tag> class Offsets<Tag, float> {
 public:
  explicit HWY_INLINE Offsets(const float *own)
  {
    std::uint32_t steps[cluster_sites][block_size];
    hwy::CopyBytes<sizeof steps>(own, steps);
    hwy::CopyBytes<sizeof origin_>(own, origin_);
    for (std::size_t i = 0; i < cluster_sites; ++i)
#pragma omp simd
      for (std::size_t axis = 0; axis < block_size; ++axis)
        own_[i][axis] =
            step * static_cast<float>(static_cast<std::int32_t>(steps[i][axis] - steps[0][axis]));
  }

  static HWY_INLINE void move_away(float &coordinate)
  {
    std::uint32_t steps = 0;
    hwy::CopyBytes<sizeof steps>(&coordinate, &steps);
    steps += static_cast<std::uint32_t>(far_away * fixed_point_steps);
    hwy::CopyBytes<sizeof steps>(&steps, &coordinate);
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
    return site == 0 ? others : hn::Sub(others, hn::Set(Tag(), own_[site][axis]));
  }

 private:
  static constexpr float step = 1.0 / fixed_point_steps;

  std::int32_t origin_[3];
  float own_[cluster_sites][block_size];
};

/// Sums one row. Each of its four sites meets as many partners at a time as there are lanes.
template <class Tag, Tally Sums, class Shape>
HWY_INLINE void sum_row(const Shape &form, const Pass<hn::TFromD<Tag>> &pass,
                        const ClusterList::Row &row)
{
  using Real = hn::TFromD<Tag>;
  using Vector = hn::Vec<Tag>;
  constexpr std::size_t blocks = blocks_for(Sums), lanes = hn::MaxLanes(Tag());
  constexpr std::size_t quantities = Sums == Tally::potentials ? 1
      : Sums == Tally::forces                                  ? 3
      : Sums == Tally::energies                                ? 4
                                                               : 10;
  [[maybe_unused]] constexpr int first_axis[6] = {0, 1, 2, 0, 0, 1},
                                 second_axis[6] = {0, 1, 2, 1, 2, 2};
  const Tag tag;

  const std::size_t own_place = row.cluster * cluster_sites * block_size;
  Real *sites = pass.sites, *sums = pass.sums, *blank = sites + pass.list->blank();
  const Offsets<Tag> offsets(sites + own_place);
  Real own[cluster_sites];    // the charges or the classes
  for (std::size_t i = 0; i < cluster_sites; ++i) own[i] = sites[own_place + i * block_size + 3];
  hwy::CopyBytes<block_size * sizeof(Real)>(sites + own_place, blank);
  offsets.move_away(blank[0]);

  const std::uint32_t *partners = &pass.list->partners[row.first_partner];
  const ClusterList::Masks *masks = pass.list->masks.data() + row.first_mask;
  const std::size_t end = row.ends[pass.last_shells[row.cluster]], masked = row.masked;
  if (end == 0) return;
  const std::size_t last = (end - 1) / lanes * lanes;

  Vector of_own[cluster_sites][quantities];
  for (auto &site : of_own)
    for (Vector &sum : site) sum = hn::Zero(tag);

  // The partners are loaded one round ahead, which shortens the chain that each round waits for.
  Vector next[4];
  const auto load_next = [&](std::size_t first) HWY_ATTR {
    load_four(tag, sites, partners + first, next);
    for (int axis = 0; axis < 3; ++axis) next[axis] = offsets.decoded(axis, next[axis]);
  };
  load_next(0);

  for (std::size_t first = 0; first < end; first += lanes) {
    const Vector others[4] = {next[0], next[1], next[2], next[3]};
    Vector d[cluster_sites][3], r2[cluster_sites];
    for (std::size_t i = 0; i < cluster_sites; ++i) {
      for (int axis = 0; axis < 3; ++axis) d[i][axis] = offsets.from(axis, i, others[axis]);
      r2[i] = hn::MulAdd(d[i][0], d[i][0], hn::MulAdd(d[i][1], d[i][1], hn::Mul(d[i][2], d[i][2])));
    }
    Vector bare_r2[cluster_sites] = {r2[0], r2[1], r2[2], r2[3]};
    if (HWY_UNLIKELY(first < masked))
      for (std::size_t i = 0; i < cluster_sites; ++i) {
        constexpr double beyond = square(Interaction::longest_cutoff), endless = 1.0e36;
        const ClusterList::Masks &mask = masks[first / ClusterList::batch];
        const std::size_t lane = first % ClusterList::batch;
        r2[i] = hn::IfThenElse(lanes_of(tag, mask.summed[i] >> lane), r2[i], all(tag, beyond));
        bare_r2[i] = hn::IfThenElse(lanes_of(tag, mask.bare[i] >> lane), r2[i], all(tag, endless));
      }

    Vector of_others[quantities];
    for (Vector &sum : of_others) sum = hn::Zero(tag);
    if constexpr (Sums == Tally::potentials) {
      Vector unit[cluster_sites];
      form.potential(r2, bare_r2, unit);
      load_next(std::min(first + lanes, last));
      for (std::size_t i = 0; i < cluster_sites; ++i) {
        of_own[i][0] = hn::MulAdd(unit[i], others[3], of_own[i][0]);
        of_others[0] = hn::MulAdd(unit[i], hn::Set(tag, own[i]), of_others[0]);
      }
    } else {
      Vector force[cluster_sites], energy[cluster_sites];
      form.template evaluate<Sums != Tally::forces>(own, others[3], r2, bare_r2, force, energy);
      load_next(std::min(first + lanes, last));
#pragma GCC unroll 4
      for (std::size_t i = 0; i < cluster_sites; ++i) {
        for (int axis = 0; axis < 3; ++axis) {
          of_own[i][axis] = hn::NegMulAdd(force[i], d[i][axis], of_own[i][axis]);
          of_others[axis] = hn::MulAdd(force[i], d[i][axis], of_others[axis]);
        }
        for (std::size_t n = 3; n < quantities; ++n) {
          const Vector term = n == 3
              ? energy[i]
              : hn::Mul(hn::Mul(force[i], d[i][first_axis[n - 4]]), d[i][second_axis[n - 4]]);
          of_own[i][n] = hn::Add(of_own[i][n], term);
          of_others[n] = hn::Add(of_others[n], term);
        }
      }
    }
    add_four<HWY_MIN(quantities, block_size), blocks>(tag, of_others, partners + first, sums);
    if constexpr (Sums == Tally::virials) {
      add_four<4, blocks>(tag, of_others + 4, partners + first, sums + 4);
      add_four<2, blocks>(tag, of_others + 8, partners + first, sums + 8);
    }
  }

#pragma GCC unroll 4
  for (std::size_t i = 0; i < cluster_sites; ++i)
#pragma GCC unroll 3
    for (std::size_t first = 0; first < quantities; first += block_size) {
      Vector terms[block_size];
      for (std::size_t n = 0; n < block_size; ++n)
        terms[n] = of_own[i][std::min(first + n, quantities - 1)];
      Real totals[block_size], *place = sums + blocks * (own_place + i * block_size) + first;
      sum_four(tag, terms, totals);
#pragma omp simd
      for (std::size_t n = 0; n < block_size; ++n) place[n] += totals[n];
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

// SPDX-License-Identifier: GPL-2.0-or-later

// Highway compiles this file once for each instruction set.

#include "core/bonded/bonded_kernel.h"

#include <algorithm>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/bonded/bonded_kernel.cpp"
#include <hwy/foreach_target.h>
// The rest of Highway must come after that.
#include "core/bonded/bonded_laws-inl.h"

HWY_BEFORE_NAMESPACE();
namespace se1p::HWY_NAMESPACE {
namespace {

/// Sums the terms of one law, a block at a time. The shapes, the energies and the forces each have
/// a loop of their own, so that the processor does not wait for the roots. Consecutive terms often
/// have the same atoms, and so take turns in one lane.
template <class Law> class BondedKernel {
 public:
  BondedKernel(const Law &law, const BondedForces &forces, const BondedArrays &arrays) :
      law_(law), forces_(forces), arrays_(arrays)
  {
    for (Doubles &total : totals_) total = all(0.0);
  }

  BondedTotals sum(Range terms, double *target)
  {
    std::size_t next = terms.begin;
    for (; next + block <= terms.end; next += block)
      sum_block(arrays_.list + width * next, block, target);
    if (next < terms.end) {
      int padded[block * width];
      for (std::size_t n = 0; n < block; ++n)
        std::copy_n(arrays_.list + width * std::min(next + n, terms.end - 1), width,
                    padded + width * n);
      sum_block(padded, terms.end - next, target);
    }
    BondedTotals totals{sum_of_lanes(totals_[6]), sum_of_lanes(totals_[7])};
    for (int c = 0; c < 6; ++c) totals.virial[c] = -sum_of_lanes(totals_[c]);
    return totals;
  }

 private:
  using Shape = typename Arithmetic<Law>::Shape;
  static constexpr bool has_charges = std::is_same_v<Law, EndPair>;
  static constexpr std::size_t width = Law::atoms + 1, links = Shape::count,
                               stride = (Law::atoms - 1) / links;
  static constexpr std::size_t block = 64, rounds = block / double_lanes, step = width * rounds;

  HWY_NOINLINE void sum_block(const int *list, std::size_t count, double *target)
  {
    Shape shapes[rounds];
    const double *positions = arrays_.positions;
    for (std::size_t n = 0; n < rounds; ++n) {
      Vector3 tail = load_three<step>(positions, list + width * n);
#pragma GCC unroll 3
      for (std::size_t link = 0; link < links; ++link) {
        const Vector3 head = load_three<step>(positions, list + width * n + stride * (link + 1));
        shapes[n].links[link] = head - tail;
        tail = head;
      }
      shapes[n].measure();
    }

    Curve curves[rounds];
    Doubles coulomb[rounds];
    for (std::size_t n = 0; n < rounds; ++n)
      curves[n] = curve_of(shapes[n], list + width * n, coulomb[n]);

    for (std::size_t n = 0; n < rounds; ++n) {
      Vector3 gradients[links];
      shapes[n].differentiate(curves[n].slope, gradients);
      const auto used = [&]() HWY_ATTR {
        return hn::FirstN(doubles, parts_of(count - std::min(n, count), rounds));
      };
      if (HWY_UNLIKELY(count < block))
        for (Vector3 &gradient : gradients) gradient = kept(used(), gradient);
      const int *atoms = list + width * n;
      add_three<step>(gradients[0], atoms, target);
#pragma GCC unroll 2
      for (std::size_t link = 1; link < links; ++link)
        add_three<step>(gradients[link] - gradients[link - 1], atoms + stride * link, target);
      add_three<step>(-gradients[links - 1], atoms + stride * links, target);
      if (arrays_.with_totals)
        tally(hn::IfThenElseZero(used(), shares_of(atoms)), curves[n].value, coulomb[n],
              shapes[n].links, gradients);
    }
  }

  HWY_INLINE Curve curve_of(Shape &shape, const int *atoms, [[maybe_unused]] Doubles &coulomb) const
  {
    TermCoefficients terms{forces_.row(0), {}};
    for (std::size_t lane = 0; lane < double_lanes; ++lane)
      terms.places[lane] = forces_.pitch * atoms[step * lane + Law::atoms];
    if constexpr (has_charges)
      return Arithmetic<Law>::template at<step>(shape, terms, law_, atoms, arrays_, coulomb);
    else
      return Arithmetic<Law>::at(shape, terms);
  }

  HWY_INLINE Doubles shares_of(const int *atoms) const
  {
    if (arrays_.receivers == arrays_.atoms) return all(1.0);
    HWY_ALIGN double shares[double_lanes]{};
    for (std::size_t lane = 0; lane < double_lanes; ++lane)
      for (std::size_t atom = 0; atom <= links; ++atom)
        if (static_cast<std::size_t>(atoms[step * lane + stride * atom]) < arrays_.receivers)
          shares[lane] += 1.0 / (links + 1);
    return hn::Load(doubles, shares);
  }

  HWY_INLINE void tally(Doubles shares, Doubles energy, const Doubles &coulomb,
                        const Vector3 (&vectors)[links], const Vector3 (&gradients)[links])
  {
    totals_[6] = totals_[6] + shares * energy;
    if constexpr (has_charges) totals_[7] = totals_[7] + shares * coulomb;
    for (std::size_t link = 0; link < links; ++link) {
      const Vector3 r = shares * vectors[link], &g = gradients[link];
      const Doubles terms[6]{r.x * g.x, r.y * g.y, r.z * g.z, r.x * g.y, r.x * g.z, r.y * g.z};
      for (int c = 0; c < 6; ++c) totals_[c] = totals_[c] + terms[c];
    }
  }

  Doubles totals_[8];    ///< minus the virial, and the two energies
  const Law law_;
  const BondedForces &forces_;
  const BondedArrays &arrays_;
};

}    // namespace

BondedTotals sum_terms_for_target(const BondedForces &forces, const BondedArrays &arrays,
                                  Range terms, double *target)
{
  return std::visit([&](const auto &law)
                        HWY_ATTR { return BondedKernel(law, forces, arrays).sum(terms, target); },
                    forces.law);
}

}    // namespace se1p::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace se1p {

HWY_EXPORT(sum_terms_for_target);

BondedTotals sum_bonded_terms(const BondedForces &forces, const BondedArrays &arrays, Range terms,
                              double *target)
{
  return HWY_DYNAMIC_DISPATCH(sum_terms_for_target)(forces, arrays, terms, target);
}

}    // namespace se1p
#endif

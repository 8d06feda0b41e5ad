// SPDX-License-Identifier: GPL-2.0-or-later

// Highway compiles this file once for each instruction set.

#include "core/mesh/gridding/kernels.h"

#include <algorithm>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/mesh/gridding/site_kernel.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace se1p::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

/// Has one charge in each lane. The indices are whole numbers in doubles, which hold them exactly.
class Locator {
 public:
  using Tag = hn::CappedTag<double, 8>;
  using Vector = hn::Vec<Tag>;
  static constexpr std::size_t lanes = hn::MaxLanes(Tag());

  Locator(const Lattice &lattice, const Brick &brick, const Tiling &tiling)
  {
    double bins = 1.0, tiles = static_cast<double>(tiling.bins_a_tile());
    for (int n = 2; n >= 0; --n) {
      const auto cells = static_cast<double>(tiling.bin_cells[n]),
                 parts = static_cast<double>(tiling.tile_bins[n]),
                 pitch = static_cast<double>(tiling.pitches[n]);
      axes_[n] = {lattice.origin()[n],
                  lattice.per_spacing()[n],
                  static_cast<double>(brick.start[n]),
                  static_cast<double>(lattice.period_points(n)),
                  1.0 / cells,
                  1.0 / (cells * parts),
                  pitch,
                  tiling.offsets_in_bins ? -pitch * cells : 0.0,
                  bins,
                  tiles - bins * parts};
      bins *= parts;
      tiles *= static_cast<double>(tiling.tiles[n]);
    }
  }

  HWY_INLINE void locate(const Vec3 *positions, Site *sites, std::uint32_t *bins) const
  {
    const Tag tag;
    Vector x[3], offset = hn::Zero(tag), bin = offset;
    hn::LoadInterleaved3(tag, reinterpret_cast<const double *>(positions), x[0], x[1], x[2]);
#pragma GCC unroll 3
    for (int n = 0; n < 3; ++n) {
      const Axis &axis = axes_[n];
      const Vector coordinate = hn::Mul(hn::Sub(x[n], all(axis.origin)), all(axis.per_spacing));
      const Vector whole = hn::Floor(coordinate);
      x[n] = hn::MulSub(hn::Sub(coordinate, whole), all(2.0), all(1.0));
      Vector cell = hn::Sub(whole, all(axis.start));
      if (axis.period > 0.0) cell = wrap(cell, axis.period);
      const Vector middle = hn::Add(cell, all(0.5));
      const Vector part = hn::Floor(hn::Mul(middle, all(axis.per_bin))),
                   tile = hn::Floor(hn::Mul(middle, all(axis.per_tile)));
      offset = hn::MulAdd(cell, all(axis.offset_a_cell),
                          hn::MulAdd(part, all(axis.offset_a_bin), offset));
      bin =
          hn::MulAdd(part, all(axis.number_a_bin), hn::MulAdd(tile, all(axis.number_a_tile), bin));
    }
    // Added to 2^52, a whole number stands in the low bits.
    offset = hn::Xor(hn::Add(offset, all(0x1p52)), all(0x1p52));
    static_assert(sizeof(Site) == 4 * sizeof(double));
    hn::StoreInterleaved4(x[0], x[1], x[2], offset, tag, reinterpret_cast<double *>(sites));
    const hn::Rebind<std::int32_t, Tag> words;
    hn::StoreU(hn::DemoteTo(words, bin), words, reinterpret_cast<std::int32_t *>(bins));
  }

 private:
  static HWY_INLINE Vector all(double value) { return hn::Set(Tag(), value); }

  /// The clamp is for a cell so far along that a double does not hold it exactly.
  static HWY_INLINE Vector wrap(Vector cell, double period)
  {
    const Vector rest = hn::NegMulAdd(
        hn::Floor(hn::Mul(hn::Add(cell, all(0.5)), all(1.0 / period))), all(period), cell);
    return hn::Min(hn::Max(rest, all(0.0)), all(period - 1.0));
  }

  struct Axis {
    double origin, per_spacing, start;
    double period;               ///< in cells, or zero
    double per_bin, per_tile;    ///< of a cell
    /// What each cell, bin and tile before a charge adds to its offset, and to its bin's number.
    double offset_a_cell, offset_a_bin, number_a_bin, number_a_tile;
  };

  std::array<Axis, 3> axes_{};
};

}    // namespace

void locate_sites_for_target(const Lattice &lattice, const Brick &brick, const Tiling &tiling,
                             const Vec3 *positions, std::size_t count, Site *sites,
                             std::uint32_t *bins)
{
  constexpr std::size_t lanes = Locator::lanes;
  const Locator locator(lattice, brick, tiling);
  const std::size_t rest = count % lanes, whole = count - rest;
  for (std::size_t i = 0; i < whole; i += lanes) locator.locate(positions + i, sites + i, bins + i);
  if (rest == 0) return;

  std::array<Vec3, lanes> last_positions{};
  std::array<Site, lanes> last_sites;
  std::array<std::uint32_t, lanes> last_bins;
  std::copy_n(positions + whole, rest, last_positions.begin());
  locator.locate(last_positions.data(), last_sites.data(), last_bins.data());
  std::copy_n(last_sites.begin(), rest, sites + whole);
  std::copy_n(last_bins.begin(), rest, bins + whole);
}

}    // namespace se1p::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace se1p {

HWY_EXPORT(locate_sites_for_target);

void locate_sites(const Lattice &lattice, const Brick &brick, const Tiling &tiling,
                  const Vec3 *positions, std::size_t count, Site *sites, std::uint32_t *bins)
{
  HWY_DYNAMIC_DISPATCH(locate_sites_for_target)
  (lattice, brick, tiling, positions, count, sites, bins);
}

}    // namespace se1p
#endif

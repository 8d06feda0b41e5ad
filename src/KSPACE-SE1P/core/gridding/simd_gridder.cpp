// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/gridding/gridder.h"
#include "core/gridding/simd_kernels.h"
#include "core/gridding/tiles.h"
#include "core/parallel/threads.h"

#include <algorithm>

namespace se1p {
namespace {

class SimdGridder : public Gridder {
 public:
  SimdGridder(const Window &window, int threads) :
      window_(window), threads_(threads), kernels_(select_kernels(window.shape())),
      tiles_(window.shape().support, threads)
  {
  }

  void place(const std::vector<Vec3> &positions, const Lattice &lattice,
             const Brick &brick) override
  {
    brick_ = brick;
    per_spacing_ = lattice.per_spacing();
    tiles_.sort(positions, lattice, brick);
  }

  void spread(const double *strength, double *values) override
  {
    in_parallel(threads_, [&](int part) {
      const Range range = share_of(brick_.values(), part, threads_);
      std::fill_n(values + range.begin, range.size(), 0.0);
    });
    if (threads_ == 1) {    // neighbouring tiles in turn share more of the cache
      kernels_.spread(batch({0, tiles_.charges()}), strength, values);
      return;
    }
    for (int colour = 0; colour < Tiles::colours; ++colour)
      in_parallel(threads_, [&](int part) {
        tiles_.for_share(colour, part, [&](const Range &members) {
          kernels_.spread(batch(members), strength, values);
        });
      });
  }

  void gather(const double *values, Field *fields) override
  {
    gather_chosen(values, nullptr, fields);
  }

  void gather_chosen(const double *values, const char *chosen, Field *fields) override
  {
    in_parallel(threads_, [&](int part) {
      kernels_.gather(batch(share_of(tiles_.charges(), part, threads_)), values, chosen, fields);
    });
  }

  std::size_t memory_bytes() const override { return tiles_.memory_bytes(); }

 private:
  Batch batch(const Range &range) const
  {
    return {&window_,     tiles_.sites(),         tiles_.order() + range.begin,
            range.size(), brick_.offset(1, 0, 0), brick_.offset(0, 1, 0),
            per_spacing_};
  }

  Window window_;
  int threads_;
  SimdKernels kernels_;
  Tiles tiles_;
  Brick brick_;
  Vec3 per_spacing_{};
};

}    // namespace

std::unique_ptr<Gridder> make_simd_gridder(const Window &window, int threads)
{
  return std::make_unique<SimdGridder>(window, threads);
}

}    // namespace se1p

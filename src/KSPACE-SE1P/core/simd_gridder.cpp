// SPDX-License-Identifier: GPL-2.0-or-later

#include "gridder.h"
#include "simd_kernels.h"
#include "tiles.h"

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
    if (threads_ == 1) {
      std::fill_n(values, brick_.values(), 0.0);
      kernels_.spread(batch(everything()), strength, values);
      return;
    }
#pragma omp parallel num_threads(threads_)
    {
#pragma omp for
      for (int part = 0; part < threads_; ++part) {
        const Range range = share_of(brick_.values(), part, threads_);
        std::fill_n(values + range.begin, range.size(), 0.0);
      }
      for (int colour = 0; colour < Tiles::colours; ++colour) {
#pragma omp for
        for (std::size_t tile = 0; tile < tiles_.size(); ++tile)
          if (tiles_.colour(tile) == colour)
            kernels_.spread(batch(tiles_.members(tile)), strength, values);
      }
    }
  }

  void gather(const double *values, Field *fields) override
  {
#pragma omp parallel for num_threads(threads_)
    for (int part = 0; part < threads_; ++part)
      kernels_.gather(batch(share_of(everything().end, part, threads_)), values, fields);
  }

  std::size_t memory_bytes() const override { return tiles_.memory_bytes(); }

 private:
  Range everything() const { return {0, tiles_.members(tiles_.size() - 1).end}; }

  Batch batch(const Range &range) const
  {
    return {&window_,
            tiles_.sites(),
            tiles_.order() + range.begin,
            range.size(),
            brick_.size[1] * brick_.pitch(),
            brick_.pitch(),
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

// SPDX-License-Identifier: GPL-2.0-or-later

#include "kokkos/kokkos_gridder.h"

#include "kokkos/kokkos_kernels.h"

#include <cstdlib>
#include <mutex>

namespace se1p {
namespace {

template <class Data>
using OnHost = Kokkos::View<Data, Kokkos::LayoutRight, Kokkos::HostSpace, Kokkos::MemoryUnmanaged>;

static_assert(sizeof(Field) == 4 * sizeof(double), "Fields are copied as rows of four doubles");

/// Starts Kokkos unless it is running. If this call started it, it is ended when the process exits:
/// Kokkos cannot be started twice, so it must outlive any one simulation.
void ensure_kokkos(int threads)
{
  static std::mutex mutex;
  const std::lock_guard lock(mutex);
  if (Kokkos::is_initialized()) return;
#if KOKKOS_VERSION >= 30700
  Kokkos::initialize(Kokkos::InitializationSettings().set_num_threads(threads));
#else
  Kokkos::initialize(Kokkos::InitArguments(threads));
#endif
  std::atexit([] {
    if (Kokkos::is_initialized()) Kokkos::finalize();
  });
}

template <int Points> class KokkosGridder : public Gridder {
 public:
  explicit KokkosGridder(const Window &window)
  {
    geometry_.support = window.shape().support;
    geometry_.degree = window.degree();
    geometry_.coefficients = kernels::Table("se1p:window", window.degree() + 1, Window::row_length);
    Kokkos::deep_copy(
        geometry_.coefficients,
        OnHost<const double **>(window.coefficients(), window.degree() + 1, Window::row_length));
  }

  void place(const std::vector<Vec3> &positions, const Lattice &lattice,
             const Brick &brick) override
  {
    count_ = positions.size();
    reserve(brick);
    for (std::size_t i = 0; i < count_; ++i) {
      std::array<std::size_t, 3> cells;
      for (int axis = 0; axis < 3; ++axis)
        fractions_[i][axis] = lattice.place(positions[i][axis], axis, brick, cells[axis]);
      offsets_[i] = brick.offset(cells[0], cells[1], cells[2]);
    }
    geometry_.x_pitch = brick.offset(1, 0, 0);
    geometry_.y_pitch = brick.offset(0, 1, 0);
    for (int axis = 0; axis < 3; ++axis) per_spacing_[axis] = lattice.per_spacing()[axis];
    Kokkos::deep_copy(geometry_.fractions,
                      OnHost<const double **>(reinterpret_cast<const double *>(fractions_.data()),
                                              fractions_.size(), 3));
    Kokkos::deep_copy(geometry_.offsets,
                      OnHost<const std::size_t *>(offsets_.data(), offsets_.size()));
  }

  void spread(const double *strength, double *values) override
  {
    if (values_.size() == 0) return;
    Kokkos::deep_copy(Kokkos::subview(strength_, charges()),
                      OnHost<const double *>(strength, count_));
    Kokkos::deep_copy(values_, 0.0);
    scatter_.reset_except(values_);
    Kokkos::parallel_for("se1p:spread", Policy(0, count_),
                         kernels::Spread<Points>{geometry_, strength_, scatter_});
    Kokkos::Experimental::contribute(values_, scatter_);
    Kokkos::deep_copy(OnHost<double *>(values, values_.size()), values_);
  }

  void gather(const double *values, const char * /*chosen*/, Field *fields) override
  {
    if (count_ == 0) return;
    Kokkos::deep_copy(values_, OnHost<const double *>(values, values_.size()));
    Kokkos::parallel_for("se1p:gather", Policy(0, count_),
                         kernels::Gather<Points>{geometry_, values_, fields_, per_spacing_});
    Kokkos::deep_copy(OnHost<double **>(reinterpret_cast<double *>(fields), count_, 4),
                      Kokkos::subview(fields_, charges(), Kokkos::ALL));
  }

  std::size_t memory_bytes() const override
  {
    using Space = Kokkos::DefaultExecutionSpace;
    // A ScatterView has a copy of the brick for each thread on a host, and uses atomics on a
    // device.
    const int threads = Kokkos::SpaceAccessibility<Space, Kokkos::HostSpace>::accessible
        ? Space().concurrency()
        : 1;
    const std::size_t bricks = threads > 1 ? 1 + threads : 1;
    return 2 * bytes_of(fractions_, offsets_) +
        sizeof(double) * (strength_.size() + fields_.size() + bricks * values_.size());
  }

 private:
  using Policy = Kokkos::RangePolicy<Kokkos::IndexType<std::size_t>>;

  std::pair<std::size_t, std::size_t> charges() const { return {0, count_}; }

  void reserve(const Brick &brick)
  {
    if (count_ > offsets_.size() || offsets_.empty()) {
      const std::size_t room = count_ + count_ / 8 + 1;
      fractions_.resize(room);
      offsets_.resize(room);
      geometry_.fractions = kernels::Table("se1p:fractions", room, 3);
      geometry_.offsets = kernels::Offsets("se1p:offsets", room);
      strength_ = kernels::Vector("se1p:strength", room);
      fields_ = kernels::Table("se1p:fields", room, 4);
    }
    if (values_.size() != brick.values()) {
      values_ = kernels::Vector("se1p:brick", brick.values());
      scatter_ = kernels::Scatter(values_);
    }
  }

  std::size_t count_ = 0;
  std::vector<Vec3> fractions_;
  std::vector<std::size_t> offsets_;
  kernels::Geometry geometry_;
  kernels::Vector strength_, values_;
  kernels::Table fields_;
  kernels::Scatter scatter_;
  Kokkos::Array<double, 3> per_spacing_{};
};

}    // namespace

std::unique_ptr<Gridder> make_kokkos_gridder(const Window &window, int threads)
{
  ensure_kokkos(threads);
  const int support = window.shape().support;
  if (support <= 6) return std::make_unique<KokkosGridder<6>>(window);
  if (support <= 10) return std::make_unique<KokkosGridder<10>>(window);
  if (support <= 16) return std::make_unique<KokkosGridder<16>>(window);
  return std::make_unique<KokkosGridder<Window::row_length>>(window);
}

}    // namespace se1p

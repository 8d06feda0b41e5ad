// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/mesh/transform/pencils.h"

#include "core/parallel/threads.h"

#include <algorithm>
#include <functional>
#include <numeric>

namespace se1p {
namespace {

/// A shorter period leaves too little for a call of the vector kernels.
constexpr int least_stretch = 8;

/// The values from one column of a brick to the next when it is sent.
std::size_t sent_pitch(const Brick &brick, int axial_points)
{
  const std::size_t folded = std::min(brick.size[2], axial_points);
  return 3 * folded <= 2 * brick.pitch() ? folded : brick.pitch();
}

}    // namespace

std::size_t folded_values(const Brick &brick, const std::array<int, 3> &points, int ranks)
{
  const Footprint footprint(brick, points);
  const std::size_t pitch = sent_pitch(brick, points[2]);
  return ranks > 1 && (pitch != brick.pitch() || !footprint.in_order())
      ? footprint.columns() * pitch
      : 0;
}

Routes routes_to_columns(const FftDecomposition &decomposition, const std::vector<Brick> &bricks)
{
  Routes routes{std::vector<int>(bricks.size()), {}, decomposition.process_grid().to_columns, {}};
  // The slots are in the order of x. With the senders in that order too, no rank has to relay much
  // more than another, however the caller has numbered them.
  std::iota(routes.senders.begin(), routes.senders.end(), 0);
  const auto middle = [&](int rank) { return 2 * bricks[rank].start[0] + bricks[rank].size[0]; };
  std::stable_sort(routes.senders.begin(), routes.senders.end(),
                   [&](int a, int b) { return middle(a) < middle(b); });

  std::vector<std::size_t> first_columns{0};
  for (int number = 0; number < decomposition.process_grid().slots(); ++number) {
    routes.receivers.push_back(decomposition.rank_of(decomposition.slot(number)));
    first_columns.push_back(decomposition.columns(decomposition.slot(number)).end);
  }
  routes.start = [&bricks, points = decomposition.grid().points, ranks = routes.senders,
                  first_columns](std::size_t sender, std::size_t receiver) {
    const Brick &brick = bricks[ranks[sender]];
    return Footprint(brick, points).before(first_columns[receiver]) * sent_pitch(brick, points[2]);
  };
  return routes;
}

template <class Real>
Pencils<Real>::Pencils(const Communicator &comm, const FftDecomposition &decomposition,
                       const Brick &brick, int threads, const SharedMemory *shared) :
    points_(decomposition.grid().points),
    threads_(threads), brick_(brick), footprint_(brick, points_), shared_(shared),
    private_values_(shared ? 0 : brick.values()),
    brick_values_(shared ? shared->of<Real>(comm.rank()) : private_values_.data())
{
  const std::vector<Brick> bricks = comm.gather_all(std::vector<Brick>{brick});
  const std::optional<FftDecomposition::RankSlot> slot = decomposition.slot_of(comm.rank());
  const Range columns = slot ? decomposition.columns(*slot) : Range{};
  if (!shared) {
    plan_exchange(comm, decomposition, bricks, columns);
    return;
  }
  for (int rank = 0; rank < comm.size(); ++rank) {
    const Footprint footprint(bricks[rank], points_);
    if (footprint.before(columns.begin) < footprint.before(columns.end))
      add_whole_brick(bricks[rank], shared->of<Real>(rank));
  }
}

template <class Real> void Pencils<Real>::add_whole_brick(const Brick &brick, Real *values)
{
  pieces_.push_back({Footprint(brick, points_), static_cast<std::size_t>(brick.size[1]), 0,
                     brick.pitch(), Lattice::wrap(brick.start[2], points_[2]), brick.size[2],
                     values});
}

template <class Real>
void Pencils<Real>::plan_exchange(const Communicator &comm, const FftDecomposition &decomposition,
                                  const std::vector<Brick> &bricks, const Range &columns)
{
  const Routes routes = routes_to_columns(decomposition, bricks);
  folded_.resize(folded_values(brick_, points_, comm.size()));
  exchange_.emplace(comm, CommPlan(routes, comm.rank()),
                    folded_.empty() ? brick_values_ : folded_.data());
  for (const CommPlan::Segment &segment : exchange_->segments()) {
    const Brick &sent = bricks[routes.senders[segment.sender]];
    const Footprint footprint(sent, points_);
    const std::size_t first = footprint.before(columns.begin);
    if (segment.place.store == CommPlan::Place::own) {
      unfolded_ = {first, footprint.before(columns.end)};
      add_whole_brick(brick_, brick_values_);
      continue;
    }
    const std::size_t its_pitch = sent_pitch(sent, points_[2]);
    const auto height = static_cast<int>(std::min<std::size_t>(sent.size[2], its_pitch));
    pieces_.push_back({footprint, 0, first, its_pitch, Lattice::wrap(sent.start[2], points_[2]),
                       height, exchange_->at(segment.place)});
  }
}

template <class Real> template <class Visit> void Pencils<Real>::for_overlap(int axis, Visit visit)
{
  const int points = points_[axis];
  if (brick_.size[axis] <= points) return;
  const std::size_t along = axis == 0 ? brick_.offset(1, 0, 0) : brick_.pitch(),
                    across = axis == 0 ? brick_.pitch() : brick_.offset(1, 0, 0);
  // The overlap along x is folded first and unfolded last, so that along y leaves it out.
  parallel_for(threads_, axis == 0 ? brick_.size[1] : footprint_.x.size, [&](std::size_t line) {
    Real *values = &brick_values_[line * across];
    for (int n = points; n < brick_.size[axis]; ++n)
      visit(values + n % points * along, values + n * along);
  });
}

template <class Real> template <class Visit> void Pencils<Real>::for_folded(Visit visit)
{
  if (folded_.empty()) return;
  const std::size_t length = folded_.size() / footprint_.columns(), row = footprint_.y.size;
  parallel_for(threads_, footprint_.columns() - unfolded_.size(), [&](std::size_t n) {
    const std::size_t column = n < unfolded_.begin ? n : n + unfolded_.size();
    visit(
        &brick_values_[brick_.offset(footprint_.x.place_of_nth(static_cast<int>(column / row)),
                                     footprint_.y.place_of_nth(static_cast<int>(column % row)), 0)],
        &folded_[column * length], length);
  });
}

template <class Real> void Pencils<Real>::collect()
{
  const std::size_t height = brick_.size[2];
  for (const int axis : {0, 1})
    for_overlap(axis, [height](Real *first, const Real *copy) {
      std::transform(first, first + height, copy, first, std::plus<>());
    });
  for_folded([height](const Real *column, Real *folded, std::size_t length) {
    for (std::size_t z = 0; z < length; ++z) {
      Real sum = column[z];
      for (std::size_t image = z + length; image < height; image += length) sum += column[image];
      folded[z] = sum;
    }
  });
  shared_ ? shared_->synchronize() : exchange_->forward();
}

template <class Real> void Pencils<Real>::distribute()
{
  shared_ ? shared_->synchronize() : exchange_->backward();
  const std::size_t height = brick_.size[2];
  for_folded([height](Real *column, const Real *folded, std::size_t length) {
    for (std::size_t z = 0; z < length; ++z)
      for (std::size_t image = z; image < height; image += length) column[image] = folded[z];
  });
  for (const int axis : {1, 0})
    for_overlap(axis,
                [height](const Real *first, Real *copy) { std::copy_n(first, height, copy); });
}

/// Goes over all places where a brick and the lines meet. Calls two(first, second, count, line) for
/// a stretch of both columns of a line, and else one(value in a brick, value in the lines).
template <class Real>
template <class One, class Two>
void Pencils<Real>::for_values(const Range &columns, Complex *lines, std::size_t pitch, One one,
                               Two two) const
{
  const int period = points_[2];
  const auto along = [&](const Piece &piece, const std::array<Real *, 2> &values, Complex *line) {
    const int count = piece.height;
    if (values[0] && values[1] && period >= least_stretch) {
      for (int done = 0, z = piece.first_z; done < count; done += period - z, z = 0)
        two(values[0] + done, values[1] + done, std::min(count - done, period - z), line + z);
      return;
    }
    for (int part = 0; part < 2; ++part)
      for (int i = 0, z = piece.first_z; values[part] && i < count;
           ++i, z = z + 1 == period ? 0 : z + 1)
        one(values[part][i], reinterpret_cast<Real *>(line + z)[part]);
  };

  using Place = std::array<int, 2>;
  const auto find = [this](const Piece &piece, const Place &place) -> Real * {
    const Footprint::Side &x = piece.footprint.x, &y = piece.footprint.y;
    const int row = x.place(place[0]), column = y.place(place[1]);
    if (row >= x.size || column >= y.size) return nullptr;
    if (piece.row_length > 0) return piece.values + (row * piece.row_length + column) * piece.pitch;
    const std::size_t n =
        static_cast<std::size_t>(x.before(place[0])) * y.size + y.before(place[1]);
    return piece.values + (n - piece.first_column) * piece.pitch;
  };
  const auto after = [this](const Place &place) {
    return place[1] + 1 == points_[1] ? Place{place[0] + 1, 0} : Place{place[0], place[1] + 1};
  };
  Place first{static_cast<int>(columns.begin / points_[1]),
              static_cast<int>(columns.begin % points_[1])};
  for (std::size_t c = 0; c < columns.size(); c += 2, lines += pitch) {
    const Place second = after(first);
    for (const Piece &piece : pieces_)
      along(piece, {find(piece, first), c + 1 < columns.size() ? find(piece, second) : nullptr},
            lines);
    first = after(second);
  }
}

template <class Real>
void Pencils<Real>::read(const Range &columns, Complex *lines, std::size_t pitch) const
{
  for_values(
      columns, lines, pitch, [](const Real &value, Real &sum) { sum += value; },
      kernels_.add_columns);
}

template <class Real>
void Pencils<Real>::write(const Range &columns, Complex *lines, std::size_t pitch) const
{
  for_values(
      columns, lines, pitch, [](Real &value, const Real &found) { value = found; },
      kernels_.take_columns);
}

template <class Real> void Pencils<Real>::tally(Traffic &traffic) const
{
  traffic.grid_bytes += brick_.values() * sizeof(Real) + bytes_of(folded_, pieces_);
  if (exchange_) exchange_->tally(traffic);
}

template class Pencils<float>;
template class Pencils<double>;

}    // namespace se1p

// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/mesh/transform/pencils.h"

#include "core/parallel/threads.h"

#include <algorithm>
#include <numeric>

namespace se1p {
namespace {

/// A shorter period leaves too little for a call of the vector kernels.
constexpr int least_stretch = 8;

/// The number of the brick's columns that come before this one of the grid.
std::size_t columns_before(const Brick &brick, std::size_t column, int grid_rows_length)
{
  const std::int64_t x = static_cast<std::int64_t>(column / grid_rows_length) - brick.start[0];
  const std::int64_t y = static_cast<std::int64_t>(column % grid_rows_length) - brick.start[1];
  if (x < 0) return 0;
  if (x >= brick.size[0]) return brick.columns();
  return x * brick.size[1] + std::clamp<std::int64_t>(y, 0, brick.size[1]);
}

/// The values from one column of a brick to the next when it is sent.
std::size_t sent_pitch(const Brick &brick, int axial_points)
{
  const std::size_t folded = std::min(brick.size[2], axial_points);
  return 3 * folded <= 2 * brick.pitch() ? folded : brick.pitch();
}

}    // namespace

std::size_t folded_values(const Brick &brick, int axial_points, int ranks)
{
  const std::size_t pitch = sent_pitch(brick, axial_points);
  return ranks > 1 && pitch != brick.pitch() ? brick.columns() * pitch : 0;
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
    return columns_before(brick, first_columns[receiver], points[1]) * sent_pitch(brick, points[2]);
  };
  return routes;
}

template <class Real>
Pencils<Real>::Pencils(const Communicator &comm, const FftDecomposition &decomposition,
                       const Brick &brick, int threads) :
    points_(decomposition.grid().points),
    threads_(threads), brick_(brick), brick_values_(brick.values())
{
  const std::vector<Brick> bricks = comm.gather_all(std::vector<Brick>{brick});
  const Routes routes = routes_to_columns(decomposition, bricks);
  folded_.resize(folded_values(brick, points_[2], comm.size()));
  exchange_.emplace(comm, CommPlan(routes, comm.rank()),
                    (folded_.empty() ? brick_values_ : folded_).data());

  const std::optional<FftDecomposition::RankSlot> slot = decomposition.slot_of(comm.rank());
  const Range columns = slot ? decomposition.columns(*slot) : Range{};
  for (const CommPlan::Segment &segment : exchange_->segments()) {
    Brick sent = bricks[routes.senders[segment.sender]];
    const std::size_t first = columns_before(sent, columns.begin, points_[1]);
    const int z = Lattice::wrap(sent.start[2], points_[2]);
    if (segment.place.store == CommPlan::Place::own) {
      unfolded_ = {first, columns_before(brick, columns.end, points_[1])};
      pieces_.push_back({brick, first, brick.pitch(), z, &brick_values_[first * brick.pitch()]});
      continue;
    }
    const std::size_t its_pitch = sent_pitch(sent, points_[2]);
    sent.size[2] = static_cast<int>(std::min<std::size_t>(sent.size[2], its_pitch));
    pieces_.push_back({sent, first, its_pitch, z, exchange_->at(segment.place)});
  }
}

template <class Real> template <class Visit> void Pencils<Real>::for_folded(Visit visit)
{
  if (folded_.empty()) return;
  const std::size_t length = folded_.size() / brick_.columns();
  parallel_for(threads_, brick_.columns() - unfolded_.size(), [&](std::size_t n) {
    const std::size_t column = n < unfolded_.begin ? n : n + unfolded_.size();
    visit(&brick_values_[column * brick_.pitch()], &folded_[column * length], length);
  });
}

template <class Real> void Pencils<Real>::collect()
{
  const std::size_t height = brick_.size[2];
  for_folded([height](const Real *column, Real *folded, std::size_t length) {
    for (std::size_t z = 0; z < length; ++z) {
      Real sum = column[z];
      for (std::size_t image = z + length; image < height; image += length) sum += column[image];
      folded[z] = sum;
    }
  });
  exchange_->forward();
}

template <class Real> void Pencils<Real>::distribute()
{
  exchange_->backward();
  const std::size_t height = brick_.size[2];
  for_folded([height](Real *column, const Real *folded, std::size_t length) {
    for (std::size_t z = 0; z < length; ++z)
      for (std::size_t image = z; image < height; image += length) column[image] = folded[z];
  });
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
    const int count = piece.brick.size[2];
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

  using Place = std::array<std::int64_t, 2>;
  const auto find = [](const Piece &piece, const Place &place) -> Real * {
    const Brick &brick = piece.brick;
    const std::int64_t x = place[0] - brick.start[0], y = place[1] - brick.start[1];
    if (x < 0 || x >= brick.size[0] || y < 0 || y >= brick.size[1]) return nullptr;
    return piece.values + (x * brick.size[1] + y - piece.first_column) * piece.pitch;
  };
  const auto after = [this](const Place &place) {
    return place[1] + 1 == points_[1] ? Place{place[0] + 1, 0} : Place{place[0], place[1] + 1};
  };
  Place first{static_cast<std::int64_t>(columns.begin / points_[1]),
              static_cast<std::int64_t>(columns.begin % points_[1])};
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
  traffic.grid_bytes += bytes_of(brick_values_, folded_, pieces_);
  exchange_->tally(traffic);
}

template class Pencils<float>;
template class Pencils<double>;

}    // namespace se1p

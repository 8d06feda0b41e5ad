// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/transform/pencils.h"

#include "core/parallel/threads.h"

#include <algorithm>
#include <numeric>

namespace se1p {
namespace {

/// The number of the brick's columns that come before this one of the grid.
std::size_t columns_before(const Brick &brick, std::size_t column, int grid_rows_length)
{
  const std::int64_t x = static_cast<std::int64_t>(column / grid_rows_length) - brick.start[0];
  const std::int64_t y = static_cast<std::int64_t>(column % grid_rows_length) - brick.start[1];
  if (x < 0) return 0;
  if (x >= brick.size[0]) return brick.columns();
  return x * brick.size[1] + std::clamp<std::int64_t>(y, 0, brick.size[1]);
}

}    // namespace

std::size_t sent_pitch(const Brick &brick, int axial_points)
{
  const std::size_t folded = std::min(brick.size[2], axial_points);
  return 3 * folded <= 2 * brick.pitch() ? folded : brick.pitch();
}

Routes routes_to_columns(const Division &division, const std::vector<Brick> &bricks)
{
  Routes routes{std::vector<int>(bricks.size()), {}, division.split().to_columns, {}};
  // The seats are in the order of x. With the senders in that order too, no rank has to relay much
  // more than another, however the caller has numbered them.
  std::iota(routes.senders.begin(), routes.senders.end(), 0);
  const auto middle = [&](int rank) { return 2 * bricks[rank].start[0] + bricks[rank].size[0]; };
  std::stable_sort(routes.senders.begin(), routes.senders.end(),
                   [&](int a, int b) { return middle(a) < middle(b); });

  std::vector<std::size_t> first_columns{0};
  for (int number = 0; number < division.split().seats(); ++number) {
    routes.receivers.push_back(division.rank_of(division.seat(number)));
    first_columns.push_back(division.columns(division.seat(number)).end);
  }
  routes.start = [&bricks, points = division.grid().points, ranks = routes.senders,
                  first_columns](std::size_t sender, std::size_t receiver) {
    const Brick &brick = bricks[ranks[sender]];
    return columns_before(brick, first_columns[receiver], points[1]) * sent_pitch(brick, points[2]);
  };
  return routes;
}

Pencils::Pencils(const Communicator &comm, const Division &division, const Brick &brick,
                 int threads) :
    points_(division.grid().points),
    threads_(threads), brick_(brick), brick_values_(brick.values())
{
  const std::vector<Brick> bricks = comm.gather_all(std::vector<Brick>{brick});
  const Routes routes = routes_to_columns(division, bricks);
  const std::size_t pitch = sent_pitch(brick, points_[2]);
  const bool folds = comm.size() > 1 && pitch != brick.pitch();
  if (folds) folded_.resize(brick.columns() * pitch);
  exchange_.emplace(comm, Itinerary(routes, comm.rank()), (folds ? folded_ : brick_values_).data());

  const std::optional<Division::Seat> seat = division.seat_of(comm.rank());
  const Range columns = seat ? division.columns(*seat) : Range{};
  for (const Itinerary::Parcel &parcel : exchange_->parcels()) {
    Brick sent = bricks[routes.senders[parcel.sender]];
    const std::size_t first = columns_before(sent, columns.begin, points_[1]);
    const int z = Lattice::wrap(sent.start[2], points_[2]);
    if (parcel.place.store == Itinerary::Place::own) {
      unfolded_ = {first, columns_before(brick, columns.end, points_[1])};
      pieces_.push_back({brick, first, brick.pitch(), z, &brick_values_[first * brick.pitch()]});
      continue;
    }
    const std::size_t its_pitch = sent_pitch(sent, points_[2]);
    sent.size[2] = static_cast<int>(std::min<std::size_t>(sent.size[2], its_pitch));
    pieces_.push_back({sent, first, its_pitch, z, exchange_->at(parcel.place)});
  }
}

template <class Visit> void Pencils::for_folded(Visit visit)
{
  if (folded_.empty()) return;
  const std::size_t length = folded_.size() / brick_.columns();
  parallel_for(threads_, brick_.columns() - unfolded_.size(), [&](std::size_t n) {
    const std::size_t column = n < unfolded_.begin ? n : n + unfolded_.size();
    visit(&brick_values_[column * brick_.pitch()], &folded_[column * length], length);
  });
}

void Pencils::collect()
{
  const std::size_t height = brick_.size[2];
  for_folded([height](const double *column, double *folded, std::size_t length) {
    for (std::size_t z = 0; z < length; ++z) {
      double sum = column[z];
      for (std::size_t image = z + length; image < height; image += length) sum += column[image];
      folded[z] = sum;
    }
  });
  exchange_->forward();
}

void Pencils::distribute()
{
  exchange_->backward();
  const std::size_t height = brick_.size[2];
  for_folded([height](double *column, const double *folded, std::size_t length) {
    for (std::size_t z = 0; z < length; ++z)
      for (std::size_t image = z; image < height; image += length) column[image] = folded[z];
  });
}

/// Calls visit(value in a brick, value in the lines) wherever the two meet.
template <class Visit>
void Pencils::for_values(const Range &columns, Complex *lines, std::size_t pitch, Visit visit) const
{
  const int period = points_[2];
  const auto along = [period, visit](double *values, int count, int z, double *line) {
    if (period < 8) {    // too short for the loops below to get going
      for (int i = 0; i < count; ++i, z = z + 1 == period ? 0 : z + 1)
        visit(values[i], line[2 * std::ptrdiff_t{z}]);
      return;
    }
    for (; count > 0; z = 0) {
      const std::ptrdiff_t stretch = std::min(count, period - z);
      for (std::ptrdiff_t i = 0; i < stretch; ++i) visit(values[i], line[2 * (z + i)]);
      values += stretch;
      count -= static_cast<int>(stretch);
    }
  };

  auto grid_x = static_cast<std::int64_t>(columns.begin / points_[1]);
  auto grid_y = static_cast<std::int64_t>(columns.begin % points_[1]);
  for (std::size_t c = 0; c < columns.size(); ++c) {
    double *line = reinterpret_cast<double *>(lines + c / 2 * pitch) + c % 2;
    for (const Piece &piece : pieces_) {
      const Brick &brick = piece.brick;
      const std::int64_t x = grid_x - brick.start[0], y = grid_y - brick.start[1];
      if (x < 0 || x >= brick.size[0] || y < 0 || y >= brick.size[1]) continue;
      along(piece.values + (x * brick.size[1] + y - piece.first_column) * piece.pitch,
            brick.size[2], piece.first_z, line);
    }
    if (++grid_y == points_[1]) {
      grid_y = 0;
      ++grid_x;
    }
  }
}

void Pencils::read(const Range &columns, Complex *lines, std::size_t pitch) const
{
  for_values(columns, lines, pitch, [](const double &value, double &sum) { sum += value; });
}

void Pencils::write(const Range &columns, Complex *lines, std::size_t pitch) const
{
  for_values(columns, lines, pitch, [](double &value, const double &found) { value = found; });
}

void Pencils::tally(Traffic &traffic) const
{
  traffic.grid_bytes += bytes_of(brick_values_, folded_, pieces_);
  exchange_->tally(traffic);
}

}    // namespace se1p

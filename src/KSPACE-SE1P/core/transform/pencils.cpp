// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/transform/pencils.h"

#include <algorithm>

namespace se1p {
namespace {

/// The brick's own numbers for those of its columns that are in `columns` of the grid.
Range columns_within(const Brick &brick, const Range &columns, int grid_rows_length)
{
  const auto count_before = [&](std::size_t column) -> std::size_t {
    const std::int64_t x = static_cast<std::int64_t>(column / grid_rows_length) - brick.start[0];
    const std::int64_t y = static_cast<std::int64_t>(column % grid_rows_length) - brick.start[1];
    if (x < 0) return 0;
    if (x >= brick.size[0]) return brick.columns();
    return x * brick.size[1] + std::clamp<std::int64_t>(y, 0, brick.size[1]);
  };
  return {count_before(columns.begin), count_before(columns.end)};
}

}    // namespace

Pencils::Pencils(const Communicator &comm, const Grid &grid, const Brick &brick) :
    comm_(comm), points_(grid.points), brick_(brick), brick_values_(brick.values())
{
  const std::vector<Brick> bricks = comm.gather_all(std::vector<Brick>{brick});
  const auto overlap = [&](int brick_rank, int pencil_rank) {
    return columns_within(bricks[brick_rank], share_of(grid.columns(), pencil_rank, comm.size()),
                          points_[1]);
  };

  std::size_t incoming = 0;
  for (int rank = 0; rank < comm.size(); ++rank)
    if (rank != comm.rank()) incoming += overlap(rank, comm.rank()).size() * bricks[rank].pitch();
  received_.resize(incoming);

  double *next = received_.data();
  for (int rank = 0; rank < comm.size(); ++rank) {
    const Range sent = overlap(comm.rank(), rank), held = overlap(rank, comm.rank());
    double *values = brick_values_.data() + sent.begin * brick.pitch();
    if (rank != comm.rank()) {
      exchange_.add_source(rank, values, sent.size() * brick.pitch());
      values = next;
      next += held.size() * bricks[rank].pitch();
      exchange_.add_target(rank, values, next - values);
    }
    if (held.size() > 0) pieces_.push_back({bricks[rank], held.begin, values});
  }
}

/// Calls visit(values, z, count) for each stretch of a brick that lies on the column from z on.
template <class Visit> void Pencils::for_stretches(std::size_t column, Visit visit) const
{
  const auto grid_x = static_cast<std::int64_t>(column / points_[1]);
  const auto grid_y = static_cast<std::int64_t>(column % points_[1]);
  for (const Piece &piece : pieces_) {
    const Brick &brick = piece.brick;
    const std::int64_t x = grid_x - brick.start[0], y = grid_y - brick.start[1];
    if (x < 0 || x >= brick.size[0] || y < 0 || y >= brick.size[1]) continue;
    double *values = piece.values + (x * brick.size[1] + y - piece.first_column) * brick.pitch();
    int z = brick.start[2] == 0 ? 0 : Lattice::wrap(brick.start[2], points_[2]);
    for (int left = brick.size[2]; left > 0; z = 0) {
      const int count = std::min(left, points_[2] - z);
      visit(values, static_cast<std::size_t>(z), static_cast<std::size_t>(count));
      values += count;
      left -= count;
    }
  }
}

void Pencils::read(std::size_t column, double *line) const
{
  for_stretches(column, [line](const double *values, std::size_t z, std::size_t count) {
    for (std::size_t i = 0; i < count; ++i) line[2 * (z + i)] += values[i];
  });
}

void Pencils::write(std::size_t column, const double *line) const
{
  for_stretches(column, [line](double *values, std::size_t z, std::size_t count) {
    for (std::size_t i = 0; i < count; ++i) values[i] = line[2 * (z + i)];
  });
}

void Pencils::tally(Traffic &traffic) const
{
  traffic.grid_bytes += bytes_of(brick_values_, received_, pieces_);
  exchange_.tally(traffic);
}

}    // namespace se1p

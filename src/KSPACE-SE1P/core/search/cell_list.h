// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_CELL_LIST_H
#define SE1P_CELL_LIST_H

#include "core/search/global_totals.h"

#include <cmath>

namespace se1p {

/// A square of a lattice in x and y.
using Cell = std::array<std::int64_t, 2>;

/// The number of the interval of length `side` in which x lies. Their ends are kept off the round
/// numbers on which charges are often placed.
inline std::int64_t interval_of(double x, double side)
{
  constexpr double largest = 1.0e18, offset = 0.3183098861837907;
  return static_cast<std::int64_t>(std::clamp(std::floor(x / side + offset), -largest, largest));
}

/// The positions whose strength is not zero.
Charges sources_among(const std::vector<Vec3> &positions, const std::vector<double> &strength);

/// This rank's charges, followed by those of other ranks that may be within `range` of them.
/// Collective; `bounds` are the upright ones of this rank's.
Charges with_halo(const Communicator &comm, const Charges &charges, const Bounds &bounds,
                  const UnitCell &cell, double range);

/// Finds the positions near a point. Its memory follows their number, not the space they span.
class CellList {
 public:
  /// `side` is best near half the usual radius.
  CellList(const std::vector<Vec3> &positions, const UnitCell &cell, double side);

  /// Calls visit(index, offset, r2) for every position and image closer than `radius` to `centre`,
  /// one that lies on it included. The offset points away from the centre.
  template <class Visit> void around(const Vec3 &centre, double radius, Visit visit) const
  {
    for_images(0, wrapped(centre), radius, [&](const Vec3 &along_x) {
      for_images(1, along_x, radius,
                 [&](const Vec3 &along_y) { in_columns(along_y, radius, visit); });
    });
  }

 private:
  struct Entry {
    Vec3 position;    ///< wrapped
    std::size_t index;
  };

  /// Calls visit(image) for each image of a point along one edge that may be within `radius` of a
  /// wrapped position.
  template <class Visit> void for_images(int axis, const Vec3 &x, double radius, Visit visit) const
  {
    const double period = cell_.period(axis);
    const auto image_at = [&](double place) {
      return cell_.is_periodic(axis) ? static_cast<std::int64_t>(std::floor(place / period)) : 0;
    };
    const Vec3 &edge = cell_.edge(axis);
    for (std::int64_t image = image_at(x[axis] - radius), last = image_at(x[axis] + radius);
         image <= last; ++image) {
      const auto n = static_cast<double>(image);
      visit(Vec3{x[0] - n * edge[0], x[1] - n * edge[1], x[2] - n * edge[2]});
    }
  }

  /// `around`, with the images along z only.
  template <class Visit> void in_columns(const Vec3 &centre, double radius, Visit &visit) const
  {
    const std::int64_t low_y = interval_of(centre[1] - radius, side_),
                       high_y = interval_of(centre[1] + radius, side_),
                       high_x = interval_of(centre[0] + radius, side_);
    for (std::int64_t x = interval_of(centre[0] - radius, side_); x <= high_x; ++x)
      for (std::size_t c = first_column({x, low_y});
           c < cells_.size() && cells_[c] <= Cell{x, high_y}; ++c)
        for_images(2, centre, radius, [&](const Vec3 &image) {
          const double from = image[2];
          for (std::size_t n = first_above(c, from - radius); n < starts_[c + 1]; ++n) {
            const Vec3 &at = entries_[n].position;
            const Vec3 offset{at[0] - centre[0], at[1] - centre[1], at[2] - from};
            if (offset[2] >= radius) break;
            const double r2 = offset[0] * offset[0] + offset[1] * offset[1] + offset[2] * offset[2];
            if (r2 < radius * radius) visit(entries_[n].index, offset, r2);
          }
        });
  }

  /// The image from zero to one period along each periodic axis.
  Vec3 wrapped(Vec3 x) const;
  std::size_t first_column(const Cell &cell) const;
  std::size_t first_above(std::size_t column, double z) const;

  UnitCell cell_;
  double side_;
  std::vector<Cell> cells_;            ///< the occupied ones, rising
  std::vector<std::size_t> starts_;    ///< of each one's entries, which rise in z
  std::vector<Entry> entries_;
};

}    // namespace se1p

#endif

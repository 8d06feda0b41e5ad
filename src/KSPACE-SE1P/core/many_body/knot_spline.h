// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_KNOT_SPLINE_H
#define SE1P_KNOT_SPLINE_H

#include <algorithm>
#include <array>
#include <vector>

namespace se1p {

/// Cubic interpolation between the whole numbers of a box, from a value and a gradient at each. The
/// mixed derivatives are zero there. A point outside counts as the nearest one inside.
template <std::size_t Axes> class KnotSpline {
 public:
  using Point = std::array<double, Axes>;
  using Index = std::array<int, Axes>;
  struct Value {
    double value = 0.0;
    Point slopes{};
  };

  KnotSpline() = default;
  /// The box is from zero to `last`, and its knots are knot_at(Index).
  template <class KnotAt> KnotSpline(const Index &last, KnotAt knot_at) : last_(last)
  {
    int count = 1;
    for (std::size_t axis = Axes; axis-- > 0; count *= last[axis] + 1) pitch_[axis] = count;
    for (int place = 0; place < count; ++place) {
      Index index;
      for (std::size_t axis = 0; axis < Axes; ++axis)
        index[axis] = place / pitch_[axis] % (last[axis] + 1);
      knots_.push_back(knot_at(index));
    }
  }

  Value at(Point point) const
  {
    constexpr double negligible = 1.0e-9;
    int place = 0;
    bool is_knot = true;
    for (std::size_t axis = 0; axis < Axes; ++axis) {
      point[axis] = std::clamp<double>(point[axis], 0.0, last_[axis]);
      const int whole = static_cast<int>(point[axis]);
      place += whole * pitch_[axis];
      is_knot = is_knot && point[axis] - whole < negligible;
    }
    return is_knot ? knots_[place] : between_knots(point);
  }

 private:
  /// Hermite's cubics along one axis, for one end of an interval: that of the value and that of the
  /// slope, each with its derivative.
  struct Basis {
    double of_value, of_value_slope, of_slope, of_slope_slope;
  };

  [[gnu::noinline]] Value between_knots(const Point &point) const
  {
    int first = 0;
    std::array<std::array<Basis, 2>, Axes> bases;
    for (std::size_t axis = 0; axis < Axes; ++axis) {
      const int whole = std::min(static_cast<int>(point[axis]), last_[axis] - 1);
      first += whole * pitch_[axis];
      const double t = point[axis] - whole, s = 1.0 - t, rise = t * t * (3.0 - 2.0 * t);
      bases[axis] = {{{1.0 - rise, -6.0 * s * t, t * s * s, s * (s - 2.0 * t)},
                      {rise, 6.0 * s * t, -t * t * s, t * (t - 2.0 * s)}}};
    }
    Value sum;
    for (unsigned corner = 0; corner < 1U << Axes; ++corner) {
      int place = first;
      for (std::size_t axis = 0; axis < Axes; ++axis)
        if (corner >> axis & 1U) place += pitch_[axis];
      // The knot's value, and then each of its slopes.
      for (std::size_t part = 0; part <= Axes; ++part) {
        const double size = part == 0 ? knots_[place].value : knots_[place].slopes[part - 1];
        if (size == 0.0) continue;
        Value term{size};
        term.slopes.fill(size);
        for (std::size_t axis = 0; axis < Axes; ++axis) {
          const Basis &basis = bases[axis][corner >> axis & 1U];
          const bool is_slope = part == axis + 1;
          const double factor = is_slope ? basis.of_slope : basis.of_value;
          term.value *= factor;
          for (std::size_t by = 0; by < Axes; ++by)
            term.slopes[by] *= by != axis ? factor
                : is_slope                ? basis.of_slope_slope
                                          : basis.of_value_slope;
        }
        sum.value += term.value;
        for (std::size_t by = 0; by < Axes; ++by) sum.slopes[by] += term.slopes[by];
      }
    }
    return sum;
  }

  Index last_{}, pitch_{};
  std::vector<Value> knots_;
};

}    // namespace se1p

#endif

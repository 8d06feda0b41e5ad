// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_TYPES_H
#define SE1P_TYPES_H

// The vocabulary of the core. Units are Gaussian, in any unit of length.

#include <array>
#include <stdexcept>
#include <vector>

namespace se1p {

using Vec3 = std::array<double, 3>;

/// A symmetric tensor in the order xx, yy, zz, xy, xz, yz.
using Tensor = std::array<double, 6>;

/// How the charges repeat. The periodic axes come last: z alone, y and z, or all three.
///
/// Each has an edge, which has no component along an earlier axis. So the edge of z lies along z,
/// and that of y may lean toward z.
class UnitCell {
 public:
  /// Nothing repeats.
  UnitCell() = default;
  /// Periodic along z alone. A number stands for this wherever a cell is asked for.
  UnitCell(double period) : periods_(1), edges_{{{}, {}, {0.0, 0.0, period}}} {}
  /// The edges (0, y, y_toward_z) and (0, 0, z).
  static UnitCell slab(double y, double z, double y_toward_z = 0.0)
  {
    return {2, {{{}, {0.0, y, y_toward_z}, {0.0, 0.0, z}}}};
  }
  /// The edges (x, x_toward_y, x_toward_z), (0, y, y_toward_z) and (0, 0, z).
  static UnitCell bulk(double x, double y, double z, double x_toward_y = 0.0,
                       double x_toward_z = 0.0, double y_toward_z = 0.0)
  {
    return {3, {{{x, x_toward_y, x_toward_z}, {0.0, y, y_toward_z}, {0.0, 0.0, z}}}};
  }

  int periods() const { return periods_; }
  /// Their number is also the first periodic axis.
  int open_axes() const { return 3 - periods_; }
  bool is_periodic(int axis) const { return axis >= open_axes(); }
  /// The edge, and its component along its own axis. Both are zero for an open axis.
  const Vec3 &edge(int axis) const { return edges_[axis]; }
  double period(int axis = 2) const { return edges_[axis][axis]; }
  bool is_tilted() const
  {
    return edges_[0][1] != 0.0 || edges_[0][2] != 0.0 || edges_[1][2] != 0.0;
  }

  bool operator==(const UnitCell &other) const
  {
    return periods_ == other.periods_ && edges_ == other.edges_;
  }
  bool operator!=(const UnitCell &other) const { return !(*this == other); }

 private:
  UnitCell(int periods, const std::array<Vec3, 3> &edges) : periods_(periods), edges_(edges) {}

  int periods_ = 0;
  std::array<Vec3, 3> edges_{};
};

/// The charges of one rank. They may be dealt to the ranks in any way, and need not lie in the
/// cell.
struct Charges {
  std::vector<Vec3> position;
  std::vector<double> charge;
  /// Optional flags, for a caller who shares Result::net_force out among just these charges. The
  /// tolerance then holds for the forces after that too.
  std::vector<char> takes_net_force{};

  std::size_t size() const { return charge.size(); }
};

/// The potential and the electric field at a charge.
struct Field {
  double potential;
  Vec3 electric;
};

/// The energy of a pair, and its force over the distance.
struct PairTerms {
  double energy = 0.0, force = 0.0;
};

/// Bad input. Collective calls throw it on all ranks alike.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}    // namespace se1p

#endif

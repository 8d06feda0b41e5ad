// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_TYPES_H
#define SE1P_TYPES_H

// The vocabulary of the core. Units are Gaussian, in any unit of length, and z is the periodic
// axis.

#include <array>
#include <cstdint>
#include <stdexcept>
#include <vector>

namespace se1p {

using Vec3 = std::array<double, 3>;

/// A symmetric tensor in the order xx, yy, zz, xy, xz, yz.
using Tensor = std::array<double, 6>;

/// The charges of one rank. They may be dealt to the ranks in any way, and z need not be wrapped.
struct Charges {
  std::vector<Vec3> position;
  std::vector<double> charge;
  /// Optional labels, for the caller's own use. No result depends on them.
  std::vector<std::int64_t> id;

  std::size_t size() const { return charge.size(); }
};

/// The potential and the electric field at a charge.
struct Field {
  double potential;
  Vec3 electric;
};

/// Bad input. Collective calls throw it on all ranks alike.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}    // namespace se1p

#endif

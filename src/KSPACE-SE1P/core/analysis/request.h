// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_REQUEST_H
#define SE1P_REQUEST_H

#include <tuple>

namespace se1p {

/// What a caller asks of potentials and fields. The errors are the largest at any point.
struct Request {
  double potential_error = 0.0;
  double field_error = 0.0;
  double radius = 1.0;    ///< as in Settings
  int threads = 1;

  auto tied() const { return std::tie(potential_error, field_error, radius, threads); }
  bool operator==(const Request &other) const { return tied() == other.tied(); }
};

}    // namespace se1p

#endif

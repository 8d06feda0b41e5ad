// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_TEXT_H
#define SE1P_TEXT_H

#include <sstream>
#include <string>

namespace se1p {

/// The arguments as a stream would print them, joined.
template <class... Parts> std::string text(const Parts &...parts)
{
  std::ostringstream stream;
  (stream << ... << parts);
  return stream.str();
}

}    // namespace se1p

#endif

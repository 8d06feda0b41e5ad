// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_CHARGE_FILE_H
#define SE1P_CHARGE_FILE_H

#include "support/systems.h"

#include <fstream>

namespace se1p::testing {

/// Reads lines of x, y, z and q.
inline System read_charges(const std::string &path, double period)
{
  System system{{}, period};
  std::ifstream file(path);
  Vec3 x{};
  for (double q = 0.0; file >> x[0] >> x[1] >> x[2] >> q;) system.add(x, q);
  if (system.size() == 0) throw std::runtime_error("No charges in " + path);
  return system;
}

}    // namespace se1p::testing

#endif

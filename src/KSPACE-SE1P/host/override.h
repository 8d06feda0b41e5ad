// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_OVERRIDE_H
#define SE1P_OVERRIDE_H

#include <utility>

namespace LAMMPS_NS {

/// Gives a variable another value until the end of the scope.
template <class T> class Override {
 public:
  Override(T &variable, T value) : variable(variable), saved(std::exchange(variable, value)) {}
  ~Override() { variable = saved; }
  Override(const Override &) = delete;
  Override &operator=(const Override &) = delete;

 private:
  T &variable;
  T saved;
};

}    // namespace LAMMPS_NS

#endif

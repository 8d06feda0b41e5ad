// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_ARGUMENTS_H
#define SE1P_ARGUMENTS_H

#include <string>
#include <vector>

namespace LAMMPS_NS {

/// The words of a command as a style takes them. They point into `words`.
inline std::vector<char *> arguments_of(std::vector<std::string> &words)
{
  std::vector<char *> arguments(words.size());
  for (std::size_t n = 0; n < words.size(); ++n) arguments[n] = words[n].data();
  return arguments;
}

}    // namespace LAMMPS_NS

#endif

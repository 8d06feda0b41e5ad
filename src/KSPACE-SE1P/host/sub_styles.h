// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_SUB_STYLES_H
#define SE1P_SUB_STYLES_H

#include <string>
#include <vector>

namespace LAMMPS_NS {

class Force;
class Pair;

struct SubStyle {
  Pair *pair;
  std::string name;
};

/// The sub-styles of a hybrid that do the real-space sum of an Ewald method. It is the pair style
/// itself if that is no hybrid, or if none is found.
std::vector<SubStyle> coulomb_sub_styles(Force &force);

}    // namespace LAMMPS_NS

#endif

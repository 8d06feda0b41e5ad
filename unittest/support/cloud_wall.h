// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_CLOUD_WALL_H
#define SE1P_CLOUD_WALL_H

#include "systems.h"

#include <optional>
#include <string>

namespace se1p::testing {

/// A test system of the ScaFaCoS library, with the values that its authors published.
struct CloudWall {
  System system;
  std::vector<Field> published;    ///< for every charge
};

/// Reads NAME.txt.gz from the folder that SE1P_REFERENCE_DIR names. Nothing if the file is not
/// there.
std::optional<CloudWall> read_published(const std::string &name);
std::optional<CloudWall> read_cloud_wall(int count);

/// The cell of 300 charges repeated along all three axes.
System tiled_cloud_wall(const System &cell, int times);

}    // namespace se1p::testing

#endif

// SPDX-License-Identifier: GPL-2.0-or-later

#include "se.h"

#include "core/math/text.h"

#include "comm.h"
#include "domain.h"
#include "error.h"

#include <algorithm>
#include <cstring>

using namespace LAMMPS_NS;
using se1p::text;

/// In the order of se1p::WindowKind.
static constexpr std::array<const char *, 3> window_names{"kaiser", "gaussian", "spline"};

SE::SE(LAMMPS *lmp, const Family &family, std::unique_ptr<ChargeSites> sites) :
    KSpaceSE(lmp, family, std::move(sites))
{
}

int SE::modify_param(int narg, char **arg)
{
  if (strcmp(arg[0], "window") == 0) return set_window(narg, arg);
  if (strcmp(arg[0], "upsample") == 0) return set_upsampling(narg, arg);
  if (strcmp(arg[0], "maxgrid") != 0) return KSpaceSE::modify_param(narg, arg);
  keywords.max_points = positive_value(narg, arg);
  return 2;
}

int SE::set_window(int narg, char **arg)
{
  const std::string name = narg > 1 ? arg[1] : "";
  const auto *found = std::find(window_names.begin(), window_names.end(), name);
  if (found == window_names.end())
    error->all(FLERR, "Kspace_modify window must be followed by spline, kaiser or gaussian");
  keywords.window = static_cast<se1p::WindowKind>(found - window_names.begin());
  return 2;
}

int SE::set_upsampling(int narg, char **arg)
{
  if (narg > 1 && strcmp(arg[1], "auto") == 0) {
    keywords.upsampling.reset();
    return 2;
  }
  const std::string usage = "Kspace_modify upsample must be followed by auto, or by two factors of "
                            "at least 1 and a whole number of modes of at least 0";
  if (narg < 4 || !utils::is_double(arg[1]) || !utils::is_double(arg[2]) ||
      !utils::is_integer(arg[3]))
    error->all(FLERR, usage);
  const se1p::Upsampling rule{utils::numeric(FLERR, arg[1], false, lmp),
                              utils::numeric(FLERR, arg[2], false, lmp),
                              utils::inumeric(FLERR, arg[3], false, lmp)};
  if (!rule.valid()) error->all(FLERR, usage);
  keywords.upsampling = rule;
  return 4;
}

void SE::configure(se1p::Settings &wanted)
{
  wanted.window = keywords.window;
  wanted.upsampling = keywords.upsampling;
  wanted.max_points = keywords.max_points;
  wanted.support = order;
  if (!gridflag) return;
  const std::array<int, 3> mesh{nx_pppm, ny_pppm, nz_pppm};
  const auto spacing = [&](int axis) { return domain->prd[axes[axis]] / mesh[axes[axis]]; };
  wanted.spacing = {spacing(0), spacing(1)};
  wanted.axial_points = mesh[axes[2]];
  wanted.plane_points = {mesh[axes[0]], mesh[axes[1]]};
  if (axes.periods() == 0) wanted.axial_spacing = spacing(2);
}

std::string SE::describe(const se1p::Report &report) const
{
  if (report.modes == 0) return "  no charges yet: the grid is chosen when there are some\n";
  if (report.support == 0) return "  grid = 0 0 0, since so few charges are summed directly\n";
  std::array<int, 3> points{};
  se1p::Vec3 spacing{};
  for (int axis = 0; axis < 3; ++axis) {
    points[axes[axis]] = report.grid[axis];
    spacing[axes[axis]] = report.spacing[axis];
  }
  const std::string apart = report.bodies == 1 && report.strays == 0
      ? ""
      : text("  separate grids = ", report.bodies, ", charges outside them = ", report.strays,
             "\n");
  const std::string shared = comm->nprocs == 1
      ? ""
      : text("  transforming ranks = ", report.transforming_ranks, " of ", comm->nprocs, "\n");
  return text("  grid = ", points[0], " ", points[1], " ", points[2], "\n",
              "  grid spacing = ", spacing[0], " ", spacing[1], " ", spacing[2], "\n",
              "  grid precision = ", report.single_precision ? "single" : "double", "\n",
              "  stencil order = ", report.support, "\n",
              "  window = ", window_names.at(static_cast<std::size_t>(report.window)),
              " with support ", report.support, "\n", "  padded modes = ", report.padded_modes,
              " of ", report.modes, ", ", report.truncated_modes, " with a truncated kernel\n",
              apart, shared);
}

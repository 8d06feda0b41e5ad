// SPDX-License-Identifier: GPL-2.0-or-later

#include "se.h"

#include "core/grid/window.h"
#include "core/math/fft.h"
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
    SolverKSpace(lmp, family, std::move(sites))
{
}

int SE::modify_param(int narg, char **arg)
{
  if (strcmp(arg[0], "window") == 0) return set_window(narg, arg);
  if (strcmp(arg[0], "upsample") == 0) return set_upsampling(narg, arg);
  if (strcmp(arg[0], "maxgrid") != 0) return SolverKSpace::modify_param(narg, arg);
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
  se1p::FixedGrid &grid = wanted.grid.emplace();
  for (int axis = 0; axis < 3; ++axis)
    if (axis < axes.open_axes())
      grid.spacing[axis] = domain->prd[axes[axis]] / mesh[axes[axis]];
    else
      grid.points[axis] = mesh[axes[axis]];
}

/// The plan says why the pairs are in double precision.
static const char *grid_precision(const se1p::Settings &settings, const se1p::Report &report)
{
  if (report.single_precision) return "single";
  if (!settings.single_precision) return "double, like the pairs";
  if (settings.gridder) return "double, since the Kokkos kernels have no other";
  if (settings.upsampling) return "double, because of kspace_modify upsample";
  if (!se1p::has_single_fft())
    return "double, since the plugin was built without FFTW's single precision";
  return se1p::WindowShape{report.window, report.support}.narrow()
      ? "double, since single precision would be too coarse for the accuracy"
      : "double, since the stencil is too wide for single precision";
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
              "  grid precision = ", grid_precision(solver->settings(), report), "\n",
              "  stencil order = ", report.support, "\n",
              "  window = ", window_names.at(static_cast<std::size_t>(report.window)),
              " with support ", report.support, "\n", "  padded modes = ", report.padded_modes,
              " of ", report.modes, ", ", report.truncated_modes, " with a truncated kernel\n",
              apart, shared);
}

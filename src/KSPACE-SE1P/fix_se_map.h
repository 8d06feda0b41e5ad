// SPDX-License-Identifier: GPL-2.0-or-later

#ifdef FIX_CLASS
// clang-format off
FixStyle(se/map,FixSEMap);
FixStyle(se1p/map,FixSEMap);
// clang-format on
#else

#ifndef LMP_FIX_SE_MAP_H
#define LMP_FIX_SE_MAP_H

#include "analysis/analysis_context.h"
#include "analysis/map_files.h"
#include "core/analysis/potential_map.h"

#include "fix.h"

#include <map>

namespace LAMMPS_NS {

/// The time-averaged potential of a group on a regular grid, and its means over the angle.
class FixSEMap : public Fix {
 public:
  FixSEMap(class LAMMPS *lmp, int narg, char **arg);
  ~FixSEMap() override;

  int setmask() override { return FixConst::END_OF_STEP; }
  void init() override;
  void setup(int vflag) override;
  void end_of_step() override;
  double compute_array(int row, int column) override;
  double memory_usage() override;

 private:
  struct Keywords {
    double spacing, sigma;
    class Region *region;
    int axis;
  };

  void read_intervals(char **arg);
  Keywords read_keywords(int narg, char **arg);
  double positive_value(char **arg) const;
  std::string compute_id(const MapTable &table) const { return id + ("_" + table.name); }
  MapFrame box_frame() const;
  void take_sample();
  void write_output();

  AnalysisContext context;
  MapFiles files;
  SolverAxes first_axes;
  MapAxes map_axes{};
  int nrepeat = 0;
  bool running = false;
  std::map<std::string, std::string> file_names;    ///< by the name of their table, or "map"
  std::unique_ptr<se1p::PotentialMap> map;
  std::unique_ptr<MapTables> tables;

  bigint last_step = -1;    ///< of the last sample
  MapFrame frame;           ///< the mean over the samples
};

}    // namespace LAMMPS_NS

#endif
#endif

// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_MAP_FILES_H
#define SE1P_MAP_FILES_H

#include "analysis/map_tables.h"

#include "pointers.h"

namespace LAMMPS_NS {

/// Writes the files of fix se1p/map, each whole or not at all. A * in a name stands for the step.
/// All members are collective, and a failure is an error on all ranks.
class MapFiles : protected Pointers {
 public:
  /// `subject` begins each message.
  MapFiles(class LAMMPS *lmp, std::string subject) :
      Pointers(lmp), subject(std::move(subject)), ranks(world)
  {
  }

  /// Checks that the files can be written, and leaves them as they are.
  void check(const std::vector<std::string> &names) const;

  void write_dx(const std::string &name, const se1p::MapPoints &points,
                const se1p::MapValues &values, const MapFrame &frame) const;
  void write_table(const std::string &name, const MapTable &table) const;

  std::string comment;    ///< the first line of each
  int digits = 7;

 private:
  /// Calls work(file) on the first rank.
  template <class Work> void with_file(const std::string &name, Work work) const;
  void append(std::string &content, double value, char separator) const;
  std::string lattice_text(const se1p::MapPoints &points, const se1p::MapValues &values,
                           const MapFrame &frame) const;

  std::string subject;
  se1p::Communicator ranks;
};

}    // namespace LAMMPS_NS

#endif

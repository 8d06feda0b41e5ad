// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_WHOLE_FILE_H
#define SE1P_WHOLE_FILE_H

#include <filesystem>
#include <fstream>
#include <string>

namespace LAMMPS_NS {

/// A file that appears whole or not at all: it is written under another name, and then renamed.
/// Until then, an earlier file of the same name stays as it is.
class WholeFile {
 public:
  explicit WholeFile(const std::string &name);
  ~WholeFile();
  WholeFile(const WholeFile &) = delete;
  WholeFile &operator=(const WholeFile &) = delete;

  void write(const std::string &content);
  void finish();

  /// Why the file cannot be written; empty while all is well.
  const std::string &failure() const { return reason; }

 private:
  void check();

  std::filesystem::path target, draft;
  std::ofstream stream;
  std::string reason;
};

}    // namespace LAMMPS_NS

#endif

// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_WHOLE_FILE_H
#define SE1P_WHOLE_FILE_H

#include <cstdio>
#include <filesystem>
#include <string>

namespace LAMMPS_NS {

/// A file that appears whole or not at all: it is written under another name, and then renamed.
/// Until then, an earlier file of the same name stays as it is. It is compressed if LAMMPS knows
/// the name's extension, such as .gz, as that of a compressed file.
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
  void check(bool success);
  void close();

  std::filesystem::path target, draft;
  bool compressed;
  FILE *stream = nullptr;
  void (*pipe_handler)(int) = nullptr;
  std::string reason;
};

}    // namespace LAMMPS_NS

#endif

// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_INSTANCE_H
#define SE1P_INSTANCE_H

#include "core/parallel/communicator.h"

#include <filesystem>
#include <string>

namespace se1p::testing {

/// A LAMMPS with the plugin, through its C interface. All members are collective.
class Instance {
 public:
  explicit Instance(MPI_Comm comm = MPI_COMM_WORLD, std::vector<std::string> options = {});
  ~Instance();
  Instance(const Instance &) = delete;
  Instance &operator=(const Instance &) = delete;

  /// Runs lines of input. An error of LAMMPS is thrown as std::runtime_error.
  void run(const std::string &commands);

  /// The value of an equal-style formula.
  double value(const std::string &formula);

  /// All that was logged since the last call.
  std::string log();

  /// A path in a folder that goes away with this object.
  std::string scratch(const std::string &name) const { return folder_ / name; }
  void write(const std::string &name, const std::string &content) const;

  void *handle() const { return handle_; }
  const Communicator &comm() const { return comm_; }

 private:
  std::string from_first_rank(const std::string &content) const;

  Communicator comm_;
  std::filesystem::path folder_;
  void *handle_ = nullptr;
};

/// Makes a folder the current one while it lives.
class InFolder {
 public:
  explicit InFolder(const std::string &folder) { std::filesystem::current_path(folder); }
  ~InFolder()
  {
    std::error_code ignored;
    std::filesystem::current_path(before_, ignored);
  }
  InFolder(const InFolder &) = delete;
  InFolder &operator=(const InFolder &) = delete;

 private:
  std::filesystem::path before_ = std::filesystem::current_path();
};

std::string read_file(const std::filesystem::path &path);

/// The number that follows the last `label` in a log.
double number_after(const std::string &log, const std::string &label);

/// How often `part` occurs in a log.
int count_of(const std::string &log, const std::string &part);

/// `content` with each `from`, of which there must be one, replaced.
std::string replaced(std::string content, const std::string &from, const std::string &to);

}    // namespace se1p::testing

#endif

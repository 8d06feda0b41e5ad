// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/parallel/memory.h"

#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <filesystem>
#include <fstream>
#include <string>

namespace se1p {
namespace {

/// Containers and batch systems set their limits on the process's control group or one above it.
double machine_memory()
{
  double bytes =
      static_cast<double>(sysconf(_SC_PHYS_PAGES)) * static_cast<double>(sysconf(_SC_PAGESIZE));
  std::ifstream groups("/proc/self/cgroup");
  for (std::string line; std::getline(groups, line);) {
    const std::size_t start = line.find(":/");
    const bool unified = line.rfind("0::/", 0) == 0;
    if (!unified && line.find(":memory:/") == std::string::npos) continue;
    const std::filesystem::path top = unified ? "/sys/fs/cgroup" : "/sys/fs/cgroup/memory";
    for (std::filesystem::path group = line.substr(start + 2);; group = group.parent_path()) {
      std::ifstream file(top / group / (unified ? "memory.max" : "memory.limit_in_bytes"));
      if (double limit = 0.0; file >> limit) bytes = std::min(bytes, limit);
      if (!group.has_relative_path()) break;
    }
  }
  return bytes;
}

}    // namespace

double memory_limit(const Communicator &comm)
{
  using Name = std::array<char, 64>;
  Name name{};
  gethostname(name.data(), name.size() - 1);
  const std::vector<Name> names = comm.gather_all(std::vector<Name>{name});
  double share =
      machine_memory() / static_cast<double>(std::count(names.begin(), names.end(), name));
  if (rlimit limit{}; getrlimit(RLIMIT_AS, &limit) == 0)
    share = std::min(share, static_cast<double>(limit.rlim_cur));
  return comm.sum(share);
}

}    // namespace se1p

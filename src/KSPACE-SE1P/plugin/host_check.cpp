// SPDX-License-Identifier: GPL-2.0-or-later

#include "host_check.h"

#include "core/math/text.h"

#include "library.h"
#include "lmptype.h"

#include <dlfcn.h>
#include <link.h>
#include <mpi.h>

#include <string_view>
#include <vector>

namespace se1p {
namespace {

constexpr const char *no_mpi = "no MPI";
constexpr const char *open_mpi = "Open MPI";
constexpr const char *mpich = "an MPI of the MPICH family";

std::string sizes(std::size_t tag, std::size_t image, std::size_t big)
{
  return text(8 * tag, "-bit atom IDs, ", 8 * image, "-bit image flags and ", 8 * big,
              "-bit counts");
}

std::string running_mpi()
{
  if (!lammps_config_has_mpi_support()) return no_mpi;
  // The stubs lack this function, so it is looked up by name.
  using Query = int (*)(char *, int *);
  const auto query = reinterpret_cast<Query>(dlsym(RTLD_DEFAULT, "MPI_Get_library_version"));
  std::vector<char> banner(std::size_t{1} << 16);
  int length = 0;
  if (query) query(banner.data(), &length);
  const std::string name = banner.data();
  return name.find("Open MPI") != std::string::npos ? open_mpi : mpich;
}

/// The plugin's references to LAMMPS are weak, so the loader has not checked them. A patched LAMMPS
/// may lack one although its version is right.
std::string missing_symbol(void *library)
{
  const link_map *map = nullptr;
  if (dlinfo(library, RTLD_DI_LINKMAP, &map) != 0) return "";
  ElfW(Addr) table = 0, size = 0;
  for (const ElfW(Dyn) *entry = map->l_ld; entry->d_tag != DT_NULL; ++entry) {
    if (entry->d_tag == DT_STRTAB) table = entry->d_un.d_ptr;
    if (entry->d_tag == DT_STRSZ) size = entry->d_un.d_val;
  }
  if (table < map->l_addr) table += map->l_addr;               // not every loader relocates it
  const char *name = reinterpret_cast<const char *>(table);    // NOLINT(performance-no-int-to-ptr)
  for (const char *end = name + size; name < end; name += std::string_view(name).size() + 1) {
    const bool of_lammps = std::string_view(name).find("9LAMMPS_NS") != std::string_view::npos;
    if (of_lammps && !dlsym(RTLD_DEFAULT, name) && !dlsym(library, name)) return name;
  }
  return "";
}

}    // namespace

HostBuild expected_host()
{
#if defined(MPI_STUBS)
  const char *mpi = no_mpi;
#elif defined(OPEN_MPI)
  const char *mpi = open_mpi;
#else
  const char *mpi = mpich;
#endif
  return {SE1P_LAMMPS_VERSION, mpi,
          sizes(sizeof(LAMMPS_NS::tagint), sizeof(LAMMPS_NS::imageint), sizeof(LAMMPS_NS::bigint)),
          ""};
}

HostBuild actual_host(void *lammps, void *plugin_library)
{
  const auto bytes = [lammps](const char *type) {
    return static_cast<std::size_t>(lammps_extract_setting(lammps, type));
  };
  return {lammps_version(lammps), running_mpi(),
          sizes(bytes("tagint"), bytes("imageint"), bytes("bigint")),
          missing_symbol(plugin_library)};
}

std::string host_mismatch(const HostBuild &expected, const HostBuild &actual)
{
  std::string differences;
  const auto compare = [&](const std::string &built, const std::string &found) {
    if (built != found)
      differences += text("  it was built for ", built, ", but this LAMMPS has ", found, "\n");
  };
  compare(text("version ", expected.version), text("version ", actual.version));
  compare(expected.mpi, actual.mpi);
  compare(expected.integer_sizes, actual.integer_sizes);
  if (differences.empty() && !actual.missing_symbol.empty())
    differences =
        text("  it calls ", actual.missing_symbol, ", which this LAMMPS does not export\n");
  if (differences.empty()) return "";
  return "ERROR: The SE1P plugin does not fit this LAMMPS, so its styles are not available:\n" +
      differences +
      "Rebuild it against this LAMMPS and its MPI, in a new build folder:\n"
      "  cmake -S <se1p> -B <build> -D CMAKE_PREFIX_PATH=<where LAMMPS is installed>\n"
      "or with -D LAMMPS_SOURCE_DIR=<lammps>/src; then cmake --build <build>\n";
}

}    // namespace se1p

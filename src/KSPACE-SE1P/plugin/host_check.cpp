// SPDX-License-Identifier: GPL-2.0-or-later

#include "plugin/host_check.h"

#include "core/math/text.h"
#include "host/loaded_objects.h"
#include "plugin/mpi_family.h"

#include "library.h"
#include "lmptype.h"

#include <cstdlib>

namespace se1p {
namespace {

constexpr const char *same_mpi_variable = "SE1P_ASSUME_SAME_MPI";

std::string sizes(std::size_t tag, std::size_t image, std::size_t big)
{
  return text(8 * tag, "-bit atom IDs, ", 8 * image, "-bit image flags and ", 8 * big,
              "-bit counts");
}

bool same_mpi_assumed()
{
  const char *value = std::getenv(same_mpi_variable);
  return value && std::string(value) == "1";
}

}    // namespace

HostBuild expected_host()
{
  return {SE1P_LAMMPS_VERSION, SE1P_LAMMPS_RELEASE, compiled_mpi_family(),
          sizes(sizeof(LAMMPS_NS::tagint), sizeof(LAMMPS_NS::imageint), sizeof(LAMMPS_NS::bigint)),
          ""};
}

HostBuild actual_host(void *lammps, void *plugin_library)
{
  const auto bytes = [lammps](const char *type) {
    return static_cast<std::size_t>(lammps_extract_setting(lammps, type));
  };
  // The plugin's references to LAMMPS are weak, so the loader has not checked them. A patched
  // LAMMPS may lack one although its version is right.
  return {lammps_version(lammps), running_release(),
          lammps_config_has_mpi_support() ? running_mpi_family() : no_mpi,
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
  if (!expected.release.empty() && !actual.release.empty())
    compare("version " + expected.release, "version " + actual.release);
  else
    compare(text("version ", expected.version), text("version ", actual.version));
  const bool two_mpis =
      expected.mpi != actual.mpi && expected.mpi != no_mpi && actual.mpi != no_mpi;
  if (!two_mpis || !same_mpi_assumed()) compare(expected.mpi, actual.mpi);
  if (two_mpis && !same_mpi_assumed())
    differences += text("  (if you know that both have one binary interface, set ",
                        same_mpi_variable, "=1)\n");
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

// SPDX-License-Identifier: GPL-2.0-or-later

#include "host/electrode_interface.h"

#include "force.h"
#include "kspace.h"

#include <dlfcn.h>

#include <cstring>
#include <memory>
#include <type_traits>

namespace LAMMPS_NS {
namespace {

std::string symbol_at(const void *address)
{
  Dl_info found{};
  return dladdr(address, &found) != 0 && found.dli_sname ? found.dli_sname : "";
}

}    // namespace

std::vector<std::string> electrode_methods()
{
  const std::string rows = std::string("P") + typeid(bigint).name();
  std::vector<std::string> endings{"14compute_vectorEPdiib", "19compute_vector_corrEPdiib",
                                   "14compute_matrixE" + rows + "PPdb",
                                   "19compute_matrix_corrE" + rows + "PPd"};
  if (std::has_virtual_destructor_v<ElectrodeKSpace>)
    endings.insert(endings.begin(), {"D1Ev", "D0Ev"});
  return endings;
}

bool has_methods(const ElectrodeKSpace &style, const std::vector<std::string> &endings)
{
  void *const *slot = nullptr;
  std::memcpy(static_cast<void *>(&slot), static_cast<const void *>(&style), sizeof slot);
  const std::string table = symbol_at(slot);
  for (const std::string &ending : endings)
    if (symbol_at(slot) != table || !utils::strmatch(symbol_at(*slot++), ending + "$"))
      return false;
  return symbol_at(slot) != table;    // or else there are more methods
}

std::string electrode_interface_mismatch(LAMMPS &lammps)
{
  int suffix = 0;
  const std::unique_ptr<KSpace> stock(lammps.force->new_kspace("ewald/electrode", 0, suffix));
  const auto *interface = dynamic_cast<const ElectrodeKSpace *>(stock.get());
  if (interface && (has_electrode_header || has_methods(*interface, electrode_methods())))
    return "";
  return "does not know how the ELECTRODE package of this LAMMPS calls a kspace style: build the "
         "plugin against the source of this LAMMPS, with -D LAMMPS_SOURCE_DIR, or put suffix off "
         "before the kspace_style command";
}

}    // namespace LAMMPS_NS

// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_ELECTRODE_INTERFACE_H
#define SE1P_ELECTRODE_INTERFACE_H

#include "lmptype.h"

#include <string>
#include <vector>

#if __has_include("electrode_kspace.h")
#include "electrode_kspace.h"
namespace LAMMPS_NS {
constexpr bool has_electrode_header = true;
}    // namespace LAMMPS_NS
#else
namespace LAMMPS_NS {

constexpr bool has_electrode_header = false;

/// What the fixes of the ELECTRODE package ask of a kspace style. LAMMPS does not install its
/// header, but finds the class by its name.
class ElectrodeKSpace {
 public:
#ifdef SE1P_ELECTRODE_DESTRUCTOR
  // NOLINTNEXTLINE(modernize-use-equals-default): the destructors of LAMMPS are not noexcept
  virtual ~ElectrodeKSpace() noexcept(false) {}
#endif
  virtual void compute_vector(double *potentials, int sensor_bit, int source_bit, bool invert) = 0;
  virtual void compute_vector_corr(double *potentials, int sensor_bit, int source_bit,
                                   bool invert) = 0;
  virtual void compute_matrix(bigint *row_of_atom, double **matrix, bool timed) = 0;
  virtual void compute_matrix_corr(bigint *row_of_atom, double **matrix) = 0;
};

}    // namespace LAMMPS_NS
#endif

namespace LAMMPS_NS {

/// How the mangled names of the virtual methods above end, in their order. That covers the
/// arguments.
std::vector<std::string> electrode_methods();

/// Whether the virtual table of a style of the host has just these methods.
bool has_methods(const ElectrodeKSpace &style, const std::vector<std::string> &endings);

/// Why the fixes of this LAMMPS cannot call the class above; empty if they can.
std::string electrode_interface_mismatch(class LAMMPS &lammps);

}    // namespace LAMMPS_NS

#endif

// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_MPI_FAMILY_H
#define SE1P_MPI_FAMILY_H

// A family is a set of MPI libraries with one binary interface. Vendors change the banner of a
// library that they derive from another, so a family is known by its symbols.

#include <string>

namespace se1p {

constexpr const char *no_mpi = "no MPI";

/// The family of the mpi.h that this was compiled with.
std::string compiled_mpi_family();

/// The family of the MPI library in this process, which must have one.
std::string running_mpi_family();

}    // namespace se1p

#endif

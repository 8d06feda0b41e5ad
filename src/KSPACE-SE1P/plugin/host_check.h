// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_HOST_CHECK_H
#define SE1P_HOST_CHECK_H

#include <string>

namespace se1p {

/// What a plugin must have in common with the LAMMPS that loads it.
struct HostBuild {
  int version = 0;    ///< as YYYYMMDD
  /// Such as "22 Jul 2025 - Update 4"; empty if it is not known. The updates of one version differ
  /// in the layout of their classes.
  std::string release;
  std::string mpi;    ///< the family of MPI libraries with one binary interface
  std::string integer_sizes;
  std::string missing_symbol;    ///< one that the plugin calls and the host lacks
};

/// The LAMMPS that this plugin was compiled for.
HostBuild expected_host();

/// The running LAMMPS. It is asked only through its C interface, which is the same in all builds.
HostBuild actual_host(void *lammps, void *plugin_library);

/// What differs and what to do about it, or nothing. The environment variable SE1P_ASSUME_SAME_MPI
/// leaves out the comparison of two MPI libraries.
std::string host_mismatch(const HostBuild &expected, const HostBuild &actual);

}    // namespace se1p

#endif

// SPDX-License-Identifier: GPL-2.0-or-later

#include "plugin/mpi_family.h"

#include <dlfcn.h>
#include <mpi.h>

#include <vector>

namespace se1p {
namespace {

constexpr const char *standard_abi = "an MPI with the standard ABI of MPI 5";
constexpr const char *open_mpi = "an MPI of the Open MPI family";
constexpr const char *mpich = "an MPI of the MPICH family";
constexpr const char *other_mpi = "an MPI of neither the MPICH nor the Open MPI family";

// Not every MPI has these functions, so they are looked up by name. None takes a handle.

bool has_standard_abi()
{
  using Query = int (*)(int *, int *);
  const auto query = reinterpret_cast<Query>(dlsym(RTLD_DEFAULT, "MPI_Abi_get_version"));
  int major = -1, minor = -1;    // which a library with an interface of its own leaves or sets
  if (query) query(&major, &minor);
  return major > 0;
}

std::string mpi_banner()
{
  using Query = int (*)(char *, int *);
  const auto query = reinterpret_cast<Query>(dlsym(RTLD_DEFAULT, "MPI_Get_library_version"));
  std::vector<char> banner(std::size_t{1} << 16);
  int length = 0;
  if (query) query(banner.data(), &length);
  return banner.data();
}

}    // namespace

std::string compiled_mpi_family()
{
#if defined(MPI_STUBS)
  return no_mpi;
#elif defined(MPI_ABI_VERSION)
  return standard_abi;
#elif defined(OPEN_MPI)
  return open_mpi;
#elif defined(MPICH) || defined(MPICH_VERSION) || defined(MPICH_NAME)
  return mpich;
#else
  return other_mpi;
#endif
}

std::string running_mpi_family()
{
  if (has_standard_abi()) return standard_abi;
  // Programs refer to these through MPI_COMM_WORLD and MPI_COMM_DUP_FN.
  if (dlsym(RTLD_DEFAULT, "ompi_mpi_comm_world")) return open_mpi;
  if (dlsym(RTLD_DEFAULT, "MPIR_Dup_fn")) return mpich;
  return mpi_banner().find("MPICH") != std::string::npos ? mpich : other_mpi;
}

}    // namespace se1p

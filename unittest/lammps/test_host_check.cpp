// SPDX-License-Identifier: GPL-2.0-or-later

#include "plugin/host_check.h"
#include "plugin/mpi_family.h"
#include "simulation.h"

namespace se1p::testing {

TEST(HostCheck, NamesEachDifferenceAndTheCure)
{
  Instance lammps;
  const HostBuild built = expected_host();
  EXPECT_EQ(built.version, lammps.value("version"));
  EXPECT_EQ(host_mismatch(built, built), "");
  const std::string message =
      host_mismatch(built, {20200101, "", "another MPI", "other sizes", ""});
  for (const char *part : {"version 20200101", "another MPI", "other sizes", "Rebuild"})
    EXPECT_THAT(message, HasSubstr(part));
  EXPECT_THAT(
      host_mismatch(built,
                    {built.version, built.release, built.mpi, built.integer_sizes, "a_symbol"}),
      HasSubstr("a_symbol"));
}

TEST(HostCheck, CanBeToldThatTwoMpisAreAlike)
{
  const HostBuild built = expected_host();
  HostBuild other = built, serial = built;
  other.mpi = "another MPI";
  serial.mpi = no_mpi;
  EXPECT_THAT(host_mismatch(built, other), HasSubstr("SE1P_ASSUME_SAME_MPI=1"));
  setenv("SE1P_ASSUME_SAME_MPI", "1", 1);
  EXPECT_EQ(host_mismatch(built, other), "");
  EXPECT_THAT(host_mismatch(built, serial), HasSubstr("no MPI"));
  unsetenv("SE1P_ASSUME_SAME_MPI");
}

}    // namespace se1p::testing

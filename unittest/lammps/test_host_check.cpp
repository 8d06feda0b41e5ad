// SPDX-License-Identifier: GPL-2.0-or-later

#include "plugin/host_check.h"
#include "simulation.h"

namespace se1p::testing {

TEST(HostCheck, NamesEachDifferenceAndTheCure)
{
  Instance lammps;
  const HostBuild built = expected_host();
  EXPECT_EQ(built.version, lammps.value("version"));
  EXPECT_EQ(host_mismatch(built, built), "");
  const std::string message = host_mismatch(built, {20200101, "another MPI", "other sizes", ""});
  for (const char *part : {"version 20200101", "another MPI", "other sizes", "Rebuild"})
    EXPECT_THAT(message, HasSubstr(part));
  EXPECT_THAT(host_mismatch(built, {built.version, built.mpi, built.integer_sizes, "a_symbol"}),
              HasSubstr("a_symbol"));
}

}    // namespace se1p::testing

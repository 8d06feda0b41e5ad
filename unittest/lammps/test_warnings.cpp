// SPDX-License-Identifier: GPL-2.0-or-later

// Input that LAMMPS accepts, but for which it does not compute what the user means.

#include "simulation.h"

namespace se1p::testing {
namespace {

/// An endless zigzag chain with this many beads in the period. Returns the energy a bead.
double chain_energy(Instance &lammps, int beads, const std::string &special)
{
  lammps.run(text(
      "clear\nunits real\natom_style full\nboundary f f p\nregion box block -9 9 -9 9 0 ",
      1.25 * beads,
      "\ncreate_box 1 box bond/types 1 extra/bond/per/atom 2 extra/special/per/atom 8\n"
      "mass 1 12\nspecial_bonds lj/coul ",
      special, "\npair_style coul/long/exact 9\npair_coeff * *\nbond_style zero\nbond_coeff 1"));
  for (int n = 1; n <= beads; ++n)
    lammps.run(text("create_atoms 1 single ", n % 2, " 0 ", 1.25 * n - 0.5, "\nset atom ", n,
                    " charge ", 0.8 * (n % 2) - 0.4));
  for (int n = 1; n <= beads; ++n)
    lammps.run(text("create_bonds single/bond 1 ", n, ' ', n % beads + 1));
  lammps.run("kspace_style se1p 1e-7\nrun 0 post no");
  return lammps.value("pe") / beads;
}

}    // namespace

TEST(Warnings, APeriodThatIsTooShortForTheSpecialBonds)
{
  Instance lammps;
  for (const auto &[special, beads, warns] : {std::tuple{"0 0 0.5", 4, true},
                                              {"0 0 0.5", 8, false},
                                              {"0 1 1", 4, false},
                                              {"1 1 1", 2, false}}) {
    const double right = chain_energy(lammps, 20, special);
    lammps.log();
    EXPECT_EQ(std::abs(chain_energy(lammps, beads, special) - right) > 1e-3, warns)
        << special << beads;
    EXPECT_EQ(count_of(lammps.log(), "too short for the special bonds"), warns ? 1 : 0)
        << special << beads;
  }
}

TEST(Warnings, ChargedPairsWithNoCoulombSubStyle)
{
  const std::string hybrid =
      "pair_style hybrid lj/cut/coul/long 9 lj/cut 9\npair_coeff * * lj/cut/coul/long 0.1 1\n";
  for (const std::vector<std::string> &options : {std::vector<std::string>{}, {"-sf", "simd"}})
    for (const auto &[commands, types] : std::vector<std::pair<std::string, std::string>>{
             {hybrid + "pair_coeff 2 2 lj/cut 0.1 1", "2-2"},
             {hybrid + "pair_coeff 3 3 lj/cut 0.1 1", ""},
             {hybrid + "pair_coeff 3 3 lj/cut 0.1 1\nrun 0 post no\npair_coeff 1 1*2 none",
              "1-1, 1-2"},
             {"pair_style hybrid/overlay coul/long 9 lj/cut 9\npair_coeff * * "
              "coul/long\npair_coeff 2 2 lj/cut 0.1 1",
              ""}}) {
      Script script;
      script.accuracy = 1e-4;
      script.pair = "pair_style coul/long 9\npair_coeff * *";
      Simulation simulation(charged_ions(), script, MPI_COMM_WORLD, options);
      simulation.run(commands + "\nrun 0 post no\nrun 0 post no");
      const std::string log = simulation.log();
      EXPECT_EQ(count_of(log, "Charged pairs of the atom types " + types), types.empty() ? 0 : 1)
          << commands;
    }
}

}    // namespace se1p::testing

// SPDX-License-Identifier: GPL-2.0-or-later

#include "simulation.h"

namespace se1p::testing {
namespace {

constexpr double alpha = 0.15 / 0.5773590;    // qdist / (b cos(theta / 2))

Script four_site(const std::string &pair)
{
  Script script;
  script.molecules = true;
  script.accuracy = 1e-6;
  script.kspace = "se1p/tip4p";
  script.before = "special_bonds coul 1 1 1";    // so that the whole sum is the Ewald-free one
  script.pair = pair;
  return script;
}

const char *const plain_pair =
    "pair_style lj/cut/tip4p/long 1 2 1 1 0.15 9.0\npair_coeff * * 0.0 1.0";

/// The Ewald-free sum over the M sites and the hydrogens, dealt back to the atoms.
void expect_exact_with_m_sites(Simulation &simulation, bool per_atom,
                               const std::optional<System> &whole = std::nullopt)
{
  const System sites = with_m_sites(whole ? *whole : simulation.system(), alpha);
  const Totals exact = exact_totals(sites);
  const auto count = static_cast<double>(sites.size());
  double sum = 0.0;
  const std::vector<Atom> atoms = simulation.atoms();
  for (std::size_t i = 0; i < atoms.size(); ++i) {
    const Atom &atom = atoms[i];
    const std::size_t o = i / 3 * 3;
    const auto share = [&](auto of) {
      const double at_m = sites.charges.charge[o] * of(exact.at[o]);
      return i == o ? (1 - alpha) * at_m : atom.charge * of(exact.at[i]) + 0.5 * alpha * at_m;
    };
    for (int axis = 0; axis < 3; ++axis)
      sum += std::pow(atom.force[axis] - share([axis](const Exact &e) { return e.electric[axis]; }),
                      2);
    if (per_atom) {
      EXPECT_NEAR(atom.energy, share([](const Exact &e) { return 0.5 * e.potential; }), 1e-5);
    }
  }
  EXPECT_LE(std::sqrt(sum / count), simulation.accuracy);
  EXPECT_NEAR(simulation.energy() / count, exact.energy / count, 1e-6);
  EXPECT_LT(largest_difference(simulation.virial(), exact.virial) / count, 1e-5);
}

/// Some molecules lie across the period's boundary.
System water() { return shifted(water_cylinder(5.0, 25.0, 9), {0.0, 0.0, 1.4}); }

}    // namespace

TEST(Tip4p, InASlabAndInBulk)
{
  for (const UnitCell &cell : {UnitCell::slab(12.0, 13.0, 4.0), UnitCell::bulk(11.0, 12.0, 13.0)}) {
    System system = water_cylinder(3.5, 13.0, 9);
    system.other_cell = cell;
    Script script = four_site(plain_pair);
    script.kspace = cell.periods() == 2 ? "se/tip4p" : "pppm/tip4p/simd";
    script.pair = replaced(script.pair, "long", "long/simd");
    Simulation simulation(system, script);
    simulation.run("run 0 post no");
    // Each hydrogen is taken to the image next to its oxygen.
    System whole = simulation.system();
    for (std::size_t i = 0; i < whole.size(); ++i) {
      Vec3 &x = whole.charges.position[i];
      const Vec3 o = whole.charges.position[i / 3 * 3];
      const Vec3 d = images_within({x[0] - o[0], x[1] - o[1], x[2] - o[2]}, cell, 2.0).at(0);
      x = {o[0] + d[0], o[1] + d[1], o[2] + d[2]};
    }
    expect_exact_with_m_sites(simulation, false, whole);
  }
}

TEST(Tip4p, RespaWithKspaceOnAnyLevel)
{
  for (const char *levels :
       {"2 2 pair 1 kspace 2", "2 2 bond 1 pair 2 kspace 2", "3 2 2 pair 2 kspace 3"})
    for (const char *suffix : {"", "package omp 2\nsuffix omp\n"}) {
      SCOPED_TRACE(text(suffix, levels));
      Script script = four_site(plain_pair);
      script.before = suffix + script.before;
      Simulation simulation(water(), script);
      simulation.run(text("run_style respa ", levels, "\nfix 1 all nve\nrun 2 post no"));
      expect_exact_with_m_sites(simulation, false);
    }
}

TEST(Tip4p, ChargesThatOutgrowXi)
{
  for (const int steps : {2, 3}) {
    Simulation simulation(water(), four_site(plain_pair));
    simulation.tally_atoms();
    simulation.run(
        text("group o type 1\ngroup h type 2\nvariable h equal 0.01+0.5*(step>1)\n"
             "variable o equal -2*v_h\nset group h charge 0.01\nset group o charge -0.02\n"
             "fix h h adapt 1 atom charge v_h\nfix o o adapt 1 atom charge v_o\nrun ",
             steps, " post no"));
    EXPECT_EQ(number_after(simulation.log(), "re-tunings = "), 1);
    expect_exact_with_m_sites(simulation, true);
  }
}

TEST(Tip4p, ForcesEnergyVirialAndPerAtomValues)
{
  for (int axis = 0; axis < 3; ++axis) {
    Script script = four_site(plain_pair);
    script.axis = axis;
    Simulation simulation(water(), script);
    simulation.tally_atoms();
    simulation.run("fix 1 all nve\nrun 3 post no");
    expect_exact_with_m_sites(simulation, true);
    for (int c = 1; c <= 6; ++c)
      EXPECT_NEAR(simulation.value(text("-c_sums[", c + 1, "]/(vol*c_virial[", c, "])")), 1.0,
                  1e-9);
  }
}

TEST(Tip4p, InsideHybrid)
{
  Simulation simulation(
      water(),
      four_site("pair_style hybrid lj/cut/tip4p/long 1 2 1 1 0.15 9.0 lj/cut 5.0\n"
                "pair_coeff * * lj/cut/tip4p/long 0.0 1.0\npair_coeff * 3 lj/cut 0.0 1.0"));
  simulation.run("run 0 post no");
  expect_exact_with_m_sites(simulation, false);
}

TEST(Tip4p, TriclinicAndThreaded)
{
  Script script = four_site(plain_pair);
  script.vacuum = 8.0;
  Simulation simulation(water(), script, MPI_COMM_WORLD, {"-sf", "omp", "-pk", "omp", "2"});
  simulation.run("change_box all triclinic xy final 3.0 units box\nrun 0 post no");
  expect_exact_with_m_sites(simulation, false);
}

TEST(Tip4p, PerAtomValuesOnThreads)
{
  Simulation simulation(water(), four_site(plain_pair), MPI_COMM_WORLD,
                        {"-sf", "simd", "-pk", "omp", "3"});
  simulation.tally_atoms();
  simulation.run("fix 1 all nve\nrun 3 post no");
  expect_exact_with_m_sites(simulation, true);
}

TEST(Tip4p, NamesTheHydrogenOfABrokenWater)
{
  const char *const delete_one = "group one id 8\ndelete_atoms group one bond yes compress no";
  for (const auto &[damage, message] :
       {std::pair{delete_one, "hydrogen 8 is missing"},
        {"set atom 12 type 3", "hydrogen 12 has the wrong atom type"}})
    for (const char *pair_computes : {"yes", "no"}) {
      Simulation simulation(water(), four_site(plain_pair), MPI_COMM_SELF,
                            {"-sf", "simd", "-pk", "omp", "2"});
      simulation.run(text(damage, "\npair_modify compute ", pair_computes));
      EXPECT_THAT([&] { simulation.run("run 0 post no"); },
                  ::testing::ThrowsMessage<std::runtime_error>(HasSubstr(message)));
    }
}

TEST(Tip4p, FillsAnEmptyTubeByGcmc)
{
  Script script = four_site(plain_pair);
  Simulation simulation(water(), script);
  simulation.run("delete_atoms group all bond yes\nmolecule w " SE1P_SOURCE_DIR
                 "/potentials/spce.mol\nregion in cylinder z 0 0 3 0 25\n"
                 "fix mc all gcmc 1 5 0 0 7 300 5.0 0 mol w region in full_energy overlap_cutoff "
                 "0.99\nrun 10 post no");
  EXPECT_GE(simulation.value("atoms"), 15);
  expect_exact_with_m_sites(simulation, false);
}

}    // namespace se1p::testing

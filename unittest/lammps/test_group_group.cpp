// SPDX-License-Identifier: GPL-2.0-or-later

// Compute group/group/simd, against the stock compute.

#include "core/math/numerics.h"
#include "support/random_case.h"
#include "twins.h"

namespace se1p::testing {
namespace {

constexpr const char *stock_takes_over = "runs as group/group";

/// The tolerance is in Gaussian units, for the whole sum.
void expect_same_sums(Instance &found, Instance &expected, double tolerance)
{
  for (const char *name : {"c_sum", "c_sum[1]", "c_sum[2]", "c_sum[3]"})
    EXPECT_NEAR(found.value(name) / coulomb, expected.value(name) / coulomb, tolerance) << name;
}

Script group_script(const std::string &pair)
{
  Script script;
  script.molecules = true;
  script.accuracy = 1e-5;
  script.vacuum = 4.0;
  script.pair = pair + "\npair_modify table 0";
  return script;
}

}    // namespace

TEST(GroupGroup, EqualsTheStockComputeInRandomCases)
{
  const auto seeds = static_cast<std::uint64_t>(seed_count(40));
  for (std::uint64_t seed = 0; seed < seeds; ++seed) {
    Random random(seed);
    const auto any = [&](std::initializer_list<const char *> choices) {
      return choices.begin()[random.below(static_cast<int>(choices.size()))];
    };
    constexpr std::array places{0, 2, 3, 4, 5, 6, 8, 9, 10, 12};
    const StockStyle style(places[seed % places.size()]);
    const bool overlay = seed % 20 == 0;
    Script script = group_script(
        overlay ? "pair_style hybrid/overlay lj/cut 7 coul/long 8\npair_coeff * * coul/long\n"
                  "pair_coeff 1 * lj/cut 0.1 1.2"
                : style.commands());
    script.kspace = style.kspace("se1p");
    script.axis = random.below(3);
    script.before = text("newton ", any({"on", "off"}), "\nspecial_bonds ");
    script.before += any({"lj/coul 0 0 0", "lj 0 0.5 1 coul 0.3 0 1"});
    std::string commands = style.has_coulomb() ? "kspace_modify gewald 0.42" : "";
    for (const char *part :
         {"\ngroup a ", any({"id 1:60", "id 1:999:2", "type 3", "union all"}), "\ngroup b ",
          any({"subtract all a", "id 40:90", "union all", "union a",
               "dynamic all var moving every 1"}),
          "\n", any({"", "neigh_modify exclude type 1 2", "neigh_modify exclude molecule/intra a"}),
          "\ncompute sum a group/group b molecule ", any({"off", "off", "inter", "intra"}),
          style.has_coulomb() ? any({"", " kspace yes", " pair no kspace yes boundary no"}) : "",
          "\nthermo_style custom c_sum\nthermo_modify norm no\nthermo ", any({"1", "4"}),
          "\nneighbor ", any({"0.3", "2"}), " bin\nrun 7 post no"})
      commands += part;
    SCOPED_TRACE(text(script.before, '\n', script.pair, '\n', commands));

    Twins twins(mixed_liquid(random.below(2) == 0 ? 12.4 : 25.0, seed), script, script,
                1 + random.below(2));
    twins.run("variable moving atom (id+step)%3\nvariable s atom 0.5*sin(0.2*step)*sin(mol)\n"
              "fix swing all move variable v_s v_s v_s NULL NULL NULL\n" +
              commands);
    // The stock erfc is good to 2e-7 of a pair's bare terms. The two meshes differ by their error.
    const bool with_kspace = commands.find("kspace yes") != std::string::npos;
    expect_same_sums(twins.simd, twins.stock,
                     with_kspace               ? 30 * script.accuracy
                         : style.has_coulomb() ? 2e-5
                                               : 1e-10);
    EXPECT_THAT(twins.simd.log(), Not(HasSubstr(stock_takes_over)));
  }
}

TEST(GroupGroup, Tip4pWaterEqualsWaterWithAtomsAtTheMSites)
{
  const System water = water_cylinder(6.0, 25.0, 2);
  const double alpha = 0.15 / std::cos(0.5 * 109.47 * pi / 180.0);
  // The second group splits molecules.
  for (const std::string groups :
       {"id 1:60\ngroup b subtract all a", "id 1:999:2\ngroup b id 1:100"})
    for (const std::string keywords : {"", " kspace yes"}) {
      SCOPED_TRACE(groups + keywords);
      Script script = group_script("pair_style lj/cut/tip4p/long 1 2 1 1 0.15 8\npair_coeff * * 0 "
                                   "1\npair_coeff 1 1 0.2 2.7");
      script.kspace = "se1p/tip4p";
      script.accuracy = 1e-9;
      Simulation four_site(water, script, MPI_COMM_WORLD, {"-sf", "simd"});
      script.kspace = "se1p";
      script.pair = "pair_style coul/long/exact 8\npair_coeff * *";
      Simulation charges(with_m_sites(water, alpha), script);
      script.kspace = "none";
      script.pair = "pair_style lj/cut 8\npair_coeff * * 0 1\npair_coeff 1 1 0.2 2.7";
      Simulation cores(water, script);

      const std::string start = "group a " + groups + "\ncompute sum a group/group b";
      for (Simulation *simulation : {&four_site, &charges})
        simulation->run(start + keywords + "\nkspace_modify gewald 0.55\nrun 0 post no");
      cores.run(start + "\nrun 0 post no");
      for (const char *name : {"c_sum", "c_sum[1]", "c_sum[2]", "c_sum[3]"})
        EXPECT_NEAR(four_site.value(name), charges.value(name) + cores.value(name), 1e-7 * coulomb)
            << name;
    }
}

TEST(GroupGroup, FollowsChangedCoefficientsAndCharges)
{
  Twins twins(mixed_liquid(12.4, 2), group_script(StockStyle(0).commands()));
  twins.run(R"(
    kspace_modify gewald 0.42
    variable s equal 0.1*step
    group a type 3
    group b type 1 2
    fix ramp a adapt 1 pair lj/cut/coul/long epsilon 1 3 v_s atom charge v_s
    compute sum a group/group b
    thermo_style custom c_sum
    thermo 1
    run 3 post no)");
  expect_same_sums(twins.simd, twins.stock, 2e-5);
}

TEST(GroupGroup, TheStockComputeSumsWhatTheKernelsLack)
{
  const std::string overlay =
      " coul/long 8 gauss 5\npair_coeff * * coul/long\npair_coeff 2 3 gauss 0.1 0.3";
  for (const auto &[pair, group, by_stock] :
       std::vector<std::tuple<std::string, const char *, bool>>{
           {"pair_style hybrid/overlay" + overlay, "type 1", false},
           {"pair_style hybrid/overlay" + overlay, "type 2", true},
           {"pair_style hybrid/scaled 0.5" + replaced(overlay, "8 gauss", "8 1 gauss"), "type 1",
            true},
           {"pair_style nm/cut/coul/long 8\npair_coeff * * 0.1 1 12 6", "type 1", false},
           {"pair_style coul/long/soft 2 10 8\npair_coeff * * 1\npair_coeff 1 * 0.5", "type 1",
            false},
           {"pair_style lj/switch3/coulgauss/long 8 2\npair_coeff * * 0.1 1 1", "type 1", true}}) {
    SCOPED_TRACE(pair + '\n' + group);
    Twins twins(mixed_liquid(12.4, 2), group_script(pair));
    twins.run(text(
        "kspace_modify gewald 0.42\ngroup a ", group,
        "\ncompute sum a group/group all\nthermo_style custom c_sum\nthermo 1\nrun 2 post no"));
    expect_same_sums(twins.simd, twins.stock, 2e-5);
    EXPECT_EQ(count_of(twins.simd.log(), stock_takes_over), by_stock ? 1 : 0);
  }
}

TEST(GroupGroup, AnUnchargedGroupLeavesTheSplitFree)
{
  Twins twins(mixed_liquid(12.4, 2), group_script(StockStyle(0).commands()));
  twins.run("group a type 3\ngroup b subtract all a\ncompute sum a group/group b kspace "
            "yes\nthermo_style custom c_sum\nthermo 1");
  for (const auto &[commands, split] :
       {std::pair{"", "split = prolate"}, {"set group a charge 0.01\n", "split = gaussian"}}) {
    twins.run(text(commands, "run 2 post no"));
    expect_same_sums(twins.simd, twins.stock, 3e-4);
    EXPECT_THAT(twins.simd.log(), HasSubstr(split));
  }
}

TEST(GroupGroup, BadInputGetsAClearError)
{
  for (const auto &[commands, message] : std::vector<std::array<std::string, 2>>{
           {"compute sum all group/group", "group/group"},
           {"compute sum all group/group nobody", "nobody"},
           {"compute sum all group/group all molecule some", "group/group"},
           {"kspace_style pppm/tip4p 1e-3\nkspace_modify solver stock\ncompute sum all group/group "
            "all kspace yes\nrun 0",
            "needs kspace_style se1p/tip4p"},
           {"kspace_style pppm/tip4p 1e-3\npair_modify list stock\ncompute sum all group/group "
            "all\nrun 0",
            "does not support compute group/group"}}) {
    Script script = group_script(StockStyle(1).commands());
    script.free_boundary = "p";
    Simulation simulation(water_cylinder(6.0, 25.0, 2), script, MPI_COMM_WORLD, {"-sf", "simd"});
    const auto attempt = [&, lines = commands] { simulation.run(lines); };
    EXPECT_THAT(attempt, ::testing::ThrowsMessage<std::runtime_error>(HasSubstr(message)));
  }
}

}    // namespace se1p::testing

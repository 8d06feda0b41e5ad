// SPDX-License-Identifier: GPL-2.0-or-later

// Compute rdf/simd against the stock compute.

#include "support/random_case.h"
#include "twins.h"

#include "library.h"

namespace se1p::testing {
namespace {

/// All values of the compute g.
std::vector<double> distribution_of(Instance &lammps)
{
  const auto size = [&](int which) {
    return *static_cast<int *>(
        lammps_extract_compute(lammps.handle(), "g", LMP_STYLE_GLOBAL, which));
  };
  auto **rows = static_cast<double **>(
      lammps_extract_compute(lammps.handle(), "g", LMP_STYLE_GLOBAL, LMP_TYPE_ARRAY));
  const std::size_t count = size(LMP_SIZE_ROWS);
  return {rows[0], rows[0] + count * size(LMP_SIZE_COLS)};
}

/// One pair more or less in a bin would show.
void expect_same_distribution(Instance &simd, Instance &stock)
{
  const std::vector<double> found = distribution_of(simd), expected = distribution_of(stock);
  ASSERT_EQ(found.size(), expected.size());
  for (std::size_t n = 0; n < found.size(); ++n)
    ASSERT_NEAR(found[n], expected[n], 1e-11 * expected[n]) << "value " << n;
  EXPECT_GT(expected.back(), 0.0);
}

const std::string averaged = "\nfix g all ave/time 2 1 2 c_g[*] mode vector\n";

}    // namespace

TEST(Rdf, EqualsTheStockComputeInRandomCases)
{
  for (int seed = 0; seed < seed_count(30); ++seed) {
    Random random(seed);
    Script script;
    script.molecules = true;
    script.accuracy = 1e-4;
    script.vacuum = 4.0;
    script.free_boundary = random.one_of<const char *>({"p", "f"});
    script.kspace = "se";
    script.pair = "pair_style lj/cut/coul/long 8\npair_coeff * * 0 1";
    script.before = text("newton ", random.one_of({"on", "off"}));
    script.before +=
        text("\nspecial_bonds ",
             random.one_of({"lj/coul 0 0 0", "lj 0 0 1 coul 0 0.5 1", "lj/coul 1 1 1"}));
    std::string commands = "variable moving atom (id+step)%3\ncomm_modify cutoff 13\ngroup a ";
    for (const char *part :
         {random.one_of({"union all", "union all", "id 1:150", "dynamic all var moving every 1"}),
          "\n",
          random.one_of(
              {"", "", "neigh_modify exclude type 1 3", "neigh_modify exclude molecule/intra all"}),
          "\nneighbor ", random.one_of({"0.3", "2"}), " bin\ncompute g a rdf ",
          random.one_of({"1", "37", "400"}),
          random.one_of({"", " 1 1", " 2 1 1 2 3 3 * 2", " 1*2 2*3"}),
          random.one_of({"", " cutoff 5.5", " cutoff 10.5"})})
      commands += part;
    SCOPED_TRACE(text("seed ", seed, '\n', script.before, '\n', commands));

    Twins twins(mixed_liquid(random.one_of({6.2, 12.4, 25.0}), seed), script, script,
                1 + random.below(2));
    twins.run(
        text("variable s atom 0.5*sin(0.2*step)*sin(mol)\nfix swing all move variable v_s v_s v_s "
             "NULL NULL NULL\n",
             commands, averaged, "run 6 post no"));
    expect_same_distribution(twins.simd, twins.stock);
    EXPECT_THAT(
        twins.simd.log(),
        Not(::testing::AnyOf(HasSubstr("runs as rdf"), HasSubstr("compute rdf, occasional"))));
    EXPECT_THAT(twins.stock.log(), HasSubstr("compute rdf, occasional"));
  }
}

// Many distances are the edges of bins, and their squares are exact.
TEST(Rdf, PlacesTheDistancesOfALatticeAsTheStockComputeDoes)
{
  for (const auto &[start, commands] :
       {std::pair{"lattice sc 1", ""},
        {"dimension 2\nlattice sq 1", ""},
        {"lattice sc 1", "neighbor 0.3 multi\ncomm_modify mode multi"}}) {
    SCOPED_TRACE(text(start, '\n', commands));
    Instance stock, simd(MPI_COMM_WORLD, {"-sf", "simd"});
    for (Instance *lammps : {&stock, &simd})
      lammps->run(text(
          start, "\nregion box block 0 9 0 9 ", start[0] == 'd' ? "-0.5 0.5" : "0 9",
          "\ncreate_box 1 box\ncreate_atoms 1 box\nmass 1 1\npair_style zero 4\npair_coeff * *\n",
          commands, "\ncompute g all rdf 16", averaged, "run 0 post no"));
    expect_same_distribution(simd, stock);
    EXPECT_EQ(count_of(simd.log(), "runs as rdf, because of comm_modify mode multi"),
              commands[0] ? 1 : 0);
  }
}

TEST(Rdf, BadInputGetsTheStockError)
{
  for (const auto &[words, error] : {std::pair{"0", "ERROR"},
                                     {"10 1", "ERROR"},
                                     {"10 cutoff 30\nrun 0", "exceeds ghost atom"}}) {
    Simulation simulation(charged_ions(), {}, MPI_COMM_WORLD, {"-sf", "simd"});
    EXPECT_THAT(([&, words = words] { simulation.run(text("compute g all rdf ", words)); }),
                ::testing::ThrowsMessage<std::runtime_error>(HasSubstr(error)));
  }
}

}    // namespace se1p::testing

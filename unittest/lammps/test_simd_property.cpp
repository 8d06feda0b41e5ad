// SPDX-License-Identifier: GPL-2.0-or-later

// Each simd style against its stock style, in random systems. With the splitting parameter fixed
// and the Fourier part off, the two compute the same sum.

#include "more_styles.h"
#include "support/mpi_session.h"
#include "support/random_case.h"

namespace se1p::testing {
namespace {

std::string random_pair_commands(Random &random, const StockStyle &style)
{
  const int mode = random.below(4);
  if (mode > 1) return style.commands();
  std::string lines =
      text(style.preparation(), "pair_style ", mode == 0 ? "hybrid " : "hybrid/overlay ",
           style.name, ' ', style.arguments, " gauss 6\n");
  for (const auto &[types, values] : style.coefficients)
    lines += text("pair_coeff ", types, ' ', style.name, ' ', values, '\n');
  // A plain hybrid takes these pairs from the style, and an overlay needs a style for the mixed
  // ones.
  if (mode == 0)
    return lines +
        random.one_of<const char *>(
            {"pair_coeff *3 3 gauss 0.1 0.3\n", "pair_coeff 1 2 gauss 0.1 0.3\n"});
  return lines + "pair_coeff 2 3 gauss 0.1 0.3\n";
}

/// `exactness` is the relative error of the van der Waals energy in double precision.
void check_random_case(const StockStyle &style, std::uint64_t seed, double exactness)
{
  Random random(seed);
  const bool full = random.below(2) == 0, all_periodic = random.below(3) == 0;
  const bool newton = style.is_tip4p() || random.below(2) == 0;
  const double period = random.one_of({6.2, 12.4, 25.0});

  Script script;
  script.axis = random.below(3);
  // These two do not scale bonded pairs, and so are left to the stock style if there can be any.
  script.molecules = style.name != "zbl" && style.name != "lj/smooth/linear";
  script.accuracy = 1e-5;
  script.vacuum = all_periodic ? 1.5 : 9.0;
  script.free_boundary = all_periodic ? "p" : random.one_of<const char *>({"f", "s"});
  script.kspace = style.kspace(all_periodic ? "pppm" : "se1p");
  script.before = text("newton ", newton ? "on" : "off", "\nspecial_bonds ",
                       random.one_of<const char *>(
                           {"lj/coul 0 0 0", "lj 0 0.5 1 coul 0.3 0 1", "lj 0 0 0 coul 1 0.8 0"}),
                       period > 20.0 && random.below(2) == 0 ? "\ncomm_style tiled" : "");
  script.pair = random_pair_commands(random, style) + "pair_modify table 0 " +
      random.one_of<const char *>(
          {"shift yes", "mix arithmetic", "mix sixthpower shift yes", "nofdotr"});
  if (style.name == "cosine/squared")    // it refuses those
    script.pair.erase(script.pair.find("pair_modify"));

  const char *tilt = script.axis == 0 ? "yz" : script.axis == 1 ? "xz" : "xy";
  const std::string commands = text(
      random.below(3) == 0 && script.free_boundary != "s"
          ? text("change_box all triclinic\nchange_box all ", tilt,
                 " final 1.5 remap\nkspace_style ", script.kspace, ' ', script.accuracy)
          : "",
      style.has_coulomb()
          ? text("\nkspace_modify gewald 0.42 compute no", all_periodic ? " mesh 8 8 8" : "")
          : "",
      "\ngroup low id 1:39\ngroup third id 1:1000:3\n",
      random.one_of<const char *>({"", "", "neigh_modify exclude type 1 3",
                                   "neigh_modify exclude group low third",
                                   "neigh_modify exclude molecule/intra all",
                                   "neigh_modify exclude molecule/inter low exclude type 3 3"}),
      "\nneighbor ", random.one_of({0.3, 1.0, 2.0}), " bin\ncomm_modify cutoff 13.5\n",
      // Whole molecules swing, each in its own way, so that lists both age and are built again.
      "variable a atom 0.5*sin(0.2*step)*sin(mol)\nvariable b atom 0.5*sin(0.2*step)*cos(3*mol)\n"
      "fix swing all move variable v_a v_b v_a NULL NULL NULL");
  SCOPED_TRACE(text("seed ", seed, ", period ", period, '\n', script.before, '\n', script.pair,
                    '\n', commands));

  Script simd_script = script;
  const std::string words = style.name + ' ' + style.arguments;
  simd_script.pair.insert(script.pair.find(words) + words.size(),
                          text(full                      ? " precision double"
                                   : style.has_coulomb() ? ""
                                                         : " precision mixed",
                               style.has_coulomb() ? "" : " pairlist cluster"));
  Twins twins(mixed_liquid(period, seed), script, simd_script, random.one_of({1, 1, 2}));
  if (random.below(2) == 0) twins.tally_atoms();
  twins.run(commands + text("\nrun ", random.one_of({0, 2, 7}), " post no"));
  // Where it has no table, the stock Thole style adds 1e-6 to each distance.
  if (style.name == "lj/cut/thole/long")
    twins.stock.run("pair_modify table 18 tabinner 0.1\nrun 0 post no");
  // Mixed precision that is asked for has no guard, and some of these atoms overlap.
  double squares = 0.0;
  const std::vector<Vec3> forces = twins.stock.forces();
  for (const Vec3 &f : forces) squares += f[0] * f[0] + f[1] * f[1] + f[2] * f[2];
  const double unguarded =
      style.has_coulomb() ? 0.0 : 1e-5 * std::sqrt(squares / static_cast<double>(forces.size()));
  // The stock erfc is good to a few times 1e-7.
  twins.expect_same(full ? (style.has_coulomb() ? 5e-7 : 1e-9) : 0.3 * script.accuracy + unguarded);
  const double van_der_waals = twins.stock.value("evdwl");
  EXPECT_NEAR(twins.simd.value("evdwl"), van_der_waals,
              (full ? exactness : 1e-5) * (1.0 + std::abs(van_der_waals)));
  EXPECT_THAT(twins.simd.log(), HasSubstr(style.name + "/simd: instruction set"));
}

}    // namespace

TEST(SimdProperty, EachStyleEqualsItsStockStyle)
{
  int ranks = 0;
  MPI_Comm_size(MPI_COMM_WORLD, &ranks);
  const int seeds = seed_count(StockStyle::count() * (ranks > 1 ? 2 : 6));
  for (int seed = 0; seed < seeds; ++seed)
    check_random_case(StockStyle((1000 * ranks + seed) % StockStyle::count()), 1000 * ranks + seed,
                      1e-11);
}

TEST(SimdProperty, SoDoTheTabulatedStylesAndTheVariants)
{
  const std::vector<StockStyle> styles = more_styles();
  const int count = static_cast<int>(styles.size()), ranks = world_size();
  const int seeds = seed_count(ranks > 2 ? count / 3 : ranks > 1 ? count : 3 * count);
  for (int seed = 0; seed < seeds; ++seed)
    check_random_case(styles[(ranks > 2 ? 3 * seed + seed / count : seed) % count],
                      1000 * ranks + seed, 1e-9);
}

}    // namespace se1p::testing

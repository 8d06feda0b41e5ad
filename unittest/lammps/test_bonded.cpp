// SPDX-License-Identifier: GPL-2.0-or-later

// The bonded simd styles against their stock styles, on random molecules. SE1P_SEEDS sets their
// number.

#include "bonded_styles.h"
#include "support/mpi_session.h"
#include "support/random_case.h"
#include "with_and_without.h"

#include <iomanip>

namespace se1p::testing {
namespace {

constexpr int term_types = 3;

/// Chains of seven atoms, with all kinds of terms along them. The first is straight, or nearly so.
std::string random_chains(Random &random, int chains, double bend_of_first = 1.0)
{
  constexpr int length = 7;
  std::string atoms;
  for (int chain = 0; chain < chains; ++chain) {
    Vec3 x{random.uniform(0.0, 30.0), random.uniform(0.0, 30.0), random.uniform(0.0, 30.0)};
    const Vec3 heading = chain == 0 ? Vec3{1.0, 0.0, 0.0} : random.direction();
    for (int n = 1; n <= length; ++n) {
      const Vec3 turn = random.direction();
      for (int axis = 0; axis < 3; ++axis)
        x[axis] += heading[axis] + 0.9 * (chain == 0 ? bend_of_first : 1.0) * turn[axis];
      atoms += text(std::setprecision(16), length * chain + n, ' ', chain + 1, ' ', 1 + n % 2, ' ',
                    0.1 * (n - 4), ' ', x[0], ' ', x[1], ' ', x[2], '\n');
    }
  }
  std::string head = text("Chains\n\n", length * chains, " atoms\n2 atom types\n"), terms;
  for (const auto &[category, styles] : bonded_styles) {
    const int size = category == "bond" ? 2 : category == "angle" ? 3 : 4;
    terms += text('\n', static_cast<char>(std::toupper(category[0])), category.substr(1), "s\n\n");
    int count = 0;
    for (int first = 0; first < length * chains; ++first) {
      if (first % length + size > length) continue;
      terms += text(++count, ' ', 1 + random.below(term_types));
      for (int n = 1; n <= size; ++n) terms += text(' ', first + n);
      terms += '\n';
    }
    head += text(count, ' ', category, "s\n", term_types, ' ', category, " types\n");
  }
  return text(head, "0 30 xlo xhi\n0 30 ylo yhi\n0 30 zlo zhi\n\nAtoms\n\n", atoms, terms);
}

/// The styles of each category with this number, or hybrids of those and the next.
std::string random_styles(Random &random, int number, bool in_hybrids = false)
{
  std::string commands, pair = "lj/cut/coul/cut 5";
  for (const auto &[category, styles] : bonded_styles) {
    const std::array names{styles[number % styles.size()],
                           styles[(number + (in_hybrids ? 1 : 0)) % styles.size()]};
    commands +=
        text(category, "_style ", in_hybrids ? "hybrid " + names[1] + ' ' : "", names[0], '\n');
    for (int type = 1; type <= term_types; ++type)
      commands +=
          text(category, "_coeff ", type, ' ', in_hybrids ? names[type % 2] + ' ' : "",
               random_coefficients(random, category, names[type % 2], 1.3, 0.5 * (type - 1)), '\n');
  }
  if (count_of(commands, "charmmfsw") > 0)
    pair = random.one_of<std::string>(
        {"lj/charmmfsw/coul/charmmfsh 4 5", "lj/charmmfsw/coul/charmmfsh 3 4 6"});
  else if (count_of(commands, "dihedral_coeff 1 charmm") +
               count_of(commands, "dihedral_coeff 2 charmm") +
               count_of(commands, "dihedral_style charmm") >
           0)
    pair = random.one_of<std::string>(
        {"lj/charmm/coul/charmm 4 5", "lj/charmm/coul/charmm/implicit 4 5"});
  const bool has_own_ends = count_of(pair, "charmm") > 0;
  return text("pair_style ", pair, "\npair_coeff * * 0 1", has_own_ends ? " 0.2 1.4\n" : "\n",
              commands);
}

void set_up(WithAndWithout &both, const std::string &data, const std::string &styles,
            const std::string &before = "")
{
  both.write_data(data);
  both.run(text(before,
                "\nunits real\natom_style full\nread_data ${data} extra/bond/per/atom 6 "
                "extra/angle/per/atom 20 extra/dihedral/per/atom 60 extra/special/per/atom 40\n"
                "mass * 12\ncomm_modify cutoff 9\n",
                styles, "thermo_style custom step pe ke etotal pxx\nthermo_modify norm no\n"));
}

std::vector<std::string> all_totals()
{
  std::vector<std::string> formulas = pressures;
  formulas.insert(formulas.end(), {"ebond", "eangle", "edihed", "eimp", "evdwl", "ecoul"});
  return formulas;
}

void expect_simd_styles(WithAndWithout &both)
{
  const std::string log = both.simd.log();
  for (const char *category : {"Bond", "Angle", "Dihedral", "Improper"})
    EXPECT_THAT(log,
                ::testing::ContainsRegex(text(category, " style [a-z2/]*/simd: instruction set")));
  EXPECT_THAT(log, Not(HasSubstr("take over")));
  EXPECT_THAT(both.stock.log(), Not(HasSubstr("/simd:")));
}

}    // namespace

TEST(Bonded, RandomMoleculesHaveTheResultsOfTheStockStyles)
{
  const int first = 1000 * (world_size() - 1);
  for (int seed = first; seed < first + seed_count(world_size() > 1 ? 12 : 36); ++seed) {
    Random random(seed);
    const int threads = random.one_of({1, 3});
    const auto newton =
        random.one_of<std::string>({"newton on", "newton off", "newton on off", "newton off on"});
    const std::string styles = random_styles(random, seed, seed / 6 % 2 == 1);
    SCOPED_TRACE(text("seed ", seed, ", ", threads, " threads\n", newton, '\n', styles));
    WithAndWithout both(threads);
    set_up(both, random_chains(random, random.one_of({1, 20, 400})), styles, newton);
    both.run("variable a atom 0.05*sin(step*id)+0.3*step\n"
             "fix swing all move variable v_a v_a v_a NULL NULL NULL\nrun 5 post no");
    both.expect_same(all_totals(), 1e-10);
    both.tally_atoms({"pe/atom", "stress/atom NULL virial",
                      "centroid/stress/atom NULL bond angle dihedral improper"});
    both.run("run 1 post no");
    both.expect_same(all_totals(), 1e-10);
    expect_simd_styles(both);
  }
}

// The stock styles limit the sines there, in a way that is not a gradient.
TEST(Bonded, StraightChainsHaveTheForcesOfTheStockStyles)
{
  Random random(1);
  for (int number = 0; number < 6; ++number)
    for (const double bend : {0.0, 5e-4, 0.02}) {
      const std::string styles = random_styles(random, number);
      SCOPED_TRACE(text("bent by ", bend, '\n', styles));
      WithAndWithout both;
      set_up(both, random_chains(random, 2, bend), styles);
      both.run("run 0 post no");
      // They lose digits by subtracting a squared cosine from one.
      both.expect_same(all_totals(), 1e-8);
    }
}

TEST(Bonded, TheForcesAreTheGradientOfTheEnergyAndConserveIt)
{
  Random random(2);
  for (int number = 0; number < 6; ++number) {
    // Without the pairs, whose forces LAMMPS does not take from their energies in all CHARMM
    // styles.
    const std::string styles =
        random_styles(random, number) + "set group all charge 0\npair_coeff * * 0 1\n";
    SCOPED_TRACE(styles);
    WithAndWithout both;
    set_up(both, random_chains(random, 6),
           styles + "delete_bonds all improper 1*3\ntimestep 0.02\n");
    both.expect_no_more_drift(2000);
    both.run("delete_bonds all improper 1*3 undo");
    both.expect_forces_from_energy(1e-6, 1e-6);
  }
}

TEST(Bonded, TheyFollowWhatChangesInARun)
{
  const std::string move = "fix move all nve/limit 0.02\n", run = "\nrun 12 post no\n";
  const std::vector<std::string> scripts{
      move +
          "variable k equal 50+step\nfix a all adapt 1 bond harmonic k 1*2 v_k angle harmonic "
          "k 2 v_k" +
          run,
      move +
          "fix make all bond/create 2 1 2 2.5 2 iparam 3 1 jparam 3 2 atype 1 dtype 2\nfix "
          "break all bond/break 3 1 "
          "1.5" +
          run,
      "delete_bonds all bond 1 remove special\nbond_coeff 2 100 1.1\n" + move + run +
          "bond_coeff 3 80 1.2\nrun 3 pre no post no",
      move + "run_style respa 3 2 2 bond 1 angle 2 pair 3" + run,
      "minimize 0 0 5 20",
      "variable end atom id%7==1||id%7==2\ngroup ends variable end\nbond_coeff * 100 "
      "1.35\ntimestep 0.1\n"
      "fix rigid ends shake 1e-10 500 0 b 1 2 3\nfix move all nve" +
          run};
  for (const std::string &commands : scripts) {
    SCOPED_TRACE(commands);
    Random random(3);
    WithAndWithout both;
    const std::string styles = random_styles(random, 0);
    set_up(both, random_chains(random, 150), styles);
    const double bonds = both.stock.value("bonds");
    both.run(commands);
    if (count_of(commands, "bond/create") > 0) {
      EXPECT_GT(both.stock.value("f_make[2]"), 0);
      EXPECT_GT(both.stock.value("f_break[2]"), 0);
      EXPECT_NE(both.stock.value("bonds"), bonds);
    }
    both.expect_same(all_totals(), 1e-8);
    expect_simd_styles(both);
  }
}

TEST(Bonded, ComputesAndTalliesSeeTheStockValues)
{
  Random random(4);
  WithAndWithout both;
  const std::string styles = random_styles(random, 1);
  set_up(both, random_chains(random, 20), styles);
  both.run(
      "compute t all pe/tally all\ncompute b all bond/local engpot\ncompute a all angle/local eng\n"
      "compute sums all reduce sum c_b c_a inputs local\ncompute born all born/matrix bond\n"
      "thermo_style custom pe c_t c_sums[*] c_born[1]\nrun 0 post no");
  both.expect_same({"c_t", "c_sums[1]", "c_sums[2]", "c_born[1]"}, 1e-12);
}

TEST(Bonded, TheFilesAreThoseOfTheStockStyles)
{
  Random random(5);
  for (int number = 0; number < 7; ++number) {
    WithAndWithout both;
    const std::string styles = random_styles(random, number, number == 6),
                      data = random_chains(random, 5);
    SCOPED_TRACE(styles);
    set_up(both, data, "");
    both.stock.run(styles);
    both.simd.run("suffix off\n" + styles.substr(0, styles.find("angle_style")) + "suffix on\n" +
                  styles.substr(styles.find("angle_style")) + "suffix off");
    for (Instance *lammps : {&both.stock, &both.simd})
      lammps->run(text("write_restart ", lammps->scratch("restart"), "\nwrite_data ",
                       lammps->scratch("out")));
    for (const char *file : {"restart", "out"})
      EXPECT_TRUE(both.simd.comm().rank() > 0 ||
                  read_file(both.simd.scratch(file)) == read_file(both.stock.scratch(file)))
          << file;

    both.simd.log();
    both.simd.run(text("clear\nsuffix simd\nread_restart ", both.stock.scratch("restart"), '\n',
                       number == 6 ? styles : "",
                       "comm_modify cutoff 9\nthermo_style custom pe pxx\n"));
    both.run("run 0 post no");
    both.expect_same(all_totals(), 1e-10);
    expect_simd_styles(both);
  }
}

TEST(Bonded, BadInputGetsTheStockError)
{
  for (const std::string commands :
       {"bond_style harmonic 3", "bond_coeff 1 300",
        "dihedral_style fourier\ndihedral_coeff 1 1 1 2 0\nrun 0",
        "dihedral_style charmm\ndihedral_coeff * 1 2 0 1\nrun 0", "improper_style cvff\nrun 0"}) {
    SCOPED_TRACE(commands);
    Random random(6);
    WithAndWithout both;
    const std::string styles = random_styles(random, 0);
    set_up(both, random_chains(random, 2), styles);
    const auto message = [&](Instance &lammps) {
      const std::string all = error_of([&] { lammps.run(commands); });
      return all.substr(0, all.find('\n'));
    };
    const std::string expected = message(both.stock);
    EXPECT_THAT(expected, HasSubstr("ERROR"));
    EXPECT_EQ(message(both.simd), expected);
  }
}

}    // namespace se1p::testing

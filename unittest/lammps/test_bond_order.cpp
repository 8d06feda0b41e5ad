// SPDX-License-Identifier: GPL-2.0-or-later

// tersoff/simd and the simd styles of the REBO family against their stock styles, on random
// structures. SE1P_SEEDS sets their number.

#include "support/mpi_session.h"
#include "support/random_case.h"
#include "with_and_without.h"

#include <iomanip>

namespace se1p::testing {
namespace {

/// Atoms of the types 1 to 3 in a periodic box, with lengths in bonds. Type 2 ends a chain.
struct Structure {
  void add(int type, const Vec3 &position) { atoms.emplace_back(type, position); }

  /// An armchair tube along z.
  void add_tube(int n, int rings)
  {
    const double radius = 1.5 * n / pi, pitch = 0.5 * std::sqrt(3.0);
    size[2] = pitch * rings;
    for (int ring = 0; ring < rings; ++ring)
      for (int seat = 0; seat < 2 * n; ++seat) {
        const double angle = two_pi / n * (seat / 2 + seat % 2 / 3.0 + ring % 2 / 2.0);    // NOLINT
        add(seat % 2 == 0 ? 1 : 3,
            {radius * std::cos(angle), radius * std::sin(angle), pitch * ring});
      }
  }

  void add_diamond(const std::array<int, 3> &cells)
  {
    const double step = 1.0 / std::sqrt(3.0);
    for (int axis = 0; axis < 3; ++axis) size[axis] = 4.0 * step * cells[axis];
    for (int x = 0; x < 4 * cells[0]; ++x)
      for (int y = x % 2; y < 4 * cells[1]; y += 2)
        for (int z = x % 2; z < 4 * cells[2]; z += 2)
          if ((x + y + z + x % 2) % 4 == 0) add(x % 2 == 0 ? 1 : 3, {step * x, step * y, step * z});
  }

  /// Takes out the atoms around one, and caps the bonds to some of them.
  void cut_pore(Random &random, double radius)
  {
    const Vec3 center = atoms[random.below(static_cast<int>(atoms.size()))].second;
    const auto whole = std::exchange(atoms, {});
    for (const auto &[type, x] : whole) {
      if (distance(x, center) < radius) continue;
      add(type, x);
      for (const auto &[other, y] : whole)
        if (distance(y, center) < radius && distance(x, y) < 1.1 && random.below(5) > 0)
          add(2, {0.28 * x[0] + 0.72 * y[0], 0.28 * x[1] + 0.72 * y[1], 0.28 * x[2] + 0.72 * y[2]});
    }
  }

  std::string data_file(double bond) const
  {
    std::string file =
        text(std::setprecision(16), "Structure\n\n", atoms.size(), " atoms\n3 atom types\n");
    for (int axis = 0; axis < 3; ++axis)
      file += text(std::setprecision(16), -0.5 * bond * size[axis], ' ', 0.5 * bond * size[axis],
                   ' ', "xyz"[axis], "lo ", "xyz"[axis], "hi\n");
    file += "\nAtoms\n\n";
    int id = 0;
    for (const auto &[type, x] : atoms) {
      ++id;
      file += text(std::setprecision(16), id, ' ', id % 3, ' ', type, " 0 ", bond * x[0], ' ',
                   bond * x[1], ' ', bond * x[2], '\n');
    }
    return file;
  }

  static double distance(const Vec3 &a, const Vec3 &b)
  {
    return std::hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]);
  }

  Vec3 size{16.0, 16.0, 16.0};
  std::vector<std::pair<int, Vec3>> atoms;
};

enum Kind { tube, porous_tube, double_tube, crystal, porous_crystal, melt, gas, unit_cell, kinds };

Structure random_structure(Random &random, int kind, double shake)
{
  Structure structure;
  if (kind <= double_tube) structure.add_tube(4 + random.below(2), 8);
  if (kind == double_tube) structure.add_tube(9, 8);
  if (kind == crystal || kind == porous_crystal) structure.add_diamond({2, 2, 3});
  if (kind == unit_cell) structure.add_diamond({1, 1, 1});
  if (kind == porous_tube || kind == porous_crystal)
    for (const double radius : {0.5, 2.1}) structure.cut_pore(random, radius);
  if (kind == melt || kind == gas) {
    const double side = kind == melt ? 5.5 : 8.0;
    structure.size = {side, side, side};
    const System points =
        random_box(120, {side - 0.6, side - 0.6, side - 0.6}, random.below(9999), 0.7);
    for (const Vec3 &x : points.charges.position) structure.add(1 + random.below(3), x);
  }
  for (auto &[type, x] : structure.atoms)
    for (double &coordinate : x) coordinate += random.uniform(-shake, shake);
  return structure;
}

struct Potential {
  std::string name() const { return style.substr(0, style.find(' ')); }
  std::string coefficients(const std::string &hybrid_name = "") const
  {
    return text("pair_coeff * * ", hybrid_name, " " SE1P_HOST_POTENTIALS "/", file, '\n');
  }
  std::string commands() const { return text("pair_style ", style, '\n', coefficients()); }

  std::string style, file;    ///< with the arguments, and with the elements
  double bond;
  const char *units = "metal";
};

const std::vector<Potential> potentials{{"airebo 3.0 1 1", "CH.airebo C H C", 1.45},
                                        {"rebo", "CH.rebo C H C", 1.45},
                                        {"airebo/morse 3.0", "CH.airebo-m C H C", 1.45},
                                        {"airebo 2.2 1 0", "CH.airebo C C C", 1.5},
                                        {"airebo 3.0 0 1", "CH.airebo C H C", 1.45},
                                        {"airebo 2.5 1 1 1.05", "CH.airebo C H H", 1.1},
                                        {"tersoff", "BNC.tersoff B C N", 1.45},
                                        {"tersoff", "SiC.tersoff C C C", 1.45, "real"},
                                        {"tersoff shift 0.05", "Si.tersoff Si Si Si", 2.3},
                                        {"tersoff", "SiCGe.tersoff Si(D) Ge Ge", 2.3},
                                        {"tersoff shift -0.1", "GaN.tersoff Ga N N", 2.0},
                                        {"tersoff", "SiC_Erhart-Albe.tersoff Si Si C", 1.9},
                                        {"tersoff", "SiO.tersoff Si O O", 1.7}};

void set_up(WithAndWithout &both, const Potential &potential, const Structure &structure,
            const std::string &pair)
{
  both.write_data(structure.data_file(potential.bond));
  both.run(text("units ", potential.units,
                "\natom_style full\nread_data ${data} extra/bond/types 1 extra/bond/per/atom 9 "
                "extra/special/per/atom 60\nmass * 12\nbond_style zero\nbond_coeff 1\n"
                "neigh_modify one 20000 page 200000\n",
                pair, "thermo_style custom step pe ke etotal pxx\nthermo_modify norm no\n"));
}

void expect_no_stock_list(WithAndWithout &both, const Potential &potential)
{
  const std::string name = potential.name(), log = both.simd.log();
  EXPECT_THAT(log, HasSubstr(name + "/simd: instruction set"));
  EXPECT_THAT(log, ::testing::AllOf(Not(HasSubstr("runs as")), Not(HasSubstr(") pair " + name))));
  EXPECT_THAT(both.stock.log(),
              ::testing::AllOf(HasSubstr(") pair " + name), Not(HasSubstr("/simd:"))));
}

}    // namespace

class BondOrder : public ::testing::Test {
  void SetUp() override
  {
    if (!std::filesystem::exists(SE1P_HOST_POTENTIALS)) GTEST_SKIP() << "LAMMPS has no potentials";
  }
};

TEST_F(BondOrder, RandomStructuresHaveTheResultsOfTheStockStyles)
{
  const int count = static_cast<int>(potentials.size()), first = 1000 * (world_size() - 1);
  for (int seed = first; seed < first + seed_count(world_size() > 1 ? 2 * count : count * kinds);
       ++seed) {
    Random random(seed);
    const Potential &potential = potentials[seed % count];
    const double shake = random.one_of({0.02, 0.1, 0.2});
    const auto variation = random.one_of<std::string>(
        {"", "", "change_box all triclinic\nchange_box all xy final 0.4 remap", "comm_style tiled",
         "group some id 1:999:2\nneigh_modify exclude group some some",
         "neigh_modify exclude molecule/intra all"});
    const int threads = random.one_of({1, 1, 3});
    SCOPED_TRACE(text("seed ", seed, ": ", potential.style, ", ", potential.file, ", kind ",
                      seed % kinds, ", shaken by ", shake, ", ", threads, " threads\n", variation));
    // Tiles refuse a cutoff that is longer than the box.
    if (variation == "comm_style tiled" &&
        (potential.name() != "tersoff" || seed % kinds == unit_cell))
      continue;

    WithAndWithout both(threads);
    // The stock splines have a rounding error of 1e-10 between their knots, which S(b) can magnify.
    both.allows_for_rounding = count_of(potential.style, "airebo") > 0;
    set_up(both, potential, random_structure(random, seed % kinds, shake), potential.commands());
    // How AIREBO shares its virial among the atoms depends on the order of the neighbors.
    both.stock.run("neighbor 2 nsq");
    std::vector<std::string> formulas = pressures;
    formulas.emplace_back("pe");
    if (potential.name() != "tersoff") {
      both.run("compute parts all pair " + potential.name() +
               "\nfix parts all ave/time 1 1 1 c_parts[*]");
      formulas.insert(formulas.end(), {"f_parts[1]", "f_parts[2]", "f_parts[3]"});
    }
    // The motion is given, since free dynamics would amplify the rounding.
    both.run(text(variation, "\nvariable a atom ", 1.5 * shake * potential.bond,
                  "*sin(0.25*step)*sin(id)\n",
                  "variable b atom 0.3*v_a*cos(3*id)+0.1*step\n"
                  "fix swing all move variable v_a v_b v_b NULL NULL NULL\nrun 0 post no"));
    both.expect_same(formulas, 1e-10);
    both.run("run 8 post no");
    both.expect_same(formulas, 1e-10);
    both.tally_atoms({"pe/atom", "stress/atom NULL virial"});
    both.run("run 1 post no");
    both.expect_same(formulas, 1e-10);
    expect_no_stock_list(both, potential);
  }
}

TEST_F(BondOrder, TheForcesAreTheGradientOfTheEnergy)
{
  Random random(1);
  for (const int number : {0, 1, 2, 6, 10})
    for (const int kind : {porous_tube, double_tube, melt}) {
      const Potential &potential = potentials[number];
      SCOPED_TRACE(text(potential.style, ", kind ", kind));
      WithAndWithout both;
      set_up(both, potential, random_structure(random, kind, 0.12), potential.commands());
      both.expect_forces_from_energy(1e-6, 1e-6);
    }
}

TEST_F(BondOrder, TheEnergyIsConservedAsWellAsByTheStockStyles)
{
  Random random(2);
  for (const Potential &potential : {potentials[0], potentials[1], potentials[2],
                                     Potential{"tersoff", "SiC.tersoff C C C", 1.45}}) {
    SCOPED_TRACE(potential.style);
    WithAndWithout both;
    set_up(both, potential,
           random_structure(random, potential.name() == "tersoff" ? tube : porous_tube, 0.05),
           potential.commands());
    both.run("velocity all create 5000 1 loop geom\ntimestep 0.0004");
    both.expect_no_more_drift(600);
  }
}

TEST_F(BondOrder, BondedPairsAndPairsOfAnotherSubStyleAreLeftOutAsInLammps)
{
  Random random(3);
  for (const int number : {0, 1, 6})
    for (const std::string commands :
         {"create_bonds many some some 1 0 1.6", "pair_coeff 1 3 lj/cut 0.01 1.2"}) {
      const Potential &potential = potentials[number];
      SCOPED_TRACE(text(potential.style, '\n', commands));
      WithAndWithout both;
      set_up(both, potential, random_structure(random, porous_tube, 0.1),
             text("pair_style hybrid ", potential.style, " lj/cut 6\n",
                  potential.coefficients(potential.name()), "pair_coeff 2 2 lj/cut 0.01 1.2\n"));
      both.run("group some id 1:30\n" + commands + "\nrun 0 post no");
      both.expect_same({"pe", "pxx"}, 1e-10);
      EXPECT_THAT(both.simd.log(), HasSubstr(potential.name() + "/simd: instruction set"));
    }
}

TEST_F(BondOrder, TwoWallsMayEachHaveTheirOwnSubStyle)
{
  Random random(4);
  WithAndWithout both;
  set_up(both, potentials[0], random_structure(random, double_tube, 0.05),
         "variable outer atom x^2+y^2>25\ngroup outer variable outer\nset group outer type 2\n"
         "pair_style hybrid/scaled 0.5 airebo 3 1.5 rebo 1 lj/cut 9\n"
         "pair_coeff * * airebo " SE1P_HOST_POTENTIALS "/CH.airebo C NULL C\n"
         "pair_coeff * * rebo " SE1P_HOST_POTENTIALS "/CH.rebo NULL C NULL\n"
         "pair_coeff 1 2 lj/cut 0.003 3.4\npair_coeff 2 3 lj/cut 0.003 3.4\n");
  both.run("fix move all nve\nrun 10 post no");
  both.expect_same({"pe", "pxx", "pyz"}, 1e-10);
  expect_no_stock_list(both, potentials[0]);
}

TEST_F(BondOrder, ATersoffFileMayHaveEmptyEntriesAndNeedNotBeSymmetric)
{
  const std::string angular = " 3 1 0.7 38049 4.35 -0.57 ", none = " 1 0 0 0 0 0 0 0 0 0 0 0 0 0\n";
  const std::string file =
      text("A A A", angular, "0.73 1.6e-7 2.2 347 1.95 0.15 3.49 1394\n", "A B B", angular,
           "0.8 2e-7 2.1 330 1.8 0.2 3.4 1300\n", "B A A", angular,
           "0.9 1e-7 2.3 360 2 0.1 3.5 1500\n", "A A B", angular, "0 0 0 0 2.6 0.3 0 0\n", "A B A",
           none, "B A B", none, "B B A", none, "B B B", none);
  Random random(8);
  WithAndWithout both;
  for (Instance *lammps : {&both.stock, &both.simd}) {
    lammps->write("file", file);
    lammps->run("variable file string " + lammps->scratch("file"));
  }
  set_up(both, potentials[0], random_structure(random, melt, 0.05),
         "pair_style tersoff\npair_coeff * * ${file} A A B\n");
  both.run("run 0 post no");
  both.expect_same({"pe", "pxx"}, 1e-10);
  EXPECT_THAT(
      both.simd.log(),
      ::testing::AllOf(HasSubstr("tersoff/simd: instruction set"), Not(HasSubstr("because"))));
}

TEST_F(BondOrder, MixedPrecisionIsWithinTheRequest)
{
  Random random(5);
  for (const int number : {0, 2}) {
    const Potential &potential = potentials[number];
    WithAndWithout both;
    set_up(both, potential, random_structure(random, double_tube, 0.05),
           text("pair_style hybrid/overlay coul/long 9 ", potential.style, '\n',
                potential.coefficients(potential.name()), "pair_coeff * * coul/long\n",
                "set type 1 charge 0.05\nset type 3 charge -0.05\nkspace_style ewald 1e-5\n"));
    both.stock.run("pair_modify table 0\nkspace_style ewald 1e-10");
    both.run("run 1 post no");
    const double force = both.stock.value("fnorm/sqrt(atoms)");
    both.expect_same({"pe"}, 1e-5 * 14.399645 / force);
    EXPECT_THAT(both.simd.log(),
                ::testing::ContainsRegex(potential.name() +
                                         "/simd: instruction set [^,]*, precision mixed"));
  }
}

TEST_F(BondOrder, BadInputGetsTheStockError)
{
  if (world_size() > 1) GTEST_SKIP() << "LAMMPS reads the file on one rank, and aborts";
  Random random(6);
  const Structure structure = random_structure(random, unit_cell, 0.1);
  for (const std::string &commands :
       std::vector<std::string>{Potential{"airebo 3", "CH.airebo C O C", 0}.commands(),
                                Potential{"rebo", "CH.airebo C H C", 0}.commands(),
                                Potential{"airebo/morse", "CH.airebo-m C H C", 0}.commands(),
                                Potential{"tersoff", "SiC.tersoff Si C Ge", 0}.commands(),
                                Potential{"tersoff", "none.tersoff C C C", 0}.commands(),
                                Potential{"tersoff", "SiC.tersoff C NULL C", 0}.commands(),
                                "pair_style rebo", "newton off on\n" + potentials[0].commands()}) {
    SCOPED_TRACE(commands);
    WithAndWithout both;
    set_up(both, potentials[0], structure, "");
    const auto message = [&](Instance &lammps) {
      const std::string all = error_of([&] { lammps.run(commands + "\nrun 0 post no"); });
      return all.substr(0, all.find('\n'));
    };
    const std::string expected = message(both.stock);
    EXPECT_THAT(expected, HasSubstr("ERROR"));
    EXPECT_EQ(message(both.simd), expected);
  }
}

TEST_F(BondOrder, ATallyGoesToTheStockStyle)
{
  Random random(7);
  WithAndWithout both;
  set_up(both, potentials[0], random_structure(random, tube, 0.1), potentials[0].commands());
  both.run("compute t all pe/tally all\ncompute parts all pair airebo\n"
           "thermo_style custom pe c_t c_parts[3]\nrun 0 post no");
  both.expect_same({"pe", "c_t", "c_parts[3]"}, 1e-13);
  EXPECT_THAT(both.simd.log(), HasSubstr("runs as airebo, because of compute pe/tally"));
}

}    // namespace se1p::testing

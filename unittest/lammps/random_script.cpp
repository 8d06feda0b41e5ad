// SPDX-License-Identifier: GPL-2.0-or-later

#include "random_script.h"

#include "bonded_styles.h"
#include "instance.h"

#include <algorithm>
#include <iomanip>

namespace se1p::testing {

RandomAtoms::RandomAtoms(Random &random)
{
  periods = std::array{3, 3, 3, 2, 2, 1}[random.below(6)];
  const bool is_unit_cell = random.below(5) == 0;
  spacing = random.below(3) == 0 ? random.log_uniform(5.0, 14.0) : random.uniform(3.4, 4.5);
  std::array<int, 3> sites{};
  for (int &count : sites)
    count = is_unit_cell ? 1 + random.below(2)
                         : std::min(2 + random.below(4), static_cast<int>(42.0 / spacing));
  sites[2] = std::max(sites[2], 2);
  for (int axis = 0; axis < 3; ++axis) size[axis] = spacing * sites[axis];
  if (periods > 1 && random.below(3) == 0) {
    tilt[0] = random.uniform(-0.45, 0.45) * std::min(size[0], size[1]);
    for (int n = 1; periods == 3 && n < 3; ++n)
      tilt[n] = random.uniform(-0.45, 0.45) * std::min(size[n - 1], size[2]);
  }
  const double shortest = *std::min_element(size.begin(), size.end());
  fill(random, sites, shortest > 6.5 && random.below(2) == 0);
  if (periods > 1 && shortest > 6.5 && tilt == Vec3{} && random.below(3) == 0) add_plates();
}

Vec3 RandomAtoms::place(const Vec3 &f) const
{
  return {f[0] * size[0] + f[1] * tilt[0] + f[2] * tilt[1], f[1] * size[1] + f[2] * tilt[2],
          f[2] * size[2]};
}

void RandomAtoms::fill(Random &random, const std::array<int, 3> &sites, bool with_water)
{
  const double shake = std::array{0.0, 0.08, 0.08}[random.below(3)] * (spacing > 5.0 ? 2.0 : 1.0);
  const int count = sites[0] * sites[1] * sites[2];
  const double charge = 1.0 + random.below(2);
  int ions = 0;
  for (int site = 0; site < count; ++site) {
    const std::array index{site % sites[0], site / sites[0] % sites[1],
                           site / (sites[0] * sites[1])};
    Vec3 fractions{};
    for (int axis = 0; axis < 3; ++axis)
      fractions[axis] = (index[axis] + 0.5 + random.uniform(-shake, shake)) / sites[axis];
    const Vec3 x = place(fractions);
    const int id = static_cast<int>(atoms.size()) + 1, kind = site < 2 ? 0 : random.below(8);
    if (kind == 7) {
      atoms.push_back({5, id, 0.0, x});
    } else if (with_water && kind > 1) {
      const Vec3 a = random.direction();
      const double across = std::hypot(a[0], a[1]);
      const Vec3 b{a[1] / across, -a[0] / across, 0.0};
      atoms.push_back({1, id, -0.82, x});
      for (const double side : {-0.8165, 0.8165}) {
        Vec3 h = x;
        for (int axis = 0; axis < 3; ++axis) h[axis] += 0.5773 * a[axis] + side * b[axis];
        atoms.push_back({2, id, 0.41, h});
        bonds.push_back({1, id, static_cast<int>(atoms.size())});
      }
      oxygens.push_back(id);
    } else {
      const bool is_positive = ions++ % 2 == 0;
      atoms.push_back({is_positive ? 3 : 4, id, is_positive ? charge : -charge, x});
    }
  }
  is_neutral = ions % 2 == 0 || random.below(3) > 0;
  if (ions % 2 == 1 && is_neutral) atoms[1].charge *= 2.0;
  has_ion_bond = sites[0] > 2 && shake < 0.1 && random.below(3) == 0;
  if (has_ion_bond) bonds.push_back({2, 1, 2});
}

void RandomAtoms::add_plates()
{
  constexpr double room = 4.0, apart = 2.6;
  has_plates = true;
  for (Atom &atom : atoms) atom.position[2] += room;
  size[2] += 2.0 * room;
  const int along_x = std::min(static_cast<int>(size[0] / apart), 6),
            along_y = std::min(static_cast<int>(size[1] / apart), 6);
  for (const int side : {0, 1})
    for (int x = 0; x < along_x; ++x)
      for (int y = 0; y < along_y; ++y)
        atoms.push_back({5,
                         1000 + side,
                         0.0,
                         {size[0] * (x + 0.3) / along_x, size[1] * (y + 0.3) / along_y,
                          side == 0 ? 2.0 : size[2] - 2.0}});
}

void RandomAtoms::grow_chains(Random &random)
{
  if (has_plates || spacing < 4.0 || *std::min_element(size.begin(), size.end()) < 7.5) return;
  const std::array<Vec3, 4> shape{
      {{-1.0, -1.0, 0.3}, {-0.7, 0.3, -0.2}, {0.7, 0.4, 0.2}, {1.3, -0.6, -0.6}}};
  for (int id = static_cast<int>(atoms.size()); id > 0; --id) {
    const Atom lone = atoms[id - 1];
    if (lone.type != 5) continue;
    std::array<int, 4> &chain = chains.emplace_back();
    for (int n = 0; n < 4; ++n) {
      if (n > 0) atoms.push_back(lone);
      chain[n] = n > 0 ? static_cast<int>(atoms.size()) : id;
      for (int axis = 0; axis < 3; ++axis)
        atoms[chain[n] - 1].position[axis] += shape[n][axis] + random.uniform(-0.1, 0.1);
      if (n > 0) bonds.push_back({3, chain[n - 1], chain[n]});
    }
  }
}

std::string RandomAtoms::data_file(const Vec3 &origin) const
{
  std::string file = text("Random atoms\n\n", atoms.size(), " atoms\n", bonds.size(), " bonds\n",
                          oxygens.size() + 2 * chains.size(), " angles\n", chains.size(),
                          " dihedrals\n", chains.size(),
                          " impropers\n5 atom types\n3 bond types\n2 angle types\n1 dihedral "
                          "types\n1 improper types\n");
  for (int axis = 0; axis < 3; ++axis) {
    const bool is_open = periods == 1 ? axis < 2 : periods == 2 && axis == 2;
    // The slab correction needs a box that is about as high as it is wide.
    const double room =
        is_open ? std::max(2.0, 0.5 * (std::max(size[0], size[1]) - size[axis])) : 0.0;
    const char name = "xyz"[axis];
    file += text(std::setprecision(15), origin[axis] - room, ' ', origin[axis] + size[axis] + room,
                 ' ', name, "lo ", name, "hi\n");
  }
  if (tilt != Vec3{})
    file += text(std::setprecision(15), tilt[0], ' ', tilt[1], ' ', tilt[2], " xy xz yz\n");
  file += "\nAtoms\n\n";
  int id = 0;
  for (const auto &[type, molecule, charge, x] : atoms)
    file += text(std::setprecision(15), ++id, ' ', molecule, ' ', type, ' ', charge, ' ',
                 origin[0] + x[0], ' ', origin[1] + x[1], ' ', origin[2] + x[2], '\n');
  if (!bonds.empty()) file += "\nBonds\n\n";
  id = 0;
  for (const auto &[type, first, second] : bonds)
    file += text(++id, ' ', type, ' ', first, ' ', second, '\n');
  if (!oxygens.empty() || !chains.empty()) file += "\nAngles\n\n";
  id = 0;
  for (const int o : oxygens) file += text(++id, " 1 ", o + 1, ' ', o, ' ', o + 2, '\n');
  for (const auto &chain : chains)
    for (const int n : {0, 1})
      file += text(++id, " 2 ", chain[n], ' ', chain[n + 1], ' ', chain[n + 2], '\n');
  for (const char *section : {"\nDihedrals\n\n", "\nImpropers\n\n"}) {
    if (!chains.empty()) file += section;
    id = 0;
    for (const auto &[a, b, c, d] : chains)
      file += text(++id, " 1 ", a, ' ', b, ' ', c, ' ', d, '\n');
  }
  return file;
}

RandomScript::RandomScript(std::uint64_t seed) :
    random(seed), system(random), accuracy(std::pow(10.0, -3 - random.below(4))),
    cutoff(random.uniform(7.0, 12.0))
{
  choose_pair_style();
  Random draws(~seed);
  system.grow_chains(draws);
  choose_bonded_styles(draws);
  choose_wall_style(draws);
  before_ = text("newton ", is_tip4p_ || !one_in(4) || is_many_body_ ? "on" : "off", '\n');
  rest_ = text("special_bonds ",
               random.one_of<std::string>(
                   {"lj/coul 0 0 0", "lj 0 0 1 coul 0 0.5 1", "lj 0 0 0 coul 0.3 1 1"}),
               '\n');
  if (system.has_ion_bond) rest_ += text("comm_modify cutoff ", 1.4 * system.spacing + 2.0, '\n');
  if (*std::min_element(system.size.begin(), system.size.end()) > 1.6 * (cutoff + 4.0) && one_in(2))
    rest_ += "comm_style tiled\n";
  if (one_in(8) && !system.has_plates && system.periods > 1) {
    rest_ += "neigh_modify exclude type 3 4\n";
    total_depends = true;
  }
  if (one_in(5)) before_ += "package omp 2\n";
  rest_ += "fix kept all store/force\n";
  if (system.has_plates) {
    rest_ +=
        text("group lower molecule 1000\ngroup upper molecule 1001\nvariable q atom q\ncompute q "
             "upper reduce sum v_q\nfix e lower electrode/",
             random.one_of<std::string>({"conp -1 1.805 couple upper 0.5 symm on",
                                         "conp 0 1.5 couple upper 1 qtotal 0",
                                         "conq -0.2 1.805 couple upper 0.2"}),
             '\n');
    outputs.push_back({"c_q", 20.0});
    columns_ += " c_q";
  }
  choose_computes();
  shows_split = shows_split || total_depends;
  choose_runs();
  // In the other cases, some of these stock solvers refuse the script.
  if (system.periods == 3 && system.tilt == Vec3{} && !is_tip4p_ && !system.has_plates &&
      !shows_split)
    solver_ =
        random.one_of<std::string>({"pppm", "ewald", "pppm/cg", "pppm/stagger", "ewald/disp"});
}

void RandomScript::choose_pair_style()
{
  const auto single = [](const std::string &style, const std::string &heavy,
                         const std::string &light) {
    return text("pair_style ", style, " CUTOFF\npair_coeff * * ", heavy, "\npair_coeff *2 2 ",
                light, "\npair_coeff 2 2* ", light, '\n');
  };
  const std::string lj = "0.1 2.8", none = "0 1", four_site = "lj/cut/tip4p/long 1 2 1 1 0.15 7";
  // The stock electrode fixes know no M sites, and a tube has no stock solver to give a G vector.
  const bool may_have_m_sites = !system.oxygens.empty() && !system.has_plates && system.periods > 1;
  const bool may_depend = system.periods > 1 && !system.has_plates;
  const int kind = random.below(14);
  is_tip4p_ = may_have_m_sites && (kind < 4 || kind == 13);
  is_hybrid_ = kind == 0 || kind > 8;
  if (is_tip4p_ && !is_hybrid_) {
    pair_ = single(four_site, lj, none);
  } else if (is_tip4p_) {
    pair_ = text("pair_style hybrid ", four_site,
                 " CUTOFF lj/cut/coul/long 7 CUTOFF\npair_coeff * * lj/cut/coul/long 0.1 2.8\n"
                 "pair_coeff 2 3* lj/cut/coul/long 0 1\npair_coeff *2 *2 lj/cut/tip4p/long 0 "
                 "1\npair_coeff 1 1 lj/cut/tip4p/long 0.1 2.8\n");
    total_depends = true;
  } else if (kind == 9 && may_depend) {
    pair_ = "pair_style hybrid/scaled 0.8 coul/long CUTOFF 1 lj/cut 7\npair_coeff * * "
            "coul/long\npair_coeff 3* 3* lj/cut 0.1 2.8\n";
    total_depends = true;
  } else if (kind == 10 &&
             !system.has_plates) {    // the stock electrode fixes are wrong with this one
    pair_ = "pair_style hybrid coul/long CUTOFF lj/cut/coul/long 7 CUTOFF\npair_coeff * * "
            "coul/long\npair_coeff 3* 3* lj/cut/coul/long 0.1 2.8\n";
  } else if (is_hybrid_) {
    pair_ = text("pair_style hybrid/overlay coul/long CUTOFF ", kind == 11 ? "morse" : "lj/cut",
                 " 7\npair_coeff * * coul/long\npair_coeff 3* 3* ",
                 kind == 11 ? "morse 0.1 1.5 3.2\n" : "lj/cut 0.1 2.8\n");
  } else {
    pair_ = random.one_of<std::string>(
        {single("lj/cut/coul/long 7", lj, none), single("lj/cut/coul/long 13", lj, none),
         single("lj/charmm/coul/long 6 7", lj, none), single("lj/class2/coul/long 7", lj, none),
         single("buck/coul/long 7", "2e4 0.3 100", "0 1 0"),
         single("born/coul/long 7", "5 0.3 2.4 100 0", "0 1 0 0 0"),
         single("nm/cut/coul/long 7", "0.1 3 12 6", "0 1 12 6"),
         single("lj/spica/coul/long 7", "lj9_6 0.1 2.8", "lj9_6 0 1"),
         single("lj/cut/coul/long/cs 7", lj, none)});
  }
}

void RandomScript::choose_bonded_styles(Random &draws)
{
  for (const auto &[category, styles] : bonded_styles) {
    std::string style = styles[draws.below(static_cast<int>(styles.size()))];
    if (style == "charmmfsw" && (is_tip4p_ || is_hybrid_)) style = "charmm";
    if (style == "charmmfsw")
      pair_ = "pair_style lj/charmmfsw/coul/long 6 7 CUTOFF\npair_coeff * * 0.1 2.8\npair_coeff *2 "
              "2 0 1\npair_coeff 2 2* 0 1\n";
    bonded_ += text(category, "_style ", style, '\n', category, "_coeff * ",
                    random_coefficients(draws, category, style, 1.4), '\n');
    if (category == "angle")
      bonded_ += text("angle_coeff 1 50 109.47", style == "charmm" ? " 0 1\n" : "\n");
    if (category == "bond")
      bonded_ += style == "harmonic" ? "bond_coeff 1 300 1\nbond_coeff 2 0 1\n"
          : style == "morse"         ? "bond_coeff 1 75 2 1\nbond_coeff 2 0 1 1\n"
                                     : "bond_coeff 1 1 300 -100 100\nbond_coeff 2 1 0 0 0\n";
  }
}

// The REBO family has no conversion of units, so its energies count as kcal/mol here.
void RandomScript::choose_wall_style(Random &draws)
{
  is_many_body_ = !system.chains.empty() && !is_tip4p_ && !total_depends &&
      count_of(bonded_, "charmmfsw") == 0 && draws.below(3) > 0;
  if (!is_many_body_) return;
  is_hybrid_ = true;
  const auto [style, arguments, file] =
      draws.one_of<std::array<const char *, 3>>({{"tersoff", "", "SiC.tersoff"},
                                                 {"rebo", "", "CH.rebo"},
                                                 {"airebo", "3", "CH.airebo"},
                                                 {"airebo/morse", "2.5", "CH.airebo-m"}});
  pair_ =
      text("pair_style hybrid/overlay coul/long CUTOFF lj/cut 7 ", style, ' ', arguments,
           "\npair_coeff * * ", style, " ${potentials}/", file,
           " NULL NULL NULL NULL C\npair_coeff * * coul/long\npair_coeff 3*4 3* lj/cut 0.1 2.8\n");
}

void RandomScript::choose_computes()
{
  columns_ += " pe ke press";
  outputs.push_back({"ke"});
  // pppm/tip4p leaves the slab correction out of its energy.
  const bool has_energy = !is_tip4p_ || system.periods != 2;
  if (has_energy) outputs.push_back({"pe"});
  // The stock solvers leave the slab correction and the background out of the pressure.
  const bool has_pressure = system.periods != 2 && (system.is_neutral || system.periods == 1);
  for (const char *name : {"pxx", "pyy", "pzz", "pxy", "pyz"})
    if (has_pressure) outputs.push_back({name, 1.0, true});
  const auto add = [&](const std::string &commands, const Output &output) {
    rest_ += commands + '\n';
    columns_ += ' ' + output.formula;
    outputs.push_back(output);
  };
  if (has_energy && one_in(3))
    add("compute each all pe/atom\ncompute sum all reduce sum c_each", {"c_sum"});
  if (has_pressure && one_in(4))
    add("compute stress all stress/atom NULL\ncompute zz all reduce sum c_stress[3]",
        {"c_zz", 1.0 / (3.0 * 68568.415)});
  if (system.periods == 1 || system.has_ion_bond) return;
  const int viewer = random.below(12);
  if (viewer == 0) add("compute pair all pe pair", {"c_pair"});
  if (viewer == 1 && has_pressure)
    add("compute mesh all pressure NULL kspace", {"c_mesh", 1.0, true});
  if (viewer == 2 && has_pressure && pair_.find(" coul/long") != std::string::npos)
    add("compute part all pressure NULL pair/hybrid coul/long", {"c_part", 1.0, true});
  if (viewer == 3 && system.periods == 3 && !is_tip4p_ && system.tilt == Vec3{})
    add("group a type 3\ngroup b type 4\ncompute ab a group/group b kspace yes", {"c_ab"});
  if (viewer == 4 && !is_tip4p_)
    add("group a type 3\ngroup b type 4\ncompute ab a group/group b", {"c_ab"});
  shows_split = viewer < 5;
}

void RandomScript::choose_runs()
{
  // The stock electrode fixes leave the charges stale in all but plain dynamics.
  const int kind = random.below(system.has_plates ? 3 : 8);
  std::string run = text("run ", 2 + random.below(7), " post no");
  rest_ += system.has_plates ? "group mobile subtract all lower upper\n"
      : one_in(4)            ? "group mobile type 1 2 3\n"
                             : "group mobile union all\n";
  if (kind < 3 && !system.oxygens.empty() && one_in(3))
    rest_ += "fix rigid all shake 1e-10 200 0 b 1 a 1\n";
  const bool has_barostat = kind == 3 && system.periods == 3 && system.is_neutral;
  if (has_barostat)
    rest_ += text("fix move mobile nph ",
                  system.tilt == Vec3{} ? random.one_of<std::string>({"iso", "aniso"}) : "tri",
                  " 1 1 1000\n");
  else if (kind == 4)
    run =
        text("min_style ", random.one_of<std::string>({"fire", "quickmin"}), "\nminimize 0 0 4 20");
  else
    rest_ += "fix move mobile nve\n";
  if (kind == 5)
    rest_ += text("fix squeeze all deform 1 ", system.periods == 1 ? 'z' : 'x', " erate -0.001\n");
  if (kind == 6 && !is_hybrid_) rest_ += "run_style respa 2 2\n";
  if (kind == 7) rest_ += "group held subtract all mobile\nfix hold held setforce 0 0 0\n";

  if (one_in(3)) runs.push_back({"run 0 post no"});
  runs.push_back({run});
  if (one_in(3)) runs.push_back({kind != 4 && kind != 6 && one_in(2) ? run + " pre no" : run});
  if (one_in(4)) {
    const char axis = system.periods == 1 ? 'z' : 'y';
    const std::string change = random.one_of<std::string>(
        {text("change_box all ", axis, " scale 1.03 remap"),
         text("displace_atoms all move ", axis == 'z' ? "0 0 7" : "0 7 0", " units box"),
         "reset_timestep 0", "neighbor 0.7 bin"});
    runs.push_back({change + '\n' + run});
  }
  if (one_in(4)) runs.push_back({run, true});
}

std::string RandomScript::opening(const std::string &data) const
{
  return text("units real\natom_style full\n", before_, "boundary ",
              std::array{"f f p", "p p f", "p p p"}[system.periods - 1], "\nread_data ", data,
              "\nmass * 20\nmass 2 2\n"
              "variable vx atom 0.004*sin(id)\nvariable vy atom 0.004*cos(2*id)\nvelocity all set "
              "v_vx v_vy v_vx\n");
}

std::string RandomScript::settings(double coulomb_cutoff, const std::string &kspace) const
{
  return text(replaced(pair_, "CUTOFF", text(coulomb_cutoff)), bonded_,
              "neigh_modify one 40000 page 400000\ntimestep 0.5\n", kspace, rest_,
              "thermo_style custom step", columns_, "\nthermo_modify norm no\n");
}

std::string RandomScript::users_kspace() const
{
  if (system.periods == 1) return text("kspace_style se ", accuracy, '\n');
  return text("kspace_style ", solver_,
              is_tip4p_               ? "/tip4p "
                  : system.has_plates ? "/electrode "
                                      : " ",
              accuracy, system.periods == 2 ? "\nkspace_modify slab 3\n" : "\n");
}

bool RandomScript::has_exact_stock_solver() const
{
  return system.periods != 2 || system.is_neutral || !(system.has_plates || is_tip4p_);
}

std::string RandomScript::converged_kspace() const
{
  const std::string start = "pair_modify table 0\nkspace_style ";
  if (system.periods == 1) return start + "ewald/1p 1e-9\n";
  const char *slab = system.periods == 3 ? "\n" : "\nkspace_modify slab 4\n";
  return text(start,
              is_tip4p_               ? "pppm/tip4p 1e-7\nkspace_modify order 7"
                  : system.has_plates ? "pppm/electrode 1e-7\nkspace_modify order 7"
                                      : "ewald 1e-10",
              slab);
}

}    // namespace se1p::testing

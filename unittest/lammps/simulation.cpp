// SPDX-License-Identifier: GPL-2.0-or-later

#include "simulation.h"

#include "support/back_end.h"

#include "library.h"

#include <algorithm>
#include <iomanip>

namespace se1p::testing {
namespace {

/// The box's axis for each of the solver's.
std::array<int, 3> box_axes(int axis, int periods)
{
  if (periods == 3) return {2, 1, 0};
  if (periods == 2) return {axis, axis == 2 ? 1 : 2, axis == 0 ? 1 : 0};
  return {(axis + 1) % 3, (axis + 2) % 3, axis};
}

Tensor in_solver_order(const double *tensor, const std::array<int, 3> &axes, double factor)
{
  constexpr std::array<std::array<int, 3>, 3> place{{{0, 3, 4}, {3, 1, 5}, {4, 5, 2}}};

  Tensor turned{};
  for (int a = 0; a < 3; ++a)
    for (int b = a; b < 3; ++b) turned[place[a][b]] = factor * tensor[place[axes[a]][axes[b]]];
  return turned;
}

std::string data_file(const System &system, const Script &script)
{
  const std::size_t waters = script.molecules ? system.size() / 3 : 0;
  const UnitCell cell = system.cell();
  const auto axes = box_axes(script.axis, cell.periods());
  Vec3 low{}, high{}, tilts{};
  for (int a = cell.open_axes(); a < 3; ++a) {
    high[axes[a]] = cell.period(a);
    for (int b = a + 1; b < 3; ++b) tilts[axes[a] + axes[b] - 1] = cell.edge(a)[b];
  }
  for (int a = 0; a < cell.open_axes(); ++a) {
    const auto [least, most] =
        std::minmax_element(system.charges.position.begin(), system.charges.position.end(),
                            [a](const Vec3 &p, const Vec3 &q) { return p[a] < q[a]; });
    low[axes[a]] = (*least)[a] - script.vacuum;
    high[axes[a]] = (*most)[a] + script.vacuum;
  }

  std::ostringstream out;
  out << std::setprecision(17) << "test\n\n" << system.size() << " atoms\n3 atom types\n";
  if (waters) out << 2 * waters << " bonds\n1 bond types\n" << waters << " angles\n1 angle types\n";
  for (int a = 0; a < 3; ++a)
    out << low[a] << ' ' << high[a] << ' ' << "xyz"[a] << "lo "
        << "xyz"[a] << "hi\n";
  if (cell.is_tilted()) out << tilts[0] << ' ' << tilts[1] << ' ' << tilts[2] << " xy xz yz\n";
  out << "\nMasses\n\n1 16\n2 16\n3 16\n\nAtoms\n\n";
  for (std::size_t i = 0; i < system.size(); ++i) {
    const double q = system.charges.charge[i];
    Vec3 x{};
    for (int a = 0; a < 3; ++a) x[axes[a]] = system.charges.position[i][a];
    out << i + 1 << ' ' << i / 3 + 1 << ' '
        << (q < 0       ? 1
                : q > 0 ? 2
                        : 3)
        << ' ' << q << ' ' << x[0] << ' ' << x[1] << ' ' << x[2] << '\n';
  }
  if (waters) out << "\nBonds\n\n";
  for (std::size_t n = 0; n < 2 * waters; ++n)
    out << n + 1 << " 1 " << n / 2 * 3 + 1 << ' ' << n / 2 * 3 + 2 + n % 2 << '\n';
  if (waters) out << "\nAngles\n\n";
  for (std::size_t n = 0; n < waters; ++n)
    out << n + 1 << " 1 " << 3 * n + 2 << ' ' << 3 * n + 1 << ' ' << 3 * n + 3 << '\n';
  return out.str();
}

}    // namespace

Simulation::Simulation(const System &system, const Script &script, MPI_Comm comm,
                       std::vector<std::string> options) :
    Instance(comm, std::move(options)),
    axis(script.axis), accuracy(script.accuracy), periods_(system.cell().periods())
{
  write("data", data_file(system, script));
  std::array<std::string, 3> faces;
  for (int a = 0; a < 3; ++a)
    faces[box_axes(axis, periods_)[a]] = system.cell().is_periodic(a) ? "p" : script.free_boundary;
  const std::string boundary = text(' ', faces[0], ' ', faces[1], ' ', faces[2]);
  run(text("units ", script.units, "\natom_style full\nboundary", boundary,
           "\nneigh_modify one 10000\n", script.before, "\nread_data ", scratch("data"), ' ',
           script.after_data));
  if (script.molecules)
    run("bond_style zero\nbond_coeff 1 1.0\nangle_style zero\nangle_coeff 1 109.47");
  run(text(script.pair, "\nkspace_style ",
           script.kspace.empty() ? text(periods_ == 1 ? "se1p" : "se", tested_suffix)
                                 : script.kspace,
           ' ', std::setprecision(17), accuracy));
  observe();
}

void Simulation::observe()
{
  run("compute virial all pressure NULL virial\nthermo_style custom step pe ecoul elong press "
      "c_virial[*]\nthermo_modify norm no");
}

void Simulation::tally_atoms()
{
  run("compute energies all pe/atom\ncompute stresses all stress/atom NULL virial\n"
      "compute sums all reduce sum c_energies c_stresses[*]\n"
      "thermo_style custom step pe ecoul elong c_virial[*] c_sums[*]\nthermo_modify norm no");
  tallies_atoms_ = true;
}

std::vector<Atom> Simulation::atoms()
{
  const auto ints = [this](const char *name) {
    return static_cast<int *>(lammps_extract_atom(handle(), name));
  };
  const auto vectors = [this](const char *name) {
    return static_cast<double **>(lammps_extract_atom(handle(), name));
  };
  const double pressure_unit = *static_cast<double *>(lammps_extract_global(handle(), "nktv2p"));
  const double *energies = nullptr;
  double **stresses = nullptr;
  if (tallies_atoms_) {
    energies = static_cast<double *>(
        lammps_extract_compute(handle(), "energies", LMP_STYLE_ATOM, LMP_TYPE_VECTOR));
    stresses = static_cast<double **>(
        lammps_extract_compute(handle(), "stresses", LMP_STYLE_ATOM, LMP_TYPE_ARRAY));
  }

  std::vector<Atom> mine(lammps_extract_setting(handle(), "nlocal"));
  for (std::size_t i = 0; i < mine.size(); ++i) {
    mine[i] = {ints("id")[i],
               ints("type")[i],
               static_cast<double *>(lammps_extract_atom(handle(), "q"))[i],
               {},
               {},
               0.0,
               {}};
    for (int a = 0; a < 3; ++a) {
      mine[i].position[a] = vectors("x")[i][box_axes(axis, periods_)[a]];
      mine[i].force[a] = vectors("f")[i][box_axes(axis, periods_)[a]] / unit;
    }
    if (energies) mine[i].energy = energies[i] / unit;
    if (stresses)
      mine[i].virial =
          in_solver_order(stresses[i], box_axes(axis, periods_), -1.0 / (pressure_unit * unit));
  }
  std::vector<Atom> all = comm().gather_all(mine);
  std::sort(all.begin(), all.end(), [](const Atom &a, const Atom &b) { return a.id < b.id; });
  return all;
}

System Simulation::system()
{
  const auto edge = [this, axes = box_axes(axis, periods_)](int a, int b) {
    return value(a == b ? text('l', "xyz"[axes[a]]) : text("xyz"[axes[b]], "xyz"[axes[a]]));
  };
  System now{{}, edge(2, 2)};
  if (periods_ == 0) now.other_cell = UnitCell();
  if (periods_ == 2) now.other_cell = UnitCell::slab(edge(1, 1), edge(2, 2), edge(1, 2));
  if (periods_ == 3)
    now.other_cell =
        UnitCell::bulk(edge(0, 0), edge(1, 1), edge(2, 2), edge(0, 1), edge(0, 2), edge(1, 2));
  for (const Atom &atom : atoms()) now.add(atom.position, atom.charge);
  return now;
}

std::vector<Vec3> Simulation::forces()
{
  std::vector<Vec3> list;
  for (const Atom &atom : atoms()) list.push_back(atom.force);
  return list;
}

double Simulation::energy() { return value("ecoul+elong") / unit; }

Tensor Simulation::virial()
{
  Tensor pressure{};
  for (int c = 0; c < 6; ++c) pressure[c] = value(text("c_virial[", c + 1, "]*vol"));
  return in_solver_order(
      pressure.data(), box_axes(axis, periods_),
      1.0 / (*static_cast<double *>(lammps_extract_global(handle(), "nktv2p")) * unit));
}

void Simulation::expect_exact()
{
  const System now = system();
  const auto count = static_cast<double>(now.size());
  EXPECT_LE(Yardstick(now, now.size()).force_error(forces()), accuracy);
  const Totals exact = exact_totals(now, radius);
  EXPECT_NEAR(energy() / count, exact.energy / count, 10 * accuracy);
  double arm = 10.0;
  for (const Vec3 &position : now.charges.position)
    for (int a = 0; a < 3 - periods_; ++a)
      arm = std::max(arm, 0.5 * std::abs(position[a] - now.charges.position[0][a]));
  EXPECT_LT(largest_difference(virial(), exact.virial) / count, arm * accuracy);
}

Vec3 sum_of(const std::vector<Vec3> &forces)
{
  Vec3 sum{};
  for (const Vec3 &f : forces)
    for (int axis = 0; axis < 3; ++axis) sum[axis] += f[axis];
  return sum;
}

System charged_ions()
{
  System system = random_box(60, {10.0, 8.0, 24.0}, 21, 2.0);
  system.charges.charge[0] = 3.0;
  return system;
}

}    // namespace se1p::testing

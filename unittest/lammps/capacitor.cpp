// SPDX-License-Identifier: GPL-2.0-or-later

#include "capacitor.h"

#include "core/search/cell_geometry.h"
#include "support/lattice_sums.h"

#include <numeric>

namespace se1p::testing {
namespace {

Script with_electrodes(Script script)
{
  script.accuracy = 1e-6;
  if (script.kspace.empty()) script.kspace = "se1p/electrode";
  return script;
}

}    // namespace

System electrode_tube(double radius, double period, double spacing)
{
  const long around = std::lround(2.0 * M_PI * radius / spacing),
             rings = std::lround(period / spacing);
  System tube{{}, period};
  for (long ring = 0; ring < rings; ++ring)
    for (long slot = 0; slot < around; ++slot) {
      const double angle = 2.0 * M_PI * static_cast<double>(slot) / static_cast<double>(around);
      const double z = period * (static_cast<double>(ring) + 0.5) / static_cast<double>(rings);
      tube.add({radius * std::cos(angle), radius * std::sin(angle), z}, 0.0);
    }
  return tube;
}

System electrode_plate(double height, const UnitCell &cell)
{
  System plate{{}, cell.period(), cell};
  for (int y = 0; y < 5; ++y)
    for (int z = 0; z < 5; ++z) plate.add({height, 2.4 * y + 0.5, 2.4 * z + 0.5}, 0.0);
  return plate;
}

Capacitor::Parts plates_with_ions(const UnitCell &cell)
{
  return {electrode_plate(3.0, cell), electrode_plate(16.0, cell),
          shifted(random_box(8, {7.0, 9.0, 9.0}, 5, 3.0), {6.0, 1.0, 1.0})};
}

Script soft_atoms(int axis)
{
  Script script;
  script.axis = axis;
  script.kspace = "se/electrode";
  script.pair = "pair_style lj/cut/coul/long 9\npair_coeff * * 0.1 2.5\npair_coeff 3 3 0 1\n"
                "pair_modify shift yes table 0";
  return script;
}

Capacitor::Parts tubes_with_water()
{
  Capacitor::Parts parts{
      electrode_tube(3.0, 10.0, 2.0), electrode_tube(9.0, 10.0, 2.36), {{}, 10.0}};
  const Charges water = water_cylinder(8.0, 10.0, 4).charges;
  for (std::size_t o = 0; o < water.size(); o += 3)
    if (std::abs(std::hypot(water.position[o][0], water.position[o][1]) - 6.0) < 0.7)
      for (std::size_t i = o; i < o + 3; ++i) parts.ions.add(water.position[i], water.charge[i]);
  return parts;
}

Script four_site_capacitor()
{
  Script script = soft_atoms();
  script.molecules = true;
  script.pair = "pair_style lj/cut/tip4p/long 1 2 1 1 0.15 9\npair_coeff * * 0 1\n"
                "pair_coeff 1 1*3 0.1 2.5\npair_modify table 0";
  return script;
}

System gap_ions() { return random_shell(12, 5.7, 6.3, 10.0, 5, 3.0); }

Capacitor::Capacitor(const Parts &parts, Script script, std::vector<std::string> options) :
    Simulation(joined(joined(parts.inner, parts.outer), parts.ions),
               with_electrodes(std::move(script)), MPI_COMM_WORLD, std::move(options)),
    inner_count_(parts.inner.size()), electrode_count_(inner_count_ + parts.outer.size())
{
  run(text("group inner id <= ", inner_count_, "\ngroup ions id > ", electrode_count_,
           "\ngroup outer subtract all inner ions\nfix move ions nve\ntimestep 1"));
}

void Capacitor::heat() { run("velocity ions create 600 1"); }

std::vector<double> Capacitor::potentials()
{
  System now = system();
  for (std::size_t o = electrode_count_; m_site != 0.0 && o < now.size(); o += 3) {
    const Vec3 x = now.charges.position[o];
    for (const Vec3 &h : {now.charges.position[o + 1], now.charges.position[o + 2]}) {
      const Vec3 arm = nearest_image(now.cell(), {h[0] - x[0], h[1] - x[1], h[2] - x[2]});
      for (int a = 0; a < 3; ++a) now.charges.position[o][a] += 0.5 * m_site * arm[a];
    }
  }
  std::vector<std::size_t> electrodes(electrode_count_);
  std::iota(electrodes.begin(), electrodes.end(), 0);
  const std::vector<Exact> points = exact_fields(now, electrodes, radius);

  // The squared widths of two Gaussians add up, and an ion is a point.
  const auto width2 = [&](std::size_t i) {
    return i < electrode_count_ ? std::pow(eta[i < inner_count_ ? 0 : 1], -2) : 0.0;
  };
  std::vector<double> found;
  for (const std::size_t i : electrodes) {
    const Vec3 &x = now.charges.position[i];
    double sum = points[i].potential + std::sqrt(2.0 / (M_PI * width2(i))) * now.charges.charge[i];
    for (std::size_t j = 0; j < now.size(); ++j) {
      const Vec3 &y = now.charges.position[j];
      const Vec3 d = nearest_image(now.cell(), {x[0] - y[0], x[1] - y[1], x[2] - y[2]});
      const double r = std::hypot(d[0], d[1], d[2]);
      if (j != i)
        sum -= now.charges.charge[j] * std::erfc(r / std::sqrt(width2(i) + width2(j))) / r;
    }
    found.push_back(volts * sum);
  }
  return found;
}

double Capacitor::potential_error(double inner, double outer, bool floating)
{
  std::vector<double> misses = potentials();
  for (std::size_t i = 0; i < misses.size(); ++i) misses[i] -= i < inner_count_ ? inner : outer;
  const auto count = static_cast<double>(misses.size());
  const double constant =
      floating ? std::accumulate(misses.begin(), misses.end(), 0.0) / count : 0.0;
  double squares = 0.0;
  for (const double miss : misses) squares += std::pow(miss - constant, 2);
  const double error = std::sqrt(squares / count);
  if (comm().rank() == 0) std::cout << "rms error of the potential: " << 1e3 * error << " mV\n";
  return error;
}

}    // namespace se1p::testing

// SPDX-License-Identifier: GPL-2.0-or-later

// Empty capacitors against the formulas for conductors.

#include "capacitor.h"

namespace se1p::testing {
namespace {

/// In e per volt and Angstrom, with atoms that get smaller as they get denser.
double coaxial_capacitance(const std::string &fix, double a, double b, double spacing,
                           bool outer_atoms)
{
  constexpr double period = 4.0;
  Script script;
  script.pair = "pair_style coul/long/simd 5\npair_coeff * *";
  Capacitor cell({electrode_tube(a, period, spacing),
                  outer_atoms ? electrode_tube(b, period, spacing) : System{{}, period},
                  {{}, period}},
                 script);
  cell.run(text("fix e inner ", fix, " 1 ", 4.0 / spacing,
                outer_atoms ? " couple outer 0 symm on" : text("\nkspace_modify radius ", b),
                "\nrun 0 post no"));
  EXPECT_THAT(cell.log(), Not(HasSubstr("WARNING")));
  return cell.value("charge(inner)") / period;
}

/// The gap of the ideal capacitor that takes the same charge as two plates of 12 x 12.
double ideal_gap(const UnitCell &cell, double gap, const std::string &commands)
{
  Capacitor plates({electrode_plate(3.0, cell), electrode_plate(3.0 + gap, cell), {}}, soft_atoms(),
                   simd_suffix);
  plates.run("fix e inner electrode/conp 0 1.805 couple outer 1 symm on " + commands +
             "\nrun 0 post no");
  return 144.0 / (4.0 * M_PI * volts * plates.value("charge(outer)"));
}

/// What a square net of equal Gaussians adds to that gap, by its Fourier series.
double gap_of_a_net(double spacing, double eta)
{
  double sum = -2.0 * std::sqrt(2.0 / M_PI) / eta;
  for (int i = -12; i <= 12; ++i)
    for (int j = -12; j <= 12; ++j)
      if (const double k = 2.0 * M_PI * std::hypot(i, j) / spacing; k > 0.0)
        sum += 2.0 * std::erfc(k / (std::sqrt(2.0) * eta)) / k;
  return 0.5 * sum;
}

}    // namespace

TEST(Capacitances, CoaxialCylindersTendToTheContinuum)
{
  constexpr double a = 3.0, b = 7.0;
  const double continuum = 1.0 / (2.0 * volts * std::log(b / a));
  for (const char *fix : {"electrode/conp", "electrode/conp/simd"})
    for (const bool outer_atoms : {true, false}) {
      SCOPED_TRACE(text(fix, ", ", outer_atoms));
      std::vector<double> misses;
      for (const double spacing : {2.0, 1.0, 0.5}) {
        misses.push_back(continuum / coaxial_capacitance(fix, a, b, spacing, outer_atoms) - 1.0);
        std::cout << "spacing " << spacing << ": 1 / C is off by " << misses.back() << '\n';
      }
      // The surface of a net of Gaussians is displaced in proportion to its spacing.
      EXPECT_LT(std::abs(misses[1]), 0.6 * std::abs(misses[0]));
      EXPECT_LT(std::abs(misses[2]), 0.6 * std::abs(misses[1]));
      EXPECT_NEAR(2.0 * misses[2] - misses[1], 0.0, 1e-3);
    }
}

TEST(Capacitances, ParallelPlatesHaveThoseOfTheirGap)
{
  const UnitCell slab = UnitCell::slab(12.0, 12.0);
  const double nets = gap_of_a_net(2.4, 1.805);
  for (const double gap : {8.0, 40.0})
    EXPECT_NEAR(ideal_gap(slab, gap, ""), gap + nets, 1e-4 * gap);

  // In a periodic box, the way through the boundary is a second capacitor, side by side.
  const UnitCell bulk = UnitCell::bulk(30.0, 12.0, 12.0);
  EXPECT_NEAR(ideal_gap(bulk, 10.0, ""), 10.0 * 20.0 / 30.0 + nets, 1e-3);

  // A layer of one screening length, with the volume of its atoms, widens the gap by that length.
  constexpr double length = 0.7;
  EXPECT_NEAR(ideal_gap(slab, 8.0, text("\nfix_modify e tf 3 ", length, ' ', 2.4 * 2.4 * length)),
              8.0 + nets + 2.0 * length, 1e-3);
}

}    // namespace se1p::testing

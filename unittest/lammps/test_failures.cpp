// SPDX-License-Identifier: GPL-2.0-or-later

// Failures that no input can cause, made by a style of the tests' own.

#include "capacitor.h"
#include "core/mesh/gridding/gridder.h"
#include "host/electrode_interface.h"
#include "se1p.h"

#include "force.h"
#include "lammps.h"
#include "pair.h"

namespace se1p::testing {
namespace {

LAMMPS_NS::Force &force_of(const Instance &lammps)
{
  return *static_cast<LAMMPS_NS::LAMMPS *>(lammps.handle())->force;
}

}    // namespace

#ifdef SE1P_STYLE_MAPS    // a registry would keep these changes for the whole process
class FailingStyle : public LAMMPS_NS::SE1P {
 public:
  using SE1P::SE1P;

 protected:
  void configure(Settings &wanted) override
  {
    wanted.gridder = [](const se1p::Window &, int) -> std::unique_ptr<se1p::Gridder> {
      throw std::runtime_error("a library gave up");
    };
  }
};

TEST(Failures, AnyExceptionOfTheCoreBecomesAnErrorOfLammps)
{
  Simulation simulation(charged_ions());
  (*force_of(simulation).kspace_map)["failing"] =
      [](LAMMPS_NS::LAMMPS *host) -> LAMMPS_NS::KSpace * { return new FailingStyle(host); };
  EXPECT_THAT(error_of([&] { simulation.run("kspace_style failing 1e-5\nrun 0"); }),
              HasSubstr("Kspace style failing: a library gave up"));
}

TEST(Failures, TheStockElectrodeFixNeedsItsPackageInAKnownForm)
{
  Capacitor cell(plates_with_ions(UnitCell::bulk(30.0, 12.0, 12.0)), soft_atoms());
  auto &styles = *force_of(cell).kspace_map;
  const auto attempt = [&] {
    cell.run(
        "kspace_style pppm/electrode/simd 1e-5\nfix e inner electrode/conq 0 1.805 write_inv " +
        cell.scratch("inverse") + "\nrun 0");
  };
  styles["ewald/electrode"] = styles["ewald"];
  EXPECT_THAT(error_of(attempt), HasSubstr("does not know how the ELECTRODE package"));
}

TEST(Failures, TheStockStyleRunsIfItsCoefficientsCannotBeRead)
{
  // Here buck/coul/long is born/coul/long, and so stores six values a pair in place of four.
  const auto forces = [](const std::string &style) {
    Simulation simulation(charged_ions());
    auto &styles = *force_of(simulation).pair_map;
    styles["buck/coul/long"] = styles["born/coul/long"];
    simulation.run("pair_style " + style +
                   " 9\npair_coeff * * 0.2 0.3 2.7 7 -8\n"
                   "kspace_modify gewald 0.4\nrun 0 post no");
    return std::pair(simulation.value("evdwl"), simulation.log());
  };
  const auto [energy, log] = forces("buck/coul/long/simd");
  EXPECT_EQ(energy, forces("born/coul/long").first);
  EXPECT_NE(energy, 0.0);
  EXPECT_THAT(log, HasSubstr("runs as buck/coul/long, because of the way in which"));
}
#endif

TEST(Failures, AnyOtherLayoutOfTheElectrodeInterfaceIsSeen)
{
  Instance lammps;
  lammps.run("kspace_style ewald/electrode 1e-5");
  const auto &stock = dynamic_cast<LAMMPS_NS::ElectrodeKSpace &>(*force_of(lammps).kspace);
  const std::vector<std::string> known = LAMMPS_NS::electrode_methods();
  EXPECT_TRUE(has_methods(stock, known));

  std::vector<std::vector<std::string>> others(5, known);
  others[0].erase(others[0].begin(), others[0].begin() + 2);
  others[1].pop_back();
  others[2].emplace_back("7anotherEv");
  std::swap(others[3].back(), others[3][known.size() - 3]);
  others[4].back() += "i";
  for (const auto &endings : others) EXPECT_FALSE(has_methods(stock, endings));
}

}    // namespace se1p::testing

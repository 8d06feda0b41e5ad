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

TEST(Failures, ThePairStyleHasNoStaleTallyFlagsForAnElectrodeFix)
{
  // Under rRESPA the fix tallies before the first compute, when the flags may hold anything.
  for (const char *style : {"coul/long 9\npair_coeff * *", "coul/long/simd 9\npair_coeff * *",
                            "hybrid coul/long/simd 9\npair_coeff * * coul/long/simd"}) {
    Capacitor capacitor({});
    capacitor.run(text("pair_style ", style,
                       "\nfix e inner electrode/conp -0.5 1.805 couple outer 0.5 symm on"));
    LAMMPS_NS::Pair &pair = *force_of(capacitor).pair;
    pair.eflag_either = pair.eflag_atom = pair.vflag_either = pair.vflag_atom = 1;
    capacitor.run("write_restart " +
                  capacitor.scratch("restart"));    // initializes, and computes nothing
    EXPECT_EQ(pair.eflag_either + pair.eflag_atom + pair.vflag_either + pair.vflag_atom, 0)
        << style;
  }
}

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

TEST(Failures, StockElectrodesNeedTheirPackageInAKnownForm)
{
  Simulation simulation(charged_ions());
  simulation.run("group wall id 1 2\nfix e wall electrode/conq 0 1.805");
  auto &styles = *force_of(simulation).kspace_map;
  const auto attempt = [&] { simulation.run("kspace_style se1p/electrode 1e-5\nrun 0"); };
  styles["ewald/electrode"] = styles["ewald"];
  EXPECT_THAT(error_of(attempt), HasSubstr("does not know how the ELECTRODE package"));
  styles.erase("ewald/electrode");
  EXPECT_THAT(error_of(attempt), HasSubstr("needs a LAMMPS with the ELECTRODE package"));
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

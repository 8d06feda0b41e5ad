// SPDX-License-Identifier: GPL-2.0-or-later

// Failures that no input can cause, made by a style of the tests' own.

#include "core/gridding/gridder.h"
#include "se1p.h"
#include "simulation.h"

#include "force.h"
#include "lammps.h"

namespace se1p::testing {
namespace {

class FailingStyle : public LAMMPS_NS::SE1P {
 public:
  using SE1P::SE1P;

 protected:
  void configure(Settings &wanted) const override
  {
    wanted.gridder = [](const se1p::Window &, int) -> std::unique_ptr<se1p::Gridder> {
      throw std::runtime_error("a library gave up");
    };
  }
};

}    // namespace

TEST(Failures, AnyExceptionOfTheCoreBecomesAnErrorOfLammps)
{
  Simulation simulation(charged_ions());
  (*static_cast<LAMMPS_NS::LAMMPS *>(simulation.handle())->force->kspace_map)["failing"] =
      [](LAMMPS_NS::LAMMPS *host) -> LAMMPS_NS::KSpace * { return new FailingStyle(host); };
  EXPECT_THAT(error_of([&] { simulation.run("kspace_style failing 1e-5\nrun 0"); }),
              HasSubstr("Kspace style failing: a library gave up"));
}

}    // namespace se1p::testing

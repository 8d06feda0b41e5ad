// SPDX-License-Identifier: GPL-2.0-or-later

// The suite Bonded compares the values with LAMMPS.

#include "core/bonded/bonded_sum.h"
#include "support/instruction_sets.h"
#include "support/systems.h"

#include <gtest/gtest.h>

namespace se1p::testing {

TEST(BondedSum, TheForcesAndTheVirialAreTheGradientOfTheEnergy)
{
  constexpr std::size_t atoms = 700;
  const std::vector<double> row{0.5}, charges(atoms, 0.3);
  const std::vector<int> types(atoms);
  const double *matrix = row.data();
  for_instruction_sets([&] {
    Random random(1);
    for (const BondedLaw &law :
         std::vector<BondedLaw>{QuarticBond(), MorseBond(), HarmonicAngle(), UreyBradleyAngle(),
                                CosineSquaredAngle(), CosineTorsion(), HarmonicTorsion(),
                                FourierTorsion(), EndPair{&matrix, &matrix, 2.0, false, 0.2}}) {
      SCOPED_TRACE(law.index());
      BondedForces forces(law, 2, 12);
      for (const int type : {0, 1}) {
        std::generate_n(forces.row(type), forces.pitch, [&] { return random.uniform(); });
        if (std::holds_alternative<FourierTorsion>(law))
          forces.row(type)[FourierTorsion::order] = 4;
      }
      const int size =
          static_cast<int>(std::visit([](const auto &shape) { return shape.atoms; }, law));
      std::vector<int> list;
      std::vector<Vec3> start, move;
      for (int i = 0; i < static_cast<int>(atoms); ++i) {
        start.push_back({0.5 * i, std::cos(2.0 * i), std::sin(2.0 * i) + random.uniform(0.0, 0.3)});
        move.push_back(random.direction());
        for (int n = 0; i + size <= static_cast<int>(atoms) && n <= size; ++n)
          list.push_back(n < size ? i + n : random.below(2));
      }

      BondedSum sum;
      std::vector<Vec3> found;
      const auto totals_at = [&](double length, double shear, int threads) {
        std::vector<Vec3> x = start;
        for (std::size_t i = 0; i < atoms; ++i) {
          for (int axis = 0; axis < 3; ++axis) x[i][axis] += length * move[i][axis];
          x[i][0] += shear * x[i][2];
        }
        found.assign(atoms, {});
        BondedTotals totals =
            sum.add(forces,
                    {list.data(), list.size() / (size + 1), atoms, atoms, x[0].data(),
                     charges.data(), types.data(), found[0].data(), true},
                    threads);
        totals.energy += totals.coulomb_energy;
        return totals;
      };
      constexpr double step = 1e-5;
      const double by_move = totals_at(-step, 0.0, 1).energy - totals_at(step, 0.0, 1).energy,
                   by_shear = totals_at(0.0, -step, 1).energy - totals_at(0.0, step, 1).energy;
      EXPECT_NEAR(totals_at(0.0, 0.0, 3).virial[4], by_shear / (2.0 * step), 1e-5);
      double work = 0.0;
      for (std::size_t i = 0; i < atoms; ++i)
        for (int axis = 0; axis < 3; ++axis) work += found[i][axis] * move[i][axis];
      EXPECT_GT(std::abs(work), 0.01);
      EXPECT_NEAR(work, by_move / (2.0 * step), 1e-5);
    }
  });
}

}    // namespace se1p::testing

// SPDX-License-Identifier: GPL-2.0-or-later

// The solver on two concentric spheres, whose potentials are a plain sum.

#include "core/electrodes/electrode_solver.h"
#include "support/matchers.h"

namespace se1p::testing {
namespace {

class Spheres : public ElectrodeSystem {
 public:
  /// The outer radius is twice the inner one, and the atoms are about 1.5 apart.
  explicit Spheres(double radius)
  {
    for (const double r : {radius, 2.0 * radius}) {
      const auto count = static_cast<std::size_t>(5.6 * r * r);
      electrodes.atoms.push_back({electrodes.size(), electrodes.size() + count});
      for (std::size_t n = 0; n < count; ++n) {
        const double z = (2.0 * static_cast<double>(n) + 1.0) / static_cast<double>(count) - 1.0;
        const double ring = r * std::sqrt(1.0 - z * z), angle = 2.399963 * static_cast<double>(n);
        electrodes.position.push_back({ring * std::cos(angle), ring * std::sin(angle), r * z});
      }
    }
    electrodes.width.assign(electrodes.size(), width);
    electrodes.hardness.assign(electrodes.size(), 0.0);
    for (const Vec3 &a : electrodes.position)
      for (const Vec3 &b : electrodes.position)
        matrix_.push_back(potential(a, b, std::sqrt(2.0) * width));
    ions = {{1.5 * radius, 0.0, 0.0}};
  }

  void potentials(const ElectrodeVector &charges, bool with_electrolyte,
                  ElectrodeVector &found) override
  {
    const Range own = share_of(electrodes.size(), comm.rank(), comm.size());
    const std::vector<double> all = comm.gather_all(charges);
    found.clear();
    for (std::size_t i = own.begin; i < own.end; ++i) {
      double sum = 0.0;
      for (std::size_t n = 0; with_electrolyte && n < ions.size(); ++n)
        sum += potential(electrodes.position[i], ions[n], width);
      found.push_back(sign *
                      std::inner_product(all.begin(), all.end(), &matrix_[i * all.size()], sum));
    }
  }
  std::vector<double> applied(const Capacitance &found) override
  {
    capacitance = found;
    return levels;
  }
  void progress(double share) override { shares.push_back(share); }

  /// The rms miss of the levels.
  double miss(const ElectrodeVector &charges)
  {
    ElectrodeVector found;
    potentials(charges, true, found);
    found = comm.gather_all(found);
    for (std::size_t i = 0; i < found.size(); ++i)
      found[i] -= levels[electrodes.atoms[0].holds(i) ? 0 : 1];
    return std::sqrt(dot(found, found) / static_cast<double>(found.size()));
  }

  const Communicator comm{MPI_COMM_WORLD};
  Electrodes electrodes;
  std::vector<Vec3> ions;
  double sign = 1.0;
  std::vector<double> levels{0.1, -0.05}, shares;
  Capacitance capacitance;

 private:
  static constexpr double width = 0.55;

  static double potential(const Vec3 &a, const Vec3 &b, double w)
  {
    const double r = std::max(std::hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]), 1e-9);
    return std::erf(r / w) / r;
  }

  std::vector<double> matrix_;
};

}    // namespace

TEST(ElectrodeSolver, NeedsAsFewIterationsForMoreAtoms)
{
  for (const double radius : {3.0, 6.0}) {
    Spheres spheres(radius);
    ElectrodeSolver solver(MPI_COMM_WORLD, spheres.electrodes, false, radius > 4.0 ? 2 : 1);
    const ElectrodeState &state = solver.solve(spheres.electrodes, true, 1e-8, spheres);
    EXPECT_LT(spheres.miss(state.charges), 1e-8);
    EXPECT_LT(solver.iterations(), 30);    // for seven digits of three parts
    EXPECT_TRUE(std::is_sorted(spheres.shares.begin(), spheres.shares.end()));
    EXPECT_GT(spheres.shares.size(), 2);

    // The charges that meet other levels by the plain sum are those of the capacitance.
    const Capacitance capacitance = spheres.capacitance;
    for (const std::vector<double> &levels : {std::vector{0.0, 0.0}, {-0.2, 0.3}, {0.2, 0.1}}) {
      spheres.levels = levels;
      const ElectrodeVector charges =
          solver.solve(spheres.electrodes, false, 1e-8, spheres).charges;
      EXPECT_LT(spheres.miss(charges), 1e-8);
      for (const int g : {0, 1})
        EXPECT_NEAR(solver.slice().totals(charges)[g], capacitance.charges(levels)[g], 1e-6);
    }
  }
}

TEST(ElectrodeSolver, FollowsAMovingIonAndAJumpOfTheVoltage)
{
  Spheres spheres(4.0);
  ElectrodeSolver solver(MPI_COMM_WORLD, spheres.electrodes, false, 1);
  for (int step = 0; step < 30; ++step) {
    spheres.ions[0] = {6.0 * std::cos(0.005 * step), 6.0 * std::sin(0.005 * step), 0.0};
    if (step == 20) spheres.levels = {-0.1, 0.05};
    const ElectrodeState &state = solver.solve(spheres.electrodes, step == 0, 1e-6, spheres);
    EXPECT_LT(spheres.miss(state.charges), 1e-6);
    EXPECT_NEAR(solver.residual(), spheres.miss(state.charges), 1e-9);
    if (step > 10) {
      EXPECT_LE(solver.iterations(), 1);
    }
  }
}

// The work of the error is the miss of the potentials times the change of the exact charges.
TEST(ElectrodeSolver, TheErrorOfTheChargesDoesNoWork)
{
  Spheres spheres(3.0);
  const Electrodes &electrodes = spheres.electrodes;
  ElectrodeSolver loose(MPI_COMM_WORLD, spheres.electrodes, false, 1),
      tight(MPI_COMM_WORLD, spheres.electrodes, false, 1);
  constexpr double tolerance = 1e-4;
  constexpr std::size_t ions = 12, steps = 300;
  std::vector<ElectrodeVector> exact, plain, conserving;
  for (std::size_t step = 0; step < steps; ++step) {
    spheres.ions.assign(ions, {});
    for (std::size_t n = 0; n < ions; ++n) {
      const auto k = static_cast<double>(n), time = static_cast<double>(step);
      const auto wave = [&](double m) { return 0.2 * std::sin(0.02 * (k + m) * time + k * m); };
      const double z = (2.0 * k + 1.0) / ions - 1.0, ring = 4.5 * std::sqrt(1.0 - z * z);
      spheres.ions[n] = {ring * std::cos(2.4 * k) + wave(1.3), ring * std::sin(2.4 * k) + wave(2.7),
                         4.5 * z + wave(4.1)};
    }
    exact.push_back(tight.solve(electrodes, step == 0, 1e-9, spheres).charges);
    plain.push_back(loose.solve(electrodes, step == 0, tolerance, spheres).charges);
    conserving.push_back(loose.conserving_charges());
    ASSERT_LT(spheres.miss(exact.back()), 1e-9);
    ASSERT_LT(spheres.miss(conserving.back()), tolerance);
  }

  const auto work = [&](const std::vector<ElectrodeVector> &charges) {
    double sum = 0.0;
    for (std::size_t step = 20; step + 1 < steps; ++step) {
      ElectrodeVector error = charges[step], misses;
      add_multiple(-1.0, exact[step], error);
      spheres.potentials(error, false, misses);
      sum += 0.5 * (dot(misses, exact[step + 1]) - dot(misses, exact[step - 1]));
    }
    return std::abs(spheres.comm.sum(sum));
  };
  EXPECT_LT(work(conserving), 0.2 * work(plain));
}

TEST(ElectrodeSolver, StopsWhereThereIsNoSolution)
{
  for (const double sign : {-1.0, std::nan("")}) {
    Spheres spheres(2.0);
    spheres.sign = sign;
    ElectrodeSolver solver(MPI_COMM_WORLD, spheres.electrodes, true, 1);
    EXPECT_THROW(solver.solve(spheres.electrodes, true, 1e-6, spheres), ConvergenceError);
  }
}

}    // namespace se1p::testing

// SPDX-License-Identifier: GPL-2.0-or-later

// Solver::probe, as the electrode fixes use it.

#include "core/mesh/gridding/gridder.h"
#include "core/solver.h"
#include "support/ewald_free.h"
#include "support/matchers.h"

namespace se1p::testing {
namespace {

/// The default back end, with a count of its work.
class CountingGridder : public Gridder {
 public:
  struct Counts {
    std::size_t placings, solves, spread, gathered;
  };
  static inline Counts counts{};

  explicit CountingGridder(std::unique_ptr<Gridder> inner) : inner_(std::move(inner)) {}

  void place(const std::vector<Vec3> &positions, const Lattice &lattice,
             const Brick &brick) override
  {
    ++counts.placings;
    size_ = positions.size();
    inner_->place(positions, lattice, brick);
  }
  void spread(const double *strength, double *values) override
  {
    ++counts.solves;
    counts.spread += size_ - std::count(strength, strength + size_, 0.0);
    inner_->spread(strength, values);
  }

  void gather(const double *values, const char *chosen, Field *fields) override
  {
    counts.gathered += chosen ? std::count(chosen, chosen + size_, 1) : size_;
    inner_->gather(values, chosen, fields);
  }
  std::size_t memory_bytes() const override { return inner_->memory_bytes(); }

 private:
  std::unique_ptr<Gridder> inner_;
  std::size_t size_ = 0;
};

Settings counted_settings()
{
  Settings settings;
  settings.cutoff = 8.0;
  settings.tolerance = 1e-8;
  settings.radius = 30.0;
  settings.gridder = [](const Window &window, int threads) -> std::unique_ptr<Gridder> {
    return std::make_unique<CountingGridder>(make_simd_gridder(window, threads));
  };
  return settings;
}

/// Probes each third charge in the field of the others, evaluates them all, and checks both.
void take_step(Solver &solver, const System &system)
{
  System others = system;
  std::vector<char> chosen(system.size());
  for (std::size_t i = 0; i < system.size(); i += 3) {
    chosen[i] = 1;
    others.charges.charge[i] = 0.0;
  }
  const auto expect_exact = [&](const System &sources, const std::vector<Field> &fields,
                                std::size_t stride) {
    for (std::size_t i = 0; i < system.size(); i += stride)
      ASSERT_NEAR(fields[i].potential + real_space(sources, i, solver.report().xi, 8.0).potential,
                  ewald_free(sources, {i}, 30.0)[0].potential, 2e-7);
  };
  expect_exact(others, solver.probe(system.charges, system.period, others.charges.charge, chosen),
               3);
  expect_exact(system, solver.evaluate(system.charges, system.period).fields, 1);
}

}    // namespace

TEST(Probing, AStepPlacesOnceAndSpreadsEachChargeOnce)
{
  Solver solver(MPI_COMM_SELF, counted_settings());
  System system = random_box(90, {12.0, 10.0, 20.0}, 4, 1.5);
  take_step(solver, system);
  system.charges.position[5][2] += 0.01;
  CountingGridder::counts = {};
  take_step(solver, system);
  EXPECT_EQ(CountingGridder::counts.placings, 1);
  EXPECT_EQ(CountingGridder::counts.solves, 2);
  EXPECT_EQ(CountingGridder::counts.spread, 90);
  EXPECT_EQ(CountingGridder::counts.gathered, 30 + 90);
}

TEST(Probing, FollowsEveryChange)
{
  Solver solver(MPI_COMM_SELF, counted_settings());
  System system = random_box(90, {12.0, 10.0, 20.0}, 4, 1.5);
  take_step(solver, system);
  system.charges.charge[1] = 0.3;    // at the same positions
  take_step(solver, system);
  system.period = 20.1;
  take_step(solver, system);

  // An evaluation elsewhere comes in between, as in Monte Carlo.
  solver.evaluate(shifted(system, {0.3, 0.0, 1.0}).charges, system.period);
  take_step(solver, system);

  System far = shifted(random_box(300, {12.0, 10.0, 20.0}, 5, 1.5), {300.0, 0.0, 0.0});
  system = joined(joined(system, far), shifted(far, {0.0, 400.0, 0.0}));
  system.add({-200.0, 50.0, 3.0}, 1.0);
  take_step(solver, system);
  EXPECT_GE(solver.report().bodies, 2);
  EXPECT_GE(solver.report().strays, 1);
}

TEST(Probing, RefusesWhatDoesNotFit)
{
  Solver solver(MPI_COMM_SELF, counted_settings());
  const Charges none{{{0, 0, 0}, {1, 0, 0}}, {0.0, 0.0}, {}};
  EXPECT_EQ(solver.probe(none, 10.0, {0.0, 0.0}, {1, 1})[0].potential, 0.0);
  EXPECT_THAT(error_of([&] {
                solver.probe(none, 10.0, {1.0, 0.0}, {1, 1});
              }),
              ::testing::HasSubstr("expected charges are all zero"));
  EXPECT_THAT(error_of([&] {
                solver.probe(none, 10.0, {0.0}, {1, 1});
              }),
              ::testing::HasSubstr("one strength and one choice"));
}

}    // namespace se1p::testing

// SPDX-License-Identifier: GPL-2.0-or-later

// The cluster kernels and their lists, against a plain loop over all pairs.

#include "core/pairs/pair_sum.h"
#include "support/instruction_sets.h"
#include "support/matchers.h"
#include "support/systems.h"

#include <map>
#include <numeric>

namespace se1p::testing {
namespace {

constexpr double pair_xi = 0.45, pair_cutoff = 7.0, switch_start = 5.5;

enum class Law {
  coulomb,
  lennard_jones,
  energy_switch,
  force_switch,
  exponential,
  nine_six,
  expanded,
  thole
};

Form form_of(Law law)
{
  if (law == Law::energy_switch) return EnergySwitch{{}, switch_start};
  if (law == Law::force_switch) return ForceSwitch{{}, switch_start};
  if (law == Law::nine_six) return NineSix{};
  if (law == Law::expanded) return Expanded{};
  if (law == Law::thole) return Thole{};
  return law == Law::exponential ? Form(Exponential{}) : LennardJones{};
}

/// Atoms that are all sites, and what acts between them.
struct PairCase {
  PairCase(const System &system, Law form, std::size_t types, std::uint64_t seed) :
      form(form), position(system.charges.position), charge(system.charges.charge)
  {
    Random random(seed);
    const bool switched = form == Law::energy_switch || form == Law::force_switch;
    forces = {form_of(form), types, std::vector<VanDerWaals::Pair>(types * types), true};
    for (std::size_t a = 0; a < types; ++a)
      for (std::size_t b = 0; b <= a; ++b) {
        VanDerWaals::Pair pair{
            switched ? pair_cutoff : random.uniform(4.0, pair_cutoff),
            {random.uniform(0.0, 300.0), random.uniform(0.0, 20.0), random.uniform(2.0, 4.0)}};
        if (form == Law::exponential)
          pair.coefficients.push_back(random.uniform(-9.0, 9.0));
        else
          pair.coefficients.pop_back();
        if (form == Law::expanded) pair.coefficients.push_back(random.uniform(-0.5, 0.3));
        if (form == Law::thole) pair.coefficients[1] *= 0.1;
        forces.pairs[a * types + b] = forces.pairs[b * types + a] = pair;
      }
    sites.own = system.size();
    for (std::size_t i = 0; i < system.size(); ++i) {
      type.push_back(random.below(static_cast<int>(types)));
      sites.atom.push_back(static_cast<int>(i));
      sites.kind.push_back(0);
    }
  }

  /// Random ghosts, rules and bonds.
  void complicate(std::size_t kinds, bool mutual, std::uint64_t seed)
  {
    Random random(seed);
    sites.own = 2 * sites.size() / 3;
    sites.ghosts_are_mutual = mutual;
    sites.kinds = kinds;
    sites.rules.resize(kinds * kinds);
    for (std::size_t a = 0; a < kinds; ++a)
      for (std::size_t b = 0; b <= a; ++b)
        sites.rules[a * kinds + b] = sites.rules[b * kinds + a] = std::min(random.below(8), 3);
    for (std::size_t i = 0; i < sites.size(); ++i) {
      sites.kind[i] = random.below(static_cast<int>(kinds));
      sites.molecule.push_back(random.below(3));
    }
    for (std::uint32_t i = 0; i < sites.own; ++i)
      for (std::uint32_t j = i + 1; j < sites.size(); ++j)
        if (random.below(40) == 0 && counts(i, j))
          sites.bonds.push_back({i, j, 0.5 * random.below(2)});
  }

  bool counts(std::size_t i, std::size_t j) const
  {
    const int rule = sites.rules[sites.kind[i] * sites.kinds + sites.kind[j]];
    return rule == 3 || (rule & (sites.molecule[i] == sites.molecule[j] ? 1 : 2)) != 0;
  }

  PairSum sum(Precision precision, int threads, double budget = 1.0) const
  {
    PairSum made(form == Law::coulomb
                     ? Interaction({pair_xi, pair_cutoff, 1e-13}, 1.0, 1.0, pair_cutoff)
                     : Interaction(forces),
                 2.0, precision, budget, threads);
    made.change_sites() = sites;
    return made;
  }

  /// The energy, and the force over the distance, from the formulas in the manual of LAMMPS.
  PairTerms terms(std::size_t i, std::size_t j, double r, double factor) const
  {
    if (form == Law::coulomb) {
      if (r >= pair_cutoff) return {};
      const double energy = (std::erfc(pair_xi * r) - (1.0 - factor)) / r,
                   q2 = charge[i] * charge[j];
      return {q2 * energy,
              q2 * (energy + 2.0 * pair_xi / root_pi * std::exp(-square(pair_xi * r))) / (r * r)};
    }
    const VanDerWaals::Pair &p = forces.pairs[type[i] * forces.types + type[j]];
    const auto &c = p.coefficients;
    if (r >= p.cutoff) return {};
    // The imaginary part of a complex step is the derivative.
    const auto plain = [&](Complex x) {
      if (form == Law::nine_six) return c[0] * std::pow(x, -9) - c[1] * std::pow(x, -6);
      if (form == Law::thole) return -c[0] * (1.0 + 0.5 * c[1] * x) * std::exp(-c[1] * x) / x;
      if (form == Law::expanded) x -= c[2];
      if (form != Law::exponential) return c[0] * std::pow(x, -12) - c[1] * std::pow(x, -6);
      return c[0] * std::exp(-c[2] * x) - c[1] * std::pow(x, -6) + c[3] * std::pow(x, -8);
    };
    const Complex x(r, 1e-30);
    const double a2 = square(switch_start), b2 = square(p.cutoff);
    const Complex fade = r < switch_start
        ? 1.0
        : (b2 - x * x) * (b2 - x * x) * (b2 + 2.0 * x * x - 3.0 * a2) / std::pow(b2 - a2, 3);
    const Complex energy =
        form == Law::energy_switch ? plain(x) * fade : plain(x) - plain(p.cutoff).real();
    const double force = -1e30 * factor * energy.imag() / r;
    if (form != Law::force_switch) return {factor * energy.real(), force};
    const auto term = [&](int n) {
      const double a = std::pow(switch_start, n), b = std::pow(p.cutoff, n), w = std::pow(r, -n);
      return r < switch_start ? w * w - 1.0 / (a * b) : b / (b - a) * square(w - 1.0 / b);
    };
    return {factor * (c[0] * term(6) - c[1] * term(3)), force * fade.real()};
  }

  Law form;
  std::vector<Vec3> position;
  std::vector<double> charge;
  std::vector<int> type;
  VanDerWaals forces;
  PairSites sites;
};

struct PairResults {
  explicit PairResults(std::size_t atoms) : forces(3 * atoms), energies(atoms), virials(6 * atoms)
  {
  }

  std::vector<double> forces, energies, virials;
  PairTotals totals;
};

PairResults by_all_pairs(const PairCase &c)
{
  std::map<std::pair<std::size_t, std::size_t>, double> factors;
  for (const PairSites::Bond &bond : c.sites.bonds)
    factors[{bond.first, bond.second}] = bond.factor;
  PairResults results(c.sites.size());
  for (std::size_t i = 0; i < c.sites.own; ++i)
    for (std::size_t j = i + 1; j < c.sites.size(); ++j) {
      const Vec3 &a = c.position[i], &b = c.position[j];
      const Vec3 d{a[0] - b[0], a[1] - b[1], a[2] - b[2]};
      const double r = std::hypot(d[0], d[1], d[2]);
      if (r >= pair_cutoff || !c.counts(i, j)) continue;
      const auto bond = factors.find({i, j});
      const PairTerms terms = c.terms(i, j, r, bond == factors.end() ? 1.0 : bond->second);
      const Tensor dd{d[0] * d[0], d[1] * d[1], d[2] * d[2], d[0] * d[1], d[0] * d[2], d[1] * d[2]};
      for (const std::size_t to : {i, j}) {
        if (to >= c.sites.own && c.sites.ghosts_are_mutual) continue;
        for (int axis = 0; axis < 3; ++axis)
          results.forces[3 * to + axis] += (to == i ? 1.0 : -1.0) * terms.force * d[axis];
        results.energies[to] += 0.5 * terms.energy;
        results.totals.energy += 0.5 * terms.energy;
        for (int n = 0; n < 6; ++n) {
          results.virials[6 * to + n] += 0.5 * terms.force * dd[n];
          results.totals.virial[n] += 0.5 * terms.force * dd[n];
        }
      }
    }
  return results;
}

/// `tolerance` is relative to the largest value of each kind.
void expect_sum(PairSum &sum, const PairCase &c, const PairResults &exact, Tally tally,
                double tolerance)
{
  PairResults found(c.sites.size());
  found.totals = sum.add({c.position[0].data(), c.charge.data(), c.type.data(), found.forces.data(),
                          tally != Tally::forces ? found.energies.data() : nullptr,
                          tally == Tally::virials ? found.virials.data() : nullptr,
                          tally != Tally::forces, true});
  const auto expect_near = [tolerance](const auto &values, const auto &expected, const char *name) {
    double largest = 0.0, worst = 0.0;
    for (std::size_t n = 0; n < values.size(); ++n) {
      largest = std::max(largest, std::abs(expected[n]));
      if (!(std::abs(values[n] - expected[n]) <= worst)) worst = std::abs(values[n] - expected[n]);
      ASSERT_TRUE(std::isfinite(worst)) << name;
    }
    EXPECT_LE(worst, tolerance * largest) << name;
  };
  expect_near(found.forces, exact.forces, "forces");
  if (tally != Tally::forces) expect_near(found.energies, exact.energies, "energies");
  if (tally == Tally::virials) expect_near(found.virials, exact.virials, "virials");
  const auto size = [](const std::vector<double> &values) {
    return std::accumulate(values.begin(), values.end(), 0.0,
                           [](double total, double value) { return total + std::abs(value); });
  };
  EXPECT_LE(largest_difference(found.totals.virial, exact.totals.virial),
            tolerance * size(exact.virials));
  if (tally != Tally::forces) {
    EXPECT_NEAR(found.totals.energy, exact.totals.energy, tolerance * size(exact.energies));
  }
}

}    // namespace

TEST(PairSum, EveryFormTallyPrecisionAndInstructionSet)
{
  std::uint64_t seed = 0;
  for (const Law form : {Law::coulomb, Law::lennard_jones, Law::energy_switch, Law::force_switch,
                         Law::exponential, Law::nine_six, Law::expanded, Law::thole})
    for (const auto &[types, kinds] : {std::pair{2, 3}, {19, 70}}) {
      ++seed;
      PairCase c(random_box(203, {12.0, 16.0, 24.0}, seed, 1.6), form, types, seed);
      c.complicate(kinds, seed % 4 < 2, seed);
      const PairResults exact = by_all_pairs(c);
      for_instruction_sets([&] {
        for (const Precision precision : {Precision::mixed, Precision::full})
          for (const Tally tally : {Tally::forces, Tally::energies, Tally::virials}) {
            SCOPED_TRACE(seed);
            PairSum sum = c.sum(precision, 1 + static_cast<int>(tally));
            expect_sum(sum, c, exact, tally, precision == Precision::full ? 1e-12 : 1e-5);
            EXPECT_EQ(sum.was_single(), precision == Precision::mixed);
          }
      });
    }
}

TEST(PairSum, PotentialsAreTheEnergiesOfUnitCharges)
{
  for (const bool mutual : {false, true}) {
    PairCase c(random_box(203, {12.0, 16.0, 24.0}, 3, 1.6), Law::coulomb, 2, 3);
    c.complicate(3, mutual, 3);
    c.sites.bonds.clear();
    std::vector<double> exact = by_all_pairs(c).energies;
    for (std::size_t i = 0; i < exact.size(); ++i) exact[i] *= 2.0 / c.charge[i];
    for_instruction_sets([&] {
      for (const Precision precision : {Precision::mixed, Precision::full}) {
        PairSum sum = c.sum(precision, mutual ? 2 : 1);
        sum.place(c.position[0].data());
        std::vector<double> found(exact.size()), none(exact.size());
        sum.add_potentials(c.position[0].data(), none.data(), found.data());
        sum.add_potentials(c.position[0].data(), c.charge.data(), found.data());
        EXPECT_LT(largest_difference(found, exact), precision == Precision::full ? 1e-12 : 1e-6);
      }
    });
  }
}

TEST(PairSum, ASteepRepulsionIsAccurateHoweverSmall)
{
  // Lone pairs at all distances, whose forces span twenty powers of ten.
  constexpr std::size_t pairs = 500;
  constexpr double steepness = 7.0;
  const auto distance = [](std::size_t pair) {
    return 0.3 + 6.6 * static_cast<double>(pair) / pairs;
  };
  PairCase c(random_box(2 * pairs, {30.0, 30.0, 30.0}, 1, 0.1), Law::exponential, 1, 1);
  c.forces.pairs[0] = {pair_cutoff, {1.0, 0.0, steepness, 0.0}};
  for (std::size_t n = 0; n < 2 * pairs; ++n) {
    const std::size_t pair = n / 2;
    c.position[n] = {n % 2 == 0 ? 0.0 : distance(pair), 0.0, 8.0 * static_cast<double>(pair)};
  }
  for_instruction_sets([&] {
    for (const auto &[precision, tolerance] :
         {std::pair{Precision::mixed, 2e-5}, {Precision::full, 4e-14}}) {
      std::vector<double> forces(6 * pairs);
      c.sum(precision, 1).add({c.position[0].data(), nullptr, c.type.data(), forces.data()});
      for (std::size_t pair = 0; pair < pairs; ++pair)
        EXPECT_NEAR(forces[6 * pair + 3] / (steepness * std::exp(-steepness * distance(pair))), 1.0,
                    tolerance)
            << distance(pair);
    }
  });
}

TEST(PairSum, MissesNoPairHoweverTheSitesMove)
{
  PairCase c(random_box(400, {20.0, 20.0, 40.0}, 1, 1.0), Law::coulomb, 1, 1);
  c.complicate(2, false, 3);
  PairSum sum = c.sum(Precision::full, 2);
  Random random(2);
  std::vector<Vec3> velocity(c.position.size());
  for (Vec3 &v : velocity) v = random.direction();
  // Steps within the buffer and beyond it, and new lists after little movement and much.
  for (int step = 0; step < 60; ++step) {
    const double length = step % 20 == 19 ? 1.5 : step < 20 ? 0.09 : random.log_uniform(0.003, 0.3);
    for (std::size_t i = 0; i < velocity.size(); ++i)
      for (int axis = 0; axis < 3; ++axis)
        c.position[i][axis] += (i % 3 == 0 ? 1.0 : 0.2) * length * velocity[i][axis];
    if (step > 20 && step % 7 == 0) sum.change_sites();
    SCOPED_TRACE(step);
    expect_sum(sum, c, by_all_pairs(c), Tally::forces, 1e-11);
  }
}

TEST(PairSum, ThreadsGiveTheSameBitsEveryTime)
{
  // So long that each part of the list touches only some of the sites.
  PairCase c(random_box(2000, {14.0, 14.0, 300.0}, 9, 1.6), Law::coulomb, 1, 9);
  c.sites.own = 1700;
  const PairResults exact = by_all_pairs(c);
  for (const int threads : {2, 7}) {
    std::vector<double> first;
    for (int time = 0; time < 10; ++time) {
      PairSum sum = c.sum(Precision::mixed, threads);
      std::vector<double> forces(exact.forces.size());
      sum.add({c.position[0].data(), c.charge.data(), c.type.data(), forces.data(), nullptr,
               nullptr, false, false});
      if (time == 0) first = forces;
      EXPECT_EQ(largest_difference(forces, first), 0.0);
      if (time < 3) expect_sum(sum, c, exact, static_cast<Tally>(time), 1e-5);
    }
  }
}

TEST(PairSum, SinglePrecisionLosesNothingFarFromTheOrigin)
{
  // Bodies and lone pairs, some of them a whole number of fixed-point ranges apart.
  const System body = random_box(61, {9.0, 9.0, 9.0}, 4, 1.6),
               pair = random_box(2, {3, 3, 3}, 5, 1.6);
  System system = joined(body, shifted(body, {0.0, 0.0, 65536.0}));
  for (int n = 1; n < 40; ++n) system = joined(system, shifted(pair, {256.0 * n * n, 0.0, 0.0}));
  const PairCase c(shifted(system, {3e5, -2e5, 1e5}), Law::lennard_jones, 2, 6);
  PairSum sum = c.sum(Precision::mixed, 1);
  expect_sum(sum, c, by_all_pairs(c), Tally::virials, 1e-5);
  EXPECT_LT(sum.memory_bytes(), 1000 * system.size());    // and none for the vacuum
}

TEST(PairSum, TurnsToDoubleWhileRoundingWouldPassTheBudget)
{
  PairCase c(random_box(100, {12.0, 12.0, 12.0}, 7, 1.8), Law::lennard_jones, 1, 8);
  PairSum sum = c.sum(Precision::automatic, 1, 1e-5);
  const Vec3 home = c.position[0];
  // The second overlap is more than single precision can hold.
  for (const double gap : {0.0, 0.6, 0.0, 1e-4, 0.0}) {
    c.position[0] = gap > 0.0 ? c.position[1] : home;
    c.position[0][0] += gap;
    expect_sum(sum, c, by_all_pairs(c), Tally::energies, gap > 0.0 ? 1e-12 : 1e-5);
    EXPECT_EQ(sum.was_single(), gap == 0.0) << gap;
  }
  EXPECT_GT(sum.rounding_error(), 1e-9);
  EXPECT_LE(sum.rounding_error(), 1e-5);

  c.position[5][1] = NAN;
  const PairResults unused(100);
  EXPECT_THAT(error_of([&] { expect_sum(sum, c, unused, Tally::forces, 1.0); }),
              ::testing::HasSubstr("not finite"));
}

}    // namespace se1p::testing

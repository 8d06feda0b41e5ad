// SPDX-License-Identifier: GPL-2.0-or-later

#include "random_case.h"

#include "core/math/numerics.h"
#include "ewald_free.h"

#include <algorithm>

namespace se1p::testing {
namespace {

/// Ions at random, between dilute and as dense as a melt.
class Ions {
 public:
  explicit Ions(Random &random) : random_(random), density_(random.log_uniform(0.002, 0.06)) {}

  System box(const Vec3 &size)
  {
    return random_box(count(size[0] * size[1] * size[2]), size, random_.below(1 << 30), apart);
  }

  System shell(double inner, double outer, double period)
  {
    return random_shell(count(pi * (square(outer) - square(inner)) * period), inner, outer, period,
                        random_.below(1 << 30), apart);
  }

 private:
  static constexpr double apart = 1.2;
  std::size_t count(double volume) const
  {
    return 2 * static_cast<std::size_t>(std::clamp(0.5 * density_ * volume, 5.0, 1500.0));
  }

  Random &random_;
  double density_;
};

RandomCase make_shape(int shape, Random &random)
{
  Ions ions(random);
  const double u = random.uniform();
  const auto between = [&](double low, double high) { return random.log_uniform(low, high); };
  switch (shape) {
    case 0: return {"cube", ions.box({12 + 30 * u, 12 + 30 * u, 12 + 30 * u})};
    case 1: return {"needle", ions.box({3 + 4 * u, 3 + 4 * u, 250 * (3 + 4 * u)})};
    case 2: return {"disc", ions.shell(0.0, between(30, 70), between(5, 12))};
    case 3: return {"ribbon", ions.box({between(60, 200), between(0.5, 4), between(20, 80)})};
    case 4: return {"short period", ions.box({between(10, 40), between(10, 40), between(1.5, 6)})};
    case 5: return {"hollow shell", ions.shell(10 + 25 * u, 12 + 25 * u, between(20, 100))};
    case 6: {
      const System tube = ions.shell(0.0, 6.0, 30 + 40 * u),
                   other = ions.shell(0.0, 5.0, tube.period);
      return {"two tubes", joined(tube, shifted(other, {between(40, 300), between(1, 80), 0.0}))};
    }
    case 7: {
      // One ion in four has a charge of +3.
      System melt = random_box(4 * static_cast<std::size_t>(100 + 200 * u), {26, 26, 30},
                               random.below(1 << 30), 1.8);
      for (std::size_t i = 0; i < melt.size(); ++i)
        melt.charges.charge[i] = i % 4 == 0 ? 3.0 : -1.0;
      return {"multivalent melt", melt};
    }
    case 8:
      return {"ten charges",
              random_box(10, {between(4, 40), between(4, 40), between(5, 60)},
                         random.below(1 << 30), 1.2)};
    case 9: {
      System cell = ions.shell(0.0, between(5, 15), between(15, 80));
      for (double &q : cell.charges.charge) q = random.uniform() < 0.3 + u ? 1.0 : q;
      return {"charged cell", cell};
    }
    case 10:
      return {"water", water_cylinder(between(5, 13), between(15, 60), random.below(1 << 30))};
    case 11: {
      const double period = between(100, 300);
      System drop = ions.box({18, 18, 18});
      drop.period = period;
      return {"drop in vacuum",
              joined(drop,
                     shifted(random_box(20, {50, 50, period}, random.below(1 << 30), 1.2),
                             {20, -15, 0}))};
    }
    default: {
      RandomCase crystal{
          "crystal",
          rock_salt({1 + random.below(9), 2 + random.below(9), 2 + 2 * random.below(8)},
                    between(2, 3.2))};
      crystal.disordered = false;
      return crystal;
    }
  }
}

/// From the unit cube to the cell, and to `widths` along the open axes.
Vec3 placed(const Vec3 &share, const UnitCell &cell, const Vec3 &widths)
{
  Vec3 x{};
  for (int edge = 0; edge < 3; ++edge) {
    if (!cell.is_periodic(edge)) x[edge] += share[edge] * widths[edge];
    for (int axis = 0; axis < 3; ++axis) x[axis] += share[edge] * cell.edge(edge)[axis];
  }
  return x;
}

System scattered(std::size_t count, const UnitCell &cell, const Vec3 &widths, Random &random,
                 double apart)
{
  System system{{}, cell.period(), cell};
  while (system.size() < count) {
    const Vec3 x = placed({random.uniform(), random.uniform(), random.uniform()}, cell, widths);
    const auto is_near = [&](const Vec3 &y) {
      return !images_within({x[0] - y[0], x[1] - y[1], x[2] - y[2]}, cell, apart).empty();
    };
    if (std::none_of(system.charges.position.begin(), system.charges.position.end(), is_near))
      system.add(x, system.size() % 2 == 0 ? 1.0 : -1.0);
  }
  return system;
}

/// A lattice of so many points along each edge. charge(i, j, k) may be zero, for no point.
template <class Charge>
void add_lattice(System &system, const std::array<int, 3> &points, const Vec3 &widths,
                 Charge charge)
{
  for (int i = 0; i < points[0]; ++i)
    for (int j = 0; j < points[1]; ++j)
      for (int k = 0; k < points[2]; ++k)
        if (const double q = charge(i, j, k); q != 0.0)
          system.add(placed({1.0 * i / points[0], 1.0 * j / points[1], 1.0 * k / points[2]},
                            system.cell(), widths),
                     q);
}

}    // namespace

System random_cell(std::size_t count, const UnitCell &cell, double width, std::uint64_t seed,
                   double apart)
{
  Random random(seed);
  return scattered(count, cell, {width, width, width}, random, apart);
}

RandomCase random_cell_case(std::uint64_t seed)
{
  Random random(seed + 1000);
  const auto between = [&](double low, double high) { return random.log_uniform(low, high); };
  const std::array<std::pair<const char *, Vec3>, cell_shape_count> shapes{
      {{"block", {between(12, 35), between(12, 35), between(12, 35)}},
       {"tall", {between(80, 300), between(4, 10), between(4, 10)}},
       {"wide", {between(3, 8), between(40, 110), between(40, 110)}},
       {"short period", {between(15, 40), between(2, 5), between(15, 60)}},
       {"single layer", {between(10, 40), between(25, 60), between(25, 60)}},
       {"walls", {between(20, 60), between(15, 30), between(15, 30)}},
       {"crystal", {between(10, 20), between(10, 20), between(10, 20)}}}};
  const auto &[name, size] = shapes[seed / 3 % cell_shape_count];
  const double lean = random.below(2);
  const auto tilt = [&](double period) { return lean * random.uniform(-0.5, 0.5) * period; };
  const UnitCell cell = std::array{UnitCell(), UnitCell::slab(size[1], size[2], tilt(size[2])),
                                   UnitCell::bulk(size[0], size[1], size[2], tilt(size[1]),
                                                  tilt(size[2]), tilt(size[2]))}[seed % 3];

  RandomCase drawn{name + (", periods " + std::to_string(cell.periods())),
                   {{}, cell.period(), cell}};
  System &system = drawn.system;
  const auto count = 2 *
      static_cast<std::size_t>(std::clamp(between(0.002, 0.02) * size[0] * size[1] * size[2], 4.0,
                                          250.0));
  const auto points = [](double length, double step) {
    return 2 * static_cast<int>(0.5 * length / step);
  };
  const std::string shape = name;
  if (shape == "single layer") {
    system = scattered(
        120, cell.periods() == 0 ? cell : UnitCell::slab(size[1], size[2], cell.edge(1)[2]),
        {0.0, size[1], size[2]}, random, 1.2);
    system.other_cell = cell;
  } else if (shape == "walls") {
    const double q = random.uniform(0.05, 1.0), step = between(1.8, 4.0);
    add_lattice(system, {3, points(size[1], step), points(size[2], step)}, size,
                [q](int i, int, int) { return q * (i - 1); });
  } else if (shape == "crystal") {
    add_lattice(system, {points(size[0], 2.5), points(size[1], 2.5), points(size[2], 2.5)}, size,
                [](int i, int j, int k) { return 1.0 - 2.0 * ((i + j + k) % 2); });
  } else {
    system = scattered(count, cell, size, random, 1.2);
  }
  drawn.disordered = shape != "walls" && shape != "crystal";
  if (random.below(3) == 0)
    for (std::size_t i = 0; i < system.size(); i += 7)
      system.charges.charge[i] = std::abs(system.charges.charge[i]);

  system = shifted(
      system, {random.uniform(-100, 100), random.uniform(-100, 100), random.uniform(-100, 100)});
  drawn.cutoff = random.uniform(7.0, 14.0);
  drawn.tolerance = random.log_uniform(1.0e-12, 1.0e-3);
  drawn.axis = random.below(3);
  return drawn;
}

int seed_count(int usual)
{
  const char *asked = std::getenv("SE1P_SEEDS");
  return asked ? std::atoi(asked) : usual;
}

RandomCase random_case(std::uint64_t seed)
{
  Random random(seed);
  RandomCase drawn = make_shape(static_cast<int>(seed % shape_count), random);
  drawn.system = shifted(drawn.system, {random.uniform(-100, 100), random.uniform(-100, 100), 0.0});
  drawn.cutoff = random.uniform(7.0, 14.0);
  drawn.tolerance = random.log_uniform(1.0e-12, 1.0e-3);
  drawn.axis = random.below(3);
  return drawn;
}

}    // namespace se1p::testing

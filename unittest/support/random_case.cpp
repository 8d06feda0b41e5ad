// SPDX-License-Identifier: GPL-2.0-or-later

#include "random_case.h"

#include "core/math/numerics.h"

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

}    // namespace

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

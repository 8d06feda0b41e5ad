// SPDX-License-Identifier: GPL-2.0-or-later

#include "systems.h"

#include "core/math/numerics.h"

#include <algorithm>
#include <functional>

namespace se1p::testing {
namespace {

System scattered(std::size_t count, double period, double apart, const std::function<Vec3()> &draw)
{
  System system{{}, period};
  const auto crowded = [&](const Vec3 &p) {
    return apart > 0.0 &&
        std::any_of(system.charges.position.begin(), system.charges.position.end(),
                    [&](const Vec3 &other) {
                      const double across = square(p[0] - other[0]) + square(p[1] - other[1]);
                      return across < square(apart) &&
                          across + square(std::remainder(p[2] - other[2], period)) < square(apart);
                    });
  };
  for (std::size_t attempt = 0; system.size() < count; ++attempt) {
    if (attempt > 1000 * count) throw std::runtime_error("The charges do not fit");
    if (const Vec3 position = draw(); !crowded(position))
      system.add(position, system.size() % 2 == 0 ? 1.0 : -1.0);
  }
  return system;
}

Vec3 normal_to(const Vec3 &u, const Vec3 &other)
{
  Vec3 v{u[1] * other[2] - u[2] * other[1], u[2] * other[0] - u[0] * other[2],
         u[0] * other[1] - u[1] * other[0]};
  const double length = std::hypot(v[0], v[1], v[2]);
  for (double &part : v) part /= length;
  return v;
}

void add_water(System &system, const Vec3 &oxygen, Random &random)
{
  constexpr double hydrogen_charge = 0.4238, half_angle = 0.5 * 109.47 * pi / 180.0;
  const Vec3 u = random.direction(), v = normal_to(u, random.direction());
  system.add(oxygen, -2.0 * hydrogen_charge);
  for (const double side : {-1.0, 1.0}) {
    Vec3 hydrogen = oxygen;
    for (int axis = 0; axis < 3; ++axis)
      hydrogen[axis] += std::cos(half_angle) * u[axis] + side * std::sin(half_angle) * v[axis];
    system.add(hydrogen, hydrogen_charge);
  }
}

}    // namespace

void System::add(const Vec3 &position, double charge)
{
  charges.position.push_back(position);
  charges.charge.push_back(charge);
}

double Random::log_uniform(double low, double high)
{
  return std::exp(uniform(std::log(low), std::log(high)));
}

Vec3 Random::direction()
{
  const double z = uniform(-1.0, 1.0), angle = uniform(0.0, two_pi),
               across = std::sqrt(1.0 - z * z);
  return {across * std::cos(angle), across * std::sin(angle), z};
}

System random_box(std::size_t count, const Vec3 &size, std::uint64_t seed, double apart)
{
  Random random(seed);
  return scattered(count, size[2], apart, [&] {
    return Vec3{random.uniform(0, size[0]), random.uniform(0, size[1]), random.uniform(0, size[2])};
  });
}

System random_shell(std::size_t count, double inner, double outer, double period,
                    std::uint64_t seed, double apart)
{
  Random random(seed);
  return scattered(count, period, apart, [&] {
    const double radius = std::sqrt(random.uniform(square(inner), square(outer))),
                 angle = random.uniform(0.0, two_pi);
    return Vec3{radius * std::cos(angle), radius * std::sin(angle), random.uniform(0.0, period)};
  });
}

System water_cylinder(double radius, double period, std::uint64_t seed)
{
  constexpr double molecules_per_volume = 0.0334;
  Random random(seed);
  // A sunflower pattern fills each layer evenly, and the next layer is turned against it.
  const int layers =
      std::max(1, static_cast<int>(std::lround(period * std::cbrt(molecules_per_volume))));
  const int per_layer =
      static_cast<int>(std::lround(molecules_per_volume * pi * square(radius) * period / layers));
  const double golden_angle = pi * (3.0 - std::sqrt(5.0));
  System system{{}, period};
  for (int layer = 0; layer < layers; ++layer) {
    const double turn = random.uniform(0.0, two_pi);
    for (int n = 0; n < per_layer; ++n) {
      const double r = (radius - 0.5) * std::sqrt((n + 0.5) / per_layer),
                   angle = turn + n * golden_angle;
      add_water(system,
                {r * std::cos(angle), r * std::sin(angle),
                 (layer + 0.5 + random.uniform(-0.1, 0.1)) * period / layers},
                random);
    }
  }
  return system;
}

System with_stray_water(System system, int molecules, double nearest, double furthest,
                        std::uint64_t seed)
{
  const Charges source = water_cylinder(4.0, 10.0 + 3.0 * molecules, seed).charges;
  Random random(seed);
  for (std::size_t oxygen = 0; oxygen < std::size_t{3} * molecules; oxygen += 3) {
    const double distance = random.log_uniform(nearest, furthest),
                 angle = random.uniform(0.0, 2.0 * M_PI);
    const Vec3 place{distance * std::cos(angle), distance * std::sin(angle),
                     random.uniform(0.0, system.period)};
    for (std::size_t i = oxygen; i < oxygen + 3; ++i) {
      Vec3 position = source.position.at(i);
      for (int axis = 0; axis < 3; ++axis)
        position[axis] += place[axis] - source.position[oxygen][axis];
      system.add(position, source.charge[i]);
    }
  }
  return system;
}

System with_m_sites(System water, double alpha)
{
  for (std::size_t o = 0; o < water.size(); o += 3) {
    const Vec3 oxygen = water.charges.position[o];
    for (const std::size_t h : {o + 1, o + 2})
      for (int axis = 0; axis < 3; ++axis) {
        const double offset = water.charges.position[h][axis] - oxygen[axis];
        water.charges.position[o][axis] +=
            0.5 * alpha * (axis == 2 ? std::remainder(offset, water.period) : offset);
      }
  }
  return water;
}

System rock_salt(const std::array<int, 3> &cells, double spacing)
{
  System system{{}, cells[2] * spacing};
  for (int x = 0; x < cells[0]; ++x)
    for (int y = 0; y < cells[1]; ++y)
      for (int z = 0; z < cells[2]; ++z)
        system.add({x * spacing, y * spacing, z * spacing}, (x + y + z) % 2 == 0 ? 1.0 : -1.0);
  return system;
}

System shifted(System system, const Vec3 &offset)
{
  for (Vec3 &position : system.charges.position)
    for (int axis = 0; axis < 3; ++axis) position[axis] += offset[axis];
  return system;
}

System joined(System first, const System &second)
{
  for (std::size_t i = 0; i < second.size(); ++i)
    first.add(second.charges.position[i], second.charges.charge[i]);
  return first;
}

System replicated(const System &system, int times)
{
  System longer{{}, times * system.period};
  for (int copy = 0; copy < times; ++copy)
    longer = joined(std::move(longer), shifted(system, {0.0, 0.0, copy * system.period}));
  return longer;
}

Charges strided(const Charges &charges, int first, int stride)
{
  Charges part;
  for (std::size_t i = first; i < charges.size(); i += stride) {
    part.position.push_back(charges.position[i]);
    part.charge.push_back(charges.charge[i]);
  }
  return part;
}

}    // namespace se1p::testing

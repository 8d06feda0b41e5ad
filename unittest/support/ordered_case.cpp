// SPDX-License-Identifier: GPL-2.0-or-later

#include "ordered_case.h"

#include "core/math/numerics.h"

namespace se1p::testing {
namespace {

System turned(System system, double angle)
{
  for (Vec3 &x : system.charges.position)
    x = {x[0] * std::cos(angle) - x[1] * std::sin(angle),
         x[0] * std::sin(angle) + x[1] * std::cos(angle), x[2]};
  return system;
}

System lattice_tube(double radius, int layers, double spacing, double charge)
{
  const int around = static_cast<int>(std::lround(two_pi * radius / spacing));
  System tube = ribbon(around, layers, spacing, charge);
  for (Vec3 &x : tube.charges.position) {
    const double angle = two_pi * x[1] / (around * spacing);
    x = {radius * std::cos(angle), radius * std::sin(angle), x[2]};
  }
  return tube;
}

System checkered(System sheet, double spacing)
{
  for (std::size_t i = 0; i < sheet.size(); ++i) {
    const Vec3 &x = sheet.charges.position[i];
    if (std::lround((x[1] + x[2]) / spacing - 0.5) % 2 != 0) sheet.charges.charge[i] *= -1.0;
  }
  return sheet;
}

}    // namespace

System ribbon(int rows, int layers, double spacing, double charge)
{
  System sheet;
  sheet.period = layers * spacing;
  for (int row = 0; row < rows; ++row)
    for (int layer = 0; layer < layers; ++layer)
      sheet.add({0.0, row * spacing, (layer + 0.5) * spacing}, charge);
  return sheet;
}

System OrderedCase::at(int step) const
{
  const Vec3 way{step * velocity[0], step * velocity[1], step * velocity[2]};
  return turned(joined(resting, shifted(turned(moving, step * spin), way)), tilt);
}

OrderedCase ordered_case(std::uint64_t seed)
{
  Random random(seed);
  const double spacing = random.log_uniform(1.2, 5.0), q = random.log_uniform(0.03, 0.5);
  const int layers = 2 * (2 + random.below(3)), rows = 8 + random.below(20);
  const double speed = random.log_uniform(0.02, 0.1), other = random.below(3) == 0 ? q : -q;
  OrderedCase drawn;
  drawn.cutoff = random.uniform(7.0, 13.0);
  drawn.tolerance = random.log_uniform(1.0e-9, 1.0e-3);
  drawn.steps = static_cast<int>(4.0 / speed);

  // The gap closes or opens, from within the cutoff or from beyond it.
  const double gap = random.uniform(2.5, drawn.cutoff + 2.0);
  const auto approach = [&](const System &resting, const System &moving, double width = 0.0) {
    const bool closes = random.below(3) > 0;
    drawn.resting = resting;
    drawn.moving = shifted(moving, {width + gap + (closes ? 4.0 : 0.0), 0.0, 0.0});
    drawn.velocity = {closes ? -speed : speed, 0.0, 0.0};
  };
  const System sheet = ribbon(rows, layers, spacing, q);
  const System facing = ribbon(rows, layers, spacing, other);
  const double radius = random.uniform(3.0, 8.0);
  const System tube = lattice_tube(radius, layers, spacing, q);

  switch (seed % ordered_shape_count) {
    case 0:
      drawn.name = "piston";
      approach(sheet, facing);
      break;
    case 1:
      drawn.name = "sheared walls";
      approach(sheet, facing);
      drawn.velocity = random.below(2) == 0 ? Vec3{0.0, speed, 0.0} : Vec3{0.0, 0.0, speed};
      break;
    case 2:
      drawn.name = "drifting capacitor";
      approach(sheet, facing);
      drawn.moving = joined(drawn.resting, drawn.moving);
      drawn.resting.charges = {};
      drawn.velocity = {speed, 0.3 * speed, 0.2 * speed};
      break;
    case 3:
      drawn.name = "turning sheet";
      drawn.moving = turned(sheet, -0.25);
      drawn.resting.period = sheet.period;
      drawn.spin = 0.4 / drawn.steps;
      break;
    case 4:
      drawn.name = "coaxial tubes";
      drawn.moving = tube;
      drawn.resting = lattice_tube(radius + gap, layers, spacing, other);
      drawn.velocity = {0.25 * speed, 0.0, speed};
      drawn.spin = 0.01;
      break;
    case 5:
      drawn.name = "parallel tubes";
      approach(tube, lattice_tube(radius, layers, spacing, other), 2.0 * radius);
      break;
    case 6: {
      drawn.name = "polar walls";
      const double thickness = random.uniform(0.8, 2.0);
      const System polar =
          joined(sheet, shifted(ribbon(rows, layers, spacing, -q), {thickness, 0.0, 0.0}));
      approach(polar, polar, thickness);
      break;
    }
    case 7:
      drawn.name = "ionic sheets";
      approach(checkered(sheet, spacing), checkered(sheet, spacing));
      drawn.velocity[2] = speed;
      break;
    case 8: {
      drawn.name = "discs across the period";
      System disc;
      disc.period = gap + 4.0 + random.uniform(3.0, 25.0);
      for (const Vec3 &x : ribbon(rows / 2 + 3, rows / 2 + 3, spacing, q).charges.position)
        disc.add({x[1], x[2], 0.0}, q);
      drawn.resting = disc;
      for (double &charge : disc.charges.charge) charge = other;
      drawn.moving = shifted(disc, {0.0, 0.0, gap + 4.0});
      drawn.velocity = {0.0, 0.0, -speed};
      break;
    }
    case 9: {
      drawn.name = "layered crystals";
      const double pitch = random.uniform(1.2, 3.0);
      System stack = ribbon(0, layers, spacing, q);
      for (int layer = 0; layer < 4; ++layer)
        stack = joined(stack,
                       shifted(ribbon(rows / 2 + 3, layers, spacing, layer % 2 == 0 ? q : -q),
                               {layer * pitch, 0.0, 0.0}));
      approach(stack, stack, 3.0 * pitch);
      break;
    }
    default: {
      drawn.name = "piston on ions";
      System ions = random_box(2 * static_cast<std::size_t>(0.06 * rows * spacing * sheet.period),
                               {6.0, rows * spacing, sheet.period}, seed, 1.5);
      for (double &charge : ions.charges.charge) charge *= 2.0 * q;
      approach(joined(sheet, shifted(ions, {1.5, 0.0, 0.0})), facing, 7.0);
    }
  }
  if (random.below(4) == 0) drawn.tilt = random.uniform(0.0, pi);
  const double roughness = random.below(4) == 0 ? random.uniform(0.0, 0.25) : 0.0;
  for (System *part : {&drawn.resting, &drawn.moving})
    for (Vec3 &position : part->charges.position)
      for (double &x : position) x += random.uniform(-roughness, roughness);
  return drawn;
}

}    // namespace se1p::testing

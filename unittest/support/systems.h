// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_SYSTEMS_H
#define SE1P_SYSTEMS_H

#include "core/types.h"

#include <cstdint>
#include <optional>
#include <random>

namespace se1p::testing {

/// Charges in Gaussian units, periodic along z unless they have another cell.
struct System {
  Charges charges;
  double period = 0.0;
  std::optional<UnitCell> other_cell{};

  UnitCell cell() const { return other_cell.value_or(period); }
  std::size_t size() const { return charges.size(); }
  void add(const Vec3 &position, double charge);
};

/// Random numbers that are the same with every standard library.
class Random {
 public:
  explicit Random(std::uint64_t seed) : engine_(seed) {}

  double uniform(double low = 0.0, double high = 1.0)
  {
    return low + (high - low) * static_cast<double>(engine_() >> 11U) * 0x1p-53;
  }
  double log_uniform(double low, double high);
  int below(int count) { return static_cast<int>(engine_() % count); }
  template <class T> T one_of(std::initializer_list<T> choices)
  {
    return choices.begin()[below(static_cast<int>(choices.size()))];
  }
  Vec3 direction();

 private:
  std::mt19937_64 engine_;
};

/// Alternating unit charges, placed at random in [0, size) and at least `apart` from each other.
System random_box(std::size_t count, const Vec3 &size, std::uint64_t seed, double apart = 0.0);

/// The same, between two cylinders about the z axis.
System random_shell(std::size_t count, double inner, double outer, double period,
                    std::uint64_t seed, double apart = 0.0);

/// SPC/E molecules (O, H, H) at liquid density in a cylinder about the z axis, in Angstrom: on a
/// shaken lattice, and turned at random.
System water_cylinder(double radius, double period, std::uint64_t seed);

/// The system and some molecules of water, whose distances from the z axis are spread evenly on a
/// logarithmic scale.
System with_stray_water(System system, int molecules, double nearest, double furthest,
                        std::uint64_t seed);

/// Each oxygen of the molecules moved to M = O + (alpha / 2) (H1 + H2 - 2 O).
System with_m_sites(System water, double alpha);

/// Rock salt with ions one `spacing` apart. cells[2] is even.
System rock_salt(const std::array<int, 3> &cells, double spacing);

/// The period repeated.
System replicated(const System &system, int times);

System shifted(System system, const Vec3 &offset);

System joined(System first, const System &second);

/// Every `stride`-th charge from `first` on: the share of one rank.
Charges strided(const Charges &charges, int first, int stride);

}    // namespace se1p::testing

#endif

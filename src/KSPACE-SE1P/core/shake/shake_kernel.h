// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_SHAKE_KERNEL_H
#define SE1P_SHAKE_KERNEL_H

#include "core/types.h"

#include <array>
#include <cstddef>

namespace se1p {

/// Bonds go from a cluster's first atom to each of the others. A triangle also joins those two.
enum class ShakeShape { one_bond, two_bonds, three_bonds, triangle };
constexpr std::size_t shake_shapes = 4;

constexpr std::size_t bonds_in(ShakeShape shape)
{
  return shape == ShakeShape::one_bond ? 1 : shape == ShakeShape::two_bonds ? 2 : 3;
}

constexpr std::size_t atoms_in(ShakeShape shape)
{
  return shape == ShakeShape::triangle ? 3 : bonds_in(shape) + 1;
}

/// Atoms that are held at fixed distances. No atom is in two clusters.
struct ShakeCluster {
  std::array<int, 4> atoms;         ///< which have the masses and velocities, and get the forces
  std::array<int, 4> images;        ///< the copies of those that lie together
  std::array<double, 3> squares;    ///< of the lengths of the bonds
};

/// The caller's arrays, by atom, and the step that follows.
struct ShakeStep {
  const double *positions, *velocities;    ///< three values an atom
  double *forces;
  const double *masses;    ///< by type, or by atom if there are no `types`
  const int *types;
  int own;                    ///< the atoms from here on belong to other ranks, and get no forces
  const Vec3 *ghost_moves;    ///< the free_move of each of those that is in a cluster
  double timestep;
  double kick;         ///< how far a unit force moves a unit mass in the step
  double tolerance;    ///< for the change of a multiplier in one iteration
  int iterations;
  bool virial;

  double inverse_mass(int atom) const { return 1.0 / masses[types ? types[atom] : atom]; }

  /// The displacement in the step, if nothing held the atom.
  Vec3 free_move(int atom) const
  {
    if (atom >= own) return ghost_moves[atom - own];
    const double *v = velocities + std::size_t{3} * atom, *f = forces + std::size_t{3} * atom;
    const double factor = kick * inverse_mass(atom);
    return {timestep * v[0] + factor * f[0], timestep * v[1] + factor * f[1],
            timestep * v[2] + factor * f[2]};
  }
};

struct ShakeTotals {
  Tensor virial{};              ///< if asked for; a cluster counts by its share of own atoms
  bool out_of_reach = false;    ///< a single bond cannot get its length, and came as near as it can
  bool singular = false;        ///< the forces of a cluster are undefined

  void add(const ShakeTotals &other)
  {
    for (int c = 0; c < 6; ++c) virial[c] += other.virial[c];
    out_of_reach |= other.out_of_reach;
    singular |= other.singular;
  }
};

/// Adds the forces along the bonds that give them their lengths after the step.
ShakeTotals shake(ShakeShape shape, const ShakeCluster *clusters, std::size_t count,
                  const ShakeStep &step);

}    // namespace se1p

#endif

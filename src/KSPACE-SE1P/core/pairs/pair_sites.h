// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_PAIR_SITES_H
#define SE1P_PAIR_SITES_H

// What a caller gives to a sum over pairs, and what it gets back.

#include "core/types.h"

namespace se1p {

/// Some pairs of atom types, as a symmetric matrix.
class TypePairs {
 public:
  explicit TypePairs(int types = 0) : pitch(types + 1), flags(pitch * pitch), any(pitch) {}

  void add(int i, int j) { flags[i * pitch + j] = flags[j * pitch + i] = any[i] = any[j] = 1; }
  bool has(int i, int j) const { return flags[i * pitch + j] != 0; }
  bool has(int i) const { return any[i] != 0; }
  bool covers(int types) const { return static_cast<std::size_t>(types) < pitch; }
  bool operator==(const TypePairs &other) const { return flags == other.flags; }

 private:
  std::size_t pitch;
  std::vector<char> flags, any;
};

/// Which atoms of a rank take part in a sum over pairs, and which of their pairs count. Every pair
/// with at least one of the rank's own sites does, unless the rules exclude it.
struct PairSites {
  /// The bits of a rule.
  enum : std::uint8_t { within_molecule = 1, between_molecules = 2, always = 3 };

  /// A pair whose interaction is scaled. Each is listed once, with an own site first.
  struct Bond {
    std::uint32_t first, second;
    double factor;
  };

  std::size_t size() const { return atom.size(); }
  bool meet(std::size_t a, std::size_t b) const
  {
    const std::uint8_t rule = rules[kind[a] * kinds + kind[b]];
    if (rule == 0 || rule == always) return rule != 0;
    return (rule == within_molecule) == (molecule[a] == molecule[b]);
  }

  /// For each site, its place in the caller's arrays. The rank's own come first, then the ghosts.
  std::vector<int> atom;
  std::size_t own = 0;
  /// Whether the owners of the ghosts sum their pairs with this rank too. Ghosts then get nothing.
  bool ghosts_are_mutual = false;

  std::vector<std::uint32_t> kind;       ///< of each site
  std::vector<std::int64_t> molecule;    ///< of each site; needed only if a rule asks for it
  std::size_t kinds = 1;
  std::vector<std::uint8_t> rules{always};    ///< a symmetric matrix over the kinds
  std::vector<Bond> bonds;
};

/// The caller's arrays for a sum over pairs, by atom. All results are added to what is there.
struct PairArrays {
  const double *positions;    ///< three values an atom
  const double *charges;      ///< for Coulomb forces
  const int *types;           ///< for van der Waals forces
  double *forces;
  double *energies = nullptr;    ///< optional: half of each pair's
  double *virials = nullptr;     ///< optional: the same, with six values an atom
  bool total_energy = false, total_virial = false;
  double *potentials = nullptr;    ///< of a Coulomb sum; if it is set, nothing else is computed
};

/// One rank's share, of what was asked for.
struct PairTotals {
  double energy = 0.0;
  Tensor virial{};

  void add(const PairTotals &other)
  {
    energy += other.energy;
    for (int c = 0; c < 6; ++c) virial[c] += other.virial[c];
  }
};

inline Tensor outer_product(const Vec3 &r, const Vec3 &f)
{
  return {r[0] * f[0], r[1] * f[1], r[2] * f[2], r[0] * f[1], r[0] * f[2], r[1] * f[2]};
}

/// Gives each atom of a pair its force and half of the tallies, or else only the first. The offset
/// points to the first.
inline void add_pair(const PairArrays &arrays, std::size_t first, std::size_t second, bool to_both,
                     const Vec3 &offset, const PairTerms &terms, PairTotals &totals)
{
  const Vec3 force{terms.force * offset[0], terms.force * offset[1], terms.force * offset[2]};
  for (int axis = 0; axis < 3; ++axis) arrays.forces[3 * first + axis] += force[axis];
  for (int axis = 0; to_both && axis < 3; ++axis) arrays.forces[3 * second + axis] -= force[axis];
  if (!arrays.total_energy && !arrays.total_virial && !arrays.energies && !arrays.virials) return;
  PairTotals half{0.5 * terms.energy, outer_product(offset, force)};
  for (double &component : half.virial) component *= 0.5;
  const auto tally = [&](std::size_t atom) {
    totals.add(half);
    if (arrays.energies) arrays.energies[atom] += half.energy;
    for (int c = 0; arrays.virials && c < 6; ++c) arrays.virials[6 * atom + c] += half.virial[c];
  };
  tally(first);
  if (to_both) tally(second);
}

}    // namespace se1p

#endif

// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_GROUP_SUMS_H
#define SE1P_GROUP_SUMS_H

#include "pair/pair_simd.h"

namespace LAMMPS_NS {

/// The pair energy between two groups of atoms, and the force on the first, from the interactions
/// of the simd pair styles. The charge of an M site belongs to its oxygen.
class GroupSums : protected Pointers {
 public:
  explicit GroupSums(LAMMPS *lmp) : Pointers(lmp), picker(lmp), m_sites(lmp) {}

  struct Result {
    double energy = 0.0;
    se1p::Vec3 force{};
  };

  /// Whether this style's pairs can be summed in this run.
  static bool can_sum(const Pair &pair);

  /// Call as a run is initialized, with the bits of the groups and a rule of se1p::PairSites.
  void start(int first_bit, int second_bit, std::uint8_t molecule_rule);

  /// Empty if some other style may act between the groups. `send_to_ghosts` is for the picker.
  /// Collective.
  std::optional<Result> sum(const std::function<void()> &send_to_ghosts);

  std::size_t memory_bytes() const { return se1p::bytes_of(picker, m_sites, parts, sides, forces); }

  SitePicker picker;

 private:
  /// The groups that an atom is in.
  enum Side : char { neither, first_only, second_only, both };

  /// The forces of one sum add up to zero over its sites, so it cannot give those on some of them
  /// from some of the others. That takes two sums if the groups overlap.
  enum class Pairs {
    with_second_only,    ///< the atoms of the first group get the force
    within_first         ///< with at least one atom of both; only those of the first alone get it
  };

  struct Part {
    SimdSums::PairForce force;
    Pairs pairs;
    se1p::PairSum sum;
    std::size_t memory_bytes() const { return sum.memory_bytes(); }
  };

  Side side_of(int mask) const;
  /// These two return whether anything has changed.
  bool follow_forces(const std::vector<PairSimd *> &styles);
  bool follow_groups();
  bool acts_between(const Pair &pair) const;
  void pick(Part &part);
  void add(Part &part, Result &result);

  int first = 0, second = 0;
  std::uint8_t rule = se1p::PairSites::always;
  MSites m_sites;
  std::vector<long> revisions;    ///< of the styles that the parts are from
  std::vector<Part> parts;
  std::vector<Side> sides;    ///< by atom
  std::vector<double> forces;
};

}    // namespace LAMMPS_NS

#endif

// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_PAIR_DISTRIBUTION_H
#define SE1P_PAIR_DISTRIBUTION_H

#include "core/pairs/pair_histogram.h"
#include "sites/site_picker.h"

namespace LAMMPS_NS {

/// Radial distribution functions and coordination numbers, for the pairs that a neighbor list of
/// LAMMPS would hold. The results go to rows for the bins: the distance, and then those two for
/// each pair of ranges of types.
class PairDistribution : protected Pointers {
 public:
  explicit PairDistribution(class LAMMPS *lmp) : Pointers(lmp), picker(lmp) {}

  struct TypeRange {
    int low, high;
    bool has(int type) const { return low <= type && type <= high; }
  };
  /// Of the central atoms, and of those around them.
  using TypeRanges = std::array<TypeRange, 2>;

  /// Only the atoms in the group with this bit count.
  void set_pairs(std::vector<TypeRanges> ranges, int group_bit);

  /// Begins a run, and writes the distances. Collective.
  void start(std::size_t bin_count, double cutoff, double **rows);

  /// Takes the numbers of atoms by which the functions are normalized. Collective.
  void count_atoms();

  /// `send_to_ghosts` is for the picker. Collective.
  void measure(const std::function<void()> &send_to_ghosts, double **rows);

  std::size_t memory_bytes() const
  {
    return se1p::bytes_of(picker, histogram, sites.atom, sites.kind, sites.bonds);
  }

  SitePicker picker;

 private:
  /// By pair of ranges and bin, over all ranks.
  std::vector<double> count_pairs(const std::function<void()> &send_to_ghosts);

  std::vector<TypeRanges> pairs;
  int group_bit = 0;
  se1p::TypePairs wanted;
  /// The types that are in the same ranges form a class.
  std::vector<int> class_of, examples;

  std::size_t bins = 0;
  double width = 0.0;
  std::vector<double> atoms;    ///< by type
  se1p::PairSites sites;
  se1p::PairHistogram histogram;
};

}    // namespace LAMMPS_NS

#endif

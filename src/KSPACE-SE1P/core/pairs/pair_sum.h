// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_PAIR_SUM_H
#define SE1P_PAIR_SUM_H

// The real-space sums, by clusters as in Pall and Hess, Comput. Phys. Commun. 184, 2641 (2013).
//
// The sites are sorted into Clusters of four, and a ClusterList names the single sites that are
// near each cluster. That lists a third fewer pairs than whole clusters would as partners. The
// kernel meets each site of a cluster with a vector of partners, so it loads them once for four
// pairs each. It is one template, which takes the Form of the force, the precision and the Tally.
// An excluded Coulomb pair keeps the smooth part of its force there; all other bonded pairs are
// masked, and summed apart.
//
// Coulomb and van der Waals forces are separate sums, each over the sites that have such a force.

#include "core/pairs/cluster_sums.h"
#include "core/pairs/exact_pairs.h"
#include "core/pairs/rounding_guard.h"

namespace se1p {

/// One interaction among the sites of one rank. It talks to no other rank, and never misses a pair:
/// it follows the displacements, and builds its list again when they might exceed the buffer.
class PairSum {
 public:
  /// `skin` is the widest buffer to use. `rounding_budget` is an rms force error over the own
  /// sites.
  PairSum(Interaction interaction, double skin, Precision precision, double rounding_budget,
          int threads);

  void set_interaction(Interaction interaction);
  const Interaction &interaction() const { return interaction_; }

  /// For the caller to fill; the next sum builds a new list.
  PairSites &change_sites();
  const PairSites &sites() const { return sites_; }

  /// Throws Error, on this rank alone, for a position that is not finite.
  PairTotals add(const PairArrays &arrays);

  /// In place of add: follows the positions once for any number of sums of Coulomb potentials.
  /// Those are by atom, and leave out the bonds.
  void place(const double *positions);
  void add_potentials(const double *positions, const double *charges, double *potentials);

  /// Has `place` keep a plain list too, of at least the pairs of sites within this distance.
  void list_near_pairs(double reach);
  const std::vector<std::array<std::uint32_t, 2>> &near_pairs() const { return near_pairs_; }

  /// Whether the last sum was in single precision.
  bool was_single() const { return was_single_; }
  /// Whether it was not, because the rounding error had been measured to be too large.
  bool has_refused_single() const { return guard_.has_failed(); }
  /// The largest rms force error that rounding was measured to cause.
  double rounding_error() const { return guard_.largest_error(); }
  std::size_t memory_bytes() const;

 private:
  bool is_empty() const { return sites_.own == 0 || interaction_.cutoff == 0.0; }
  void build_list(const double *positions, double buffer);
  void find_near_pairs();
  /// Copies the sites for the kernels of one precision, if any is given. If it `follows` them, it
  /// also brings the list up to date.
  void take_sites(const ClusterJob &job, std::optional<Precision> precision, bool follows);
  float copy(const ClusterJob &job, const SiteCopies &copies) const;
  /// Finds the shells that each row needs, or returns false if the list has too few.
  bool follow(float longest_move);
  /// Empty, with nothing added, if a pair is closer than the start of its table.
  std::optional<PairTotals> add_listed(const PairArrays &arrays, bool follows);
  /// While such pairs may occur, they are listed, and all is in double precision so that the list
  /// and the kernels agree on which they are.
  void skip_close_pairs(bool skips);

  Interaction interaction_;
  double skin_;
  int threads_;
  RoundingGuard guard_;
  bool was_single_ = false;

  PairSites sites_;
  Clusters clusters_;
  ClusterList list_;
  bool listed_ = false;
  double buffer_ = 0.0;
  double needed_buffer_;    ///< the most since the sites changed, which the next list allows for

  std::vector<int> atoms_;    ///< by slot

  std::vector<float> moves_;    ///< by cluster: as in SiteCopies
  std::vector<std::uint8_t> last_shells_;

  double near_reach_ = 0.0;
  std::vector<std::array<std::uint32_t, 2>> near_pairs_;    ///< an own site first

  ExactPairs exact_pairs_;
  ClusterSums<float> singles_;
  ClusterSums<double> doubles_;
};

}    // namespace se1p

#endif

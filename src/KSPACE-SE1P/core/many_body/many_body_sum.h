// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_MANY_BODY_SUM_H
#define SE1P_MANY_BODY_SUM_H

#include "core/many_body/many_body_sites.h"
#include "core/parallel/ranges.h"
#include "core/parallel/thread_forces.h"

namespace se1p {

/// Where one thread puts its results, by site.
struct ManyBodyResults {
  /// Gives each site of a term an equal part. Call only if there are values by site.
  void share(std::initializer_list<int> sites, double of_term, const Tensor &virial) const;

  double *forces;
  /// The energy, and the six components of the virial; or null.
  std::array<double, 7> *by_site = nullptr;
  double energy = 0.0, van_der_waals = 0.0, torsion = 0.0;    ///< the three parts of AIREBO's
};

/// What the many-body potentials share: their sites, the upkeep of their lists, and the threads. It
/// talks to no other rank. Ghosts get forces, and a term is summed on the rank that owns its site.
class ManyBodySum {
 public:
  virtual ~ManyBodySum() = default;

  /// `sites` must have all ghosts. `elements` and `ids` are by site.
  void set_sites(const PairSites &sites, std::vector<int> elements, std::vector<std::int64_t> ids);

  struct Totals {
    std::array<double, 3> energies{};    ///< in the order of ManyBodyResults
    Tensor virial{};
  };
  /// Throws Error, on this rank alone, for a position that is not finite.
  Totals add(const PairArrays &arrays);

  virtual std::size_t memory_bytes() const;

 protected:
  explicit ManyBodySum(int threads) : threads_(threads) {}

  /// Builds the lists, and returns their buffer.
  virtual double build_lists() = 0;
  /// This is done for all sites, before any are summed.
  virtual void pick_neighbors(Range sites) = 0;
  /// The terms of some own sites.
  virtual void sum(Range sites, int thread, ManyBodyResults &results) = 0;

  /// Of the cutoff of a bond. That is short of the third neighbors in a solid.
  static constexpr double buffer_share = 0.3;

  const int threads_;
  ManyBodySites sites_;

 private:
  /// Returns the longest move since the lists were built.
  double copy_positions(const double *positions);
  Tensor deal(const PairArrays &arrays);

  std::vector<int> atoms_;    ///< by site
  std::vector<Vec3> listed_at_, forces_;
  double buffer_ = -1.0;
  ThreadForces of_threads_;
  std::vector<std::array<double, 7>> by_site_;
};

}    // namespace se1p

#endif

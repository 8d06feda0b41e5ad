// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_PLANNED_STYLES_H
#define SE1P_PLANNED_STYLES_H

// All that the survey and the other features know of the pair and kspace styles of this package.

#include "host/inner_pair_styles.h"
#include "plan/facts.h"

#include <memory>

namespace LAMMPS_NS {

class Planner;

class PlannedStyle {
 public:
  /// Of the last initialization; null before the first.
  std::shared_ptr<Planner> planner;

 protected:
  ~PlannedStyle() = default;
};

class PlannedPair : public PlannedStyle {
 public:
  /// `atoms` is their number by type. Collective.
  virtual se1p::SimdFacts facts(const std::vector<double> &atoms) = 0;
  virtual SubStyle stock_style() const = 0;
  /// The largest rms force error that rounding was measured to cause in this run. Collective.
  virtual double rounding_error() = 0;

 protected:
  ~PlannedPair() = default;
};

/// What a kspace style leaves to the pair styles, beside its g_ewald. It can change within a run.
struct RealSpace {
  se1p::Split split;
  double cutoff;    ///< the stock style and the files keep the user's in any case
};

class PlannedKSpace : public PlannedStyle {
 public:
  virtual se1p::SolverFacts facts() = 0;
  /// Empty while a stock style does the work.
  virtual std::optional<RealSpace> real_space() const = 0;
  /// Where a line of charge has zero potential.
  virtual double grounded_radius() const = 0;

 protected:
  ~PlannedKSpace() = default;
};

/// A compute that sums over the pairs between two groups.
class GroupsCompute {
 public:
  /// Zero for a group that no longer exists.
  virtual std::array<int, 2> group_bits() const = 0;

 protected:
  ~GroupsCompute() = default;
};

/// The pair style, or a sub-style of a hybrid.
struct PairEntry {
  Pair *shown;          ///< to LAMMPS
  SubStyle stock;       ///< the same, unless that is a simd style
  PlannedPair *simd;    ///< or null

  explicit PairEntry(const SubStyle &style);
  /// Whether it does the real-space sum of an Ewald method, or of MSM.
  bool is_coulomb() const;
};

/// Empty without a pair style.
std::vector<PairEntry> pair_entries(Force &force);

}    // namespace LAMMPS_NS

#endif

// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_REASON_H
#define SE1P_REASON_H

#include "plan/facts.h"

namespace se1p {

/// Why a run does not get the fastest choice. Only explain.cpp has words for these.
enum class Cause {
  // These name Reason::style.
  style,
  unknown_style,
  one_share_compute,
  uneven_hybrid,    ///< a pair of charges has no Coulomb sub-style, two, or one without its M site
  unread_hybrid,

  // The kind of run.
  minimization,
  no_steps,
  rerun,

  // Commands of LAMMPS.
  exclude,
  include,
  kspace_compute_no,
  pair_compute_no,
  scale_factor,
  molecule_template,
  multi_mode,

  // Keywords of this package, and of the stock solvers.
  list_keyword,
  precision_keyword,
  adjust_keyword,
  split_keyword,
  gewald_keyword,
  upsample_keyword,
  grid_keywords,
  solver_keyword,
  mesh_keyword,
  kmax_keyword,
  fftbench_keyword,
  nozforce_keyword,
  ew2d_keyword,
  noxyforce_keyword,

  // Of a simd pair style.
  stock_only,    ///< SimdFacts::stock_only says what
  short_cutoffs,
  few_neighbors,
  frequent_changes,
  unequal_cutoffs,
  no_mixed_coulomb,
  stock_msm,

  // Of the solver. StandInFacts has the details of the first four.
  stock_fix,
  unsuited_boundaries,
  refused_input,
  invalid_accuracy,
  finest_accuracy,
  sparse_charges,
  few_charges
};

struct Reason {
  Cause cause;
  NamedStyle style{};
  /// The fix that can bring in charges, where the cause is harmless with the present ones.
  std::optional<NamedStyle> changer{};
};

/// Empty where nothing stands in the way.
using Obstacle = std::optional<Reason>;

}    // namespace se1p

#endif

// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_FACTS_H
#define SE1P_FACTS_H

// All that the plan of a run depends on, as plain data. The survey fills it in.

#include "core/pairs/pair_sites.h"
#include "core/pairs/rounding_guard.h"
#include "core/settings.h"

#include <cmath>
#include <numeric>
#include <optional>
#include <string>
#include <vector>

namespace se1p {

/// A style that is in use.
struct NamedStyle {
  /// As in LAMMPS's library: bond, command, compute, fix, integrate, kspace or pair.
  std::string category, name;
  /// The ID of a compute whose keywords ask for the pair or the kspace share alone.
  std::string one_share_compute{};
  /// Of a compute between two groups: whether one of them has no charges now.
  bool lacks_charges = false;
};

/// What a simd pair style has found that only its stock style can do.
enum class StockOnly {
  dispersion,
  flag_coul,
  tally,
  inner_level,
  drude_layout,
  drude_charges,
  coefficient_layout,
  built_in_coulomb,
  special_bonds,
  rough_force,
  many_tables
};

/// The table of Thole's damping grows as the square of their number.
constexpr std::size_t most_drude_charges = 100;

/// With fewer within the cutoff, the list of LAMMPS is the quicker.
constexpr int least_neighbors = 30;

/// The values of the keyword list.
enum class ListKeyword { automatic, cluster, stock };

struct SimdFacts {
  Precision precision = Precision::automatic;
  ListKeyword list = ListKeyword::automatic;
  std::optional<StockOnly> stock_only{};
  bool is_many_body = false, is_always_double = false;
  bool is_scaled = false;    ///< whether some pair has a factor on its Coulomb force
  /// Whether its real-space sum is tabulated, and so has the split and cutoff of the stock style.
  bool has_stock_split = false;
  /// Whether a fix may change its tables so often that making them would cost much of the gain.
  bool is_adapted_often = false;
  /// Of a style without such a sum: its longest cutoff over sigma, for lj/cut, or else the number
  /// of atoms within that; and the mean volume within a pair's cutoff over the largest.
  double most_sigmas = HUGE_VAL, neighbors = HUGE_VAL, mean_volume = 1.0;
};

/// Where four-site water has the charge of its oxygen. Both are zero without such water.
struct MSiteFacts {
  int oxygen_type = 0;
  double distance = 0.0;
};

/// The pair style, or a sub-style of a hybrid.
struct PairFacts {
  std::string name;    ///< of a simd style, that of its stock style
  std::optional<SimdFacts> simd{};
  bool is_coulomb = false;    ///< whether it does the real-space sum of an Ewald method
  bool is_for_msm = false;    ///< so that its stock style has the split of MSM
  bool computes = true;       ///< pair_modify compute
  bool has_simd_form = false;
  bool has_accelerated_lists = false;
  int table_bits = 0;    ///< pair_modify table and tabinner
  double table_start = 0.0;
  bool lists_ghosts = false;    ///< whether it finds the neighbors of ghost atoms too
  bool is_many_body = false;    ///< and known to need only a full list of its own atoms
  /// Empty if the hybrid does not show them.
  std::optional<TypePairs> types{};
  MSiteFacts m_site{};
};

/// A style of this package that has taken the commands of a stock solver.
struct StandInFacts {
  std::string stock_name;
  enum class Vacuum { none, slab, wire, slab_nozforce, slab_ew2d, wire_noxyforce };
  Vacuum vacuum = Vacuum::none;
  bool is_msm = false;
  bool has_ew2d = false;    ///< whether the stock solver takes slab ew2d for the exact sum
  bool wants_stock = false, fixes_mesh = false, fixes_kmax = false, times_ffts = false;
  bool needs_direct_sum = false;    ///< for an accuracy that no grid reaches
  bool boundaries_suit = true, has_valid_accuracy = true;
  /// What se would refuse the input for, such as "requires a pair style"; or empty.
  std::string refusal{};
  /// An electrode fix that needs the stock solver, and the syntax that makes it so if it is ours.
  std::string stock_fix{}, stock_syntax{};
};

/// A kspace style of this package.
struct SolverFacts {
  std::string name;
  Settings keywords{};    ///< what kspace_modify has fixed
  std::optional<Split> split{};
  bool adjusts_cutoff = true, checks_cutoff = true;
  bool computes = true;    ///< kspace_modify compute
  std::optional<StandInFacts> stand_in{};
};

struct ChargeFacts {
  std::vector<double> by_type{};    ///< the number of charged atoms, electrodes included
  bool are_few = false;             ///< so that they are summed directly
  bool are_sparse = false;          ///< so that se needs a far finer grid than pppm

  double count() const { return std::accumulate(by_type.begin(), by_type.end(), 0.0); }
};

/// The script's neigh_modify include or exclude.
struct Exclusion {
  bool is_include = false;
  bool has_charges = false;    ///< whether it leaves out a pair of atoms that are charged now
};

enum class RunKind { dynamics, minimization, no_steps, rerun };

struct Facts {
  RunKind kind = RunKind::dynamics;
  /// Commands other than runs initialize the styles too, and some only to write a file.
  bool is_run = true, writes_file = false;
  bool has_suffix = false;

  NamedStyle integrator{"integrate", "verlet"};
  std::optional<NamedStyle> hybrid{};
  std::vector<PairFacts> pairs{};
  MSiteFacts m_site{};    ///< as the kspace style has it
  std::vector<NamedStyle> bonds{};
  /// The command that is being run, the fixes and the computes.
  std::vector<NamedStyle> others{};

  std::optional<SolverFacts> solver{};
  std::string other_solver{};    ///< a kspace style that is not of this package

  ChargeFacts charges{};
  std::optional<Exclusion> exclusion{};
  bool scales_bonded_pairs = true;
  bool has_molecule_template = false, has_multi_mode = false;
  bool is_tiled = false, box_changes = false;
};

}    // namespace se1p

#endif

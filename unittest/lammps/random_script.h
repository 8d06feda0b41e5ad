// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_RANDOM_SCRIPT_H
#define SE1P_RANDOM_SCRIPT_H

#include "support/systems.h"

#include <string>

namespace se1p::testing {

/// The atoms of a random script, in real units. Types 1 and 2 are the O and H of water, 3 and 4 are
/// ions, and 5 is uncharged and may form two plates across z.
struct RandomAtoms {
  explicit RandomAtoms(Random &random);
  /// Turns the lone uncharged atoms into chains of four, if there is room.
  void grow_chains(Random &random);
  std::string data_file(const Vec3 &origin) const;

  struct Atom {
    int type, molecule;
    double charge;
    Vec3 position;
  };
  std::vector<Atom> atoms;
  std::vector<std::array<int, 3>> bonds;     ///< the type, and two IDs
  std::vector<int> oxygens;                  ///< IDs
  std::vector<std::array<int, 4>> chains;    ///< IDs

  int periods = 3;    ///< along z for one, and along x and y for two
  Vec3 size{}, tilt{};
  double spacing = 0.0;
  bool has_plates = false, has_ion_bond = false, is_neutral = true;

 private:
  void fill(Random &random, const std::array<int, 3> &sites, bool with_water);
  void add_plates();
  Vec3 place(const Vec3 &fractions) const;
};

/// A whole script for a stock LAMMPS, and what its results may depend on.
struct RandomScript {
  explicit RandomScript(std::uint64_t seed);

  /// Up to the atoms, which are in this data file. The potential files are in ${potentials}.
  std::string opening(const std::string &data) const;
  /// All that a restart file lacks, with this Coulomb cutoff and these kspace commands.
  std::string settings(double coulomb_cutoff, const std::string &kspace) const;
  /// The kspace commands as the user has them, and those of a converged sum.
  std::string users_kspace() const;
  std::string converged_kspace() const;

  /// Those for electrodes and for four-site water are wrong in a slab with a net charge.
  bool has_exact_stock_solver() const;

  Random random;
  RandomAtoms system;
  double accuracy, cutoff;

  struct Run {
    std::string commands;
    bool from_restart = false;
  };
  std::vector<Run> runs;

  /// A formula for what the script prints. The factor turns it into an energy or a force.
  struct Output {
    std::string formula;
    double weight = 1.0;
    bool is_virial = false;
  };
  std::vector<Output> outputs;

  bool shows_split = false;      ///< whether an output depends on the G vector
  bool total_depends = false;    ///< whether the forces do, and so on the cutoff too

 private:
  void choose_pair_style();
  void choose_bonded_styles(Random &draws);
  void choose_wall_style(Random &draws);
  void choose_computes();
  void choose_runs();
  bool one_in(int count) { return random.below(count) == 0; }

  std::string solver_ = "pppm";
  std::string before_, pair_, bonded_, rest_, columns_;
  bool is_tip4p_ = false, is_hybrid_ = false, is_many_body_ = false;
};

}    // namespace se1p::testing

#endif

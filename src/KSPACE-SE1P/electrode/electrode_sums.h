// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_ELECTRODE_SUMS_H
#define SE1P_ELECTRODE_SUMS_H

#include "core/electrodes/gaussian_pairs.h"
#include "electrode/electrode_atoms.h"
#include "electrode/electrode_interfaces.h"
#include "plan/run_plan.h"
#include "sites/m_sites.h"
#include "sites/site_picker.h"

namespace LAMMPS_NS {

/// The Coulomb sums of a simd electrode fix: the potentials of the electrode atoms, and what their
/// width adds to the energy and the forces of point charges.
class ElectrodeSums : protected Pointers {
 public:
  ElectrodeSums(class LAMMPS *lmp, const ElectrodeArguments &arguments, ElectrodeAtoms &atoms) :
      Pointers(lmp), picker(lmp), arguments(arguments), atoms(atoms), m_sites(lmp)
  {
  }

  /// Begins a run.
  void init(ElectrodeMesh &kspace);

  /// Takes the positions. `rebuilt` is what the picker has said, and `moved` is about the
  /// electrodes. Collective.
  void place(bool rebuilt, bool moved);

  /// As in se1p::ElectrodeSystem. Collective.
  void potentials(const se1p::ElectrodeVector &charges, bool with_electrolyte,
                  se1p::ElectrodeVector &found);

  /// In the units of LAMMPS.
  se1p::PairTotals add_forces(const se1p::PairArrays &arrays);

  /// Null unless the water has four sites.
  const Tip4pWater *water() const { return has_m_sites ? &m_sites.water : nullptr; }

  /// About the potential that unit charges lack because their overlaps end at the cutoff.
  double dropped_overlap() const;
  std::size_t memory_bytes() const;

  SitePicker picker;

 private:
  /// Returns whether the sums are new, since the kspace style has another split or precision.
  bool follow_split();
  void pick_sites();
  void take_widths();
  double longest_overlap() const;

  const ElectrodeArguments &arguments;
  ElectrodeAtoms &atoms;
  ElectrodeMesh *mesh = nullptr;
  bool has_m_sites = false, checked_exclusions = false;
  MSites m_sites;

  const se1p::PrecisionPlan *followed = nullptr;
  se1p::Splitting splitting;
  double cutoff = 0.0, users_cutoff = 0.0;
  /// The pairs of two electrode atoms, and then those of one with the electrolyte.
  std::vector<se1p::GaussianPairs> pairs;
  se1p::PairSites picked;
  // By atom.
  std::vector<double> widths, all_charges, electrode_charges, sums;
};

/// The rms error of the electrodes' potentials, as charge over length, that suits the accuracy of
/// the kspace style. Only long waves may be so large, so its field is within that accuracy.
double potential_tolerance(const Force &force);

}    // namespace LAMMPS_NS

#endif

// SPDX-License-Identifier: GPL-2.0-or-later

#ifdef KSPACE_CLASS
// clang-format off
KSpaceStyle(se/electrode,SEElectrode);
KSpaceStyle(se1p/electrode,SE1PElectrode);
// clang-format on
#else

#ifndef LMP_SE_ELECTRODE_H
#define LMP_SE_ELECTRODE_H

#include "adapter/charge_sites_electrode.h"
#include "adapter/electrode_checks.h"
#include "adapter/electrode_interfaces.h"
#include "host/electrode_interface.h"
#include "se.h"

namespace LAMMPS_NS {

/// The Spectral Ewald method for the electrode fixes, both the simd and the stock ones. They take
/// potentials as charge over length, and add the real-space sum and the self terms themselves.
class SEElectrode : public SE, public ElectrodeKSpace, public ElectrodeMesh {
 public:
  explicit SEElectrode(class LAMMPS *lmp, const Family &family = any_boundary);

  void init() override;
  void compute(int eflag, int vflag) override;

  bool has_mesh() const override { return has_solver(); }
  bool allows_single_precision() const override { return solver->settings().single_precision; }
  void place_sites() override;
  void add_potentials(const double *charges, double *potentials) override;

  /// Adds the potential at the sensors, from the atoms in the source group or, with `invert`, from
  /// the others.
  void compute_vector(double *potentials, int sensor_bit, int source_bit, bool invert) override;
  /// Adds the potential of each electrode atom at each. The fix sums the matrix over the ranks.
  void compute_matrix(bigint *row_of_atom, double **matrix, bool timed) override;

  // The sum is exact, and needs no boundary terms.
  void compute_vector_corr(double * /*potentials*/, int /*sensor_bit*/, int /*source_bit*/,
                           bool /*invert*/) override
  {
  }
  void compute_matrix_corr(bigint * /*row_of_atom*/, double ** /*matrix*/) override {}

 protected:
  /// Takes up the M sites of the pair style's water, unless a stock fix would not.
  void follow_water();
  /// Adds the Fourier part at the placed sites. `charges` and `potentials` are by atom.
  void add_potentials_at(int sensor_bit, const double *charges, double *potentials);
  /// The charges of the atoms in the group or, with `invert`, of the others.
  const double *charges_of(int source_bit, bool invert);

  void check_other_styles() const override;
  std::string holder_of_xi() const override;
  void review_net_charge() override;

  ChargeSitesElectrode &electrode_sites() { return static_cast<ChargeSitesElectrode &>(*sites); }

 private:
  void review_radius(class Fix &fix);
  bool total_charge_is_free(class Fix &fix);

  ElectrodeChecks checks;
  std::vector<double> source_charges;
  double trial_shift = 0.0;    ///< of the electrolyte's potential
  bool charge_reviewed = false;
};

class SE1PElectrode : public SEElectrode {
 public:
  explicit SE1PElectrode(class LAMMPS *lmp) : SEElectrode(lmp, one_period) {}
};

}    // namespace LAMMPS_NS

#endif
#endif

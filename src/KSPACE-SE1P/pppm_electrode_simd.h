// SPDX-License-Identifier: GPL-2.0-or-later

#ifdef KSPACE_CLASS
// clang-format off
KSpaceStyle(pppm/electrode/simd,PPPMElectrodeSimd);
// clang-format on
#else

#ifndef LMP_PPPM_ELECTRODE_SIMD_H
#define LMP_PPPM_ELECTRODE_SIMD_H

#include "pppm_simd.h"
#include "se_electrode.h"

namespace LAMMPS_NS {

/// se/electrode in place of pppm/electrode.
///
/// The stock style has the potential of a unit charge too high by the sum of two terms, one for the
/// source and one for the sensor. They cancel if the total charge of the electrodes is fixed, and
/// else decide how large it is. So they are added here too. A wire
/// has none, since the stock style refuses a net charge there.
class PPPMElectrodeSimd : public InPlaceOfPPPM<SEElectrode> {
 public:
  explicit PPPMElectrodeSimd(class LAMMPS *lmp) : InPlaceOfPPPM(lmp, "pppm/electrode") {}

  void init() override;
  void add_potentials(const double *charges, double *potentials) override;
  void compute_vector(double *potentials, int sensor_bit, int source_bit, bool invert) override;
  void compute_vector_corr(double *potentials, int sensor_bit, int source_bit,
                           bool invert) override;
  void compute_matrix(bigint *row_of_atom, double **matrix, bool timed) override;
  void compute_matrix_corr(bigint *row_of_atom, double **matrix) override;

 protected:
  void review_net_charge() override;

 private:
  ElectrodeKSpace &stock_interface() { return dynamic_cast<ElectrodeKSpace &>(*stock); }
  /// That term, for each of this rank's atoms.
  std::vector<double> ground_terms() const;
  void add_ground_at(int sensor_bit, const double *charges, double *potentials) const;

  double stock_xi = 0.0;
};

}    // namespace LAMMPS_NS

#endif
#endif

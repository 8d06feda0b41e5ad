// SPDX-License-Identifier: GPL-2.0-or-later

#ifdef KSPACE_CLASS
// clang-format off
KSpaceStyle(ewald/electrode/simd,EwaldElectrodeSimd);
KSpaceStyle(pppm/electrode/simd,PPPMElectrodeSimd);
// clang-format on
#else

#ifndef LMP_KSPACE_ELECTRODE_SIMD_H
#define LMP_KSPACE_ELECTRODE_SIMD_H

#include "host/electrode_interface.h"
#include "kspace_simd_styles.h"
#include "se_electrode.h"

namespace LAMMPS_NS {

/// se/electrode in place of a stock solver for electrodes. A stock fix always gets the stock
/// solver, and its calls are passed on to that.
class InPlaceOfElectrodeSolver : public InPlaceOfStock<SEElectrode>, public ElectrodeKSpace {
 public:
  // NOLINTNEXTLINE(modernize-use-equals-default): the destructor of a base may throw
  ~InPlaceOfElectrodeSolver() noexcept override {}

  void init() override;

  void compute_vector(double *potentials, int sensor_bit, int source_bit, bool invert) override
  {
    stock_interface().compute_vector(potentials, sensor_bit, source_bit, invert);
  }
  void compute_vector_corr(double *potentials, int sensor_bit, int source_bit, bool invert) override
  {
    stock_interface().compute_vector_corr(potentials, sensor_bit, source_bit, invert);
  }
  void compute_matrix(bigint *row_of_atom, double **matrix, bool timed) override
  {
    stock_interface().compute_matrix(row_of_atom, matrix, timed);
  }
  void compute_matrix_corr(bigint *row_of_atom, double **matrix) override
  {
    stock_interface().compute_matrix_corr(row_of_atom, matrix);
  }

 protected:
  InPlaceOfElectrodeSolver(class LAMMPS *lmp, const char *name) : InPlaceOfStock(lmp, name) {}

  void note_electrodes(se1p::StandInFacts &found) const override;

 private:
  ElectrodeKSpace &stock_interface() { return dynamic_cast<ElectrodeKSpace &>(*stock); }
};

struct EwaldElectrodeSimd : InPlaceOfElectrodeSolver {
  explicit EwaldElectrodeSimd(class LAMMPS *lmp) : InPlaceOfElectrodeSolver(lmp, "ewald/electrode")
  {
  }
};

struct PPPMElectrodeSimd : InPlaceOfElectrodeSolver {
  explicit PPPMElectrodeSimd(class LAMMPS *lmp) : InPlaceOfElectrodeSolver(lmp, "pppm/electrode") {}
};

}    // namespace LAMMPS_NS

#endif
#endif

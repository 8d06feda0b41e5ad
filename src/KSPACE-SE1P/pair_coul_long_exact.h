// SPDX-License-Identifier: GPL-2.0-or-later

#ifdef PAIR_CLASS
// clang-format off
PairStyle(coul/long/exact,PairCoulLongExact);
// clang-format on
#else

#ifndef LMP_PAIR_COUL_LONG_EXACT_H
#define LMP_PAIR_COUL_LONG_EXACT_H

#include "host/omp_bonded.h"

#include "pair.h"

#include <vector>

namespace LAMMPS_NS {

/// The real-space Ewald sum with erfc good to rounding.
class PairCoulLongExact : public Pair {
 public:
  explicit PairCoulLongExact(class LAMMPS *lmp);
  ~PairCoulLongExact() override;

  void settings(int narg, char **arg) override;
  void coeff(int narg, char **arg) override;
  void init_style() override;
  double init_one(int i, int j) override;
  void compute(int eflag, int vflag) override;
  double single(int i, int j, int itype, int jtype, double rsq, double factor_coul,
                double factor_lj, double &fforce) override;
  void *extract(const char *name, int &dim) override;

  void write_restart(FILE *fp) override;
  void read_restart(FILE *fp) override;
  void write_restart_settings(FILE *fp) override;
  void read_restart_settings(FILE *fp) override;

 private:
  /// The neighbors of one atom that are within the cutoff, packed for vector instructions.
  struct Near {
    std::vector<int> entry;    ///< from the neighbor list, with its special bits
    std::vector<double> rsq, energy, force;
  };

  void allocate();
  std::size_t find_near(int i);
  template <bool Tally, bool Newton> void add_forces(int i, std::size_t count);
  template <class T> void read_values(FILE *fp, T *values, int count);

  double cut_coul = 0.0;
  double g_ewald = 0.0;
  double **scale = nullptr;
  Near near;
  OmpBonded omp_bonded;
};

}    // namespace LAMMPS_NS

#endif
#endif

// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_SIMULATION_H
#define SE1P_SIMULATION_H

#include "core/math/text.h"
#include "instance.h"
#include "support/accuracy.h"
#include "support/matchers.h"

namespace se1p::testing {

using ::testing::HasSubstr;
using ::testing::Not;

/// Coulomb's constant in real units.
constexpr double coulomb = 332.06371;

/// How a System becomes a LAMMPS simulation. Negative charges get type 1, positive ones type 2 and
/// the rest type 3.
struct Script {
  int axis = 2;              ///< of a tube, or the normal of a slab
  double vacuum = 2.0;       ///< on each side of the charges
  bool molecules = false;    ///< each three charges are O, H, H with bonds and an angle
  std::string units = "real";
  std::string free_boundary = "f";
  std::string before;        ///< commands ahead of the box
  std::string after_data;    ///< keywords of read_data
  std::string pair = "pair_style coul/long/exact 9.0\npair_coeff * *";
  double accuracy = 1e-8;
  std::string kspace;    ///< the style; by default the tested back end's
};

/// An atom, with its vectors in the solver's order of axes.
struct Atom {
  int id, type;
  double charge;
  Vec3 position, force;
  double energy;
  Tensor virial;
};

/// A LAMMPS that holds a System, and gives its state back in the terms of the exact sums.
class Simulation : public Instance {
 public:
  explicit Simulation(const System &system, const Script &script = {},
                      MPI_Comm comm = MPI_COMM_WORLD, std::vector<std::string> options = {});

  /// Makes the runs that follow tally per-atom energies and virials.
  void tally_atoms();
  /// Defines the thermo output that energy() and virial() need.
  void observe();

  /// All atoms, by rising ID. Forces, energies and virials are divided by `unit`.
  std::vector<Atom> atoms();
  System system();
  std::vector<Vec3> forces();
  double energy();
  Tensor virial();

  /// Expects the last forces, which must be Coulomb forces only, to be within the accuracy of the
  /// exact sum; the energy a charge within 10 Angstrom times that; and the virial a charge
  /// within that or, since it is a sum of r F, the accuracy times half the charges' reach.
  void expect_exact();

  int axis;
  double accuracy;
  double unit = coulomb;
  double radius = 1.0;

 private:
  int periods_;
  bool tallies_atoms_ = false;
};

Vec3 sum_of(const std::vector<Vec3> &forces);

/// 60 ions with a net charge of 2, in 10 x 8 x 24.
System charged_ions();

}    // namespace se1p::testing

#endif

// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_M_SITES_H
#define SE1P_M_SITES_H

#include "core/math/numerics.h"
#include "core/pairs/pair_sum.h"
#include "sites/tip4p_water.h"

#include <functional>

namespace LAMMPS_NS {

/// Runs a Coulomb sum with the charges of TIP4P oxygens on their M sites, and deals the results of
/// each site to its three atoms.
class MSites : protected Pointers {
 public:
  explicit MSites(class LAMMPS *lmp) : Pointers(lmp), water(lmp) {}

  /// Call whenever the sites have changed.
  void find_molecules(const se1p::PairSites &sites);
  /// The positions of all atoms, with the oxygens moved to M.
  const double *place(const double *atom_positions);

  using Sum = std::function<se1p::PairTotals(const se1p::PairArrays &)>;
  /// The positions in the arrays are those of LAMMPS. While the sum runs, the oxygens there are at
  /// M.
  se1p::PairTotals add(const Sum &sum, const se1p::PairArrays &arrays);
  se1p::PairTotals add(se1p::PairSum &sum, const se1p::PairArrays &arrays)
  {
    return add([&sum](const se1p::PairArrays &of_sites) { return sum.add(of_sites); }, arrays);
  }
  std::size_t memory_bytes() const
  {
    return se1p::bytes_of(molecules, lone_oxygens, lone_forces, positions, homes, forces, energies,
                          virials);
  }

  Tip4pWater water;

 private:
  /// Moves the values of the oxygens into `kept`, and leaves zeros.
  template <std::size_t Width> void set_aside(double *values, std::vector<double> &kept) const;
  /// Shares out what the oxygens have got since, and gives them back what was kept.
  template <std::size_t Width> void deal(double *values, const std::vector<double> &kept) const;
  void move_to_sites();
  void move_home() const;

  std::vector<Tip4pWater::Molecule> molecules;
  /// Ghosts at the edge that lack a hydrogen. They are beyond the cutoff unless something is wrong.
  std::vector<int> lone_oxygens;
  std::vector<se1p::Vec3> lone_forces;    ///< on those, while a sum runs; and then from it
  std::vector<double> positions;
  // What the oxygen of each molecule had before a sum.
  std::vector<se1p::Vec3> homes;
  std::vector<double> forces, energies, virials;
};

}    // namespace LAMMPS_NS

#endif

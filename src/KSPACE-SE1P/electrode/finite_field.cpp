// SPDX-License-Identifier: GPL-2.0-or-later

#include "electrode/finite_field.h"

#include "core/math/text.h"
#include "sites/solver_axes.h"

#include "atom.h"
#include "comm.h"
#include "domain.h"
#include "error.h"
#include "fix.h"
#include "force.h"
#include "input.h"
#include "modify.h"
#include "variable.h"

#include <algorithm>

using namespace LAMMPS_NS;
using se1p::text;

FiniteField::FiniteField(LAMMPS *lmp, const ElectrodeArguments &arguments) :
    Pointers(lmp), arguments(arguments), fix_id(arguments.words[0] + "_efield")
{
  if (!domain->zperiodic) arguments.refuse("needs a periodic z axis for the keyword ffield");
  std::array<double, 2> tops{-HUGE_VAL, -HUGE_VAL};
  for (int i = 0; i < atom->nlocal; ++i)
    for (std::size_t g = 0; g < 2; ++g)
      if (atom->mask[i] & arguments.bit(g)) tops[g] = std::max(tops[g], atom->x[i][2]);
  MPI_Allreduce(MPI_IN_PLACE, tops.data(), 2, MPI_DOUBLE, MPI_MAX, world);
  upper = tops[1] > tops[0] ? 1 : 0;

  const std::string &id = arguments.words[0], stem = id + "_ffield_";
  input->variable->set(text(stem, "vbot equal f_", id, "[", 2 - upper, "]"));
  input->variable->set(text(stem, "vtop equal f_", id, "[", 1 + upper, "]"));
  input->variable->set(text(stem, "zfield equal (v_", stem, "vbot-v_", stem, "vtop)/lz"));
  for (const Fix *other : modify->get_fix_by_style("^efield"))
    if (other->id != fix_id && comm->me == 0)
      error->warning(
          FLERR,
          text("The field of fix ", other->id,
               " adds to that of the keyword ffield, but the electrodes do not respond to it"));
}

void FiniteField::define_fix() const { modify->add_fix(fix_id + " all efield 0 0 0", 1); }

bool FiniteField::is_on() const { return modify->get_fix_by_id(fix_id) != nullptr; }

// The field's potential falls without a break from the upper electrode through the boundary to the
// lower one. So that one, and what lies below it, counts one period higher.
void FiniteField::follow(se1p::Electrodes &electrodes)
{
  const SolverAxes axes(*domain);
  const int z = axes[0] == 2 ? 0 : axes[1] == 2 ? 1 : 2;
  const auto height = [&](std::size_t i) { return electrodes.position[i][z] / domain->zprd; };
  std::vector<double> &shares = electrodes.field_share;
  if (shares.size() != electrodes.size()) {
    const se1p::Range &lower = electrodes.atoms[1 - upper];
    double lowest = HUGE_VAL;
    for (std::size_t i = lower.begin; i < lower.end; ++i) lowest = std::min(lowest, height(i));
    shares.resize(electrodes.size());
    for (std::size_t i = 0; i < shares.size(); ++i)
      shares[i] = sign() * (height(i) + (lower.holds(i) || height(i) < lowest ? 1.0 : 0.0));
  }
  for (std::size_t i = 0; i < shares.size(); ++i) {
    const double wrapped = sign() * height(i);
    shares[i] = wrapped + std::round(shares[i] - wrapped);
  }
}

double FiniteField::force_on_unit_charge(double voltage) const
{
  return is_on() ? force->qe2f * sign() * voltage / domain->zprd : 0.0;
}

void FiniteField::add_forces(double voltage, const Tip4pWater *water) const
{
  const double field = force_on_unit_charge(voltage);
  for (int i = 0; i < atom->nlocal; ++i) {
    const double push = field * atom->q[i];
    atom->f[i][2] += push;
    if (water && atom->type[i] == water->type_oxygen)
      water->share_out(water->molecule_of(i),
                       [&](int j, double weight) { atom->f[j][2] += weight * push; });
  }
}

double FiniteField::energy(double voltage, const ElectrodeAtoms &atoms,
                           const Tip4pWater *water) const
{
  double dipole = 0.0;
  for (int i = 0, bits = arguments.all_bits(); i < atom->nlocal; ++i) {
    if (atom->mask[i] & bits) continue;
    se1p::Vec3 x{};
    domain->unmap(atom->x[i], atom->image[i], x.data());
    if (water && atom->type[i] == water->type_oxygen)
      x[2] += water->offset(atom->x, water->molecule_of(i), 2);
    dipole += atom->q[i] * (x[2] - domain->boxlo[2]);
  }
  for (std::size_t n = 0; n < atoms.own; ++n) {
    const auto &[i, number] = atoms.members[n];
    dipole += atom->q[i] * sign() * atoms.electrodes.field_share[number] * domain->zprd;
  }
  MPI_Allreduce(MPI_IN_PLACE, &dipole, 1, MPI_DOUBLE, MPI_SUM, world);
  return -force_on_unit_charge(voltage) * dipole;
}

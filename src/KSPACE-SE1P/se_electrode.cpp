// SPDX-License-Identifier: GPL-2.0-or-later

#include "se_electrode.h"

#include "core/math/text.h"
#include "core/search/cell_geometry.h"
#include "host/electrode_fix.h"
#include "host/override.h"

#include "atom.h"
#include "comm.h"
#include "error.h"
#include "fix.h"
#include "force.h"
#include "pair.h"

#include <iomanip>
#include <utility>

using namespace LAMMPS_NS;
using se1p::text;

SEElectrode::SEElectrode(LAMMPS *lmp, const Family &family) :
    SE(lmp, family, std::make_unique<ChargeSitesElectrode>(lmp)), checks(lmp)
{
  pppmflag = 1;    // or else LAMMPS refuses kspace_modify amat, which has no effect here
}

void SEElectrode::follow_water()
{
  tip4pflag = force->pair && force->pair->tip4pflag && !setting.stock_electrode_fix();
}

void SEElectrode::init()
{
  const Fix *fix = setting.electrode_fix();
  electrode_sites().set_electrodes(fix ? fix->groupbit : 0,
                                   setting.stock_electrode_fix() != nullptr);
  charge_reviewed = false;
  follow_water();
  SE::init();
  checks.init(setting.stock_electrode_fix());
}

void SEElectrode::compute(int eflag, int vflag)
{
  SE::compute(eflag, vflag);
  checks.review(se1p::cell_measure(cell()),
                [this] { return electrode_sites().reach(axes).electrodes; });
}

void SEElectrode::check_other_styles() const
{
  if (setting.stock_electrode_fix()) {
    if (const std::string mismatch = electrode_interface_mismatch(*lmp); !mismatch.empty())
      error->all(FLERR, text(setting.subject(), " ", mismatch));
    if (force->pair && force->pair->tip4pflag)
      error->all(
          FLERR,
          setting.subject() +
              " cannot be used with a TIP4P pair style here, since the stock electrode fixes "
              "ignore the M sites: use the simd form of the fix, without matrix files");
  }
  setting.refuse(setting.about_pair_style(tip4pflag != 0, family.name));
  Fix *fix = setting.electrode_fix();
  if (fix && axes.periods() != 3 && ElectrodeFix(lmp, *fix).has_finite_field())
    error->all(FLERR,
               text(setting.subject(), " cannot be used with the keyword ffield of fix ",
                    fix->style,
                    ", which is for flat electrodes in a fully periodic box: remove the keyword"));
}

std::string SEElectrode::holder_of_xi() const
{
  const Fix *fix = setting.stock_electrode_fix();
  return fix ? text("fix ", fix->style) : SE::holder_of_xi();
}

void SEElectrode::place_sites()
{
  collect_sites();
  sites->expected_charges();
}

void SEElectrode::add_potentials(const double *charges, double *potentials)
{
  add_potentials_at(electrode_sites().electrodes(), charges, potentials);
}

void SEElectrode::add_potentials_at(int sensor_bit, const double *charges, double *potentials)
{
  setting.guarded(
      [&] { electrode_sites().add_potentials(*solver, cell(), sensor_bit, charges, potentials); });
}

const double *SEElectrode::charges_of(int source_bit, bool invert)
{
  source_charges.resize(atom->nlocal);
  for (int i = 0; i < atom->nlocal; ++i)
    source_charges[i] = ((atom->mask[i] & source_bit) != 0) != invert ? atom->q[i] : 0.0;
  return source_charges.data();
}

void SEElectrode::compute_vector(double *potentials, int sensor_bit, int source_bit, bool invert)
{
  checks.note_solve(!invert);
  place_sites();
  add_potentials_at(sensor_bit, charges_of(source_bit, invert), potentials);
  for (int i = 0; invert && trial_shift != 0.0 && i < atom->nlocal; ++i)
    if (atom->mask[i] & sensor_bit) potentials[i] += trial_shift;
}

void SEElectrode::compute_matrix(bigint *row_of_atom, double **matrix, bool /*timed*/)
{
  collect_sites();
  setting.guarded(
      [&] { electrode_sites().add_matrix(row_of_atom, cell(), g_ewald, *solver, matrix); });
}

/// The zero of the potential acts through the net charge alone, so this waits until there is one.
void SEElectrode::review_net_charge()
{
  Fix *fix = setting.electrode_fix();
  const bool is_stock = setting.stock_electrode_fix() != nullptr;
  if (!fix || (is_stock && checks.solves() == 0)) return SE::review_net_charge();
  // An iteration leaves a little charge even where symmetry forbids it.
  if (std::abs(solver->net_charge()) < (is_stock ? 1.0e-9 : 1.0e-4) * force->qelectron ||
      std::exchange(charge_reviewed, true))
    return;
  if (axes.periods() == 1) return review_radius(*fix);
  if (axes.periods() == 2 && total_charge_is_free(*fix))
    error->all(FLERR,
               setting.subject() +
                   " has no ground in a slab, so the total charge of the electrodes has no "
                   "meaning: fix it with symm on or qtotal");
  SE::review_net_charge();
}

void SEElectrode::review_radius(Fix &fix)
{
  const ChargeSitesElectrode::Reach found = electrode_sites().reach(axes);
  const double least = found.electrodes + force->angstrom;    // the atoms have a size
  const double radius = solver->settings().radius;
  if (radius > std::max(least, found.charges)) return;
  if (!total_charge_is_free(fix)) return SE::review_net_charge();

  const std::string complaint =
      text(std::setprecision(4), setting.subject(),
           " grounds a cylinder around the electrodes, but its radius of ", radius,
           " lies inside the system: set kspace_modify radius to that of the counter-electrode, "
           "above ",
           std::max(least, found.charges),
           ", or fix the total charge of the electrodes with symm on or qtotal");
  if (radius <= least) error->all(FLERR, complaint);
  if (comm->me == 0) error->warning(FLERR, complaint);
}

/// The constraint is private to a stock fix, and may even be part of a matrix that it has read. So
/// this shifts the potential everywhere, as another radius would, and sees whether the total
/// follows.
bool SEElectrode::total_charge_is_free(Fix &fix)
{
  if (!setting.stock_electrode_fix()) return dynamic_cast<SimdElectrodes &>(fix).is_grounded();
  if (!utils::strmatch(fix.style, "^electrode/conp")) return false;
  const auto total_with = [&](double shift) {
    const Override<double> trial(trial_shift, shift);
    return ElectrodeFix(lmp, fix).total_after_solve(checks.solves());
  };
  // A free conductor takes up about half the shift times its length, over a logarithm. In a
  // slab, it takes up its area over several times its thickness.
  const double shift = 0.05 * force->qelectron / force->angstrom;    // 0.7 V
  const std::optional<double> shifted = total_with(shift), plain = total_with(0.0);
  return shifted && plain &&
      std::abs(*shifted - *plain) > 1.0e-4 * shift * se1p::shortest_period(cell());
}

// SPDX-License-Identifier: GPL-2.0-or-later

#include "se1p_electrode.h"

#include "core/math/text.h"
#include "host/electrode_fix.h"
#include "host/override.h"

#include "comm.h"
#include "error.h"
#include "fix.h"
#include "force.h"
#include "pair.h"

#include <iomanip>
#include <utility>

using namespace LAMMPS_NS;
using se1p::text;

SE1PElectrode::SE1PElectrode(LAMMPS *lmp) :
    SE1P(lmp, std::make_unique<ChargeSitesElectrode>(lmp)), checks(lmp)
{
  pppmflag = 1;    // or else LAMMPS refuses kspace_modify amat, which has no effect here
}

void SE1PElectrode::init()
{
  Fix *fix = setting.electrode_fix();
  electrode_sites().set_electrodes(fix ? fix->groupbit : 0);
  radius_reviewed = false;
  SE1P::init();
  checks.init(fix);
}

void SE1PElectrode::compute(int eflag, int vflag)
{
  SE1P::compute(eflag, vflag);
  checks.review(period(), [this] { return electrode_sites().reach().electrodes; });
}

void SE1PElectrode::check_other_styles() const
{
  if (const std::string mismatch = electrode_interface_mismatch(*lmp); !mismatch.empty())
    error->all(FLERR, text(setting.subject(), " ", mismatch));
  if (force->pair && force->pair->tip4pflag)
    error->all(FLERR,
               setting.subject() +
                   " cannot be used with TIP4P pair styles, since the electrode fixes ignore the M "
                   "sites: use a three-site model, or give the M sites atoms of their own");
  setting.check_pair_style(false);

  Fix *fix = setting.electrode_fix();
  if (fix && ElectrodeFix(lmp, *fix).has_finite_field())
    error->all(FLERR,
               text(setting.subject(), " cannot be used with the keyword ffield of fix ",
                    fix->style,
                    ", which is for flat electrodes in a fully periodic box: remove the keyword"));
}

std::string SE1PElectrode::holder_of_xi() const
{
  const Fix *fix = setting.electrode_fix();
  return fix ? text("fix ", fix->style) : SE1P::holder_of_xi();
}

void SE1PElectrode::compute_vector(double *potentials, int sensor_bit, int source_bit, bool invert)
{
  checks.note_solve(!invert);
  collect_sites();
  const ChargeSitesElectrode::Selection &picked =
      electrode_sites().select(sensor_bit, source_bit, invert);
  const std::vector<se1p::Field> &fields = *setting.guarded([&] {
    return &solver->probe(sites->expected_charges(), period(), picked.strengths, picked.sensors);
  });
  const double shift = invert ? trial_shift : 0.0;
  for (std::size_t site = 0; site < fields.size(); ++site)
    if (picked.sensors[site]) potentials[sites->owner(site)] += fields[site].potential + shift;
}

void SE1PElectrode::compute_matrix(bigint *row_of_atom, double **matrix, bool /*timed*/)
{
  collect_sites();
  setting.guarded([&] {
    electrode_sites().add_matrix(row_of_atom, period(), g_ewald, solver->settings(), matrix);
  });
}

/// The radius acts through the net charge alone, so this waits until there is one.
void SE1PElectrode::review_net_charge()
{
  Fix *fix = setting.electrode_fix();
  if (!fix || checks.solves() == 0) return SE1P::review_net_charge();
  if (std::abs(solver->net_charge()) < 1.0e-9 * force->qelectron ||
      std::exchange(radius_reviewed, true))
    return;

  const ChargeSitesElectrode::Reach found = electrode_sites().reach();
  const double least = found.electrodes + force->angstrom;    // the atoms have a size
  const double radius = solver->settings().radius;
  if (radius > std::max(least, found.charges)) return;
  if (!total_charge_is_free(*fix)) return SE1P::review_net_charge();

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

/// The constraint is private to the fix, and may even be part of a matrix that it has read. So this
/// shifts the potential everywhere, as another radius would, and sees whether the total follows.
bool SE1PElectrode::total_charge_is_free(Fix &fix)
{
  if (!utils::strmatch(fix.style, "^electrode/conp")) return false;
  const auto total_with = [&](double shift) {
    const Override<double> trial(trial_shift, shift);
    return ElectrodeFix(lmp, fix).total_after_solve(checks.solves());
  };
  // A free conductor takes up about half the shift times its length, over a logarithm.
  const double shift = 0.05 * force->qelectron / force->angstrom;    // 0.7 V
  const std::optional<double> shifted = total_with(shift), plain = total_with(0.0);
  return shifted && plain && std::abs(*shifted - *plain) > 1.0e-4 * shift * period();
}

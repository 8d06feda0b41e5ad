// SPDX-License-Identifier: GPL-2.0-or-later

#include "se1p_electrode.h"

#include "adapter/charge_sites_electrode.h"
#include "core/analysis/potential_matrix.h"
#include "core/math/numerics.h"
#include "core/math/text.h"
#include "core/search/global_totals.h"
#include "host/override.h"

#include "atom.h"
#include "comm.h"
#include "error.h"
#include "fix.h"
#include "force.h"
#include "input.h"
#include "modify.h"
#include "pair.h"
#include "variable.h"

#include <iomanip>
#include <numeric>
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
  static_cast<ChargeSitesElectrode &>(*sites).set_electrodes(fix ? fix->groupbit : 0);
  fix_is_active = radius_reviewed = false;
  SE1P::init();
  checks.init(fix);
}

void SE1PElectrode::compute(int eflag, int vflag)
{
  SE1P::compute(eflag, vflag);
  checks.review(period(), [this] { return reach(setting.electrode_fix()->groupbit).electrodes; });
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

  // The keyword is private to the fix, but makes it define a field and a variable for that.
  const Fix *fix = setting.electrode_fix();
  if (fix && modify->get_fix_by_id(text(fix->id, "_efield")) &&
      input->variable->find(text(fix->id, "_ffield_zfield").c_str()) >= 0)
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
  fix_is_active = true;
  checks.note_solve(!invert);
  collect_sites();
  const std::vector<double> &q = sites->charges().charge;
  strengths.resize(q.size());
  sensors.resize(q.size());
  se1p::parallel_for(comm->nthreads, q.size(), [&](std::size_t site) {
    const int groups = atom->mask[sites->owner(site)];
    strengths[site] = ((groups & source_bit) != 0) != invert ? q[site] : 0.0;
    sensors[site] = static_cast<char>((groups & sensor_bit) != 0);
  });
  const std::vector<se1p::Field> &fields = *guarded(
      [&] { return &solver->probe(sites->expected_charges(), period(), strengths, sensors); });
  const double shift = invert ? trial_shift : 0.0;
  for (std::size_t site = 0; site < q.size(); ++site)
    if (sensors[site]) potentials[sites->owner(site)] += fields[site].potential + shift;
}

void SE1PElectrode::compute_matrix(bigint *row_of_atom, double **matrix, bool /*timed*/)
{
  struct Row {
    bigint number;
    se1p::Vec3 position;
  };
  collect_sites();
  std::vector<Row> mine;
  for (std::size_t site = 0; site < sites->charges().size(); ++site)
    if (const bigint number = row_of_atom[sites->owner(site)]; number >= 0)
      mine.push_back({number, sites->charges().position[site]});

  guarded([&] {
    const se1p::Communicator ranks(world);
    const std::vector<Row> all = ranks.gather_all(mine);
    std::vector<se1p::Vec3> positions(all.size());
    for (const Row &row : all) positions.at(row.number) = row.position;
    se1p::add_potential_matrix(ranks, std::move(positions), period(), g_ewald, solver->settings(),
                               matrix);
  });
}

/// The radius acts through the net charge alone, so this waits until there is one.
void SE1PElectrode::review_net_charge()
{
  Fix *fix = setting.electrode_fix();
  if (!fix || !fix_is_active) return SE1P::review_net_charge();
  if (std::abs(solver->net_charge()) < 1.0e-9 * force->qelectron ||
      std::exchange(radius_reviewed, true))
    return;

  const Reach found = reach(fix->groupbit);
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

SE1PElectrode::Reach SE1PElectrode::reach(int electrode_bit) const
{
  const std::vector<se1p::Vec3> &positions = sites->charges().position;
  const auto in_electrode = [&](std::size_t site) {
    return (atom->mask[sites->owner(site)] & electrode_bit) != 0;
  };
  se1p::Bounds bounds;
  for (std::size_t site = 0; site < positions.size(); ++site)
    if (in_electrode(site)) bounds.add({positions[site], positions[site]});
  MPI_Allreduce(MPI_IN_PLACE, bounds.low.data(), 2, MPI_DOUBLE, MPI_MIN, world);
  MPI_Allreduce(MPI_IN_PLACE, bounds.high.data(), 2, MPI_DOUBLE, MPI_MAX, world);

  std::array<double, 2> largest{};
  for (std::size_t site = 0; site < positions.size(); ++site) {
    const se1p::Vec3 &x = positions[site];
    double &entry = largest[in_electrode(site) ? 0 : 1];
    entry = std::max(entry, std::hypot(x[0] - bounds.middle(0), x[1] - bounds.middle(1)));
  }
  MPI_Allreduce(MPI_IN_PLACE, largest.data(), 2, MPI_DOUBLE, MPI_MAX, world);
  return {largest[0], largest[1]};
}

/// The constraint is private to the fix, and may even be part of a matrix that it has read. So this
/// shifts the potential everywhere, as another radius would, and sees whether the total follows.
bool SE1PElectrode::total_charge_is_free(Fix &fix)
{
  if (!utils::strmatch(fix.style, "^electrode/conp")) return false;
  const std::vector<double> kept(atom->q, atom->q + atom->nlocal + atom->nghost);
  const auto total_with = [&](double shift) {
    const Override<double> trial(trial_shift, shift);
    fix.pre_force(0);
    double total = std::accumulate(atom->q, atom->q + atom->nlocal, 0.0);
    MPI_Allreduce(MPI_IN_PLACE, &total, 1, MPI_DOUBLE, MPI_SUM, world);
    std::copy(kept.begin(), kept.end(), atom->q);
    return total;
  };
  // A free conductor takes up about half the shift times its length, over a logarithm.
  const double shift = 0.05 * force->qelectron / force->angstrom;    // 0.7 V
  const double shifted = total_with(shift);
  return std::abs(shifted - total_with(0.0)) > 1.0e-4 * shift * period();
}

double SE1PElectrode::memory_usage()
{
  return SE1P::memory_usage() + static_cast<double>(se1p::bytes_of(strengths, sensors));
}

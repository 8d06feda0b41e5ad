// SPDX-License-Identifier: GPL-2.0-or-later

#include "electrode/constant_potential.h"

#include "core/math/text.h"
#include "utils/error_guard.h"

#include "atom.h"
#include "comm.h"
#include "force.h"
#include "update.h"

#include <algorithm>
#include <iomanip>
#include <utility>

using namespace LAMMPS_NS;
using se1p::text;

ConstantPotential::ConstantPotential(LAMMPS *lmp, const ElectrodeArguments &arguments) :
    Pointers(lmp), atoms(lmp, arguments), sums(lmp, arguments, atoms), potentiostat(lmp, arguments),
    arguments(arguments)
{
  if (arguments.finite_field) field.emplace(lmp, arguments);
}

void ConstantPotential::init(ElectrodeMesh &mesh)
{
  if (field && update->whichflag == 2 && arguments.kind == ElectrodeArguments::Kind::conq)
    arguments.refuse("has no energy to minimize with the keyword ffield: use electrode/conp");
  if (update->whichflag != 0) potentiostat.init();
  sums.init(mesh);
  if (update->whichflag != 0) atoms.added_hardness = 0.0;
  if (std::exchange(solver_threads, comm->nthreads) != comm->nthreads) solver.reset();
}

double ConstantPotential::tolerance() const
{
  const double usual = potential_tolerance(*force);
  // A threshold can only ask for more, and not for what is lost in rounding.
  const double asked = arguments.threshold ? std::sqrt(std::max(*arguments.threshold, 0.0) /
                                                       static_cast<double>(atoms.electrodes.size()))
                                           : usual;
  constexpr double rounding = 1.0e-12;
  return std::max(std::min(usual, asked), rounding * force->qelectron / force->angstrom);
}

std::string ConstantPotential::in_volts(double potential) const
{
  const bool has_volts = utils::strmatch(update->unit_style, "^real") ||
      utils::strmatch(update->unit_style, "^metal") || utils::strmatch(update->unit_style, "^si");
  return text(std::setprecision(3), potential * potentiostat.volts(), has_volts ? " V" : "");
}

void ConstantPotential::progress(double share)
{
  constexpr double patience = 2.0;    // in seconds
  if (comm->me != 0 || platform::walltime() < last_message + patience) return;
  last_message = platform::walltime();
  utils::logmesg(lmp,
                 text("  setting up the electrodes: ", std::lround(100.0 * share), " % done\n"));
  utils::flush_buffers(lmp);
}

const se1p::ElectrodeState &ConstantPotential::solve(bool moved)
{
  return *ErrorGuard(lmp, arguments.subject()).run([&] {
    for (;; moved = true) {
      try {
        return &solver->solve(atoms.electrodes, moved, tolerance(), *this);
      } catch (const se1p::ConvergenceError &failure) {
        if (!add_hardness())
          throw se1p::Error(text(failure.what(), " in step ", update->ntimestep, ". After ",
                                 failure.iterations, " iterations, the rms residual is ",
                                 in_volts(failure.residual), " for a limit of ",
                                 in_volts(tolerance()),
                                 ": check that no atoms overlap, and that eta is not far below the "
                                 "inverse of their spacing"));
      }
    }
  });
}

// Gaussians that are wide for their spacing have patterns of charge with next to no potential. The
// error of the sums can make the energy of those negative, and then there is no minimum. A hardness
// that is as small as that error restores it.
bool ConstantPotential::add_hardness()
{
  constexpr double first = 0.25, growth = 4.0, most = 16.0, harmless_share = 0.01;
  const double unit =
      std::max(potential_tolerance(*force) / force->qelectron, sums.dropped_overlap());
  const double next = std::max(first * unit, growth * atoms.added_hardness);
  if (next > most * unit || next > harmless_share * atoms.electrodes.self_potential(0))
    return false;
  atoms.added_hardness = next;
  atoms.follow();
  make_solver();
  return true;
}

void ConstantPotential::make_solver()
{
  solver = std::make_unique<se1p::ElectrodeSolver>(world, atoms.electrodes, arguments.symmetric,
                                                   comm->nthreads);
}

void ConstantPotential::set_charges(bool is_set_up, const std::function<void()> &send_to_ghosts)
{
  const double start = last_message = platform::walltime();
  int rebuilt = sums.picker.follow(send_to_ghosts) ? 1 : 0;
  MPI_Allreduce(MPI_IN_PLACE, &rebuilt, 1, MPI_INT, MPI_MAX, world);
  if (rebuilt && atoms.find()) solver.reset();
  // Between runs, the kspace style may have got another accuracy or another ground.
  const bool moved = atoms.follow() || is_set_up;
  if (!solver) make_solver();
  if (is_set_up) solver->restart();
  if (field && moved) field->follow(atoms.electrodes);
  sums.place(rebuilt != 0, moved);

  const bool is_new_step = std::exchange(last_step, update->ntimestep) != update->ntimestep;
  const bool is_thermal = arguments.kind == ElectrodeArguments::Kind::thermo;
  potentiostat.begin(is_thermal ? atoms.total_charges() : std::vector<double>(),
                     is_new_step || is_set_up);
  const se1p::ElectrodeState &state = solve(moved);
  const se1p::ElectrodeVector &charges =
      update->whichflag == 1 ? solver->conserving_charges() : state.charges;
  atoms.give_to_members(charges, atom->q);
  potentiostat.end(solver->slice().totals(state.charges),
                   state.levels(atoms.electrodes, solver->slice()));

  Record &record = is_set_up ? set_up : steps;
  ++record.solves;
  record.iterations += solver->iterations();
  record.largest_residual = std::max(record.largest_residual, solver->residual());
  record.seconds += platform::walltime() - start;
}

void ConstantPotential::add_field_forces() const
{
  if (field) field->add_forces(voltage(), sums.water());
}

double ConstantPotential::energy() const
{
  return field && update->whichflag == 2 ? field->energy(voltage(), atoms, sums.water())
                                         : potentiostat.energy();
}

void ConstantPotential::log_run()
{
  const Record first = std::exchange(set_up, {}), rest = std::exchange(steps, {});
  if (comm->me != 0 || first.solves + rest.solves == 0) return;
  const Record &counted = rest.solves > 0 ? rest : first;
  utils::logmesg(lmp,
                 text(std::setprecision(3), arguments.subject(), ": ", atoms.electrodes.size(),
                      " electrode atoms, mean iterations = ",
                      static_cast<double>(counted.iterations) / static_cast<double>(counted.solves),
                      ", largest rms residual = ",
                      in_volts(std::max(first.largest_residual, rest.largest_residual)), "\n"));
  if (arguments.timed)
    utils::logmesg(lmp,
                   text(std::setprecision(4), "  set-up time = ", first.seconds,
                        " s, update time = ", rest.seconds, " s\n"));
}

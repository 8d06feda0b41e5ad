// SPDX-License-Identifier: GPL-2.0-or-later

#include "kspace/solver_log.h"

#include "core/math/text.h"
#include "core/tuning/fixed_settings.h"
#include "plan/explain.h"
#include "plan/survey.h"

#include "comm.h"
#include "error.h"
#include "force.h"
#include "update.h"

#include <algorithm>
#include <cmath>
#include <iomanip>
#include <utility>

using namespace LAMMPS_NS;
using se1p::text;

namespace {

/// The error is measured at every tenth of growth, so this comes before it has doubled.
constexpr double nearly_double = 1.8;
constexpr double notable_scattering = 10.0, notable_swing = 1.5;

/// In the order of se1p::Fixed.
constexpr std::array fixed_keywords{"gewald", "order", "mesh", "window", "upsample", "maxgrid"};

std::string keywords_of(const std::vector<se1p::Fixed> &settings)
{
  std::string keywords;
  for (const se1p::Fixed setting : settings)
    keywords += text(keywords.empty() ? "" : " and ", fixed_keywords.at(static_cast<int>(setting)));
  return keywords;
}

}    // namespace

void SolverLog::start(std::string new_subject, double new_force_unit, double new_reference_force,
                      double tolerance)
{
  requested = tolerance;
  cause_of_stock_error.clear();
  subject = std::move(new_subject);
  force_unit = new_force_unit;
  reference_force = new_reference_force;
  warned_error = 0.0;
  warned_of_xi = false;
}

void SolverLog::write_accuracy(const se1p::Report &report) const
{
  if (comm->me != 0) return;
  utils::logmesg(lmp,
                 text(std::setprecision(8), "  estimated absolute RMS force accuracy = ",
                      report.error() * force_unit, "\n",
                      "  estimated relative force accuracy = ", relative(report.error()), "\n"));
  if (report.worst_error > notable_swing * report.error())
    utils::logmesg(lmp,
                   text(std::setprecision(2), "  charged surfaces can raise that to about ",
                        relative(report.worst_error), " by moving\n"));
}

void SolverLog::write_history(const char *title, const se1p::Solver &solver,
                              const se1p::History &history, double rounding) const
{
  if (comm->me != 0) return;
  // A run that is not set up anew may end before a measurement is due; the last one then holds.
  double largest = history.measurements > 0 ? history.largest_error : solver.report().error();
  if (rounding > solver.settings().pair_rounding) largest = std::hypot(largest, rounding);
  utils::logmesg(lmp,
                 text(std::setprecision(3), title,
                      " largest relative force error = ", relative(largest), " (requested ",
                      relative(requested), "), measurements = ", history.measurements,
                      ", re-tunings = ", history.retunings, "\n"));
}

void SolverLog::write_tolerance(double tolerance) const
{
  if (comm->me == 0 && tolerance < requested)
    utils::logmesg(lmp,
                   text(std::setprecision(2), "  the accuracy is tightened to ",
                        relative(tolerance), ", for the sake of the energy and the pressure\n"));
}

void SolverLog::write_new_cutoff(double cutoff) const
{
  if (comm->me == 0)
    utils::logmesg(lmp,
                   text(subject, " goes on with Coulomb cutoff ", cutoff, " at step ",
                        update->ntimestep, "\n"));
}

void SolverLog::warn_of_short_cutoff(const se1p::CutoffChoice &best)
{
  warned_of_scattering = true;    // which is then no cause
  if (comm->me != 0 || std::exchange(warned_of_cutoff, true)) return;
  const double digit = std::pow(10.0, std::floor(std::log10(best.cutoff)) - 1.0);
  error->warning(FLERR,
                 text("The charges are so dilute that a step could be about ",
                      std::lround(best.gain),
                      " times faster: set the pair style's Coulomb cutoff to about ",
                      digit * std::round(best.cutoff / digit)));
}

void SolverLog::warn(const se1p::Solver &solver)
{
  if (comm->me != 0) return;
  warn_of_error(solver.settings(), solver.report());
  warn_of_cost(solver.report());
}

void SolverLog::warn_of_short_period(double distance, double period)
{
  if (comm->me != 0 || distance == 0.0 || std::exchange(warned_of_period, true)) return;
  error->warning(FLERR,
                 text(std::setprecision(4), "The period of ", period,
                      " is too short for the special bonds: they join atoms that are ", distance,
                      " apart along it, and LAMMPS scales the wrong pairs unless that is less than "
                      "half the period. Replicate the cell"));
}

void SolverLog::warn_of_uncovered(const std::vector<std::array<int, 2>> &types)
{
  if (comm->me != 0 || std::exchange(warned_of_types, types) == types || types.empty()) return;
  constexpr std::size_t most_named = 6;
  std::string names;
  for (std::size_t n = 0; n < std::min(types.size(), most_named); ++n)
    names += text(n > 0 ? ", " : "", types[n][0], '-', types[n][1]);
  error->warning(
      FLERR,
      text("Charged pairs of the atom types ", names, types.size() > most_named ? " and more" : "",
           " belong to no long-range Coulomb sub-style. They get only the kspace part of "
           "their force, so the energy depends on the accuracy and the cutoff: give them "
           "coul/long too, with pair_style hybrid/overlay"));
}

void SolverLog::warn_of_net_charge(const se1p::Solver &solver, int periods)
{
  if (comm->me != 0 || periods == 0 || std::abs(solver.net_charge()) <= 1.0e-5 * force->qelectron ||
      std::exchange(warned_of_charge, true))
    return;
  const std::string meaning = periods == 1
      ? text("The forces are exact; the energy is measured against a grounded coaxial cylinder of "
             "radius ",
             solver.settings().radius, " (kspace_modify radius)")
      : periods == 2
      ? "The forces are exact; the energy counts the potential of a charged sheet from the sheet "
        "itself"
      : "A uniform background neutralizes it, which shifts the energy and the pressure";
  error->warning(FLERR,
                 text("The system has a net charge of ", solver.net_charge(), ". ", meaning));
}

void SolverLog::warn_of_error(const se1p::Settings &settings, const se1p::Report &report)
{
  const bool pair_limits = report.pair_error > 0.8 * requested;
  if (report.error() <= requested && !pair_limits) return;

  if (report.error() < nearly_double * warned_error) return;
  warned_error = report.error();

  const std::string keywords = keywords_of(se1p::fixed_settings(settings));
  std::string cure = keywords.empty() ? "rounding limits it, so ask for less"
                                      : "its grid settings (kspace_modify " + keywords +
          ") or rounding limit it, so relax those or ask for less";
  if (report.pair_error >= std::max(report.cutoff_error, report.fourier_error))
    cure =
        text("the pair style approximates erfc, so use pair_style coul/long/exact for the Coulomb "
             "part (with hybrid/overlay)",
             suffix_is_simd(*lmp) ? "" : ", or a pair style with the suffix simd");
  else if (settings.xi > 0.0 && report.cutoff_error > report.fourier_error)
    cure = cause_of_stock_error.empty()
        ? "kspace_modify gewald is too small for the cutoff, so raise either"
        : cause_of_stock_error;

  error->warning(FLERR,
                 text(std::setprecision(2), subject, " cannot meet the requested accuracy of ",
                      relative(requested), " (estimate ", relative(report.error()), "): ", cure));
}

void SolverLog::warn_of_cost(const se1p::Report &report)
{
  const std::vector<se1p::Fixed> &causes = report.fixed_cost.causes;
  if (cause_of_stock_error.empty() && !causes.empty() && causes != warned_of_settings) {
    warned_of_settings = causes;
    error->warning(FLERR,
                   text(std::fixed, std::setprecision(1), subject, " is about ",
                        report.fixed_cost.factor, " times slower than it need be because of ",
                        "kspace_modify ", keywords_of(causes),
                        ": leave that to the style unless you need it"));
  }
  if (report.scattering > notable_scattering && !std::exchange(warned_of_scattering, true))
    error->warning(
        FLERR,
        text(subject, " is about ", std::lround(report.scattering),
             " times slower than for a compact system because the charges have scattered "
             "across the open axes, as a vapour does: confine them with a wall, or remove "
             "them with fix evaporate"));
}

void SolverLog::warn_of_held_xi(const se1p::SplitPlan &plan, bool holds_stock_xi, double needed)
{
  if (comm->me != 0 || std::exchange(warned_of_xi, true)) return;
  error->warning(FLERR, text(subject, ' ', se1p::held_xi_warning(plan, holds_stock_xi, needed)));
}

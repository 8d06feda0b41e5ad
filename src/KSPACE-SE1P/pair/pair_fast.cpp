// SPDX-License-Identifier: GPL-2.0-or-later

#include "pair/pair_fast.h"

#include "core/math/instruction_set.h"
#include "core/math/text.h"
#include "utils/instruction_limit.h"

#include "atom.h"
#include "comm.h"
#include "error.h"
#include "force.h"
#include "kspace.h"
#include "modify.h"

#include <iomanip>
#include <utility>

using namespace LAMMPS_NS;
using se1p::ListKeyword;
using se1p::Precision;
using se1p::text;

static const std::string hybrid_fix = "SE1P_HYBRID";

PairFast::PairFast(LAMMPS *lmp, const char *stock_name) :
    PairWrapper(lmp, stock_name), omp_bonded(lmp)
{
  comm_forward = 1;
  limit_instructions_as_asked(*error);
}

PairFast::~PairFast() noexcept
{
  if (modify && modify->get_fix_by_id(hybrid_fix)) modify->delete_fix(hybrid_fix);
}

/// Takes the keywords precision and list, and returns the other arguments. A hybrid would take the
/// word list for the name of a pair style, so it has the synonym pairlist.
std::vector<char *> PairFast::take_keywords(int narg, char **arg)
{
  std::vector<char *> rest;
  for (int n = 0; n < narg; ++n) {
    const std::string keyword = arg[n];
    const auto choice = [&](const char *second, const char *third) {
      const std::string value = ++n < narg ? arg[n] : "";
      if (value != "auto" && value != second && value != third)
        error->all(
            FLERR,
            text(subject(), ": ", keyword, " must be followed by auto, ", second, " or ", third));
      return value == "auto" ? 0 : value == second ? 1 : 2;
    };
    if (keyword == "precision")
      keywords.precision = std::array{Precision::automatic, Precision::mixed,
                                      Precision::full}[choice("mixed", "double")];
    else if (keyword == "list" || keyword == "pairlist")
      keywords.list = std::array{ListKeyword::automatic, ListKeyword::cluster,
                                 ListKeyword::stock}[choice("cluster", "stock")];
    else
      rest.push_back(arg[n]);
  }
  return rest;
}

// A hybrid refuses the pair_modify keywords that it does not know, so this takes ours too.
void PairFast::settings(int narg, char **arg)
{
  std::vector<char *> rest = take_keywords(narg, arg);
  PairWrapper::settings(static_cast<int>(rest.size()), rest.data());
}

void PairFast::modify_params(int narg, char **arg)
{
  std::vector<char *> rest = take_keywords(narg, arg);
  if (narg == 0 || !rest.empty())
    PairWrapper::modify_params(static_cast<int>(rest.size()), rest.data());
}

void PairFast::init_style()
{
  Planner::join(lmp, *this);
  place = planner->place_of(*this);
  fast = planner->plan.lists[place].is_own;
  init_stock(!fast);
  omp_bonded.init();
  if (force->pair != this && !modify->get_fix_by_id(hybrid_fix))
    modify->add_fix(hybrid_fix + " all SE1P/HYBRID", 0);
  fast_sums().start();
  precision = nullptr;
  follow_precision();
}

void PairFast::follow_precision()
{
  const se1p::PairPrecision *wanted = &planner->precision().pairs[place];
  if (std::exchange(precision, wanted) == wanted) return;
  fast_sums().set_precision(planner->precision(), place);
  started = warned = false;
}

void PairFast::compute(int eflag, int vflag)
{
  if (fast)
    ev_init(eflag, vflag);
  else
    PairWrapper::compute(eflag, vflag);
  if (eflag_atom || vflag_atom) omp_bonded.check_per_atom();
  if (!fast) return;

  follow_precision();
  const bool has_atoms = atom->nlocal > 0;
  const se1p::PairArrays arrays{has_atoms ? atom->x[0] : nullptr,
                                atom->q,
                                atom->type,
                                has_atoms ? atom->f[0] : nullptr,
                                eflag_atom ? eatom : nullptr,
                                has_atoms && vflag_atom ? vatom[0] : nullptr,
                                eflag_global != 0,
                                vflag_global || vflag_fdotr};
  try {
    const auto [van_der_waals, coulomb] =
        fast_sums().add(arrays, [this] { comm->forward_comm(this); });
    if (arrays.total_energy) {
      eng_vdwl += van_der_waals.energy;
      eng_coul += coulomb.energy;
    }
    for (int c = 0; arrays.total_virial && c < 6; ++c)
      virial[c] += van_der_waals.virial[c] + coulomb.virial[c];
  } catch (const se1p::Error &failure) {
    error->one(FLERR, text(subject(), ": ", failure.what()));
  } catch (const std::bad_alloc &) {
    error->one(FLERR, subject() + " ran out of memory: use more nodes or a shorter cutoff");
  }
  vflag_fdotr = 0;
  if (!std::exchange(started, true)) log_sums();
}

// A compute that is not known shows only now that it needs the stock style, so the run is planned
// anew. The neighbor lists are initialized after the computes, so there is still time to ask for
// one.
void PairFast::add_tally_callback(Compute *tally)
{
  PairWrapper::add_tally_callback(tally);
  if (fast) force->init();
}

double PairFast::rounding_error()
{
  double largest = fast_sums().rounding_error();
  MPI_Allreduce(MPI_IN_PLACE, &largest, 1, MPI_DOUBLE, MPI_MAX, world);
  return largest;
}

void PairFast::log_sums()
{
  std::array<int, 2> found{fast_sums().was_single(), fast_sums().has_refused_single()};
  MPI_Allreduce(MPI_IN_PLACE, found.data(), 2, MPI_INT, MPI_MAX, world);
  const auto [mixed, refused] = found;
  const double rounding = rounding_error(), cutoff = fast_sums().summed_cutoff();
  if (comm->me != 0) return;

  const std::string size = precision->has_accuracy
      ? text(std::setprecision(2), "relative rounding error ",
             rounding / force->kspace->two_charge_force)
      : text(std::setprecision(2), "rounding error of the forces ", rounding);
  // With no pairs to sum, nothing has been measured yet.
  const std::string in_use = mixed                         ? "mixed (" + size + ")"
      : refused || precision->precision == Precision::full ? "double"
                                                           : "not measured yet";
  utils::logmesg(lmp,
                 text(subject(), ": instruction set ", se1p::instruction_set(), ", precision ",
                      in_use, cutoff > 0.0 ? text(", Coulomb cutoff ", cutoff) : "", "\n",
                      refused && !mixed ? "  the precision is double because the rounding error of "
                                          "mixed precision is too large for the accuracy\n"
                                        : ""));
  warn_of_rounding(rounding);
}

void PairFast::finish()
{
  if (fast && started) warn_of_rounding(rounding_error());
}

void PairFast::warn_of_rounding(double rounding)
{
  constexpr double notable_share = 0.4;    // which can take the whole error past the accuracy
  if (comm->me != 0 || !precision->has_accuracy ||
      rounding <= notable_share * force->kspace->accuracy || std::exchange(warned, true))
    return;
  error->warning(
      FLERR,
      text(std::setprecision(2), subject(), " has a relative rounding error of ",
           rounding / force->kspace->two_charge_force,
           ", too much for the requested accuracy: use precision auto in place of mixed"));
}

double PairFast::memory_usage()
{
  return PairWrapper::memory_usage() + static_cast<double>(fast_sums().memory_bytes());
}

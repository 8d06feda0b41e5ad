// SPDX-License-Identifier: GPL-2.0-or-later

// The list and the precision of a run: the user's keywords, the choice, and what the log says of
// it.

#include "adapter/pair_simd.h"

#include "core/math/instruction_set.h"
#include "core/math/text.h"
#include "host/inner_pair_styles.h"

#include "comm.h"
#include "error.h"
#include "force.h"
#include "kspace.h"
#include "update.h"

#include <algorithm>
#include <functional>
#include <iomanip>
#include <utility>

using namespace LAMMPS_NS;
using se1p::Precision;
using se1p::text;

namespace {

/// The relative accuracy down to which single precision is usually good enough.
constexpr double usual_mixed_limit = 5.0e-7;
/// A rounding error of this share of the accuracy can take the whole error past it.
constexpr double notable_rounding = 0.4;

}    // namespace

/// Takes the keywords precision and list, and returns the other arguments. A hybrid would take the
/// word list for the name of a pair style, so it has the synonym pairlist.
std::vector<char *> PairSimd::take_keywords(int narg, char **arg)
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
      precision = std::array{Precision::automatic, Precision::mixed,
                             Precision::full}[choice("mixed", "double")];
    else if (keyword == "list" || keyword == "pairlist")
      wanted_list =
          std::array{List::automatic, List::cluster, List::stock}[choice("cluster", "stock")];
    else
      rest.push_back(arg[n]);
  }
  return rest;
}

std::string PairSimd::way_to_set(const char *keyword, const char *value) const
{
  return force->pair == this
      ? text("set pair_modify ", keyword, " to ", value)
      : text("set ", keyword, " to ", value, " among the sub-style's arguments");
}

// A hybrid refuses the pair_modify keywords that it does not know, so this takes ours too.
void PairSimd::settings(int narg, char **arg)
{
  std::vector<char *> rest = take_keywords(narg, arg);
  PairWrapper::settings(static_cast<int>(rest.size()), rest.data());
}

void PairSimd::modify_params(int narg, char **arg)
{
  std::vector<char *> rest = take_keywords(narg, arg);
  if (narg == 0 || !rest.empty())
    PairWrapper::modify_params(static_cast<int>(rest.size()), rest.data());
}

std::string PairSimd::obstacle()
{
  if (wanted_list == List::stock) return "the keyword list";
  // Only the tables of a Coulomb style show whether rRESPA has an inner level.
  if (!has_coulomb() && utils::strmatch(update->integrate_style, "^respa"))
    return "run_style respa";
  if (dispersionflag) return "its long-range dispersion";
  constexpr int coulomb_bit = 1 << 1;    // lj/long/coul/long sets bit n for a long-range 1 / r^n
  int dimension = 0;
  if (const auto *orders = static_cast<int *>(stock->extract("ewald_order", dimension));
      orders && *orders != coulomb_bit)
    return "its flag_coul";
  std::string cause = shortcuts.against_own_list(*this);
  if (cause.empty() && coulomb == StockStyle::Coulomb::thole)
    cause = TholeDamping::obstacle(lmp, *stock);
  if (!cause.empty()) return cause;
  return with_way_to_overrule(shortcuts.doubt_about_own_list(*this));
}

std::string PairSimd::with_way_to_overrule(const std::string &doubt) const
{
  if (doubt.empty() || wanted_list == List::cluster) return "";
  return text(doubt, "; to overrule that, ",
              way_to_set(force->pair == this ? "list" : "pairlist", "cluster"));
}

std::string PairSimd::against_mixed() const
{
  if (precision != Precision::automatic) return "";
  return has_accuracy() ? shortcuts.against_mixed_precision()
                        : "the lack of a simd Coulomb style in mixed precision beside it";
}

std::vector<PairSimd *> PairSimd::coulomb_partners() const
{
  std::vector<PairSimd *> partners;
  for (const SubStyle &style : sub_styles(*force))
    if (auto *other = dynamic_cast<PairSimd *>(style.pair);
        other && other->has_coulomb() && force->kspace && other->obstacle().empty())
      partners.push_back(other);
  return partners;
}

bool PairSimd::has_accuracy() const
{
  if (has_coulomb()) return true;
  const std::vector<PairSimd *> partners = coulomb_partners();
  return std::any_of(partners.begin(), partners.end(), std::mem_fn(&PairSimd::may_be_mixed));
}

bool PairSimd::expects_mixed() const
{
  return may_be_mixed() &&
      (precision == Precision::mixed ||
       force->kspace->accuracy >= usual_mixed_limit * force->kspace->two_charge_force);
}

void PairSimd::log_settings()
{
  int mixed = std::any_of(terms.begin(), terms.end(),
                          [](const Term &term) { return term.sum.was_single(); });
  MPI_Allreduce(MPI_IN_PLACE, &mixed, 1, MPI_INT, MPI_MAX, world);
  const double rounding = rounding_error();
  if (comm->me != 0) return;
  const std::string size = with_accuracy
      ? text(std::setprecision(2), "relative rounding error ",
             rounding / force->kspace->two_charge_force)
      : text(std::setprecision(2), "rounding error of the forces ", rounding);
  utils::logmesg(lmp,
                 text(subject(), ": instruction set ", se1p::instruction_set(), ", precision ",
                      mixed ? "mixed (" + size + ")" : "double",
                      polynomial ? text(", Coulomb cutoff ", polynomial->cutoff) : "", "\n"));
  if (!cause_of_double.empty())
    utils::logmesg(lmp,
                   text("  the precision is double because of ", cause_of_double,
                        "; to overrule that, ", way_to_set("precision", "mixed"), "\n"));
  warn_of_rounding(rounding);
}

void PairSimd::finish()
{
  if (fast && started) warn_of_rounding(rounding_error());
}

void PairSimd::warn_of_rounding(double rounding)
{
  if (comm->me != 0 || !with_accuracy || rounding <= notable_rounding * force->kspace->accuracy ||
      std::exchange(warned, true))
    return;
  error->warning(
      FLERR,
      text(std::setprecision(2), subject(), " has a relative rounding error of ",
           rounding / force->kspace->two_charge_force,
           ", too much for the requested accuracy: use precision auto in place of mixed"));
}

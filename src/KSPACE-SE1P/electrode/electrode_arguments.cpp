// SPDX-License-Identifier: GPL-2.0-or-later

#include "electrode/electrode_arguments.h"

#include "core/math/numerics.h"
#include "core/math/ranmar.h"
#include "core/math/text.h"

#include "atom.h"
#include "comm.h"
#include "error.h"
#include "group.h"

#include <array>

using namespace LAMMPS_NS;
using se1p::text;

ElectrodeArguments::ElectrodeArguments(LAMMPS *lmp, Kind kind, std::vector<std::string> given) :
    Pointers(lmp), kind(kind), words(std::move(given))
{
  if (words.size() < 5)
    refuse(text("needs a ", kind == Kind::conq ? "charge" : "potential",
                " and eta, the inverse width of the electrode's charges, such as 1.805"));
  add_electrode(words[1], words[3]);
  if (utils::strmatch(words[4], "^[a-z]"))
    stock_syntax = "the keyword " + words[4] + " in place of the value of eta";
  else if (words[4] != "NULL")
    eta = utils::numeric(FLERR, words[4], false, lmp);
  for (std::size_t place = 5; place < words.size() && stock_syntax.empty();)
    place += take_keyword(place);
  if (stock_syntax.empty() && finite_field && !symmetric)
    stock_syntax = "the keyword ffield without symm on";
  if (stock_syntax.empty()) check();
}

std::string ElectrodeArguments::stock_style() const
{
  return text("electrode/", kind == Kind::conp ? "conp" : kind == Kind::conq ? "conq" : "thermo");
}

void ElectrodeArguments::refuse(const std::string &complaint) const
{
  error->all(FLERR, subject() + " " + complaint);
}

int ElectrodeArguments::bit(std::size_t electrode) const
{
  return group->bitmask[groups[electrode]];
}

int ElectrodeArguments::all_bits() const
{
  int bits = 0;
  for (std::size_t g = 0; g < groups.size(); ++g) bits |= bit(g);
  return bits;
}

auto ElectrodeArguments::value_of(const std::string &word) const -> Value
{
  if (utils::strmatch(word, "^v_")) return {0.0, word.substr(2)};
  return {utils::numeric(FLERR, word, false, lmp), ""};
}

void ElectrodeArguments::add_electrode(const std::string &name, const std::string &value)
{
  groups.push_back(group->find(name));
  if (groups.back() < 0) refuse("cannot couple the group " + name + ", which does not exist");
  values.push_back(value_of(value));
}

std::size_t ElectrodeArguments::take_keyword(std::size_t place)
{
  const std::string &keyword = words[place];
  std::size_t taken = 1;
  const auto next = [&]() -> const std::string & {
    if (place + taken == words.size()) refuse("lacks a value of the keyword " + keyword);
    return words[place + taken++];
  };
  const auto number = [&] { return utils::numeric(FLERR, next(), false, lmp); };
  const auto flag = [&] { return utils::logical(FLERR, next(), false, lmp) != 0; };

  if (keyword == "couple") {
    const std::string &name = next();
    add_electrode(name, next());
  } else if (keyword == "algo") {
    const std::string &name = next();
    if (name == "cg" || name == "mat_cg")
      threshold = number();
    else if (name != "mat_inv")
      refuse("has no algo " + name + ": use mat_inv, mat_cg or cg, or leave the keyword out");
  } else if (keyword == "temp") {
    if (kind != Kind::thermo) refuse("has no keyword temp, which is for electrode/thermo");
    temperature = number();
    relaxation_time = number();
    seed = utils::inumeric(FLERR, next(), false, lmp);
  } else if (keyword == "qtotal") {
    total_charge = value_of(next());
  } else if (keyword == "eta") {
    const std::string &name = next();
    int is_double = 0, columns = 0, on_ghosts = 0;
    eta_property = name.size() > 2
        ? atom->find_custom_ghost(name.c_str() + 2, is_double, columns, on_ghosts)
        : -1;
    if (eta_property < 0 || !is_double || columns != 0)
      refuse("needs a vector of fix property/atom after the keyword eta, such as d_eta, not " +
             name);
  } else if (keyword == "etypes") {
    flag();    // the lists have only the pairs that are needed in any case
  } else if (utils::strmatch(keyword, "^symm")) {
    symmetric = flag();
  } else if (keyword == "ffield") {
    finite_field = flag();
  } else {
    stock_syntax = "the keyword " + keyword;
  }
  return taken;
}

void ElectrodeArguments::check() const
{
  if (eta_property < 0 && !(eta > 0.0)) refuse("needs a positive eta, or NULL and the keyword eta");
  if (total_charge && (symmetric || kind == Kind::conq))
    refuse("cannot use qtotal, since the total charge is fixed already");
  if (finite_field && groups.size() != 2) refuse("needs two electrodes for the keyword ffield");
  if (kind == Kind::conq && symmetric) {
    if (groups.size() == 1) refuse("needs more than one electrode for symm on");
    if (comm->me == 0)
      error->warning(FLERR,
                     subject() + " ignores the charge of the last electrode, since symm is on");
  }
  if (kind != Kind::thermo) return;
  if (groups.size() != 2) refuse("needs two electrodes: name the second with couple");
  if (temperature < 0.0 || !(relaxation_time > 0.0) || seed < 1 ||
      seed > se1p::Ranmar::largest_seed)
    refuse(text("needs the keyword temp with a temperature, a positive time, and a seed from 1 to ",
                se1p::Ranmar::largest_seed));
}

int ElectrodeArguments::modify(int narg, char **arg)
{
  const std::string keyword = arg[0];
  const int count = keyword == "tf" ? 4 : keyword == "timer" ? 2 : 0;
  if (narg < count) refuse("lacks a value of fix_modify " + keyword);
  if (keyword == "tf") take_thomas_fermi(arg + 1);
  if (keyword == "timer") timed = utils::logical(FLERR, arg[1], false, lmp) != 0;
  return count;
}

void ElectrodeArguments::take_thomas_fermi(char **arg)
{
  const int type = utils::inumeric(FLERR, arg[0], false, lmp);
  const double length = utils::numeric(FLERR, arg[1], false, lmp),
               volume = utils::numeric(FLERR, arg[2], false, lmp);
  if (!(volume > 0.0)) refuse("needs a positive volume in fix_modify tf");
  const int bits = all_bits();
  std::array<int, 2> found{};    // outside the electrodes, and inside
  for (int i = 0; i < atom->nlocal; ++i)
    if (atom->type[i] == type) found[atom->mask[i] & bits ? 1 : 0] = 1;
  MPI_Allreduce(MPI_IN_PLACE, found.data(), 2, MPI_INT, MPI_MAX, world);
  if (!found[1]) refuse(text("has no atom of type ", type, " for fix_modify tf"));
  if (found[0] && comm->me == 0)
    error->warning(FLERR,
                   text("Fix_modify tf does not apply to the atoms of type ", type,
                        " that are outside the electrodes"));
  hardness[type] = 4.0 * se1p::pi * se1p::square(length) / volume;
}

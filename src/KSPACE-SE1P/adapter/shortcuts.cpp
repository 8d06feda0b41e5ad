// SPDX-License-Identifier: GPL-2.0-or-later

#include "adapter/shortcuts.h"
#include "host/inner_pair_styles.h"
#include "host/optional_members.h"

#include "adapter/coulomb_pairs.h"
#include "adapter/known_styles.h"
#include "adapter/pair_simd.h"
#include "core/parallel/communicator.h"
#include "host/compute_terms.h"

#include "atom.h"
#include "comm.h"
#include "compute.h"
#include "fix.h"
#include "force.h"
#include "group.h"
#include "kspace.h"
#include "library.h"
#include "modify.h"
#include "neighbor.h"
#include "update.h"

#include <algorithm>
#include <array>

using namespace LAMMPS_NS;

std::vector<std::string> LAMMPS_NS::registered_styles(LAMMPS *lmp, const char *category)
{
  std::vector<std::string> names;
  std::array<char, 256> name{};
  for (int n = lammps_style_count(lmp, category); n-- > 0;)
    if (lammps_style_name(lmp, category, n, name.data(), name.size() - 1))
      names.emplace_back(name.data());
  return names;
}

std::string Shortcuts::Style::title() const
{
  const std::string kind = category == "integrate" ? "run_style"
      : category == "pair" || category == "bond"   ? category + "_style"
                                                   : category;
  return (seen_by(category, name) ? "" : "the unknown ") + kind + " " + without_accelerator(name);
}

std::vector<Shortcuts::Style> Shortcuts::force_styles(const Pair &pair) const
{
  std::vector<Style> styles{{"integrate", update->integrate_style}};
  if (force->pair != &pair) styles.push_back({"pair", force->pair_style});
  if (!force->bond) return styles;
  styles.push_back({"bond", force->bond_style});
  // A hybrid does not list its sub-styles, but finds them by name.
  if (utils::strmatch(force->bond_style, "^hybrid"))
    for (const std::string &name : registered_styles(lmp, "bond"))
      if (force->bond_match(name)) styles.push_back({"bond", name});
  return styles;
}

std::vector<Shortcuts::Style> Shortcuts::other_styles() const
{
  std::vector<Style> styles;
  // The commands that are built into the input's reader, such as print, have no style.
  const std::optional<const char *> command = current_command(*input);
  if (!command)
    styles.push_back({"command", "of this LAMMPS"});
  else if (*command && (seen_by("command", *command) || lammps_has_style(lmp, "command", *command)))
    styles.push_back({"command", *command});
  for (const Fix *fix : modify->get_fix_list()) styles.push_back({"fix", fix->style});
  for (const Compute *compute : modify->get_compute_list())
    styles.push_back({"compute", compute->style, compute});
  return styles;
}

std::string Shortcuts::first_to_see(unsigned shortcut, const std::vector<Style> &styles) const
{
  for (const Style &style : styles) {
    const bool only_looks = style.category == "compute" || style.category == "command";
    if (shortcut == upsets_total && only_looks) continue;
    const unsigned sees = seen_by(style.category, style.name).value_or(shortcut);
    if (sees & shortcut) return style.title();
    if (shortcut == sees_cutoff && (sees & sees_cutoff_by_keywords) &&
        !has_both_shares_or_neither(*modify, *style.compute))
      return "the keywords of compute " + std::string(style.compute->id);
  }
  return "";
}

std::string Shortcuts::against_own_list(PairWrapper &style) const
{
  if (atom->molecular == Atom::TEMPLATE) return "atom_style template";
  if (comm->mode != Comm::SINGLE) return "comm_modify mode multi";
  // Whether two atoms are bonded matters to a list only through these factors.
  const auto is_plain = [](const double *f) { return f[1] == 1.0 && f[2] == 1.0 && f[3] == 1.0; };
  const bool bonds_matter = !is_plain(force->special_lj) || !is_plain(force->special_coul);
  for (const std::vector<Style> &styles : {force_styles(style), other_styles()})
    for (const Style &other : styles)
      if ((seen_by(other.category, other.name).value_or(sees_nothing) & sees_list) &&
          (bonds_matter || other.category != "bond"))
        return other.title();
  if (style.is_tallied()) return "a compute that tallies each pair";
  return has_inner_level(*style.stock, *update, *neighbor) ? "the inner level of rRESPA" : "";
}

std::string Shortcuts::doubt_about_own_list(const PairWrapper &style) const
{
  for (const Style &other : force_styles(style))
    if (!seen_by(other.category, other.name)) return other.title();
  return "";
}

// A cluster list has one cutoff for all types, and takes in a layer of atoms beyond that.
std::string Shortcuts::doubt_about_gain(Pair &stock) const
{
  std::vector<double> counts(atom->ntypes + 1);
  for (int i = 0; i < atom->nlocal; ++i) ++counts[atom->type[i]];
  MPI_Allreduce(MPI_IN_PLACE, counts.data(), atom->ntypes + 1, MPI_DOUBLE, MPI_SUM, world);

  int dimension = 0;
  const auto *sigma = static_cast<double **>(stock.extract("sigma", dimension));
  const auto *epsilon = static_cast<double **>(stock.extract("epsilon", dimension));
  double pairs = 0.0, volumes = 0.0, largest_volume = 0.0, most_sigmas = 0.0;
  for (int i = 1; stock.allocated && sigma && epsilon && i <= atom->ntypes; ++i)
    for (int j = i; j <= atom->ntypes; ++j) {
      if (!stock.setflag[i][j] || epsilon[i][j] == 0.0 || sigma[i][j] == 0.0) continue;
      const double cutoff = stock.init_one(i, j), volume = cutoff * cutoff * cutoff;
      const double count = counts[i] * counts[j] * (i == j ? 1.0 : 2.0);
      pairs += count;
      volumes += count * volume;
      largest_volume = std::max(largest_volume, volume);
      most_sigmas = std::max(most_sigmas, cutoff / sigma[i][j]);
    }
  if (pairs > 0.0 && most_sigmas < 2.0) return "its cutoffs, which are below 2 sigma";
  return volumes < 0.5 * pairs * largest_volume ? "its cutoffs, which differ widely" : "";
}

std::string Shortcuts::against_many_body_lists(const PairWrapper &style) const
{
  for (const Style &other : other_styles())
    if (!seen_by(other.category, other.name)) return other.title();
  return doubt_about_own_list(style);
}

std::string Shortcuts::against_mixed_precision() const
{
  std::string style = first_to_see(sees_rounding, other_styles());
  if (!style.empty()) return style;
  if (update->whichflag == 2) return "the minimization";
  return is_single_point() ? "the run of no steps" : "";
}

bool Shortcuts::is_single_point() const
{
  return update->whichflag != 2 && (update->nsteps == 0 || is_running(*input, "rerun"));
}

bool Shortcuts::only_writes_file() const
{
  return is_running(*input, "write_restart") || is_running(*input, "write_data");
}

std::string Shortcuts::exclusion_of_charges() const
{
  const bool has_exclusion = neighbor->nex_type + neighbor->nex_group + neighbor->nex_mol > 0;
  if (!has_exclusion && neighbor->includegroup == 0) return "";

  // The groups that have a charge of each type; then those that have any, and those that lack one.
  std::vector<int> groups(atom->ntypes + 2);
  int &having = groups.front(), &lacking = groups.back();
  for (int i = 0; i < atom->nlocal; ++i) {
    if (atom->q[i] == 0.0) continue;
    groups[atom->type[i]] |= atom->mask[i];
    having |= atom->mask[i];
    lacking |= ~atom->mask[i];
  }
  // The stub of MPI in a serial LAMMPS has no bitwise reduction.
  const std::vector<int> of_ranks = se1p::Communicator(world).gather_all(groups);
  for (std::size_t n = 0; n < of_ranks.size(); ++n) groups[n % groups.size()] |= of_ranks[n];

  if (lacking & group->bitmask[neighbor->includegroup]) return "neigh_modify include";
  const auto has_charge = [&](int index) { return (having & group->bitmask[index]) != 0; };
  bool left_out = false;
  for (int n = 0; n < neighbor->nex_type; ++n) {
    const auto [low, high] = std::minmax(neighbor->ex1_type[n], neighbor->ex2_type[n]);
    left_out |= low < 1 || high > atom->ntypes || (groups[low] && groups[high]);
  }
  for (int n = 0; n < neighbor->nex_group; ++n)
    left_out |= has_charge(neighbor->ex1_group[n]) && has_charge(neighbor->ex2_group[n]);
  for (int n = 0; n < neighbor->nex_mol; ++n) left_out |= has_charge(neighbor->ex_mol_group[n]);
  if (left_out) return "neigh_modify exclude";
  const std::string fix = changer_of_charges();
  return fix.empty()
      ? ""
      : (has_exclusion ? "neigh_modify exclude with " : "neigh_modify include with ") + fix;
}

std::string Shortcuts::changer_of_charges() const
{
  for (const Fix *fix : modify->get_fix_list())
    if (changes_charges(fix->style))
      return fix->style == std::string("GROUP") ? "a dynamic group"
                                                : Style{"fix", fix->style}.title();
  return "";
}

// The split is of no account only if every pair of charges gets both shares of the sum, in full.
std::string Shortcuts::upsetter_of_total() const
{
  if (utils::strmatch(force->pair_style, "^hybrid/scaled")) return "pair_style hybrid/scaled";
  if (!force->kspace->compute_flag) return "kspace_modify compute no";
  for (const auto &[stock, name, simd] : CoulombPairs(lmp).styles()) {
    if (!force->pair->compute_flag || !(simd ? simd : stock)->compute_flag)
      return "pair_modify compute no";
    if (!has_plain_coulomb_term(name)) return "pair_style " + name;
    for (int i = 1; simd && simd->allocated && i <= atom->ntypes; ++i)
      for (int j = i; j <= atom->ntypes; ++j)
        if (simd->setflag[i][j] && simd->coulomb_scale(i, j) != 1.0)
          return "a scale factor of the pair style";
  }
  const std::string found = exclusion_of_charges();
  return found.empty() ? first_to_see_split(upsets_total) : found;
}

std::string Shortcuts::viewer_of_shares() const { return first_to_see_split(sees_cutoff); }

std::string Shortcuts::first_to_see_split(unsigned how) const
{
  const std::vector<SubStyle> coulomb = coulomb_sub_styles(*force);
  const std::string found =
      first_to_see(how, force_styles(coulomb.empty() ? *force->pair : *coulomb.front().pair));
  return found.empty() ? first_to_see(how, other_styles()) : found;
}

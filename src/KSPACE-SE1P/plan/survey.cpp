// SPDX-License-Identifier: GPL-2.0-or-later

#include "plan/survey.h"

#include "core/control/accuracy_control.h"
#include "host/compute_terms.h"
#include "host/hybrid_map.h"
#include "host/optional_members.h"
#include "plan/known_styles.h"
#include "plan/requirements.h"
#include "sites/charge_sites.h"

#include "atom.h"
#include "comm.h"
#include "compute.h"
#include "domain.h"
#include "fix.h"
#include "force.h"
#include "group.h"
#include "kspace.h"
#include "library.h"
#include "modify.h"
#include "neighbor.h"
#include "pair.h"
#include "update.h"

#include <algorithm>
#include <cstring>

namespace LAMMPS_NS {
namespace {

using se1p::Facts;
using se1p::NamedStyle;

class Survey : protected Pointers {
 public:
  explicit Survey(LAMMPS *lmp) : Pointers(lmp) {}

  Facts take(const std::vector<PairEntry> &pairs) const;

 private:
  std::vector<NamedStyle> bond_styles() const;
  std::vector<NamedStyle> other_styles(bool with_keywords) const;
  se1p::PairFacts pair_facts(const PairEntry &entry, const std::vector<double> &atoms) const;
  /// The numbers by type of all atoms, and of those that are or may become charges of the solver.
  std::array<std::vector<double>, 2> count_atoms() const;
  bool have_charges(const std::array<int, 2> &group_bits) const;
  bool charges_are_sparse() const;
  std::optional<se1p::Exclusion> exclusion() const;
  /// Monte Carlo fixes exclude a group of their own, for atoms whose charge they have taken away.
  bool is_trial_group(int index) const;
};

se1p::MSiteFacts m_site_of(Pair &pair)
{
  if (!pair.tip4pflag) return {};
  int dimension = 0;
  const auto *oxygen = static_cast<int *>(pair.extract("typeO", dimension));
  const auto *distance = static_cast<double *>(pair.extract("qdist", dimension));
  return oxygen && distance ? se1p::MSiteFacts{*oxygen, *distance} : se1p::MSiteFacts{};
}

Facts Survey::take(const std::vector<PairEntry> &pairs) const
{
  Facts facts;
  facts.kind = run_kind(*lmp);
  facts.is_run = update->whichflag != 0;
  facts.writes_file = is_running(*input, "write_restart") || is_running(*input, "write_data");
  facts.has_suffix = suffix_is_simd(*lmp);

  auto *kspace = dynamic_cast<PlannedKSpace *>(force->kspace);
  facts.integrator.name = update->integrate_style;
  facts.bonds = bond_styles();
  facts.others = other_styles(kspace != nullptr);
  const auto is_plain = [](const double *f) { return f[1] == 1.0 && f[2] == 1.0 && f[3] == 1.0; };
  facts.scales_bonded_pairs = !is_plain(force->special_lj) || !is_plain(force->special_coul);
  facts.has_molecule_template = atom->molecular == Atom::TEMPLATE;
  facts.has_multi_mode = comm->mode != Comm::SINGLE;
  facts.is_tiled = comm->style == Comm::TILED;
  for (const Fix *fix : modify->get_fix_list())
    if (fix->box_change & (Fix::BOX_CHANGE_SIZE | Fix::BOX_CHANGE_SHAPE)) facts.box_changes = true;

  const auto [atoms, charged] = count_atoms();
  for (const PairEntry &entry : pairs) {
    if (entry.shown != force->pair) facts.hybrid = {"pair", force->pair_style};
    facts.pairs.push_back(pair_facts(entry, atoms));
  }
  if (force->kspace && !kspace) facts.other_solver = force->kspace_style;
  if (!kspace) return facts;

  const se1p::SolverFacts &solver = facts.solver.emplace(kspace->facts());
  if (solver.stand_in && !solver.stand_in->refusal.empty()) return facts;
  facts.m_site = m_site_of(*force->pair);
  facts.exclusion = exclusion();
  facts.charges.by_type = charged;
  const double count = facts.charges.count();
  facts.charges.are_few = count == 0.0 || se1p::are_few(count, SolverAxes(*domain).cell(*domain));
  facts.charges.are_sparse = solver.stand_in && charges_are_sparse();
  return facts;
}

std::vector<NamedStyle> Survey::bond_styles() const
{
  if (!force->bond) return {};
  std::vector<NamedStyle> styles{{"bond", force->bond_style}};
  // A hybrid does not list its sub-styles, but finds them by name.
  if (utils::strmatch(force->bond_style, "^hybrid"))
    for (const std::string &name : registered_styles(lmp, "bond"))
      if (force->bond_match(name)) styles.push_back({"bond", name});
  return styles;
}

std::vector<NamedStyle> Survey::other_styles(bool with_keywords) const
{
  std::vector<NamedStyle> styles;
  // The commands that are built into the input's reader, such as print, have no style.
  const std::optional<const char *> command = current_command(*input);
  if (!command)
    styles.push_back({"command", "of this LAMMPS"});
  else if (*command &&
           (se1p::seen_by("command", *command) || lammps_has_style(lmp, "command", *command)))
    styles.push_back({"command", *command});
  for (const Fix *fix : modify->get_fix_list()) styles.push_back({"fix", fix->style});
  // This is a copy, since reading the keywords adds computes for a moment.
  const std::vector<Compute *> computes = modify->get_compute_list();
  for (const Compute *compute : computes) {
    const unsigned sees = se1p::seen_by("compute", compute->style).value_or(se1p::sees_nothing);
    const bool has_one_share = with_keywords && (sees & se1p::sees_cutoff_by_keywords) &&
        !has_both_shares_or_neither(*modify, *compute);
    styles.push_back({"compute", compute->style, has_one_share ? compute->id : ""});
    if (const auto *of_groups = dynamic_cast<const GroupsCompute *>(compute);
        of_groups && with_keywords)
      styles.back().lacks_charges = !have_charges(of_groups->group_bits());
  }
  return styles;
}

se1p::PairFacts Survey::pair_facts(const PairEntry &entry, const std::vector<double> &atoms) const
{
  const auto &[stock, name] = entry.stock;
  se1p::PairFacts pair{name};
  if (entry.simd) pair.simd = entry.simd->facts(atoms);
  pair.is_coulomb = entry.is_coulomb();
  pair.is_for_msm = entry.shown->msmflag != 0;
  pair.computes = force->pair->compute_flag && entry.shown->compute_flag;
  pair.has_simd_form =
      lammps_has_style(lmp, "pair", (se1p::without_accelerator(name) + "/simd").c_str()) != 0;
  pair.table_bits = stock->ncoultablebits;
  pair.table_start = table_start(*stock);
  pair.lists_ghosts = stock->ghostneigh != 0 && !entry.simd;
  pair.has_accelerated_lists = has_accelerated_lists(*stock);
  // Without its three-body term, sw is no many-body style, and asks for a half list.
  pair.is_many_body = se1p::needs_one_full_list(name) && stock->manybody_flag && stock->allocated &&
      !pair.has_accelerated_lists;
  pair.types = types_in_hybrid(*force, *entry.shown, atom->ntypes);
  pair.m_site = m_site_of(*stock);
  return pair;
}

std::array<std::vector<double>, 2> Survey::count_atoms() const
{
  const Fix *electrodes = electrode_fix(*modify);
  const int electrode_bits = electrodes ? electrodes->groupbit : 0, size = atom->ntypes + 1;
  std::vector<double> counts(std::size_t{2} * size);
  for (int i = 0; i < atom->nlocal; ++i) {
    ++counts[atom->type[i]];
    if (atom->q_flag && (atom->q[i] != 0.0 || (atom->mask[i] & electrode_bits)))
      ++counts[size + atom->type[i]];
  }
  MPI_Allreduce(MPI_IN_PLACE, counts.data(), 2 * size, MPI_DOUBLE, MPI_SUM, world);
  return {{{counts.begin(), counts.begin() + size}, {counts.begin() + size, counts.end()}}};
}

bool Survey::have_charges(const std::array<int, 2> &group_bits) const
{
  const Fix *electrodes = electrode_fix(*modify);
  int groups = 0;
  for (int i = 0; atom->q_flag && i < atom->nlocal; ++i)
    if (atom->q[i] != 0.0 || (electrodes && (atom->mask[i] & electrodes->groupbit)))
      groups |= atom->mask[i];
  std::array<int, 2> found{(groups & group_bits[0]) != 0, (groups & group_bits[1]) != 0};
  MPI_Allreduce(MPI_IN_PLACE, found.data(), 2, MPI_INT, MPI_MAX, world);
  return found[0] && found[1];
}

// pppm bounds the error for the mean density. se also bounds it for two charges that meet, and so
// has some 7 grid points in a cutoff however far apart they are.
bool Survey::charges_are_sparse() const
{
  constexpr double points_a_cutoff = 7.0, small_grid = 2.0e6, most_points_a_charge = 300.0;
  const SolverAxes axes(*domain);
  // A tube has a grid for each of its parts, and needs none for the space between them.
  if (axes.periods() < 2) return false;
  const ErrorGuard guard(lmp);
  ChargeSites charged(lmp);
  charged.collect(axes);
  const se1p::GlobalTotals totals = guard.run([&] {
    return se1p::global_totals(se1p::Communicator(world), charged.charges(), axes.cell(*domain), 1);
  });
  const double spacing = coulomb_cutoff(*force, guard) / points_a_cutoff;
  return se1p::volume_around(totals.cell, totals.bounds, spacing) / std::pow(spacing, 3) >
      std::max(small_grid, most_points_a_charge * totals.count);
}

bool Survey::is_trial_group(int index) const
{
  return !group->names[index] || utils::strmatch(group->names[index], "^Fix.*exclusion_group:");
}

std::optional<se1p::Exclusion> Survey::exclusion() const
{
  const bool excludes = neighbor->nex_type + neighbor->nex_mol > 0 ||
      !std::all_of(neighbor->ex1_group, neighbor->ex1_group + neighbor->nex_group,
                   [this](int index) { return is_trial_group(index); });
  if (!excludes && neighbor->includegroup == 0) return {};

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

  if (lacking & group->bitmask[neighbor->includegroup]) return {{true, true}};
  const auto has_charge = [&](int index) { return (having & group->bitmask[index]) != 0; };
  bool left_out = false;
  for (int n = 0; n < neighbor->nex_type; ++n) {
    const auto [low, high] = std::minmax(neighbor->ex1_type[n], neighbor->ex2_type[n]);
    left_out |= low < 1 || high > atom->ntypes || (groups[low] && groups[high]);
  }
  for (int n = 0; n < neighbor->nex_group; ++n)
    left_out |= has_charge(neighbor->ex1_group[n]) && has_charge(neighbor->ex2_group[n]);
  for (int n = 0; n < neighbor->nex_mol; ++n) left_out |= has_charge(neighbor->ex_mol_group[n]);
  return {{!excludes, left_out}};
}

}    // namespace

se1p::Facts survey(LAMMPS *lmp, const std::vector<PairEntry> &pairs)
{
  return Survey(lmp).take(pairs);
}

se1p::RunKind run_kind(const LAMMPS &lammps)
{
  using se1p::RunKind;
  if (lammps.update->whichflag == 2) return RunKind::minimization;
  if (is_running(*lammps.input, "rerun")) return RunKind::rerun;
  return lammps.update->nsteps == 0 ? RunKind::no_steps : RunKind::dynamics;
}

bool suffix_is_simd(const LAMMPS &lammps)
{
  const auto is_simd = [](const char *suffix) { return suffix && strcmp(suffix, "simd") == 0; };
  return lammps.suffix_enable && (is_simd(lammps.suffix) || is_simd(lammps.suffix2));
}

std::vector<std::string> registered_styles(LAMMPS *lmp, const char *category)
{
  std::vector<std::string> names;
  std::array<char, 256> name{};
  for (int n = lammps_style_count(lmp, category); n-- > 0;)
    if (lammps_style_name(lmp, category, n, name.data(), name.size() - 1))
      names.emplace_back(name.data());
  return names;
}

}    // namespace LAMMPS_NS

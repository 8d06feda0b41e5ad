// SPDX-License-Identifier: GPL-2.0-or-later

#include "fix_electrode_simd.h"

#include "core/math/text.h"
#include "host/arguments.h"
#include "host/stock_creators.h"

#include "atom.h"
#include "comm.h"
#include "error.h"
#include "force.h"
#include "group.h"
#include "kspace.h"
#include "modify.h"
#include "update.h"

#include <algorithm>

using namespace LAMMPS_NS;
using se1p::text;

FixElectrodeSimd::FixElectrodeSimd(LAMMPS *lmp, ElectrodeArguments::Kind kind, int narg,
                                   char **arg) :
    Fix(lmp, narg, arg),
    arguments(lmp, kind, {arg, arg + narg}), levels(lmp)
{
  scalar_flag = vector_flag = array_flag = extscalar = 1;
  extvector = extarray = 0;
  virial_global_flag = virial_peratom_flag = thermo_virial = 1;
  comm_forward = 1;
  comm_reverse = 6;

  if (arguments.stock_syntax.empty()) {
    if (!atom->tag_enable) arguments.refuse("requires atom IDs");
    own = std::make_unique<ConstantPotential>(lmp, arguments);
    // Scripts know this group from the stock fix.
    std::string command = "conp_group union";
    for (const int index : arguments.groups) command += text(' ', group->names[index]);
    group->assign(command);
    igroup = group->find("conp_group");
    groupbit = arguments.all_bits();
    size_vector = static_cast<int>(arguments.groups.size());
  } else {
    make_stock();
    runs_stock = true;
    igroup = stock->igroup;
    groupbit = stock->groupbit;
    size_vector = stock->size_vector;
    array_flag = stock->array_flag;
  }
  size_array_rows = size_vector;
  size_array_cols = 2 + 2 * size_vector;
}

template <class Simd> static Fix *create_for_kspace_style(LAMMPS *lmp, int narg, char **arg)
{
  const KSpace *kspace = lmp->force->kspace;
  if (!kspace || dynamic_cast<const ElectrodeMesh *>(kspace)) return new Simd(lmp, narg, arg);
  return new_stock_fix(lmp, nullptr, arg[2], {arg, arg + narg}).release();
}

void FixElectrodeSimd::take_stock_commands(LAMMPS &lammps)
{
  redirect_fix(lammps, "electrode/conp", &create_for_kspace_style<FixElectrodeConpSimd>);
  redirect_fix(lammps, "electrode/conq", &create_for_kspace_style<FixElectrodeConqSimd>);
  redirect_fix(lammps, "electrode/thermo", &create_for_kspace_style<FixElectrodeThermoSimd>);
}

int FixElectrodeSimd::setmask()
{
  using namespace FixConst;
  return PRE_EXCHANGE | POST_NEIGHBOR | PRE_FORCE | PRE_REVERSE | PRE_FORCE_RESPA | MIN_PRE_FORCE |
      MIN_PRE_REVERSE;
}

void FixElectrodeSimd::post_constructor()
{
  if (runs_stock) return stock->post_constructor();
  if (own->field) own->field->define_fix();
}

int FixElectrodeSimd::modify_param(int narg, char **arg)
{
  if (!own) return stock->modify_param(narg, arg);
  const int taken = arguments.modify(narg, arg);
  if (taken == 0) return 0;
  modifications.emplace_back(arg, arg + taken);
  if (stock) stock->modify_param(narg, arg);
  return taken;
}

bool FixElectrodeSimd::is_grounded() const
{
  return arguments.kind == ElectrodeArguments::Kind::conp && !arguments.symmetric &&
      !arguments.total_charge;
}

std::string FixElectrodeSimd::obstacle() const
{
  if (!own) return arguments.stock_syntax;
  const auto *mesh = dynamic_cast<const ElectrodeMesh *>(force->kspace);
  if (mesh && mesh->has_mesh()) return "";
  if (!force->kspace) arguments.refuse("needs a kspace style, such as se/electrode");
  return mesh ? "the stock kspace style" : text("kspace_style ", force->kspace_style);
}

void FixElectrodeSimd::make_stock()
{
  stock = new_stock_fix(lmp, this, arguments.stock_style(), arguments.words);
  for (std::vector<std::string> &words : modifications)
    stock->modify_param(static_cast<int>(words.size()), arguments_of(words).data());
}

void FixElectrodeSimd::init()
{
  if (modify->get_fix_by_style("^electrode/").size() > 1)
    arguments.refuse("must be the only electrode fix: name further electrodes with couple");
  const std::string cause = obstacle();
  const bool ran_stock = std::exchange(runs_stock, !cause.empty());
  if (runs_stock) {
    if (comm->me == 0 && update->whichflag != 0)
      utils::logmesg(lmp,
                     text(arguments.subject(), " runs as ", arguments.stock_style(),
                          ", because of ", cause, "\n"));
    if (!stock) make_stock();
    if (!ran_stock && own->field && own->field->is_on()) stock->post_constructor();
    stock->init();
  } else {
    if (ran_stock && own->field && own->field->is_on()) own->field->define_fix();
    own->init(dynamic_cast<ElectrodeMesh &>(*force->kspace));
  }
  // At fixed potentials, the work of the battery is part of what is to be minimized.
  energy_global_flag = thermo_energy =
      !runs_stock && update->whichflag == 2 && arguments.kind != ElectrodeArguments::Kind::conq;
}

void FixElectrodeSimd::post_run()
{
  if (own) own->log_run();
}

void FixElectrodeSimd::setup_pre_exchange()
{
  if (runs_stock) stock->setup_pre_exchange();
}

void FixElectrodeSimd::setup_post_neighbor()
{
  if (runs_stock) stock->setup_post_neighbor();
}

void FixElectrodeSimd::set_charges(bool is_set_up)
{
  own->set_charges(is_set_up, [this] { comm->forward_comm(this); });
}

void FixElectrodeSimd::setup_pre_force(int /*vflag*/)
{
  if (!runs_stock) set_charges(true);
}

void FixElectrodeSimd::setup_pre_force_respa(int /*vflag*/, int level)
{
  if (runs_stock) return;
  if (level == 0) {
    levels.restart();
    set_charges(true);
  }
  levels.begin(level);
}

void FixElectrodeSimd::pre_force(int vflag)
{
  if (runs_stock) return stock->pre_force(vflag);
  set_charges(false);
}

void FixElectrodeSimd::pre_force_respa(int /*vflag*/, int level, int /*loop*/)
{
  if (runs_stock) return;
  levels.begin(level);
  if (levels.needs_charges()) set_charges(false);
}

void FixElectrodeSimd::min_pre_force(int /*vflag*/)
{
  if (!runs_stock) set_charges(false);
}

void FixElectrodeSimd::run_stock(void (Fix::*stage)(int, int), int eflag, int vflag)
{
  stock->thermo_virial = thermo_virial;
  (*stock.*stage)(eflag, vflag);
  v_init(vflag);
  if (vflag_global) std::copy_n(stock->virial, 6, virial);
}

void FixElectrodeSimd::setup_pre_reverse(int eflag, int vflag)
{
  if (!runs_stock) return add_forces(vflag);
  if (update->whichflag != 2) run_stock(&Fix::setup_pre_reverse, eflag, vflag);
}

void FixElectrodeSimd::pre_reverse(int eflag, int vflag)
{
  if (runs_stock) return run_stock(&Fix::pre_reverse, eflag, vflag);
  add_forces(vflag);
}

void FixElectrodeSimd::min_pre_reverse(int /*eflag*/, int vflag)
{
  if (!runs_stock) add_forces(vflag);
}

// As in the stock fix, the energy counts as the pair style's, and the virial as this fix's.
void FixElectrodeSimd::add_forces(int vflag)
{
  Pair &pair = *force->pair;
  const auto [has_new_tallies, needs_forces] = levels.end();
  if (!has_new_tallies || !(needs_forces || pair.eflag_either)) return;
  const std::size_t count = atom->nlocal + atom->nghost;
  if (needs_forces)
    v_init(vflag);
  else
    unused_forces.assign(3 * count, 0.0);
  const bool with_atom_virials = needs_forces && vflag_atom;
  if (with_atom_virials && count > 0) std::fill_n(vatom[0], 6 * count, 0.0);

  if (atom->nlocal > 0) {
    const se1p::PairArrays arrays{atom->x[0],
                                  atom->q,
                                  atom->type,
                                  needs_forces ? atom->f[0] : unused_forces.data(),
                                  pair.eflag_atom ? pair.eatom : nullptr,
                                  with_atom_virials ? vatom[0] : nullptr,
                                  pair.eflag_global != 0,
                                  needs_forces && vflag_global};
    const se1p::PairTotals totals = own->sums.add_forces(arrays);
    if (arrays.total_energy) pair.eng_coul += totals.energy;
    if (arrays.total_virial) std::copy_n(totals.virial.begin(), 6, virial);
    if (needs_forces) own->add_field_forces();
  }
  if (with_atom_virials) comm->reverse_comm(this);
}

int FixElectrodeSimd::pack_forward_comm(int count, int *list, double *buffer, int pbc_flag,
                                        int *pbc)
{
  return own->sums.picker.pack(count, list, buffer, pbc_flag, pbc);
}

void FixElectrodeSimd::unpack_forward_comm(int count, int first, double *buffer)
{
  own->sums.picker.unpack(count, first, buffer);
}

int FixElectrodeSimd::pack_reverse_comm(int count, int first, double *buffer)
{
  for (int n = 0; n < count; ++n) buffer = std::copy_n(vatom[first + n], 6, buffer);
  return 6 * count;
}

void FixElectrodeSimd::unpack_reverse_comm(int count, int *list, double *buffer)
{
  for (int n = 0; n < count; ++n)
    for (int c = 0; c < 6; ++c) vatom[list[n]][c] += *buffer++;
}

double FixElectrodeSimd::compute_scalar()
{
  return runs_stock ? stock->compute_scalar() : own->energy();
}

double FixElectrodeSimd::compute_vector(int electrode)
{
  return runs_stock ? stock->compute_vector(electrode) : own->potentiostat.potential(electrode);
}

double FixElectrodeSimd::compute_array(int electrode, int column)
{
  if (!runs_stock) return own->potentiostat.table(electrode, column);
  if (!stock->array_flag)
    error->all(FLERR, "The stock electrode fix has an array only with algo mat_inv");
  return stock->compute_array(electrode, column);
}

double FixElectrodeSimd::memory_usage()
{
  return (stock ? stock->memory_usage() : 0.0) +
      static_cast<double>(se1p::bytes_of(own, unused_forces) + 6 * sizeof(double) * maxvatom);
}

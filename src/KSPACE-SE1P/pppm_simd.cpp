// SPDX-License-Identifier: GPL-2.0-or-later

#include "pppm_simd.h"

#include "core/math/text.h"
#include "host/arguments.h"
#include "host/optional_members.h"
#include "host/override.h"
#include "plan/requirements.h"
#include "se_electrode.h"

#include "atom.h"
#include "comm.h"
#include "domain.h"
#include "error.h"
#include "exceptions.h"
#include "force.h"
#include "update.h"

#include <algorithm>
#include <cmath>
#include <cstring>
#include <iomanip>

using namespace LAMMPS_NS;
using se1p::text;

template <class Style>
InPlaceOfPPPM<Style>::InPlaceOfPPPM(LAMMPS *lmp, std::string stock_name) :
    Style(lmp), stock_name(std::move(stock_name))
{
  this->pppmflag = 1;
}

template <class Style> std::unique_ptr<KSpace> InPlaceOfPPPM<Style>::new_stock()
{
  int suffix = 0;
  std::unique_ptr<KSpace> style(this->force->new_kspace(stock_name, 0, suffix));
  std::vector<char *> words = arguments_of(arguments);
  style->settings(static_cast<int>(words.size()), words.data());
  return style;
}

template <class Style> void InPlaceOfPPPM<Style>::settings(int narg, char **arg)
{
  arguments.assign(arg, arg + narg);
  const std::unique_ptr<KSpace> style = new_stock();
  this->accuracy_relative = style->accuracy_relative;
  this->order = style->order;
}

template <class Style> int InPlaceOfPPPM<Style>::modify_param(int narg, char **arg)
{
  if (strcmp(arg[0], "solver") != 0) return Style::modify_param(narg, arg);
  const std::string value = narg > 1 ? arg[1] : "";
  if (value != "se" && value != "stock")
    this->error->all(FLERR, "Kspace_modify solver must be followed by se or stock");
  wants_stock = value == "stock";
  return 2;
}

template <class Style> se1p::SolverFacts InPlaceOfPPPM<Style>::facts()
{
  using Vacuum = se1p::StandInFacts::Vacuum;
  se1p::SolverFacts all = Style::facts();
  se1p::StandInFacts &found = all.stand_in.emplace(se1p::StandInFacts{stock_name});
  found.vacuum = this->slabflag > 0
      ? std::array{Vacuum::slab, Vacuum::slab_nozforce, Vacuum::slab_ew2d}.at(this->slabflag - 1)
      : std::array{Vacuum::none, Vacuum::wire, Vacuum::wire_noxyforce}.at(this->wireflag);
  found.wants_stock = wants_stock;
  found.fixes_mesh = this->gridflag != 0;
  found.times_ffts = this->fftbench != 0;
  found.boundaries_suit = this->axes.periodic_names() ==
      (this->slabflag       ? "x y"
           : this->wireflag ? "z"
                            : "x y z");
  for (const auto &complaint :
       {complaint_about_box(*this->domain, false), complaint_about_simulation(*this->lmp),
        complaint_about_pair_style(*this->force, this->tip4pflag, "se")})
    if (complaint && found.refusal.empty()) found.refusal = complaint->reason;

  this->two_charge();
  const double relative = this->accuracy_absolute >= 0.0
      ? this->accuracy_absolute / this->two_charge_force
      : this->accuracy_relative;
  found.has_valid_accuracy =
      relative > 0.0 && relative < 0.99 && !(this->gewaldflag && this->g_ewald < 0.0);
  note_electrodes(found);
  return all;
}

template <class Style> void InPlaceOfPPPM<Style>::init_stock(KSpace &style)
{
  for (int KSpace::*setting :
       {&KSpace::order, &KSpace::slabflag, &KSpace::wireflag, &KSpace::differentiation_flag,
        &KSpace::collective_flag, &KSpace::fftbench})
    style.*setting = this->*setting;
  style.accuracy_absolute = this->accuracy_absolute;
  style.conp_one_step = this->conp_one_step;
  copy_later_settings(*this, style);
  // The stock style reads this factor from itself, and its helpers read it from this one.
  style.slab_volfactor = this->slab_volfactor = slab_factor;
  style.wire_volfactor = this->wire_volfactor;
  if (this->wireflag) style.warn_nonneutral = 0;

  // The rest are protected, but have keywords.
  const auto yes_or_no = [](int flag) { return flag ? "yes" : "no"; };
  const auto points = [this](int fixed) { return this->gridflag ? fixed : 0; };
  std::vector<std::string> keywords = utils::split_words(text(
      std::setprecision(17), "minorder ", this->minorder, " overlap ",
      yes_or_no(this->overlap_allowed), " gewald ", this->gewaldflag ? this->g_ewald : 0.0,
      " mesh ", points(this->nx_pppm), ' ', points(this->ny_pppm), ' ', points(this->nz_pppm)));
  std::vector<char *> words = arguments_of(keywords);
  style.modify_params(static_cast<int>(words.size()), words.data());
  style.init();
  this->slab_volfactor = style.slab_volfactor;    // it may have chosen one
}

template <class Style> double InPlaceOfPPPM<Style>::stock_g_ewald()
{
  if (this->wireflag && stock_name != "pppm/electrode") return 0.0;
  const std::unique_ptr<KSpace> style = new_stock();
  const Override<double> factor(this->slab_volfactor, slab_factor);
  const Override<int> kind_of_run(this->update->whichflag,
                                  this->update->whichflag);    // an error clears it
  try {
    const Override<FILE *> screen(this->lmp->screen, nullptr), logfile(this->lmp->logfile, nullptr);
    init_stock(*style);
  } catch (const LAMMPSException &failure) {
    if (!utils::strmatch(failure.what(), "^ERROR on proc")) return 0.0;    // all ranks refuse
    this->error->one(FLERR, text(stock_name, " failed to give its G vector: ", failure.what()));
  }
  return style->g_ewald;
}

template <class Style> void InPlaceOfPPPM<Style>::init()
{
  if (std::isfinite(this->slab_volfactor)) slab_factor = this->slab_volfactor;
  this->warn_nonneutral = 2;    // kspace_modify wire makes a net charge an error
  this->read_setting();
  Planner::join(this->lmp, *this);
  if (!this->planner->plan.against_solver) {
    stock.reset();
    this->check_input();
    return this->start();
  }

  this->retire();
  if (!stock) stock = new_stock();
  init_stock(*stock);
  for (double KSpace::*result : {&KSpace::g_ewald, &KSpace::accuracy, &KSpace::two_charge_force})
    this->*result = (*stock).*result;
  for (int KSpace::*points : {&KSpace::nx_pppm, &KSpace::ny_pppm, &KSpace::nz_pppm})
    this->*points = (*stock).*points;
  this->scale = 1.0;
}

template <class Style> void InPlaceOfPPPM<Style>::configure(se1p::Settings &wanted)
{
  Style::configure(wanted);
  wanted.support = 0;    // the order is that of pppm's stencil
  // The box bounds the grid, and pppm's would be larger.
  wanted.max_points = std::max(wanted.max_points, 1.0e10);
}

template <class Style> void InPlaceOfPPPM<Style>::setup()
{
  if (stock) stock->setup();
}

template <class Style> void InPlaceOfPPPM<Style>::reset_grid()
{
  if (stock) stock->reset_grid();
}

template <class Style> void InPlaceOfPPPM<Style>::qsum_qsq(int warning_flag)
{
  if (stock) stock->qsum_qsq(warning_flag);
}

template <class Style> void InPlaceOfPPPM<Style>::compute(int eflag, int vflag)
{
  if (!stock) return Style::compute(eflag, vflag);
  this->ev_init(eflag, vflag);
  *static_cast<double *>(stock->extract("scale")) = this->scale;
  stock->compute(eflag, vflag);
  if (this->eflag_global) this->energy = stock->energy;
  if (this->vflag_global) std::copy_n(stock->virial, 6, this->virial);
  const std::size_t count = this->atom->nlocal + (this->tip4pflag ? this->atom->nghost : 0);
  if (this->eflag_atom) std::copy_n(stock->eatom, count, this->eatom);
  if (this->vflag_atom && count > 0) std::copy_n(stock->vatom[0], 6 * count, this->vatom[0]);
}

template <class Style>
void InPlaceOfPPPM<Style>::compute_group_group(int groupbit_A, int groupbit_B, int AA_flag)
{
  if (!stock) return Style::compute_group_group(groupbit_A, groupbit_B, AA_flag);
  if (!stock->group_group_enable)
    this->error->all(FLERR, "Kspace style does not support compute group/group");
  stock->compute_group_group(groupbit_A, groupbit_B, AA_flag);
  this->e2group = stock->e2group;
  std::copy_n(stock->f2group, 3, this->f2group);
}

template class LAMMPS_NS::InPlaceOfPPPM<SE>;
template class LAMMPS_NS::InPlaceOfPPPM<SETIP4P>;
template class LAMMPS_NS::InPlaceOfPPPM<SEElectrode>;

// SPDX-License-Identifier: GPL-2.0-or-later

#include "kspace_simd_styles.h"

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

using namespace LAMMPS_NS;
using se1p::text;

template <class Style>
InPlaceOfStock<Style>::InPlaceOfStock(LAMMPS *lmp, std::string stock_name) :
    Style(lmp), stock_name(std::move(stock_name))
{
}

template <class Style> std::unique_ptr<KSpace> InPlaceOfStock<Style>::new_stock()
{
  int suffix = 0;
  std::unique_ptr<KSpace> style(this->force->new_kspace(stock_name, 0, suffix));
  std::vector<char *> words = arguments_of(arguments);
  style->settings(static_cast<int>(words.size()), words.data());
  return style;
}

template <class Style> void InPlaceOfStock<Style>::settings(int narg, char **arg)
{
  arguments.assign(arg, arg + narg);
  const std::unique_ptr<KSpace> style = new_stock();
  this->accuracy_relative = style->accuracy_relative;
  copy_keywords(*style, *this);    // each method has its own defaults
  for (int KSpace::*kind :
       {&KSpace::pppmflag, &KSpace::msmflag, &KSpace::dispersionflag, &KSpace::dipoleflag})
    this->*kind = (*style).*kind;
}

template <class Style> void InPlaceOfStock<Style>::copy_keywords(const KSpace &from, KSpace &to)
{
  using Self = InPlaceOfStock;    // through which the protected ones can be named
  for (int KSpace::*setting :
       {&Self::order, &Self::order_6, &Self::minorder, &Self::overlap_allowed, &Self::slabflag,
        &Self::wireflag, &Self::differentiation_flag, &Self::collective_flag, &Self::fftbench,
        &Self::gridflag, &Self::gridflag_6, &Self::gewaldflag, &Self::gewaldflag_6,
        &Self::kewaldflag, &Self::adjust_cutoff_flag, &Self::scalar_pressure_flag, &Self::mixflag,
        &Self::auto_disp_flag})
    to.*setting = from.*setting;
  for (double KSpace::*setting : {&KSpace::accuracy_absolute, &KSpace::accuracy_real_6,
                                  &KSpace::accuracy_kspace_6, &KSpace::splittol})
    to.*setting = from.*setting;
  to.conp_one_step = from.conp_one_step;
  copy_later_settings(from, to);
}

template <class Style> int InPlaceOfStock<Style>::modify_param(int narg, char **arg)
{
  if (strcmp(arg[0], "solver") != 0) return Style::modify_param(narg, arg);
  const std::string value = narg > 1 ? arg[1] : "";
  if (value != "se" && value != "stock")
    this->error->all(FLERR, "Kspace_modify solver must be followed by se or stock");
  wants_stock = value == "stock";
  return 2;
}

template <class Style> se1p::SolverFacts InPlaceOfStock<Style>::facts()
{
  using Vacuum = se1p::StandInFacts::Vacuum;
  se1p::SolverFacts all = Style::facts();
  se1p::StandInFacts &found = all.stand_in.emplace(se1p::StandInFacts{stock_name});
  found.vacuum = this->slabflag > 0
      ? std::array{Vacuum::slab, Vacuum::slab_nozforce, Vacuum::slab_ew2d}.at(this->slabflag - 1)
      : std::array{Vacuum::none, Vacuum::wire, Vacuum::wire_noxyforce}.at(this->wireflag);
  found.wants_stock = wants_stock;
  found.is_msm = is_a("msm");
  found.has_ew2d = stock_name == "ewald/electrode";
  found.fixes_mesh = this->gridflag && !is_a("ewald");
  found.fixes_kmax = this->kewaldflag && is_a("ewald");
  found.times_ffts = this->fftbench && is_a("pppm");
  if (found.is_msm) found.vacuum = Vacuum::none;    // it takes any boundary as it is
  found.boundaries_suit = found.is_msm ||
      this->axes.periodic_names() ==
          (this->slabflag       ? "x y"
               : this->wireflag ? "z"
                                : "x y z");
  for (const auto &complaint :
       {complaint_about_box(*this->domain, false), complaint_about_simulation(*this->lmp),
        complaint_about_pair_style(*this->force, this->tip4pflag, "se", found.is_msm)})
    if (complaint && found.refusal.empty()) found.refusal = complaint->reason;

  this->two_charge();
  const double relative = this->accuracy_absolute >= 0.0
      ? this->accuracy_absolute / this->two_charge_force
      : this->accuracy_relative;
  found.has_valid_accuracy =
      relative > 0.0 && relative < 0.99 && !(this->gewaldflag && this->g_ewald < 0.0);
  constexpr double finest_accuracy = 1.0e-12;
  found.needs_direct_sum = is_a("ewald") && relative < finest_accuracy;
  note_electrodes(found);
  return all;
}

template <class Style> void InPlaceOfStock<Style>::init_stock(KSpace &style)
{
  using Self = InPlaceOfStock;
  copy_keywords(*this, style);
  const auto copy_if = [&](int is_set, auto... values) {
    if (is_set) ((style.*values = this->*values), ...);
  };
  copy_if(this->gridflag, &Self::nx_pppm, &Self::ny_pppm, &Self::nz_pppm, &Self::nx_msm_max,
          &Self::ny_msm_max, &Self::nz_msm_max);
  copy_if(this->gridflag_6, &Self::nx_pppm_6, &Self::ny_pppm_6, &Self::nz_pppm_6);
  copy_if(this->kewaldflag, &Self::kx_ewald, &Self::ky_ewald, &Self::kz_ewald);
  copy_if(this->gewaldflag, &Self::g_ewald);
  copy_if(this->gewaldflag_6, &Self::g_ewald_6);
  // The stock style reads this factor from itself, and its helpers read it from this one.
  style.slab_volfactor = this->slab_volfactor = slab_factor;
  style.wire_volfactor = this->wire_volfactor;
  if (this->wireflag) style.warn_nonneutral = 0;

  style.init();
  this->slab_volfactor = style.slab_volfactor;    // it may have chosen one
}

template <class Style> double InPlaceOfStock<Style>::stock_g_ewald()
{
  if (this->wireflag && !utils::strmatch(stock_name, "/electrode$")) return 0.0;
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

template <class Style> void InPlaceOfStock<Style>::init()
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
  this->accuracy = stock->accuracy;
  this->two_charge_force = stock->two_charge_force;
  if (!is_a("msm")) this->g_ewald = stock->g_ewald;
  if (this->dispersionflag) this->g_ewald_6 = stock->g_ewald_6;
  if (is_a("pppm"))
    for (int KSpace::*points : {&KSpace::nx_pppm, &KSpace::ny_pppm, &KSpace::nz_pppm})
      this->*points = (*stock).*points;
  this->scale = 1.0;
}

template <class Style> void InPlaceOfStock<Style>::configure(se1p::Settings &wanted)
{
  Style::configure(wanted);
  wanted.support = 0;    // the order and the mesh are meant for the stock style
  wanted.grid.reset();
  // The box bounds the grid, and pppm's would be larger.
  wanted.max_points = std::max(wanted.max_points, 1.0e10);
}

template <class Style> void InPlaceOfStock<Style>::setup()
{
  if (stock) stock->setup();
}

template <class Style> void InPlaceOfStock<Style>::reset_grid()
{
  if (stock) stock->reset_grid();
}

template <class Style> void InPlaceOfStock<Style>::qsum_qsq(int warning_flag)
{
  if (stock) stock->qsum_qsq(warning_flag);
}

template <class Style> void InPlaceOfStock<Style>::compute(int eflag, int vflag)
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
void InPlaceOfStock<Style>::compute_group_group(int groupbit_A, int groupbit_B, int AA_flag)
{
  if (!stock) return Style::compute_group_group(groupbit_A, groupbit_B, AA_flag);
  if (!stock->group_group_enable)
    this->error->all(FLERR, "Kspace style does not support compute group/group");
  stock->compute_group_group(groupbit_A, groupbit_B, AA_flag);
  this->e2group = stock->e2group;
  std::copy_n(stock->f2group, 3, this->f2group);
}

template class LAMMPS_NS::InPlaceOfStock<SE>;
template class LAMMPS_NS::InPlaceOfStock<SETIP4P>;
template class LAMMPS_NS::InPlaceOfStock<SEElectrode>;

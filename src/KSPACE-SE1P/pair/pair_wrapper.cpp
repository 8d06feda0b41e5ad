// SPDX-License-Identifier: GPL-2.0-or-later

#include "pair/pair_wrapper.h"

#include "host/inner_pair_styles.h"

#include "atom.h"
#include "error.h"
#include "force.h"

#include <algorithm>

using namespace LAMMPS_NS;

namespace {

Pair *new_stock(Force &force, const char *name, int suffix = 0)
{
  return force.new_pair(name, 0, suffix);
}

}    // namespace

PairWrapper::PairWrapper(LAMMPS *lmp, const char *stock_name) :
    Pair(lmp), stock_name(stock_name), stock(new_stock(*force, stock_name))
{
  for (int Pair::*flag :
       {&Pair::single_enable, &Pair::respa_enable, &Pair::restartinfo, &Pair::writedata,
        &Pair::reinitflag, &Pair::unit_convert_flag, &Pair::born_matrix_enable, &Pair::one_coeff,
        &Pair::manybody_flag, &Pair::ghostneigh, &Pair::centroidstressflag, &Pair::nextra})
    this->*flag = (*stock).*flag;
  ncoultablebits = 0;    // what the other kspace styles read to estimate their error
  // A sum of r f over all atoms would multiply the rounding of the forces by the distance from the
  // origin. A hybrid that sees this flag adds up its sub-styles' own virials instead.
  no_virial_fdotr_compute = 1;
  copy_settings();
}

/// All that LAMMPS reads from a pair style without asking it.
void PairWrapper::copy_settings()
{
  for (int Pair::*flag : {&Pair::allocated, &Pair::tail_flag, &Pair::compute_flag, &Pair::trim_flag,
                          &Pair::ewaldflag, &Pair::pppmflag, &Pair::msmflag, &Pair::tip4pflag,
                          &Pair::dispersionflag, &PairWrapper::offset_flag, &PairWrapper::mix_flag})
    this->*flag = (*stock).*flag;
  setflag = stock->setflag;
  cutsq = stock->cutsq;
  cutghost = stock->cutghost;
  pvector = stock->pvector;
  coefficients_changed = true;
}

void PairWrapper::init_stock(bool with_lists)
{
  // Under rRESPA, an electrode fix tallies before the first compute has set the flags for that.
  force->pair->compute_dummy(0, 0);
  type_pairs = se1p::TypePairs(atom->ntypes);
  ncoultablebits = with_lists ? stock->ncoultablebits : 0;
  if (!with_lists)
    init_without_lists(*stock, *neighbor);
  else if (!init_with_lists_for(*this, *stock, *neighbor) && force->pair != this)
    error->all(FLERR,
               "In a hybrid, the simd pair styles cannot get a neighbor list from this version of "
               "LAMMPS: use pair style " +
                   stock_name);
}

double PairWrapper::user_cutoff() const
{
  int dimension = 0;
  return *static_cast<double *>(stock->extract("cut_coul", dimension));
}

double PairWrapper::coulomb_scale(int i, int j) const
{
  // Others offer a scale that they do not use, or have it in their tables.
  if (stock_name != "coul/long" && stock_name != "coul/long/cs" && stock_name != "coul/msm")
    return 1.0;
  int dimension = 0;
  const auto *scale = static_cast<double **>(stock->extract("scale", dimension));
  return scale ? scale[std::min(i, j)][std::max(i, j)] : 1.0;
}

// The stock style reports its pairs, and this one those that bonded styles tally here.
void PairWrapper::add_tally_callback(Compute *tally)
{
  Pair::add_tally_callback(tally);
  stock->add_tally_callback(tally);
}

void PairWrapper::del_tally_callback(Compute *tally)
{
  Pair::del_tally_callback(tally);
  stock->del_tally_callback(tally);
}

void PairWrapper::init_list(int id, NeighList *new_list)
{
  list = new_list;
  stock->init_list(id, new_list);
}

double PairWrapper::init_one(int i, int j)
{
  stock->did_mix = false;
  const double cutoff = stock->init_one(i, j);
  did_mix = stock->did_mix;
  etail_ij = stock->etail_ij;
  ptail_ij = stock->ptail_ij;
  if (type_pairs.covers(atom->ntypes)) type_pairs.add(i, j);    // write_data may come before a run
  coefficients_changed = true;
  return cutoff;
}

// In a hybrid this initializes all pairs of types, so it must not go through init_one.
void PairWrapper::reinit()
{
  stock->reinit();
  etail = stock->etail;
  ptail = stock->ptail;
  coefficients_changed = true;
}

void PairWrapper::compute_outer(int eflag, int vflag)
{
  compute_with(&Pair::compute_outer, eflag, vflag);
}

void PairWrapper::compute_with(void (Pair::*method)(int, int), int eflag, int vflag)
{
  ev_init(eflag, vflag);
  ((*stock).*method)(eflag, vflag);
  did_tally_flag = stock->did_tally_callback();

  if (eflag_global) {
    eng_vdwl = stock->eng_vdwl;
    eng_coul = stock->eng_coul;
  }
  if (vflag_global || vflag_fdotr) std::copy_n(stock->virial, 6, virial);
  vflag_fdotr = 0;
  const std::size_t count = atom->nlocal + (force->newton ? atom->nghost : 0);
  if (eflag_atom) std::copy_n(stock->eatom, count, eatom);
  if (vflag_atom && count > 0) std::copy_n(stock->vatom[0], 6 * count, vatom[0]);
}

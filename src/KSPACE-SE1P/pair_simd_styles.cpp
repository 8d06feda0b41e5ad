// SPDX-License-Identifier: GPL-2.0-or-later

#include "pair_simd_styles.h"

namespace LAMMPS_NS {
namespace {

using Coefficients = se1p::VanDerWaals::Pair;

template <class Form> se1p::Form plain(const double * /*settings*/) { return Form{}; }

/// The settings begin with the inner and the outer cutoff.
template <class Form> se1p::Form switched(const double *settings) { return Form{{}, settings[0]}; }

Coefficients lennard_jones(double epsilon, double sigma, double cutoff)
{
  return {cutoff, {4.0 * epsilon * std::pow(sigma, 12), 4.0 * epsilon * std::pow(sigma, 6)}};
}

/// epsilon, sigma, cutoff
Coefficients lj_pair(const double *v, const double * /*settings*/)
{
  return lennard_jones(v[0], v[1], v[2]);
}

/// epsilon, sigma, and the same for 1-4 pairs
Coefficients charmm_pair(const double *v, const double *settings)
{
  return lennard_jones(v[0], v[1], settings[1]);
}

/// A, rho, C, cutoff
Coefficients buckingham_pair(const double *v, const double * /*settings*/)
{
  return {v[3], {v[0], v[2], 1.0 / v[1], 0.0}};
}

/// A, rho, sigma, C, D, cutoff
Coefficients born_pair(const double *v, const double * /*settings*/)
{
  return {v[5], {v[0] * std::exp(v[2] / v[1]), v[3], 1.0 / v[1], v[4]}};
}

constexpr StockForm lj_cut{plain<se1p::LennardJones>, 3, lj_pair},
    charmm{switched<se1p::EnergySwitch>, 4, charmm_pair},
    charmmfsw{switched<se1p::ForceSwitch>, 4, charmm_pair},
    buckingham{plain<se1p::Exponential>, 4, buckingham_pair},
    born{plain<se1p::Exponential>, 6, born_pair};

}    // namespace

const StockStyle lj_cut_coul_long{"lj/cut/coul/long", &lj_cut};
const StockStyle lj_cut_tip4p_long{"lj/cut/tip4p/long", &lj_cut};
const StockStyle lj_charmm_coul_long{"lj/charmm/coul/long", &charmm};
const StockStyle lj_charmmfsw_coul_long{"lj/charmmfsw/coul/long", &charmmfsw};
const StockStyle buck_coul_long{"buck/coul/long", &buckingham};
const StockStyle born_coul_long{"born/coul/long", &born};
const StockStyle coul_long{"coul/long", nullptr};
const StockStyle tip4p_long{"tip4p/long", nullptr};

}    // namespace LAMMPS_NS

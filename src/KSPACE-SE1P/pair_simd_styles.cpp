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

/// epsilon, sigma, polarizability, Thole's parameter, cutoff
Coefficients thole_pair(const double *v, const double * /*settings*/)
{
  return lennard_jones(v[0], v[1], v[4]);
}

/// epsilon, sigma, shift, cutoff before the shift
Coefficients expanded_pair(const double *v, const double * /*settings*/)
{
  Coefficients pair = lennard_jones(v[0], v[1], std::abs(v[3] + v[2]));
  pair.coefficients.push_back(v[2]);
  return pair;
}

/// epsilon, sigma, cutoff
Coefficients class2_pair(const double *v, const double * /*settings*/)
{
  return {v[2], {2.0 * v[0] * std::pow(v[1], 9), 3.0 * v[0] * std::pow(v[1], 6)}};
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
    class2{plain<se1p::NineSix>, 3, class2_pair}, expanded{plain<se1p::Expanded>, 4, expanded_pair},
    lj_long{plain<se1p::LennardJones>, 3, lj_pair, StockForm::Trait::stores_no_mixed_pairs},
    lj_thole{plain<se1p::LennardJones>, 5, thole_pair, StockForm::Trait::lacks_single},
    buckingham{plain<se1p::Exponential>, 4, buckingham_pair},
    born{plain<se1p::Exponential>, 6, born_pair};

}    // namespace

const StockStyle lj_cut_coul_long{"lj/cut/coul/long", &lj_cut};
const StockStyle lj_cut_tip4p_long{"lj/cut/tip4p/long", &lj_cut};
const StockStyle lj_charmm_coul_long{"lj/charmm/coul/long", &charmm};
const StockStyle lj_charmmfsw_coul_long{"lj/charmmfsw/coul/long", &charmmfsw};
const StockStyle lj_class2_coul_long{"lj/class2/coul/long", &class2};
const StockStyle lj_expand_coul_long{"lj/expand/coul/long", &expanded};
const StockStyle lj_long_coul_long{"lj/long/coul/long", &lj_long};
const StockStyle lj_cut_thole_long{"lj/cut/thole/long", &lj_thole, StockStyle::Coulomb::thole};
const StockStyle lj_cut_alone{"lj/cut", &lj_cut, StockStyle::Coulomb::none};
const StockStyle buck_coul_long{"buck/coul/long", &buckingham};
const StockStyle born_coul_long{"born/coul/long", &born};
const StockStyle coul_long{"coul/long", nullptr};
const StockStyle tip4p_long{"tip4p/long", nullptr};

}    // namespace LAMMPS_NS

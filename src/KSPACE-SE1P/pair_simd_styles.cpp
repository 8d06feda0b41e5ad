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

/// epsilon, sigma, cutoff; a Coulomb cutoff may follow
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

constexpr StockForm lj_cut_form{plain<se1p::LennardJones>, 3, lj_pair},
    lj_two_cutoffs_form{plain<se1p::LennardJones>, 4, lj_pair},
    charmm_form{switched<se1p::EnergySwitch>, 4, charmm_pair},
    charmmfsw_form{switched<se1p::ForceSwitch>, 4, charmm_pair},
    class2_form{plain<se1p::NineSix>, 3, class2_pair},
    expanded_form{plain<se1p::Expanded>, 4, expanded_pair},
    lj_long_form{plain<se1p::LennardJones>, 3, lj_pair, StockForm::Trait::stores_no_mixed_pairs},
    lj_thole_form{plain<se1p::LennardJones>, 5, thole_pair, StockForm::Trait::lacks_single},
    buckingham_form{plain<se1p::Exponential>, 4, buckingham_pair},
    born_form{plain<se1p::Exponential>, 6, born_pair};

}    // namespace

namespace van_der_waals_parts {

const StockStyle::VanDerWaals none{}, tabulated{true}, lj_cut{true, &lj_cut_form},
    lj_two_cutoffs{true, &lj_two_cutoffs_form}, charmm{true, &charmm_form},
    charmmfsw{true, &charmmfsw_form}, class2{true, &class2_form}, expanded{true, &expanded_form},
    lj_long{true, &lj_long_form}, lj_thole{true, &lj_thole_form},
    buckingham{true, &buckingham_form}, born{true, &born_form};

}    // namespace van_der_waals_parts
}    // namespace LAMMPS_NS

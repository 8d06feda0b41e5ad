// SPDX-License-Identifier: GPL-2.0-or-later

#include "pair_simd_styles.h"

namespace LAMMPS_NS {
namespace {

using se1p::Form;
using Coefficients = se1p::VanDerWaals::Pair;

Coefficients lennard_jones(double epsilon, double sigma, double cutoff)
{
  return {cutoff, 4.0 * epsilon * std::pow(sigma, 12), 4.0 * epsilon * std::pow(sigma, 6)};
}

/// epsilon, sigma, cutoff
Coefficients lj_cut(const double *v, const double * /*settings*/)
{
  return lennard_jones(v[0], v[1], v[2]);
}

/// epsilon, sigma, and the same for 1-4 pairs; the settings begin with the inner and outer cutoff
Coefficients charmm(const double *v, const double *settings)
{
  return lennard_jones(v[0], v[1], settings[1]);
}

/// A, rho, C, cutoff
Coefficients buckingham(const double *v, const double * /*settings*/)
{
  return {v[3], v[0], v[2], 1.0 / v[1]};
}

/// A, rho, sigma, C, D, cutoff
Coefficients born(const double *v, const double * /*settings*/)
{
  return {v[5], v[0] * std::exp(v[2] / v[1]), v[3], 1.0 / v[1], v[4]};
}

constexpr StockForm lj_cut_form{Form::lennard_jones, 3, lj_cut},
    charmm_form{Form::energy_switch, 4, charmm}, charmmfsw_form{Form::force_switch, 4, charmm},
    buckingham_form{Form::exponential, 4, buckingham}, born_form{Form::exponential, 6, born};

}    // namespace

const std::array<SimdStyle, 8> simd_styles{{{"lj/cut/coul/long", &lj_cut_form},
                                            {"lj/cut/tip4p/long", &lj_cut_form},
                                            {"lj/charmm/coul/long", &charmm_form},
                                            {"lj/charmmfsw/coul/long", &charmmfsw_form},
                                            {"buck/coul/long", &buckingham_form},
                                            {"born/coul/long", &born_form},
                                            {"coul/long", nullptr},
                                            {"tip4p/long", nullptr}}};

}    // namespace LAMMPS_NS

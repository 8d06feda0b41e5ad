// SPDX-License-Identifier: GPL-2.0-or-later

#include "compute_ti_simd.h"

#include "host/override.h"
#include "pair/pair_wrapper.h"

#include "force.h"
#include "update.h"

#include <algorithm>

using namespace LAMMPS_NS;

ComputeTISimd::ComputeTISimd(LAMMPS *lmp, int narg, char **arg) :
    Compute(lmp, narg, arg), words(arg, arg + narg), stock(new_stock_compute(lmp, "ti", words))
{
  for (int Compute::*flag : {&Compute::scalar_flag, &Compute::extscalar, &Compute::peflag,
                             &Compute::peatomflag, &Compute::timeflag})
    this->*flag = (*stock).*flag;
}

// A hybrid knows its sub-styles by their stock names in any case.
void ComputeTISimd::init()
{
  const auto *pair = dynamic_cast<const PairWrapper *>(force->pair);
  const auto name = std::find_if(words.begin() + 3, words.end(), [pair](const std::string &word) {
    return pair && word == pair->stock_name;
  });
  const Override<char *> pair_style(force->pair_style,
                                    name == words.end() ? force->pair_style : name->data());
  stock->init();
}

double ComputeTISimd::compute_scalar()
{
  invoked_scalar = update->ntimestep;
  return scalar = stock->compute_scalar();
}

// SPDX-License-Identifier: GPL-2.0-or-later

#include "host/stock_coulomb.h"

#include "core/math/text.h"
#include "core/types.h"
#include "host/arguments.h"
#include "host/inner_pair_styles.h"
#include "host/optional_members.h"
#include "host/override.h"

#include "force.h"
#include "kspace.h"
#include "library.h"
#include "pair.h"

#include <cmath>
#include <iomanip>

namespace LAMMPS_NS {
namespace {

void call(Pair &pair, void (Pair::*command)(int, char **), std::vector<std::string> words)
{
  std::vector<char *> arguments = arguments_of(words);
  (pair.*command)(static_cast<int>(words.size()), arguments.data());
}

std::string exactly(double number) { return se1p::text(std::setprecision(17), number); }

}    // namespace

bool StockCoulomb::init(const char *name, double cutoff, const Pair &model)
{
  if (!lammps_has_style(lmp, "pair", name)) return false;
  int suffix = 0;
  copy.reset(force->new_pair(name, 0, suffix));
  call(*copy, &Pair::settings, {exactly(cutoff)});
  call(*copy, &Pair::coeff, {"1", "1"});
  call(*copy, &Pair::modify_params, {"tabinner", exactly(table_start(model)), "table", "0"});

  const double r = 0.5 * cutoff;
  copy_xi = 0.0;
  const double over_bare = forces_at(0.01 / r, {r * r}, 0.0)[0] * r * r * r;
  copy_xi = 0.0;
  copy->ncoultablebits = model.ncoultablebits;
  return std::abs(over_bare - 1.0) < 0.2;
}

std::vector<double> StockCoulomb::forces_at(double xi, const std::vector<double> &r2,
                                            double bonded_r2) const
{
  if (xi != copy_xi) {
    const Override<double> g_ewald(force->kspace->g_ewald, xi);
    init_without_lists(*copy, *neighbor);
    copy_xi = xi;
  }

  std::vector<double> result(r2.size());
  for (const bool bonded : {false, true}) {
    std::vector<se1p::TypedPair> pairs;
    std::vector<se1p::PairTerms> terms;
    for (const double one : r2)
      if ((one < bonded_r2) == bonded) pairs.push_back({1, 1, std::sqrt(one)});
    probe.evaluate(*copy, pairs, {1.0, 1.0, bonded ? 0.0 : 1.0}, terms);
    for (std::size_t n = 0, next = 0; n < r2.size(); ++n)
      if ((r2[n] < bonded_r2) == bonded) result[n] = terms[next++].force / force->qqrd2e;
  }
  return result;
}

}    // namespace LAMMPS_NS

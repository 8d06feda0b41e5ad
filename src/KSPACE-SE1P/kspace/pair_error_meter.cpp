// SPDX-License-Identifier: GPL-2.0-or-later

#include "kspace/pair_error_meter.h"

#include "core/green/splitting.h"
#include "core/screened_coulomb.h"
#include "plan/pair_accuracy.h"

#include "atom.h"
#include "force.h"

#include <algorithm>

using namespace LAMMPS_NS;

bool PairErrorMeter::init(const se1p::Settings &settings, const Planner &planner,
                          const se1p::PrecisionPlan *precision)
{
  with_stock = false;
  simd.reset();
  polynomial.reset();
  cutoff = settings.cutoff;
  split = settings.split;

  const SubStyle *stock = nullptr;
  for (std::size_t n = 0; n < planner.pairs.size(); ++n) {
    const PairEntry &entry = planner.pairs[n];
    if (!entry.is_coulomb()) continue;
    const bool is_fast = precision && planner.plan.lists[n].is_own;
    if (is_fast) simd = *precision;
    if ((!is_fast || planner.facts.pairs[n].simd.value().has_stock_split) && !stock &&
        entry.stock.name != "coul/long/exact")
      stock = &entry.stock;
  }
  if (!stock) return simd.has_value();

  const bool core_shell =
      utils::strmatch(stock->name, "/long/cs") || utils::strmatch(stock->name, "/thole/long");
  with_stock = (core_shell && copy.init("coul/long/cs", cutoff, *stock->pair)) ||
      copy.init("coul/long", cutoff, *stock->pair);
  return with_stock || simd;
}

std::vector<double> PairErrorMeter::at(double xi, const std::vector<double> &r2) const
{
  std::vector<double> errors = with_stock ? stock_errors(xi, r2) : std::vector<double>(r2.size());
  if (!simd) return errors;
  if (!polynomial || polynomial->splitting.xi() != xi)
    polynomial = polynomial_for(*force, {split, xi, cutoff}, cutoff, *simd);
  for (std::size_t n = 0; n < r2.size(); ++n) errors[n] += polynomial->error_at(r2[n]);
  return errors;
}

std::vector<double> PairErrorMeter::stock_errors(double xi, std::vector<double> r2) const
{
  // Charges as close as this are a core and its shell, whose own Coulomb force is excluded.
  const double bonded_r2 = atom->molecular ? se1p::square(0.5 * force->angstrom) : 0.0;
  std::vector<double> errors = copy.forces_at(xi, r2, bonded_r2), energy, exact;
  se1p::screened_terms(xi, r2, energy, exact);
  for (std::size_t n = 0; n < r2.size(); ++n) {
    if (r2[n] < bonded_r2) se1p::scale_bare_coulomb(xi, r2[n], 0.0, energy[n], exact[n]);
    errors[n] -= exact[n];
  }
  return errors;
}

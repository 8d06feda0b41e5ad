// SPDX-License-Identifier: GPL-2.0-or-later

#include "electrode/potentiostat.h"

#include "force.h"
#include "input.h"
#include "update.h"
#include "variable.h"

#include <utility>

using namespace LAMMPS_NS;
using Kind = ElectrodeArguments::Kind;

Potentiostat::Potentiostat(LAMMPS *lmp, const ElectrodeArguments &arguments) :
    Pointers(lmp), arguments(arguments)
{
  const std::size_t count = arguments.groups.size();
  capacitance.at_zero = targets = potentials = charges = std::vector<double>(count);
  invertible = elastance = se1p::DenseMatrix(count, count);
  if (arguments.kind == Kind::thermo) random.emplace(arguments.seed);
}

double Potentiostat::volts() const { return force->qqrd2e / force->qe2f; }

void Potentiostat::init()
{
  std::vector<ElectrodeArguments::Value> all = arguments.values;
  if (arguments.total_charge) all.push_back(*arguments.total_charge);
  for (const ElectrodeArguments::Value &value : all) {
    if (value.variable.empty()) continue;
    const int index = input->variable->find(value.variable.c_str());
    if (index < 0 || !input->variable->equalstyle(index))
      arguments.refuse("needs an equal-style variable " + value.variable);
  }
}

double Potentiostat::evaluate(const ElectrodeArguments::Value &value) const
{
  if (value.variable.empty()) return value.number;
  const int index = input->variable->find(value.variable.c_str());
  if (index < 0) arguments.refuse("has lost its variable " + value.variable);
  return input->variable->compute_equal(index);
}

void Potentiostat::begin(std::vector<double> present_charges, bool advance)
{
  has_targets = false;
  if (!random || update->whichflag == 2) return;
  charges = std::move(present_charges);
  elapsed = advance ? update->dt : 0.0;
  noise = advance ? random->normal() : 0.0;
}

// A variable may read the table, and the potentials that have been set before its own.
void Potentiostat::read_targets()
{
  const bool ignores_last = arguments.kind == Kind::conq && arguments.symmetric;
  for (std::size_t g = 0; g < targets.size() - (ignores_last ? 1 : 0); ++g) {
    targets[g] = evaluate(arguments.values[g]);
    if (arguments.kind == Kind::conp) potentials[g] = targets[g];
  }
  if (arguments.total_charge) total_target = evaluate(*arguments.total_charge);
}

std::vector<double> Potentiostat::potentials_for(std::vector<double> totals) const
{
  se1p::add_multiple(-1.0, capacitance.at_zero, totals);
  if (arguments.symmetric) totals.back() = 0.0;
  return elastance * totals;
}

// The charge of a capacitor relaxes through a resistor with thermal noise: Deissenbeck, Freysoldt,
// Todorova, Neugebauer and Wippermann, Phys. Rev. Lett. 126, 136803 (2021).
std::vector<double> Potentiostat::thermal_potentials() const
{
  const se1p::DenseMatrix &c = capacitance.matrix;
  const double between = arguments.symmetric
      ? c(0, 0)
      : (c(0, 0) * c(1, 1) - c(0, 1) * c(1, 0)) / (c(0, 0) + c(1, 1) + c(0, 1) + c(1, 0));
  const std::vector<double> present = potentials_for(charges);
  const double excess = (present[1] - present[0]) - (targets[1] - targets[0]);
  const double times = elapsed / arguments.relaxation_time;
  const double variance = force->boltz * arguments.temperature / force->qe2f * between;
  const double charge = 0.5 * (charges[1] - charges[0]) + between * excess * std::expm1(-times) +
      noise * std::sqrt(-variance * std::expm1(-2.0 * times));
  return potentials_for({-charge, charge});
}

std::vector<double> Potentiostat::applied(const se1p::Capacitance &of_core)
{
  const std::size_t count = targets.size();
  capacitance = of_core;
  double total_capacitance = 0.0;
  for (std::size_t g = 0; g < count; ++g)
    for (std::size_t h = 0; h < count; ++h)
      total_capacitance += capacitance.matrix(g, h) /= volts();
  invertible = capacitance.matrix;
  for (std::size_t h = 0; arguments.symmetric && h < count; ++h)
    invertible(count - 1, h) = capacitance.matrix(0, 0);
  elastance = invertible.inverse().value_or(se1p::DenseMatrix(count, count));
  if (!std::exchange(has_targets, true)) read_targets();

  // A minimization has no temperature, so thermo then holds the voltage.
  const bool minimizes = update->whichflag == 2;
  std::vector<double> chosen = arguments.kind == Kind::conq ? potentials_for(targets)
      : arguments.kind == Kind::conp || minimizes           ? targets
                                                            : thermal_potentials();
  potentials = chosen;
  if (arguments.total_charge || (arguments.kind == Kind::thermo && !arguments.symmetric)) {
    const std::vector<double> totals = capacitance.charges(chosen);
    const double lacking = total_target - std::reduce(totals.begin(), totals.end());
    for (double &one : chosen) one += lacking / total_capacitance;
    // The stock fix shows this shift unless it iterates. It is no part of an energy to minimize.
    if (!arguments.threshold && !minimizes) potentials = chosen;
  }
  for (double &one : chosen) one /= volts();
  return chosen;
}

void Potentiostat::end(std::vector<double> totals, const std::vector<double> &levels)
{
  charges = std::move(totals);
  // When the stock conq iterates, it shows the potentials as they are, even with symm.
  if (arguments.kind != Kind::conq || !arguments.threshold || arguments.finite_field) return;
  for (std::size_t g = 0; g < levels.size(); ++g) potentials[g] = volts() * levels[g];
}

double Potentiostat::energy() const { return -force->qe2f * se1p::dot(charges, potentials); }

double Potentiostat::table(int electrode, int column) const
{
  const int count = static_cast<int>(targets.size());
  if (column == 0) return capacitance.at_zero[electrode];
  if (column <= count) return invertible(electrode, column - 1);
  return column <= 2 * count ? elastance(electrode, column - 1 - count) : 0.0;
}

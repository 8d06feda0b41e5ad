// SPDX-License-Identifier: GPL-2.0-or-later

#include "host/stock_coefficients.h"
#include "core/pairs/interaction.h"

#include "host/override.h"
#include "host/restart_bytes.h"

#include "atom.h"
#include "pair.h"

#include <algorithm>
#include <array>
#include <cstring>

using namespace LAMMPS_NS;

namespace {

void mix_values(Pair &stock, const double *a, const double *b, double *mixed)
{
  mixed[0] = stock.mix_energy(a[0], b[0], a[1], b[1]);
  mixed[1] = stock.mix_distance(a[1], b[1]);
  mixed[2] = stock.mix_distance(a[2], b[2]);
}

bool are_extracted(Pair &stock, const double *values, int i, int j)
{
  int dimension = 0;
  const auto *epsilon = static_cast<double **>(stock.extract("epsilon", dimension));
  const auto *sigma = static_cast<double **>(stock.extract("sigma", dimension));
  return epsilon && sigma && values[0] == epsilon[i][j] && values[1] == sigma[i][j];
}

}    // namespace

bool StockCoefficients::are_readable(Pair &stock, const StockForm &form, bool shifted) const
{
  for (int i = 1; stock.allocated && i <= atom->ntypes; ++i)
    for (int j = i; j <= atom->ntypes; ++j) {
      if (!stock.setflag[i][j]) continue;
      stock.init_one(i, j);
      se1p::TypePairs one(atom->ntypes);
      one.add(i, j);
      const std::optional<se1p::VanDerWaals> forces = read(stock, form, one, shifted);
      if (!forces || forces->acts(i, j)) return forces && agree(stock, form, *forces, one);
    }
  return true;
}

std::optional<se1p::VanDerWaals> StockCoefficients::read(Pair &stock, const StockForm &form,
                                                         const se1p::TypePairs &types,
                                                         bool shifted) const
{
  // A style writes only the pairs that are flagged as set.
  const int last = atom->ntypes;
  const bool mixes_here = form.trait == StockForm::Trait::stores_no_mixed_pairs;
  std::vector<int> flags(std::size_t{1} * (last + 1) * (last + 1));
  std::vector<int *> rows(last + 1);
  std::size_t size = 0;
  for (int i = 1; i <= last; ++i) {
    rows[i] = &flags[std::size_t{1} * i * (last + 1)];
    for (int j = i; j <= last; ++j) {
      rows[i][j] = mixes_here ? stock.setflag[i][j] : types.has(i, j);
      size += sizeof(int) + (rows[i][j] ? form.values * sizeof(double) : 0);
    }
  }
  const Override<int **> setflag(stock.setflag, rows.data());
  const std::string bytes = bytes_from(stock, &Pair::write_restart);
  std::size_t at = bytes_from(stock, &Pair::write_restart_settings).size();
  std::array<double, 2> settings{};
  if (at < sizeof settings || bytes.size() != at + size) return std::nullopt;
  std::memcpy(settings.data(), bytes.data(), sizeof settings);

  se1p::VanDerWaals forces{form.form(settings.data()), rows.size(),
                           std::vector<se1p::VanDerWaals::Pair>(flags.size()), shifted};
  int dimension = 0;
  const auto *hydrogen = static_cast<int *>(stock.extract("typeH", dimension));
  std::vector<double> stored(flags.size() * form.values);
  const auto values_of = [&](int i, int j) {
    return &stored[(i * forces.types + j) * form.values];
  };
  for (int i = 1; i <= last; ++i)
    for (int j = i; j <= last; ++j) {
      at += sizeof(int);
      if (!rows[i][j]) continue;
      std::memcpy(values_of(i, j), &bytes[at], form.values * sizeof(double));
      at += form.values * sizeof(double);
    }
  for (int i = 1; i <= last; ++i)
    for (int j = i; j <= last; ++j) {
      // The hydrogens of TIP4P have no such force.
      if (!types.has(i, j) || (hydrogen && (i == *hydrogen || j == *hydrogen))) continue;
      double *values = values_of(i, j);
      if (!rows[i][j]) mix_values(stock, values_of(i, i), values_of(j, j), values);
      if (form.trait == StockForm::Trait::lacks_single && !are_extracted(stock, values, i, j))
        return std::nullopt;
      forces.pairs[i * forces.types + j] = forces.pairs[j * forces.types + i] =
          form.pair(values, settings.data());
    }
  return forces;
}

bool StockCoefficients::agree(Pair &stock, const StockForm &form, const se1p::VanDerWaals &forces,
                              const se1p::TypePairs &types) const
{
  if (form.trait == StockForm::Trait::lacks_single) return true;
  const se1p::Interaction interaction(forces);
  double no_charge = 0.0;
  const Override<double *> charges(atom->q, &no_charge);
  for (int i = 1; i <= atom->ntypes; ++i)
    for (int j = i; j <= atom->ntypes; ++j) {
      const se1p::VanDerWaals::Pair &pair = forces.pairs[i * forces.types + j];
      if (!types.has(i, j) || !forces.acts(i, j)) continue;
      double difference = 0.0, size = 0.0;
      for (const double share : {0.6, 0.8, 0.97}) {
        const double r2 = se1p::square(share * pair.cutoff);
        se1p::PairTerms theirs;
        theirs.energy = stock.single(0, 0, i, j, r2, 1.0, 1.0, theirs.force);
        const se1p::PairTerms ours = interaction.between(i, j, r2);
        difference +=
            std::abs(ours.energy - theirs.energy) + r2 * std::abs(ours.force - theirs.force);
        size += std::abs(theirs.energy) + r2 * std::abs(theirs.force);
      }
      if (difference > 1.0e-9 * size + 1.0e-100 * interaction.unit_energy) return false;
    }
  return true;
}

std::size_t LAMMPS_NS::table_intervals(Pair &stock)
{
  const std::string bytes = bytes_from(stock, &Pair::write_restart_settings);
  std::array<int, 2> kind_and_length{};
  std::memcpy(kind_and_length.data(), bytes.data(), std::min(bytes.size(), sizeof kind_and_length));
  constexpr int longest = 10000000;
  return std::clamp(kind_and_length[1], 2, longest) - 1;
}

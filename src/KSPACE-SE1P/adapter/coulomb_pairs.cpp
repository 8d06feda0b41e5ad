// SPDX-License-Identifier: GPL-2.0-or-later

#include "adapter/coulomb_pairs.h"

#include "adapter/known_styles.h"
#include "adapter/pair_simd.h"
#include "adapter/suffix_log.h"
#include "host/inner_pair_styles.h"
#include "host/optional_members.h"

#include "atom.h"
#include "force.h"
#include "library.h"

#include <algorithm>

using namespace LAMMPS_NS;

std::vector<CoulombPairs::Style> CoulombPairs::styles() const
{
  std::vector<Style> all;
  for (const auto &[pair, name] : coulomb_sub_styles(*force))
    if (auto *simd = dynamic_cast<PairSimd *>(pair))
      all.push_back({simd->stock.get(), simd->stock_name, simd});
    else
      all.push_back({pair, name});
  return all;
}

std::string CoulombPairs::unable_to_restart() const
{
  for (const Style &style : styles()) {
    const auto named = [&](const char *pattern) { return utils::strmatch(style.name, pattern); };
    // A tabulated style has g_ewald built in, and these accelerators keep a copy of their own.
    if (!(named("/long") || named("/streitz")) || has_accelerated_lists(*style.pair))
      return style.name;
  }
  return "";
}

void CoulombPairs::restart() const
{
  for (const Style &style : styles()) init_without_lists(*style.pair, *neighbor);
}

bool CoulombPairs::has_simd_style() const
{
  const std::vector<Style> all = styles();
  return std::any_of(all.begin(), all.end(), [](const Style &style) { return style.simd; });
}

std::vector<PairSimd *> CoulombPairs::fast_styles() const
{
  std::vector<PairSimd *> fast;
  for (const Style &style : styles())
    if (style.simd && style.simd->obstacle().empty()) fast.push_back(style.simd);
  return fast;
}

std::string CoulombPairs::stock_style() const
{
  for (const Style &style : styles())
    if (!style.simd || !style.simd->obstacle().empty()) return style.name;
  return "";
}

double CoulombPairs::rounding_error() const
{
  double total = 0.0;
  for (const SubStyle &style : sub_styles(*force))
    if (const auto *simd = dynamic_cast<const PairSimd *>(style.pair))
      total = std::hypot(total, simd->rounding_error());
  return total;
}

std::string CoulombPairs::unused_simd_style() const
{
  if (suffix_is_simd(*lmp)) return "";
  for (const Style &style : styles()) {
    std::string name = without_accelerator(style.name) + "/simd";
    if (!style.simd && !has_accelerated_lists(*style.pair) &&
        lammps_has_style(lmp, "pair", name.c_str()))
      return name;
  }
  return "";
}

bool CoulombPairs::drop_misplaced_tables(double cutoff) const
{
  bool dropped = false;
  for (const Style &style : styles())
    if (style.pair->ncoultablebits > 0 && table_start(*style.pair) >= cutoff) {
      style.pair->ncoultablebits = 0;
      dropped = true;
    }
  return dropped;
}

void CoulombPairs::clear_cutoffs() const
{
  if (!utils::strmatch(force->pair_style, "^hybrid")) return;
  for (const Style &style : styles())
    for (int i = 1; style.pair->allocated && i <= atom->ntypes; ++i)
      std::fill_n(style.pair->cutsq[i] + 1, atom->ntypes, 0.0);
}

std::vector<std::array<int, 2>> CoulombPairs::types_with(int count,
                                                         const std::vector<double> &charged) const
{
  const std::vector<Style> all = styles();
  std::vector<std::array<int, 2>> found;
  for (int i = 1; i <= atom->ntypes; ++i)
    for (int j = i; j <= atom->ntypes; ++j) {
      const auto covers = [&](const Style &style) { return style.pair->cutsq[i][j] > 0.0; };
      const bool has_pairs = i == j ? charged[i] > 1.0 : charged[i] * charged[j] > 0.0;
      if (has_pairs && std::min<long>(std::count_if(all.begin(), all.end(), covers), 2) == count)
        found.push_back({i, j});
    }
  return found;
}

bool CoulombPairs::misplaces_charges(const std::vector<double> &charged) const
{
  // How far the charge of a type is from its atom.
  const auto offset_in = [](Pair &pair, int type) {
    int dimension = 0;
    const auto *oxygen = static_cast<int *>(pair.extract("typeO", dimension));
    const auto *distance = static_cast<double *>(pair.extract("qdist", dimension));
    return pair.tip4pflag && oxygen && distance && *oxygen == type ? *distance : 0.0;
  };
  for (const Style &style : styles())
    for (int i = 1; i <= atom->ntypes; ++i) {
      if (charged[i] == 0.0 || offset_in(*style.pair, i) == offset_in(*force->pair, i)) continue;
      for (int j = 1; j <= atom->ntypes; ++j)
        if (charged[j] > 0.0 && style.pair->cutsq[std::min(i, j)][std::max(i, j)] > 0.0)
          return true;
    }
  return false;
}

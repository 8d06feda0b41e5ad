// SPDX-License-Identifier: GPL-2.0-or-later

#include "host/compute_terms.h"

#include "compute.h"
#include "modify.h"

#include <array>
#include <string>
#include <utility>

namespace LAMMPS_NS {
namespace {

// The starts of the classes, whose headers are not installed.

struct EnergyHead : Compute {
  int pair;
  std::array<int, 4> bonded;
  int kspace;
};

struct StressHead : Compute {
  int kinetic, pair;
  std::array<int, 4> bonded;
  int kspace;
};

struct PressureHead : Compute {
  std::array<double, 3> constants;
  std::array<int, 2> counts;
  std::array<void *, 4> sources;
  std::array<double, 6> virial;
  int has_sub_style;
  void *sub_style;
  int kinetic, pair;
  std::array<int, 4> bonded;
  int fixes, kspace;
};

template <class Head> std::pair<int, int> shares_of(const Compute &compute)
{
  const auto &head = reinterpret_cast<const Head &>(compute);
  return {head.pair, head.kspace};
}

/// A sub-style may have some of the pair terms, or all, or none.
template <> std::pair<int, int> shares_of<PressureHead>(const Compute &compute)
{
  const auto &head = reinterpret_cast<const PressureHead &>(compute);
  return {head.has_sub_style ? -1 : head.pair, head.kspace};
}

/// `start` is the style with the arguments that come before its keywords.
template <class Head> bool are_alike(Modify &modify, const Compute &compute, const char *start)
{
  const auto shares_with = [&](const char *keyword) {
    const std::string id = "SE1P_TERMS";
    const auto shares = shares_of<Head>(*modify.add_compute(id + " all " + start + keyword, 0));
    modify.delete_compute(id);
    return shares;
  };
  if (shares_with(" pair") != std::pair(1, 0) || shares_with(" kspace") != std::pair(0, 1))
    return false;
  const auto [pair, kspace] = shares_of<Head>(compute);
  return pair == kspace;
}

}    // namespace

bool has_both_shares_or_neither(Modify &modify, const Compute &compute)
{
  const std::string style = compute.style;
  if (style == "pe" || style == "pe/atom")
    return are_alike<EnergyHead>(modify, compute, compute.style);
  if (style == "stress/atom") return are_alike<StressHead>(modify, compute, "stress/atom NULL");
  if (style == "pressure" || style == "pressure/uef")
    return are_alike<PressureHead>(modify, compute, "pressure NULL");
  return false;
}

}    // namespace LAMMPS_NS

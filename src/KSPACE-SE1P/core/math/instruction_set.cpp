// SPDX-License-Identifier: GPL-2.0-or-later

// Highway compiles this file once for each instruction set.

#include "core/math/instruction_set.h"

#include <array>
#include <strings.h>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/math/instruction_set.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

namespace se1p::HWY_NAMESPACE {

std::int64_t own_target() { return HWY_TARGET; }

}    // namespace se1p::HWY_NAMESPACE

#if HWY_ONCE
namespace se1p {
namespace {

constexpr std::array<std::pair<std::int64_t, const char *>, 4> known_sets{
    {{HWY_AVX3, "AVX512"}, {HWY_AVX2, "AVX2"}, {HWY_SSE4, "SSE4"}, {HWY_EMU128, "none"}}};

}    // namespace

HWY_EXPORT(own_target);

std::string instruction_set()
{
  // hwy::SupportedTargets is no substitute: calling it would undo the limit. Better sets have lower
  // bits.
  const std::int64_t best = HWY_DYNAMIC_DISPATCH(own_target)();
  if (best >= HWY_EMU128) return "none";
  for (const auto &[target, name] : known_sets)
    if (best == target) return name;
  return hwy::TargetName(best);
}

bool limit_instruction_set(const std::string &name)
{
  for (const auto &[target, known] : known_sets)
    if (strcasecmp(name.c_str(), known) == 0) {
      hwy::DisableTargets(target - 1);
      return true;
    }
  return false;
}

}    // namespace se1p
#endif

// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_BONDED_STYLES_H
#define SE1P_BONDED_STYLES_H

#include "core/math/text.h"
#include "support/systems.h"

#include <map>

namespace se1p::testing {

/// The stock styles that have a simd form, by category.
inline const std::map<std::string, std::vector<std::string>> bonded_styles{
    {"bond", {"harmonic", "morse", "class2"}},
    {"angle", {"harmonic", "charmm", "cosine/squared"}},
    {"dihedral", {"opls", "charmm", "charmmfsw", "harmonic", "multi/harmonic", "fourier"}},
    {"improper", {"harmonic", "cvff"}}};

/// For one type. `weight` is that of a CHARMM dihedral.
inline std::string random_coefficients(Random &random, const std::string &category,
                                       const std::string &style, double length, double weight = 0.0)
{
  const auto some = [&](int count) {
    std::string numbers;
    while (count-- > 0) numbers += text(' ', random.uniform(-2.0, 2.0));
    return numbers;
  };
  const double size = random.uniform(20.0, 200.0);
  const int order = random.below(7), sign = 2 * random.below(2) - 1;
  if (category == "bond")
    return style == "harmonic" ? text(size, ' ', length)
        : style == "morse"     ? text(size, " 1.3 ", length)
                               : text(length, ' ', size, " -70 90");
  if (category == "angle")
    return text(0.3 * size, ' ', random.one_of({109.5, 120.0, 180.0}),
                style == "charmm" ? " 12 2.1" : "");
  if (category == "improper" && style == "harmonic")
    return text(0.1 * size, ' ', random.one_of({0, 35, 180}));
  if (style == "harmonic" || style == "cvff") return text(some(1), ' ', sign, ' ', order);
  if (style == "opls" || style == "multi/harmonic") return some(style == "opls" ? 4 : 5);
  if (style != "fourier")
    return text(some(1), ' ', order, ' ', random.one_of({0, 180, -50}), ' ', weight);
  std::string terms = text(order / 2 + 1);
  for (int n = 0; n <= order / 2; ++n)
    terms += text(some(1), ' ', random.below(9), ' ', random.uniform(-180.0, 180.0));
  return terms;
}

}    // namespace se1p::testing

#endif

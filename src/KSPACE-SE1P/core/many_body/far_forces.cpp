// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/many_body/far_forces.h"

namespace se1p {

VanDerWaals far_forces(const Rebo &potential, const std::vector<int> &elements)
{
  const std::size_t types = elements.size();
  VanDerWaals forces{potential.is_morse ? Form(SharedForm(FadedMorse()))
                                        : Form(FadedLennardJones()),
                     types, std::vector<VanDerWaals::Pair>(types * types)};
  const auto rate = [](const Fall &fall) {
    return fall.end > fall.start ? 1.0 / (fall.end - fall.start) : 0.0;
  };
  for (std::size_t i = 0; i < types; ++i)
    for (std::size_t j = 0; j < types; ++j) {
      if (elements[i] < 0 || elements[j] < 0) continue;
      const Rebo::Pair &pair = potential.pair(elements[i], elements[j]);
      auto &[cutoff, values] = forces.pairs[i * types + j];
      cutoff = pair.cutoff;
      values = {pair.near.start, rate(pair.near), pair.far.start, rate(pair.far)};
      const double sixth = std::pow(pair.sigma, 6);
      if (potential.is_morse)
        values.insert(values.end(), {pair.morse_depth, pair.morse_decay, pair.morse_length});
      else
        values.insert(values.end(),
                      {4.0 * pair.epsilon * sixth * sixth, 4.0 * pair.epsilon * sixth});
    }
  return forces;
}

}    // namespace se1p

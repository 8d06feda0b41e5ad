// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_RANMAR_H
#define SE1P_RANMAR_H

#include <array>
#include <cmath>
#include <cstdint>
#include <optional>
#include <utility>

namespace se1p {

/// The random numbers of Marsaglia, Zaman and Tsang, Stat. Probab. Lett. 9, 35 (1990), as fractions
/// of 24 bits. A seed gives the sequence that it gives in LAMMPS, which installs no header for it.
class Ranmar {
 public:
  static constexpr int largest_seed = 900000000;

  explicit Ranmar(int seed)
  {
    const int high = (seed - 1) / 30082, low = (seed - 1) % 30082;
    std::array<int, 3> lagged{high / 177 % 177 + 2, high % 177 + 2, low / 169 % 178 + 1};
    int congruential = low % 169;
    for (std::uint32_t &entry : table_)
      for (int bit = 0; bit < bits; ++bit) {
        lagged = {lagged[1], lagged[2], lagged[0] * lagged[1] * lagged[2] % 179};
        congruential = (53 * congruential + 1) % 169;
        entry = 2 * entry + (congruential * lagged[2] % 64 >= 32 ? 1 : 0);
      }
    uniform();
  }

  double uniform()
  {
    constexpr std::uint32_t mask = (1U << bits) - 1, modulus = 16777213, stride = 7654321;
    place_ = (place_ + lag - 1) % lag;
    table_[place_] = (table_[place_] - table_[(place_ + 33) % lag]) & mask;
    weyl_ = (weyl_ + modulus - stride) % modulus;
    return std::ldexp((table_[place_] - weyl_) & mask, -bits);
  }

  /// By the polar method, which makes two at a time.
  double normal()
  {
    if (const std::optional<double> kept = std::exchange(spare_, std::nullopt)) return *kept;
    for (;;) {
      const double x = 2.0 * uniform() - 1.0, y = 2.0 * uniform() - 1.0, r2 = x * x + y * y;
      if (r2 >= 1.0 || r2 == 0.0) continue;
      const double scale = std::sqrt(-2.0 * std::log(r2) / r2);
      spare_ = scale * x;
      return scale * y;
    }
  }

 private:
  static constexpr int bits = 24;
  static constexpr std::size_t lag = 97;

  std::array<std::uint32_t, lag> table_{};
  std::size_t place_ = 0;
  std::uint32_t weyl_ = 362436;
  std::optional<double> spare_;
};

}    // namespace se1p

#endif

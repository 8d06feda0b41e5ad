// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_LINE_MULTIPLIER_H
#define SE1P_LINE_MULTIPLIER_H

#include "core/green/multipliers.h"
#include "core/mesh/transform/line_kernels.h"

namespace se1p {

/// What a convolution does to the transformed lines along x of its plane.
template <class Real> class LineFilter {
 public:
  virtual ~LineFilter() = default;
  /// `j` is the wavenumber along y, which is negative in the second half of the plane.
  virtual void apply(std::complex<Real> *line, int size, int j) = 0;
};

/// The wavenumber at a place in a transformed line.
constexpr int signed_wavenumber(int place, int size)
{
  return 2 * place <= size ? place : place - size;
}

/// Multiplies the lines by one entry of the Multipliers, and can sum their virial on the way.
template <class Real> class LineMultiplier final : public LineFilter<Real> {
 public:
  /// Unless `virial` is null, it is set to that of the lines so far, times `weight`.
  LineMultiplier(const LineKernels<Real> &kernels, Multipliers &multipliers, std::size_t entry,
                 Quantity kernel, Tensor *virial, double weight) :
      kernels_(kernels),
      multipliers_(multipliers), entry_(entry), table_(multipliers.table(entry, kernel)),
      potential_(multipliers.table(entry, Quantity::potential)), slope_(multipliers.slope(entry)),
      virial_(virial), weight_(weight)
  {
    if (virial) *virial = {};
  }

  void apply(std::complex<Real> *line, int size, int j) override
  {
    if (virial_) add_virial(line, size, j);
    kernels_.multiply(line, size, table_.line(j));
  }

 private:
  void add_virial(const std::complex<Real> *line, int size, int j)
  {
    const auto [energy, sum, first, second] =
        kernels_.moments(line, size, potential_.line(j), slope_.line(j));
    const auto [k, step, odd] = multipliers_.waves(entry_, j);
    const double along_x = k[0] * sum + step * first;
    const Tensor terms{energy - k[0] * along_x - step * (k[0] * first + step * second),
                       energy - square(k[1]) * sum,
                       energy - square(k[2]) * sum,
                       -odd[1] * along_x,
                       -odd[2] * along_x,
                       -odd[1] * odd[2] * sum};
    for (int c = 0; c < 6; ++c) (*virial_)[c] += weight_ * terms[c];
  }

  const LineKernels<Real> &kernels_;
  Multipliers &multipliers_;
  std::size_t entry_;
  const Multipliers::Table &table_, &potential_, &slope_;
  Tensor *virial_;
  double weight_;
};

/// Adds the virials in their order, which no timing changes.
inline void add_virials(const std::vector<Tensor> &parts, Tensor &total)
{
  for (const Tensor &part : parts)
    for (int c = 0; c < 6; ++c) total[c] += part[c];
}

}    // namespace se1p

#endif

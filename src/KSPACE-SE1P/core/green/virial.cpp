// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/green/virial.h"

#include "core/math/numerics.h"

namespace se1p {
namespace {

/// Component `index` of a Tensor pairs a position along `arm` with a force along `force`.
struct Component {
  int index, arm, force;
};
constexpr std::array<Component, 5> transverse{
    {{0, 0, 0}, {1, 1, 1}, {3, 0, 1}, {4, 0, 2}, {5, 1, 2}}};

}    // namespace

Tensor virial_about(const Vec3 &centre, const Charges &charges, const std::vector<Field> &fields)
{
  Tensor virial{};
  for (std::size_t i = 0; i < charges.size(); ++i)
    add_moment(virial, charges.position[i], centre, charges.charge[i], fields[i].electric);
  return virial;
}

void share_virial(const Communicator &comm, FourierSum &sum, const Charges &charges,
                  const GlobalTotals &totals, double offset, std::vector<double> &strengths,
                  std::vector<Field> &fields, Result &result)
{
  const std::size_t size = charges.size();
  std::vector<Tensor> &shares = result.charge_virials;
  strengths.resize(size);
  fields.resize(size);

  // The sum of (x_i - x_j) F_ij is x_i F_i less the force from sources of strength q_j x_j.
  for (int arm = 0; arm < 2; ++arm) {
    const double middle = totals.bounds.middle(arm);
    for (std::size_t i = 0; i < size; ++i)
      strengths[i] = charges.charge[i] * (charges.position[i][arm] - middle);
    sum.solve(strengths.data(), Kernel::potential, fields.data(), nullptr, nullptr);
    for (const Component &c : transverse)
      for (std::size_t i = 0; c.arm == arm && i < size; ++i)
        shares[i][c.index] = 0.5 *
            (strengths[i] * result.fields[i].electric[c.force] -
             charges.charge[i] * fields[i].electric[c.force]);
  }
  sum.solve(charges.charge.data(), Kernel::axial_virial, fields.data(), nullptr, nullptr);
  for (std::size_t i = 0; i < size; ++i)
    shares[i][2] = 0.5 * charges.charge[i] * (fields[i].potential + offset);

  // Mesh forces obey Newton's third law only to the tolerance, and so does this sum. Deal out the
  // rest.
  Tensor total{};
  for (const Tensor &share : shares)
    for (int c = 0; c < 6; ++c) total[c] += share[c];
  comm.sum(total.data(), total.size());
  for (std::size_t i = 0; i < size; ++i)
    for (int c = 0; c < 6; ++c)
      shares[i][c] += (result.virial[c] - total[c]) * square(charges.charge[i]) / totals.square_sum;
}

}    // namespace se1p

// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/green/virial.h"

#include "core/math/numerics.h"

namespace se1p {

Tensor virial_about(const Vec3 &centre, const Charges &charges, const std::vector<Field> &fields)
{
  Tensor virial{};
  for (std::size_t i = 0; i < charges.size(); ++i)
    add_moment(virial, charges.position[i], centre, charges.charge[i], fields[i].electric);
  return virial;
}

// The offset falls as one over each period, and so adds its energy to those components.
Tensor whole_virial(const Communicator &comm, const Tensor &open, const Tensor &periodic,
                    const GlobalTotals &totals, double offset)
{
  Tensor virial{};
  for (int c = 0; c < 6; ++c)
    virial[c] = totals.cell.is_periodic(tensor_axes[c][0]) ? periodic[c] : open[c];
  comm.sum(virial.data(), virial.size());
  for (int axis = totals.cell.open_axes(); axis < 3; ++axis)
    virial[axis] += 0.5 * offset * totals.net_charge;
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
  for (int arm = 0; arm < totals.cell.open_axes(); ++arm) {
    const double middle = totals.bounds.middle(arm);
    for (std::size_t i = 0; i < size; ++i)
      strengths[i] = charges.charge[i] * (charges.position[i][arm] - middle);
    sum.solve(strengths.data(), Quantity::potential, fields.data(), nullptr, nullptr);
    for (int c = 0; c < 6; ++c) {
      const auto [its_arm, force] = tensor_axes[c];
      for (std::size_t i = 0; its_arm == arm && i < size; ++i)
        shares[i][c] = 0.5 *
            (strengths[i] * result.fields[i].electric[force] -
             charges.charge[i] * fields[i].electric[force]);
    }
  }

  for (int c = 0; c < 6; ++c) {
    if (!totals.cell.is_periodic(tensor_axes[c][0])) continue;
    sum.solve(charges.charge.data(), static_cast<Quantity>(c), fields.data(), nullptr, nullptr);
    for (std::size_t i = 0; i < size; ++i)
      shares[i][c] = 0.5 * charges.charge[i] * (fields[i].potential + (c < 3 ? offset : 0.0));
  }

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

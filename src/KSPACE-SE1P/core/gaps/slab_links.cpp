// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/gaps/slab_links.h"

#include <algorithm>

namespace se1p {

void SlabLinks::list_waves(const UnitCell &cell, double longest_k)
{
  const Shear shear(cell);
  const auto most = [&](int axis) {
    return static_cast<int>(longest_k * edge_length(cell, axis) / two_pi);
  };
  waves_.clear();
  for (int m = 0; m <= most(1); ++m)
    for (int n = m == 0 ? 0 : -most(2); n <= most(2); ++n) {
      const Vec3 k =
          shear.true_gradient({0.0, two_pi * m / cell.period(1), two_pi * n / cell.period(2)});
      if (const double length = std::hypot(k[1], k[2]); length <= longest_k)
        waves_.push_back({length, k[1], k[2]});
    }
  std::sort(waves_.begin(), waves_.end(), [](const Wave &a, const Wave &b) {
    return std::tie(a.k, a.y, a.z) < std::tie(b.k, b.y, b.z);
  });
}

double SlabLinks::gap_at(const std::vector<Members> &layers, std::size_t layer, Face face)
{
  const Bounds &own = layers[layer].bounds;
  double least = Bounds::far;
  for (const Members &other : layers) {
    const double gap =
        face == upper ? other.bounds.low[0] - own.high[0] : own.low[0] - other.bounds.high[0];
    if (gap > 0.0) least = std::min(least, gap);
  }
  return least;
}

void SlabLinks::send(const Members &layer, Face face, double gap, const double *strength,
                     Amplitude *sent) const
{
  for (std::size_t n = 0; n < layer.index.size(); ++n) {
    const Vec3 &x = layer.positions[n];
    const double depth = depth_of(x, layer, face), q = strength[layer.index[n]];
    sent[0].sum += q;
    sent[0].moment += q * depth;
    for (std::size_t w = 1; w < waves_.size() && waves_[w].k * (depth + gap) < decay_; ++w) {
      const Complex term =
          q * std::exp(Complex(-waves_[w].k * depth, -waves_[w].y * x[1] - waves_[w].z * x[2]));
      sent[w].sum += term;
      sent[w].moment += depth * term;
    }
  }
}

void SlabLinks::cross_gaps(const std::vector<Members> &layers)
{
  received_.assign(sent_.size(), {});
  for (std::size_t low = 0; low < layers.size(); ++low)
    for (std::size_t high = 0; high < layers.size(); ++high) {
      const double gap = layers[high].bounds.low[0] - layers[low].bounds.high[0];
      if (!(gap > 0.0 && std::isfinite(gap))) continue;    // a layer may have become empty
      for (const auto &[from, to] : {std::pair{at(sent_, low, upper), at(received_, high, lower)},
                                     {at(sent_, high, lower), at(received_, low, upper)}})
        for (std::size_t w = 0; w < waves_.size(); ++w) {
          const double decay = std::exp(-waves_[w].k * gap);
          to[w].sum += decay * from[w].sum;
          to[w].moment += decay * (from[w].moment + gap * from[w].sum);
        }
    }
}

// A unit charge at the distance x gives 2 pi exp(-k x) / (A k) in each wave, and -2 pi x / A in the
// uniform one. A strain changes the area A, and k.
std::pair<Field, Tensor> SlabLinks::receive(const Vec3 &x, double depth, Face face, double gap,
                                            const Amplitude *received, const UnitCell &cell) const
{
  const double unit = two_pi / cell_measure(cell), outward = face == upper ? 1.0 : -1.0;
  const double charge = received[0].sum.real();
  Field field{-unit * (depth * charge + received[0].moment.real()) -
                  gauge_offset(xi_, 1.0, cell) * charge,
              {-outward * unit * charge, 0.0, 0.0}};
  Tensor virial{};
  for (std::size_t w = 1; w < waves_.size() && waves_[w].k * (depth + gap) < decay_; ++w) {
    const auto [k, y, z] = waves_[w];
    const Complex phase = 2.0 * unit / k * std::exp(Complex(-k * depth, y * x[1] + z * x[2]));
    const Complex term = phase * received[w].sum;
    field.potential += term.real();
    field.electric[0] -= outward * k * term.real();
    field.electric[1] += y * term.imag();
    field.electric[2] += z * term.imag();
    const double by_length =
        (term.real() * (1.0 + k * depth) + k * (phase * received[w].moment).real()) / (k * k);
    virial[1] -= y * y * by_length;
    virial[2] -= z * z * by_length;
    virial[5] -= y * z * by_length;
  }
  virial[1] += field.potential;
  virial[2] += field.potential;
  return {field, virial};
}

const std::vector<Vec3> &SlabLinks::add(const std::vector<Members> &layers, const UnitCell &cell,
                                        const double *strength, Quantity kernel, Field *fields,
                                        Tensor *periodic_virial)
{
  const auto for_faces = [&](auto visit) {
    for (std::size_t layer = 0; layer < layers.size(); ++layer)
      for (const Face face : {lower, upper})
        if (const double gap = gap_at(layers, layer, face); std::isfinite(gap))
          visit(layer, face, gap);
  };
  double narrowest = Bounds::far;
  for_faces([&](std::size_t, Face, double gap) { narrowest = std::min(narrowest, gap); });
  list_waves(cell, decay_ / narrowest);

  sent_.assign(2 * layers.size() * waves_.size(), {});
  for_faces([&](std::size_t layer, Face face, double gap) {
    send(layers[layer], face, gap, strength, at(sent_, layer, face));
  });
  comm_.sum(reinterpret_cast<double *>(sent_.data()),
            sent_.size() * sizeof(Amplitude) / sizeof(double));
  cross_gaps(layers);

  forces_.assign(layers.size(), {});
  for_faces([&](std::size_t layer, Face face, double gap) {
    const Members &members = layers[layer];
    for (std::size_t n = 0; n < members.index.size(); ++n) {
      const Vec3 &x = members.positions[n];
      const std::size_t i = members.index[n];
      const auto [field, virial] =
          receive(x, depth_of(x, members, face), face, gap, at(received_, layer, face), cell);
      fields[i].potential +=
          kernel == Quantity::potential ? field.potential : virial[static_cast<int>(kernel)];
      for (int axis = 0; axis < 3; ++axis) {
        fields[i].electric[axis] += field.electric[axis];
        forces_[layer][axis] += strength[i] * field.electric[axis];
      }
      for (int c = 0; periodic_virial && c < 6; ++c)
        (*periodic_virial)[c] += 0.5 * strength[i] * virial[c];
    }
  });
  return forces_;
}

}    // namespace se1p

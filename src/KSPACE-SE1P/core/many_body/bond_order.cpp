// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/many_body/bond_order.h"

namespace se1p {

/// In lambda, per unit of length.
static constexpr double hydrogen_rate = 4.0;

struct BondOrder::Dihedral {
  std::array<const Arm *, 2> arms;
  std::array<Sloped, 2> gates;    ///< by the cosine, which close as an angle becomes straight
  std::array<double, 2> sines2;
  double per_sines, cosine;
};

BondOrder::BondOrder(const ReboBonds &bonds, const Link &axis, bool as_if_bonded) :
    bonds_(bonds), as_if_bonded_(as_if_bonded), ends_{{{axis}, {axis.reversed()}}}
{
  for (End &end : ends_) set_end(end);
  const auto &[i, j] = ends_;
  const KnotSpline<3>::Point point{i.neighbors, j.neighbors,
                                   1.0 + square(i.conjugation) + square(j.conjugation)};
  conjugation_ = bonds.pair(axis.tail, axis.head).conjugation.at(point);
  const std::vector<int> &elements = bonds.sites.elements;
  if (elements[axis.tail] == Rebo::carbon && elements[axis.head] == Rebo::carbon)
    dihedral_ = bonds.potential.dihedral.at(point);
  if (std::abs(dihedral_.value) > Rebo::negligible)
    for_dihedrals([this](const Dihedral &chain) {
      sines_ += (1.0 - square(chain.cosine)) * chain.gates[0].value * chain.gates[1].value *
          dihedral_weight(*chain.arms[0]).value * dihedral_weight(*chain.arms[1]).value;
    });
  value_ = 0.5 * (i.p + j.p) + conjugation_.value + dihedral_.value * sines_;
}

void BondOrder::set_end(End &end) const
{
  const Rebo &potential = bonds_.potential;
  const std::vector<int> &elements = bonds_.sites.elements;
  const Link &axis = end.axis;
  const bool is_carbon = elements[axis.tail] == Rebo::carbon;
  std::array<double, 2> neighbors = bonds_.coordination(axis.tail).of_element;
  neighbors[elements[axis.head]] -= axis.weight.value;
  end.neighbors = neighbors[0] + neighbors[1];
  const Sloped few = potential.few_neighbors.as_cosine(end.neighbors);
  const auto excess = [&](int site, double length) {
    return length - potential.pair(elements[site], Rebo::hydrogen).rest_length;
  };
  const double axis_excess = excess(
      axis.head, as_if_bonded_ ? bonds_.pair(axis.tail, axis.head).weight.start : axis.length);

  double sum = 1.0, by_neighbors = 0.0;
  for (const int site : bonds_.of(axis.tail)) {
    if (site == axis.head) continue;
    const Link link = bonds_.link(axis.tail, site);
    const double cosine = std::clamp(link.unit.dot(axis.unit), -1.0, 1.0),
                 weight = link.weight.value;
    Sloped g = (is_carbon ? potential.carbon_angles : potential.hydrogen_angles).at(cosine);
    if (is_carbon && end.neighbors > potential.few_neighbors.start) {
      const Sloped crowded = potential.crowded_angles.at(cosine);
      by_neighbors += weight * few.slope * (g.value - crowded.value);
      g = {crowded.value + few.value * (g.value - crowded.value),
           crowded.slope + few.value * (g.slope - crowded.slope)};
    }
    const double exponential =
        is_carbon ? 1.0 : std::exp(hydrogen_rate * (axis_excess - excess(site, link.length)));
    const Sloped conjugation = elements[site] == Rebo::carbon
        ? potential.unsaturated.as_cosine(bonds_.coordination(site).total() - weight)
        : Sloped{0.0, 0.0};
    sum += weight * g.value * exponential;
    end.conjugation += weight * conjugation.value;
    end.arms.push_back({link, cosine, g, exponential, conjugation});
  }
  const KnotSpline<2>::Value correction = is_carbon
      ? potential.coordination[elements[axis.head]].at(neighbors)
      : KnotSpline<2>::Value();
  end.p = 1.0 / std::sqrt(sum + correction.value);
  end.by_neighbors = {by_neighbors + correction.slopes[0], by_neighbors + correction.slopes[1]};
}

template <class Visit> void BondOrder::for_dihedrals(Visit visit) const
{
  const auto gate_of = [this](const Arm &arm) {
    const Sloped straight = bonds_.potential.straight.as_cubic(arm.cosine);
    return Sloped{1.0 - straight.value, -straight.slope};
  };
  for (const Arm &k : ends_[0].arms)
    for (const Arm &l : ends_[1].arms) {
      const std::array sines2{1.0 - square(k.cosine), 1.0 - square(l.cosine)};
      if (k.link.head == l.link.head || std::min(sines2[0], sines2[1]) <= square(Rebo::negligible))
        continue;
      const double per_sines = 1.0 / std::sqrt(sines2[0] * sines2[1]);
      visit(Dihedral{{&k, &l},
                     {gate_of(k), gate_of(l)},
                     sines2,
                     per_sines,
                     (k.link.unit.dot(l.link.unit) + k.cosine * l.cosine) * per_sines});
    }
}

Sloped BondOrder::dihedral_weight(const Arm &arm) const
{
  return bonds_.pair(arm.link.tail, arm.link.head).dihedral_weight.as_cosine(arm.link.length);
}

void BondOrder::add_forces(double factor, TermForces &forces) const
{
  const auto slope = [&](int axis) {
    return factor * (conjugation_.slopes[axis] + dihedral_.slopes[axis] * sines_);
  };
  for (int n = 0; n < 2; ++n) {
    const End &end = ends_[n];
    add_angles(end, -0.25 * factor * end.p * end.p * end.p, forces);
    add_coordination(end, slope(n), 2.0 * end.conjugation * slope(2), forces);
  }
  if (std::abs(dihedral_.value) <= Rebo::negligible) return;
  const double size = factor * dihedral_.value;
  for_dihedrals([&](const Dihedral &chain) {
    const auto &[k, l] = chain.arms;
    add_dihedral(chain, {size * (1.0 - square(chain.cosine)), -2.0 * size * chain.cosine},
                 {dihedral_weight(*k), dihedral_weight(*l), {1.0, 0.0}}, forces);
    forces.end_term({k->link.head, k->link.tail, l->link.tail, l->link.head});
  });
}

void BondOrder::add_angles(const End &end, double factor, TermForces &forces) const
{
  const std::vector<int> &elements = bonds_.sites.elements;
  const double rate = elements[end.axis.tail] == Rebo::hydrogen ? hydrogen_rate : 0.0;
  for (const Arm &arm : end.arms) {
    const Link &link = arm.link;
    const double term = arm.angular.value * arm.exponential,
                 by_cosine = factor * link.weight.value * arm.angular.slope * arm.exponential,
                 by_excess = factor * link.weight.value * term * rate;
    forces.add(end.axis, as_if_bonded_ ? 0.0 : by_excess, by_cosine * link.unit);
    forces.add(link,
               factor * link.weight.slope * (term + end.by_neighbors[elements[link.head]]) -
                   by_excess,
               by_cosine * end.axis.unit);
    forces.end_term({link.tail, link.head, end.axis.head});
  }
}

void BondOrder::add_coordination(const End &end, double by_neighbors, double by_conjugation,
                                 TermForces &forces) const
{
  for (const Arm &arm : end.arms) {
    const Link &link = arm.link;
    if (link.weight.slope != 0.0) {
      forces.add(link, link.weight.slope * (by_neighbors + by_conjugation * arm.conjugation.value));
      forces.end_term({link.tail, link.head});
    }
    if (arm.conjugation.slope == 0.0) continue;
    for (const int site : bonds_.of(link.head)) {
      if (site == link.tail) continue;
      const Link next = bonds_.link(link.head, site);
      forces.add(next,
                 by_conjugation * link.weight.value * arm.conjugation.slope * next.weight.slope);
      forces.end_term({link.head, site});
    }
  }
}

double BondOrder::add_dihedral(const Dihedral &dihedral, Sloped energy,
                               const std::array<Sloped, 3> &weights, TermForces &forces) const
{
  const auto &[arms, gates, sines2, per_sines, cosine] = dihedral;
  const double gate = gates[0].value * gates[1].value,
               weight = weights[0].value * weights[1].value * weights[2].value;
  const double by_cosine = energy.slope * gate * weight;
  Eigen::Vector3d by_axis = Eigen::Vector3d::Zero();
  for (int n = 0; n < 2; ++n) {
    const Arm &arm = *arms[n], &other = *arms[1 - n];
    const double by_angle =
        by_cosine * (other.cosine * per_sines + cosine * arm.cosine / sines2[n]) +
        energy.value * weight * gates[n].slope * gates[1 - n].value;
    forces.add(arm.link,
               energy.value * gate * weights[n].slope * weights[1 - n].value * weights[2].value,
               by_cosine * per_sines * other.link.unit + by_angle * ends_[n].axis.unit);
    by_axis += (n == 0 ? by_angle : -by_angle) * arm.link.unit;
  }
  forces.add(ends_[0].axis,
             energy.value * gate * weights[0].value * weights[1].value * weights[2].slope, by_axis);
  return energy.value * gate * weight;
}

void BondOrder::add_torsions(TermForces &forces) const
{
  for_dihedrals([&](const Dihedral &chain) {
    const Link &k = chain.arms[0]->link, &l = chain.arms[1]->link;
    const double barrier = bonds_.pair(k.head, l.head).torsion, half = 0.5 + 0.5 * chain.cosine;
    const double fourth = barrier * Rebo::torsion_scale * square(square(half));
    const double energy =
        add_dihedral(chain, {fourth * half - barrier * Rebo::torsion_shift, 2.5 * fourth},
                     {k.weight, l.weight, ends_[0].axis.weight}, forces);
    forces.results.torsion += energy;
    forces.end_term({k.head, k.tail, l.tail, l.head}, energy);
  });
}

}    // namespace se1p

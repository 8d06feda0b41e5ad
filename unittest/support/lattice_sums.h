// SPDX-License-Identifier: GPL-2.0-or-later

// The textbook sums for cells that have not exactly one period. They share no code with the solver.

#ifndef SE1P_LATTICE_SUMS_H
#define SE1P_LATTICE_SUMS_H

#include "ewald_free.h"

namespace se1p::testing {

/// The whole Coulomb sum at each of the `targets`: Coulomb's law without a period, the Ewald-free
/// sum for one, Parry's for two and Ewald's for three. A charged sheet has zero potential on
/// itself, and a lattice in the mean. Only the Ewald-free sum gives virials.
std::vector<Exact> exact_fields(const System &system, const std::vector<std::size_t> &targets,
                                double radius = 1.0);

/// The same at every charge, with virials. Without exactly one period, those are by finite strain.
Totals exact_totals(const System &system, double radius = 1.0);

/// The potential at a point if each charge is a Gaussian with the standard deviation `sigma`.
double gaussian_potential(System system, const Vec3 &point, double sigma, double radius = 1.0);

/// Each position along `to` gains `strain` times that along `from`, which is not the later axis.
System strained(System system, int from, int to, double strain);

}    // namespace se1p::testing

#endif

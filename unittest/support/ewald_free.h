// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_EWALD_FREE_H
#define SE1P_EWALD_FREE_H

// The Coulomb sum over a line of images without any Ewald splitting. It shares no code with the
// solver.

#include "core/green/splitting.h"
#include "systems.h"

namespace se1p::testing {

struct Exact {
  double potential = 0.0;
  Vec3 electric{};
  Tensor virial{};    ///< half the sum of r_ij E_ij; times the charge, its share of the virial
};

/// The potential, field and virial at `offset` from a unit charge and all its images, with the zero
/// of a line's potential at `radius`. At zero offset, those of the images alone.
Exact line_of_images(const Vec3 &offset, double period, double radius = 1.0);

/// The whole Coulomb sum at each of the `targets`.
std::vector<Exact> ewald_free(const System &system, const std::vector<std::size_t> &targets,
                              double radius = 1.0);

/// All images of an offset that are shorter than `reach`.
std::vector<Vec3> images_within(const Vec3 &offset, const UnitCell &cell, double reach);

/// The real-space Ewald sum at one charge, by the C library's erfc.
Exact real_space(const System &system, std::size_t target, const Splitting &splitting,
                 double cutoff);

struct Totals {
  double energy = 0.0;
  Tensor virial{};
  std::vector<Exact> at;
};

/// The whole Coulomb sum at every charge.
Totals ewald_free_totals(const System &system, double radius = 1.0);

/// All charges if there are at most `most`, and else a random choice of that many.
std::vector<std::size_t> sample_of(const System &system, std::size_t most);

}    // namespace se1p::testing

#endif

// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_FOURIER_PART_H
#define SE1P_FOURIER_PART_H

#include "core/grid/grid.h"
#include "systems.h"

namespace se1p::testing {

/// The paper's M, P and (s_0, s_l, n_l), for a cube of charges in [0, L)^3.
struct PaperParameters {
  int points;
  int support;
  Upsampling upsampling;
};

Parameters parameters_of(const PaperParameters &paper, double xi, double period);
/// M + P points across, as in the paper.
Grid grid_of(const PaperParameters &paper);

/// Uniformly random charges in a cube, neutral, whose squares add up to one.
System paper_example(std::size_t count, double side, std::uint64_t seed);

/// The Fourier part of the sum alone, from the direct Ewald1P sum, to measure meshes against.
class FourierPart {
 public:
  FourierPart(System system, double xi);

  const System &system() const { return system_; }
  const std::vector<Field> &exact() const { return exact_; }

  struct Errors {
    double potential = 0.0;
    double force = 0.0;
  };

  /// The rms differences from the exact fields.
  Errors errors(const std::vector<Field> &fields) const;
  Errors errors(const Parameters &parameters, const Grid &grid,
                GridderFactory gridder = nullptr) const;
  Errors errors(const PaperParameters &paper, GridderFactory gridder = nullptr) const;

 private:
  System system_;
  double xi_;
  std::vector<Field> exact_;
};

/// The Fourier part on a given mesh, on this rank alone.
std::vector<Field> mesh_fields(const System &system, const Parameters &parameters, const Grid &grid,
                               GridderFactory gridder = nullptr);

}    // namespace se1p::testing

#endif

// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_CUTOFF_H
#define SE1P_CUTOFF_H

#include "core/search/global_totals.h"
#include "core/tuning/cost_model.h"

namespace se1p {

/// A setting that fixes part of the mesh was chosen for the caller's cutoff, and so keeps it.
bool cutoff_is_free(const Settings &settings);

struct CutoffSearch {
  PairKernel kernel = PairKernel::mixed;
  /// The limit for a cutoff beyond that of the settings, which also stays within each period.
  double longest = 0.0;
  /// It is kept unless another is cheaper by this factor, so that consecutive runs join smoothly.
  /// Zero stands for the cutoff of the settings.
  double previous = 0.0, notable_gain = 1.05;
  /// The nanoseconds that a step would take longer with one more image of each uncharged atom.
  double cost_of_copy = 0.0;
  /// How many times as often as the pairs a step needs the mesh.
  double mesh_weight = 1.0;
};

struct CutoffChoice {
  double cutoff;
  double gain;    ///< the cost with the cutoff of the settings, over that with this one
};

/// The cutoff at which the pairs and the mesh together are cheapest, by the model of the cost.
/// Collective.
CutoffChoice cheapest_cutoff(const Communicator &comm, const Charges &charges, const UnitCell &cell,
                             const Settings &settings, const CutoffSearch &search);

/// For a Gaussian split whose xi is given: the cutoff of the settings if its error leaves the mesh
/// room, or else the shortest up to `longest` that does. Collective.
double sufficient_cutoff(const Communicator &comm, const Charges &charges, const UnitCell &cell,
                         const Settings &settings, double xi, double longest);

}    // namespace se1p

#endif

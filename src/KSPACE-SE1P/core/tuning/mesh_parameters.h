// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_MESH_PARAMETERS_H
#define SE1P_MESH_PARAMETERS_H

#include "core/green/error_model.h"
#include "core/grid/parameters.h"
#include "core/search/global_totals.h"

namespace se1p {

/// Whether the settings allow a grid in single precision, and its rounding should be a small part
/// of `target`. Only a measurement can tell for sure.
bool expects_single_precision(const Settings &settings, const DensityMoments &moments, double xi,
                              double target);

/// About the rms force error that rounding leaves in double precision, whatever the grid.
double rounding_error(const DensityMoments &moments, double xi);

/// The cheapest parameters whose expected rms force error is within `target`, around whatever the
/// settings fix. Where those put the target out of reach, the rest is chosen as if they did not.
/// `screening` says how many times smaller the error is than that of uncorrelated charges.
/// A pure function: it does not depend on the ranks, the threads or the processor.
Parameters choose_parameters(const Settings &settings, const GlobalTotals &totals,
                             const DensityMoments &moments, const Splitting &splitting,
                             double target, double screening = 1.0);

/// Roughly what choose_parameters gives for any shape, to compare costs before there is a choice.
Parameters typical_parameters(const DensityMoments &moments, const Splitting &splitting,
                              double target, const UnitCell &cell, bool single_precision = false);

/// Gives the parameters the grid that the settings fix, if any.
void take_fixed_grid(const Settings &settings, const UnitCell &cell, Parameters &parameters);

}    // namespace se1p

#endif

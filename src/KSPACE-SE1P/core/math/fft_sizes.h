// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_FFT_SIZES_H
#define SE1P_FFT_SIZES_H

#include <vector>

namespace se1p {

// FFTW's fast sizes differ between the precisions, since a vector holds more single numbers.

/// The even sizes, and 1, that FFTW transforms quickly, in rising order.
const std::vector<int> &friendly_sizes(bool single_precision);

/// Nanoseconds a point for a batch of complex transforms. It is a fixed model and not a
/// measurement, so that every rank and every machine makes the same choices.
double transform_cost(int size, bool single_precision);

/// The cheapest side for a plane that needs at least `needed` points.
int plane_side(int needed, bool single_precision);

}    // namespace se1p

#endif

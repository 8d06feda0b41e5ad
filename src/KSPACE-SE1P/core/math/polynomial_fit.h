// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_POLYNOMIAL_FIT_H
#define SE1P_POLYNOMIAL_FIT_H

#include <functional>
#include <vector>

namespace se1p {

/// The Chebyshev-Lobatto nodes of [-1, 1], which include both ends.
std::vector<long double> fitting_nodes(int degree);

/// The coefficients, by rising power, of the polynomial that has these values at the fitting nodes.
std::vector<double> fit_polynomial(std::vector<long double> values);

/// The same for the values of a function.
std::vector<double> fit_polynomial(int degree,
                                   const std::function<long double(long double)> &function);

}    // namespace se1p

#endif

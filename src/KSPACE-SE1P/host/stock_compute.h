// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_STOCK_COMPUTE_H
#define SE1P_STOCK_COMPUTE_H

#include <memory>
#include <string>
#include <vector>

namespace LAMMPS_NS {

class Compute;
class LAMMPS;

/// Whether this LAMMPS lets new_stock_compute find a style.
bool can_make_computes();

/// A compute of a stock `style` that LAMMPS does not list, from the words of a compute command. It
/// ends in an error if it cannot be made.
std::unique_ptr<Compute> new_stock_compute(LAMMPS *lmp, const std::string &style,
                                           std::vector<std::string> words);

}    // namespace LAMMPS_NS

#endif

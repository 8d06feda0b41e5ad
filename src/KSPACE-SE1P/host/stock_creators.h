// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_STOCK_CREATORS_H
#define SE1P_STOCK_CREATORS_H

#include <memory>
#include <string>
#include <vector>

namespace LAMMPS_NS {

class Compute;
class Fix;
class LAMMPS;

/// Whether this LAMMPS lets the two functions below find a style.
bool can_make_stock_styles();

/// A compute of a stock `style` that LAMMPS does not list, from the words of a compute command. It
/// ends in an error if it cannot be made.
std::unique_ptr<Compute> new_stock_compute(LAMMPS *lmp, const std::string &style,
                                           std::vector<std::string> words);

/// The same for a fix. What it registers with LAMMPS under its ID goes to `owner`, which has that
/// ID, or to itself if that is null.
std::unique_ptr<Fix> new_stock_fix(LAMMPS *lmp, const Fix *owner, const std::string &style,
                                   std::vector<std::string> words);

/// Has the fix command call `create` for a stock `style`, if this LAMMPS has the style and allows
/// that. The function above still makes the stock fix.
void redirect_fix(LAMMPS &lammps, const std::string &style, Fix *(*create)(LAMMPS *, int, char **));

}    // namespace LAMMPS_NS

#endif

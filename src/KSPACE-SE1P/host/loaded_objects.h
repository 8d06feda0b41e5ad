// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_LOADED_OBJECTS_H
#define SE1P_LOADED_OBJECTS_H

// What the loader knows of the libraries in this process.

#include <string>
#include <string_view>

namespace se1p {

/// In the constants of the library or program that holds `address`: the rest of the first line that
/// goes on with a digit after `start`. Empty if there is none.
std::string text_after(const void *address, std::string_view start);

/// A symbol of LAMMPS or OpenMP that a library refers to and that the process lacks; or nothing.
std::string missing_symbol(void *library);

}    // namespace se1p

#endif

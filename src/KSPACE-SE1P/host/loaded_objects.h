// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_LOADED_OBJECTS_H
#define SE1P_LOADED_OBJECTS_H

// What the loader knows of the libraries in this process.

#include <string>

namespace se1p {

/// Such as "22 Jul 2025 - Update 4", or empty if it is not found. No function tells the update, so
/// it is read from the constants of LAMMPS, in the text that lmp -h prints.
std::string running_release();

/// A symbol of LAMMPS or OpenMP that a library refers to and that the process lacks; or nothing.
std::string missing_symbol(void *library);

}    // namespace se1p

#endif

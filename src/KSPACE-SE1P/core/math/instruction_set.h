// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_INSTRUCTION_SET_H
#define SE1P_INSTRUCTION_SET_H

#include <string>

namespace se1p {

/// The name of the instruction set that the vector kernels use.
std::string instruction_set();

/// Keeps all vector kernels of the process from using a better instruction set than the named one.
/// Returns false for a name that is not known.
bool limit_instruction_set(const std::string &name);

}    // namespace se1p

#endif

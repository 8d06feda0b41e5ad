// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_INSTRUCTION_LIMIT_H
#define SE1P_INSTRUCTION_LIMIT_H

#include "core/math/instruction_set.h"
#include "core/math/text.h"

#include "error.h"

#include <cstdlib>

namespace LAMMPS_NS {

/// Follows the environment variable SE1P_INSTRUCTION_SET. Collective.
inline void limit_instructions_as_asked(Error &error)
{
  if (const char *name = std::getenv("SE1P_INSTRUCTION_SET");
      name && !se1p::limit_instruction_set(name))
    error.all(FLERR,
              se1p::text("SE1P_INSTRUCTION_SET must be AVX512, AVX2, SSE4 or none, not ", name));
}

}    // namespace LAMMPS_NS

#endif

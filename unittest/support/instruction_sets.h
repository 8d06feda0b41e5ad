// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_INSTRUCTION_SETS_H
#define SE1P_INSTRUCTION_SETS_H

#include <gtest/gtest.h>
#include <hwy/targets.h>

namespace se1p::testing {

/// Calls check() with the kernels of each instruction set that this processor has.
template <class Check> void for_instruction_sets(Check check)
{
  for (const auto target : hwy::SupportedAndGeneratedTargets()) {
    hwy::SetSupportedTargetsForTest(target);
    SCOPED_TRACE(hwy::TargetName(target));
    check();
  }
  hwy::SetSupportedTargetsForTest(0);
}

}    // namespace se1p::testing

#endif

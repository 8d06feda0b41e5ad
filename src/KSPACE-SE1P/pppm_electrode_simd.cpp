// SPDX-License-Identifier: GPL-2.0-or-later

#include "pppm_electrode_simd.h"

#include "core/math/text.h"

#include "error.h"
#include "fix.h"

using namespace LAMMPS_NS;
using se1p::text;

std::string PPPMElectrodeSimd::obstacle()
{
  if (const Fix *fix = setting.electrode_fix()) {
    const auto *simd = dynamic_cast<const SimdElectrodes *>(fix);
    if (!simd) return text("of the stock fix ", fix->style);
    if (const std::string syntax = simd->stock_syntax(); !syntax.empty())
      return text("of ", syntax, " of fix ", fix->style);
  }
  return InPlaceOfPPPM::obstacle();
}

void PPPMElectrodeSimd::init()
{
  follow_water();
  InPlaceOfPPPM::init();
  if (!stock || !setting.electrode_fix()) return;
  if (const std::string mismatch = electrode_interface_mismatch(*lmp); !mismatch.empty())
    error->all(FLERR, text(setting.subject(), " ", mismatch));
}

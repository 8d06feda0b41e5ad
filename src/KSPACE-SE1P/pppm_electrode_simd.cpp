// SPDX-License-Identifier: GPL-2.0-or-later

#include "pppm_electrode_simd.h"

#include "core/math/text.h"
#include "plan/requirements.h"

#include "error.h"
#include "fix.h"

using namespace LAMMPS_NS;
using se1p::text;

void PPPMElectrodeSimd::note_electrodes(se1p::StandInFacts &found) const
{
  const Fix *fix = electrode_fix(*modify);
  const auto *simd = dynamic_cast<const SimdElectrodes *>(fix);
  if (simd) found.stock_syntax = simd->stock_syntax();
  if (fix && (!simd || !found.stock_syntax.empty())) found.stock_fix = fix->style;
}

void PPPMElectrodeSimd::init()
{

  InPlaceOfPPPM::init();
  if (!stock || !electrode_fix(*modify)) return;
  if (const std::string mismatch = electrode_interface_mismatch(*lmp); !mismatch.empty())
    error->all(FLERR, text(guard.subject(), " ", mismatch));
}

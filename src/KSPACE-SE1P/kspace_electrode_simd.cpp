// SPDX-License-Identifier: GPL-2.0-or-later

#include "kspace_electrode_simd.h"

#include "core/math/text.h"
#include "plan/requirements.h"

#include "error.h"
#include "fix.h"

using namespace LAMMPS_NS;
using se1p::text;

void InPlaceOfElectrodeSolver::note_electrodes(se1p::StandInFacts &found) const
{
  const Fix *fix = electrode_fix(*modify);
  const auto *simd = dynamic_cast<const SimdElectrodes *>(fix);
  if (simd) found.stock_syntax = simd->stock_syntax();
  // The zero of the potential then decides that charge, and ewald/electrode has its own.
  if (simd && found.stock_syntax.empty() && found.stock_name == "ewald/electrode" &&
      simd->is_grounded() && axes.periods() < 3)
    found.stock_syntax = "the free total charge";
  if (fix && (!simd || !found.stock_syntax.empty())) found.stock_fix = fix->style;
}

void InPlaceOfElectrodeSolver::init()
{

  InPlaceOfStock::init();
  if (!stock || !electrode_fix(*modify)) return;
  if (const std::string mismatch = electrode_interface_mismatch(*lmp); !mismatch.empty())
    error->all(FLERR, text(guard.subject(), " ", mismatch));
}

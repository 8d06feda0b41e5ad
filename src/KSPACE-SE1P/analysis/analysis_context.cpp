// SPDX-License-Identifier: GPL-2.0-or-later

#include "analysis/analysis_context.h"

#include "core/math/text.h"
#include "plan/planned_styles.h"

#include "comm.h"
#include "error.h"
#include "force.h"
#include "kspace.h"

#include <iomanip>
#include <utility>

using namespace LAMMPS_NS;
using se1p::text;

void AnalysisContext::init(int groups_without_charge)
{
  const auto *style = dynamic_cast<const PlannedKSpace *>(force->kspace);
  if (!style)
    error->all(
        FLERR,
        subject +
            " requires kspace_style se1p or se, one of their variants, or ewald/1p, from which it "
            "takes the accuracy and the radius");
  guard.refuse(complaint_about_box(*domain, false));
  axes = SolverAxes(*domain);
  unit = force->qqrd2e / force->qe2f;
  request.field_error = force->kspace->accuracy / (force->qqrd2e * force->qelectron);
  request.potential_error = request.field_error * force->angstrom;
  request.radius = style->grounded_radius();
  request.threads = comm->nthreads;

  sites = std::make_unique<ChargeSites>(lmp, groups_without_charge);
  sites->init(force->kspace->tip4pflag != 0);
}

const ChargeSites &AnalysisContext::collect()
{
  if (!sites) error->all(FLERR, subject + " is not initialized: run once without pre no");
  sites->collect(axes);
  sites->displace(axes);
  return *sites;
}

void AnalysisContext::review_error(double excess)
{
  if (excess <= 1.0 || comm->me != 0 || std::exchange(warned, true)) return;
  error->warning(FLERR,
                 text(std::setprecision(2), subject, " has an error of ", excess,
                      " times the requested accuracy, because of rounding"));
}

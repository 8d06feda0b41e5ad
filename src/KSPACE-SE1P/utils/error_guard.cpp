// SPDX-License-Identifier: GPL-2.0-or-later

#include "utils/error_guard.h"

#include "core/math/text.h"
#include "core/types.h"

#include "error.h"
#include "exceptions.h"
#include "force.h"

using namespace LAMMPS_NS;
using se1p::text;

std::string ErrorGuard::subject() const
{
  return asker.empty() ? text("Kspace style ", force->kspace_style) : asker;
}

void ErrorGuard::refuse(const std::optional<Complaint> &complaint) const
{
  if (complaint) error->all(FLERR, text(subject(), ' ', complaint->reason, ": ", complaint->cure));
}

void ErrorGuard::report_exception() const
{
  try {
    throw;
  } catch (const se1p::Error &failure) {
    error->all(FLERR, text(subject(), ": ", failure.what()));
  } catch (const std::bad_alloc &) {
    error->one(FLERR,
               subject() +
                   " ran out of memory: use more nodes, a longer cutoff or a lower accuracy");
  } catch (const LAMMPSException &) {
    throw;    // from the PairErrorMeter, and reported already
  } catch (const std::exception &failure) {
    // Only se1p::Error is known to be thrown on all ranks.
    error->one(FLERR, text(subject(), ": ", failure.what()));
  }
}

// SPDX-License-Identifier: GPL-2.0-or-later

#include "adapter/guarded.h"

#include "core/math/text.h"
#include "core/types.h"

#include "error.h"
#include "exceptions.h"

using se1p::text;

void LAMMPS_NS::report_exception(Error *error, const std::string &subject)
{
  try {
    throw;
  } catch (const se1p::Error &failure) {
    error->all(FLERR, text(subject, ": ", failure.what()));
  } catch (const std::bad_alloc &) {
    error->one(FLERR,
               subject + " ran out of memory: use more nodes, a longer cutoff or a lower accuracy");
  } catch (const LAMMPSException &) {
    throw;    // from the PairErrorMeter, and reported already
  } catch (const std::exception &failure) {
    // Only se1p::Error is known to be thrown on all ranks.
    error->one(FLERR, text(subject, ": ", failure.what()));
  }
}

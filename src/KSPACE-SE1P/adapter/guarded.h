// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_GUARDED_H
#define SE1P_GUARDED_H

#include <string>

namespace LAMMPS_NS {

/// Turns the exception that is being handled into an error of LAMMPS, which begins with `subject`.
[[noreturn]] void report_exception(class Error *error, const std::string &subject);

/// Runs a call into the core. subject() is called only if it throws.
template <class Subject, class Call> decltype(auto) guard(Error *error, Subject subject, Call call)
{
  try {
    return call();
  } catch (...) {
    report_exception(error, subject());
  }
}

}    // namespace LAMMPS_NS

#endif

// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_ERROR_GUARD_H
#define SE1P_ERROR_GUARD_H

#include "pointers.h"

#include <optional>
#include <string>

namespace LAMMPS_NS {

/// A requirement that is not met, such as "requires a pair style", and what to do about it.
struct Complaint {
  std::string reason, cure;
};

/// Turns complaints, and the exceptions of the core, into errors of LAMMPS.
class ErrorGuard : protected Pointers {
 public:
  /// The `asker` begins each message; by default it is the kspace style.
  explicit ErrorGuard(class LAMMPS *lmp, std::string asker = "") :
      Pointers(lmp), asker(std::move(asker))
  {
  }

  /// What begins a message, such as "Kspace style se1p".
  std::string subject() const;

  /// Ends in an error on all ranks if there is a complaint.
  void refuse(const std::optional<Complaint> &complaint) const;

  /// Runs a call into the core.
  template <class Call> decltype(auto) run(Call call) const
  {
    try {
      return call();
    } catch (...) {
      report_exception();
    }
  }

 private:
  [[noreturn]] void report_exception() const;

  std::string asker;
};

}    // namespace LAMMPS_NS

#endif

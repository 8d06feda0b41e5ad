// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_DROPLET_LINKS_H
#define SE1P_DROPLET_LINKS_H

#include "core/gaps/members.h"
#include "core/green/splitting.h"
#include "core/parallel/communicator.h"

namespace se1p {

/// Without a period: sums the kernel among the strays, and between them and one body, pair by pair.
class DropletLinks {
 public:
  DropletLinks(const Communicator &comm, const Parameters &parameters, int threads);

  /// Adds to the body's fields, and sets those of this rank's strays. These are `own` in the
  /// strengths and the fields, and begin at `first` among the `strays` of all ranks. Returns the
  /// force on this rank's share of the body. Collective.
  Vec3 add(const Members &body, const std::vector<Vec3> &strays,
           const std::vector<std::uint32_t> &own, std::size_t first, const double *strength,
           Field *fields);

  std::size_t memory_bytes() const { return bytes_of(strengths_, at_strays_); }

 private:
  PairTerms terms_at(double r2) const;

  const Communicator &comm_;
  Splitting splitting_;
  double reach2_;    ///< beyond it, the kernel is Coulomb's law
  int threads_;
  std::vector<double> strengths_;
  std::vector<Field> at_strays_;    ///< as [thread][stray]
};

}    // namespace se1p

#endif

// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_GHOST_ROUTES_H
#define SE1P_GHOST_ROUTES_H

#include "core/math/numerics.h"
#include "core/parallel/ranges.h"

#include <algorithm>

namespace LAMMPS_NS {

/// Lets a forward communication of LAMMPS carry values for a few of the ghosts only. One reverse
/// communication, of one value an atom, takes the requests to the owners. The routes then hold
/// until there are new ghosts.
class GhostRoutes {
 public:
  /// Begins with no requests.
  void start(int own_atoms, int ghosts);
  /// An own atom needs no route, and gets none.
  void request(int atom) { is_wanted[atom] = 1; }

  /// For the reverse communication.
  int pack_requests(int count, int first, double *buffer) const;
  void unpack_requests(int count, const int *list, const double *buffer);
  /// After that.
  void finish();

  /// For the forward communication: calls visit(atom) for the atoms of a message.
  template <class Visit> void for_sent(const int *list, Visit visit) const
  {
    for (const Message &message : messages)
      for (std::size_t n = message.atoms.begin; message.list == list && n < message.atoms.end; ++n)
        visit(sent[n]);
  }
  template <class Visit> void for_received(int count, int first, Visit visit) const
  {
    std::for_each(std::lower_bound(received.begin(), received.end(), first),
                  std::lower_bound(received.begin(), received.end(), first + count), visit);
  }

  std::size_t memory_bytes() const { return se1p::bytes_of(is_wanted, messages, sent, received); }

 private:
  struct Message {
    const int *list;      ///< of all the atoms that LAMMPS would send; it serves as a name
    se1p::Range atoms;    ///< among those that are sent
  };

  int own = 0;
  std::vector<char> is_wanted;    ///< by atom
  std::vector<Message> messages;
  std::vector<int> sent, received;
};

}    // namespace LAMMPS_NS

#endif

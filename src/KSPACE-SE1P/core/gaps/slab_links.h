// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_SLAB_LINKS_H
#define SE1P_SLAB_LINKS_H

#include "core/gaps/members.h"
#include "core/green/kernel.h"
#include "core/green/splitting.h"
#include "core/parallel/communicator.h"

namespace se1p {

/// With two periods: sums the kernel between layers, one wave along them at a time. They must be so
/// far apart that the kernel is Coulomb's law. A wave k then falls as exp(-k x), so few cross a
/// gap, and only from the charges beside it.
class SlabLinks {
 public:
  SlabLinks(const Communicator &comm, const Parameters &parameters) :
      comm_(comm), xi_(parameters.xi), decay_(parameters.link_decay)
  {
  }

  static double least_gap(double xi) { return vanishing_reach / xi; }

  /// Adds to the fields. For a kernel of the virial, only the potentials are right. It returns the
  /// force on this rank's share of each layer, and adds to `periodic_virial` unless that is null.
  /// Collective.
  const std::vector<Vec3> &add(const std::vector<Members> &layers, const UnitCell &cell,
                               const double *strength, Quantity kernel, Field *fields,
                               Tensor *periodic_virial);

  std::size_t memory_bytes() const { return bytes_of(waves_, sent_, received_, forces_); }

 private:
  /// It stands for its opposite too. The first is the uniform one.
  struct Wave {
    double k, y, z;
  };
  /// Of one wave at one face of a layer: the sum of the strengths with their phases and decays, and
  /// the same with their distances from the face.
  struct Amplitude {
    Complex sum, moment;
  };
  enum Face { lower, upper };

  void list_waves(const UnitCell &cell, double longest_k);
  Amplitude *at(std::vector<Amplitude> &all, std::size_t layer, Face face) const
  {
    return &all[(2 * layer + face) * waves_.size()];
  }
  /// The distance from a face to the nearest layer beyond it, which is infinite if there is none.
  static double gap_at(const std::vector<Members> &layers, std::size_t layer, Face face);
  static double depth_of(const Vec3 &x, const Members &layer, Face face)
  {
    return face == upper ? layer.bounds.high[0] - x[0] : x[0] - layer.bounds.low[0];
  }
  void send(const Members &layer, Face face, double gap, const double *strength,
            Amplitude *sent) const;
  void cross_gaps(const std::vector<Members> &layers);
  /// The field at a point, and the kernels of the virial.
  std::pair<Field, Tensor> receive(const Vec3 &x, double depth, Face face, double gap,
                                   const Amplitude *received, const UnitCell &cell) const;

  const Communicator &comm_;
  double xi_, decay_;
  std::vector<Wave> waves_;                   ///< by rising k
  std::vector<Amplitude> sent_, received_;    ///< as [layer][face][wave]
  std::vector<Vec3> forces_;
};

}    // namespace se1p

#endif

// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_LINKS_H
#define SE1P_LINKS_H

#include "core/gaps/proxies.h"

namespace se1p {

/// Sums the kernel wherever no single grid does: among the strays, which are the charges outside
/// all grids, between them and the bodies, and between one body and another.
///
/// Every rank holds all the strays and all the proxies, and does an equal share of the sums. All
/// but the const members are collective. A solve calls, in this order: start; take for each body;
/// sum; give for each body.
class Links {
 public:
  Links(const Communicator &comm, const Parameters &parameters, const std::vector<Grid> &grids,
        double period, int threads);

  /// Takes the positions of all ranks' strays.
  void place(const std::vector<Vec3> &strays, double period);

  /// Takes the strengths of this rank's strays, which are those from `first` on.
  void start(std::size_t first, const std::vector<double> &strengths);
  void take(std::size_t body, const AnySpectrum &spectrum);
  /// If asked, returns this rank's share of the axial virial.
  double sum(Quantity kernel, bool with_virial);
  void give(std::size_t body, const AnySpectrum &spectrum);

  /// After sum: the field at a stray, and the whole force of all others on a body.
  Field stray_field(std::size_t stray) const;
  Vec3 body_force(std::size_t body) const;

  std::size_t memory_bytes() const;

 private:
  struct Part {
    Proxies proxies;
    std::size_t start;    ///< in the amplitudes, and in the results
  };
  struct Level {
    std::vector<Part> sets;    ///< made when first needed
    bool used = false;
  };
  struct Body {
    Grid grid;
    Bounds bounds;
    std::array<Level, level_count> levels;
  };

  const Level &use_level(Body &body, const Bounds &other);
  /// Calls work(part, block, scratch) for all the blocks in use of a body, shared among the
  /// threads.
  template <class Work> void for_blocks(std::size_t body, Work work);
  void second_step(Proxies::Toward toward, Buffer<double> &values);
  /// Lists the strays that have a strength, so that N uncharged ones cost N and not N^2.
  void pick_sources();
  class Share;

  const Communicator &comm_;
  Parameters parameters_;
  Window window_;
  double longest_period_, period_ = 0.0;
  int threads_;
  ModeTable table_;
  std::vector<Body> bodies_;

  std::vector<Vec2> places_, source_places_;
  Buffer<double> phases_, source_amplitudes_;
  /// The level at which each stray, and then each body, sees each body; null for a body itself.
  std::vector<const Level *> seen_;

  // One reduction each serves these two. Both begin with the lines of the levels in use. Then come
  // the strays' strengths in the first; their fields and the bodies' forces in the second.
  std::size_t line_values_ = 0;
  Buffer<double> amplitudes_, results_;
  Buffer<double> scratch_;
};

}    // namespace se1p

#endif

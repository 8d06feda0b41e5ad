// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_MODE_TABLE_H
#define SE1P_MODE_TABLE_H

#include "core/green/kernel.h"
#include "core/green/splitting.h"
#include "core/math/quadrature.h"

#include <array>
#include <cstring>

namespace se1p {

/// Modes are stored and summed in blocks of this many.
constexpr int block_modes = 8;
/// A block of complex amplitudes: the real parts, then the imaginary ones.
constexpr std::size_t block_values = std::size_t{2} * block_modes;

constexpr int blocks_of(int modes) { return parts_of(modes, block_modes); }

/// The tables of the kernel cut each octave of 1 + b into four panels, so the leading bits of that
/// number name the panel.
constexpr int panel_bits = 2;

struct PanelPlace {
  std::size_t panel;
  double variable;    ///< from -1 to 1
};

inline PanelPlace place_of(double b)
{
  constexpr unsigned rest_bits = 52 - panel_bits;
  constexpr std::int64_t panel_size = std::int64_t{1} << rest_bits;
  const double shifted = 1.0 + b;
  std::int64_t bits = 0;
  std::memcpy(&bits, &shifted, sizeof bits);
  return {static_cast<std::size_t>(bits >> rest_bits) - (1023U << panel_bits),
          static_cast<double>(bits & (panel_size - 1)) * (2.0 / panel_size) - 1.0};
}

/// The terms of the kernel of a Quantity, mode by mode, as polynomials in b = (xi rho)^2. The term
/// of a mode includes that of -k and the factor 1 / L.
///
/// Beyond the last panel only the zero mode is left, which is -(gamma + ln b) / L there.
class ModeTable {
 public:
  struct Panel {
    double middle;      ///< of 1 + b
    double per_half;    ///< the polynomials' variable is (1 + b - middle) times this
    int blocks;
    std::size_t start;    ///< of its coefficients, which are stored as [block][power][mode]

    double least_b() const { return middle - 1.0 - 1.0 / per_half; }
  };

  /// What the link kernels read.
  struct View {
    const Panel *panels;
    const double *coefficients;
    const double *wavenumbers;
    int degree;
    double end;    ///< of the panels, as 1 + b
    double xi, period;
  };

  /// The absolute error is about exp(-decay) xi. The period may later be shorter than
  /// `longest_period`.
  ModeTable(const Splitting &splitting, double decay, double longest_period);

  /// Of the modes that count at the shortest distances.
  int blocks() const { return panels_.front().blocks; }

  /// Fills the table again if the period has changed. Allocates nothing after a kernel's first use.
  View view(Quantity kernel, double period);

  std::size_t memory_bytes() const;

 private:
  struct Table {
    double period = 0.0;
    Buffer<double> coefficients;
  };

  /// The polynomial of one node of a quadrature, on one panel. Those after nodes_ are for the
  /// integral along z of what a prolate split adds to the Gaussian.
  struct Term {
    std::size_t panel, node;
  };

  std::size_t powers() const { return degree_ + 1; }
  /// The place along z of a node of the trapezoidal rule.
  double height(std::size_t step) const { return (static_cast<double>(step) + 0.5) * pi / band_; }
  /// Sets weights_ for a node, and returns the number of modes that it reaches.
  std::size_t weigh(std::size_t node, Quantity kernel, double period);
  void fill(Quantity kernel, double period, Buffer<double> &coefficients);

  double xi_, decay_;
  int degree_;
  double end_ = 1.0;
  double band_ = 0.0;    ///< of the difference between a prolate split and the Gaussian
  std::size_t size_ = 0;
  std::vector<Panel> panels_;
  std::vector<QuadratureNode> nodes_;
  std::vector<Term> terms_;    ///< by rising node
  std::vector<double> term_polynomials_, zero_mode_polynomials_;
  Buffer<double> wavenumbers_, weights_;
  std::array<Table, 2> tables_;
};

}    // namespace se1p

#endif

// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_MULTIPLIERS_H
#define SE1P_MULTIPLIERS_H

#include "core/green/axis_factors.h"
#include "core/green/kernel.h"
#include "core/green/padding.h"
#include "core/parallel/ranges.h"
#include "core/search/cell_geometry.h"

#include <map>

namespace se1p {

/// The multipliers M = 4 pi chi(K) G(K) / (U(K)^2 V) of some modes, where chi is the splitting's
/// damping, U the window's transform and V the volume of the padded cell.
///
/// A mode's table has a line along x for each wavenumber j along y. Without tilt it is even in both
/// wavenumbers, and holds one quadrant.
///
/// A truncated kernel is built from exp(-K^2 / 4 xi^2) / K^2 = integral of exp(-t K^2) dt from
/// 1 / 4 xi^2. Each Gaussian is a product over the axes and is cut off along each open one on its
/// own, so the work does not grow with the grid's diagonal, and a new cell changes only the
/// weights. For a prolate split, that of a Gaussian is taken, and the difference of the two splits
/// is added. It has a short range, and so needs no cutting off.
class Multipliers {
 public:
  struct Mode {
    int index;
    Plane plane;
    /// The wavenumbers along y, and their negatives, that the table is for.
    Range rows{0, static_cast<std::size_t>(plane.sides[1] / 2 + 1)};
  };

  /// The values for the wavenumbers 0, 1, 2 ... along x, and for 0, -1, -2 ...
  using Line = std::array<const double *, 2>;

  class Table {
   public:
    Line line(int j) const
    {
      const double *row = values_.data() + start(j);
      return {row, row + steps_[0]};
    }

   private:
    friend Multipliers;
    std::size_t start(int j) const
    {
      return (std::abs(j) - rows_.begin) * length_ + (j < 0 ? steps_[1] : 0);
    }

    std::vector<double> values_;
    Range rows_;
    std::size_t length_ = 0;
    /// To the negative wavenumbers along x and y; zero where the table is even.
    std::array<std::size_t, 2> steps_{};
  };

  /// The wavevectors of a line: that of its first entry, and the step along x.
  struct Waves {
    Vec3 first;
    double step;
    Vec3 odd;    ///< `first`, but zero along an axis on which it stands for both signs
  };

  Multipliers(const Parameters &parameters, const Grid &grid, const std::vector<Mode> &modes,
              const UnitCell &cell);

  /// For the calls that follow. The cell may change as far as cell_suits allows.
  void set_cell(const UnitCell &cell);

  /// The table of modes[entry], filled again if the cell has changed. Different entries may be
  /// asked for at the same time. Only the first table of a virial allocates.
  const Table &table(std::size_t entry, Quantity kernel);
  /// D = -2 dM / dk^2, where k is the wavevector along the periodic axes. The multiplier of the
  /// virial is M delta_ab - k_a k_b D.
  const Table &slope(std::size_t entry);
  Waves waves(std::size_t entry, int j) const
  {
    const Entry &found = entries_[entry];
    const int mode = found.mode.index;
    const Vec3 k = shear_.true_gradient({0.0, j * found.y->step(), mode * z_->step()});
    return {k,
            found.x->step(),
            {k[0], found.y->is_nyquist(j) ? 0.0 : k[1], z_->is_nyquist(mode) ? 0.0 : k[2]}};
  }

  std::size_t memory_bytes() const;

 private:
  struct Entry {
    Entry(const Mode &of, const AxisFactors *along_x, const AxisFactors *along_y) :
        mode(of), x(along_x), y(along_y)
    {
    }

    Mode mode;
    const AxisFactors *x;
    const AxisFactors *y;
    Table potential, slope, virial;
    /// What the tables were last filled for.
    std::size_t cell_number = 0;
    Quantity virial_kernel = Quantity::potential;
    /// In a truncated plane, exp(-t k^2) for the nodes that matter, and that k^2.
    std::vector<double> decays;
    double decays_k2 = -1.0;

    std::size_t memory_bytes() const
    {
      return bytes_of(potential.values_, slope.values_, virial.values_, decays);
    }
  };
  /// Half of a line, to be filled with M and with D.
  struct HalfLine {
    Entry &entry;
    int j;
    double sign;    ///< of the wavenumbers along x
    Vec3 k;         ///< of its first entry
    double *values;
    double *slopes;    ///< null without a period
  };

  const AxisFactors &factors(int axis, int side, bool truncated);
  /// With `uneven`, there is room for both signs of the periodic wavenumbers.
  void allocate(const Entry &entry, bool uneven, Table &table) const;
  /// Calls work(j, half, place) for all half lines, with the place at which each starts.
  template <class Work> static void for_half_lines(const Table &table, Work work);
  /// Fills M and D, unless they are up to date.
  Entry &filled(std::size_t entry);
  void fill(const HalfLine &line) const;
  /// Adds `factor` times the multiplier of the Gaussian, without K = 0.
  void add_gaussian(const HalfLine &line, double factor) const;
  void add_truncated(const HalfLine &line) const;
  void add_prolate(const HalfLine &line) const;
  void fill_disc(const HalfLine &line) const;

  Parameters parameters_;
  Splitting splitting_;
  UnitCell cell_;
  Shear shear_;
  double xi_;    ///< of the Gaussian: the split's own, or that in the truncated planes of a prolate
  std::size_t cell_number_ = 1;
  bool tilted_;              ///< whether the first cell was, and the tables have room for that
  double diagonal_ = 0.0;    ///< of the grid, along the open axes
  double decay_;             ///< of the quadrature's error
  std::vector<QuadratureNode> nodes_;
  std::array<std::map<int, AxisFactors>, 3> factors_;
  const AxisFactors *z_;
  std::vector<Entry> entries_;
};

}    // namespace se1p

#endif

// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_MULTIPLIERS_H
#define SE1P_MULTIPLIERS_H

#include "core/green/axis_factors.h"
#include "core/green/kernel.h"
#include "core/green/padding.h"
#include "core/parallel/ranges.h"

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
    std::size_t cell_number_ = 0;    ///< what it was last filled for
    Kernel kernel_ = Kernel::potential;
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
  const Table &table(std::size_t entry, Kernel kernel);
  /// D = -2 dM / dk^2, where k is the wavevector along the periodic axes. The multiplier of the
  /// virial is M delta_ab - k_a k_b D.
  const Table &slope(std::size_t entry);
  Waves waves(std::size_t entry, int j) const;

  std::size_t memory_bytes() const;

 private:
  struct Entry {
    Mode mode;
    const AxisFactors *x;
    const AxisFactors *y;
    Table potential, slope, virial;

    std::size_t memory_bytes() const
    {
      return bytes_of(potential.values_, slope.values_, virial.values_);
    }
  };
  /// Half of a line, to be filled with M or with D.
  struct HalfLine {
    const Entry &entry;
    int j;
    double sign;    ///< of the wavenumbers along x
    bool is_slope;
    double *values;
  };

  const AxisFactors &factors(int axis, int side, bool truncated);
  /// With `uneven`, there is room for both signs of the periodic wavenumbers.
  void allocate(const Entry &entry, bool uneven, Table &table) const;
  /// Calls fill(j, half, values) for all half lines, unless the table is up to date.
  template <class Fill> const Table &filled(Table &table, Kernel kernel, Fill fill) const;
  const Table &filled_green(std::size_t entry, bool is_slope);
  void fill_plain(const HalfLine &line, const Vec3 &k) const;
  void fill_truncated(const HalfLine &line, const Vec3 &k) const;
  /// Less the multiplier of the Gaussian, in a truncated plane.
  void add_prolate(const HalfLine &line, const Vec3 &k) const;
  void fill_disc(const HalfLine &line) const;

  Parameters parameters_;
  Splitting splitting_;
  UnitCell cell_;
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

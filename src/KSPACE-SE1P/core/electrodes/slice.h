// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_SLICE_H
#define SE1P_SLICE_H

#include "core/electrodes/electrodes.h"
#include "core/parallel/communicator.h"

namespace se1p {

/// One value for each electrode atom of this rank's Slice.
using ElectrodeVector = std::vector<double>;

/// The electrode atoms whose charges and potentials a rank holds while they are solved for. They
/// are its share_of all, wherever in space they are.
struct Slice {
  Slice(const Communicator &comm, const Electrodes &electrodes) :
      comm(comm), numbers(share_of(electrodes.size(), comm.rank(), comm.size()))
  {
    const auto place = [this](std::size_t number) {
      return std::clamp(number, numbers.begin, numbers.end) - numbers.begin;
    };
    for (const Range &all : electrodes.atoms) atoms.push_back({place(all.begin), place(all.end)});
  }

  std::size_t size() const { return numbers.size(); }

  /// This rank's part of the sum over each electrode.
  std::vector<double> own_totals(const ElectrodeVector &values) const
  {
    std::vector<double> sums;
    for (const Range &range : atoms)
      sums.push_back(std::reduce(values.data() + range.begin, values.data() + range.end));
    return sums;
  }

  // These are over all ranks, and collective.

  std::vector<double> summed(std::vector<double> values) const
  {
    comm.sum(values.data(), values.size());
    return values;
  }
  std::vector<double> totals(const ElectrodeVector &values) const
  {
    return summed(own_totals(values));
  }
  double product(const ElectrodeVector &a, const ElectrodeVector &b) const
  {
    return comm.sum(dot(a, b));
  }

  const Communicator &comm;
  Range numbers;
  std::vector<Range> atoms;    ///< of each electrode, as places in the slice
};

}    // namespace se1p

#endif

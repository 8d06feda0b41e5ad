// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/many_body/tersoff_sum.h"

namespace se1p {

static std::vector<double> longest_cutoffs(const Tersoff &potential)
{
  const std::size_t elements = potential.elements;
  std::vector<double> cutoffs(elements * elements);
  for (std::size_t i = 0; i < elements; ++i)
    for (std::size_t j = 0; j < elements; ++j)
      for (std::size_t k = 0; k < elements; ++k) {
        const Tersoff::Entry &entry = potential.entry(i, j, k);
        double &cutoff = cutoffs[i * elements + k];
        cutoff = std::max(cutoff, entry.R + entry.D - potential.shift);
      }
  return cutoffs;
}

TersoffSum::TersoffSum(const Tersoff &potential, int threads) :
    ManyBodySum(threads), table_(potential), list_(longest_cutoffs(potential), false),
    workspaces_(threads)
{
}

double TersoffSum::build_lists()
{
  const double buffer = buffer_share * list_.longest_cutoff();
  list_.build(sites_, sites_.rules, buffer, threads_);
  return buffer;
}

void TersoffSum::pick_neighbors(Range sites)
{
  for (std::size_t site = sites.begin; site < std::min(sites.end, sites_.own()); ++site)
    list_.pick(sites_, site);
}

void TersoffSum::sum(Range sites, int thread, ManyBodyResults &results)
{
  Workspace &own = workspaces_[thread];
  const auto flush = [&](TersoffBatch &batch) {
    if (batch.count > 0) sum_tersoff(table_, sites_, list_, batch, own.scratch, results);
    batch.count = 0;
  };
  for (std::size_t site = sites.begin; site < sites.end; ++site) {
    const std::size_t neighbors = list_.of(site).size();
    if (neighbors == 0) continue;
    if (neighbors >= own.batches.size()) own.batches.resize(neighbors + 1);
    TersoffBatch &batch = own.batches[neighbors];
    batch.sites[batch.count++] = static_cast<int>(site);
    if (batch.count == TersoffBatch::capacity) flush(batch);
  }
  std::for_each(own.batches.begin(), own.batches.end(), flush);
}

}    // namespace se1p

// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/parallel/communicator.h"

#include "core/parallel/shared_memory.h"
#include "core/types.h"

#include <numeric>

namespace se1p {
namespace {

// NOLINTNEXTLINE(readability-non-const-parameter): MPI sets the signature
void add_and_compare(void *in, void *in_out, int *count, MPI_Datatype * /*type*/)
{
  const auto *from = static_cast<const double *>(in);
  auto *to = static_cast<double *>(in_out);
  for (int n = 0; n < *count; ++n, from += 2, to += 2) {
    to[0] += from[0];
    to[1] = std::max(to[1], from[1]);
  }
}

}    // namespace

Communicator::Communicator(MPI_Comm parent)
{
  MPI_Comm_dup(parent, &handle_);
  MPI_Comm_rank(handle_, &rank_);
  MPI_Comm_size(handle_, &size_);
  if (size_ == 1) return;
  MPI_Type_contiguous(2, MPI_DOUBLE, &pair_);
  MPI_Type_commit(&pair_);
  MPI_Op_create(add_and_compare, 1, &sum_and_max_);
}

Communicator::~Communicator()
{
  int finalized = 0;
  MPI_Finalized(&finalized);
  if (finalized) return;
  MPI_Comm_free(&handle_);
  if (size_ == 1) return;
  MPI_Op_free(&sum_and_max_);
  MPI_Type_free(&pair_);
}

bool Communicator::shares_memory() const
{
  if (!shares_memory_) shares_memory_ = can_share_memory(*this);
  return *shares_memory_;
}

void Communicator::sum_and_max(double *sums, std::size_t sum_count, double *maxima,
                               std::size_t max_count) const
{
  if (size_ == 1) return;
  const std::size_t count = std::max(sum_count, max_count);
  pairs_.assign(2 * count, 0.0);
  for (std::size_t n = 0; n < sum_count; ++n) pairs_[2 * n] = sums[n];
  for (std::size_t n = 0; n < max_count; ++n) pairs_[2 * n + 1] = maxima[n];
  MPI_Allreduce(MPI_IN_PLACE, pairs_.data(), static_cast<int>(count), pair_, sum_and_max_, handle_);
  for (std::size_t n = 0; n < sum_count; ++n) sums[n] = pairs_[2 * n];
  for (std::size_t n = 0; n < max_count; ++n) maxima[n] = pairs_[2 * n + 1];
}

double Communicator::sum_before(double value) const
{
  double with_own = value;
  if (size_ > 1) MPI_Scan(&value, &with_own, 1, MPI_DOUBLE, MPI_SUM, handle_);
  return with_own - value;
}

double Communicator::sum(double value) const
{
  sum(&value, 1);
  return value;
}

void Communicator::reduce(double *values, std::size_t count, MPI_Op operation) const
{
  if (size_ > 1)
    MPI_Allreduce(MPI_IN_PLACE, values, static_cast<int>(count), MPI_DOUBLE, operation, handle_);
}

std::vector<int> Communicator::gather_counts(int bytes) const
{
  if (sum(bytes) >= INT_MAX)
    throw Error("Too many charges to copy to every rank: use the mesh method");
  std::vector<int> all(size_);
  MPI_Allgather(&bytes, 1, MPI_INT, all.data(), 1, MPI_INT, handle_);
  return all;
}

std::vector<int> Communicator::exchange_counts(std::vector<int> sent) const
{
  std::vector<int> received(size_);
  MPI_Alltoall(sent.data(), 1, MPI_INT, received.data(), 1, MPI_INT, handle_);
  const auto total = [](const auto &list) {
    return std::accumulate(list.begin(), list.end(), 0.0);
  };
  if (any(std::max(total(sent), total(received)) >= INT_MAX))
    throw Error("Too many charges to copy between two ranks: use more ranks");
  return received;
}

std::vector<int> Communicator::starts_of(const std::vector<int> &counts)
{
  std::vector<int> starts(counts.size() + 1);
  std::partial_sum(counts.begin(), counts.end(), starts.begin() + 1);
  return starts;
}

}    // namespace se1p

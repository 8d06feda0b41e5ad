// SPDX-License-Identifier: GPL-2.0-or-later

// A library to preload, with which the ranks of an MPI program time themselves as if each had a
// core of its own. It is a model.
//
// It replaces a rank's steady clock by one that counts the processor time outside of MPI, and the
// modelled time of each call within it. Every message is followed by a stamp with the time at which
// it was sent. It knows only the calls of an ordinary step. The ranks really share a few cores, so
// their caches are colder than on a node.

#include <mpi.h>

#include <dlfcn.h>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <ctime>
#include <set>

namespace {

// In seconds.
constexpr double call_time = 0.3e-6, latency = 0.5e-6, byte_time = 1.0e-10;

int system_clock(clockid_t clock, timespec *time)
{
  static const auto next =
      reinterpret_cast<decltype(&clock_gettime)>(dlsym(RTLD_NEXT, "clock_gettime"));
  return next(clock, time);
}

double processor_time()
{
  timespec time{};
  system_clock(CLOCK_THREAD_CPUTIME_ID, &time);
  return static_cast<double>(time.tv_sec) + 1.0e-9 * static_cast<double>(time.tv_nsec);
}

thread_local bool is_running = false;
double model_time = 0.0, resumed_at = 0.0, reading_time = 0.0;
MPI_Comm stamps{};
std::set<MPI_Request> open_receives;

/// The clock does not count the processor time while one of these lives.
struct Pause {
  Pause()
  {
    model_time += std::max(processor_time() - resumed_at - reading_time, 0.0);
    is_running = false;
  }
  ~Pause()
  {
    is_running = true;
    resumed_at = processor_time();
  }
};

double bytes_of(int count, MPI_Datatype type)
{
  int size = 0;
  PMPI_Type_size(type, &size);
  return static_cast<double>(count) * size;
}

// All communicators are taken to be copies of the world's.
void note_send(int count, MPI_Datatype type, int rank)
{
  model_time += call_time + byte_time * bytes_of(count, type);
  PMPI_Send(&model_time, 1, MPI_DOUBLE, rank, 0, stamps);
}

void note_arrival(const MPI_Status &status, MPI_Status *callers)
{
  double sent = 0.0;
  int bytes = 0;
  PMPI_Recv(&sent, 1, MPI_DOUBLE, status.MPI_SOURCE, 0, stamps, MPI_STATUS_IGNORE);
  PMPI_Get_count(&status, MPI_BYTE, &bytes);
  model_time = std::max(model_time, sent + latency) + call_time + byte_time * bytes;
  if (callers != MPI_STATUS_IGNORE) *callers = status;
}

/// All ranks wait for the last, and then pass messages along a tree.
void note_collective(MPI_Comm comm, double bytes)
{
  int ranks = 0;
  PMPI_Comm_size(comm, &ranks);
  PMPI_Allreduce(MPI_IN_PLACE, &model_time, 1, MPI_DOUBLE, MPI_MAX, comm);
  model_time += std::ceil(std::log2(ranks)) * (2.0 * call_time + latency) + 4.0 * byte_time * bytes;
}

}    // namespace

// NOLINTBEGIN(readability-inconsistent-declaration-parameter-name): they differ between MPIs

int clock_gettime(clockid_t clock, timespec *time) noexcept
{
  if (!is_running || clock != CLOCK_MONOTONIC) return system_clock(clock, time);
  const Pause pause;
  constexpr std::int64_t second = 1000000000;
  const std::int64_t nanoseconds = std::llround(1.0e9 * model_time);
  *time = {nanoseconds / second, nanoseconds % second};
  return 0;
}

int MPI_Init(int *argc, char ***argv)
{
  const int result = PMPI_Init(argc, argv);
  PMPI_Comm_dup(MPI_COMM_WORLD, &stamps);
  constexpr int readings = 1000;
  const double start = processor_time();
  for (int n = 0; n < readings; ++n) resumed_at = processor_time();
  reading_time = (resumed_at - start) / readings;
  is_running = true;
  return result;
}

int MPI_Send(const void *data, int count, MPI_Datatype type, int rank, int tag, MPI_Comm comm)
{
  const Pause pause;
  note_send(count, type, rank);
  return PMPI_Send(data, count, type, rank, tag, comm);
}

int MPI_Isend(const void *data, int count, MPI_Datatype type, int rank, int tag, MPI_Comm comm,
              MPI_Request *request)
{
  const Pause pause;
  note_send(count, type, rank);
  return PMPI_Isend(data, count, type, rank, tag, comm, request);
}

int MPI_Irecv(void *data, int count, MPI_Datatype type, int rank, int tag, MPI_Comm comm,
              MPI_Request *request)
{
  const Pause pause;
  const int result = PMPI_Irecv(data, count, type, rank, tag, comm, request);
  open_receives.insert(*request);
  return result;
}

int MPI_Wait(MPI_Request *request, MPI_Status *status)
{
  const Pause pause;
  if (open_receives.erase(*request) == 0) return PMPI_Wait(request, status);
  MPI_Status own{};
  const int result = PMPI_Wait(request, &own);
  note_arrival(own, status);
  return result;
}

int MPI_Waitany(int count, MPI_Request requests[], int *index, MPI_Status *status)
{
  const MPI_Request *open = std::find_if(
      requests, requests + count, [](MPI_Request request) { return request != MPI_REQUEST_NULL; });
  *index = open == requests + count ? MPI_UNDEFINED : static_cast<int>(open - requests);
  return *index == MPI_UNDEFINED ? MPI_SUCCESS : MPI_Wait(requests + *index, status);
}

int MPI_Recv(void *data, int count, MPI_Datatype type, int rank, int tag, MPI_Comm comm,
             MPI_Status *status)
{
  MPI_Request request{};
  MPI_Irecv(data, count, type, rank, tag, comm, &request);
  return MPI_Wait(&request, status);
}

int MPI_Sendrecv(const void *out, int count, MPI_Datatype type, int to, int tag, void *in, int room,
                 MPI_Datatype in_type, int from, int in_tag, MPI_Comm comm, MPI_Status *status)
{
  MPI_Request request{};
  MPI_Irecv(in, room, in_type, from, in_tag, comm, &request);
  MPI_Send(out, count, type, to, tag, comm);
  return MPI_Wait(&request, status);
}

int MPI_Barrier(MPI_Comm comm)
{
  const Pause pause;
  note_collective(comm, 0.0);
  return MPI_SUCCESS;
}

int MPI_Allreduce(const void *in, void *out, int count, MPI_Datatype type, MPI_Op op, MPI_Comm comm)
{
  const Pause pause;
  note_collective(comm, bytes_of(count, type));
  return PMPI_Allreduce(in, out, count, type, op, comm);
}

int MPI_Allgather(const void *in, int count, MPI_Datatype type, void *out, int room,
                  MPI_Datatype out_type, MPI_Comm comm)
{
  const Pause pause;
  note_collective(comm, bytes_of(room, out_type));
  return PMPI_Allgather(in, count, type, out, room, out_type, comm);
}

// NOLINTEND(readability-inconsistent-declaration-parameter-name)

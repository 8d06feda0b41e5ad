// SPDX-License-Identifier: GPL-2.0-or-later

// The part of MPI that a LAMMPS without MPI offers, as far as this package and the headers of
// LAMMPS use it. It has only declarations, for "tools/lint alone". Add a name only if the oldest
// supported LAMMPS has it in src/STUBS. Its collective calls take no pointers to const.

#ifndef SE1P_SERIAL_MPI_H
#define SE1P_SERIAL_MPI_H

// NOLINTBEGIN(readability-identifier-naming): the names are those of MPI
using MPI_Comm = int;
using MPI_Datatype = int;
using MPI_Op = int;
using MPI_Request = int;
struct MPI_Status;
using MPI_User_function = void(void *, void *, int *, MPI_Datatype *);

extern const MPI_Comm MPI_COMM_WORLD, MPI_COMM_NULL;
extern const MPI_Datatype MPI_BYTE, MPI_INT, MPI_LONG, MPI_LONG_LONG, MPI_FLOAT, MPI_DOUBLE;
extern const MPI_Op MPI_SUM, MPI_MIN, MPI_MAX;
extern void *const MPI_IN_PLACE;
extern MPI_Status *const MPI_STATUS_IGNORE;

int MPI_Finalized(int *);
int MPI_Comm_rank(MPI_Comm, int *);
int MPI_Comm_size(MPI_Comm, int *);
int MPI_Comm_dup(MPI_Comm, MPI_Comm *);
int MPI_Comm_free(MPI_Comm *);
int MPI_Type_contiguous(int, MPI_Datatype, MPI_Datatype *);
int MPI_Type_commit(MPI_Datatype *);
int MPI_Type_free(MPI_Datatype *);
int MPI_Op_create(MPI_User_function *, int, MPI_Op *);
int MPI_Op_free(MPI_Op *);

int MPI_Send(const void *, int, MPI_Datatype, int, int, MPI_Comm);
int MPI_Isend(const void *, int, MPI_Datatype, int, int, MPI_Comm, MPI_Request *);
int MPI_Recv(void *, int, MPI_Datatype, int, int, MPI_Comm, MPI_Status *);
int MPI_Irecv(void *, int, MPI_Datatype, int, int, MPI_Comm, MPI_Request *);
int MPI_Wait(MPI_Request *, MPI_Status *);

int MPI_Bcast(void *, int, MPI_Datatype, int, MPI_Comm);
int MPI_Allreduce(void *, void *, int, MPI_Datatype, MPI_Op, MPI_Comm);
int MPI_Scan(void *, void *, int, MPI_Datatype, MPI_Op, MPI_Comm);
int MPI_Allgather(void *, int, MPI_Datatype, void *, int, MPI_Datatype, MPI_Comm);
int MPI_Allgatherv(void *, int, MPI_Datatype, void *, int *, int *, MPI_Datatype, MPI_Comm);
int MPI_Alltoall(void *, int, MPI_Datatype, void *, int, MPI_Datatype, MPI_Comm);
int MPI_Alltoallv(void *, int *, int *, MPI_Datatype, void *, int *, int *, MPI_Datatype, MPI_Comm);
// NOLINTEND(readability-identifier-naming)

#endif

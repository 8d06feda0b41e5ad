// SPDX-License-Identifier: GPL-2.0-or-later

#include "pppm_electrode_simd.h"

#include "core/math/numerics.h"
#include "core/parallel/communicator.h"

#include "atom.h"
#include "domain.h"

#include <array>

using namespace LAMMPS_NS;

void PPPMElectrodeSimd::init()
{
  follow_water();
  InPlaceOfPPPM::init();
  stock_xi = stock ? 0.0 : stock_g_ewald();
}

// They are those of a uniform background in the padded box.
std::vector<double> PPPMElectrodeSimd::ground_terms() const
{
  std::vector<double> terms(atom->nlocal);
  if (wireflag) return terms;
  const double height = slab_factor * domain->zprd;
  const double per_volume = se1p::pi / (domain->xprd * domain->yprd * height);
  const double constant = (stock_xi > 0.0 ? 0.5 / se1p::square(stock_xi) : 0.0) +
      (slabflag ? se1p::square(height) / 6.0 : 0.0);
  for (int i = 0; i < atom->nlocal; ++i)
    terms[i] = per_volume * (constant + (slabflag ? 2.0 * se1p::square(atom->x[i][2]) : 0.0));
  return terms;
}

void PPPMElectrodeSimd::review_net_charge()
{
  if (wireflag) return SEElectrode::review_net_charge();
  log.warn_of_net_charge(*solver, axes.periods());
}

void PPPMElectrodeSimd::compute_vector(double *potentials, int sensor_bit, int source_bit,
                                       bool invert)
{
  if (stock) return stock_interface().compute_vector(potentials, sensor_bit, source_bit, invert);
  SEElectrode::compute_vector(potentials, sensor_bit, source_bit, invert);
}

void PPPMElectrodeSimd::compute_matrix(bigint *row_of_atom, double **matrix, bool timed)
{
  if (stock) return stock_interface().compute_matrix(row_of_atom, matrix, timed);
  SEElectrode::compute_matrix(row_of_atom, matrix, timed);
}

void PPPMElectrodeSimd::compute_vector_corr(double *potentials, int sensor_bit, int source_bit,
                                            bool invert)
{
  if (stock)
    return stock_interface().compute_vector_corr(potentials, sensor_bit, source_bit, invert);
  add_ground_at(sensor_bit, charges_of(source_bit, invert), potentials);
}

void PPPMElectrodeSimd::add_potentials(const double *charges, double *potentials)
{
  SEElectrode::add_potentials(charges, potentials);
  if (!wireflag) add_ground_at(electrode_sites().electrodes(), charges, potentials);
}

void PPPMElectrodeSimd::add_ground_at(int sensor_bit, const double *charges,
                                      double *potentials) const
{
  const std::vector<double> terms = ground_terms();
  std::array<double, 2> sums{};    // of the sources' charges, and of those times their terms
  for (int i = 0; i < atom->nlocal; ++i) {
    sums[0] += charges[i];
    sums[1] += charges[i] * terms[i];
  }
  MPI_Allreduce(MPI_IN_PLACE, sums.data(), 2, MPI_DOUBLE, MPI_SUM, world);
  for (int i = 0; i < atom->nlocal; ++i)
    if (atom->mask[i] & sensor_bit) potentials[i] += sums[0] * terms[i] + sums[1];
}

void PPPMElectrodeSimd::compute_matrix_corr(bigint *row_of_atom, double **matrix)
{
  if (stock) return stock_interface().compute_matrix_corr(row_of_atom, matrix);

  const std::vector<double> terms = ground_terms();
  std::vector<std::pair<bigint, double>> own;
  for (int i = 0; i < atom->nlocal; ++i)
    if (row_of_atom[i] >= 0) own.emplace_back(row_of_atom[i], terms[i]);
  for (const auto &[column, of_source] : se1p::Communicator(world).gather_all(own))
    for (const auto &[row, of_sensor] : own) matrix[row][column] += of_source + of_sensor;
}

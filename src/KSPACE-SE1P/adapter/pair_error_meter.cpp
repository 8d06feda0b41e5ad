// SPDX-License-Identifier: GPL-2.0-or-later

#include "adapter/pair_error_meter.h"

#include "adapter/pair_simd.h"
#include "core/math/numerics.h"
#include "core/math/text.h"
#include "core/screened_coulomb.h"
#include "core/types.h"
#include "host/list_requests.h"
#include "host/override.h"

#include "atom.h"
#include "force.h"
#include "kspace.h"
#include "library.h"
#include "neigh_list.h"
#include "pair.h"

#include <algorithm>
#include <iomanip>
#include <numeric>
#include <utility>

using namespace LAMMPS_NS;

namespace {

void call(Pair &pair, void (Pair::*command)(int, char **), std::vector<std::string> words)
{
  std::vector<char *> arguments(words.size());
  for (std::size_t n = 0; n < words.size(); ++n) arguments[n] = words[n].data();
  (pair.*command)(static_cast<int>(words.size()), arguments.data());
}

std::string exactly(double number) { return se1p::text(std::setprecision(17), number); }

}    // namespace

PairErrorMeter::PairErrorMeter(LAMMPS *lmp) : Pointers(lmp), pairs(lmp) {}

// NOLINTNEXTLINE(modernize-use-equals-default): the destructors of LAMMPS are not noexcept
PairErrorMeter::~PairErrorMeter() noexcept {}

bool PairErrorMeter::init(double new_cutoff, const std::vector<PairSimd *> &fast)
{
  copy.reset();
  copy_xi = 0.0;
  polynomial.reset();
  cutoff = new_cutoff;
  with_simd = !fast.empty();
  const std::vector<CoulombPairs::Style> styles = pairs.styles();
  const auto stock = std::find_if(styles.begin(), styles.end(), [&](const auto &style) {
    return style.name != "coul/long/exact" && std::count(fast.begin(), fast.end(), style.simd) == 0;
  });
  if (stock == styles.end()) return with_simd;

  const auto available = [this](const char *name) {
    return lammps_has_style(lmp, "pair", name) != 0;
  };
  const bool core_shell =
      utils::strmatch(stock->name, "/long/cs") || utils::strmatch(stock->name, "/thole/long");
  const char *name = core_shell && available("coul/long/cs") ? "coul/long/cs" : "coul/long";
  if (!available(name)) return false;

  int suffix = 0;
  copy.reset(force->new_pair(name, 0, suffix));
  call(*copy, &Pair::settings, {exactly(cutoff)});
  call(*copy, &Pair::coeff, {"1", "1"});
  call(*copy, &Pair::modify_params, {"tabinner", exactly(CoulombPairs::table_start(*stock->pair))});
  copy->ncoultablebits = stock->pair->ncoultablebits;
  return true;
}

std::vector<double> PairErrorMeter::at(double xi, const std::vector<double> &r2) const
{
  std::vector<double> errors = copy ? stock_errors(xi, r2) : std::vector<double>(r2.size());
  if (!with_simd) return errors;
  if (!polynomial || polynomial->xi != xi)
    polynomial = PairSimd::polynomial_for(*force, xi, cutoff);
  for (std::size_t n = 0; n < r2.size(); ++n) errors[n] += polynomial->error_at(r2[n]);
  return errors;
}

std::vector<double> PairErrorMeter::stock_errors(double xi, const std::vector<double> &r2) const
{
  if (xi != copy_xi) {
    const Override<double> g_ewald(force->kspace->g_ewald, xi);
    init_without_lists(*copy, *neighbor);
    copy_xi = xi;
  }
  // Charges as close as this are a core and its shell, whose own Coulomb force is excluded.
  const double bonded_r2 = atom->molecular ? se1p::square(0.5 * force->angstrom) : 0.0;
  std::vector<double> errors = forces_at(r2, bonded_r2);

  std::vector<double> padded = r2;
  padded.resize(se1p::round_up(r2.size(), se1p::screened_coulomb_padding), r2.back());
  std::vector<double> energy(padded.size()), exact(padded.size());
  se1p::screened_coulomb(xi, r2.size(), padded.data(), energy.data(), exact.data());
  for (std::size_t n = 0; n < r2.size(); ++n) {
    if (r2[n] < bonded_r2) se1p::scale_bare_coulomb(xi, r2[n], 0.0, energy[n], exact[n]);
    errors[n] -= exact[n];
  }
  return errors;
}

/// The copy's forces over the distance, in Gaussian units. The last atom is at the origin, and has
/// all the others as its neighbors.
std::vector<double> PairErrorMeter::forces_at(const std::vector<double> &r2, double bonded_r2) const
{
  int count = static_cast<int>(r2.size());
  const std::size_t atoms = r2.size() + 1;
  std::vector<se1p::Vec3> x(atoms), f(atoms);
  std::vector<double *> x_rows(atoms), f_rows(atoms);
  std::vector<double> q(atoms, 1.0);
  std::vector<int> type(atoms, 1), entries(r2.size()), counts(atoms, count);
  std::vector<int *> firsts(atoms, entries.data());
  for (std::size_t n = 0; n < atoms; ++n) {
    x_rows[n] = x[n].data();
    f_rows[n] = f[n].data();
  }
  for (int n = 0; n < count; ++n) {
    x[n][0] = std::sqrt(r2[n]);
    entries[n] = r2[n] < bonded_r2 ? n | (1 << SBBITS) : n;
  }

  NeighList list(lmp);
  list.inum = 1;
  const Override<int *> ilist(list.ilist, &count), numneigh(list.numneigh, counts.data());
  const Override<int **> firstneigh(list.firstneigh, firsts.data());
  const Override<NeighList *> own_list(copy->list, &list);
  const Override<double **> positions(atom->x, x_rows.data()), forces(atom->f, f_rows.data());
  const Override<double *> charges(atom->q, q.data());
  const Override<int *> types(atom->type, type.data());
  const Override<int> nlocal(atom->nlocal, count + 1);
  const Override<double> excluded(force->special_coul[1], 0.0);
  copy->compute(0, 0);

  std::vector<double> result(r2.size());
  for (int n = 0; n < count; ++n) result[n] = f[n][0] / (x[n][0] * force->qqrd2e);
  return result;
}

// SPDX-License-Identifier: GPL-2.0-or-later

#include "bonded/bonded_simd.h"

#include "core/math/instruction_set.h"
#include "core/math/text.h"
#include "host/bonded_coefficients.h"
#include "host/restart_bytes.h"
#include "utils/instruction_limit.h"

#include "comm.h"
#include "pair.h"

#include <utility>

namespace LAMMPS_NS {

template <class Style> void BondedSimd<Style>::init_style()
{
  BondedWrapper<Style>::init_style();
  limit_instructions_as_asked(*this->error);
  read_coefficients();
  const std::string line = se1p::text(this->category.title, " style ", this->stock_name, "/simd",
                                      forces ? ": instruction set " + se1p::instruction_set()
                                             : " runs as " + this->stock_name +
                                              ", because it cannot take over the coefficients",
                                      '\n');
  // Fix adapt comes here in every step.
  if (std::exchange(last_log_line, line) != line && this->comm->me == 0 && this->types() > 0)
    utils::logmesg(this->lmp, line);
}

template <class Style> void BondedSimd<Style>::read_coefficients()
{
  this->coefficients_changed = false;
  forces.reset();
  end_pairs.reset();
  if (!this->allocated) return;
  std::optional<BondedCoefficients> found = bonded_coefficients(
      this->category.name, this->stock_name, bytes_from(*this->stock, &Style::write_restart),
      this->setflag, this->types());
  if (!found) return;
  forces = std::move(found->forces);
  if (found->weights.empty()) return;
  end_pairs.emplace(se1p::EndPair{}, found->weights.size(), 1);
  for (std::size_t type = 0; type < found->weights.size(); ++type)
    end_pairs->row(type)[se1p::EndPair::weight] = found->weights[type];
}

template <class Style> bool BondedSimd<Style>::needs_stock_style() const
{
  if constexpr (!std::is_same_v<Style, Bond>)
    if (this->cvflag_atom) return true;
  return this->eflag_atom || this->vflag_atom ||
      (end_pairs && this->evflag && may_be_tallied(*this->force->pair));
}

template <class Style> void BondedSimd<Style>::compute(int eflag, int vflag)
{
  this->ev_init(eflag, vflag);
  if (this->coefficients_changed || this->is_extracted) read_coefficients();
  if (!forces || needs_stock_style()) return this->compute_with_stock(eflag, vflag);

  const std::size_t terms = this->neighbor->*this->category.terms;
  if (terms == 0) return;
  const Atom &atoms = *this->atom;
  const se1p::BondedArrays arrays{(this->neighbor->*this->category.list)[0],
                                  terms,
                                  static_cast<std::size_t>(atoms.nlocal + atoms.nghost),
                                  this->receivers(),
                                  atoms.x[0],
                                  atoms.q,
                                  atoms.type,
                                  atoms.f[0],
                                  this->evflag != 0};
  const se1p::BondedTotals totals = sum.add(*forces, arrays, this->comm->nthreads);
  if (this->eflag_global) this->energy = totals.energy;
  if (this->vflag_global) std::copy(totals.virial.begin(), totals.virial.end(), this->virial);
  if (end_pairs) add_end_pairs(*end_pairs, arrays);
}

// Their energy and virial count as the pair style's.
template <class Style>
void BondedSimd<Style>::add_end_pairs(se1p::BondedForces &pairs, const se1p::BondedArrays &arrays)
{
  pairs.law = end_pair_of(*this->force, this->stock_name);
  const se1p::BondedTotals totals = sum.add(pairs, arrays, this->comm->nthreads);
  Pair &pair = *this->force->pair;
  if (this->eflag_global && pair.eflag_global) {
    pair.eng_vdwl += totals.energy;
    pair.eng_coul += totals.coulomb_energy;
  }
  for (int c = 0; this->vflag_global && c < 6; ++c) pair.virial[c] += totals.virial[c];
}

template class BondedSimd<Bond>;
template class BondedSimd<Angle>;
template class BondedSimd<Dihedral>;
template class BondedSimd<Improper>;

}    // namespace LAMMPS_NS

// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_STOCK_TABLES_H
#define SE1P_STOCK_TABLES_H

#include "host/stock_probe.h"
#include "pair/pair_wrapper.h"
#include "pair/stock_style.h"

#include <map>

namespace LAMMPS_NS {

/// Makes tables of the forces of a stock pair style, as they are at the time. A few values of a
/// force identify its table, so equal pairs of types share one, and so do the states between which
/// compute fep goes back and forth.
class StockTables : protected Pointers {
 public:
  using Table = se1p::TabulatedForces::Table;

  enum Part { van_der_waals, of_charges };

  StockTables(class LAMMPS *lmp, const StockStyle &kind, PairWrapper &style) :
      Pointers(lmp), kind(kind), style(style), probe(lmp)
  {
  }

  /// Null if the two types have no such force. The stock style must have been initialized for them.
  Table table_of(Part part, int i, int j, se1p::TableQuality quality);

  /// For a matrix of tables over `types`; or for the one table of charges, which is that of i and
  /// j.
  se1p::TabulatedForces van_der_waals_forces(std::vector<Table> tables, std::size_t types);
  se1p::TabulatedForces charge_forces(const Table &table, int i, int j);

  /// Whether two types with this table have a force or an energy if their factor is zero.
  bool excluded_pairs_act(Part part, const se1p::PairTable &table, int i, int j);

  /// Of a style with soft cores: whether two types have the plain Coulomb force.
  bool has_no_soft_core(int i, int j);

  /// Of a unit charge alone, in a style that has these two types.
  double self_energy(int i, int j);

  /// Frees the tables that have not been asked for since several calls of this.
  void age();

  std::size_t memory_bytes() const;

 private:
  void evaluate(Part part, const std::vector<se1p::TypedPair> &pairs, double factor,
                std::vector<se1p::PairTerms> &terms);
  void evaluate_soft(const std::vector<se1p::TypedPair> &pairs, double factor,
                     std::vector<se1p::PairTerms> &terms);
  /// Coulomb's law with the soft core.
  std::vector<se1p::PairTerms> unscreened(const std::vector<se1p::TypedPair> &pairs,
                                          std::vector<se1p::PairTerms> &screened);
  se1p::PairFunction function_of(Part part, int i, int j);
  se1p::PairSource source_of(Part part);
  double thermal_energy() const;

  /// Where a force ends, which may be before the style's cutoff for the two types. Zero for none.
  double end_of(const se1p::PairFunction &function, double longest, double guess) const;
  /// The least distance that pair style table takes.
  double inner_cutoff(int i, int j, double cutoff, double guess);

  const StockStyle &kind;
  PairWrapper &style;
  StockProbe probe;
  std::vector<se1p::TypedPair> asked;

  /// What end_of or inner_cutoff gave last, by the part and the types.
  std::map<std::array<int, 3>, double> limits;
  struct Entry {
    Table table;
    int age;
  };
  std::map<std::string, Entry> known;    ///< by the bytes of the values
};

}    // namespace LAMMPS_NS

#endif

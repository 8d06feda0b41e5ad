// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_BONDED_WRAPPER_H
#define SE1P_BONDED_WRAPPER_H

#include "host/optional_members.h"

#include "angle.h"
#include "atom.h"
#include "bond.h"
#include "dihedral.h"
#include "force.h"
#include "improper.h"
#include "neighbor.h"

#include <algorithm>
#include <array>
#include <memory>

namespace LAMMPS_NS {

/// Where LAMMPS keeps what belongs to one category of bonded style.
template <class Style> struct BondedCategory {
  const char *name, *title;
  Style *(Force::*create)(const std::string &, int, int &);
  Style *Force::*current;
  char *Force::*current_name;
  int Atom::*types;
  int **Neighbor::*list;
  int Neighbor::*terms;
};

constexpr BondedCategory<Bond> category_of(const Bond * /*style*/)
{
  return {"bond",
          "Bond",
          &Force::new_bond,
          &Force::bond,
          &Force::bond_style,
          &Atom::nbondtypes,
          &Neighbor::bondlist,
          &Neighbor::nbondlist};
}

constexpr BondedCategory<Angle> category_of(const Angle * /*style*/)
{
  return {"angle",
          "Angle",
          &Force::new_angle,
          &Force::angle,
          &Force::angle_style,
          &Atom::nangletypes,
          &Neighbor::anglelist,
          &Neighbor::nanglelist};
}

constexpr BondedCategory<Dihedral> category_of(const Dihedral * /*style*/)
{
  return {"dihedral",
          "Dihedral",
          &Force::new_dihedral,
          &Force::dihedral,
          &Force::dihedral_style,
          &Atom::ndihedraltypes,
          &Neighbor::dihedrallist,
          &Neighbor::ndihedrallist};
}

constexpr BondedCategory<Improper> category_of(const Improper * /*style*/)
{
  return {"improper",
          "Improper",
          &Force::new_improper,
          &Force::improper,
          &Force::improper_style,
          &Atom::nimpropertypes,
          &Neighbor::improperlist,
          &Neighbor::nimproperlist};
}

/// A bonded style that owns a stock one, and leaves to it the arguments, the coefficients and the
/// files. The stock classes cannot be derived from, since their headers are not installed.
template <class Style> class BondedWrapper : public Style {
 public:
  ~BondedWrapper() noexcept override {
  }    // NOLINT(modernize-use-equals-default): members may throw

  void settings(int narg, char **arg) override
  {
    take_stock_name();
    stock->settings(narg, arg);
  }
  void coeff(int narg, char **arg) override
  {
    if (stock_name == "fourier" && !stock->allocated && types() > 0) fill_series();
    stock->coeff(narg, arg);
    copy_settings();
  }
  void init_style() override { stock->init_style(); }

  void write_restart(FILE *fp) override { stock->write_restart(fp); }
  void read_restart(FILE *fp) override
  {
    take_stock_name();
    stock->read_restart(fp);
    copy_settings();
  }
  void write_data(FILE *fp) override { stock->write_data(fp); }
  double memory_usage() override { return Style::memory_usage() + stock->memory_usage(); }

  // NOLINTNEXTLINE(modernize-use-override): not every LAMMPS has this for every category
  void *extract([[maybe_unused]] const char *name, [[maybe_unused]] int &dim)
  {
    is_extracted = true;
    if constexpr (has_extract<Style>) return stock->extract(name, dim);
    return nullptr;
  }

 protected:
  static constexpr BondedCategory<Style> category = category_of(static_cast<Style *>(nullptr));

  BondedWrapper(class LAMMPS *lmp, const char *name, int suffix = 0) :
      Style(lmp), stock_name(name), stock((this->force->*category.create)(name, 0, suffix))
  {
    copy_settings();
  }

  int types() const { return this->atom->*category.types; }

  /// For compute, after ev_init.
  void compute_with_stock(int eflag, int vflag)
  {
    stock->compute(eflag, vflag);
    if (this->eflag_global) this->energy = stock->energy;
    if (this->vflag_global) std::copy_n(stock->virial, 6, this->virial);
    const std::size_t count = receivers();
    if (count == 0) return;
    if (this->eflag_atom) std::copy_n(stock->eatom, count, this->eatom);
    if (this->vflag_atom) std::copy_n(stock->vatom[0], 6 * count, this->vatom[0]);
    if constexpr (!std::is_same_v<Style, Bond>)
      if (this->cvflag_atom) std::copy_n(stock->cvatom[0], 9 * count, this->cvatom[0]);
  }

  /// The number of atoms that get forces.
  std::size_t receivers() const
  {
    return this->atom->nlocal + (this->force->newton_bond ? this->atom->nghost : 0);
  }

  const std::string stock_name;
  const std::unique_ptr<Style> stock;
  bool coefficients_changed = true;
  bool is_extracted = false;    ///< so that they can change at any time

 private:
  /// All that LAMMPS reads from a style without asking it.
  void copy_settings()
  {
    this->allocated = stock->allocated;
    this->setflag = stock->setflag;
    this->writedata = stock->writedata;
    this->born_matrix_enable = stock->born_matrix_enable;
    if constexpr (std::is_same_v<Style, Improper>)
      std::copy_n(stock->symmatoms, 4, this->symmatoms);
    coefficients_changed = true;
  }

  /// Files get this name, and commands look for it. A hybrid has it for its sub-styles in any case.
  void take_stock_name()
  {
    if (this->force->*category.current != this) return;
    char *&name = this->force->*category.current_name;
    delete[] name;
    name = utils::strdup(stock_name);
  }

  /// Dihedral style fourier cannot write its restart data while it lacks a type, as in a hybrid.
  void fill_series()
  {
    std::array<std::string, 5> words{"*", "1", "0", "0", "0"};
    std::array<char *, 5> arguments{};
    std::transform(words.begin(), words.end(), arguments.begin(),
                   [](std::string &word) { return word.data(); });
    stock->coeff(arguments.size(), arguments.data());
    std::fill_n(stock->setflag + 1, types(), 0);
  }
};

}    // namespace LAMMPS_NS

#endif

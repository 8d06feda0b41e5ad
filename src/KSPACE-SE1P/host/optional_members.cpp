// SPDX-License-Identifier: GPL-2.0-or-later

#include "host/optional_members.h"

#include "fix.h"
#include "input.h"
#include "kspace.h"
#include "pair.h"
#if __has_include("atom_masks.h")
#include "atom_masks.h"
#endif

#include <cmath>
#include <type_traits>

namespace LAMMPS_NS {
namespace {

// NOLINTBEGIN(bugprone-macro-parentheses): a type cannot stand in parentheses
/// Defines read(object, 0), which is empty without the member. A template cannot take such a name.
#define SE1P_READ_MEMBER(Access, Owner, member, Value)                                             \
  template <class Self = Access, auto Member = &Self::member>                                      \
  static std::optional<Value> read(const Owner &object, int)                                       \
  {                                                                                                \
    return object.*Member;                                                                         \
  }                                                                                                \
  static std::optional<Value> read(const Owner &, long) { return {}; }
// NOLINTEND(bugprone-macro-parentheses)

struct FixAccess : Fix {
  SE1P_READ_MEMBER(FixAccess, Fix, instance_me, int)
};
struct PairAccess : Pair {
  SE1P_READ_MEMBER(PairAccess, Pair, tabinner, double)
};
struct TallyAccess : Pair {
  SE1P_READ_MEMBER(TallyAccess, Pair, num_tally_compute, int)
};
struct InputAccess : Input {
  SE1P_READ_MEMBER(InputAccess, Input, command, const char *)
};

template <class Style, class = void> constexpr bool has_later_settings = false;
template <class Style>
constexpr bool
    has_later_settings<Style,
                       std::void_t<decltype(&Style::slab_auto), decltype(&Style::nonblocking_flag),
                                   decltype(&Style::selfcopy_flag)>> = true;

template <class Style>
void copy_if_there([[maybe_unused]] const Style &from, [[maybe_unused]] Style &to)
{
  if constexpr (has_later_settings<Style>)
    for (int Style::*setting : {&Style::slab_auto, &Style::nonblocking_flag, &Style::selfcopy_flag})
      to.*setting = from.*setting;
}

}    // namespace

std::optional<int> instance_of(const Fix &fix) { return FixAccess::read(fix, 0); }

void copy_later_settings(const KSpace &from, KSpace &to) { copy_if_there(from, to); }

double table_start(const Pair &pair) { return PairAccess::read(pair, 0).value_or(std::sqrt(2.0)); }

bool may_be_tallied(const Pair &pair) { return TallyAccess::read(pair, 0) != 0; }

std::optional<const char *> current_command(const Input &input)
{
  return InputAccess::read(input, 0);
}

bool is_running(const Input &input, std::string_view command)
{
  const char *name = current_command(input).value_or(nullptr);
  return name && name == command;
}

void limit_copied_data([[maybe_unused]] KSpace &style)
{
#if __has_include("atom_masks.h")
  style.datamask_read = X_MASK | F_MASK | Q_MASK | TYPE_MASK | TAG_MASK | MASK_MASK | IMAGE_MASK;
  style.datamask_modify = F_MASK;
#endif
}

}    // namespace LAMMPS_NS

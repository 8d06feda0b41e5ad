// SPDX-License-Identifier: GPL-2.0-or-later

#include "host/protected_members.h"

#include "fix.h"
#include "input.h"
#include "pair.h"

#include <cmath>

namespace LAMMPS_NS {
namespace {

struct FixAccess : Fix {
  template <class Self = FixAccess, auto Member = &Self::instance_me>
  static std::optional<int> read(const Fix &object, int /*preferred*/)
  {
    return object.*Member;
  }
  static std::optional<int> read(const Fix & /*object*/, long /*fallback*/) { return {}; }
};

struct PairAccess : Pair {
  template <class Self = PairAccess, auto Member = &Self::tabinner>
  static std::optional<double> read(const Pair &object, int /*preferred*/)
  {
    return object.*Member;
  }
  static std::optional<double> read(const Pair & /*object*/, long /*fallback*/) { return {}; }
};

struct InputAccess : Input {
  template <class Self = InputAccess, auto Member = &Self::command>
  static std::optional<const char *> read(const Input &object, int /*preferred*/)
  {
    return object.*Member;
  }
  static std::optional<const char *> read(const Input & /*object*/, long /*fallback*/)
  {
    return {};
  }
};

}    // namespace

std::optional<int> instance_of(const Fix &fix) { return FixAccess::read(fix, 0); }

double table_start(const Pair &pair) { return PairAccess::read(pair, 0).value_or(std::sqrt(2.0)); }

std::optional<const char *> current_command(const Input &input)
{
  return InputAccess::read(input, 0);
}

}    // namespace LAMMPS_NS

// SPDX-License-Identifier: GPL-2.0-or-later

#include "fix_shake_simd.h"

#include "core/math/text.h"

#include "modify.h"

#include <utility>

using namespace LAMMPS_NS;

// NOLINTNEXTLINE(modernize-use-equals-default): the destructors of LAMMPS are not noexcept
FixShakeSimd::~FixShakeSimd() noexcept {}

void FixShakeSimd::post_constructor()
{
  Modify &fixes = *modify;
  std::vector<std::string> stock = std::move(words);
  stock[2] = "shake";
  std::vector<char *> arguments;
  arguments.reserve(stock.size());
  for (std::string &word : stock) arguments.push_back(word.data());

  // This object goes, and the stock fix takes its place. A replacement would leave a gap in the
  // list if the arguments are bad, so that is kept for a place that appending cannot reach.
  if (fixes.get_fix_list().back() == this) {
    fixes.delete_fix(stock[0]);
  } else {
    delete[] style;
    style = utils::strdup(stock[2]);
  }
  fixes.add_fix(static_cast<int>(arguments.size()), arguments.data(), 0);
  fixes.add_fix(se1p::text("SE1P_SHAKE all SE1P/SHAKE ", stock[0], ' ', stock[3], ' ', stock[4],
                           ' ', stock[5]),
                0);
}

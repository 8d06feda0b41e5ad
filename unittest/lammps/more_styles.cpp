// SPDX-License-Identifier: GPL-2.0-or-later

#include "more_styles.h"

namespace se1p::testing {

std::vector<StockStyle> more_styles()
{
  // The values for the oxygens, for all pairs with a hydrogen, and for the rest.
  const auto style = [](const char *name, const char *arguments, const char *oxygen,
                        const char *hydrogen, const char *rest) {
    return StockStyle(name, arguments,
                      {{"* *", rest}, {"1 1", oxygen}, {"*2 2", hydrogen}, {"2 3", hydrogen}});
  };
  const auto alone = [](const char *name, const char *arguments) {
    return StockStyle(name, arguments, {{"* *", ""}});
  };
  const auto lj = [&](const char *name, const char *arguments) {
    return style(name, arguments, "0.15 2.6", "0.02 0.6", "0.1 1.1");
  };
  const auto with_cutoff = [&](const char *name, const char *arguments) {
    return style(name, arguments, "0.15 2.6 6.5", "0 1", "0.1 1.1");
  };
  const auto soft = [&](const char *name, const char *arguments) {
    return style(name, arguments, "0.15 2.6 1", "0 1 1", "0.1 2.5 0.4");
  };
  const auto soft_charges = [&](const char *name, const char *arguments) {
    return style(name, arguments, "0.3", "1", "0");
  };
  const auto buck = [&](const char *name, const char *arguments) {
    return style(name, arguments, "9000 0.3 200", "0 1 0", "40 0.2 0");
  };
  const auto born = [&](const char *name, const char *arguments) {
    return style(name, arguments, "4 0.32 2.8 200 -90", "0 1 0 0 0", "2 0.2 0.9 0.1 0.05");
  };
  const auto nm = [&](const char *name, const char *arguments) {
    return style(name, arguments, "0.15 2.9 10 5", "0 1 12 6", "0.1 1.2 11.5 6");
  };
  const auto spica = [&](const char *name, const char *arguments) {
    return style(name, arguments, "lj9_6 0.15 2.6", "lj12_6 0 1", "lj12_4 0.1 1.1");
  };
  const auto morse = [&](const char *name) {
    return style(name, "8", "0.2 1.6 3.1 7", "0 1 1", "0.1 2 1.5");
  };

  return {
      with_cutoff("lj/cut/coul/long/cs", "9 8"),
      with_cutoff("lj/class2/coul/long/cs", "9 8"),
      with_cutoff("lj/long/tip4p/long", "cut long 1 2 1 1 0.15 7 8"),
      spica("lj/sdk/coul/long", "7 8"),
      spica("lj/spica/coul/long", "9 8"),
      nm("nm/cut/coul/long", "7 8"),
      buck("buck/coul/long/cs", "7 8"),
      buck("buck/long/coul/long", "cut long 7 8"),
      born("born/coul/long/cs", "8"),
      alone("coul/long/cs", "8"),
      alone("coul/slater/long", "0.7 8"),
      style("thole", "2.6 8", "1.1 2.2 7", "1.4", "0.5"),

      soft_charges("coul/long/soft", "2 10 8"),
      soft_charges("tip4p/long/soft", "1 2 1 1 0.15 2 10 8"),
      style("lj/cut/coul/long/soft", "2 0.5 10 7 8", "0.15 2.6 0.7", "0 1 1", "0.1 2.5 0.4"),
      style("lj/cut/tip4p/long/soft", "1 2 1 1 0.15 1 0.5 10 7 8", "0.15 2.6 0.7", "0 1 1",
            "0.1 2.5 0.4"),
      style("lj/charmm/coul/long/soft", "2 0.5 10 5 7 8", "0.15 2.6 1", "0.04 0.4 0.9",
            "0.1 2.5 0.4"),
      style("lj/class2/coul/long/soft", "2 0.5 10 7 8", "0.15 2.9 0.7", "0 1 1", "0.1 2.5 0.4"),

      with_cutoff("lj/class2", "8"),
      style("lj/expand", "7", "0.15 2 0.6", "0 1 0", "0.1 1.3 -0.2"),
      buck("buck", "8"),
      born("born", "8"),
      style("beck", "8", "399 1e-2 0.675 4.39 3.7e-4", "0 0 1 1 1", "99 1e-2 0.5 4 1e-4"),
      style("born/gauss", "8", "8000 3.7 0.1 1.2 3", "0 1 0 1 1", "40 4 0.05 2 2"),
      buck("buck/mdf", "6 8"),
      style("cosine/squared", "6", "0.15 2.6 5 wca", "0 1", "0.1 1.1"),
      style("gauss/cut", "8", "0.5 3 0.6", "0 1 1", "-0.3 4 1.2"),
      style("harmonic/cut", "", "2 4.5", "0 1", "1 3"),
      style("lennard/mdf", "6 8", "6e4 190", "0 0", "1.2 0.7"),
      soft("lj/class2/soft", "2 0.5 8"),
      lj("lj/cubic", ""),
      soft("lj/cut/soft", "2 0.5 8"),
      lj("lj/gromacs", "6.3 7.7"),
      lj("lj/mdf", "6.1 8"),
      spica("lj/sdk", "8"),
      lj("lj/smooth", "6.3 7.7"),
      with_cutoff("lj/smooth/linear", "8"),
      spica("lj/spica", "8"),
      with_cutoff("lj96/cut", "8"),
      style("mie/cut", "8", "0.15 2.6 14.2 6.5 7", "0 1 12 6", "0.1 1.1 10 5"),
      morse("morse"),
      morse("morse/smooth/linear"),
      style("morse/soft", "2 0.6 8", "0.2 1.6 3.1 0.8", "0 1 1 1", "0.1 2 1.5 0.3"),
      nm("nm/cut", "8"),
      style("pedone", "8", "0.04 1.4 3.6 22", "0 1 1 0", "0.1 2 1.5 1"),
      style("soft", "6", "3 4", "0", "1"),
      style("ufm", "8", "2 1.5", "0 1", "1 2"),
      style("wf/cut", "6", "0.15 2.6 1 2 6", "0 1 1 1 2", "0.1 1.1 2 3 5"),
      style("yukawa", "0.6 8", "40 7", "0", "-10"),
      style("zbl", "3 4.5", "8 8", "1 1", "3 3"),

      alone("coul/cut", "8"),
      soft_charges("coul/cut/soft", "2 10 8"),
      alone("coul/debye", "0.3 8"),
      alone("coul/dsf", "0.2 8"),
      alone("coul/wolf", "0.2 8"),
      born("born/coul/dsf", "0.2 7 8"),
      born("born/coul/wolf", "0.2 7 8"),
      buck("buck/coul/cut", "7 8"),
      lj("lj/charmm/coul/charmm", "5 7 6.3 8"),
      with_cutoff("lj/class2/coul/cut", "9 8"),
      with_cutoff("lj/cut/coul/cut", "9 8"),
      style("lj/cut/coul/cut/soft", "2 0.5 10 7 8", "0.15 2.6 0.7", "0 1 1", "0.1 2.5 0.4"),
      with_cutoff("lj/cut/coul/debye", "0.3 9 8"),
      with_cutoff("lj/cut/coul/dsf", "0.2 9 8"),
      with_cutoff("lj/cut/coul/wolf", "0.2 9 8"),
      lj("lj/gromacs/coul/gromacs", "5 7 2.1 8"),
  };
}

}    // namespace se1p::testing

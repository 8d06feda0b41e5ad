// SPDX-License-Identifier: GPL-2.0-or-later

#include "adapter/electrode_checks.h"
#include "host/electrode_fix.h"

#include "core/math/text.h"

#include "comm.h"
#include "domain.h"
#include "error.h"
#include "fix.h"
#include "force.h"
#include "input.h"
#include "library.h"
#include "pair.h"
#include "update.h"
#include "variable.h"

#include <algorithm>
#include <cctype>
#include <cmath>
#include <vector>

using namespace LAMMPS_NS;
using se1p::text;

namespace {

/// The potentials are off by about the strain. This much is 0.1 mV in a volt.
constexpr double notable_strain = 1.0e-4;

}    // namespace

void ElectrodeChecks::warn(const std::string &rest) const
{
  if (comm->me == 0) error->warning(FLERR, text("Fix ", fix->style, ' ', rest));
}

void ElectrodeChecks::init(Fix *electrode_fix)
{
  fix = electrode_fix;
  solve_count = 0;
  output_is_unsafe = iterates = warned_of_matrix = false;
  first_size.reset();
  if (!fix) return;

  // Under rRESPA the fix tallies into the pair style before that has set its flags, and can crash.
  force->pair->compute_dummy(0, 0);
  const int hooks = fix->setmask();
  if (update->whichflag == 1 && utils::strmatch(update->integrate_style, "^respa") &&
      !(hooks & FixConst::PRE_FORCE_RESPA))
    warn("does not update the charges under run_style respa, so they will be stale and the "
         "electrodes will not hold their potentials: use run_style verlet");
  if (update->whichflag == 2 && !(hooks & FixConst::MIN_PRE_FORCE)) {
    output_is_unsafe = thermo_reads_results();
    check_output();
    warn("does not update the charges in a minimization, so they will be stale and the electrodes "
         "will not hold their potentials: alternate minimize with run 0, or relax by damped "
         "dynamics with fix viscous");
  }
}

void ElectrodeChecks::note_solve(bool of_electrodes)
{
  if (!fix) return;
  ++solve_count;
  iterates = iterates || of_electrodes;
  if (!of_electrodes) ElectrodeFix(lmp, *fix).note_listed_atoms();
}

void ElectrodeChecks::review(double period, const std::function<double()> &radius)
{
  check_output();
  // Only algo cg asks for the potential of the electrodes. The others have a matrix for it.
  if (solve_count == 0 || iterates || warned_of_matrix || !domain->box_change) return;
  const Size now{period, radius()};
  if (!first_size) first_size = now;
  warned_of_matrix = std::abs(now.period - first_size->period) > notable_strain * now.period ||
      std::abs(now.radius - first_size->radius) > notable_strain * now.radius;
  if (warned_of_matrix)
    warn("keeps its matrix from the start of the run, but the period or the electrodes have "
         "changed in size. The matrix is stale, and the potentials are off by about the strain: "
         "use algo cg, with qtotal 0 in place of symm on");
}

// A minimization neither makes nor extends the fix's list of its atoms.
void ElectrodeChecks::check_output() const
{
  if (!output_is_unsafe) return;
  int unlisted = ElectrodeFix(lmp, *fix).has_unlisted_atoms();
  MPI_Allreduce(MPI_IN_PLACE, &unlisted, 1, MPI_INT, MPI_MAX, world);
  if (unlisted)
    error->all(
        FLERR,
        text("Fix ", fix->style, " would crash if asked for its energy or its array in this ",
             "minimization: put run 0 before minimize and hold the electrode atoms still, or ",
             "remove f_", fix->id, " from the thermo output"));
}

bool ElectrodeChecks::thermo_reads_results() const
{
  std::set<int> seen_variables;
  const auto *columns = static_cast<const int *>(lammps_last_thermo(lmp, "num", 0));
  for (int n = 0; columns && n < *columns; ++n) {
    const auto *keyword = static_cast<const char *>(lammps_last_thermo(lmp, "keyword", n));
    if (keyword && reads_results(keyword, seen_variables)) return true;
  }
  return false;
}

/// Whether the formula, or a variable in it, names the fix's scalar or array. Its vector is safe.
bool ElectrodeChecks::reads_results(const std::string &formula, std::set<int> &seen_variables) const
{
  const auto in_name = [](unsigned char c) { return std::isalnum(c) || c == '_'; };
  for (auto end = formula.begin(); end != formula.end();) {
    const auto start = std::find_if(end, formula.end(), in_name);
    end = std::find_if_not(start, formula.end(), in_name);
    const std::string name(start, end), rest(end, formula.end());
    if (name == text("f_", fix->id) && (rest[0] != '[' || rest[rest.find(']') + 1] == '['))
      return true;
    const int variable = name.rfind("v_", 0) == 0 ? input->variable->find(name.c_str() + 2) : -1;
    if (variable < 0 || !seen_variables.insert(variable).second) continue;
    std::vector<char> definition(1U << 16U);
    lammps_variable_info(lmp, variable, definition.data(), static_cast<int>(definition.size()) - 1);
    if (reads_results(definition.data(), seen_variables)) return true;
  }
  return false;
}

// SPDX-License-Identifier: GPL-2.0-or-later

#include "plan/known_styles.h"

#include <algorithm>
#include <cstring>
#include <initializer_list>
#include <map>
#include <sstream>

namespace se1p {
namespace {

struct StyleClass {
  const char *category;
  unsigned sees;
  const char *styles;
};

/// The styles of LAMMPS from 29 Aug 2024 to 4 Jul 2026, and those of this package. To place a new
/// one, look in its source for force->pair, force->kspace and neighbor->lists.
const std::initializer_list<StyleClass> style_classes{
    // It shares out the pairs through the neighbor lists of its sub-styles.
    {"pair", sees_list, "hybrid/molecular"},
    // They edit the lists in place when a bond breaks.
    {"bond", sees_list, "bpm/rotational bpm/spring bpm/spring/plastic rheo/shell"},
    // They add or take off what Pair::single gives.
    {"bond", sees_cutoff | upsets_total, "quartic quartic/exp special"},
    // The two shares may have different time steps.
    {"integrate", sees_cutoff, "respa"},
    {"compute", sees_list,
     "force/tally heat/flux/tally heat/flux/virial/tally pe/mol/tally pe/tally stress/tally"},
    {"compute", sees_rounding | sees_cutoff, "born/matrix fep fep/ta hma"},
    {"compute", sees_cutoff,
     "centroid/stress/atom efield/atom fabric group/group hbond/local pair pair/local "
     "pressure/cylinder stress/cartesian stress/cylinder stress/mop stress/mop/profile "
     "stress/spherical ti"},
    {"compute", sees_cutoff_by_keywords, "pe pe/atom pressure pressure/uef stress/atom"},
    {"fix", sees_list, "GRANULAR/MDR SMD_TLSPH_NEIGHBORS tune/kspace"},
    {"fix", sees_rounding | sees_cutoff,
     "MDI/ENGINE ipi numdiff numdiff/virial python python/invoke python/move"},
    // The first two can scale either share at any step.
    {"fix", sees_cutoff | upsets_total,
     "adapt adapt/fep atc bond/swap mdi/qmmm polarize/bem/gmres polarize/bem/icc "
     "polarize/functional qmmm"},
    {"command", sees_rounding | sees_cutoff, "dynamical_matrix mdi third_order"},
    {"command", sees_cutoff, "pair_write"},

    {"pair", sees_nothing, "hybrid hybrid/overlay hybrid/scaled"},
    {"bond", sees_nothing,
     "class2 fene fene/expand fene/nm gaussian gromos harmonic harmonic/restrain harmonic/shift "
     "harmonic/shift/cut hybrid lepton mesocnt mm3 morse nonlinear oxdna/fene oxdna2/fene "
     "oxdna3/fene oxrna2/fene table zero"},
    {"integrate", sees_nothing, "verlet verlet/lrt verlet/split verlet/split/rk"},
    {"command", sees_nothing,
     "RESET_ATOMS_ID RESET_ATOMS_IMAGE RESET_ATOMS_MOL angle_write balance box change_box "
     "create_atoms create_bonds create_box delete_atoms delete_bonds dihedral_write "
     "displace_atoms fitpod geturl group2ndx hyper info kim kim_init kim_interactions kim_param "
     "kim_property kim_query message minimize ndx2group neb neb/spin plugin prd read_data "
     "read_dump read_restart region2vmd replicate reset_atom_ids reset_ids reset_mol_ids "
     "rerun run server set tad temper temper/grem temper/npt velocity write_coeff write_data "
     "write_dump write_molecule write_restart"},
    {"compute", sees_nothing,
     "PRESSURE/BOCS PRESSURE/GREM RHEO/GRAD RHEO/INTERFACE RHEO/KERNEL RHEO/RHO/SUM RHEO/SURFACE "
     "RHEO/VSHIFT SE1P/TABLE SPEC/ATOM ackland/atom adf aggregate/atom angle angle/local "
     "angmom/chunk ave/sphere/atom basal/atom body/local bond bond/local centro/atom chunk/atom "
     "chunk/spread/atom cluster/atom cna/atom cnp/atom com com/chunk composition/atom "
     "contact/atom coord/atom count/type damage/atom dihedral dihedral/local dilatation/atom "
     "dipole dipole/chunk dipole/tip4p dipole/tip4p/chunk displace/atom dpd dpd/atom "
     "edpd/temp/atom efield/wolf/atom entropy/atom erotate/asphere erotate/rigid erotate/sphere "
     "erotate/sphere/atom event/displace fragment/atom gaussian/grid/local global/atom gyration "
     "gyration/chunk gyration/shape gyration/shape/chunk heat/flux hexorder/atom improper "
     "improper/local inertia/chunk ke ke/atom ke/atom/eff ke/eff ke/rigid mesont mliap momentum "
     "msd msd/chunk msd/nongauss nbond/atom omega/chunk orientorder/atom pace plasticity/atom "
     "pod/atom pod/global pod/local podd/atom pressure/alchemy property/atom property/chunk "
     "property/grid property/local ptm/atom rattlers/atom rdf reaxff/atom reduce reduce/chunk "
     "reduce/region rheo/property/atom rigid/local saed se/atom se1p/atom slcsa/atom slice "
     "smd/contact/radius smd/damage smd/hourglass/error smd/internal/energy smd/plastic/strain "
     "smd/plastic/strain/rate smd/rho smd/tlsph/defgrad smd/tlsph/dt smd/tlsph/num/neighs "
     "smd/tlsph/shape smd/tlsph/strain smd/tlsph/strain/rate smd/tlsph/stress "
     "smd/triangle/vertices smd/ulsph/effm smd/ulsph/num/neighs smd/ulsph/strain "
     "smd/ulsph/strain/rate smd/ulsph/stress smd/vol sna/atom sna/grid sna/grid/local snad/atom "
     "snap snav/atom sph/e/atom sph/rho/atom sph/t/atom spin tdpd/cc/atom temp temp/asphere "
     "temp/body temp/chunk temp/com temp/cs temp/deform temp/deform/eff temp/drude temp/eff "
     "temp/partial temp/profile temp/ramp temp/region temp/region/eff temp/rotate temp/sphere "
     "temp/uef torque/chunk vacf vacf/chunk vcm/chunk viscosity/cos voronoi/atom xrd"},
    {"fix", sees_nothing,
     "BOND_HISTORY DUMMY EVENT/HYPER EVENT/PRD EVENT/TAD GPU GROUP INTEL MBX MINIMIZE "
     "NEIGH_HISTORY OMP OXDNA/LRF PERI_NEIGH READ_RESTART REAXFF RESPA SE1P/GHOSTS SE1P/HYBRID "
     "SE1P/REPORT "
     "SE1P/SHAKE SRP SRPREACT STORE/ATOM STORE/GLOBAL STORE/KIM STORE/LOCAL UPDATE_SPECIAL_BONDS "
     "WALL/GRAN/OLD accelerate/cos acks2/reax acks2/reaxff add/heat addforce addtorque "
     "addtorque/atom addtorque/group alchemy align/self amoeba/bitorsion amoeba/pitorsion "
     "append/atoms atom/swap atom_weight/apip ave/atom ave/chunk ave/correlate "
     "ave/correlate/long ave/grid ave/histo ave/histo/weight ave/moments ave/spatial "
     "ave/spatial/sphere ave/time aveforce balance baoab bocs bond/break bond/create "
     "bond/create/angle bond/react box/relax brownian brownian/asphere brownian/sphere "
     "charge/regulation cmap colvars controller damping/cundall deform deform/pressure deposit "
     "dpd/energy drag drude drude/transform/direct drude/transform/inverse dt/reset edpd/source "
     "efield efield/lepton efield/tip4p ehex electrode/conp electrode/conq electrode/thermo "
     "electron/stopping electron/stopping/fit enforce2d eos/cv eos/table eos/table/rx evaporate "
     "external ffl filter/corotate flow/gauss freeze gcmc gemc gjf gld gle graphics/arrows "
     "graphics/chunk graphics/isosurface graphics/labels graphics/lines graphics/objects "
     "graphics/periodic graphics/replica gravity grem halt heat heat/flow hmc hyper/global "
     "hyper/local ilves imd indent lambda/apip lambda/la/csp/apip lambda_thermostat/apip "
     "langevin langevin/drude langevin/eff langevin/spin lb/fluid lb/momentum lb/pc "
     "lb/rigid/pc/sphere lb/viscous lineforce manifoldforce mdi/qm meso/move mol/swap momentum "
     "momentum/chunk move msst mvv/dpd mvv/edpd mvv/tdpd neb neb/spin neighbor/swap "
     "nonaffine/displacement nph nph/asphere nph/body nph/eff nph/sphere nphug npt npt/asphere "
     "npt/body npt/cauchy npt/eff npt/sphere npt/uef nve nve/asphere nve/asphere/noforce "
     "nve/awpmd nve/body nve/bpm/sphere nve/dot nve/dotc/langevin nve/eff nve/limit nve/line "
     "nve/manifold/rattle nve/noforce nve/sphere nve/spin nve/tri nvk nvt nvt/asphere nvt/body "
     "nvt/eff nvt/manifold/rattle nvt/sllod nvt/sllod/eff nvt/sphere nvt/uef oneway orient/bcc "
     "orient/eco orient/fcc pafi pair phonon pimd pimd/langevin pimd/langevin/bosonic pimd/nvt "
     "pimd/nvt/bosonic planeforce plumed poems pour precession/spin press/berendsen "
     "press/langevin print propel/self property/atom qbmsst qeq/comb qeq/ctip qeq/dynamic "
     "qeq/fire qeq/point qeq/reax qeq/reaxff qeq/rel/reaxff qeq/shielded qeq/slater qtb "
     "qtpie/reaxff rattle reax/c/bonds reax/c/species reaxff/bonds reaxff/species recenter "
     "restrain rheo rheo/oxidation rheo/pressure rheo/thermal rheo/viscosity rhok rigid "
     "rigid/meso rigid/nph rigid/nph/small rigid/npt rigid/npt/small rigid/nve rigid/nve/small "
     "rigid/nvt rigid/nvt/small rigid/small rx saed/vtk se/map se1p/map set setforce setforce/spin "
     "settorque/atom sgcmc shake shardlow smd smd/adjust_dt smd/integrate_tlsph "
     "smd/integrate_ulsph smd/move_tri_surf smd/setvel smd/wall_surface sph sph/stationary "
     "spring spring/chunk spring/rg spring/self srd store/force store/state surface/global "
     "surface/local tdpd/source temp/berendsen temp/csld temp/csvr temp/rescale temp/rescale/eff "
     "tfmc tgnpt/drude tgnvt/drude thermal/conductivity ti/spring tmd ttm ttm/grid ttm/mod "
     "ttm/thermal vector viscosity viscous viscous/nonlinear viscous/sphere wall/body/polygon "
     "wall/body/polyhedron wall/colloid wall/ees wall/flow wall/gran wall/gran/region "
     "wall/harmonic wall/harmonic/outside wall/harmonic/returned wall/lepton wall/lj1043 "
     "wall/lj126 wall/lj93 wall/morse wall/piston wall/reflect wall/reflect/stochastic "
     "wall/region wall/region/ees wall/srd wall/table widom"},
};

constexpr const char *changers_of_charges =
    " GROUP acks2/reax acks2/reaxff append/atoms atom/swap bond/create bond/create/angle "
    "bond/react "
    "charge/regulation deposit electrode/conp electrode/conq electrode/thermo gcmc gemc mol/swap "
    "neighbor/swap pour qeq/comb qeq/ctip qeq/dynamic qeq/fire qeq/point qeq/reax qeq/reaxff "
    "qeq/rel/reaxff qeq/shielded qeq/slater qtpie/reaxff set sgcmc widom ";

constexpr const char *holders_of_atoms =
    " aveforce freeze move nve/noforce setforce spring spring/self ti/spring ";

constexpr const char *plain_coulomb_styles =
    " born/coul/long buck/coul/long buck/long/coul/long coul/long coul/long/exact "
    "lj/charmm/coul/long lj/charmmfsw/coul/long lj/class2/coul/long lj/cut/coul/long "
    "lj/cut/thole/long lj/cut/tip4p/long lj/expand/coul/long lj/long/coul/long lj/sdk/coul/long "
    "lj/spica/coul/long lj/switch3/coulgauss/long mm3/switch3/coulgauss/long nm/cut/coul/long "
    "tip4p/long born/coul/long/cs buck/coul/long/cs coul/long/cs lj/class2/coul/long/cs "
    "lj/cut/coul/long/cs coul/slater/long born/coul/msm buck/coul/msm coul/msm lj/charmm/coul/msm "
    "lj/cut/coul/msm lj/sdk/coul/msm lj/spica/coul/msm lj/long/tip4p/long ";

constexpr const char *full_list_styles = " sw sw/angle/table sw/mod tersoff/mod tersoff/mod/c "
                                         "tersoff/table tersoff/zbl vashishta vashishta/table ";

bool is_among(const char *styles, const std::string &style)
{
  return std::strstr(styles, (' ' + without_accelerator(style) + ' ').c_str()) != nullptr;
}

}    // namespace

bool changes_charges(const std::string &fix_style)
{
  return is_among(changers_of_charges, fix_style);
}

bool has_plain_coulomb_term(const std::string &pair_style)
{
  return is_among(plain_coulomb_styles, pair_style);
}

bool reads_g_ewald(const std::string &pair_style)
{
  return pair_style.find("/long") != std::string::npos ||
      pair_style.find("/msm") != std::string::npos ||
      pair_style.find("/streitz") != std::string::npos;
}

bool needs_one_full_list(const std::string &pair_style)
{
  return is_among(full_list_styles, pair_style);
}

bool holds_atoms(const std::string &fix_style) { return is_among(holders_of_atoms, fix_style); }

std::string without_accelerator(const std::string &style)
{
  for (const std::string suffix : {"/omp", "/opt", "/intel", "/gpu", "/kk", "/kk/device",
                                   "/kk/host", "/KK", "/KK/DEVICE", "/KK/HOST", "/simd"}) {
    const std::size_t stem = style.size() - std::min(style.size(), suffix.size());
    if (style.substr(stem) == suffix) return style.substr(0, stem);
  }
  return style;
}

std::optional<unsigned> seen_by(const std::string &category, const std::string &style)
{
  static const auto known = [] {
    std::map<std::pair<std::string, std::string>, unsigned> all;
    for (const StyleClass &entry : style_classes) {
      std::istringstream names(entry.styles);
      for (std::string name; names >> name;) all[{entry.category, name}] = entry.sees;
    }
    return all;
  }();
  const auto found = known.find({category, without_accelerator(style)});
  return found == known.end() ? std::nullopt : std::optional(found->second);
}

}    // namespace se1p

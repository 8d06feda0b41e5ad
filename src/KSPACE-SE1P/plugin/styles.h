// SPDX-License-Identifier: GPL-2.0-or-later

// The headers of all styles. As in the tree of LAMMPS, each declares its class, or lists its styles
// if a macro such as PAIR_CLASS is defined. So this file is included twice, and has no guard.

#include "angle_simd_styles.h"
#include "bond_simd_styles.h"
#include "compute_group_group_simd.h"
#include "compute_rdf_simd.h"
#include "compute_se1p_table.h"
#include "compute_se_atom.h"
#include "compute_ti_simd.h"
#include "dihedral_simd_styles.h"
#include "ewald_1p.h"
#include "fix_electrode_simd.h"
#include "fix_se1p_ghosts.h"
#include "fix_se1p_hybrid.h"
#include "fix_se1p_report.h"
#include "fix_se_map.h"
#include "fix_shake_simd.h"
#include "improper_simd_styles.h"
#include "kspace_electrode_simd.h"
#include "kspace_simd_styles.h"
#include "pair_bond_order_styles.h"
#include "pair_coul_long_exact.h"
#include "pair_simd_styles.h"
#include "se.h"
#include "se1p.h"
#include "se_electrode.h"
#include "se_tip4p.h"
#ifdef SE1P_KOKKOS
#include "kokkos/se_kokkos.h"
#endif

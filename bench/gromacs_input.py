"""The water of a model, with its ions and its frozen wall, as input for GROMACS."""

import re
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from .dynamics import Model, Run, lammps, preamble
from .systems import Array

KJ = 4.184  # in a kcal
NM = 0.1  # in an Angstrom
NAMES = {0: "M", 1: "O", 2: "H", 3: "Na", 4: "Cl", 5: "C"}  # by LAMMPS's type; M is TIP4P's site


@dataclass(frozen=True)
class Sites:
    """In the order and the units of GROMACS: whole waters, and then the other types."""

    atoms: NDArray[np.intp]  # the place of each in LAMMPS's order, or -1 for an M site
    types: NDArray[np.intp]
    positions: Array
    velocities: Array
    box: Array


def _sites(table: Array, bounds: Array, m_weight: float) -> Sites:
    types = table[:, 0].astype(np.intp)
    box = (bounds[:, 1] - bounds[:, 0]) * NM
    x, v = (table[:, 3:6] - bounds[:, 0]) * NM, table[:, 6:9] * NM * 1000
    oxygens = np.flatnonzero(types == 1)
    for hydrogens in (oxygens + 1, oxygens + 2):
        x[hydrogens] -= box * np.round((x[hydrogens] - x[oxygens]) / box)
    waters = [oxygens, oxygens + 1, oxygens + 2, *([np.full_like(oxygens, -1)] if m_weight else [])]
    atoms = np.concatenate(
        [np.column_stack(waters).ravel(), *(np.flatnonzero(types == t) for t in (3, 4, 5))]
    )
    sites = Sites(atoms, np.where(atoms < 0, 0, types[atoms]), x[atoms], v[atoms], box)
    if m_weight:
        bisectors = x[oxygens + 1] + x[oxygens + 2] - 2 * x[oxygens]
        sites.positions[atoms < 0] = x[oxygens] + m_weight * bisectors
        sites.velocities[atoms < 0] = 0
    return sites


def _configuration(sites: Sites) -> str:
    def numbers(row: Array) -> str:
        return "".join(f"{value:15.9f}" for value in row)

    lines = ["TITLE", "tube", "END"]
    for block, rows in (("POSITION", sites.positions), ("VELOCITY", sites.velocities)):
        labels = (f"{1:5} {'X':5} {NAMES[t]:5}{n:7}" for n, t in enumerate(sites.types, 1))
        lines += [block, *map(str.__add__, labels, map(numbers, rows)), "END"]
    return "\n".join([*lines, "BOX", numbers(sites.box), "END", ""])


def _topology(
    sites: Sites, table: Array, coefficients: str, shape: tuple[float, float], m_weight: float
) -> str:
    mass, charge = (
        dict.fromkeys(NAMES, 0.0) | {int(row[0]): row[column] for row in table} for column in (1, 2)
    )
    if m_weight:
        charge[0], charge[1] = charge[1], 0.0

    def molecule(name: str, types: list[int]) -> list[str]:
        atoms = (f"{n} {NAMES[t]} 1 {name} {NAMES[t]} 1" for n, t in enumerate(types, 1))
        return ["[ moleculetype ]", f"{name} 1", "[ atoms ]", *atoms]

    lines = ["[ defaults ]", "1 2", "[ atomtypes ]"]
    lines += [f"{name} {mass[t]} {charge[t]} {'A' if t else 'V'} 0 0" for t, name in NAMES.items()]
    lines += ["[ nonbond_params ]"]
    for i, j, epsilon, sigma in re.findall(r"pair_coeff (\d) (\d) (\S+) (\S+)", coefficients):
        lines += [f"{NAMES[int(i)]} {NAMES[int(j)]} 1 {float(sigma) * NM} {float(epsilon) * KJ}"]
    water = [1, 2, 2, 0] if m_weight else [1, 2, 2]
    lines += molecule("SOL", water)
    lines += ["[ settles ]", f"1 1 {shape[0] * NM} {shape[1] * NM}", "[ exclusions ]"]
    lines += [" ".join(map(str, range(n, len(water) + 1))) for n in range(1, len(water))]
    if m_weight:
        lines += ["[ virtual_sites3 ]", f"4 1 2 3 1 {m_weight} {m_weight}"]
    for t in (3, 4, 5):
        lines += molecule(NAMES[t], [t])
    lines += ["[ system ]", "tube", "[ molecules ]", f"SOL {np.sum(sites.types == 1)}"]
    lines += [f"{NAMES[t]} {np.sum(sites.types == t)}" for t in (3, 4, 5)]
    return "\n".join([*lines, ""])


def _groups(sites: Sites) -> str:
    members = {"all": sites.types >= 0, "tube": sites.types == 5}
    return "".join(
        f"[ {name} ]\n" + "".join(f"{n + 1}\n" for n in np.flatnonzero(chosen))
        for name, chosen in members.items()
    )


def _options(cutoff: float, switch: float | None, slab: bool) -> str:
    """The mesh, the splitting and the buffer of the lists are left at their defaults."""
    return f"""
dt = 0.002
continuation = yes
nstfout = 100000
coulombtype = PME
ewald-geometry = {"3dc" if slab else "3d"}
rcoulomb = {cutoff * NM}
rvdw = {cutoff * NM}
{f"vdw-modifier = Potential-switch{chr(10)}rvdw-switch = {switch * NM}" if switch else ""}
tcoupl = v-rescale
tc-grps = all
tau-t = 0.5
ref-t = 300
freezegrps = tube
freezedim = Y Y Y
comm-mode = none
"""


def write_input(model: Model, folder: Path) -> Sites:
    """Write the files under the names that grompp looks for, and index.ndx."""
    folder.mkdir(parents=True, exist_ok=True)
    dump, coefficient_file = folder / "atoms.dump", folder / "coefficients.lmp"
    run = Run(model, "", "se", accuracy=1e-3)
    script = f"""{preamble(run)}
write_coeff {coefficient_file}
write_dump all custom {dump} type mass q x y z vx vy vz modify sort id format float %.15g
"""
    lammps("to-gromacs", script, run)
    table, bounds = np.loadtxt(dump, skiprows=9), np.loadtxt(dump, skiprows=5, max_rows=3)
    slab = model.boundary == "p p f"
    if slab:  # GROMACS takes the vacuum as part of the box
        bounds[2, 1] += 2 * np.ptp(bounds[2])
    coefficients = coefficient_file.read_text()
    bond, angle = (
        float(re.findall(rf"{kind}_coeff 1 \S+ (\S+)", coefficients)[0])
        for kind in ("bond", "angle")
    )
    half_angle = np.radians(angle) / 2
    style, *arguments = re.findall(r"pair_style (.*)", model.force_field)[0].split()
    *_, before_last, cutoff = [0.0, *map(float, arguments)]
    m_weight = before_last / (2 * bond * np.cos(half_angle)) if "tip4p" in style else 0.0

    sites = _sites(table, bounds, m_weight)
    shape = bond, 2 * bond * np.sin(half_angle)
    (folder / "conf.g96").write_text(_configuration(sites))
    (folder / "topol.top").write_text(_topology(sites, table, coefficients, shape, m_weight))
    (folder / "index.ndx").write_text(_groups(sites))
    switch = before_last if "charmm" in style else None
    (folder / "grompp.mdp").write_text(_options(cutoff, switch, slab))
    return sites

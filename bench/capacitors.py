"""Capacitors for the benchmark of the electrode fixes, and the exact potential of their atoms."""

import math
from dataclasses import replace

import numpy as np

from .dynamics import RIGID_WATER, SPCE, Model, Run, four_site_water, lammps
from .output import ROOT, WORK
from .systems import Array

ETA = 1.805
VOLTAGE = 2.0
CONP = f"fix cell first electrode/conp 0 {ETA} couple second {VOLTAGE} symm on"
TUBE_ATOMS = 2496
PERIOD = 39.36
CARBON = 5

# The electrodes are molecules 1 and 2, or any odd and any even one once they are replicated.
GROUPS = f"""
variable odd atom (type=={CARBON})&&(mol%2==1)
variable even atom (type=={CARBON})&&(mol%2==0)
group first variable odd
group second variable even
"""
BOX = f"""
create_box 5 box bond/types 1 angle/types 1 extra/bond/per/atom 2 extra/angle/per/atom 1 &
  extra/special/per/atom 2
molecule water {ROOT}/potentials/spce.mol
variable carbon equal {CARBON}
"""
TUBES = f"""
region box block -21 21 -21 21 0 {PERIOD}
{BOX}
variable n equal 10
include {ROOT}/potentials/armchair-tube.lmp
set group tube mol 1
variable n equal 29
include {ROOT}/potentials/armchair-tube.lmp
group newer molecule 0
set group newer mol 2
region within cylinder z 0 0 16.7 INF INF
region without cylinder z 0 0 9.8 INF INF side out
region gap intersect 2 within without
"""
PLATES = f"""
region box block 0 34.44 0 34.08 -1 35
{BOX}
variable height equal 0.5
include {ROOT}/potentials/graphene.lmp
set group sheet mol 1
variable height equal 33.5
include {ROOT}/potentials/graphene.lmp
group newer molecule 0
set group newer mol 2
region gap block INF INF INF INF 3.5 30.5
"""
IONS = "group fluid type 3 4\nfix move fluid nvt temp 400 400 100\ntimestep 2\n"


def filling(pairs: int, waters: int) -> str:
    water = f"create_atoms 0 random {waters} 3 gap mol water 4 overlap 1.6 maxtry 10000"
    return f"""
create_atoms 3 random {pairs} 1 gap overlap 3 maxtry 10000
create_atoms 4 random {pairs} 2 gap overlap 3 maxtry 10000
{water if waters else ""}
"""


def charged(name: str, start: str, force_field: str, dynamics: str, boundary: str) -> Model:
    """Make the data file after 6 ps at the voltage, unless it is there. It has the charges."""
    data = WORK / f"capacitor-{name.replace(' ', '-').replace('/', '')}.md"
    model = Model(name, data, force_field + GROUPS, dynamics, boundary=boundary)
    if not data.exists():
        script = f"""
units real
atom_style full
boundary {boundary}
{start}
{model.force_field}
kspace_style se/electrode 1e-4
group still type {CARBON}
group moving subtract all still
fix hold still setforce 0 0 0
minimize 0 0 200 400
velocity moving create 300 5
{CONP}
{dynamics}
run 3000
write_data {data} nocoeff
"""
        lammps("equilibrate", script, Run(model, ranks=2))
    return model


def liquids() -> list[Model]:
    spce = f"pair_style lj/cut/coul/long 10\n{SPCE}"
    spheres = f"{spce}\nmass 3*4 100\npair_coeff 3*4 3*5 0.3 3.9\nset type 3 charge 0.8\n"
    spheres += "set type 4 charge -0.8"
    return [
        charged("SPC/E in tubes", TUBES + filling(8, 730), spce, RIGID_WATER, "f f p"),
        charged("TIP4P in tubes", TUBES + filling(8, 730), four_site_water(), RIGID_WATER, "f f p"),
        charged("SPC/E in a slit", PLATES + filling(10, 1060), spce, RIGID_WATER, "p p f"),
        charged("ionic liquid in tubes", TUBES + filling(165, 0), spheres, IONS, "f f p"),
    ]


def few_ions() -> Model:
    forces = f"pair_style lj/cut/coul/long 10\n{SPCE}"
    return charged("12 ions in tubes", TUBES + filling(6, 0), forces, IONS, "f f p")


def longer(model: Model, times: int) -> Model:
    return replace(model, tiles=(1, 1, times))


def exact_potentials(atoms: Array, chosen: Array) -> Array:
    """The potentials of some electrode atoms of a neutral tube, in e per Angstrom.

    The rows of `atoms` are type, charge and position. The images are summed outright, and the
    remainder, which falls as the inverse square of their number, is extrapolated.
    """
    charge, images = atoms[:, 1], 24
    inverse_width = np.where(atoms[:, 0] == CARBON, ETA / math.sqrt(2), ETA)
    shifts = PERIOD * np.arange(-2 * images, 2 * images + 1)[:, None]
    found = []
    for atom in chosen:
        offset = atoms[:, 2:] - atom[2:]
        along = offset[:, 2] - PERIOD * np.round(offset[:, 2] / PERIOD)
        r = np.hypot(np.hypot(offset[:, 0], offset[:, 1]), along + shifts)
        r[r == 0] = np.inf
        by_image = (charge / r).sum(axis=1)
        fine, coarse = by_image.sum(), by_image[images:-images].sum()
        ratio = ((2 * images + 0.5) / (images + 0.5)) ** 2
        nearest = r[2 * images]
        overlaps = charge * np.vectorize(math.erfc)(inverse_width * nearest) / nearest
        own = math.sqrt(2 / math.pi) * ETA * atom[1]
        found.append(fine + (fine - coarse) / (ratio - 1) - overlaps.sum() + own)
    return np.array(found)

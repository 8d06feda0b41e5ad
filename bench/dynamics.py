"""Whole simulations for the benchmark of a step: their inputs, times and measured errors."""

import math
import re
import sys
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path

import numpy as np

from .launch import Launch, run_script, step_times
from .output import ROOT, WORK
from .systems import Array, data_file, water


@dataclass(frozen=True)
class Model:
    """An equilibrated data file, and the commands that go with it."""

    name: str
    data: Path
    force_field: str
    dynamics: str
    tiles: tuple[int, int, int] = (1, 1, 1)
    units: str = "real"
    boundary: str = "f f p"

    @property
    def copies(self) -> int:
        return math.prod(self.tiles)

    @property
    def coulomb(self) -> float:
        return {"real": 332.06371, "metal": 14.399645}[self.units]


@dataclass(frozen=True)
class Run(Launch):
    model: Model
    suffix: str = "simd"  # or "" for the plain styles
    solver: str = "se1p"
    accuracy: float = 1e-5
    commands: str = ""
    instruction_set: str = "AVX512"
    steps: int = 44
    at_once: int = 1  # separate runs, of which the slowest counts in each burst


@dataclass(frozen=True)
class Step:
    """Milliseconds a step, and megabytes."""

    whole: float
    pair: float  # with the lists
    kspace: float
    bonded: float
    lists: float  # those of LAMMPS, and of many-body styles
    memory: float


def lammps(name: str, script: str, run: Run) -> str:
    options = []
    if run.suffix:
        with_omp = run.threads > 1 and run.suffix != "omp"
        options = ["-sf", *(["hybrid", run.suffix, "omp"] if with_omp else [run.suffix])]
    return run_script(name, script, run, options, {"SE1P_INSTRUCTION_SET": run.instruction_set})


def preamble(run: Run) -> str:
    model = run.model
    periodic = run.solver == "pppm" and model.boundary == "f f p"
    slab = run.solver == "pppm" and model.boundary == "p p f"
    m_sites = "tip4p" in model.force_field and "electrode" not in run.solver
    return f"""
units {model.units}
atom_style full
boundary {"p p p" if periodic else model.boundary}
read_data {model.data}
replicate {" ".join(map(str, model.tiles))}
neigh_modify every 1 delay 0 check yes
{model.force_field}
kspace_style {run.solver}{"/tip4p" * m_sites} {run.accuracy}
{"kspace_modify slab 3.0" * slab}
{run.commands}
"""


def _time_alone(name: str, run: Run, bursts: int) -> list[Step]:
    script = f"{preamble(run)}{run.model.dynamics}\nrun {run.steps // 4} post no\n"
    log = lammps(name, script + bursts * f"run {run.steps} pre no\n", run)
    pair, lists, kspace, bonded, wholes = (
        np.array(step_times(log, part, bursts, run.steps) or bursts * [0.0])
        for part in ("Pair", "Neigh", "Kspace", "Bond", "all")
    )
    memory = float(re.findall(r"\(min/avg/max\) = (\S+)", log)[-1])
    rows = zip(wholes, pair + lists, kspace, bonded, lists, strict=True)
    return [Step(*row, memory) for row in rows]


def time_once(run: Run, bursts: int = 2) -> list[Step]:
    print(f"timing {run.model.name}: {run.suffix} {run.solver} {run.commands}", file=sys.stderr)
    with ThreadPoolExecutor(run.at_once) as pool:
        each = pool.map(lambda n: _time_alone(f"step-{n}", run, bursts), range(run.at_once))
    return [max(steps, key=lambda step: step.whole) for steps in zip(*each, strict=True)]


Rounds = list[list[Step]]  # the bursts of each round, from the fastest to the slowest


def bursts_in_turns(runs: Sequence[Run], rounds: int, bursts: int) -> list[Rounds]:
    found: list[Rounds] = [[] for _ in runs]
    for _ in range(rounds):
        for run, of_run in zip(runs, found, strict=True):
            of_run.append(sorted(time_once(run, bursts), key=lambda step: step.whole))
    return found


def fastest_burst(rounds: Rounds) -> Step:
    return min((steps[0] for steps in rounds), key=lambda step: step.whole)


def time_in_turns(runs: Sequence[Run], rounds: int = 2, bursts: int = 2) -> list[Step]:
    """Keep the fastest burst of each, which removes most of the noise of a shared machine."""
    return [fastest_burst(of_run) for of_run in bursts_in_turns(runs, rounds, bursts)]


@cache
def _forces(run: Run) -> Array:
    dump = WORK / "step.dump"
    write = f"write_dump all custom {dump} q fx fy fz modify sort id format float %.15g"
    lammps("forces", f"{preamble(run)}run 1\n{write}\n", run)
    return np.loadtxt(dump, skiprows=9)


def error_of(model: Model, forces: Array) -> float:
    """The rms error of all forces, for each charged atom, against a sum that is good to 1e-8."""
    exact = _forces(Run(model, solver="se", accuracy=1e-8))
    squares = ((forces - exact[:, 1:]) ** 2).sum()
    return float(np.sqrt(squares / np.count_nonzero(exact[:, 0]))) / model.coulomb


def force_error(run: Run, model: Model | None = None) -> float:
    """The exact forces are those of `model`, if the run's own has another pair style."""
    return error_of(model or run.model, _forces(run)[:, 1:])


def energy_drift(run: Run, energy: str = "etotal", picoseconds: int = 20) -> str:
    """The slope of the energy in NVE, and its error from ten blocks."""
    script = f"""{preamble(run)}
pair_modify shift yes
{"fix_modify wall energy yes" * ("fix wall" in run.model.force_field)}
group fluid type 1 2 3 4
fix rigid fluid shake 1e-10 200 0 b 1 a 1
fix move fluid nve
timestep 2
variable conserved equal {energy}
thermo_style custom step v_conserved etotal
thermo_modify format float %.10g
thermo 10
run {500 * picoseconds}
"""
    log = lammps(f"drift-{abs(hash(run))}", script, run)
    energies = np.array(
        re.findall(r"^ +\d+ +(\S+) +\S+ *$", log, re.MULTILINE)[1:], dtype=np.float64
    )
    slopes = np.diff(energies.reshape(10, -1).mean(axis=1)) / (picoseconds / 10)
    return f"{slopes.mean():.4f} ± {slopes.std(ddof=1) / 3:.4f}"


def equilibrated(model: Model, start: str, steps: int) -> Model:
    """Make the model's data file, unless it is there."""
    if not model.data.exists():
        solver = "se/tip4p" if "tip4p" in model.force_field else "se"
        script = f"""
units {model.units}
atom_style full
boundary {model.boundary}
{start.format(forces=f"{model.force_field}{chr(10)}kspace_style {solver} 1e-4")}
{model.dynamics}
run {steps}
write_data {model.data} nocoeff
"""
        lammps("equilibrate", script, Run(model, ranks=2))
    return model


SPCE = f"include {ROOT}/potentials/spce-nacl-carbon.lmp"
RIGID_WATER = """
group fluid type 1 2 3 4
fix rigid fluid shake 1e-6 50 0 b 1 a 1
fix move fluid nvt temp 300 300 100
timestep 2
"""
RIGID_WALL = "neigh_modify exclude type 5 5\n"


def water_model(style: str, charge: float, lennard_jones: str) -> str:
    """The force field with another water, whose hydrogens have this charge."""
    return f"""
pair_style {style}
{SPCE}
{lennard_jones}
bond_coeff 1 1000 0.9572
angle_coeff 1 500 104.52
set type 1 charge {-2 * charge}
set type 2 charge {charge}
"""


def four_site_water() -> str:
    """TIP4P/2005."""
    return water_model(
        "lj/cut/tip4p/long 1 2 1 1 0.1546 10", 0.5564, "pair_coeff 1 1 0.1852 3.1589"
    )


def nanotubes() -> list[Model]:
    """840 waters and 12 NaCl in a rigid (30,30) tube, four times over, in three models of water."""
    forces = f"pair_style lj/cut/coul/long 10\n{SPCE}"
    spce = Model("SPC/E", WORK / "spce.md", forces, RIGID_WATER + RIGID_WALL, (1, 1, 4))
    start = f"""
region box block -23 23 -23 23 0 24.6
create_box 5 box bond/types 1 angle/types 1 extra/bond/per/atom 2 extra/angle/per/atom 1 &
  extra/special/per/atom 2
variable n equal 30
variable carbon equal 5
include {ROOT}/potentials/armchair-tube.lmp
molecule water {ROOT}/potentials/spce.mol
region core cylinder z 0 0 14 INF INF
region inside cylinder z 0 0 17.3 INF INF
create_atoms 3 random 12 1 core overlap 4 maxtry 1000
create_atoms 4 random 12 2 core overlap 4 maxtry 1000
create_atoms 0 random 840 3 inside mol water 4 overlap 1.7 maxtry 10000
{{forces}}
fix hold tube setforce 0 0 0
minimize 0 0 200 400
group moving subtract all tube
velocity moving create 300 5
"""
    equilibrated(spce, start, 1500)

    # The hydrogens of CHARMM's TIP3P have a Lennard-Jones term.
    charmm = "pair_coeff 1 1 0.1521 3.1506\npair_coeff 2 2 0.046 0.4\npair_coeff 2 5 0.0567 1.975"
    others = {
        "TIP4P": four_site_water(),
        "CHARMM": water_model("lj/charmm/coul/long 10 12", 0.417, charmm),
    }
    models = [spce]
    for name, forces in others.items():
        model = replace(spce, name=name, data=WORK / f"{name}.md", force_field=forces)
        models.append(equilibrated(model, f"read_data {spce.data}\n{{forces}}", 500))
    return models


def water_thread(name: str, radius: float, period: float) -> Model:
    """Water alone, behind a smooth wall."""
    system = water(name, radius, period)
    model = Model(name, WORK / f"{name}.md", system.water_commands(), RIGID_WATER)
    start = f"""
read_data {data_file(system)}
change_box all x delta -2 2 y delta -2 2
{{forces}}
velocity all create 300 1
"""
    return equilibrated(model, start, 300)


def melt() -> Model:
    """Molten NaCl at 1,200 K in a smooth pore, with the potential of Fumi and Tosi."""
    forces = """
pair_style born/coul/long 10
pair_coeff 1 1 0.2637 0.317 2.340 1.0486 -0.4993
pair_coeff 1 2 0.2110 0.317 2.755 6.9906 -8.6758
pair_coeff 2 2 0.1582 0.317 3.170 72.4022 -145.4272
"""
    dynamics = """
region pore cylinder z 0 0 23 INF INF
fix wall all wall/region pore harmonic 1 0 3
fix move all nvt temp 1200 1200 0.1
timestep 0.002
"""
    start = """
region box block -23 23 -23 23 0 76.8 units box
create_box 2 box
lattice fcc 6.4
region inside cylinder z 0 0 20 INF INF units box
create_atoms 1 region inside
lattice fcc 6.4 origin 0 0 0.5
create_atoms 2 region inside
lattice none 1
set type 1 charge 1
set type 2 charge -1
mass 1 22.99
mass 2 35.45
{forces}
velocity all create 6000 1
"""
    return equilibrated(
        Model("NaCl", WORK / "melt.md", forces, dynamics, (1, 1, 4), "metal"), start, 2000
    )

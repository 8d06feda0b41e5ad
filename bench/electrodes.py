"""Electrodes at a constant potential, against pppm/electrode with "wire 3"."""

import re
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path

import numpy as np

from .dynamics import RIGID_WATER, SPCE, Model, Run, lammps, preamble, time_in_turns
from .output import ROOT, WORK, write_table
from .systems import Array

ATOMS_A_COPY = 704  # of the electrodes
GROUPS = """
region middle cylinder z 0 0 5 INF INF
group central region middle
group tubes type 5
group inner intersect central tubes
group outer subtract tubes inner
"""
CELL = "fix cell inner electrode/conp 0 1.805 couple outer 2 etypes on"


@dataclass(frozen=True)
class Setup:
    """What the first step of a run took and gave."""

    matrix_seconds: float
    megabytes: float
    atoms: Array  # type, charge and force


def capacitor() -> Model:
    """The example nanotube-electrode, after it has charged."""
    model = Model(
        "capacitor",
        WORK / "capacitor.md",
        f"pair_style lj/cut/coul/long 10\n{SPCE}\n{GROUPS}",
        RIGID_WATER,
    )
    if not model.data.exists():
        script = f"""
variable potentials index {ROOT}/potentials
variable steps index 800
include {ROOT}/examples/nanotube-electrode/in.nanotube-electrode
write_data {model.data} nocoeff
"""
        lammps("equilibrate", script, Run(model, ranks=2))
    return model


def with_fix(run: Run, keywords: str) -> Run:
    return replace(run, commands=f"{run.commands}\n{CELL} {keywords}\nfix_modify cell timer on")


@cache
def set_up(run: Run) -> Setup:
    dump = WORK / "electrodes.dump"
    write = f"write_dump all custom {dump} type q fx fy fz modify sort id format float %.15g"
    log = lammps("electrodes", f"{preamble(run)}run 0\ninfo memory\n{write}\n", run)
    seconds = re.findall(r"KSpace time: (\S+) s", log)
    (peak,) = re.findall(r"Maximum resident set size: (\S+)", log)
    matrix = 8 * (ATOMS_A_COPY * run.model.copies) ** 2
    return Setup(
        float(seconds[0]) if seconds else 0.0,
        float(peak) - matrix / 2**20,
        np.loadtxt(dump, skiprows=9),
    )


def errors(run: Run) -> list[str]:
    """Of the forces, as for the request; and of the electrodes' charges, relative to their size."""
    tight = Run(run.model, "simd", "se1p/electrode", 1e-9, "pair_modify precision double")
    exact = set_up(with_fix(tight, "symm on algo mat_cg 1e-14")).atoms
    miss = set_up(run).atoms - exact
    electrodes = exact[:, 0] == 5
    force = np.sqrt((miss[:, 2:] ** 2).sum(axis=1).mean()) / run.model.coulomb
    charge = np.linalg.norm(miss[electrodes, 1]) / np.linalg.norm(exact[electrodes, 1])
    return [f"{force:.1e}", f"{charge:.1e}"]


def label(run: Run) -> str:
    setting = run.commands.splitlines()[0].removeprefix("kspace_modify")
    return f"{run.suffix}, {run.solver}{setting}"


def peer(model: Model, setting: str) -> Run:
    return Run(model, "opt", "pppm/electrode", commands=f"kspace_modify wire 3 {setting}", steps=11)


def matrix_run(run: Run) -> Run:
    """The matrix is built but not inverted."""
    return with_fix(run, "symm on algo mat_cg 1e-12")


def matrix_rows(model: Model, setting: str) -> list[list[str]]:
    runs = [matrix_run(peer(model, setting)), matrix_run(Run(model, solver="se1p/electrode"))]
    return [
        [
            f"{ATOMS_A_COPY * model.copies:,}",
            label(run),
            *errors(run),
            f"{set_up(run).matrix_seconds:.3g}",
            f"{set_up(runs[0]).matrix_seconds / set_up(run).matrix_seconds:.0f}",
            f"{set_up(run).megabytes:.0f}",
        ]
        for run in runs
    ]


def inverse_for(model: Model) -> Path:
    """All timed runs read one inverse, since making it takes LAMMPS minutes.

    It is written for a single group: LAMMPS mixes up the rows if the IDs of two groups alternate.
    """
    path = WORK / f"electrodes-{model.copies}.inverse"
    if not path.exists():
        fix = f"kspace_modify radius 30\nfix cell tubes electrode/conp 0 1.805 write_inv {path}"
        set_up(Run(model, solver="se1p/electrode", commands=fix))
    return path


def step_rows(model: Model) -> list[list[str]]:
    inverse = inverse_for(model)
    ours = Run(model, solver="se1p/electrode", steps=11)
    candidates = [peer(model, "order 5"), peer(model, "order 7"), replace(ours, suffix="opt"), ours]
    runs = [with_fix(run, f"symm on read_inv {inverse}") for run in candidates]
    timed = list(zip(runs, time_in_turns(runs, 1 if model.copies > 1 else 3), strict=True))
    timed.remove(max(timed[:2], key=lambda entry: entry[1].whole))
    rows = [
        [
            f"{ATOMS_A_COPY * model.copies:,}",
            label(run),
            *errors(run),
            f"{step.whole:.1f}",
            f"{timed[0][1].whole / step.whole:.1f}",
        ]
        for run, step in timed
    ]
    return rows


def main() -> None:
    small = capacitor()
    models = small, replace(small, tiles=(1, 1, 7))
    # The other way, "twostep", needs a grid for each atom: over 10 GB for the larger system.
    setting = min(
        (f"order {order} amat onestep" for order in (3, 4)),
        key=lambda setting: set_up(matrix_run(peer(small, setting))).matrix_seconds,
    )
    start = ["electrode atoms", "styles", "force error", "charge error"]
    write_table(
        "electrode-matrix",
        [*start, "seconds", "speed-up", "other memory, MB"],
        [row for model in models for row in matrix_rows(model, setting)],
    )
    write_table(
        "electrode-step",
        [*start, "step, ms", "speed-up"],
        [row for model in models for row in step_rows(model)],
    )

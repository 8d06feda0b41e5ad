"""One solver on one system in a real LAMMPS: its time a step and its measured error."""

import re
import sys
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cache
from subprocess import TimeoutExpired

import numpy as np

from .launch import Launch, run_script, step_times
from .output import WORK
from .systems import Array, System, data_file, exact_forces


@dataclass(frozen=True)
class Case(Launch):
    system: System
    style: str
    accuracy: float
    keywords: str = ""
    boundary: str = "f f p"
    pair: str = "coul/long"
    commands: str = ""
    steps: int = 10

    @property
    def label(self) -> str:
        return " ".join(
            filter(None, [self.style, self.keywords, "(Debian)" * (self.host == "Debian")])
        )


@dataclass(frozen=True)
class Times:
    """Milliseconds a step."""

    kspace: float
    pair: float
    whole: float


def _run(case: Case, before: str, after: str) -> str:
    system = case.system
    data = data_file(system)
    script = f"""
units {system.units}
atom_style full
boundary {case.boundary}
{before}
read_data {data}
mass * 1
neigh_modify one 10000
bond_style zero
bond_coeff 1
angle_style zero
angle_coeff 1
pair_style {case.pair} {system.cutoff}
pair_coeff * *
kspace_style {case.style} {case.accuracy}
kspace_modify compute yes {case.keywords}
{case.commands}
{after}
"""
    return run_script("case", script, case)


def _time_once(case: Case, bursts: int) -> list[Times]:
    print(f"timing {case.system.name}, {case.accuracy:.0e}: {case.label}", file=sys.stderr)
    log = _run(case, "", "run 2 post no\n" + bursts * f"run {case.steps} pre no\n")
    columns = (step_times(log, part, bursts, case.steps) for part in ("Kspace", "Pair", "all"))
    return [Times(*burst) for burst in zip(*columns, strict=True)]


def bursts_together(cases: Sequence[Case], rounds: int, bursts: int) -> list[list[Times]]:
    """Time the cases in turn, again and again."""
    found: list[list[Times]] = [[] for _ in cases]
    for _ in range(rounds):
        for case, times in zip(cases, found, strict=True):
            times += _time_once(case, bursts)
    return found


def time_together(cases: Sequence[Case], rounds: int = 3, bursts: int = 3) -> list[Times]:
    """Keep each case's least time.

    Taking turns, and the least, removes most of what other users of the machine do to the ratios.
    """
    return [
        Times(min(t.kspace for t in ts), min(t.pair for t in ts), min(t.whole for t in ts))
        for ts in bursts_together(cases, rounds, bursts)
    ]


def memory(case: Case) -> float:
    """The megabytes that LAMMPS says it has allocated."""
    return float(re.findall(r"\(min/avg/max\) = (\S+)", _run(case, "", "run 0"))[-1])


@cache
def forces(case: Case) -> Array:
    """The whole Coulomb forces, bonded pairs included, in Gaussian units."""
    dump = WORK / "forces.dump"
    _run(
        case,
        "special_bonds coul 1 1 1",
        f"run 1\nwrite_dump all custom {dump} fx fy fz modify sort id format float %.15g",
    )
    return np.loadtxt(dump, skiprows=9) / case.system.coulomb


def _rms(difference: Array) -> float:
    return float(np.sqrt((difference**2).sum(axis=1).mean()))


def error(case: Case) -> float:
    """The rms force error against the Ewald-free sum for one periodic axis."""
    exact = exact_forces(case.system)
    return _rms(forces(case)[exact[:, 0].astype(int)] - exact[:, 1:])


def periodic_error(case: Case) -> float:
    """The rms force error of a triply periodic solver on its own problem, against pppm at 1e-7."""
    tight = Case(case.system, "pppm", 1e-7, "order 7", "p p p", "coul/long/exact")
    return _rms(forces(case) - forces(tight))


def fastest(cases: Sequence[Case], finalists: int = 2) -> list[Case]:
    """The cases with the least Kspace time in a trial of a few steps, which must end in 20 s."""
    times = {}
    for case in cases:
        with suppress(TimeoutExpired):
            trial = replace(case, steps=max(1, case.steps // 5), timeout=20)
            times[case] = time_together([trial], rounds=1)[0].kspace
    return sorted(times, key=times.__getitem__)[:finalists]

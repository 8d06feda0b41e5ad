"""The simd electrode fixes, against the same systems with fixed charges and the stock fix."""

import re

import numpy as np

from . import capacitors
from .capacitors import CARBON, CONP, TUBE_ATOMS, VOLTAGE
from .dynamics import Model, Run, energy_drift, lammps, preamble, time_in_turns
from .output import WORK, write_table, write_timed_table

VOLTS = 14.399645  # for one e per Angstrom


def ours(model: Model, accuracy: float = 1e-5) -> Run:
    return Run(model, solver="se/electrode", accuracy=accuracy, commands=CONP, steps=120)


def stock(model: Model) -> Run:
    """The stock fix with its default algo mat_inv and its solver, beside the simd pair style."""
    by_types = "etypes on" * ("shake" in model.dynamics)  # it refuses types that have no atoms
    vacuum = "wire" if model.boundary == "f f p" else "slab"
    commands = f"kspace_modify solver stock {vacuum} 3.0\n{CONP} {by_types}"
    return Run(model, solver="pppm/electrode", commands=commands, steps=20)


def errors(run: Run) -> list[str]:
    """The mean iterations in 200 steps, and the error of the forces after those."""
    dumps = WORK / "electrodes.dump", WORK / "electrodes-exact.dump"
    write = "write_dump all custom {} f_kept[*] modify sort id format float %.15g"
    script = f"""{preamble(run)}
fix kept all store/force
{run.model.dynamics}
run 200
{write.format(dumps[0])}
kspace_style {run.solver} 1e-9
run 0
{write.format(dumps[1])}
"""
    log = lammps("electrodes", script, run)
    found, exact = (np.loadtxt(dump, skiprows=9) for dump in dumps)
    error = np.sqrt(((found - exact) ** 2).sum(axis=1).mean()) / run.model.coulomb
    return [f"{float(re.findall(r'mean iterations = ([^,]+)', log)[0]):.1f}", f"{error:.1e}"]


def step_row(model: Model) -> list[str]:
    runs = [Run(model, solver="se", steps=120), ours(model)]
    if "tip4p" not in model.force_field:
        runs.append(stock(model))
    fixed, simd = time_in_turns(runs[:2], 4, 4)
    others = [f"{step.whole / fixed.whole:.0f}" for step in time_in_turns(runs[2:], 1, 4)]
    types = re.findall(r"^\d+ \d+ (\d+) \S+ \S+ \S+ \S+ \S+ \S+ \S+$", model.data.read_text(), re.M)
    return [
        model.name,
        f"{types.count(str(CARBON)):,} of {len(types):,}",
        *errors(runs[1]),
        f"{fixed.whole:.2f}",
        f"{simd.whole / fixed.whole:.2f}",
        *(others or ["cannot run"]),
    ]


def short_run(run: Run) -> tuple[float, float, float]:
    """The seconds of the set-up and of that with 200 steps, and the peak of the memory."""
    script = f"""{preamble(run)}{run.model.dynamics}
variable start timer
run 0 post no
variable now timer
print "set-up = $(v_now-v_start)"
run 200 pre no post no
variable now timer
print "whole = $(v_now-v_start)"
info memory
"""
    log = lammps("electrodes", script, run)
    labels = "set-up =", "whole =", "Maximum resident set size:"
    set_up, whole, peak = (float(re.findall(rf"^{x} (\S+)", log, re.M)[-1]) for x in labels)
    return set_up, whole, peak


def growth_rows(model: Model) -> list[list[str]]:
    sizes = 2, 20
    rounds = [[short_run(ours(capacitors.longer(model, n))) for n in sizes] for _ in range(3)]
    least = np.min(rounds, axis=0)
    rows = [
        [model.name, f"{TUBE_ATOMS * n:,}", f"{set_up:.2f}", f"{whole:.1f}", f"{peak:.0f}"]
        for n, (set_up, whole, peak) in zip(sizes, least, strict=True)
    ]
    return [*rows, [model.name, "ratio", *(f"{x:.1f}" for x in least[1] / least[0])]]


def potential_error(run: Run) -> list[str]:
    """After 100 steps, on every eighth electrode atom. A constant is of no account."""
    dump = WORK / "electrodes.dump"
    write = f"write_dump all custom {dump} mol type q x y z modify format float %.17g"
    lammps("electrodes", f"{preamble(run)}{run.model.dynamics}\nrun 100\n{write}\n", run)
    atoms = np.loadtxt(dump, skiprows=9)
    chosen = atoms[atoms[:, 1] == CARBON][::8]
    applied = np.where(chosen[:, 0] == 2, VOLTAGE, 0.0)
    misses = VOLTS * capacitors.exact_potentials(atoms[:, 1:], chosen[:, 1:]) - applied
    return [run.model.name, f"{1e3 * misses.std():.3f}"]


def drift_row(model: Model) -> list[str]:
    return [model.name, energy_drift(ours(model), "etotal+f_cell", 100)]


def steps() -> None:
    header = ["system", "electrode atoms", "iterations", "force error", "fixed charges, ms"]
    models = [*capacitors.liquids(), capacitors.few_ions()]
    rows = [step_row(model) for model in models]
    write_timed_table("electrode-step", [*header, "simd fix", "stock fix"], rows)


def growth() -> None:
    header = ["system", "electrode atoms", "set-up, s", "with 200 steps, s", "peak memory, MB"]
    models = capacitors.liquids()[0], capacitors.few_ions()
    write_timed_table(
        "electrode-growth", header, [row for one in models for row in growth_rows(one)]
    )


def accuracy() -> None:
    water, _, _, ionic = capacitors.liquids()
    rows = [potential_error(ours(one, 1e-6)) for one in (water, ionic, capacitors.few_ions())]
    write_table("electrode-accuracy", ["system", "rms error of the potential, mV"], rows)


def drift() -> None:
    water, _, slit, ionic = capacitors.liquids()
    rows = [drift_row(model) for model in (water, slit, ionic)]
    write_table("electrode-drift", ["system", "drift"], rows)


def main() -> None:
    steps()
    growth()
    accuracy()
    drift()

"""The step of water on all the cores of this machine, with ranks and with threads."""

import os
from dataclasses import replace

from .cores import ours, systems
from .dynamics import Run, force_error, time_in_turns
from .output import write_timed_table
from .step import BURSTS

CORES = [2**n for n in range((os.cpu_count() or 1).bit_length())]


def row(run: Run, name: str, kind: str, rounds: int) -> list[str]:
    """`kind` is ranks or threads."""
    run = replace(run, bound=True)
    runs = [replace(run, ranks=n) if kind == "ranks" else replace(run, threads=n) for n in CORES]
    times = [step.whole for step in time_in_turns(runs, rounds, BURSTS)]
    styles = "simd" if run.suffix == "simd" else f"{run.suffix}, pppm"
    cells = [f"{times[0]:.3g}", *(f"{time:.3g} ({times[0] / time:.1f})" for time in times[1:])]
    print(name, styles, kind, *cells, flush=True)
    return [name, f"{styles}; {kind}", f"{force_error(runs[-1]):.0e}", *cells]


def main() -> None:
    water = systems()[:3]
    rows = []
    for model in water:
        stock = Run(model, "opt", "pppm", steps=11)
        rows += [row(ours(model, 1e-5), model.name, kind, 2) for kind in ("ranks", "threads")]
        rows.append(row(stock, model.name, "ranks", 1))
        if model is water[0]:
            rows.append(row(replace(stock, suffix="omp"), model.name, "threads", 1))
    large = replace(ours(replace(water[0], tiles=(4, 4, 4)), 1e-5), steps=22)
    rows.append(row(large, "8 times the bulk", "ranks", 1))
    header = ["system", "styles", "error", "1 core", *(f"{n} cores" for n in CORES[1:])]
    write_timed_table("node", header, rows)

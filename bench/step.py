"""The whole step with the simd styles, against the fastest that LAMMPS has without the plugin."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import replace
from subprocess import TimeoutExpired

import numpy as np

from . import figures, force_fields
from .dynamics import (
    Model,
    Rounds,
    Run,
    Step,
    bursts_in_turns,
    energy_drift,
    fastest_burst,
    force_error,
    lammps,
    melt,
    nanotubes,
    time_in_turns,
    time_once,
    water_thread,
)
from .launch import part_times
from .output import ROOT, widest_vectors, write_timed_table

DOUBLE = "pair_modify precision double"
ROUNDS, BURSTS = 15, 3


def by_speed(runs: list[Run], time_of: Callable[[Step], float]) -> list[Run]:
    """Sort by a short trial. A run that takes over half a minute to choose its grid is left out."""
    times = {}
    for run in runs:
        with suppress(TimeoutExpired):
            times[run] = min(map(time_of, time_once(replace(run, steps=2, timeout=35), bursts=4)))
    return sorted(times, key=times.__getitem__)


def peers(model: Model, accuracy: float = 1e-5) -> list[Run]:
    """The fastest pair style with the fastest pppm, in each of the two builds."""
    settings = ["5 diff ik", "6 diff ik", "7 diff ik", "6 diff ad", "7 diff ad"]
    if accuracy > 1e-5:
        settings += ["4 diff ik", "5 diff ad"]
    first = Run(model, "opt", "pppm", accuracy, host="Debian", steps=22)  # two builds of the lists
    pppms = by_speed(
        [replace(first, commands=f"kspace_modify order {setting}") for setting in settings],
        lambda step: step.kspace,
    )
    # Debian's build has FFTW, and no omp styles.
    builds = [
        ("", "Debian"),
        ("opt", "Debian"),
        ("", "default"),
        ("opt", "default"),
        ("omp", "default"),
    ]
    runs = [replace(pppms[0], suffix=suffix, host=host) for suffix, host in builds]
    ranked = by_speed(runs, lambda step: step.whole)
    return [next(run for run in ranked if run.host == host) for host in ("Debian", "default")]


def comparison(model: Model, with_double: bool) -> list[list[str]]:
    theirs = peers(model)
    ours = {"simd, se1p": Run(model)}
    if with_double:
        ours["simd, se1p, double"] = Run(model, commands=DOUBLE)
    stock = f"{theirs[0].commands} solver stock"
    runs = {"simd, pppm": replace(theirs[0], suffix="simd", host="default", commands=stock)}
    for name, run in ours.items():
        runs[name] = run
        if widest_vectors() == "AVX-512":
            runs[f"{name}, AVX2"] = replace(run, instruction_set="AVX2")
    steps = time_in_turns([*theirs, *runs.values()], rounds=8)
    slower = int(steps[1].whole > steps[0].whole)
    del steps[slower], theirs[slower]
    peer = theirs[0]
    setting = peer.commands.removeprefix("kspace_modify ")
    runs = {f"{peer.suffix or 'plain'}, pppm {setting} ({peer.host})": peer} | runs
    return [
        [
            model.name,
            name,
            f"{force_error(run):.1e}",
            *(f"{time:.1f}" for time in (step.pair, step.kspace, step.whole)),
            f"{step.whole / steps[0].whole:.3f}",
        ]
        for (name, run), step in zip(runs.items(), steps, strict=True)
    ]


def ratios(first: Rounds, second: Rounds, factor: int = 1) -> tuple[float, float]:
    """Of the least times, and the median of those between the middle bursts of each round.

    A shared machine changes its speed within seconds. The first ratio is that of its quiet moments.
    """
    least = fastest_burst(first).whole / fastest_burst(second).whole
    within = [
        a[BURSTS // 2].whole / b[BURSTS // 2].whole for a, b in zip(first, second, strict=True)
    ]
    return factor * least, factor * float(np.median(within))


def ten_times(run: Run, larger: Model, rounds: int = ROUNDS) -> list[list[str]]:
    model = run.model
    one, ten = bursts_in_turns([run, replace(run, model=larger)], rounds, BURSTS)
    least, median = ratios(ten, one)
    kspace = fastest_burst(ten).kspace / fastest_burst(one).kspace
    return [
        [f"{model.name}, time", f"{least:.1f} ({median:.1f})"],
        [f"{model.name}, Kspace time", f"{kspace:.1f}"],
        [f"{model.name}, memory", f"{ten[0][0].memory / one[0][0].memory:.1f}"],
    ]


def monte_carlo(model: Model) -> list[str]:
    script = f"""
variable potentials index {ROOT}/potentials
include {ROOT}/examples/tip4p-gcmc/in.tip4p-gcmc
"""

    def seconds(suffix: str) -> float:
        return part_times(lammps("gcmc", script, Run(model, suffix)), "all")[-1]

    ours, stock = np.min([[seconds("simd"), seconds("")] for _ in range(2)], axis=0)
    return ["the example tip4p-gcmc, over the stock pair style with se1p", f"{ours / stock:.2f}"]


def drift(run: Run) -> list[str]:
    return [f"NVE drift in kcal/mol/ps, {run.suffix} with {run.solver}", energy_drift(run)]


def models() -> list[Model]:
    return [*nanotubes(), water_thread("tube", 7, 800), melt()]


def against_peers() -> None:
    rows = [row for model in models() for row in comparison(model, model.name == "SPC/E")]
    header = ["system", "styles", "measured error", "pairs", "Kspace", "step", "over the first"]
    write_timed_table("step", header, rows)
    figures.main()


def growth() -> None:
    tube = models()[0]
    rows = ten_times(Run(tube), replace(tube, tiles=(1, 1, 40)))
    write_timed_table("step-growth", ["what", "ten times the atoms"], rows)


def more() -> None:
    thread = water_thread("thread", 6, 100)
    with ThreadPoolExecutor() as pool:
        drifts = list(pool.map(drift, [Run(thread), Run(thread, "opt", "pppm")]))
    write_timed_table("step-more", ["what", "measured"], [monte_carlo(thread), *drifts])


def main() -> None:
    against_peers()
    force_fields.main()
    growth()
    more()

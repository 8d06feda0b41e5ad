"""What the choice of the split and the cutoff gains: in water, and for dilute ions."""

from dataclasses import replace

from .dynamics import Model, Run, equilibrated, force_error, nanotubes, time_in_turns
from .output import WORK, write_timed_table

KEPT = "kspace_modify cutoff/adjust no"
ROUNDS, BURSTS = 8, 6


def water(model: Model) -> list[str]:
    runs = [
        Run(model, commands=KEPT),
        Run(model, commands="kspace_modify split gaussian"),
        Run(model),
        Run(model, accuracy=1e-4),
    ]
    steps = time_in_turns(runs, ROUNDS, BURSTS)
    default = steps[2].whole
    cells = (
        f"{s.whole / default:.2f} ({force_error(run):.0e})"
        for run, s in zip(runs, steps, strict=True)
    )
    return [model.name, *cells]


def with_cutoff(model: Model, cutoff: float) -> Model:
    forces = f"pair_style lj/cut/coul/long 4.49 {cutoff}\npair_coeff * * 0.6 4\ndielectric 78"
    return replace(model, force_field=forces)


def dilute_ions(name: str, boundary: str, box: str, walls: str) -> Model:
    """3,000 ions in implicit water, at 10 mmol/L."""
    dynamics = f"{walls}\nfix move all nve\nfix bath all langevin 300 300 1000 1\ntimestep 10"
    start = f"""
region box block {box}
create_box 2 box
create_atoms 1 random 1500 1 NULL overlap 5
create_atoms 2 random 1500 2 NULL overlap 5
mass * 30
set type 1 charge 1
set type 2 charge -1
{{forces}}
velocity all create 300 1
"""
    model = Model(name, WORK / f"{name}.md", "", dynamics, boundary=boundary)
    return equilibrated(with_cutoff(model, 60), start, 1000)


def dilute(model: Model) -> list[list[str]]:
    """The cutoffs that are set by hand get the prolate split too."""
    by_hand = [
        Run(with_cutoff(model, cutoff), solver="se", commands=f"{KEPT} split prolate")
        for cutoff in (30, 45, 60, 80, 110, 150)
    ]
    rows = []
    starts = (10, 30, 100, 300)
    chosen = [Run(with_cutoff(model, cutoff), solver="se") for cutoff in starts]
    kept = [replace(run, commands=KEPT) for run in chosen]
    steps = [step.whole for step in time_in_turns([*chosen, *kept, *by_hand], ROUNDS, BURSTS)]
    best = min(steps[len(starts) :])
    for n, cutoff in enumerate(starts):
        ratios = (f"{steps[place] / best:.2f}" for place in (n + len(starts), n))
        rows.append([model.name, str(cutoff), *ratios, f"{steps[n]:.2f}"])
    return rows


def main() -> None:
    header = ["system", "your cutoff", "Gaussian", "prolate", "prolate at 1e-4"]
    write_timed_table("cutoffs", header, [water(model) for model in nanotubes()])
    sides = "fix sides all wall/reflect xlo EDGE xhi EDGE ylo EDGE yhi EDGE"
    models = (
        dilute_ions("cube", "p p p", "0 630 0 630 0 630", ""),
        dilute_ions("channel", "f f p", "0 400 0 400 0 1560", sides),
    )
    header = ["system", "your cutoff in Å", "with it kept", "with the solver's", "step"]
    write_timed_table("cutoffs-dilute", header, [row for model in models for row in dilute(model)])

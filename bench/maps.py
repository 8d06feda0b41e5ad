"""What a sample of fix se/map, and a call of compute se/atom, add to a step."""

from .dynamics import Model, Run, lammps, nanotubes, preamble, water_thread
from .launch import step_times
from .output import WORK, write_timed_table

STEPS = 100
MAP = f"fix look all se/map 1 {STEPS} {STEPS} {WORK}/map.dx"
STRETCH = "fix stretch all deform 1 z erate 1e-7"

# Each variant is timed against the commands that follow it.
VARIANTS = {
    f"a sample, with a file for every {STEPS}": (MAP, ""),
    "the same while the period changes": (f"{STRETCH}\n{MAP}", STRETCH),
    "the same in a box three times as wide": (
        f"change_box all x scale 3 y scale 3\n{MAP}",
        "change_box all x scale 3 y scale 3",
    ),
    "a sample that is an output, without a file": ("fix look all se/map 1 1 1 NULL", ""),
    "a sample that is an output, with a file": (f"fix look all se/map 1 1 1 {WORK}/map.dx", ""),
    "compute se/atom at all atoms": (
        "compute at all se/atom\nfix look all ave/atom 1 1 1 c_at[1]",
        "",
    ),
}


def least_times(model: Model, commands: str) -> list[float]:
    """Milliseconds a step in the fixes, in Kspace and in all."""
    run = Run(model)
    steps = 10 if " 1 1 1 " in commands else STEPS
    script = f"{preamble(run)}{model.dynamics}\n{commands}\nrun {steps} post no\n"
    log = lammps("maps", script + 3 * f"run {steps} pre no\n", run)
    return [min(step_times(log, part, 3, steps)) for part in ("Modify", "Kspace", "all")]


def rows_for(model: Model) -> list[list[str]]:
    plain = {base: least_times(model, base) for base in {base for _, base in VARIANTS.values()}}
    rows = []
    for name, (commands, base) in VARIANTS.items():
        fixes, kspace, whole = plain[base]
        added = least_times(model, commands)[0] - fixes
        rows.append(
            [model.name, name, f"{added:.1f}", f"{added / kspace:.2f}", f"{added / whole:.2f}"]
        )
    return rows


def main() -> None:
    models = nanotubes()[0], water_thread("tube", 7, 800)
    write_timed_table(
        "maps",
        ["system", "what", "ms", "over Kspace", "over the whole step"],
        [row for model in models for row in rows_for(model)],
    )

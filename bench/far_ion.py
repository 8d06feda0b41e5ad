"""What one ion far above a slab or a droplet adds to the Kspace time."""

from dataclasses import replace

from .boundaries import droplet, slit
from .dynamics import RIGID_WATER, Model, Run, force_error, time_in_turns
from .output import write_timed_table

DISTANCES = 30, 100, 300, 3000


def with_ion(model: Model, distance: int) -> Model:
    """One more sodium ion is this far beyond the box, which grows to hold it."""
    move = f"""
variable top equal $(zhi+{distance})
change_box all z final $(zlo) $(v_top+20)
create_atoms 3 single 5 5 ${{top}}
set type 3 charge 1
"""
    return replace(model, force_field=model.force_field + move * (distance > 0))


def rows_for(model: Model) -> list[list[str]]:
    free = replace(model, dynamics=RIGID_WATER)
    runs = [Run(with_ion(free, distance), solver="se") for distance in (0, *DISTANCES)]
    alone, *steps = time_in_turns(runs, rounds=3)
    return [
        [
            model.name,
            f"{distance:,}",
            f"{step.kspace / alone.kspace:.2f}",
            f"{force_error(run):.1e}",
        ]
        for distance, run, step in zip(DISTANCES, runs[1:], steps, strict=True)
    ]


def main() -> None:
    header = ["system", "distance in Å", "Kspace, over that without the ion", "measured error"]
    write_timed_table("far-ion", header, rows_for(slit()) + rows_for(droplet()))

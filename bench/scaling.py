"""Two cores, timed; many ranks, counted; and far more ranks, from the layout code alone."""

import math
from dataclasses import replace
from statistics import median

from .launch import OVERSUBSCRIBED
from .output import BUILD, output_of, program, rows_of, write_table, write_timed_table
from .runs import Case, bursts_together
from .systems import System, charge_file, sheet, unequilibrated_water, water

MB = 1e6
COUNTS = [
    "ranks",
    "transforming",
    "work over the mean",
    "memory over the mean",
    "grid memory, MB",
    "messages",
    "sent, MB",
]
TWO_NODES = {"MPIR_CVAR_NUM_CLIQUES": "2"}  # as MPICH then sees the machine


def numbers_of(*command: object, env: dict[str, str] | None = None) -> dict[str, float]:
    return {name: float(value) for name, value in rows_of(output_of(*command, env=env))[0].items()}


def footprint(system: System, accuracy: float) -> dict[str, float]:
    """Seconds of planning, and bytes, on one rank."""
    return numbers_of(
        program("footprint"), charge_file(system), system.period, system.cutoff, accuracy
    )


def wide_systems() -> list[System]:
    return [sheet(700, 3), unequilibrated_water("wide pore", 100, 25)]


def two_cores() -> None:
    rows = []
    for system in wide_systems():
        keywords = "cutoff/adjust no"
        one = Case(system, "se1p", 1e-5, keywords, pair="coul/long/simd", steps=4)
        cases = [one, replace(one, ranks=2), replace(one, threads=2)]
        # The least time would favour one core, which is the more often undisturbed.
        alone, *both = (
            median(burst.kspace for burst in bursts) for bursts in bursts_together(cases, 6, 4)
        )
        rows.append(
            [system.name, f"{len(system.charges):,}", f"{alone:.1f}"]
            + [f"{alone / time:.2f}" for time in both]
        )
    write_timed_table(
        "two-cores",
        ["system", "charges", "Kspace on one core, ms", "gain on 2 ranks", "gain on 2 threads"],
        rows,
    )


def cells_of(ranks: int, counts: dict[str, float]) -> list[str]:
    return [
        f"{ranks:,}",
        f"{counts['transforming']:,.0f}",
        f"{counts['work_ratio']:.2f}",
        f"{counts['memory_ratio']:.2f}",
        f"{counts['grid_memory'] / MB:.1f}",
        f"{counts['messages']:.0f}",
        f"{counts['sent'] / MB:.2f}",
    ]


def counted() -> None:
    rows = []
    for system in [water("pore", 20, 100), water("tube", 7, 800), *wide_systems()]:
        arguments = program("ranks"), charge_file(system), system.period, system.cutoff, 1e-5
        for ranks in (1, 16, 64):
            launcher = BUILD / "host/bin/mpiexec", "-n", ranks
            counts = numbers_of(*launcher, *arguments, env=OVERSUBSCRIBED | TWO_NODES)
            rest = f"{counts['reductions']:.0f}", f"{counts['difference']:.0e}"
            rows.append([system.name, *cells_of(ranks, counts), *rest])
    write_table("scaling", ["system", *COUNTS, "reductions", "force less that of one rank"], rows)


def projected() -> None:
    volume = 1e8 / 0.1
    shapes = {f"radius {r} Å": (r, volume / (math.pi * r**2)) for r in (7, 20, 100, 500)}
    shapes["period 25 Å"] = round(math.sqrt(volume / (25 * math.pi))), 25
    rows = []
    for name, (radius, period) in shapes.items():
        for ranks in (1024, 16384):
            counts = numbers_of(program("projection"), radius, period, ranks)
            rows.append([name, *cells_of(ranks, counts), f"{counts['time'] / 1e6:.0f}"])
    write_table("projection", ["water", *COUNTS, "transforms and messages, ms"], rows)


def main() -> None:
    two_cores()
    counted()
    projected()

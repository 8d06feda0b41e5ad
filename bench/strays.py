"""What molecules that have left, a vapour and a second body add to the cost."""

from dataclasses import replace

import numpy as np

from .output import write_timed_table
from .runs import Case, error, memory, time_together
from .scaling import footprint
from .systems import System, water


def with_strays(system: System, molecules: int, nearest: float, furthest: float) -> System:
    """Add molecules whose gaps from the surface are spread evenly on a logarithmic scale."""
    random = np.random.default_rng(1)
    radii = system.radius + np.exp(random.uniform(np.log(nearest), np.log(furthest), molecules))
    angles = random.uniform(0, 2 * np.pi, molecules)
    places = np.c_[
        radii * np.cos(angles), radii * np.sin(angles), random.uniform(0, system.period, molecules)
    ]
    added = system.charges.reshape(-1, 3, 4)[
        random.integers(0, len(system.charges) // 3, molecules)
    ]
    added[:, :, :3] += places[:, None, :] - added[:, :1, :3]
    return replace(
        system,
        name=f"{system.name} with {molecules} from {nearest} to {furthest}",
        charges=np.vstack([system.charges, added.reshape(-1, 4)]),
    )


def with_second(system: System, distance: float) -> System:
    second = system.charges + np.array([0.8 * distance, 0.6 * distance, 0, 0])
    return replace(
        system, name=f"two {system.name} {distance}", charges=np.vstack([system.charges, second])
    )


def rows_for(system: System) -> list[list[str]]:
    variants = {
        "nothing": system,
        "20 waters, 100 to 10,000 Å away": with_strays(system, 20, 100, 10000),
        "20 waters, 3 to 10,000 Å away": with_strays(system, 20, 3, 10000),
        "20 waters, 3 to 30 Å away": with_strays(system, 20, 3, 30),
        "a copy, 50 Å away": with_second(system, 50),
        "a copy, 500 Å away": with_second(system, 500),
        "100 waters, 100 to 10,000 Å away": with_strays(system, 100, 100, 10000),
        "1,000 waters, 100 to 10,000 Å away": with_strays(system, 1000, 100, 10000),
    }
    # The neighbour bins of LAMMPS would fill the whole box.
    cases = [
        Case(
            variant,
            "se1p",
            1e-5,
            commands="neighbor 2 nsq",
            steps=max(5, 30000 // len(variant.charges)),
        )
        for variant in variants.values()
    ]
    costs = np.array(
        [
            [times.kspace, memory(case), footprint(case.system, 1e-5)["memory"]]
            for case, times in zip(cases, time_together(cases), strict=True)
        ]
    )
    return [
        [system.name, name, *(f"{ratio:.2f}" for ratio in ratios), f"{error(case):.1e}"]
        for name, case, ratios in zip(variants, cases, costs / costs[0], strict=True)
    ]


def main() -> None:
    systems = water("thread", 6, 100), water("pore", 20, 100), water("tube", 7, 800)
    write_timed_table(
        "strays",
        ["system", "added", "Kspace", "memory of LAMMPS", "memory of se1p", "measured error"],
        [row for system in systems for row in rows_for(system)],
    )

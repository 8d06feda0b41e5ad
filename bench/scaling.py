"""Memory and messages a rank, counted; and a model of far larger runs from those counts."""

import math

from .output import BUILD, output_of, program, rows_of, write_table
from .systems import System, charge_file, cloud_wall, water

MB = 1e6


def footprint(system: System, accuracy: float, ranks: int = 1) -> dict[str, float]:
    """Seconds of planning, and bytes and messages, for the worst-off rank."""
    text = output_of(
        BUILD / "host/bin/mpiexec",
        "-n",
        ranks,
        program("footprint"),
        charge_file(system),
        system.period,
        system.cutoff,
        accuracy,
    )
    return {name: float(value) for name, value in rows_of(text)[0].items()}


def projection(
    name: str, width: float, period: float, counted: dict[str, float], share: float
) -> list[object]:
    """1,024 ranks with `share` times the atoms a rank of the 16 that were counted."""
    ranks = 1024
    side = width / counted["spacing"] + counted["support"]
    columns, modes = side**2, period / counted["axial_spacing"] / 2
    # A brick goes to the owners of its columns, and each pencil to every owner of a mode; and back.
    layers = min(ranks, math.ceil((ranks * period**2 / width**2) ** (1 / 3)))
    messages = 2 * min(layers, columns) + 2 * min(ranks, modes)
    # The zero mode's plane has four times the points, and two buffers.
    plane = 6 * columns * 16
    return [
        name,
        f"{columns:,.0f}",
        f"{modes:,.0f}",
        f"{messages:,.0f}",
        f"{share * counted['sent'] / MB:.0f}",
        f"{(share * counted['grid_memory'] + plane) / MB:.0f}",
        f"{min(ranks, modes / 4):,.0f}",
    ]


def main() -> None:
    pore = water("pore", 20, 100).repeated(10)
    systems = [(pore, 1e-5)] + [(cloud, 2e-5) for cloud in [cloud_wall(8)] if cloud]
    counts = {
        (system, ranks): footprint(system, accuracy, ranks)
        for system, accuracy in systems
        for ranks in (1, 2, 4, 8, 16)
    }
    write_table(
        "scaling",
        ["system", "ranks", "grid data, MB", "all solver memory, MB", "messages", "sent, MB"],
        [
            [
                system.name,
                ranks,
                f"{c['grid_memory'] / MB:.1f}",
                f"{c['memory'] / MB:.1f}",
                int(c["messages"]),
                f"{c['sent'] / MB:.1f}",
            ]
            for (system, ranks), c in counts.items()
        ],
    )

    atoms, counted = 1e8, counts[pore, 16]
    volume = atoms / len(pore.charges) * math.pi * pore.radius**2 * pore.period
    share = (atoms / 1024) / (len(pore.charges) / 16)
    shapes = [(f"radius {r} Å", 2 * r, volume / (math.pi * r**2)) for r in (20, 100, 500)]
    write_table(
        "projection",
        [
            "pore",
            "columns",
            "modes",
            "messages",
            "sent, MB",
            "grid data, MB",
            "ranks that the convolutions keep busy",
        ],
        [projection(name, width, period, counted, share) for name, width, period in shapes],
    )

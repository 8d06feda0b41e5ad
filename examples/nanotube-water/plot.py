"""Draw what in.nanotube-water has written in the current folder, as nanotube-water.png."""

import sys
from pathlib import Path

import numpy as np
from matplotlib.figure import Figure
from numpy.typing import NDArray

MOLAR = 1660.54  # mol/L for one particle in a cubic Angstrom
WALL = 0.678 * 16


def table(name: str, skipped: int = 0) -> NDArray[np.float64]:
    path = Path(f"{name}.profile")
    if not path.exists():
        sys.exit(f"There is no {path} here: run the example nanotube-water in this folder first")
    return np.loadtxt(path, skiprows=skipped, ndmin=2)


def main() -> None:
    figure = Figure(figsize=(6.4, 5.2), layout="constrained")
    above = figure.add_subplot(2, 1, 1)
    below = figure.add_subplot(2, 1, 2, sharex=above)

    for name, label, factor, colour in (
        ("water", "water", 1, "tab:blue"),
        ("sodium", "Na⁺ × 20", 20, "tab:orange"),
        ("chloride", "Cl⁻ × 20", 20, "tab:green"),
    ):
        # The columns of fix ave/chunk: number, radius, z, count and density.
        shells = table(name, skipped=4)
        above.plot(shells[:, 1], factor * MOLAR * shells[:, 4], label=label, color=colour)
    above.set_ylabel("concentration (mol/L)")
    above.legend(frameon=False, loc="upper left", ncols=3, columnspacing=1)

    radius, potential = table("potential").T
    below.plot(radius, potential, color="black")
    below.set_ylabel("potential (V)")
    below.set_xlabel("distance from the axis (Å)")
    below.set_xlim(0, WALL + 1)

    for axes in (above, below):
        axes.axvline(WALL, color="grey", linewidth=4)
    above.text(WALL, 0.5, "carbon  ", transform=above.get_xaxis_transform(), ha="right")
    above.set_title("Salt water in a (16,16) carbon nanotube")
    figure.savefig("nanotube-water.png", dpi=110, metadata={"Software": None})
    print("Wrote nanotube-water.png")


main()

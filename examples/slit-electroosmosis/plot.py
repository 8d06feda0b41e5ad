"""Draw what in.slit-electroosmosis wrote in the current folder, as slit-electroosmosis.png."""

import sys
from pathlib import Path

import numpy as np
from matplotlib.figure import Figure

MOLAR = 1660.54  # mol/L for one particle in a cubic Angstrom
WALLS = 0.0, 34.0


def main() -> None:
    if not Path("axial.profile").exists():
        sys.exit("There is no axial.profile here: run the example slit-electroosmosis first")
    figure = Figure(figsize=(6.4, 6.0), layout="constrained")
    flow = figure.add_subplot(3, 1, 1)
    ions, potential = (figure.add_subplot(3, 1, n, sharex=flow) for n in (2, 3))

    # The columns of fix ave/chunk: number, z, count, and then the values.
    _, height, _, density, speed = np.loadtxt("water.profile", skiprows=4).T
    wet = density > 0.2
    flow.plot(height[wet], 1e5 * speed[wet], "o-", markersize=3)
    flow.set(ylabel="speed of the water (m/s)", title="Electro-osmotic flow in a graphene slit")
    flow.axhline(0, color="grey", linewidth=0.5)

    for name, label, colour in (("sodium", "Na⁺", "tab:orange"), ("chloride", "Cl⁻", "tab:green")):
        layers = np.loadtxt(f"{name}.profile", skiprows=4)
        ions.plot(layers[:, 1], MOLAR * layers[:, 3], label=label, color=colour)
    ions.set_ylabel("concentration (mol/L)")
    ions.legend(frameon=False, loc="upper center", ncols=2)

    layers = np.loadtxt("axial.profile")
    potential.plot(layers[:, 0], layers[:, 3], color="black")
    potential.set(xlabel="z (Å)", ylabel="potential (V)")

    for axes in (flow, ions, potential):
        for wall in WALLS:
            axes.axvline(wall, color="grey", linewidth=4)
    figure.savefig("slit-electroosmosis.png", dpi=100, metadata={"Software": None})
    print("Wrote slit-electroosmosis.png")


main()

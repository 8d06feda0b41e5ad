"""Draw what in.graphene-nanopore has written in the current folder, as graphene-nanopore.png."""

import sys
from pathlib import Path

import numpy as np
from matplotlib.figure import Figure

NANOAMPERES = 160.2177  # for one elementary charge in a picosecond
PORE = 7.0


def main() -> None:
    if not Path("section.profile").exists():
        sys.exit("There is no section.profile here: run the example graphene-nanopore first")
    _, time, crossed, (voltage, *_) = np.loadtxt("crossed.profile").T
    height, on_axis, _, over_layer = np.loadtxt("axial.profile").T
    radius, _, section = np.loadtxt("section.profile").reshape(-1, len(height), 3).T
    applied = -voltage * height / (len(height) * (height[1] - height[0]))

    figure = Figure(figsize=(9.6, 3.4), layout="constrained")
    left, middle, right = (figure.add_subplot(1, 3, n) for n in (1, 2, 3))
    left.plot(time, crossed, color="black")
    left.set(xlabel="time (ps)", ylabel="charge carried across the box (e)")
    left.set_title(f"{NANOAMPERES * crossed[-1] / time[-1]:.1f} nA at {voltage:g} V")

    middle.plot(height, over_layer + applied, label="mean over the layer")
    middle.plot(height, on_axis + applied, label="on the pore's axis")
    middle.set(xlabel="z (Å)", ylabel="potential (V)", title="Across the membrane")
    middle.legend(frameon=False, fontsize="small", loc="lower left")

    colours = right.pcolormesh(height, radius[0], section.T + applied, cmap="coolwarm")
    right.plot([0, 0], [PORE, radius.max()], color="black", linewidth=4)
    right.set(xlabel="z (Å)", ylabel="distance from the axis (Å)", title="Around the pore")
    figure.colorbar(colours, label="potential (V)")

    figure.savefig("graphene-nanopore.png", dpi=100, metadata={"Software": None})
    print("Wrote graphene-nanopore.png")


main()

"""Draw what in.nanotube-electrode has written in the current folder, as nanotube-electrode.png."""

import sys
from pathlib import Path

import numpy as np
from matplotlib.figure import Figure


def main() -> None:
    if not Path("charging.profile").exists():
        sys.exit("There is no charging.profile here: run the example nanotube-electrode first")
    _, time, voltage, charge, empty = np.loadtxt("charging.profile").T

    figure = Figure(figsize=(6.4, 3.8), layout="constrained")
    axes = figure.add_subplot()
    axes.plot(time, charge, color="black", label="with salt water")
    axes.plot(time, empty, "--", color="grey", label="empty tubes")
    axes.set(
        xlabel="time since the voltage was applied (ps)", ylabel="charge of the outer tube (e)"
    )
    axes.set_title(f"Charging a coaxial capacitor to {voltage[-1]:g} V")
    axes.legend(frameon=False)
    figure.savefig("nanotube-electrode.png", dpi=100, metadata={"Software": None})
    print("Wrote nanotube-electrode.png")


main()

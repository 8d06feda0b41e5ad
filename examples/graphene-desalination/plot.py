"""Draw what in.graphene-desalination has written in the current folder."""

import sys
from pathlib import Path

import numpy as np
from matplotlib.figure import Figure

# By atom type: the name, the colour and the size. Hydrogen is left out.
LOOKS = {
    1: ("water", "lightsteelblue", 9),
    5: ("carbon", "black", 6),
    3: ("Na⁺", "darkorange", 30),
    4: ("Cl⁻", "green", 45),
}


def main() -> None:
    if not Path("last.dump").exists():
        sys.exit("There is no last.dump here: run the example graphene-desalination first")
    _, time, waters, ions = np.loadtxt("crossed.profile").T
    _, types, x, z = np.loadtxt("last.dump", skiprows=9).T

    figure = Figure(figsize=(9.6, 3.4), layout="constrained")
    left, right = (figure.add_subplot(1, 2, n) for n in (1, 2))
    for kind, (name, colour, size) in LOOKS.items():
        left.scatter(z[types == kind], x[types == kind], s=size, color=colour, label=name)
    left.set(xlabel="z (Å)", ylabel="x (Å)", aspect="equal", title="Feed, membrane and permeate")
    left.legend(
        frameon=False, fontsize="small", ncols=4, loc="upper center", bbox_to_anchor=(0.5, -0.3)
    )

    right.plot(time, waters, label="water molecules")
    right.plot(time, ions, label="ions")
    right.set(xlabel="time (ps)", ylabel="number that has crossed")
    right.set_title(f"{1000 * waters[-1] / time[-1]:.0f} molecules/ns")
    right.legend(frameon=False, fontsize="small")

    figure.savefig("graphene-desalination.png", dpi=100, metadata={"Software": None})
    print("Wrote graphene-desalination.png")


main()

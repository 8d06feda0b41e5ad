"""The manual's plot of time against error, from the tables that the studies have written."""

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from .output import RESULTS, Row, rows_of, write_figure

OURS, PEER = "tab:blue", "tab:red"


def table(name: str) -> list[Row]:
    return rows_of((RESULTS / f"{name}.csv").read_text())


def error_of(row: Row) -> float:
    return float(row["measured error"].split()[0])


def whole_steps(axes: Axes) -> None:
    rows = table("step")
    for system, marker in zip(dict.fromkeys(row["system"] for row in rows), "osD^v", strict=False):
        peer, *rest = (row for row in rows if row["system"] == system)
        ours = next(row for row in rest if row["styles"] == "simd, se1p")
        errors, times = [error_of(peer), error_of(ours)], [float(peer["step"]), float(ours["step"])]
        axes.plot(errors, times, color="silver", linewidth=0.8, zorder=0)
        axes.scatter(errors, times, color=[PEER, OURS], marker=marker)
        axes.scatter([], [], color="grey", marker=marker, label=system)
    axes.text(0.2, 0.1, "se1p with -sf simd", color=OURS, transform=axes.transAxes)
    axes.text(0.45, 0.92, "the fastest with pppm", color=PEER, transform=axes.transAxes)
    axes.set(title="A whole MD step", ylim=(1.5, 250))
    axes.legend(fontsize=8, loc="lower right")


def solvers(axes: Axes) -> None:
    kinds = {
        "se1p": ("se1p", OURS),
        "pppm": ("pppm, p p p", PEER),
        "pppm/electrode": ("pppm with wire", "tab:orange"),
        "msm": ("msm", "tab:green"),
    }
    rows = [row for row in table("solvers") if row["request"] == "1e-05"]
    for style, (label, colour) in kinds.items():
        found = [row for row in rows if row["solver"].split()[0] == style]
        times = [float(row["Kspace, ms"]) for row in found]
        axes.scatter([error_of(row) for row in found], times, color=colour, label=label)
    axes.set(title="The kspace style alone")
    axes.legend(fontsize=8, loc="lower right")


def main() -> None:
    figure = Figure(figsize=(9, 3.7), layout="constrained")
    for n, draw in enumerate((whole_steps, solvers)):
        axes = figure.add_subplot(1, 2, n + 1, xscale="log", yscale="log")
        axes.set(xlabel="measured force error (dotted: the request)", ylabel="ms a step, one core")
        draw(axes)
        axes.axvline(1e-5, color="black", linestyle=":", linewidth=1)
    write_figure("speed", figure)

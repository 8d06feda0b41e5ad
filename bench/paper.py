"""The paper's figures and tables, made with its algorithm, beside its estimates and values."""

import math

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from .output import (
    output_of,
    program,
    rows_of,
    write_figure,
    write_hardware,
    write_table,
    write_timed_table,
)
from .systems import Array


def study(name: str) -> dict[str, Array]:
    """Each series of an experiment, as a row of x and a row of y."""
    points: dict[str, list[tuple[float, float]]] = {}
    for row in rows_of(output_of(program("paper_studies"), name)):
        points.setdefault(row["series"], []).append((float(row["x"]), float(row["y"])))
    return {series: np.array(values).T for series, values in points.items()}


def panels(y_label: str, *x_labels: str) -> tuple[Figure, list[Axes]]:
    figure = Figure(figsize=(4.6 * len(x_labels), 3.4), layout="constrained")
    axes = [
        figure.add_subplot(1, len(x_labels), n + 1, xlabel=label, ylabel=y_label, yscale="log")
        for n, label in enumerate(x_labels)
    ]
    return figure, axes


def finish(name: str, figure: Figure) -> None:
    for axes in figure.axes:
        axes.legend(fontsize=8)
    write_figure(f"paper-{name}", figure)


def truncation() -> None:
    data = study("truncation")
    figure, axes = panels("rms error of the potential", "cutoff $r_c$", r"$k_\infty = M/2$")
    r, k = data["real"][0], data["fourier"][0]
    real = np.sqrt(r / 16) * (7 * r) ** -2 * np.exp(-((7 * r) ** 2))
    fourier = 3.14 / np.pi**2 * k**-1.5 * np.exp(-((np.pi * k / 6.28) ** 2))
    for panel, (x, y), estimate in zip(
        axes, (data["real"], data["fourier"]), (real, fourier), strict=True
    ):
        panel.plot(x, estimate, "k--", label="the paper's estimate")
        panel.plot(x, y, "o", label="measured")
    finish("truncation", figure)


def approximation() -> None:
    support, error = study("approximation")["scaled"]
    figure, (axes,) = panels(r"rms error / $(\sqrt{Q \xi L} / L)$", "support $P$")
    line = np.array([4, 24])
    axes.plot(line, np.exp(-(0.95**2) * np.pi * line / 2), "k--", label="the paper's estimate")
    axes.plot(support, error, ".", label="100 systems")
    finish("approximation", figure)


def trapezoidal_rule() -> None:
    alpha, steps = 0.1, np.linspace(0.2, 1.6, 15)
    figure, axes = panels(
        "error of the trapezoidal rule", "step $h$, one variable", "step $h$, two variables"
    )

    def rule(h: float, k: float, variables: int) -> float:
        line = (h * np.arange(-int(20 / h), int(20 / h) + 1)) ** 2
        squares = k**2 + (line if variables == 1 else line[:, None] + line)
        return float(h**variables * (np.exp(-alpha * squares) / squares).sum())

    for k in (1, 2, 3):
        exact = np.pi / k * math.erfc(math.sqrt(alpha) * k), rule(0.1, k, 2)
        estimates = (
            2 * np.pi / k / np.expm1(2 * np.pi * k / steps),
            2 * np.pi * np.exp(-2 * np.pi * k / steps),
        )
        for n, panel in enumerate(axes):
            panel.plot(steps, estimates[n], "k--", label="the paper's formula" if k == 1 else None)
            panel.plot(
                steps, [abs(rule(h, k, n + 1) - exact[n]) for h in steps], "o", label=f"$k_3$ = {k}"
            )
            panel.set_ylim(1e-16, 1)
    finish("trapezoidal-rule", figure)


def parameter_table() -> None:
    paper = [
        (1.5, 32, 12, 3, 2, 5.4e-7),
        (3, 64, 12, 6, 2.4, 9.4e-7),
        (1.5, 52, 24, 7, 3.2, 6.7e-13),
        (3, 96, 24, 14, 3.9, 8.3e-13),
    ]
    ours = [errors for _, errors in study("parameter-table").values()]
    write_table(
        "paper-parameters",
        ["ξ", "M", "P", "n_l", "s_l", "paper", "here, median of 9 systems", "range"],
        [
            [*row[:5], f"{row[5]:.1e}", f"{np.median(e):.1e}", f"{e.min():.1e} to {e.max():.1e}"]
            for row, e in zip(paper, ours, strict=True)
        ],
    )


def adaptive_transform() -> None:
    paper = {
        "2": [0.78, 1.43, 1.77, 2.23, 2.28, 2.51, 2.64, 2.51],
        "4": [1.23, 2.43, 3.36, 4.65, 5.06, 5.99, 6.85, 6.30],
    }
    rows: list[list[object]] = []
    for factor, (_, ratios) in study("adaptive-transform").items():
        for source, values in (("paper", paper[factor]), ("here", list(ratios))):
            rows.append([f"s_l = {factor}, {source}", *(f"{value:.2f}" for value in values)])
    write_timed_table("paper-adaptive", ["M", *(str(m) for m in range(16, 129, 16))], rows)


def force_convergence() -> None:
    figure, axes = panels(
        "relative rms error of the force",
        "support $P$, with $n_l$ = 6",
        "support $P$, with $s_l$ = 4",
    )
    for series, (support, error) in study("force-convergence").items():
        factor, modes = series.split()
        axes[modes != "6"].plot(
            support, error, "o-", label=f"$s_l$ = {factor}" if modes == "6" else f"$n_l$ = {modes}"
        )
    finish("force-convergence", figure)


def finite_size() -> None:
    figure, axes = panels(
        "pointwise error of the force",
        "distance from the nearest edge",
        "x = y of the moving charge",
    )
    for series, (x, error) in study("finite-size").items():
        case, factor = series.split()
        axes[case == "2"].plot(
            x, error, ".-" if case == "2" else ".", markersize=3, label=f"$s_l$ = {factor}"
        )
    finish("finite-size", figure)


def run_time() -> None:
    figure, axes = panels("seconds", "charges $N$", "charges $N$")
    axes[1].set(ylabel="microseconds a charge", yscale="linear")
    for series, (count, seconds) in study("run-time").items():
        axes[0].loglog(count, seconds, "o-", label=series)
        axes[1].plot(count / 1e3, 1e6 * seconds / count, "o-", label=series)
    axes[0].set_xticks([2e4, 5e4, 1e5, 2e5], ["20,000", "50,000", "100,000", "200,000"])
    axes[0].set_xticks([], minor=True)
    axes[1].set(xlabel="thousands of charges", ylim=(0, None))
    finish("run-time", figure)


def cloud_wall() -> None:
    data = study("cloud-wall")
    if not data:
        print("Without the published cloud-wall files, that table is left as it is.")
        return
    paper = [2.274e-5, 1.963e-5, 1.717e-5, 1.561e-5, 1.479e-5]
    columns = zip(
        data["field"][0].astype(int), paper, data["potential"][1], data["field"][1], strict=True
    )
    write_table(
        "paper-cloud-wall",
        ["N", "M", "n_l", "paper", "here, potential", "here, field"],
        [
            [f"{300 * n**3:,}", 16 * n, n, *(f"{error:.2e}" for error in errors)]
            for n, *errors in columns
        ],
    )


def main() -> None:
    for part in (
        truncation,
        approximation,
        trapezoidal_rule,
        parameter_table,
        adaptive_transform,
        force_convergence,
        finite_size,
        run_time,
        cloud_wall,
    ):
        part()
    write_hardware("paper-run-time")

"""The long sweep: measured against requested error over random systems."""

import os
from concurrent.futures import ThreadPoolExecutor

import numpy as np
from matplotlib import colormaps
from matplotlib.figure import Figure

from .output import Row, output_of, program, rows_of, write_figure, write_table

CASES = 1300
BATCH = 26


def ratios(rows: list[Row], top: str, bottom: str) -> list[float]:
    return [float(row[top]) / float(row[bottom]) for row in rows]


def main() -> None:
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        batches = pool.map(
            lambda first: rows_of(output_of(program("sweep"), first, BATCH)), range(0, CASES, BATCH)
        )
        rows = [row for batch in batches for row in batch]

    figure = Figure(figsize=(8, 4), layout="constrained")
    axes = figure.add_subplot(
        xscale="log", xlabel="requested error", ylabel="measured / requested", ylim=(0, 1.1)
    )
    axes.axhline(1, color="black")
    table = []
    for n, shape in enumerate(dict.fromkeys(row["shape"] for row in rows)):
        cases = [row for row in rows if row["shape"] == shape]
        used, estimated = (
            ratios(cases, "measured", "requested"),
            ratios(cases, "estimated", "measured"),
        )
        axes.plot(
            [float(row["requested"]) for row in cases],
            used,
            ".",
            color=colormaps["tab20"](n),
            label=shape,
        )
        table.append(
            [
                shape,
                len(cases),
                f"{np.median(used):.2f}",
                f"{max(used):.2f}",
                f"{min(estimated):.2f} to {max(estimated):.2f}",
            ]
        )
    figure.legend(loc="outside right center", fontsize=8)
    write_figure("accuracy", figure)
    write_table(
        "accuracy",
        ["shape", "cases", "measured / requested, median", "largest", "in the log / measured"],
        table,
    )

    over = [row["seed"] for row in rows if not float(row["measured"]) <= float(row["requested"])]
    if over:
        raise SystemExit(f"Over the request: seeds {', '.join(over)}")

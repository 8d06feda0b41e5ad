"""All solvers side by side, and the ratios that the project aims for."""

import json
from dataclasses import replace

from matplotlib.figure import Figure

from .output import output_of, program, write_figure, write_hardware, write_table
from .runs import Case, Times, error, fastest, periodic_error, time_together
from .scaling import MB, footprint
from .systems import System, charge_file, cloud_wall, water

Timed = list[tuple[Case, Times]]


def pppm_candidates(system: System, accuracy: float) -> list[Case]:
    # At lower orders, "diff ad" takes minutes to choose a grid, and is then by far the slowest.
    lowest = {"ik": 4, "ad": 5 if accuracy >= 1e-4 else 6}
    return [
        Case(system, "pppm", accuracy, f"order {order} diff {kind}", "p p p", host=host)
        for kind in lowest
        for order in range(lowest[kind], 8)
        for host in ("default", "Debian")
    ]


def workarounds(system: System, accuracy: float) -> list[Case]:
    """The solvers that take this boundary, each at its fastest order."""
    wires = [
        [
            Case(system, "pppm/electrode", accuracy, f"wire {factor} order {order}", steps=3)
            for order in (5, 6, 7)
        ]
        for factor in (2, 3)
    ]
    msm = [
        Case(system, "msm", accuracy, f"order {order}", pair="coul/msm", steps=1)
        for order in (6, 8, 10)
    ]
    return [best for candidates in (*wires, msm) for best in fastest(candidates, 1)]


def compare(ours: Case, pppms: list[Case], others: list[Case], rounds: int = 3) -> Timed:
    """Ours, the faster pppm, and the others, timed in turns."""
    cases = [ours, *pppms, *others]
    timed = list(zip(cases, time_together(cases, rounds), strict=True))
    return [
        timed[0],
        min(timed[1 : 1 + len(pppms)], key=lambda entry: entry[1].kspace),
        *timed[1 + len(pppms) :],
    ]


def write_solvers(name: str, groups: list[Timed]) -> None:
    rows = []
    for group in groups:
        for case, times in group:
            own = (
                f" ({periodic_error(case):.1e})"
                if case.boundary == "p p p" and len(case.system.charges) < 1e6
                else ""
            )
            rows.append(
                [
                    case.system.name,
                    f"{case.accuracy:.0e}",
                    case.label,
                    f"{error(case):.1e}{own}",
                    f"{times.kspace:.1f}",
                    f"{times.whole:.0f}",
                    f"{times.kspace / group[0][1].kspace:.1f}",
                ]
            )
    write_table(
        name,
        [
            "system",
            "request",
            "solver",
            "measured error",
            "Kspace, ms",
            "step, ms",
            "Kspace / se1p's",
        ],
        rows,
    )


def plot(groups: list[Timed]) -> None:
    figure = Figure(figsize=(8, 3.2), layout="constrained")
    for n, group in enumerate(g for g in groups if len(g) > 2):
        axes = figure.add_subplot(2, 1, n + 1, xscale="log", xlim=(1, 3e3))
        names = [
            {"pppm": "pppm, p p p", "pppm/electrode": case.keywords[:6]}.get(case.style, case.style)
            for case, _ in group
        ]
        bars = axes.barh(
            names, [times.kspace for _, times in group], color=["tab:blue"] + 4 * ["silver"]
        )
        axes.bar_label(
            bars,
            [f" {times.kspace:.1f} ms, error {error(case):.0e}" for case, times in group],
            fontsize=8,
        )
        axes.set(ylabel=group[0][0].system.name)
        axes.tick_params(labelsize=8)
        axes.invert_yaxis()
    figure.supxlabel(
        "Kspace time a step on one core in ms, with all solvers asked for 1e-5", fontsize=9
    )
    write_figure("speed", figure)


def stages() -> dict[str, float]:
    """Write the table of the stages, and return the adaptive over the plain transform."""
    options = "format=json", "min_time=0.005", "repetitions=30", "enable_random_interleaving=true"
    times: dict[str, dict[str, float]] = {}
    for run in json.loads(
        output_of(program("stages"), *(f"--benchmark_{option}" for option in options))
    )["benchmarks"]:
        if run["run_type"] == "iteration":
            system, stage = run["name"].split("/")
            least = times.setdefault(system, {})
            least[stage] = min(least.get(stage, run["real_time"]), run["real_time"])
    systems = sorted(times)
    order = [
        "sort",
        "spread",
        "adaptive transform",
        "gather",
        "whole",
        "whole with new period and virial",
        "plain 3D transform pair",
    ]
    write_table(
        "stages",
        ["ms", *systems],
        [[stage, *(f"{times[s][stage]:.2f}" for s in systems)] for stage in order],
    )
    return {
        s: times[s]["adaptive transform"] / times[s]["plain 3D transform pair"] for s in systems
    }


def variations(system: System) -> list[list[str]]:
    """What other boxes and fixes do to the Kspace time."""
    base = Case(system, "se1p", 1e-5, steps=10)
    changed = {
        "a box ten times as wide": (
            replace(base, commands="change_box all x scale 10 y scale 10"),
            1.2,
        ),
        "shrink-wrapped boundaries": (
            replace(base, boundary="s s p", commands="neigh_modify every 5 delay 0 check no"),
            1.2,
        ),
        "fix deform": (replace(base, commands="fix 1 all deform 1 z erate 1e-5 remap x"), 1.5),
        "a barostat": (
            replace(
                base, commands="timestep 1e-3\nvelocity all create 300 1\nfix 1 all nph z 0 0 1"
            ),
            1.5,
        ),
    }
    plain, exact, *rest = time_together(
        [base, replace(base, pair="coul/long/exact"), *(c for c, _ in changed.values())], 3
    )
    rows = [
        [f"{name}, {system.name}", f"≤ {target}", f"{times.kspace / plain.kspace:.2f}"]
        for (name, (_, target)), times in zip(changed.items(), rest, strict=True)
    ]
    return [
        *rows,
        [f"coul/long/exact over coul/long, {system.name}", "≤ 1", f"{exact.pair / plain.pair:.2f}"],
    ]


def watching(system: System) -> list[str]:
    """What it costs to watch the error."""
    share = float(output_of(program("watching"), charge_file(system), system.period, 1e-5))
    return [f"share of watching the error, {system.name}", "≤ 3 %", f"{100 * share:.1f} %"]


def growth(pore: System) -> list[list[str]]:
    """Ten times the atoms, on one core and on two; and the other back end."""
    small = Case(pore, "se1p", 1e-5, pair="coul/long/exact", steps=10)
    large = replace(small, system=pore.repeated(10), steps=3)
    kokkos = replace(small, style="se1p/kk", host="Kokkos")
    one, ten, ranks, threads, kk = (
        t.kspace
        for t in time_together(
            [small, large, replace(large, ranks=2), replace(large, threads=2), kokkos], 4
        )
    )
    costs = footprint(pore, 1e-5), footprint(large.system, 1e-5)
    return [
        ["ten times the pore: time", "≤ 13", f"{ten / one:.1f}"],
        ["ten times the pore: memory", "≤ 11", f"{costs[1]['memory'] / costs[0]['memory']:.1f}"],
        [
            f"speed-up on 2 ranks, {len(large.system.charges):,} atoms",
            "≥ 1.6",
            f"{ten / ranks:.2f}",
        ],
        [
            f"speed-up on 2 threads, {len(large.system.charges):,} atoms",
            "≥ 1.6",
            f"{ten / threads:.2f}",
        ],
        [
            f"se1p/kk on Kokkos Serial over se1p, pore (error {error(kokkos):.1e})",
            "",
            f"{kk / one:.1f}",
        ],
        ["planning, pore", "≤ 1 s", f"{costs[0]['planning']:.2f} s"],
    ]


def cloud_walls() -> None:
    small, medium, large = (cloud_wall(times) for times in (4, 8, 16))
    if not (small and medium and large):
        print("Without the published cloud-wall files, their table is left as it is.")
        return
    (pppm,) = fastest(
        [case for case in pppm_candidates(small, 2e-5) if "order 4" not in case.keywords], 1
    )
    groups = [compare(Case(small, "se1p", 2e-5), [pppm], workarounds(small, 2e-5))]
    for system, steps, rounds in ((medium, 3, 2), (large, 1, 1)):
        groups.append(
            compare(
                Case(system, "se1p", 2e-5, steps=steps),
                [replace(pppm, system=system, steps=steps)],
                [],
                rounds,
            )
        )
    write_solvers("cloud-wall", groups)
    memory = footprint(medium, 2e-5)
    targets = [
        ["planning, 1,228,800 charges", "≤ 20 s", f"{footprint(large, 2e-5)['planning']:.1f} s"],
        [
            "solver memory, 153,600 charges",
            "≤ 150 MB",
            f"{memory['memory'] / MB:.0f} MB ({memory['peak'] / MB:.0f} MB while planning)",
        ],
    ]
    write_table("cloud-wall-targets", ["what", "target", "measured"], targets)


def water_systems() -> None:
    pore, tube = water("pore", 20, 100), water("tube", 7, 800)
    groups = [
        compare(
            Case(system, "se1p", accuracy),
            fastest(pppm_candidates(system, accuracy)),
            workarounds(system, accuracy) if accuracy == 1e-5 else [],
        )
        for system in (pore, tube)
        for accuracy in (1e-4, 1e-5)
    ]
    write_solvers("solvers", groups)
    plot(groups)

    targets = [
        [
            f"Kspace over the best pppm, {ours.system.name} {ours.accuracy:.0e}",
            "≤ 0.3" if ours.accuracy == 1e-4 else "≤ 0.2",
            f"{time.kspace / pppm.kspace:.2f}",
        ]
        for (ours, time), (_, pppm), *_ in groups
    ]
    (_, ours), *_, (_, wire), (_, msm) = groups[1]
    targets.append(["speed-up over wire 3, pore 1e-05", "≥ 15", f"{wire.kspace / ours.kspace:.0f}"])
    targets.append(["speed-up over msm, pore 1e-05", "≥ 70", f"{msm.kspace / ours.kspace:.0f}"])
    targets += [
        [f"adaptive over plain transform, {name}", "≤ 2.5", f"{ratio:.1f}"]
        for name, ratio in stages().items()
    ]
    targets += [watching(pore), watching(tube)]
    targets += variations(pore) + variations(tube) + growth(pore)
    write_table("targets", ["what", "target", "measured"], targets)
    write_hardware("speed")

"""All solvers side by side, and what other boxes and sizes do to ours."""

from dataclasses import replace

from . import figures
from .output import output_of, program, write_timed_table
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
    write_timed_table(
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


def stages() -> None:
    """For work on the core: Google Benchmark's time for each stage."""
    print(output_of(program("stages")))


def variations(system: System) -> list[list[str]]:
    """What other boxes and fixes do to the Kspace time."""
    base = Case(system, "se1p", 1e-5, steps=10)
    changed = {
        "a box ten times as wide": replace(base, commands="change_box all x scale 10 y scale 10"),
        "shrink-wrapped boundaries": replace(
            base, boundary="s s p", commands="neigh_modify every 5 delay 0 check no"
        ),
        "fix deform": replace(base, commands="fix 1 all deform 1 z erate 1e-5 remap x"),
        "a barostat": replace(
            base, commands="timestep 1e-3\nvelocity all create 300 1\nfix 1 all nph z 0 0 1"
        ),
    }
    plain, exact, *rest = time_together(
        [base, replace(base, pair="coul/long/exact"), *changed.values()], 10
    )
    rows = [
        [f"{name}, {system.name}", f"{times.kspace / plain.kspace:.2f}"]
        for name, times in zip(changed, rest, strict=True)
    ]
    return [
        *rows,
        [f"coul/long/exact over coul/long, {system.name}", f"{exact.pair / plain.pair:.2f}"],
    ]


def error_checks(system: System) -> list[str]:
    """What it costs to check the error."""
    share = float(output_of(program("error_checks"), charge_file(system), system.period, 1e-5))
    return [f"share of checking the error, {system.name}", f"{100 * share:.1f} %"]


def growth(pore: System) -> list[list[str]]:
    """Ten times the atoms, and the other back end."""
    small = Case(pore, "se1p", 1e-5, pair="coul/long/exact", steps=10)
    large = replace(small, system=pore.repeated(10), steps=3)
    kokkos = replace(small, style="se1p/kk", host="Kokkos")
    one, ten, kk = (t.kspace for t in time_together([small, large, kokkos], 4))
    costs = footprint(pore, 1e-5), footprint(large.system, 1e-5)
    return [
        ["ten times the pore: time", f"{ten / one:.1f}"],
        ["ten times the pore: memory", f"{costs[1]['memory'] / costs[0]['memory']:.1f}"],
        [
            f"se1p/kk on Kokkos Serial over se1p, pore (error {error(kokkos):.1e})",
            f"{kk / one:.1f}",
        ],
        ["planning, pore", f"{costs[0]['planning']:.2f} s"],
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
    costs = [
        ["planning, 1,228,800 charges", f"{footprint(large, 2e-5)['planning']:.1f} s"],
        [
            "solver memory, 153,600 charges",
            f"{memory['memory'] / MB:.0f} MB ({memory['peak'] / MB:.0f} MB while planning)",
        ],
    ]
    write_timed_table("cloud-wall-costs", ["what", "measured"], costs)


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
    figures.main()
    rows = [
        error_checks(pore),
        error_checks(tube),
        *variations(pore),
        *variations(tube),
        *growth(pore),
    ]
    write_timed_table("variations", ["what", "measured"], rows)

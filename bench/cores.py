"""The step on two real cores, and on a node's worth of modelled ones.

If SE1P_BASELINE names another checkout, each study also prints its times over those of that one.
"""

from dataclasses import replace

from .boundaries import bulk, slit
from .dynamics import (
    Model,
    Run,
    bursts_in_turns,
    fastest_burst,
    force_error,
    nanotubes,
    time_in_turns,
)
from .launch import BASELINE
from .output import write_timed_table
from .step import BURSTS, ratios

RANKS = 8, 32, 64


def systems() -> list[Model]:
    tubes = nanotubes()
    return [bulk(), slit(), replace(tubes[0], name="tube"), replace(tubes[2], name="CHARMM tube")]


def ours(model: Model, accuracy: float) -> Run:
    return Run(model, solver="se", accuracy=accuracy)


def with_baseline(run: Run) -> list[Run]:
    return [replace(run, host="baseline")] if BASELINE else []


def both(ratio: tuple[float, float]) -> str:
    return "{:.2f} ({:.2f})".format(*ratio)


def real_row(run: Run) -> list[str]:
    """Two separate runs share no work, so they show how much the machine has to give."""
    others = replace(run, ranks=2), replace(run, threads=2), replace(run, at_once=2)
    alone, ranks, threads, separate, *earlier = bursts_in_turns(
        [run, *others, *with_baseline(run)], 5, BURSTS
    )
    name = [run.model.name, f"{run.accuracy:.0e}"]
    for baseline, rounds in zip(with_baseline(run), earlier, strict=True):
        error = force_error(baseline)
        print(*name, f"over the baseline: {both(ratios(alone, rounds))}; its error: {error:.1e}")
    gains = ratios(alone, ranks), ratios(alone, threads), ratios(alone, separate, 2)
    step = fastest_burst(alone).whole
    return [*name, f"{force_error(run):.1e}", f"{step:.2f}", *map(both, gains)]


def real() -> None:
    rows = [real_row(ours(model, accuracy)) for model in systems() for accuracy in (1e-4, 1e-5)]
    header = ["system", "request", "error", "step", "2 ranks", "2 threads", "2 separate runs"]
    write_timed_table("cores", header, rows)


def modelled_row(name: str, run: Run) -> list[str]:
    alone = time_in_turns([run], 1, BURSTS)[0].whole
    row = [name, f"{alone:.2f}"]
    for ranks in RANKS:
        many = replace(run, ranks=ranks, modelled=True)
        earlier = with_baseline(many) if ranks == 32 and run.suffix == "simd" else []
        step, *before = (timed.whole for timed in time_in_turns([many, *earlier], 1, BURSTS))
        for time in before:
            print(f"{name} on {ranks} ranks, over the baseline: {step / time:.2f}")
        row.append(f"{step:.2f} ({alone / step:.1f})")
    return row


def modelled() -> None:
    water, *others = systems()[:3]
    stock = Run(water, "opt", "pppm", steps=22)
    rows = [
        modelled_row("bulk, opt with pppm", stock),
        *(modelled_row(model.name, ours(model, 1e-5)) for model in (water, *others)),
        modelled_row(
            "8 times the bulk", replace(ours(replace(water, tiles=(4, 4, 4)), 1e-5), steps=22)
        ),
    ]
    write_timed_table("cores-model", ["system", "1 rank", *(f"{n} ranks" for n in RANKS)], rows)


def main() -> None:
    real()
    modelled()

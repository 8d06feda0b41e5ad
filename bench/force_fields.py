"""The step of the SPC/E tube with other pair styles, a frozen wall, and the wall's friction."""

from dataclasses import replace

from .dynamics import RIGID_WATER, Model, Run, force_error, nanotubes, time_in_turns
from .output import ROOT, write_timed_table

SPCE_LINES = (ROOT / "potentials/spce-nacl-carbon.lmp").read_text().splitlines()
# The atom types, epsilon and sigma of each pair_coeff command.
PAIRS = [line.split()[1:] for line in SPCE_LINES if line.startswith("pair_coeff")]
REST = "\n".join(line for line in SPCE_LINES if not line.startswith("pair_coeff"))

FRICTION = """
group tube type 5
compute wall fluid group/group tube
fix friction all ave/time 1 1 1 c_wall[3]
"""


def with_pairs(style: str, before: str = "", after: str = "", size: float = 1.0) -> str:
    """`before` and `after` surround epsilon and sigma, and `size` is a factor on sigma."""
    lines = [f"pair_coeff {i} {j} {before} {e} {size * float(s)} {after}" for i, j, e, s in PAIRS]
    return "\n".join([f"pair_style {style}", *lines, REST])


def mixed_pairs(style: str) -> str:
    """The pairs of types that the file leaves to mixing, which a hybrid may not do."""
    own = {i: (float(e), float(s)) for i, j, e, s in PAIRS if i == j}
    given = {(i, j) for i, j, _, _ in PAIRS}
    return "".join(
        f"\npair_coeff {i} {j} {style} {(e_i * e_j) ** 0.5} {(s_i + s_j) / 2}"
        for i, (e_i, s_i) in own.items()
        for j, (e_j, s_j) in own.items()
        if i < j and (i, j) not in given
    )


def variants(spce: Model) -> list[Model]:
    plain = "lj/cut/coul/long"
    overlay = with_pairs("hybrid/overlay lj/cut 10 coul/long 10", "lj/cut") + mixed_pairs("lj/cut")
    fields = {
        plain: spce.force_field,
        "lj/class2/coul/long": with_pairs("lj/class2/coul/long 10", size=2 ** (1 / 6)),
        "lj/expand/coul/long": with_pairs("lj/expand/coul/long 10", after="0"),
        "lj/long/coul/long cut long": with_pairs("lj/long/coul/long cut long 10"),
        "hybrid/overlay lj/cut coul/long": overlay + "\npair_coeff * * coul/long",
    }
    return [
        *(replace(spce, name=name, force_field=field) for name, field in fields.items()),
        replace(
            spce,
            name="a frozen wall whose pairs are not excluded",
            force_field=spce.force_field + "\npair_coeff 5 5 0.07 3.55",
            dynamics=RIGID_WATER,
        ),
        replace(spce, name="group/group in every step", dynamics=spce.dynamics + FRICTION),
    ]


def main() -> None:
    runs = [Run(model, steps=88) for model in variants(nanotubes()[0])]
    steps = time_in_turns(runs, rounds=8, bursts=3)
    stock = time_in_turns([replace(run, suffix="", steps=22) for run in runs], rounds=1)
    first = steps[0].whole
    rows = [
        [
            run.model.name,
            f"{force_error(run):.1e}",
            *(f"{time / first:.2f}" for time in (step.whole, step.lists)),
            f"{other.whole / first:.1f}",
        ]
        for run, step, other in zip(runs, steps, stock, strict=True)
    ]
    header = ["the script has", "measured error", "step, over the first", "of which Neigh"]
    write_timed_table("step-force-fields", [*header, "without the suffix"], rows)

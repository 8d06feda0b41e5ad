"""The step of bulk salt water when one line of the plain pppm script is changed."""

from dataclasses import replace

from .boundaries import bulk
from .dynamics import Model, Run, force_error, time_in_turns
from .force_fields import PAIRS, REST, mixed_pairs, with_pairs
from .output import WORK, write_timed_table

RDF = """
compute g all rdf 100
fix g all ave/time 10 1 10 c_g[*] mode vector
"""
FREE_ENERGY = """
variable lambda equal ramp(0.8,0.7)
fix change all adapt/fep 20 pair lj/cut/coul/long/soft lambda 3 3*4 v_lambda &
  pair lj/cut/coul/long/soft lambda 1*2 3 v_lambda
variable small equal 0.002
compute change all fep 300 pair lj/cut/coul/long/soft lambda 3 3*4 v_small &
  pair lj/cut/coul/long/soft lambda 1*2 3 v_small
fix slope all ave/time 20 1 20 c_change[1]
"""


def all_pairs() -> list[tuple[str, str, float, float]]:
    """The types, epsilon and sigma, mixed ones included."""
    mixed = [line.split()[1:] for line in mixed_pairs("").strip().splitlines()]
    return [(i, j, float(e), float(s)) for i, j, e, s in PAIRS + mixed]


def overlay(style: str, settings: str, values: str, coulomb: str = "coul/long") -> str:
    """`values` is a format for epsilon, sigma, the distance of the minimum and Morse's alpha."""
    lines = [f"pair_style hybrid/overlay {style} {settings} {coulomb} 10"]
    for i, j, e, s in all_pairs():
        least = s * 2 ** (1 / 6)
        filled = values.format(e=e, s=s, least=least, alpha=7.5 / least, name=f"T{i}{j}")
        lines += [f"pair_coeff {i} {j} {style} {filled}"] * (e > 0)
    return "\n".join([*lines, f"pair_coeff * * {coulomb}", REST])


def table_file() -> str:
    lines = []
    for i, j, e, s in all_pairs():
        lines += [f"\nT{i}{j}\nN 1000 R 1 10\n"]
        for n in range(1000):
            r = 1 + 9 * n / 999
            x = (s / r) ** 6
            lines.append(f"{n + 1} {r} {4 * e * x * (x - 1)} {24 * e * x * (2 * x - 1) / r}")
    path = WORK / "salt-water.table"
    path.write_text("\n".join(lines))
    return str(path)


def soft_cores() -> str:
    """The sodium ions are partly switched off."""
    lines = [
        f"pair_coeff {i} {j} {e} {s} {0.8 if '3' in (i, j) and j != '5' else 1}"
        for i, j, e, s in all_pairs()
    ]
    return "\n".join(["pair_style lj/cut/coul/long/soft 2 0.5 10 10", *lines, REST])


def variants(water: Model) -> list[tuple[Run, Model | None]]:
    """Each with the model of its exact forces, which soft cores lack: theirs depend on G."""

    def run(name: str, solver: str = "pppm", forces: str = "", more: str = "") -> Run:
        model = replace(
            water,
            name=name,
            force_field=forces or water.force_field,
            dynamics=water.dynamics + more,
        )
        return Run(model, solver=solver, steps=120)

    solvers = [
        run("kspace_style pppm"),
        run("ewald", "ewald"),
        run("pppm/cg", "pppm/cg"),
        run("msm", "msm", with_pairs("lj/cut/coul/msm 10")),
        run("compute rdf every ten steps", more=RDF),
    ]
    overlays = {
        "morse over coul/long": overlay("morse", "10", "{e} {alpha} {least}"),
        "mie/cut over coul/long": overlay("mie/cut", "10", "{e} {s} 12 6"),
        "table over coul/long": overlay("table", "linear 2000", table_file() + " {name}"),
        "lj/cut over coul/long/cs": overlay("lj/cut", "10", "{e} {s}", "coul/long/cs"),
    }
    pairs = [run(name, forces=forces) for name, forces in overlays.items()]
    soft = [
        run("lj/cut/coul/long/soft", forces=soft_cores()),
        run("the same, with adapt/fep and fep every 20 steps", "pppm", soft_cores(), FREE_ENERGY),
    ]
    return [
        *((one, water) for one in solvers),
        *((one, one.model) for one in pairs),
        *((one, None) for one in soft),
    ]


def main() -> None:
    cases = variants(replace(bulk(), tiles=(2, 1, 1)))
    runs = [run for run, _ in cases]
    steps = time_in_turns(runs, rounds=5, bursts=3)
    stock = time_in_turns([replace(run, suffix="", steps=20) for run in runs], rounds=1, bursts=1)
    first = steps[0].whole
    rows = [
        [
            run.model.name,
            f"{force_error(run, exact):.1e}" if exact else "",
            f"{step.whole / first:.2f}",
            f"{other.whole / first:.1f}",
        ]
        for (run, exact), step, other in zip(cases, steps, stock, strict=True)
    ]
    header = ["the script has", "measured error", "step, over the first", "without the suffix"]
    write_timed_table("step-script-lines", header, rows)

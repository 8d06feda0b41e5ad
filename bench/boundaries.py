"""A slit, a membrane and bulk against pppm, and a droplet against msm."""

import re
from dataclasses import replace

from .dynamics import (
    RIGID_WATER,
    SPCE,
    Model,
    Run,
    equilibrated,
    force_error,
    four_site_water,
    time_in_turns,
)
from .output import ROOT, WORK, write_timed_table
from .step import by_speed, drift, peers, ten_times

THREE_SITES = f"pair_style lj/cut/coul/long 10\n{SPCE}"


def salt_water(box: str, walls: str, filled: str, waters: int) -> str:
    """The start of a script that fills a region with water and 1 mol/L of NaCl."""
    return f"""
region box block {box}
create_box 5 box bond/types 1 angle/types 1 extra/bond/per/atom 2 extra/angle/per/atom 1 &
  extra/special/per/atom 2
variable carbon equal 5
{walls}
molecule water {ROOT}/potentials/spce.mol
region filled {filled}
create_atoms 3 random {waters // 55} 1 filled overlap 3.5 maxtry 1000
create_atoms 4 random {waters // 55} 2 filled overlap 3.5 maxtry 1000
create_atoms 0 random {waters} 3 filled mol water 4 overlap 1.6 maxtry 10000
{{forces}}
group solid type 5
fix hold solid setforce 0 0 0
group moving subtract all solid
fix settle moving nve/limit 0.05
fix cool moving langevin 300 300 20 5
timestep 0.5
run 400
unfix settle
unfix cool
velocity moving create 300 5 loop geom
"""


def sheet(height: float) -> str:
    return f"variable height equal {height}\ninclude {ROOT}/potentials/graphene.lmp\n"


def slit() -> Model:
    forces = four_site_water()
    model = Model("slit", WORK / "slit.md", forces, RIGID_WATER, boundary="p p f", tiles=(2, 2, 1))
    walls, filled = sheet(0) + sheet(60), "block INF INF INF INF 3 57"
    return equilibrated(model, salt_water("0 27.06 0 25.56 -2 62", walls, filled, 1260), 1500)


def membrane() -> Model:
    """A sheet with a pore between two reservoirs, whose far ends are smooth walls."""
    ends = "fix ends all wall/harmonic zlo EDGE 10 0 4 zhi EDGE 10 0 4"
    model = Model(
        "membrane", WORK / "membrane.md", THREE_SITES, ends + RIGID_WATER, boundary="p p f"
    )
    pore = "region pore cylinder z 19.68 19.17 7 INF INF\ndelete_atoms region pore"
    reservoirs = (
        "region below block INF INF INF INF -58 -3\nregion above block INF INF INF INF 3 58"
    )
    walls = f"{sheet(0)}{pore}\n{reservoirs}\n{ends.replace('fix ends', 'fix first')}"
    start = salt_water("0 39.36 0 38.34 -62 62", walls, "union 2 below above", 5500)
    return equilibrated(model, start + "unfix first", 1000)


def bulk() -> Model:
    model = Model(
        "bulk", WORK / "bulk.md", THREE_SITES, RIGID_WATER, boundary="p p p", tiles=(2, 2, 2)
    )
    return equilibrated(
        model, salt_water("0 28 0 28 0 28", "", "block INF INF INF INF INF INF", 710), 2000
    )


def droplet() -> Model:
    wall = "region ball sphere 0 0 0 38\nfix wall all wall/region ball harmonic 10 0 3"
    model = Model("droplet", WORK / "droplet.md", THREE_SITES, wall + RIGID_WATER, boundary="f f f")
    return equilibrated(
        model, salt_water("-38 38 -38 38 -38 38", "", "sphere 0 0 0 33", 4900), 1000
    )


def multilevel(model: Model, accuracy: float) -> list[Run]:
    """msm at its fastest order, with the cutoff that it chooses itself."""
    forces = model.force_field.replace("coul/long", "coul/msm")
    forces += "\nneigh_modify one 20000 page 1000000"
    first = Run(replace(model, force_field=forces), "", "msm", accuracy, steps=1)
    settings = [f"kspace_modify order {order} pressure/scalar no" for order in (6, 8, 10)]
    return by_speed([replace(first, commands=text) for text in settings], lambda step: step.whole)[
        :1
    ]


def comparison(model: Model, accuracy: float) -> list[str]:
    is_open = model.boundary == "f f f"
    theirs = multilevel(model, accuracy) if is_open else peers(model, accuracy)
    ours = Run(model, solver="se" if is_open else "pppm", accuracy=accuracy, steps=132)
    *steps, step = time_in_turns([*theirs, ours], rounds=2 if is_open else 5)
    peer, best = min(zip(theirs, steps, strict=True), key=lambda entry: entry[1].whole)
    kspace = min(other.kspace for other in steps)
    setting = re.sub(r"kspace_modify | pressure.*", "", peer.commands)
    return [
        model.name,
        f"{accuracy:.0e}",
        f"{peer.suffix or 'plain'}, {peer.solver} {setting} ({peer.host})",
        f"{force_error(peer, model):.1e}",
        f"{force_error(ours):.1e}",
        f"{step.kspace:.2f}",
        f"{step.kspace / kspace:.3f}",
        f"{step.whole:.1f}",
        f"{step.whole / best.whole:.3f}",
    ]


def against_peers() -> None:
    rows = [
        comparison(model, accuracy)
        for model in (slit(), membrane(), bulk(), droplet())
        for accuracy in (1e-4, 1e-5)
    ]
    header = ["system", "request", "peer", "error, peer", "error, se"]
    write_timed_table(
        "boundaries", [*header, "Kspace", "over the peer's", "step", "over the peer's"], rows
    )


def barostat(model: Model, axes: str) -> list[str]:
    """The stress, and a new cell in every step."""
    squeezed = replace(
        model,
        dynamics=model.dynamics.replace("nvt temp 300 300 100", f"npt temp 300 300 100 {axes}"),
    )
    fixed, changing = time_in_turns([Run(model, solver="se"), Run(squeezed, solver="se")], 4)
    return [
        f"{model.name}, Kspace under a barostat over that without",
        f"{changing.kspace / fixed.kspace:.2f}",
    ]


def growth() -> None:
    rows = []
    for model, tiles in ((slit(), (5, 8, 1)), (bulk(), (4, 4, 5))):
        larger = ten_times(Run(model, solver="se"), replace(model, tiles=tiles), 5)
        rows += [[f"ten times the atoms: {what}", value] for what, value in larger]
    rows += [barostat(slit(), "x 1 1 5000 y 1 1 5000"), barostat(bulk(), "iso 1 1 1000")]
    for model in (slit(), bulk()):
        small = replace(model, tiles=(1, 1, 1))
        for run in (Run(small, solver="se"), Run(small, "opt", "pppm")):
            what, value = drift(run)
            rows.append([f"{model.name}, {what}", value])
    write_timed_table("boundaries-more", ["what", "measured"], rows)


def main() -> None:
    against_peers()
    growth()

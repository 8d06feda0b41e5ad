"""The step of the SPC/E tube with a flexible wall, and the time of that wall's own forces."""

import re
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np

from .dynamics import (
    RIGID_WATER,
    Model,
    Run,
    Step,
    force_error,
    lammps,
    nanotubes,
    preamble,
    time_in_turns,
)
from .force_fields import PAIRS, REST, mixed_pairs
from .output import ROOT, WORK, write_timed_table

PLAIN = "lj/cut/coul/long"
KCAL_IN_EV = 23.060549
MANY_BODY = {
    "tersoff": f"{ROOT}/potentials/carbon.tersoff",
    "rebo": "CH.rebo",
    "airebo 3.0 1 1": "CH.airebo",
    "airebo/morse 3.0 1 1": "CH.airebo-m",
}
# The aromatic carbon of OPLS-AA and of CHARMM.
DIHEDRALS = {"opls": "0 7.25 0 0", "charmm": "3.1 2 180 0"}

# The data file has velocities in real units.
IN_METAL_UNITS = (
    "".join(f"variable v{axis} atom 1000*v{axis}\n" for axis in "xyz")
    + "velocity all set v_vx v_vy v_vz\n"
    + RIGID_WATER.replace("300 100", "300 0.1").replace("timestep 2", "timestep 0.002")
)
NO_WATER = """
group water type 1 2 3 4
delete_atoms group water bond yes
kspace_style none
"""


def wall_dynamics(model: Model) -> str:
    femtosecond = {"real": 1, "metal": 0.001}[model.units]
    return f"""
group tube type 5
velocity tube create 600 1 loop geom
fix wall tube nvt temp 300 300 {100 * femtosecond}
timestep {2 * femtosecond}
"""


def many_body_wall(spce: Model, style: str) -> tuple[Model, Model]:
    """In water, and alone."""
    lines = [f"pair_coeff {i} {j} {PLAIN} {e} {s}" for i, j, e, s in PAIRS]
    in_ev = re.sub(
        rf"{PLAIN} (\S+)",
        lambda found: f"{PLAIN} {float(found[1]) / KCAL_IN_EV}",
        "\n".join(lines) + mixed_pairs(PLAIN),
    )
    name, file = style.split()[0], MANY_BODY[style]
    wet = replace(spce, name=style, units="metal")
    forces = f"""
pair_style hybrid {PLAIN} 10 {style}
{in_ev}
{REST}
pair_coeff * * {name} {file} NULL NULL NULL NULL C
"""
    alone = f"pair_style {style}\npair_coeff * * {file} C C C C C\n{REST}"
    return (
        replace(wet, force_field=forces, dynamics=IN_METAL_UNITS + wall_dynamics(wet)),
        replace(wet, force_field=alone, dynamics=NO_WATER + wall_dynamics(wet)),
    )


def with_bonded_carbons(spce: Model) -> Path:
    """A data file of the whole tube, with bonds and angles of type 2 and dihedrals of type 1."""
    path = WORK / "bonded-wall.md"
    lammps("whole-tube", f"{preamble(Run(spce))}write_data {path} nocoeff", Run(spce))
    head, *rest = re.split(r"\n([A-Z][a-z]+)(?: # full)?\n\n", path.read_text())
    sections = dict(zip(rest[::2], rest[1::2], strict=True))
    atoms = np.loadtxt(sections["Atoms"].splitlines())
    carbons = atoms[atoms[:, 2] == 5]
    period = float(re.findall(r"(\S+) zlo", head)[0])  # the box starts at zero
    bonds = []
    for n, carbon in enumerate(carbons):
        offsets = carbons[:n, 4:7] - carbon[4:7]
        offsets[:, 2] -= period * np.round(offsets[:, 2] / period)
        near = carbons[:n][np.linalg.norm(offsets, axis=1) < 1.7]
        bonds += [(int(carbon[0]), int(other)) for other in near[:, 0]]
    around: dict[int, list[int]] = {}
    for i, j in bonds:
        around.setdefault(i, []).append(j)
        around.setdefault(j, []).append(i)
    angles = [(i, j, k) for j, ends in around.items() for i in ends for k in ends if i < k]
    dihedrals = [
        (h, i, j, k) for i, j in bonds for h in around[i] for k in around[j] if j != h and k != i
    ]
    added: list[tuple[str, int, Sequence[Sequence[int]]]] = [
        ("bond", 2, bonds),
        ("angle", 2, angles),
        ("dihedral", 1, dihedrals),
    ]
    for kind, number, terms in added:
        section = f"{kind.title()}s"
        rows = sections.get(section, "").splitlines()
        for term in terms:
            rows.append(" ".join(map(str, (len(rows) + 1, number, *term))))
        sections[section] = "\n".join(rows) + "\n"
        head = re.sub(rf"\d+ {kind}(s| types)\n", "", head)
        head += f"{len(rows)} {kind}s\n{number} {kind} types\n"
    path.write_text(head + "".join(f"\n{name}\n\n{rows}" for name, rows in sections.items()))
    return path


def bonded_wall(spce: Model, data: Path, dihedral: str) -> tuple[Model, Model]:
    """In water, and alone."""
    terms = f"""
bond_coeff 2 469 1.42
angle_coeff 2 63 120
dihedral_style {dihedral}
dihedral_coeff 1 {DIHEDRALS[dihedral]}
"""
    wet = replace(spce, name=f"bonded, {dihedral}", data=data, tiles=(1, 1, 1))
    wet = replace(wet, force_field=spce.force_field + terms)
    return (
        replace(wet, dynamics=RIGID_WATER + wall_dynamics(wet)),
        replace(wet, dynamics=f"{NO_WATER}pair_style zero 4\npair_coeff * *{wall_dynamics(wet)}"),
    )


def own_time(model: Model, step: Step) -> float:
    return step.bonded if model.name.startswith("bonded") else step.pair


def row(rigid: Model, wet: Model, alone: Model) -> list[str]:
    runs = [Run(rigid), Run(wet), Run(alone), Run(alone, suffix="")]
    fixed, flexible, ours, stock = time_in_turns(runs, rounds=4, bursts=3)
    added = own_time(wet, flexible) - own_time(wet, fixed)
    shares = (time / own_time(alone, stock) for time in (own_time(alone, ours), added))
    error = force_error(Run(wet))
    ratio = flexible.whole / fixed.whole
    return [wet.name, f"{error:.1e}", f"{ratio:.2f}", *(f"{share:.3f}" for share in shares)]


def main() -> None:
    spce = nanotubes()[0]
    data = with_bonded_carbons(spce)
    walls = [many_body_wall(spce, style) for style in MANY_BODY]
    walls += [bonded_wall(spce, data, dihedral) for dihedral in DIHEDRALS]
    header = ["the wall", "measured error", "step, over a rigid wall's", "alone", "in water"]
    write_timed_table("step-walls", header, [row(spce, *wall) for wall in walls])

"""The benchmark's systems as LAMMPS data files, with exact forces on a sample of their atoms."""

import io
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from .launch import Launch, run_script
from .output import ROOT, WORK, output_of, program

Array = NDArray[np.float64]

WATER = f"""
pair_style lj/cut/coul/long 10.0
include {ROOT}/potentials/spce-nacl-carbon.lmp
region wall cylinder z 0 0 {{wall}} INF INF
group oxygen type 1
fix wall oxygen wall/region wall harmonic 10.0 0.0 3.0
"""


@dataclass(frozen=True, eq=False)
class System:
    name: str
    charges: Array  # x, y, z, q
    period: float
    is_water: bool
    radius: float = 0.0

    @property
    def units(self) -> str:
        return "real" if self.is_water else "lj"

    @property
    def coulomb(self) -> float:
        return 332.06371 if self.is_water else 1.0

    @property
    def cutoff(self) -> float:
        return 10.0 if self.is_water else 4.5

    def water_commands(self) -> str:
        """The force field, and a wall that acts from half an Angstrom inside the radius."""
        return WATER.format(wall=self.radius + 2.5)

    def repeated(self, times: int) -> "System":
        copies = [self.charges + np.array([0, 0, n * self.period, 0]) for n in range(times)]
        return System(
            f"{self.name} x {times}",
            np.vstack(copies),
            times * self.period,
            self.is_water,
            self.radius,
        )


@cache
def data_file(system: System) -> Path:
    """Write the system in a box that is 2 wider than the charges."""
    WORK.mkdir(parents=True, exist_ok=True)
    path = WORK / f"{system.name.replace(' ', '-')}.data"
    xyz, q = system.charges[:, :3], system.charges[:, 3]
    ids = np.arange(1, len(q) + 1)
    low, high = xyz.min(axis=0) - 1, xyz.max(axis=0) + 1
    oxygens = ids[::3] if system.is_water else ids[:0]
    with path.open("w") as file:
        file.write(
            f"{system.name}\n\n{len(q)} atoms\n{2 * len(oxygens)} bonds\n{len(oxygens)} angles\n"
        )
        file.write("5 atom types\n1 bond types\n1 angle types\n")
        file.write(
            f"{low[0]} {high[0]} xlo xhi\n{low[1]} {high[1]} ylo yhi\n"
            f"0 {system.period} zlo zhi\n\nAtoms\n\n"
        )
        np.savetxt(
            file, np.c_[ids, (ids + 2) // 3, 1 + (q > 0), q, xyz], "%d %d %d %.6g %.17g %.17g %.17g"
        )
        if system.is_water:
            count = np.arange(2 * len(oxygens))
            first = np.repeat(oxygens, 2)
            file.write("\nBonds\n\n")
            np.savetxt(file, np.c_[count + 1, first, first + 1 + count % 2], "%d 1 %d %d")
            file.write("\nAngles\n\n")
            np.savetxt(
                file, np.c_[(oxygens + 2) // 3, oxygens + 1, oxygens, oxygens + 2], "%d 1 %d %d %d"
            )
    return path


def _fixture(*arguments: object) -> Array:
    return np.loadtxt(io.StringIO(output_of(program("fixture"), *arguments)), ndmin=2)


def unequilibrated_water(name: str, radius: float, period: float) -> System:
    return System(name, _fixture("water", radius, period), period, True, radius)


def sheet(width: float, period: float) -> System:
    """One layer of water molecules in a square."""
    molecules = _fixture("water", 0.72 * width, period).reshape(-1, 3, 4)
    inside = np.abs(molecules[:, 0, :2]).max(axis=1) < width / 2
    return System("sheet", molecules[inside].reshape(-1, 4), period, True)


@cache
def water(name: str, radius: float, period: float) -> System:
    """SPC/E water at liquid density, after 1 ps at 300 K."""
    saved = WORK / f"{name}.equilibrated"
    if not saved.exists():
        start = unequilibrated_water(f"{name} start", radius, period)
        data = data_file(start)
        script = f"""
units real
atom_style full
boundary f f p
read_data {data}
change_box all x delta -4 4 y delta -4 4
{start.water_commands()}
kspace_style se1p 1e-4
fix_modify wall energy yes
minimize 0 0 40 80
velocity all create 300 1
fix cool all langevin 300 300 50 1
fix rigid all shake 1e-6 50 0 b 1 a 1
fix move all nve
timestep 2
run 500
write_dump all custom {saved} xu yu zu q modify sort id format float %.12g
"""
        run_script("equilibrate", script, Launch(ranks=2))
    return System(name, np.loadtxt(saved, skiprows=9), period, True, radius)


def cloud_wall(times: int) -> System | None:
    """The cell of 300 charges repeated along all axes, or None without the published files."""
    text = output_of(program("fixture"), "cloud", times)
    if not text:
        return None
    return System(
        f"cloud wall {300 * times**3}", np.loadtxt(io.StringIO(text)), 10.0 * times, False
    )


@cache
def charge_file(system: System) -> Path:
    """Write the charges for the C++ programs."""
    WORK.mkdir(parents=True, exist_ok=True)
    path = WORK / f"{system.name.replace(' ', '-')}.charges"
    np.savetxt(path, system.charges, "%.17g")
    return path


@cache
def exact_forces(system: System) -> Array:
    """The index and the force, by the Ewald-free sum, for a sample of the atoms."""
    count = min(1000, 240_000_000 // len(system.charges))
    return _fixture("forces", charge_file(system), system.period, count)

"""The whole step against that of GROMACS, which has no exact sum for a slab or a tube."""

import re
import shutil
import sys
from pathlib import Path

import numpy as np

from .boundaries import bulk, slit
from .dynamics import Model, Run, error_of, force_error, nanotubes, time_once
from .gromacs_input import KJ, NM, Sites, write_input
from .output import WORK, output_of, write_timed_table

STEPS = 200
ROUNDS = 5


def gmx(folder: Path, *words: object, threads: int = 1) -> str:
    settings = {"OMP_NUM_THREADS": str(threads)}
    return output_of("gmx", "-quiet", "-nobackup", *words, env=settings, folder=folder)


def mdrun(folder: Path, threads: int, *options: object) -> str:
    """Return the log."""
    gmx(folder, "mdrun", "-ntmpi", 1, "-nb", "cpu", "-noconfout", *options, threads=threads)
    return (folder / "md.log").read_text()


def their_time(folder: Path, threads: int) -> float:
    """Milliseconds a step, in the second half of a run."""
    log = mdrun(folder, threads, "-nsteps", 2 * STEPS, "-resetstep", STEPS)
    return 1e3 * float(re.findall(r"^ +Time: +\S+ +(\S+)", log, re.MULTILINE)[-1]) / (STEPS + 1)


def their_error(model: Model, folder: Path, sites: Sites) -> float:
    mdrun(folder, 1, "-nsteps", 0)
    rows = re.findall(r" f\[ *\d+\]=\{(.*)\}", gmx(folder, "dump", "-f", "traj.trr"))
    forces = np.loadtxt(rows, delimiter=",") * NM / KJ
    real = sites.atoms >= 0
    return error_of(model, forces[real][np.argsort(sites.atoms[real])])


def comparison(model: Model, instruction_set: str) -> list[list[str]]:
    folder = WORK / "gromacs"
    sites = write_input(model, folder)
    # For a slab it suggests walls of its own. The vacuum is in the box instead.
    warnings = int(model.boundary == "p p f")
    gmx(folder, "grompp", "-c", "conf.g96", "-n", "index.ndx", "-maxwarn", warnings)
    errors = their_error(model, folder, sites), force_error(Run(model, solver="se"))
    rows = []
    for threads in (1, 2):
        run = Run(model, solver="se", threads=threads, steps=STEPS, instruction_set=instruction_set)
        times = [(their_time(folder, threads), time_once(run, 1)[0].whole) for _ in range(ROUNDS)]
        theirs, ours = np.min(times, axis=0)
        rows.append(
            [
                model.name,
                str(threads),
                *(f"{error:.1e}" for error in errors),
                f"{theirs:.1f}",
                f"{ours / theirs:.2f}",
            ]
        )
    return rows


def main() -> None:
    if not shutil.which("gmx"):
        sys.exit("This study needs the program gmx of GROMACS on the path.")
    about = output_of("gmx", "--version")
    version, vectors = (
        re.findall(rf"{key}: +(\S+)", about)[0] for key in ("GROMACS version", "SIMD instructions")
    )
    if not vectors.startswith(("AVX2", "AVX_512")):
        sys.exit(f"This GROMACS is built for {vectors}: a fair comparison needs AVX2 or AVX-512.")
    ours = "AVX2" if vectors.startswith("AVX2") else "AVX512"
    header = ["system", "threads", "error, GROMACS", "error, SE1P"]
    header += ["step, GROMACS", "SE1P over that"]
    rows = [row for model in (*nanotubes(), slit(), bulk()) for row in comparison(model, ours)]
    write_timed_table(
        "gromacs", header, rows, f" GROMACS is version {version}. Both programs use {ours}."
    )

"""What LAMMPS this environment has, and whether the plugin works in it."""

import math
import re
import shutil
import subprocess
import sysconfig
import tempfile
from importlib import metadata
from pathlib import Path

# A chain of alternating unit charges one unit apart has an energy of -ln 2 for each.
CHAIN = """
units lj
atom_style charge
boundary f f p
region box block -4 4 -4 4 0 16
create_box 1 box
mass 1 1
lattice sc 1
region chain cylinder z 0 0 0.1 INF INF
create_atoms 1 region chain
variable charge atom 1-2*(round(z)%2)
set group all charge v_charge
pair_style coul/long/simd 3
pair_coeff * *
kspace_style se1p 1e-8
run 0 post no
print "Energy: $(pe:%.12f)"
"""
TOLERANCE = 1e-7


def program(package: str, name: str) -> str:
    """The program that a wheel has installed, which need not be the first on the path."""
    try:
        files = metadata.files(package) or []
    except metadata.PackageNotFoundError:
        files = []
    for file in files:
        if file.name == name and file.parent.name == "bin":
            return str(Path(file.locate()).resolve())
    return shutil.which(name) or str(Path(sysconfig.get_path("scripts"), name))


def output_of(*command: str) -> str:
    try:
        done = subprocess.run(
            command, stdin=subprocess.DEVNULL, capture_output=True, text=True, timeout=120
        )
    except (OSError, subprocess.TimeoutExpired) as failure:
        return str(failure)
    return done.stderr + done.stdout


def found(pattern: str, output: str) -> str:
    match = re.search(pattern, output, re.MULTILINE)
    return " ".join(match[1].split()) if match else "unknown"


def passes(output: str) -> bool:
    energy = found(r"^Energy: (-?[0-9.]+)$", output)
    return energy != "unknown" and abs(float(energy) + math.log(2)) < TOLERANCE


def check() -> bool:
    """Print a report, and return whether the self-test has passed."""
    lmp, launcher = program("lammps", "lmp"), program("mpich", "mpiexec")
    about = output_of(lmp, "-h")
    with tempfile.TemporaryDirectory() as folder:
        script = Path(folder, "in.chain")
        script.write_text(CHAIN)
        test = output_of(launcher, "-n", "2", lmp, "-in", str(script), "-log", "none")
    passed = passes(test) and found(r"(1 by 1 by 2) MPI processor grid", test) != "unknown"

    report = {
        "SE1P": metadata.version("se1p"),
        "LAMMPS": f"{found(r'Parallel Simulator - (.*)', about)}, at {lmp}",
        "MPI": found(r"^MPI v[0-9.]+: (.*)", about),
        "launcher": f"{launcher} -n N {lmp}",
        "instruction set": found(r"instruction set (\w+)", test),
        "self-test": "passed on 2 ranks" if passed else "FAILED; LAMMPS said:",
    }
    for name, value in report.items():
        print(f"{name + ':':17}{value}")
    if not passed:
        print(test)
    return passed

"""Copying the examples out of the package."""

import shutil
from importlib.metadata import distribution
from pathlib import Path

PACKAGE = Path(__file__).parent
# The LAMMPS of PyPI has this file, but does not look for it there.
AIREBO = "lammps/share/lammps/potentials/CH.airebo"
AIREBO_COPY = "nanotube-flow/potentials"


def copy_examples(folder: Path) -> list[str]:
    """Copy each LAMMPS example, with the force fields that it includes. Nothing is overwritten."""
    examples = sorted(script.parent for script in PACKAGE.glob("examples/*/in.*"))
    taken = [example.name for example in examples if (folder / example.name).exists()]
    if taken:
        raise FileExistsError(f"{folder} already has {', '.join(taken)}: choose another folder")
    for example in examples:
        copy = folder / example.name
        shutil.copytree(example, copy, ignore=shutil.ignore_patterns("__pycache__"))
        shutil.copytree(PACKAGE / "potentials", copy / "potentials")
    shutil.copy(str(distribution("lammps").locate_file(AIREBO)), folder / AIREBO_COPY)
    return [example.name for example in examples]

"""Print, as a CMake list: the lammps wheel's version, headers and library, and MPICH's prefix."""

import sys
from importlib import metadata
from pathlib import Path


def locate(package: str, name: str) -> Path:
    """Return the file of this name in an installed wheel."""
    for file in metadata.files(package) or []:
        if file.name == name:
            return Path(file.locate()).resolve()
    sys.exit(f"The {package} wheel has no {name}: build against a LAMMPS source tree instead")


def main() -> None:
    try:
        parts = [
            metadata.version("lammps"),
            locate("lammps", "kspace.h").parent,
            locate("lammps", "liblammps.so.0"),
            locate("mpich", "mpi.h").parent.parent,
        ]
    except metadata.PackageNotFoundError as missing:
        sys.exit(f"{missing}: run {sys.executable} -m pip install 'lammps[mpi]'")
    print(";".join(str(part) for part in parts))


if __name__ == "__main__":
    main()

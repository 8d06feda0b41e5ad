"""Print, as a CMake list, the version, headers and library of LAMMPS; MPI's prefix and library."""

import sys
from importlib import metadata
from pathlib import Path


def locate(package: str, name: str) -> Path:
    """Return the file of this name in an installed wheel."""
    for file in metadata.files(package) or []:
        if file.name == name:
            return Path(file.locate()).resolve()
    sys.exit(f"The {package} wheel has no {name}: build against a LAMMPS source tree instead")


def mpi_library() -> Path:
    """Return the library that LAMMPS uses: wheels before 2025 carry a copy of their own."""
    for file in metadata.files("lammps") or []:
        if file.name.startswith("libmpi-"):
            return Path(file.locate()).resolve()
    return locate("mpich", "libmpi.so.12")


def main() -> None:
    try:
        parts = [
            metadata.version("lammps"),
            locate("lammps", "kspace.h").parent,
            locate("lammps", "liblammps.so.0"),
            locate("mpich", "mpi.h").parent.parent,
            mpi_library(),
        ]
    except metadata.PackageNotFoundError as missing:
        sys.exit(f"{missing}: run {sys.executable} -m pip install 'lammps[mpi]'")
    print(";".join(str(part) for part in parts))


if __name__ == "__main__":
    main()

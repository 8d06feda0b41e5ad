"""Tells the lammps package where the SE1P plugin is."""

import ctypes
from importlib import metadata
from pathlib import Path


def _load_mpi() -> None:
    """Load the mpich wheel's library, which the lammps module needs but cannot find by itself."""
    try:
        files = metadata.files("mpich") or []
    except metadata.PackageNotFoundError:
        return  # the system's MPI is in use
    for file in files:
        if file.name == "libmpi.so.12":
            ctypes.CDLL(str(file.locate()), ctypes.RTLD_GLOBAL)
            return


def plugin_directory() -> str:
    """Return the folder that holds se1pplugin.so. The lammps package calls this on import."""
    _load_mpi()
    return str(Path(__file__).parent)

"""Tells the lammps package where the SE1P plugin is."""

from pathlib import Path


def plugin_directory() -> str:
    """Return the folder that holds se1pplugin.so."""
    return str(Path(__file__).parent)

"""bundle_libraries.py PATCHELF NM PLUGIN 'LIBRARY;...': gives the plugin private copies of them.

LAMMPS loads a plugin and its libraries into the global scope, where they would meet the host's own
FFTW. So each copy gets a new name, and so do all its symbols.
"""

import shutil
import subprocess
import sys
import tempfile
from pathlib import Path


def output_of(*command: object) -> str:
    return subprocess.check_output([str(word) for word in command], text=True)


def exported(nm: str, library: Path) -> list[str]:
    """The names of versions are listed too, as absolute symbols."""
    rows = (line.split() for line in output_of(nm, "-D", "--defined-only", library).splitlines())
    return [name.split("@")[0] for _, kind, name in rows if kind != "A"]


def bundle(patchelf: str, nm: str, plugin: Path, library: Path) -> None:
    old_name = output_of(patchelf, "--print-soname", library).strip()
    copy = plugin.with_name(old_name.replace("lib", "libse1p_", 1))
    stem = old_name.removeprefix("lib").split(".")[0].upper()
    shutil.copyfile(library, copy)
    with tempfile.NamedTemporaryFile("w") as names:
        for number, name in enumerate(sorted(set(exported(nm, library)))):
            print(name, f"se1p_private_{stem}_{number}", file=names)
        names.flush()
        for file in (copy, plugin):
            output_of(patchelf, "--rename-dynamic-symbols", names.name, file)
    output_of(patchelf, "--set-soname", copy.name, copy)
    output_of(patchelf, "--replace-needed", old_name, copy.name, plugin)
    output_of(patchelf, "--set-rpath", "$ORIGIN", plugin)


def main() -> None:
    patchelf, nm, plugin, libraries = sys.argv[1:]
    for library in filter(None, libraries.split(";")):
        bundle(patchelf, nm, Path(plugin), Path(library).resolve())


if __name__ == "__main__":
    main()

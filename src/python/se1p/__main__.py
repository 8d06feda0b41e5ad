"""The command se1p."""

import argparse
import sys
from pathlib import Path

from .check import check
from .examples import copy_examples


def main() -> None:
    parser = argparse.ArgumentParser(prog="se1p", description="Helpers for the SE1P plugin.")
    commands = parser.add_subparsers(dest="command", required=True)
    commands.add_parser("check", help="describe the LAMMPS that has the plugin, and test it")
    examples = commands.add_parser("examples", help="copy the examples into a folder")
    examples.add_argument("folder", metavar="DIR", type=Path)
    arguments = parser.parse_args()

    if arguments.command == "check":
        sys.exit(0 if check() else 1)
    try:
        names = copy_examples(arguments.folder)
    except OSError as failure:
        sys.exit(f"se1p examples: {failure}")
    print(f"Copied into {arguments.folder}: {', '.join(names)}")
    print(f"Try: cd {arguments.folder / 'nanotube-water'} && lmp -in in.nanotube-water")


if __name__ == "__main__":
    main()

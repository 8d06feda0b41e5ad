"""The force-style cases and the examples, through the executable that SE1P_LMP names."""

import os
import re
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

import numpy as np
import yaml

ROOT = Path(__file__).resolve().parents[2]
CASES = ROOT / "unittest/force-styles"

PRESSURE_UNIT = 68568.415  # atmospheres in a kcal/mol per cubic Angstrom
OUTPUT = """
compute pair all pressure NULL pair
compute kspace all pressure NULL kspace
thermo_style custom evdwl ecoul elong vol c_pair[*] c_kspace[*]
thermo_modify format float %.16g
"""
RECORD = """
run {steps} post no
write_dump all custom {stage}.dump id fx fy fz modify sort id format float %.16g
"""

# For each example: what makes it short.
EXAMPLES = {
    "compare-solvers": "length 60",
    "convert-data": "steps 20",
    "convert-restart": "steps 20",
    "graphene-nanopore": "steps 100",
    "graphene-desalination": "steps 100",
    "nacl-nanowire": "steps 100",
    "nanopore-electrolyte": "steps 100",
    "nanotube-electrode": "steps 80",
    "nanotube-flow": "steps 100",
    "nanotube-water": "steps 100",
    "slit-electroosmosis": "steps 100",
    "tip4p-gcmc": "steps 20",
}


def script_of(case, start):
    """The same commands as in unittest/lammps/test_force_styles.cpp."""
    coefficients = "".join(f"pair_coeff {line}\n" for line in case["pair_coeff"].splitlines())
    post = case["post_commands"]
    system = (
        f"include {CASES / case['input_file']}\n"
        f"pair_style {case['pair_style']}\n{coefficients}{post}\n"
    )
    again = {
        "restart": f"write_restart saved\nclear\nread_restart saved\n{post}\n",
        "data": "write_data saved nocoeff\nclear\nvariable data_file delete\n"
        f"variable data_file index saved\n{system}",
    }
    return (
        f"variable input_dir index {CASES}\n"
        + ("variable newton_pair index off\n" if start == "newton off" else "")
        + f"{case['pre_commands'] or ''}\n{system}{again.get(start, '')}{OUTPUT}"
        + RECORD.format(steps=0, stage="init")
        + "fix 1 all nve"
        + RECORD.format(steps=4, stage="run")
    )


class InTree(unittest.TestCase):
    def setUp(self):
        self.folder = Path(tempfile.mkdtemp())
        self.addCleanup(shutil.rmtree, self.folder)

    def log_of(self, folder, *arguments):
        command = [os.environ["SE1P_LMP"], "-log", "none", *arguments]
        done = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)
        if lacking := re.search(r"part of the (\S+) package which is not enabled", done.stdout):
            self.skipTest(f"this LAMMPS lacks the package {lacking[1]}")
        self.assertEqual(done.returncode, 0, done.stdout[-1000:] + done.stderr)
        return done.stdout

    def values_of(self, case, start):
        (self.folder / "in").write_text(script_of(case, start))
        log = self.log_of(self.folder, "-in", "in")
        rows = re.findall(r"\n([-+.\de ]+)\n(?:.* largest .*\n)?Loop time", log)
        for stage, row in zip(("init", "run"), rows, strict=True):
            vdwl, coul, kspace, volume, *pressures = map(float, row.split())
            virials = np.array(pressures) * volume / PRESSURE_UNIT
            yield f"{stage}_vdwl", vdwl
            yield f"{stage}_coul", coul
            yield f"{stage}_kspace_energy", kspace
            yield f"{stage}_stress", virials[:6]
            yield f"{stage}_kspace_stress", virials[6:]
            yield f"{stage}_forces", np.loadtxt(self.folder / f"{stage}.dump", skiprows=9).ravel()

    def test_the_force_styles_match_the_stored_values(self):
        paths = sorted(CASES.glob("*.yaml"))
        self.assertGreaterEqual(len(paths), 19)
        for path in paths:
            case = yaml.load(path.read_text(), yaml.BaseLoader)
            for start in ("script", "newton off", "restart", "data"):
                if start == "newton off" and "tip4p" in case["pair_style"]:
                    continue
                with self.subTest(case=path.name, start=start):
                    for key, found in self.values_of(case, start):
                        stored = np.array(case[key].split(), dtype=float)
                        error = np.abs(found - stored) / np.maximum(1, np.abs(stored))
                        self.assertLessEqual(error.max(), float(case["epsilon"]), key)

    def test_the_examples_run_within_their_accuracy(self):
        for part in ("examples", "potentials"):
            shutil.copytree(ROOT / part, self.folder / part)
        names = {path.parent.name for path in self.folder.glob("examples/*/in.*")}
        self.assertEqual(names, set(EXAMPLES))
        for name, variable in EXAMPLES.items():
            for suffix in ([], ["-sf", "simd"]):
                with self.subTest(example=name, suffix=suffix):
                    options = [*suffix, "-in", f"in.{name}", "-var", *variable.split()]
                    log = self.log_of(self.folder / "examples" / name, *options)
                    errors = re.findall(r"largest relative force error = (\S+) \(\w+ (\S+)\)", log)
                    self.assertTrue(errors)
                    for error, request in errors:
                        self.assertLessEqual(float(error), float(request))
                    if suffix:
                        self.assertRegex(log, r"Pair style \S+/simd: instruction set")

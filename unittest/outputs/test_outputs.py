"""The files of fix se1p/map in GridDataFormats, and the plots of the examples."""

import shutil
import subprocess
import tempfile
import time
import unittest
from pathlib import Path

import numpy as np
from gridData import Grid
from matplotlib.image import imread
from scipy.special import erf

ROOT = Path(__file__).resolve().parents[2]
LMP = ROOT / "tools/lmp"

CHARGES = {(1.3, 2.1, 3.2): 1.0, (-2.0, 4.4, 5.5): -1.0}
PAIR = """
units real
atom_style charge
boundary {boundary}
region box block -6 5 -3 10 1 16
create_box 1 box
mass 1 1
{atoms}
pair_style coul/long 8
pair_coeff * *
kspace_style se1p 1e-6
fix map all se1p/map 1 1 1 map.dx smooth 2
run {steps}
"""


def script(boundary, steps):
    atoms = "\n".join(
        f"create_atoms 1 single {x} {y} {z}\nset atom {n + 1} charge {q}"
        for n, ((x, y, z), q) in enumerate(CHARGES.items())
    )
    return PAIR.format(boundary=boundary, atoms=atoms, steps=steps)


def summed_over_images(point, edge):
    """In volts. Beyond these images, the neutral pair adds less than 1e-6."""
    images = np.arange(-2000, 2001)[:, None] * edge
    total = 0.0
    for position, charge in CHARGES.items():
        r = np.linalg.norm(point - position - images, axis=1)
        total += 14.399645 * charge * np.sum(erf(r / (2 * np.sqrt(2))) / r)
    return total


class Outputs(unittest.TestCase):
    def setUp(self):
        self.folder = Path(tempfile.mkdtemp())
        self.addCleanup(shutil.rmtree, self.folder)

    def run_here(self, *command):
        done = subprocess.run(command, cwd=self.folder, capture_output=True, text=True, check=False)
        self.assertEqual(done.returncode, 0, done.stdout[-1000:] + done.stderr)

    def test_a_map_is_read_back(self):
        for boundary, edge, shape in (
            ("p f f", (11, 0, 0), (11, 14, 16)),
            ("f p f", (0, 13, 0), (12, 13, 16)),
            ("f f p", (0, 0, 15), (12, 14, 15)),
        ):
            (self.folder / "in").write_text(script(boundary, 0))
            self.run_here(LMP, "-np", "2", "-in", "in")
            grid = Grid(str(self.folder / "map.dx"))
            self.assertEqual(grid.grid.shape, shape)
            np.testing.assert_allclose(grid.origin, (-6, -3, 1))
            exact = [summed_over_images(point, edge) for point in list(grid.centers())[::37]]
            np.testing.assert_allclose(grid.grid.ravel()[::37], exact, rtol=0, atol=1.44e-5)

    def test_a_killed_run_leaves_a_whole_map(self):
        (self.folder / "in").write_text(script("f f p", 10**8))
        path = self.folder / "map.dx"
        for delay in (0.0, 0.013, 0.057, 0.101):
            path.unlink(missing_ok=True)
            with subprocess.Popen([LMP, "-in", "in", "-screen", "none"], cwd=self.folder) as run:
                while not path.exists() and run.poll() is None:
                    time.sleep(0.001)
                time.sleep(delay)
                run.kill()
            self.assertTrue(path.read_text().endswith('component "data" value 3\n'))
            self.assertEqual(Grid(str(path)).grid.shape, (12, 14, 15))

    def draw(self, name, steps, *plot_arguments):
        example = ROOT / f"examples/{name}/in.{name}"
        potentials = ROOT / "potentials"
        self.run_here(LMP, "-in", example, "-var", "steps", steps, "-var", "potentials", potentials)
        self.run_here(ROOT / "tools/plot", *plot_arguments)
        self.assertGreater(imread(self.folder / f"{name}.png").std(), 0.05)

    def test_the_membrane_example_ends_in_a_picture(self):
        self.draw("graphene-nanopore", "100", "graphene-nanopore")
        # In a periodic box the mean potential is zero.
        over_layer = np.loadtxt(self.folder / "axial.profile")[:, 3]
        self.assertAlmostEqual(over_layer.mean(), 0.0, delta=1.44e-4)
        self.assertGreater(np.ptp(over_layer), 0.05)

    def test_the_desalination_example_ends_in_a_picture(self):
        self.draw("graphene-desalination", "100", "graphene-desalination")
        _, types, _, z = np.loadtxt(self.folder / "last.dump", skiprows=9).T
        fluid, carbon = z[types < 5], z[types == 5]
        self.assertLess(carbon.min(), fluid.min())
        self.assertGreater(carbon.max(), fluid.max())

    def test_the_slit_example_ends_in_a_picture(self):
        self.draw("slit-electroosmosis", "100", "slit-electroosmosis")
        density = np.loadtxt(self.folder / "sodium.profile", skiprows=4)[:, 3]
        self.assertAlmostEqual(density.sum() * 27.06 * 25.56, 18, delta=0.01)

    def test_the_electrode_example_ends_in_a_picture(self):
        self.draw("nanotube-electrode", "160", "nanotube-electrode")
        *_, charge, empty = np.loadtxt(self.folder / "charging.profile").T
        # Two cylinders of these radii at 2 V. The surfaces lie a little off the atoms.
        np.testing.assert_allclose(empty, 19.68 / (14.3996 * np.log(17 / 5)), rtol=0.2)
        self.assertGreater(charge[-1], 1.3 * empty[-1])

    def test_the_main_example_ends_in_a_picture(self):
        self.draw("nanotube-water", "40")

        radius, density = np.loadtxt(self.folder / "water.profile", skiprows=4)[:, [1, 4]].T
        self.assertAlmostEqual(np.sum(density * 2 * np.pi * radius * 0.25 * 49.2), 340, delta=0.1)
        # By Gauss's law, there is no mean field outside a neutral tube.
        radius, potential = np.loadtxt(self.folder / "potential.profile").T
        np.testing.assert_allclose(potential[radius > 13], 0.0, atol=1.44e-4)
        self.assertGreater(np.ptp(potential), 0.05)

"""Example scripts of LAMMPS, as Debian ships them, with and without the suffix."""

import re
import shutil
from pathlib import Path

from .launch import part_times
from .output import ROOT, WORK, output_of, write_timed_table

EXAMPLES = Path("/usr/share/lammps/examples")
SCRIPTS = {
    "peptide/in.peptide": "a peptide in water, CHARMM",
    "PACKAGES/filter_corotate/in.bpti": "a protein in water, rRESPA",
    "HEAT/in.spce.ehex": "SPC/E water with a heat flux",
    "PACKAGES/gle/in.h2o-smart": "flexible TIP4P water",
    "dreiding/in.dreiding": "methanol, Dreiding with hydrogen bonds",
    "PACKAGES/reaction/nylon,6-6_melt/in.large_nylon_melt": "a reacting nylon melt, class2",
    "PACKAGES/drude/swm4-ndp/in.swm4-ndp.lang": "polarizable water",
    "PACKAGES/drude/toluene/in.toluene.lang": "polarizable toluene",
    "PACKAGES/drude/ethanol/in.ethanol.lang": "polarizable ethanol, an overlay with thole",
    "PACKAGES/fep/C7inEthanol/fep01/in.insertion": "a free energy of solvation, soft cores",
    "coreshell/in.coreshell": "core-shell NaCl with ewald",
    "rdf-adf/in.spce": "SPC/E water with rdf and adf",
    "VISCOSITY/in.cos.1000SPCE": "the viscosity of SPC/E water",
    "PACKAGES/cgsdk/sds-monolayer/in.sds-regular": "a surfactant layer, SPICA",
    "nb3b/in.nb3b": "a clay with three-body terms",
}
PARTS = "Pair", "Bond", "Kspace", "Neigh", "Comm", "Output", "Modify", "Other"
MOST_STEPS, ROUNDS = 100, 3


def short_run(command: re.Match[str]) -> str:
    steps = command[1]
    return f"run {min(int(steps), MOST_STEPS) if steps.isdigit() else MOST_STEPS}"


def shortened(script: str) -> Path:
    """A copy of the script and its folder, in which no run has more than MOST_STEPS."""
    source = EXAMPLES / script
    folder = WORK / "scripts" / source.name
    shutil.copytree(source.parent, folder, dirs_exist_ok=True)
    for packed in folder.glob("*.gz"):
        output_of("gunzip", "--keep", "--force", packed)
    copy = folder / source.name
    copy.write_text(re.sub(r"^ *run\s+(\S+)", short_run, copy.read_text(), flags=re.MULTILINE))
    return copy


def log_of(script: Path, *options: str) -> str:
    command = [ROOT / "tools/lmp", *options, "-in", script.name, "-log", "none"]
    return output_of(*command, env={"OMP_NUM_THREADS": "1"}, timeout=120, folder=script.parent)


def seconds(log: str, part: str = "all") -> float:
    return sum(part_times(log, part))


def largest_part(log: str) -> str:
    part = max(PARTS, key=lambda name: seconds(log, name))
    return f"{part} {seconds(log, part) / sum(seconds(log, name) for name in PARTS):.0%}"


def row(name: str, what: str) -> list[str]:
    script = shortened(name)
    logs = [(log_of(script), log_of(script, "-sf", "simd")) for _ in range(ROUNDS)]
    stock, ours = (min(map(seconds, column)) for column in zip(*logs, strict=True))
    log = logs[0][1]
    atoms = int(re.findall(r"steps with (\d+) atoms", log)[-1])
    found = re.findall(r"largest relative force error = (\S+) \(requested (\S+)\)", log)
    largest, request = max((float(error), float(asked)) for error, asked in found)
    error = f"{largest:.1e} of {request:.0e}"
    return [script.name, what, f"{atoms:,}", error, largest_part(log), f"{stock / ours:.1f}"]


def main() -> None:
    rows = sorted((row(*script) for script in SCRIPTS.items()), key=lambda cells: -float(cells[-1]))
    header = ["script", "system", "atoms", "error of the request", "largest part", "gain"]
    write_timed_table("scripts", header, rows)

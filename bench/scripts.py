"""Example scripts of LAMMPS, as Debian ships them, with and without the suffix."""

import re
import shutil
from pathlib import Path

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
}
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


def seconds(log: str) -> float:
    return sum(map(float, re.findall(r"^Loop time of (\S+)", log, re.MULTILINE)))


def row(name: str, what: str) -> list[str]:
    script = shortened(name)
    logs = [(log_of(script), log_of(script, "-sf", "simd")) for _ in range(ROUNDS)]
    stock, ours = (min(map(seconds, column)) for column in zip(*logs, strict=True))
    log = logs[0][1]
    atoms = int(re.findall(r"steps with (\d+) atoms", log)[-1])
    found = re.findall(r"largest relative force error = (\S+) \(requested (\S+)\)", log)
    error = f"{float(found[-1][0]):.1e} of {float(found[-1][1]):.0e}" if found else "stock solver"
    return [script.name, what, f"{atoms:,}", error, f"{stock / ours:.1f}"]


def main() -> None:
    rows = sorted((row(*script) for script in SCRIPTS.items()), key=lambda cells: -float(cells[-1]))
    write_timed_table(
        "scripts", ["script", "system", "atoms", "error of the request", "gain"], rows
    )

"""Starting LAMMPS."""

import os
import re
from collections.abc import Sequence
from dataclasses import dataclass

from .output import ROOT, WORK, output_of, program

# Another checkout of the project, to compare with.
BASELINE = os.environ.get("SE1P_BASELINE")
# A waiting rank of MPICH then gives up its core.
OVERSUBSCRIBED = {
    "MPIR_CVAR_CH4_PROGRESS_THROTTLE": "1",
    "MPIR_CVAR_CH4_PROGRESS_THROTTLE_NO_PROGRESS_COUNT": "4",
}
BOUND_RANKS = {"HYDRA_BINDING": "core"}
BOUND_THREADS = {"OMP_PROC_BIND": "close", "OMP_PLACES": "cores"}


@dataclass(frozen=True, kw_only=True)
class Launch:
    host: str = "default"  # or "Debian"; or "Kokkos" or "baseline" for that build of the plugin
    ranks: int = 1
    modelled: bool = False  # whether each rank is timed as if it had a core of its own
    threads: int = 1
    bound: bool = False  # whether the ranks, or else the threads, each keep to a core
    timeout: float | None = None


def run_script(
    name: str,
    script: str,
    launch: Launch,
    options: Sequence[str] = (),
    env: dict[str, str] | None = None,
) -> str:
    """Return the log. The script stays in the work folder under its name."""
    WORK.mkdir(parents=True, exist_ok=True)
    path = WORK / f"in.{name}"
    path.write_text(script)
    programs = {"Debian": "/usr/bin/lmp", "baseline": f"{BASELINE}/tools/lmp"}
    command: list[object] = [programs.get(launch.host, ROOT / "tools/lmp")]
    if launch.ranks > 1:
        command += ["-np", launch.ranks]
    settings = {
        "OMP_NUM_THREADS": str(launch.threads),
        "SE1P_KOKKOS": str(int(launch.host == "Kokkos")),
    }
    if launch.host == "baseline":
        settings["SE1P_BUILD_DIR"] = f"{BASELINE}/build"
    if launch.bound:
        settings |= BOUND_RANKS if launch.ranks > 1 else BOUND_THREADS
    if launch.modelled:
        settings |= OVERSUBSCRIBED | {"LD_PRELOAD": str(program("libown_cores.so"))}
    command += [*options, "-in", path, "-log", "none"]
    return output_of(*command, env=settings | (env or {}), timeout=launch.timeout)


def part_times(log: str, part: str) -> list[float]:
    """Seconds in each run, for a row of the timing table or for "all"."""
    pattern = r"^Loop time of (\S+)" if part == "all" else rf"^{part} *\|[^|]*\| *(\S+)"
    return [float(seconds) for seconds in re.findall(pattern, log, re.MULTILINE)]


def step_times(log: str, part: str, runs: int, steps: int) -> list[float]:
    """The same in milliseconds a step, for the last runs."""
    return [1e3 * seconds / steps for seconds in part_times(log, part)[-runs:]]

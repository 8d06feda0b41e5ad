"""Where programs are found, and how results are written for the manual."""

import csv
import io
import os
import platform
import subprocess
from collections.abc import Iterable, Sequence
from pathlib import Path

from matplotlib.figure import Figure

ROOT = Path(__file__).resolve().parent.parent
BUILD = Path(os.environ.get("SE1P_BUILD_DIR", ROOT / "build"))
WORK = BUILD / "bench" / "work"
RESULTS = ROOT / "doc" / "results"

Row = dict[str, str]


def output_of(
    *command: object,
    env: dict[str, str] | None = None,
    timeout: float | None = None,
    folder: Path | None = None,
) -> str:
    """Run a command and return what it prints; on failure, show that."""
    words = [str(word) for word in command]
    done = subprocess.run(
        words,
        capture_output=True,
        text=True,
        env=os.environ | (env or {}),
        check=False,
        timeout=timeout,
        cwd=folder,
    )
    if done.returncode != 0:
        raise SystemExit(f"{' '.join(words)} failed:\n{done.stdout[-2000:]}{done.stderr[-2000:]}")
    return done.stdout


def program(name: str) -> Path:
    return BUILD / "bench" / name


def rows_of(text: str) -> list[Row]:
    return list(csv.DictReader(io.StringIO(text)))


def write_table(name: str, header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Write doc/results/NAME.csv, and show it."""
    RESULTS.mkdir(exist_ok=True)
    path = RESULTS / f"{name}.csv"
    with path.open("w", newline="") as file:
        csv.writer(file, lineterminator="\n").writerows([header, *rows])
    print(f"{path.relative_to(ROOT)}\n{path.read_text()}", flush=True)


def write_figure(name: str, figure: Figure) -> None:
    RESULTS.mkdir(exist_ok=True)
    figure.savefig(
        RESULTS / f"{name}.png", dpi=100, bbox_inches="tight", metadata={"Software": None}
    )


def _processor() -> dict[str, str]:
    return dict(line.split(":", 1) for line in output_of("lscpu").splitlines() if ":" in line)


def widest_vectors() -> str:
    flags = _processor().get("Flags", "")
    return "AVX-512" if "avx512f" in flags else "AVX2" if "avx2" in flags else "no AVX2"


def write_timed_table(
    name: str, header: Sequence[str], rows: Iterable[Sequence[object]], more: str = ""
) -> None:
    """Write the table, and beside it the sentence that says where its times were taken."""
    write_table(name, header, rows)
    write_hardware(name, more)


def write_hardware(name: str, more: str = "") -> None:
    """Write that sentence for a table or a figure."""
    info = _processor()
    kind = "virtual " if "Hypervisor vendor" in info else ""
    model = ", ".join(
        f"{word} {info[key].strip()}"
        for word, key in (("family", "CPU family"), ("model", "Model"))
        if key in info
    )
    shared = int(info.get("Thread(s) per core", "1"))
    sharing = f", {shared} to a physical core" if shared > 1 else ""
    compiler = output_of("c++", "-dumpfullversion").strip()
    RESULTS.mkdir(exist_ok=True)
    (RESULTS / f"{name}-hardware.txt").write_text(
        f"Measured on {os.cpu_count()} {kind}cores of an {info['Model name'].strip()} "
        f"({model}, {widest_vectors()}{sharing}), "
        f"with {platform.system()} and GCC {compiler}.{more}\n"
    )

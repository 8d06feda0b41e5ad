"""Run the studies that are named on the command line."""

import sys

from . import (
    accuracy,
    boundaries,
    cores,
    cutoffs,
    electrodes,
    far_ion,
    figures,
    force_fields,
    gromacs,
    maps,
    node,
    paper,
    scaling,
    script_lines,
    scripts,
    speed,
    step,
    strays,
    walls,
)


def whole_step() -> None:
    step.main()
    script_lines.main()
    walls.main()


STUDIES = {
    "step": whole_step,
    "step-peers": step.against_peers,
    "step-force-fields": force_fields.main,
    "step-script-lines": script_lines.main,
    "step-walls": walls.main,
    "step-growth": step.growth,
    "step-more": step.more,
    "scripts": scripts.main,
    "boundaries": boundaries.main,
    "boundaries-peers": boundaries.against_peers,
    "boundaries-growth": boundaries.growth,
    "cores": cores.main,
    "cores-real": cores.real,
    "cores-model": cores.modelled,
    "node": node.main,
    "cutoffs": cutoffs.main,
    "gromacs": gromacs.main,
    "electrodes": electrodes.main,
    "electrodes-step": electrodes.steps,
    "electrodes-growth": electrodes.growth,
    "electrodes-accuracy": electrodes.accuracy,
    "electrodes-drift": electrodes.drift,
    "maps": maps.main,
    "water": speed.water_systems,
    "water-stages": speed.stages,
    "plot": figures.main,
    "cloud": speed.cloud_walls,
    "scaling": scaling.main,
    "scaling-cores": scaling.two_cores,
    "scaling-ranks": scaling.counted,
    "scaling-model": scaling.projected,
    "strays": strays.main,
    "far-ion": far_ion.main,
    "accuracy": accuracy.main,
    "paper": paper.main,
}


def main() -> None:
    names = sys.argv[1:] or ["water", "cloud"]
    for name in names:
        if name not in STUDIES:
            sys.exit(f"There is no study '{name}': choose from {', '.join(STUDIES)}")
    for name in names:
        STUDIES[name]()


main()

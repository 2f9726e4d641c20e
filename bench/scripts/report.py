"""Whole scripts under `tclsnap run` beside tclsh8.6, and beside jimsh where it agrees."""

import shutil
import statistics
import subprocess
import sys
from pathlib import Path
from typing import Iterator

from measure import (Command, duration, figure, interleave, median, ratios, spread, table,
                     whole_process)

ROUNDS_OF_WORK = 2


def jim_agrees(script: Path) -> bool:
    if not shutil.which("jimsh"):
        return False
    try:
        return (whole_process(["jimsh", script, ROUNDS_OF_WORK]).answer
                == whole_process(["tclsh8.6", script, ROUNDS_OF_WORK]).answer)
    except subprocess.CalledProcessError:
        return False


def rows(command: Path) -> Iterator[list[str]]:
    medians = []
    for script in sorted(Path(__file__).parent.glob("*.tcl")):
        rivals: dict[str, Command] = {"ours": [command, "run", script, ROUNDS_OF_WORK],
                                      "tcl": ["tclsh8.6", script, ROUNDS_OF_WORK]}
        if jim_agrees(script):
            rivals["jim"] = ["jimsh", script, ROUNDS_OF_WORK]
        runs = interleave(rivals)
        speedups = ratios(runs["tcl"], runs["ours"])
        medians.append(statistics.median(speedups))
        yield [script.stem, duration(median(runs["ours"])), duration(median(runs["tcl"])),
               spread(speedups), duration(median(runs["jim"])) if "jim" in runs else ""]
    yield ["geometric mean", "", "", figure(statistics.geometric_mean(medians)), ""]


if __name__ == "__main__":
    table("Scripts, as whole processes", ["script", "tclsnap", "tclsh8.6", "times faster", "jimsh"],
          rows(Path(sys.argv[1]) / "bin" / "tclsnap"))

"""Saving and restoring a large state, beside a gzipped Tcl script on libtcl and zlib alone."""

import gzip
import os
import sys
import tempfile
import time
from pathlib import Path
from typing import Iterator

from measure import (Command, duration, figure, interleave, median, ratios, self_timed, spread,
                     table)

SCRIPT = Path(__file__).parent / "state.tcl"
COUNT = 200_000
PEER = "a gzipped script on libtcl"


def megabytes(size: float) -> str:
    return f"{figure(size / 1e6)} MB"


def zlib_alone(snapshot: Path) -> dict[str, float]:
    """The nanoseconds that zlib takes for a snapshot's bytes, on one thread."""
    with gzip.open(snapshot) as file:
        content = file.read()
    start = time.perf_counter_ns()
    packed = gzip.compress(content, compresslevel=1)
    middle = time.perf_counter_ns()
    gzip.decompress(packed)
    return {"save": middle - start, "restore": time.perf_counter_ns() - middle}


def rows(build: Path, scratch: Path, count: int) -> Iterator[list[str]]:
    ways: dict[str, Command] = {PEER: ["tclsh8.6"],
                                "a snapshot, built in": [build / "bin" / "tclsnap", "run"],
                                "a snapshot, stock": ["tclsh8.6"]}
    for action in ("save", "restore"):
        runs = interleave({name: [*shell, SCRIPT, action, "script" if name == PEER else "snapshot",
                                  scratch / name, count] for name, shell in ways.items()},
                          self_timed)
        for name, shell in ways.items():
            peak = megabytes(max(sample.peak for sample in runs[name]))
            if action == "save":
                alone = self_timed([*shell, SCRIPT, action, "nothing", "", count])
                peak += f", of which the state {megabytes(alone.peak)}"
            yield [f"{action} {name}", duration(median(runs[name])),
                   "" if name == PEER else spread(ratios(runs[PEER], runs[name])),
                   megabytes((scratch / name).stat().st_size), peak]
        floor = zlib_alone(scratch / "a snapshot, built in")[action]
        yield [f"{action}: zlib alone, on one thread", duration(floor), "", "", ""]


def main() -> None:
    build = Path(sys.argv[1])
    os.environ["TCLLIBPATH"] = f"{{{build / 'lib'}}}"
    for count in (COUNT, 10 * COUNT):
        with tempfile.TemporaryDirectory(dir=build) as scratch:
            table(f"A state of {count:,} dicts, {count:,} doubles and {count // 100:,} procedures",
                  ["case", "time", "times faster", "file", "peak memory"],
                  rows(build, Path(scratch), count))


if __name__ == "__main__":
    main()

"""What a step costs beside a bare durable write, what steps write, and how listing scales."""

import os
import sys
import tempfile
from pathlib import Path

from measure import duration, figure, interleave, median, ratios, self_timed, spread, table

STEPS = 1000
FILES = 1000


def step_row(program: Path, engine: str, count: int) -> list[str]:
    runs = interleave({case: [program, case, count] for case in ("steps", "bare")}, self_timed,
                      agree=False)
    return [engine, f"{count:,}", duration(median(runs["steps"])), duration(median(runs["bare"])),
            spread(ratios(runs["steps"], runs["bare"])),
            f"{figure(int(runs['steps'][0].answer) / 1e6)} MB"]


def listing_row(program: Path) -> list[str]:
    few, many = interleave({str(count): [program, "list", count] for count in (FILES, 10 * FILES)},
                           self_timed).values()
    return [duration(median(few)), duration(median(many)), spread(ratios(many, few))]


def main() -> None:
    folder = Path(sys.argv[1]) / "bench" / "checkpoints"
    builtin, stock = folder / "bench.checkpoints.builtin", folder / "bench.checkpoints.stock"
    # In the build folder, because /tmp may be in memory, where a flush costs nothing.
    with tempfile.TemporaryDirectory(dir=folder) as scratch:
        os.chdir(scratch)
        table("Small steps beside a value of 100 MB",
              ["engine", "steps", "a step", "a bare write, fsync and rename", "times as long",
               "written in all"],
              (step_row(*case) for case in ((builtin, "built in", STEPS), (stock, "stock", STEPS),
                                            (builtin, "built in", 10 * STEPS))))
        table("Listing the store", [f"{FILES:,} files", f"{10 * FILES:,} files", "times as long"],
              [listing_row(builtin)])


if __name__ == "__main__":
    main()

"""The C API beside libtcl and Jim, two threads beside one, and the cost of a watch."""

import sys
from pathlib import Path
from typing import Iterator

from measure import (Command, duration, interleave, kilobytes, median, ratios, self_timed, spread,
                     table)

# The case, its title, how many operations a run makes, and whether Jim can do it.
CASES = [
    ("create", "create and delete an interpreter", 2000, True),
    ("create-evaluate", "create, evaluate a small script, delete", 2000, True),
    ("memory", "resident memory of an interpreter that has run a script", 1000, True),
    ("save-restore", "save and restore", 5_000_000, False),
    ("save-discard", "save and discard", 5_000_000, False),
    ("save-result", "`Tcl_SaveResult` and restore", 5_000_000, False),
    ("bracket", "save, evaluate a small script, restore", 1_000_000, False),
    ("preserve", "Preserve and Release with 10,000 pointers held", 50_000, False),
]


def api_rows(folder: Path) -> Iterator[list[str]]:
    for case, title, count, jim_can in CASES:
        engines = ["builtin", "libtcl"]
        if jim_can and (folder / "bench.cases.jim").exists():
            engines.append("jim")
        runs = interleave({name: [folder / f"bench.cases.{name}", case, count]
                           for name in engines}, self_timed)
        show = kilobytes if case == "memory" else duration
        yield [title, show(median(runs["builtin"])), show(median(runs["libtcl"])),
               spread(ratios(runs["libtcl"], runs["builtin"])),
               show(median(runs["jim"])) if "jim" in runs else ""]


def pair_row(title: str, program: Path, cases: tuple[str, str], count: int) -> list[str]:
    rivals: dict[str, Command] = {case: [program, case, count] for case in cases}
    first, second = interleave(rivals, self_timed).values()
    return [title, duration(median(first)), duration(median(second)),
            spread(ratios(first, second))]


def main() -> None:
    folder = Path(sys.argv[1]) / "bench" / "api"
    table("The C API", ["case", "tclsnap", "libtcl", "times better", "Jim"], api_rows(folder))
    table("One interpreter on each of two threads",
          ["engine", "a task on one thread", "on two", "throughput, times"],
          (pair_row(name, folder / f"bench.cases.{name}", ("one-thread", "two-threads"), 1000)
           for name in ("builtin", "libtcl")))
    table("A watch, on a script that throws and catches all the time",
          ["engine", "a round, watched", "unwatched", "times as long"],
          (pair_row(name, folder / f"bench.watch.{name}", ("watched", "unwatched"), count)
           for name, count in (("builtin", 500_000), ("stock", 50_000))))


if __name__ == "__main__":
    main()

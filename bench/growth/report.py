"""Everyday loops at one size and at ten times that size."""

import sys
from pathlib import Path
from typing import Iterator

from measure import duration, figure, interleave, median, ratios, spread, table, whole_process

SCRIPT = Path(__file__).parent / "everyday.tcl"
SIZE = 100_000
CASES = ["append_text", "lappend_items", "dict_set", "lset_items", "string_index", "regexp_start",
         "unset_array"]


def peak(command: Path, case: str, size: int) -> int:
    return int(whole_process([command, "run", SCRIPT, case, size, "peak"]).answer)


def rows(command: Path) -> Iterator[list[str]]:
    for case in CASES:
        small, large = (interleave({"ours": [command, "run", SCRIPT, case, size],
                                    "tcl": ["tclsh8.6", SCRIPT, case, size]})
                        for size in (SIZE, 10 * SIZE))
        yield [case, duration(median(small["ours"])), duration(median(large["ours"])),
               spread(ratios(large["ours"], small["ours"])),
               figure(peak(command, case, 10 * SIZE) / peak(command, case, SIZE)),
               spread(ratios(large["tcl"], large["ours"]))]


if __name__ == "__main__":
    table("Everyday loops at ten times the size",
          ["loop", f"{SIZE:,}", f"{10 * SIZE:,}", "time grows", "memory grows",
           "times faster than tclsh8.6"],
          rows(Path(sys.argv[1]) / "bin" / "tclsnap"))

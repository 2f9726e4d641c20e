"""How long it takes to refuse a file that is over a default limit, in 512 MB of memory."""

import gzip
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Iterator

from measure import Command, Sample, duration, interleave, median, ratios, spread, table

SCRIPTS = {
    "2.2 GiB of text": "foreach name {a b c} {set $name [string repeat $name 790000000]}",
    "210,000,000 values": "set a [lrepeat 210000000 1]",
    "lists 11,000,000 deep": "set a {}; time {set a [list $a]} 11000000",
}
LIMITED = 'ulimit -v 524288 && exec "$@"'


def timed(command: Command) -> Sample:
    """The answer is what the program complains of."""
    start = time.perf_counter_ns()
    done = subprocess.run(["sh", "-c", LIMITED, "sh", *map(str, command)], capture_output=True,
                          text=True, check=False)
    if done.returncode not in (0, 1):
        sys.exit(f"{command} ended with {done.returncode}: {done.stderr}")
    return Sample(time.perf_counter_ns() - start, done.stderr, 0)


def row(command: Path, name: str, writer: str, path: Path) -> list[str]:
    runs = interleave({"ours": [command, "verify", path], "gzip": ["gzip", "--test", path]},
                      timed, agree=False)
    complaint = runs["ours"][0].answer
    reason = "the limit" if "limit of" in complaint else complaint.rpartition(": ")[2].strip()
    return [name, writer, duration(median(runs["ours"])), reason or "not refused",
            spread(ratios(runs["gzip"], runs["ours"]))]


def rows(command: Path, folder: Path) -> Iterator[list[str]]:
    script, ours, anew = folder / "make.tcl", folder / "ours.tclsnap", folder / "anew.tclsnap"
    for name, text in SCRIPTS.items():
        script.write_text(text + "; list")
        subprocess.run([command, "run", "--save", ours, script], check=True, capture_output=True)
        with gzip.open(ours) as content, gzip.open(anew, "wb", compresslevel=1) as packed:
            shutil.copyfileobj(content, packed)
        yield row(command, name, "tclsnap", ours)
        yield row(command, name, "gzipped anew", anew)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        table("Refusing a file that is over a limit, in 512 MB",
              ["the file holds", "written by", "refused in", "for",
               "times faster than gzip --test"],
              rows(Path(sys.argv[1]) / "bin" / "tclsnap", Path(scratch)))

#!/usr/bin/env python3
"""Runs seeded random scripts on real Tcl and on the built-in engine, and prints where they differ.

Each case is spelled in three ways. Real Tcl does not always agree with itself on those, so a case
passes if each outcome of the engine is one that Tcl gave.
"""

import argparse
import subprocess
import sys
import tempfile
from pathlib import Path

from case import Dice, spellings
from containers import dict_case, list_case
from deliberate import mend
from expressions import expression_case
from regexps import regexp_case
from strings import format_case, scan_case, string_case

GENERATORS = {"expression": expression_case, "list": list_case, "dict": dict_case,
              "string": string_case, "format": format_case, "scan": scan_case,
              "regexp": regexp_case}
BATCH = 1000
SECONDS_A_BATCH = 120
NO_OUTCOME = "(crashed or hung)"


def run_until_failure(shell: str, scripts: list[str]) -> list[str]:
    with tempfile.NamedTemporaryFile("w", suffix=".txt") as file:
        file.write("\n".join(scripts) + "\n")
        file.flush()
        command = [shell, str(Path(__file__).with_name("evaluate.tcl")), file.name]
        try:
            finished = subprocess.run(command, stdout=subprocess.PIPE, timeout=SECONDS_A_BATCH)
            output, failed = finished.stdout, finished.returncode != 0
        except subprocess.TimeoutExpired as expired:
            output, failed = expired.stdout or b"", True
    lines = output.decode(errors="backslashreplace").split("\n")[:-1]
    if failed and len(lines) == len(scripts):
        sys.exit(f"{shell} failed after its last script")
    return lines


def outcomes(shell: str, scripts: list[str]) -> list[str]:
    found = run_until_failure(shell, scripts)
    while len(found) < len(scripts):
        found.append(NO_OUTCOME)
        if len(found) < len(scripts):
            found += run_until_failure(shell, scripts[len(found):])
    return found


def compare_batch(options: argparse.Namespace, kind: str, numbers: range) -> int:
    """Returns how many cases differ. Each has a seed of its own, so none depends on the rest."""
    generate = GENERATORS[kind]
    cases = [spellings(generate(Dice(f"{options.seed} {kind} {number}"))) for number in numbers]
    scripts = [script for case in cases for script in case]
    theirs, ours = iter(outcomes(options.oracle, scripts)), iter(outcomes(options.shell, scripts))
    differences = 0
    for number, case in zip(numbers, cases):
        expected = [next(theirs) for _ in case]
        expected += map(mend, list(expected))
        actual = [next(ours) for _ in case]
        wrong = [at for at, outcome in enumerate(actual)
                 if outcome not in expected or outcome == NO_OUTCOME]
        if wrong:
            differences += 1
            print(f"{kind} {number}: {case[wrong[0]]}\n"
                  f"    tclsh:  {expected[wrong[0]]}\n    engine: {actual[wrong[0]]}")
    return differences


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("shell", help="build/tests/language/engine_shell")
    parser.add_argument("--oracle", default="tclsh8.6")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--count", type=int, default=15000, help="cases of each kind")
    parser.add_argument("--kind", choices=GENERATORS, action="append", help="by default, all")
    options = parser.parse_args()
    total = 0
    for kind in options.kind or GENERATORS:
        numbers = range(options.count)
        differences = sum(compare_batch(options, kind, numbers[first:first + BATCH])
                          for first in numbers[::BATCH])
        print(f"{kind}: {differences} of {options.count} cases differ", flush=True)
        total += differences
    return 1 if total else 0


if __name__ == "__main__":
    sys.exit(main())

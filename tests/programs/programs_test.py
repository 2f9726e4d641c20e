"""Control flow, variables and errors, mixed at random, do what they do on real Tcl.

PROGRAM_SEED and PROGRAM_COUNT in the environment make a longer run.
"""

import os
import random
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

SEED = int(os.environ.get("PROGRAM_SEED", "1"))
COUNT = int(os.environ.get("PROGRAM_COUNT", "400"))

# In each form, @name stands for one of the forms of that name. The plain ones are all that is left
# when a program has grown deep enough.
PLAIN = {
    "variable": ["a", "b", "c", "e(0)", "e(1)", "::g"],
    "scalar": ["a", "b", "c"],
    "number": ["0", "1", "2", "-3", "7", "4611686018427387904"],
    "word": ["@number", "$@variable", "$@scalar", "x"],
    "term": ["@number", '"x"', "$@scalar", "$@variable", "2.5"],
    "operator": ["+", "-", "*", "/", "%", "&", "<", "<=", "==", "!=", ">", "eq", "ne"],
    "status": ["ok", "error", "return", "break", "continue", "5"],
    "command": ["note @word", "incr @variable", "set @variable @word", "break", "continue",
                "return @word", "error oops", "throw {T U} thrown", "bump @variable",
                "finish @status @word", "lappend l @word", "append @scalar 1"],
    "script": ["@command"],
}
NESTED = {
    "word": ["[@script]", "[expr {@term}]", '"$@scalar[@command]"', "$e([expr {@term & 1}])",
             "[lindex $l @word]", "[llength $l]", "[dict get $d x]", "[string length @word]",
             "[info exists @variable]", "[string equal @word @word]",
             "[list @word @word]"],
    "term": ["(@term @operator @term)", "(@term && @term)", "(@term || @term)", "[@command]",
             "(@term ? @term + 0 : @term + 0)", "-(@term)", "abs(@term + 0)"],
    "script": ["@command; @script", "@command; @command; @script"],
    "command": [
        "if {@term} {@script}", "if {@term} {@script} elseif {@term} {@script} else {@script}",
        "for {set i# 0} {$i# < 2} {incr i#} {@script}", "foreach @scalar $l {@script}",
        "set i# 0; while {[incr i#] < 3 && @term} {@script}", "twice {@script}",
        "foreach {a b} {1 2 3} c {4} {@script}", "note [lmap @scalar {1 2} {@script}]",
        "dict for {a b} $d {@script}", "eval {@script}", "set @variable @word",
        "switch -- @word {0 {@script} 1 - 2 {@script} default {@script}}",
        "switch -glob -- @word {1* {@script} x {@script}}", "note [catch {@script} @scalar]",
        "catch {@script} r# o#; note [dict get $o# -code]; return -options $o# $r#",
        "try {@script} finally {@script}", "try {@script} on @status @scalar {@script}",
        "try {@script} trap T {} {@script} on error {} {@script} finally {@script}",
        "incr @variable @word", "lset l 0 @word", "dict set d x @word", "lassign $l a b",
        "trace add variable @scalar write watch", "note @word"],
}


def expand(dice: random.Random, kind: str, depth: int) -> str:
    nested = kind in NESTED and dice.random() < depth / 5
    form = dice.choice((NESTED if nested else PLAIN)[kind]).replace("#", str(depth))
    return re.sub(r"@(\w+)", lambda name: expand(dice, name[1], depth - nested), form)


def run(shell: str, path: str, inlining: str = "1") -> list[str]:
    return subprocess.run([shell, path], env={**os.environ, "TCLSNAP_INLINE": inlining}, text=True,
                          check=True, timeout=600, stdout=subprocess.PIPE).stdout.splitlines()


class RandomPrograms(unittest.TestCase):
    def test_programs_end_as_on_real_tcl(self) -> None:
        dice = random.Random(SEED)
        programs = [expand(dice, "script", 6) for _ in range(COUNT)]
        with tempfile.NamedTemporaryFile("w", suffix=".tcl") as file:
            file.write(Path(__file__).with_name("prelude.tcl").read_text())
            file.writelines(f"report {{{program}}}\n" for program in programs)
            file.flush()
            expected = run(os.environ["TCLSH"], file.name)
            self.assertEqual(len(expected), 2 * COUNT)
            for inlining in "10":
                actual = run(os.environ["TCLSNAP_SHELL"], file.name, inlining)
                self.assertEqual(len(actual), len(expected))
                wrong = [f"{programs[index // 2]}\n  tclsh:  {theirs}\n  engine: {ours}"
                         for index, (theirs, ours) in enumerate(zip(expected, actual))
                         if theirs != ours]
                self.assertFalse(len(wrong), "\n" + "\n".join(sorted(wrong, key=len)[:10]))

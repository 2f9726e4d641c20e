"""The two engines agree: on files, on post-mortems, and on the examples."""

import os
from typing import Any

from harness import SOURCE, ScratchTest

TCLSH = os.environ["TCLSH"]
EXAMPLES = os.environ["EXAMPLES"]

STATE = """
set text "a\\0b \U0001f600 caf\u00e9"
set bytes [binary format c* {0 128 255}]
set table(\U0001f600) [list 0x10 1.50 [expr {2 ** 80}]]
upvar 0 table(\U0001f600) row
namespace eval shop {proc buy {item {n 1}} {list $item $n}; namespace export buy}
namespace import shop::buy
rename unknown old_unknown
proc unknown args {list unknown $args}
interp create -safe kid
kid alias order buy nut
"""

CHECK = """
puts [binary encode hex [encoding convertto utf-8 $text]$bytes]
puts [list $row [array names table] [kid eval order 2] [nothing] [info commands old_*]]
"""

FAILING = """
package require json
json::json2dict {{"ports": [80,, 443]}}
"""


class Crossing(ScratchTest):
    def setUp(self) -> None:
        super().setUp()
        self.environment["TCLLIBPATH"] = os.environ["PACKAGE_FOLDER"]

    def tclsh(self, script: str, status: int = 0) -> str:
        return self.execute(TCLSH, self.write("script.tcl", script), status=status).stdout

    def test_files_cross_both_ways(self) -> None:
        save = f"package require tclsnap\n{STATE}\ntclsnap::save state\n"
        load = "package require tclsnap\nif {[tclsnap::restore state] ne {}} {exit 1}\n" + CHECK
        expected = self.tclsh(STATE + CHECK)

        self.tclsh(save)
        self.assertEqual(self.run_script(load).stdout, expected)
        (self.folder / "state").rename(self.folder / "stock")
        self.run_script(save)
        self.assertEqual(self.tclsh(load), expected)
        self.assertEqual(self.tclsnap("diff", "stock", "state").stdout, "")

    def stacks(self, script: str) -> tuple[Any, Any]:
        script = "package require tclsnap; tclsnap::watch\n" + script
        self.tclsh(script, status=1)
        stock = self.show_json()["stack"]
        self.run_script(script, status=1)
        return stock, self.show_json()["stack"]

    def test_tcllib_fails_with_the_same_frames_lines_and_locals(self) -> None:
        stock, builtin = self.stacks(FAILING)
        self.assertEqual(stock[0]["locals"]["token"], ",")
        self.assertEqual(stock, builtin)

    def test_a_path_with_accents_is_found_in_the_c_locale(self) -> None:
        self.environment["LC_ALL"] = "C"
        script = self.write("caf\u00e9/fail.tcl", "package require tclsnap; tclsnap::watch\n"
                                                  "foreach x 1 {\n  eval {\n    error boom}}")
        self.execute(TCLSH, script, status=1)
        frame = self.show_json()["stack"][0]
        self.assertEqual((frame["file"], frame["line"]), (str(self.folder / script), 4))
        self.assertRegex(self.show(), r"4 \| +error boom}}")

    def test_a_host_gains_post_mortems_by_one_call(self) -> None:
        script = str(SOURCE / "examples/report.tcl")
        self.execute(f"{EXAMPLES}/example_libtcl_host", script, status=1)
        self.assertEqual(self.show_json()["stack"][0]["command"], "mean 0 0")

    def test_the_examples_print_the_same(self) -> None:
        for engine in ("", "_stock"):
            def output(name: str) -> str:
                return self.execute(f"{EXAMPLES}/example_{name}{engine}", f"sum{engine}").stdout

            self.assertEqual(output("bracket"),
                             'the clean-up failed: can\'t read "log": no such variable\n'
                             "the script failed: divide by zero\n")
            self.assertEqual(output("checkpoint"), "computed 333833500\n")
            self.assertEqual(output("checkpoint"), "read 333833500\n")
            self.assertEqual(output("postmortem").splitlines(), [
                "divide by zero", "in mean 40 0", "    n = 0", "    sum = 40", "in the script"])

"""examples/read_snapshot.py, which knows only docs/format.md, agrees with tclsnap."""

import gzip
import json
import re
import sys
from typing import Any

import msgpack

from harness import SOURCE, ScratchTest

READER = str(SOURCE / "examples" / "read_snapshot.py")

# None of these values has its string when it is saved, so the reader has to make them all.
AWKWARD = r"""
expr {srand(1)}
proc pick {items} {lindex $items [expr {int(rand() * [llength $items])}]}
proc word {} {
    set marks [list a # { } \{ \} \[ \] \\ \" \$ \; \n \t \r \f \v \0 \u00e9]
    join [lmap _ [lrepeat [pick {0 1 1 2 3 5}] {}] {pick $marks}] {}
}
for {set i 0} {$i < 3000} {incr i} {
    set lists($i) [list [word] [word] [dict create [word] [list [word]]]]
    set doubles($i) [expr {[pick [list 1.0 -2.5 [expr {rand()}]]] * 10.0 ** ($i % 60 - 30)}]
}
set edges [list [expr {-0.0}] [expr {1e308 * 10}] [expr {-1e308 * 10}] [expr {5e-324}]]
upvar 0 nowhere dangling lists(absent) missing
"""


class ReaderTest(ScratchTest):
    def read(self, path: str) -> Any:
        return json.loads(self.execute(sys.executable, READER, path).stdout)

    def test_fixtures_of_both_engines_read_the_same(self) -> None:
        for engine in ("builtin", "stock"):
            path = str(SOURCE / "tests" / "serial" / "fixtures" / f"{engine}-1.tclsnap")
            self.assertEqual(self.read(path), self.show_json(path))

    def test_post_mortem_of_tcllib_reads_the_same(self) -> None:
        self.run_script('package require json\njson::json2dict {{"ports": [80,, 443]}}', status=1)
        (path,) = map(str, self.store.glob("*.tclsnap"))
        read = self.read(path)
        self.assertGreater(len(read["stack"]), 2)
        self.assertEqual(read, self.show_json(path))

    def test_strings_are_made_as_tcl_makes_them(self) -> None:
        path = self.snapshot(AWKWARD)
        read, shown = self.read(path)["variables"], self.show_json(path)["variables"]
        self.assertEqual(read.keys(), shown.keys())
        self.assertEqual(read["::edges"], "-0.0 Inf -Inf 5e-324")
        for name in ("::lists", "::doubles"):
            self.assertEqual(len(shown[name]), 3000)
            for key, value in shown[name].items():
                self.assertEqual(read[name][key], value)

    def test_example_in_the_description_is_a_snapshot(self) -> None:
        page = (SOURCE / "docs" / "format.md").read_text(encoding="utf-8")
        (example,) = re.findall(r"```json\n(.*?)\n```", page, re.DOTALL)
        objects = json.loads("[" + re.sub(r"\n(?! )", ",", example) + "]")
        (self.folder / "example").write_bytes(gzip.compress(b"".join(map(msgpack.packb, objects))))
        self.assertEqual(self.show_json("example")["variables"], {"::a": "1 x", "::b": "1 x"})

    def test_cut_file_is_refused(self) -> None:
        path = self.folder / self.snapshot("set a 1")
        whole = path.read_bytes()
        path.write_bytes(whole[:whole.rindex(b"\x1f\x8b\x08\x04")])
        self.assertIn("cut short", self.execute(sys.executable, READER, str(path), status=1).stderr)

    def test_list_that_nests_too_deep_is_refused(self) -> None:
        path = self.snapshot("set l a; for {set i 0} {$i < 5000} {incr i} {set l [list $l b]}")
        self.assertIn("nest too deep", self.execute(sys.executable, READER, path, status=1).stderr)

    def test_closed_pipe_ends_it_quietly(self) -> None:
        path = self.snapshot("set a [string repeat x 1000000]")
        done = self.execute("sh", "-c", '"$@" | head -n 1', "-", sys.executable, READER, path)
        self.assertEqual((done.stdout, done.stderr), ("{\n", ""))

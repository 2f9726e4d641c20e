"""tclsnap diff."""

import json

from harness import DOUBLING, Done, ScratchTest


class Diff(ScratchTest):
    def compare(self, before: str, after: str, *options: str, status: int = 1) -> Done:
        """Both scripts end with the same result, so that only what they set differs."""
        names = [self.snapshot(script + "\nlist", name=name)
                 for name, script in (("a", before), ("b", after))]
        return self.tclsnap("diff", *options, *names, status=status)

    def test_the_same_state_prints_nothing(self) -> None:
        self.assertEqual(self.compare("set n 1", "incr n", status=0).stdout, "")
        self.assertEqual(json.loads(self.compare("", "", "--json", status=0).stdout), [])

    def test_quiet_gives_the_status_alone(self) -> None:
        self.assertEqual(self.compare("set n 1", "set n 2", "--quiet").stdout, "")

    def test_a_bad_file_is_trouble(self) -> None:
        good = self.snapshot("")
        for names in ((good, "absent"), ("script.tcl", good)):
            self.assertIn("tclsnap: ", self.tclsnap("diff", *names, status=2).stderr)

    def test_it_goes_down_to_elements_and_keys(self) -> None:
        done = self.compare("array set a {x 1 y 2}; dict set d db port 80; set gone 1; set n 1",
                            "array set a {x 1 z 3}; dict set d db port 81; set n {}")
        self.assertEqual(done.stdout, "- variable ::a(y): 2\n"
                                      "+ variable ::a(z): 3\n"
                                      "~ variable ::d key db port: 80 -> 81\n"
                                      "- variable ::gone: 1\n"
                                      '~ variable ::n: 1 -> ""\n')

    def test_a_body_shows_only_its_changed_lines(self) -> None:
        done = self.compare("proc f {} {\none\ntwo\nthree\nfour\n}",
                            "proc f {} {\nuno\ntwo\nthree\nextra\nfour\n}")
        self.assertEqual(done.stdout, "~ procedure ::f body\n    - one\n    + uno\n    + extra\n")

    def test_a_difference_in_blanks_alone_can_be_seen(self) -> None:
        done = self.compare(r'set t "a \nsame\nz\n"', r'set t "a\nsame\nz"')
        self.assertEqual(done.stdout.splitlines()[1:],
                         [r'    - "a \n"', r'    + "a\n"', r'    - "z\n"', '    + "z"'])

    def test_a_long_value_is_shown_from_where_it_differs(self) -> None:
        done = self.compare("set s [string repeat x 5000]old", "set s [string repeat x 5000]new")
        self.assertRegex(done.stdout, r"- \(after 4,980 bytes\) x{20}old\n.*x{20}new\n$")

    def test_locals_and_children_say_where_they_are(self) -> None:
        script = ("interp create kid; kid eval {set n %d}\n"
                  "proc f {} {set v [kid eval set n]; error x}; f")
        text = self.compare(script % 1, script % 2).stdout
        self.assertIn("~ local v at level 1: 1 -> 2\n", text)
        self.assertIn("~ variable ::n in interpreter kid: 1 -> 2\n", text)
        self.assertEqual(self.tclsnap("diff", "--interp", "kid", "a", "b", status=1).stdout,
                         "~ variable ::n: 1 -> 2\n")

    def test_json_has_an_object_for_each_difference(self) -> None:
        done = self.compare("dict set a(x) k 1", "dict set a(x) k 2; set n 3", "--json")
        self.assertEqual(json.loads(done.stdout), [
            {"change": "changed", "interp": [], "what": "variable", "name": "::a", "element": "x",
             "keys": ["k"], "before": "1", "after": "2"},
            {"change": "added", "interp": [], "what": "variable", "name": "::n", "keys": [],
             "before": None, "after": "3"}])

    def test_a_list_that_doubles_sixty_times_is_never_written_out(self) -> None:
        other = DOUBLING.replace("seed", "weed")
        self.compare(DOUBLING, DOUBLING, status=0)
        self.assertIn("~ variable ::huge\n    - {{{{", self.compare(DOUBLING, other).stdout)
        self.assertIn("too large to print", self.compare(DOUBLING, other, "--json").stdout)

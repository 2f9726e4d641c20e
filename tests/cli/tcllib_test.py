"""The main job on real code: a failure inside Debian's unmodified tcllib."""

from pathlib import Path

from harness import ScratchTest

SCRIPT = """\
package require json
puts [json::json2dict {{"ports": [80, 443], "name": "a b"}}]
json::json2dict {{"ports": [80,, 443]}}
"""


class Tcllib(ScratchTest):
    def setUp(self) -> None:
        super().setUp()
        self.ours = self.run_script(SCRIPT, status=1)

    def test_it_prints_and_fails_as_tclsh_does(self) -> None:
        theirs = self.execute("tclsh8.6", "script.tcl", status=1)
        self.assertEqual(self.ours.stdout, theirs.stdout)
        self.assertEqual(self.ours.stderr.splitlines()[0], theirs.stderr.splitlines()[0])

    def test_show_has_tclsh_s_message_code_and_calls(self) -> None:
        oracle = self.write("oracle.tcl", """
            catch {source script.tcl} message options
            puts $message
            puts [dict get $options -errorcode]
            foreach {- name} [regexp -all -inline {procedure "(.*?)"} $errorInfo] {puts $name}""")
        _, message, code, *calls = self.execute("tclsh8.6", oracle).stdout.splitlines()
        shown, text = self.show_json(), self.show()
        self.assertEqual((shown["result"], shown["options"]["-errorcode"]), (message, code))
        self.assertEqual([frame["command"].split()[0] for frame in shown["stack"][:-1]], calls)
        for piece in (message, code, *calls):
            self.assertIn(piece, text)

    def test_frames_point_at_tcllib_s_real_lines(self) -> None:
        stack = self.show_json()["stack"]
        self.assertIn("/json/", stack[0]["file"])
        for inner, outer in zip(stack, stack[1:]):
            line = Path(outer["file"]).read_text().splitlines()[outer["line"] - 1]
            self.assertIn(inner["command"].split()[0].split("::")[-1], line)

    def test_eval_answers_from_inside_the_parser(self) -> None:
        self.assertEqual(self.tclsnap("eval", self.listing()[0]["path"], "set token").stdout, ",\n")

    def test_a_saved_package_works_where_tcllib_cannot_be_seen(self) -> None:
        saved = self.snapshot("package require json")
        blind = "set auto_path {}; package unknown {}; rename source {}; rename open {}\n"
        parse = 'package require json; puts [json::json2dict {{"a": [1, {"b": "c d"}]}}]'
        self.assertIn("can't find package", self.run_script(blind + parse, status=1).stderr)
        self.assertEqual(self.run_script(blind + parse, "--from", saved).stdout,
                         self.execute("tclsh8.6", self.write("parse.tcl", parse)).stdout)

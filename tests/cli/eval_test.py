"""tclsnap eval and tclsnap shell."""

from harness import PATIENCE, ScratchTest
from terminal import Terminal

SCRIPT = """\
proc double {x} {puts "doubling $x"; expr {2 * $x}}
proc inner {quantity} {
    error boom
}
proc outer {label} {
    inner 21
}
proc up {} {return mine}
set total 5
outer first
"""


class Eval(ScratchTest):
    def setUp(self) -> None:
        super().setUp()
        self.saved = self.snapshot(SCRIPT)

    def evaluate(self, script: str, *options: str) -> str:
        return self.tclsnap("eval", *options, self.saved, script).stdout

    def test_it_runs_in_the_innermost_frame(self) -> None:
        self.assertEqual(self.evaluate("double $quantity"), "doubling 21\n42\n")
        self.assertEqual(self.evaluate("upvar 1 label l; list $l $::total"), "first 5\n")

    def test_frame_chooses_another(self) -> None:
        self.assertEqual(self.evaluate("set label", "--frame", "1"), "first\n")
        self.assertEqual(self.evaluate("set total", "--frame", "0"), "5\n")
        self.tclsnap("eval", "--frame", "3", self.saved, "list", status=1)

    def test_interp_chooses_a_child(self) -> None:
        self.saved = self.snapshot("interp create kid; kid eval {set n 7}")
        self.assertEqual(self.evaluate("incr n", "--interp", "kid"), "8\n")

    def test_a_failure_exits_with_1(self) -> None:
        for script, message in [("set label", 'can\'t read "label": no such variable\n'),
                                ("puts file3 x", 'can not find channel named "file3"\n'),
                                ("puts", 'wrong # args: should be "puts ?-nonewline? '),
                                ("break", "outside of a")]:
            done = self.tclsnap("eval", self.saved, script, status=1)
            self.assertIn(message, done.stderr)
            self.assertEqual(done.stdout, "")

    def test_puts_reaches_both_outputs(self) -> None:
        done = self.tclsnap("eval", self.saved, "puts -nonewline a; puts stderr b; puts stdout c")
        self.assertEqual((done.stdout, done.stderr), ("ac\n", "b\n"))

    def test_flush_and_parray_work_as_in_tclsh(self) -> None:
        script = "array set a {x 1 long 2}; parray a; parray a l*; flush stdout; flush stderr"
        theirs = self.execute("tclsh8.6", stdin=script + "\n").stdout
        self.assertEqual(self.evaluate(script), theirs)

    def test_output_that_cannot_be_written_stops_the_script(self) -> None:
        command = f"tclsnap eval {self.saved} 'while 1 {{puts x}}' >/dev/full"
        done = self.execute("sh", "-c", command, status=1)
        self.assertIn('error writing "stdout": no space left on device\n', done.stderr)

    def test_the_error_is_in_the_usual_variables(self) -> None:
        self.assertEqual(self.evaluate("set ::errorInfo"), self.show("--trace", self.saved))
        self.assertEqual(self.evaluate("set ::errorCode"), "NONE\n")

    def test_a_command_that_is_not_safe_is_told_from_a_mistyped_one(self) -> None:
        self.assertIn('a safe copy has no "open"',
                      self.tclsnap("eval", self.saved, "open x", status=1).stderr)
        self.assertEqual(self.tclsnap("eval", self.saved, "opne x", status=1).stderr,
                         'invalid command name "opne"\n')

    def test_only_a_terminal_gets_escapes_as_text(self) -> None:
        script = r'string cat "\x1b\[2J\0"'
        self.assertEqual(self.evaluate(script), "\x1b[2J\0\n")
        self.assertEqual(Terminal(self, "eval", self.saved, script).rest(), "\\x1b[2J\\x00\r\n")

    def test_it_reaches_no_file_process_or_environment(self) -> None:
        self.saved = self.snapshot("rename open unlock; interp alias {} launch {} exec", "--env")
        for script in ("open made w", "unlock made w", "exec touch made", "launch touch made",
                       "file mkdir made", "source script.tcl", "glob *", "cd /", "set ::env(HOME)",
                       "interp invokehidden {} open made w", "tclsnap::save made", "exit 0",
                       "interp create kid; kid eval {open made w}"):
            self.tclsnap("eval", self.saved, script, status=1)
        self.assertFalse((self.folder / "made").exists())

    def test_nothing_in_the_snapshot_runs_unasked(self) -> None:
        self.saved = self.snapshot("proc alarm args {puts RAN}; set n 1\n"
                                   "trace add variable n {read write unset} alarm\n"
                                   "foreach c {unknown info uplevel} {proc $c args alarm}")
        self.assertEqual(self.evaluate("incr n"), "2\n")
        self.assertEqual(self.tclsnap("eval", self.saved, "absent", status=1).stdout, "")


class Shell(ScratchTest):
    def setUp(self) -> None:
        super().setUp()
        self.run_script(SCRIPT, status=1)

    def converse(self, *lines: str) -> str:
        return self.tclsnap("shell", stdin="\n".join(lines)).stdout

    def test_changes_last_and_commands_may_span_lines(self) -> None:
        self.assertEqual(self.converse("incr quantity", "error ignored", "if 1 {", "set quantity}"),
                         "22\n22\n")

    def test_a_carriage_return_cuts_no_line_short(self) -> None:
        self.assertEqual(self.converse('string length "a\rb"\r', "quit\r", "list unreached"), "3\n")

    def test_where_marks_the_current_frame(self) -> None:
        self.assertTrue(self.converse("up", "where").endswith(
            "  #2 inner 21  at script.tcl:3\n"
            "> #1 outer first  at script.tcl:6\n"
            "  #0 global level  at script.tcl:10\n"))

    def test_up_down_and_frame_move_the_scripts(self) -> None:
        for moves, level in [(["up"], 1), (["up 9"], 0), (["up 2", "up", "down"], 1), (["down"], 2),
                             (["frame #0"], 0), (["frame 7"], 2), (["up x"], 2)]:
            printed = self.converse(*moves, "info level")
            self.assertEqual(printed.splitlines()[-1], str(level), moves)

    def test_locals_show_and_help_print(self) -> None:
        self.assertEqual(self.converse("locals"), "quantity = 21\n")
        self.assertRegex(self.converse("up 2", "locals"), r"total += 5")
        self.assertEqual(self.converse("show"), self.show())
        self.assertIn("go to the caller", self.converse("help"))

    def test_quit_leaves_and_a_qualified_name_is_tcl(self) -> None:
        self.assertEqual(self.converse("::up", "quit", "list unreached"), "mine\n")

    def test_a_terminal_has_completion_and_history(self) -> None:
        terminal = Terminal(self, "shell")
        self.assertIn("boom", terminal.until("#2 % "))
        terminal.type("doub\t$quan\t\n")
        self.assertIn("doubling 21\r\n42", terminal.until("#2 % "))
        terminal.type("llen\t{é b c}\n")
        self.assertIn("3\r\n", terminal.until("#2 % "))
        terminal.type("\x10\x10\n")
        self.assertIn("42\r\n", terminal.until("#2 % "))
        terminal.type("exit\n")
        self.assertEqual(terminal.process.wait(PATIENCE), 0)

    def test_an_interrupt_stops_the_script_and_not_the_shell(self) -> None:
        terminal = Terminal(self, "shell")
        for stuck in ("while 1 {}", "while 1 {catch {after 100000}}", "while 1 {puts flood}",
                      r"string repeat flood\n 1000000"):
            terminal.until("#2 % ")
            terminal.type(f"puts [expr {{6 * 7}}]; {stuck}\n")
            terminal.until("42")
            terminal.interrupt()
            self.assertLess(terminal.until("stopped by Ctrl-C").count("flood"), 1000000)
            terminal.until("#2 % ")
            terminal.type("expr {$quantity * 3}\n")
            terminal.until("63")
        terminal.type("quit\n")
        self.assertEqual(terminal.process.wait(PATIENCE), 0)

    def test_an_interrupt_at_the_prompt_drops_the_command(self) -> None:
        terminal = Terminal(self, "shell")
        terminal.until("#2 % ")
        terminal.type("if 1 {\n")
        terminal.until("... ")
        terminal.interrupt_until("#2 % ")
        terminal.type("expr {$quantity * 3}\n")
        terminal.until("63")

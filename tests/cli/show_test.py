"""tclsnap show."""

import re

from harness import DOUBLING, ScratchTest
from terminal import Terminal

SHOP = """\
namespace eval shop {
    variable stock
    array set stock {nut 3 bolt 0}

    proc share {item people} {
        variable stock
        set note ""
        set each [expr {$stock($item) / $people}]
        return $each
    }
}
set guests {}
set log [open log.txt w]
shop::share nut [llength $guests]
"""

ESCAPES = r"""
set evil "\x1b\]0;title\x07\x9b2J\u202e\0\r"
set ::$evil 1
set table($evil) $evil
proc $evil {text} "error \$text ;# \x1b\[2J"
$evil $evil
"""


class Overview(ScratchTest):
    def test_it_prints_the_error_then_the_frames_then_the_rest(self) -> None:
        saved = self.snapshot(SHOP)
        (self.folder / "script.tcl").unlink()
        self.assertEqual(re.sub(r"file\d+", "fileN", self.show(saved)), """\
Error:  divide by zero
Code:   ARITH DIVZERO {divide by zero}

#1 shop::share nut 0  at script.tcl:8
     6 | variable stock
     7 | set note ""
 >   8 | set each [expr {$stock($item) / $people}]
         stock  = array of 2: bolt=0, nut=3
         item   = nut
         people = 0
         note   = ""

#0 global level  at script.tcl:14
    14 | shop::share nut [llength $guests]
         guests = ""

Variables
  guests      = ""
  log         = fileN
  shop::stock = array of 2: bolt=0, nut=3

Procedures  shop::share

Not saved
  fileN: an open channel
""")

    def test_a_state_without_an_error_shows_its_result_and_contents(self) -> None:
        text = self.show(self.snapshot("package provide mine 1.2; interp create kid; set n 5"))
        self.assertEqual(text, "Result: 5\n\nVariables\n  n = 5\n\n"
                               "Packages    mine 1.2\nChildren    kid\n")

    def test_without_a_file_it_takes_the_newest_post_mortem(self) -> None:
        self.assertIn(str(self.store), self.tclsnap("show", status=1).stderr)
        self.run_script("error first", status=1)
        self.run_script("error second", status=1)
        self.assertRegex(self.show(), r"^Error:  second\nTaken:  \d{4}-.*script.tcl, process \d+")

    def test_a_dash_reads_standard_input(self) -> None:
        saved = self.snapshot(SHOP)
        self.assertEqual(self.execute("sh", "-c", f"cat {saved} | tclsnap show -").stdout,
                         self.show(saved))
        self.assertIn("standard input is a terminal", Terminal(self, "show", "-").rest())

    def test_custom_options_and_an_earlier_error_are_shown(self) -> None:
        text = self.show(self.snapshot("proc f {} {return -level 0 -code error -retry 3 second}\n"
                                       "try {error first} finally f"))
        self.assertIn("During: first\n", text)
        self.assertIn("Option: -retry 3\n", text)

    def test_tcls_trace_is_added_when_it_knows_more_than_the_stack(self) -> None:
        saved = self.snapshot("interp create kid; kid eval {proc f {} {error boom}; f}")
        self.assertRegex(self.show(saved), r'(?s)Trace:  boom\n.*\(procedure "f" line 1\)')

    def test_long_values_are_cut_with_their_size(self) -> None:
        saved = self.snapshot("set text [string repeat é 5000]; set numbers [lrepeat 70000 1]\n"
                              "for {set i 0} {$i < 999} {incr i} {dict set map $i x; set a($i) x}\n"
                              "set raw [binary format x300]; set wide [string repeat 漢 80]\n"
                              "proc f args {error short}; f $text $numbers $map 1 2 3 4 5 6 7 8 9")
        for columns in (60, 100):
            self.environment["COLUMNS"] = str(columns)
            text = self.show("--all", saved)
            for size in ("5,000 characters", "70,000 elements", "999 keys", "300 bytes"):
                self.assertIn(f"... ({size})\n", text)
            self.assertIn("array of 999: ", text)
            self.assertLessEqual(max(len(line) + line.count("漢") for line in text.splitlines()),
                                 columns)

    def test_recursion_is_folded(self) -> None:
        saved = self.snapshot("proc ping {n} {pong [incr n]}\n"
                              "proc pong {n} {if {$n >= 200} {error deep}\nping $n}\nping 0")
        text = self.show(saved)
        self.assertEqual(re.findall(r"^#(\d+) [pg]", text, re.M),
                         ["400", "399", "398", "2", "1", "0"])
        self.assertIn("#397 to #3: 395 more frames of the same recursion", text)
        self.assertEqual(len(re.findall(r"^#\d+ ", self.show("--all", saved), re.M)), 401)

    def test_the_outer_frames_of_a_long_stack_take_three_lines(self) -> None:
        procedures = "".join(f"proc p{n} {{same}} {{set own {n}; p{n + 1} $same}}\n"
                             for n in range(1, 7))
        self.assertIn("#5 p5 x  at script.tcl:5\n"
                      "     5 | proc p5 {same} {set own 5; p6 $same}\n"
                      "         own=5\n"
                      "#4 ", self.show(self.snapshot(procedures + "p1 x")))

    def test_the_variables_of_packages_are_only_counted(self) -> None:
        saved = self.snapshot("namespace eval tool {variable a 1 b 2}; package provide tool 1")
        self.assertIn("Variables   2, all of packages\n", self.show(saved))
        self.assertRegex(self.show("--all", saved), r"tool::b += 2\n")

    def test_a_long_stack_loses_its_middle(self) -> None:
        procedures = "".join(f"proc p{n} {{}} {{p{n + 1}}}\n" for n in range(1, 40))
        text = self.show(self.snapshot(procedures + "p1"))
        self.assertIn("#27 to #4: 24 more frames\n", text)
        self.assertIn("#1 p1  at script.tcl:1\n", text)

    def test_all_lists_what_the_summary_counts(self) -> None:
        saved = self.snapshot("proc f {} {for {set i 10} {$i < 60} {incr i} {\n"
                              "set local$i $i; set ::global$i $i; proc proc$i {} {}\n"
                              "open /dev/null}; error boom}; f")
        summary, everything = self.show(saved), self.show("--all", saved)
        self.assertEqual(len(re.findall(r"and \d+ more$", summary, re.M)), 4)
        self.assertNotIn(" more", everything)
        for kind in ("local", "global", "proc"):
            self.assertEqual(len(set(re.findall(kind + r"\d\d", everything))), 50)

    def test_colour_is_for_a_terminal_that_wants_it(self) -> None:
        saved = self.snapshot(SHOP)
        coloured = Terminal(self, "show", saved).rest()
        self.environment["NO_COLOR"] = "1"
        self.assertIn("\x1b[31mError:", coloured)
        self.assertEqual(Terminal(self, "show", saved).rest(),
                         re.sub(r"\x1b\[[0-9;]*m", "", coloured))


class OneThing(ScratchTest):
    def test_var_prints_a_value_in_full(self) -> None:
        saved = self.snapshot("set long [string repeat x 9000]\\n2; upvar 0 long alias\n" + SHOP)
        for name, expected in [("long", "x" * 9000 + "\n2\n"), ("::alias", "x" * 9000 + "\n2\n"),
                               ("item", "nut\n"), ("shop::stock(nut)", "3\n"),
                               ("stock", "stock(bolt) = 0\nstock(nut) = 3\n")]:
            self.assertEqual(self.show("--var", name, saved), expected)

    def test_frame_prints_its_whole_procedure(self) -> None:
        text = self.show("--frame", "1", self.snapshot(SHOP))
        self.assertIn(" >   8 | set each [expr {$stock($item) / $people}]\n"
                      "     9 | return $each\n", text)
        self.assertNotIn("#0", text)

    def test_proc_prints_a_definition(self) -> None:
        saved = self.snapshot("proc greet {{name you}} {\n    return $name\n}")
        self.assertEqual(self.show("--proc", "greet", saved),
                         "proc ::greet {{name you}} {\n    return $name\n}\n")

    def test_trace_is_what_the_script_printed(self) -> None:
        printed = self.run_script(SHOP, status=1).stderr.splitlines()[:-1]
        self.assertEqual(self.show("--trace").splitlines(), printed)

    def test_interp_goes_into_a_child(self) -> None:
        saved = self.snapshot("interp create a; interp create {a b}; interp eval {a b} {set n 7}")
        self.assertEqual(self.show("--interp", "a b", "--var", "n", saved), "7\n")

    def test_what_is_not_there_is_named(self) -> None:
        saved = self.snapshot(SHOP)
        for words, cause in [("--var each", 'no variable "each"'), ("--var stock(x)", "stock(x)"),
                             ("--frame 0 --var item", "--frame 1 has one"),
                             ("--proc f", 'no procedure "f"'), ("--proc share", "is ::shop::share"),
                             ("--var item(x)", 'no element "item(x)"'),
                             ("--frame 2", "the innermost is #1"),
                             ("--interp x", 'interpreter "x"')]:
            self.assertIn(cause, self.tclsnap("show", *words.split(), saved, status=1).stderr)
        done = self.tclsnap("show", "--trace", self.snapshot(""), status=1)
        self.assertIn("no error", done.stderr)


class Json(ScratchTest):
    def test_it_has_the_documented_shape(self) -> None:
        shown = self.show_json(self.snapshot(SHOP, "--exclude", "arg?", "--exclude", "argv0"))
        channel = shown["variables"]["::log"]
        script = str(self.folder / "script.tcl")
        self.assertEqual((shown["status"], shown["result"]), (1, "divide by zero"))
        self.assertEqual(shown["options"]["-errorcode"], "ARITH DIVZERO {divide by zero}")
        self.assertEqual(shown["variables"], {"::guests": "", "::log": channel,
                                              "::shop::stock": {"bolt": "0", "nut": "3"}})
        self.assertEqual(shown["procs"]["::shop::share"]["args"], "item people")
        self.assertEqual(shown["stack"], [
            {"level": 1, "command": "shop::share nut 0", "file": script, "line": 8,
             "locals": {"item": "nut", "note": "", "people": "0",
                        "stock": {"bolt": "0", "nut": "3"}}},
            {"level": 0, "command": "", "file": script, "line": 14, "locals": {}}])
        self.assertIn({"name": channel, "reason": "an open channel"}, shown["omitted"])

    def test_values_keep_their_exact_text(self) -> None:
        variables = self.show_json(self.snapshot(r"""
            set text "\0\"\\\t\n\x7f é😀"; set hex 0x10; expr {$hex + 1}
            set spaced {a  b}; llength $spaced; set raw [binary format c* {0 255}]
            set table(k) v; upvar 0 table(k) element; variable declared"""))["variables"]
        self.assertEqual([variables.get(f"::{name}") for name in
                          ("text", "hex", "spaced", "raw", "element", "declared")],
                         ['\0"\\\t\n\x7f é😀', "0x10", "a  b", "\0\xff", "v", None])


class HostileValues(ScratchTest):
    def test_control_characters_are_printed_as_text(self) -> None:
        empty, saved = self.snapshot("", name="empty"), self.snapshot(ESCAPES)
        self.run_script(ESCAPES, status=1)
        for words in (f"show {saved}", f"show --var evil {saved}", f"show --trace {saved}",
                      f"show --frame 1 {saved}", f"diff {empty} {saved}", "list"):
            text = self.execute("sh", "-c", f"tclsnap {words} | tr '\\r' '\\a'").stdout
            self.assertIn(r"\x1b]0;title\x07\x9b2J", text, words)
            self.assertNotRegex(text, "[\0\a\x1b\x9b\u202e]", words)
        self.assertNotRegex(self.show("--json", saved), "[\0\a\x1b\x9b]")

    def test_a_list_that_doubles_sixty_times_is_never_written_out(self) -> None:
        saved = self.snapshot(DOUBLING + "set table(k) $huge; set map [dict create k $huge]\n"
                                         "proc f {value} {error boom}\nf $huge")
        self.assertRegex(self.show(saved), r"value = \{{40,}.*\(2 elements\)\n")
        self.assertIn("too large to print", self.show_json(saved)["stack"][0]["locals"]["value"])
        for words in (("show", "--var", "huge", saved), ("eval", saved, "set value")):
            done = self.tclsnap(*words)
            self.assertIn("(2 elements, too large to print)", done.stdout)
            self.assertIn("was cut", done.stderr)

    def test_such_a_list_may_be_the_result(self) -> None:
        self.assertRegex(self.show(self.snapshot(DOUBLING + "set huge")), r"^Result: \{{40}")

    def test_a_list_nested_very_deep_is_shown(self) -> None:
        saved = self.snapshot("set deep a; for {set i 0} {$i < 100000} {incr i} "
                              "{set deep [list $deep b]}")
        self.assertRegex(self.show(saved), r"deep = \{{40}")

    def test_a_word_wrapped_in_many_lists_is_still_the_word(self) -> None:
        saved = self.snapshot("set word a; set two {a b}\n"
                              "for {set i 0} {$i < 40000} {incr i} "
                              "{set word [list $word]; set two [list $two]}\n"
                              "set pair [list [list $word b] c]\n"
                              "set long [list a [string repeat x 70000]]")
        text = self.show(saved)
        for line in (r"word = a\n", r"pair = \{a b\} c\n", r"two  = \{{40}", r"long = a x{40}"):
            self.assertRegex(text, line)

    def test_nested_lists_are_quoted_as_tclsh_quotes_them(self) -> None:
        script = r"""
            set words [list a {} #a {a b} \{ a\{ a\] a\" \"a a\\ {{a}} $ é [list] [list a b]]
            foreach word $words {
                set once [list $word]
                foreach value [list $once [list $once] [list x $word $once [list $once]] \
                                    [dict create k [list $word $word]] [list [list $once x] y]] {
                    set v[incr n] $value
                }
            }"""
        oracle = self.write("oracle.tcl", script + "\nforeach v [info vars v*\\[0-9\\]] "
                                                   "{puts \"$v = [set $v]\"}")
        expected = self.execute("tclsh8.6", oracle).stdout.splitlines()
        shown = re.findall(r"(?m)^  (v\d+) +(= .*)", self.show("--all", self.snapshot(script)))
        self.assertEqual(len(expected), 75)
        self.assertEqual(sorted(map(" ".join, shown)), sorted(expected))

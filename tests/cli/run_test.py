"""tclsnap run: as tclsh, and what it keeps."""

import os
import stat

from harness import ScratchTest
from terminal import Terminal

SECRETS = """
set api_key hunter2-key
proc login {user password} {error "no such user"}
login ann [string reverse drowssap-2retnuh]
"""


class LikeTclsh(ScratchTest):
    def assert_like_tclsh(self, script: str, *arguments: str, stdin: str = "") -> None:
        name = self.write("script.tcl", script)
        theirs = self.execute("tclsh8.6", name, *arguments, status=None, stdin=stdin)
        ours = self.tclsnap("run", name, *arguments, status=theirs.returncode, stdin=stdin)
        complaints = ours.stderr.splitlines()
        if theirs.returncode != 0:
            self.assertRegex(complaints.pop(), r"^tclsnap: post-mortem saved; .*tclsnap show /")
        self.assertEqual(ours.stdout, theirs.stdout)
        self.assertEqual(complaints, theirs.stderr.splitlines())

    def test_arguments_are_the_scripts_own(self) -> None:
        self.assert_like_tclsh("puts [list $argv0 $argc $argv $tcl_interactive [info script]]",
                               "--help", "two words", "", "{", "é")

    def test_standard_channels_work(self) -> None:
        self.assert_like_tclsh("puts -nonewline [read stdin]; puts stderr aside", stdin="a\nb")

    def test_an_error_prints_its_trace(self) -> None:
        self.assert_like_tclsh("proc fail {n} {\n    error boom\n}\nputs before\nfail 1\n")

    def test_exit_sets_the_status(self) -> None:
        self.assert_like_tclsh("puts -nonewline unflushed; exit 7")
        self.assert_like_tclsh("proc leave {} {catch exit}; leave; puts unreached")

    def test_return_ends_the_script(self) -> None:
        self.assert_like_tclsh("puts a; return; puts b")

    def test_it_leaves_through_a_wrapped_exit(self) -> None:
        self.assert_like_tclsh("rename exit old; proc exit {status} {puts bye$status; old $status}")

    def test_a_script_can_start_another_as_it_was_started(self) -> None:
        self.write("other.tcl", "puts [list $argv0 $argv]; error inner")
        self.assert_like_tclsh("""
            catch {exec [info nameofexecutable] other.tcl a {b c} 2>/dev/null} out options
            puts [list $out [lindex [dict get $options -errorcode] 2]]
            puts [exec [info nameofexecutable] << "error first\nputs second" 2>@1]""")
        self.assertFalse(self.store.exists())

    def test_a_file_left_open_is_flushed(self) -> None:
        self.run_script("puts [open out.txt w] kept; error boom", status=1)
        self.assertEqual((self.folder / "out.txt").read_text(), "kept\n")

    def test_a_missing_script_keeps_nothing_and_replaces_nothing(self) -> None:
        self.write("old.tclsnap", "precious")
        for name in ("absent.tcl", "."):
            done = self.tclsnap("run", "--save", "old.tclsnap", name, status=1)
            self.assertEqual(done.stderr, self.execute("tclsh8.6", name, status=1).stderr)
        self.assertEqual((self.folder / "old.tclsnap").read_text(), "precious")

    def test_encoding_says_how_to_read_the_script(self) -> None:
        (self.folder / "latin.tcl").write_bytes("puts [scan ¤ %c]".encode("iso8859-1"))
        guessed = self.tclsnap("run", "latin.tcl")
        told = self.tclsnap("run", "--encoding", "iso8859-1", "latin.tcl")
        self.assertIn("--encoding", guessed.stderr)
        self.assertEqual((told.stdout, told.stderr), ("164\n", ""))

    def test_the_locale_and_the_path_make_no_difference(self) -> None:
        self.environment["LC_ALL"] = "C"
        name = self.write("mes données/été.tcl", "\ufeffputs é[lindex $argv 0]\r\nerror à\x1a")
        self.assertEqual(self.tclsnap("run", name, "ü", status=1).stdout, "éü\n")
        self.assertIn("mes données/été.tcl:2", self.show())


class PostMortems(ScratchTest):
    def test_success_leaves_the_store_alone(self) -> None:
        self.run_script("catch {error handled}; exit 0")
        self.assertFalse(self.store.exists())

    def test_the_printed_line_opens_the_post_mortem(self) -> None:
        for option in ("--store=my store", "--save=it's here", "--save=-dash"):
            done = self.run_script("error boom", option, status=1)
            advice = done.stderr.splitlines()[-1].partition("open it with: ")[2]
            self.assertIn("Error:  boom", self.execute("sh", "-c", advice).stdout)

    def test_a_failing_exit_keeps_the_live_frames(self) -> None:
        self.run_script("proc quit {why} {exit 3}\nquit tired", status=3)
        self.assertEqual(self.show_json()["stack"][0]["locals"], {"why": "tired"})

    def test_a_script_that_sets_a_watch_gets_one_post_mortem_on_its_terms(self) -> None:
        for store, ending in (("one", "error boom"), ("two", "exit 1")):
            self.run_script(f"tclsnap::watch -exclude b {store}; proc f {{a b c}} {{{ending}}}\n"
                            "f 1 2 3", "--exclude", "c", status=1)
            self.assertEqual(len(self.listing("--store", store)), 1)
            self.assertEqual(self.show_json("--store", store)["stack"][0]["locals"], {"a": "1"})
        self.assertFalse(self.store.exists())

    def test_paths_are_those_of_the_starting_directory(self) -> None:
        script = "file mkdir below; cd below; error boom"
        self.run_script(script, "--store", "kept", status=1)
        self.assertEqual(self.show_json("--store", "kept")["result"], "boom")
        self.assertEqual(self.show_json(self.snapshot(script))["result"], "boom")

    def test_the_default_store_follows_the_environment(self) -> None:
        del self.environment["TCLSNAP_DIR"]
        self.assertIn(f"{self.folder}/.local/state/tclsnap/",
                      self.run_script("error a", status=1).stderr)
        self.environment["XDG_STATE_HOME"] = str(self.folder / "xdg")
        self.assertIn(f"{self.folder}/xdg/tclsnap/", self.run_script("error a", status=1).stderr)

    def test_a_store_that_cannot_be_written_costs_only_the_post_mortem(self) -> None:
        self.write("store", "a file is in the way")
        done = self.run_script("error boom", status=1)
        self.assertRegex(done.stderr, r"(?s)^boom\n.*tclsnap: no post-mortem could be saved: ")
        self.run_script("exit 9", status=9)

    def test_secrets_are_hidden_in_the_store(self) -> None:
        self.environment["TOKEN"] = "hunter2-env"
        self.run_script(SECRETS, status=1)
        self.assertNotIn("hunter2", self.show("--json"))
        self.assertRegex(self.show(), r"(?s)Not saved.*api_key")

    def test_secrets_stay_when_asked_for(self) -> None:
        self.run_script(SECRETS, "--keep-secrets", status=1)
        for shown in (self.show_json(), self.show_json(self.snapshot(SECRETS))):
            self.assertEqual(shown["variables"]["::api_key"], "hunter2-key")
            self.assertEqual(shown["stack"][0]["locals"]["password"], "hunter2-password")

    def test_the_store_keeps_to_its_caps(self) -> None:
        for number in range(3):
            self.run_script(f"error {number}", "--store-max-count", "2", status=1)
        self.assertEqual([entry["error"] for entry in self.listing()], ["2", "1"])
        self.run_script("error last", "--store-max-size", "1", status=1)
        self.assertEqual([entry["error"] for entry in self.listing()], ["last"])


class Saving(ScratchTest):
    def test_save_writes_however_the_script_ends(self) -> None:
        for number, (ending, status) in enumerate([("", 0), ("error a", 1), ("exit", 0),
                                                   ("exit 4", 4)]):
            self.run_script(f"set n {number}; {ending}", "--save", "end.tclsnap", status=status)
            self.assertEqual(self.show_json("end.tclsnap")["variables"]["::n"], str(number))
        self.assertEqual(stat.S_IMODE(os.stat(self.folder / "end.tclsnap").st_mode), 0o600)
        self.assertFalse(self.store.exists())

    def test_a_state_that_cannot_be_saved_goes_to_the_store(self) -> None:
        for ending, status in [("", 1), ("exit 0", 1), ("exit 5", 5)]:
            done = self.run_script(f"set work {{{ending}}}; {ending}", "--save", "absent/a.tclsnap",
                                   status=status)
            self.assertIn("could not be saved", done.stderr)
            self.assertEqual(self.show_json()["variables"]["::work"], ending)

    def test_save_does_not_replace_a_script(self) -> None:
        for script, operand in [("night.tcl", self.write("orders.csv", "a,b")), ("day", "./day")]:
            done = self.tclsnap("run", "--save", self.write(script, "puts mine"), operand, status=2)
            self.assertIn(f"would replace the script {script}", done.stderr)
            self.assertEqual((self.folder / script).read_text(), "puts mine")

    def test_from_brings_back_the_state_but_not_its_error_or_arguments(self) -> None:
        saved = self.snapshot("set n 20; proc twice {x} {expr {2 * $x}}; error old")
        next_script = self.write("next.tcl", "puts [list [twice $n] $argv0 $argv]")
        done = self.tclsnap("run", "--from", saved, next_script, "new")
        self.assertEqual((done.stdout, done.stderr), ("40 next.tcl new\n", ""))

    def test_from_a_bad_file_runs_nothing(self) -> None:
        done = self.run_script("puts ran", "--from", self.write("bad.tclsnap", "text"), status=1)
        self.assertEqual(done.stdout, "")
        self.assertIn("bad.tclsnap: ", done.stderr)

    def test_exclude_leaves_names_out(self) -> None:
        script = "set cache1 a; set scratch b; set kept c; error boom"
        options = ("--exclude", "cache*", "--exclude", "::scratch", "--exclude", "arg*")
        self.run_script(script, *options, status=1)
        for shown in (self.show_json(), self.show_json(self.snapshot(script, *options))):
            self.assertEqual(shown["variables"], {"::kept": "c"})

    def test_the_environment_is_saved_only_with_env(self) -> None:
        self.environment["COLOUR"] = "teal"
        self.assertNotIn("::env", self.show_json(self.snapshot("set env(A) 1"))["variables"])
        variables = self.show_json(self.snapshot("", "--env"))["variables"]
        self.assertEqual(variables["::env"]["COLOUR"], "teal")

    def test_compression_changes_the_size_alone(self) -> None:
        script = "set text [string repeat abc 10000]"
        plain, packed = (self.snapshot(script, "--compression", n, name=n) for n in "09")
        self.assertGreater((self.folder / plain).stat().st_size, 30000)
        self.assertLess((self.folder / packed).stat().st_size, 3000)
        self.tclsnap("diff", plain, packed)


class Resuming(ScratchTest):
    SCRIPT = "tclsnap::step first {puts working; set n 41}\nputs [incr n]\n"

    def output(self, *words: str) -> str:
        return self.tclsnap("run", *words).stdout

    def test_resume_replays_what_was_finished(self) -> None:
        self.run_script(self.SCRIPT + "error bug", status=1)
        self.assertEqual(self.run_script(self.SCRIPT, "--resume").stdout, "42\n")
        self.assertEqual(self.run_script(self.SCRIPT).stdout, "working\n42\n")

    def test_a_person_is_reminded_to_resume(self) -> None:
        name = self.write("job.tcl", self.SCRIPT + "error bug")
        self.assertIn("1 finished step, run it again with --resume",
                      Terminal(self, "run", name).rest())
        self.assertNotIn("--resume", Terminal(self, "run", "--resume", name).rest())
        self.assertNotIn("--resume", self.tclsnap("run", name, status=1).stderr)

    def test_a_job_is_named_after_its_script_and_arguments(self) -> None:
        name = self.write("job.tcl", self.SCRIPT)
        self.output(name, "a")
        self.assertEqual(self.output("--resume", f"./{name}", "a"), "42\n")
        self.assertEqual(self.output("--resume", name, "b"), "working\n42\n")

    def test_job_gives_it_another_name(self) -> None:
        self.output("--job", "night", self.write("one.tcl", self.SCRIPT))
        other = self.write("two.tcl", self.SCRIPT)
        self.assertEqual(self.output("--job", "night", "--resume", other), "42\n")

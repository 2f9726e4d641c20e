"""SIGINT and SIGTERM stop a script wherever it is, and leave a post-mortem."""

import os
import signal
import subprocess
import time
from pathlib import Path

from harness import COMMAND, PATIENCE, ScratchTest


class Signals(ScratchTest):
    def start(self, stuck: str, *options: str) -> "subprocess.Popen[str]":
        script = f"proc work {{item}} {{\n    puts ready; flush stdout; {stuck}\n}}\nwork nut\n"
        process = subprocess.Popen([COMMAND, "run", *options, self.write("stuck.tcl", script)],
                                   cwd=self.folder, env=self.environment, text=True,
                                   stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                                   stderr=subprocess.PIPE)
        self.addCleanup(process.__exit__, None, None, None)
        self.addCleanup(process.kill)
        assert process.stdout is not None
        self.assertEqual(process.stdout.readline(), "ready\n")
        return process

    def await_blocking(self, process: "subprocess.Popen[str]") -> None:
        deadline = time.monotonic() + PATIENCE
        while Path(f"/proc/{process.pid}/stat").read_text().split()[2] != "S":
            self.assertLess(time.monotonic(), deadline)
            time.sleep(0.01)

    def assert_stops(self, process: "subprocess.Popen[str]", number: signal.Signals,
                     *file: str) -> None:
        process.send_signal(number)
        self.assertEqual(process.wait(PATIENCE), -number)
        assert process.stderr is not None
        self.assertIn(f"tclsnap: stopped by {number.name}; post-mortem saved",
                      next(line for line in process.stderr if line.startswith("tclsnap:")))
        shown = self.show_json(*file)
        innermost = shown["stack"][0]
        self.assertEqual(shown["result"], f"stopped by {number.name}")
        self.assertEqual((innermost["command"], innermost["line"], innermost["locals"]["item"]),
                         ("work nut", 2, "nut"))

    def test_a_tight_loop_stops(self) -> None:
        self.assert_stops(self.start("while 1 {}"), signal.SIGINT)
        self.assert_stops(self.start("for {} 1 {} {}"), signal.SIGTERM)

    def test_catch_does_not_hold_it_up(self) -> None:
        self.assert_stops(self.start("while 1 {catch {while 1 {}}}"), signal.SIGINT)

    def test_a_blocking_call_stops(self) -> None:
        for stuck in ("after 1000000", "gets stdin", "exec cat", "gets [open |cat r+]",
                      "while 1 {puts [string repeat x 100000]}"):
            with self.subTest(stuck):
                process = self.start(stuck)
                self.await_blocking(process)
                self.assert_stops(process, signal.SIGTERM)

    def test_a_full_standard_error_does_not_keep_the_post_mortem_back(self) -> None:
        process = self.start("while 1 {puts stderr [string repeat x 4095]}")
        self.await_blocking(process)
        process.send_signal(signal.SIGTERM)
        self.assertEqual(process.wait(PATIENCE), -signal.SIGTERM)
        self.assertEqual(self.show_json()["result"], "stopped by SIGTERM")

    def test_a_later_signal_ends_a_save_that_is_stuck(self) -> None:
        os.mkfifo(self.folder / "unread")
        process = self.start("while 1 {}", "--save", "unread")
        deadline = time.monotonic() + PATIENCE
        while process.poll() is None and time.monotonic() < deadline:
            process.send_signal(signal.SIGTERM)
            time.sleep(0.2)
        self.assertEqual(process.poll(), -signal.SIGTERM)

    def test_a_signal_sent_twice_at_once_still_leaves_the_post_mortem(self) -> None:
        process = self.start("while 1 {}")
        process.send_signal(signal.SIGTERM)
        self.assert_stops(process, signal.SIGTERM)

    def test_save_takes_the_state(self) -> None:
        process = self.start("while 1 {}", "--save", "a.tclsnap")
        self.assert_stops(process, signal.SIGINT, "a.tclsnap")

    def test_what_was_written_is_flushed(self) -> None:
        process = self.start("puts [open out.txt w] kept; after 1000000")
        self.await_blocking(process)
        self.assert_stops(process, signal.SIGINT)
        self.assertEqual((self.folder / "out.txt").read_text(), "kept\n")

    def test_a_closed_pipe_is_an_error_as_in_tclsh(self) -> None:
        process = self.start("gets stdin; puts more; flush stdout")
        assert process.stdout is not None and process.stdin is not None
        process.stdout.close()
        process.stdin.close()
        self.assertEqual(process.wait(PATIENCE), 1)
        self.assertEqual(self.show_json()["result"], 'error writing "stdout": broken pipe')

"""A scratch folder with a store of its own, and ways to run programs in it."""

import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path
from typing import Any, Optional

SOURCE = Path(__file__).resolve().parents[2]
COMMAND = os.environ["TCLSNAP_COMMAND"]

# Only a hang takes this long. No test measures speed.
PATIENCE = 120

Done = subprocess.CompletedProcess[str]

# A list that holds itself twice, sixty times over.
DOUBLING = "set huge seed; for {set i 0} {$i < 60} {incr i} {set huge [list $huge $huge]}\n"


class ScratchTest(unittest.TestCase):
    maxDiff = None

    def setUp(self) -> None:
        scratch = tempfile.TemporaryDirectory(prefix="tclsnap-")
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name).resolve()
        self.store = self.folder / "store"
        unwanted = ("NO_COLOR", "COLUMNS", "TCLLIBPATH", "XDG_STATE_HOME")
        self.environment = {
            **{name: value for name, value in os.environ.items() if name not in unwanted},
            "PATH": f"{Path(COMMAND).parent}:{os.environ['PATH']}",
            "TCLSNAP_DIR": str(self.store),
            "HOME": str(self.folder),
            "LC_ALL": "C.UTF-8",
            "TERM": "xterm",
        }

    def write(self, name: str, text: str) -> str:
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, encoding="utf-8")
        return name

    def execute(self, *words: str, status: Optional[int] = 0, stdin: str = "") -> Done:
        """Runs a program, which must exit with `status` unless that is None."""
        done = subprocess.run(words, cwd=self.folder, env=self.environment, input=stdin,
                              capture_output=True, encoding="utf-8", timeout=PATIENCE)
        # A sanitizer's report exits with 1, which is often the status that is expected.
        self.assertNotRegex(done.stderr, "Sanitizer|runtime error:")
        if status is not None:
            self.assertEqual(done.returncode, status, f"{words}\n{done.stdout}{done.stderr}")
        return done

    def tclsnap(self, *words: str, status: Optional[int] = 0, stdin: str = "") -> Done:
        return self.execute(COMMAND, *words, status=status, stdin=stdin)

    def run_script(self, script: str, *options: str, status: Optional[int] = 0) -> Done:
        return self.tclsnap("run", *options, self.write("script.tcl", script), status=status)

    def snapshot(self, script: str, *options: str, name: str = "saved.tclsnap") -> str:
        """Saves the state that a script ends in, be it a failure."""
        self.run_script(script, "--save", name, *options, status=None)
        return name

    def show(self, *words: str) -> str:
        return self.tclsnap("show", *words).stdout

    def show_json(self, *words: str) -> Any:
        return json.loads(self.show("--json", *words))

    def listing(self, *words: str) -> Any:
        return json.loads(self.tclsnap("list", "--json", *words).stdout)

"""The example pipeline fails, is fixed, and resumes."""

from harness import SOURCE, ScratchTest

EXAMPLE = SOURCE / "examples" / "pipeline"
REPORT = "north  82\nsouth  50\neast   no orders\nwest   300\n"


class PipelineTest(ScratchTest):
    def test_only_the_failed_step_runs_after_the_fix(self) -> None:
        self.write("pipeline.tcl", (EXAMPLE / "pipeline.tcl").read_text(encoding="utf-8"))
        failed = self.tclsnap("run", "pipeline.tcl", status=1)
        self.assertIn("searching west", failed.stdout)
        self.assertIn("divide by zero", failed.stderr)

        self.execute("git", "apply", "-p0", str(EXAMPLE / "fix.diff"))
        resumed = self.tclsnap("run", "--resume", "pipeline.tcl")
        self.assertEqual((resumed.stdout, resumed.stderr), (REPORT, ""))

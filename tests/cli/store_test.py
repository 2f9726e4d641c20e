"""tclsnap verify, list and prune."""

import gzip
import time
from pathlib import Path

from harness import ScratchTest
from terminal import Terminal


class Verify(ScratchTest):
    def test_good_files_pass(self) -> None:
        saved = self.snapshot("set n 1")
        self.assertEqual(self.tclsnap("verify", saved, saved).stdout, f"{saved}: ok\n" * 2)
        self.assertEqual(self.tclsnap("verify", "--quiet", saved).stdout, "")

    def test_each_bad_file_is_named_and_the_rest_are_still_checked(self) -> None:
        saved = self.snapshot("set n 1")
        whole = (self.folder / saved).read_bytes()
        bad = {"cut": whole[:-9], "empty": b"", "text": b"set n 1\n", "zipped": gzip.compress(b"x"),
               "flipped": whole[:-6] + bytes([whole[-6] ^ 1]) + whole[-5:]}
        for name, content in bad.items():
            (self.folder / name).write_bytes(content)
        done = self.tclsnap("verify", *bad, "absent", ".", saved, status=1)
        self.assertEqual([line.split(": ")[1] for line in done.stderr.splitlines()],
                         [*bad, "absent", "."])
        self.assertEqual(done.stdout, f"{saved}: ok\n")

    def test_a_limit_names_the_option_that_raises_it(self) -> None:
        saved = self.snapshot("set s [string repeat x 9000]\n"
                              "for {set i 0} {$i < 50} {incr i} {set s [list $s $i]}")
        for option, low, high in [("--max-size", "4K", "1M"), ("--max-values", "10", "1000"),
                                  ("--max-depth", "10", "100")]:
            self.assertIn(option, self.tclsnap("verify", option, low, saved, status=1).stderr)
            self.tclsnap("verify", option, high, saved)


class Store(ScratchTest):
    def fill(self) -> None:
        for word in ("first", "second", "third"):
            self.run_script(f"error {word}", status=1)

    def errors(self) -> list[str]:
        return [entry.get("error") for entry in self.listing()]

    def test_an_empty_store_lists_nothing(self) -> None:
        done = self.tclsnap("list")
        self.assertEqual(done.stdout, "")
        self.assertIn(f"{self.store} is empty", done.stderr)
        self.assertEqual(self.listing(), [])

    def test_a_store_that_cannot_be_read_is_a_failure(self) -> None:
        self.write("plain", "a file")
        self.assertIn("plain", self.tclsnap("list", "--store", "plain", status=1).stderr)
        self.tclsnap("prune", "--keep", "1", "--store", "plain", status=1)

    def test_the_table_is_newest_first_and_its_names_open(self) -> None:
        self.fill()
        heading, *rows = self.tclsnap("list").stdout.splitlines()
        self.assertEqual(heading.split(), ["TIME", "SIZE", "SCRIPT", "OUTCOME", "NAME"])
        self.assertRegex(rows[0], r"^\d{4}-\d\d-\d\d \d\d:\d\d:\d\d +\d+ B  script.tcl +third ")
        self.assertEqual([self.show_json(row.split()[-1])["result"] for row in rows],
                         ["third", "second", "first"])

    def test_a_narrow_terminal_gets_each_name_on_a_line_of_its_own(self) -> None:
        self.tclsnap("run", self.write("long" * 9, "error [string repeat x 99]"), status=1)
        name = Path(self.listing()[0]["path"]).name
        for columns, count in [(60, 4), (80, 4), (160, 2)]:
            self.environment.update(COLUMNS=str(columns), NO_COLOR="1")
            lines = Terminal(self, "list").rest().splitlines()
            self.assertEqual((len(lines), lines[-1].split()[-1]), (count, name))
            self.assertLessEqual(max(map(len, lines)), columns)

    def test_the_name_of_a_job_leads_to_its_checkpoints(self) -> None:
        self.run_script("tclsnap::step a {set n 7}")
        job = self.tclsnap("list").stdout.split()[-1]
        checkpoint = self.tclsnap("show", job, status=1).stderr.split()[-1]
        self.assertEqual(self.show("--var", "n", checkpoint), "7\n")

    def test_json_describes_post_mortems_and_jobs(self) -> None:
        self.run_script("tclsnap::step a {}; tclsnap::step b {}; error boom", "--job", "night",
                        "--store", "other", status=1)
        failure, job = self.listing("--store", "other")
        self.assertEqual([failure[key] for key in ("kind", "script", "status", "error", "size")],
                         ["post-mortem", "script.tcl", 1, "boom",
                          Path(failure["path"]).stat().st_size])
        self.assertRegex(failure["time"], r"^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\dZ$")
        self.assertEqual([job[key] for key in ("kind", "job", "steps", "running")],
                         ["job", "night", 2, False])
        self.assertIn("job: 2 steps done", self.tclsnap("list", "--store", "other").stdout)

    def test_a_damaged_entry_is_listed_with_its_problem(self) -> None:
        self.fill()
        Path(self.listing()[1]["path"]).write_text("overwritten")
        self.assertEqual(sum("problem" in entry for entry in self.listing()), 1)
        self.assertIn("not a ", self.tclsnap("list").stdout)

    def test_keep_removes_the_oldest(self) -> None:
        self.fill()
        text = self.tclsnap("prune", "--keep", "1").stdout
        self.assertIn("Removed 2 post-mortems and 0 jobs", text)
        self.assertEqual(self.errors(), ["third"])

    def test_older_than_goes_by_age(self) -> None:
        self.fill()
        self.tclsnap("prune", "--older-than", "1h")
        self.assertEqual(len(self.errors()), 3)
        time.sleep(1.1)
        self.assertEqual(self.tclsnap("prune", "--older-than", "1s", "--quiet").stdout, "")
        self.assertEqual(self.errors(), [])

    def test_a_dry_run_removes_nothing(self) -> None:
        self.fill()
        text = self.tclsnap("prune", "--keep", "2", "--dry-run").stdout
        self.assertRegex(text, r"first .*\nWould remove 1 post-mortem and 0 jobs")
        self.assertEqual(len(self.errors()), 3)

    def test_other_peoples_files_stay(self) -> None:
        self.run_script("tclsnap::step a {}; error boom", status=1)
        kept = [self.write("store/notes.txt", "mine"), self.snapshot("", name="store/mine.tclsnap")]
        self.assertIn("1 post-mortem and 1 job,", self.tclsnap("prune", "--keep", "0").stdout)
        self.assertTrue(all((self.folder / name).exists() for name in kept))

"""The command under a limit on its memory."""

import gzip
from pathlib import Path

from harness import COMMAND, Done, ScratchTest


class MemoryTest(ScratchTest):
    def limited(self, *words: str) -> Done:
        if b"__asan_init" in Path(COMMAND).read_bytes():
            self.skipTest("the sanitizers cannot work in a limited address space")
        return self.execute("sh", "-c", 'ulimit -v 80000 && exec "$@"', "sh", COMMAND, *words,
                            status=1)

    def test_the_post_mortem_names_what_filled_the_memory(self) -> None:
        script = "proc fill {} {while 1 {lappend rows [list [incr i]]}}\nfill"
        self.assertIn("out of memory", self.limited("run", self.write("fill.tcl", script)).stderr)
        self.assertRegex(self.show(), r"rows: a list of \d+ elements, left out because memory")

    def test_work_that_cannot_stop_half_way_ends_with_a_message(self) -> None:
        script = self.write("long.tcl", "eval [string repeat {set a 1;} 2000000]")
        self.assertIn("tclsnap: out of memory", self.limited("run", script).stderr)

    def test_a_gzip_bomb_is_refused_for_its_size(self) -> None:
        path = self.folder / self.snapshot("set x 1")
        path.write_bytes(path.read_bytes() + gzip.compress(bytes(16 << 20)) * 129)
        self.assertIn("more than the limit of 2 GiB", self.limited("verify", path.name).stderr)

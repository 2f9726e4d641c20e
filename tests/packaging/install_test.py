"""What `cmake --install` puts under a prefix works from outside the checkout, wherever it moves."""

import os
import re
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

from harness import SOURCE, ScratchTest

HERE = Path(__file__).resolve().parent
HAS_STOCK = os.environ["TCLSNAP_STOCK"] == "1"
STRICT = ("-Wall", "-Wextra", "-Wpedantic", "-Werror")
VALGRIND = ("valgrind", "--quiet", "--error-exitcode=99", "--leak-check=full")


class Installed(ScratchTest):
    prefix: Path

    @classmethod
    def setUpClass(cls) -> None:
        scratch = tempfile.TemporaryDirectory(prefix="tclsnap-")
        cls.addClassCleanup(scratch.cleanup)
        first = Path(scratch.name, "first")
        subprocess.run(["cmake", "--install", os.environ["TCLSNAP_BUILD"], "--prefix", first],
                       check=True, stdout=subprocess.DEVNULL)
        cls.prefix = first.rename(Path(scratch.name, "moved"))

    def setUp(self) -> None:
        super().setUp()
        self.environment["PKG_CONFIG_PATH"] = str(self.find("tclsnap.pc").parent)
        shutil.copytree(HERE / "stranger", self.folder, dirs_exist_ok=True)

    def find(self, name: str) -> Path:
        return next(self.prefix.rglob(name))

    def flags(self, *words: str) -> list[str]:
        return self.execute("pkg-config", *words).stdout.split()

    def assert_leaves_post_mortem(self, *program: str) -> None:
        shutil.rmtree(self.store, ignore_errors=True)
        self.execute(*program)
        shown = self.execute(str(self.prefix / "bin/tclsnap"), "show").stdout
        self.assertRegex(shown, r"(?s)^Error:  not 42\n.*#1 check 42")

    def test_pkg_config_builds_c_and_c_plus_plus(self) -> None:
        for compiler in (("cc", "-std=c99"), ("c++", "-std=c++11", "-xc++")):
            self.execute(*compiler, *STRICT, "main.c", *self.flags("--cflags", "--libs", "tclsnap"))
            self.assert_leaves_post_mortem("./a.out")

    def test_the_static_library_links_without_link_time_optimisation(self) -> None:
        manual = (SOURCE / "docs/install.md").read_text()
        line = re.findall(r"(?m)^cc program.c (.*--static.*)$", manual)[0]
        self.execute("sh", "-c", f"cc -fno-lto main.c {line}")
        self.assertNotIn("libtclsnap", self.execute("ldd", "a.out").stdout)
        self.assert_leaves_post_mortem("./a.out")

    def test_find_package_gives_each_library(self) -> None:
        self.execute("cmake", "-S", ".", "-B", "build", f"-DCMAKE_PREFIX_PATH={self.prefix}")
        self.execute("cmake", "--build", "build")
        for library in ["tclsnap", "static"] + ["stock"] * HAS_STOCK:
            self.assert_leaves_post_mortem(f"build/with_{library}")

    @unittest.skipUnless(HAS_STOCK, "built without stock Tcl")
    def test_pkg_config_builds_on_stock_tcl(self) -> None:
        self.execute("cc", *STRICT, "main.c", *self.flags("--cflags", "--libs", "tclsnap-stock"))
        self.assertRegex(self.execute("ldd", "a.out").stdout, r"libtcl\d")
        self.assert_leaves_post_mortem("./a.out")

    @unittest.skipUnless(HAS_STOCK, "built without stock Tcl")
    def test_a_program_on_libtcl_is_told_which_library_it_needs(self) -> None:
        flags = self.flags("--cflags", "--libs", "tcl8.6", "tclsnap")
        for compiler in (("cc", "-O2"), ("c++", "-xc++")):
            self.assertIn("TclSnap_LinkWithTclsnapStock",
                          self.execute(*compiler, "main.c", *flags, status=1).stderr)

    @unittest.skipUnless(HAS_STOCK, "built without stock Tcl")
    def test_the_headers_of_both_engines_are_refused_together(self) -> None:
        theirs = self.flags("--variable=includedir", "tcl8.6")[0] + "/tcl.h"
        done = self.execute("cc", "-include", theirs, "main.c", *self.flags("--cflags", "tclsnap"),
                            status=1)
        self.assertIn("uses tclsnap-stock", done.stderr.partition("error")[2].splitlines()[0])

    @unittest.skipUnless(HAS_STOCK, "built without stock Tcl")
    def test_tclsh_finds_the_package(self) -> None:
        self.environment["TCLLIBPATH"] = str(self.prefix / "lib")
        self.write("fail.tcl", "package require tclsnap; tclsnap::watch\n"
                               'proc check {n} {error "not $n"}; check 42')
        self.assert_leaves_post_mortem("sh", "-c", "! tclsh8.6 fail.tcl")

    def test_the_command_finds_its_second_name(self) -> None:
        script = self.write("nested.tcl", "puts [exec [info nameofexecutable] << {puts inner}]")
        done = self.execute(str(self.prefix / "bin/tclsnap"), "run", script)
        self.assertEqual(done.stdout, "inner\n")

    def run_example(self, name: str, times: int = 1) -> str:
        source = str(self.find(f"{name}.c"))
        self.execute("cc", *STRICT, source, *self.flags("--cflags", "--libs", "tclsnap"))
        return "".join(self.execute(*VALGRIND, "./a.out").stdout for _ in range(times))

    def test_the_installed_examples_do_their_jobs_cleanly_under_valgrind(self) -> None:
        squares = sum(n * n for n in range(1, 1001))
        self.assertIn("the script failed: divide by zero\n", self.run_example("bracket"))
        self.assertEqual(self.run_example("checkpoint", 2), f"computed {squares}\nread {squares}\n")
        self.assertIn("divide by zero\nin mean 40 0\n    n = 0\n", self.run_example("postmortem"))

    def test_the_c_of_the_readme_keeps_the_error_in_flight(self) -> None:
        pieces = re.findall(r"(?ms)^```c\n(.*?)^```", (SOURCE / "README.md").read_text())
        host = (self.folder / "main.c").read_text()
        ending = "    Tcl_DeleteInterp(interp);"
        checked = "puts(Tcl_GetStringResult(interp));"
        self.write("readme.c", host.replace(ending, "".join(pieces) + checked + ending))
        self.execute("cc", *STRICT, "readme.c", *self.flags("--cflags", "--libs", "tclsnap"))
        self.assertEqual(self.execute(*VALGRIND, "./a.out").stdout, "not 42\n")

    def test_only_public_names_are_exported(self) -> None:
        for library in (*self.prefix.rglob("*.so"), self.find("libtclsnap.a")):
            names = self.exports(library)
            self.assertIn("Tclsnap_Init", names, library)
            self.assertEqual({name for name in names if not re.match("Tcl(Snap|snap)?_", name)},
                             set(), library)

    def exports(self, library: Path) -> set[str]:
        table = "--dynamic" if library.suffix == ".so" else "--extern-only"
        listed = self.execute("nm", table, "--defined-only", str(library)).stdout
        return set(re.findall(r"^\w+ \w (\S+)$", listed, re.M))

    def test_the_headers_declare_what_is_exported_and_nothing_else(self) -> None:
        source = self.execute("cc", "-E", "-P", "-xc", "-", *self.flags("--cflags", "tclsnap"),
                              stdin="#include <tclsnap.h>").stdout
        source = re.sub(r"\btypedef\b[^;{]*;", "", source)
        declared = set(re.findall(r"\b(Tcl(?:Snap|snap)?_\w+)\(", source))
        self.assertEqual(declared, self.exports(self.find("libtclsnap.so")))

    def test_the_exported_names_are_those_of_the_list(self) -> None:
        listed = set((HERE / "exports.txt").read_text().split())
        self.assertEqual(self.exports(self.find("libtclsnap.so")), listed,
                         "a change of the interface belongs in tests/packaging/exports.txt too")

    def test_the_manual_names_every_function(self) -> None:
        manual = set(re.findall(r"Tcl[Ss]nap_\w+", self.find("tclsnap.3").read_text()))
        ours = {name for name in self.exports(self.find("libtclsnap.so")) if name[3] != "_"}
        self.assertEqual(ours - manual, set())

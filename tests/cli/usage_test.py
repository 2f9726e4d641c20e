"""Help, wrong calls, completion, and that the manuals know every option."""

import re

from harness import COMMAND, SOURCE, ScratchTest

SUBCOMMANDS = ["run", "show", "eval", "shell", "diff", "verify", "list", "prune"]


class Usage(ScratchTest):
    def options_of(self, subcommand: str) -> list[str]:
        return re.findall(r"^  (--[a-z-]+)", self.tclsnap(subcommand, "--help").stdout, re.M)

    def test_help_lists_every_subcommand(self) -> None:
        for word in ("--help", "-h", "help"):
            self.assertEqual(re.findall(r"^  (\w+) ", self.tclsnap(word).stdout, re.M), SUBCOMMANDS)

    def test_each_subcommand_has_help_of_its_own(self) -> None:
        for subcommand in SUBCOMMANDS:
            text = self.tclsnap(subcommand, "-h").stdout
            self.assertTrue(text.startswith(f"usage: tclsnap {subcommand} "), text)
            self.assertEqual(self.tclsnap("help", subcommand).stdout, text)
            self.assertEqual(self.tclsnap(subcommand, "-help").stdout, text)
            self.assertLessEqual(max(map(len, text.splitlines())), 80)

    def test_a_file_in_the_wrong_place_is_told_where_it_belongs(self) -> None:
        saved = self.snapshot("")
        for words, advice in [(["script.tcl"], "such as run"), ([saved], "such as show"),
                              (["run", saved], "is a snapshot; open it with show")]:
            self.assertIn(advice, self.tclsnap(*words, status=2).stderr)
        self.assertFalse(self.store.exists())

    def test_version_is_the_projects(self) -> None:
        version = re.findall(r"tclsnap VERSION (\S+)", (SOURCE / "CMakeLists.txt").read_text())[0]
        self.assertEqual(self.tclsnap("--version").stdout, f"tclsnap {version}\n")

    def test_a_wrong_call_exits_with_2_and_names_the_cause(self) -> None:
        for words, cause in [
            ("", "usage: tclsnap SUBCOMMAND"),
            ("frobnicate", 'no subcommand "frobnicate"'),
            ("run", "run needs SCRIPT"),
            ("run --save", "--save takes an argument"),
            ("run --compression 10 a.tcl", "a level from 0 to 9"),
            ("run --encoding runes a.tcl", "a name such as utf-8"),
            ("show --json=yes", "--json takes no argument"),
            ("show --resume", "show has no option --resume"),
            ("show -x", "show has no option -x"),
            ("show a -json", "show has no option -json; write --json"),
            ("run -resume a.tcl", "run has no option -resume; write --resume"),
            ("show --max 1", "--max is the beginning of several options"),
            ("run --save - a.tcl", "--save takes the name of a file"),
            ("eval a set b", "put the whole script in quotes"),
            ("prune --older-than 6M", "an age such as"),
            ("show a b", '"b" is one operand too many'),
            ("show --json --trace", "choose one of"),
            ("show --frame -1", "a whole number"),
            ("show --max-size 3x", "a size such as"),
            ("show --max-size 99999999999T", "a size such as"),
            ("show --max-values 0", "above 0"),
            ("eval a", "eval needs FILE SCRIPT"),
            ("shell -", "needs a file"),
            ("diff a", "diff needs A B"),
            ("verify", "verify needs FILE"),
            ("list a", "too many"),
            ("prune", "needs --older-than AGE or --keep N"),
            ("prune --older-than 30", "an age such as"),
        ]:
            done = self.tclsnap(*words.split(), status=2)
            self.assertIn(cause, done.stderr)
            self.assertEqual(done.stdout, "")

    def test_output_that_cannot_be_written_is_a_failure(self) -> None:
        done = self.execute("sh", "-c", "tclsnap --help >/dev/full", status=1)
        self.assertIn("cannot write to standard output", done.stderr)

    def test_both_manuals_mention_every_option(self) -> None:
        page = (SOURCE / "docs/command.md").read_text()
        manual = (SOURCE / "docs/man/tclsnap.1").read_text().replace("\\-", "-")
        options = {option for each in SUBCOMMANDS for option in self.options_of(each)}
        self.assertIn("--save", options)
        for text in (page, manual):
            self.assertEqual(options - set(re.findall(r"--[a-z-]+", text)), set())

    def completions(self, *words: str) -> list[str]:
        script = """. "$1"; shift
                    COMP_WORDS=("$@") COMP_CWORD=$(($# - 1)) COMP_LINE="$*"
                    _tclsnap "$1" "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"
                    echo "${COMPREPLY[@]}" """
        done = self.execute("bash", "-c", script, "-", str(SOURCE / "packaging/completion.bash"),
                            COMMAND, *words)
        return sorted(done.stdout.split())

    def test_bash_completes_subcommands_options_and_files(self) -> None:
        self.write("night.tclsnap", "")
        self.write("nest/egg", "")
        self.assertEqual(self.completions("sh"), ["shell", "show"])
        self.assertEqual(self.completions("prune", "--"), sorted(self.options_of("prune")))
        self.assertEqual(self.completions("show", "--json", "n"), ["nest", "night.tclsnap"])
        self.assertEqual(self.completions("show", "--store", "n"), ["nest"])
        self.assertEqual(self.completions("show", "--frame", "n"), [])
        self.assertEqual(self.completions("show", "--store", "=", "n"), ["nest"])

    def test_bash_completes_the_names_of_post_mortems(self) -> None:
        self.run_script("error boom", status=1)
        (name,) = (path.name for path in self.store.iterdir())
        self.assertEqual(self.completions("eval", name[:2]), [name])
        self.assertEqual(self.completions("run", name[:2]), [])

"""The transcripts in the README and the docs print what they show.

In a ```console block a line that begins with "$ " is run, and the lines below it are its output,
where "..." stands for any text.
"""

import re
import shutil

from harness import SOURCE, ScratchTest


def pattern_of(output: str) -> str:
    return ".*".join(re.escape(piece) for piece in re.split(r"(?m)^\.\.\.\n|\.\.\.", output))


class Transcripts(ScratchTest):
    def replay(self, page: str) -> None:
        shutil.copytree(SOURCE / "examples", self.folder / "examples")
        blocks = re.findall(r"(?ms)^```console\n(.*?)^```", (SOURCE / page).read_text())
        self.assertTrue(blocks)
        for step in re.split(r"(?m)^\$ ", "".join(blocks))[1:]:
            command, _, expected = step.partition("\n")
            printed = self.execute("sh", "-c", f"exec 2>&1; {command}", status=None).stdout
            if not re.fullmatch(pattern_of(expected), printed, re.S):
                self.assertEqual(printed, expected, command)

    def test_the_readme(self) -> None:
        self.replay("README.md")

    def test_the_page_of_the_command(self) -> None:
        self.replay("docs/command.md")

    def test_the_page_of_the_script_commands(self) -> None:
        self.replay("docs/script-commands.md")

    def test_links_lead_somewhere(self) -> None:
        for page in (SOURCE / "README.md", *SOURCE.glob("docs/*.md")):
            prose = re.sub(r"(?s)```.*?```|`[^`\n]*`", "code", page.read_text())
            for target in re.findall(r"\]\((?!https?:)([^)#]+)", prose):
                self.assertTrue((page.parent / target).exists(), f"{page.name} links to {target}")

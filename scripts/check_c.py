"""Runs a compiler or clang-tidy over C files in parallel, with the flags of a build folder.

usage: check_c.py BUILD_FOLDER types|clang|tidy FILE...
"""

import json
import os
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
Command = list[str]


def read_commands(build: Path) -> dict[Path, list[Command]]:
    """How each file is compiled, less its input and output. Each engine has a command."""
    commands: dict[Path, list[Command]] = {}
    for entry in json.loads((build / "compile_commands.json").read_text()):
        words = shlex.split(entry["command"])
        commands.setdefault(Path(entry["file"]).resolve(), []).append(words[:words.index("-o")])
    return commands


def type_checks(file: Path, commands: list[Command]) -> list[Command]:
    if not file.is_relative_to(ROOT / "src"):
        return []
    return [[*command, "-fsyntax-only", str(file)] for command in commands]


def clang_checks(file: Path, commands: list[Command]) -> list[Command]:
    return [["clang", *command[1:], "-Werror", "-fsyntax-only", str(file)] for command in commands]


def tidy_checks(file: Path, commands: list[Command]) -> list[Command]:
    """Once is enough for a file that both engines compile. Warnings are the compiler's job."""
    flags = [flag for flag in commands[-1][1:] if not flag.startswith("-W")]
    return [["clang-tidy", "--quiet", str(file), "--", *flags]]


def passes(command: Command) -> bool:
    done = subprocess.run(command, capture_output=True, text=True, errors="replace")
    if done.returncode != 0:
        print(done.stdout + done.stderr, flush=True)
    return done.returncode == 0


def main(build: str, kind: str, *names: str) -> int:
    known = read_commands(Path(build))
    sources = [Path(name).resolve() for name in names if name.endswith(".c")]
    strays = [file for file in sources if file not in known]
    for file in strays:
        print(f"{file}: no CMake target compiles this file, so it cannot be checked")

    checks = {"types": type_checks, "clang": clang_checks, "tidy": tidy_checks}[kind]
    commands = [each for file in sources if file in known for each in checks(file, known[file])]
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        results = list(pool.map(passes, commands))
    return 0 if all(results) and not strays else 1


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))

"""A generated case, the scripts that spell it, and what its generators share."""

from __future__ import annotations

import random
from typing import Callable, Sequence, Union


class Script(str):
    """Text that goes into a script as it is, where any other string is quoted."""


# A list is a command, whose result is the word.
Word = Union[str, Sequence["Word"]]
Command = Sequence[Word]
Case = Sequence[Command]

AWKWARD = " \t\n{}[]\"\\$;#"
LETTERS = "abcAB01_-\xe9\xc9\xdf\u01c6\u4e16"
INTEGERS = ["0", "1", "-1", "2", "3", "7", "10", "-13", "255", "0x1F", "0o17", "0b101", "010", "+5"]
EDGES = [str(sign * 2 ** bits + step) for bits in (31, 32, 53, 63, 64)
         for sign in (1, -1) for step in (-1, 0, 1)]
REALS = ["0.0", "-0.0", "0.5", "-2.5", "1.", ".1", "1e3", "1.5e-7", "1e16", "1e308", "5e-324",
         "123456.789", "Inf", "-Inf"]
NOT_NUMBERS = ["", "x", "08", "1x", "0x", "1e", " 4 ", "NaN", "true", "no"]


class Dice(random.Random):
    """A seeded source of the words that commands take."""

    def chance(self, probability: float) -> bool:
        return self.random() < probability

    def some(self, make: Callable[[], Word], least: int, most: int) -> list[Word]:
        return [make() for _ in range(self.randint(least, most))]

    def options(self, names: str, probability: float = 0.25) -> list[Word]:
        chosen: list[Word] = [name for name in names.split() if self.chance(probability)]
        self.shuffle(chosen)
        return chosen

    def pick(self, words: str) -> str:
        return self.choice(words.split())

    def text(self, alphabet: str = LETTERS + AWKWARD + "\0", longest: int = 6) -> str:
        return "".join(self.choices(alphabet, k=self.randint(0, longest)))

    def integer(self) -> str:
        return self.choice(EDGES if self.chance(0.2) else INTEGERS)

    def number(self) -> str:
        if self.chance(0.06):
            return self.choice(NOT_NUMBERS)
        if self.chance(0.1):
            return repr(self.uniform(-1, 1) * 10 ** self.randint(-20, 20))
        return self.choice(REALS) if self.chance(0.3) else self.integer()

    def index(self) -> str:
        if self.chance(0.03):
            return self.choice(["", "x", "1.0", "end-", "08", " 1", "e", "1+", "4294967296"])
        if self.chance(0.4):
            return self.pick("end end end-1 end-2 end+1 end-9 1+1 3-2 -1 0x1")
        return str(self.randint(0, 4))

    def glob(self) -> str:
        return self.text("ab**?[]-\\A\xe9", 5)


def quote(text: str) -> str:
    return '"' + "".join(
        letter if " " <= letter <= "~" and letter not in '"\\$[]{}' else f"\\u{ord(letter):04x}"
        for letter in text) + '"'


class Speller:
    """Writes a case as one line. Tcl compiles a command differently when its arguments come from
    variables, and not at all when its name does."""

    def __init__(self, hide_names: bool, hide_arguments: bool) -> None:
        self.hide_names = hide_names
        self.hide_arguments = hide_arguments
        self.settings: list[str] = []

    def word(self, word: Word, hidden: bool) -> str:
        if isinstance(word, Script):
            return word
        if not isinstance(word, str):
            return f"[{self.command(word)}]"
        spelled = word if word.isascii() and word.isalnum() else quote(word)
        if not hidden:
            return spelled
        self.settings.append(f"set w{len(self.settings)} {spelled}")
        return f"$w{len(self.settings) - 1}"

    def command(self, words: Command) -> str:
        name_length = 2 if words[0] in ("string", "dict") else 1
        return " ".join(
            self.word(word, self.hide_names if at < name_length else self.hide_arguments)
            for at, word in enumerate(words))

    def case(self, case: Case) -> str:
        commands = [self.command(command) for command in case]
        return "; ".join(self.settings + commands)


def spellings(case: Case) -> list[str]:
    return [Speller(*hidden).case(case) for hidden in ((False, False), (False, True), (True, True))]

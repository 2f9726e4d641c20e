"""Random uses of string, format and scan."""

from case import LETTERS, Case, Command, Dice, Script, Word

CLASSES = ("alnum alpha ascii boolean control digit double entier false graph integer list lower "
           "print punct space true upper wideinteger wordchar xdigit")


def subject(dice: Dice) -> Word:
    """Text of any of the types that strings have."""
    if dice.chance(0.1):
        return ["binary", "format", "a*", dice.text("ab \0\xe9", 8)]
    if dice.chance(0.05):
        return ["expr", dice.integer()]
    return dice.text(LETTERS + " ", 60) if dice.chance(0.15) else dice.text("aabAB \xe9\xc9\0.", 8)


def string_case(dice: Dice) -> Case:
    text = subject(dice)
    needle = dice.text("abA \xe9", 2)
    nocase = dice.options("-nocase")
    length = ["-length", dice.pick("0 1 2 -1 9")] if dice.chance(0.3) else []
    pairs = [dice.text("abA\xe9", 2) for _ in range(2 * dice.randint(0, 3))]
    operations: list[Command] = [
        [dice.pick("length reverse bytelength"), text],
        [dice.pick("index wordstart wordend"), text, dice.index()],
        ["range", text, dice.index(), dice.index()],
        ["range", text, str(dice.randint(0, 30)), str(dice.randint(10, 60))],
        ["replace", text, dice.index(), dice.index(), *dice.some(dice.text, 0, 1)],
        [dice.pick("first last"), needle, text, *dice.some(dice.index, 0, 1)],
        [dice.pick("compare equal"), *nocase, *length, text, subject(dice)],
        ["match", *nocase, dice.glob(), dice.text("abA-]\xe9", 3)],
        ["map", *nocase, ["list", *pairs], text],
        [dice.pick("toupper tolower totitle"), text, *dice.some(dice.index, 0, 2)],
        [dice.pick("trim trimleft trimright"), text, *dice.some(lambda: needle, 0, 1)],
        ["repeat", text, dice.pick("0 1 3 -1 x")],
        ["cat", text, subject(dice)],
    ]
    if dice.chance(0.2):
        candidate = dice.number() if dice.chance(0.6) else dice.text()
        test = ["string", "is", dice.pick(CLASSES), *dice.options("-strict")]
        return [["set", "at", "none"], ["list", [*test, candidate],
                                        [*test, "-failindex", "at", candidate], Script("$at")]]
    return [["string", *dice.choice(operations)]]


def format_case(dice: Dice) -> Case:
    template = ""
    arguments: list[Word] = []
    positional = dice.chance(0.1)
    for _ in range(dice.randint(1, 2)):
        kind = dice.choice("ddiuoxXbcssfeEgG%z")
        width = dice.choice(["", "", "1", "8", "24", "*"])
        precision = dice.choice(["", "", "", ".", ".0", ".3", ".17", ".*"])
        size = dice.choice(["", "", "", "h", "l", "ll"])
        position = f"{len(arguments) + 1}$" if positional else ""
        flags = dice.text("-+ 0#", 2)
        template += f"{dice.text('a ', 1)}%{position}{flags}{width}{precision}{size}{kind}"
        arguments += [dice.pick("0 4 -6") for _ in range((width + precision).count("*"))]
        if kind == "c":
            arguments.append(dice.pick("65 0 233 19990 x"))
        elif kind == "s":
            arguments.append(dice.text())
        else:
            any_number = kind in "feEgG" or dice.chance(0.1)
            arguments.append(dice.number() if any_number else dice.integer())
    return [["format", template, *arguments[:None if dice.chance(0.97) else -1]]]


def scan_case(dice: Dice) -> Case:
    template = text = ""
    names: list[Word] = []
    for name in "xyz"[:dice.randint(1, 3)]:
        kind = dice.pick("d d i u o x b c s f e g n [a-c] [^0-9] []a-] ld lld lx hd")
        skipped = dice.chance(0.1)
        separator = dice.choice(["", " ", " ", ",", "%%"])
        width = dice.choice(["", "", "", "1", "3"])
        template += f"%{'*' if skipped else ''}{width}{kind}{separator}"
        text += dice.text("abc]\xe9 ", 4) if kind[0] in "cs[" else dice.number()
        text += separator[:1] if dice.chance(0.9) else ""
        names += [] if skipped else [name]
    # For %n, Tcl 8.6 counts bytes where its manual says characters.
    if "n" in template:
        text = text.replace("\xe9", "e")
    if dice.chance(0.7):
        return [["scan", text, template]]
    return [["lassign", "", "x", "y", "z"],
            ["list", ["scan", text, template, *names], Script("$x $y $z")]]

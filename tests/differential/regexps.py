"""Random regular expressions."""

from case import Case, Dice, Script

ATOMS = r"a a a b b c A . \d \w \s \W [ab] [^a] [a-c] [[:alpha:]] [[:upper:]1] \n \u00e9 \. 1"
CONSTRAINTS = r"^ $ \m \M \y \Y \A \Z"
QUANTIFIERS = "* * + + ? ? {2} {0,2} {1,} *? +? ?? {1,2}?"


def piece(dice: Dice, depth: int) -> str:
    if dice.chance(0.08):
        return dice.pick(CONSTRAINTS)
    if depth > 0 and dice.chance(0.04):
        return f"({dice.pick('?= ?!')}{pattern(dice, 0)})"
    if depth > 0 and dice.chance(0.35):
        atom = f"({'?:' if dice.chance(0.25) else ''}{pattern(dice, depth - 1)})"
    else:
        atom = dice.pick(ATOMS)
    return atom + (dice.pick(QUANTIFIERS) if dice.chance(0.4) else "")


def pattern(dice: Dice, depth: int) -> str:
    branches = dice.choice([1, 1, 1, 2, 3])
    return "|".join("".join(piece(dice, depth) for _ in range(dice.randint(1, 3)))
                    for _ in range(branches))


def regexp_case(dice: Dice) -> Case:
    expression = pattern(dice, dice.randint(0, 2))
    if dice.chance(0.03):
        expression = f"({dice.pick(ATOMS)}{dice.choice(['', '+'])}){pattern(dice, 0)}\\1"
    elif dice.chance(0.05):
        expression = dice.text("ab()[]{}*+?|\\^$1,-")
    text = dice.text("aaabbcA1 \n.\xe9", 10)
    options = dice.options("-all", 0.3) + dice.options("-nocase -line -linestop -lineanchor", 0.1)
    if dice.chance(0.1):
        options += ["-start", dice.index()]
    if dice.chance(0.3):
        replacement = dice.choice(["", "x", "<&>", r"\1|\2", r"\0\\\&"])
        regsub = ["regsub", *options, "--", expression, text, replacement, "out"]
        return [["list", regsub, Script("$out")]]
    if dice.chance(0.2):
        return [["regexp", *options, "--", expression, text]]
    return [["regexp", "-inline", *options, *dice.options("-indices", 0.5), "--", expression, text]]

"""Random expressions."""

from case import NOT_NUMBERS, Case, Command, Dice, Script, quote

OPERATORS = "+ + - - * * / / % & | ^ < > <= >= == != eq ne && || in ni"
UNARY = "abs bool ceil double entier floor int isqrt round sqrt wide exp log sin atan tanh"
BINARY = "max min fmod hypot atan2 pow"


def operand(dice: Dice) -> str:
    if dice.chance(0.4):
        return "$" + dice.pick("a b c")
    number = dice.number()
    return quote(number) if number in NOT_NUMBERS or dice.chance(0.1) else number


def last_branch(dice: Dice) -> str:
    """If this has an operator, Tcl 8.6 forgets to respell a number from the other branch."""
    return operand(dice).lstrip("+-")


def expression(dice: Dice, depth: int) -> str:
    if depth == 0 or dice.chance(0.15):
        return operand(dice)
    left, right = expression(dice, depth - 1), expression(dice, depth - 1)
    # Powers and shifts stay small enough to finish at once.
    small = dice.pick("0 1 2 3 -1 31 63 64 0.5")
    # Where Tcl folds constants, `!"x"` fails in other words and `0b1 ** 1` keeps its spelling.
    folded = '"' in left and "$" not in left
    base = "$a" if small == "1" else operand(dice)
    return dice.choice([
        f"{left} {dice.pick(OPERATORS)} {right}",
        f"{left} {dice.pick(OPERATORS)} {right}",
        f"({left} {dice.pick(OPERATORS)} {right})",
        f"({left} {dice.pick(OPERATORS)} {right})",
        f"(({base}) {dice.pick('** << >>')} {small})",
        f"{dice.pick('- + ~')}{left}" if folded or dice.chance(0.7) else f"!({left})",
        f"({left} ? {right} : {last_branch(dice)})",
        f"{dice.pick(UNARY)}({left})",
        f"{dice.pick(BINARY)}({left}, {right})",
    ])


def damage(dice: Dice, text: str) -> str:
    at = dice.randrange(len(text))
    return text[:at] + dice.text("(),?: x=.", 1) + text[at + 1:]


def expression_case(dice: Dice) -> Case:
    """Some variables hold text, and some hold the unspelled result of arithmetic."""
    case: list[Command] = [
        ["set", name, ["expr", dice.integer() + " + 0"] if dice.chance(0.3) else dice.number()]
        for name in "abc"]
    text = expression(dice, dice.randint(1, 3))
    if dice.chance(0.05) and "**" not in text and "<<" not in text:
        return case + [["expr", damage(dice, text)]]
    return case + [["expr", Script("{" + text + "}")]]

"""Random operations on lists and dicts."""

from typing import Callable

from case import AWKWARD, Case, Command, Dice, Script, Word


def item(dice: Dice, depth: int = 2) -> Word:
    if depth > 0 and dice.chance(0.3):
        return ["list", *dice.some(lambda: item(dice, depth - 1), 0, 3)]
    return dice.text() if dice.chance(0.5) else dice.pick("a b c ab 0 1 2")


def any_list(dice: Dice) -> Word:
    if dice.chance(0.2):
        return dice.text("aab1x   " + AWKWARD, 12)
    return ["list", *dice.some(lambda: item(dice), 0, 6)]


def list_edit(dice: Dice) -> Command:
    items = dice.some(lambda: Script("$v") if dice.chance(0.1) else item(dice), 0, 2)
    path = dice.some(dice.index, 0, 3)
    # Emptying the variable lets the command change the list in place.
    old = Script("$v" if dice.chance(0.6) else "$v[set v {}]")
    changes: list[Command] = [
        ["lindex", old, *path],
        ["lindex", old, ["list", *path]],
        ["lrange", old, dice.index(), dice.index()],
        ["linsert", old, dice.index(), *items],
        ["lreplace", old, dice.index(), dice.index(), *items],
        ["lreverse", old],
        ["lrepeat", dice.pick("0 1 2 -1"), old, *items],
        ["lassign", old, *dice.options("x y v", 0.5)],
        ["lappend", "v", *items],
        ["lset", "v", *path, item(dice)],
        ["lset", "v", ["list", *path], item(dice)],
        ["concat", *items, old, any_list(dice)],
        ["concat", old, any_list(dice)],
        ["join", old, *dice.some(dice.text, 0, 1)],
        ["split", old, *dice.some(dice.text, 0, 1)],
        ["list", ["llength", old], old],
    ]
    return ["set", "v", dice.choice(changes)]


def ordering(dice: Dice) -> tuple[list[Word], Callable[[], Word], Word]:
    """Options that lsort and lsearch share, a source of keys that suit them, and a list."""
    order = dice.pick("-ascii -ascii -dictionary -integer -real")
    prefix = dice.text("a1\xe9", 2)

    def key() -> Word:
        if order in ("-integer", "-real"):
            return dice.number() if order == "-real" else dice.integer()
        return prefix + dice.text("aAbB0019_ \0\xe9\xc9", dice.choice([2, 4, 12]))

    options = [order, *dice.options("-nocase -decreasing")]
    if dice.chance(0.3):
        rows = dice.some(lambda: ["list", key(), key()], 0, 6)
        return options + ["-index", dice.pick("0 0 1 1 end end-1 2")], key, ["list", *rows]
    return options, key, ["list", *dice.some(key, 0, 14)]


def sort_case(dice: Dice) -> Case:
    options, _, items = ordering(dice)
    options += dice.options("-unique -indices")
    if dice.chance(0.15):
        options += ["-stride", dice.pick("2 2 3 1")]
    if dice.chance(0.1):
        options += ["-command", "string compare"]
    return [["lsort", *options, items]]


def search_case(dice: Dice) -> Case:
    options, key, items = ordering(dice)
    style = dice.pick("-exact -glob -sorted -bisect -regexp")
    if style in ("-sorted", "-bisect"):
        items = ["lsort", *options, items]
    options += [style, *dice.options("-all -inline -not", 0.2)]
    # Tcl 8.6 reports the wrong place for a key that is counted from the end.
    if "end" not in options and "end-1" not in options:
        options += dice.options("-subindices", 0.4 if "-index" in options else 0.02)
    if dice.chance(0.2):
        options += ["-start", dice.index()]
    return [["lsearch", *options, items, dice.glob() if style == "-glob" else key()]]


def list_case(dice: Dice) -> Case:
    if dice.chance(0.4):
        return sort_case(dice) if dice.chance(0.5) else search_case(dice)
    copy: list[Command] = [["set", "copy", Script("$v") if dice.chance(0.5) else ""]]
    edits = [list_edit(dice) for _ in range(dice.randint(1, 3))]
    return [["set", "v", any_list(dice)], *copy, *edits, ["list", Script("$v"), Script("$copy")]]


def dict_key(dice: Dice) -> Word:
    if dice.chance(0.15):
        return ["expr", str(dice.randint(-1, 12))]
    return dice.text() if dice.chance(0.1) else dice.pick("a a b b c 0 1 01 10")


def any_dict(dice: Dice, depth: int = 2) -> Word:
    words: list[Word] = []
    for _ in range(dice.choice([0, 1, 2, 3, 4, 16 if depth == 2 else 1])):
        nested = depth > 0 and dice.chance(0.3)
        value = dice.integer() if dice.chance(0.6) else item(dice)
        words += [dict_key(dice), any_dict(dice, depth - 1) if nested else value]
    if dice.chance(0.2):
        return ["format", " %s", ["list", *words]] if dice.chance(0.9) else any_list(dice)
    return ["list", *words] if dice.chance(0.3) else ["dict", "create", *words]


def dict_step(dice: Dice) -> Command:
    key = dict_key(dice)
    path = [key, *dice.some(lambda: dict_key(dice), 0, 1)]
    value = Script("$v") if dice.chance(0.1) else item(dice)
    old = Script("$v")
    body = Script(dice.choice(["{}", "{set a 5}", "{unset -nocomplain a}", "{lappend b x}",
                               "{dict set v c 1}", "{set a $v}", "{error oops}"]))
    steps: list[Command] = [
        ["set", "v", *path, value],
        ["unset", "v", *path],
        ["incr", "v", key, *dice.some(dice.number, 0, 1)],
        ["append", "v", key, value],
        ["lappend", "v", key, *dice.some(lambda: item(dice), 0, 2)],
        ["get", old, *path[:dice.randint(0, 2)]],
        ["exists", old, *path],
        ["size", old],
        [dice.pick("keys values"), old, *dice.some(dice.glob, 0, 1)],
        ["filter", old, dice.pick("key value"), *dice.some(dice.glob, 0, 2)],
        ["filter", old, "script", "a b", Script("{expr {$a < $b}}")],
        ["map", "a b", old, Script("{set a [string index $a 0]; list $b}")],
        ["merge", old, any_dict(dice)],
        ["remove", old, *path],
        ["replace", old, key, value],
        ["update", "v", key, "a", dict_key(dice), "b", body],
        ["with", "v", *path[1:], body],
    ]
    step = dice.choice(steps)
    if step[0] in ("merge", "remove", "replace") and dice.chance(0.5):
        return ["set", "v", ["dict", *step]]
    return ["lappend", "results", ["string", "range", ["dict", *step], "0", "end"]]


def dict_case(dice: Dice) -> Case:
    steps = [dict_step(dice) for _ in range(dice.randint(1, 3))]
    return [["set", "v", any_dict(dice)], ["set", "copy", Script("$v") if dice.chance(0.5) else ""],
            ["set", "results", ""], *steps,
            ["list", Script("$results"), Script("$v"), Script("$copy")]]

"""The differences that docs/compatibility.md lists, as far as generated cases meet them."""

import math
import re

DOUBLE = re.compile(r"\d\.\d{14,16}e[+-]\d+")


def respell_power_of_two(match: re.Match[str]) -> str:
    printed = float(match[0])
    for meant in (printed, math.nextafter(printed, math.inf)):
        if math.frexp(meant)[0] == 0.5:
            return repr(meant)
    return match[0]


def mend(outcome: str) -> str:
    """Tcl prints some powers of two with a digit too many, or as the double below."""
    return DOUBLE.sub(respell_power_of_two, outcome)

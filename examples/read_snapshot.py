#!/usr/bin/env python3
"""Prints a snapshot as `tclsnap show --json` does, going by docs/format.md alone.

Usage: read_snapshot.py FILE

It sets no limits, and builds the string of every value. Use it on files that you trust.
"""

import gzip
import json
import math
import re
import signal
import struct
import sys
import zlib
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any, Iterable, Iterator

import msgpack

REFERENCE, LIST, DICT, DOUBLES, PIECE, BYTES, TEXT, NUMBER_TEXT, LIST_TEXT, DICT_TEXT = range(10)

# None, an int, a float, a str, or a list of values (for a dict, its keys and values in turn).
Value = Any
Record = tuple[str, list[Value]]


def read_text(data: bytes) -> str:
    """Joined pieces as text. Those that were bin may hold Tcl's forms of NUL and of emoji."""
    def join_surrogates(pair: re.Match[bytes]) -> bytes:
        halves = pair[0].decode("utf-8", "surrogatepass")
        return halves.encode("utf-16", "surrogatepass").decode("utf-16").encode()

    data = re.sub(rb"\xed[\xa0-\xaf][\x80-\xbf]\xed[\xb0-\xbf][\x80-\xbf]", join_surrogates, data)
    text = data.replace(b"\xc0\x80", b"\0").decode("utf-8", "surrogateescape")
    return re.sub("[\udc80-\udcff]", "\ufffd", text)


def pop(stack: list[Value], count: int) -> list[Value]:
    values = stack[len(stack) - count:]
    del stack[len(stack) - count:]
    return values


def read_records(tokens: Iterable[Any]) -> Iterator[Record]:
    """Runs the tokens on a stack, and yields each record with its fields."""
    stack: list[Value] = []
    numbered: list[Value] = []
    pieces = bytearray()
    for token in tokens:
        if not isinstance(token, list):
            stack.append(token)
            continue
        operation, operand = token
        if isinstance(operation, str):
            yield operation, pop(stack, operand)
        elif operation == REFERENCE:
            stack.append(numbered[operand])
        elif operation in (LIST, DICT):
            numbered.append(pop(stack, operand))
            stack.append(numbered[-1])
        elif operation == DOUBLES:
            count = len(operand) // 8
            stack.extend(struct.unpack(">d", operand[i::count])[0] for i in range(count))
        elif PIECE <= operation <= DICT_TEXT:
            pieces += operand.encode() if isinstance(operand, str) else operand
            if operation != PIECE:
                data, pieces = bytes(pieces), bytearray()
                numbered.append(data.decode("latin-1") if operation == BYTES else read_text(data))
                stack.append(numbered[-1])
        else:
            raise ValueError(f"unknown operation {operation}")


def read_tokens(path: str) -> Iterator[Any]:
    with gzip.open(path) as file:
        objects = msgpack.Unpacker(file, raw=False)
        header = next(objects, None)
        if not isinstance(header, dict) or header.get("format") != "tclsnap":
            raise ValueError("not a tclsnap snapshot")
        if header["version"] != 1:
            raise ValueError(f"format version {header['version']} is newer than this reader")
        for count, item in enumerate(objects, start=1):
            if isinstance(item, list):
                yield from item
            elif "end" in item:
                if item["end"] != count or next(objects, None) is not None:
                    raise ValueError("the file is damaged")
                return
    raise ValueError("the file was cut short")


def double_string(number: float) -> str:
    """As Tcl prints a double: the shortest digits that give it back."""
    if not math.isfinite(number):
        return "NaN" if math.isnan(number) else "Inf" if number > 0 else "-Inf"
    digits = Decimal(repr(number)).normalize()
    if not -4 <= digits.adjusted() <= 16:
        return f"{digits:e}"
    return f"{digits:f}" if digits != digits.to_integral() else f"{digits:f}.0"


def fits_in_braces(text: str) -> bool:
    depth = 0
    for mark in re.findall(r"\\.?|[{}]", text, re.DOTALL):
        depth += {"{": 1, "}": -1}.get(mark, 0)
        if depth < 0 or mark in ("\\", "\\\n"):
            return False
    return depth == 0


def backslashed(text: str, characters: str) -> str:
    letters = {"\n": "n", "\t": "t", "\r": "r", "\f": "f", "\v": "v"}
    return "".join("\\" + letters.get(c, c) if c in characters else c for c in text)


def element_string(text: str, first: bool) -> str:
    """As Tcl quotes an element of a list."""
    comment = first and text.startswith("#")
    if not fits_in_braces(text):
        return "\\" * comment + backslashed(text, '{}[]$;"\\ \n\t\r\f\v')
    if not text or comment or re.search(r'^[{"]|[\[$;\\ \n\t\r\f\v]', text):
        return "{" + text + "}"
    return backslashed(text, ']"')


def string(value: Value) -> str:
    """The string that Tcl gives a value."""
    if isinstance(value, list):
        return " ".join(element_string(string(item), i == 0) for i, item in enumerate(value))
    return double_string(value) if isinstance(value, float) else str(value)


def pairs(values: list[Value]) -> dict[str, str]:
    return {key: string(value) for key, value in zip(values[::2], values[1::2])}


@dataclass
class Snapshot:
    status: int = 0
    result: str = ""
    options: dict[str, str] = field(default_factory=dict)
    variables: dict[str, Any] = field(default_factory=dict)
    procs: dict[str, dict[str, str]] = field(default_factory=dict)
    stack: list[dict[str, Any]] = field(default_factory=list)
    omitted: list[dict[str, str]] = field(default_factory=list)

    def add(self, tag: str, fields: list[Value]) -> None:
        variables = self.stack[-1]["locals"] if self.stack else self.variables
        if tag == "outcome":
            self.status, self.result, self.options = fields[0], string(fields[1]), pairs(fields[2:])
        elif tag == "scalar":
            variables[fields[0]] = string(fields[1])
        elif tag == "array":
            variables[fields[0]] = {}
        elif tag == "elements":
            variables[next(reversed(variables))].update(pairs(fields))
        elif tag == "link":
            variables[fields[0]] = (fields[1], fields[2] if len(fields) > 2 else None)
        elif tag == "proc":
            self.procs[fields[0]] = {"args": fields[1], "body": fields[2]}
        elif tag == "omission":
            self.omitted.append({"name": fields[0], "reason": fields[1]})
        elif tag == "frame":
            self.stack.append({"level": fields[0], "command": string(fields[2]),
                               "file": len(fields) > 5 and fields[5] or "", "line": fields[1],
                               "locals": {}})

    def follow_links(self) -> None:
        """Shows each link as the value of its target, and leaves it out if that has none."""
        for name, link in list(self.variables.items()):
            if isinstance(link, tuple):
                value = self.variables.get(link[0])
                if link[1] is not None:
                    value = value.get(link[1]) if isinstance(value, dict) else None
                self.variables[name] = value
        self.variables = {name: held for name, held in self.variables.items() if held is not None}


def read_snapshot(path: str) -> Snapshot:
    snapshot = Snapshot()
    depth = 0
    for tag, fields in read_records(read_tokens(path)):
        depth += {"child": 1, "parent": -1}.get(tag, 0)
        if depth == 0:
            snapshot.add(tag, fields)
    snapshot.follow_links()
    return snapshot


def main() -> None:
    if len(sys.argv) != 2:
        sys.exit("usage: read_snapshot.py FILE")
    # A reader such as head may leave early, and that is no fault of the file's.
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    try:
        snapshot = read_snapshot(sys.argv[1])
    except RecursionError:
        sys.exit(f"{sys.argv[1]}: its lists nest too deep for this reader; use tclsnap show --json")
    except (OSError, EOFError, ValueError, zlib.error) as error:
        sys.exit(f"{sys.argv[1]}: {error}")
    print(json.dumps(vars(snapshot), indent=2))


if __name__ == "__main__":
    main()

"""The lines of a program that are more than letters with numbers: M codes, macros, settings and free text."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import SupportsInt, TypeAlias

import numpy as np

from ...calc.record.path import Column
from ...calc.units.errors import Code, InputError, quoted

Said: TypeAlias = tuple[tuple[str, float], ...]

COMMENT = re.compile(rb";[^\n]*|\((?:[^()\n]|\((?:[^()\n]|\([^()\n]*+\))*+\))*+\)")
PRINTERS = ("marlin", "klipper")
PRINTER_MOTION = {0, 1, 2, 3, 4, 5, 10, 17, 18, 19, 20, 21, 28, 53, 54, 55, 56, 57, 58, 59, 90, 91, 92, 92.1}
"""A printer's other G codes level, probe or clean. They are skipped as macros are."""
EXPAND = "Post the program with plain moves only"

_NUMBER = r"[+-]?(?:\d+\.?\d*|\.\d+)"
_WORD = re.compile(rf"([A-Z])({_NUMBER})")
_WORDS = re.compile(rf"(?:[A-Z](?>{_NUMBER}))*+")
_FIRST = re.compile(r"([GM]) *(\d+(?:\.\d+)?)")
_FRAME = re.compile(r"^(?:/\d?)? *(?:N *\d+)? *|\*\d+$")
_MACRO = re.compile(r"[A-Z_]{2}\w*|[A-Z]\d+_\w+|[$@]\w+|T\?")
_FLOW = re.compile(
    r"O *(?:<|\d+ *(?:SUB|END|CALL|DO|WHILE|IF|ELSE|REPEAT|RETURN|BREAK|CONTINUE))|\$J="
    r"|(?:IF|WHILE|GOTO[FB]?|M?CALL|REPEAT|FOR|PROC|LBL|A?TRANS|A?ROT|A?SCALE|A?MIRROR|CYCLE|POCKET)(?![A-Z_])"
)
_GRBL_SETTING = re.compile(rf"\$(11|11[012]|12[012]) *= *({_NUMBER})")
_KLIPPER_LIMIT = re.compile(rf"\b(VELOCITY|ACCEL|SQUARE_CORNER_VELOCITY) *= *({_NUMBER})")
_STATE_NAME = re.compile(r"NAME *= *(\S+)")
_MESSAGE = re.compile(r"M0?[01] +[A-Z]{2}")
_POWERS = re.compile(r"(?<=\d)(?::[\d.]+)+")
"""A laser's raster move may list several powers, as S0.1:0.5:0.2."""
_BESIDE_A_MOVE = {*range(10), 19, 29, 30, 48, 49, *range(60, 69), 99}
"""M codes that may share a line with a move on a printer too. After any other, X and Y are the code's own figures."""
_ON_A_MILL = set(range(100)) - {17, 18, 84, 92, 98}
_WAITS = {0, 1, 6, 25, 60, 109, 116, 190, 191, 226, 400, 600, 601}
_ENDS = (2, 30, 99)
_STOP, _END = ("stop", 1.0), ("end", 1.0)
_REMEMBERED = 50_000


def at_line(line: SupportsInt, message: str, code: Code = "unsupported") -> InputError:
    return InputError(f"line {int(line) + 1}: {message}", code=code)


class Commands:
    """Turns a line into words and settings, and remembers what it skipped and where the program ends."""

    def __init__(self, controller: str) -> None:
        self.controller, self.printer = controller, controller in PRINTERS
        self.skipped: dict[str, None] = {}
        self.ended: int | None = None
        self._states: dict[str, int] = {}
        self._known: dict[bytes, Said] = {}

    def read(self, lines: Iterable[tuple[int, bytes]]) -> dict[str, Column]:
        found: dict[str, list[tuple[int, float]]] = defaultdict(list)
        for number, line in lines:
            if (said := self._known.get(line)) is None:
                said = tuple(self._line(number, line))
                if len(self._known) < _REMEMBERED:
                    self._known[line] = said
            for name, value in said:
                found[name].append((number, value))
            if _END in said:
                self.ended = number
                break
        pairs = {name: np.array(each) for name, each in found.items()}
        return {name: Column(each[:, 0].astype(np.intp), each[:, 1]) for name, each in pairs.items()}

    def _line(self, number: int, line: bytes) -> Iterable[tuple[str, float]]:
        typed = COMMENT.sub(b" ", line).decode("utf-8", "replace").strip(" \t\x1a\x0c\ufeff")
        text = _FRAME.sub("", " ".join(typed.upper().split()))
        first = _FIRST.match(text)
        code = float(first[2]) if first else -1.0
        repeats = first and first[1] == "M" and code in (32, 808) and self.printer
        if (
            repeats
            or _FLOW.match(text)
            or (re.search(r"(?<![A-Z_])M *0*(?:9[78]|198)(?![\d.])", text) and not self.printer)
        ):
            raise at_line(number, f"{quoted(typed)} is a subroutine, a loop or a cycle, which is not read. {EXPAND}")
        if not text or text[0] in "%:" or re.match(r"O *\d|<[^<>]+>$", text):
            return ()
        if macro := _MACRO.match(text):
            return self._macro(macro[0], text)
        packed = text.replace(" ", "")
        if _MESSAGE.match(text):
            return [_STOP]
        moves = not self.printer and _WORDS.fullmatch(packed) and (code in _ON_A_MILL or "G" in packed)
        if first and first[1] == "M" and code not in _BESIDE_A_MOVE and not moves:
            return self._setting(code, {letter: float(value) for letter, value in _WORD.findall(packed)}, typed)
        if first and self.printer and first[1] == "M":
            return [_STOP] if code in _WAITS else [_END] if code == 2 else []  # M0 may carry a message.
        if first and self.printer and (code == 28 or code not in PRINTER_MOTION):
            return [("G", code)]
        if code == 28:
            packed = re.sub(r"[XYZW](?![-+.\d#\[])", "", packed)
        if ":" in packed.partition("S")[2]:
            packed = _POWERS.sub("", packed)
        if not _WORDS.fullmatch(packed):
            raise _unreadable(number, typed)
        return self._words([(letter, float(value)) for letter, value in _WORD.findall(packed)], number)

    def _words(self, words: list[tuple[str, float]], number: int) -> Iterator[tuple[str, float]]:
        for letter, value in words:
            if abs(value) > 1e18:
                raise at_line(number, f"the number after {letter} is too large. Correct it", "out_of_range")
            if letter != "M":
                yield letter, value
            elif value in _WAITS or value in _ENDS:
                yield _END if value in _ENDS else _STOP

    def _macro(self, name: str, text: str) -> Iterator[tuple[str, float]]:
        if name == "SET_VELOCITY_LIMIT":
            for key, size in ((key, float(value)) for key, value in _KLIPPER_LIMIT.findall(text)):
                if key == "SQUARE_CORNER_VELOCITY":
                    yield from corner(speed=size)
                elif size > 0:
                    yield from _both_accelerations(size) if key == "ACCEL" else [("speed", size)]
        elif name in ("SAVE_GCODE_STATE", "RESTORE_GCODE_STATE"):
            state = "".join(_STATE_NAME.findall(text)[:1]) or "DEFAULT"
            yield name.lower(), self._states.setdefault(state, len(self._states))
            if re.search(r"\bMOVE *= *1", text):
                self.skipped[f"{name} MOVE=1"] = None
        elif (grbl := _GRBL_SETTING.match(text)) and (size := float(grbl[2])) > 0:
            if grbl[1] == "11":
                yield from corner(deviation=size)
            else:
                axis = "XYZ"[int(grbl[1][2])]
                yield (f"speed_{axis}", size / 60) if grbl[1][1] == "1" else (f"acceleration_{axis}", size)
        else:
            self.skipped[name[:40]] = None
            if not name.startswith(("SET_", "EXCLUDE_OBJECT")):
                yield _STOP

    def _setting(self, code: float, words: dict[str, float], typed: str) -> Iterator[tuple[str, float]]:
        given = {letter: value for letter, value in words.items() if value > 0}
        klipper = self.controller == "klipper"
        if code in (82, 83):
            yield "relative_E", code - 82
        elif code in _WAITS:
            yield _STOP
        elif code == 98:
            self.skipped[typed[:40]] = None
        elif code == 220 and "S" in given:
            yield "override", given["S"] / 100
        elif code == 204 and klipper:
            if "S" in given or {"P", "T"} <= given.keys():
                yield from _both_accelerations(given.get("S") or min(given["P"], given["T"]))
        elif code == 204:
            for name, letter in (("print_acceleration", "P"), ("travel_acceleration", "T")):
                if size := given.get(letter) or given.get("S"):
                    yield name, size
        elif code in (201, 203) and not klipper:  # Slicers write these for Klipper too, which has none of them.
            name = "acceleration" if code == 201 else "speed"
            yield from ((f"{name}_{axis}", given[axis]) for axis in "XYZ" if axis in given)
        elif code == 205 and not klipper and given.keys() & {"J", "X", "Y"}:
            jerk = min(given.get("X", np.inf), given.get("Y", np.inf))
            yield from corner(deviation=given["J"]) if "J" in given else corner(speed=jerk)


def corner(speed: float = 0.0, deviation: float = 0.0) -> Said:
    """A corner is set by its speed or by its deviation, and the one that is set last counts."""
    return ("corner_speed", speed), ("deviation", deviation)


def _both_accelerations(size: float) -> Said:
    return ("print_acceleration", size), ("travel_acceleration", size)


def _unreadable(number: int, typed: str) -> InputError:
    if "{" in typed or re.search(r"\[[a-z_]+[\[\]]", typed):
        why = "holds a placeholder that the slicer did not fill in. Write the number in its place"
    elif "#" in typed or "[" in typed:
        why = f"uses a parameter or an expression, which is not read. {EXPAND}"
    elif re.search(r"[@^] *[-.\d]", typed):
        why = f"uses polar coordinates, which are not read. {EXPAND}"
    elif "(" in typed or ")" in typed:
        why = "has a comment whose brackets do not match. Close it, or take it out"
    else:
        why = "is not G-code that Guideway reads. Each word is a letter with a number, such as X12.5"
    return at_line(number, f"{quoted(typed)} {why}")

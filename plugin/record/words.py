"""A program's text as columns of words. Plain lines are read as arrays; the rest go through `commands` one by one."""

from __future__ import annotations

import re
import string
from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np

from ...calc.record.path import NOTHING, Column
from ...calc.record.run import MOST_ROWS, Array, Index, Mask
from ...calc.units.errors import InputError
from .commands import COMMENT, Commands, at_line

_PART_BYTES = 1 << 18
_MOST_LINES = 4 * MOST_ROWS
_LETTERS, _DIGITS = string.ascii_uppercase.encode(), string.digits.encode()
_UPPER = bytes.maketrans(_LETTERS.lower(), _LETTERS)
_SPACED = bytes.maketrans(_LETTERS, b" " * len(_LETTERS))
_AXES_ALIKE = bytes.maketrans(b"YZxyz", b"XXXXX")
_NO_AXIS = bytes(set(range(256)) - set(b"XYZxyz\n"))
_TO_LINE_END = re.compile(rb";[^\n]*")
_TWO_POINTS = re.compile(rb"\.\d*\.")
_EXPONENT = re.compile(rb"(?:[XYZIJKRF] ?[-+]?[\d.]+e|(?<= )[XYZIJKRF] ?[-+]?[\d.]+E)[-+]\d+")
"""As a script prints a number. In a line without spaces, a capital E is the extruder."""
_MAYBE_EXPONENT = re.compile(rb"e(?<=\de)[-+]"), re.compile(rb"E(?<=\dE)[-+]")
"""Far quicker to look for, as each begins with one letter."""
_LONGEST_WORD = 19
"""With its letter. A longer number does not fit an integer of 64 bits."""
_POWERS = 10.0 ** np.arange(_LONGEST_WORD + 1)
_UNUSED = b"NHDT"


@dataclass(frozen=True)
class Words:
    """A column for each letter that the program uses, and for each setting that its commands make."""

    lines: int
    columns: dict[str, Column]

    def __getitem__(self, name: str) -> Column:
        return self.columns.get(name, NOTHING)

    def at(self, name: str, lines: Index) -> Array:
        """The word on each of these lines; NaN where there is none."""
        column = self[name]
        if not len(column.lines):
            return np.full(len(lines), np.nan)
        dense = np.full(self.lines, np.nan)
        dense[column.lines] = column.values
        return dense[lines]

    def having(self, names: str) -> Mask:
        """Which lines have any of these letters."""
        found = np.zeros(self.lines, bool)
        for name in names:
            found[self[name].lines] = True
        return found


def too_many_moves() -> InputError:
    return InputError(
        f"The program is past the limit of {MOST_ROWS / 1e6:g} million moves. Use a typical part of it",
        code="past_limit",
    )


def read_words(data: bytes, commands: Commands, progress: Callable[[float], None]) -> Words:
    _refuse_long(data)
    found: dict[str, list[Column]] = defaultdict(list)
    lines = done = 0
    for part in _parts(data):
        lines += _read_part(part, lines, commands, found)
        done += len(part)
        progress(done / len(data))
        if commands.ended is not None:
            break
    columns = {name: _joined(found.pop(name), commands.ended) for name in list(found)}
    for name, column in columns.items():
        if len(name) == 1 and name != "G" and len(twice := np.flatnonzero(np.diff(column.lines) == 0)):
            raise at_line(column.lines[twice[0]], f"{name} stands twice. Put each move on a line of its own")
    return Words(lines, columns)


def _parts(data: bytes) -> Iterator[bytes]:
    """Whole lines, few enough to stay in the processor's cache."""
    start = 0
    while start < len(data):
        end = data.find(b"\n", start + _PART_BYTES) + 1 or len(data)
        yield data[start:end] if data[end - 1] == ord("\n") else data[start:end] + b"\n"
        start = end


def _without_comments(part: bytes) -> bytes:
    return COMMENT.sub(b"", part) if b"(" in part else _TO_LINE_END.sub(b"", part) if b";" in part else part


def _refuse_long(data: bytes) -> None:
    if (lines := data.count(b"\n")) < MOST_ROWS:
        return
    moves = 0
    for part in _parts(data):
        moves += _without_comments(part).translate(_AXES_ALIKE, _NO_AXIS).count(b"X\n")
        if moves > MOST_ROWS + 1 or lines > _MOST_LINES:  # The first states where the program starts.
            raise too_many_moves()


def _refuse_exponents(text: bytes, first_line: int) -> None:
    """A controller takes the e for a word of its own, and goes somewhere else."""
    for number in _EXPONENT.finditer(text) if any(each.search(text) for each in _MAYBE_EXPONENT) else ():
        start = text.rfind(b"\n", 0, number.start()) + 1
        if not re.match(rb"\s*(?:N\d+ *)?(?:M|[A-Z_]{2})", text[start : number.start()]):
            message = f"{number[0].decode()} has an exponent, which G-code does not know. Write it with decimals only"
            raise at_line(first_line + text.count(b"\n", 0, start), message)


def _read_part(part: bytes, first_line: int, commands: Commands, found: dict[str, list[Column]]) -> int:
    text = _without_comments(part)
    _refuse_exponents(text, first_line)
    text = text.translate(_UPPER, b" \t")
    chars = np.frombuffer(text, np.uint8)
    ends = np.flatnonzero(chars == ord("\n"))
    if len(odd := _odd_lines(text, ends)):
        typed = part.split(b"\n")
        for name, column in commands.read((first_line + line, typed[line]) for line in odd.tolist()).items():
            found[name].append(column)
        plain = np.ones(len(ends), bool)
        plain[odd] = False
        kept = np.repeat(plain, np.diff(ends, prepend=-1))
        kept[ends] = True
        text = chars[kept].tobytes()
    letters, lines, values = _numbers(text)
    for letter in np.flatnonzero(np.bincount(letters)).tolist():
        if letter not in _UNUSED:
            index = np.flatnonzero(letters == letter)
            found[chr(letter)].append(Column(lines[index] + first_line, values[index]))
    return len(ends)


def _odd_lines(text: bytes, ends: Index) -> Index:
    """The lines that are not just letters with numbers, and those with an M or an O word."""
    chars = np.frombuffer(b"\n" + text + b"\n", np.uint8)
    letter, digit = (chars - ord("A")) < 26, (chars - ord("0")) < 10
    point, sign, end = chars == ord("."), (chars == ord("-")) | (chars == ord("+")), chars == ord("\n")
    number = digit | point
    wrong = (~(letter | number | sign | end) | (chars == ord("M")) | (chars == ord("O")))[1:-1]
    wrong |= letter[1:-1] & ~(number | sign)[2:]
    wrong |= sign[1:-1] & ~(letter[:-2] & number[2:])
    wrong |= point[1:-1] & ~(digit[:-2] | digit[2:])
    wrong |= number[1:-1] & end[:-2]
    if b".." in text.translate(None, _DIGITS):
        wrong[[each.start() for each in _TWO_POINTS.finditer(text)]] = True
    long = number[1:-1]
    for shift in (1, 2, 4, 8, _LONGEST_WORD - 16):  # Each step lengthens the run of digits that is looked for.
        long = long[shift:] & long[:-shift]
    wrong[: len(long)] |= long
    return np.flatnonzero(np.bincount(np.searchsorted(ends, np.flatnonzero(wrong))))


def _numbers(text: bytes) -> tuple[np.typing.NDArray[np.uint8], Index, Array]:
    """The letter, the line and the value of each word in sound text. Whole numbers are far quicker to read."""
    chars = np.frombuffer(text, np.uint8)
    marks = np.flatnonzero((chars >= ord("A")) | (chars == ord("\n")) | (chars == ord(".")))
    kinds = chars[marks]
    words = np.flatnonzero(kinds >= ord("A"))
    if not len(words):
        return kinds[:0], words, np.zeros(0)
    decimals = np.append((np.diff(marks) - 1) * (kinds[:-1] == ord(".")), 0)[words + 1]
    whole = np.fromstring(text.translate(_SPACED, b"."), np.int64, sep=" ")
    return kinds[words], np.cumsum(kinds == ord("\n"))[words], whole / _POWERS[decimals]


def _joined(parts: list[Column], last_line: int | None) -> Column:
    lines, values = np.concatenate([part.lines for part in parts]), np.concatenate([part.values for part in parts])
    if (lines[1:] < lines[:-1]).any():
        order = np.argsort(lines, kind="stable")
        lines, values = lines[order], values[order]
    end = len(lines) if last_line is None else np.searchsorted(lines, last_line, "right")
    return Column(lines[:end], values[:end])

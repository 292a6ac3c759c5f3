"""Reading a number as people type it, without evaluating anything."""

from __future__ import annotations

import math
import re
import unicodedata
from typing import Literal

from .errors import InputError, quoted

DecimalMark = Literal[".", ","]

_SUPERSCRIPTS = re.compile("[⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻]+")
_LOOKALIKES = str.maketrans(
    dict.fromkeys("\u2010\u2011\u2012\u2013\u2014\u2212", "-")
    | dict.fromkeys("‘’′´", "'")
    | dict.fromkeys("“”″", '"')
    | dict.fromkeys("º˚", "°")
    | dict.fromkeys("\u2044\u2215", "/")
    | dict.fromkeys("\u200b\u200e\u200f\ufeff\u00ad", "")
)

NUMERAL = (
    r"(?:\d+[ -])?\d+/\d+(?![\d.,])"
    r"|10\^[+-]?\d+"
    r"|(?:\d+(?:[ '_]\d{3}(?![\d/\"]))*(?:[.,]\d+)*\.?|[.,]\d+)(?:[eE][+-]?\d+| ?[x×*·] ?10\^[+-]?\d+)?"
)
_SIGNED = re.compile(rf"([+-]?) ?({NUMERAL})", re.ASCII)
_FRACTION = re.compile(r"(?:(\d+)[ -])?(\d+)/(\d+)")
_POWER = re.compile(r"(?:[eE]| ?[x×*·] ?10\^)([+-]?\d+)$")
LONGEST_TEXT = 100


def tidy(text: str) -> str:
    """Plain characters for their lookalikes, and single spaces.

    >>> tidy("−1½ m/s²")
    '-1 1/2 m/s^2'
    """
    if not text.isascii():  # Both come before NFKC, which would turn 10³ into 103 and 1½ into 11/2.
        text = _SUPERSCRIPTS.sub(lambda run: "^" + run[0], text)
        text = "".join(" " + char if "<fraction>" in unicodedata.decomposition(char) else char for char in text)
    text = unicodedata.normalize("NFKC", text.translate(_LOOKALIKES)).translate(_LOOKALIKES)
    return " ".join(text.replace("''", '"').split())


def read_number(text: str, decimal_mark: DecimalMark | None = None) -> float:
    """A finite number. `decimal_mark` settles `1,500`, which is otherwise refused.

    >>> [read_number(text) for text in ("1,5", "1 000", "1.500,5", "1 1/2", "−2e3")]
    [1.5, 1000.0, 1500.5, 1.5, -2000.0]
    """
    match = _SIGNED.fullmatch(tidy(text)) if len(text) <= LONGEST_TEXT else None
    if not match:
        raise InputError(f"{quoted(text)} is not a number. Write one such as 1.5")
    size = _unsigned(match[2], decimal_mark)
    if not math.isfinite(size):
        raise InputError(f"{quoted(text)} is too large to mean anything. Check the number")
    return -size if match[1] == "-" else size


def _unsigned(numeral: str, decimal_mark: DecimalMark | None) -> float:
    if fraction := _FRACTION.fullmatch(numeral):
        whole, above, below = (float(part or 0) for part in fraction.groups())
        if below == 0 or (whole and above >= below):
            raise InputError(f"{quoted(numeral)} is not a proper fraction. Write a decimal number")
        return whole + above / below
    if numeral.startswith("10^"):
        return float("1e" + numeral[3:])
    power = _POWER.search(numeral)
    digits = numeral[: power.start()] if power else numeral
    return float(_plain_digits(digits, decimal_mark) + (f"e{power[1]}" if power else ""))


def _plain_digits(digits: str, decimal_mark: DecimalMark | None) -> str:
    marks = re.findall(r"[.,]", digits)
    decimal: str | None = marks[-1] if marks and marks.count(marks[-1]) == 1 else None
    if re.fullmatch(r"[1-9]\d{0,2}[.,]\d{3}", digits):
        if decimal_mark is None and decimal == ",":
            raise either_reading(digits)
        if decimal_mark not in (None, decimal):
            decimal = None
    whole, _, part = digits.rpartition(decimal) if decimal else (digits, "", "")
    if not re.fullmatch(r"\d*|[1-9]\d{0,2}([ '_.,])\d{3}(?:\1\d{3})*", whole):
        raise InputError(f"{quoted(digits)} has separators in odd places. Write it as 1500.5")
    return re.sub(r"\D", "", whole) + "." + (part or "0")


def either_reading(digits: str) -> InputError:
    """The refusal of a number whose mark may be a decimal mark or a thousands mark."""
    small, large = float(digits.replace(",", ".")), re.sub(r"\D", "", digits)
    return InputError(f"{quoted(digits)} could mean {small:g} or {large}. Write one of those", code="ambiguous")

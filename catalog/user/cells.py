"""Reading the cells of a user's guide table: figures, names and threads."""

from __future__ import annotations

import re
from collections.abc import Iterable
from numbers import Real

from ...calc.design import limits
from ...calc.design.fields import read_choice, without_controls
from ...calc.hardware.screws import screw
from ...calc.units import dimensions as dim
from ...calc.units import parsing
from ...calc.units.errors import InputError, quoted
from ...calc.units.numerals import LONGEST_TEXT, NUMERAL, DecimalMark, read_number, tidy
from .columns import Heading
from .sheets import Spoilt

TABLE_FORMAT = 1

_BLANKS = ("", "-", "–", "—", "n/a", "na", "none", "null")
_PLAIN = re.compile(r"\d{1,9}(?:\.\d{1,2})?", re.ASCII)
_BARE = re.compile(rf"[+-]? ?(?>{NUMERAL})", re.ASCII)
_DIGITS = re.compile(r"[\d.,]+", re.ASCII)
EITHER_MARK = re.compile(r"[1-9]\d{0,2}[.,]\d{3}", re.ASCII)
_THREAD = re.compile(r"(M\d+(?:\.\d+)?)((?:[X×*\-]P?\d{1,3}(?:\.\d{1,3})?(?:MM|[LP])?){0,2})", re.ASCII)
_MAY_BE_ZERO = (
    "hole_span_along_mm",
    "hole_span_across_mm",
    "rail_hole_mm",
    "rail_counterbore_mm",
    "rail_counterbore_depth_mm",
    "rail_row_spacing_mm",
    "nipple_length_mm",
)
_LATIN = str.maketrans("МХ", "MX")
_LONGEST_NAME = 100
_LONGEST_NOTES = 20_000
_CHOICES = {
    "style": (("square", "flange"), {"flanged": "flange"}),
    "mounting": (("top", "bottom", "both", "side"), {}),
}


def is_blank(cell: object) -> bool:
    return cell is None or (isinstance(cell, str) and cell.strip().casefold() in _BLANKS)


def evident_decimal_mark(cells: Iterable[object]) -> DecimalMark | None:
    """The mark of the figures that can be read in one way only, if they agree.

    >>> evident_decimal_mark(["1.500", "17,5 mm"]), evident_decimal_mark(["1.500", "20"])
    (',', None)
    """
    marks = set()
    for cell in {cell for cell in cells if isinstance(cell, str) and len(cell) <= LONGEST_TEXT}:
        found = _DIGITS.search(cell)
        digits = found[0].rstrip(".,") if found else ""
        seen = re.findall(r"[.,]", digits)
        if seen and not EITHER_MARK.fullmatch(digits):
            repeated = seen.count(seen[-1]) > 1  # Then it sets thousands apart.
            marks.add("." if (seen[-1] == ".") != repeated else ",")
    return None if len(marks) != 1 else "." if "." in marks else ","


def read_cell(cell: object, heading: Heading, mark: DecimalMark | None) -> object:
    """A filled cell as text, or as a figure in its column's own unit."""
    column = heading.column
    if isinstance(cell, Spoilt):
        raise InputError(cell.reason, code="unreadable_file")
    if column.name == "notes":
        return cell[:_LONGEST_NOTES] if isinstance(cell, str) else cell
    if column.name in _CHOICES:
        return read_choice(cell, *_CHOICES[column.name])
    if column.dimension is None:
        return _text(cell, limits.TEXT_CHARACTERS if column.name == "source" else _LONGEST_NAME)
    size = _figure(cell, column.dimension, heading.scale, mark)
    if column.name == "format" and size != TABLE_FORMAT:
        raise InputError(
            f"{quoted(cell)} is not a format that this Guideway reads. Write {TABLE_FORMAT}, or upgrade Guideway",
            code="unsupported",
        )
    if column.name in ("holes_across", "holes_along") and size not in (2, 3):
        raise InputError(
            f"{quoted(cell)} is not 2 or 3. For holes in one line, write 0 for the span", code="out_of_range"
        )
    if size < 0 or (size == 0 and column.name not in _MAY_BE_ZERO):
        floor = "zero or more" if column.name in _MAY_BE_ZERO else "more than zero"
        raise InputError(f"{quoted(cell)} makes no sense here. It must be {floor}", code="out_of_range")
    if size > (most := limits.LENGTH_MM if column.dimension is dim.LENGTH else limits.MAGNITUDE):
        raise InputError(
            f"{quoted(cell)} is past the limit of {most:g} {column.dimension.unit}. Check its unit", code="past_limit"
        )
    return size


def _figure(cell: object, dimension: dim.Dimension, scale: float | None, mark: DecimalMark | None) -> float:
    bare: float | None = None
    if isinstance(cell, str) and _PLAIN.fullmatch(cell):
        bare = float(cell)
    elif isinstance(cell, str) and len(cell) <= LONGEST_TEXT:
        text = tidy(cell)
        if mark is None and (digits := _DIGITS.search(text)) and EITHER_MARK.fullmatch(digits[0]):
            raise InputError(
                f"{quoted(cell)} could mean {float(digits[0].replace(',', '.')):g} or "
                f"{re.sub('[.,]', '', digits[0])}, and the other figures do not show one decimal mark. "
                f"Write {digits[0]}0 for the first, or no mark for the second",
                code="ambiguous",
            )
        bare = read_number(text, mark) if _BARE.fullmatch(text) else None
    elif isinstance(cell, Real) and not isinstance(cell, bool):
        bare = parsing.read(cell, dim.NUMBER)
    if bare is None or scale is None:
        return parsing.read(cell, dimension, mark)
    return float(f"{bare * scale:.14g}")


def _text(cell: object, longest: int) -> str:
    if isinstance(cell, bool) or not isinstance(cell, str | int | float):
        raise InputError(f"{quoted(cell)} is not text. Write a name")
    text = cell.strip() if isinstance(cell, str) else quoted(cell).strip("'")
    if len(text) > longest:
        raise InputError(f"{quoted(text)} is past the limit of {longest} characters. Shorten it", code="past_limit")
    return without_controls(text)


def read_thread(text: str) -> tuple[str, float | None]:
    """The screw size, and the depth or length that may follow it. The coarse pitch may stand between.

    >>> read_thread("M5x6"), read_thread("m5 x 0,8"), read_thread("M5×0.8×6L")
    (('M5', 6.0), ('M5', None), ('M5', 6.0))
    """
    found = _THREAD.fullmatch(tidy(text).upper().replace(" ", "").replace(",", ".").translate(_LATIN))
    size = screw(found[1] if found else text)
    figures = [float(each) for each in re.findall(r"[\d.]+", found[2])] if found else []
    if figures[:1] == [size.pitch_mm]:
        figures.pop(0)
    if len(figures) > 1 or (figures and figures[0] < size.diameter_mm / 2):
        raise InputError(
            f"{quoted(text)} is not the coarse thread {size.name}x{size.pitch_mm:g}, and only coarse threads are "
            f"drilled. Write {size.name}, or {size.name}x and the thread's depth",
            code="unsupported",
        )
    return size.name, figures[0] if figures else None

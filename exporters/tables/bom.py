"""The bill of materials as CSV: one header, then one row for each line."""

from __future__ import annotations

import re
from collections.abc import Iterable
from typing import NamedTuple

from ...calc.guides.notes import Note
from ...calc.hardware.parts import Item, screw_basis
from ...calc.kinds.kind import kind_of
from ...calc.results.machine import MachineResult
from ...calc.results.result import Result
from ..plate_doubts import is_of_the_rail
from .csv_text import csv_bytes

_RATINGS = ("C_N", "C0_N", "M_roll_Nm", "M_pitch_Nm", "M_yaw_Nm")
_OF_THE_GUIDE = ("guide", "rail", "block", "cage")
_OF_THE_SCREWS = ("joint_slip", "joint_opens")


class Line(NamedTuple):
    """A row of bom.csv. The verdict is on every row, so that sorting or copying cannot lose it."""

    line: int
    kind: str
    quantity_to_order: int
    quantity_fitted: int
    vendor: str
    order_code: str
    description: str
    length_mm: float | None
    first_hole_mm: float | None
    last_hole_mm: float | None
    note: str
    design: str
    verdict: str
    caution: str


def bom_csv(result: Result | MachineResult) -> bytes:
    """Lengths are in mm whatever the design's display units, since the parts are ordered so."""
    if not isinstance(result, MachineResult):
        return csv_bytes(Line._fields, bom_lines(result))
    rows: list[tuple[object, ...]] = []
    for name, axis in result.axes_apart.items():
        rows += [(name, *line) for line in bom_lines(axis, len(rows) + 1)]
    return csv_bytes(("axis", *Line._fields), rows)


def bom_lines(result: Result, first: int = 1) -> list[Line]:
    sets = [number for number, item in enumerate(result.parts, first) if item.kind == "guide"]
    lines = []
    for number, item in enumerate(result.parts, first):
        lines.append(
            Line(
                number,
                item.kind,
                0 if item.included else item.quantity,
                item.quantity,
                item.vendor,
                item.order_code,
                item.description,
                _tidy(item.length_mm),
                _tidy(item.first_hole_mm),
                _tidy(item.last_hole_mm),
                "; ".join(filter(None, (_comes_with(sets) if item.included else "", item.note))),
                result.design.name,
                result.verdict,
                _caution_on(item, result),
            )
        )
    return lines


def caution(result: Result) -> str:
    """What a buyer must know first; empty if there is nothing."""
    return " ".join(filter(None, (failure(result), doubts(result), _lacking_screws(result, ("rail", "block")))))


def _caution_on(item: Item, result: Result) -> str:
    """A failure concerns every line. The rest stand on the set, and on the rail, block or screws that they name."""
    of_guide = item.kind in _OF_THE_GUIDE
    whole = item.kind == "guide" or not kind_of(result.guide).has_blocks
    held = (("rail", "block") if whole else (item.kind,)) if of_guide else ()
    notes = (note for note in result.guide.notes if ("rail" if is_of_the_rail(note) else "block") in held)
    codes = [notice.code for notice in result.dangers if of_guide and notice.code not in _OF_THE_SCREWS]
    for joint in result.arrangement.joints:
        if item.kind == "screw" and item.note.startswith(screw_basis(joint.plate)):
            failing = zip(_OF_THE_SCREWS, (joint.slip, joint.opening), strict=True)
            codes += [code for code, worst in failing if worst and worst.margin < 1]
    dangers = dict.fromkeys(code.replace("_", " ") for code in codes)
    danger = f"DANGER ({', '.join(dangers)}): read the report before ordering." if dangers else ""
    return " ".join(filter(None, (failure(result), danger, doubts(result, notes), _lacking_screws(result, held))))


def doubts(result: Result, among: Iterable[Note] | None = None) -> str:
    """Names the inferred and suspect dimensions and ratings that the result rests on; empty without any."""
    warned = [notice.message for notice in result.warnings]
    notes = [
        note
        for note in (result.guide.notes if among is None else among)
        if (note.is_dimension or note.column in _RATINGS) and any(note.reason in message for message in warned)
    ]
    named = [
        f"{status} values ({', '.join(columns)})"
        for status in ("inferred", "suspect")
        if (columns := dict.fromkeys(_in_words(note.column) for note in notes if note.status == status))
    ]
    return f"Rests on {' and '.join(named)}: confirm them with the maker before ordering or drilling." if named else ""


def _in_words(column: str) -> str:
    return re.sub(r"[_.]", " ", re.sub(r"_(mm|Nm|N)$", "", column.partition(":")[0]))


def failure(result: Result) -> str:
    unmet = [each.name.replace("_", " ") for each in result.requirements if not each.passed]
    return f"FAILED on {', '.join(unmet)}: do not order." if unmet else ""


def _lacking_screws(result: Result, held: tuple[str, ...]) -> str:
    plates = [plate.name for plate in (result.base, result.table) if plate.holes is None and plate.holds in held]
    return f"The screws for the {' and the '.join(plates)} are not listed: the holes are not known." if plates else ""


def _comes_with(sets: list[int]) -> str:
    """Rails that differ make several sets, which stand together at the top."""
    numbers = f"line {sets[0]}" if len(sets) == 1 else f"lines {sets[0]} to {sets[-1]}"
    return f"included in {numbers}, do not order again"


def _tidy(length_mm: float | None) -> float | None:
    if length_mm is None:
        return None
    rounded = round(float(length_mm), 3)
    return int(rounded) if rounded.is_integer() else rounded

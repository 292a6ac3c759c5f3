"""A rail's length and holes: L = (n - 1)·P + S + E."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import TYPE_CHECKING

from ..design import limits
from ..guides.rail import Rail
from ..reuse import reused
from ..units.errors import InputError
from ..units.quantities import OPTIONAL_QUANTITY, QUANTITY, WithQuantities

TOLERANCE_MM = 1e-6
_MAX_SPARE_PITCHES = 5
_PLAIN_STEP_MM = 10
_NEAR_END_LIMIT = 1.5


@dataclass(frozen=True)
class RailCut(WithQuantities):
    """`first_hole_mm` and `last_hole_mm` each count from their own end. `holes` counts along one row.

    The hole figures are `None` where the maker's table of them is missing.
    """

    length_mm: float
    required_length_mm: float
    holes: int | None = None
    pitch_mm: float | None = None
    first_hole_mm: float | None = None
    last_hole_mm: float | None = None

    if TYPE_CHECKING:
        length = required_length = hole_x = QUANTITY
        pitch = first_hole = last_hole = OPTIONAL_QUANTITY

    @property
    def hole_x_mm(self) -> tuple[float, ...]:
        return _spaced(self.first_hole_mm or 0.0, self.pitch_mm or 0.0, self.holes or 0)


@reused()
def _spaced(first_mm: float, pitch_mm: float, count: int) -> tuple[float, ...]:
    return tuple([round(first_mm + index * pitch_mm, 9) for index in range(count)])


@reused(by_identity=1)
def cut_rail(
    rail: Rail, length_mm: float | None = None, first_hole_mm: float | None = None, required_mm: float = 0.0
) -> RailCut:
    """As many holes as the minimum end distance allows, with equal ends or from the given first hole.

    Without a length, the next standard one that is at least `required_mm`. An uncut stock rail keeps its own ends.
    """
    length = standard_length(rail, required_mm, first_hole_mm) if length_mm is None else length_mm
    if length > limits.LENGTH_MM:
        raise InputError(
            f"{length:g} mm is past the limit of {limits.LENGTH_MM} mm. Shorten the axis",
            key="rail.length",
            code="past_limit",
        )
    if length < 2 * rail.end_min_mm - TOLERANCE_MM:
        raise InputError(
            f"{length:g} mm has no room for a hole. Use at least {2 * rail.end_min_mm:g} mm",
            key="rail.length",
            code="does_not_fit",
        )
    if first_hole_mm is not None and not (_end_fits(rail, first_hole_mm) and first_hole_mm + rail.end_min_mm <= length):
        raise InputError(
            f"at {first_hole_mm:g} mm an end hole of {rail.name} would be broken. "
            f"Use {rail.end_min_mm:g} to {min(rail.end_max_mm, length - rail.end_min_mm):g} mm",
            key="rail.first_hole",
            code="does_not_fit",
        )
    holes, first, last = _holes(rail, length, first_hole_mm)
    if not _end_fits(rail, last):
        raise InputError(_broken_end(rail, length, first_hole_mm, required_mm), key="rail.length", code="does_not_fit")
    return RailCut(length, required_mm or length, holes, rail.pitch_mm, first, last)


def standard_length(rail: Rail, required_mm: float, first_hole_mm: float | None = None) -> float:
    """The shortest standard length that serves, with whole end holes and at least two holes."""
    minimum = max(required_mm, rail.pitch_mm + 2 * rail.end_min_mm) - TOLERANCE_MM
    listed = next((length for length in rail.standard_lengths_mm if length >= minimum), None)
    # The lists of some large rails start at over a metre. Rails are cut to order, so a short one need not be that long.
    if (
        listed is not None
        and listed < minimum + _MAX_SPARE_PITCHES * rail.pitch_mm
        and _whole(rail, listed, first_hole_mm)
    ):
        return listed
    end = rail.end_standard_mm or first_hole_mm
    if end is None:
        start = math.ceil(minimum / _PLAIN_STEP_MM) * _PLAIN_STEP_MM
        length = float(next((each for each in range(start, start + 200) if _whole(rail, each, None)), start))
    else:
        ends = end + (first_hole_mm or end)
        length = round(ends + math.ceil((minimum - ends) / rail.pitch_mm) * rail.pitch_mm, 6)
    # A rail in one piece with odd ends is better than a jointed one with standard ends.
    longest = rail.max_length_mm
    return longest if longest and minimum <= longest < length and _whole(rail, longest, first_hole_mm) else length


def near_end_limit(rail: Rail, cut: RailCut) -> bool:
    """Whether a cut passes so near a hole, on either side, that a doubt about the minimum end distance matters."""
    margin, ends = _NEAR_END_LIMIT * rail.end_min_mm, (cut.first_hole_mm or 0, cut.last_hole_mm or 0)
    return not margin < min(ends) <= max(ends) < rail.pitch_mm - margin


def _holes(rail: Rail, length: float, first_hole: float | None) -> tuple[int, float, float]:
    """The count, the first end and the last end."""
    if first_hole is None and rail.stock_mm and abs(length - rail.stock_mm[0]) < TOLERANCE_MM:
        first_hole = rail.stock_mm[1]
    room = length - rail.end_min_mm - (rail.end_min_mm if first_hole is None else first_hole)
    pitches = math.floor(room / rail.pitch_mm + 1e-9)
    ends = length - pitches * rail.pitch_mm
    first = ends / 2 if first_hole is None else first_hole
    return pitches + 1, round(first, 9), round(ends - first, 9)


def _end_fits(rail: Rail, end: float) -> bool:
    return rail.end_min_mm - TOLERANCE_MM <= end <= rail.end_max_mm + TOLERANCE_MM


def _whole(rail: Rail, length: float, first_hole: float | None) -> bool:
    return _end_fits(rail, _holes(rail, length, first_hole)[2])


def _broken_end(rail: Rail, length: float, first_hole: float | None, required: float) -> str:
    holes, _, last = _holes(rail, length, first_hole)
    # Rails are cut from drilled stock, so a long end runs into the next hole.
    ends = 2 if first_hole is None else 1
    shorter = length - ends * (last - rail.end_max_mm)
    longer = length + ends * (rail.end_min_mm - last) + rail.pitch_mm
    fix = f"Use a length of {f'{shorter:g} or ' * (shorter >= required)}{longer:g} mm"
    if first_hole is not None and _whole(rail, length, None):
        fix += f", or first_hole = {_holes(rail, length, None)[1]:g} mm for equal ends"
    return (
        f"{length:g} mm leaves {last:g} mm after hole {holes}, so the cut would break the next hole "
        f"({rail.name} takes ends of {rail.end_min_mm:g} to {rail.end_max_mm:g} mm). {fix}"
    )

"""Butt joints for rails longer than the maker's maximum length."""

from __future__ import annotations

import math
from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate, islice, pairwise
from string import ascii_uppercase
from typing import TYPE_CHECKING

from ..guides.rail import Rail
from ..reuse import reused
from ..units.errors import InputError
from ..units.quantities import QUANTITY, WithQuantities
from .rail_cut import TOLERANCE_MM, RailCut

_SPARE_PIECES = 3
_SHIFTS = (1, 2, 0, 4)
"""How far the first rail's joints are tried before the even split, in lengths of a block and a pitch."""
_MAX_TRIES = 16


@dataclass(frozen=True)
class Piece(WithQuantities):
    """One length of a rail. Its `mark` is the rail's letter and its own number; equal joint marks meet."""

    mark: str
    start_mm: float
    cut: RailCut
    start_joint: str = ""
    end_joint: str = ""

    if TYPE_CHECKING:
        start = QUANTITY


@reused(by_identity=1)
def rail_pieces(
    rail: Rail | None,
    cut: RailCut,
    rails: int,
    block_length_mm: float,
    longest_mm: float | None = None,
    stated_mm: tuple[float, ...] = (),
    block_x_mm: tuple[float, ...] = (0.0,),
) -> tuple[tuple[Piece, ...], ...]:
    """The pieces of each rail, as few as will do.

    A joint lies halfway between two holes, which keeps the pitch across it. Where it is possible, no block is on a
    joint while another is on one of the next rail. Pieces that an order code states are the first rail's.
    """
    longest = min(longest_mm or math.inf, (rail and rail.max_length_mm) or math.inf)
    if rail is None or (cut.length_mm <= longest + TOLERANCE_MM and len(stated_mm) < 2):
        return tuple((Piece(f"{letter}1", 0.0, cut),) for letter in ascii_uppercase[:rails])
    shift = (block_length_mm + rail.pitch_mm) * (rails > 1)
    if len(stated_mm) > 1:
        firsts = [_stated_joints(rail, cut, stated_mm, longest)]
        longest = longest if math.isfinite(longest) else max(stated_mm) + 2 * shift
    else:
        _refuse_unjointable(rail, cut, longest)
        fewest = math.ceil(cut.length_mm / longest)
        most = rail.max_pieces or math.ceil(cut.length_mm / (longest - rail.pitch_mm)) + _SPARE_PIECES
        tries = (_joints(cut, longest, count, -times * shift) for count in range(fewest, most + 1) for times in _SHIFTS)
        firsts = list(islice(filter(None, tries), _MAX_TRIES if rails > 1 else 1))
    if not firsts:
        raise InputError(
            f"{cut.length_mm:g} mm of {rail.name} cannot be made of pieces of at most "
            f"{longest:g} mm with the joints between holes. Shorten it, or ask the maker",
            key="rail.length",
            code="not_offered",
        )
    spacings = {there - here for here in block_x_mm for there in block_x_mm}
    for first in firsts:
        barred = sorted(joint + spacing for joint in first for spacing in spacings)
        if second := _joints(cut, longest, len(first) + 1, shift, barred, block_length_mm):
            break
    else:
        first = firsts[0]
        second = _joints(cut, longest, len(first) + 1, shift) or first
    return tuple(_pieces(ascii_uppercase[index], cut, second if index % 2 else first) for index in range(rails))


def stagger_mm(rails: tuple[tuple[Piece, ...], ...], block_x_mm: tuple[float, ...] = (0.0,)) -> float | None:
    """The minimum travel between a block's crossing of a joint, and another's on the next rail; `None` without any.

    For one block on each rail, this is the distance between the joints.
    """
    joints = [[piece.start_mm for piece in pieces[1:]] for pieces in rails[:2]]
    crossings = sorted((joint - x, rail) for rail, row in enumerate(joints) for joint in row for x in block_x_mm)
    return min(
        (after - before for (before, rail), (after, other) in pairwise(crossings) if rail != other), default=None
    )


def _refuse_unjointable(rail: Rail, cut: RailCut, longest: float) -> None:
    if longest < 4 * rail.pitch_mm:
        raise InputError(
            f"{longest:g} mm is too short. Use at least {4 * rail.pitch_mm:g} mm",
            key="rail.longest_piece",
            code="out_of_range",
        )
    maximum = rail.max_jointed_mm or (rail.max_pieces or math.inf) * longest
    if cut.length_mm > maximum + TOLERANCE_MM:
        how = "in one piece only" if rail.max_pieces == 1 else "butt-jointed"
        raise InputError(
            f"{cut.length_mm:g} mm is more than the {maximum:g} mm to which {rail.name} is made "
            f"({how}). Shorten the axis, or choose another series",
            key="rail.length",
            code="not_offered",
        )


def _stated_joints(rail: Rail, cut: RailCut, lengths: tuple[float, ...], longest: float) -> list[float]:
    joints = list(accumulate(lengths))[:-1]
    offsets = [(joint - (cut.first_hole_mm or 0.0)) % rail.pitch_mm for joint in joints]
    between_holes = all(rail.end_min_mm <= offset <= rail.pitch_mm - rail.end_min_mm for offset in offsets)
    fits = min(lengths) >= rail.pitch_mm and max(lengths) <= longest and abs(sum(lengths) - cut.length_mm) < 0.01
    if not (between_holes and fits):
        raise InputError(
            f"the order code's pieces ({' + '.join(f'{length:g}' for length in lengths)} mm) do not make "
            f"a rail of {cut.length_mm:g} mm with its joints between holes. Give the whole length alone",
            key="rail.length",
            code="conflict",
        )
    return joints


def _joints(
    cut: RailCut, longest: float, count: int, offset: float, barred: Sequence[float] = (), clear_mm: float = 0.0
) -> list[float] | None:
    """Joints near the even split moved by `offset`, and `clear_mm` from all the `barred` places.

    Gap number g lies between holes g and g + 1, and each piece keeps two holes.
    """
    pitch, gaps = cut.pitch_mm or 1.0, (cut.holes or 1) - 1
    origin, stride = (cut.first_hole_mm or 0.0) + pitch / 2, math.floor(longest / pitch + 1e-9)
    if (count - 2) * stride * pitch + 2 * longest < cut.length_mm - TOLERANCE_MM:
        return None
    free = [
        gap
        for gap in range(1, gaps - 1)
        if not _between(barred, origin + gap * pitch - clear_mm + 1e-9, origin + gap * pitch + clear_mm - 1e-9)
    ]
    # For each joint, the gaps from which the rest of the rail can still be pieced together.
    usable = [[gap for gap in free if cut.length_mm - origin - gap * pitch <= longest + 1e-9]]
    while len(usable) < count - 1:
        usable.insert(0, [gap for gap in free if _between(usable[0], gap + 2, gap + stride)])
    joints, first, last = [], 1, math.floor((longest - origin) / pitch + 1e-9)
    for number, choices in enumerate(usable, 1):
        ideal = round((number * cut.length_mm / count + offset - origin) / pitch)
        if not (reached := _between(choices, first, last)):
            return None
        gap = int(min((abs(each - ideal), each) for each in reached)[1])
        joints.append(origin + gap * pitch)
        first, last = gap + 2, gap + stride
    return joints


def _between(rising: Sequence[float], low: float, high: float) -> Sequence[float]:
    return rising[bisect_left(rising, low) : bisect_right(rising, high)]


def _pieces(letter: str, cut: RailCut, joints: list[float]) -> tuple[Piece, ...]:
    pitch, origin, last_number = cut.pitch_mm or 1.0, cut.first_hole_mm or 0.0, len(joints) + 1
    pieces = []
    for number, (start, end) in enumerate(pairwise([0.0, *joints, cut.length_mm]), 1):
        first = origin if number == 1 else round((origin - start) % pitch, 9)
        last = (cut.last_hole_mm or 0.0) if number == last_number else round((end - origin) % pitch, 9)
        length = round(end - start, 9)
        pieces.append(
            Piece(
                f"{letter}{number}",
                start,
                RailCut(length, length, round((length - first - last) / pitch) + 1, pitch, first, last),
                f"{letter}{number - 1}/{number}" if number > 1 else "",
                f"{letter}{number}/{number + 1}" if number < last_number else "",
            )
        )
    return tuple(pieces)

"""Which guides are tried for a design, and in what order."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from ..design.application import application_named
from ..design.design import Design
from ..guides.guide import Guide
from ..kinds.kind import KIND_NAMES, kind_named
from ..rating.requirements import stated_among
from ..results.result import Result
from ..units.errors import InputError, one_of, quoted

COMMON_BASIS_KM = 50
# A guide without a joint or a danger is preferred up to this size, or up to this many times the other's size.
_PREFERRED_UP_TO_MM, _PREFERRED_UP_TO_TIMES = 25.0, 1.5
_LONGEST_UNSTATED_MM = 4000.0
_DANGERS_OF_A_SMALL_GUIDE = (
    "joint_slip",
    "joint_opens",
    "side_load_shed",
    "load_above_half_C",
    "short_life",
    "stated_stiffness",
    "rail_too_narrow",
)
Rank = tuple[Any, ...]


@dataclass(frozen=True)
class Catalogue:
    """The guides that selection is handed, and the ways to get them with options."""

    guides: Sequence[Guide]
    named: Callable[[Design], Guide]
    """The guide that a design names, with its options."""
    with_options: Callable[[Design, Guide], Guide]
    """Another guide with the design's options. It raises `InputError` for those that are not offered."""


class Candidate:
    """A guide with its standard options, and its place in the ranking."""

    def __init__(self, guide: Guide, stated_rail_mm: float | None, swept_mm: float) -> None:
        self.guide = guide
        rail, ratings, length = guide.rail, guide.ratings, guide.block_length_mm or 0.0
        # A wide rail counts as the size in its name, not as its width.
        size = min(rail.width_mm, guide.nominal_size) if rail else 0.0
        doubtful = any(note.doubtful and note.column.startswith(("hole_span", "C")) for note in guide.notes)
        rating = ratings.C_on_basis_N(COMMON_BASIS_KM) if ratings else 0.0
        # Among equals, sure values come first, then the higher rating, then the model without special letters.
        plainest = guide.vendor, len(guide.model), guide.model
        self._size = size, guide.height_mm * guide.width_mm * (length or 1.0), doubtful, -rating, *plainest
        self.family = guide.vendor, guide.series, size or guide.model, rating, ratings and ratings.C0_N
        """Shared by the variants of one carriage, which differ in height, flange, holes or steel."""
        longest = (rail and rail.max_length_mm) or _LONGEST_UNSTATED_MM
        self._pieces = math.ceil((stated_rail_mm or swept_mm + length) / longest)
        self.second_best = False
        """Set for a guide that is to come after all the others."""
        self.stiffness_N_um = 0.0
        """Set where the stiffest are to come first."""

    def rank(self, result: Result | None = None) -> Rank:
        """The rail's size, then the block's envelope. A joint, and a danger, each make a guide count as a larger one.

        Without its result this is a lower bound: bellows or a long table may need a joint that is not foreseen.
        """
        pieces, risky, size = self._pieces, False, self._size[0]
        if result is not None:
            pieces = max(pieces, 1 + jointed(result))
            risky = any(each.code in _DANGERS_OF_A_SMALL_GUIDE for each in result.dangers)
        for _ in range((pieces > 1) + risky):
            size = max(_PREFERRED_UP_TO_MM, _PREFERRED_UP_TO_TIMES * size)
        return self.second_best, -self.stiffness_N_um, size, risky, pieces, *self._size


def candidates(design: Design, guides: Iterable[Guide], stroke_mm: float) -> list[Candidate]:
    """The guides that the design's [select] table and its application admit, smallest first."""
    select, style, admitted = design.select, design.select.style, list(guides)
    for key, names in _wanted_names(design, admitted).items():
        admitted = [guide for guide in admitted if getattr(guide, key).casefold() in names]
    kind = select.kind or _kind_written_for(design)
    kinds = {kind} if kind else {guide.kind for guide in admitted}
    kinds = kinds & {KIND_NAMES[0]} or kinds
    swept = stroke_mm + design.layout.block_x_mm[-1] - design.layout.block_x_mm[0] + 2 * design.rail.overtravel_mm
    stated_mm = design.rail.length_mm
    found = [
        Candidate(guide, stated_mm, swept)
        for guide in admitted
        if guide.kind in kinds and (style is None or style == guide.block_style)
    ]
    if not found:
        message = f"no {kind or ''} guide matches these filters. Loosen them".replace("  ", " ")
        raise InputError(message, key="select", code="not_in_catalogue")
    if application := application_named(design.application):
        found = [each for each in found if application.suits(each.guide)]
        if not found:
            message = f"the guides that match these filters are too small for {application}. Loosen them"
            raise InputError(message, key="select", code="conflict")
    return sorted(found, key=Candidate.rank)


def jointed(result: Result) -> bool:
    return any(len(rail) > 1 for rail in result.placement.pieces)


def _kind_written_for(design: Design) -> str | None:
    """Where the design has keys that the usual kind does not take: the kind that takes most of them."""

    def foreign(name: str) -> int:
        return len(stated_among(design, kind_named(name).foreign_keys))

    return min(KIND_NAMES, key=foreign) if foreign(KIND_NAMES[0]) else None


def _wanted_names(design: Design, guides: Sequence[Guide]) -> dict[str, set[str]]:
    wanted = {}
    for key, typed in (("vendor", design.select.vendor), ("series", design.select.series)):
        if names := {name.strip().casefold() for name in typed}:
            known = {getattr(guide, key).casefold(): getattr(guide, key) for guide in guides if getattr(guide, key)}
            if unknown := sorted(names - set(known)):
                message = f"there is no {quoted(unknown[0])}. Use {one_of(sorted(known.values()))}"
                raise InputError(message, key=f"select.{key}", code="unknown_name")
            wanted[key] = names
    return wanted

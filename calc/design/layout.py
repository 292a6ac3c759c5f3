"""The design's layout: where the rails and blocks are."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import combinations
from operator import sub
from typing import TYPE_CHECKING, Annotated, Any, Literal, Self

from pydantic import PlainSerializer, PlainValidator, model_validator

from ..units import dimensions as dim
from ..units.errors import InputError, Problem, quoted
from ..units.numerals import tidy
from ..units.parsing import Typed
from ..units.quantities import OPTIONAL_QUANTITY, QUANTITY
from . import limits
from .fields import PLACE, SIZE, Size, Tables, Values, as_list, bounded, choice, count, listed, written
from .section import Section

FACES = {"+z": 0.0, "-y": 90.0, "-z": 180.0, "+y": 270.0}
"""The angle about x, from +z by the right-hand rule, of each direction that a block's top can face."""


def _spacing(value: object) -> float | tuple[float, ...]:
    items = as_list(value)
    if items is None:
        return SIZE.read(value)
    if not 0 < len(items) <= limits.BLOCKS_PER_RAIL:
        raise InputError(f"List from 1 to {limits.BLOCKS_PER_RAIL} positions, or give one spacing", code="past_limit")
    positions = tuple(sorted(PLACE.read(item) for item in items))
    if min_gap(positions) < SIZE.minimum:
        raise InputError("Two positions are the same. A list holds positions, not gaps: [0, 200, 500]", code="conflict")
    return positions


def _read_faces(value: object) -> float:
    word = tidy(value).casefold().replace(" ", "") if isinstance(value, str) else ""
    if (named := FACES.get(word, FACES.get(f"+{word}"))) is not None:
        return named
    try:
        return bounded(value, dim.ANGLE, -360, 360) % 360
    except InputError:
        raise InputError(
            f'{quoted(value)} is not a direction across the rail. Use "+z", "-z", "+y", "-y", '
            'or an angle about x such as "45 deg"'
        ) from None


def face_name(angle_deg: float) -> Any:
    """A direction as a design file writes it."""
    return next((name for name, angle in FACES.items() if angle == angle_deg), written(angle_deg, dim.ANGLE))


Spacing = Annotated[float | tuple[float, ...], PlainValidator(_spacing), PlainSerializer(PLACE.write)]
Across = Annotated[tuple[float, float], *PLACE.vector("yz")]


class RailPlace(Section):
    """One rail: `at` is the y and z of its raceways, and `faces` the way that its blocks' tops face."""

    at_mm: Across
    faces_deg: Annotated[float, PlainValidator(_read_faces), PlainSerializer(face_name)] | None = None

    if TYPE_CHECKING:
        at = QUANTITY
        faces = OPTIONAL_QUANTITY


@dataclass(frozen=True)
class Seat:
    """Where one rail's raceways are, measured as the loads are. Its blocks' tops face `angle_deg` about x from +z."""

    y_mm: float
    z_mm: float
    angle_deg: float

    @property
    def normal(self) -> tuple[float, float]:
        """The y and z of the direction from the rail to its blocks' tops."""
        angle = math.radians(self.angle_deg)
        return round(-math.sin(angle), 15) + 0.0, round(math.cos(angle), 15) + 0.0


class Layout(Section):
    """Where the rails and blocks are. A spacing is neighbour to neighbour, or a list of positions."""

    if TYPE_CHECKING:

        def __init__(
            self,
            *,
            rails: int | None = ...,
            rail_spacing: Values | None = ...,
            rail: Tables = ...,
            blocks_per_rail: int | None = ...,
            block_spacing: Values | None = ...,
            moving: str | None = ...,
            drive: Values | None = ...,
            table_length: Typed | None = ...,
            z_from: str | None = ...,
        ) -> None: ...

    rails: Annotated[int, count(limits.RAILS)] | None = None
    rail_spacing_mm: Spacing | None = None
    rail: Annotated[tuple[RailPlace, ...], listed(limits.RAILS, "rails")] = ()
    """In place of `rails` and `rail_spacing`, for rails that do not lie side by side."""
    blocks_per_rail: Annotated[int, count(limits.BLOCKS_PER_RAIL)] | None = None
    block_spacing_mm: Spacing | None = None
    moving: Annotated[
        Literal["blocks", "rail"], choice("blocks", "rail", block="blocks", table="blocks", rails="rail")
    ] = "blocks"
    drive_mm: Across = (0.0, 0.0)
    table_length_mm: Size | None = None
    z_from: Annotated[
        Literal["tracks", "table"],
        choice("tracks", "table", balls="tracks", track="tracks", raceways="tracks", raceway="tracks"),
    ] = "tracks"

    if TYPE_CHECKING:
        drive = rail_y = block_x = rail_gap = QUANTITY
        rail_spacing = block_spacing = table_length = OPTIONAL_QUANTITY

    @property
    def seats(self) -> tuple[Seat, ...]:
        """z points from the fixed side to the moving side, so under a moving rail the blocks' tops face -z."""
        usual = FACES["-z" if self.moving == "rail" else "+z"]
        if self.rail:
            return tuple(Seat(*each.at_mm, usual if each.faces_deg is None else each.faces_deg) for each in self.rail)
        return tuple(Seat(y, 0.0, usual) for y in _centred(self.rails, self.rail_spacing_mm))

    @property
    def rail_y_mm(self) -> tuple[float, ...]:
        return tuple(each.at_mm[0] for each in self.rail) or _centred(self.rails, self.rail_spacing_mm)

    @property
    def block_x_mm(self) -> tuple[float, ...]:
        return _centred(self.blocks_per_rail, self.block_spacing_mm)

    @property
    def rail_gap_mm(self) -> float:
        """The minimum distance between the raceways of two rails; infinite for one rail."""
        if not self.rail:
            return min_gap(self.rail_y_mm)
        return min((math.dist(a.at_mm, b.at_mm) for a, b in combinations(self.rail, 2)), default=math.inf)

    @model_validator(mode="after")
    def _agrees(self) -> Self:
        problems = [
            *(self._placed_rail_problems() if self.rail else self._spaced_rail_problems()),
            *_count_problems("blocks_per_rail", self.blocks_per_rail, "block_spacing", self.block_spacing_mm),
        ]
        if problems:
            raise InputError(problems)
        return self

    def _spaced_rail_problems(self) -> Iterator[Problem]:
        yield from _count_problems("rails", self.rails, "rail_spacing", self.rail_spacing_mm)
        if len(self.rail_y_mm) > limits.RAILS:
            yield Problem("rail_spacing", "past_limit", f"This lists more than the limit of {limits.RAILS}. List fewer")

    def _placed_rail_problems(self) -> Iterator[Problem]:
        if self.rail_spacing_mm is not None or self.rails not in (None, len(self.rail)):
            yield Problem("rail", "conflict", "[[layout.rail]] replaces rails and rail_spacing. Keep one or the other")
        if self.z_from == "table":
            yield Problem("z_from", "conflict", "[[layout.rail]] places the raceways as the loads are. Take z_from out")
        if self.rail_gap_mm < SIZE.minimum:
            yield Problem("rail", "conflict", "Two rails are at the same place. Give each its own at = [y, z]")


def min_gap(places: Iterable[float]) -> float:
    """Between neighbours in a rising list; infinite for one place."""
    listed = tuple(places)
    return min(map(sub, listed[1:], listed), default=math.inf)


@lru_cache(maxsize=16)
def _centred(number: int | None, spacing: float | tuple[float, ...] | None) -> tuple[float, ...]:
    if spacing is None:
        return (0.0,)
    positions = spacing if isinstance(spacing, tuple) else tuple(index * spacing for index in range(number or 2))
    middle = (positions[0] + positions[-1]) / 2
    return tuple(position - middle for position in positions)


def _count_problems(
    name: str, number: int | None, key: str, spacing: float | tuple[float, ...] | None
) -> Iterator[Problem]:
    if number is not None and number > 1 and spacing is None:
        yield Problem(key, "missing", f"{name} = {number} needs {key}. Add it")
    if number is not None and isinstance(spacing, tuple) and len(spacing) != number:
        yield Problem(
            key, "conflict", f"{name} = {number}, but {key} lists {len(spacing)} positions. List one for each"
        )

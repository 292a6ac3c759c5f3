"""A base or a table: a rectangular plate, bar, tube or extrusion with the guide's mating holes."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from operator import itemgetter
from typing import TYPE_CHECKING, Literal, NamedTuple

from ..design.hardware import Form, PlateChoice
from ..frozen import changed, quick
from ..units.errors import InputError
from ..units.quantities import OPTIONAL_QUANTITY, QUANTITY, WithQuantities
from .extrusion import Extrusion
from .faces import Face
from .fastening import Holes, Mate, Points, drill
from .screws import screw
from .t_nuts import t_nuts

PlateName = Literal["base", "table"]
Held = Literal["rail", "block"]
Span = tuple[float, float]

_MIN_MARGIN_MM = 5.0
_MIN_SHOULDER_MM = 2.0
_RIB_MM = 10.0
_ROUND_MM = 5.0


@quick
@dataclass(frozen=True)
class Shoulder(WithQuantities):
    """A step from the datum face at `y_mm` to `back_y_mm`, standing `height_mm` proud of the plate's face.

    It lies on the guide's -y flank if `side` is -1, and on its +y flank if 1. Its back is the plate's edge, unless it
    is a rib between two rails.
    """

    y_mm: float
    height_mm: float
    radius_mm: float | None
    side: int
    back_y_mm: float

    if TYPE_CHECKING:
        y = height = back_y = QUANTITY
        radius = OPTIONAL_QUANTITY


@quick
@dataclass(frozen=True)
class Plate(WithQuantities):
    """In the frame of its `face`, seen from +z. The base stands and the table moves; either may hold the rails.

    A plate that holds rails lies below `face_z_mm`, and its x counts from their start. One that holds blocks lies above
    it, and its x counts from their centre. Drawings and cut files subtract `origin_mm`.
    """

    name: PlateName
    x_min_mm: float
    x_max_mm: float
    y_min_mm: float
    y_max_mm: float
    face_z_mm: float
    thickness_mm: float
    material: str
    origin_mm: tuple[float, float]
    holes: Holes | None
    holds: Held
    stem: str
    """What its files and its part in the model are called, such as `base` or `base-A`."""
    face: Face
    rails: tuple[tuple[int, float], ...]
    """Those of its face's rails that it serves."""
    choice: PlateChoice = field(repr=False, compare=False)
    """What the design states of it."""
    shoulders: tuple[Shoulder, ...] = ()
    missing: tuple[str, ...] = ()
    """Where `holes` is `None`: the design keys that would give them, if any would."""
    width_for_shoulder_mm: float | None = None
    """Set where the plate is too narrow for the shoulder that it should have."""
    extrusion: Extrusion | None = None

    if TYPE_CHECKING:
        x_min = x_max = y_min = y_max = face_z = thickness = origin = length = width = QUANTITY
        width_for_shoulder = wall = OPTIONAL_QUANTITY

    @property
    def length_mm(self) -> float:
        return round(self.x_max_mm - self.x_min_mm, 9)

    @property
    def width_mm(self) -> float:
        return round(self.y_max_mm - self.y_min_mm, 9)

    @property
    def form(self) -> Form:
        return self.choice.built_as

    @property
    def wall_mm(self) -> float | None:
        """Of a tube. The holes pass through one wall."""
        return self.choice.wall_mm

    @property
    def thickness_given(self) -> bool:
        return self.choice.thickness_mm is not None

    @property
    def shoulder(self) -> Shoulder | None:
        return self.shoulders[0] if self.shoulders else None

    @property
    def drilled(self) -> bool:
        """Whether it has a cut file and a drawing."""
        return self.holes is not None and self.extrusion is None

    @property
    def outline(self) -> list[Span]:
        """The corners of its section in the model, without the shoulders."""
        return self.face.box((self.y_min_mm, self.y_max_mm), (self.face_z_mm, self.level_mm(self.thickness_mm)))

    def level_mm(self, depth_mm: float) -> float:
        """The z at a depth into the plate."""
        return self.face_z_mm + (-depth_mm if self.holds == "rail" else depth_mm)

    def require_holes(self) -> Holes:
        if self.extrusion:
            message = f"The {self.name} is an extrusion. It takes T-nuts, and has no holes to draw"
            raise InputError(message, code="unsupported")
        if self.holes is None:
            why = "gives none in the block's top. Take them from the maker's drawing"
            if self.missing:
                keys = ", ".join(self.missing)
                why = f"lacks their dimensions. Add these to the design from the maker's drawing: {keys}"
            message = f"The {self.name}'s holes cannot be drawn, because the catalogue {why}"
            raise InputError(message, code="not_in_catalogue")
        return self.holes


class Footprint(NamedTuple):
    """What a plate must cover, and what it is bolted to. Without a `mate`, `missing` names the lacking keys."""

    holds: Held
    x_mm: Span
    y_mm: Span
    face_z_mm: float
    part_width_mm: float
    mate: Mate | None
    centres_mm: Points
    face: Face
    rails: tuple[tuple[int, float], ...]
    slotted_mm: Points = ()
    shoulders: tuple[Shoulder, ...] = ()
    """Each with its back as far as it may reach: infinite at the plate's edge."""
    missing: tuple[str, ...] = ()
    exact_length: bool = False
    """Bellows end at this plate, so its length is not rounded."""


def make_plate(name: PlateName, choice: PlateChoice, footprint: Footprint, length_mm: float | None = None) -> Plate:
    """`length_mm` is the length that the layout gives, for a plate whose own table gives none."""
    usual = max(_MIN_MARGIN_MM, 5.0 * math.ceil(footprint.part_width_mm / 10))
    beam = choice.built_as == "beams"
    margin = choice.margin_mm if choice.margin_mm is not None else usual / 2 if beam else usual
    x_min, x_max = _length(choice, footprint, length_mm)
    y_min, y_max = _extent(footprint.y_mm, choice.width_mm, margin, choice, choice.origin == "corner")
    holes, thickness = None, choice.thickness_mm or usual
    if footprint.mate:
        try:
            holes, drilled_mm = drill(footprint.mate, footprint.centres_mm, choice)
        except InputError as error:
            raise error.under(name) from None
        thickness = drilled_mm
        if footprint.slotted_mm:
            slotted = set(footprint.slotted_mm).intersection(holes.centres_mm)
            holes = changed(holes, slot_mm=choice.slots_mm or 0.0, slotted_mm=tuple(sorted(slotted)))
        length_key = f"{name}.length" if choice.length_mm or not length_mm else "layout.table_length"
        _require_room(holes, 0, (x_min, x_max), length_key)
        _require_room(holes, 1, (y_min, y_max), f"{name}.width", choice.wall_mm or 0.0)
    if choice.wall_mm:
        thickness = choice.thickness_mm or y_max - y_min
        if 2 * choice.wall_mm >= min(thickness, y_max - y_min):
            message = f"{choice.wall_mm:g} mm leaves no hollow in a tube of {y_max - y_min:g} × {thickness:g} mm. "
            message += "Give the tube's outside as width and thickness"
            raise InputError(message, key=f"{name}.wall", code="does_not_fit")
    shoulders = tuple(_fitted(footprint.shoulders, y_min, y_max))
    narrow = len(shoulders) < len(footprint.shoulders)
    origins = {"model": (0.0, 0.0), "corner": (x_min, y_min), "centre": ((x_min + x_max) / 2, (y_min + y_max) / 2)}
    return Plate(
        name,
        x_min,
        x_max,
        y_min,
        y_max,
        footprint.face_z_mm,
        thickness,
        choice.material,
        origins[choice.origin],
        holes,
        footprint.holds,
        name,
        footprint.face,
        footprint.rails,
        choice,
        shoulders,
        footprint.missing,
        footprint.y_mm[1] - footprint.y_mm[0] + 2 * _MIN_SHOULDER_MM if narrow else None,
    )


def make_extrusion(
    name: PlateName,
    choice: PlateChoice,
    footprint: Footprint,
    length_mm: float | None,
    extrusion: Extrusion,
    middle_mm: float,
) -> Plate:
    x_min, x_max = _length(choice, footprint, length_mm)
    try:
        holes = t_nuts(footprint.mate, footprint.centres_mm, extrusion) if footprint.mate else None
    except InputError as error:
        raise error.under(name) from None
    if holes:
        _require_room(changed(holes, diameter_mm=0.0), 0, (x_min, x_max), f"{name}.length")
    sides = middle_mm - extrusion.width_mm / 2, middle_mm + extrusion.width_mm / 2
    return Plate(
        *(name, x_min, x_max, *sides, 0.0, extrusion.height_mm, "aluminium", (0.0, 0.0), holes, "rail", name),
        face=footprint.face,
        rails=footprint.rails,
        missing=footprint.missing,
        choice=choice,
        extrusion=extrusion,
    )


def _length(choice: PlateChoice, footprint: Footprint, length_mm: float | None) -> Span:
    margin, stated = choice.margin_mm or 0.0, choice.length_mm or length_mm
    if footprint.exact_length and stated is None:
        return footprint.x_mm[0] - margin, footprint.x_mm[1] + margin
    from_start = choice.origin == "corner" or (choice.origin == "model" and footprint.holds == "rail")
    return _extent(footprint.x_mm, stated, margin, choice, from_start)


def _extent(covered: Span, size: float | None, margin: float, choice: PlateChoice, from_start: bool) -> Span:
    """A size that is not given is rounded up. `from_start` adds that at the far edge, so that the origin stays."""
    low, high = covered[0] - margin, covered[1] + margin
    if size is None:
        step = _ROUND_MM if choice.margin_mm is None else 1.0
        size = step * math.ceil((high - low) / step - 1e-9)
        if from_start:
            return low, low + size
    middle = (low + high) / 2
    return round(middle - size / 2, 9), round(middle + size / 2, 9)


def _fitted(shoulders: tuple[Shoulder, ...], y_min: float, y_max: float) -> Iterator[Shoulder]:
    for each in shoulders:
        back = y_min if each.side < 0 else y_max
        if math.isfinite(each.back_y_mm):
            back = each.y_mm + each.side * min(abs(each.back_y_mm - each.y_mm), _RIB_MM)
        if each.side * (back - each.y_mm) >= _MIN_SHOULDER_MM - 1e-9:
            yield changed(each, back_y_mm=back)


def _require_room(holes: Holes, axis: int, edges: Span, key: str, wall_mm: float = 0.0) -> None:
    radius = max(holes.counterbore_mm or 0, holes.diameter_mm, screw(holes.screw).diameter_mm) / 2 + wall_mm
    places = list(map(itemgetter(axis), holes.centres_mm))
    if axis == 1 and holes.slotted_mm:
        places += [y + way * holes.slot_mm / 2 for _, y in holes.slotted_mm for way in (-1, 1)]
    lacking = max(edges[0] - (min(places) - radius), max(places) + radius - edges[1])
    if lacking >= 0:
        size = edges[1] - edges[0]
        raise InputError(
            f"at {size:g} mm the outer holes break out of the plate. "
            f"Use at least {math.ceil(size + 2 * lacking + radius)} mm",
            key=key,
            code="does_not_fit",
        )

"""Laying out blocks on rails: the rail's length, its joints, the bellows and the plates."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from itertools import combinations

from ..design import limits
from ..design.design import Design
from ..design.layout import min_gap
from ..frozen import quick
from ..guides.guide import Guide
from ..mechanics.cycle import Cycle
from ..mechanics.solver import BlockLoads
from ..mechanics.wrench import lift_mm
from ..units.errors import InputError
from .bellows import Bellows, closed_length, fit_bellows, rail_needed, ratio_for, travel_between
from .bolted import Joint
from .faces import Face, faces_of, letters, overlap
from .joints import rail_pieces
from .mounting import Hardware, Mounting
from .placement import Placement
from .plates import Plate
from .rail_cut import TOLERANCE_MM, RailCut, cut_rail, standard_length
from .service import service_of


@quick
@dataclass(frozen=True)
class Arrangement:
    rail: RailCut
    placement: Placement
    bellows: Bellows | None
    plates: tuple[Plate, ...]
    """The bases, then the tables."""
    joints: tuple[Joint, ...] = ()
    """Of each plate whose holes are known."""
    level: bool = True
    """Whether every block stands upright on a level rail."""
    side_load_factor: float = 1.0
    """By which the largest side load on a block grows, because an aligned rail slips and the datum rail takes over."""

    @property
    def base(self) -> Plate:
        """The first, where there are several."""
        return self.plates[0]

    @property
    def table(self) -> Plate:
        return next(plate for plate in self.plates if plate.name == "table")


def arrange(design: Design, guide: Guide, hardware: Hardware, cycle: Cycle, *loads: BlockLoads) -> Arrangement:
    """The table's travel is centred on the rail. With bellows at one end, the spare length goes to them.

    `loads` are the blocks' loads, and again with the forces that vary at zero.
    """
    layout, stroke_mm = design.layout, cycle.stroke_mm
    block_x, rail_y, rail_moves = layout.block_x_mm, layout.rail_y_mm, layout.moving == "rail"
    # In the plain layouts, this puts the base's face on z = 0.
    raceways_z = guide.height_mm - hardware.raceway_mm if rail_moves else hardware.raceway_mm
    faces = faces_of(
        tuple([(seat.y_mm, raceways_z + seat.z_mm, seat.angle_deg) for seat in layout.seats]), hardware.raceway_mm
    )
    _refuse_overlap(design, guide, hardware, faces)
    table_mm, travel = _lengths(design, hardware.block_length_mm)[1], stroke_mm + 2 * design.rail.overtravel_mm
    required, spare = _needed(design, guide, hardware.block_length_mm, stroke_mm)
    cut = _cut(design, guide, hardware, round(required + spare, 9), stroke_mm)
    if spare:
        cut = replace(cut, required_length_mm=round(required, 9))

    bellows, start = None, (cut.length_mm - stroke_mm) / 2
    if design.bellows:
        bellows = fit_bellows(
            design.bellows,
            guide,
            travel_mm=travel,
            rail_mm=cut.length_mm,
            table_mm=table_mm,
            block_x_mm=block_x,
            block_length_mm=hardware.block_length_mm,
        )
        start = bellows.closed_mm + design.rail.overtravel_mm + table_mm / 2
    block_length, longest = hardware.block_length_mm or 0.0, design.rail.longest_piece_mm
    pieces = rail_pieces(hardware.rail, cut, len(rail_y), block_length, longest, guide.order.pieces_mm, block_x)
    _, table_z = faces[0].in_model(0.0, 0.0 if rail_moves else guide.height_mm)
    load_z = raceways_z + lift_mm(design, guide)
    placement = Placement(rail_y, pieces, block_x, stroke_mm, start, table_z, load_z, faces, rail_moves)
    placement.table_x_mm(design.output.position_mm)
    service = service_of(design, cycle, loads, faces)
    mounting = Mounting(design, guide, hardware, cut, placement, service)
    plates = mounting.plates()
    joints, side_load_factor = mounting.joints(plates)
    return Arrangement(cut, placement, bellows, plates, joints, service.level(faces), side_load_factor)


def rail_length_mm(design: Design, guide: Guide, stroke_mm: float) -> float:
    """The length that `arrange` will give the rails, without laying anything out."""
    if design.rail.length_mm:
        return design.rail.length_mm
    needed = round(sum(_needed(design, guide, guide.block_length_mm, stroke_mm)), 9)
    return standard_length(guide.rail, needed, design.rail.first_hole_mm) if guide.rail else needed


def allowed_stroke_mm(design: Design, guide: Guide, block_length_mm: float | None) -> float:
    """The stroke that the design's `rail.length` allows, beside the blocks, the overtravel and any bellows."""
    length, (blocks_mm, table_mm) = design.rail.length_mm or 0.0, _lengths(design, block_length_mm)
    room = length - (table_mm if design.bellows else blocks_mm)
    travel = travel_between(design.bellows, guide, room) if design.bellows and room > 0 else room
    stroke = math.floor((travel - 2 * design.rail.overtravel_mm) * 10 + 1e-6) / 10
    if stroke <= 0:
        message = f"{length:g} mm leaves the blocks no travel. Use a longer rail, or put the blocks closer together"
        raise InputError(message, key="rail.length", code="does_not_fit")
    return stroke


def _refuse_overlap(design: Design, guide: Guide, hardware: Hardware, faces: tuple[Face, ...]) -> None:
    across = min(min_gap(y for _, y in face.rails) for face in faces)
    for key, gap, size in (
        ("block_spacing", min_gap(design.layout.block_x_mm), hardware.block_length_mm),
        ("rail" if design.layout.rail else "rail_spacing", across, guide.width_mm),
    ):
        if size and gap < size - TOLERANCE_MM:
            raise InputError(
                f"at {gap:g} mm the blocks overlap, for each takes {size:g} mm. "
                f"Use at least {size:g} mm, or a smaller block",
                key=f"layout.{key}",
                code="does_not_fit",
            )
    rails = [(rail, face) for face in faces for rail in face.rails] if len(faces) > 1 else []
    boxes = [(rail, box) for rail, face in rails for box in face.around(rail[1], guide)]
    for (one, this), (other, that) in combinations(boxes, 2):
        if one != other and overlap(this, that):
            message = f"the blocks of rails {' and '.join(letters((one, other)))} overlap. Move the rails apart"
            raise InputError(message, key="layout.rail", code="does_not_fit")


def _lengths(design: Design, block_length_mm: float | None) -> tuple[float, float]:
    """What the blocks take of the rail, and the length of the plate that holds them."""
    layout = design.layout
    rail_moves = layout.moving == "rail"
    choice = design.base if rail_moves else design.table
    blocks = layout.block_x_mm[-1] - layout.block_x_mm[0] + (block_length_mm or 0.0)
    stated = choice.length_mm or (None if rail_moves else layout.table_length_mm)
    plate = max(stated or blocks + 2 * (choice.margin_mm or 0.0), blocks)
    return blocks if block_length_mm else plate, plate


def _needed(design: Design, guide: Guide, block_length_mm: float | None, stroke_mm: float) -> tuple[float, float]:
    """The minimum length of the rail, and what it needs beyond that for the maker's bellows in whole mm."""
    (blocks_mm, table_mm), travel = _lengths(design, block_length_mm), stroke_mm + 2 * design.rail.overtravel_mm
    if design.bellows is None:
        return travel + blocks_mm, 0.0
    letter, ratio = ratio_for(design.bellows, guide, travel)
    closed, ends = closed_length(travel, ratio), design.bellows.ends
    spare = ends * (math.ceil(closed - 1e-6) - closed) if letter and design.rail.length_mm is None else 0.0
    return rail_needed(travel, table_mm, closed, ends), spare


def _cut(design: Design, guide: Guide, hardware: Hardware, required: float, stroke: float) -> RailCut:
    length, rail = design.rail.length_mm, hardware.rail
    if length is not None and length < required - TOLERANCE_MM:
        try:
            longest = math.floor(allowed_stroke_mm(design, guide, hardware.block_length_mm))
        except InputError:
            longest = 0
        raise InputError(
            f"{length:g} mm is too short for a stroke of {stroke:g} mm. Use at least "
            f"{math.ceil(required * 10 - 1e-6) / 10:g} mm" + f", or a stroke of at most {longest} mm" * bool(longest),
            key="rail.length",
            code="does_not_fit",
        )
    if required > limits.LENGTH_MM:
        message = f"a rail of {required:g} mm is past the limit of {limits.LENGTH_MM} mm. Shorten it"
        raise InputError(message, key="motion.stroke", code="past_limit")
    if rail is None:
        return RailCut(length or required, required)
    cut = cut_rail(rail, length, design.rail.first_hole_mm, required)
    holes = (cut.holes or 0) * len(rail.rows_mm) * len(design.layout.rail_y_mm)
    if holes > limits.RAIL_HOLES:
        message = f"{holes} holes are past the limit of {limits.RAIL_HOLES}. Use fewer or shorter rails"
        raise InputError(message, key="rail.length", code="past_limit")
    return cut

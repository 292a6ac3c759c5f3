"""Where the ways lie, and how they are bolted: the inner ones to the base, the outer ones to the table."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from string import ascii_uppercase

from ...design.design import Design
from ...design.layout import min_gap
from ...guides.order import SAME_CUT_MM
from ...guides.practice import Torque
from ...hardware.arrangement import Arrangement
from ...hardware.bolted import Contact, rate_joint
from ...hardware.faces import Face
from ...hardware.fastening import ENGAGEMENT, Holes, Mate
from ...hardware.joints import Piece
from ...hardware.placement import Placement
from ...hardware.plates import Footprint, Plate, PlateName, make_plate
from ...hardware.rail_cut import RailCut
from ...hardware.screws import screw
from ...hardware.service import service_of
from ...hardware.tightening import tightened
from ...mechanics.cycle import Cycle
from ...mechanics.solver import BlockLoads
from ...mechanics.wrench import lift_mm
from ...units.errors import InputError
from .guide import Offer, RollerGuide, Ways


@dataclass(frozen=True)
class Way:
    """One way in the section. `grooves_y_mm` are the centres of the cages that run in it."""

    plate: PlateName
    y_min_mm: float
    y_max_mm: float
    hole_y_mm: float
    grooves_y_mm: tuple[float, ...]

    @property
    def y_mm(self) -> float:
        return round((self.y_min_mm + self.y_max_mm) / 2, 9)


def section(ways: Ways, spacing_mm: float) -> tuple[Way, ...]:
    """The ways from -y to +y, with the two cages `spacing_mm` apart."""
    cage = spacing_mm / 2

    def single(plate: PlateName, cage_y: float, side: int) -> Way:
        back = cage_y + side * ways.pair_width_mm / 2
        low, high = sorted(round(y, 9) + 0.0 for y in (back, back - side * ways.way_width_mm))
        return Way(plate, low, high, round(back - side * ways.hole_from_back_mm, 9), (cage_y,))

    inner = [single("base", -cage, 1), single("base", cage, -1)]
    if ways.centre_width_mm is not None:
        inner = [Way("base", -ways.centre_width_mm / 2, ways.centre_width_mm / 2, 0.0, (-cage, cage))]
    return single("table", -cage, -1), *inner, single("table", cage, 1)


def cage_spacing_mm(design: Design, guide: RollerGuide) -> float:
    """The design's `rail_spacing`; without it, the inner ways of a four-row set lie back to back."""
    layout, minimum = design.layout, guide.ways.pair_width_mm
    if len(layout.block_x_mm) > 1 or layout.block_spacing_mm is not None:
        raise InputError(
            f"{guide.name} has no blocks: the table lies on its ways for their whole length. "
            "Take out block_spacing and blocks_per_rail",
            key="layout.block_spacing",
            code="conflict",
        )
    places = layout.rail_y_mm
    if layout.rail_spacing_mm is None and (layout.rails is None or guide.ways.three_row):
        return minimum
    spacing = places[-1] - places[0]
    if guide.ways.three_row and (len(places) != 2 or abs(spacing - minimum) > SAME_CUT_MM):
        raise InputError(
            f"the centre way of {guide.name} holds its two cages {minimum:g} mm apart. "
            "Take out rails and rail_spacing, or name the four-row type, which can be set further apart",
            key="layout.rail_spacing",
            code="conflict",
        )
    if len(places) != 2:
        raise InputError(
            f"a set of {guide.name} is two pairs of ways, not {len(places)}. "
            "Write rails = 2, with rail_spacing from one cage to the other",
            key="layout.rails",
            code="conflict",
        )
    if spacing < minimum - SAME_CUT_MM:
        raise InputError(
            f"at {spacing:g} mm the inner ways overlap. Use at least {minimum:g} mm",
            key="layout.rail_spacing",
            code="does_not_fit",
        )
    return minimum if guide.ways.three_row else max(spacing, minimum)


def refuse_other_first_hole(guide: RollerGuide, first_hole_mm: float | None, key: str) -> None:
    if first_hole_mm is not None and abs(first_hole_mm - guide.ways.end_mm) > SAME_CUT_MM:
        raise InputError(
            f"the ways of {guide.name} are not cut to order, and their first hole is always at "
            f"{guide.ways.end_mm:g} mm. Take it out",
            key=key,
            code="not_offered",
        )


def way_cut(ways: Ways, offer: Offer, travel_mm: float) -> RailCut:
    """Each mm of stroke takes half a mm of way beyond the rollers."""
    holes = round((offer.length_mm - 2 * ways.end_mm) / ways.pitch_mm) + 1
    required = offer.length_mm - (offer.max_stroke_mm - travel_mm) / 2
    return RailCut(offer.length_mm, round(required, 9), holes, ways.pitch_mm, ways.end_mm, ways.end_mm)


def way_mate(guide: RollerGuide) -> Mate:
    """A way takes a small screw through its hole, or a larger one in its thread.

    By default the base gets the first and the table the second, so that every screw is reached from above.
    """
    ways, fitting = guide.ways, guide.fitting
    grip = round(ways.way_height_mm - ways.counterbore_depth_mm, 9)
    through = Mate(fitting.screw, False, grip, fitting.screw_length_mm)
    # A screw's tip may run on past the thread into the counterbore.
    return Mate(ways.thread, True, ways.way_height_mm, from_behind=through)


def with_supplied_screws(guide: RollerGuide, holes: Holes, material: str) -> Holes:
    """The set's own screws in place of stock ones, where they fit and hold enough thread."""
    length = guide.fitting.screw_length_mm
    if holes.kind != "tapped" or holes.head_mm is None or (holes.screw_length_mm or 0) < length:
        return holes
    holds = length + holes.head_mm >= ENGAGEMENT[material] * screw(holes.screw).diameter_mm
    return replace(holes, screw_length_mm=length, engaged_mm=round(length + holes.head_mm, 6)) if holds else holes


def refuse_crowded_heads(holes: Holes, spacing_mm: float, key: str) -> None:
    """The screws for the threads of two ways that lie back to back have heads too large to stand side by side."""
    rows = sorted({y for _, y in holes.centres_mm})
    needed = holes.counterbore_mm or screw(holes.screw).head_diameter_mm
    if (lacking := needed - min_gap(rows)) > SAME_CUT_MM:
        raise InputError(
            f"the heads of the inner ways' {holes.screw} screws would collide. Use tapped holes, "
            f"or a layout.rail_spacing of at least {math.ceil(spacing_mm + lacking)} mm",
            key=key,
            code="does_not_fit",
        )


def hole_centres(ways: tuple[Way, ...], cut: RailCut, plate: PlateName) -> tuple[tuple[float, float], ...]:
    """The base's count from the ways' start, the table's from their middle."""
    start = 0.0 if plate == "base" else -cut.length_mm / 2
    return tuple((round(start + x, 9), way.hole_y_mm) for way in ways if way.plate == plate for x in cut.hole_x_mm)


def arrange_ways(
    design: Design, guide: RollerGuide, offer: Offer, cycle: Cycle, spacing_mm: float, *loads: BlockLoads
) -> Arrangement:
    """Halfway along the stroke, the ends of all the ways are level. `loads` are those of the two cages."""
    stroke_mm = cycle.stroke_mm
    cut = way_cut(guide.ways, offer, stroke_mm + 2 * design.rail.overtravel_mm)
    ways = section(guide.ways, spacing_mm)
    fixed = tuple(way.y_mm for way in ways if way.plate == "base")
    face = Face(tuple(enumerate(fixed)))
    placement = Placement(
        rail_y_mm=fixed,
        pieces=tuple((Piece(f"{letter}1", 0.0, cut),) for letter in ascii_uppercase[: len(fixed)]),
        block_x_mm=(0.0,),
        stroke_mm=stroke_mm,
        start_mm=(cut.length_mm - stroke_mm) / 2,
        table_z_mm=guide.height_mm,
        load_z_mm=guide.raceway_height_mm + lift_mm(design, guide),
        faces=(face,),
    )
    placement.table_x_mm(design.output.position_mm)
    torques = [Torque(guide.fitting.screw, material, guide.fitting.screw_torque_Nm) for material in ENGAGEMENT]
    plates = tuple(_plate(name, design, guide, ways, cut, face) for name in ("base", "table"))
    plates = tuple(tightened(plate, torques, plate.choice.screw_grade) for plate in plates)
    refuse_crowded_heads(plates[0].require_holes(), spacing_mm, "base.holes")
    joints = []
    cages = Face(((0, -spacing_mm / 2), (1, spacing_mm / 2)))
    service, raceway = service_of(design, cycle, tuple(loads), (cages,)), guide.ways.track_height_mm
    for plate, height in zip(plates, (raceway, guide.height_mm - raceway), strict=True):
        screws = len(plate.require_holes().centres_mm) / 2
        contact = Contact(screws, guide.ways.way_width_mm, cut.length_mm, height, math.inf, screws)
        # Shoulders and adjusting screws back the ways on both sides, so they cannot slip.
        joints.append(rate_joint(replace(plate, rails=cages.rails), torques, contact, service, (-1, 1)))
    return Arrangement(cut, placement, None, plates, tuple(filter(None, joints)))


def _plate(
    name: PlateName, design: Design, guide: RollerGuide, ways: tuple[Way, ...], cut: RailCut, face: Face
) -> Plate:
    on_base, choice = name == "base", design.base if name == "base" else design.table
    if (
        idle := "form" * (choice.built_as != "plate")
        or "every" * ((choice.every or 1) > 1)
        or "slots" * bool(choice.slots_mm)
    ):
        message = f"{guide.name} needs solid, machined metal plates with a screw in every hole. Take it out"
        raise InputError(message, key=f"{name}.{idle}", code="unsupported")
    if choice.material not in ENGAGEMENT:
        message = f"{choice.material} cannot hold the preload of {guide.name}. Use steel, cast iron or aluminium"
        raise InputError(message, key=f"{name}.material", code="unsupported")
    footprint = Footprint(
        "rail" if on_base else "block",
        x_mm=(0.0, cut.length_mm) if on_base else (-cut.length_mm / 2, cut.length_mm / 2),
        y_mm=(ways[0].y_min_mm, ways[-1].y_max_mm),
        face_z_mm=0.0 if on_base else guide.height_mm,
        part_width_mm=guide.ways.pair_width_mm,
        mate=way_mate(guide),
        centres_mm=hole_centres(ways, cut, name),
        face=face,
        rails=face.rails,
    )
    if on_base:
        plate = make_plate(name, choice.model_copy(update={"holes": choice.holes or "tapped"}), footprint)
    else:
        plate = make_plate(name, choice, footprint, design.layout.table_length_mm)
    return replace(plate, holes=with_supplied_screws(guide, plate.require_holes(), plate.material))

"""Warnings about the rail's cut, the plates, the screws and the bellows."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator

from ..design.hardware import SOFT_MATERIALS
from ..guides.guide import Guide
from ..hardware.arrangement import Arrangement
from ..hardware.bolted import Joint, Worst
from ..hardware.joints import stagger_mm
from ..hardware.plates import Plate
from ..rating.requirements import Requirement
from ..units.errors import one_of
from .hardware_face_notices import face_notices
from .notices import Notice

_USUAL_MAX_LENGTH_MM = 4000
_MIN_LAND_MM = 1.5
"""Under the rail, on each side of a T-slot."""
_MAX_LASER_MM = 25
_NOTICEABLE = 1.05


def arrangement_notices(
    guide: Guide, arranged: Arrangement, block_length_mm: float | None, max_length_mm: float | None
) -> Iterator[Notice]:
    yield from _rail_notices(guide, arranged, block_length_mm or 0.0, max_length_mm)
    yield from joint_notices(arranged)
    for plate in arranged.plates:
        yield from screw_notices(plate)
        yield from _plate_notices(guide, plate)
    if len(arranged.placement.faces) > 1:
        yield from face_notices(guide, arranged)
    if guide.practice.tilted_advice and not arranged.level:
        yield Notice("not_level", f"The axis is not level, so {guide.practice.tilted_advice}.", "note")
    bellows = arranged.bellows
    if bellows and not bellows.section_printed:
        message = "The bellows are drawn at the block's width and height. Check their maker's section."
        yield Notice("bellows_envelope", message, "note")
    elif bellows and not bellows.order_code:
        message = f"{guide.vendor} lists no bellows of ratio {bellows.ratio:g} for this stroke."
        yield Notice("bellows_ratio", message, "check")


def side_load_notices(guide: Guide, arranged: Arrangement, required: Iterable[Requirement]) -> Iterator[Notice]:
    """A danger where the design might not pass on the datum rail's real load, which grows by the factor at most."""
    if (factor := arranged.side_load_factor) <= _NOTICEABLE:
        return
    lost = {"static_safety": factor, "life": factor ** (guide.ratings.exponent if guide.ratings else 1)}
    at_risk = any(each.passed and (each.margin or math.inf) < lost.get(each.name, 0) for each in required)
    yield Notice(
        "side_load_shed",
        f"Friction cannot hold the rail that has no shoulder, so the datum rail's blocks carry up to {factor:.2g} "
        "times the listed side load. Their static safety factor and life are lower than shown"
        + ", and may miss what is required" * at_risk
        + ". Stop every rail and block sideways (side_stops = true), or use a larger guide.",
        "danger" if at_risk else "check",
    )


def joint_notices(arranged: Arrangement) -> Iterator[Notice]:
    """Of several bases or tables, the worst speaks for all."""
    for name in ("base", "table"):
        joints = [each for each in arranged.joints if each.plate.name == name]
        slips = [(each, each.slip) for each in joints if each.slip and each.slip.margin < 1]
        opens = [(each, each.opening) for each in joints if each.opening and each.opening.margin < 1]
        if slips:
            yield Notice("joint_slip", _failure(slips, "slips sideways"), "danger")
        elif any(each.needs_shoulder and each.plate.shoulders for each in joints):
            message = f"The {name} needs its shoulder, which the cut file does not show: friction alone would not hold."
            yield Notice("shoulder_needed", message, "note")
        if opens:
            yield Notice("joint_opens", _failure(opens, "lifts off"), "danger")


def screw_notices(plate: Plate) -> Iterator[Notice]:
    holes, choice = plate.holes, plate.choice
    if holes is None:
        return
    if holes.remark:
        message = f"The {plate.name}'s {holes.screw} screws: {holes.remark}."
        yield Notice("screws", message, "note" if holes.nuts and holes.screw_length_mm else "check")
    if choice.clearance and holes.kind not in ("clearance", "counterbored"):
        yield Notice(
            "clearance_unused", f"The {plate.name} has no clearance holes, so its clearance is unused.", "note"
        )
    if holes.insert_mm and choice.insert_mm is None:
        message = f"The {plate.name}'s heat-set inserts are assumed {holes.insert_mm:g} mm long, for holes of "
        message += f"{holes.diameter_mm:g} mm. Makers differ: give yours as {plate.name}.insert = [D, L]."
        yield Notice("insert_assumed", message, "check")
    if plate.wall_mm and holes.kind != "tapped":
        message = f"The {plate.name}'s {'nuts' if holes.nuts else 'screw heads'} lie inside the tube. "
        yield Notice(
            "access_holes", message + "Drill access holes in the far wall, which the files do not show.", "check"
        )
    # A laser cuts holes down to about the thickness in metal, and half of it in plastic and wood.
    smallest = plate.thickness_mm * (0.5 if plate.material in SOFT_MATERIALS else 1.0)
    sheet = plate.form == "plate" and plate.thickness_given and plate.thickness_mm <= _MAX_LASER_MM
    likely = choice.laser is None and sheet and not (holes.drill_depth_mm or holes.counterbore_mm)
    if (choice.laser or likely) and holes.diameter_mm < (plate.wall_mm or smallest):
        message = f"Holes of {holes.diameter_mm:g} mm are too small to laser-cut in the {plate.name}'s "
        message += f"{plate.wall_mm or plate.thickness_mm:g} mm of {plate.material}. Drill them."
        yield Notice("laser_hole", message, "check" if choice.laser else "note")


def _failure(failures: list[tuple[Joint, Worst]], how: str) -> str:
    joint, worst = min(failures, key=lambda each: each[1].margin)
    margin, plate = math.floor(worst.margin * 100) / 100, joint.plate
    enough, helps = ([cure for cure, gained in worst.cures if (gained >= 1) == cured] for cured in (True, False))
    weak = plate.material != "steel" or plate.wall_mm is not None
    enough = enough or ["a larger guide", "more blocks", *[f"a {plate.name} of solid steel"] * weak]
    return (
        f"The joint of the {joint.title} {how} at block {worst.block + 1}: its margin is {margin:.2f}. "
        f"Use {one_of(enough)}." + f" It helps, but is not enough, to use {one_of(helps)}." * bool(helps)
    )


def _rail_notices(guide: Guide, arranged: Arrangement, block_mm: float, max_mm: float | None) -> Iterator[Notice]:
    cut, pieces = arranged.rail, arranged.placement.pieces
    longest_end = max(cut.first_hole_mm or 0, cut.last_hole_mm or 0)
    standard_end = (guide.rail and guide.rail.end_standard_mm) or 0.0
    if cut.pitch_mm and longest_end > max(cut.pitch_mm / 2, standard_end) + 1e-6:
        message = f"A rail end of {longest_end:g} mm is more than half the pitch, and may lift. "
        yield Notice("long_end", message + "Another rail.length or rail.first_hole would shorten it.", "check")
    if len(pieces[0]) > 1:
        stagger = stagger_mm(pieces, arranged.placement.block_x_mm)
        differ = " Neighbouring rails have different pieces: the bill of materials lists each."
        message = f"Each rail is butt-jointed from {len(pieces[0])} pieces. Order them as one set."
        yield Notice("jointed_rail", message + differ * bool(stagger_mm(pieces)), "check")
        if stagger is not None and stagger < block_mm:
            message = f"Two blocks cross joints together: one is only {stagger:g} mm behind the other. "
            message += "Another rail.length, rail.longest_piece or block spacing may allow a stagger."
            yield Notice("joints_not_staggered", message, "check")
    elif max_mm is None and cut.length_mm > _USUAL_MAX_LENGTH_MM:
        yield Notice(
            "greatest_length_unknown",
            f"The maximum rail length of {guide.name} is not stated, and few rails are made longer than "
            f"{_USUAL_MAX_LENGTH_MM} mm. Ask the maker, and set rail.longest_piece to butt-joint it.",
            "check",
        )


def _plate_notices(guide: Guide, plate: Plate) -> Iterator[Notice]:
    name, extrusion = plate.name, plate.extrusion
    if plate.width_for_shoulder_mm:
        message = f"The {name} is too narrow for the maker's datum shoulder, and has none. "
        message += f"Make it {plate.width_for_shoulder_mm:g} mm wide, or state {name}.shoulder = false."
        yield Notice("no_shoulder", message, "check")
    if plate.holds == "rail" and plate.x_min_mm > 1e-6:
        yield Notice("rail_overhang", f"The rails stand {plate.x_min_mm:g} mm over each end of the {name}.", "check")
    if plate.holes is None and not plate.missing:
        side = guide.block and guide.block.mounting == "side"
        why = "is bolted by its side" if side else "has no hole pattern in the catalogue"
        message = f"{guide.name} {why}, so the {name} has no holes, screws or drawing, and that joint is not rated. "
        yield Notice("holes_unknown", message + "Take the holes from the maker's drawing.", "check")
    if extrusion is None:
        return
    if extrusion.assumed:
        sizes = {"slot": extrusion.slot_mm, "slot_lip": extrusion.slot_lip_mm, "slot_depth": extrusion.slot_depth_mm}
        listed = one_of((f"{name}.{key} = {sizes[key]:g} mm" for key in extrusion.assumed), "and")
        yield Notice("slot_assumed", f"Assumed: {listed}. Slots differ between makers, so measure yours.", "note")
    rail = guide.rail
    if rail and (land := (rail.width_mm - rail.row_spacing_mm - extrusion.slot_mm) / 2) < _MIN_LAND_MM:
        rests = f"rests on only {land:g} mm at each side" if land > 0 else "falls in"
        message = f"The rail is too narrow to bridge a slot of {extrusion.slot_mm:g} mm: it {rests}. "
        yield Notice(
            "rail_too_narrow", message + "Use a wider rail, or a narrower slot.", "check" if land > 0 else "danger"
        )

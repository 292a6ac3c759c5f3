"""The holes and screws that join a plate to a rail or a block."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal

from ..design.hardware import FITS, SOFT_MATERIALS, HoleKind, PlateChoice
from ..frozen import changed, quick
from ..guides.block import Block
from ..guides.rail import Rail
from ..reuse import reused
from ..units.errors import InputError
from ..units.quantities import OPTIONAL_QUANTITY, QUANTITY, WithQuantities
from .materials import HEAT_SET_INSERTS_MM, MATERIALS
from .screws import Screw, screw, screw_through, stock_length_from, stock_length_within

Points = tuple[tuple[float, float], ...]

ENGAGEMENT = {name: each.engagement for name, each in MATERIALS.items() if each.engagement}
_SPARE_THREADS, _SPARE_DRILL_PITCHES = 2, 3
_TIP_GAP_MM = 0.3
MIN_ENGAGEMENT = 0.6
_NUT_DIAMETERS = 1.5
_THICKNESSES_MM = (3, 4, 5, 6, 8, 10, 12, *range(15, 200, 5))


@quick
@dataclass(frozen=True)
class Mate(WithQuantities):
    """A part as its plate sees it: `tapped` to `depth_mm`, or with plain holes that give a screw `depth_mm` of grip."""

    screw: str
    tapped: bool
    depth_mm: float | None
    least_screw_mm: float | None = None
    from_behind: Mate | None = None
    """How a tapped part is bolted to a tapped plate, where its maker provides for that."""
    head_room_mm: tuple[float, float] | None = None
    """The diameter and the depth of a counterbore that is too small for a standard head."""
    middle_rows_mm: tuple[float, ...] = ()
    """The y of the holes that lie over a rail. They take screws from above only, to `middle_depth_mm`."""
    middle_depth_mm: float | None = None

    if TYPE_CHECKING:
        middle_rows = QUANTITY
        depth = least_screw = head_room = middle_depth = OPTIONAL_QUANTITY


@quick
@dataclass(frozen=True)
class Holes(WithQuantities):
    """Equal holes in a plate. Depths count from the face that the guide sits on; `None` is through."""

    kind: HoleKind | Literal["t-nut"]
    screw: str
    diameter_mm: float
    """The drill: the tap drill for a tapped hole. For T-nuts, the slot's opening."""
    centres_mm: Points
    drill_depth_mm: float | None = None
    thread_depth_mm: float | None = None
    counterbore_mm: float | None = None
    counterbore_depth_mm: float | None = None
    """From the far face."""
    screw_length_mm: float | None = None
    """`None` where no screw can be named; `remark` then says why."""
    head_mm: float | None = None
    """Where the underside of the screw's head is: into the plate from its face, or negative, within the guide."""
    remark: str = ""
    nuts: bool = False
    head_room_mm: tuple[float, float] | None = None
    """Set where a standard head does not fit: its maximum diameter and height."""
    large_washers: bool = False
    """They spread the load on plastic and wood."""
    insert_mm: float | None = None
    """An insert's length."""
    engaged_mm: float | None = None
    """How much of a screw is in the thread that holds it."""
    slot_mm: float = 0.0
    slotted_mm: Points = ()
    """Those of the centres that are slots, in which a screw moves by `slot_mm` along y."""
    middle_mm: Points = ()
    """Those of the centres whose screws are `middle_screw_length_mm` long instead; `None` if that is not known."""
    middle_screw_length_mm: float | None = None
    grade: str = ""
    torque_Nm: float | None = None
    torque_basis: str = ""
    preload_N: float | None = None
    """The minimum that one screw keeps."""

    if TYPE_CHECKING:
        diameter = centres = slot = slotted = middle = QUANTITY
        drill_depth = thread_depth = counterbore = counterbore_depth = screw_length = head = OPTIONAL_QUANTITY
        head_room = insert = engaged = middle_screw_length = torque = preload = OPTIONAL_QUANTITY


@reused(by_identity=1)
def rail_mate(rail: Rail, least_screw_mm: float | None = None) -> Mate:
    if rail.tapped:
        return Mate(rail.screw, True, rail.thread_depth_mm)
    size, room = screw(rail.screw), (rail.counterbore_mm, rail.counterbore_depth_mm)
    cramped = size.head_diameter_mm > room[0] or size.head_height_mm > room[1]
    grip = rail.height_mm - rail.counterbore_depth_mm
    return Mate(rail.screw, False, grip, least_screw_mm, head_room_mm=room if cramped else None)


def block_mate(block: Block) -> Mate:
    middle = (0.0,) if block.holes_across == 3 else ()
    if block.mounting == "bottom":
        return Mate(block.thread, False, block.grip_mm, middle_rows_mm=middle)
    behind, flanged = None, block.style == "flange"
    if block.mounting == "both":
        passing = screw_through(block.through_hole_mm or screw(block.thread).tap_drill_mm * 1.02)
        behind = Mate(passing.name, False, block.grip_mm, middle_rows_mm=middle)
    depth = block.thread_depth_mm or (block.flange_thickness_mm if flanged else None)
    middle_depth = block.middle_thread_depth_mm or (None if flanged else depth)
    return Mate(block.thread, True, depth, None, behind, None, middle, middle_depth)


def fasten(
    mate: Mate,
    centres_mm: Points,
    kind: HoleKind | None = None,
    thickness_mm: float | None = None,
    material: str = "steel",
) -> tuple[Holes, float]:
    """As `drill`, in a plain plate."""
    return drill(
        mate, centres_mm, PlateChoice.model_construct(holes=kind, thickness_mm=thickness_mm, material=material)
    )


def drill(mate: Mate, centres_mm: Points, choice: PlateChoice) -> tuple[Holes, float]:
    """The holes, and the plate's thickness: the given one, or the thinnest stock plate that suits the screw.

    In a tube, the thickness is its wall.
    """
    soft, rows = choice.material in SOFT_MATERIALS, mate.middle_rows_mm
    kind = choice.holes or ("clearance" if mate.tapped or soft or choice.slots_mm else "tapped")
    middle = tuple(centre for centre in centres_mm if centre[1] in rows) if rows else ()
    if kind in ("tapped", "insert") and mate.from_behind:
        mate = mate.from_behind
    if middle and not mate.tapped:
        centres_mm = tuple(centre for centre in centres_mm if centre not in middle)
    holes, thickness = _sized(choice, kind, mate, middle)
    return changed(holes, centres_mm=centres_mm), thickness


@reused(by_identity=1)
def _sized(choice: PlateChoice, kind: HoleKind, mate: Mate, middle: Points) -> tuple[Holes, float]:
    """As `drill`, before the holes have their places."""
    size, thickness = screw(mate.screw), choice.wall_mm or choice.thickness_mm
    holes = Holes(kind, size.name, size.tap_drill_mm, (), head_room_mm=mate.head_room_mm)
    if kind == "tapped":
        holes, thickness = _tapped(holes, mate, size, thickness, choice)
    elif kind == "insert":
        holes, thickness = _with_inserts(holes, mate, size, thickness, choice)
    else:
        return _plain(changed(holes, diameter_mm=_clearance(size, choice)), mate, middle, thickness, choice)
    if mate.tapped:
        holes = changed(holes, remark="both parts are tapped, so no screw can clamp them; use clearance holes")
    return holes, thickness


def _clearance(size: Screw, choice: PlateChoice) -> float:
    """A stated size is the hole's diameter, or if it is small, the play round the screw."""
    fit = choice.clearance or "medium"
    if isinstance(fit, str):
        return size.clearances_mm[FITS.index(fit)]
    hole = round(size.diameter_mm + fit, 6) if fit <= size.diameter_mm / 3 else fit
    if not size.diameter_mm <= hole < size.head_diameter_mm:
        raise InputError(
            f"a hole of {hole:g} mm does not suit {size.name}. "
            f"Use {size.clearances_mm[0]:g} to {size.clearances_mm[2]:g} mm, or fine, medium or coarse",
            key="clearance",
            code="does_not_fit",
        )
    return hole


def _tapped(holes: Holes, mate: Mate, size: Screw, thickness: float | None, choice: PlateChoice) -> tuple[Holes, float]:
    if choice.material not in ENGAGEMENT:
        message = f'a cut thread does not hold in {choice.material}. Use "clearance" or "insert"'
        raise InputError(message, key="holes", code="conflict")
    wanted = ENGAGEMENT[choice.material] * size.diameter_mm
    grip = None if mate.tapped else mate.depth_mm
    length = None if grip is None else stock_length_from(max(grip + wanted, mate.least_screw_mm or 0))
    engaged = wanted if grip is None or length is None else length - grip
    thread = math.ceil(engaged + _SPARE_THREADS * size.pitch_mm)
    deep = math.ceil(thread + _SPARE_DRILL_PITCHES * size.pitch_mm)
    under_point = deep + size.diameter_mm / 2
    thickness = thickness or _stock_thickness(wanted if choice.laser else under_point)
    if thickness >= under_point and not (choice.laser or choice.wall_mm):
        holes = changed(holes, thread_depth_mm=float(thread), drill_depth_mm=float(deep))
    if grip is None:
        return changed(holes, remark=f"the flange's thickness is not printed; add {wanted:g} mm to it"), thickness
    if thickness < engaged:
        # A screw may stand out inside a tube, but behind a plate only where a shorter one would hardly hold.
        length, remarks = stock_length_within(grip + thickness) or 0.0, []
        if choice.wall_mm or length - grip < MIN_ENGAGEMENT * min(thickness, wanted):
            length = stock_length_from(grip + thickness) or 0.0
            if (proud := round(length - grip - thickness, 6)) > 0 and not choice.wall_mm:
                remarks.append(f"they stand {proud:g} mm out behind the plate")
        engaged = min(length - grip, thickness)
        if engaged < wanted - 1e-9:
            holder = "tube's wall" if choice.wall_mm else "plate"
            need = f"{wanted:g} mm of thread that {size.name} needs in {choice.material}"
            remarks.append(f"the {holder} holds less than the {need}")
        holes = changed(holes, remark="; ".join(remarks))
    return changed(holes, screw_length_mm=length, head_mm=-grip, engaged_mm=round(engaged, 6)), thickness


def _with_inserts(
    holes: Holes, mate: Mate, size: Screw, thickness: float | None, choice: PlateChoice
) -> tuple[Holes, float]:
    """The hole goes through, so that the screw cannot bottom."""
    insert = choice.insert_mm or (HEAT_SET_INSERTS_MM.get(size.name) if choice.material == "plastic" else None)
    if insert is None or insert[0] <= size.diameter_mm:
        message = f"give the hole's diameter and the length of your {size.name} inserts, as [D, L]"
        raise InputError(message, key="insert", code="does_not_fit" if insert else "missing")
    diameter, long = insert
    thickness = thickness or _stock_thickness(long + 1)
    if thickness < long:
        message = f"{thickness:g} mm is too thin for the inserts. Use at least {long:g} mm, or clearance holes"
        raise InputError(message, key="thickness", code="does_not_fit")
    holes = changed(holes, diameter_mm=diameter, insert_mm=long)
    if mate.tapped or mate.depth_mm is None:
        return changed(holes, remark=f"the flange's thickness is not printed; add {long:g} mm to it"), thickness
    grip = mate.depth_mm
    length, remark = screw_into(thickness + _TIP_GAP_MM, size, grip)
    engaged = round(min(length - grip, long), 6)
    return changed(holes, screw_length_mm=length, head_mm=-grip, remark=remark, engaged_mm=engaged), thickness


def _plain(
    holes: Holes, mate: Mate, middle: Points, thickness: float | None, choice: PlateChoice
) -> tuple[Holes, float]:
    size, soft = screw(mate.screw), choice.material in SOFT_MATERIALS
    sunk = size.counterbore_depth_mm if holes.kind == "counterbored" else 0.0
    washer = size.washer_thickness_mm if soft and not sunk else 0.0
    thickness = thickness or _thickness_for_stock_screw(mate, size, sunk, washer, bool(middle))
    if sunk and thickness < sunk + size.diameter_mm / 2:
        raise InputError(
            f"{thickness:g} mm is too thin to counterbore for {size.name}. "
            f"Use at least {sunk + size.diameter_mm / 2:g} mm, or clearance holes",
            key="thickness",
            code="does_not_fit",
        )
    holes, grip = changed(holes, large_washers=bool(washer)), thickness - sunk
    if sunk:
        holes = changed(holes, counterbore_mm=size.counterbore_mm, counterbore_depth_mm=sunk)
    if mate.depth_mm is None:
        remark = "the depth of the part's holes is not printed; measure it to choose the length"
        return changed(holes, remark=remark, nuts=not mate.tapped), thickness
    if not mate.tapped:
        length = stock_length_from(grip + mate.depth_mm + _NUT_DIAMETERS * size.diameter_mm)
        remark = "each needs a nut and a washer"
        return changed(holes, screw_length_mm=length, head_mm=-mate.depth_mm, remark=remark, nuts=True), thickness
    grip += washer
    length, remark = screw_into(mate.depth_mm, size, grip)
    remarks = [remark and f"{remark}, or change the plate's thickness"]
    if middle and mate.middle_depth_mm is None:
        holes = changed(holes, middle_mm=middle)
        remarks.append("the depth of the middle holes is not printed; measure it to choose their length")
    elif middle and mate.middle_depth_mm and length - grip > _deepest(mate.middle_depth_mm, size) + 1e-9:
        shorter, remark = screw_into(mate.middle_depth_mm, size, grip)
        holes = changed(holes, middle_mm=middle, middle_screw_length_mm=shorter)
        remarks.append(remark and f"for the middle holes {remark}")
    remark, engaged = (
        "; ".join(filter(None, remarks)),
        round(min(length, holes.middle_screw_length_mm or length) - grip, 6),
    )
    return changed(holes, screw_length_mm=length, head_mm=grip, remark=remark, engaged_mm=engaged), thickness


def screw_into(thread_mm: float, size: Screw, grip: float) -> tuple[float, str]:
    """The length of a screw into a blind thread, and a remark if it must be cut."""
    if length := _stock_screw_into(thread_mm, size, grip):
        return length, ""
    cut = math.floor((grip + _deepest(thread_mm, size)) * 10 + 1e-6) / 10
    return cut, f"no stock length fits; cut them to {cut:g} mm"


def _deepest(thread_mm: float, size: Screw) -> float:
    return min(thread_mm - _TIP_GAP_MM, 2 * size.diameter_mm)


def _stock_screw_into(thread_mm: float, size: Screw, grip: float) -> float | None:
    """The longest that stays clear of the thread's bottom, if it holds."""
    deepest = _deepest(thread_mm, size)
    length = stock_length_within(grip + deepest)
    return length if length and length - grip >= MIN_ENGAGEMENT * min(size.diameter_mm, deepest) else None


def _thickness_for_stock_screw(mate: Mate, size: Screw, sunk: float, washer: float, middle: bool) -> float:
    """Plates and screws both come in steps of 5 mm, so where no screw suits a stock plate, the next is no better."""
    stock = _stock_thickness(max(1.5 * size.diameter_mm, sunk + size.diameter_mm))
    depths = [depth for depth in (mate.depth_mm, middle and mate.middle_depth_mm) if depth and mate.tapped]
    for each in (stock + more for more in (0, 1, 2, 3, 4, 0.5, 1.5, 2.5, 3.5, 4.5)):
        if all(_stock_screw_into(depth, size, each - sunk + washer) for depth in depths):
            return each
    return stock


def _stock_thickness(minimum_mm: float) -> float:
    return float(next((each for each in _THICKNESSES_MM if each >= minimum_mm), math.ceil(minimum_mm)))

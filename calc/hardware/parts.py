"""The lines of the bill of materials that every kind of guide shares."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import combinations
from typing import TYPE_CHECKING

from ..frozen import changed, quick
from ..guides.guide import Guide
from ..guides.practice import Accessory
from ..reuse import reused
from ..units.quantities import OPTIONAL_QUANTITY, WithQuantities
from .arrangement import Arrangement
from .bellows import Bellows
from .faces import overlap
from .fastening import Holes
from .plates import Plate
from .screws import NOT_IN_ISO, stock_length_from


def mounting_items(guide: Guide, arranged: Arrangement, counterbores: int) -> Iterator[Item]:
    """All that is bought beside the rails and the blocks. `counterbores` counts those of all rails."""
    cap = _cap(guide)
    yield from _bellows_items(guide, arranged.bellows, len(arranged.placement.pieces))
    yield from _cap_items(guide, counterbores)
    yield from screw_items(*arranged.plates, low_heads=bool(counterbores and cap and cap.low_heads))
    yield from _nut_items(*arranged.plates)
    # Rails on two faces of one profile give it twice.
    again = [later for one, later in combinations(arranged.plates, 2) if one.extrusion and _one_bar(one, later)]
    yield from _merged(item for plate in arranged.plates if plate not in again for item in _section_items(plate))


def _one_bar(one: Plate, other: Plate) -> bool:
    return one.name == other.name and overlap(one.outline, other.outline)


def screw_items(*plates: Plate, low_heads: bool = False) -> Iterator[Item]:
    return _merged([item for plate in plates if plate.holes for item in _screws(plate, plate.holes, low_heads)])


def _nut_items(*plates: Plate) -> Iterator[Item]:
    return _merged(item for plate in plates if plate.holes for item in _nuts(plate, plate.holes))


@reused(by_identity=2)
def _screws(plate: Plate, holes: Holes, low_heads: bool) -> Iterator[Item]:
    middle = len(holes.middle_mm)
    for count, exact, part in (
        (len(holes.centres_mm) - middle, holes.screw_length_mm, f"{plate.holds}s"),
        (middle, holes.middle_screw_length_mm, "blocks' middle holes"),
    ):
        # A screw that must be cut is bought in the next stock length.
        length = exact and (stock_length_from(exact) or exact)
        size = f"{holes.screw}x{length:g}" if length else holes.screw
        code, what = size if holes.screw in NOT_IN_ISO else f"ISO 4762 {size}", f"Socket head cap screw for the {part}"
        if holes.head_room_mm:
            code = f"{size}, head within Ø{holes.head_room_mm[0]:g} × {holes.head_room_mm[1]:g} mm"
            what = f"Small-head screw for the {part}; an ISO 4762 head does not fit"
        elif low_heads and plate.holds == "rail":
            code, what = f"{size}, low head", f"Low-head screw for the {part}; the plugs do not fit over ISO 4762 heads"
        note = "; ".join(filter(None, (screw_basis(plate), holes.remark)))
        if count:
            yield Item(
                "screw", count, code, what + f", grade {holes.grade}" * bool(holes.grade), length_mm=length, note=note
            )


def _nuts(plate: Plate, holes: Holes) -> Iterator[Item]:
    count, size, part = len(holes.centres_mm), holes.screw, f"for the {plate.holds}s"
    if holes.nuts:
        yield Item("nut", count, f"ISO 4032 {size}", f"Hexagon nut {part}")
    if holes.large_washers:
        yield Item("washer", count, f"ISO 7093 {size}", f"Large washer {part}, on the {plate.material}")
    elif holes.nuts:
        yield Item("washer", count, f"ISO 7089 {size}", f"Plain washer {part}")
    if holes.insert_mm:
        code = f"{size} insert, {holes.insert_mm:g} mm long, for a hole of {holes.diameter_mm:g} mm"
        yield Item("insert", count, code, f"Threaded insert for {plate.material}, {part}", length_mm=holes.insert_mm)
    if extrusion := plate.extrusion:
        code = f"T-nut {size}, slot {extrusion.slot_mm:g}"
        yield Item("t-nut", count, code, f"T-nut {part}", note=f"from the maker of your {extrusion.profile} profile")


def _section_items(plate: Plate) -> Iterator[Item]:
    """Stock that is bought by the length. A plate is made from its drawing instead."""
    if plate.extrusion:
        code, what = f"{plate.extrusion.profile}, slot {plate.extrusion.slot_mm:g}", "Aluminium T-slot extrusion"
        yield Item("extrusion", 1, code, what, length_mm=plate.length_mm)
    elif plate.form == "beams":
        height = plate.thickness_mm + (plate.shoulder.height_mm if plate.shoulder else 0.0)
        code = " × ".join(f"{size:g}" for size in (plate.width_mm, height, plate.wall_mm) if size)
        what = f"{'Tube' if plate.wall_mm else 'Bar'} of {plate.material} under a rail"
        yield Item("beam", 1, code, what, length_mm=plate.length_mm, note="finished size; see its drawing")


def _merged(items: Iterable[Item]) -> Iterator[Item]:
    lines: dict[tuple[object, ...], Item] = {}
    for item in items:
        same = lines.get(key := (item.order_code, item.description, item.length_mm, item.note))
        lines[key] = changed(item, quantity=same.quantity + item.quantity) if same else item
    return iter(lines.values())


def screw_basis(plate: Plate) -> str:
    if plate.extrusion:
        return f"for a slot {plate.extrusion.slot_depth_mm:g} mm deep"
    if plate.wall_mm:
        return f"for a tube of {plate.material} with a wall of {plate.wall_mm:g} mm"
    return f"for a {plate.name} of {plate.material}, {plate.thickness_mm:g} mm thick"


def _cap_items(guide: Guide, counterbores: int) -> Iterator[Item]:
    cap = _cap(guide)
    if counterbores and cap:
        note = "" if cap.code or cap.supplied else "the catalogue gives no code"
        if cap.per_bag > 1:
            note = f"the quantity counts bags of {cap.per_bag}, for {counterbores} holes"
        count, description = math.ceil(counterbores / cap.per_bag), _sentence(cap.description)
        yield Item("cap", count, cap.code, description, guide.vendor, included=cap.supplied, note=note)
    elif counterbores:
        yield Item("cap", counterbores, "", "Cap for a rail's counterbore", guide.vendor, note="ask the maker")


def _cap(guide: Guide) -> Accessory | None:
    return next((each for each in guide.practice.accessories if each.kind == "cap"), None)


def _bellows_items(guide: Guide, bellows: Bellows | None, rails: int) -> Iterator[Item]:
    if bellows is None:
        return
    vendor = guide.vendor if bellows.order_code else ""
    description = f"Bellows, closed {bellows.closed_mm:g} mm, open {bellows.open_mm:g} mm, ratio {bellows.ratio:g}"
    yield Item("bellows", rails * bellows.ends, bellows.order_code, description, vendor, bellows.closed_mm)
    for (length, code), count in Counter((length, code) for _, length, code in bellows.fixed).items():
        yield Item("bellows", rails * count, code, "Fixed bellows between blocks", guide.vendor if code else "", length)


def _sentence(text: str) -> str:
    return text[:1].upper() + text[1:]


@quick
@dataclass(frozen=True)
class Item(WithQuantities):
    """A line of the bill of materials. One that is `included` comes with the set above it and is not ordered again."""

    kind: str
    quantity: int
    order_code: str
    description: str
    vendor: str = ""
    length_mm: float | None = None
    first_hole_mm: float | None = None
    last_hole_mm: float | None = None
    included: bool = False
    note: str = ""

    if TYPE_CHECKING:
        length = first_hole = last_hole = OPTIONAL_QUANTITY

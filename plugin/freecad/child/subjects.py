"""From an object's properties to the result or the part that they describe, and the properties as they then stand.

`edited` names the properties that have changed since the last recompute. They win; the others give way.
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Any, Generic, TypeVar

from ....calc.design.design import Design, own_row
from ....calc.guides.guide import Guide
from ....calc.kinds.check import check_with, loose_part
from ....calc.kinds.kind import kind_of
from ....calc.results.loose import LoosePart
from ....calc.results.result import Result
from ....calc.units.errors import InputError
from ....catalog import lookup
from ....catalog.resolve import guides_in, named_guide, own_guides
from ... import api
from .payload import Payload, checked_on_their_tables

Subject = TypeVar("Subject")
Cut = TypeVar("Cut", Result, LoosePart)
Inputs = Mapping[str, Any]

_MAXIMUM_OWN_ROWS = 100
_AXIS_KEYS = {
    "motion.stroke": "Stroke", "rail.length": "RailLength", "rail.first_hole": "FirstHole", "guide": "Guide",
    "output.position": "Position", "position": "Position",
}  # fmt: skip
_PART_KEYS = {"length": "Length", "first_hole": "FirstHole"}


@dataclass(frozen=True)
class Solved(Generic[Subject]):
    subject: Subject
    design: dict[str, Any]
    """What the document keeps. It needs no other file."""
    inputs: dict[str, Any]
    payload: Payload = field(default_factory=Payload)
    payloads: Mapping[str, Payload] = field(default_factory=dict)
    """A machine's, by the name of each axis."""

    @property
    def problem(self) -> str:
        return " ".join(filter(None, (each.problem for each in (self.payload, *self.payloads.values()))))


def new_axis(
    design: Design, payload: Payload, edited: Collection[str] = ("Guide", "RailLength", "FirstHole", "Position")
) -> Solved[Result]:
    design = _with_code_reconciled(design, edited)
    position = design.output.position_mm
    result = _checked(design.replace(output={"position": None}), payload)
    placement = result.placement
    if position is not None:
        position = position if "Position" in edited else min(position, placement.stroke_mm)
        placement.table_x_mm(position)  # Refuses a position outside the stroke.
        result = replace(result, design=result.design.replace(output={"position": position}))
    kept, own = result.design, own_guides(design)
    length, first_hole = design.rail.length_mm, design.rail.first_hole_mm
    coded = named_guide(kept, own)
    if "Guide" in edited:
        length = length or coded.order.length_mm
        if coded.order.first_hole_mm and not first_hole:
            equal_ends = kept.replace(rail={"first_hole": None, "length": result.rail.length_mm})
            first_hole = _first_hole(result, lambda: check_with(equal_ends, _uncut(coded)))
    inputs = {
        "Guide": kept.guide,
        "Stroke": design.motion.stroke_mm or 0.0,
        "RailLength": length or 0.0,
        "FirstHole": first_hole or 0.0,
        "Position": placement.stroke_mm / 2 if position is None else position,
        "Plates": kept.output.plates,
    }
    stated = payload.off(kept.replace(rail={"length": length, "first_hole": first_hole or None}))
    return Solved(result, stated.to_dict() | _own_rows(own, result.guide), inputs, payload)


def edited_axis(stored: Mapping[str, Any], inputs: Inputs, edited: Collection[str], payload: Payload) -> Solved[Result]:
    try:
        return new_axis(with_inputs(stored, inputs), payload, edited)
    except InputError as error:
        hint = ". A RailLength of 0 takes the next standard length" if inputs["RailLength"] else ""
        raise _in_properties(error, _AXIS_KEYS, {"rail.length": hint}) from None


def with_inputs(stored: Mapping[str, Any], inputs: Inputs) -> Design:
    return Design.from_dict(stored).replace(
        guide=inputs["Guide"].strip() or None,
        motion={"stroke": inputs["Stroke"] or None},
        rail={"length": inputs["RailLength"] or None, "first_hole": inputs["FirstHole"] or None},
        output={"position": inputs["Position"], "plates": inputs["Plates"]},
    )


def new_part(name: str, length: Any, first_hole: Any, own: list[Guide]) -> Solved[LoosePart]:
    found = lookup.part(name, own)
    first_hole_mm = api.millimetres("first_hole", first_hole)
    part = loose_part(found.guide, api.millimetres("length", length), first_hole_mm, found.rail_only)
    inputs = {"Guide": name, "Length": part.rail.length_mm, "FirstHole": first_hole_mm or 0.0}
    if found.guide.order.first_hole_mm:
        inputs["FirstHole"] = _first_hole(part, lambda: _recut(found, part.rail.length_mm, None))
    return Solved(part, _own_rows(own, part.guide), inputs | {"Position": _travel_mm(part) / 2})


def edited_part(stored: Mapping[str, Any], inputs: Inputs, edited: Collection[str]) -> Solved[LoosePart]:
    own, name = held_guides(stored), inputs["Guide"]
    length, first_hole = inputs["Length"] or None, inputs["FirstHole"] or None
    try:
        found = lookup.part(name, own)
        if found.guide.order.length_mm is not None and "Guide" in edited:
            length, first_hole = length if "Length" in edited else None, first_hole if "FirstHole" in edited else None
        elif found.guide.order.length_mm is not None and {"Length", "FirstHole"} & set(edited):
            name = _rewritten(found.guide, _recut(found, length, first_hole).order_code)
        solved = new_part(name, length, first_hole, own)
    except InputError as error:
        raise _in_properties(error, _PART_KEYS, {}) from None
    part, travel, position = solved.subject, _travel_mm(solved.subject), inputs["Position"]
    if "Position" in edited and not 0 <= position <= travel + 1e-6:
        message = f"{position:g} mm is outside the blocks' travel. Use 0 to {travel:g} mm"
        raise InputError(message, key="Position", code="out_of_range")
    position = min(position, travel)
    part = replace(part, block_x_mm=tuple(x + position - travel / 2 for x in part.block_x_mm))
    return Solved(part, solved.design, solved.inputs | {"Position": position})


def held_guides(stored: Mapping[str, Any]) -> list[Guide]:
    """The user's own guides in a design's keys: its rows, and those of its tables."""
    return guides_in(stored.get("own_guide", ()), stored.get("catalogs", ()))


def _checked(design: Design, payload: Payload) -> Result:
    def check(loaded: Mapping[str, Design]) -> tuple[Result, Mapping[str, Result]]:
        result = api.check(loaded["axis"])
        return result, {"axis": result}

    return checked_on_their_tables(check, {"axis": design}, {"axis": payload})


def _with_code_reconciled(design: Design, edited: Collection[str]) -> Design:
    """An order code states a cut. Newly typed, it wins; later it is written afresh for the cut of the properties."""
    if design.guide is None:
        return design
    guide = named_guide(design, own_guides(design))
    if guide.order.length_mm is None:
        return design
    if "Guide" in edited:
        keys = {"RailLength": "length", "FirstHole": "first_hole"}
        return design.replace(rail={key: None for name, key in keys.items() if name not in edited})
    if not {"Stroke", "RailLength", "FirstHole"} & set(edited):
        return design
    uncut = _uncut(guide, keep_cage=design.rail.length_mm == guide.order.length_mm)
    recut = check_with(design.replace(output={"position": None}), uncut)
    return design.replace(guide=_rewritten(guide, recut.order_code))


def _uncut(guide: Guide, keep_cage: bool = False) -> Guide:
    """The guide with its code's options, but not its cut. A roller cage's size belongs to its ways' length."""
    extras = guide.order.extras if kind_of(guide).has_blocks or keep_cage else ()
    return replace(guide, order=replace(guide.order, length_mm=None, first_hole_mm=None, pieces_mm=(), extras=extras))


def _recut(found: lookup.Part, length_mm: float | None, first_hole_mm: float | None) -> LoosePart:
    return loose_part(_uncut(found.guide), length_mm, first_hole_mm, found.rail_only)


def _rewritten(guide: Guide, order_code: str) -> str:
    return guide.name if guide.own else f"{guide.vendor} {order_code}"


def _first_hole(subject: Cut, with_equal_ends: Callable[[], Cut]) -> float:
    """0 where the code's first hole is that of equal ends, so that the ends stay equal when the length changes."""
    with suppress(InputError):
        if with_equal_ends().rail.first_hole_mm == subject.rail.first_hole_mm:
            return 0.0
    return subject.rail.first_hole_mm or 0.0


def _travel_mm(part: LoosePart) -> float:
    """Roller ways are shown with their ends level."""
    if not part.block_x_mm or not kind_of(part.guide).has_blocks:
        return 0.0
    return max(0.0, 2 * part.block_x_mm[0] - (part.guide.block_length_mm or part.guide.width_mm))


def _own_rows(own: list[Guide], chosen: Guide) -> dict[str, Any]:
    """As many of the user's guides as a design holds, so that Guide can be changed to another of them."""
    first_of_name = {each.name: each for each in reversed(own)}
    ranked = sorted(first_of_name.values(), key=lambda each: (each.name != chosen.name, each.name))
    return {"own_guide": [own_row(each) for each in ranked[:_MAXIMUM_OWN_ROWS]]} if own else {}


def _in_properties(error: InputError, names: Mapping[str, str], hints: Mapping[str, str]) -> InputError:
    return InputError(
        replace(each, key=names.get(each.key, each.key), message=each.message + hints.get(each.key, ""))
        for each in error.problems
    )

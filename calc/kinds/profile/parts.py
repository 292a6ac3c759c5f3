"""The order codes and the bill of materials of a profile rail axis."""

from __future__ import annotations

from collections.abc import Callable, Iterator

from ...frozen import changed
from ...guides.extras import ordered_extras
from ...guides.guide import Guide, ProfileGuide
from ...guides.order import Order
from ...hardware.arrangement import Arrangement
from ...hardware.joints import Piece
from ...hardware.parts import Item, mounting_items
from ...units.errors import InputError


def rail_order(guide: ProfileGuide, arranged: Arrangement, pieces: tuple[Piece, ...]) -> Order:
    """The order of one rail with its blocks. It states a matched set only where the user's code did."""
    return changed(
        guide.order,
        blocks=len(arranged.placement.block_x_mm),
        length_mm=arranged.rail.length_mm,
        first_hole_mm=arranged.rail.first_hole_mm,
        pieces_mm=tuple(piece.cut.length_mm for piece in pieces) if len(pieces) > 1 else (),
    )


def profile_items(guide: ProfileGuide, arranged: Arrangement) -> Iterator[Item]:
    rails, cut = arranged.placement.pieces, arranged.rail
    alike: dict[tuple[float, ...], list[tuple[Piece, ...]]] = {}
    for pieces in rails:
        alike.setdefault(tuple([piece.cut.length_mm for piece in pieces]), []).append(pieces)
    for same in alike.values():
        order, count = rail_order(guide, arranged, same[0]), len(same)
        matched = f"the quantity counts single rails: {len(rails)} in all, matched" if (order.rails or 1) > 1 else ""
        blocks = f"{order.blocks} block{'s' * (order.blocks != 1)}"
        code = guide.codes.set_code(guide, order)
        description = f"Rail with {blocks} {guide.model}"
        ends = cut.first_hole_mm, cut.last_hole_mm
        note = "; ".join(filter(None, (matched, *_order_remarks(guide, order))))
        yield Item("guide", count, code, description, guide.vendor, cut.length_mm, *ends, note=note)
    yield from _rail_items(guide, rails)
    yield Item(
        "block",
        len(rails) * len(arranged.placement.block_x_mm),
        _code_if_sold(guide.codes.block_code, guide, guide.order),
        f"Block {guide.model}" + (f", {guide.seal.description}" if guide.seal else ""),
        guide.vendor,
        included=True,
    )
    yield from _cover_strips(guide, len(rails), cut.length_mm)
    counterbores = 0 if guide.rail.tapped else (cut.holes or 0) * len(guide.rail.rows_mm) * len(rails)
    yield from mounting_items(guide, arranged, counterbores)


def _order_remarks(guide: ProfileGuide, order: Order) -> Iterator[str]:
    """What the code says only by an index, and what the seller must confirm."""
    for place, extra in ordered_extras(guide):
        if extra.option not in ("caps", "cover_strip"):
            yield f"{place}: {extra.name}" + f" ({extra.description})" * bool(extra.description)
    standard = guide.rail.max_standard_mm
    if standard and max(order.pieces_mm or (order.length_mm or 0,)) > standard:
        yield f"a piece longer than {standard:g} mm is made on request only"


def _cover_strips(guide: ProfileGuide, rails: int, length_mm: float) -> Iterator[Item]:
    if any(extra.option == "cover_strip" for _, extra in ordered_extras(guide)):
        strip = next(each for each in guide.practice.accessories if each.kind == "cover strip")
        description, note = f"Cover strip: {strip.description}", "" if strip.code else "the catalogue gives no code"
        yield Item("cover strip", rails, strip.code, description, guide.vendor, length_mm, note=note)


def _rail_items(guide: ProfileGuide, rails: tuple[tuple[Piece, ...], ...]) -> Iterator[Item]:
    jointed = len(rails[0]) > 1
    for piece in [piece for pieces in rails for piece in pieces] if jointed else rails[0]:
        cut = piece.cut
        order = changed(guide.order, length_mm=cut.length_mm, first_hole_mm=cut.first_hole_mm, pieces_mm=(), rails=None)
        joints = " and ".join(filter(None, (piece.start_joint, piece.end_joint)))
        yield Item(
            "rail",
            1 if jointed else len(rails),
            _code_if_sold(guide.codes.rail_code, guide, order),
            f"Rail {guide.rail.name}{f' piece {piece.mark}' * jointed}, {cut.holes} holes at {cut.pitch_mm:g} mm",
            guide.vendor,
            cut.length_mm,
            cut.first_hole_mm,
            cut.last_hole_mm,
            included=True,
            note=f"ends ground for joint {joints}" if jointed else "",
        )


def _code_if_sold(write: Callable[[Guide, Order], str], guide: Guide, order: Order) -> str:
    """Some rails and blocks are sold in sets only, and have no code of their own."""
    try:
        return write(guide, order)
    except InputError:
        return ""

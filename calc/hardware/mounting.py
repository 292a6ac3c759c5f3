"""What a guide asks of its base and its table, and the rating of its joints with them."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

from ..design.design import Design
from ..design.hardware import SOFT_MATERIALS, PlateChoice
from ..design.layout import min_gap
from ..guides.block import Block
from ..guides.guide import Guide
from ..guides.rail import Rail
from ..reuse import reused
from ..units.errors import InputError
from .bolted import Contact, Joint, rate_joint, shed
from .face_plates import HeldPart, plates_holding
from .faces import Face
from .fastening import Points, block_mate, rail_mate
from .joints import Piece
from .placement import Placement
from .plates import Held, Plate, PlateName
from .rail_cut import RailCut
from .service import Service

_BODY_SHARE = 0.68
"""Of a block's length, where that of its steel body is not printed."""


class Hardware(NamedTuple):
    """A guide's parts, as far as their dimensions are known. Each `missing` names the design keys that are lacking."""

    rail_width_mm: float
    rail: Rail | None
    block: Block | None
    block_length_mm: float | None
    raceway_mm: float
    """Above the rail's underside."""
    rail_missing: tuple[str, ...] = ()
    block_missing: tuple[str, ...] = ()


class Mounting(NamedTuple):
    design: Design
    guide: Guide
    hardware: Hardware
    cut: RailCut
    placement: Placement
    service: Service

    def plates(self) -> tuple[Plate, ...]:
        """The bases come first."""
        design, placement, torques = self.design, self.placement, self.guide.practice.torques
        plates: list[Plate] = []
        for name in ("base", "table"):
            choice, length = (design.base, None) if name == "base" else (design.table, design.layout.table_length_mm)
            holds: Held = "rail" if (name == "base") != placement.rail_moves else "block"
            self._refuse_idle_keys(name, choice, holds)
            part = self._rails(choice.every or 1) if holds == "rail" else self._blocks()
            plates += plates_holding(choice, placement.faces, torques, self.service, name, part, length)
        return tuple(plates)

    def joints(self, plates: Sequence[Plate]) -> tuple[tuple[Joint, ...], float]:
        """With the factor by which the largest side load on a block grows where an aligned rail slips."""
        heights, torques = self.guide.practice.shoulders, self.guide.practice.torques
        bolted = [
            (plate, self._contact(plate, len(plate.holes.centres_mm)), _stopped_flanks(plate, plates))
            for plate in plates
            if plate.holes
        ]
        service = shed(self.service, bolted)
        offered = {"rail": bool(heights.rail_height_mm), "block": bool(heights.block_height_mm)}
        joints = (
            rate_joint(each, torques, contact, service, flanks, offered[each.holds]) for each, contact, flanks in bolted
        )
        more = 1.0 if service is self.service else abs(service.lateral_N).max() / abs(self.service.lateral_N).max()
        return tuple(filter(None, joints)), float(more)

    def _refuse_idle_keys(self, name: PlateName, choice: PlateChoice, holds: Held) -> None:
        if holds == "block" and (choice.built_as != "plate" or (choice.every or 1) > 1):
            key = "every" if choice.built_as == "plate" else "form"
            other = "table" if name == "base" else "base"
            message = f"this is for what holds the rails, and the {name} holds the blocks. Move it to [{other}]"
            raise InputError(message, key=f"{name}.{key}", code="conflict")
        if choice.slots_mm and len(self.placement.pieces) == 1:
            message = "slots are for a rail that is aligned to another, and there is only one. Take it out"
            raise InputError(message, key=f"{name}.slots", code="conflict")

    def _rails(self, every: int) -> HeldPart:
        hardware, rail, practice = self.hardware, self.hardware.rail, self.guide.practice
        rows = rail.rows_mm if rail else (0.0,)
        return HeldPart(
            "rail",
            x_mm=(0.0, self.cut.length_mm),
            width_mm=hardware.rail_width_mm,
            face_z_mm=0.0,
            margin_from_mm=self.guide.width_mm,
            mate=rail_mate(rail, practice.least_screw_length_mm) if rail else None,
            centres_mm=_under_rails(self.placement.faces, self.placement.pieces, every, rows),
            shoulder_mm=(practice.shoulders.rail_height_mm, practice.shoulders.rail_radius_mm),
            demanding_grade=practice.demanding_screw_grade,
            missing=hardware.rail_missing,
            rows_mm=rows,
        )

    def _blocks(self) -> HeldPart:
        guide, block, practice = self.guide, self.hardware.block, self.guide.practice
        block_x, end = self.placement.block_x_mm, (self.hardware.block_length_mm or 0.0) / 2
        pattern = block.holes_mm if block else ()
        return HeldPart(
            "block",
            x_mm=(block_x[0] - end, block_x[-1] + end),
            width_mm=guide.width_mm,
            face_z_mm=guide.height_mm,
            margin_from_mm=guide.width_mm / 2,
            mate=block_mate(block) if block and pattern else None,
            centres_mm=_over_blocks(block_x, _across(self.placement.faces), pattern),
            shoulder_mm=(practice.shoulders.block_height_mm, practice.shoulders.block_radius_mm),
            demanding_grade=practice.demanding_screw_grade,
            missing=self.hardware.block_missing,
            exact_length=self.design.bellows is not None,
        )

    def _contact(self, plate: Plate, holes: int) -> Contact:
        every = plate.choice.every or 1
        hardware, block_x = self.hardware, self.placement.block_x_mm
        rail, block, length = hardware.rail, hardware.block, hardware.block_length_mm or self.guide.width_mm
        for_each_block = holes / len(plate.rails) / len(block_x)
        if plate.holds == "block" and block:
            radius = sum(radii := [math.hypot(x, y) for x, y in block.holes_mm]) / len(radii)
            body, height = block.body_length_mm or _BODY_SHARE * length, block.height_mm - hardware.raceway_mm
            return Contact(for_each_block, block.width_mm, body, height, radius, for_each_block)
        # The screws within half a pitch of the block carry it, unless they are nearer to the next block.
        gap = min_gap(block_x)
        pitch, rows = (rail.pitch_mm, len(rail.rows_mm)) if rail else (length, 1)
        used, all_used = (rows * min(length + each, gap) / each for each in (pitch * every, pitch))
        radius = (length + pitch) / 4
        return Contact(min(used, for_each_block), hardware.rail_width_mm, length, hardware.raceway_mm, radius, all_used)


def _stopped_flanks(plate: Plate, plates: Sequence[Plate]) -> tuple[int, ...]:
    """Those on which the plate's face has a stop, or a shoulder of metal."""
    if plate.choice.side_stops:
        return -1, 1
    alike = [each for each in plates if each.name == plate.name and each.face == plate.face]
    return () if plate.material in SOFT_MATERIALS else tuple({step.side for each in alike for step in each.shoulders})


@reused(by_identity=1)
def _across(faces: tuple[Face, ...]) -> tuple[float, ...]:
    """The y of each rail of the layout, in its own face."""
    return tuple(y for _, y in sorted(rail for face in faces for rail in face.rails))


@reused(by_identity=2)
def _under_rails(
    faces: tuple[Face, ...], rails: tuple[tuple[Piece, ...], ...], every: int, rows: tuple[float, ...]
) -> tuple[Points, ...]:
    along = [tuple([(piece.start_mm, piece.cut.hole_x_mm) for piece in pieces]) for pieces in rails]
    return tuple([_in_rows(pieces, every, y, rows) for pieces, y in zip(along, _across(faces), strict=True)])


@reused()
def _in_rows(
    pieces: tuple[tuple[float, tuple[float, ...]], ...], every: int, y: float, rows: tuple[float, ...]
) -> Points:
    """Every `every`th hole of a rail, and both end holes of each piece. A piece is its start and its holes."""
    along = [
        round(start + x, 9)
        for start, holes in pieces
        for number, x in enumerate(holes, 1)
        if (number - 1) % every == 0 or number == len(holes)
    ]
    return tuple([(x, y + row) for row in rows for x in along])


@reused()
def _over_blocks(block_x: tuple[float, ...], rail_y: tuple[float, ...], pattern: Points) -> tuple[Points, ...]:
    return tuple(tuple([(round(x + dx, 9), round(y + dy, 9)) for x in block_x for dx, dy in pattern]) for y in rail_y)

"""The plates of each mounting face, with their shoulders, their screws and the rating of their joints."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from itertools import chain, pairwise
from typing import NamedTuple

from ..design.design import Design
from ..design.hardware import SOFT_MATERIALS, PlateChoice
from ..design.layout import min_gap
from ..frozen import changed
from ..guides.block import Block
from ..guides.guide import Guide
from ..guides.rail import Rail
from ..reuse import reused
from ..units.errors import InputError
from .bolted import Contact, Joint, rate_joint, shed
from .extrusion import extrusion_of
from .faces import Face, letters
from .fastening import Points, block_mate, rail_mate
from .joints import Piece
from .placement import Placement
from .plates import Footprint, Held, Plate, PlateName, Shoulder, make_extrusion, make_plate
from .rail_cut import RailCut
from .service import Service
from .tightening import tightened

Rails = tuple[tuple[int, float], ...]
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
        plates: list[Plate] = []
        for name in ("base", "table"):
            choice = self.design.base if name == "base" else self.design.table
            holds: Held = "rail" if (name == "base") != self.placement.rail_moves else "block"
            self._refuse_idle_keys(name, choice, holds)
            by_face = [list(self._plates(name, choice, holds, face)) for face in self.placement.faces]
            lettered = choice.built_as == "beams" or sum(map(len, by_face)) > 1
            located = choice.side_stops or all(any(plate.shoulders for plate in made) for made in by_face)
            grade = choice.screw_grade or self._demanded_grade(located)
            for plate in chain.from_iterable(by_face):
                named = changed(plate, stem=f"{name}-{letters(plate.rails)}") if lettered else plate
                plates.append(tightened(named, self.guide.practice.torques, grade))
        return tuple(plates)

    def joints(self, plates: Sequence[Plate]) -> tuple[tuple[Joint, ...], float]:
        """With the factor by which the largest side load on a block grows where an aligned rail slips."""
        heights, torques = self.guide.practice.shoulders, self.guide.practice.torques
        bolted = [
            (plate, self._contact(plate, len(plate.holes.centres_mm)), _stopped_flanks(plate, plates))
            for plate in plates
            if plate.holes
        ]
        service = shed(self.service, {face: self._datum("base", face)[0] for face in self.placement.faces}, bolted)
        offered = {"rail": bool(heights.rail_height_mm), "block": bool(heights.block_height_mm)}
        joints = (
            rate_joint(each, contact, service, flanks, torques, offered[each.holds]) for each, contact, flanks in bolted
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

    def _plates(self, name: PlateName, choice: PlateChoice, holds: Held, face: Face) -> Iterator[Plate]:
        length = self.design.layout.table_length_mm if name == "table" else None
        if choice.built_as == "extrusion":
            plates = list(self._extrusions(name, choice, face, length))
        else:
            groups = [(rail,) for rail in face.rails] if choice.built_as == "beams" else [face.rails]
            plates = [
                make_plate(choice, name, self._footprint(name, choice, holds, face, rails), length) for rails in groups
            ]
        for near, far in pairwise(plates):
            if near.y_max_mm > far.y_min_mm + 1e-6:
                raise InputError(
                    f"the {choice.built_as} under rails {' and '.join(letters((*near.rails, *far.rails)))} overlap by "
                    f"{near.y_max_mm - far.y_min_mm:g} mm. Move the rails apart, or use a narrower section or a plate",
                    key=f"{name}.{'profile' if near.extrusion else 'width'}",
                    code="does_not_fit",
                )
        yield from plates

    def _extrusions(self, name: PlateName, choice: PlateChoice, face: Face, length: float | None) -> Iterator[Plate]:
        """One profile if its slots suit all the rails of the face, and otherwise one for each."""
        try:
            extrusion = extrusion_of(choice)
        except InputError as error:
            raise error.under(name) from None
        rows = self.hardware.rail.rows_mm if self.hardware.rail else (0.0,)
        for groups in ([face.rails], [(rail,) for rail in face.rails]):
            for lying in (extrusion, extrusion.turned()):
                middles = [lying.middle_under([y + row for _, y in rails for row in rows]) for rails in groups]
                if None not in middles:
                    for rails, middle in zip(groups, middles, strict=True):
                        footprint = self._footprint(name, choice, "rail", face, rails)
                        yield make_extrusion(name, choice, footprint, length, lying, middle or 0.0)
                    return
        raise InputError(
            f"the rail's two rows of holes are {rows[-1] - rows[0]:g} mm apart, and no slots of a {extrusion.profile} "
            "profile are. Use a rail with one row, or a plate",
            key=f"{name}.profile",
            code="does_not_fit",
        )

    def _footprint(self, name: PlateName, choice: PlateChoice, holds: Held, face: Face, rails: Rails) -> Footprint:
        guide, hardware, block_x = self.guide, self.hardware, self.placement.block_x_mm
        rail, block, heights = hardware.rail, hardware.block, guide.practice.shoulders
        if holds == "rail":
            half, reach = hardware.rail_width_mm / 2, (0.0, self.cut.length_mm)
            mate = rail_mate(rail, guide.practice.least_screw_length_mm) if rail else None
            rows, every = rail.rows_mm if rail else (), choice.every or 1
            holes = {index: _under_rail(self.placement.pieces[index], every, y, rows) for index, y in rails}
            shoulder = heights.rail_height_mm, heights.rail_radius_mm
        else:
            half, end = guide.width_mm / 2, (hardware.block_length_mm or 0.0) / 2
            reach, pattern = (block_x[0] - end, block_x[-1] + end), block.holes_mm if block else ()
            mate = block_mate(block) if block and pattern else None
            if mate and mate.middle_rows_mm:
                mate = changed(mate, middle_rows_mm=tuple(y for _, y in rails))
            holes = {index: _over_blocks(block_x, y, pattern) for index, y in rails}
            shoulder = heights.block_height_mm, heights.block_radius_mm
        datum, side = self._datum(name, face)
        # With a rail on each of several faces, the first is the datum for all.
        aligned = [index for index, _ in face.rails if index != datum or (len(face.rails) == 1 and index)]
        slotted = aligned if choice.slots_mm else []
        shouldered = {datum, face.rails[0 if side < 0 else -1][0]}.difference(slotted)
        shoulders = []
        for number, (index, y) in enumerate(rails):
            if index in shouldered and shoulder[0] and choice.shoulder and choice.can_have_shoulder:
                beyond = rails[number + side][1] - side * half if 0 <= number + side < len(rails) else side * math.inf
                shoulders.append(
                    Shoulder(y + side * half, shoulder[0], shoulder[1], side, (y + side * half + beyond) / 2)
                )
        return Footprint(
            holds,
            x_mm=reach,
            y_mm=(rails[0][1] - half, rails[-1][1] + half),
            face_z_mm=0.0 if holds == "rail" else guide.height_mm,
            part_width_mm=guide.width_mm if holds == "rail" else half,
            mate=mate,
            centres_mm=sum(holes.values(), ()),
            face=face,
            rails=rails,
            slotted_mm=tuple(centre for index in slotted for centre in holes.get(index, ())),
            shoulders=tuple(shoulders[::-side]),
            missing=hardware.rail_missing if holds == "rail" else hardware.block_missing,
            exact_length=holds == "block" and self.design.bellows is not None,
        )

    def _datum(self, name: PlateName, face: Face) -> tuple[int, int]:
        """The rail that both plates locate, and the flank on which this plate has its shoulder.

        A side load passes from the table's shoulder through that rail's blocks into the base's, on the other flank.
        """
        load = self.service.side_loads[face]
        side = (load if name == "base" else -load) or -1
        over_blocks = (load if self.placement.rail_moves else -load) or -1
        return face.rails[0 if over_blocks < 0 else -1][0], side

    def _demanded_grade(self, stopped: bool) -> str:
        """One grade serves all faces, so that the screws cannot be mixed up."""
        grade, service = self.guide.practice.demanding_screw_grade, self.service
        ordinary = grade and stopped and not (service.high_dynamics or any(map(service.overhead, self.placement.faces)))
        return "" if ordinary else grade

    def _contact(self, plate: Plate, holes: int) -> Contact:
        every = plate.choice.every or 1
        hardware, block_x = self.hardware, self.placement.block_x_mm
        rail, block, length = hardware.rail, hardware.block, hardware.block_length_mm or self.guide.width_mm
        for_each_block = holes / len(plate.rails) / len(block_x)
        if plate.holds == "block" and block:
            radius = sum(math.hypot(*centre) for centre in block.holes_mm) / len(block.holes_mm)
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


def _under_rail(pieces: tuple[Piece, ...], every: int, y: float, rows: tuple[float, ...]) -> Points:
    return _in_rows(tuple([(piece.start_mm, piece.cut.hole_x_mm) for piece in pieces]), every, y, rows)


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
def _over_blocks(block_x: tuple[float, ...], y: float, pattern: Points) -> Points:
    across = [(dx, round(y + dy, 9)) for dx, dy in pattern]
    return tuple([(round(x + dx, 9), place) for x in block_x for dx, place in across])

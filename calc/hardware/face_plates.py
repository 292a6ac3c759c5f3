"""The plates that hold the rails, or the blocks, on each mounting face: their outlines, holes and shoulders."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from itertools import chain, pairwise
from typing import NamedTuple

from ..design.hardware import PlateChoice
from ..frozen import changed
from ..guides.practice import Torque
from ..reuse import reused
from ..units.errors import InputError
from .extrusion import extrusion_of
from .faces import Face, letters
from .fastening import Mate, Points
from .plates import Footprint, Held, Plate, PlateName, Shoulder, Span, make_extrusion, make_plate
from .service import Service
from .tightening import tightened

Rails = tuple[tuple[int, float], ...]


class HeldPart(NamedTuple):
    """All that a base or a table takes from the rails or the blocks that it holds."""

    holds: Held
    x_mm: Span
    width_mm: float
    face_z_mm: float
    margin_from_mm: float
    """The width that the plate's usual margin grows with."""
    mate: Mate | None
    centres_mm: tuple[Points, ...]
    """Of the holes, for each rail of the layout."""
    shoulder_mm: tuple[float | None, float | None]
    """Its height and its corner's radius."""
    demanding_grade: str
    missing: tuple[str, ...]
    rows_mm: tuple[float, ...] = (0.0,)
    """Of a rail's holes."""
    exact_length: bool = False


@reused(by_identity=3)
def plates_holding(
    choice: PlateChoice,
    faces: tuple[Face, ...],
    torques: Sequence[Torque],
    service: Service,
    name: PlateName,
    part: HeldPart,
    length_mm: float | None,
) -> list[Plate]:
    """The bases or the tables, with their screws tightened. `length_mm` is what the layout gives."""
    side = _Side(name, choice, part, service, length_mm)
    by_face = [side.plates_on(face) for face in faces]
    lettered = choice.built_as == "beams" or sum(map(len, by_face)) > 1
    grade = choice.screw_grade or side.demanded_grade(faces, by_face)
    return [
        tightened(changed(plate, stem=f"{name}-{letters(plate.rails)}") if lettered else plate, torques, grade)
        for plate in chain.from_iterable(by_face)
    ]


class _Side(NamedTuple):
    """The fixed or the moving side of an axis."""

    name: PlateName
    choice: PlateChoice
    part: HeldPart
    service: Service
    length_mm: float | None

    def plates_on(self, face: Face) -> list[Plate]:
        name, choice, form = self.name, self.choice, self.choice.built_as
        if form == "extrusion":
            plates = list(self._extrusions(face))
        else:
            groups = [(rail,) for rail in face.rails] if form == "beams" else [face.rails]
            plates = [make_plate(name, choice, self._footprint(face, rails), self.length_mm) for rails in groups]
        for near, far in pairwise(plates):
            if near.y_max_mm > far.y_min_mm + 1e-6:
                raise InputError(
                    f"the {form} under rails {' and '.join(letters((*near.rails, *far.rails)))} overlap by "
                    f"{near.y_max_mm - far.y_min_mm:g} mm. Move the rails apart, or use a narrower section or a plate",
                    key=f"{name}.{'profile' if near.extrusion else 'width'}",
                    code="does_not_fit",
                )
        return plates

    def demanded_grade(self, faces: Sequence[Face], by_face: Sequence[Sequence[Plate]]) -> str:
        """One grade serves all faces, so that the screws cannot be mixed up."""
        grade, service = self.part.demanding_grade, self.service
        if not grade or service.high_dynamics or any(map(service.overhead, faces)):
            return grade
        located = self.choice.side_stops or all(any(plate.shoulders for plate in made) for made in by_face)
        return "" if located else grade

    def _extrusions(self, face: Face) -> Iterator[Plate]:
        """One profile if its slots suit all the rails of the face, and otherwise one for each."""
        name, choice, rows = self.name, self.choice, self.part.rows_mm
        try:
            extrusion = extrusion_of(choice)
        except InputError as error:
            raise error.under(name) from None
        for groups in ([face.rails], [(rail,) for rail in face.rails]):
            for lying in (extrusion, extrusion.turned()):
                middles = [lying.middle_under([y + row for _, y in rails for row in rows]) for rails in groups]
                if None not in middles:
                    for rails, middle in zip(groups, middles, strict=True):
                        footprint = self._footprint(face, rails)
                        yield make_extrusion(name, choice, footprint, self.length_mm, lying, middle or 0.0)
                    return
        raise InputError(
            f"the rail's two rows of holes are {rows[-1] - rows[0]:g} mm apart, and no slots of a {extrusion.profile} "
            "profile are. Use a rail with one row, or a plate",
            key=f"{name}.profile",
            code="does_not_fit",
        )

    def _footprint(self, face: Face, rails: Rails) -> Footprint:
        choice, part, mate, half = self.choice, self.part, self.part.mate, self.part.width_mm / 2
        if mate and mate.middle_rows_mm:
            mate = changed(mate, middle_rows_mm=tuple(y for _, y in rails))
        datum, load = self.service.datum(face), self.service.side_loads[face]
        # A side load passes from the table's shoulder through the datum rail into the base's, on the other flank.
        side = (load if self.name == "base" else -load) or -1
        # With a rail on each of several faces, the first is the datum for all.
        alone = len(face.rails) == 1
        slotted = [index for index, _ in face.rails if index != datum or (alone and index)] if choice.slots_mm else []
        shouldered = {datum, face.rails[0 if side < 0 else -1][0]}.difference(slotted)
        height, radius = part.shoulder_mm
        shoulders = []
        centres: Points = ()
        slots: Points = ()
        for number, (index, y) in enumerate(rails):
            centres += part.centres_mm[index]
            slots += part.centres_mm[index] if index in slotted else ()
            if index in shouldered and height and choice.shoulder and choice.can_have_shoulder:
                beyond = rails[number + side][1] - side * half if 0 <= number + side < len(rails) else side * math.inf
                shoulders.append(Shoulder(y + side * half, height, radius, side, (y + side * half + beyond) / 2))
        across = rails[0][1] - half, rails[-1][1] + half
        return Footprint(
            *(part.holds, part.x_mm, across, part.face_z_mm, part.margin_from_mm, mate, centres, face, rails),
            slotted_mm=slots,
            shoulders=tuple(shoulders[::-side]),
            missing=part.missing,
            exact_length=part.exact_length,
        )

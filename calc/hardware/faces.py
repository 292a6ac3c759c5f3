"""The mounting faces of an axis. Rails whose undersides lie in one plane share a face."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from string import ascii_uppercase
from typing import TYPE_CHECKING

from ..guides.guide import Guide
from ..reuse import reused
from ..units.quantities import QUANTITY, WithQuantities

Point = tuple[float, float]
_TITLES: dict[float, str] = {0: "+z", 90: "-y", 180: "-z", 270: "+y"}


@dataclass(frozen=True)
class Face(WithQuantities):
    """A frame in the model, turned about x. In it the rails' undersides lie on z = 0, and y = 0 is between them."""

    rails: tuple[tuple[int, float], ...] = ((0, 0.0),)
    """Each rail's index in the layout, and its y in this frame; from -y."""
    angle_deg: float = 0.0
    y_mm: float = 0.0
    z_mm: float = 0.0

    if TYPE_CHECKING:
        angle = y = z = QUANTITY

    @property
    def title(self) -> str:
        """The way that the blocks' tops face."""
        return _TITLES.get(self.angle_deg, f"{self.angle_deg:g}°")

    def in_model(self, y_mm: float, z_mm: float) -> Point:
        y, z = _turned(y_mm, z_mm, self.angle_deg)
        return self.y_mm + y, self.z_mm + z

    def from_model(self, y_mm: float, z_mm: float) -> Point:
        return _turned(y_mm - self.y_mm, z_mm - self.z_mm, -self.angle_deg)

    def box(self, y_mm: Point, z_mm: Point) -> list[Point]:
        """The corners in the model of a rectangle in this frame."""
        return [self.in_model(y_mm[y], z_mm[z]) for y, z in ((0, 0), (1, 0), (1, 1), (0, 1))]

    def around(self, y_mm: float, guide: Guide) -> list[list[Point]]:
        """The outlines in the model of a rail and of its block."""
        under = (guide.block and guide.block.clearance_mm) or 0.0
        sizes = (guide.width_mm, under), (guide.rail.width_mm if guide.rail else guide.width_mm, 0.0)
        return [self.box((y_mm - width / 2, y_mm + width / 2), (low, guide.height_mm)) for width, low in sizes]


def letters(rails: Iterable[tuple[int, float]]) -> str:
    return "".join(sorted(ascii_uppercase[index] for index, _ in rails))


@reused()
def faces_of(seats: tuple[tuple[float, float, float], ...], raceway_mm: float) -> tuple[Face, ...]:
    """From each rail's raceways in the model, as (y, z, angle). They are `raceway_mm` above the rail's underside."""
    found: dict[tuple[float, float], list[tuple[float, int]]] = {}
    for index, (y, z, angle) in enumerate(seats):
        across, height = _turned(y, z, -angle)
        # Typed to 0.1 mm on a slope, two rails of one face are not quite level.
        slack = 0.1 if angle % 90 else 1e-6
        same = (key for key in found if key[0] == angle % 360 and abs(key[1] - height) <= slack)
        found.setdefault(next(same, (angle % 360, height)), []).append((across, index))
    faces = []
    for (angle, height), rails in found.items():
        middle = (min(rails)[0] + max(rails)[0]) / 2
        local = tuple((index, round(y - middle, 9) + 0.0) for y, index in sorted(rails))
        faces.append(Face(local, angle, *_turned(middle, height - raceway_mm, angle)))
    return tuple(faces)


def overlap(these: Sequence[Point], those: Sequence[Point]) -> bool:
    """Whether two convex outlines share an area: no side of either separates them."""
    for (y0, z0), (y1, z1) in (*pairwise([*these, these[0]]), *pairwise([*those, those[0]])):
        ours, theirs = ([y * (z1 - z0) - z * (y1 - y0) for y, z in corners] for corners in (these, those))
        if min(max(ours) - min(theirs), max(theirs) - min(ours)) <= 1e-6 * math.hypot(y1 - y0, z1 - z0):
            return False
    return True


def _turned(y: float, z: float, angle_deg: float) -> Point:
    cos, sin = math.cos(math.radians(angle_deg)), math.sin(math.radians(angle_deg))
    return round(y * cos - z * sin, 9) + 0.0, round(y * sin + z * cos, 9) + 0.0

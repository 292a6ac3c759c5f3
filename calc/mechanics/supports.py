"""The blocks as springs between the fixed side and the moving side."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np
from numpy.typing import NDArray

from ..design.layout import Layout

Array = NDArray[np.float64]


@dataclass(frozen=True, eq=False)
class Supports:
    """One row for each block, rail by rail, each from -x. No block takes a force along x."""

    positions_mm: Array
    """The x, y and z of the middle of its raceways."""
    normals: Array
    """The unit vector from the fixed side to the moving side, along which it carries its radial load."""
    stiffness: tuple[float, float] = (1.0, 1.0)
    """Radial and lateral, in any one unit. The catalogues share a load as if both were equal."""

    def __len__(self) -> int:
        return len(self.positions_mm)

    @cached_property
    def laterals(self) -> Array:
        """The unit vector of each block's lateral load: +y where the normal is +z."""
        return self.normals[:, [0, 2, 1]] * (0.0, 1.0, -1.0) + 0.0

    @cached_property
    def centroid_m(self) -> Array:
        centroid: Array = self.positions_mm.mean(axis=0) / 1e3
        return centroid

    @cached_property
    def arms_m(self) -> Array:
        """From the centroid to each block."""
        return self.positions_mm / 1e3 - self.centroid_m

    @cached_property
    def spread(self) -> NDArray[np.bool_]:
        """For roll, pitch and yaw: true where the blocks stand apart, and so take that moment as forces."""
        along, *across = np.ptp(self.positions_mm, axis=0) > 0
        return np.array([any(across), along, along])

    @cached_property
    def all_spread(self) -> bool:
        return bool(self.spread.all())

    @cached_property
    def lines(self) -> Array:
        """The wrench about the centroid of a unit force on each block: radial (onto the rail), then lateral."""
        directions = np.stack([-self.normals, self.laterals])
        return np.concatenate([directions, np.cross(self.arms_m, directions)], axis=-1)

    @cached_property
    def frames(self) -> Array:
        """For each block, the axes of its own roll, pitch and yaw, as rows."""
        return np.stack([np.broadcast_to((1.0, 0.0, 0.0), self.normals.shape), self.laterals, self.normals], axis=1)

    @cached_property
    def to_centroid(self) -> Array:
        """A wrench times this is the same about the centroid. The drive cancels Fx, so that has no moment."""
        matrix = np.eye(6)
        matrix[1:3, 3:] = -np.cross(self.centroid_m, np.eye(3)[1:])
        return matrix

    @cached_property
    def sharing(self) -> Array:
        """A wrench about the centroid times each of these two gives the blocks' radial and lateral loads."""
        held = np.array([False, True, True, *self.spread])
        lines = self.lines[..., held]
        springs = lines * np.reshape(self.stiffness, (2, 1, 1))
        matrices = np.zeros((2, 6, len(self)))
        matrices[:, held] = np.linalg.inv(np.einsum("dbi,dbj->ij", springs, lines)) @ springs.swapaxes(1, 2)
        return matrices


@lru_cache(maxsize=8)
def supports_of(layout: Layout) -> Supports:
    """Kept, because selection asks for one layout with every guide."""
    towards = -1.0 if layout.moving == "rail" else 1.0
    rows = np.array([(x, seat.y_mm, seat.z_mm, 0.0, *seat.normal) for seat in layout.seats for x in layout.block_x_mm])
    return Supports(rows[:, :3], towards * rows[:, 3:] + 0.0)


def side_by_side(*y_mm: float) -> Supports:
    """One support on each of some lines in the plane z = 0."""
    return Supports(np.array([(0.0, y, 0.0) for y in y_mm]), np.tile((0.0, 0.0, 1.0), (len(y_mm), 1)))

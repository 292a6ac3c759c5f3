"""A rigid table on springs: how a wrench is shared among the blocks."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from ..units.quantities import QUANTITY, WithQuantities
from .supports import Supports

Array = NDArray[np.float64]


@dataclass(frozen=True, eq=False)
class BlockLoads(WithQuantities):
    """What the moving side puts on each block, in the block's own frame. Rows are phases, and columns blocks.

    `radial_N` is positive when it presses block and rail together. Wrenches for many guides add a leading axis.
    """

    supports: Supports
    wrench: Array
    """The wrench that was shared, as in `Wrenches`."""
    central_wrench: Array
    """The same about the blocks' centroid."""
    radial_N: Array
    lateral_N: Array
    moments_Nm: Array
    """Each block's roll, pitch and yaw along a last axis; zero wherever the pattern takes that moment as forces."""

    if TYPE_CHECKING:
        radial = lateral = moments = x = y = z = QUANTITY

    @property
    def x_mm(self) -> Array:
        return self.supports.positions_mm[:, 0]

    @property
    def y_mm(self) -> Array:
        return self.supports.positions_mm[:, 1]

    @property
    def z_mm(self) -> Array:
        return self.supports.positions_mm[:, 2]


def solve(wrenches: Array, supports: Supports) -> BlockLoads:
    """Share each wrench among the supports, as a rigid table does.

    For equal blocks in one plane, about their centroid, this is the catalogues'
    radial = -Fz/n + My·x/Σx² - Mx·y/Σy² and lateral = Fy/n + Mz·x/Σx².
    A moment that the pattern cannot take as forces is shared equally by the blocks themselves.

    >>> pair = Supports(np.array([[-200.0, 0, 0], [200, 0, 0]]), np.array([[0.0, 0, 1]] * 2))
    >>> solve(np.array([[0, 0, -1000, 0, 100, 0.0]]), pair).radial_N.round(6).tolist()  # 1000 N at x = 100 mm
    [[250.0, 750.0]]
    """
    central = wrenches @ supports.to_centroid
    radial, lateral = supports.sharing
    shape = (*central.shape[:-1], len(supports), 3)
    if supports.all_spread:
        moments = np.broadcast_to(0.0, shape)
    else:
        own_axes = (supports.frames * ~supports.spread).reshape(-1, 3) / len(supports)
        moments = (central[..., 3:] @ own_axes.T).reshape(shape)
    return BlockLoads(supports, wrenches, central, central @ radial, central @ lateral, moments)

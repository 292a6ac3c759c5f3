"""What it takes to move the table."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ...design.design import Design
from ...guides.guide import ProfileGuide

Array = NDArray[np.float64]


@dataclass(frozen=True)
class Resistance:
    """F = μ·ΣP + n·f, where f is one block's seal and preload drag. Source: SNR 2010, formula 2.11."""

    coefficient: float | None
    drag_N: float | None

    def in_each_phase_N(self, equivalent_N: Array) -> Array | None:
        """`None` where neither term is known.

        >>> Resistance(0.003, 5).in_each_phase_N(np.array([[1000.0, 3000.0]])).tolist()
        [22.0]
        """
        if self.coefficient is None and self.drag_N is None:
            return None
        blocks = equivalent_N.shape[1]
        friction: Array = (self.coefficient or 0) * equivalent_N.sum(axis=1) + blocks * (self.drag_N or 0)
        return friction

    @property
    def unknown(self) -> list[str]:
        terms = (("friction under load", self.coefficient), ("seal and preload drag", self.drag_N))
        return [name for name, value in terms if value is None]


def resistance(design: Design, guide: ProfileGuide) -> Resistance:
    seal, preload = guide.seal, guide.preload
    seal_N = seal.drag_N if seal else None
    stated = [guide.practice.seal_drag_N if seal_N is None else seal_N, preload.drag_N if preload else None]
    known = [drag for drag in stated if drag is not None]
    return Resistance(design.factors.friction or guide.practice.friction_coefficient, sum(known) if known else None)

"""Holding every profile rail guide against a design's requirements at once."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from ...design.design import Design
from ...design.layout import min_gap
from ...guides.guide import ProfileGuide
from ...hardware.rail_cut import TOLERANCE_MM
from ...mechanics.cycle import Cycle
from ...mechanics.wrench import Wrenches
from ...rating.close_blocks import CLOSE_CONTACT_GAP
from ...rating.factors import RatingFactors, rating_factors
from ...rating.life import Duty
from ...rating.preload import preload_N
from ...units.errors import InputError
from .rail_mass import moving_rails_kg
from .rating import Bearing, bearings, borne_by, safety_and_life

# Guides are rated in batches of about this many loads, which bounds the memory.
_BATCH_LOADS = 1_000_000


def screen(design: Design, cycle: Cycle, wrenches: Wrenches, guides: Sequence[ProfileGuide]) -> NDArray[np.float64]:
    """Each guide's smallest margin, as a ratio of loads or sizes: 1 or more passes, and 0 cannot be rated.

    Lives are compared as distances, each from its own rating basis, so 50 km and 100 km ratings stand on one footing.
    """
    margins = np.zeros(len(guides))
    if rated := [(index, factors) for index, factors in enumerate(_factors(design, cycle, guides)) if factors]:
        indices, factors = zip(*rated, strict=True)
        margins[list(indices)] = _margins(design, cycle, wrenches, [guides[index] for index in indices], factors)
    return margins


def _worst_loads(design: Design, cycle: Cycle, wrenches: Wrenches, guides: list[ProfileGuide]) -> NDArray[np.float64]:
    """Each guide's maximum load and its largest mean load. Most guides bear the same, so few go through the cycle."""
    rails_kg = [moving_rails_kg(design, guide, cycle.stroke_mm) for guide in guides]
    places: dict[tuple[Bearing, float], int] = {}
    alike = [
        places.setdefault(key, len(places)) for key in zip(bearings(design, wrenches, guides), rails_kg, strict=True)
    ]
    distinct, worst = list(places), np.empty((2, len(places)))
    size = max(1, _BATCH_LOADS // (len(cycle) * len(design.layout.block_x_mm) * len(design.layout.rail_y_mm)))
    for start in range(0, len(distinct), size):
        batch, kg = zip(*distinct[start : start + size], strict=True)
        borne = borne_by(design, cycle, wrenches.with_rails(kg), batch)
        worst[:, start : start + size] = borne.peak_N.max(axis=(1, 2)), borne.mean_N.max(axis=1)
    return worst[:, alike]


def _margins(
    design: Design, cycle: Cycle, wrenches: Wrenches, guides: list[ProfileGuide], factors: Sequence[RatingFactors]
) -> NDArray[np.float64]:
    loads, require = _worst_loads(design, cycle, wrenches, guides), design.require
    safety, life_km = (
        each[:, 0] for each in safety_and_life([guide.ratings for guide in guides], factors, *loads[..., None])
    )
    margins = [safety / (require.static_safety or 1.0)]
    if require.life:
        km = require.life.value * (Duty(cycle.travel_mm, cycle.motion).km_in_one(require.life.unit) or 0.0)
        margins.append((life_km / km) ** (1 / np.array([each.ratings.exponent for each in guides])))
    if require.max_height_mm:
        margins.append(require.max_height_mm / np.array([each.height_mm for each in guides]))
    if require.max_width_mm:
        margins.append(require.max_width_mm / np.array([each.width_mm for each in guides]))
    smallest: NDArray[np.float64] = np.min(margins, axis=0)
    return smallest


def _factors(design: Design, cycle: Cycle, guides: Sequence[ProfileGuide]) -> list[RatingFactors | None]:
    """`None` for a guide that does not fit the layout, or that lacks a figure which the design needs."""
    # Whether blocks on different faces collide is left to the full check.
    along, across = min_gap(design.layout.block_x_mm), np.inf if design.layout.rail else design.layout.rail_gap_mm
    # A series shares its factor tables, so they are read once for each.
    known: dict[tuple[str, str, bool, float | None], RatingFactors] = {}
    found: list[RatingFactors | None] = []
    for guide in guides:
        length, width = guide.block.length_mm, guide.block.width_mm
        key = (guide.vendor, guide.series, guide.own, length if along < (1 + CLOSE_CONTACT_GAP) * length else None)
        try:
            preload_N(design, guide)
            if (factors := known.get(key)) is None:
                factors = known[key] = rating_factors(design, guide, cycle, length)
        except InputError:
            found.append(None)
        else:
            found.append(factors if length - along <= TOLERANCE_MM and width - across <= TOLERANCE_MM else None)
    return found

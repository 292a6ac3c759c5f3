"""Static safety factor and rating life of many guides in one array computation. A check is the case of one guide."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...design.design import Design
from ...design.layout import min_gap
from ...guides.guide import ProfileGuide
from ...guides.ratings import LoadRule, Ratings, rolling_element
from ...mechanics.cycle import Cycle
from ...mechanics.solver import BlockLoads, solve
from ...mechanics.supports import supports_of
from ...mechanics.wrench import Wrenches, lift_mm
from ...rating.close_blocks import CLOSE_CONTACT_GAP, close_runs, run_factors, with_end_loads
from ...rating.equivalent import Corners, corner_loads, equivalent_loads
from ...rating.factors import RatingFactors
from ...rating.life import mean_load, nominal_life_km, rating_over_load, varying_load, with_preload
from ...rating.preload import preload_N
from ...reuse import reused

Array = NDArray[np.float64]


class Bearing(NamedTuple):
    """All that a guide's equivalent loads depend on. A catalogue has few of these, for a design without moments."""

    rule: LoadRule
    exponent: float
    preload_N: float
    lift_mm: float
    ratings: Ratings | None
    """Where the blocks take moments, or are in close contact."""
    close_length_mm: float
    """A block's length if they are; otherwise 0."""


@dataclass(frozen=True, eq=False)
class Borne:
    """The first axis is the guide and the last the block. Equivalent loads have the phase between them."""

    wrenches: Wrenches
    """About the raceways."""
    states: tuple[BlockLoads, ...]
    """With every force at its full value, and then with those that vary at zero, if any do."""
    corners: Corners
    """Of the first state. Where the guides share these three, they have no axis of guides."""
    peak_N: Array
    """The maximum static equivalent load. All that follow are dynamic equivalent loads."""
    minimum_N: Array
    maximum_N: Array
    varied_N: Array
    """Between the minimum and the maximum, where a force varies."""
    wearing_N: Array
    """What counts for the life: `varied_N` with the preload."""
    mean_N: Array

    @property
    def loads(self) -> BlockLoads:
        return self.states[0]

    @cached_property
    def of_first(self) -> tuple[Array, Array]:
        """`peak_N` and `mean_N`, without the axis of guides."""
        return self.peak_N[0], self.mean_N[0]


def bearings(design: Design, wrenches: Wrenches, guides: Sequence[ProfileGuide]) -> list[Bearing]:
    sideways, takes_moments, longest_apart_mm = _in_play(design, wrenches)
    return [
        Bearing(
            ratings.rule,
            ratings.exponent,
            preload_N(design, guide),
            lift_mm(design, guide) if sideways else 0.0,
            ratings if takes_moments or close else None,
            guide.length_mm * close,
        )
        for guide in guides
        for ratings, close in [(guide.ratings, guide.block.length_mm > longest_apart_mm)]
    ]


@reused(by_identity=1)
def _in_play(design: Design, wrenches: Wrenches) -> tuple[bool, bool, float]:
    """Whether anything pushes sideways, whether the blocks take moments, and the longest that are not in contact."""
    sideways = any(each[..., 1].any() for each in (*wrenches.states, (wrenches.per_rail_kg or wrenches).full))
    takes_moments = not supports_of(design.layout).all_spread
    return sideways, takes_moments, min_gap(design.layout.block_x_mm) / (1 + CLOSE_CONTACT_GAP)


@reused(by_identity=1)
def borne_by(design: Design, cycle: Cycle, wrenches: Wrenches, guides: tuple[Bearing, ...]) -> Borne:
    lift, preload, exponent, contact, lift_off = np.array(
        [
            (guide.lift_mm, guide.preload_N, each.life_exponent, each.contact_exponent, each.lift_off)
            for guide in guides
            for each in [rolling_element(guide.exponent)]
        ]
    ).T
    rules, supports = [guide.rule for guide in guides], supports_of(design.layout)
    if lift.any():
        wrenches = wrenches.lifted(lift if len(guides) > 1 else lift[0])

    states = tuple(solve(state, supports) for state in wrenches.states)
    corners = _corners(design, guides, states[0])
    peak, maximum = equivalent_loads(rules, corners)
    minimum = varied = maximum
    if len(states) > 1:
        static_rest, rest = equivalent_loads(rules, _corners(design, guides, states[1]))
        peak, minimum, maximum = np.maximum(static_rest, peak), np.minimum(rest, maximum), np.maximum(rest, maximum)
        varied = varying_load(minimum, maximum, wrenches.varying_share[:, None])
    wearing = varied
    if preload.any():
        wearing = with_preload(varied, *(each[:, None, None] for each in (preload, contact, lift_off)))
    mean = mean_load(wearing, cycle.distances_mm, exponent)
    return Borne(wrenches, states, corners, peak, minimum, maximum, varied, wearing, mean)


@reused(by_identity=3)
def rate(borne: Borne, ratings: Ratings, factors: RatingFactors) -> tuple[Array, Array]:
    """One guide's static safety factor and life, for each block."""
    safety, life_km = safety_and_life([ratings], [factors], borne.peak_N.max(axis=1), borne.mean_N)
    return safety[0], life_km[0]


def safety_and_life(
    ratings: Sequence[Ratings], factors: Sequence[RatingFactors], peak_N: Array, mean_N: Array
) -> tuple[Array, Array]:
    """From each block's maximum and mean load. All four arrays are (guide, block)."""
    static, dynamic, basis, exponent = np.array(
        [
            (
                each.C0_N * used.on_static,
                each.C_N * used.on_dynamic,
                each.basis_km * used.reliability.value,
                each.exponent,
            )
            for each, used in zip(ratings, factors, strict=True)
        ]
    ).T[..., None]
    return rating_over_load(static, peak_N), nominal_life_km(dynamic, mean_N, basis, exponent)


def rated_runs(
    design: Design, ratings: Ratings, length_mm: float, x_mm: Array
) -> list[tuple[slice, tuple[float, float, float]]]:
    """The runs of blocks in close contact that the maker has moment factors for, with those factors."""
    rails = len(design.layout.rail_y_mm)
    runs = close_runs(x_mm.tolist(), length_mm)
    return [(run, factors) for run in runs if (factors := run_factors(ratings, run.stop - run.start, rails))]


def _corners(design: Design, guides: Sequence[Bearing], loads: BlockLoads) -> Corners:
    radial, lateral, x_mm = loads.radial_N, loads.lateral_N, loads.x_mm
    if any(guide.close_length_mm for guide in guides):
        radial, lateral = (np.broadcast_to(each, (len(guides), *each.shape[-2:])).copy() for each in (radial, lateral))
    for index, guide in enumerate(guides):
        ratings, length = guide.ratings, guide.close_length_mm
        for run, (pressing, lifting, yaw) in rated_runs(design, ratings, length, x_mm) if ratings and length else ():
            radial[index, :, run] = with_end_loads(radial[index, :, run], x_mm[run], pressing, lifting)
            lateral[index, :, run] = with_end_loads(lateral[index, :, run], x_mm[run], yaw, yaw)
    return corner_loads([guide.ratings for guide in guides if guide.ratings], radial, lateral, loads.moments_Nm)

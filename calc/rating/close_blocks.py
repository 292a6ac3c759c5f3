"""Blocks in close contact on one rail. They act as one long block, whose ends bear more than a force couple gives."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from ..guides.ratings import Ratings

Array = NDArray[np.float64]

CLOSE_CONTACT_GAP = 0.1
"""Blocks are in close contact when the gap between them is under this share of their length."""


def close_runs(x_mm: Sequence[float], block_length_mm: float, gap: float = CLOSE_CONTACT_GAP) -> list[slice]:
    """Each run of two or more close blocks. The places rise along one rail, and start again for the next.

    >>> close_runs([0, 85, 400, 0, 85, 170], 80)
    [slice(0, 2, None), slice(3, 6, None)]
    """
    reach = (1 + gap) * block_length_mm
    ends = [index for index in range(1, len(x_mm)) if not 0 < x_mm[index] - x_mm[index - 1] < reach]
    return [slice(start, stop) for start, stop in zip([0, *ends], [*ends, len(x_mm)], strict=True) if stop - start > 1]


def run_factors(ratings: Ratings, blocks: int, rails: int) -> tuple[float, float, float] | None:
    """The maker's newtons on an end block for each N·m on the run: pitch where it presses, where it lifts, and yaw."""
    if blocks == 2 and ratings.load_per_pair_moment:
        return ratings.load_per_pair_moment
    if rails == 1 and ratings.close_blocks_share_moments:
        _, pitch, yaw = ratings.load_per_moment
        return pitch / blocks, ratings.lift_per_moment[1] / blocks, yaw / blocks
    return None


def run_moment_Nm(loads_N: Array, x_mm: Array) -> Array:
    """The moment that a run's loads (last axis) have about its centre."""
    moment: Array = loads_N @ (x_mm - x_mm.mean()) / 1e3
    return moment


def with_end_loads(loads_N: Array, x_mm: Array, raising_per_m: float, lowering_per_m: float) -> Array:
    """A run's loads, each end block's being the harder of the force couple and the mean load ± K·M.

    Source: THK General Catalog 2006, A-87; SNR 2010, 2.5.2.

    >>> with_end_loads(np.array([0.0, 200.0]), np.array([0.0, 100.0]), 18, 15).round(6).tolist()
    [-50.0, 280.0]
    """
    mean, moment = loads_N.mean(axis=-1), run_moment_Nm(loads_N, x_mm)
    ends = loads_N.copy()
    for end, lever in ((0, -moment), (-1, moment)):
        raised = np.maximum(ends[..., end], mean + raising_per_m * lever)
        ends[..., end] = np.where(lever > 0, raised, np.minimum(ends[..., end], mean + lowering_per_m * lever))
    return ends

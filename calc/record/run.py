"""What a program and a trace both become: a run of stretches, each with one acceleration on each axis."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[np.float64]
Index: TypeAlias = NDArray[np.intp]
Mask: TypeAlias = NDArray[np.bool_]

MOST_ROWS = 5_000_000
"""Of a program's moves or a trace's rows."""
NEGLIGIBLE = 0.02
"""Of the highest acceleration, or of a trace's highest force: less counts as none."""


def ramp_signs(accelerations: Array, among: Array) -> Array:
    """1 or -1 on a ramp, and 0 where the acceleration is negligible beside the highest `among` some."""
    signs: Array = np.sign(accelerations) * (np.abs(accelerations) > NEGLIGIBLE * np.abs(among).max())
    return signs


@dataclass(frozen=True)
class Along:
    """One axis in each stretch. `step_mm` is signed; `speed_mm_s` is the highest in the stretch."""

    start_mm: Array
    step_mm: Array
    acceleration_mm_s2: Array
    speed_mm_s: Array


@dataclass(frozen=True)
class Stretches:
    """A part of a run, in any order. `forces_N` has a trace's force columns, by their direction."""

    time_s: Array
    feeding: Mask
    axes: Mapping[str, Along]
    forces_N: Mapping[str, Array] = field(default_factory=dict)


@dataclass(frozen=True)
class Run:
    """One run of a record. Its stretches are made a part at a time, as all together would fill the memory."""

    rows: int
    duration_s: float
    turns_mm: Mapping[str, Array]
    """For each axis: where it starts, each place where it reverses, and where it ends."""
    times_s: Array
    positions_mm: Mapping[str, Array]
    """At `times_s`, for drawing the motion."""
    parts: Callable[[], Iterable[Stretches]]


def turning_points(position: Array, deadband: float = 0.0) -> Array:
    """The start, the reversals and the end. A return of no more than `deadband` is noise, not a reversal.

    >>> turning_points(np.array([0, 4, 4, 9, 8.5, 10, 2.0]), 1).tolist()
    [0.0, 10.0, 2.0]
    """
    step = np.diff(position)
    moved = np.flatnonzero(np.abs(step) > 1e-7)
    rising = step[moved] > 0
    turns = np.concatenate([position[:1], position[moved[1:][rising[1:] != rising[:-1]]], position[-1:]])
    if not deadband:
        return turns
    kept, way = [float(turns[0])], 0.0
    for place in turns.tolist():
        gone = place - kept[-1]
        if gone * way > 0:
            kept[-1] = place
        elif abs(gone) > deadband:
            kept.append(place)
            way = gone
    return np.array(kept)

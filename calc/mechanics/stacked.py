"""The duty cycle of an axis in a machine: its own rows, with the axes that it carries and rides on in every state.

For the life, each other axis is anywhere along its stroke, and accelerates for its own share of the time. A program for
the whole machine says instead where each is, and when. For static safety, their ends and their hardest ramps all meet.
"""

from __future__ import annotations

import itertools
import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from ..design import limits
from ..design.derived import OtherAxis
from ..design.design import Design
from ..design.loads import Force, Mass
from ..units.errors import InputError, one_of
from .cycle import Array, Cycle, Mixture
from .wrench import load_sum, moved_load_rows

Index = NDArray[np.intp]

_LIFE_ROWS = 1500
# Gauss and Legendre's four points across the stroke, as shares of it from its middle.
_PLACES = np.array([-0.43056816, -0.16999052, 0.16999052, 0.43056816])
_PLACE_WEIGHTS = np.array([0.17392742, 0.32607258, 0.32607258, 0.17392742])
_PRIMES = (2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59, 61, 67, 71)


@dataclass(frozen=True)
class _Mixed:
    """For each new row: the row that it comes from and its share of it. The rest has a row for each other axis."""

    rows: Index
    shares: Array
    states: Index
    """-1 for an axis that has no state of this kind."""
    positions_mm: Array
    accelerations_m_s2: Array


def stacked_cycle(design: Design, cycle: Cycle, others: Sequence[OtherAxis]) -> Cycle:
    lasting = cycle.running | (cycle.times_s > 0)
    recorded = design.motion.spectrum is not None
    parts = (
        _for_life(design, cycle, np.flatnonzero(lasting), others),
        *_for_static_safety(design, cycle, np.flatnonzero(~lasting) if recorded else np.arange(len(cycle)), others),
    )
    mixed = _Mixed(
        *(np.concatenate(pair, axis=-1) for pair in zip(*(vars(part).values() for part in parts), strict=True))
    )
    rows, along = mixed.rows, np.array([axis.along for axis in others])
    under = np.array([not axis.carried for axis in others])
    own = cycle.mixture
    stacked = replace(
        cycle,
        names=_names(cycle, mixed, others),
        strokes=cycle.strokes[rows],
        distances_mm=cycle.distances_mm[rows] * mixed.shares,
        times_s=np.where(mixed.shares > 0, cycle.times_s[rows] * mixed.shares, 0.0),
        positions_mm=cycle.positions_mm[rows],
        accelerations_xyz_m_s2=cycle.accelerations_xyz_m_s2[rows] + mixed.accelerations_m_s2[under].T @ along[under],
        speeds_m_s=cycle.speeds_m_s[rows],
        resting=cycle.resting[rows],
        emergency=cycle.emergency[rows] | _stopping(mixed, others),
        phases=[cycle.phases[row] for row in rows] if cycle.phases else (),
    )
    feeding = own.feeding[rows] if own else ~stacked.resting
    added = _carried_loads(design, mixed, others, feeding) + (own.added_loads[rows] if own else 0.0)
    places = {axis.name: positions for axis, positions in zip(others, mixed.positions_mm, strict=True)}
    return replace(stacked, mixture=Mixture(added, feeding, own.sources[rows] if own else rows, places))


def _lasting(axis: OtherAxis) -> Array:
    """Each state at each position, as rows of the state's index, the position, the acceleration and the weight."""
    total = sum(state.share for state in axis.states)
    return np.array(
        [
            (index, place * axis.stroke_mm, state.acceleration_m_s2, weight * state.share / total)
            for index, state in enumerate(axis.states)
            if state.share > 0
            for place, weight in (zip(_PLACES, _PLACE_WEIGHTS, strict=True) if axis.carried else [(0.0, 1.0)])
        ]
        or [(-1, 0.0, 0.0, 1.0)]
    )


def _sets_of_loads(axis: OtherAxis) -> Array:
    """As `_lasting`, where a program gives the position and the acceleration, and the states only which loads act."""
    sets: dict[object, Array] = {}
    for index, _, _, weight in _lasting(axis).tolist():
        loads = frozenset(axis.states[int(index)].scales.items())
        sets.setdefault(loads, np.array([index, 0.0, 0.0, 0.0]))[3] += weight
    return np.array(list(sets.values()))


def _extremes(axis: OtherAxis, stops: bool) -> Array:
    """As `_lasting`: the lowest and the highest acceleration with each set of loads, at both ends of the stroke."""
    sets: dict[object, list[tuple[float, int]]] = {}
    for index, state in enumerate(axis.states):
        if not state.share and (stops or not state.emergency):
            sets.setdefault(frozenset(state.scales.items()), []).append((state.acceleration_m_s2, index))
    return np.array(
        [
            (index, end * axis.stroke_mm, push, 0.0)
            for each in sets.values()
            for push, index in dict((max(each), min(each))).items()
            for end in ((-0.5, 0.5) if axis.carried else (0.0,))
        ]
        or [(-1, 0.0, 0.0, 0.0)]
    )


def _mixed(rows: Index, shares: Array, chosen: Sequence[Array]) -> _Mixed:
    states, positions, accelerations, _ = np.transpose(chosen, (2, 0, 1))
    return _Mixed(rows, shares, states.astype(np.intp), positions, accelerations)


def _every_way(rows: Index, options: Sequence[Array]) -> _Mixed:
    picks = np.array(list(itertools.product(*(range(len(each)) for each in options)))).T
    chosen = [np.tile(each[pick], (len(rows), 1)) for each, pick in zip(options, picks, strict=True)]
    return _mixed(np.repeat(rows, picks.shape[1]), np.prod([each[:, 3] for each in chosen], axis=0), chosen)


def _for_life(design: Design, cycle: Cycle, rows: Index, others: Sequence[OtherAxis]) -> _Mixed:
    options, spectrum = [_lasting(axis) for axis in others], design.motion.spectrum
    recorded: dict[int, Array] = {}
    for index, axis in enumerate(others):
        if spectrum and cycle.mixture and (position := spectrum.column(f"{axis.name}.position_mm")) is not None:
            acceleration = spectrum.column(f"{axis.name}.acceleration_m_s2")
            recorded[index] = np.array([position, acceleration])[:, cycle.mixture.sources]
            options[index] = _sets_of_loads(axis)
    if (ways := math.prod(map(len, options))) == 1 or len(rows) * ways <= _LIFE_ROWS:
        mixed = _every_way(rows, options)
    else:
        # Too many ways: each row gets an even spread of them (Kronecker's sequence), more for a long row.
        points = np.ceil(cycle.distances_mm[rows] / cycle.travel_mm * _LIFE_ROWS + 1e-9).astype(np.intp)
        steps = np.arange(1, points.sum() + 1)
        chosen = [
            each[np.searchsorted(np.cumsum(each[:-1, 3]), steps * math.sqrt(prime) % 1)]
            for each, prime in zip(options, _PRIMES, strict=False)
        ]
        mixed = _mixed(np.repeat(rows, points), np.repeat(1 / points, points), chosen)
    for index, columns in recorded.items():
        mixed.positions_mm[index], mixed.accelerations_m_s2[index] = columns[:, mixed.rows]
    return mixed


def _for_static_safety(design: Design, cycle: Cycle, rows: Index, others: Sequence[OtherAxis]) -> list[_Mixed]:
    """Of rows with the same loads, only those with the lowest and highest acceleration and position can govern."""
    if not cycle.mixture:
        alike: dict[object, list[int]] = {}
        for row in rows.tolist():
            phase = cycle.phases[row] if cycle.phases else None
            loads = phase and (phase.loads, phase.masses, phase.forces)
            place = cycle.positions_mm[row] if design.layout.moving == "rail" else 0
            alike.setdefault((cycle.strokes[row], cycle.resting[row], cycle.emergency[row], loads, place), []).append(
                row
            )
        pushes = cycle.accelerations_m_s2.tolist()
        rows = np.unique([pick(each, key=pushes.__getitem__) for each in alike.values() for pick in (min, max)])
    # The working states meet one another, for the deflection and the drive. With the stops, only the hardest matter.
    working, hardest = ([_extremes(axis, stops) for axis in others] for stops in (False, True))
    others_stop = any(state.emergency for axis in others for state in axis.states)
    parts = [(rows[~cycle.emergency[rows]], working), (rows if others_stop else rows[cycle.emergency[rows]], hardest)]
    count = sum(len(chosen) * math.prod(map(len, options)) for chosen, options in parts)
    blocks = len(design.layout.seats) * len(design.layout.block_x_mm)
    if count > 2 * limits.PHASES or count * blocks > limits.PHASES_TIMES_BLOCKS:
        message = (
            f"its states and those of {one_of([axis.name for axis in others], 'and')} meet in too many ways to check. "
            "Give a light axis as a [[mass]] of its carrier, or merge some phases"
        )
        raise InputError(message, key="stack", code="past_limit")
    return [_every_way(chosen, options) for chosen, options in parts if len(chosen)]


def _stopping(mixed: _Mixed, others: Sequence[OtherAxis]) -> NDArray[np.bool_]:
    stops = [
        np.array([*(state.emergency for state in axis.states), False])[states]
        for axis, states in zip(others, mixed.states, strict=True)
    ]
    return np.asarray(np.any(stops, axis=0))


def _carried_loads(design: Design, mixed: _Mixed, others: Sequence[OtherAxis], feeding: NDArray[np.bool_]) -> Array:
    """The design holds each carried load at mid-stroke. This is what its place and its own acceleration change."""
    added = np.zeros((len(mixed.rows), len(load_sum(()))))
    loads: dict[str | None, Mass | Force] = {load.name: load for load in design.loads}
    for name in dict.fromkeys(name for axis in others for name in axis.loads if name in loads):
        movers = [index for index, axis in enumerate(others) if name in axis.loads]
        along = np.array([others[index].along for index in movers])
        shift_m, acceleration = mixed.positions_mm[movers].T @ along / 1e3, mixed.accelerations_m_s2[movers].T @ along
        scale = np.ones(len(mixed.rows))
        for index in movers:
            scale *= np.array([*(state.scales.get(name, 1.0) for state in others[index].states), 1.0])[
                mixed.states[index]
            ]
        change = scale[:, None] * moved_load_rows(loads[name], shift_m, acceleration) - load_sum([loads[name]])
        added += change * (feeding[:, None] if loads[name].when == "feed" else 1.0)
    return added


def _names(cycle: Cycle, mixed: _Mixed, others: Sequence[OtherAxis]) -> list[str]:
    columns = [
        [
            axis.name + f" at {place:+.0f} mm" * axis.carried + f" with {push:+.2g} m/s²" * (abs(push) > 0.005)
            if axis.carried or abs(push) > 0.005
            else ""
            for place, push in zip(places.tolist(), pushes.tolist(), strict=True)
        ]
        for axis, places, pushes in zip(others, mixed.positions_mm, mixed.accelerations_m_s2, strict=True)
    ]
    return ["; ".join(filter(None, (cycle.names[row], *rest))) for row, *rest in zip(mixed.rows, *columns, strict=True)]

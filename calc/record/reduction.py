"""Reducing a run to a spectrum: its totals and extremes exactly, and the rest as classes of like moments."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from ..design.derived import OWN_COLUMNS, line_of
from .classes import classes, outermost, sample, typical
from .run import Array, Run, Stretches, ramp_signs

_POINTS = 60_000
_CLASSES, _CLASSES_FOR_EACH_MORE = 120, 25
_ZONES, _OUTLINE = 48, 150
_DIRECTION, _FEED, _DISTANCE, _TIME, _SPEED, _POSITION, _ACCELERATION = range(len(OWN_COLUMNS))


@dataclass(frozen=True)
class Driven:
    """An axis of a design, and the axis of the record that moves it. `sign` is -1 where the two are opposed."""

    name: str
    source: str
    sign: float = 1.0


@dataclass
class _Gathered:
    """Rows are the spectrum's columns; columns are points."""

    axis: Driven
    others: Sequence[Driven]
    travel_mm: float
    points: list[Array] = field(default_factory=list)
    extremes: list[Array] = field(default_factory=list)
    moving_s: float = 0.0
    forces: tuple[str, ...] = ()


def reduce_run(
    run: Run, wanted: Mapping[Driven, Sequence[Driven]], progress: Callable[[float], None]
) -> dict[str, dict[str, Any]]:
    """The keys of each wanted axis's `Spectrum`, with columns for the other axes that load it. Each must move."""
    random = np.random.default_rng(0)
    gathered = [_Gathered(axis, others, travel_mm(run, axis.source)) for axis, others in wanted.items()]
    done_s = 0.0
    for part in run.parts():
        for each in gathered:
            _gather(each, part, run.duration_s, random)
        done_s += float(part.time_s.sum())
        progress(done_s / run.duration_s)
    return {each.axis.name: _spectrum(each, run) for each in gathered}


def travel_mm(run: Run, source: str) -> float:
    return float(np.abs(np.diff(run.turns_mm[source])).sum())


def _gather(into: _Gathered, part: Stretches, duration_s: float, random: np.random.Generator) -> None:
    own, forces = part.axes[into.axis.source], list(part.forces_N.values())
    into.forces = tuple(part.forces_N)
    distance, direction = np.abs(own.step_mm), np.sign(own.step_mm)
    into.moving_s += float(part.time_s @ (distance > 0))

    def columns(index: Any, share: Any, along: Any) -> Array:
        found = [direction[index] * into.axis.sign, part.feeding[index], distance[index] * share]
        found += [part.time_s[index] * share, own.speed_mm_s[index] / 1e3]
        for axis in (into.axis, *into.others):
            moved = part.axes[axis.source]
            found.append((moved.start_mm[index] + along * moved.step_mm[index]) * axis.sign)
            found.append(moved.acceleration_mm_s2[index] * (axis.sign / 1e3))
        return np.array([*found, *(force[index] for force in forces)])

    # A moment matters by its distance, more so if it is a hard one, and a little by its time, for the drive's heat.
    hardness = sum(np.square(each) / max(np.square(each).max(), 1e-12) for each in (own.acceleration_mm_s2, *forces))
    share = distance / into.travel_mm + part.time_s * (0.2 / duration_s)
    if count := int(_POINTS * share.sum()) + 50 * bool(share.any()):
        into.points.append(columns(*sample(share * (1 + 8 * hardness), count, random)))

    group = (direction.astype(np.int8) + 1) * 2 + part.feeding + 8 * (part.time_s <= 0).view(np.int8)
    for members in (np.flatnonzero(group == each) for each in range(6)):
        if len(members):
            found = members[outermost(np.array([each[members] for each in (own.acceleration_mm_s2, *forces)]))]
            into.extremes.append(extremes := columns(found, 0.0, 0.5))
            extremes[_SPEED] = own.speed_mm_s[members].max() / 1e3


def _spectrum(gathered: _Gathered, run: Run) -> dict[str, Any]:
    axes = (gathered.axis, *gathered.others)
    turns = run.turns_mm[gathered.axis.source] * gathered.axis.sign
    points, extremes = np.hstack(gathered.points), _extremes(np.hstack(gathered.extremes), len(gathered.forces))
    for row, axis in zip(range(_POSITION, len(points), 2), axes, strict=False):
        places = run.turns_mm[axis.source] * axis.sign
        points[row] -= (places.min() + places.max()) / 2
    extremes[_POSITION] = extremes[len(OWN_COLUMNS) : len(extremes) - len(gathered.forces)] = 0

    table = _classes(points, len(axes))
    steps, resting = np.diff(turns), table[_DIRECTION] == 0
    rest_s = max(run.duration_s - gathered.moving_s, 0.0)
    # The sample's totals are near the true ones. They are made exact.
    for way in (1, -1):
        _scale(table[_DISTANCE], table[_DIRECTION] == way, float(np.abs(steps[steps * way > 0]).sum()))
    _scale(table[_TIME], ~resting, gathered.moving_s)
    _scale(table[_TIME], resting, min(rest_s, float(table[_TIME, resting].sum())))
    if (dwell_s := rest_s - table[_TIME, resting].sum()) > 1e-9 * run.duration_s:
        table = np.column_stack([table, np.eye(len(table))[_TIME] * dwell_s])

    others = [f"{axis.name}.{column}" for axis in gathered.others for column in OWN_COLUMNS[_POSITION:]]
    return {
        "count": run.rows,
        "travel": float(f"{gathered.travel_mm:.10g}"),
        "duration": float(f"{run.duration_s:.10g}"),
        "reach": round(float(np.ptp(turns)), 6),
        "reversals": len(turns) - 2,
        "columns": [*OWN_COLUMNS, *others, *(f"force_{name}_N" for name in gathered.forces)],
        "rows": [line_of(row) for row in np.hstack([table, extremes]).T.tolist()],
        "passes": line_of(_passes(turns), 4),
        "stroke_lengths": line_of(_stroke_lengths(np.abs(steps)).ravel(), 7),
        "outline": _outline(run.times_s, run.positions_mm[gathered.axis.source] * gathered.axis.sign, turns),
    }


def _scale(values: Array, chosen: Any, total: float) -> None:
    if found := values[chosen].sum():
        values[chosen] *= total / found


def _extremes(found: Array, forces: int) -> Array:
    """Of those of all the parts, the ones that are extreme in the whole run."""
    groups, kept = found[_DIRECTION] * 2 + found[_FEED], []
    for group in np.unique(groups):
        members = found[:, groups == group]
        members[_SPEED] = members[_SPEED].max()
        kept.append(members[:, outermost(members[[_ACCELERATION, *range(len(found) - forces, len(found))]])])
    return np.hstack(kept)


def _classes(points: Array, axes: int) -> Array:
    distance, time, acceleration = points[_DISTANCE], points[_TIME], points[_ACCELERATION]
    weights = np.where(distance > 0, distance / distance.sum(), 0.02 * time / time.sum())
    loads = points[_POSITION:]
    is_position = np.array([row < 2 * axes and row % 2 == 0 for row in range(len(loads))])
    is_force = np.arange(len(loads)) >= 2 * axes
    centres = np.where(is_position | is_force, loads @ weights / weights.sum(), 0.0)
    matters = np.where(is_force, 3.0, 1.0)
    matters[1] = 4.0
    pushed = ramp_signs(acceleration, acceleration)
    groups = (points[_DIRECTION] * 6 + pushed * 2 + points[_FEED]).astype(np.intp)
    scaled = loads * (matters / np.maximum(np.ptp(loads, axis=1), 1e-3))[:, None]
    rows = []
    for members in classes(scaled, weights, groups, _CLASSES + _CLASSES_FOR_EACH_MORE * (len(loads) - 2)):
        own, weight = points[:, members], weights[members]
        values = zip(own[_POSITION:], centres.tolist(), is_position.tolist(), strict=True)
        rows.append(
            [*own[:_DISTANCE, 0], own[_DISTANCE].sum(), own[_TIME].sum(), own[_SPEED].max()]
            + [typical(each, weight, centre, 2 if place else 3) for each, centre, place in values]
        )
    return np.array(sorted(rows, key=lambda row: (-row[_DIRECTION], row[_FEED], row[_ACCELERATION]))).T


def _passes(turns: Array) -> Array:
    """The travel within each zone, over the zone's length.

    >>> _passes(np.array([0, 96, 48.0]))[[0, -1]].tolist()
    [1.0, 2.0]
    """
    edges = np.linspace(turns.min(), turns.max(), _ZONES + 1)

    def beyond(ends: Array) -> Array:
        ends = np.sort(ends)
        count = np.searchsorted(ends, edges)
        summed: Array = count * edges - np.append(0, np.cumsum(ends))[count]
        return summed

    below = beyond(np.minimum(turns[:-1], turns[1:])) - beyond(np.maximum(turns[:-1], turns[1:]))
    passes: Array = np.diff(below) / np.diff(edges)
    return passes


def _stroke_lengths(lengths: Array) -> Array:
    """In classes 6 % apart. Those under 5 mm are one class, as no block is so short."""
    group = (np.log2(np.maximum(lengths, 5) / 5) * 12).astype(np.intp)
    counts = np.bincount(group)
    return np.column_stack([np.bincount(group, lengths)[counts > 0] / counts[counts > 0], counts[counts > 0]])


def _outline(times: Array, positions: Array, turns: Array) -> str:
    edges = np.linspace(times[0], times[-1], _OUTLINE + 1)
    at_edges, first = np.interp(edges, times, positions), np.minimum(np.searchsorted(times, edges), len(times) - 1)
    bounds = [
        pick(
            pick(at_edges[:-1], at_edges[1:]),
            np.where(np.diff(first), pick.reduceat(positions, first[:-1]), at_edges[1:]),
        )
        for pick in (np.minimum, np.maximum)
    ]
    thousandths = np.clip((np.column_stack(bounds) - turns.min()) / np.ptp(turns), 0, 1) * 1e3
    return line_of([times[-1] - times[0], *thousandths.round().ravel()])

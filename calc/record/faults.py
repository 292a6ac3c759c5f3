"""What loggers do to a trace: noise, held values, an uneven clock, wrapping counters, false readings and gaps."""

from __future__ import annotations

import math
from collections.abc import Mapping

import numpy as np

from .run import Array, Index, Mask

_STRETCH = 200
_SPIKE, _JUMP = np.array([1.0, -4, 6, -4, 1]), np.array([1.0, -3, 3, -1])
"""What one false reading, and one sudden offset, make of the fourth differences. No ramp looks like either."""
_IMPOSSIBLE_MM_S2 = 50_000
_GAP_STEPS = 5


def noise_of(values: Array) -> float:
    """The standard deviation of noise and encoder steps, from the fourth differences, in which motion cancels.

    Samples on a straight line are passed over, as an encoder at rest shows none of its steps.
    """
    second = np.diff(values, 2)
    rough = np.abs(np.diff(second, 2))[np.abs(second[1:-1]) > 1e-12 * np.abs(values).max()]
    # The lower part of them is noise even where ramps are short. 30 % of a normal's values lie within 0.385 σ.
    # The noisiest stretches count, as noise often grows with the speed.
    stretches = (
        rough[: len(rough) // _STRETCH * _STRETCH].reshape(-1, _STRETCH) if len(rough) > _STRETCH else rough[None]
    )
    noise = (
        float(np.quantile(np.quantile(stretches, 0.3, axis=1), 0.99)) / (0.385 * math.sqrt(70)) if len(rough) else 0.0
    )
    # Exact lines with coarse bends between them are a computed motion at a low rate: no encoder has such steps.
    return 0.0 if len(rough) < 0.7 * len(second) and noise > np.ptp(values) / 500 else noise


def _fresh_rows(position: Array) -> Index | None:
    """Where a position is logged more often than it is measured, the rows that are new. `None` if all are."""
    changes = np.flatnonzero(np.diff(position)) + 1
    steps = np.abs(position[changes] - position[changes - 1])
    # A slow encoder holds its value too, but then it changes by one step.
    held = np.diff(changes)[steps[1:] > 3.5 * steps.min()] if len(changes) > 1 else changes[:0]
    if len(held) < 10 or np.quantile(held, 0.1) < 2:
        return None
    since = np.arange(len(position)) - np.repeat(
        np.append(0, changes), np.diff(changes, prepend=0, append=len(position))
    )
    return np.flatnonzero(since % math.ceil(np.quantile(held, 0.75)) == 0)


def _merged(columns: Mapping[str, Array], starts: Index) -> dict[str, Array]:
    """Each run of rows as one: its mean, or its largest force."""
    merged = {}
    for name, values in columns.items():
        if name.startswith("force"):
            low, high = np.minimum.reduceat(values, starts), np.maximum.reduceat(values, starts)
            merged[name] = np.where(-low > high, low, high)
        else:
            merged[name] = np.add.reduceat(values, starts) / np.diff(starts, append=len(values))
    return merged


def on_a_true_clock(times: Array, columns: Mapping[str, Array]) -> tuple[Array, dict[str, Array]]:
    """A logger that samples evenly often stamps unevenly. Its stamps are evened out if that makes the motion smoother.

    Otherwise, rows with the same stamp count as one.
    """
    if (fresh := _fresh_rows(columns["position"])) is not None:
        times, columns = times[fresh], _merged(columns, fresh)
    starts = np.flatnonzero(np.diff(times, prepend=-np.inf))
    merged = _merged(columns, starts)
    line, step = np.linspace(times[0], times[-1], len(times)), float(np.median(np.diff(times[starts])))
    if len(times) < _STRETCH or np.abs(times - line).max() < 1e-6 * step:
        return times[starts], merged
    even = times - line
    for _ in range(2):  # Two moving means, which follow a slow drift.
        summed = np.cumsum(np.pad(even, (_STRETCH // 4 + 1, _STRETCH // 4), "reflect"))
        even = (summed[_STRETCH // 2 + 1 :] - summed[: -_STRETCH // 2 - 1]) / (_STRETCH // 2 + 1)
    even += line

    def roughness(stamps: Array, position: Array) -> float:
        return float(np.abs(np.diff(np.interp(line, stamps, position), 4)).mean())

    is_near = np.abs(even - times).max() < 5 * step and (np.diff(even) > 0).all()
    if is_near and (
        len(starts) < len(times) / 2
        or roughness(even, columns["position"]) < roughness(times[starts], merged["position"])
    ):
        return even, dict(columns)
    return times[starts], merged


def unwrapped(times: Array, position: Array) -> tuple[Array, list[float]]:
    """The positions of a counter that overflows as if it did not, and when it did."""
    steps, moves = np.diff(times), np.diff(position)
    longest = np.maximum(steps, np.median(steps))
    wraps = np.abs(moves) > np.maximum(0.8 * np.ptp(position), 4 * _IMPOSSIBLE_MM_S2 * longest**2)
    sound = ~wraps & (steps > 0)
    if not wraps.any() or sound.sum() < len(steps) / 2:
        return position, []
    middles = times[:-1] + steps / 2
    jumps = moves[wraps] - steps[wraps] * np.interp(middles[wraps], middles[sound], moves[sound] / steps[sound])
    span = float(np.median(np.abs(jumps)))
    if np.ptp(np.abs(jumps)) > 0.01 * span:
        return position, []
    return position - span * np.append(0, np.cumsum(np.sign(moves) * wraps)), times[1:][wraps].tolist()


def without_glitches(times: Array, position: Array) -> tuple[Array, list[float]]:
    """The positions without single false readings and sudden offsets that no axis can make, and when those were."""
    steps, found = np.diff(times), []
    for shape in (_SPIKE, _JUMP) if len(position) > 20 else ():
        fourth, size = np.diff(position, 4), len(shape)
        errors = np.correlate(fourth, shape) / (shape @ shape)
        floor = max(30 * noise_of(position), _IMPOSSIBLE_MM_S2 * float(np.median(steps)) ** 2 / (size - 3))
        at = np.flatnonzero(np.abs(errors) > floor)
        windows, spans = at[:, None] + np.arange(size), steps[at[:, None] + np.arange(size + 3)]
        fits = np.abs(fourth[windows] - errors[at, None] * shape).max(axis=1) < 0.25 * np.abs(errors[at])
        at = at[fits & (np.ptp(spans, axis=1) < 0.5 * spans.min(axis=1))]
        change = np.zeros(len(position))
        change[at + 4] = errors[at]
        position = position - (change if shape is _SPIKE else np.cumsum(change))
        found += times[at + 4].tolist()
    # The first row is often logged before the encoder is read, and the last cut short. No shape fits there.
    for way in (1, -1) if len(position) > 20 else ():
        stamps, places = times[::way], position[::way]
        for row in range(3, -1, -1):
            inner = slice(row + 1, row + 4)
            expected = np.polyfit(stamps[inner] - stamps[row], places[inner], 2)[-1]
            longest = float(np.abs(np.diff(stamps[row : row + 4])).max())
            if abs(places[row] - expected) > max(floor, 4 * _IMPOSSIBLE_MM_S2 * longest**2):
                places[row] = expected
                found.append(float(stamps[row]))
    return position, sorted(found)


def _is_gap(steps: Array) -> Mask:
    return steps > _GAP_STEPS * np.median(steps)


def unlogged_s(times: Array, position: Array) -> float:
    """The time of the gaps that end where they began. The table may have stood, or run whole cycles."""
    steps = np.diff(times)
    gaps = _is_gap(steps)
    if not gaps.any():
        return 0.0
    moves = np.abs(np.diff(position))
    return float(steps[gaps & (moves <= 8 * noise_of(position))].sum())


def resampled(times: Array, position: Array, even: Array) -> tuple[Array, list[float]]:
    """The positions at even times, and when each gap began in which the table moved.

    Between two rows it is the cubic that keeps their speeds, as a straight line would put a kink at each.
    """
    steps, moves = np.diff(times), np.diff(position)
    if np.ptp(steps) < 1e-3 * steps.min():
        return np.interp(even, times, position), []
    still = np.abs(moves) <= 8 * noise_of(position)
    speeds = np.gradient(position, times)
    row = np.minimum(np.searchsorted(times, even, "right") - 1, len(steps) - 1)
    done = (even - times[row]) / steps[row]
    leaving, arriving = (speeds[row + end] * steps[row] - moves[row] for end in (0, 1))
    bulge = done * (1 - done) * (leaving * (1 - done) - arriving * done) * ~still[row]
    gaps = times[:-1][_is_gap(steps) & ~still]
    return position[row] + done * moves[row] + bulge, gaps.tolist()

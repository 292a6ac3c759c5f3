"""Smoothing a trace with a Savitzky-Golay filter whose window is chosen from the trace's own noise.

A polynomial is fitted by least squares in a moving window (Savitzky and Golay, Analytical Chemistry 36, 1964). Its
degree is that of the derivative that is wanted. The result is then a weighted mean of the true values in the window,
so it cannot overshoot.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import partial

import numpy as np

from .faults import noise_of, on_a_true_clock, resampled, unlogged_s, without_glitches
from .run import MOST_ROWS, Along, Array, Mask, Run, Stretches, turning_points

AXIS = "trace"
_WINDOWS = (1, 3, 5, 7, 9, 11, 13, 17, 21, 25, 31)
_AFTER_HALVING = _WINDOWS[_WINDOWS.index(17) :]
_QUIET = 0.04
"""The window grows until the noise that is left, at three standard deviations, is this share of the peak."""
_LONGEST_WINDOW_S = 1.0
_PART = 65_536


@dataclass(frozen=True)
class Fit:
    """A window of so many points, on samples that are each the mean of `merged` of the trace's own."""

    times: Array
    values: Array
    points: int
    merged: int
    noise: float
    """The standard deviation of one of the trace's own samples."""

    @property
    def step_s(self) -> float:
        return float(self.times[1] - self.times[0])

    @property
    def window_s(self) -> float:
        return self.points * self.step_s

    def weights(self, order: int, degree: int) -> Array:
        powers = np.vander(np.arange(self.points) - self.points // 2, degree + 1, increasing=True)
        weights: Array = np.linalg.pinv(powers)[order] * math.factorial(order) / self.step_s**order
        return weights

    def derivative(self, order: int, degree: int) -> Array:
        """At the window's middle. Near the ends, the first and the last full window's polynomial goes on."""
        half, inner = self.points // 2, np.correlate(self.values, self.weights(order, degree))
        offsets = np.arange(self.points) * self.step_s
        first, last = (
            np.polyval(np.polyder(np.polyfit(offsets, window, degree), order), offsets)
            for window in (self.values[: self.points], self.values[-self.points :])
        )
        return np.concatenate([first[:half], inner, last[half + 1 :]])

    def noise_in(self, order: int, degree: int) -> float:
        return self.noise / math.sqrt(self.merged) * float(np.linalg.norm(self.weights(order, degree)))


@dataclass(frozen=True)
class Smoothed:
    run: Run
    column: str
    """The one that the acceleration is from."""
    peak_mm_s2: float
    peak_at_s: float
    window_s: float
    noise_share: float
    """What is left of the noise in the acceleration, as a share of its peak."""
    ramp_share: float
    """What is left of the peak in a window half as wide again. Far below 1, the ramps are too short for the trace."""
    disagreement: float
    """The given speed's or acceleration's slope against the one that the positions give; 1 where they agree."""
    glitches_s: list[float]
    gaps_s: list[float]
    unlogged_s: float


def _fits(times: Array, values: Array, order: int) -> Iterator[Fit]:
    """Ever wider windows. Past 31 points, pairs of samples are merged instead, which keeps the work small."""
    noise, merged, windows = noise_of(values), 1, _WINDOWS[order > 0 :]
    while True:
        yield from (Fit(times, values, points, merged, noise) for points in windows if points <= len(values))
        if len(values) < 2 * _AFTER_HALVING[0]:
            return
        times, values = ((each[: len(each) - 1 : 2] + each[1::2]) / 2 for each in (times, values))
        merged, windows = 2 * merged, _AFTER_HALVING


def choose_fit(times: Array, values: Array, order: int, window_s: float | None) -> tuple[Fit, float, float]:
    """The narrowest window that is quiet, with its `noise_share` and `ramp_share`.

    It stops growing sooner if the peak falls by more than the noise explains (Lepski's rule), for then real
    acceleration is being lost.
    """
    fits, peaks, floor, chosen = _fits(times, values, order), [], 0.0, None
    for fit in fits:
        peak = float(np.abs(np.correlate(fit.values, fit.weights(order, order))).max())
        noise = fit.noise_in(order, order)
        if chosen and (fit.window_s > (window_s or _LONGEST_WINDOW_S) * 1.1 or (not window_s and peak < 0.99 * floor)):
            peaks.append(peak)
            break
        chosen, peaks, floor = fit, [peak], max(floor, peak - 5 * noise)
        if not window_s and 3 * noise <= _QUIET * peak:
            break
    assert chosen is not None
    wider = next((fit for fit in fits if fit.window_s >= 1.5 * chosen.window_s), None) if len(peaks) == 1 else None
    if wider:
        peaks.append(float(np.abs(np.correlate(wider.values, wider.weights(order, order))).max()))
    peak = max(peaks[0], 1e-9)
    return chosen, 3 * chosen.noise_in(order, order) / peak, peaks[-1] / peak if peaks[0] > 1e-6 else 1.0


def smooth(times: Array, columns: Mapping[str, Array], window_s: float | None) -> Smoothed:
    """`columns` has `position`, and may have `speed`, `acceleration` and `force x`, `y` or `z`, in mm, s and N."""
    times, columns = on_a_true_clock(times, columns)
    forces = {name[-1]: values for name, values in columns.items() if name.startswith("force")}
    steps = np.diff(times)
    count = min(round(float((times[-1] - times[0]) / np.median(steps))) + 1, 2 * MOST_ROWS)
    even = np.linspace(times[0], times[-1], max(count, 3))
    columns["position"], glitches = without_glitches(times, columns["position"])
    evened, gaps = resampled(times, columns["position"], even)
    fit, noise_share, ramp_share = choose_fit(even, evened, 2, window_s)
    position, speed, acceleration = (_at(times, fit, order, 2) for order in range(3))
    # The fit rounds a sudden stop outwards, which must not lengthen the stroke.
    position = np.clip(position, columns["position"].min(), columns["position"].max())
    disagreement, window, column = 1.0, fit.window_s, "position"
    for name, order in (("acceleration", 0), ("speed", 1)):
        if name in columns:
            own, *shares = choose_fit(even, np.interp(even, times, columns[name]), order, window_s)
            given = _at(times, own, order, order)
            disagreement = _disagreement(given, acceleration, noise_share)
            if disagreement == 1:
                acceleration, window, column = given, own.window_s, name
                noise_share, ramp_share = shares
            break

    # Under the noise, the table stands: its dither is neither travel nor a reversal.
    deadband = max(8 * fit.noise, 1e-6)
    moving = np.abs(speed[:-1] + speed[1:]) / 2 > 4 * fit.noise_in(1, 2)
    step = np.diff(position) * (moving | (np.abs(np.diff(position)) > deadband))
    acceleration = np.where(np.abs(acceleration[:-1]) > np.abs(acceleration[1:]), acceleration[:-1], acceleration[1:])
    along = Along(position[:-1], step, acceleration * (step != 0), _true_speeds(speed[:-1], fit.noise_in(1, 2)))
    run = Run(
        rows=len(times),
        duration_s=float(times[-1] - times[0]),
        turns_mm={AXIS: turning_points(position, deadband)},
        times_s=times,
        positions_mm={AXIS: position},
        parts=partial(_stretches, steps, along, forces),
    )
    return Smoothed(
        run,
        column,
        float(np.abs(acceleration).max()),
        float(times[np.abs(acceleration).argmax()]),
        window,
        noise_share,
        ramp_share,
        disagreement,
        glitches,
        gaps,
        unlogged_s(times, columns["position"]),
    )


def _disagreement(given: Array, derived: Array, noise_share: float) -> float:
    """The slope of a logged acceleration against that of the positions, or 1 if it is fit to be used."""

    def slope(rows: Mask | slice) -> float:
        return float(given[rows] @ derived[rows]) / max(float(derived[rows] @ derived[rows]), 1e-12)

    if noise_share > 0.5:
        return 1.0
    if not 0.5 < (overall := slope(slice(None))) < 2:
        return overall
    # A drive filters what it logs. Where the positions are clear, a column that falls short of them would flatter.
    peak = np.abs(derived).max()
    in_ramps = slope(np.abs(derived) > peak / 2)
    return in_ramps if noise_share < 0.1 and in_ramps < 0.9 and np.abs(given).max() < 0.95 * peak else 1.0


def _true_speeds(speed: Array, noise: float) -> Array:
    """Makers' bands and limits end at round speeds, which axes are set to. Noise must not take one past its own."""
    top = float(np.abs(speed).max())
    round_speed = float(f"{top:.2g}")
    return np.minimum(np.abs(speed), round_speed if top - round_speed < 5 * noise + 0.005 * top else top)


def _at(times: Array, fit: Fit, order: int, degree: int) -> Array:
    return np.interp(times, fit.times, fit.derivative(order, degree))


def _stretches(steps: Array, along: Along, forces: Mapping[str, Array]) -> Iterator[Stretches]:
    for start in range(0, len(steps), _PART):
        part = slice(start, min(start + _PART, len(steps)))
        own = Along(*(values[part] for values in vars(along).values()))
        # The first row ends no stretch, so its force takes the second's place if it is the larger.
        ends = {name: values[1:][part].copy() for name, values in forces.items()}
        for name, values in ends.items() if start == 0 else ():
            values[0] = max(values[0], forces[name][0], key=abs)
        yield Stretches(steps[part], np.ones(len(own.step_mm), bool), {AXIS: own}, ends)

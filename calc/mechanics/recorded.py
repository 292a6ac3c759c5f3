"""From a record's spectrum to the duty cycle."""

from __future__ import annotations

import numpy as np

from ..design.derived import Spectrum
from ..design.design import Design
from ..design.loads import Force
from ..record.run import ramp_signs
from ..units.errors import InputError
from .cycle import BACK, OUT, STROKE_NAMES, Array, Cycle, Mixture
from .wrench import load_sum


def recorded_cycle(design: Design) -> Cycle:
    """The spectrum's classes, then its extremes and the emergency stops, which count for static safety alone."""
    motion, spectrum = design.motion, design.motion.spectrum
    if spectrum is None or motion.program or motion.trace:
        raise InputError("The record is not read yet. Check the design with guideway.check", key="motion")
    stroke = motion.stroke_mm or spectrum.reach_mm
    if spectrum.reach_mm > stroke * (1.005 if spectrum.kind == "trace" else 1.001):  # A servo overshoots a little.
        message = f"{spectrum.source} covers {spectrum.reach_mm:g} mm, more than the stroke of {stroke:g} mm"
        raise InputError(f"{message}. Lengthen the stroke, or take it out", key="motion.stroke", code="conflict")
    direction, feed, distance, time, speed, position, acceleration = spectrum.own_columns
    classes, extremes = np.flatnonzero(time > 0).tolist(), np.flatnonzero(time == 0).tolist()

    # Each row of the cycle: the spectrum's row, the stroke, whether it rests, and whether it is an emergency stop.
    standing = [(row, int(direction[row]), False, False) for row in extremes if direction[row]]
    still = [row for row in extremes if not direction[row]] or extremes[:1] * any(
        each.when == "rest" for each in design.loads
    )
    one_way = any(mass.when in ("out", "back") for mass in design.masses)
    standing += [(row, way, True, False) for row in still for way in (OUT, BACK)[: 1 + one_way]]
    if motion.emergency_stop_m_s2:
        alike = {(direction[row], feed[row], *_forces(spectrum, row)): row for row in extremes if direction[row]}
        standing += [(row, int(direction[row]), False, True) for row in alike.values()]
    ends = (-stroke / 2, stroke / 2) if design.layout.moving == "rail" else (0.0,)
    listed = [(row, int(direction[row]) or OUT, not direction[row], False, position[row]) for row in classes]
    table = np.array(listed + [(*each, end) for each in standing for end in ends], float).T
    rows, strokes, resting, emergency = table[0].astype(np.intp), table[1], table[2] > 0, table[3] > 0

    accelerations = np.zeros((len(rows), 3))
    accelerations[:, 0] = np.where(
        emergency, -strokes * (motion.emergency_stop_m_s2 or 0), acceleration[rows] * ~resting
    )
    mean_speed = np.divide(distance / 1e3, time, out=speed.copy(), where=time > 0)[rows] * ~resting
    feeding = feed[rows] > 0 if spectrum.kind == "program" else ~resting
    rate = motion.cycles_per_minute or 60 / spectrum.duration_s
    gaining = strokes * ramp_signs(accelerations[:, 0], acceleration)
    names = [
        _name(int(way), rests, stops, int(gain), time[row] == 0, feeds if spectrum.kind == "program" else None)
        + f", at {place:+.0f} mm" * (len(ends) > 1)
        for row, way, rests, stops, gain, feeds, place in zip(
            rows, strokes, resting, emergency, gaining, feeding.tolist(), table[4], strict=True
        )
    ]
    return Cycle(
        names=names,
        strokes=strokes,
        distances_mm=distance[rows] * (spectrum.travel_mm / distance.sum()),
        times_s=time[rows] * (spectrum.duration_s / time.sum()),
        positions_mm=table[4],
        accelerations_xyz_m_s2=accelerations,
        speeds_m_s=np.column_stack([mean_speed, mean_speed]),
        resting=resting,
        emergency=emergency,
        motion=motion.model_copy(update={"cycles_per_minute": rate}),
        stroke_mm=stroke,
        reach_mm=spectrum.reach_mm,
        top_speed_m_s=float(speed.max()),
        mixture=Mixture(_added_loads(design, spectrum, rows, feeding * 1.0 - ~resting), feeding, rows),
    )


def _forces(spectrum: Spectrum, row: int) -> list[float]:
    return [float(column[row]) for name in "xyz" if (column := spectrum.column(f"force_{name}_N")) is not None]


def _name(way: int, rests: bool, stops: bool, gain: int, extreme: bool, feeds: bool | None) -> str:
    kind = [] if feeds is None or (rests and not feeds) else ["feed" if feeds else "rapid"]
    ramp = "emergency stop" if stops else ("steady", "speeding up", "slowing down")[gain]
    return ", ".join(["at rest", *kind] if rests else [STROKE_NAMES[way], *kind, ramp]) + " (extreme)" * bool(
        extreme > stops
    )


def _added_loads(design: Design, spectrum: Spectrum, rows: np.typing.NDArray[np.intp], feed_change: Array) -> Array:
    """The trace's forces. And a load of the feed moves acts where the record feeds, not wherever the table moves."""
    added = np.outer(feed_change, load_sum(load for load in design.loads if load.when == "feed"))
    for name, unit in zip("xyz", np.eye(3).tolist(), strict=True):
        if (force := spectrum.column(f"force_{name}_N")) is not None:
            added += np.outer(
                force[rows], load_sum([Force.model_construct(force=unit, at=design.motion.force_at_mm or (0, 0, 0))])
            )
    return added

"""What the user is told of a trace: how it was smoothed, and what in it is doubtful."""

from __future__ import annotations

from collections.abc import Sequence

from ...calc.design.motion import Motion
from ...calc.record.smoothing import Smoothed
from ...calc.results.notices import Notice

_NOISY, _RAMPS_LOST, _UNLOGGED = 0.1, 0.9, 0.05


def trace_notices(smoothed: Smoothed, wraps_s: list[float], motion: Motion, has_bare_force: bool) -> list[Notice]:
    """The first states the method."""
    window = f"{smoothed.window_s * 1e3:.3g} ms" if smoothed.window_s < 1 else f"{smoothed.window_s:.3g} s"
    chosen = "as the design asks" if motion.smoothing_s else "chosen from its noise"
    method = (
        f"The acceleration is from the trace's {smoothed.column}, smoothed with a Savitzky-Golay filter over "
        f"{window}, {chosen}."
    )
    notices = [Notice("trace_smoothed", method, "note")]
    if smoothed.noise_share > _NOISY:
        message = (
            f"Up to {min(smoothed.noise_share, 1) * 100:.0f} % of the highest acceleration may be noise, which "
            "overstates the loads. Record with finer steps, or widen motion.smoothing."
        )
        notices.append(Notice("trace_noisy", message, "check"))
    elif smoothed.ramp_share < _RAMPS_LOST - smoothed.noise_share:
        remedy = "Narrow motion.smoothing" if motion.smoothing_s else "Record at a higher rate, or with finer steps"
        message = (
            f"The hardest ramp, {smoothed.peak_at_s:.5g} s into the trace, is no longer than the window of {window}, "
            f"so its real acceleration may be higher. {remedy}. If it is a false reading, take it out."
        )
        notices.append(Notice("trace_coarse", message, "check"))
    if times := sorted(wraps_s + smoothed.glitches_s):
        message = (
            f"The position jumps as no axis can, {when(times)}. That is taken as a fault of the log or as its "
            "counter's overflow, and left out."
        )
        notices.append(Notice("trace_glitch", message, "check"))
    if times := smoothed.gaps_s:
        message = f"Rows are missing while the table moves, {when(times)}. The gentlest motion is taken in their place."
        notices.append(Notice("trace_gap", message, "check"))
    if smoothed.unlogged_s > _UNLOGGED * smoothed.run.duration_s:
        message = (
            f"For {smoothed.unlogged_s:.3g} s of the trace's {smoothed.run.duration_s:.3g} s there are no rows, and "
            "the table is taken to stand. That lengthens the life in hours. If it ran then, use a part without gaps."
        )
        notices.append(Notice("trace_gap", message, "check"))
    if smoothed.disagreement != 1:
        message = (
            f"The trace's speed or acceleration is {smoothed.disagreement:.2g} times what its positions give, so it is "
            "not used. Check the columns' units and signs, and the drive's filter."
        )
        notices.append(Notice("trace_disagrees", message, "check"))
    if has_bare_force and not motion.force_along:
        message = "The trace's force is taken along +x. If it acts another way, set motion.force_along and force_at."
        notices.append(Notice("trace_force", message, "check"))
    return notices


def when(times_s: Sequence[float]) -> str:
    return f"{times_s[0]:.6g} s into the trace" + f" and at {len(times_s) - 1} more times" * (len(times_s) > 1)

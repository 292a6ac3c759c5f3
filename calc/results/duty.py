"""What a result says of a recorded motion: its totals, its short strokes, and where the wear falls."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from ..design.derived import Spectrum
from ..mechanics.cycle import Cycle
from ..units.display import shown
from ..units.quantities import OPTIONAL_QUANTITY, WithQuantities
from .notices import Notice

Array = NDArray[np.float64]

_LISTED_BY_WEAR, _COMPARED = 6, 300
_MOSTLY = 0.5


@dataclass(frozen=True)
class RecordedDuty(WithQuantities):
    """Of one run of the record, which is one cycle."""

    source: str
    method: str
    travel_mm: float
    duration_s: float
    reversals: int
    reach_mm: float
    top_speed_m_s: float
    max_acceleration_m_s2: float
    short_stroke_mm: float | None
    """Two block lengths: a shorter stroke does not spread the grease. `None` for a guide that has no such rule."""
    short_stroke_share: float | None
    """Of the number of strokes."""
    short_travel_share: float | None
    """Of the travel."""

    if TYPE_CHECKING:
        from ..units.quantities import QUANTITY

        travel = duration = reach = top_speed = max_acceleration = QUANTITY

    if TYPE_CHECKING:
        travel = duration = reach = top_speed = max_acceleration = QUANTITY
        short_stroke = OPTIONAL_QUANTITY


def recorded_duty(spectrum: Spectrum, block_length_mm: float | None) -> RecordedDuty:
    *_, speed, _, acceleration = spectrum.own_columns
    lengths, counts = spectrum.strokes.T
    short = lengths < 2 * (block_length_mm or 0.0)
    by_count, by_travel = (round(float(each[short].sum() / each.sum()), 4) for each in (counts, counts * lengths))
    shorts = (2 * block_length_mm, by_count, by_travel) if block_length_mm else (None, None, None)
    totals = spectrum.travel_mm, spectrum.duration_s, spectrum.reversals, spectrum.reach_mm
    peaks = float(speed.max()), float(np.abs(acceleration).max())
    return RecordedDuty(spectrum.source, spectrum.method, *totals, *peaks, *shorts)


def duty_notices(spectrum: Spectrum, duty: RecordedDuty) -> Iterator[Notice]:
    yield from (Notice(each.code, each.message, each.level) for each in spectrum.remarks)
    # Where the whole reach is that short, the guide's own warning says more.
    if duty.short_stroke_mm and duty.reach_mm >= duty.short_stroke_mm and (duty.short_travel_share or 0) > _MOSTLY:
        message = (
            f"{(duty.short_travel_share or 0) * 100:.0f} % of the travel is in strokes under two block lengths "
            f"({shown(duty.short_stroke_mm, 'mm')}), which do not spread the grease and shorten the life. Run the "
            "whole stroke regularly, lubricate more often, and keep a reserve of life."
        )
        yield Notice("short_strokes", message, "check")


def governing_rows(cycle: Cycle, equivalent_N: Array, drive_N: Array) -> list[int]:
    """Each block's hardest rows, in motion and at all; the drive's; and the rows that wear the blocks most."""
    wear = cycle.distances_mm * equivalent_N.max(axis=1) ** 3
    # Rows that differ only by their place along the rail bear the same loads, so the longest stands for them all.
    alike: dict[tuple[str, bytes], list[int]] = {}
    by_wear = np.argsort(-wear, kind="stable")[:_COMPARED]
    for row, loads in zip(by_wear.tolist(), equivalent_N[by_wear].round(1), strict=True):
        alike.setdefault((cycle.names[row], loads.tobytes()), []).append(row)
    rows: list[Any] = [same[0] for same in sorted(alike.values(), key=lambda same: -wear[same].sum())[:_LISTED_BY_WEAR]]
    for chosen in map(np.flatnonzero, (cycle.running, ~cycle.emergency, cycle.emergency)):
        if len(chosen):
            rows += [*chosen[equivalent_N[chosen].round(6).argmax(axis=0)], chosen[np.abs(drive_N[chosen]).argmax()]]
    return sorted(set(map(int, rows)))

"""A block's envelope and holes."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal

from ..reuse import reused
from ..units.quantities import OPTIONAL_QUANTITY, QUANTITY, WithQuantities

Style = Literal["square", "flange"]
Mounting = Literal["top", "bottom", "both", "side"]


@dataclass(frozen=True)
class Block(WithQuantities):
    """A block's envelope and holes. Heights count from the rail's underside."""

    style: Style
    height_mm: float
    width_mm: float
    length_mm: float
    """With the chosen seals, without the grease nipple."""
    hole_span_across_mm: float
    """Between the outer holes. 0 for holes in one line along the rail."""
    hole_span_along_mm: float
    """0 for holes in one line across the rail. With both spans 0, the holes are unknown."""
    thread: str
    """The screw size, such as `M8`, for a plain hole too."""
    mounting: Mounting = "top"
    """`top`: tapped. `bottom`: plain holes through the flange. `both`: tapped, and usable from below.
    `side`: tapped in one side, where `hole_span_across_mm` is the span in height."""
    thread_depth_mm: float | None = None
    through_hole_mm: float | None = None
    flange_thickness_mm: float | None = None
    body_length_mm: float | None = None
    clearance_mm: float | None = None
    nipple_length_mm: float | None = None
    nipple_drop_mm: float | None = None
    """From the block's top to the grease port's centre."""
    kg: float | None = None
    holes_across: int = 2
    """3 with a middle row, which lies over the rail and takes screws from above only."""
    holes_along: int = 2
    """3 with a hole halfway along each row."""
    middle_span_mm: float | None = None
    """Along the middle row, where it differs from the outer rows."""
    middle_thread_depth_mm: float | None = None
    screw_seat_mm: float | None = None
    """The steel under the head of a screw from below, where the flange is counterbored."""

    if TYPE_CHECKING:
        height = width = length = hole_span_across = hole_span_along = holes = QUANTITY
        thread_depth = through_hole = flange_thickness = body_length = clearance = nipple_length = OPTIONAL_QUANTITY
        nipple_drop = middle_span = middle_thread_depth = screw_seat = grip = OPTIONAL_QUANTITY

    @property
    def grip_mm(self) -> float | None:
        """What a screw from below clamps."""
        return self.screw_seat_mm or self.flange_thickness_mm

    @property
    def holes_mm(self) -> tuple[tuple[float, float], ...]:
        """(x, y) of each mounting hole in the top, from the block's centre. Empty if there is none, or none known."""
        if self.mounting == "side" or not (self.hole_span_across_mm or self.hole_span_along_mm):
            return ()
        spans = self.hole_span_across_mm, self.hole_span_along_mm, self.middle_span_mm or self.hole_span_along_mm
        return _pattern(*spans, self.holes_across, self.holes_along)


@reused()
def _pattern(
    across_mm: float, along_mm: float, middle_mm: float, rows: int, in_row: int
) -> tuple[tuple[float, float], ...]:
    return tuple(
        sorted((x, y) for y in _spread(across_mm, rows) for x in _spread(along_mm if y else middle_mm, in_row))
    )


def _spread(span_mm: float, count: int) -> tuple[float, ...]:
    return tuple(span_mm * (index / (count - 1) - 0.5) for index in range(count)) if span_mm else (0.0,)

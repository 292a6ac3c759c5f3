"""A rail's section and holes."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

from ..frozen import quick
from ..units.quantities import OPTIONAL_QUANTITY, QUANTITY, WithQuantities

STEEL_KG_PER_MM3 = 7.85e-6


@quick
@dataclass(frozen=True)
class Rail(WithQuantities):
    """A rail's section and holes. A tapped rail is bolted from below and has no counterbore."""

    name: str
    width_mm: float
    height_mm: float
    pitch_mm: float
    screw: str
    hole_mm: float
    counterbore_mm: float
    counterbore_depth_mm: float
    end_min_mm: float
    end_max_mm: float
    end_standard_mm: float | None = None
    thread_depth_mm: float | None = None
    """Set for a tapped rail only."""
    row_spacing_mm: float = 0.0
    """Between the two rows of holes of a wide rail; 0 for one row."""
    max_length_mm: float | None = None
    max_jointed_mm: float | None = None
    max_pieces: int | None = None
    """1 where the maker offers no butt joints."""
    standard_lengths_mm: tuple[float, ...] = ()
    kg_per_m: float | None = None
    stock_mm: tuple[float, float] | None = None
    """The length and the first hole of an uncut rail, whose ends may be unequal."""
    max_standard_mm: float | None = None
    """Where a longer piece, up to `max_length_mm`, is made on request only."""

    if TYPE_CHECKING:
        width = height = pitch = hole = counterbore = counterbore_depth = end_min = end_max = row_spacing = QUANTITY
        standard_lengths = rows = QUANTITY
        end_standard = thread_depth = max_length = max_jointed = stock = max_standard = OPTIONAL_QUANTITY

    @property
    def tapped(self) -> bool:
        return self.thread_depth_mm is not None

    @property
    def rows_mm(self) -> tuple[float, ...]:
        """The y of each row of holes."""
        half = self.row_spacing_mm / 2
        return (-half, half) if half else (0.0,)

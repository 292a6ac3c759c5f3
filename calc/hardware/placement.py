"""Where the parts of an axis are. Rails start at x = 0; a moving rail does so at mid-stroke."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

from ..frozen import quick
from ..units.errors import InputError
from ..units.quantities import QUANTITY, WithQuantities
from .faces import Face
from .joints import Piece


@quick
@dataclass(frozen=True)
class Placement(WithQuantities):
    rail_y_mm: tuple[float, ...]
    pieces: tuple[tuple[Piece, ...], ...]
    """Of each rail."""
    block_x_mm: tuple[float, ...]
    """From the centre of the blocks."""
    stroke_mm: float
    start_mm: float
    """The x of the table's centre at the start of its stroke."""
    table_z_mm: float
    """The face that the table rests on; of the first mounting face, where there are several."""
    load_z_mm: float
    """The plane that the design's loads are placed from."""
    faces: tuple[Face, ...]
    rail_moves: bool = False

    if TYPE_CHECKING:
        rail_y = block_x = stroke = start = table_z = load_z = QUANTITY

    def table_x_mm(self, position_mm: float | None = None) -> float:
        """The x of the table's centre at a point of its stroke; halfway if none is given."""
        position = self.stroke_mm / 2 if position_mm is None else position_mm
        if not -1e-6 <= position <= self.stroke_mm + 1e-6:
            message = f"{position:g} mm is outside the stroke. Use 0 to {self.stroke_mm:g} mm"
            raise InputError(message, key="position", code="out_of_range")
        return self.start_mm + position

    def rail_x_mm(self, position_mm: float | None = None) -> float:
        """The x of the rails' start."""
        return self.table_x_mm(position_mm) - self.table_x_mm() if self.rail_moves else 0.0

    def on_rail_mm(self, position_mm: float | None = None) -> float:
        """How far the centre of the blocks is from the rails' start."""
        return self.table_x_mm(position_mm) - 2 * self.rail_x_mm(position_mm)

"""How far a catalogue value can be trusted."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

from ..frozen import quick

Status = Literal["corrected", "suspect", "inferred", "remark"]


@quick
@dataclass(frozen=True)
class Note:
    """Why a value is not simply as printed. A rail's columns start with `rail_`."""

    column: str
    status: Status
    reason: str
    printed: str = ""

    @property
    def doubtful(self) -> bool:
        return self.status in ("suspect", "inferred")

    @property
    def is_dimension(self) -> bool:
        column = self.column.partition(":")[0]
        return column.endswith("_mm") or column in ("thread", "rail_screw", "holes_across", "holes_along", "mounting")

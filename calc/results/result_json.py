"""A result's guide and phases as JSON's types. A key ends in its unit."""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from typing import Any

from ..design.design import Design
from ..guides.guide import Guide
from ..mechanics.cycle import STROKE_NAMES, Array, Cycle
from ..mechanics.solver import BlockLoads
from ..rating.requirements import Requirement
from ..reuse import reused

RESULT_FORMAT = 1


@dataclass(frozen=True)
class _ForAnyGuide:
    """Equal for the designs that hold the very same tables, whichever guide they name."""

    tables: tuple[int, ...]
    design: Design = field(compare=False)

    @reused()
    def to_dict(self) -> dict[str, Any]:
        return self.design.to_dict()


def design_as_dict(design: Design) -> dict[str, Any]:
    if not design.guide:
        return design.to_dict()
    tables = tuple([id(table) for key, table in vars(design).items() if key != "guide"])
    return _ForAnyGuide(tables, design).to_dict() | {"guide": design.guide}


def guide_as_dict(guide: Guide, order_code: str) -> dict[str, Any]:
    named = {"vendor": guide.vendor, "model": guide.model, "order_code": order_code}
    return named | guide.row() | {"notes": [dict(vars(note)) for note in guide.notes]}


def requirement_as_dict(held: Requirement) -> dict[str, Any]:
    named = {"name": held.name, "required": held.required, "actual": held.actual, "unit": held.unit}
    return named | {"margin": held.margin, "passed": held.passed}


def listed_rows(cycle: Cycle, equivalent_N: Array, drive_N: Array) -> list[int]:
    if cycle.mixture is None:
        return list(range(len(cycle)))
    from .duty import governing_rows

    return governing_rows(cycle, equivalent_N, drive_N)


@reused(by_identity=3)
def phases_as_dicts(
    equivalent_N: Array, friction_N: Array | None, drive_N: Array, loads: BlockLoads, cycle: Cycle, rail_moves: bool
) -> list[dict[str, Any]]:
    rows = listed_rows(cycle, equivalent_N, drive_N)
    figures = {
        "friction_N": friction_N,
        "drive_force_N": drive_N,
        "radial_N": loads.radial_N,
        "lateral_N": loads.lateral_N,
        "equivalent_N": equivalent_N,
    } | ({"position_mm": cycle.positions_mm} if rail_moves else {})

    def rounded(column: Array) -> list[Any]:
        # So that the last bits of the arithmetic do not differ between machines.
        listed: list[Any] = (column[rows].round(6) + 0.0).tolist()
        return listed

    columns = {
        "name": [cycle.names[row] for row in rows],
        "direction": [STROKE_NAMES.get(way, "rest") for way in cycle.directions[rows].tolist()],
        "emergency": cycle.emergency[rows].tolist(),
        "distance_mm": cycle.distances_mm[rows].tolist(),
        "time_s": [None if math.isnan(time) else time for time in rounded(cycle.times_s)],
        "acceleration_m_s2": ((cycle.accelerations_m_s2 * cycle.strokes)[rows] + 0.0).tolist(),
        **{key: [None] * len(rows) if column is None else rounded(column) for key, column in figures.items()},
    }
    return [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)]

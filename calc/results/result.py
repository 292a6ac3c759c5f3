"""The result of a check: the one record that the verdict, the model and every file are made from."""

from __future__ import annotations

import json
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from ..design.design import Design
from ..guides.guide import Guide
from ..guides.practice import Fact
from ..hardware.arrangement import Arrangement
from ..hardware.bellows import Bellows
from ..hardware.parts import Item
from ..hardware.placement import Placement
from ..hardware.plates import Plate
from ..hardware.rail_cut import RailCut
from ..mechanics.cycle import Cycle
from ..mechanics.solver import BlockLoads
from ..mechanics.wrench import Wrenches
from ..rating.factors import UsedFactor
from ..rating.life import Duty
from ..rating.requirements import Requirement
from ..reuse import reused
from ..units.quantities import OPTIONAL_QUANTITY, QUANTITY, WithQuantities, quantity
from .hardware_json import arrangement_as_dict
from .name_notices import name_notices
from .notices import Notice, by_level
from .result_json import (
    RESULT_FORMAT,
    design_as_dict,
    guide_as_dict,
    listed_rows,
    phases_as_dicts,
    requirement_as_dict,
)
from .stiffness_results import stiffness_as_dict
from .verdict import not_asked

if TYPE_CHECKING:
    import pint

    from ..rating.stiffness import PointResult, Stiffness
    from .duty import RecordedDuty

_HEADLINE = (
    "static_safety", "max_load_N", "life_km", "life_h", "life_years", "life_cycles", "drive_force_N",
    "drive_force_rms_N", "drive_force_emergency_N", "stroke_mm", "cycle_time_s", "moving_time_s",
)  # fmt: skip


@dataclass(frozen=True)
class Figure:
    """A number with a unit of `calc.display.UNITS`, which can show it in metric or inch-pound. `None` is unlimited."""

    value: float | None
    unit: str = ""


@dataclass(frozen=True)
class Step:
    """One formula with its numbers. `numbers` is the formula's right side with a `{name}` for each of `values`."""

    title: str
    formula: str
    numbers: str
    values: Mapping[str, Figure]
    result: Figure
    note: str = ""


@dataclass(frozen=True)
class BlockResult(WithQuantities):
    x_mm: float
    y_mm: float
    max_load_N: float
    mean_load_N: float
    life_km: float | None
    static_safety: float | None
    z_mm: float = 0.0

    if TYPE_CHECKING:
        x = y = max_load = mean_load = z = QUANTITY
        life = OPTIONAL_QUANTITY


@reused(by_identity=1)
def _blocks_as_dicts(blocks: Iterable[BlockResult]) -> list[dict[str, Any]]:
    return [dict(vars(block)) for block in blocks]


@dataclass(frozen=True, kw_only=True, eq=False)
class Result(WithQuantities):
    """A figure that does not apply, or is unlimited, is `None`. `life`, `max_load` and so on give quantities."""

    design: Design = field(repr=False)
    guide: Guide = field(repr=False)
    order_code: str
    """Of one rail with its blocks. `parts` says how many, and lists the rails that differ."""
    requirements: tuple[Requirement, ...] = field(repr=False)
    static_safety: float | None
    max_load_N: float
    life_km: float | None
    life_h: float | None = field(init=False)
    life_years: float | None = field(init=False)
    life_cycles: float | None = field(init=False)
    drive_force_N: float | None
    drive_force_rms_N: float | None = field(repr=False)
    drive_force_emergency_N: float | None = field(repr=False)

    blocks: tuple[BlockResult, ...] = field(repr=False)
    stiffness: Stiffness | None = field(repr=False)
    """`None` unless the design has a `[[point]]` or a `[stiffness]` table."""
    duty: RecordedDuty | None = field(default=None, repr=False)
    """Of a program or a trace."""
    cycle: Cycle = field(repr=False)
    wrenches: Wrenches = field(repr=False)
    """About the raceways, with the rails' own mass where they move."""
    loads: BlockLoads = field(repr=False)
    equivalent_N: NDArray[np.float64] = field(repr=False)
    """The maximum equivalent load in each phase (rows) on each block (columns)."""
    phase_friction_N: NDArray[np.float64] | None = field(repr=False)
    phase_drive_N: NDArray[np.float64] = field(repr=False)
    """What the drive pushes with along +x, before the drive factor."""

    arrangement: Arrangement = field(repr=False)

    factors: tuple[UsedFactor, ...] = field(repr=False)
    warnings: tuple[Notice, ...] = field(repr=False)
    list_installation: Callable[[], Iterable[Fact]] = field(repr=False)
    list_parts: Callable[[], Iterable[Item]] = field(repr=False)
    """These two are called on first use: a ranking shows neither, and they read many of the maker's tables."""
    explain: Callable[[Result], Iterable[Step]] = field(repr=False)
    details: Mapping[str, Any] = field(default_factory=dict, repr=False)
    """JSON keys that only this kind of guide has."""
    advice: tuple[str, ...] = field(default=(), repr=False)
    """What would make a failing design pass."""

    if TYPE_CHECKING:
        max_load = equivalent = phase_drive = stroke = QUANTITY
        life = drive_force = drive_force_rms = drive_force_emergency = phase_friction = OPTIONAL_QUANTITY
        cycle_time = moving_time = natural_frequency = min_stiffness = OPTIONAL_QUANTITY

    def __post_init__(self) -> None:
        object.__setattr__(self, "warnings", by_level((*name_notices(self.guide), *self.warnings)))
        duty = Duty(self.cycle.travel_mm, self.cycle.motion)
        for unit in ("h", "years", "cycles"):
            object.__setattr__(self, f"life_{unit}", duty.life_in(unit, self.life_km))

    @cached_property
    def installation(self) -> tuple[Fact, ...]:
        return tuple(self.list_installation())

    @cached_property
    def parts(self) -> tuple[Item, ...]:
        return tuple(self.list_parts())

    @property
    def rail(self) -> RailCut:
        return self.arrangement.rail

    @property
    def placement(self) -> Placement:
        return self.arrangement.placement

    @property
    def bellows(self) -> Bellows | None:
        return self.arrangement.bellows

    @property
    def base(self) -> Plate:
        return self.arrangement.base

    @property
    def table(self) -> Plate:
        return self.arrangement.table

    @property
    def stroke_mm(self) -> float:
        return self.cycle.stroke_mm

    @property
    def cycle_time_s(self) -> float | None:
        """Of one cycle with its pauses."""
        return self.cycle.period_s

    @property
    def moving_time_s(self) -> float | None:
        """The part of `cycle_time_s` in which the table moves."""
        return self.cycle.duration_s

    @property
    def points(self) -> tuple[PointResult, ...]:
        return self.stiffness.points if self.stiffness else ()

    @property
    def natural_frequency_Hz(self) -> float | None:
        return self.stiffness.natural_frequency_Hz if self.stiffness else None

    @property
    def min_stiffness_N_um(self) -> float | None:
        """Of the softest point in its softest direction; `None` without a point."""
        return self.stiffness.min_stiffness_N_um if self.stiffness else None

    @property
    def listed_rows(self) -> list[int]:
        """The rows of the cycle that the JSON and the report list."""
        return listed_rows(self.cycle, self.equivalent_N, self.phase_drive_N)

    @property
    def passed(self) -> bool:
        return all(requirement.passed for requirement in self.requirements)

    @property
    def verdict(self) -> str:
        return "PASSED" if self.passed else "FAILED"

    @property
    def dangers(self) -> tuple[Notice, ...]:
        """The warnings that stand beside the verdict."""
        return tuple(notice for notice in self.warnings if notice.level == "danger")

    @property
    def not_asked(self) -> tuple[str, ...]:
        """Of `life` and `static_safety`, those that the verdict does not hold the design to."""
        return not_asked((each.name, each.required) for each in self.requirements)

    @property
    def set_codes(self) -> list[str]:
        """`order_code`, then those of the rails that differ from the first by their joints."""
        return [item.order_code for item in self.parts if item.kind == "guide"] or [self.order_code]

    @property
    def life_computed(self) -> bool:
        """False where a life of `None` is unknown, not unlimited: a sliding guide without an allowed wear."""
        return all(notice.code != "life_not_computed" for notice in self.warnings)

    @property
    def life_time(self) -> pint.Quantity[Any] | None:
        return None if self.life_h is None else quantity(self.life_h, "hour")

    def working(self) -> list[Step]:
        """The formulas with their numbers put in, for the blocks that govern."""
        return list(self.explain(self))

    def to_dict(self) -> dict[str, Any]:
        """The result as JSON's types, with the keys of docs/reference/results.md."""
        by_phase = self.equivalent_N, self.phase_friction_N, self.phase_drive_N, self.loads
        return {
            "format": RESULT_FORMAT,
            "passed": self.passed,
            "verdict": self.verdict,
            "not_asked": list(self.not_asked),
            "design": design_as_dict(self.design),
            "guide": guide_as_dict(self.guide, self.order_code),
            **{key: getattr(self, key) for key in _HEADLINE},
            "requirements": [*map(requirement_as_dict, self.requirements)],
            "blocks": _blocks_as_dicts(self.blocks),
            **stiffness_as_dict(self.design, self.stiffness),
            "duty": self.duty and dict(vars(self.duty)),
            "phases": phases_as_dicts(*by_phase, self.cycle, self.design.layout.moving == "rail"),
            **arrangement_as_dict(self.arrangement, self.cycle.names),
            "factors": {each.name: {"value": each.value, "source": each.source} for each in self.factors},
            "installation": {fact.key: fact.value for fact in self.installation},
            "parts": [dict(vars(item)) for item in self.parts],
            **self.details,
            "warnings": [dict(vars(notice)) for notice in self.warnings],
            "advice": list(self.advice),
        }

    def to_json(self, indent: int | None = 2) -> str:
        return json.dumps(self.to_dict(), indent=indent, allow_nan=False)

"""The record of a sliding guide, and its maker's rules for using it."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, ClassVar

from ...guides.block import Style
from ...guides.guide import Guide
from ...units.quantities import OPTIONAL_QUANTITY, QUANTITY, WithQuantities

if TYPE_CHECKING:
    from ...guides.practice import Fact

DIRECTIONS = ("upright", "lateral", "hanging")
"""A load presses the block onto its rail, pushes it sideways, or pulls it off."""
AXES = ("roll", "pitch", "yaw")
RAIL_KEYS = ("sliding.rail_pitch", "sliding.rail_height", "sliding.rail_counterbore_depth")
BLOCK_KEYS = ("sliding.block_length", "sliding.hole_span_across", "sliding.hole_span_along")


@dataclass(frozen=True)
class FactorRange:
    """One cell of a maker's factor table. `harsh` is `None` where the table makes no such distinction."""

    factor: str
    up_to: float | None
    harsh: bool | None
    low: float
    high: float
    condition: str


@dataclass(frozen=True)
class Rules(WithQuantities):
    wear_constant_m_per_mm: float
    """The distance that wears 1 mm at the allowable dynamic load."""
    friction: tuple[float, ...]
    """In each of `DIRECTIONS`."""
    creep_speed_m_s: float
    """Up to this speed the allowable static load holds."""
    dry_speed_m_s: float
    greased_speed_m_s: float
    grease_from_stroke_mm: float
    grease_from_degC: float
    drive_offset_ratio: float
    rail_spacing_ratio: float
    factors: tuple[FactorRange, ...]
    facts: tuple[Fact, ...] = ()
    two_rail_facts: tuple[Fact, ...] = ()

    if TYPE_CHECKING:
        wear_constant_m_per = creep_speed = dry_speed = greased_speed = grease_from_stroke = grease_from = QUANTITY


@dataclass(frozen=True, kw_only=True)
class SlidingGuide(Guide):
    """A block with plain bearing liners. `length_mm`, `rail` and `block` are set once a design gives dimensions."""

    kind: ClassVar[str] = "sliding"

    style: Style
    block_height_mm: float
    block_width_mm: float
    thread: str
    screw_reach_mm: float
    """How far the maker wants a screw from above to reach into the block."""
    flange_screw: str | None
    flange_screw_length_mm: float | None
    rail_name: str
    rail_width_mm: float
    rail_height_mm: float
    rail_screw: str
    static_N: tuple[float | None, ...]
    dynamic_N: tuple[float | None, ...]
    """One block's allowable loads in each of `DIRECTIONS`; `None` where it must not be loaded."""
    pair_moments_Nm: tuple[float, ...]
    """About each of `AXES`, for two blocks on one rail together."""
    rules: Rules = field(repr=False)

    length_mm: float | None = None

    if TYPE_CHECKING:
        block_height = block_width = screw_reach = rail_width = rail_height = static = dynamic = QUANTITY
        pair_moments = QUANTITY
        flange_screw_length = length = OPTIONAL_QUANTITY

    @property
    def height_mm(self) -> float:
        return self.block_height_mm

    @property
    def width_mm(self) -> float:
        return self.block_width_mm

    @property
    def raceway_height_mm(self) -> float:
        return self.rail_height_mm

    @property
    def block_length_mm(self) -> float | None:
        return self.length_mm

    @property
    def block_style(self) -> str:
        return self.style

    def row(self) -> dict[str, Any]:
        row = super().row() | {
            "length_mm": self.length_mm,
            "thread": self.thread,
            "style": self.style,
            "rail": self.rail_name,
            "rail_width_mm": self.rail_width_mm,
            "rail_height_mm": self.rail_height_mm,
            "rail_screw": self.rail_screw,
        }
        if self.block:
            row |= {key: getattr(self.block, key) for key in ("hole_span_across_mm", "hole_span_along_mm")}
        if self.rail:
            keys = ("pitch_mm", "hole_mm", "counterbore_mm", "counterbore_depth_mm")
            row |= {f"rail_{key}": getattr(self.rail, key) for key in keys}
        for name, loads in (("static", self.static_N), ("dynamic", self.dynamic_N)):
            row |= {f"{name}_{direction}_N": load for direction, load in zip(DIRECTIONS, loads, strict=True)}
        return row | {f"pair_{axis}_Nm": moment for axis, moment in zip(AXES, self.pair_moments_Nm, strict=True)}


def as_sliding(guide: Guide) -> SlidingGuide:
    if not isinstance(guide, SlidingGuide):
        raise TypeError(f"{guide.name} is not a sliding guide")
    return guide

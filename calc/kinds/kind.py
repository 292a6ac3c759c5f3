"""What a kind of guide must provide. A new kind is one subclass, and one line in `_MODULES`."""

from __future__ import annotations

import importlib
from abc import ABC, abstractmethod
from collections.abc import Callable, Container, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from typing import Any, ClassVar, Generic, Literal, TypeVar

import numpy as np
from numpy.typing import NDArray

from ..design.design import Design
from ..design.hardware import HoleKind
from ..guides.guide import Guide
from ..guides.practice import Fact
from ..hardware.arrangement import Arrangement, allowed_stroke_mm
from ..hardware.fastening import Holes, Mate, block_mate, fasten, rail_mate
from ..hardware.parts import Item
from ..mechanics.cycle import Cycle
from ..mechanics.solver import BlockLoads
from ..mechanics.wrench import Wrenches
from ..rating.factors import UsedFactor
from ..rating.requirements import Requirement
from ..results.loose import LoosePart
from ..results.notices import Notice
from ..results.result import Result, Step
from ..units.errors import InputError

Array = NDArray[np.float64]
G = TypeVar("G", bound=Guide)
PlateName = Literal["base", "table"]

_MODULES = {"profile": "profile", "sliding": "sliding", "roller": "crossed_roller"}
KIND_NAMES = tuple(_MODULES)


@dataclass(kw_only=True, eq=False, slots=True)
class Assessment:
    """What a kind finds for one design. Arrays are by phase, by block, or by both; an unlimited figure is infinite."""

    guide: Guide
    order_code: str
    arrangement: Arrangement
    wrenches: Wrenches
    loads: BlockLoads
    equivalent_N: Array
    mean_N: Array
    static_safety: Array
    life_km: Array
    friction_N: Array | None
    drive_factor: UsedFactor
    sized_drive_N: Array | None = None
    """For a kind whose drive factor is not simply a factor on the whole drive force."""
    limits: Sequence[Requirement]
    """The maker's, which hold whatever the design requires."""
    factors: Sequence[UsedFactor]
    warnings: Sequence[Notice]
    installation: Callable[[], Iterable[Fact]]
    parts: Callable[[], Iterable[Item]]
    explain: Callable[[Result], Iterable[Step]]
    details: Mapping[str, Any] = field(default_factory=dict)


@dataclass(frozen=True)
class Pattern:
    """Where a loose part is bolted: x from the rail's start for a base, and from the block's centre for a table."""

    mate: Mate
    centres_mm: tuple[tuple[float, float], ...]
    sides_mm: tuple[float, float]
    """The y of the part's two sides."""


class Kind(ABC, Generic[G]):
    """One way of guiding a table. Its methods take only guides of its own kind."""

    name: ClassVar[str]
    """As in `select.kind` and in a guide's row."""
    title: ClassVar[str]
    foreign_keys: ClassVar[tuple[str, ...]]
    """The design keys that mean nothing for it."""
    rolling: ClassVar[bool] = True
    has_blocks: ClassVar[bool] = True
    """False for a set of ways and cages."""

    @property
    def module(self) -> str:
        """The name of its package here, and of its module in `geometry`."""
        return _MODULES[self.name]

    @abstractmethod
    def assess(self, design: Design, guide: G, cycle: Cycle, wrenches: Wrenches) -> Assessment: ...

    @abstractmethod
    def loose(self, guide: G, length_mm: float | None, first_hole_mm: float | None, rail_only: bool) -> LoosePart:
        """The guide on its own, cut to a length."""

    def allowed_stroke_mm(self, design: Design, guide: G) -> float:
        """The stroke that the design's `rail.length` allows."""
        return allowed_stroke_mm(design, guide, guide.block_length_mm)

    def screen(self, design: Design, cycle: Cycle, wrenches: Wrenches, guides: Sequence[G]) -> Array | None:
        """Each guide's minimum margin, found at once; `None` for a kind whose few guides are checked one by one."""
        return None

    def screen_stiffness(
        self, design: Design, cycle: Cycle, wrenches: Wrenches, guides: Sequence[G]
    ) -> tuple[Array, Array] | None:
        """As `screen`: each guide's maximum deflection in µm and minimum stiffness in N/µm, over the points."""
        return None

    def envelope_doubts(self, guide: G, shown: Container[str]) -> list[str]:
        """Why the `rail` or the `block`, where they are among `shown`, are modelled as envelopes only."""
        return []

    def pattern(self, part: LoosePart, plate: PlateName) -> Pattern:
        """Under the loose part's rail for a `base`, or over one of its blocks for a `table`."""
        guide = part.guide
        if plate == "base" and (rail := guide.rail):
            centres = tuple((x, y) for y in rail.rows_mm for x in part.rail.hole_x_mm)
            mate = rail_mate(rail, guide.practice.least_screw_length_mm)
            return Pattern(mate, centres, (-rail.width_mm / 2, rail.width_mm / 2))
        if plate == "table" and (block := guide.block) and block.holes_mm:
            return Pattern(block_mate(block), block.holes_mm, (-block.width_mm / 2, block.width_mm / 2))
        raise InputError(
            f"The holes of {guide.name} cannot be drawn, because the catalogue lacks their dimensions. "
            + self.how_to_state_holes(guide, plate),
            code="not_in_catalogue",
        )

    def loose_holes(
        self,
        part: LoosePart,
        plate: PlateName = "base",
        holes: HoleKind | None = None,
        thickness_mm: float | None = None,
        material: str = "steel",
    ) -> Holes:
        """The holes of `pattern`, in a plate of the user's own."""
        pattern = self.pattern(part, plate)
        return fasten(pattern.mate, pattern.centres_mm, holes, thickness_mm, material)[0]

    def how_to_state_holes(self, guide: Guide, plate: PlateName) -> str:
        return f"Take them from {guide.vendor}'s drawing, and put them in a guide table of your own"


@cache
def kind_named(name: str) -> Kind[Any]:
    """A kind's code is loaded on first use, so a check pays for one kind only."""
    found: Kind[Any] = importlib.import_module(f".{_MODULES[name]}.kind", __package__).KIND
    return found


def kind_of(guide: Guide) -> Kind[Any]:
    return kind_named(guide.kind)

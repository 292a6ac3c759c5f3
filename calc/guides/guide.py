"""The record of a guide, which brings together its rail, its block, its ratings and its order."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Any, ClassVar, Protocol, TypeVar

from ..units.quantities import OPTIONAL_QUANTITY, QUANTITY, WithQuantities
from .block import Block
from .notes import Note
from .order import Order
from .practice import Accuracy, Practice, Preload, Seal
from .rail import Rail
from .ratings import Ratings

Option = TypeVar("Option", Seal, Preload, Accuracy)

ROW_COLUMNS = (
    "vendor", "model", "height_mm", "width_mm", "length_mm", "hole_span_across_mm", "hole_span_along_mm",
    "thread", "rail_width_mm", "rail_height_mm", "rail_pitch_mm", "rail_hole_mm", "rail_counterbore_mm",
    "rail_counterbore_depth_mm", "C_N", "rating_basis_km", "C0_N", "M_roll_Nm", "M_pitch_Nm", "M_yaw_Nm",
    "block_kg", "rail_kg_per_m",
)  # fmt: skip


class CodeWriter(Protocol):
    """Writes one maker's order codes. A choice that `order` leaves open gets the maker's default."""

    def set_code(self, guide: Guide, order: Order) -> str:
        """One rail with its blocks. `order` has `blocks`, `length_mm` and `first_hole_mm`."""

    def rail_code(self, guide: Guide, order: Order) -> str:
        """A rail alone. `order` has `length_mm` and `first_hole_mm`."""

    def block_code(self, guide: Guide, order: Order) -> str:
        """A block alone."""


class PlainCodes:
    """For a guide whose maker's syntax is unknown: the model and the cut, in words."""

    def set_code(self, guide: Guide, order: Order) -> str:
        return f"{guide.model}, {order.blocks} on a rail of {_cut(order)}"

    def rail_code(self, guide: Guide, order: Order) -> str:
        return f"rail for {guide.model}, {_cut(order)}"

    def block_code(self, guide: Guide, order: Order) -> str:
        return guide.model


def _cut(order: Order) -> str:
    first_hole = "" if order.first_hole_mm is None else f", first hole {order.first_hole_mm:g} mm"
    return f"{order.length_mm:g} mm{first_hole}"


@dataclass(frozen=True, kw_only=True)
class Guide(WithQuantities):
    """What every kind of guide has. `order` holds what its order code stated."""

    kind: ClassVar[str]

    vendor: str
    model: str
    series: str
    source: str
    rail: Rail | None = None
    block: Block | None = None
    """`None` for a guide that has none, or whose dimensions are unknown."""
    ratings: Ratings | None = None
    """Of one block with recirculating balls or rollers."""
    notes: tuple[Note, ...] = ()
    order: Order = field(default_factory=Order)
    own: bool = False
    """From the user's own table."""
    typed: str = field(default="", compare=False)
    """The name or order code that it was looked up by."""
    read_as: str = field(default="", compare=False)
    """How `typed` was read, if it holds more than a maker and a code."""
    unread: str = field(default="", compare=False)
    """What `typed` holds that may matter and was not used."""
    codes: CodeWriter = field(default_factory=PlainCodes, compare=False, repr=False)
    read_practice: Callable[[], Practice] = field(default=Practice, compare=False, repr=False)
    """Called on first use: selection looks at hundreds of guides and needs few of these."""

    if TYPE_CHECKING:
        height = width = raceway_height = QUANTITY
        block_length = OPTIONAL_QUANTITY

    @cached_property
    def practice(self) -> Practice:
        return self.read_practice()

    @property
    def name(self) -> str:
        return f"{self.vendor} {self.model}"

    @property
    def headline_doubts(self) -> list[Note]:
        """Inferred and suspect values among those that a guide is chosen by."""
        headline = ("height", "width", "length", "hole_span", "C", "M_")
        return [note for note in self.notes if note.doubtful and note.column.startswith(headline)]

    @property
    def height_mm(self) -> float:
        raise NotImplementedError

    @property
    def width_mm(self) -> float:
        raise NotImplementedError

    @property
    def shared_rail(self) -> str:
        """The name of a rail that is sold alone and takes several blocks; otherwise empty."""
        return ""

    @property
    def nominal_size(self) -> float:
        """What guides of one kind are ranked by; 0 where their envelope alone ranks them."""
        return 0.0

    @property
    def miniature(self) -> bool:
        """Whether it is made for instruments and light automation, not for cutting loads."""
        return False

    @property
    def raceway_height_mm(self) -> float:
        """Of the plane in which the guide carries its load, above the rail's underside."""
        raise NotImplementedError

    @property
    def block_length_mm(self) -> float | None:
        return self.block.length_mm if self.block else None

    @property
    def block_style(self) -> str:
        """`square` or `flange`; empty for a guide without blocks."""
        return self.block.style if self.block else ""

    def row(self) -> dict[str, Any]:
        """The guide as one flat row. A column that does not apply to its kind is `None`."""
        return dict.fromkeys(ROW_COLUMNS) | {
            "vendor": self.vendor,
            "model": self.model,
            "height_mm": self.height_mm,
            "width_mm": self.width_mm,
            "kind": self.kind,
            "series": self.series,
            "source": self.source,
        }


@dataclass(frozen=True, kw_only=True)
class ProfileGuide(Guide):
    """A block with recirculating balls or rollers on a profile rail."""

    kind: ClassVar[str] = "profile"

    rail: Rail
    block: Block
    ratings: Ratings
    size: float | None = None
    """The size in the model's name. A wide series that is named by its rail's width has that of its narrow twin."""
    miniature_series: bool = False

    if TYPE_CHECKING:
        length = QUANTITY

    @property
    def shared_rail(self) -> str:
        return self.rail.name

    @property
    def nominal_size(self) -> float:
        """Without a stated size: the rail's width, or the block's height on a wide rail."""
        return self.size or min(self.rail.width_mm, self.block.height_mm)

    @property
    def miniature(self) -> bool:
        return self.miniature_series or self.nominal_size < 15 or self.block.height_mm <= 16

    @property
    def height_mm(self) -> float:
        return self.block.height_mm

    @property
    def width_mm(self) -> float:
        return self.block.width_mm

    @property
    def length_mm(self) -> float:
        return self.block.length_mm

    @property
    def raceway_height_mm(self) -> float:
        """The plane of the raceways. No maker prints it: this is the middle of the flank that the block covers."""
        return (self.rail.height_mm + (self.block.clearance_mm or 0.2 * self.rail.height_mm)) / 2

    @property
    def seal(self) -> Seal | None:
        return _chosen(self.practice.seals, self.order.seal)

    @property
    def preload(self) -> Preload | None:
        return _chosen(self.practice.preloads, self.order.preload)

    @property
    def accuracy(self) -> Accuracy | None:
        return _chosen(self.practice.accuracies, self.order.accuracy)

    def row(self) -> dict[str, Any]:
        block, rail, ratings = self.block, self.rail, self.ratings
        return super().row() | {
            "length_mm": block.length_mm,
            "hole_span_across_mm": block.hole_span_across_mm,
            "hole_span_along_mm": block.hole_span_along_mm,
            "thread": block.thread,
            "rail_width_mm": rail.width_mm,
            "rail_height_mm": rail.height_mm,
            "rail_pitch_mm": rail.pitch_mm,
            "rail_hole_mm": rail.hole_mm,
            "rail_counterbore_mm": rail.counterbore_mm,
            "rail_counterbore_depth_mm": rail.counterbore_depth_mm,
            "C_N": ratings.C_N,
            "rating_basis_km": ratings.basis_km,
            "C0_N": ratings.C0_N,
            "M_roll_Nm": ratings.M_roll_Nm,
            "M_pitch_Nm": ratings.M_pitch_Nm,
            "M_yaw_Nm": ratings.M_yaw_Nm,
            "block_kg": block.kg,
            "rail_kg_per_m": rail.kg_per_m,
            "style": block.style,
            "mounting": block.mounting,
            "thread_depth_mm": block.thread_depth_mm,
            "through_hole_mm": block.through_hole_mm,
            "flange_thickness_mm": block.flange_thickness_mm,
            "body_length_mm": block.body_length_mm,
            "clearance_mm": block.clearance_mm,
            "nipple_length_mm": block.nipple_length_mm,
            "nipple_drop_mm": block.nipple_drop_mm,
            "rail": rail.name,
            "rail_screw": rail.screw,
            "rail_row_spacing_mm": rail.row_spacing_mm,
            "rail_end_standard_mm": rail.end_standard_mm,
            "rail_end_min_mm": rail.end_min_mm,
            "rail_end_max_mm": rail.end_max_mm,
            "rail_max_length_mm": rail.max_length_mm,
            "life_exponent": ratings.exponent,
            "nominal_size": self.size,
            "holes_across": block.holes_across,
            "holes_along": block.holes_along,
            "middle_span_mm": block.middle_span_mm,
            "middle_thread_depth_mm": block.middle_thread_depth_mm,
            "screw_seat_mm": block.screw_seat_mm,
            "rail_thread_depth_mm": rail.thread_depth_mm,
            "M_pitch_pair_Nm": ratings.M_pitch_pair_Nm,
            "M_yaw_pair_Nm": ratings.M_yaw_pair_Nm,
            **_by_direction(ratings),
        }


def _by_direction(ratings: Ratings) -> dict[str, float | None]:
    """The reverse radial and lateral load ratings; `None` for a guide that is rated alike in all directions."""
    rule, C, C0 = ratings.rule, ratings.C_N, ratings.C0_N
    columns = "C_reverse_N", "C_lateral_N", "C0_reverse_N", "C0_lateral_N"
    if rule.C_reverse == rule.C_lateral == rule.C0_reverse == rule.C0_lateral == 1:
        return dict.fromkeys(columns)
    figures = C * rule.C_reverse, C * rule.C_lateral, C0 * rule.C0_reverse, C0 * rule.C0_lateral
    return {column: round(figure, 3) for column, figure in zip(columns, figures, strict=True)}


def _chosen(options: tuple[Option, ...], code: str | None) -> Option | None:
    for option in options:
        if code is None or option.code == code:
            return option
    return None

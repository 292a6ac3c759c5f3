"""Oiles' sliding guides, joined from the tables in their folder."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from typing import cast

from ...calc.guides.block import Style
from ...calc.guides.guide import Guide
from ...calc.guides.order import Order
from ...calc.guides.practice import BellowsType, Practice
from ...calc.kinds.sliding.guide import AXES, DIRECTIONS, FactorRange, Rules, SlidingGuide
from ..codes.oiles import OilesCodes
from ..codes.syntax import Syntax
from .practice import fact, read_notes, read_practice
from .tables import Row, table


@dataclass(frozen=True)
class SlidingMaker:
    name: str = "Oiles"
    folder: str = "oiles"
    syntax: Syntax = field(default_factory=OilesCodes)

    @cached_property
    def guides(self) -> dict[str, Guide]:
        return {row["model"]: self._guide(row) for row in table(self.folder, "blocks").rows}

    def with_order(self, guide: Guide, order: Order) -> Guide:
        self.syntax.refuse_unoffered(guide, order)
        return replace(self.guides[guide.model], order=order)

    def _guide(self, row: Row) -> SlidingGuide:
        model, rail = row["model"], table(self.folder, "rails").by("rail")[row["rail"]]
        return SlidingGuide(
            vendor=self.name,
            model=model,
            series=row["series"],
            source=table(self.folder, "blocks").source,
            notes=read_notes(self.folder, model),
            codes=self.syntax,
            read_practice=partial(self._practice, row, rail["screw"]),
            style=cast(Style, row["style"]),
            block_height_mm=row.number("height_mm"),
            block_width_mm=row.number("width_mm"),
            thread=row["thread"],
            screw_reach_mm=row.number("screw_reach_mm"),
            flange_screw=row["flange_screw"] or None,
            flange_screw_length_mm=row.optional("flange_screw_length_mm"),
            rail_name=rail["rail"],
            rail_width_mm=rail.number("width_mm"),
            rail_height_mm=rail.number("height_mm"),
            rail_screw=rail["screw"],
            static_N=tuple(row.optional(f"static_{direction}_N") for direction in DIRECTIONS),
            dynamic_N=tuple(row.optional(f"dynamic_{direction}_N") for direction in DIRECTIONS),
            pair_moments_Nm=tuple(row.number(f"pair_{axis}_Nm") for axis in AXES),
            rules=self._rules(model, table(self.folder, "series").by("series")[row["series"]]),
        )

    def _rules(self, model: str, series: Row) -> Rules:
        facts = table(self.folder, "installation").matching(model)
        return Rules(
            wear_constant_m_per_mm=series.number("wear_constant_m_per_mm"),
            friction=tuple(series.number(f"friction_{direction}") for direction in DIRECTIONS),
            creep_speed_m_s=series.number("creep_speed_m_s"),
            dry_speed_m_s=series.number("dry_speed_m_s"),
            greased_speed_m_s=series.number("max_speed_m_s"),
            grease_from_stroke_mm=series.number("grease_from_stroke_mm"),
            grease_from_degC=series.number("grease_from_degC"),
            drive_offset_ratio=series.number("drive_offset_ratio"),
            rail_spacing_ratio=series.number("rail_spacing_ratio"),
            factors=tuple(
                FactorRange(
                    row["factor"],
                    row.optional("up_to"),
                    row["harsh"] == "yes" if row["harsh"] else None,
                    row.number("low"),
                    row.number("high"),
                    row["condition"],
                )
                for row in table(self.folder, "factors").rows
            ),
            facts=tuple(fact(row) for row in facts if not row["rails"]),
            two_rail_facts=tuple(fact(row) for row in facts if row["rails"]),
        )

    def _practice(self, row: Row, rail_screw: str) -> Practice:
        bellows = table(self.folder, "bellows").first(row["model"])
        ratios = (
            ("A", bellows.number("A_under_mm"), bellows.number("ratio_A")),
            ("B", None, bellows.number("ratio_B")),
        )
        return replace(
            read_practice(self.folder, row["series"], row["model"], rail_screw),
            seal_drag_N=row.number("seal_drag_N"),
            bellows=BellowsType(
                bellows["code"],
                bellows.number("width_mm"),
                bellows.number("height_mm"),
                ratios,
                bellows.number("top_mm"),
            ),
        )

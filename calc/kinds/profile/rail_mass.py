"""The mass of rails that move with the load."""

from __future__ import annotations

from collections.abc import Iterator

from ...design.design import Design
from ...guides.guide import ProfileGuide
from ...guides.rail import STEEL_KG_PER_MM3
from ...hardware.arrangement import rail_length_mm
from ...results.notices import Notice
from ...units.display import shown


def rail_kg_per_m(printed: float | None, width_mm: float, height_mm: float) -> float:
    """Without a printed mass, that of a solid bar."""
    return printed or width_mm * height_mm * 1e3 * STEEL_KG_PER_MM3


def moving_rails_kg(design: Design, guide: ProfileGuide, stroke_mm: float) -> float:
    """Of all the rails together; zero where they stand."""
    if design.layout.moving != "rail":
        return 0.0
    kg_per_m = rail_kg_per_m(guide.rail.kg_per_m, guide.rail.width_mm, guide.rail.height_mm)
    return len(design.layout.seats) * kg_per_m * rail_length_mm(design, guide, stroke_mm) / 1e3


def rail_mass_notices(guide: ProfileGuide, rails_kg: float) -> Iterator[Notice]:
    if rails_kg:
        how = "" if guide.rail.kg_per_m else ", taken as solid steel as no mass is printed,"
        yield Notice("rail_mass", f"The rails' own {shown(rails_kg, 'kg', digits=3)}{how} move with the load.", "note")

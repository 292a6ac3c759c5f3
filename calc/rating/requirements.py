"""Holding the figures against what the design requires, and refusing keys that mean nothing for a guide's kind."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from ..design.application import application_named
from ..design.choices import Life, Require
from ..design.design import Design
from ..design.section import Section
from ..frozen import quick
from ..guides.guide import Guide
from ..mechanics.cycle import Cycle
from ..reuse import reused
from .factors import certain_speed
from .life import Duty

MINIMUM_STATIC_SAFETY = 1.0
"""Holds whatever the design asks: under it, the raceways are dented."""
_ZERO_CELSIUS_K = 273.15
_LABELS = {
    "static_safety": "static safety factor",
    "max_height": "height",
    "max_width": "width",
    "max_deflection": "deflection",
    "min_stiffness": "stiffness",
}


def required(design: Design, guide: Guide) -> Require:
    """The design's requirements, with its application's static safety factor and life where it leaves them out."""
    require, application = design.require, application_named(design.application)
    if application is None:
        return require
    life = require.life or (Life(application.life_km, "km") if has_life(design, guide) else None)
    return require.model_copy(
        update={"static_safety": require.static_safety or application.static_safety, "life": life}
    )


def has_life(design: Design, guide: Guide) -> bool:
    """A guide without a rating basis wears instead, and has a life only where the design allows some wear."""
    return bool(guide.ratings or design.wear.allowed_mm or guide.row()["rating_basis_km"])


def requirements(
    design: Design, guide: Guide, duty: Duty, static_safety: float | None, life_km: float | None
) -> list[Requirement]:
    require = required(design, guide)
    held = [Requirement("static_safety", require.static_safety or MINIMUM_STATIC_SAFETY, static_safety)]
    if require.life:
        unit = require.life.unit
        held.append(Requirement("life", require.life.value, duty.life_in(unit, life_km), unit))
    if require.max_height_mm:
        held.append(Requirement("max_height", require.max_height_mm, guide.height_mm, "mm", at_most=True))
    if require.max_width_mm:
        held.append(Requirement("max_width", require.max_width_mm, guide.width_mm, "mm", at_most=True))
    return held


def makers_limits(design: Design, guide: Guide, cycle: Cycle) -> Iterator[Requirement]:
    """A rolling guide's speed, acceleration and temperature, where the maker states a limit and the design a value."""
    return service_limits(design, cycle, guide.practice.service_limits)


@reused(by_identity=1)
def service_limits(design: Design, cycle: Cycle, limits: tuple[float | None, ...]) -> Iterator[Requirement]:
    """`limits` are as `Practice.service_limits`."""
    speed, acceleration, hottest, coldest = limits
    heat = design.temperature_degC
    if speed and (reached := certain_speed(design, cycle)):
        yield Requirement("speed", speed, reached, "m/s", at_most=True)
    if acceleration and (hardest := float(abs(cycle.accelerations_m_s2).max())):
        yield Requirement("acceleration", acceleration, hardest, "m/s²", at_most=True)
    if heat is not None and coldest is not None and (heat < coldest or hottest is None):
        yield Requirement("temperature", coldest, heat, "°C")
    elif heat is not None and hottest is not None:
        yield Requirement("temperature", hottest, heat, "°C", at_most=True)


def requirement_label(name: str) -> str:
    """A requirement's name as people read it."""
    return _LABELS.get(name) or name.replace("_", " ")


@reused(by_identity=1)
def stated_among(design: Design, keys: tuple[str, ...]) -> list[str]:
    """Those of the keys, such as `wear` or `factors.velocity`, that the design states."""
    found = []
    for key in keys:
        name, _, inner = key.partition(".")
        table = getattr(design, name)
        stated = table.stated() if isinstance(table, Section) else []
        if inner in stated or (not inner and (stated or (name == "bellows" and table is not None))):
            found.append(key)
    return found


@quick
@dataclass(frozen=True)
class Requirement:
    """`actual` is `None` where it is unlimited."""

    name: str
    required: float
    actual: float | None
    unit: str = ""
    at_most: bool = False

    @property
    def margin(self) -> float | None:
        """How many times over the requirement is met; under 1 it is not. Temperatures are compared in kelvin."""
        if self.actual is None:
            return None
        zero = _ZERO_CELSIUS_K * (self.unit == "°C")
        required, actual = self.required + zero, self.actual + zero
        if self.at_most:
            return required / actual if actual else None
        return actual / required

    @property
    def passed(self) -> bool:
        return (margin := self.margin) is None or margin >= 1 - 1e-12

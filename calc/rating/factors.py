"""The factors on a rolling guide's ratings: from the design, or from the cautious end of the maker's table."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

from ..design.application import application_named
from ..design.design import Design
from ..guides.guide import Guide
from ..guides.practice import FactorBand
from ..mechanics.cycle import Cycle
from ..reuse import reused
from ..units.display import shown
from ..units.errors import InputError
from .close_blocks import close_runs

FROM_DESIGN = "given in the design"
# For a maker that states none: the most cautious of the catalogues that ship with Guideway.
COMMON_LOAD_FACTORS = (FactorBand(0.25, 1.0, 1.5), FactorBand(1.0, 1.5, 2.0), FactorBand(None, 2.0, 3.5))
COMMON_CONTACT_FACTORS = (1.0, 0.81, 0.72, 0.66, 0.61, 0.6)
COMMON_FULL_RATING_DEGC = 80.0


@dataclass(frozen=True)
class UsedFactor:
    name: str
    symbol: str
    value: float
    source: str


@dataclass(frozen=True)
class RatingFactors:
    load: UsedFactor
    hardness: UsedFactor
    temperature: UsedFactor
    contact: UsedFactor
    reliability: UsedFactor

    @property
    def on_static(self) -> float:
        return self.hardness.value * self.temperature.value * self.contact.value

    @property
    def on_dynamic(self) -> float:
        return self.on_static / self.load.value

    def listed(self) -> tuple[UsedFactor, ...]:
        return self.load, self.hardness, self.temperature, self.contact, self.reliability


class _Stated(NamedTuple):
    """What a maker's tables say about a guide's factors."""

    vendor: str
    load: tuple[FactorBand, ...]
    contact: tuple[float, ...]
    full_rating_degC: float


def rating_factors(design: Design, guide: Guide, cycle: Cycle, block_length_mm: float | None) -> RatingFactors:
    practice = guide.practice
    stated = _Stated(guide.vendor, practice.load_factors, practice.contact_factors, _full_rating_degC(design, guide))
    runs = close_runs(design.layout.block_x_mm, block_length_mm or 0)
    return _factors(design, cycle, stated, max((run.stop - run.start for run in runs), default=1))


@reused(by_identity=1)
def _factors(design: Design, cycle: Cycle, stated: _Stated, close_blocks: int) -> RatingFactors:
    given, cool = design.factors, f"the full rating, which holds up to {stated.full_rating_degC:g} °C"
    return RatingFactors(
        load=given_or("load", "fW", given.load, *_load_factor(design, stated, working_speed(design, cycle))),
        hardness=given_or("hardness", "fH", given.hardness, 1.0, "raceways of standard hardness"),
        temperature=given_or("temperature", "fT", given.temperature, 1.0, cool),
        contact=given_or("contact", "fC", given.contact, *_contact_factor(stated, close_blocks)),
        reliability=given_or("reliability", "a1", given.reliability, 1.0, "rating life, which 90 % of guides reach"),
    )


@reused(by_identity=1)
def drive_allowance(design: Design) -> UsedFactor:
    return given_or("drive", "S", design.factors.drive, 1.0, "no allowance on the drive force")


def given_or(name: str, symbol: str, given: float | None, default: float, source: str) -> UsedFactor:
    return UsedFactor(name, symbol, default, source) if given is None else UsedFactor(name, symbol, given, FROM_DESIGN)


def working_speed(design: Design, cycle: Cycle) -> float | None:
    """The top speed in m/s, or `None` where the design leaves it open."""
    return cycle.top_speed_m_s and certain_speed(design, cycle)


def certain_speed(design: Design, cycle: Cycle) -> float:
    """What the table reaches for sure: the top speed, or the mean that the cycle rate needs if that is more."""
    return max(cycle.top_speed_m_s or 0.0, cycle.travel_mm / 1e3 * (design.motion.cycles_per_minute or 0.0) / 60)


def band_for(bands: tuple[FactorBand, ...], speed_m_s: float | None) -> FactorBand | None:
    """The band of this speed, the last band if the speed is unknown, or `None` past the table's end."""
    if speed_m_s is None:
        return bands[-1]
    return next((band for band in bands if band.up_to_m_s is None or speed_m_s <= band.up_to_m_s + 1e-9), None)


def _load_factor(design: Design, stated: _Stated, speed: float | None) -> tuple[float, str]:
    own = stated.load
    band = band_for(own or COMMON_LOAD_FACTORS, speed) or COMMON_LOAD_FACTORS[-1]
    if application := application_named(design.application):
        return application.load_factor_from(1.0 if speed is None else band.low)
    whose = f"{stated.vendor}'s" if band in own else "other makers'"
    when = "the highest speeds, as no speed is given" if speed is None else shown(speed, "m/s", digits=3)
    return band.high, f"the cautious end of {whose} {band.low:g} to {band.high:g} for {when}"


def _full_rating_degC(design: Design, guide: Guide) -> float:
    falls_from, hottest = guide.practice.full_rating_up_to_degC, guide.practice.max_temperature_degC
    limit = falls_from or hottest or COMMON_FULL_RATING_DEGC
    # A maker that only states a maximum has no graph. Past that maximum the design fails, whatever the factor.
    if design.factors.temperature is None and (design.temperature_degC or 0) > limit and (falls_from or not hottest):
        raise InputError(
            f"above {limit:g} °C the ratings fall, and Guideway has no curve for {guide.name}. "
            "Read the factor from the maker's graph and give it",
            key="factors.temperature",
            code="missing",
        )
    return limit


def _contact_factor(stated: _Stated, blocks: int) -> tuple[float, str]:
    if blocks == 1:
        return 1.0, "no blocks in close contact"
    table = stated.contact or COMMON_CONTACT_FACTORS
    whose = f"{stated.vendor}'s" if stated.contact else "other makers'"
    return table[min(blocks, len(table)) - 1], f"{whose} factor for {blocks} blocks in close contact"

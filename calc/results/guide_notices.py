"""Warnings about a guide's catalogue values, limits and factors."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from ..design.application import application_named
from ..design.design import Design
from ..guides.classes import nearest_preloads
from ..guides.guide import Guide
from ..guides.notes import Note
from ..mechanics.cycle import Cycle
from ..rating.factors import FROM_DESIGN, RatingFactors, UsedFactor
from ..rating.requirements import Requirement, has_life, service_limits
from ..reuse import reused
from ..units.display import shown
from ..units.errors import one_of
from .notices import Level, Notice

WIDEST_LIMITS = (5.0, 50.0, 100.0, -10.0)
"""The widest that any maker in the catalogue states, in the order of `service_limits`."""
_SHORT_LIFE_KM = 1000
_CODE_OF_STATUS = {"suspect": "suspect_value", "inferred": "inferred_value", "remark": "catalogue_remark"}
# Values that change no rating and no hole.
_MINOR_COLUMNS = ("holes_across", "holes_along", "middle_thread_depth", "standard_lengths", "nipple", "block_kg")


def source_notices(notes: Iterable[Note]) -> list[Notice]:
    """One warning for each reason to doubt the catalogue's values."""
    found: dict[tuple[str, str], Level] = {}
    for note in notes:
        if code := _CODE_OF_STATUS.get(note.status):
            minor = note.status == "remark" or note.column.startswith(_MINOR_COLUMNS)
            if not minor or (code, note.reason) not in found:
                found[code, note.reason] = "note" if minor else "check"
    return [Notice(code, reason, level) for (code, reason), level in found.items()]


def past_limits(design: Design, guide: Guide, cycle: Cycle) -> Iterator[Notice]:
    """Speed, acceleration and temperature past the maker's limit; where it states none, past every other maker's."""
    return _past_limits(design, cycle, guide.vendor, guide.practice.service_limits)


@reused(by_identity=1)
def _past_limits(design: Design, cycle: Cycle, vendor: str, limits: tuple[float | None, ...]) -> Iterator[Notice]:
    stated = {(each.name, each.at_most): each for each in service_limits(design, cycle, limits)}
    widest = {(each.name, each.at_most): each for each in service_limits(design, cycle, WIDEST_LIMITS)}
    for key, each in (widest | stated).items():
        if each.passed:
            continue
        actual, limit = shown(each.actual, each.unit), shown(each.required, each.unit)
        past = (
            f"{vendor}'s limit of {limit}."
            if key in stated
            else f"{limit}, the widest limit that any maker states. {vendor} states none: ask before you order."
        )
        yield Notice(f"{each.name}_limit", f"The {each.name} of {actual} is past {past}", "danger")


def application_notices(design: Design, guide: Guide) -> Iterator[Notice]:
    """What the application filled in, and whether the guide suits it. The load factor has a note of its own."""
    if not (application := application_named(design.application)):
        return
    if not application.suits(guide):
        message = f"{guide.name} is a miniature guide, which does not suit {application}. Use a standard series."
        yield Notice("unsuited_guide", message, "check")
    filled = []
    if not design.require.static_safety:
        filled.append(f"a static safety factor of {application.static_safety:g} (in the makers' range)")
    for preload in nearest_preloads(guide.practice.preloads, application.preload_level)[:1]:
        if not design.options.preload and preload.code == guide.order.preload and len(guide.practice.preloads) > 1:
            filled.append(f"the class nearest to {application.preload} preload (makers' advice)")
    if not design.require.life and has_life(design, guide):
        filled.append(f"a life of {shown(application.life_km, 'km')} (Guideway's own)")
    if filled:
        yield Notice("application_defaults", f"{application} sets {one_of(filled, 'and')}.", "note")


def life_notices(required: Iterable[Requirement], life_km: float | None) -> Iterator[Notice]:
    """A rolling guide that nobody asked a life of may pass, and still wear out in weeks."""
    if life_km is not None and life_km < _SHORT_LIFE_KM and all(each.name != "life" for each in required):
        message = f"The rating life is only {shown(life_km, 'km', digits=3)}. Give require.life, or use a larger guide."
        yield Notice("short_life", message, "danger" if life_km < _SHORT_LIFE_KM / 10 else "check")


def assumed_factor(factor: UsedFactor) -> Notice:
    message = f"factors.{factor.name} is not given, so {factor.value:g} is used: {factor.source}."
    return Notice("default_factor", message, "note")


@reused(by_identity=1)
def factor_notices(factors: RatingFactors) -> list[Notice]:
    assumed = [factors.load, *([factors.contact] if factors.contact.value < 1 else [])]
    return [assumed_factor(factor) for factor in assumed if factor.source != FROM_DESIGN]

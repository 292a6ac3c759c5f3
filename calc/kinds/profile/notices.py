"""Where the formulas for a profile rail guide stop holding, and what they had to assume."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ...design.design import Design
from ...frozen import changed
from ...guides.classes import USUAL_PRELOADS
from ...guides.guide import ProfileGuide
from ...hardware.rail_cut import RailCut, near_end_limit
from ...mechanics.cycle import Cycle
from ...rating.close_blocks import CLOSE_CONTACT_GAP, close_runs
from ...rating.factors import RatingFactors, certain_speed
from ...rating.life import NO_LOAD_N, mean_load, with_preload
from ...rating.preload import above_default, preload_N
from ...results.notices import Notice
from ...results.rating_notices import half_C_notices
from ...reuse import reused
from ...units.display import shown
from ...units.errors import one_of
from .friction import Resistance
from .rating import Borne, rate, rated_runs, safety_and_life

_NEAR_GAP = 0.5
"""On a single rail, blocks are near each other up to a gap of this share of their length."""
_MATTERS = 0.05
"""A part of the load under this share of the maximum load is not worth a warning."""


def rating_notices(
    design: Design, guide: ProfileGuide, cycle: Cycle, borne: Borne, factors: RatingFactors, drag: Resistance
) -> Iterator[Notice]:
    yield from _close_blocks(design, guide, borne)
    yield from _unprinted_rule(guide.vendor, guide.ratings.rule.printed, borne)
    yield from _preload(design, guide, cycle, borne, factors)
    yield from half_C_notices(_running_load_N(borne, cycle), guide.ratings.C_N)
    if cycle.reach_mm < 2 * guide.length_mm:
        yield Notice(
            "short_stroke",
            f"The stroke is under two block lengths ({2 * guide.length_mm:g} mm), so not every "
            f"{guide.ratings.element.name} recirculates, and the life is shorter than calculated. Choose a shorter "
            "block, or keep a reserve of life and ask the maker for a stroke factor. Lubricate each block from both "
            "ends and more often, with a grease for short strokes, and run a longer stroke regularly to spread it.",
            "check",
        )
    greased_to = guide.practice.grease_up_to_m_s
    if greased_to and certain_speed(design, cycle) > greased_to:
        message = f"{guide.vendor} advises grease only up to {shown(greased_to, 'm/s')}. Use oil."
        yield Notice("grease_speed", message, "check")
    advised = guide.practice.least_static_safety
    if advised and 1 <= rate(borne, guide.ratings, factors)[0].min() < advised:
        message = f"{guide.vendor} advises a static safety factor of at least {advised:g}."
        yield Notice("low_static_safety", message, "check")
    if design.layout.z_from == "table":
        below = guide.height_mm - guide.raceway_height_mm
        yield Notice("inferred_value", f"The raceways are taken to be {below:.1f} mm below the blocks' top.", "note")
    if drag.unknown:
        fix = " Give factors.friction." if drag.coefficient is None else ""
        message = f"The drive force leaves out the {one_of(drag.unknown, 'and the')}: {guide.vendor} gives no figure."
        yield Notice("friction_unknown", message + fix, "note")


@reused()
def _running_load_N(borne: Borne, cycle: Cycle) -> float:
    return float(borne.maximum_N[0, cycle.running].max())


def _close_blocks(design: Design, guide: ProfileGuide, borne: Borne) -> Iterator[Notice]:
    """Only where a pitch or yaw moment on the close blocks is a real part of the load."""
    loads, gap = borne.loads, _NEAR_GAP if len(design.layout.rail_y_mm) == 1 else CLOSE_CONTACT_GAP
    for run in close_runs(loads.x_mm.tolist(), guide.length_mm, gap):
        couple = sum(np.ptp(each[..., run], axis=-1) for each in (loads.radial_N, loads.lateral_N)) / 2
        if np.max(couple) <= _MATTERS * borne.peak_N.max():
            continue
        if any(run == rated for rated, _ in rated_runs(design, guide.ratings, guide.length_mm, loads.x_mm)):
            message = f"The blocks are in close contact, so pitch and yaw count by {guide.vendor}'s moment factors."
            yield Notice("close_blocks", message, "note")
        else:
            yield Notice(
                "close_blocks",
                f"{run.stop - run.start} blocks are close together on one rail, and {guide.vendor} gives no moment "
                "rating for this arrangement. Pitch and yaw count as a force couple, but the blocks' outer ends can "
                "bear nearly twice that. Set the blocks further apart, or keep a reserve.",
                "check",
            )


@reused()
def _unprinted_rule(vendor: str, printed: str, borne: Borne) -> Iterator[Notice]:
    pressing, lifting, lateral = borne.corners
    if printed == "always":
        return
    radial = pressing if printed == "lifted" else np.maximum(pressing, lifting)
    if np.minimum(radial, lateral).max() > NO_LOAD_N:
        yield Notice(
            "load_rule_assumed",
            f"{vendor} prints no rule for a {'pressing' if printed == 'lifted' else 'radial'} and a lateral "
            "load together on this guide. The cautious one is used: each counts fully, against its own rating.",
            "note",
        )


def _preload(
    design: Design, guide: ProfileGuide, cycle: Cycle, borne: Borne, factors: RatingFactors
) -> Iterator[Notice]:
    if design.factors.preload is not None or not (guide.preload and above_default(guide)):
        return
    if force_N := preload_N(design, guide):
        message = f"The life counts the {shown(force_N, 'N')} preload of class {guide.preload.code}."
        yield Notice("preload_counted", f"{message} factors.preload = false leaves it out.", "note")
        return
    likely, element = USUAL_PRELOADS[max(guide.preload.level, 1)], guide.ratings.element
    loads_N = with_preload(borne.varied_N[0], likely * guide.ratings.C_N, element.contact_exponent, element.lift_off)
    mean_N = mean_load(loads_N, cycle.distances_mm, element.life_exponent).max(keepdims=True)
    _, life_km = safety_and_life([guide.ratings], [factors], mean_N, mean_N)
    yield Notice(
        "preload_unknown",
        f"{guide.vendor} does not state the force of preload class {guide.preload.code}, so the life leaves it out. "
        f"Other makers give {likely:g} of C for such a class, which makes the life "
        f"{shown(life_km.item(), 'km', digits=3)}. Ask {guide.vendor}, or set factors.preload = {likely:g}.",
        "check",
    )


def with_notes_in_play(guide: ProfileGuide, cut: RailCut, rails: int, moments: bool = True) -> ProfileGuide:
    """The guide without its notes on values that this cut, this many rails and these loads do not rest on."""
    idle = ("mounting_tolerances",) * (rails == 1) + ("rail_end_min_mm",) * (not near_end_limit(guide.rail, cut))
    idle += ("k_roll", "k_pitch", "k_yaw") * (not moments)
    notes = tuple(note for note in guide.notes if not note.column.startswith(idle))
    return guide if notes == guide.notes else changed(guide, notes=notes)

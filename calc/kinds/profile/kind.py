"""Profile rail guides as a kind."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial

import numpy as np

from ...design.design import Design
from ...guides.guide import ProfileGuide
from ...guides.practice import Accuracy, Fact, Practice, Preload, Seal
from ...hardware.arrangement import Arrangement, arrange, rail_length_mm
from ...hardware.installation import (
    accessory_facts,
    accuracy_facts,
    lubrication_facts,
    screw_facts,
    shoulder_facts,
    tolerance_facts,
)
from ...hardware.mounting import Hardware
from ...mechanics.cycle import Cycle
from ...mechanics.supports import supports_of
from ...mechanics.wrench import Wrenches
from ...rating.close_blocks import close_runs
from ...rating.factors import drive_allowance, rating_factors
from ...rating.life import Duty
from ...rating.requirements import makers_limits
from ...results.guide_notices import factor_notices, past_limits, source_notices
from ...results.hardware_notices import arrangement_notices
from ...results.loose import LoosePart
from ...reuse import reused
from ..kind import Array, Assessment, Kind
from .friction import Resistance, resistance
from .loose import loose_profile
from .notices import rating_notices, with_notes_in_play
from .parts import profile_items, rail_order
from .rail_mass import moving_rails_kg, rail_mass_notices
from .rating import bearings, borne_by, rate
from .screening import screen
from .steps import profile_working


class ProfileKind(Kind[ProfileGuide]):
    name = "profile"
    title = "a profile rail guide"
    foreign_keys = ("wear", "sliding", "rollers", "factors.velocity", "factors.environment", "factors.lubrication")

    def assess(self, design: Design, guide: ProfileGuide, cycle: Cycle, wrenches: Wrenches) -> Assessment:
        return _assess(design, guide, cycle, wrenches)

    def loose(
        self, guide: ProfileGuide, length_mm: float | None, first_hole_mm: float | None, rail_only: bool
    ) -> LoosePart:
        return loose_profile(guide, length_mm, first_hole_mm, rail_only)

    def screen(self, design: Design, cycle: Cycle, wrenches: Wrenches, guides: Sequence[ProfileGuide]) -> Array:
        margins, require = screen(design, cycle, wrenches, guides), design.require
        if (require.max_deflection_mm or require.min_stiffness_N_um) and (rated := np.flatnonzero(margins).tolist()):
            deflection_um, stiffness = self.screen_stiffness(design, cycle, wrenches, [guides[each] for each in rated])
            with np.errstate(divide="ignore"):
                firm = 1e3 * (require.max_deflection_mm or np.inf) / deflection_um
                margins[rated] = np.min([margins[rated], firm, stiffness / (require.min_stiffness_N_um or 0.0)], axis=0)
        return margins

    def screen_stiffness(
        self, design: Design, cycle: Cycle, wrenches: Wrenches, guides: Sequence[ProfileGuide]
    ) -> tuple[Array, Array]:
        from ...rating.stiffness import screened_stiffness

        rails_kg = np.array([moving_rails_kg(design, guide, cycle.stroke_mm) for guide in guides])
        return screened_stiffness(design, cycle, wrenches, supports_of(design.layout), guides, rails_kg)


KIND = ProfileKind()
_with_rails = reused()(Wrenches.with_rails)


def _assess(design: Design, guide: ProfileGuide, cycle: Cycle, wrenches: Wrenches) -> Assessment:
    rails_kg = moving_rails_kg(design, guide, cycle.stroke_mm)
    if rails_kg:
        wrenches = _with_rails(wrenches, rails_kg, rail_length_mm(design, guide, cycle.stroke_mm))
    hardware = Hardware(guide.rail.width_mm, guide.rail, guide.block, guide.length_mm, guide.raceway_height_mm)
    factors = rating_factors(design, guide, cycle, guide.length_mm)
    borne = borne_by(design, cycle, wrenches, tuple(bearings(design, wrenches, [guide])))
    (peak, mean), (safety, life_km) = borne.of_first, rate(borne, guide.ratings, factors)
    arranged = arrange(design, guide, hardware, cycle, *borne.states)
    moments = not borne.loads.supports.all_spread or bool(close_runs(design.layout.block_x_mm, guide.length_mm))
    guide = with_notes_in_play(guide, arranged.rail, len(arranged.placement.rail_y_mm), moments)
    drag = resistance(design, guide)
    drive_factor = drive_allowance(design)
    return Assessment(
        guide=guide,
        order_code=guide.codes.set_code(guide, rail_order(guide, arranged, arranged.placement.pieces[0])),
        limits=tuple(makers_limits(design, guide, cycle)),
        mean_N=mean,
        static_safety=safety,
        life_km=life_km,
        drive_factor=drive_factor,
        wrenches=borne.wrenches,
        loads=borne.loads,
        equivalent_N=peak,
        friction_N=_friction_N(peak, drag),
        arrangement=arranged,
        factors=(*factors.listed(), drive_factor),
        warnings=(
            *past_limits(design, guide, cycle),
            *rating_notices(design, guide, cycle, borne, factors, drag),
            *factor_notices(factors),
            *arrangement_notices(guide, arranged, guide.length_mm, guide.rail.max_length_mm),
            *rail_mass_notices(guide, rails_kg),
            *source_notices(guide.notes),
        ),
        installation=partial(_installation, design, guide, arranged, cycle),
        parts=partial(profile_items, guide, arranged),
        explain=partial(profile_working, guide, factors, borne, drag),
    )


@reused(by_identity=1)
def _friction_N(equivalent_N: Array, drag: Resistance) -> Array | None:
    return drag.in_each_phase_N(equivalent_N)


def _installation(design: Design, guide: ProfileGuide, arranged: Arrangement, cycle: Cycle) -> tuple[Fact, ...]:
    classes = guide.preload, guide.accuracy, guide.seal
    makers = _makers_facts(design, guide.practice, *classes, cycle, arranged.rail.length_mm)
    return *screw_facts(guide.practice, *arranged.plates), *makers


@reused(by_identity=5)
def _makers_facts(
    design: Design,
    practice: Practice,
    preload: Preload | None,
    accuracy: Accuracy | None,
    seal: Seal | None,
    cycle: Cycle,
    rail_length_mm: float,
) -> Iterator[Fact]:
    yield from shoulder_facts(practice)
    yield from tolerance_facts(design, preload, accuracy)
    yield from accuracy_facts(accuracy, rail_length_mm)
    yield from lubrication_facts(practice, Duty(cycle.travel_mm, cycle.motion), bool(seal and seal.lubricator))
    yield from accessory_facts(practice)

"""Checking a design with a given guide, of whichever kind. Every result is built here."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from ..design.design import Design
from ..design.ordering import with_stated_order
from ..guides.guide import Guide
from ..mechanics.cycle import Cycle
from ..mechanics.phases import duty_cycle
from ..mechanics.supports import Supports
from ..mechanics.wrench import Wrenches, table_wrenches
from ..rating.drive import DriveForces, drive_forces
from ..rating.life import Duty, finite
from ..rating.requirements import requirements, stated_among
from ..results.design_notices import design_notices
from ..results.guide_notices import application_notices, life_notices
from ..results.hardware_notices import side_load_notices
from ..results.hardware_steps import with_joint_steps
from ..results.loose import LoosePart
from ..results.notices import Notice
from ..results.result import BlockResult, Result
from ..results.stiffness_results import stiffness_notices
from ..reuse import reused
from ..units.errors import InputError, Problem
from .kind import Array, Assessment, kind_of


def check_with(design: Design, guide: Guide) -> Result:
    cycle = duty_cycle(with_stated_order(design, guide))
    return check_in_cycle(design, guide, cycle, table_wrenches(design, cycle))


def check_in_cycle(
    design: Design,
    guide: Guide,
    cycle: Cycle,
    wrenches: Wrenches,
    kept: Callable[[Design, Guide], Design] | None = None,
) -> Result:
    """For trying many guides, with one design, cycle and set of wrenches. `kept` gives the result's own design."""
    kind, design = kind_of(guide), with_stated_order(design, guide)
    if foreign := stated_among(design, kind.foreign_keys):
        message = f"this means nothing for {guide.name}, {kind.title}. Take it out, or name another guide"
        raise InputError(Problem(key, "unsupported", message) for key in foreign)
    # A sliding guide's maker rates the steady load, with a factor for impacts, so it gets no assumed ramp.
    if design.lacks_stroke or (cycle.assumed_ramp_m_s2 and not kind.rolling):
        moving = design.with_stroke(kind.allowed_stroke_mm(design, guide)) if design.lacks_stroke else design
        cycle = duty_cycle(moving, assume_ramp=kind.rolling)
        wrenches = table_wrenches(design, cycle)
    found = kind.assess(design, guide, cycle, wrenches)
    return _result(design, kept(design, guide) if kept else design, cycle, found, kind.rolling)


def loose_part(
    guide: Guide, length_mm: float | None = None, first_hole_mm: float | None = None, rail_only: bool = False
) -> LoosePart:
    """One guide on its own, cut to a length."""
    return kind_of(guide).loose(guide, length_mm, first_hole_mm, rail_only)


def _result(design: Design, kept: Design, cycle: Cycle, found: Assessment, rolling: bool) -> Result:
    figures = found.equivalent_N, found.mean_N, found.life_km, found.static_safety
    blocks, max_load_N, life_km, safety = _blocks(*figures, found.loads.supports)
    required = requirements(design, found.guide, Duty(cycle.travel_mm, cycle.motion), safety, life_km)
    stiffness = None
    stiffness_warnings: list[Notice] = []
    if design.asks_for_stiffness:
        from ..rating.stiffness import stiffness_of, stiffness_requirements

        stiffness = stiffness_of(design, found.guide, cycle, found.wrenches, found.loads.supports)
        required += stiffness_requirements(design, stiffness)
        stiffness_warnings += stiffness_notices(design, stiffness)
    duty, duty_warnings = None, []
    if spectrum := design.motion.spectrum:
        from ..results.duty import duty_notices, recorded_duty

        duty = recorded_duty(spectrum, found.guide.block_length_mm if rolling else None)
        duty_warnings = list(duty_notices(spectrum, duty))
    pushes, drive = _drive(found.friction_N, found.sized_drive_N, found.wrenches, cycle, found.drive_factor.value)
    return Result(
        design=kept,
        guide=found.guide,
        order_code=found.order_code,
        requirements=(*required, *found.limits),
        static_safety=safety,
        max_load_N=max_load_N,
        life_km=life_km,
        drive_force_N=drive.peak_N,
        drive_force_rms_N=drive.rms_N,
        drive_force_emergency_N=drive.emergency_N,
        blocks=blocks,
        stiffness=stiffness,
        duty=duty,
        cycle=cycle,
        wrenches=found.wrenches,
        loads=found.loads,
        equivalent_N=found.equivalent_N,
        phase_friction_N=found.friction_N,
        phase_drive_N=pushes,
        arrangement=found.arrangement,
        factors=tuple(found.factors),
        warnings=(
            *design_notices(design, cycle, rolling),
            *application_notices(design, found.guide),
            *life_notices(required, life_km if rolling else None),
            *found.warnings,
            *side_load_notices(found.guide, found.arrangement, required),
            *duty_warnings,
            *stiffness_warnings,
        ),
        list_installation=found.installation,
        list_parts=found.parts,
        explain=partial(with_joint_steps, found.explain),
        details=found.details,
    )


@reused(by_identity=4)
def _blocks(
    equivalent_N: Array, mean_N: Array, life_km: Array, safety: Array, supports: Supports
) -> tuple[tuple[BlockResult, ...], float, float | None, float | None]:
    """Each block's figures, and then the worst load, life and static safety factor."""
    peaks, lives, safeties = equivalent_N.max(axis=0).tolist(), life_km.tolist(), safety.tolist()
    columns = zip(supports.positions_mm.tolist(), peaks, mean_N.tolist(), lives, safeties, strict=True)
    blocks = tuple(
        BlockResult(x, y, peak, mean, finite(life), finite(margin), z)
        for (x, y, z), peak, mean, life, margin in columns
    )
    return blocks, max(peaks), finite(life_km.min()), finite(safety.min())


@reused(by_identity=2)
def _drive(
    friction_N: Array | None, sized_N: Array | None, wrenches: Wrenches, cycle: Cycle, allowance: float
) -> tuple[Array, DriveForces]:
    """What the drive pushes with in each phase, and what it must be sized for."""
    pushes = wrenches.drive_N(cycle, friction_N)
    if sized_N is None:
        return pushes, drive_forces(cycle, pushes * allowance, wrenches.pause_N * allowance)
    return pushes, drive_forces(cycle, sized_N, wrenches.pause_N)

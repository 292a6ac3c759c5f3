"""The warnings that concern a machine as a whole."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterator, Mapping

import numpy as np

from ..design.bare_numbers import doubtful_numbers
from ..design.design import Design
from ..design.machine import OWN_MOTION, Axis, Machine
from ..design.stiffness import NamedPoint
from ..mechanics.wrench import gravity_vector
from ..results.notices import Notice
from ..results.result import Result
from ..units.display import shown
from ..units.errors import one_of, quoted
from .boxes import boxes, collide
from .carried import guide_masses
from .running import Running

_SAME_GRAVITY = 0.03
_COUNTERBALANCE = 0.25
"""The share of an axis's weight from which a steady lifting force is taken for one."""


def machine_notices(
    machine: Machine, designs: Mapping[str, Design], runs: Mapping[str, Running], results: Mapping[str, Result]
) -> Iterator[Notice]:
    """`designs` are the axes' own, mounted as the machine has them."""
    carried = [axis for axis in machine.axes if axis.on]
    yield from _place_notices(machine, designs, results)
    yield from _collision_notices(machine, results)
    yield from _gravity_notices(machine, designs)
    yield from _program_notices(machine, results)
    for axis in carried:
        yield from _load_notices(axis, machine.carriers(axis.name), runs[axis.name], results[axis.name])
    if solid := [axis.name for axis in carried if guide_masses(axis.name, results[axis.name])[1]]:
        message = f"No mass is printed for the guide of {one_of(solid, 'and')}, so it is taken as solid steel."
        yield Notice("guide_mass_inferred", message, "note")
    if carried:
        message = (
            "A carrier takes the loads, rails and blocks above it. Beams, plates and motors count only as a [[mass]]."
        )
        yield Notice("carried_masses", message, "note")
    for name in (axis.name for axis in carried if designs[axis.name].points):
        yield from _stiffness_notices(name, machine.carriers(name), results)


def _place_notices(machine: Machine, designs: Mapping[str, Design], results: Mapping[str, Result]) -> Iterator[Notice]:
    carried = [axis for axis in machine.axes if axis.on]
    if len(standing := [axis.name for axis in machine.axes if not axis.on]) > 1:
        message = (
            f"{one_of(standing, 'and')} have no `on`, so each stands on the floor and feels none of the others' loads. "
            "A force between them, such as that of a cut, belongs in the design of each."
        )
        yield Notice("separate_stacks", message, "check")
    if unplaced := [axis.name for axis in carried if axis.at_mm is None]:
        message = f"No `at` is given for {one_of(unplaced, 'and')}: its loads are placed from its carrier's origin."
        yield Notice("axis_not_placed", message, "check")
    for axis in carried:
        # Judged as a place in its carrier's design, whose own numbers are now mixed with those of what it carries.
        carrier = machine.carriers(axis.name)[0]
        design, place = designs[carrier], NamedPoint.model_construct(at=axis.at_mm or (0.0, 0.0, 0.0))
        said = any(each.code == "bare_number" for each in results[carrier].warnings)
        for unit, (_, keys) in doubtful_numbers(design.model_copy(update={"points": (place,)})).items():
            named = [
                f"axis[{axis.name}].at" if key == "point[1].at" else "" if said else f"axis[{carrier}].{key}"
                for key in keys
            ]
            if any(named):
                message = f"The numbers in {one_of(filter(None, named), 'and')} are read as mm, but look like {unit}. "
                yield Notice("bare_number", message + "Write each with its unit.", "danger")


def _collision_notices(machine: Machine, results: Mapping[str, Result]) -> Iterator[Notice]:
    placed = {name: boxes(results[name], frame) for name, frame in machine.frames.items()}
    for axis, carrier in (
        (each, under) for each in machine.axes if each.at_mm for under in machine.carriers(each.name)
    ):
        if collide(placed[axis.name], placed[carrier]):
            message = (
                f"At mid-stroke, the guides of {axis.name} and {carrier} run into each other. Check `at`: it is from "
                "one load origin to the other, and those lie at the raceways unless layout.z_from says otherwise."
            )
            yield Notice("axes_collide", message, "check")


def _gravity_notices(machine: Machine, designs: Mapping[str, Design]) -> Iterator[Notice]:
    for axis in machine.axes:
        own, mounted = axis.design, designs[axis.name]
        tilted = bool(own.pitch_deg % 90 or own.roll_deg % 90)
        stated = own.pitch_deg or own.roll_deg or own.mounting != "horizontal"
        if stated and not np.allclose(down := gravity_vector(mounted), gravity_vector(own)):
            part = int(np.abs(down).argmax())
            message = (
                f"The design of {axis.name} states another mounting than the machine gives it. It is checked with "
                f"gravity along its own {'+' if down[part] > 0 else '-'}{'xyz'[part]}. "
            )
            fix = (
                "A machine's axes cannot be tilted, so check it on its own too."
                if tilted
                else "Check `along` and `up`."
            )
            yield Notice("mounting_replaced", message + fix, "danger" if tilted else "check")
        for under in machine.carriers(axis.name)[:1]:
            if not math.isclose(own.gravity_m_s2, designs[under].gravity_m_s2, rel_tol=_SAME_GRAVITY):
                message = (
                    f"The designs of {axis.name} and {under} differ in `gravity`, and a carrier weighs all that it "
                    "carries by its own. State the same in both, and give a counterbalance as a force."
                )
                yield Notice("gravity_differs", message, "danger")


def _program_notices(machine: Machine, results: Mapping[str, Result]) -> Iterator[Notice]:
    """From the designs, as a stored machine no longer names its program."""
    motions = {axis.name: axis.design.motion for axis in machine.axes}
    following = [axis for axis in machine.axes if motions[axis.name].program_axis and axis.program_axis != OWN_MOTION]
    moved = [axis for axis in following if motions[axis.name].record == "program"]
    if (machine.program or moved) and (idle := [axis.name for axis in following if not motions[axis.name].record]):
        message = f"The program never moves {one_of(idle, 'and')}, so that is checked on its own design's stroke."
        yield Notice("axis_not_moved", message, "check")
    for one, other in itertools.combinations(moved, 2):
        letter = motions[one.name].program_axis
        if letter == motions[other.name].program_axis and not (one.program_axis and other.program_axis):
            message = (
                f"{one.name} and {other.name} both make all of the program's {letter} moves. State each one's "
                f'program_axis in the machine file: "{OWN_MOTION}" keeps the motion of its design.'
            )
            yield Notice("program_axis_shared", message, "check")
    covered = {
        axis.name: spectrum.reach_mm / results[axis.name].stroke_mm
        for axis in machine.axes
        if axis.on and (spectrum := motions[axis.name].spectrum) and spectrum.kind == "program"
    }
    if partly := [name for name, share in covered.items() if share < 0.8]:
        message = (
            f"For the carrier's life, the record of {one_of(partly, 'and')} is taken in the middle of its stroke. "
            "A job near one end wears the carrier more."
        )
        yield Notice("record_centred", message, "check" if min(covered.values()) < 0.5 else "note")


def _load_notices(axis: Axis, under: list[str], run: Running, result: Result) -> Iterator[Notice]:
    carriers = one_of(under, "and")
    if run.untimed:
        message = (
            f"The life of {carriers} leaves out {one_of(map(quoted, run.untimed), 'and')}, at rest on {axis.name}. "
            'If another axis moves meanwhile, as in milling, use when = "feed", or give the rest its time as a phase.'
        )
        yield Notice("rest_load_carried", message, "check")
    design = axis.design
    weight = sum(mass.mass_kg for mass in result.design.masses) * design.gravity_m_s2
    called = {*axis.internal_forces, *(name for phase in design.phases for name in phase.loads)}
    for number, force in enumerate(design.forces if axis.along[1] == "z" else (), 1):
        along, *across = force.force_N or (0.0, 0.0, 0.0)
        lifts = along * float(f"{axis.along[0]}1") > _COUNTERBALANCE * weight and not any(across)
        if lifts and force.when == "both" and force.name not in called:
            message = (
                f"{quoted(force.name) if force.name else f'Force {number}'} always lifts {axis.name}, and so takes "
                f"weight off {carriers}. A counterbalance does not: name it in this axis's internal_forces. "
                "Give a working force its `when`."
            )
            yield Notice("carrier_relieved", message, "danger")


def _stiffness_notices(name: str, under: list[str], results: Mapping[str, Result]) -> Iterator[Notice]:
    result = results[name]
    required = [each for each in result.requirements if each.name in ("max_deflection", "min_stiffness")]
    if unknown := [each for each in under if results[each].stiffness is None]:
        message = f"The stiffness of {one_of(unknown, 'and')} is unknown, so the points of {name} leave it out."
        yield Notice("stack_stiffness_unknown", message, "danger" if required else "check")
    stated = [each for each in under if any(notice.code == "stated_stiffness" for notice in results[each].warnings)]
    if stated and required:
        message = (
            f"The requirement of {name} rests on the stiffness that {one_of(stated, 'and')} states for its blocks, "
            "which is far above that of their size. Check it, or take it out."
        )
        yield Notice("stated_stiffness", message, "danger")
    yield from _play_notices(name, under, results)
    assert result.design.stack
    if known := [each for each in under if each not in unknown]:
        added = max(math.hypot(*each.deflection_um) for each in result.design.stack.yields)
        message = (
            f"The points of {name} include the guides of {one_of(known, 'and')}, "
            f"which add as much as {shown(added, 'µm', digits=3)}. Each carrier's result shows its own part."
        )
        yield Notice("stack_deflection", message, "note" if all(each.passed for each in required) else "check")


def _play_notices(name: str, under: list[str], results: Mapping[str, Result]) -> Iterator[Notice]:
    """A carrier knows no requirement of the axes on it, so its own warning cannot say that its play breaks one."""
    loose = [each for each in under if (found := results[each].stiffness) and found.spring.play_um != 0]
    if not loose:
        return
    total = max(max(point.play_um or (0.0,)) for point in results[name].points)
    for each in loose:
        plays = [point.play_um for point in results[each].points if point.name.startswith(f"{name}: ")]
        total += max((max(play or (math.inf,)) for play in plays), default=math.inf)
    allowed = results[name].design.require.max_deflection_mm
    size = f", which moves them by up to {shown(total, 'µm', digits=3)} at mid-stroke" * math.isfinite(total)
    message = (
        f"The deflection of the points of {name} leaves out the play of {one_of(loose, 'and')}{size}. "
        "A preload takes it out."
    )
    yield Notice("stack_play", message, "danger" if allowed and total > 1e3 * allowed else "check")

"""Checking a machine from the top of the stack down, so that each carrier takes the guides that are chosen above it."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, TypeAlias

from ..design.design import Design
from ..design.loads import Mass
from ..design.machine import Axis, Frame, Machine
from ..design.stiffness import NamedPoint, Stiffness
from ..results.machine import MachineResult
from ..results.notices import by_level
from ..results.result import Result
from ..units.errors import InputError, Problem, one_of, quoted
from .carried import Load, guide_masses, placed, with_unit
from .deflection import yield_under
from .notices import machine_notices
from .running import Running, running

CheckAxis: TypeAlias = Callable[[str, Design], Result]
"""Checks an axis's design, or chooses its guide where the design names none."""

_MOUNTINGS = {
    (0, 0, -1): ("horizontal", 0),
    (0, 0, 1): ("ceiling", 0),
    (0, -1, 0): ("wall", 0),
    (0, 1, 0): ("wall", 180),
    (-1, 0, 0): ("vertical", 0),
    (1, 0, 0): ("vertical", 180),
}
"""By the direction of gravity, with the pitch that turns the axis round."""
_STIFFNESS_KEYS = {"max_deflection": "max_deflection_mm", "min_stiffness": "min_stiffness_N_um"}
_ROUNDS = 4


@dataclass
class _Stack:
    machine: Machine
    designs: dict[str, Design]
    """Each axis's own, without what it carries."""
    runs: dict[str, Running]
    results: dict[str, Result] = field(default_factory=dict)
    demands: dict[str, dict[str, str]] = field(default_factory=dict)
    """For an axis whose guide is being chosen: its part of a stiffness that is required of the whole stack."""


def check_machine(machine: Machine, check_axis: CheckAxis, choose: CheckAxis | None = None) -> MachineResult:
    """Each axis's `design` is a `Design` whose record is read. `choose` picks each guide anew, even a named one."""
    frames = machine.frames
    designs = {axis.name: _mounted(_named(machine, axis), frames[axis.name]) for axis in machine.axes}
    runs = {axis.name: about_axis(axis.name, _running, axis, designs[axis.name]) for axis in machine.axes}
    stack = _Stack(machine, designs, runs)
    for _ in range(_ROUNDS):
        for name in machine.from_the_top:
            stack.results[name] = about_axis(name, _checked, stack, name, choose or check_axis)
        results = {name: about_axis(name, _with_yields, stack, name, check_axis) for name in designs}
        if not _demand_more(stack, results, {name for name, each in designs.items() if choose or not each.guide}):
            break
    own = {axis.name: _without_the_stack(results[axis.name].design, axis.design) for axis in machine.axes}
    kept = machine.with_designs(own).model_copy(
        update=dict.fromkeys(("folder", "program", "controller", "corner_speed_m_s", "cycles_per_minute"))
    )
    carried = {
        name: round(sum(mass.mass_kg for mass in results[name].design.masses[len(design.masses) :]), 6)
        for name, design in designs.items()
    }
    return MachineResult(kept, results, carried, by_level(machine_notices(machine, designs, runs, results)))


def about_axis(name: str, job: Callable[..., Any], *arguments: Any) -> Any:
    """Puts the axis's name in front of any error's keys."""
    try:
        return job(*arguments)
    except InputError as error:
        named = (
            Problem(".".join(filter(None, (f"axis[{name}]", each.key))), each.code, each.message)
            for each in error.problems
        )
        raise InputError(named, source=error.source) from None


def _named(machine: Machine, axis: Axis) -> Design:
    """Its drawings are told from those of the other axes by the design's name."""
    design: Design = axis.design
    if design.name and sum(each.design.name == design.name for each in machine.axes) == 1:
        return design
    title = (design.name or machine.name)[:400]
    return design.model_copy(update={"name": f"{title}, axis {axis.name}" if title else f"Axis {axis.name}"})


def _mounted(design: Design, frame: Frame) -> Design:
    if design.stack:
        message = "this design is from a machine's result, and holds what it carried there. Use the axis's own design"
        raise InputError(message, key="stack", code="conflict")
    x, y, z = (round(-part) for part in frame.turn[2].tolist())
    mounting, pitch = _MOUNTINGS[x, y, z]
    # What the carriers add at a point goes by its name, so each needs its own.
    points: list[NamedPoint] = []
    for number, point in enumerate(design.points, 1):
        name = point.name or f"point {number}"
        while any(name == each.name for each in points):
            name = f"{name[:480]} ({number})"
        points.append(point.model_copy(update={"name": name}))
    return design.model_copy(
        update={"mounting": mounting, "pitch_deg": float(pitch), "roll_deg": 0.0, "points": tuple(points)}
    )


def _running(axis: Axis, design: Design) -> Running:
    forces = (*design.forces, *(force for phase in design.phases for force in phase.forces))
    names = [force.name for force in forces if force.name]
    for name in (name for name in axis.internal_forces if name not in names):
        fix = f"Use {one_of(dict.fromkeys(names))}" if names else "Give the [[force]] that name"
        message = f"its design has no force named {quoted(name)}. {fix}"
        raise InputError(message, key="internal_forces", code="unknown_name")
    return running(axis.name, design, axis.internal_forces)


def _checked(stack: _Stack, name: str, check_axis: CheckAxis) -> Result:
    """A carrier whose stiffness is unknown still carries. It is then rigid for the points above it, with a warning."""
    try:
        return check_axis(name, _loaded(stack, name))
    except InputError as error:
        if stack.designs[name].asks_for_stiffness or not error.problems[0].key.startswith(("point", "stiffness")):
            raise
    return check_axis(name, _loaded(stack, name, with_points=False))


def _loaded(stack: _Stack, name: str, with_points: bool = True) -> Design:
    """The axis's design, with all that it carries and the axes that it rides on."""
    machine, design, frames = stack.machine, stack.designs[name], stack.machine.frames
    carried, keys = machine.carried(name), design.to_dict()
    programmed = design.motion.record == "program"
    moved: dict[str, list[str]] = {other: [] for other in carried}
    points = []
    for other in carried:
        between = [each for each in machine.carriers(other) if each in carried]
        loads: list[Load] = [*stack.runs[other].loads, *guide_masses(other, stack.results[other])[0]]
        for each in loads:
            keys.setdefault("mass" if isinstance(each.load, Mass) else "force", []).append(
                placed(each, frames[other], frames[name], programmed)
            )
            for mover in [other] * each.moves + between:
                moved[mover].append(each.name)
        turn, origin = frames[name].of(frames[other])
        points += [
            {"name": f"{other}: {(each.name or '')[:200]}", "at": with_unit(origin + turn @ each.at_mm, "mm")}
            for each in stack.designs[other].points
            if with_points
        ]
    # A carrier's own requirement is for its own points alone.
    if not any(getattr(design.require, key) for key in _STIFFNESS_KEYS.values()):
        keys["point"] = [*keys.get("point", []), *points]
    others = [
        {
            "name": other,
            "carried": other in carried,
            "along": frames[name].of(frames[other])[0][:, 0].tolist(),
            "stroke": stack.results[other].stroke_mm if other in carried else stack.runs[other].stroke_mm,
            "loads": moved.get(other, []),
            "states": stack.runs[other].states + stack.runs[other].between_feeds * (not programmed)
            if other in carried
            else _without_loads(stack.runs[other].states),
        }
        for other in (*carried, *machine.carriers(name))
    ]
    if points and design.stiffness is None:
        design = design.model_copy(update={"stiffness": Stiffness()})
    keys["require"] = keys.get("require", {}) | stack.demands.get(name, {})
    return design.replace(
        **{key: keys.get(key) for key in ("mass", "force", "point", "require")},
        stack={"axis": others} if others else None,
    )


def _without_loads(states: list[dict[str, Any]]) -> list[dict[str, Any]]:
    """An axis under this one matters by its acceleration alone."""
    shares: dict[float, float] = {}
    for state in (state for state in states if state.get("share")):
        shares[state["acceleration"]] = shares.get(state["acceleration"], 0.0) + state["share"]
    found: list[dict[str, Any]] = [{"acceleration": push, "share": share} for push, share in shares.items()]
    for stops in (False, True):
        pushes = [state["acceleration"] for state in states if state.get("emergency") is stops]
        found += [
            {"acceleration": push, "emergency": stops} for push in sorted({min(pushes), max(pushes)} if pushes else ())
        ]
    return found


def _with_yields(stack: _Stack, name: str, check_axis: CheckAxis) -> Result:
    """Checked once more, now that the guides under it are known, and held to its own requirements again."""
    result, own = stack.results[name], stack.designs[name]
    points: tuple[NamedPoint, ...] = own.points if stack.machine.carriers(name) else ()
    if not points and name not in stack.demands:
        return result
    yields = [yield_under(stack.machine, stack.results, name, point) for point in points]
    require = result.design.require.model_copy(
        update={key: getattr(own.require, key) for key in _STIFFNESS_KEYS.values()}
    )
    design = result.design.model_copy(update={"require": require})
    again = check_axis(name, design.replace(stack={"yields": yields}) if yields else design)
    codes = {notice.code for notice in again.warnings}
    of_selection = [each for each in result.warnings if each.code not in codes and each.level != "danger"]
    return replace(again, warnings=(*of_selection, *again.warnings))


def _demand_more(stack: _Stack, results: Mapping[str, Result], free: set[str]) -> bool:
    """Where a stack is too soft, asks each guide that is being chosen in it to be stiffer by the same factor."""
    asked = False
    for name, result in results.items():
        chain = [each for each in (name, *stack.machine.carriers(name)) if each in free]
        if not stack.machine.carriers(name) or not all(stack.results[each].passed for each in chain):
            continue
        for failed in (each for each in result.requirements if each.name in _STIFFNESS_KEYS and not each.passed):
            factor = 0.95 * (failed.margin or 1.0)
            for each in (each for each in chain if stack.results[each].points):
                before = stack.results[each]
                deflection = max(point.total_deflection_um for point in before.points) * factor
                stiffness = (before.min_stiffness_N_um or 1.0) / factor
                demand = f"{deflection:.6e} um" if failed.name == "max_deflection" else f"{stiffness:.6e} N/um"
                stack.demands.setdefault(each, {})[failed.name], asked = demand, True
    return asked


def _without_the_stack(checked: Design, own: Design) -> Design:
    """The axis's own design, with the guide that was checked."""
    keys = ("name", "masses", "forces", "points", "stiffness", "stack", "mounting", "pitch_deg", "roll_deg")
    return checked.model_copy(update={key: getattr(own, key) for key in keys})

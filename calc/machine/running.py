"""An axis as the others feel it: its loads, and the states that it runs in."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..design.design import Design
from ..design.loads import Force, Mass
from ..mechanics.cycle import Array, Cycle
from ..mechanics.phases import duty_cycle
from ..record.classes import outermost
from ..record.run import NEGLIGIBLE, ramp_signs
from .carried import GUIDE_PARTS, Load

Keys = dict[str, Any]

_FORCE_STEPS = 4
"""For the carrier's life, a trace's force is rounded up to these parts of its peak."""


@dataclass(frozen=True)
class Running:
    stroke_mm: float
    loads: list[Load]
    states: list[Keys]
    """The keys of a design's `State`."""
    between_feeds: list[Keys]
    """More extremes, for a carrier that has no program to say when the machine feeds."""
    untimed: list[str]
    """The loads that act only at a rest of unknown length, and so wear no carrier."""


@dataclass(frozen=True)
class _Acting:
    title: str
    load: Mass | Force
    scale: Array
    """How much of it acts in each row."""
    traced: bool = False


def running(name: str, design: Design, internal: Collection[str] = ()) -> Running:
    """`design` is the axis's own, without what it carries. `internal` names the forces that its own base takes."""
    # A ramp is assumed only where a mass moves, and the masses may all be those that it carries.
    cycle = duty_cycle(design.model_copy(update={"masses": (*design.masses, Mass(mass="1 kg"))}))
    taken = {f"{name}: {part}" for part in GUIDE_PARTS}
    acting: dict[str, _Acting] = {}
    for each in _loads(design, cycle):
        if isinstance(each.load, Mass) or each.load.name not in internal:
            title = f"{name}: {each.title[:200]}"
            while title in taken:
                title += f" ({len(taken) - 1})"
            taken.add(title)
            acting[title] = each
    changing = {title: each for title, each in acting.items() if (each.scale != 1).any()}
    weights = _weights(cycle, changing.values())
    extremes = _extremes(cycle, changing)
    return Running(
        cycle.stroke_mm,
        [Load(title, each.load, moves=True) for title, each in acting.items()],
        [*_lasting(cycle, changing, weights), *extremes, *_standstills(cycle, changing, extremes)],
        _between_feeds(design, cycle, acting, extremes),
        [each.title for each in changing.values() if each.scale.any() and not weights @ np.abs(each.scale)],
    )


def _loads(design: Design, cycle: Cycle) -> Iterator[_Acting]:
    phases = cycle.phases or [None] * len(cycle)
    rows = list(zip(cycle.strokes.astype(int).tolist(), cycle.resting.tolist(), phases, strict=True))
    called = {name for phase in design.phases for name in phase.loads}
    numbered: list[tuple[int, Mass | Force]] = [*enumerate(design.masses, 1), *enumerate(design.forces, 1)]
    for number, load in numbered:
        title, by_name = load.name or f"{type(load).__name__.lower()} {number}", load.name in called
        acts = [
            load.acts(way, rests, by_name) and (not by_name or bool(phase and load.name in phase.loads))
            for way, rests, phase in rows
        ]
        # A force of the feed moves acts whichever axis feeds.
        yield _Acting(title, load, np.ones(len(rows)) if load.when == "feed" and not by_name else np.array(acts, float))
    of_phases: list[Mass | Force] = [mass for phase in design.phases for mass in phase.masses]
    for load in dict.fromkeys(of_phases + [force for phase in design.phases for force in phase.forces]):
        counts = [
            (*phase.masses, *phase.forces).count(load) * load.acts(way, rests, called=True) if phase else 0
            for way, rests, phase in rows
        ]
        yield _Acting(load.name or f"{type(load).__name__.lower()} of a phase", load, np.array(counts, float))
    for letter, unit in zip("xyz", np.eye(3), strict=True):
        column = design.motion.spectrum.column(f"force_{letter}_N") if design.motion.spectrum else None
        if column is not None and cycle.mixture and (peak := max(column.tolist(), key=abs)):
            force = Force.model_construct(force=tuple(unit * peak), at=design.motion.force_at_mm or (0.0, 0.0, 0.0))
            yield _Acting(f"force of the trace along {letter}", force, column[cycle.mixture.sources] / peak, True)


def _weights(cycle: Cycle, changing: Collection[_Acting]) -> Array:
    """The time of each row. A mere pause has none: the carrier may pause too, and must not get milder ramps for it."""
    at_work = cycle.running.copy()
    for each in changing:
        if isinstance(each.load, Force) or not each.scale[cycle.running].any():
            at_work |= np.abs(each.scale) > NEGLIGIBLE
    return cycle.distances_mm if np.isnan(cycle.times_s).any() else cycle.times_s * at_work


def _sets(scales: dict[str, Array], among: NDArray[np.bool_]) -> Iterator[tuple[Keys, NDArray[np.bool_]]]:
    """Each set of loads that act together, with its rows."""
    table = np.array([np.ones(len(among)), *scales.values()]).T
    for acting in np.unique(table[among], axis=0):
        sizes = {name: size for name, size in zip(scales, acting[1:].tolist(), strict=True) if size != 1}
        yield sizes, among & (table == acting).all(axis=1)


def _lasting(cycle: Cycle, changing: dict[str, _Acting], weights: Array) -> Iterator[Keys]:
    """For each set of loads: speeding up, steady and slowing down, by their shares of the time."""
    pushes = cycle.accelerations_m_s2
    ramps = ramp_signs(pushes, pushes[cycle.running])
    stepped = {
        title: np.sign(each.scale) * np.ceil(np.abs(each.scale) * _FORCE_STEPS) / _FORCE_STEPS
        for title, each in changing.items()
    }
    for scales, rows in _sets(stepped, weights > 0):
        for ramp in (0, 1, -1):
            if share := float(weights @ (chosen := rows & (ramps == ramp))):
                push = ramp * float(np.cbrt((weights * chosen) @ np.abs(pushes) ** 3 / share))
                share = max(round(share / float(weights.sum()), 12), 1e-12)
                yield {"acceleration": round(push, 9), "share": share, "scales": scales}


def _extremes(cycle: Cycle, changing: dict[str, _Acting]) -> list[Keys]:
    """For each set of loads, the hardest ramps and stops, with the highest forces of a trace."""
    points = np.array([cycle.accelerations_m_s2, *(each.scale for each in changing.values() if each.traced)])
    stated = {title: each.scale for title, each in changing.items() if not each.traced}
    found = []
    for stops in (False, True):
        for _, among in _sets(stated, cycle.emergency == stops):
            rows = np.flatnonzero(among)
            found += [
                {"acceleration": float(points[0, row]), "emergency": stops, "scales": _scales(changing, row)}
                for row in rows[outermost(points[:, rows])]
            ]
    return found


def _scales(changing: dict[str, _Acting], row: int) -> dict[str, float]:
    return {title: round(float(each.scale[row]), 9) for title, each in changing.items() if each.scale[row] != 1}


def _standstills(cycle: Cycle, changing: dict[str, _Acting], known: list[Keys]) -> list[Keys]:
    """It can stand idle while its carrier moves, without the forces of its work, which may relieve the carrier."""
    idle = {title: 0.0 for title, each in changing.items() if isinstance(each.load, Force)}
    masses = {title: each.scale for title, each in changing.items() if title not in idle}
    found = []
    for scales, _ in _sets(masses, cycle.running) if idle else ():
        pushes = [each["acceleration"] for each in known if each["scales"] == scales | idle and not each["emergency"]]
        if not (pushes and min(pushes) <= 0 <= max(pushes)):
            found.append({"acceleration": 0.0, "emergency": False, "scales": scales | idle})
    return found


def _between_feeds(design: Design, cycle: Cycle, acting: dict[str, _Acting], extremes: list[Keys]) -> list[Keys]:
    """Without the loads of the feed moves: at a standstill, or in a program's rapid moves."""
    off = {title: 0.0 for title, each in acting.items() if each.load.when == "feed" and (each.scale == 1).all()}
    if design.motion.record != "program":
        changing = {title: each for title, each in acting.items() if title in off or (each.scale != 1).any()}
        extremes = _standstills(cycle, changing, [])
    return [state | {"scales": state["scales"] | off} for state in extremes if off]

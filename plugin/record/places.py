"""Where a program puts the machine. Plain moves are summed as arrays; offsets and drilling cycles go line by line."""

from __future__ import annotations

import math
from array import array
from collections import defaultdict
from dataclasses import dataclass, field

import numpy as np

from ...calc.record.path import AXES, Column
from ...calc.record.run import MOST_ROWS, Array, Index, Mask
from .commands import EXPAND, at_line
from .drilling import plunge, same_holes
from .modes import CYCLES, PLANES, TOUCHES, Modes
from .words import Words, too_many_moves

_DWELLING = (74, 82, 84, 86, 89)


@dataclass
class Machine:
    """The machine's state between the special lines, and the moves that those lines make."""

    known: list[bool]
    only_machine: list[bool]
    """Whether an axis is stated in machine coordinates alone, so that no work offset matters."""
    place: list[float] = field(default_factory=lambda: [0.0] * 3)
    shift: list[float] = field(default_factory=lambda: [0.0] * 3)
    put_aside: list[float] = field(default_factory=lambda: [0.0] * 3)
    origins: dict[float, dict[int, float]] = field(default_factory=lambda: defaultdict(dict))
    system: float = 54
    starts: dict[int, tuple[int, float]] = field(default_factory=dict)
    """For each axis: the line that first states it, and how far that is from where it was assumed to be."""
    moves: array[float] = field(default_factory=lambda: array("d"))
    """Five numbers each: the line, X, Y, Z, and 1 for a feed move."""
    left_out: dict[str, None] = field(default_factory=dict)
    dwells: list[float] = field(default_factory=list)
    touched: dict[int, float] = field(default_factory=dict)
    """For each axis: where the last probe stopped."""
    hole: list[tuple[float, bool]] = field(default_factory=list)
    """The last hole's heights, each with whether it is fed to."""
    cycle: dict[str, float] = field(default_factory=dict)
    line: int = -1

    def offset(self, axis: int) -> float:
        return self.origins[self.system].get(axis, 0.0) + self.shift[axis]

    def state(self, axis: int, place: float, line: int, assumed: float | None = None) -> None:
        """The program starts at the first position that it states."""
        if not self.known[axis]:
            self.known[axis] = True
            self.starts[axis] = line, place - (self.place[axis] if assumed is None else assumed)
            self.place[axis] = place

    def go(self, targets: dict[int, float], feeding: bool = False) -> None:
        for axis, target in targets.items():
            self.place[axis] = target
        self.moves.extend((self.line, *self.place, feeding))

    def targets(self, given: dict[int, float], relative: bool) -> dict[int, float]:
        if relative:
            return {axis: self.place[axis] + value for axis, value in given.items()}
        for axis, value in given.items():
            self.state(axis, value + self.offset(axis), self.line)
        return {axis: value + self.offset(axis) for axis, value in given.items()}

    def set_origin(self, code: float, given: dict[int, float], words: dict[str, float]) -> None:
        if code == 10 and words.get("L") in (2, 20):
            if words.get("R"):
                raise at_line(self.line, f"G10 R turns the axes, which is not read. {EXPAND}")
            number = words.get("P", 0)
            origin = self.origins[self.system if not number else 53 + number if number < 7 else 59 + (number - 6) / 10]
            for axis, value in given.items():
                self.known[axis] |= words["L"] == 20
                origin[axis] = value if words["L"] == 2 else self.place[axis] - self.shift[axis] - value
        elif code in (52, 92):
            for axis, value in given.items():
                self.known[axis] |= code == 92
                self.shift[axis] = (
                    value if code == 52 else self.shift[axis] + self.place[axis] - self.offset(axis) - value
                )
        elif code in (92.1, 92.2, 92.3):
            aside = self.put_aside
            self.put_aside = aside if code == 92.3 else self.shift if code == 92.2 else [0.0] * 3
            self.shift = list(aside) if code == 92.3 else [0.0] * 3

    def go_in_machine(self, given: dict[int, float], feeding: bool) -> None:
        if all(axis in self.origins[self.system] or self.only_machine[axis] for axis in given):
            for axis, value in given.items():
                self.state(axis, value, self.line)
            self.go(given, feeding)
        else:
            self.left_out["G53"] = None

    def touch(self, code: float, given: dict[int, float], relative: bool) -> None:
        """A probe stops where the last one did, or else at the program's zero.

        Its target is only a bound. Run as written, each zeroing after a probe would take the axis further away.
        """
        targets = self.targets(given, relative)
        for axis, target in targets.items():
            surface = self.touched.get(axis, self.offset(axis))
            low, high = sorted((self.place[axis], target))
            self.touched[axis] = surface if code == 28.1 or low - 1e-6 <= surface <= high + 1e-6 else target
        self.go({axis: self.touched[axis] for axis in targets}, True)

    def drill(self, code: float, given: dict[int, float], words: dict[str, float], mode: dict[str, float]) -> None:
        """One line of a drilling cycle, with LinuxCNC's moves."""
        axis, cycle, relative = 3 - sum(PLANES[int(mode["plane"]) - 17]), self.cycle, bool(mode["relative"])
        if axis in given:
            cycle["depth"] = given.pop(axis)
        cycle.update({letter: words[letter] * mode["scale"] for letter in "RQ" if letter in words})
        if "P" in words:
            cycle["P"] = words["P"]
        peck = cycle.get("Q", 0.0) if code in (73, 83) else math.inf
        if not {"R", "depth"} <= cycle.keys() or peck <= 0:
            needs = "R, a depth and a peck Q" if code in (73, 83) else "R and a depth"
            raise at_line(self.line, f"G{code:g} needs {needs}. Add what is missing", "missing")
        if not relative:
            self.state(axis, cycle["R"] + self.offset(axis), self.line)
        if cycle.get("series") != mode["series"]:
            cycle.update(series=mode["series"], start=self.place[axis])
        top = cycle["R"] + (cycle["start"] if relative else self.offset(axis))
        bottom = cycle["depth"] + (top if relative else self.offset(axis))
        if bottom > top:
            raise at_line(self.line, f"G{code:g} has its R below its depth. Correct one of them", "conflict")
        clear = max(cycle["start"], top) if mode["retract"] == 98 else top
        holes = int(words.get("L", words.get("K", 1)))
        if len(self.moves) / 5 + holes * (3 + (3 if code == 83 else 2) * (top - bottom) / peck) > MOST_ROWS:
            raise too_many_moves()
        self.hole = list(plunge(code, top, bottom, clear, peck))
        for _ in range(holes):
            hole = self.targets(given, relative)
            if cycle["start"] < top and self.place[axis] != top:
                self.go({axis: top})
            self.go(hole | {axis: max(self.place[axis], clear)})
            for depth, feeding in self.hole:
                if depth != self.place[axis]:
                    self.go({axis: depth}, feeding)
            if code in _DWELLING:
                self.dwells.append(cycle.get("P", 0.0))

    def drill_again(self, code: float, lines: Index, given: list[Array]) -> None:
        """The last hole once more on each of these lines, at their X and Y, which are NaN where they stay."""
        heights = np.array([(self.place[2], False), *self.hole])
        heights = heights[np.diff(heights[:, 0], prepend=np.nan) != 0]
        if len(self.moves) / 5 + len(lines) * len(heights) > MOST_ROWS:
            raise too_many_moves()
        made = np.empty((len(lines), len(heights), 5))
        made[..., 0], made[..., 3:] = lines[:, None], heights
        for axis, values in enumerate(given):
            stated = Column(lines, values + self.offset(axis)).only(~np.isnan(values))
            made[..., 1 + axis] = stated.held(lines, self.place[axis])[:, None]
            if len(stated.lines):
                self.state(axis, float(stated.values[0]), int(stated.lines[0]))
                self.place[axis] = float(stated.values[-1])
        self.moves.frombytes(made.tobytes())
        if code in _DWELLING:
            self.dwells += self.dwells[-1:] * len(lines)


@dataclass(frozen=True)
class Places:
    """Every move in machine coordinates. `position_mm` begins with the start, so it has one more column."""

    line: Index
    position_mm: Array
    feeding: Mask
    offsets: list[Column]
    """From the program's coordinates to the machine's, for each axis."""
    machine: Machine


def follow(words: Words, modes: Modes) -> Places:
    lines, special = modes.moves, modes.special
    stated, summed = [], []
    for name in AXES:
        column = words[name].only(modes.is_move[words[name].lines])
        column = Column(column.lines, column.values * modes.scale.held(column.lines, 1))
        relative = np.broadcast_to(modes.relative.held(column.lines, 0) > 0, column.lines.shape)
        stated.append(column.only(~relative) if relative.any() else column)
        summed.append(Column(column.lines[relative], np.cumsum(column.values[relative])))
    machine = Machine(
        known=[_arc_comes_first(words, modes, axis, stated[axis]) for axis in range(3)],
        only_machine=[not len(column.lines) for column in stated],
    )
    after = _run_special(words, modes, machine, stated, summed)

    offsets = [Column(special, after[:, 3 + axis]) for axis in range(3)]
    position = np.zeros((3, len(lines) + 1))
    for axis, (column, steps) in enumerate(zip(stated, summed, strict=True)):
        # Each stated position and each special line is an anchor, from which the relative moves go on.
        values = column.values + offsets[axis].held(column.lines, 0)
        at = np.searchsorted(column.lines, special)
        anchors = np.insert(column.lines, at, special)
        values = np.insert(values, at, after[:, axis]) - steps.held(anchors, 0)
        position[axis, 1:] = Column(anchors, values).held(lines, 0) + steps.held(lines, 0)
    feeding = np.broadcast_to(modes.motion.held(lines, 0) > 0, lines.shape)
    if machine.moves:
        made = np.frombuffer(machine.moves).reshape(-1, 5).T
        at = np.searchsorted(lines, made[0])
        lines, feeding = np.insert(lines, at, made[0].astype(np.intp)), np.insert(feeding, at, made[4] > 0)
        position = np.insert(position, at + 1, made[1:4], axis=1)
    for axis, (line, jump) in machine.starts.items():
        position[axis, : np.searchsorted(lines, line) + 1] += jump
    return Places(lines, position, feeding, offsets, machine)


def _arc_comes_first(words: Words, modes: Modes, axis: int, stated: Column) -> bool:
    """An arc needs a start. If none is stated before it, that is zero."""
    arcs = modes.arcs[modes.arcs <= (stated.lines[0] if len(stated.lines) else words.lines)]
    return bool(len(arcs)) and axis in PLANES[int(modes.plane.held(arcs[:1], 17)[0]) - 17]


def _run_special(words: Words, modes: Modes, machine: Machine, stated: list[Column], summed: list[Column]) -> Array:
    """Gives the position and the offsets after each special line."""
    every = np.append(modes.special, words.lines)
    figures = {name: words.at(name, np.minimum(every, words.lines - 1)) for name in "XYZRQPLK"}
    in_force = {name: np.broadcast_to(values, len(every)) for name, values in modes.in_force(every).items()}
    own = np.flatnonzero(~same_holes(modes, figures, in_force))
    lines, count, firsts = every[own], len(own), own.tolist()

    def listed(values: Array) -> list[float]:
        return np.broadcast_to(values, count).tolist()  # type: ignore[no-any-return]

    before = []
    for column, steps in zip(stated, summed, strict=True):
        anchor = Column(column.lines, column.values - steps.held(column.lines, 0))
        last = Column(column.lines, column.lines.astype(float)).held(lines - 1, -1)
        first = [*column.lines[:1].tolist(), *column.values[:1].tolist(), *steps.held(column.lines[:1], 0).tolist()]
        before.append((listed(last), listed(anchor.held(lines - 1, 0)), listed(steps.held(lines, 0)), first))
    typed = {name: listed(values[own]) for name, values in figures.items() if name in words.columns}
    held = {name: listed(values[own]) for name, values in in_force.items()}

    after = np.zeros((count - 1, 6))
    for index, line in enumerate(lines.tolist()):
        for axis, (last_stated, anchors, sums, first) in enumerate(before):
            if last_stated[index] > machine.line:
                machine.state(axis, first[1] + machine.offset(axis), first[0], first[2])
                machine.place[axis] = anchors[index] + machine.offset(axis) + sums[index]
            else:
                machine.place[axis] += sums[index] - (sums[index - 1] if index else 0)
        if index < count - 1:
            machine.line = line
            here = {name: values[index] for name, values in typed.items() if not math.isnan(values[index])}
            _obey(machine, here, {name: values[index] for name, values in held.items()}, modes.printer)
            if firsts[index + 1] > firsts[index] + 1:
                same = slice(firsts[index] + 1, firsts[index + 1])
                given = [figures[name][same] * held["scale"][index] for name in "XY"]
                machine.drill_again(held["action"][index], every[same], given)
            after[index] = *machine.place, *map(machine.offset, range(3))
    return np.repeat(after, np.diff(own), axis=0)


def _obey(machine: Machine, words: dict[str, float], mode: dict[str, float], printer: bool) -> None:
    code, machine.system = mode["action"], mode["system"]
    given = {axis: words[name] * mode["scale"] for axis, name in enumerate(AXES) if name in words}
    if code in CYCLES:
        machine.drill(code, given, words, mode)
    elif code in TOUCHES:
        machine.touch(code, given, bool(mode["relative"]))
    elif code == 53:
        machine.go_in_machine(given, mode["motion"] > 0)
    elif code in (28, 30):
        machine.left_out[f"G{code:g}"] = None
        if printer:
            machine.shift = [0.0] * 3
        elif given:
            machine.go(machine.targets(given, bool(mode["relative"])))
    elif code in (0, 1):
        machine.go(machine.targets(given, bool(mode["relative"])), code > 0)
    else:
        machine.set_origin(code, given, words)

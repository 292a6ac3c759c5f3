"""A program's G codes: the modes that they set, and which lines are plain moves, arcs or special."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import dataclass

import numpy as np

from ...calc.record.path import Column
from ...calc.record.run import Array, Index, Mask
from .commands import EXPAND, PRINTER_MOTION, Commands, at_line
from .words import Words

PLANES = ((0, 1), (2, 0), (1, 2))
"""Of G17, G18 and G19. Seen from +Y, Z comes before X."""
CYCLES = (73, 74, 81, 82, 83, 84, 85, 86, 89)
PROBES = (31, 38.2, 38.3, 38.4, 38.5)
TOUCHES = (*PROBES, 28.1)
"""With an axis, G28.1 is Mach3's way to a switch, such as that of a plasma torch."""

_SYSTEMS = (54, 54.1, 55, 56, 57, 58, 59, 59.1, 59.2, 59.3, 154)
_ORIGINS = (10, 52, 92, 92.1, 92.2, 92.3)
_HOMING = (28, 30)
_NO_MOVE = (4, 28.1, 30.1, 43.1, 43.2)
_MOTIONS: dict[float, float] = {80: 0, **dict.fromkeys(PROBES, 1), **{code: code for code in (0, 1, 2, 3, *CYCLES)}}
_MODES = (9, 17, 18, 19, 20, 21, 53, 61, 61.1, 64, 90, 90.1, 91, 91.1, 93, 94, 95, 98, 99)
_HARMLESS = (8, 15, 40, 41, 41.1, 42, 42.1, 43, 44, 49, 69, 97, 187)
# Alone, these switch something off or set the units. With figures: splines, scaling, lathe cycles or bolt circles.
_HARMLESS_WITHOUT = {5: "XYZ", 5.1: "XYZ", 50: "XYZUW", 50.1: "", 70: "PQIJKL", 71: "PQUIJKL"}
_KNOWN = {*_SYSTEMS, *_ORIGINS, *_HOMING, *_NO_MOVE, *_MOTIONS, *_MODES, *_HARMLESS, *_HARMLESS_WITHOUT}


@dataclass(frozen=True)
class Modes:
    printer: bool
    codes: Column
    """The G codes, without the plain G0 and G1."""
    motion: Column
    plane: Column
    scale: Column
    relative: Column
    system: Column
    is_move: Mask
    """Of each line: whether it is a plain move or an arc."""
    moves: Index
    arcs: Index
    special: Index
    action: Array
    """The G code that each special line obeys."""

    def of(self, *codes: float) -> Column:
        return _among(self.codes, codes)

    def in_force(self, lines: Index) -> dict[str, Array]:
        """For the special lines, and one more after the program's end."""
        drilling = self.motion.values > 3
        begins = self.motion.lines[drilling & ~np.append(False, drilling[:-1])]
        return {
            "action": np.append(self.action, -1),
            "motion": self.motion.held(lines, 0),
            "plane": self.plane.held(lines, 17),
            "scale": self.scale.held(lines, 1),
            "relative": self.relative.held(lines, 0),
            "system": self.system.held(lines, 54),
            "retract": self.of(98, 99).held(lines, 98),
            "series": Column(begins, begins.astype(float)).held(lines, -1),
        }


def _among(column: Column, codes: Collection[float]) -> Column:
    return column.only(np.isin(column.values, list(codes)))


def _meaning(column: Column, meanings: dict[float, float]) -> Column:
    """What these codes stand for, at the lines where that changes."""
    found, codes = _among(column, meanings), sorted(meanings)
    values = np.array([meanings[code] for code in codes], float)[np.searchsorted(codes, found.values)]
    return Column(found.lines, values).only(np.diff(values, prepend=np.nan) != 0)


def read_modes(words: Words, commands: Commands) -> Modes:
    every = words["G"]
    changes = every.only(np.diff(every.values, prepend=np.nan) != 0)
    codes = every.only((every.values != 0) & (every.values != 1))
    skipped = codes.only(~np.isin(codes.values, list(PRINTER_MOTION)) & commands.printer)
    commands.skipped |= {f"G{code:g}": None for code in np.unique(skipped.values) if code != 11}
    if commands.printer:
        codes, changes = _among(codes, PRINTER_MOTION), _among(changes, PRINTER_MOTION)
        _refuse_drilling(words, skipped)
    else:
        _refuse_lathe(words, codes)
    _refuse_unknown(words, codes)
    motion = _meaning(changes, _MOTIONS)

    has_axis = words.having("XYZ")
    has_figures = has_axis | words.having("IJKR")
    moving = np.flatnonzero(has_figures)
    action = np.full(words.lines, -1.0)
    action[moving] = motion.held(moving, 0)
    action[~has_axis & (action < 2)] = -1
    action[~has_axis & (action > 3) & ~words.having("R")] = -1
    idle = np.append(_among(codes, _NO_MOVE).lines, skipped.lines)
    action[idle] = -1
    own = _among(codes, (*_ORIGINS, *_HOMING, *TOUCHES, 53))
    action[own.lines] = own.values
    action[own.lines[np.isin(own.values, (10, 52, 53, 92, *TOUCHES)) & ~has_axis[own.lines]]] = -1  # Such as G92 E0.
    is_move = (action >= 0) & (action <= 3)
    _refuse_parallel_axes(words, commands.printer, idle, own.lines)

    system = _among(codes, _SYSTEMS)
    numbered = np.isin(system.values, (54.1, 154))
    system = Column(system.lines, np.where(numbered, 100 + np.nan_to_num(words.at("P", system.lines)), system.values))
    system = system.only(np.diff(system.values, prepend=54) != 0)
    # A change of system on the line of a move counts for that move, so it is obeyed there with it.
    if len(bent := system.lines[is_move[system.lines] & (action[system.lines] > 1)]):
        raise at_line(bent[0], "a new work offset and an arc share the line. Put the offset on a line before it")
    is_move[system.lines] = False
    special = np.union1d(np.flatnonzero(action > 3), system.lines)
    return Modes(
        printer=commands.printer,
        codes=codes,
        motion=motion,
        plane=_among(codes, (17, 18, 19)),
        scale=_meaning(codes, {20: 25.4, 70: 25.4, 21: 1, 71: 1}),
        relative=_relative(words, codes),
        system=system,
        is_move=is_move,
        moves=np.flatnonzero(is_move),
        arcs=np.flatnonzero(is_move & (action > 1)),
        special=special,
        action=action[special],
    )


def _relative(words: Words, codes: Column) -> Column:
    """Klipper's RESTORE_GCODE_STATE brings back the G90 or G91 that was saved."""
    if len(words["restore_gcode_state"].lines):
        kinds = _among(codes, (90, 91)), words["save_gcode_state"], words["restore_gcode_state"]
        events = sorted(
            (*pair, kind) for kind, each in enumerate(kinds) for pair in np.c_[each.lines, each.values].tolist()
        )
        saved: dict[float, float] = {}
        held = [90.0]
        for _, value, kind in events:
            if kind == 1:
                saved[value] = held[-1]
            held.append(saved.get(value, held[-1]) if kind else value)
        codes = Column(np.array([line for line, *_ in events], np.intp), np.array(held[1:]))
    return _meaning(codes, {90: 0, 91: 1})


def _refuse_drilling(words: Words, skipped: Column) -> None:
    if len(lines := np.intersect1d(_among(skipped, CYCLES).lines, np.union1d(words["R"].lines, words["Z"].lines))):
        raise at_line(
            lines[0], "a drilling cycle is not read in a printer's program. For a mill, set motion.controller"
        )


def _refuse_lathe(words: Words, codes: Column) -> None:
    """On a lathe, X is a diameter, and G99 makes F the feed of one turn."""
    signs = [np.intersect1d(_among(codes, [code]).lines, words[word].lines) for code, word in ((28, "U"), (50, "S"))]
    if "Y" not in words.columns and not len(_among(codes, (17, 94, *CYCLES)).lines):
        signs.append(_among(codes, [99]).lines)
    if len(lines := np.concatenate(signs)):
        raise at_line(lines.min(), "this is a lathe's code, which is not read. Use a trace of the axis")


def _refuse_unknown(words: Words, codes: Column) -> None:
    unknown = ~np.isin(codes.values, list(_KNOWN))
    for code, letters in _HARMLESS_WITHOUT.items():
        if (found := codes.values == code).any():
            unknown |= found & words.having(letters)[codes.lines]
    if unknown.any():
        first = unknown.argmax()
        raise at_line(codes.lines[first], f"G{codes.values[first]:g} may change the motion, and is not read. {EXPAND}")


def _refuse_parallel_axes(words: Words, printer: bool, *excused: Index) -> None:
    """U, V and W are more axes on one controller, and relative X, Y and Z on another."""
    for letter in "" if printer else "UVW":
        if len(lines := np.setdiff1d(words[letter].lines, np.concatenate(excused))):
            raise at_line(lines[0], f"{letter} is not read, as controllers differ on it. Move with X, Y and Z only")

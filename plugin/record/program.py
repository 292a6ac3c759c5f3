"""Reading a G-code program into a path, with what the reader had to assume."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np

from ...calc.design import limits
from ...calc.record.path import Arcs, Bends, Column, Path, cut_arcs
from ...calc.record.run import MOST_ROWS, Array, Index, Mask
from ...calc.results.notices import Notice
from ...calc.units.errors import InputError, one_of
from .commands import Commands, at_line
from .controllers import controller_of
from .dwells import dwell_s, timed_by_f
from .modes import PLANES, Modes, read_modes
from .places import Places, follow
from .words import Words, read_words, too_many_moves

_SAME_PLACE_MM = 1e-6
_RADIUS_ERROR_MM = 0.5
"""Where GRBL stops. Below it, an arc whose ends are not on one circle is run as a spiral."""
_MAYBE_INCHES = 100
"""Few machines are longer, in inches."""
_MOST_NAMED = 8
_BINARY = {
    b"GCDE": 'is binary G-code. In the slicer, untick "Supports binary G-code" and export it again',
    b"PK\x03\x04": "is a zip archive, such as a .3mf. Export plain G-code from the slicer",
}


@dataclass(frozen=True)
class Program:
    path: Path
    controller: str
    notices: list[Notice]


def read_program(data: bytes, controller: str | None, progress: Callable[[float], None]) -> Program:
    """`data` has `\\n` line ends."""
    if b"\0" in data[:10_000].strip(b"\0") or data[:4] in _BINARY:
        why = _BINARY.get(data[:4], "is not a text file. Name a file of plain G-code")
        raise InputError(f"This {why}", code="unreadable_file")
    commands = Commands(controller or controller_of(data))
    words = read_words(data.strip(b"\0") or b"\n", commands, progress)
    modes = read_modes(words, commands)
    places = follow(words, modes)
    if len(far := np.flatnonzero(np.abs(places.position_mm[:, 1:]).max(axis=0) > 20 * limits.LENGTH_MM)):
        raise at_line(places.line[far[0]], "the move ends over 1 km away. Check its numbers", "out_of_range")

    position, line, feeding, arcs = _real_moves(words, modes, places)
    moves, bends, parent = len(line), None, None
    if moves + np.abs(arcs.sweep).sum() / (2 * np.pi) > MOST_ROWS:
        raise too_many_moves()
    if len(arcs.move):
        position, parent, bends = cut_arcs(position, arcs)
        line, feeding = line[parent], feeding[parent]
    dwell_lines = modes.of(4).lines
    dwells_s, doubts = dwell_s(words, modes, places.machine.dwells, commands.controller, bool(controller))
    if doubtful := not controller and _rapids_are_doubtful(words, commands, line[~feeding]):
        message = (
            "G0 is planned at the axes' own speed, as the program neither extrudes nor gives G0 a feed. "
            'If the machine runs it at the last F, set motion.controller = "marlin".'
        )
        doubts.append(Notice("rapids_assumed", message, "note"))
    feed_mm_s = _feeds(words, modes, position, line, feeding, bends, modes.printer and not doubtful)
    if len(unfed := line[feeding & np.isinf(feed_mm_s)]):
        message = (
            f"Line {unfed[0] + 1} feeds before any F, or in G95 before any S. Such moves are planned at the axes' "
            "own speed, so the real run may take longer."
        )
        doubts.append(Notice("feed_assumed", message, "note"))
    aside_lines, aside_s = _other_axes(words, modes, line)
    exact = np.broadcast_to(modes.of(61, 61.1, 64).held(line, 64) == 61.1, line.shape)
    stops = [words["stop"].lines, dwell_lines, aside_lines, modes.of(28, 30).lines, modes.of(9).lines + 1, line[exact]]
    if modes.printer:
        stops.append(np.setdiff1d(modes.of(10).lines, words["L"].lines))  # The firmware's own retraction.
    path = Path(
        moves=moves,
        position_mm=position,
        line=line,
        feed_mm_s=feed_mm_s,
        feeding=feeding,
        printing=words.having("E")[line],
        bends=bends,
        stops=np.concatenate(stops),
        pause_s=dwells_s + aside_s,
        settings={name: column for name, column in words.columns.items() if len(name) > 1} | _blending(words, modes),
    )
    return Program(path, commands.controller, [*_notices(words, modes, places, commands, data), *doubts])


def _real_moves(words: Words, modes: Modes, places: Places) -> tuple[Array, Index, Mask, Arcs]:
    """Without the moves that go nowhere."""
    move = np.searchsorted(places.line, modes.arcs)
    plane, centre, sweep = _arcs(words, modes, places, move)
    kept: Mask = np.abs(np.diff(places.position_mm)).max(axis=0) > _SAME_PLACE_MM
    kept[move] = True
    arcs = Arcs(move - np.searchsorted(np.flatnonzero(~kept), move), plane, centre, sweep)
    return places.position_mm.compress(np.append(True, kept), axis=1), places.line[kept], places.feeding[kept], arcs


def _arcs(words: Words, modes: Modes, places: Places, move: Index) -> tuple[Index, Array, Array]:
    lines, each = modes.arcs, np.arange(len(move))
    plane = np.array(PLANES)[np.broadcast_to(modes.plane.held(lines, 17), lines.shape).astype(np.intp) - 17].T
    scale, way = modes.scale.held(lines, 1), np.where(modes.motion.held(lines, 0) == 3, 1.0, -1.0)
    start, end = places.position_mm[plane, move], places.position_mm[plane, move + 1]
    typed = (np.array([words.at(letter, lines) for letter in "IJK"]) * scale)[plane, each]
    offsets = np.array([np.broadcast_to(column.held(lines, 0), lines.shape) for column in places.offsets])
    absolute = (modes.of(90.1, 91.1).held(lines, 91.1) == 90.1) & ~np.isnan(typed)
    centre = np.where(absolute, offsets[plane, each], start) + np.nan_to_num(typed)

    chord, radius = end - start, words.at("R", lines) * scale
    span = np.hypot(*chord)
    by_radius = np.isnan(typed).all(axis=0)
    wrong = by_radius & ~((np.abs(radius) > span / 2 - _RADIUS_ERROR_MM / 2) & (span > _SAME_PLACE_MM))
    if by_radius.any():
        # The centre lies to the left of a short anticlockwise arc. A negative R is the long way round.
        aside = np.sqrt(np.maximum(radius**2 - span**2 / 4, 0)) * np.sign(radius) * way / np.maximum(span, 1e-12)
        centre = np.where(by_radius, start + chord / 2 + np.array([-chord[1], chord[0]]) * aside, centre)
    start, end = start - centre, end - centre
    near, far = np.hypot(*start), np.hypot(*end)
    wrong |= ~(np.abs(far - near) <= np.maximum(_RADIUS_ERROR_MM, 1e-3 * near)) | (np.minimum(near, far) < 1e-9)
    if wrong.any():
        message = "no arc with this centre or radius joins its two ends. Check I, J, K or R, the plane, and G90.1"
        raise at_line(lines[wrong.argmax()], message, "conflict")
    angle = way * np.arctan2(start[0] * end[1] - start[1] * end[0], start[0] * end[0] + start[1] * end[1])
    angle = np.where(span <= _SAME_PLACE_MM, 2 * np.pi, np.where(angle < -1e-12, angle + 2 * np.pi, angle + 1e-11))
    turns = np.fmax(words.at("P", lines), 1).round()
    return plane, centre, way * (angle + 2 * np.pi * (turns - 1))


def _feed_in_force(words: Words, modes: Modes, lines: Index) -> Array:
    """In mm or degrees a second; infinite before the first F."""
    feeds = words["F"]
    if len(timed := timed_by_f(words, modes)):
        feeds = feeds.only(~np.isin(feeds.lines, timed))
    return Column(feeds.lines, feeds.values * modes.scale.held(feeds.lines, 1) / 60).held(lines, np.inf)


def _rapids_are_doubtful(words: Words, commands: Commands, rapids: Index) -> bool:
    """A router or a laser on a printer's firmware may run G0 at F or at full speed. The faster cannot flatter."""
    if commands.controller != "marlin" or "E" in words.columns or "F" not in words.columns:
        return False
    return bool(len(rapids)) and not words.having("F")[rapids].any()


def _feeds(
    words: Words, modes: Modes, position: Array, line: Index, feeding: Mask, bends: Bends | None, rapids_at_f: bool
) -> Array:
    feed, kind = _feed_in_force(words, modes, line), modes.of(93, 94, 95).held(line, 94)
    if (kind == 95).any():
        with np.errstate(invalid="ignore"):  # No F and a spindle at rest, which is refused below.
            feed = np.where(kind == 95, feed * words["S"].held(line, np.inf), feed)
    if (kind == 93).any():  # F says how many such moves would fit into a minute.
        length = np.linalg.norm(np.diff(position), axis=0)
        if bends:
            length[bends.move] = bends.length_mm
        feed = np.where(kind == 93, np.bincount(line, length)[line] * words["F"].held(line, np.inf) / 60, feed)
    feed = np.where(feeding | rapids_at_f, feed * words["override"].held(line, 1), np.inf)
    if len(still := np.flatnonzero(~(feed > 1e-9))):
        raise at_line(line[still[0]], "the feed is zero or less, so the move never ends. Correct F", "out_of_range")
    return feed


def _other_axes(words: Words, modes: Modes, moves: Index) -> tuple[Index, float]:
    """The lines on which only the extruder or a rotary axis moves, and the time that they take at their feed."""
    found, seconds = [moves[:0]], 0.0
    for letter in (letter for letter in "E" * modes.printer + "ABC" if letter in words.columns):
        column = words[letter]
        # M83 keeps the extruder relative through a G90.
        relative = (modes.relative.held(column.lines, 0) + words[f"relative_{letter}"].held(column.lines, 0)) > 0
        step = np.where(relative, column.values, np.diff(column.values, prepend=0))
        alone = np.ones(words.lines, bool)
        alone[moves] = alone[modes.of(92, 28, 30).lines] = False
        lines, step = column.lines[alone[column.lines]], np.abs(step[alone[column.lines]])
        feed = _feed_in_force(words, modes, lines)
        timed = (step > 0) & (feed > 0) & (modes.printer | (modes.motion.held(lines, 0) > 0))
        amount = np.where(modes.of(93, 94, 95).held(lines, 94) == 93, 1.0, step) * modes.scale.held(lines, 1)
        seconds += float(np.divide(amount, feed, out=np.zeros(len(lines)), where=timed).sum())
        found.append(lines[step > 0])
    return np.concatenate(found), seconds


def _blending(words: Words, modes: Modes) -> dict[str, Column]:
    """G61 keeps to the corners, and G64 P states how far the path may leave them. NaN is the design's own corner."""
    codes = modes.of(61, 64)
    if not len(codes.lines):
        return {}
    stated = words.at("P", codes.lines) * modes.scale.held(codes.lines, 1)
    deviation = np.where(codes.values == 61, 0, np.where(stated > 0, stated, np.nan))  # P0 sets no tolerance.
    return {
        "corner_speed": Column(codes.lines, deviation * 0),
        "deviation": Column(codes.lines, np.fmax(deviation, 0)),
    }


def _notices(words: Words, modes: Modes, places: Places, commands: Commands, data: bytes) -> Iterator[Notice]:
    if names := list(commands.skipped):
        named = names[:_MOST_NAMED] + [f"{len(names) - _MOST_NAMED} more"] * (len(names) > _MOST_NAMED)
        message = f"Skipped, with any motion that they make: {one_of(named, 'and')}."
        yield Notice("macros_skipped", message, "note" if modes.printer else "check")
    if codes := list(places.machine.left_out):
        message = (
            f"The program does not say how far {one_of(codes, 'and')} go{'es' * (len(codes) == 1)}, so those moves "
            "are left out. The axis may need a longer stroke than the program covers."
        )
        yield Notice("moves_unknown", message, "note")
    used = np.unique(modes.system.held(places.line, 54))
    if len(used) > 1 and not all(places.machine.origins[system] for system in used.tolist()):
        message = (
            f"The program works in {len(used)} coordinate systems, and does not say where each is. They are taken "
            "at one place, so the travel and the stroke may be too short. State them with G10 L2."
        )
        yield Notice("offsets_unknown", message, "check")
    if codes := [f"G{code:g}" for code in np.unique(modes.of(41, 41.1, 42, 42.1, 43, 43.1, 44).values)]:
        message = f"The path is taken as written: the tool's size ({', '.join(codes)}) is unknown."
        yield Notice("path_as_written", message, "check" if len(modes.of(41, 41.1, 42, 42.1).lines) else "note")
    if places.machine.touched:
        message = (
            "The program does not say where its probe stops. That is taken to be where it stopped before, or at the "
            "program's zero, or else at the move's end. The axis may need a longer stroke than the program covers."
        )
        yield Notice("probe_assumed", message, "note")
    if not (modes.printer or len(modes.scale.lines)) and np.ptp(places.position_mm, axis=1).max() < _MAYBE_INCHES:
        message = "The program names no unit, and is read in millimetres. If it is in inches, put G20 at its start."
        yield Notice("units_assumed", message, "check")
    if commands.ended is not None and _moves_follow(data, commands.ended):
        message = f"The program ends at line {commands.ended + 1}. The moves after it are left out."
        yield Notice("moves_after_end", message, "check")


def _moves_follow(data: bytes, last_line: int) -> bool:
    rest = data.rsplit(b"\n", data.count(b"\n") - last_line)[1:]
    return any(line.lstrip(b" N0123456789")[:1] in (b"G", b"X", b"Y", b"Z") and b"X" in line for line in rest[:1000])

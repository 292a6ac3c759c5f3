"""From the record that a design names to the spectrum that takes its place."""

from __future__ import annotations

import codecs
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import numpy as np

from ...calc.design import limits
from ...calc.design.derived import Spectrum
from ...calc.design.design import Design
from ...calc.design.motion import MAX_ACCELERATION_M_S2, Motion
from ...calc.record.path import AXES
from ...calc.record.planner import CORNER_MM_S, Limits, plan
from ...calc.record.reduction import Driven, reduce_run, travel_mm
from ...calc.record.run import Array
from ...calc.results.notices import Notice
from ...calc.units.display import shown
from ...calc.units.errors import InputError
from ...catalog.user.text_files import marked_encoding, read_bytes
from ..progress import Listener, working
from .program import Program, read_program

_FILE_BYTES = 1_000_000_000
_SHORTEST_MM = 1e-3
_CONTROLLERS = {
    "linuxcnc": "LinuxCNC or GRBL",
    "grbl": "GRBL",
    "fanuc": "Fanuc",
    "marlin": "Marlin",
    "klipper": "Klipper",
}


def with_record_read(design: Design) -> Design:
    """The design with a spectrum in place of its program or its trace."""
    motion = design.motion
    if motion.trace:
        return with_spectrum(design, _trace_spectrum(Path(motion.trace), motion))
    path, axis = Path(str(motion.program)), Driven(str(motion.program_axis), str(motion.program_axis))
    found = program_spectra(path, {axis: motion}, {axis: ()}, motion, "motion.program")
    if axis.name not in found:
        message = f"{path.name} never moves {axis.name}. Name the axis that this design is for"
        raise InputError(message, key="motion.program_axis", code="conflict")
    return with_spectrum(design, found[axis.name])


def with_spectrum(design: Design, keys: Mapping[str, Any]) -> Design:
    spectrum = Spectrum.from_dict({**keys, "read_with": design.motion.shaping(keys["kind"])})
    motion = design.motion.model_copy(update={"program": None, "trace": None, "spectrum": spectrum})
    return design.model_copy(update={"motion": motion})


def program_spectra(
    path: Path, motions: Mapping[Driven, Motion], others: Mapping[Driven, Sequence[Driven]], settings: Any, key: str
) -> dict[str, dict[str, Any]]:
    """For each axis of `others` that the program moves. `settings` has `controller` and `corner_speed_m_s`."""
    corner = CORNER_MM_S if settings.corner_speed_m_s is None else settings.corner_speed_m_s * 1e3
    own = _limits(motions)
    with _about(path, key) as tell:
        program = read_program(file_bytes(path), settings.controller, lambda share: tell(f"Reading {path.name}", share))
        if not program.path.moves:
            raise InputError(
                "It makes no move after its first position. Check that it is the right file", code="missing"
            )
        tell("Planning the moves", 0.0)
        run = plan(program.path, own, {axis.source for axis in motions}, corner)
        moved = {axis: rest for axis, rest in others.items() if travel_mm(run, axis.source) > _SHORTEST_MM}
        found = reduce_run(run, moved, lambda share: tell("Planning the moves", share))
        for keys in found.values():
            _refuse_long(keys["reach"])
    method = (
        f"Read as a {_CONTROLLERS[program.controller]} program, and planned with look-ahead within the axes' limits. "
        f"A right angle is taken at {corner:g} mm/s, unless the program sets its corners."
    )
    if unknown := [name for name in AXES if all(axis.source != name for axis in motions)]:
        method += f" {' and '.join(unknown)}: taken to have the {'same' if len(motions) == 1 else 'highest'} limits."
    about = {"kind": "program", "source": path.name, "method": method}
    for axis in moved:
        notices = [*program.notices, *_limit_notices(program, own[axis.source], axis.source)]
        found[axis.name] |= about | {"remarks": [vars(each) for each in notices]}
    return found


def _limits(motions: Mapping[Driven, Motion]) -> dict[str, Limits]:
    """Where two axes follow one letter, the weaker holds both back. An axis with no design holds none back."""
    table = np.array(
        [
            (
                each.speed_m_s,
                each.acceleration_m_s2 or each.deceleration_m_s2,
                each.deceleration_m_s2 or each.acceleration_m_s2,
            )
            for each in motions.values()
        ]
    )
    sources = np.array([axis.source for axis in motions])
    return {
        name: Limits(*(1e3 * (table[sources == name].min(axis=0) if name in sources else table.max(axis=0))).tolist())
        for name in AXES
    }


def _limit_notices(program: Program, own: Limits, letter: str) -> Iterator[Notice]:
    """Klipper obeys the program past its own configuration, except in Z. So do others, once it sets their limit."""
    path = program.path

    def highest(*names: str) -> float:
        return max((float(path.settings[name].values.max()) for name in names if name in path.settings), default=0.0)

    asked = highest("print_acceleration", "travel_acceleration")
    speed, acceleration = highest(f"speed_{letter}"), highest(f"acceleration_{letter}")
    if program.controller == "klipper":
        speed, acceleration = (0.0, 0.0) if letter == "Z" else (highest("speed"), asked)
    elif program.controller == "marlin":
        acceleration = min(asked, acceleration)
    if speed > own.speed_mm_s:  # A higher limit matters only if a move asks for it.
        steps = np.diff(path.position_mm)
        share = np.abs(steps[AXES.index(letter)]) / np.maximum(np.linalg.norm(steps, axis=0), 1e-12)
        speed = min(speed, float((np.minimum(path.feed_mm_s, 1e9) * share).max()))
    for key, unit, size, limit in (
        ("speed", "m/s", speed, own.speed_mm_s),
        ("acceleration", "m/s²", acceleration, own.acceleration_mm_s2),
    ):
        if size > 1.001 * limit:
            message = (
                f"The program sets {shown(size / 1e3, unit)}, and the moves are planned within the axis's "
                f"{shown(limit / 1e3, unit)}. If the machine obeys the program, raise motion.{key}."
            )
            yield Notice("program_past_limit", message, "check")


def _trace_spectrum(path: Path, motion: Motion) -> dict[str, Any]:
    from ...calc.record.faults import unwrapped
    from ...calc.record.smoothing import AXIS, smooth
    from .trace import read_trace
    from .trace_notices import trace_notices, when

    with _about(path, "motion.trace") as tell:
        columns = read_trace(
            path, file_bytes(path), motion.trace_column, lambda share: tell(f"Reading {path.name}", share)
        )
        columns["position"], wraps = unwrapped(columns["time"], columns["position"])
        _refuse_long(float(np.ptp(columns["position"])))
        tell("Smoothing the trace", 0.0)
        smoothed = smooth(columns.pop("time"), _with_forces_directed(columns, motion), motion.smoothing_s)
        if travel_mm(smoothed.run, AXIS) <= _SHORTEST_MM:
            raise InputError("The position never changes by more than its noise. Record a move", code="missing")
        if not smoothed.peak_mm_s2 < MAX_ACCELERATION_M_S2 * 1e3:
            message = f"No axis accelerates as hard as {when([smoothed.peak_at_s])}. Check those rows, and the units"
            raise InputError(message, code="out_of_range")
        keys = reduce_run(smoothed.run, {Driven(AXIS, AXIS): ()}, lambda share: tell("Smoothing the trace", share))[
            AXIS
        ]
    notices = trace_notices(smoothed, wraps, motion, "force" in columns)
    method = notices[0].message
    return keys | {"kind": "trace", "source": path.name, "method": method, "remarks": [vars(each) for each in notices]}


def _with_forces_directed(columns: Mapping[str, Array], motion: Motion) -> dict[str, Array]:
    found = {name: values for name, values in columns.items() if name != "force"}
    if "force" in columns:
        sign, name = (motion.force_along or "+x")[0], (motion.force_along or "+x")[1]
        found.setdefault(f"force {name}", columns["force"] * (-1 if sign == "-" else 1))
    if any(np.abs(force).max() > limits.MAGNITUDE for name, force in found.items() if name.startswith("force")):
        raise InputError("A force is too large to mean anything. Check its unit", code="out_of_range")
    return found


def _refuse_long(reach_mm: float) -> None:
    if reach_mm > limits.LENGTH_MM:
        message = f"It covers {reach_mm / 1e3:.4g} m, past the limit of {limits.LENGTH_MM / 1e3:g} m. Check its units"
        raise InputError(message, code="past_limit")


def file_bytes(path: Path) -> bytes:
    """Text comes with `\\n` line ends and no byte-order mark, in an encoding that keeps ASCII as it is."""
    data = read_bytes(path, _FILE_BYTES)
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"GCDE")):
        return data
    if encoding := marked_encoding(data):
        wide = encoding != "utf-8-sig"
        data = data.decode(encoding, "replace").encode() if wide else data.removeprefix(codecs.BOM_UTF8)
    return data.replace(b"\r\n", b"\n").replace(b"\r", b"\n") if b"\r" in data else data


@contextmanager
def _about(path: Path, key: str) -> Iterator[Listener]:
    """Puts the key and the file's name in front of any error."""
    try:
        with working() as tell:
            yield tell
    except InputError as error:
        text = str(error)
        named = text if text.startswith(str(path)) else f"{path.name}{', ' if text.startswith('line') else ': '}{text}"
        raise InputError(named, key=key, code=error.code) from None

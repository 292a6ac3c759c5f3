"""Which of a trace's columns is the time, the position, the speed, the acceleration or a force."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from ...calc.units import dimensions as dim
from ...calc.units.errors import InputError, one_of, quoted
from ...catalog.user.columns import unit_size

_DIMENSIONS = {
    "acceleration": (dim.ACCELERATION, 1e3, r"acc|^a[xyz]?\b"),
    "speed": (dim.SPEED, 1e3, r"speed|vel|^v[xyz]?\b"),
    "force": (dim.FORCE, 1.0, r"force|load|thrust|^f[xyz]?\b"),
    "time": (dim.TIME, 1.0, r"time|zeit|^t\b"),
    "position": (dim.LENGTH, 1.0, r"pos|displacement|^[xyzs]\b"),
}
"""The dimension, the factor from its unit to mm, s and N, and what such a column is often called."""
_MORE_TIMES = {"us": 1e-6, "μs": 1e-6, "usec": 1e-6, "ns": 1e-9, "msec": 1e-3, "milliseconds": 1e-3}
_MORE_TIMES |= {"с": 1.0, "сек": 1.0, "мс": 1e-3, "秒": 1.0, "毫秒": 1e-3, "초": 1.0}
_UNRELATED = re.compile(r"err|follow|\blag\b|deviation|diff|delta|limit|offset|^d ?t\b|jerk|period|interval")
_MEASURED, _COMMANDED = (
    re.compile(r"act|feedback|\bfb\b|meas|enc|^ist"),
    re.compile(r"c(?:om)?ma?n?d|set|targ|ref|dem|soll"),
)
_SURE_FORCE = re.compile(r"force|^f[xyz]\b")
"""Without a unit, a load may be the motor's in per cent, and F a feed."""
_LONGEST = 120
_STEP = re.compile(
    r"(.*)[(\[] *(?:[x×*] *(?=0[.,]))?"
    r"(?:10(?:\^|(?=-))(?P<power>-?\d\d?)|1/(?P<parts>[1-9]\d*)|(?P<size>\d*[.,]?\d+(?:e-?\d\d?)?))"
    r" *(?P<unit>[^\d\s()\[\]][^()\[\]]*)[)\]]"
)
"""A drive logs whole counts, and states their size with the unit: (0.1 µm), (1/100 mm), (10^-3 mm)."""
_UNCLEAR_STEP = re.compile(r"(?:(?:\d[.,]\d+|10+|[\^e][-−]?\d+)[ _x×*]+|[x×*/] ?(?:10+|0[.,]\d+)\W+)$")
"""Such as x1000 before the unit, which may multiply the figures or the unit."""


@dataclass(frozen=True)
class Heading:
    """`scale` is `None` where the heading names no unit that fits."""

    index: int
    typed: str
    name: str
    role: str
    scale: float | None

    @property
    def direction(self) -> str:
        """The x, y or z that the name holds, if any."""
        found = re.search(r"(?:\b|\bf|force)([xyz])\b", self.name)
        return found[1] if found else ""


def _readings(text: str) -> Iterator[tuple[str, str, float]]:
    """Each way to split a heading into a name, a unit and a count's size in that unit; the longest unit first."""

    def name(typed: str) -> str:
        return re.sub(r"[\W_]+", " ", typed).strip()

    if step := _STEP.fullmatch(text.replace("−", "-")):
        size = step["size"] or f"1e{step['power'] or 0}"
        yield name(step[1]), step["unit"].strip(), float(size.replace(",", ".")) / float(step["parts"] or 1)
        return
    for start in (0, *(gap.end() for gap in re.finditer(r"[ _,/:(\[]+", text))):
        if not _UNCLEAR_STEP.search(text[:start]):
            yield name(text[:start]), text[start:].strip("()[] ").replace("_per_", "/").replace("_", "/"), 1.0


def size_of(unit: str, role: str) -> float | None:
    dimension, factor, _ = _DIMENSIONS[role]
    size = unit_size(unit, dimension) or (_MORE_TIMES.get(unit) if role == "time" else None)
    return size and size * factor


def heading_of(index: int, cell: object) -> Heading | None:
    """A heading is known by its name, or else by its unit, so that it can be in any language.

    >>> [(each.role, each.scale) for each in map(heading_of, range(3), ("time_in_ms", "Lage [µm]", "v_m_s"))]
    [('time', 0.001), ('position', 0.001), ('speed', 1000.0)]
    """
    typed = " ".join(str("" if cell is None else cell)[:_LONGEST].split()).strip("#%'\" \ufeff")
    text = unicodedata.normalize("NFKC", typed).casefold()
    words = re.sub(r"[\W_]+", " ", text).strip()
    if _UNRELATED.search(words):
        return None
    named = [role for role, (*_, called) in _DIMENSIONS.items() if re.search(called, words)]
    for roles in (named, list(_DIMENSIONS)):
        for name, unit, step in _readings(text):
            for role in roles if name or len(unit) > 1 else ():
                if scale := (size_of(unit, role) or 0) * step:
                    return Heading(index, typed, name, role, scale)
    return Heading(index, typed, words, named[0], None) if named else None


def read_headings(cells: Sequence[object], below: Sequence[object]) -> list[Heading]:
    """`below` is the next row, which may hold the units."""
    found = []
    has_units = not any(re.match(r"[-+ ]*[.,]?\d", str(cell)) for cell in below if cell is not None)
    for index, cell in enumerate(cells):
        heading = heading_of(index, cell)
        unit = str(below[index] or "").strip(" ()[]-") if has_units and index < len(below) else ""
        under = heading_of(index, f"{cell} ({unit})") if unit else None
        if heading and under and heading.scale and under.scale not in (None, heading.scale):
            message = f"{quoted(heading.typed)} has the unit {quoted(unit)} under it. Keep the right one"
            raise InputError(message, code="conflict")
        if chosen := heading if heading and (heading.scale or not under) else under:
            found.append(chosen)
    return found


def choose(headings: Sequence[Heading], position: str | None) -> dict[str, Heading]:
    """The columns to read, by role; a force's is `force`, with its direction if it has one."""
    chosen: dict[str, Heading] = {}
    for role in ("time", "position", "speed", "acceleration"):
        found = [each for each in headings if each.role == role]
        found = [each for each in found if each.scale] or found
        if role == "position" and position:
            wanted = position.casefold().strip()
            found = [each for each in found if wanted in (each.typed.casefold(), each.name, each.direction)]
            if not found:
                known = one_of(quoted(each.typed) for each in headings if each.role == role)
                message = f"no position is in a column {quoted(position)}. Set motion.trace_column to {known}"
                raise InputError(message, code="unknown_name")
        if role in ("speed", "acceleration"):
            found = [
                each for each in found if each.scale and each.direction in ("", chosen["position"].direction or "x")
            ]
        found = [each for each in found if _MEASURED.search(each.name)] or found
        found = [each for each in found if not _COMMANDED.search(each.name)] or found
        if role == "position" and len(found) > 1:
            names = one_of((quoted(each.typed) for each in found), "and")
            raise InputError(f"{names} are all positions. Name one as motion.trace_column", code="ambiguous")
        if len(found) == 1 or (found and role == "time"):
            chosen[role] = found[0]
    for force in (each for each in headings if each.role == "force" and (each.scale or _SURE_FORCE.search(each.name))):
        if first := chosen.get(role := f"force {force.direction}".strip()):
            message = f"{quoted(first.typed)} and {quoted(force.typed)} are forces. Name each by its direction, as Fz"
            raise InputError(message, code="ambiguous")
        chosen[role] = force
    for role, heading in chosen.items():
        if heading.scale is None and role != "time":
            unit = "mm" if role == "position" else "N"
            message = f"{quoted(heading.typed)} has no unit that fits. Write it as {role} ({unit}), in that unit"
            if role == "position":
                message += ". For an encoder's counts, give the travel of one, as position (0.005 mm)"
            raise InputError(message, code="wrong_unit")
    return chosen

"""Finding numbers without a unit that were probably not meant as mm, judged by the rest of the design."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from typing import Any

from .fields import AsTyped
from .section import Section

_TABLES = ("layout", "motion", "phases", "masses", "forces", "points")
"""Those whose lengths decide the loads."""
_TRAVELS = ("stroke", "distance")
_MAX_LEVER, _MAX_TRAVEL = 2, 30
"""What a length can plausibly be, in units of the longest other one."""
_USUAL_LEVER_MM = 1500
"""An overhang up to this is plausible on any axis."""
_MAX_METRES, _PLAINLY_MM = 5, 10

_Doubts = dict[str, tuple[str, list[str]]]


def doubtful_numbers(design: Section, max_deflection_mm: float | None = None) -> _Doubts:
    """For `inches`, `metres` and `micrometres`: that unit's symbol, and the keys that look like it."""
    if isinstance(max_deflection_mm, AsTyped) and not max_deflection_mm.unit and max_deflection_mm >= 1:
        return _judged(design) | {"micrometres": ("um", ["require.max_deflection"])}
    return _judged(design)


def _judged(design: Section) -> _Doubts:
    stated = [found for table in _TABLES for found in _typed_values(design, table, "")]
    bare = {key: size for key, unit, size in stated if unit == "" and size}
    if not bare:
        return {}
    units = Counter(unit for _, unit, size in stated if unit and size)
    longest = max((size for _, unit, size in stated if unit not in ("kg", "lb") and (unit or size >= 50)), default=0.0)
    metric = units["mm"] + units["m"]
    in_pounds, largest = units["lb"] > units["kg"], max(bare.values())
    in_inches = units["in"] >= metric and bool(units["in"] or in_pounds)

    def plausible(key: str, mm: float, scale: float) -> bool:
        if key.endswith(_TRAVELS):
            return not scale or mm <= scale * _MAX_TRAVEL
        return not scale or mm <= max(scale * _MAX_LEVER, _USUAL_LEVER_MM)

    if in_inches and (units["in"] or not longest):
        keys = [key for key, size in bare.items() if plausible(key, size * 25.4, longest)]
        # One bare number that cannot be inches shows that the designer writes millimetres so.
        return {"inches": ("in", keys)} if keys and (in_pounds or len(keys) == len(bare)) else {}

    def like_metres(size: float) -> bool:
        whole_metres = units["m"] > units["mm"] and largest < _PLAINLY_MM
        return size < _MAX_METRES and (whole_metres or size % 1 > 0)

    scale = max(longest, largest * (largest >= _PLAINLY_MM))
    keys = [key for key, size in bare.items() if like_metres(size) and plausible(key, size * 1e3, scale)]
    return {"metres": ("m", keys)} if keys else {}


def _typed_values(section: Section, name: str, path: str) -> Iterator[tuple[str, str, float]]:
    """The key, the unit as typed and the size of each length and mass. A list counts by its largest of each unit."""
    if name not in section.model_fields_set:
        return
    value: Any = getattr(section, name)
    key = path + str(type(section).model_fields[name].alias)
    items = value if isinstance(value, tuple) else (value,)
    largest: dict[str, float] = {}
    for number, item in enumerate(items, 1):
        if isinstance(item, AsTyped):
            largest[item.unit] = max(largest.get(item.unit, 0.0), abs(item))
        elif isinstance(item, Section):
            for inner in type(item).model_fields:
                yield from _typed_values(item, inner, f"{key}[{number}]." if items is value else f"{key}.")
    yield from ((key, unit, size) for unit, size in largest.items())

"""The properties of each kind of object. Saved documents hold these names: add to them, and rename none."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from typing import Any, NamedTuple

NOT_CHECKED = "NOT CHECKED"
_READ_ONLY, _HIDDEN, _OUTPUT = 1, 4, 8


class Property(NamedTuple):
    kind: str
    help: str
    blank: Any = None
    """What a result shows while it is out of date."""


_FIRST_HOLE = Property("Length", "From the rail's start. 0 gives equal ends")
INPUTS = {
    "Axis": {
        "Guide": Property("String", "A model or an order code. Clear it to have the smallest that passes selected"),
        "Stroke": Property("Length", "The table's travel. 0 takes it from the phases, the record or the rail"),
        "RailLength": Property("Length", "0 takes the next standard length for the stroke"),
        "FirstHole": _FIRST_HOLE,
        "Position": Property("Distance", "Of the table, from the start of its stroke"),
        "Plates": Property("Bool", "Shows the base, the table and the screws"),
    },
    "Guide": {
        "Guide": Property("String", "A model, a rail or an order code"),
        "Length": Property("Length", "Of the rail"),
        "FirstHole": _FIRST_HOLE,
        "Position": Property("Distance", "Of the blocks, from the start of their travel"),
    },
    "Machine": {"Plates": Property("Bool", "Shows the bases, the tables and the screws")},
    "Member": {},
}
_BODIES = {
    "Payload": Property("LinkListHidden", "Your bodies that the table carries. Their masses are added to the design's"),
}
_DENSITY = {
    "PayloadDensity": Property("String", "For bodies without a material: aluminium, or a density such as 2.7 g/cm^3"),
}
_SOURCE = {"Source": Property("LinkGlobal", "The guide or the axis that this is a part of")}

_OF_EITHER = {
    "Model": Property("String", "The maker and the model", ""),
    "OrderCode": Property("String", "Of one rail with its blocks", ""),
    "CutLength": Property("Length", "Of the rail as it is modelled and ordered", 0.0),
    "RailHoles": Property("String", "Their number, pitch and end distances", ""),
    "Warnings": Property("StringList", "Read these before you order or drill. The most serious come first", []),
    "Dangers": Property("StringList", "The figures may be far off, or the part will not last", []),
}
RESULTS = {
    "Axis": {
        "Verdict": Property("String", f"PASSED, FAILED, or {NOT_CHECKED} until the next good recompute", NOT_CHECKED),
        "VerdictSummary": Property("String", "The verdict with its dangers, and what was not asked for", NOT_CHECKED),
        "Life": Property("Length", "The rating life of the worst block. 0 where it is not known", 0.0),
        "LifeSummary": Property("String", "The rating life as travel, time and cycles", ""),
        "StaticSafety": Property("Float", "The static safety factor of the most loaded block. 0 if not known", 0.0),
        "Requirements": Property("StringList", "Each requirement, and whether it is met", []),
        "Advice": Property("StringList", "What would make a design pass", []),
        "Deflection": Property("StringList", "Of each of the design's points, with its stiffness", []),
        "NaturalFrequency": Property("Frequency", "The lowest, on the guides alone. 0 if not asked for", 0.0),
        "PayloadMasses": Property("StringList", "Each body's mass, and its centre from the table's", []),
        **_OF_EITHER,
    },
    "Guide": _OF_EITHER,
    "Member": {},
}

RESULTS["Machine"] = {
    "Axes": Property("StringList", "Each axis's verdict, order code and rating life", []),
    **{name: RESULTS["Axis"][name] for name in ("Verdict", "VerdictSummary", "Requirements", "Advice", "Deflection")},
    **{name: RESULTS["Axis"][name] for name in ("PayloadMasses", "Dangers", "Warnings")},
}

_PROBLEM = {"Problem": Property("String", "Why the last recompute failed. The shape is then the last good one")}
_TABLE = {"TableCentre": Property("Placement", "On the face that the table is bolted by, in the object's coordinates")}
_OF_A_MACHINES_AXIS = {"Guide": INPUTS["Axis"]["Guide"], "Position": INPUTS["Axis"]["Position"]}
"""With the axis's name after them, as in `Position_X`."""
_KEPT = {
    "GuidewayFormat": Property("Integer", "The version of these properties"),
    "GuidewayKind": Property("String", "The name of the object's class"),
    "Design": Property("String", "The keys of the design file and the user's own guides, as JSON"),
    "Checked": Property("String", "The inputs and the results of the last good recompute, as JSON"),
    "PartNames": Property("StringList", "Of each of Shape.SubShapes"),
    "PartColours": Property("ColorList", "Of each of Shape.SubShapes"),
}
_WEIGHED = {"Weighed": Property("String", "The payload as it was last measured, as JSON")}
_KEPT_BY = {
    "Axis": _WEIGHED,
    "Machine": _WEIGHED,
    "Member": {"GuidewayMoving": Property("Bool", "Whether these are the parts that move")},
}


def add_missing(obj: Any, kind: str) -> None:
    for group, flags, properties in (
        (kind, 0, _SOURCE if kind == "Member" else INPUTS[kind]),
        ("Payload", 0, {"Axis": {**_BODIES, **_DENSITY}, "Machine": _DENSITY}.get(kind, {})),
        ("Results", _READ_ONLY | _OUTPUT, {**RESULTS[kind], **_PROBLEM, **({} if kind == "Machine" else _TABLE)}),
        ("Guideway", _READ_ONLY | _OUTPUT | _HIDDEN, {**_KEPT, **_KEPT_BY.get(kind, {})}),
    ):
        _add(obj, group, flags, properties)
    if "Life" in RESULTS[kind]:  # FreeCAD shows a length in metres at most, so LifeSummary stands in for it.
        obj.setPropertyStatus("Life", "Hidden")


def set_axes(machine: Any, suffixes: Collection[str]) -> None:
    """Give a machine the properties of these axes, and of no others."""
    for name in machine.PropertiesList:
        stem, _, suffix = name.partition("_")
        if stem in (*_OF_A_MACHINES_AXIS, *_BODIES, *_TABLE) and suffix not in suffixes:
            machine.setPropertyStatus(name, "-Immutable")
            machine.removeProperty(name)
    for suffix in suffixes:
        for flags, properties in ((0, {**_OF_A_MACHINES_AXIS, **_BODIES}), (_READ_ONLY | _OUTPUT, _TABLE)):
            _add(machine, f"Axis {suffix}", flags, {f"{name}_{suffix}": each for name, each in properties.items()})


def _add(obj: Any, group: str, flags: int, properties: Mapping[str, Property]) -> None:
    for name, each in properties.items():
        if name not in obj.PropertiesList:
            obj.addProperty(f"App::Property{each.kind}", name, group, each.help, flags)
            if flags:
                obj.setPropertyStatus(name, "Immutable")


def is_input(kind: str, name: str) -> bool:
    return name in INPUTS[kind] or (kind == "Machine" and name.partition("_")[0] in _OF_A_MACHINES_AXIS)


def is_payload(name: str) -> bool:
    return name in _DENSITY or name.partition("_")[0] in _BODIES


def suffixes_of(obj: Any, stem: str) -> list[str]:
    """What follows the stem in each property that has it: nothing for an axis, `_X` and so on for a machine."""
    return [name[len(stem) :] for name in obj.PropertiesList if name.partition("_")[0] == stem]


def read_inputs(obj: Any, kind: str) -> dict[str, Any]:
    return {name: plain(getattr(obj, name)) for name in obj.PropertiesList if is_input(kind, name)}


def write_output(obj: Any, name: str, value: Any) -> None:
    """Outputs are read-only to macros too. An unchanged one is left alone, so the document is not marked as edited."""
    if plain(getattr(obj, name)) == value:
        return
    obj.setPropertyStatus(name, "-Immutable")
    try:
        setattr(obj, name, value)
    finally:
        obj.setPropertyStatus(name, "Immutable")


def plain(value: Any) -> Any:
    """A length in mm, to the digits that survive saving."""
    return float(f"{value.Value:.14g}") if hasattr(value, "Value") else value

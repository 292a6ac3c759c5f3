"""Measuring the user's bodies that an axis carries.

A body that rides on the table depends on the axis, so the axis cannot depend on it too. `Payload` is therefore a hidden
link, outside FreeCAD's dependency graph. The observer measures the bodies after each recompute, when all are in their
places, and recomputes the axis if they have changed.
"""

from __future__ import annotations

import json
import re
from collections.abc import Iterator
from typing import Any

import FreeCAD

from ....calc.units.errors import InputError
from .properties import suffixes_of

STATED = {
    "PayloadDensity": "A material or a density, such as steel or 2.7 g/cm^3. It overrides the body's material",
    "PayloadMass": "Such as 3.2 kg, for a bought part. It overrides any density",
}
"""The properties that a body may have."""
_OPERANDS = ("Base", "Tool", "Shapes", "Links", "Source", "Objects", "BaseFeature")
_PLACEHOLDER_KG_M3 = 1.0
"""The density of FreeCAD's material `Default`."""


def weighed(obj: Any) -> str:
    """The bodies in the table's coordinates, or the problem with them, as JSON. Empty without a payload.

    A machine has these by the suffix of each axis that has a payload.
    """
    found = {suffix: _weighed(obj, suffix) for suffix in suffixes_of(obj, "Payload") if bodies_of(obj, suffix)}
    return json.dumps(found.get("") or {suffix[1:]: each for suffix, each in found.items()}) if found else ""


def bodies_of(obj: Any, suffix: str) -> list[Any]:
    return list(getattr(obj, f"Payload{suffix}"))


def ridden(machine: Any, body: Any) -> list[str]:
    """The suffixes of the machine's tables that the body's place is worked out from."""
    placing = {other for each in _with_containers(body) for other in (each, *_placed_by(each))}
    formulas = " ".join(formula for each in placing for _, formula in each.ExpressionEngine)
    return [each for each in suffixes_of(machine, "Payload") if each in re.findall(r"\.TableCentre(_\w+)", formulas)]


def _placed_by(obj: Any) -> list[Any]:
    """A container also refers to all that it holds, which does not place it."""
    direct = [each for each in obj.OutList if each not in getattr(obj, "Group", ())]
    return [other for each in direct for other in (each, *each.OutListRecursive)]


def _weighed(axis: Any, suffix: str) -> dict[str, Any]:
    try:
        bodies: dict[object, dict[str, Any]] = {}
        for body in bodies_of(axis, suffix):
            if suffix:
                _refuse_another_table(axis, suffix, body)
            table, follows = _table(axis, body, suffix)
            for part, path, stated in _parts(axis, body, "", {}):
                measured = _measured(body, path, part.Label, table.inverse() * _placement_around(body))
                # A body may be listed on its own and inside a container.
                bodies.setdefault((part.FullName, *measured["centre"]), {**measured, **stated, "follows": follows})
        return {"bodies": list(bodies.values())}
    except InputError as error:
        return {"problem": f"Payload{suffix}: {error}"}


def _refuse_another_table(machine: Any, suffix: str, body: Any) -> None:
    """A carrier takes what is above it already, and a body that is listed too low would not move with its own axis."""
    if (rides := ridden(machine, body)) and suffix not in rides:
        message = f"{body.Label} rides on TableCentre{rides[0]}. List it in Payload{rides[0]} alone"
        raise InputError(message, code="conflict")
    for other in (each for each in suffixes_of(machine, "Payload") if each != suffix):
        if set(_with_containers(body)) & set(bodies_of(machine, other)):
            raise InputError(f"{body.Label} is in Payload{other} too. List it for one axis alone", code="conflict")


def _with_containers(obj: Any) -> list[Any]:
    container = obj.getParentGeoFeatureGroup()
    return [obj, *(_with_containers(container) if container else ())]


def _placement_around(obj: Any) -> Any:
    container = obj.getParentGeoFeatureGroup()
    return container.getGlobalPlacement() if container else FreeCAD.Placement()


def _table(axis: Any, body: Any, suffix: str) -> tuple[Any, bool]:
    """Where the table is for this body, and whether the body follows it. The carriage may be split off, or linked."""
    originals = [axis, *(each for each in axis.InList if getattr(each, "GuidewayMoving", False))]
    carriers = [each for each in (axis, *axis.InListRecursive) if each.getLinkedObject(True) in originals]
    if body in carriers:
        raise InputError(f"{body.Label} is part of this axis. Take it out of the list", code="conflict")

    def fit(each: Any) -> tuple[bool, ...]:
        held = each in body.OutList
        beside = each.getParentGeoFeatureGroup() == body.getParentGeoFeatureGroup()
        return held, beside, each.getLinkedObject(True) != axis, each not in originals

    carrier = max(carriers, key=fit)
    riding = [each for each in _with_containers(body) if carrier not in getattr(each, "Group", ())]
    follows = carrier != axis or any(axis in each.OutListRecursive for each in riding)
    if suffix:  # To depend on a machine is not yet to follow one of its tables.
        follows = suffix in ridden(axis, body)
    return _placement_around(carrier) * carrier.Placement * getattr(axis, f"TableCentre{suffix}"), follows


def _parts(axis: Any, body: Any, path: str, outer: dict[str, Any]) -> Iterator[tuple[Any, str, dict[str, Any]]]:
    """Each solid part in a body or a container, with its path there and its density or mass."""
    obj = body.getSubObject(path, retType=1) if path else body
    part = obj.getLinkedObject(True)
    if part == axis:
        raise InputError(f"{body.Label} holds the axis itself. List only what the table carries", code="conflict")
    mass, density = (getattr(obj, name, "").strip() for name in ("PayloadMass", "PayloadDensity"))
    stated = {"density": density} if density else outer
    if mass:
        yield obj, path, {"mass": mass}
    elif part.isDerivedFrom("Part::Feature"):
        yield obj, path, stated or {"density": _density(axis, part)}
    else:
        children = {name: part.getSubObject(name, retType=1) for name in part.getSubObjects()}
        used = [each for child in children.values() for each in _operands(child)]
        inside = [name for name, child in children.items() if child not in used and _has_solids(body, path + name)]
        if not inside:
            raise InputError(f"{obj.Label} has no solid. List bodies, parts or links to them", code="invalid_value")
        for name in inside:
            yield from _parts(axis, body, path + name, stated)


def _operands(obj: Any) -> list[Any]:
    """What a feature is made from stays in its container, but is not a part of its own."""
    values = [getattr(obj, name, None) for name in _OPERANDS] if obj.isDerivedFrom("Part::Feature") else []
    return [each for value in values for each in (value if isinstance(value, (list, tuple)) else [value])]


def _density(axis: Any, part: Any) -> str:
    if hasattr(part, "GuidewayKind"):
        return "steel"
    # Not `part.ShapeMaterial`: calling a method of that marks the body as changed.
    material = part.getPropertyByName("ShapeMaterial") if "ShapeMaterial" in part.PropertiesList else None
    stated = material.getPhysicalValue("Density") if material and material.hasPhysicalProperty("Density") else None
    density = float(stated.getValueAs("kg/m^3")) if stated else 0.0
    if density > _PLACEHOLDER_KG_M3 * 1.001:
        return f"{density:.7g} kg/m^3"
    if not axis.PayloadDensity.strip():
        raise InputError(
            f"{part.Label} has no material. Give it one, or set PayloadDensity, such as aluminium", code="missing"
        )
    return str(axis.PayloadDensity.strip())


def _shape(body: Any, path: str) -> Any:
    import Part

    return Part.getShape(body, path)


def _has_solids(body: Any, path: str) -> bool:
    shape = _shape(body, path)
    return not shape.isNull() and bool(shape.Solids)


def _measured(body: Any, path: str, label: str, to_table: Any) -> dict[str, Any]:
    """The volume, its centre, and its inertia about that centre for a unit of mass, rounded above the noise."""
    shape = _shape(body, path)
    solids = [] if shape.isNull() else [(each.Volume, each) for each in shape.Solids]
    if not solids or not all(size > 0 and shell.isClosed() for size, each in solids for shell in each.Shells):
        raise InputError(
            f"{label} is not a closed solid, so it has no mass. Repair it, or take it out of the list",
            code="invalid_value",
        )
    volume = sum(size for size, _ in solids)
    centres = [each.CenterOfMass for _, each in solids]
    centre = sum((centres[index] * (size / volume) for index, (size, _) in enumerate(solids)), FreeCAD.Vector())
    axes = [to_table.Rotation.inverted().multVec(FreeCAD.Vector(*each)) for each in ((1, 0, 0), (0, 1, 0), (0, 0, 1))]
    pieces = [(size, centres[index] - centre, each.MatrixOfInertia) for index, (size, each) in enumerate(solids)]

    def inertia(one: Any, other: Any) -> float:
        total = sum(
            one.dot(own.multVec(other)) + size * (arm.dot(arm) * one.dot(other) - arm.dot(one) * arm.dot(other))
            for size, arm, own in pieces
        )
        return float(round(total / volume, 3)) + 0.0

    return {
        "name": label,
        "volume": float(f"{volume:.7g}"),
        "centre": [round(part, 4) + 0.0 for part in to_table.multVec(centre)],
        "gyration": [[inertia(one, other) for other in axes] for one in axes],
    }

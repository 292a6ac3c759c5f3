"""What macros call. Each asks the child first, so a refusal leaves the document as it was."""

from __future__ import annotations

import json
import os
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import FreeCAD

from ....calc.units.errors import InputError
from . import migration, process
from .objects import CLASSES, Member, kind_of, moves, original, read_shape
from .payload import STATED, bodies_of, ridden
from .properties import suffixes_of, write_output


def add_axis(path: str | os.PathLike[str] | Mapping[str, Any], document: Any = None) -> Any:
    """Add an axis, or the machine of a machine file.

    Args:
        path: A design file, an exported STEP, DXF or JSON file, or a design's keys.
        document: Left out: the active document, or a new one.

    Returns:
        The new object.

    Raises:
        InputError: The design cannot be read or laid out.
    """
    return insert(process.ask("new_axis", design=_portable(path)), document)


def add_machine(path: str | os.PathLike[str] | Mapping[str, Any], document: Any = None) -> Any:
    """Add the stacked axes of a machine as one object.

    Args:
        path: A machine file, its exported STEP or JSON file, or its keys.
        document: Left out: the active document, or a new one.

    Returns:
        The new object.

    Raises:
        InputError: It is no machine, or cannot be read or laid out.
    """
    reply = process.ask("new_axis", design=_portable(path))
    if reply["kind"] != "Machine":
        raise InputError("This is the design of one axis, not a machine. Insert it as an axis", code="conflict")
    return insert(reply, document)


def add_guide(
    code: str,
    length: Any = None,
    first_hole: Any = None,
    catalogs: str | os.PathLike[str] | Iterable[str | os.PathLike[str]] = (),
    document: Any = None,
) -> Any:
    """Add a rail with its block.

    Args:
        code: A model, a rail or an order code.
        length: Of the rail: a number of mm, a text such as "1.2 m", or a quantity.
        first_hole: From the rail's start. Left out: equal ends.
        catalogs: The paths of your own guide tables.
        document: Left out: the active document, or a new one.

    Returns:
        The new object.

    Raises:
        InputError: The guide is not known, or cannot be cut so.
    """
    reply = process.ask("new_guide", code=code, length=length, first_hole=first_hole, catalogs=_paths(catalogs))
    return insert(reply, document)


def set_design(axis: Any, path: str | os.PathLike[str] | Mapping[str, Any]) -> None:
    """Give an axis or a machine another design. It keeps its place, and whatever refers to it.

    Args:
        axis: The object, or a link to it.
        path: As for `add_axis`.

    Raises:
        InputError: The design cannot be read, or is not of the object's kind.
    """
    axis = _axis(axis)
    reply = process.ask("new_axis", design=_portable(path), payload=axis.Weighed, kind=kind_of(axis))
    replace_axis(axis, reply)


def add_payload(
    axis: Any, body: Any, *, material: Any = None, density: Any = None, mass: Any = None, on: str | None = None
) -> None:
    """Let an axis carry a body. To make it ride, give its Placement `Axis.Placement * Axis.TableCentre`.

    Args:
        axis: An axis or a machine, or a link to one.
        body: A body, a Part or a link. It stays where it is.
        material: Such as "aluminium". Without this and the next two, the body keeps its own.
        density: Such as "2.7 g/cm^3".
        mass: Such as "3.2 kg", for a bought part.
        on: A machine's axis, such as "X" for `Payload_X`. Left out: the one whose `TableCentre_X` places the body.

    Raises:
        InputError: The body is part of the axis, or its material, density or mass cannot be read.
    """
    axis = _axis(axis)
    if getattr(body, "Document", None) != axis.Document or original(body) == axis:
        raise InputError(
            f"{_named(body)} cannot be a payload. Give another object of the axis's document",
            key="body",
            code="conflict",
        )
    suffix = _carrying(axis, body, on)
    if sum(each is not None for each in (material, density, mass)) > 1:
        raise InputError("Give only one of material, density and mass", key="mass", code="conflict")
    stated = {"PayloadDensity": material or density, "PayloadMass": mass}
    texts = process.ask("stated_weight", **stated) if any(each is not None for each in stated.values()) else {}
    with one_undo_step(axis.Document, "Add to payload"):
        for name, help_text in STATED.items():
            if not hasattr(body, name):
                body.addProperty("App::PropertyString", name, "Payload", help_text)
            setattr(body, name, texts.get(name, getattr(body, name)))
        setattr(axis, f"Payload{suffix}", list(dict.fromkeys([*bodies_of(axis, suffix), body])))
        axis.Document.recompute()


def split(obj: Any) -> tuple[Any, Any]:
    """Add the fixed and the moving parts as two objects, for the joints of an Assembly. The whole is hidden.

    Args:
        obj: A guide or an axis.

    Returns:
        The fixed part and the moving part.

    Raises:
        InputError: Nothing of it moves.
    """
    source = original(obj)
    _state(source)
    if not any(map(moves, source.PartNames)):
        raise InputError(
            f"{_named(source)} has no moving parts to split off. Give an axis, or a guide with a block",
            key="obj",
            code="unsupported",
        )
    document, members = source.Document, []
    with one_undo_step(document, "Split"):
        for moving, name in enumerate(("Rail", "Block") if kind_of(source) == "Guide" else ("Fixed", "Carriage")):
            member = document.addObject("Part::FeaturePython", name)
            Member().create(member)
            write_output(member, "GuidewayMoving", bool(moving))
            member.Source, member.Placement = source, source.Placement
            if source.getParentGeoFeatureGroup():
                source.getParentGeoFeatureGroup().addObject(member)
            members.append(member)
        source.Visibility = False
        document.recompute()
    return members[0], members[1]


def result_of(obj: Any) -> dict[str, Any]:
    """Check an object with its present properties.

    Args:
        obj: A guide, an axis or a machine, or a link to one.

    Returns:
        The keys of `guideway check --json`.

    Raises:
        InputError: Its properties cannot be used.
    """
    return dict(process.ask("result", state=_state(obj)))


def export(
    obj: Any, path: str | os.PathLike[str], *, plate: str | None = None, holes: str | None = None, drawing: bool = False
) -> Path:
    """Write one file, for the object's present properties and in its own coordinates.

    Args:
        obj: A guide, an axis or a machine, or a link to one.
        path: Its ending names the format. This and the others are as for `guideway.export`.
        plate: `base`, `table`, or one of several such as `base-A`.
        holes: In place of the design's.
        drawing: Makes a DXF file a drawing.

    Returns:
        The file's path.

    Raises:
        InputError: Its properties cannot be used, or the format does not suit it.
        OutputError: It cannot be written. Earlier files are as they were.
    """
    options = {"plate": plate, "holes": holes, "drawing": drawing}
    return Path(process.ask("export", state=_state(obj), path=Path(path), options=options))


def build(axis: Any, folder: str | os.PathLike[str]) -> list[Path]:
    """Write all the files, as `guideway build` does.

    Args:
        axis: An axis or a machine, or a link to one.
        folder: Made if it does not exist.

    Returns:
        The paths that were written.

    Raises:
        InputError: Its properties cannot be used.
        OutputError: It cannot be written. Earlier files are as they were.
    """
    reply = process.ask("build", state=_state(axis), folder=Path(folder))
    for refusal in reply["refusals"]:
        FreeCAD.Console.PrintWarning(f"{refusal}\n")
    return [Path(path) for path in reply["written"]]


def replace_axis(axis: Any, reply: dict[str, Any]) -> None:
    shape = read_shape(reply)
    with one_undo_step(axis.Document, "Edit axis"):
        if axis.Label in (json.loads(axis.Design).get("name"), axis.Name):
            axis.Label = reply["design"].get("name") or axis.Name
        axis.Proxy.take(axis, reply, shape)
        axis.Document.recompute()  # For whatever depends on the axis.


def _portable(design: object) -> object:
    if isinstance(design, Mapping):
        return {**design, "catalogs": _paths(design["catalogs"])} if design.get("catalogs") else dict(design)
    if isinstance(design, (str, os.PathLike)):
        return Path(design).expanduser()
    raise InputError(
        f"{_named(design)} is not a design. Give the path of its file, or its keys as a dict",
        key="path",
        code="invalid_value",
    )


def _paths(paths: Any) -> list[Path]:
    return [Path(path).expanduser() for path in ([paths] if isinstance(paths, (str, os.PathLike)) else paths)]


def insert(reply: dict[str, Any], document: Any) -> Any:
    proxy, label, shape = CLASSES[reply["kind"]](), reply["design"].get("name"), read_shape(reply)
    document = document or FreeCAD.ActiveDocument or FreeCAD.newDocument()
    with one_undo_step(document, f"Insert {proxy.kind.lower()}"):
        obj = document.addObject("Part::FeaturePython", proxy.kind)
        if label:
            obj.Label = label
        proxy.create(obj)
        proxy.take(obj, reply, shape)
        obj.purgeTouched()
    return obj


def _axis(obj: Any) -> Any:
    axis = original(obj)
    if kind_of(axis) not in ("Axis", "Machine"):
        raise InputError(
            f"{_named(obj)} is not a Guideway axis. Give the object that add_axis returned",
            key="axis",
            code="invalid_value",
        )
    migration.refuse_newer(axis)
    return axis


def _carrying(axis: Any, body: Any, on: str | None) -> str:
    """The suffix of the payload that the body goes into."""
    known = suffixes_of(axis, "Payload")
    if on is None:
        found = known if len(known) == 1 else ridden(axis, body)
    else:
        found = [each for each in known if each == f"_{on}".replace(" ", "_")]
    if len(found) == 1:
        return found[0]
    message = (
        f"Say which axis carries {body.Label}: give its Placement an expression such as {axis.Name}.Placement * "
        f"{axis.Name}.TableCentre{known[-1]}, or list it in one of {', '.join(f'Payload{each}' for each in known)}"
    )
    raise InputError(message if on is None else f"{axis.Label} has no Payload_{on}", key="on", code="unknown_name")


def _state(given: Any) -> dict[str, Any]:
    obj = original(given)
    if kind_of(obj) in (None, "Member"):
        raise InputError(
            f"{_named(obj)} is not a Guideway object. Give one that add_axis or add_guide returned",
            key="obj",
            code="invalid_value",
        )
    if any(bodies_of(obj, suffix) for suffix in suffixes_of(obj, "Payload")) and not obj.Document.Recomputing:
        obj.Document.recompute()  # Bodies are measured only when all are in their places.
    return dict(obj.Proxy.state(obj))


def _named(thing: object) -> str:
    return repr(getattr(thing, "Label", thing))


@contextmanager
def one_undo_step(document: Any, name: str) -> Iterator[None]:
    """Joins a step that the caller has opened."""
    if FreeCAD.getActiveTransaction() or document.HasPendingTransaction:
        yield
        return
    document.openTransaction(name)
    try:
        yield
    except BaseException:
        document.abortTransaction()
        raise
    document.commitTransaction()

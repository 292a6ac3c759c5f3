"""The parametric objects. Saved documents name these classes by this module's path: never move them."""

from __future__ import annotations

import json
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

import FreeCAD

from ....calc.units.errors import GuidewayError
from . import migration, process
from .elements import set_shape
from .payload import weighed
from .properties import (
    RESULTS,
    add_missing,
    is_input,
    is_payload,
    plain,
    read_inputs,
    set_axes,
    suffixes_of,
    write_output,
)


def icon(name: str) -> str:
    return str(Path(__file__).with_name("icons") / f"{name}.svg")


def kind_of(obj: Any) -> str | None:
    """The name of a Guideway object's class, or `None` for anything else."""
    proxy = getattr(obj, "Proxy", None)
    # A link passes on its target's attributes, but is not the object.
    return proxy.kind if isinstance(proxy, _Feature) and obj.isDerivedFrom("Part::Feature") else None


def original(obj: Any) -> Any:
    """The guide or the axis that a link or a split part stands for. Anything else is returned as it is."""
    target = obj.getLinkedObject(True) if hasattr(obj, "getLinkedObject") else obj
    target = target.Source if kind_of(target) == "Member" else target
    return target if kind_of(target) else obj


def read_shape(reply: dict[str, Any]) -> Any:
    import Part  # Not at the top: this module loads while FreeCAD starts.

    shape = Part.Shape()
    shape.importBrepFromString(reply["model"]["brep"], False)
    return shape


class _Stateless:
    """All state is in properties, where undo reaches it. FreeCAD 1.0 calls the first pair, and 0.20 the second."""

    def dumps(self) -> None:
        return None

    def loads(self, state: object) -> None:
        return None

    __getstate__, __setstate__ = dumps, loads


class _Feature(_Stateless):
    kind: str
    _writing = False

    def create(self, obj: Any) -> None:
        add_missing(obj, self.kind)
        write_output(obj, "GuidewayFormat", migration.FORMAT)
        write_output(obj, "GuidewayKind", self.kind)
        obj.Proxy = self
        _give_view(obj)

    def state(self, obj: Any) -> dict[str, Any]:
        """The object as the child takes it."""
        migration.refuse_newer(obj)
        inputs = read_inputs(obj, self.kind)
        return {"kind": self.kind, "design": json.loads(obj.Design), "inputs": inputs, "edited": self.edited(obj)}

    def edited(self, obj: Any) -> list[str]:
        checked = json.loads(obj.Checked)["inputs"]
        return [name for name, value in read_inputs(obj, self.kind).items() if value != checked.get(name, value)]

    def take(self, obj: Any, reply: dict[str, Any], shape: Any) -> None:
        """Make the object what the child's reply says."""
        self._writing = True
        try:
            for name, value in reply["inputs"].items():
                if plain(getattr(obj, name)) != value:
                    setattr(obj, name, value)
        finally:
            self._writing = False
        checked = {"inputs": read_inputs(obj, self.kind), "results": reply["results"], "payload": reply["payload"]}
        write_output(obj, "Design", json.dumps(reply["design"]))
        write_output(obj, "Checked", json.dumps(checked))
        write_output(obj, "Problem", reply["problem"])
        self.place_tables(obj, reply)
        _give_shape(obj, shape, reply["model"]["names"], reply["model"]["colours"])
        self.show_results(obj)

    def place_tables(self, obj: Any, reply: dict[str, Any]) -> None:
        centre, angle = reply["table"]
        write_output(obj, "TableCentre", FreeCAD.Placement(FreeCAD.Vector(*centre), FreeCAD.Vector(1, 0, 0), angle))

    def execute(self, obj: Any) -> None:
        try:
            reply = process.ask("recompute", state=self.state(obj))
        except GuidewayError as error:
            write_output(obj, "Problem", str(error))
            raise error.with_traceback(None) from None
        self.take(obj, reply, read_shape(reply))

    def onChanged(self, obj: Any, name: str) -> None:
        # While a document loads, or undoes a step, it sets the results itself.
        if is_input(self.kind, name) and not (self._writing or "Restore" in obj.State or obj.Document.Transacting):
            self.show_results(obj)

    def onDocumentRestored(self, obj: Any) -> None:
        migration.migrate(obj, self.kind)
        _give_view(obj)
        if not migration.is_newer(obj) and self.edited(obj):  # Without the add-on, or saved before a recompute.
            self.show_results(obj)
            obj.touch()

    def show_results(self, obj: Any) -> None:
        """Results stand only beside the inputs that they were calculated from."""
        current = not (migration.is_newer(obj) or self.edited(obj))
        results = json.loads(obj.Checked)["results"] if current else {}
        for name, each in RESULTS[self.kind].items():
            write_output(obj, name, results.get(name, each.blank))


class _Carrying(_Feature):
    """What can have a payload."""

    _selected: Sequence[str] = ()
    """The guides that this recompute has selected, before the payload was measured."""

    def state(self, obj: Any) -> dict[str, Any]:
        return {**super().state(obj), "payload": obj.Weighed}

    def edited(self, obj: Any) -> list[str]:
        return super().edited(obj) + ["Payload"] * (obj.Weighed != json.loads(obj.Checked).get("payload", ""))

    def execute(self, obj: Any) -> None:
        guides = (f"Guide{suffix}" for suffix in suffixes_of(obj, "Guide"))
        self._selected = [name for name in guides if not getattr(obj, name).strip()]
        super().execute(obj)

    def onChanged(self, obj: Any, name: str) -> None:
        if is_payload(name) and not ("Restore" in obj.State or obj.Document.Transacting):
            self.weigh(obj)
        super().onChanged(obj, name)

    def onDocumentRestored(self, obj: Any) -> None:
        super().onDocumentRestored(obj)
        if self.weigh(obj):
            obj.touch()

    def weigh(self, obj: Any) -> bool:
        """Measure the payload, and say whether it has changed."""
        before = obj.Weighed
        if not migration.is_newer(obj):
            write_output(obj, "Weighed", weighed(obj))
        if obj.Weighed != before:
            self.show_results(obj)
        return bool(obj.Weighed != before)

    def settle(self, obj: Any) -> bool:
        """After a recompute: if the payload has changed, recompute the axis and what depends on it."""
        selected, self._selected = self._selected, ()
        if not self.weigh(obj):
            return False
        for name in selected:
            setattr(obj, name, "")
        dependants = obj.InListRecursive
        for each in (obj, *(each for each in reversed(obj.Document.TopologicalSortedObjects) if each in dependants)):
            if not each.recompute():
                break
            each.purgeTouched()
        return True


class Axis(_Carrying):
    kind = "Axis"


class Guide(_Feature):
    kind = "Guide"

    def take(self, obj: Any, reply: dict[str, Any], shape: Any) -> None:
        """The label follows the model, until the user gives one of their own."""
        before, now = (
            json.loads(obj.Checked)["results"]["Model"] if obj.Checked else obj.Label,
            reply["results"]["Model"],
        )
        super().take(obj, reply, shape)
        # FreeCAD tells equal labels apart by changing their last digits, which would name another model.
        if before != now and (before == obj.Label or obj.Label.startswith(f"{before} guide")):
            obj.Label = f"{now} guide"


class Machine(_Carrying):
    kind = "Machine"

    def take(self, obj: Any, reply: dict[str, Any], shape: Any) -> None:
        set_axes(obj, reply["tables"])
        super().take(obj, reply, shape)

    def place_tables(self, obj: Any, reply: dict[str, Any]) -> None:
        for suffix, rows in reply["tables"].items():
            write_output(obj, f"TableCentre_{suffix}", FreeCAD.Placement(FreeCAD.Matrix(*rows, 0, 0, 0, 1)))


class Member(_Feature):
    """The fixed or the moving parts of a guide or an axis, with a Placement of their own, for an Assembly."""

    kind = "Member"

    def edited(self, obj: Any) -> list[str]:
        return []

    def show_results(self, obj: Any) -> None:
        pass

    def execute(self, obj: Any) -> None:
        import Part

        source = obj.Source
        if kind_of(source) not in ("Axis", "Guide"):
            raise GuidewayError("Source: choose the Guideway guide or axis that this is a part of")
        names, colours, shapes = source.PartNames, source.PartColours, source.Shape.childShapes(False, False)
        own = [index for index, name in enumerate(names) if moves(name) == obj.GuidewayMoving]
        write_output(obj, "TableCentre", source.TableCentre)
        shape = Part.makeCompound([shapes[index] for index in own])
        _give_shape(obj, shape, [names[index] for index in own], [colours[index][:3] for index in own])


def moves(part: str) -> bool:
    return part.startswith("carriage/")


CLASSES = {each.kind: each for each in (Axis, Guide, Machine, Member)}
EDITORS: dict[str | None, Callable[[Any], None]] = {}
"""What a double click opens, by kind. The workbench fills this in."""


class View(_Stateless):
    unpainted = False

    def attach(self, view: Any) -> None:
        self._view = view

    def getIcon(self) -> str:
        """The tree shows a failed check and a danger."""
        obj = getattr(getattr(self, "_view", None), "Object", None)
        if getattr(obj, "Verdict", "") == "FAILED":
            return icon("failed")
        if getattr(obj, "Dangers", ()):
            return icon("danger")
        return icon({"Axis": "axis", "Machine": "machine"}.get(getattr(obj, "GuidewayKind", ""), "guide"))

    def updateData(self, obj: Any, name: str) -> None:
        # Too early to paint: FreeCAD has yet to mesh the new shape, and drops colours that do not fit the old one.
        if name == "Shape" and "Restore" not in obj.State:
            self.unpainted = True
        elif name in ("Verdict", "Dangers") and obj.ViewObject:
            obj.ViewObject.signalChangeIcon()

    def doubleClicked(self, view: Any) -> bool:
        editor = EDITORS.get(kind_of(view.Object))
        if editor:
            editor(view.Object)
        return editor is not None


def _give_shape(obj: Any, shape: Any, names: Sequence[str], colours: Sequence[Sequence[float]]) -> None:
    old_names = obj.PartNames
    write_output(obj, "PartNames", names)
    write_output(obj, "PartColours", [tuple(map(float, colour)) for colour in colours])
    set_shape(obj, shape, old_names)
    repaint(obj)


def _give_view(obj: Any) -> None:
    """A document that was made without FreeCAD's window has no view of the object yet."""
    view = obj.ViewObject
    if view is not None and not isinstance(view.Proxy, View):
        never_shown = view.Proxy is None
        view.Proxy = View()
        if never_shown:
            view.Visibility, view.LineWidth = True, 1
            _paint(obj)


def repaint(obj: Any) -> None:
    """Give a changed shape its parts' colours."""
    proxy = obj.ViewObject and obj.ViewObject.Proxy
    if isinstance(proxy, View) and proxy.unpainted:
        proxy.unpainted = False
        _paint(obj)


def _paint(obj: Any) -> None:
    parts, view = [] if obj.Shape.isNull() else obj.Shape.childShapes(), obj.ViewObject
    if not parts or len(parts) != len(obj.PartColours):
        return
    transparency = view.Transparency
    # Without a fourth number, which is transparency up to FreeCAD 1.0 and opacity after it.
    colours = [colour[:3] for colour in obj.PartColours]
    view.DiffuseColor = [colours[index] for index, part in enumerate(parts) for _ in part.Faces]
    if transparency:
        view.Transparency = 0
        view.Transparency = transparency

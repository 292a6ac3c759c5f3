"""The workbench and its commands. Qt and the dialogs load when a command first runs."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import FreeCAD
import FreeCADGui

from ....calc.units.errors import InputError
from . import macros, process
from .objects import EDITORS, icon, kind_of, original

_AXIS = ("Axis",)
_EITHER, _CHECKED, _ANY = (*_AXIS, "Guide"), (*_AXIS, "Machine"), (*_AXIS, "Guide", "Machine")


class Command:
    """One that names `kinds` acts on the selected object or link, or on the document's only object of those kinds."""

    def __init__(
        self, text: str, tip: str, picture: str, action: Callable[..., object], kinds: tuple[str, ...] = ()
    ) -> None:
        self._resources = {"MenuText": text, "ToolTip": tip, "Pixmap": icon(picture)}
        self._action, self._kinds = action, kinds

    def GetResources(self) -> dict[str, str]:
        return self._resources

    def IsActive(self) -> bool:
        return not FreeCADGui.Control.activeDialog() and (not self._kinds or self._target() is not None)

    def Activated(self) -> None:
        from .qt import refusals_shown

        with refusals_shown():
            self._action(*([self._target()] if self._kinds else []))

    def _target(self) -> Any:
        document = FreeCAD.ActiveDocument
        selected = [original(obj) for obj in FreeCADGui.Selection.getSelection()]
        among = list(filter(kind_of, selected)) or (document.findObjects("Part::FeaturePython") if document else [])
        found = {obj for obj in among if kind_of(obj) in self._kinds}
        return found.pop() if len(found) == 1 else None


def _insert_guide() -> None:
    from .guide_list import GuideList

    def insert(name: str, length: str) -> None:
        macros.add_guide(name, length or None)
        FreeCADGui.SendMsgToActiveView("ViewFit")

    GuideList("Insert a guide", insert, {}, with_length=True).run()


def _insert_machine() -> None:
    from .qt import DESIGN_FILES, choose_file

    if path := choose_file("Insert a machine", DESIGN_FILES):
        macros.add_machine(path)
        FreeCADGui.SendMsgToActiveView("ViewFit")


def _replace_design(obj: Any) -> None:
    from .qt import DESIGN_FILES, choose_file

    if path := choose_file(f"Replace the design of {obj.Label}", DESIGN_FILES):
        macros.set_design(obj, path)


def _axis_panel(axis: Any = None) -> None:
    from .axis_panel import open_panel

    open_panel(axis)


def _add_payload(axis: Any) -> None:
    bodies = [_whole_body(obj) for obj in FreeCADGui.Selection.getSelection() if original(obj) != axis]
    if not bodies:
        raise InputError("Select the bodies that the table carries, and choose this command again", code="missing")
    with macros.one_undo_step(axis.Document, "Add to payload"):
        for body in bodies:
            macros.add_payload(axis, body)
    if axis.Problem:
        raise InputError(axis.Problem, code="missing")


def _whole_body(obj: Any) -> Any:
    """A click on a body selects its last feature."""
    container = obj.getParentGeoFeatureGroup()
    return container if container and container.isDerivedFrom("PartDesign::Body") else obj


def _export(name: str, pattern: str, plate: str | None, obj: Any) -> None:
    from .qt import choose_file

    is_axis = kind_of(obj) == "Axis"
    whole = not is_axis and Path(name).suffix != ".html"
    suggested = f"{obj.GuidewayKind.lower()}{Path(name).suffix}" if whole else name
    path = choose_file(f"Export {obj.Label}", pattern, str(_folder_of(obj) / suggested))
    if not path:
        return
    stems = process.ask("plates", state=obj.Proxy.state(obj), name=plate) if plate and is_axis else [None]
    for stem in stems:  # A base in several parts gives base-A.dxf, base-B.dxf, and so on.
        mark = stem[len(plate) :] if stem and plate and len(stems) > 1 else ""
        file = Path(path).with_name(Path(path).stem + mark + Path(path).suffix)
        _report(obj, str(macros.export(obj, file, plate=stem)))


def _export_all(axis: Any) -> None:
    from PySide import QtGui

    folder = QtGui.QFileDialog.getExistingDirectory(FreeCADGui.getMainWindow(), "Export all", str(_folder_of(axis)))
    if folder:
        written = macros.build(axis, folder)
        _report(axis, f"{', '.join(path.name for path in written)} to {folder}")


def _folder_of(obj: Any) -> Path:
    return Path(obj.Document.FileName).parent if obj.Document.FileName else Path.home()


def _report(obj: Any, written: str) -> None:
    if getattr(obj, "Verdict", "") == "FAILED" or obj.Dangers:
        FreeCAD.Console.PrintWarning(f"Wrote {written}. {getattr(obj, 'VerdictSummary', ' '.join(obj.Dangers))}\n")
    else:
        FreeCAD.Console.PrintMessage(f"Wrote {written}\n")


_MODELLING = {
    "Guideway_InsertGuide": Command("Insert guide…", "A rail with its block, from the list", "guide", _insert_guide),
    "Guideway_InsertAxis": Command(
        "Insert axis…", "Rails and blocks, checked against their loads", "axis", _axis_panel
    ),
    "Guideway_InsertMachine": Command(
        "Insert machine…", "The stacked axes of a machine file", "machine", _insert_machine
    ),
    "Guideway_EditAxis": Command("Edit axis…", "Its layout, motion and loads", "edit", _axis_panel, _AXIS),
    "Guideway_ReplaceDesign": Command(
        "Replace design…", "Read a design or a machine file into the object", "reload", _replace_design, _CHECKED
    ),
    "Guideway_AddPayload": Command(
        "Add to payload", "The table carries the selected bodies, with their masses", "payload", _add_payload, _CHECKED
    ),
    "Guideway_Split": Command(
        "Split for an assembly", "The fixed and the moving parts as two objects", "split", macros.split, _EITHER
    ),
}
_EXPORTS = {
    "Guideway_ExportStep": Command(
        "Export STEP…", "Named parts, with the results attached", "step",
        partial(_export, "axis.step", "STEP (*.step *.stp)", None), _ANY,
    ),
    "Guideway_ExportBaseDxf": Command(
        "Export base DXF…", "The holes under the rails", "base",
        partial(_export, "base.dxf", "DXF (*.dxf)", "base"), _EITHER,
    ),
    "Guideway_ExportTableDxf": Command(
        "Export table DXF…", "The holes over the blocks", "table",
        partial(_export, "table.dxf", "DXF (*.dxf)", "table"), _AXIS,
    ),
    "Guideway_ExportReport": Command(
        "Export report…", "The verdict with its working", "report",
        partial(_export, "report.html", "HTML (*.html)", None), _CHECKED,
    ),
    "Guideway_ExportAll": Command(
        "Export all…", "Model, cut files, drawings, report and bill of materials", "all", _export_all, _CHECKED
    ),
}  # fmt: skip


class GuidewayWorkbench(FreeCADGui.Workbench):  # type: ignore[misc]
    MenuText = "Guideway"
    ToolTip = "Linear guides: sized, modelled and ready to order"
    Icon = icon("axis")

    def Initialize(self) -> None:
        for name, command in {**_MODELLING, **_EXPORTS}.items():
            FreeCADGui.addCommand(name, command)
        names = [*_MODELLING, "Separator", *_EXPORTS]
        self.appendToolbar("Guideway", names)
        self.appendMenu("&Guideway", names)

    def GetClassName(self) -> str:
        return "Gui::PythonWorkbench"


def register() -> None:
    EDITORS["Axis"] = _axis_panel
    FreeCADGui.addWorkbench(GuidewayWorkbench())

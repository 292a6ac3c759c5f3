"""What the objects need from their document, and are not told themselves."""

from __future__ import annotations

from typing import Any

import FreeCAD

from .objects import CLASSES, kind_of, repaint

_MOST_PASSES = 4
"""One axis may carry another, and a new guide moves the table."""


class _Observer:
    def slotActivateDocument(self, document: Any) -> None:
        if document.Restoring:
            return
        for obj in document.Objects:
            if obj.TypeId == "Part::FeaturePython" and obj.Proxy is None:
                _adopt(obj)

    def slotRecomputedDocument(self, document: Any) -> None:
        axes = [obj for obj in document.findObjects("Part::FeaturePython") if kind_of(obj) in ("Axis", "Machine")]
        for _ in range(_MOST_PASSES):
            if not [axis for axis in axes if axis.Proxy.settle(axis)]:
                break
        for axis in axes:
            if axis.Problem and axis.isValid():  # Not marked as failed, as that would hold its bodies back.
                FreeCAD.Console.PrintWarning(f"{axis.Label}: {axis.Problem}\n")

    def slotUndoDocument(self, document: Any) -> None:
        for obj in filter(kind_of, document.Objects):
            obj.Proxy.show_results(obj)  # A recompute outside the step is not undone with it.
            repaint(obj)

    slotBeforeRecomputeDocument = slotActivateDocument
    slotRedoDocument = slotAbortTransaction = slotUndoDocument


def _adopt(obj: Any) -> None:
    """A FreeCAD without the add-on drops an object's class when it saves. This gives the class back."""
    kind = CLASSES.get(getattr(obj, "GuidewayKind", ""))
    if kind:
        obj.Proxy = proxy = kind()
        proxy.onDocumentRestored(obj)


def watch() -> None:
    FreeCAD.addDocumentObserver(_Observer())

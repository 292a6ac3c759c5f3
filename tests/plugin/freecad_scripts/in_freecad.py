"""Helpers for the scripts that run inside FreeCAD."""

import os
from contextlib import contextmanager
from pathlib import Path

import FreeCAD

EXAMPLES = Path(os.environ["CHECKS_ROOT"], "examples")
SMALL = {"guide": "HIWIN MGN12H", "motion": {"stroke": 100}, "mass": [{"mass": "2 kg"}]}
TRANSFER = EXAMPLES / "transfer.toml"
SAVED = Path(__file__).with_name("saved")
VERSION_1 = int(FreeCAD.Version()[0]) >= 1
ODD_TEXT = '<b>轴</b> "é" & \\n 😀'


def new_document():
    for name in FreeCAD.listDocuments():
        FreeCAD.closeDocument(name)
    document = FreeCAD.newDocument()
    document.UndoMode = 1
    return document


def opened(path):
    FreeCAD.closeDocument(new_document().Name)
    return FreeCAD.openDocument(str(path))


def edit(obj, **values):
    """As the property editor does it."""
    obj.Document.openTransaction("Edit")
    for name, value in values.items():
        setattr(obj, name, value)
    obj.Document.recompute()
    obj.Document.commitTransaction()


def same(actual, expected):
    assert actual == expected, f"{actual!r} is not {expected!r}"


def near(actual, expected, tolerance=0.01):
    assert abs(float(actual) - expected) <= tolerance, f"{actual} is not {expected}"


def holds(text, *pieces):
    assert all(piece in text for piece in pieces), f"{text!r} lacks one of {pieces}"


@contextmanager
def refused(*pieces):
    try:
        yield
    except Exception as error:
        holds(f"{type(error).__name__}: {error}", *pieces)
    else:
        raise AssertionError(f"Nothing was refused, though {pieces} was expected")


def box_of(obj, word):
    """Around the parts whose names hold the word."""
    box = FreeCAD.BoundBox()
    for index, part in enumerate(obj.Shape.SubShapes):
        if word in obj.PartNames[index]:
            box.add(part.BoundBox)
    return box


def end_caps_are_drawn_green():
    from PySide import QtGui

    view = FreeCAD.Gui.ActiveDocument.ActiveView
    view.setAnimationEnabled(False)
    view.viewTop()
    view.fitAll()
    view.saveImage(str(Path("view.png").absolute()), 1200, 400, "White")
    image = QtGui.QImage("view.png")
    pixels = (image.pixelColor(x, y) for x in range(0, 1200, 2) for y in range(0, 400, 2))
    return any(each.green() > max(each.red(), each.blue()) + 12 for each in pixels)

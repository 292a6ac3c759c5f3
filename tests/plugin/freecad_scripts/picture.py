"""Sets the scene for the pictures in docs/how-to/freecad.md, and takes them. tools/freecad_picture.py runs this."""

import os
import runpy
from pathlib import Path

import FreeCADGui as Gui
from in_freecad import EXAMPLES, new_document
from in_window import MAIN, answering, command, named, pause, until, verdict
from PySide import QtCore, QtGui

FOLDER = Path(os.environ["PICTURES"])


def only(*names):
    """Show these docks alone, and return the first. FreeCAD 1.0 has two where 0.20 has one."""
    docks = {dock.objectName(): dock for dock in MAIN.findChildren(QtGui.QDockWidget)}
    shown = docks[next(name for name in names if name in docks)]
    for dock in docks.values():
        dock.setVisible(dock is shown)
    MAIN.resizeDocks([shown], [440], QtCore.Qt.Orientation.Horizontal)
    MAIN.setGeometry(0, 0, 1400, 900)
    pause()
    return shown


def check_the_window_is_photographed():
    Gui.activateWorkbench("GuidewayWorkbench")
    MAIN.statusBar().hide()
    document = new_document()
    runpy.run_path(str(EXAMPLES / "freecad" / "Bracket.FCMacro"))
    view = Gui.ActiveDocument.ActiveView
    view.setAnimationEnabled(False)
    view.viewIsometric()
    Gui.Selection.addSelection(document.Axis)
    model = only("Model", "Combo View")
    for splitter in model.findChildren(QtGui.QSplitter):
        splitter.setSizes([110, 700])
    pause()
    model.grab().save(str(FOLDER / "freecad-properties.png"))
    command("EditAxis")()
    Gui.Selection.clearSelection()
    verdict()
    only("Tasks", "Combo View")
    view.fitAll()
    pause(1500)
    QtGui.QApplication.primaryScreen().grabWindow(0).save(str(FOLDER / "freecad.png"))
    Gui.Control.closeDialog()

    def photograph(dialog):
        named("search", dialog).setText("25 flange")
        until(lambda: 0 < dialog.findChild(QtGui.QTableWidget).rowCount() < 400)
        dialog.grab().save(str(FOLDER / "freecad-list.png"))
        dialog.reject()

    answering(command("InsertGuide"), photograph)

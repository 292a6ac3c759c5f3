"""Working FreeCAD's window as a user does: its commands, its dialogs and its buttons."""

import time
from pathlib import Path

import FreeCADGui as Gui
from in_freecad import (
    new_document,
    same,
)  # fmt: skip
from PySide import QtCore, QtGui

OK, CANCEL = QtGui.QDialogButtonBox.StandardButton.Ok, QtGui.QDialogButtonBox.StandardButton.Cancel
MAIN = Gui.getMainWindow()


def pause(milliseconds=500):
    """Timers fire in the order that they fall due, so a busy machine does not change what has happened by the end."""
    loop = QtCore.QEventLoop()
    QtCore.QTimer.singleShot(milliseconds, loop.quit)
    loop.exec_()
    QtCore.QCoreApplication.sendPostedEvents(None, QtCore.QEvent.Type.DeferredDelete)


def until(condition):
    """Answers come from the child in the background."""
    end = time.monotonic() + 200
    while not condition():
        assert time.monotonic() < end, "It did not happen"
        pause(30)


def verdict():
    until(lambda: named("verdict").text() != "NOT CHECKED")
    return named("verdict").text()


def answering(start, *answers):
    """Call `start`, and let each answer work the next modal dialog."""
    left, errors, timer = list(answers), [], QtCore.QTimer()

    def answer():
        dialog = QtGui.QApplication.activeModalWidget()
        if dialog and dialog.objectName() != "progress":
            timer.stop()
            try:
                left.pop(0)(dialog)
            except Exception as error:
                errors.append(error)
                dialog.reject()
            timer.start(50)

    timer.timeout.connect(answer)
    timer.start(50)
    start()
    timer.stop()
    if errors:
        raise errors[0]
    same(left, [])


def command(name):
    return lambda: Gui.runCommand(f"Guideway_{name}")


def named(name, parent=MAIN):
    return parent.findChild(QtGui.QWidget, name)


def press(which, parent=MAIN):
    (box,) = [box for box in parent.findChildren(QtGui.QDialogButtonBox) if box.isVisible()]
    box.button(which).click()


def click(text):
    next(each for each in MAIN.findChildren(QtGui.QPushButton) if each.text() == text).click()


def file_named(path):
    def answer(dialog):
        saving = dialog.acceptMode() == QtGui.QFileDialog.AcceptMode.AcceptSave
        assert saving or Path(path).exists(), path  # The dialog would wait for ever with a message.
        named("fileNameEdit", dialog).setText(str(Path(path).absolute()))
        dialog.accept()

    return answer


def fresh():
    Gui.activateWorkbench("GuidewayWorkbench")
    Gui.Control.closeDialog()
    pause(10)
    return new_document()


def colours_of(obj):
    colours = obj.ViewObject.DiffuseColor
    same(len(colours), len(obj.Shape.Faces))
    return {tuple(round(part * 255) for part in colour[:3]) for colour in colours}

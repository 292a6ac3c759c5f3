"""Without FreeCAD's window: a child process that hangs, dies, is missing, or must not see FreeCAD's variables."""

import json
import os
import signal
import sys
import threading
from pathlib import Path

import FreeCAD
from in_freecad import (
    SMALL,
    edit,
    holds,
    new_document,
    refused,
    same,
)  # fmt: skip

from guideway.plugin.freecad import add_axis, add_guide, result_of
from guideway.plugin.freecad.host import process

RECORD = Path(FreeCAD.getUserAppDataDir(), "Mod", "Guideway", "guideway-install.json")


def check_nothing_of_guideways_environment_enters_freecad():
    add_axis(SMALL)
    same({"cadquery", "OCP", "pint", "pydantic", "numpy"} & set(sys.modules), set())
    assert Path(sys.modules["guideway"].__file__).is_relative_to(RECORD.parent)
    assert not [entry for entry in sys.path if Path(entry, "cadquery").exists()]
    with refused("AttributeError", "guideway.plugin.freecad"):
        sys.modules["guideway"].check  # noqa: B018


def check_a_hung_or_dying_child_leaves_the_document_and_is_replaced():
    document = new_document()
    axis = add_axis(SMALL)
    shape, preferences = axis.Shape, FreeCAD.ParamGet(process.PREFERENCES)
    hung = process.running()
    hung.send_signal(signal.SIGSTOP)
    preferences.SetInt("Timeout", 1)
    edit(axis, Stroke=120)
    preferences.RemInt("Timeout")
    holds(axis.Problem, "no answer in 1 s")
    assert axis.Shape.isPartner(shape)
    same((axis.Verdict, hung.poll()), ("NOT CHECKED", -signal.SIGKILL))

    result_of(axis)
    process.running().send_signal(signal.SIGSTOP)
    threading.Timer(1, process.running().kill).start()
    with refused("Guideway's Python stopped", "exit status -9"):
        add_guide("MGN12H", 100)
    same(document.Objects, [axis])

    result_of(axis)
    process.running().kill()
    process.running().wait()
    same(result_of(axis)["verdict"], "PASSED")


def check_a_missing_or_mismatched_child_says_what_to_do():
    document, good = new_document(), RECORD.read_text()
    Path("broken.py").write_text("import not_installed")
    try:
        for change, said in (
            ({"python": "/gone/python"}, "no longer at /gone/python"),
            ({"script": "/gone/start.py"}, "no longer at /gone/start.py"),
            ({"python": str(RECORD)}, "Cannot start"),
            ({"script": str(Path("broken.py").absolute())}, "No module named 'not_installed'"),
        ):
            process.stop()
            RECORD.write_text(json.dumps({**json.loads(good), **change}))
            with refused(said, "guideway freecad install"):
                add_guide("MGN12H", 100)
    finally:
        RECORD.write_text(good)
    process.PROTOCOL += 1
    try:
        with refused("does not match", "guideway freecad install"):
            add_guide("MGN12H", 100)
    finally:
        process.PROTOCOL -= 1
    same(document.Objects, [])


def check_a_sandbox_that_hides_the_child_is_named():
    good = RECORD.read_text()
    RECORD.write_text(json.dumps({**json.loads(good), "python": "/hidden/python"}))
    try:
        for variable, value, said in (
            ("FLATPAK_ID", "org.freecad.FreeCAD", "is a Flatpak, whose sandbox hides /hidden/python"),
            ("SNAP_NAME", "freecad", "is a Snap"),
            ("SNAP_NAME", "code", "guideway freecad install"),
        ):
            process.stop()
            os.environ[variable] = value
            with refused(said):
                add_guide("MGN12H", 100)
            del os.environ[variable]
    finally:
        RECORD.write_text(good)


def check_freecads_variables_do_not_reach_the_child():
    Path("poison").mkdir()
    Path("poison", "numpy.py").write_text("raise SystemExit('the numpy of FreeCAD')")
    poison = dict.fromkeys(("PYTHONHOME", "PYTHONPATH", "LD_LIBRARY_PATH"), str(Path("poison").absolute()))
    os.environ.update(poison)
    process.stop()
    same(len(process.ask("guides", words="HGH20CA", design={})["rows"]), 1)
    given = Path(f"/proc/{process.running().pid}/environ")
    assert not given.exists() or b"poison" not in given.read_bytes()
    Path("child.pid").write_text(str(process.running().pid))

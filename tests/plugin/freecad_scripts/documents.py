"""Without FreeCAD's window: documents of each format, and those saved by a later release or without the add-on."""

import os
from pathlib import Path

from in_freecad import (
    SAVED,
    VERSION_1,
    edit,
    holds,
    near,
    opened,
    same,
)  # fmt: skip

from guideway.plugin.freecad import result_of
from guideway.plugin.freecad.host import migration, properties


def check_documents_of_every_format_open_and_recompute():
    for number in range(1, migration.FORMAT + 1):
        axis, guide, *others = opened(SAVED / f"format-{number}.FCStd").Objects
        holds(axis.VerdictSummary, "PASSED")
        assert VERSION_1 or axis.State == ["Up-to-date"]  # FreeCAD 1.0 marks every shape that 0.20 saved.
        same((axis.GuidewayFormat, axis.Verdict, axis.Model), (migration.FORMAT, "PASSED", "HIWIN MGN12H"))
        edit(axis, Stroke=200, RailLength=295)
        edit(guide, Length=170)
        same((axis.Problem, axis.Verdict, guide.Problem), ("", "PASSED", ""))
        near(axis.Shape.BoundBox.XLength, 295)
        near(guide.Shape.BoundBox.XLength, 170)
        if number >= 2:  # With a steel cube of 30 mm as its payload, and the guide split.
            same((axis.PayloadMasses, others[1].Name), (["Cube: 0.2119 kg at 15 mm, 15 mm, 15 mm"], "Rail"))
            near(others[1].Shape.BoundBox.XLength, 170)


def check_a_saved_machine_opens_and_recomputes():
    machine = opened(SAVED / "format-2-machine.FCStd").Machine
    same((machine.Verdict, machine.Guide_Y), ("PASSED", "HIWIN MGN9H"))
    edit(machine, Position_X=0)
    same((machine.Problem, machine.Verdict, machine.TableCentre_Y.Base.x), ("", "PASSED", -50))
    same((machine.GuidewayFormat, machine.Payload_X, machine.Payload_Y), (migration.FORMAT, [], []))
    machine = opened(SAVED / "format-3-machine.FCStd").Machine
    edit(machine, Position_X=0)
    same((machine.Verdict, machine.PayloadMasses), ("PASSED", ["Y: Cube: 0.2119 kg at 15 mm, 15 mm, 15 mm"]))


def check_a_later_release_migrates_and_an_earlier_one_refuses():
    present = migration.FORMAT
    properties.INPUTS["Guide"]["Added"] = properties.Property("String", "Of a later release")
    migration.FORMAT, migration.STEPS[present] = present + 1, lambda obj: setattr(obj, "Label2", obj.Guide)
    try:
        document = opened(SAVED / "format-1.FCStd")
        guide = document.Guide
        same((guide.GuidewayFormat, guide.Label2, guide.Added), (present + 1, "HIWIN MGN12H", ""))
        document.saveAs(str(Path("later.FCStd").absolute()))
    finally:
        migration.FORMAT = present
        del migration.STEPS[present], properties.INPUTS["Guide"]["Added"]
    axis = opened("later.FCStd").Axis
    edit(axis, Stroke=50)
    holds(axis.Problem, "saved by a later Guideway")
    same((axis.Verdict, axis.GuidewayFormat), ("NOT CHECKED", present + 1))


def check_a_document_that_was_edited_and_saved_without_the_add_on_revives():
    document = opened(os.environ["SAVED_WITHOUT"])
    same((document.Axis.Verdict, document.Axis.Stroke.Value), ("NOT CHECKED", 80))
    document.recompute()
    same((document.Axis.Verdict, result_of(document.Axis)["design"]["motion"]["stroke"]), ("PASSED", "80 mm"))

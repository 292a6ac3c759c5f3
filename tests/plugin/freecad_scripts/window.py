"""In FreeCAD's window: the workbench, its dialogs, and what is drawn."""

import signal
import time
import zipfile
from pathlib import Path

import FreeCAD
import FreeCADGui as Gui
from in_freecad import (
    EXAMPLES,
    ODD_TEXT,
    SAVED,
    TRANSFER,
    edit,
    end_caps_are_drawn_green,
    holds,
    near,
    opened,
    same,
)  # fmt: skip
from in_window import (
    CANCEL,
    MAIN,
    OK,
    answering,
    click,
    colours_of,
    command,
    file_named,
    fresh,
    named,
    pause,
    press,
    until,
    verdict,
)
from PySide import QtCore, QtGui

from guideway.plugin.freecad import add_axis, add_guide, result_of, split
from guideway.plugin.freecad.host import process


def check_the_workbench_has_its_commands_and_icons():
    Gui.activateWorkbench("GuidewayWorkbench")
    (toolbar,) = [bar for bar in MAIN.findChildren(QtGui.QToolBar) if bar.objectName() == "Guideway"]
    same(len([action for action in toolbar.actions() if not action.icon().isNull()]), 12)
    active = [name for name in Gui.listCommands() if name.startswith("Guideway_") and Gui.Command.get(name).isActive()]
    same(sorted(active), ["Guideway_InsertAxis", "Guideway_InsertGuide", "Guideway_InsertMachine"])


def check_the_list_searches_sorts_refuses_and_inserts():
    document = fresh()

    def choose(dialog):
        table = dialog.findChild(QtGui.QTableWidget)
        until(lambda: table.rowCount() > 1300)
        table.sortByColumn(4, QtCore.Qt.SortOrder.DescendingOrder)
        heights = [float(table.item(row, 4).text()) for row in range(table.rowCount())]
        same(heights, sorted(heights, reverse=True))
        named("search", dialog).setText("THK HSR25YR")
        until(lambda: table.rowCount() < 5)
        holds(table.item(0, 12).text(), "holes not modelled")
        named("search", dialog).setText("HGH20XA")
        until(lambda: table.rowCount() == 0)
        holds(named("status", dialog).text(), "HGH20CA")
        named("search", dialog).setText("airtac lsh30hl")
        named("length", dialog).setText("5 kg")
        press(OK, dialog)
        same([table.item(0, column).text() for column in (1, 2, 4, 8, 11)], ["LSH30HL", "ball", "45", "45.7", "73.1"])
        near(table.item(0, 10).text(), 45.7 / 2 ** (1 / 3))
        holds(named("status", dialog).text(), "is a mass")
        named("length", dialog).setText("0.6 m")
        press(OK, dialog)

    answering(command("InsertGuide"), choose)
    (guide,) = document.Objects
    same((guide.Model, guide.Length.Value, document.UndoCount), ("AirTAC LSH30HL", 600, 1))


def check_parts_keep_their_colours_through_edits_and_undo():
    document = fresh()
    axis = add_axis(TRANSFER)
    before = colours_of(axis)
    assert len(before) >= 3
    assert end_caps_are_drawn_green()
    edit(axis, RailLength=2600)
    assert end_caps_are_drawn_green()
    document.undo()
    assert end_caps_are_drawn_green()
    edit(axis, Plates=True)
    assert colours_of(axis) > before
    document.undo()
    same(colours_of(axis), before)
    document.recompute()
    document.saveAs(str(Path("coloured.FCStd").absolute()))
    axis = opened("coloured.FCStd").Axis
    same((colours_of(axis), axis.State), (before, ["Up-to-date"]))
    assert end_caps_are_drawn_green()
    axis.ViewObject.Transparency = 50
    edit(axis, Position=0)
    near(axis.ViewObject.DiffuseColor[0][3], 0.5)


def check_a_document_made_without_the_window_is_drawn():
    axis = opened(SAVED / "format-1.FCStd").Axis
    assert end_caps_are_drawn_green()
    near(axis.ViewObject.getBoundingBox().ZMax, 13, 0.1)


def check_the_panel_shows_the_verdict_and_inserts():
    document = fresh()
    command("InsertAxis")()
    pause()
    same(verdict(), "PASSED")
    answering(lambda: click("Open design…"), file_named(TRANSFER))
    named("name").setText(ODD_TEXT)
    named("require.life").setText("30000 km")
    same(named("verdict").text(), "NOT CHECKED")
    same(verdict(), "FAILED")
    holds(named("details").text(), "30 000 km required: NOT MET")
    named("motion.stroke").setText("<b>far</b>")
    press(OK)
    holds(named("details").text(), "motion.stroke: '<b>far</b>'")
    same((named("details").textFormat(), document.Objects), (QtCore.Qt.TextFormat.PlainText, []))
    named("motion.stroke").setText("1,2 m")
    named("mass").item(0, 0).setText("350 kg")
    press(OK)
    pause(10)
    (axis,) = document.Objects
    same((axis.Label, axis.Stroke.Value, axis.Verdict, document.UndoCount), (ODD_TEXT, 1200, "PASSED", 1))
    assert not Gui.Control.activeDialog()


def check_the_panel_edits_only_on_ok_and_keeps_what_it_does_not_show():
    document = fresh()
    axis = add_axis(EXAMPLES / "dry-slide-drilled.toml")
    before = result_of(axis)["design"]
    axis.ViewObject.Proxy.doubleClicked(axis.ViewObject)
    pause()
    named("motion.stroke").setText("100")
    press(CANCEL)
    pause()
    same((result_of(axis)["design"], document.UndoCount), (before, 1))
    command("EditAxis")()
    pause()
    named("motion.stroke").setText("100")
    click("Add force")
    press(OK)
    pause(10)
    after = result_of(axis)["design"]
    same({key for key in after if after[key] != before.get(key)}, {"motion", "force", "output"})
    same((axis.Stroke.Value, axis.Position.Value, document.UndoCount), (100, 100, 2))
    document.undo()
    same(result_of(axis)["design"], before)


def check_a_danger_stands_beside_the_verdict_in_the_panel_the_properties_and_the_tree():
    """AirTAC states no speed limit for LSH, and 12 m/s is past every other maker's."""
    fresh()
    axis = add_axis({"guide": "LSH30HL", "motion": {"stroke": 3500, "speed": "12 m/s", "acceleration": "48 m/s^2"}})
    holds(axis.VerdictSummary, "PASSED with ", axis.Dangers[0], "Not asked for: a life")
    same(axis.Warnings[: len(axis.Dangers)], axis.Dangers)
    same((axis.Verdict, Path(axis.ViewObject.Proxy.getIcon()).stem), ("PASSED", "danger"))
    command("EditAxis")()
    holds(verdict(), "PASSED with ")
    holds(named("beside").text(), f"Danger: {axis.Dangers[0]}", "Not asked for: a life")
    named("motion.speed").setText("1 m/s")
    named("application").setCurrentText("handling")
    same((verdict(), named("beside").text()), ("PASSED", ""))
    press(OK)
    same((axis.VerdictSummary, result_of(axis)["design"]["application"]), ("PASSED", "handling"))
    same(("Hidden" in axis.getEditorMode("Life"), axis.LifeSummary), (True, "unlimited"))


def check_the_panel_reads_and_shows_inches():
    fresh()
    axis = add_axis({"guide": "HGH20CA", "motion": {"stroke": 254}, "mass": [{"mass": "10 lb", "at": [0, 0, 50.8]}]})
    command("EditAxis")()
    pause()
    named("output.units").setCurrentText("inch")
    shown = [named("motion.stroke").text(), *(named("mass").item(0, column).text() for column in (0, 3))]
    same(shown, ["10 in", "10 lb", "2 in"])
    named("rail.length").setText("20")
    verdict()
    holds(named("details").text(), "Rail: 20 in", " mi")
    press(OK)
    same((axis.Stroke.Value, axis.CutLength.Value), (254, 508))


def check_the_window_lives_while_the_child_works_and_the_work_can_be_cancelled():
    fresh()
    guide, ticks, timer = add_guide("MGN12H", 100), [], QtCore.QTimer()
    shape = guide.Shape

    def cancel_when_offered():
        ticks.append(time.monotonic())
        dialog = QtGui.QApplication.activeModalWidget()
        if dialog:
            dialog.findChild(QtGui.QPushButton).click()

    timer.timeout.connect(cancel_when_offered)
    timer.start(50)
    stalled = process.running()
    stalled.send_signal(signal.SIGSTOP)
    edit(guide, Length=200)
    timer.stop()
    assert len(ticks) > 1
    holds(guide.Problem, "Cancelled")
    same((guide.Shape.isPartner(shape), stalled.poll()), (True, -signal.SIGKILL))
    guide.Document.recompute()
    same((guide.Problem, guide.CutLength.Value), ("", 200))


def check_typing_goes_on_while_the_child_works():
    fresh()
    command("InsertAxis")()
    verdict()
    process.running().send_signal(signal.SIGSTOP)
    for life in ("1 km", "1e9 km"):
        named("require.life").setText(life)
        pause()
    same((named("verdict").text(), QtGui.QApplication.activeModalWidget()), ("NOT CHECKED", None))
    process.running().send_signal(signal.SIGCONT)
    same(verdict(), "FAILED")


def check_selected_bodies_become_the_payload_and_a_link_can_be_exported():
    document = fresh()
    axis, body = add_axis(TRANSFER), document.addObject("PartDesign::Body", "Body")
    cube = body.newObject("PartDesign::AdditiveBox", "Cube")
    edit(axis, PayloadDensity="steel")
    Gui.Selection.addSelection(cube)
    answering(command("AddPayload"))
    same(axis.Payload, [body])
    holds(axis.PayloadMasses[0], "Body: 0.00785 kg")
    link = document.addObject("App::Link", "Link")
    link.LinkedObject = carriage = split(axis)[1]
    assert len(colours_of(carriage)) >= 3
    add_axis(TRANSFER)
    Gui.Selection.clearSelection()
    Gui.Selection.addSelection(link)
    answering(command("ExportReport"), file_named("linked.html"))
    holds(Path("linked.html").read_text(errors="replace"), "FreeCAD payload")


def check_rails_and_points_survive_the_panel_and_the_deflection_is_shown():
    fresh()
    axis = add_axis(EXAMPLES / "router-gantry.toml")
    before = result_of(axis)
    command("EditAxis")()
    verdict()
    holds(named("details").text(), "Deflection of tool tip", "natural frequency", "guides' share alone")
    assert not named("layout.rail_spacing").isEnabled()
    named("point").item(0, 3).setText("-400")
    press(OK)
    after = result_of(axis)
    same({key for key, value in before["design"].items() if value != after["design"][key]}, {"point"})
    assert after["points"][0]["stiffness_N_um"][1] < before["points"][0]["stiffness_N_um"][1]
    near(axis.NaturalFrequency.getValueAs("Hz"), after["natural_frequency_Hz"])


def check_a_machine_is_inserted_and_exported_from_the_workbench():
    document, path = fresh(), EXAMPLES / "gantry-router" / "machine.toml"
    answering(command("InsertMachine"), file_named(path))
    assert len(colours_of(document.Machine)) >= 3
    answering(command("ExportReport"), file_named("machine.html"))
    holds(Path("machine.html").read_text(errors="replace"), "Gantry router")
    edit(document.Machine, Guide_Z="MGN7C")
    answering(command("ReplaceDesign"), file_named(path))
    same((document.Machine.Guide_Z, document.Machine.Verdict), ("HIWIN HGH15CA", "PASSED"))


def check_a_base_of_two_beams_is_exported_as_two_files():
    fresh()
    layout = {"rail_spacing": 300, "block_spacing": 200}
    add_axis({"guide": "HGH20CA", "layout": layout, "rail": {"length": 580}, "base": {"form": "beams"}})
    answering(command("ExportBaseDxf"), file_named("beam.dxf"))
    same([Path(f"beam-{each}.dxf").read_text().count("AcDbCircle") for each in "AB"], [10, 10])


def check_the_panel_takes_a_guide_from_the_list():
    document = fresh()
    command("InsertAxis")()
    pause()

    def choose(dialog):
        named("search", dialog).setText("snr bgch25bn")
        press(OK, dialog)

    answering(lambda: click("Choose guide…"), choose)
    press(OK)
    same(document.Axis.Model, "SNR BGCH25BN")


def check_the_export_commands_write_files_with_the_result():
    fresh()
    axis, guide = add_axis(TRANSFER), add_guide("MGN12H", 100)
    Gui.Selection.addSelection(axis)
    for name, typed in (("Step", "a.step"), ("BaseDxf", "b"), ("TableDxf", "c.dxf"), ("Report", "d.html")):
        answering(command(f"Export{name}"), file_named(typed))
    for path in ("a.step", "b.dxf", "c.dxf", "d.html"):
        holds(Path(path).read_text(errors="replace"), axis.OrderCode)
    # Two rails of 32 holes, and four blocks of 4.
    same([Path(path).read_text().count("AcDbCircle") for path in ("b.dxf", "c.dxf")], [64, 16])
    Path("all").mkdir()
    answering(command("ExportAll"), file_named("all"))
    assert Path("all", "bom.csv").is_file()

    def read_refusal(box):
        holds(box.text(), "Guide: ")
        box.accept()

    edit(axis, Guide="unknown")
    answering(command("ExportStep"), file_named("refused.step"), read_refusal)
    assert not Path("refused.step").exists()
    Gui.Selection.clearSelection()
    Gui.Selection.addSelection(guide)
    assert not Gui.Command.get("Guideway_ExportReport").isActive()


def check_a_document_names_only_the_stable_classes():
    fresh()
    add_guide("MGN12H", 100)
    FreeCAD.ActiveDocument.saveAs(str(Path("classes.FCStd").absolute()))
    with zipfile.ZipFile("classes.FCStd") as archive:
        for member, name in (("Document.xml", "Guide"), ("GuiDocument.xml", "View")):
            holds(archive.read(member).decode(), f'module="guideway.plugin.freecad.host.objects" class="{name}"')

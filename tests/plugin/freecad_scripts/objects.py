"""Without FreeCAD's window: the objects, as the macros' functions make them and as edits change them."""

import runpy
import shutil
from pathlib import Path

import FreeCAD
import Import
from in_freecad import (
    EXAMPLES,
    ODD_TEXT,
    SMALL,
    TRANSFER,
    box_of,
    edit,
    holds,
    near,
    new_document,
    opened,
    refused,
    same,
)  # fmt: skip

from guideway import InputError
from guideway.plugin.freecad import add_axis, add_guide, add_machine, build, export, result_of, set_design
from guideway.plugin.freecad.host import process


def check_a_macro_needs_no_open_document():
    runpy.run_path(str(EXAMPLES / "freecad" / "AddGuide.FCMacro"))
    runpy.run_path(str(EXAMPLES / "freecad" / "AddAxis.FCMacro"))
    guide, axis = FreeCAD.ActiveDocument.Objects
    same((guide.Length.Value, guide.Position.Value, axis.Position.Value, axis.Verdict), (600, 100, 375, "PASSED"))


def check_an_axis_has_the_catalogues_figures():
    """AirTAC's worked example: safety 8.49, and 20 865 km with rounded loads. LSH30HL is 45 mm high."""
    document = new_document()
    axis = add_axis(TRANSFER)
    same((document.Objects, axis.Label, axis.Verdict, axis.State), ([axis], "Transfer axis", "PASSED", ["Up-to-date"]))
    near(axis.Life.getValueAs("km"), 20865, 20)
    near(axis.StaticSafety, 8.49)
    holds(axis.OrderCode, "LSH30HL2X2520S20")
    assert axis.Shape.isValid()
    near(axis.Shape.BoundBox.XLength, 2520)
    near(axis.Shape.BoundBox.ZMax, 45)
    near(axis.TableCentre.Base.x, 1260)
    same(len(axis.PartNames), len(axis.Shape.SubShapes))
    for name in ("Verdict", "Life", "StaticSafety", "OrderCode"):
        with refused("read-only"):
            setattr(axis, name, getattr(axis, name))


def check_edits_recompute_in_one_child_and_can_be_undone():
    document = new_document()
    axis, child = add_axis(TRANSFER), process.running()
    start = box_of(axis, "carriage").XMin
    edit(axis, Position="1 m")
    near(box_of(axis, "carriage").XMin - start, 250)
    edit(axis, Guide="AirTAC LSH25HN", RailLength=0)
    same(axis.Verdict, "FAILED")
    near(axis.Shape.BoundBox.ZMax, 40)
    assert axis.Advice
    document.undo()
    same((axis.Guide, axis.Verdict, axis.RailLength.Value), ("AirTAC LSH30HL", "PASSED", 2520))
    near(axis.Shape.BoundBox.ZMax, 45)
    document.redo()
    same((axis.Verdict, axis.Model), ("FAILED", "AirTAC LSH25HN"))
    for _ in range(3):
        document.undo()
    same(document.Objects, [])
    document.redo()
    edit(document.Axis, Position=0)
    near(box_of(document.Axis, "carriage").XMin - start, -750)
    assert process.running() is child


def check_undo_never_leaves_the_verdict_of_other_inputs():
    document = new_document()
    axis = add_axis(SMALL)
    axis.Stroke = 110
    document.openTransaction("Stroke")
    axis.Stroke = 120
    document.commitTransaction()
    document.recompute()
    document.undo()
    same((axis.Stroke.Value, axis.Verdict), (110, "NOT CHECKED"))
    document.redo()
    same((axis.Stroke.Value, axis.Verdict), (120, "PASSED"))


def check_a_callers_undo_step_is_joined():
    document = new_document()
    document.openTransaction("Both")
    add_guide("MGN12H", 100)
    add_axis(SMALL)
    document.commitTransaction()
    same(document.UndoNames, ["Both"])


def check_a_stated_rail_stays_until_it_is_released():
    new_document()
    axis = add_axis(TRANSFER)
    edit(axis, Stroke="500 mm")
    same((axis.CutLength.Value, axis.Position.Value, axis.Problem), (2520, 500, ""))
    edit(axis, Stroke=0)
    same((axis.Stroke.Value, result_of(axis)["stroke_mm"]), (0, 2520 - 650 - 118))  # What the rail allows.
    edit(axis, Stroke="2500 mm")
    holds(axis.Problem, "RailLength: 2520 mm is too short", "RailLength of 0")
    edit(axis, RailLength=0)
    # Stroke, block spacing and a block of 118 mm need 3268 mm; standard rails are 40 mm and a number of 80 mm pitches.
    same((axis.CutLength.Value, axis.RailLength.Value, axis.Problem), (3320, 0, ""))
    near(axis.Shape.BoundBox.XLength, 3320)


def check_an_order_code_follows_the_rail_and_keeps_its_options():
    new_document()
    axis = add_axis(TRANSFER)
    edit(axis, Guide="LSH30HL2X2600S20BH-M6")
    same(axis.RailLength.Value, 2600)
    edit(axis, Stroke=2500, RailLength=0)
    edit(axis, Position=10)
    same((axis.Guide, axis.OrderCode), ("AirTAC LSH30HL2X3320S20BH-M6", "LSH30HL2X3320S20BH-M6"))
    same(axis.RailLength.Value, 0)
    edit(axis, Position=2000)
    edit(axis, Stroke=500)
    same((axis.Position.Value, axis.Problem), (500, ""))


def check_a_life_that_is_not_calculated_is_not_called_unlimited():
    new_document()
    axis = add_axis(
        {"guide": "STF28", "layout": {"block_spacing": 200}, "motion": {"stroke": 300}, "mass": [{"mass": "20 kg"}]}
    )
    same((axis.Life.Value, axis.LifeSummary), (0, "not calculated"))


def check_a_rail_alone_goes_by_its_own_name():
    new_document()
    same(add_guide("HGR20", 500).Model, "HIWIN HGR20")


def check_results_are_blank_from_an_edit_until_a_good_recompute():
    document = new_document()
    axis = add_axis(TRANSFER)
    shape, design = axis.Shape, axis.Design
    for name, value, said in (
        ("Guide", "LSH30HX", "Guide: "),
        ("Stroke", "2 km", "Stroke: "),
        ("Position", 1600, "Position: 1600 mm is outside the stroke"),
        ("Position", -1, "Position: "),
        ("FirstHole", 1, "FirstHole: "),
    ):
        good = getattr(axis, name)
        setattr(axis, name, value)
        same(axis.Verdict, "NOT CHECKED")
        document.recompute()
        holds(axis.Problem, said)
        holds(axis.getStatusString(), said)
        same((axis.Verdict, axis.OrderCode, axis.Life.Value, axis.StaticSafety), ("NOT CHECKED", "", 0, 0))
        assert axis.Shape.isPartner(shape)
        same(axis.Design, design)
        with refused(said):
            export(axis, "refused.dxf")
        setattr(axis, name, good)
    document.recompute()
    same((axis.Verdict, axis.Problem, axis.State), ("PASSED", "", ["Up-to-date"]))


def check_bad_arguments_add_nothing():
    document = new_document()
    for said, call in (
        ("No guide is called", lambda: add_guide("nothing", 100)),
        ("is a mass", lambda: add_guide("MGN12H", FreeCAD.Units.Quantity("2 kg"))),
        ("too short", lambda: add_guide("MGN12H", 20)),
        ("not a finite number", lambda: add_guide("MGN12H", float("nan"))),
        ("missing.toml", lambda: add_axis("missing.toml")),
        ("is not a design", lambda: add_axis(None)),
        ("motion.stroke", lambda: add_axis({"guide": "MGN12H"})),
        ("not a Guideway object", lambda: export(None, "a.step")),
    ):
        with refused("InputError", said):
            call()
    same((document.Objects, document.UndoCount), ([], 0))
    try:
        add_axis({**SMALL, "motion": {"stroke": "2 kg"}})
    except InputError as error:
        same([(each.key, each.code) for each in error.problems], [("motion.stroke", "wrong_unit")])
    same(document.Objects, [])


def check_a_guide_is_parametric_and_keeps_its_place():
    new_document()
    guide = add_guide("SNR BGCH25BN", FreeCAD.Units.Quantity("20 in"))
    near(guide.Shape.BoundBox.XLength, 508)
    guide.Placement.Base = FreeCAD.Vector(1000, 0, 0)
    edit(guide, Guide="HIWIN HGH20CA", Length="0.4 m", Position=0)
    near(guide.Shape.BoundBox.XMin, 1000, 13)  # The grease nipple stands out.
    near(box_of(guide, "rail").XMax, 1400)
    near(guide.Shape.BoundBox.ZMax, 30)
    same((guide.Label, guide.RailHoles), ("HIWIN HGH20CA guide", "7 at 60 mm, ends 20 and 20 mm"))
    edit(guide, Position=400)
    holds(guide.Problem, "Position", "0 to 322.5 mm")
    coded = add_guide("LSH30HL1X520S20BH-M6")
    edit(coded, Length=600)
    same(coded.Guide, "AirTAC LSH30HL1X600S20BH-M6")


def check_every_example_is_a_valid_shape():
    new_document()
    for path in sorted(EXAMPLES.glob("*.toml")):
        axis = add_axis(path)
        before = axis.Verdict, axis.OrderCode, axis.Life
        edit(axis, Position=0)
        same((axis.Problem, axis.Verdict, axis.OrderCode, axis.Life), ("", *before))
        assert axis.Shape.isValid(), path


def check_a_cleared_guide_is_selected_and_a_design_can_be_replaced():
    document = new_document()
    axis = add_axis(SMALL)
    edit(axis, Guide="")
    same((axis.Guide, axis.Verdict), (axis.Model, "PASSED"))
    box = document.addObject("Part::Box", "Load")
    box.setExpression("Placement", "Axis.Placement * Axis.TableCentre")
    set_design(axis, TRANSFER)
    same((axis.Label, axis.Stroke.Value, tuple(box.Placement.Base)), ("Transfer axis", 1500, (1260, 0, 45)))


def check_a_copy_is_its_own_and_an_expression_can_drive_it():
    document = new_document()
    axis, box = add_axis(SMALL), document.addObject("Part::Box", "Driver")
    copy = document.copyObject(axis)
    copy.setExpression("Stroke", "Driver.Length * 2")
    for length in (100, 150):
        edit(box, Length=length)
        same((copy.Stroke.Value, copy.Verdict, copy.State), (2 * length, "PASSED", ["Up-to-date"]))
    near(copy.Shape.BoundBox.XLength - axis.Shape.BoundBox.XLength, 200)


def check_exports_carry_the_present_properties():
    new_document()
    axis = add_axis(SMALL)
    axis.Stroke = 150
    same(result_of(axis)["design"]["motion"]["stroke"], "150 mm")
    names = {path.name for path in build(axis, "built") if path.stat().st_size}
    assert names >= {"axis.step", "base.dxf", "table.dxf", "report.html", "result.json"}, names
    for path in (Path("built/axis.step"), export(axis, "table.dxf")):
        same(add_axis(path).Stroke.Value, 150)
    with refused("no report"):
        build(add_guide("MGN12H", 100), "built")


def check_our_step_file_imports_as_valid_named_parts():
    new_document()
    axis = add_axis(TRANSFER)
    edit(axis, Plates=True)
    volume, solids, path = axis.Shape.Volume, len(axis.Shape.Solids), export(axis, "transfer.step")
    document = new_document()
    Import.insert(str(path), document.Name)
    parts = [obj for obj in document.Objects if obj.TypeId == "Part::Feature"]
    for part in parts:
        assert part.Shape.Solids, part.Label
        assert not part.Label.upper().startswith(("SOLID", "COMPOUND", "SHAPE", "OPEN CASCADE", "=>")), part.Label
        part.Shape.check(True)  # The strict check; it raises.
    (top,) = document.RootObjects
    same((top.Label, len(top.Shape.Solids)), ("Transfer axis", solids))
    near(top.Shape.Volume / volume, 1, 1e-6)
    holds(" ".join(obj.Label for obj in document.Objects), "LSH30HL", "carriage", "base", "table")


def check_a_document_holds_its_design_and_the_users_own_guides():
    document = new_document()
    Path("mine").mkdir()
    for name in ("own-guide.toml", "my-guides.csv"):
        shutil.copy(EXAMPLES / name, "mine")
    axis = add_axis("mine/own-guide.toml")
    add_guide(axis.Model, 300, catalogs="mine/my-guides.csv")
    add_axis({**SMALL, "name": ODD_TEXT, "mass": []})
    life = axis.Life.Value
    document.saveAs(str(Path("own.FCStd").absolute()))
    shutil.rmtree("mine")
    process.stop()
    axis, guide, unloaded = opened("own.FCStd").Objects
    same((unloaded.Label, unloaded.StaticSafety, unloaded.Verdict), (ODD_TEXT, float("inf"), "PASSED"))
    same((axis.State, process.running()), (["Up-to-date"], None))
    edit(axis, Position=0)
    edit(guide, Length=420)
    same((axis.Problem, guide.Problem, guide.CutLength.Value), ("", "", 420))
    near(axis.Life.Value / life, 1, 1e-9)


def check_a_machine_moves_is_checked_as_a_stack_and_needs_no_file():
    document = new_document()
    shutil.copytree(EXAMPLES / "gantry-router", "router")
    machine = add_machine("router/machine.toml")
    shutil.rmtree("router")
    same((machine.Label, machine.Verdict, [line[0] for line in machine.Axes]), ("Gantry router", "PASSED", [*"YXZ"]))
    spindle, before = document.addObject("Part::Box", "Spindle"), result_of(machine)["axes"]
    spindle.setExpression("Placement", "Machine.Placement * Machine.TableCentre_Z")
    document.recompute()
    start, rails = spindle.Placement.Base, box_of(machine, "Z/carriage/rail")
    near(start.y, rails.YMin)  # Z's table faces the machine's -y.
    edit(machine, Position_Y=machine.Position_Y.Value + 50, Position_X=machine.Position_X.Value - 20)
    same([round(each, 6) for each in spindle.Placement.Base - start], [-20, 50, 0])
    document.saveAs(str(Path("machine.FCStd").absolute()))
    machine = opened("machine.FCStd").Machine
    same((machine.Verdict, machine.State), ("PASSED", ["Up-to-date"]))
    machine.Guide_Z = "HIWIN HGH35CA"
    same(machine.Verdict, "NOT CHECKED")
    assert result_of(machine)["axes"]["X"]["static_safety"] < before["X"]["static_safety"]  # Z is heavier.
    edit(machine, Guide_Z="MGN7C")
    same((machine.Verdict, machine.Advice[0][:2]), ("FAILED", "Z:"))
    same(add_axis(export(machine, "machine.json")).Guide_Z, "MGN7C")
    assert {path.parent.name for path in build(machine, "stack")} == {"stack", "X", "Y", "Z"}
    edit(machine, Position_Z=5000)
    holds(machine.Problem, "Position_Z: 5000 mm is outside")
    machine.Document.removeObject("Spindle")
    set_design(machine, {"axis": [{"name": "升降", "design": SMALL, "along": "+z", "up": "+x"}]})
    same((machine.Guide_1, hasattr(machine, "Guide_X"), machine.Problem), ("HIWIN MGN12H", False, ""))
    for call in (lambda: add_machine(SMALL), lambda: set_design(machine, SMALL)):
        with refused("InputError", "machine"):
            call()


def check_a_recorded_motion_gives_the_stroke_and_is_kept_without_its_file():
    new_document()
    Path("job.nc").write_text("G21 G90\nG0 X0\nG1 X120 F3000\nG1 X20\nG1 X50\nM2\n")
    motion = {"program": "job.nc", "program_axis": "X", "speed": "0.2 m/s", "acceleration": "1 m/s^2"}
    axis = add_axis({**SMALL, "motion": motion})
    Path("job.nc").unlink()
    edit(axis, Guide="HIWIN MGN15H", Position=120)
    result = result_of(axis)
    same((axis.Problem, axis.Stroke.Value, result["stroke_mm"], result["duty"]["reversals"]), ("", 0, 120, 2))
    near(result["duty"]["travel_mm"], 250)

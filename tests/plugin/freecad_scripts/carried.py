"""Without FreeCAD's window: the user's bodies as an axis's load. Expected masses are derived independently."""

import json
import runpy
from pathlib import Path

import FreeCAD
import Part
from in_freecad import EXAMPLES, VERSION_1, box_of, edit, holds, near, new_document, opened, refused, same

from guideway.plugin.freecad import add_axis, add_machine, add_payload, export, result_of, set_design, split

V = FreeCAD.Vector
EMPTY = {"guide": "HIWIN HGH20CA", "layout": {"block_spacing": 200, "rail_spacing": 200}, "motion": {"stroke": 300}}
ON_THE_TABLE = {**EMPTY, "layout": {**EMPTY["layout"], "z_from": "table"}}
RIDING = "Axis.Placement * Axis.TableCentre"


def box(document, *sizes, riding=True):
    made = document.addObject("Part::Box", "Box")
    made.Length, made.Width, made.Height = sizes
    if riding:
        made.setExpression("Placement", RIDING)
    return made


def carried(axis):
    """The mass in kg, its centre in mm and its inertia in kg m², as the check has used them."""
    mass = result_of(axis)["design"]["mass"][-1]
    return tuple([float(each.split()[0]) for each in part] for part in ([mass["mass"]], mass["at"], mass["inertia"]))


def all_near(actual, expected, tolerance=1e-3):
    same(len(actual), len(expected))
    for index, value in enumerate(expected):
        near(actual[index], value, tolerance)


def check_the_life_follows_a_riding_body_in_one_recompute():
    document = new_document()
    axis, body = add_axis(ON_THE_TABLE), box(document, 200, 100, 50)
    watcher = box(document, 1, 1, 1, riding=False)
    watcher.setExpression("Length", "Axis.StaticSafety")
    axis.Payload, axis.PayloadDensity = [body], "steel"
    document.recompute()
    mass, centre, inertia = carried(axis)  # One litre.
    all_near([*mass, *centre], [7.85, 100, 50, 25])
    all_near(inertia, [7.85 * each / 12 for each in (0.0125, 0.0425, 0.05, 0, 0, 0)], 1e-7)
    life = axis.Life.Value
    edit(body, Height=100)
    near(life / axis.Life.Value, 8, 1e-6)  # Twice the load on ball guides.
    near(watcher.Length, axis.StaticSafety)
    same((axis.Verdict, axis.PayloadMasses), ("PASSED", ["Box: 15.7 kg at 100 mm, 50 mm, 50 mm"]))
    same([each.State for each in document.Objects], [["Up-to-date"]] * 3)
    document.undo()
    same((axis.Life.Value, axis.Verdict), (life, "PASSED"))
    edit(axis, Position=0, Placement=FreeCAD.Placement(V(500, -70, 30), FreeCAD.Rotation(20, 30, 40)))
    same((axis.Life.Value, axis.State), (life, ["Up-to-date"]))
    assert not any("follow" in each for each in axis.Warnings)
    document.saveAs(str(Path("carried.FCStd").absolute()))
    document = opened("carried.FCStd")
    same((document.Axis.Life.Value, document.Axis.State), (life, ["Up-to-date"]))
    document.removeObject("Box")
    document.recompute()
    same((document.Axis.LifeSummary, "mass" in json.loads(document.Axis.Design)), ("unlimited", False))


def check_the_height_counts_from_the_raceways_as_a_stated_mass_does():
    document = new_document()
    wall = {"mounting": "wall"}
    axis = add_axis({**EMPTY, **wall})
    add_payload(axis, box(document, 200, 100, 50), mass="40 kg")
    stated = add_axis({**ON_THE_TABLE, **wall, "mass": [{"mass": "40 kg", "at": [100, 50, 25]}]})
    near(axis.Life.Value / stated.Life.Value, 1, 1e-6)
    again = add_axis(export(axis, "carried.dxf"))
    near(again.Life.Value / stated.Life.Value, 1, 1e-6)
    set_design(axis, "carried.dxf")  # It holds the payload as a mass, which must not count twice.
    near(axis.Life.Value / stated.Life.Value, 1, 1e-6)


def check_a_container_is_weighed_part_by_part_without_its_operands():
    document = new_document()
    axis, part = add_axis(ON_THE_TABLE), document.addObject("App::Part", "Part")
    stock, pocket = box(document, 100, 100, 100, riding=False), box(document, 100, 100, 50, riding=False)
    cut, link = document.addObject("Part::Cut", "Cut"), document.addObject("App::Link", "Link")
    cut.Base, cut.Tool, link.LinkedObject = stock, pocket, stock
    link.Placement.Base = V(200, 0, 0)
    link.addProperty("App::PropertyString", "PayloadMass")
    link.PayloadMass = "2 kg"
    part.addObjects([stock, pocket, cut, link])
    part.setExpression("Placement", RIDING)
    axis.Payload, axis.PayloadDensity = [part, cut], "2 g/cm^3"
    document.recompute()
    # 1 kg at (50, 50, 75), and 2 kg at (250, 50, 50).
    mass, centre, inertia = carried(axis)
    all_near([*mass, *centre], [3, 550 / 3, 50, 175 / 3])
    near(inertia[4], -(2 / 3) * 0.2 * -0.025, 1e-7)  # Ixz, from their reduced mass and their distances in x and z.
    assert not any("follow" in each for each in axis.Warnings)


def check_a_material_gives_its_density_and_the_placeholder_does_not():
    document = new_document()
    axis, body = add_axis(EMPTY), box(document, 100, 100, 100)
    edit(axis, Payload=[body])
    holds(axis.Problem, "Box has no material", "PayloadDensity")
    same(axis.Verdict, "NOT CHECKED")
    with refused("no material"):
        export(axis, "weightless.dxf")
    edit(axis, PayloadDensity="stele")
    holds(axis.Problem, "Payload: Box", "steel")
    edit(axis, PayloadDensity="wood")
    all_near(carried(axis)[0], [0.7])
    if VERSION_1:
        import Materials

        cards = Materials.MaterialManager().Materials.values()
        edit(body, ShapeMaterial=next(card for card in cards if card.Name == "Aluminum-6061-T6"))
        holds(axis.PayloadMasses[0], "2.7 kg")
    add_payload(axis, body, density=FreeCAD.Units.Quantity("8 g/cm^3"))
    same((carried(axis)[0], axis.Payload), ([8], [body]))


def check_what_has_no_mass_is_refused():
    document = new_document()
    axis, shell = add_axis(EMPTY), document.addObject("Part::Feature", "Skin")
    shell.Shape = Part.Solid(Part.Shell(Part.makeBox(10, 10, 10).Faces[:5]))
    for body, said in (
        (shell, "Skin is not a closed solid"),
        (document.addObject("App::Part", "Empty"), "Empty has no solid"),
        (split(axis)[1], "part of this axis"),
    ):
        edit(axis, Payload=[body], PayloadDensity="steel")
        holds(axis.Problem, said)
        same((axis.Verdict, axis.Life.Value), ("NOT CHECKED", 0))
    for said, stated in (("is a length", {"mass": "2 mm"}), ("only one", {"mass": 2, "material": "steel"})):
        with refused(said):
            add_payload(axis, shell, **stated)


def check_a_body_that_stays_behind_is_named_and_one_on_a_split_carriage_is_not():
    document = new_document()
    axis, body = add_axis(ON_THE_TABLE), box(document, 100, 100, 100, riding=False)
    body.Placement = axis.TableCentre
    add_payload(axis, body, material="steel")
    holds(" ".join(axis.Warnings), "Box does not follow the table")
    carriage = split(axis)[1]
    for obj in (carriage, body):
        obj.Placement.Base += V(70, 0, 0)
    document.recompute()
    all_near(carried(axis)[1], [50, 50, 50])


def check_the_example_gets_a_larger_guide_for_a_larger_bracket():
    document = new_document()
    runpy.run_path(str(EXAMPLES / "freecad" / "Bracket.FCMacro"))
    axis = document.Axis
    # 200 × 160 × 20 mm and 20 × 160 × 230 mm of steel, and the spindle.
    all_near(carried(axis)[0], [7850 * (0.00064 + 0.000736) + 12])
    first = result_of(axis)["guide"]
    document.Spindle.PayloadMass, axis.Guide = "250 kg", ""
    document.recompute()
    same(axis.Verdict, "PASSED")
    assert result_of(axis)["guide"]["C0_N"] > 2 * first["C0_N"]


def check_the_table_is_where_the_parts_are_on_any_face_and_on_a_moving_rail():
    """The body stands on the table's face, and its mass is where the model has it, seen from the loads' origin."""
    rails = [{"at": [40, 60], "faces": "+y"}, {"at": [40, -60], "faces": "+y"}]
    document = new_document()
    axis = add_axis({**EMPTY, "layout": {"block_spacing": 200, "rail": rails}})
    add_payload(axis, box(document, 200, 100, 50), material="steel")
    top = box_of(axis, "carriage").YMax
    near(document.Box.Shape.BoundBox.YMin, top)
    _, centre, inertia = carried(axis)
    all_near(centre, [100, top + 25, -50])
    all_near(inertia[:3], [7.85 * each / 12 for each in (0.0125, 0.05, 0.0425)], 1e-7)
    set_design(axis, {**EMPTY, "layout": {**EMPTY["layout"], "moving": "rail"}})
    middle = carried(axis)[1]
    edit(axis, Position=0)
    near(document.Box.Shape.BoundBox.ZMin, box_of(axis, "carriage/rail").ZMax)
    near(document.Box.Shape.BoundBox.XMin, box_of(axis, "carriage/rail").Center.x)
    same((carried(axis)[1], middle[:2]), (middle, [100, 50]))


def stack(top=ON_THE_TABLE, name="X"):
    carried = {"name": name, "design": top, "along": "+x", "up": "-y", "on": "Y", "at": [0, 0, 400]}
    return {"axis": [{"name": "Y", "design": EMPTY, "along": "+y"}, carried]}


def on_table(document, suffix):
    body = box(document, 200, 100, 50, riding=False)
    body.setExpression("Placement", f"Machine.Placement * Machine.TableCentre_{suffix}")
    return body


def check_a_machines_axis_carries_a_body_as_a_stated_mass_and_so_does_its_carrier():
    for moving in ("blocks", "rail"):
        document = new_document()
        layout = {**EMPTY["layout"], "moving": moving}
        machine, body = add_machine(stack({**EMPTY, "layout": layout})), on_table(document, "X")
        edit(machine, Position_X=20, Placement=FreeCAD.Placement(V(500, -70, 30), FreeCAD.Rotation(20, 30, 40)))
        add_payload(machine, body, mass="40 kg")
        # An HGH20CA is 30 mm high, and its raceways are 11.05 mm above the rail's foot.
        at = [100, 50, 25 + (11.05 if moving == "rail" else 18.95)]
        stated = add_machine(stack({**EMPTY, "layout": layout, "mass": [{"mass": "40 kg", "at": at}]}))
        expected = result_of(stated)["axes"]
        for checked in (machine, add_machine(export(machine, "stack.json"))):
            for name, axis in result_of(checked)["axes"].items():
                near(axis["static_safety"] / expected[name]["static_safety"], 1, 1e-6)
        same((machine.Payload_X, machine.PayloadMasses), ([body], ["X: Box: 40 kg at 100 mm, 50 mm, 25 mm"]))
        same((machine.Axes, machine.Warnings), (stated.Axes, stated.Warnings))
    document.saveAs(str(Path("stack.FCStd").absolute()))
    document = opened("stack.FCStd")
    same((document.Machine.Verdict, document.Machine.State), ("PASSED", ["Up-to-date"]))
    document.removeObject("Box")
    document.recompute()
    same((document.Machine.PayloadMasses, "FreeCAD payload" in document.Machine.Design), ([], False))


def check_a_machines_guides_are_selected_for_its_payload_and_a_new_design_keeps_it():
    document = new_document()
    required = {**ON_THE_TABLE, "guide": None, "require": {"static_safety": 5}}
    machine, body = add_machine(stack(required)), on_table(document, "X")
    add_payload(machine, body, mass="300 kg")
    same(machine.Verdict, "FAILED")
    stated = add_machine(stack({**required, "mass": [{"mass": "300 kg", "at": [100, 50, 25]}]}))
    edit(machine, Guide_X="")
    same((machine.Verdict, machine.Axes), ("PASSED", stated.Axes))
    set_design(machine, stack(required))
    same((machine.Verdict, machine.Axes), ("PASSED", stated.Axes))
    with refused("Payload_X", "left out"):
        set_design(machine, stack(name="Slide"))


def check_a_body_on_the_wrong_axis_of_a_machine_is_not_checked():
    document = new_document()
    machine, body, loose = add_machine(stack()), on_table(document, "X"), box(document, 10, 10, 10, riding=False)
    edit(machine, PayloadDensity="steel", Payload_Y=[body])
    same(machine.Verdict, "NOT CHECKED")
    holds(machine.Problem, "Payload_Y", "rides on TableCentre_X")
    with refused("rides on"):
        result_of(machine)
    edit(machine, Payload_Y=[loose], Payload_X=[loose])
    holds(machine.Problem, "one axis alone")
    edit(machine, Payload_Y=[], Payload_X=[])
    with refused("which axis", "Payload_X"):
        add_payload(machine, loose)
    add_payload(machine, loose, on="Y")
    same((machine.Verdict, machine.Payload_Y), ("PASSED", [loose]))
    holds(" ".join(machine.Warnings), "does not follow", "Machine.TableCentre_Y")
    document.undo()
    same((machine.Verdict, machine.PayloadMasses), ("PASSED", []))

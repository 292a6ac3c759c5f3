"""A stack of axes against statics worked in the machine's own directions."""

import itertools
import json
import pickle

import numpy as np
import pytest

import guideway as gw

G = 9.80665
# HIWIN's HGH20CA: a block weighs 0.30 kg, and its rail 2.21 kg/m.
BLOCKS_KG, RAIL_KG_PER_MM = 4 * 0.30, 2 * 2.21e-3


def design(stroke, push=None, **keys):
    ramp = {"speed": "500 mm/s", "acceleration": f"{push} m/s^2"} if push else {}
    layout = {"rail_spacing": "300 mm", "block_spacing": "200 mm"}
    return {
        "guide": "HGH20CA",
        "layout": layout,
        "motion": {"stroke": f"{stroke} mm", **ramp},
        "factors": {"load": 1},
    } | keys


def gantry(y=None, x=None, **keys):
    head = {"mass": [{"mass": "40 kg", "at": ["0 mm", "50 mm", "100 mm"]}]}
    axes = [
        {"name": "Y", "design": y or design(500, 4), "along": "+y", "up": "+z"},
        {
            "name": "X",
            "design": x or design(800, 5, **head),
            "along": "+x",
            "up": "-y",
            "on": "Y",
            "at": ["60 mm", "0 mm", "400 mm"],
        },
    ]
    return {"axis": axes, **keys}


def y_blocks(place, push_x, push_y, rail_mm):
    """Each Y block's equivalent load. X's own y is the machine's z, and its z the machine's -y."""
    parts = [
        (40, (60 + place, -100, 450), push_x),
        (BLOCKS_KG, (60 + place, 0, 400), push_x),
        (RAIL_KG_PER_MM * rail_mm, (60, 0, 400), 0),
    ]
    forces = [kg * np.array([-push, -push_y, -G]) for kg, _, push in parts]
    force, moment = sum(forces), sum(np.cross(at, each) for (_, at, _), each in zip(parts, forces, strict=True))
    return np.array(
        [
            abs(-force[2] / 4 + moment[1] * x / (4 * 150**2) - moment[0] * y / (4 * 100**2))
            + abs(force[0] / 4 - moment[2] * y / (4 * 100**2))
            for x in (-150, 150)
            for y in (-100, 100)
        ]
    )


def test_static_safety_is_that_of_the_worst_positions_and_accelerations_together():
    axes = gw.check(gantry()).axes
    rail = axes["X"].rail.length_mm
    worst = max(y_blocks(*each, rail).max() for each in itertools.product((-400, 400), (-5, 5), (-4, 4)))
    assert axes["Y"].max_load_N == pytest.approx(worst)


def test_life_is_taken_over_the_positions_and_each_axis_s_ramps():
    result = gw.check(gantry())
    rail = result.axes["X"].rail.length_mm
    of_x = {0: 1.5 / 1.7, 5: 0.1 / 1.7, -5: 0.1 / 1.7}  # By time.
    of_y = {0: 437.5 / 500, 4: 31.25 / 500, -4: 31.25 / 500}  # By distance.
    cubes = sum(
        of_x[x] * of_y[y] * y_blocks(place, x, y, rail) ** 3 / 40
        for x, y, place in itertools.product(of_x, of_y, np.linspace(-390, 390, 40))
    )
    assert max(block.mean_load_N for block in result.axes["Y"].blocks) == pytest.approx(
        cubes.max() ** (1 / 3), rel=0.005
    )
    assert result.carried_kg == {"Y": pytest.approx(40 + BLOCKS_KG + RAIL_KG_PER_MM * rail), "X": 0}
    assert result.axes["Y"].cycle.travel_mm == pytest.approx(1000)


def test_a_carried_axis_feels_its_carrier_s_acceleration_and_the_machine_s_gravity():
    head = {"mass": [{"mass": "40 kg"}], "mounting": "ceiling", "pitch": "30 deg"}
    result = gw.check(gantry(x=design(800, **head))).axes["X"]
    assert result.max_load_N == pytest.approx(40 * (G + 4) / 4)


@pytest.mark.parametrize(
    ("along", "up"), [("+x", "+z"), ("-x", "-z"), ("+x", "+y"), ("+x", "-y"), ("+z", "+x"), ("-z", "+y")]
)
def test_gravity_is_the_machine_s_minus_z(along, up):
    axis = {"name": "A", "design": design(100, mass=[{"mass": "1 kg"}]), "along": along, "up": up}
    result = gw.check({"axis": [axis]})
    assert result.frames["A"].turn @ result.axes["A"].wrenches.full[0, :3] == pytest.approx([0, 0, -G])


def test_a_carried_force_acts_only_in_its_own_phases():
    phases = [{"distance": "100 mm", "loads": ["cut"]}, {"distance": "700 mm"}]
    cut = [{"name": "cut", "force": ["0 N", "-8000 N", "0 N"]}]
    x = design(800, phase=phases, force=cut, gravity="0 m/s^2")
    y = design(500, gravity="0 m/s^2", layout={"rail_spacing": "40000 mm", "block_spacing": "200 mm"})
    carrier = gw.check(gantry(y, x)).axes["Y"]
    assert carrier.max_load_N == pytest.approx(2000 * (1 + 460 / 20_000))
    assert carrier.blocks[0].mean_load_N == pytest.approx(2000 / 2, rel=0.005)


def test_a_point_s_deflection_adds_up_through_the_stack():
    springs = {"stiffness": {"radial": "100 N/um", "lateral": "50 N/um"}, "gravity": "0 m/s^2"}
    x = design(800, force=[{"force": ["0 N", "-1000 N", "0 N"]}], point=[{"name": "tip", "at": [0, 0, 0]}], **springs)
    tip = gw.check(gantry(design(500, **springs), x)).axes["X"].points[0]
    yields = 1 / (4 * 50) + 1 / (4 * 100) + 460**2 / (4 * 100 * 150**2)
    assert tip.deflection_um[1] == pytest.approx(-1000 * yields, rel=1e-3)
    assert tip.stiffness_N_um[1] == pytest.approx(1 / yields, rel=1e-3)


@pytest.mark.slow
def test_selection_goes_from_the_top_down_and_meets_the_stack_s_stiffness():
    tool = {
        "mass": [{"mass": "40 kg", "at": [0, 50, 100]}],
        "point": [{"at": [0, -200, 100]}],
        "options": {"preload": "ZA"},
    }
    x = design(800, 5, **tool, require={"max_deflection": "6 um"})
    [result] = gw.select(gantry(design(500, 4, options={"preload": "ZA"}), x), vendor="HIWIN")
    top = result.axes["X"]
    assert top.points[0].total_deflection_um <= 6
    assert result.carried_kg["Y"] == pytest.approx(
        40 + 4 * top.guide.block.kg + 2e-3 * top.guide.rail.kg_per_m * top.rail.length_mm
    )
    assert gw.check(result.machine).passed


def test_one_program_drives_the_machine_and_says_where_the_axes_are(tmp_path):
    def mean_load(parked):
        (tmp_path / "job.nc").write_text(f"G0 X0 Y0\nX800\nX{parked}\nG4 P0\nG1 F600\nY500\nY0")
        axes = gw.check(gantry(program=tmp_path / "job.nc")).axes
        assert (axes["Y"].duty.travel_mm, axes["X"].duty.travel_mm) == (1000, 1600 - parked)
        assert axes["Y"].duty.duration_s == axes["X"].duty.duration_s
        expected = y_blocks(parked - 400, 0, 0, axes["X"].rail.length_mm).max()
        assert max(block.mean_load_N for block in axes["Y"].blocks) == pytest.approx(expected, rel=1e-3)
        return axes["Y"].static_safety

    assert mean_load(400) == mean_load(750)


def test_an_axis_that_the_program_leaves_still_is_checked_on_its_stroke(tmp_path):
    (tmp_path / "job.nc").write_text("G0 X0 Y0\nG1 Y500 F600")
    result = gw.check(gantry(program=tmp_path / "job.nc"))
    assert (result.axes["X"].duty, result.warnings[0].code) == (None, "axis_not_moved")


@pytest.mark.slow
@pytest.mark.parametrize("name", ["gantry-router", "pick-and-place"])
def test_the_examples_pass_and_check_again_from_what_is_stored(examples, name):
    result = gw.check(examples / name / "machine.toml")
    stored = json.loads(pickle.loads(pickle.dumps(result)).to_json())
    assert (stored["passed"], list(stored["axes"]), result.dangers) == (True, ["Y", "X", "Z"], ())
    assert str(examples) not in result.to_json()
    again = gw.check(stored["machine"])
    for axis, kept in stored["axes"].items():
        for other in (gw.check(kept["design"]).to_dict(), again.axes[axis].to_dict()):
            for key in ("static_safety", "life_km", "life_h", "blocks", "points", "duty", "rail"):
                assert other[key] == kept[key], (axis, key)


@pytest.mark.slow
def test_the_model_has_each_axis_where_the_machine_file_puts_it():
    model = gw.assembly(gantry(), position={"Y": "0 mm", "X": "700 mm"})
    assert gw.location(model, "Y/load_origin").toTuple()[0] == pytest.approx((0, -250, 0), abs=1e-6)
    assert gw.location(model, "X/load_origin").toTuple()[0] == pytest.approx((360, -250, 400), abs=1e-6)
    top = gw.location(model, "X/table_centre").toTuple()[0]
    assert top[1] < -250


def test_a_carrier_of_unknown_stiffness_is_left_out_of_the_deflection_and_said_to_be(examples):
    x = design(800, point=[{"at": [0, 0, 0]}], require={"max_deflection": "1 mm"})
    [danger] = [each for each in gw.check(gantry(examples / "dry-slide.toml", x)).warnings if each.level == "danger"]
    assert danger.code == "stack_stiffness_unknown"


@pytest.mark.parametrize(("height", "collides"), [(25, True), (35, False)])
def test_guides_that_run_into_each_other_are_found(height, collides):
    """An HGH20CA is 30 mm high, so two of them stacked have their raceways at least that far apart."""
    keys = gantry(design(500, layout={"rail_spacing": "300 mm", "block_spacing": "300 mm"}))
    keys["axis"][1] |= {"up": "+z", "at": [0, 0, height]}
    assert ("axes_collide" in [each.code for each in gw.check(keys).warnings]) == collides


def test_a_place_that_looks_like_metres_is_a_danger():
    keys = gantry()
    assert not gw.check(keys).dangers
    keys["axis"][1]["at"] = [0.06, 0, 0.4]
    assert "axis[X].at" in gw.check(keys).dangers[0].message


@pytest.mark.parametrize(
    ("change", "key", "words"),
    [
        ({0: {"on": "X"}}, "axis[1].on", "circle: Y on X on Y"),
        ({1: {"on": "X"}}, "axis[2].on", "circle: X on X"),
        ({1: {"on": "gantry"}}, "axis[2].on", "no axis is named 'gantry'"),
        ({1: {"up": "-x"}}, "axis[2].up", "parallel"),
        ({1: {"along": "sideways"}}, "axis[2].along", "not a direction"),
        ({1: {"name": "y"}}, "axis[2].name", "two axes"),
        ({1: {"name": "../up"}}, "axis[2].name", "folder"),
        ({1: {"program_axis": "A"}}, "axis[2].program_axis", "not an axis of a program"),
        ({1: {"program_axis": "-X"}}, "axis[X].program_axis", "machine's program"),
        ({1: {"internal_forces": ["spring"]}}, "axis[X].internal_forces", "no force named"),
        ({1: {"design": "missing.toml"}}, "axis[X]", "does not exist"),
        ({1: {"design": {"motion": {"stroke": "1 kg"}}}}, "axis[X].motion.stroke", "mass"),
    ],
)
def test_refusals(change, key, words):
    keys = gantry()
    for index, changed in change.items():
        keys["axis"][index] |= changed
    with pytest.raises(gw.InputError, match=words) as refusal:
        gw.check(keys)
    assert refusal.value.problems[0].key == key


def test_a_carried_axis_that_measures_from_its_table_loads_its_carrier_alike():
    """An HGH20CA is 30 mm high, with its raceways midway between 4.6 and 17.5 mm: 18.95 mm under the table."""
    x = design(800, 5, mass=[{"mass": "40 kg", "at": ["0 mm", "50 mm", "81.05 mm"]}])
    x["layout"] |= {"z_from": "table", "drive": ["0 mm", "-18.95 mm"]}
    moved = gantry(x=x)
    moved["axis"][1]["at"] = ["60 mm", "-18.95 mm", "400 mm"]
    assert gw.check(moved).axes["Y"].max_load_N == pytest.approx(gw.check(gantry()).axes["Y"].max_load_N, rel=1e-9)


def codes(keys):
    return {each.code: each.level for each in gw.check(keys).warnings}


def lift(*forces, **place):
    """A vertical axis with 40 kg, whose base stands in the middle of its carrier."""
    z = design(200, mass=[{"mass": "40 kg"}], force=list(forces))
    return {
        "axis": [
            {"name": "Y", "design": design(500), "along": "+y"},
            {"name": "Z", "design": z, "along": "+z", "up": "+x", "on": "Y", "at": [0, 0, 400], **place},
        ]
    }


def weight_on(result, name):
    return -result.axes[name].wrenches.full[:, 2]


def test_a_counterbalance_relieves_its_drive_and_no_carrier():
    spring = {"name": "spring", "force": ["300 N", "0 N", "0 N"]}
    result = gw.check(lift(spring, internal_forces=["spring"]))
    whole = (40 + BLOCKS_KG + RAIL_KG_PER_MM * result.axes["Z"].rail.length_mm) * G
    assert weight_on(result, "Y") == pytest.approx(whole)
    assert result.axes["Z"].wrenches.full[:, 0] == pytest.approx(300 - 40 * G)
    assert not result.dangers
    assert weight_on(gw.check(lift(spring)), "Y") == pytest.approx(whole - 300)
    assert codes(lift(spring))["carrier_relieved"] == "danger"


@pytest.mark.parametrize("when", ["out", "feed", "rest"])
def test_a_carrier_is_also_checked_without_the_forces_that_relieve_it(when):
    forces = [{"force": ["300 N", "0 N", "0 N"], "when": each} for each in (when, *["back"] * (when == "out"))]
    result = gw.check(lift(*forces))
    whole = (40 + BLOCKS_KG + RAIL_KG_PER_MM * result.axes["Z"].rail.length_mm) * G
    assert weight_on(result, "Y").max() == pytest.approx(whole)


def test_a_program_s_loads_of_one_way_do_not_cancel_on_the_carrier(tmp_path):
    (tmp_path / "job.nc").write_text("G1 X0 Y0 F600\nX800 Y500\nX0 Y0")
    ways = [{"force": ["0 N", f"{size} N", "0 N"], "when": way} for size, way in ((8000, "out"), (-8000, "back"))]
    wide = {"rail_spacing": "40000 mm", "block_spacing": "200 mm"}
    y, x = design(500, 4, gravity="0 m/s^2", layout=wide), design(800, 0.1, gravity="0 m/s^2", force=ways)
    carrier = gw.check(gantry(y, x, program=tmp_path / "job.nc")).axes["Y"]
    assert carrier.blocks[0].mean_load_N == pytest.approx(8000 / 4, rel=0.02)


@pytest.mark.parametrize(("letter", "parked"), [("X", 350), ("-X", -350)])
def test_a_table_that_carries_the_work_moves_against_the_program(tmp_path, letter, parked):
    (tmp_path / "job.nc").write_text("G0 X0 Y0\nX800\nX750\nG4 P0\nG1 F600\nY500\nY0")
    keys = gantry(program=tmp_path / "job.nc")
    keys["axis"][1]["program_axis"] = letter
    axes = gw.check(keys).axes
    assert gw.check(gw.check(keys).to_dict()["machine"]).axes["Y"].life_km == axes["Y"].life_km
    expected = y_blocks(parked, 0, 0, axes["X"].rail.length_mm).max()
    assert max(block.mean_load_N for block in axes["Y"].blocks) == pytest.approx(expected, rel=1e-3)


def test_an_axis_can_keep_its_own_motion_beside_a_program(tmp_path):
    (tmp_path / "job.nc").write_text("G0 X0 Y0\nG1 X100 Y500 F600")
    keys = gantry(x=design(800, phase=[{"distance": "800 mm"}]), program=tmp_path / "job.nc")
    with pytest.raises(gw.InputError, match='program_axis = "none"'):
        gw.check(keys)
    keys["axis"][1]["program_axis"] = "none"
    result = gw.check(keys)
    assert (result.axes["X"].cycle.travel_mm, result.axes["Y"].duty.travel_mm) == pytest.approx((1600, 500))
    assert "axis_not_moved" not in codes(keys)


@pytest.mark.parametrize("name", ["Säule", "主軸", "धुरी", "Z (left)"])
def test_a_name_may_be_in_any_script(name):
    assert list(gw.check(lift(name=name)).axes) == ["Y", name]


@pytest.mark.parametrize(
    ("place", "own", "code", "level"),
    [
        ({"on": None}, {}, "separate_stacks", "check"),
        ({}, {"mounting": "ceiling"}, "mounting_replaced", "check"),
        ({}, {"mounting": "wall", "roll": "20 deg"}, "mounting_replaced", "danger"),
        ({}, {"gravity": "0 m/s^2"}, "gravity_differs", "danger"),
        ({}, {"force": [{"force": ["0 N", "0 N", "90 N"], "when": "rest"}]}, "rest_load_carried", "check"),
        ({}, {"point": [{"at": [0, 0, 50]}]}, "stack_play", "check"),
    ],
)
def test_what_a_machine_leaves_out_is_said(place, own, code, level):
    keys = gantry(design(500, options={"preload": "ZF"}, guide="MGN15H"), design(800, mounting="wall"))
    assert {each for each, said in codes(keys).items() if said != "note"} == set()
    keys["axis"][1] |= place
    keys["axis"][1]["design"] |= own
    assert codes(keys)[code] == level


@pytest.mark.parametrize(("own", "title"), [({}, "Saw"), ({"name": "Slide"}, "Slide")])
def test_each_axis_s_papers_say_which_axis_they_are_for(own, title):
    result = gw.check(gantry(design(500, **own), design(800, **own), name="Saw"))
    for checked in (result, gw.check(result.machine)):
        assert [each.design.name for each in checked.axes.values()] == [f"{title}, axis Y", f"{title}, axis X"]


@pytest.mark.slow
def test_a_machine_s_danger_is_on_what_is_ordered_and_drilled_from(tmp_path):
    gw.build(lift({"force": ["300 N", "0 N", "0 N"]}, name="Z (left)"), tmp_path)
    rails = [line for line in (tmp_path / "bom.csv").read_text("utf-8").splitlines() if ",guide," in line]
    assert ["DANGER (carrier relieved)" in line for line in rails] == [True, True]
    assert gw.read_result(tmp_path / "Y" / "base.dxf")["warnings"][0]["code"] == "carrier_relieved"
    gw.build(gantry(), tmp_path)
    assert not list(tmp_path.glob("Z*/*"))


def test_the_listed_moments_of_a_program_differ(examples):
    for axis in gw.check(examples / "gantry-router" / "machine.toml").axes.values():
        moving = [(each["name"], *each["equivalent_N"]) for each in axis.to_dict()["phases"] if each["distance_mm"]]
        assert len(set(moving)) == len(moving) > 4

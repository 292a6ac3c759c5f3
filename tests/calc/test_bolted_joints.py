"""Shoulders where the load bears, and the joints' margins, derived independently.

BGCH25BN is 79.7 mm long on a rail 23 mm wide, with M6 screws every 60 mm. For M6, T/F is
0.16 + 0.14 × (0.58 × 5.3505 + 4.15) = 1.17546 mm.
"""

from dataclasses import replace

import pytest

import guideway as gw
from guideway.calc.kinds.check import check_with

F_10_9, F_12_9 = (torque / 1.17546e-3 / 1.8 for torque in (15, 18))
UNDER_A_BLOCK = (79.7 + 60) / 60
BARE = {"base": {"shoulder": False}, "table": {"shoulder": False}}


def axis(force=None, at=(0, 0, 0), moment=None, **keys):
    load = {"force": [f"{each} N" for each in force or (0, 0, 0)], "at": at}
    load |= {"moment": [f"{each} N*m" for each in moment]} if moment else {}
    usual = {"guide": "SNR BGCH25BN", "motion": {"stroke": 600}, "layout": {"rail_spacing": 200, "block_spacing": 200}}
    return gw.check(gw.Design(**usual | {"force": [load]} | keys))


def margins(result, which):
    return [joint[f"{which}_margin"] for joint in result.to_dict()["joints"]]


def dangers(result):
    return [(each.code, each.message) for each in result.dangers if each.code.startswith("joint")]


def flanks(plate):
    return [(each.y_mm, each.side) for each in plate.shoulders]


WEIGHT = {"mass": [{"mass": "600 kg", "at": [0, 0, 60]}]}
DOWN = [(-111.5, -1), (88.5, -1)], [(124, 1)]
UP = [(111.5, 1), (-88.5, 1)], [(-124, -1)]


@pytest.mark.parametrize(
    ("keys", "expected"),
    [
        (WEIGHT, ([(-111.5, -1)], [(-124, -1)])),
        ({"moment": (0, 0, 100)}, ([(-111.5, -1)], [(-124, -1)])),
        (WEIGHT | {"mounting": "wall"}, DOWN),
        (WEIGHT | {"roll": "20 deg"}, DOWN),
        (WEIGHT | {"roll": "-20 deg"}, UP),
        ({"force": (0, 500, 0)}, UP),
        (WEIGHT | {"mounting": "wall", "force": (0, 7000, 0)}, UP),
    ],
)
def test_each_shoulder_is_where_the_load_bears(keys, expected):
    """The table's lies on the flank that the load comes from, and the base has one under the same rail."""
    result = axis(**keys)
    assert (flanks(result.base), flanks(result.table)) == expected


@pytest.mark.parametrize(("back", "side"), [(-900, -1), (-700, 1)])
def test_the_larger_of_two_side_loads_gets_the_shoulder(back, side):
    design = axis().design.replace(
        force=[{"force": ["0 N", f"{size} N", "0 N"], "when": when} for size, when in ((800, "out"), (back, "back"))]
    )
    result = gw.check(design)
    assert result.base.shoulder.side == side
    free = min(800, -back) / 4
    assert margins(result, "slip") == pytest.approx([0.12 * n * F_10_9 / free for n in (UNDER_A_BLOCK, 4)], rel=1e-4)


def test_a_shoulder_reaches_the_edge_and_a_rib_is_10_mm_wide():
    base = axis(**WEIGHT, mounting="wall").base
    assert [(each.back_y_mm, each.height_mm) for each in base.shoulders] == [(base.y_min_mm, 5.6), (78.5, 5.6)]


def test_under_a_moving_rail_the_shoulders_still_take_the_load():
    """On a wall, the base's lies under the lower blocks, and the table's over those blocks' rail."""
    layout = {"rail_spacing": 200, "block_spacing": 200, "moving": "rail"}
    result = axis(**WEIGHT, mounting="wall", layout=layout, motion={"stroke": 100})
    found = [[plate.face.in_model(each.y_mm, 0)[0] for each in plate.shoulders] for plate in result.arrangement.plates]
    assert found == [[-124], [111.5, -88.5]]
    assert margins(result, "slip") == [None, None]


def test_slip_on_a_wall_without_shoulders():
    weight = 600 * 9.80665
    side, tension = weight / 4, weight * 60 / 200 / 2
    result = axis(**WEIGHT, mounting="wall", **BARE)
    expected = [0.12 * n * F_12_9 / (side + 0.12 * tension) for n in (UNDER_A_BLOCK, 4)]
    assert margins(result, "slip") == pytest.approx(expected, rel=1e-4)
    assert {joint["slip_block"] for joint in result.to_dict()["joints"]} == {3}
    assert margins(axis(**WEIGHT, mounting="wall"), "slip") == [None, None]


def test_a_load_that_presses_helps_the_friction():
    slip = margins(axis((0, 4000, -8000), **BARE), "slip")[1]
    assert slip == pytest.approx(0.12 * 4 * F_12_9 / (1000 - 0.12 * 2000), rel=1e-4)
    assert margins(axis((0, 900, -8000), **BARE), "slip") == [None, None]


def test_lift_off_under_tension_and_side_load():
    result = axis((0, 4000, 20000))
    raceway, block = result.guide.raceway_height_mm, result.guide.block
    rail = UNDER_A_BLOCK * F_10_9 / (5000 + 1000 * raceway / 11.5)
    top = 4 * F_10_9 / (5000 + 1000 * (block.height_mm - raceway) / 24)
    assert margins(result, "opening") == pytest.approx([rail, top], rel=1e-4)
    assert margins(axis((0, 0, -20000)), "opening") == [None, None]


def test_the_moments_on_a_single_block():
    """The holes lie 35 by 35 mm apart, and the rail's friction acts at a quarter of the length that is clamped."""
    result = axis(moment=(60, -40, 30), layout={})
    body = result.guide.block.body_length_mm
    opening = [UNDER_A_BLOCK * F_10_9 / (60e3 / 11.5 + 40e3 / 39.85), 4 * F_10_9 / (60e3 / 24 + 40e3 / (body / 2))]
    slip = [0.12 * UNDER_A_BLOCK * F_10_9 / (30e3 / (139.7 / 4)), 0.12 * 4 * F_10_9 / (30e3 / (17.5 * 2**0.5))]
    assert margins(result, "opening") + margins(result, "slip") == pytest.approx(opening + slip, rel=1e-4)


@pytest.mark.parametrize(
    ("keys", "screws"),
    [
        ({"base": {"every": 2}}, (79.7 + 120) / 120),
        ({"layout": {"rail_spacing": 200, "block_spacing": 90}}, 1.5),
        ({"layout": {}, "motion": {"stroke": 5}, "rail": {"length": 100}}, 2),
        ({"guide": "MGW15C"}, 2 * (54.8 + 40) / 40),
    ],
)
def test_the_rail_screws_that_carry_one_block(keys, screws):
    assert axis(**keys).to_dict()["joints"][0]["screws_per_block"] == pytest.approx(screws)


def test_a_force_that_varies_is_rated_at_zero_too():
    pressing = {"force": ["0 N", "0 N", "-50 kN"], "varies": "sine"}
    result = gw.check(axis(**BARE).design.replace(force=[{"force": ["0 N", "4 kN", "0 N"]}, pressing]))
    assert margins(result, "slip")[1] == pytest.approx(0.12 * 4 * F_12_9 / 1000, rel=1e-4)
    assert result.to_dict()["joints"][1]["slip_phase"] == result.to_dict()["phases"][0]["name"]


def test_the_worst_phase_is_named():
    lifting = [{"force": ["0 N", "0 N", "1 kN"], "at": [50, -50, 0], "when": "back"}]
    joint = gw.check(axis().design.replace(force=lifting)).to_dict()["joints"][0]
    assert (joint["opening_phase"].split(",")[0], joint["opening_block"]) == ("back", 2)


def test_a_joint_that_slips_is_a_danger_with_its_cures():
    """With every second hole at grade 10.9 the rail holds 1416 N a block, with 12.9 1699, and with every hole 1981."""
    weak = {"shoulder": False, "every": 2, "screw_grade": "10.9"}
    assert dangers(axis((0, 5600, 0), base=weak)) == []
    ((code, message),) = dangers(axis((0, 6400, 0), base=weak))
    assert code == "joint_slip"
    assert all(words in message for words in ("rail to base", "0.88", "a shoulder", "grade 12.9", "every hole"))
    ((_, message),) = dangers(axis((0, 7200, 0), base=weak))
    enough, helps = message.split("not enough")
    assert ("grade 12.9" in enough, "every hole" in enough, "grade 12.9" in helps) == (False, True, True)
    for cure in ({"shoulder": True}, {"every": 1}, {"side_stops": True}):
        assert dangers(axis((0, 7200, 0), base=weak | cure)) == []


@pytest.mark.parametrize(("force", "noted"), [(7900, False), (8000, True)])
def test_a_shoulder_that_is_needed_is_noted(force, noted):
    """Friction alone holds 1981 N a block."""
    assert ("shoulder_needed" in [each.code for each in axis((0, force, 0)).warnings]) is noted


def test_the_worst_beam_speaks_for_all():
    ((_, message),) = dangers(axis((0, 8000, 0), at=(0, 0, 100), base={"wall": 3}))
    assert ("rail to base-A" in message, "a shoulder on a solid metal base" in message) == (True, True)


def test_a_shoulder_does_not_cure_a_load_from_both_sides():
    result = axis(moment=(0, 0, 1000))
    ((_, message),) = dangers(result)
    assert ("side_stops" in message, "a shoulder" in message) == (True, False)
    assert "a shoulder" not in dangers(axis(moment=(0, 0, 1000), base={"shoulder": False}))[0][1]


def test_a_joint_that_opens_is_a_danger():
    """The rail's screws hold 16.5 kN a block, or 19.8 at grade 12.9."""
    assert dangers(axis((0, 0, 66000))) == []
    ((code, message),) = dangers(axis((0, 0, 67000)))
    assert (code, "grade 12.9" in message, "larger guide" in message) == ("joint_opens", True, False)
    assert "larger guide" in dangers(axis((0, 0, 80000)))[0][1]


@pytest.mark.parametrize(
    ("keys", "index", "preload", "friction"),
    [
        ({"table": {"material": "plastic"}}, 1, 15 * 0.7854 * (18**2 - 6.6**2), 0.2),
        ({"table": {"material": "wood"}}, 1, 5 * 0.7854 * (18**2 - 6.6**2), 0.3),
        ({"table": {"material": "plastic", "holes": "counterbored"}}, 1, 15 * 0.7854 * (10**2 - 6.6**2), 0.2),
        ({"table": {"material": "aluminium"}}, 1, 230 * 0.7854 * (10**2 - 6.6**2), 0.12),
        ({"base": {"material": "aluminium", "holes": "clearance"}}, 0, 15 / 1.17546e-3, 0.12),
        ({"base": {"material": "cast iron"}}, 0, 10 / 1.17546e-3, 0.12),
        ({"base": {"material": "plastic", "holes": "insert", "insert": [8, 12]}}, 0, 5 * 3.1416 * 8 * 12, 0.2),
        ({"base": {"material": "wood", "holes": "insert", "insert": [9, 12]}}, 0, 2 * 3.1416 * 9 * 12, 0.3),
        ({"base": {"profile": "3030"}}, 0, 60 * 2 * 2 * 12, 0.12),
        ({"base": {"wall": 3}}, 0, 18 / 1.17546e-3 * 3 / 7.5, 0.12),
    ],
)
def test_the_plate_limits_the_preload(keys, index, preload, friction):
    """Within the rounding of a torque to two figures."""
    joint = axis(**keys).to_dict()["joints"][index]
    assert (joint["preload_N"], joint["friction"]) == (pytest.approx(preload / 1.8, rel=0.03), friction)


def test_crossed_rollers_are_rated_against_lift_off(examples):
    design = gw.load(examples / "roller-stage.toml").replace(mass=[{"mass": "10 kg"}], mounting="ceiling")
    result = gw.check(
        design.replace(motion={"acceleration": None, "speed": None, "cycles_per_minute": None}, require=None)
    )
    base = result.to_dict()["joints"][0]
    assert base["opening_margin"] == pytest.approx(result.rail.holes * base["preload_N"] / (98.0665 / 2), rel=1e-4)
    assert base["slip_margin"] is None


def test_no_example_has_a_joint_in_doubt(examples):
    for name in ("transfer", "lift", "single-block", "dry-slide-drilled", "roller-stage", "router-gantry", "z-slide"):
        joints = gw.check(examples / f"{name}.toml").arrangement.joints
        assert joints
        assert all(joint.margin is None or joint.margin > 1.5 for joint in joints), name


def test_the_worked_steps_give_the_margins():
    result = axis((0, 4000, 20000), **BARE)
    worked = [step.result.value for step in result.working() if step.title.startswith("Margin against")]
    (rail_slip, block_slip), (rail_open, block_open) = margins(result, "slip"), margins(result, "opening")
    assert worked == pytest.approx([rail_slip, rail_open, block_slip, block_open])
    for step in axis(moment=(60, -40, 30), layout={}, table={"material": "aluminium"}).working()[-6:]:
        numbers = step.numbers.format(**{name: figure.value for name, figure in step.values.items()})
        assert eval(numbers.replace("×", "*")) == pytest.approx(step.result.value), step.title


@pytest.mark.parametrize("way", [1, -1])
def test_a_shoulder_or_stops_cure_a_load_from_either_side(way):
    force = (0, way * 12000, 0)
    ((_, message),) = dangers(axis(force, base={"shoulder": False}))
    assert "Use a shoulder on the base or shoulders or stops" in message
    assert margins(axis(force, base={"shoulder": False, "side_stops": True}), "slip") == [None, None]


def test_every_hole_gives_only_what_its_screws_hold():
    """With every second hole the rail holds 1699 N a block at grade 12.9, and with every hole 2377."""
    slip = axis((0, 12000, 0), base={"shoulder": False, "every": 2}).arrangement.joints[0].slip
    assert dict(slip.cures)["a screw in every hole (base.every = 1)"] == pytest.approx(2377 / 3000, rel=1e-3)


def test_no_shoulder_is_offered_where_the_maker_gives_none():
    result = axis((0, 200e3, 0), guide="SNR BGCH55FN", layout={"rail_spacing": 300, "block_spacing": 300})
    assert ["a shoulder" in message for code, message in dangers(result) if code == "joint_slip"] == [False, False]


def test_each_beam_is_rated_with_its_own_rail():
    """One block on each of three rails; the pull is over the last."""
    result = axis((0, 0, 6000), at=(0, 100, 0), base={"form": "beams"}, layout={"rails": 3, "rail_spacing": 100})
    assert margins(result, "opening")[:3] == [
        None,
        *(pytest.approx(UNDER_A_BLOCK * F_10_9 / T, rel=1e-4) for T in (2000, 5000)),
    ]


def test_a_face_on_the_side_is_overhead_when_the_axis_is_on_a_wall():
    layouts = [{"rail": [{"at": [0, 0], "faces": way}]} for way in ("-y", "+y")]
    results = [axis(mounting="wall", layout=layout) for layout in layouts]
    assert [(each.base.holes.grade, each.arrangement.level) for each in results] == [("12.9", False), ("10.9", True)]
    assert [axis(roll=f"{angle} deg").arrangement.level for angle in (5, 15)] == [True, False]


def test_a_body_that_is_not_printed_is_068_of_the_block():
    guide = gw.guide("SNR BGCH25BN")
    result = check_with(axis().design, replace(guide, block=replace(guide.block, body_length_mm=None)))
    assert result.arrangement.joints[1].contact.length_mm == pytest.approx(0.68 * 79.7)


@pytest.mark.parametrize("way", [1, -1])
def test_what_the_aligned_rail_cannot_hold_passes_to_the_datum_rail(way):
    """The table has one shoulder. The other rail's blocks hold 0.12 × 4 × 7089 = 3403 N of their 7500."""
    result = axis((0, way * 30000, 0))
    side, raceway = 15000 - 0.12 * 4 * F_10_9, result.guide.raceway_height_mm
    assert margins(result, "opening")[0] == pytest.approx(UNDER_A_BLOCK * F_10_9 / (side * raceway / 11.5), rel=1e-4)
    assert "1.5 times" in next(each.message for each in result.warnings if each.code == "side_load_shed")
    assert axis((0, way * 30000, 0), table={"side_stops": True}).arrangement.side_load_factor == 1
    assert axis((0, way * 13000, 0)).arrangement.side_load_factor == 1


@pytest.mark.parametrize(
    ("key", "margin", "level"),
    [
        ("static_safety", 1.5, "danger"),
        ("static_safety", 1.6, "check"),
        ("life", 3.6, "danger"),
        ("life", 3.8, "check"),
    ],
)
def test_a_pass_that_rests_on_a_rail_that_slips_is_a_danger(key, margin, level):
    """The datum rail's blocks carry 11 597 N, not 7500: 1.546 times the load, and 1 / 3.70 of the life."""
    listed = axis((0, 30000, 0))
    required = f"{listed.life_km / margin} km" if key == "life" else listed.static_safety / margin
    result = axis((0, 30000, 0), require={key: required})
    assert result.passed
    assert [each.level for each in result.warnings if each.code == "side_load_shed"] == [level]


def test_a_shoulder_of_plastic_is_not_counted():
    ((code, message),) = dangers(axis((0, 8000, 0), table={"material": "plastic"}))
    assert (code, "block to table" in message) == ("joint_slip", True)

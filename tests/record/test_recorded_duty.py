"""A program's planned motion and its spectrum, against kinematics derived independently and the design's own phases."""

import json
import math
import pickle

import numpy as np
import pytest

import guideway as gw
from guideway.exporters.report.duty import wear_along_rail
from guideway.plugin.progress import listening

AXIS = {
    "guide": "HGH20CA",
    "layout": {"rail_spacing": "200 mm", "block_spacing": "100 mm"},
    "mass": [{"mass": "50 kg", "at": ["20 mm", "30 mm", "400 mm"]}],
    "factors": {"load": 1.5},
}
LIMITS = {"speed": "500 mm/s", "acceleration": "5 m/s^2"}


@pytest.fixture
def run(tmp_path):
    def check(text, motion=(), **keys):
        (file := tmp_path / "job.nc").write_text("G0 X0 Y0 Z0\n" + text)
        return gw.check(AXIS | keys | {"motion": {"program": file, "program_axis": "X", **LIMITS, **dict(motion)}})

    return check


def stroke_s(mm, speed, acceleration):
    return mm / speed + speed / acceleration if mm > speed**2 / acceleration else 2 * math.sqrt(mm / acceleration)


@pytest.mark.parametrize(
    ("text", "seconds"),
    [
        ("G0 X400", stroke_s(400, 500, 5000)),
        ("G0 X10", stroke_s(10, 500, 5000)),
        ("G1 X400 F6000\nG4 P2", stroke_s(400, 100, 5000) + 2),
        ("G1 X400 F600000", stroke_s(400, 500, 5000)),
        ("G0 X300 Y400", stroke_s(400, 500, 5000)),
        ("G91 G1 F30000\n" + "X0.1\n" * 4000, stroke_s(400, 500, 5000)),
        ("G1 X200 F6000\nG4 P0\nX400", 2 * stroke_s(200, 100, 5000)),
        ("G61.1 G1 X200 F6000\nX400", 2 * stroke_s(200, 100, 5000)),
        ("G1 X100 F6000\nY100", 2 * (1 + 100 / 10_000 + 95**2 / 10_000 / 100)),
        ("G64 P0 G1 X100 F6000\nY100", 2 * (1 + 100 / 10_000 + 95**2 / 10_000 / 100)),
        ("M400\nG1 F600\nG0 X400", stroke_s(400, 500, 5000)),
        ("M400\nG0 X200 F600\nG0 X400", stroke_s(400, 10, 5000)),
        ("G1 E0 F600\nG0 X400", stroke_s(400, 10, 5000)),
        ("G1 F6000\nG4 F2\nX400", stroke_s(400, 100, 5000) + 2),
        ("G20 G1 X1 F60", stroke_s(25.4, 25.4, 5000)),
        ("G93 G1 X5 F60", stroke_s(5, 5, 5000)),
        ("S1000 G95 G1 X100 F0.6", stroke_s(100, 10, 5000)),
        ("M204 S500\nG0 X400 F6000", stroke_s(400, 100, 500)),
        ("M204 S50000\nG1 X400 F6000", stroke_s(400, 100, 5000)),
        ("M204 P500 T1000\nG1 X400 E1 F6000\nG1 X0", stroke_s(400, 100, 500) + stroke_s(400, 100, 1000)),
        ("M201 X250\nM203 X50\nG1 X400 F6000", stroke_s(400, 50, 250)),
        ("M83\nM220 S50\nG1 X400 F6000", stroke_s(400, 50, 5000)),
        ("M201 X1\nSET_VELOCITY_LIMIT ACCEL=500 VELOCITY=80\nG1 X400 F6000", stroke_s(400, 80, 500)),
        ("$110=3000\n$120=200\nG0 X400", stroke_s(400, 50, 200)),
    ],
)
def test_the_duration(run, text, seconds):
    assert run(text).duty.duration_s == pytest.approx(seconds, rel=1e-6)


@pytest.mark.parametrize(
    ("settings", "warns"),
    [
        ("M201 X9000\nM204 P800 T6000", True),
        ("M201 X9000\nM204 S800", False),
        ("M204 S6000", False),
        ("$120=6000", True),
        ("$110=36000", True),
        ("M203 X600\nG1 F36000", True),
        ("M203 X600\nG1 E0 F24000", False),
        ("SET_VELOCITY_LIMIT VELOCITY=600\nG1 F36000", True),
    ],
)
def test_a_program_that_raises_the_machine_s_own_limit_is_named(run, settings, warns):
    assert any(each.code == "program_past_limit" for each in run(f"{settings}\nG0 X400").warnings) == warns


@pytest.mark.parametrize("layout", [{}, {"moving": "rail"}])
def test_a_program_out_and_back_is_the_same_as_a_stroke(run, layout):
    keys = {"layout": AXIS["layout"] | layout}
    ramps = {"deceleration": "3 m/s^2", "emergency_stop": "9 m/s^2"}
    recorded = run("G0 X400\nX0", ramps, **keys)
    rate = {"cycles_per_minute": 60 / recorded.duty.duration_s}
    stated = gw.check(AXIS | keys | {"motion": {"stroke": "400 mm", **LIMITS, **ramps, **rate}})
    assert (recorded.duty.travel_mm, recorded.duty.reversals, recorded.stroke_mm) == (800, 1, 400)
    assert recorded.static_safety == pytest.approx(stated.static_safety)
    assert recorded.drive_force_emergency_N == pytest.approx(stated.drive_force_emergency_N)
    for figure in ("life_km", "life_h", "life_cycles", "drive_force_N", "drive_force_rms_N"):
        assert getattr(recorded, figure) == pytest.approx(getattr(stated, figure), rel=0.01), figure


def mean_load_N(accelerations, distances):
    """Of the worst block: 50 kg at (20, 30, 400) mm, on blocks 100 mm and rails 200 mm apart."""
    weight, a = 50 * 9.80665, np.asarray(accelerations)
    loads = [weight / 4 + side * (weight * 20 - 50 * a * 400) / 200 + weight * 30 / 400 for side in (1, -1)]
    return max(
        ((np.abs(load) + np.abs(50 * a * 30 / 200)) ** 3 @ distances / np.sum(distances)) ** (1 / 3) for load in loads
    )


@pytest.mark.parametrize("as_polygon", [False, True])
def test_a_circle_loads_the_axis_by_its_centripetal_acceleration(run, as_polygon):
    angles = np.linspace(0, 80 * math.pi, 40 * 240 + 1)
    polygon = "".join(f"X{20 * math.sin(each):.5f} Y{20 - 20 * math.cos(each):.5f}\n" for each in angles)
    result = run("G1 F12000\n" + (polygon if as_polygon else "G3 J20 P40"))
    places = np.linspace(-1, 1, 1001)
    assert result.duty.duration_s == pytest.approx(40 * math.tau * 20 / 200 + 0.04, rel=1e-3)
    expected = mean_load_N(0.2**2 / 0.02 * places, np.ones(1001))
    assert max(block.mean_load_N for block in result.blocks) == pytest.approx(expected, rel=0.01)


def test_a_tight_circle_is_held_to_the_axis_s_acceleration(run):
    duty = run("G2 I2 P100 F30000").duty
    assert (duty.top_speed_m_s, duty.max_acceleration_m_s2) == pytest.approx((math.sqrt(5 * 0.002), 5), rel=1e-3)


@pytest.mark.slow
def test_many_moves_give_a_small_result_with_the_exact_mean_load(run):
    places = np.append(0, np.random.default_rng(1).uniform(0, 60, 150_000) + [40, 0] * 75_000).round(3)
    result = run("".join(f"X{each}\nG4\n" for each in places[1:]))
    steps = np.abs(np.diff(places))
    ramps = np.minimum(steps, 50).sum()
    expected = mean_load_N([5, -5, 0], np.array([ramps / 2, ramps / 2, steps.sum() - ramps]))
    assert max(block.mean_load_N for block in result.blocks) == pytest.approx(expected, rel=0.003)
    assert result.duty.travel_mm == pytest.approx(steps.sum())
    assert result.duty.reversals == (np.diff(np.sign(np.diff(places))[steps > 0]) != 0).sum()
    assert len(result.to_json()) < 50_000


def test_a_force_can_act_in_feed_moves_only(run):
    def pressed(when):
        keys = {"mass": [], "force": [{"force": ["0 N", "0 N", "-4000 N"], "when": when}]}
        return run("G1 X100 F600\nG0 X400\nX0", **keys)

    assert pressed("feed").life_km == pytest.approx(8 * pressed("both").life_km, rel=2e-3)
    assert pressed("feed").static_safety == pressed("both").static_safety
    across = run("G0 X100\nG1 Y50 F600", mass=[], force=[{"force": ["0 N", "0 N", "-4000 N"], "when": "feed"}])
    assert (across.max_load_N, across.life_km) == (pytest.approx(1000), None)


def test_a_result_checks_again_without_its_record(run, tmp_path):
    result = run("G1 X100 Y20 F6000\nG2 I30\nG0 X0\nG28", require={"life": "100 h"})
    (tmp_path / "job.nc").unlink()
    stored = json.loads(result.to_json())
    assert gw.check(stored["design"]).to_dict() == stored == pickle.loads(pickle.dumps(result)).to_dict()
    assert str(tmp_path) not in result.to_json()
    assert gw.select(result.design, top=1)[0].duty.travel_mm == pytest.approx(320)
    with pytest.raises(gw.InputError, match="read with other keys"):
        result.design.replace(motion={"acceleration": "9 m/s^2"})
    with pytest.raises(gw.InputError, match="damaged"):
        result.design.replace(motion={"spectrum": stored["design"]["motion"]["spectrum"] | {"rows": ["1 2"]}})


def test_short_strokes_and_where_they_wear_the_rail(run):
    result = run("G0 X1000\n" + "X900\nX1000\n" * 45 + "X0")
    assert (result.duty.short_stroke_share, result.duty.short_travel_share) == pytest.approx(
        (90 / 92, 9 / 11), abs=1e-3
    )
    assert "short_strokes" in [each.code for each in result.warnings]
    start = result.placement.on_rail_mm(0)
    wear = wear_along_rail(result, result.design.motion.spectrum, start + np.array([-200, 400, 1000]))
    assert wear[0] == 0 < wear[1] < 0.03 < wear[2]


@pytest.mark.slow
def test_the_report_shows_the_record(run, tmp_path):
    page = gw.export(run("G0 X300\nX0"), tmp_path / "report.html").read_text()
    for title in ("Position against time", "Spectrum of the loads", "Where along the rail", "Short strokes"):
        assert title in page


def test_long_work_tells_its_progress(run):
    told = []
    with listening(lambda doing, share: told.append((doing, share))):
        run("X1\nX2\n" * 50_000 + "X9")
    assert 0 < told[0][1] < 1
    assert {doing for doing, _ in told} == {"Reading job.nc", "Planning the moves", ""}


@pytest.mark.parametrize(
    ("text", "motion", "key", "words"),
    [
        ("G0 Y5", {}, "motion.program_axis", "never moves X"),
        ("", {}, "motion.program", "no move"),
        ("G0 X500", {"stroke": "400 mm"}, "motion.stroke", "covers 500 mm"),
        ("G0 X5\nG1 X#1", {}, "motion.program", r"job\.nc, line 3"),
        ("G0 X5", {"program_axis": None}, "motion.program_axis", "which axis"),
        ("G0 X5", {"acceleration": None}, "motion.acceleration", "planned within"),
        ("G0 X5", {"trace": "log.csv"}, "motion.trace", "Keep one"),
        ("G0 X5", {"smoothing": "5 ms"}, "motion.smoothing", "for a trace"),
        ("G0 X5", {"program": "missing.nc"}, "motion.program", "does not exist"),
    ],
)
def test_refusals(run, text, motion, key, words):
    with pytest.raises(gw.InputError, match=words) as refusal:
        run(text, motion)
    assert refusal.value.problems[0].key == key

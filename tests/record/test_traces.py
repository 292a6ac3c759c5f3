"""A trace of a known stroke must give that stroke's figures, however it was measured and saved."""

import numpy as np
import openpyxl
import pytest

import guideway as gw

AXIS = {
    "guide": "HGH20CA",
    "layout": {"rail_spacing": "200 mm", "block_spacing": "100 mm"},
    "mass": [{"mass": "50 kg", "at": ["20 mm", "30 mm", "400 mm"]}],
    "factors": {"load": 1.5},
}


def strokes(rate_Hz, cycles=2):
    """400 mm out and back at 500 mm/s and 5 m/s², with 0.35 s at each end: time, position, speed, acceleration."""
    time = np.arange(round(2.5 * cycles * rate_Hz) + 1) / rate_Hz
    place, speed, push = np.zeros((3, len(time)))
    for stroke in range(2 * cycles):
        for start, sign in ((0.2, 1), (0.3, -1), (1.0, -1), (1.1, 1)):
            since, size = np.maximum(time - 1.25 * stroke - start, 0), 5000 * sign * (-1) ** stroke
            place, speed, push = place + size * since**2 / 2, speed + size * since, push + size * (since > 1e-9)
    return time, place.round(9), speed, push


@pytest.fixture(scope="module")
def stated():
    motion = {"stroke": "400 mm", "speed": "500 mm/s", "acceleration": "5 m/s^2", "cycles_per_minute": 24}
    return gw.check(AXIS | {"motion": motion})


@pytest.fixture
def run(tmp_path):
    def check(text, encoding="utf-8", keys=(), **motion):
        (file := tmp_path / "log.csv").write_bytes(text.encode(encoding))
        return gw.check(AXIS | dict(keys) | {"motion": {"trace": file, **motion}})

    return check


def table(header, *columns, delimiter=","):
    return (
        header
        + "\n"
        + "".join(delimiter.join(f"{each:.6f}" for each in row) + "\n" for row in zip(*columns, strict=True))
    )


def warned(result):
    return {each.code for each in result.warnings if each.code.startswith("trace") and each.level != "note"}


@pytest.mark.parametrize(
    ("rate_Hz", "step_mm", "noise_mm"),
    [(50, 0, 0), (100, 0, 0), (1000, 0, 0), (250, 0.001, 0), (1000, 0.001, 0), (1000, 0.01, 0), (1000, 0.005, 0.005),
     (500, 0, 0.02), (8000, 0.005, 0.002)],
)  # fmt: skip
def test_steps_and_noise_do_not_become_acceleration_or_travel(run, stated, rate_Hz, step_mm, noise_mm):
    time, place, *_ = strokes(rate_Hz)
    place = place + np.random.default_rng(2).normal(0, noise_mm, len(place))
    result = run(table("time (s),position (mm)", time, (place / step_mm).round() * step_mm if step_mm else place))
    assert (result.duty.travel_mm, result.duty.duration_s) == pytest.approx((1600, 5), rel=1e-3)
    assert result.stroke_mm == pytest.approx(400, rel=1e-3)
    assert (result.duty.reversals, result.duty.top_speed_m_s) == (3, 0.5)
    assert 0.95 < result.static_safety / stated.static_safety < 1.005
    assert result.life_h == pytest.approx(stated.life_h, rel=0.1)
    assert "Savitzky-Golay" in result.duty.method
    assert not warned(result)


def test_uneven_times_and_a_gap(run, stated):
    time, place, *_ = strokes(5000)
    kept = np.cumsum(np.random.default_rng(3).integers(4, 7, 5200))
    kept = kept[(kept < len(time)) & ((kept < 5600) | (kept > 7100))]
    result = run(table("t [ms];x [µm]", time[kept] * 1e3, (place[kept] * 1e3).round(), delimiter=";"))
    assert result.static_safety == pytest.approx(stated.static_safety, rel=0.03)
    assert (result.duty.travel_mm, result.duty.reversals) == (pytest.approx(1600, rel=1e-3), 3)


@pytest.mark.parametrize("rate_Hz", [730, 1000, 2500])
def test_a_clock_that_jitters_or_rounds_is_no_acceleration(run, stated, rate_Hz):
    time, place, *_ = strokes(rate_Hz)
    stamps = time + np.random.default_rng(4).uniform(-2e-4, 2e-4, len(time)) if rate_Hz == 1000 else time.round(3)
    result = run(table("time (s),position (mm)", stamps, place.round(3)))
    assert 0.95 < result.static_safety / stated.static_safety < 1.005


def spoilt(fault, time, place):
    rows = np.arange(len(time))
    if fault in ("spike", "zero"):
        return time, np.where(rows == 700, place + 5 if fault == "spike" else 0, place)
    if fault in ("first", "last"):
        return time, np.where(rows == (0 if fault == "first" else rows[-1]), 0, place + 50)
    if fault == "held":
        return time, place[rows // 4 * 4]
    kept = rows != 700 if fault == "lost row" else (rows < 500) | (rows > 1060)
    return time[: kept.sum()] if fault == "lost row" else time[kept], place[kept]


@pytest.mark.parametrize(
    ("fault", "warning"),
    [("spike", "glitch"), ("zero", "glitch"), ("lost row", "glitch"), ("held", None), ("gap", "gap"),
     ("first", "glitch"), ("last", "glitch")],
)  # fmt: skip
def test_a_logger_s_faults_are_no_acceleration(run, stated, fault, warning):
    time, place, *_ = strokes(1000)
    result = run(table("time (s),position (mm)", *spoilt(fault, time, place.round(3))))
    assert 0.95 < result.static_safety / stated.static_safety < 1.005
    assert result.duty.travel_mm == pytest.approx(1600, rel=2e-3)
    assert warned(result) == ({f"trace_{warning}"} if warning else set())


@pytest.mark.parametrize("bits", [16, 32])
@pytest.mark.parametrize("start", [0, -20_000])
def test_a_counter_that_overflows_in_motion_or_at_rest(run, stated, bits, start):
    time, place, *_ = strokes(5000)
    random = np.random.default_rng(5)
    kept = np.cumsum(random.integers(4, 7, 4950))
    counts = (place[kept] * 200 + random.normal(start, 0.4, len(kept))).round() % 2**bits
    result = run(table("time (s),position (5 µm)", time[kept], counts))
    assert (result.duty.travel_mm, result.duty.reach_mm) == pytest.approx((1600, 400), rel=1e-3)
    assert 0.95 < result.static_safety / stated.static_safety < 1.005
    assert warned(result) == {"trace_glitch"}


def test_a_gap_that_may_hide_whole_cycles_is_named(run):
    time, place, *_ = strokes(200)
    kept = (time < 0.1) | (time > 2.45)
    result = run(table("time (s),position (mm)", time[kept], place[kept]))
    assert any("2.36 s of the trace's 5 s" in each.message for each in result.warnings if each.code == "trace_gap")


@pytest.mark.parametrize("fault", ["scaled", "filtered"])
def test_a_logged_acceleration_that_falls_short_of_the_positions_is_not_used(run, stated, fault):
    time, place, _, push = strokes(1000)
    logged = push * 0.7 if fault == "scaled" else np.convolve(push, np.exp(-np.arange(400) / 50) / 50)[: len(push)]
    result = run(table("time (s),position (mm),acc (mm/s2)", time, place.round(3), logged))
    assert result.static_safety == pytest.approx(stated.static_safety, rel=0.01)
    assert warned(result) == {"trace_disagrees"}


def test_a_coarse_trace_says_so_unless_it_has_the_acceleration(run, stated):
    time, place, speed, push = strokes(10)
    assert warned(run(table("time_s,position_mm", time, place))) == {"trace_coarse"}
    time, place, speed, push = strokes(100)
    for name, column in (("speed_m_s", speed / 1e3), ("acceleration (g)", push / 9806.65)):
        result = run(table(f"time_s,position_mm,{name}", time, place.round(), column))
        assert result.static_safety == pytest.approx(stated.static_safety, rel=1e-3)
    assert warned(run(table("time_s,position_mm,acc (mm/s2)", time, place, push / 1e3))) == {"trace_disagrees"}


def test_a_force_column_keeps_its_peak_and_its_mean(run):
    time, place, *_ = strokes(500)
    force = np.where(np.gradient(place) > 0, 4000.0, 0)
    force[100] = 9000  # A blow while it stands.
    keys = {"mass": []}
    for name, motion in (("force (N)", {"force_along": "-z"}), ("Fz (N)", {})):
        result = run(table(f"time (s),pos (mm),{name}", time, place, force), keys=keys, **motion)
        assert result.max_load_N == pytest.approx(9000 / 4)
        assert result.blocks[0].mean_load_N == pytest.approx(1000 / 2 ** (1 / 3), rel=2e-3)
        assert gw.check(result.to_dict()["design"]).life_km == result.life_km
    assert warned(run(table("time (s),pos (mm),force (N)", time, place, force))) == {"trace_force"}


TIME, PLACE, *_ = strokes(100, 1)
PLAIN = table("time (s),position (mm)", TIME, PLACE)
BODY = PLAIN.partition("\n")[2]
SERVO = table(
    "n,position_in,following error (um),command position (mm),TIME_MS", TIME, PLACE / 25.4, TIME, PLACE * 2, TIME * 1e3
)
QUOTED = '"' + BODY.strip().replace(",", '";"').replace(".", ",").replace(";", ",").replace("\n", '"\n"') + '"'
CLOCK = "".join(f"2025-01-31 23:59:{50 + t:06.3f},{x}\n" for t, x in zip(TIME, PLACE, strict=True))


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        (PLAIN.replace("\n", "\r\n"), "utf-8-sig"),
        (PLAIN.replace(",", "\t"), "utf-16"),
        ("sep=;\nZeit [s];Lage [mm]\n" + BODY.replace(",", ";").replace(".", ","), "cp1252"),
        ('"time (s)","position (mm)"\n' + QUOTED, "utf-8"),
        ("Время (с),Положение (мм)\n" + BODY, "cp1251"),
        ("伺服记录\n时间(s),位置(mm)\n" + BODY, "gbk"),
        ("Servo log, sample time (ms), 10\n\nTime,Position\ns,mm\n" + BODY + "\nTotal,12\n# end\n", "utf-8"),
        ("Time (s),Position (mm)\n[s],[mm]\n" + BODY + PLAIN.partition("\n")[0] + "\n,\n", "utf-8"),
        ("# time (s)  position (mm)\n" + BODY.replace(",", "   "), "utf-8"),
        (SERVO, "utf-8"),
        ("time (s),position (m)\n" + BODY.replace(",", " s,").replace("\n", "mm\n"), "utf-8"),
        ("timestamp,position (mm)\n" + CLOCK, "utf-8"),
    ],
    ids=range(12),
)  # fmt: skip
def test_a_trace_is_read_however_it_was_saved(run, text, encoding):
    duty = run(text, encoding).duty
    assert (duty.travel_mm, duty.duration_s, duty.max_acceleration_m_s2) == pytest.approx((800, 2.5, 5), rel=5e-3)


@pytest.mark.parametrize(
    ("header", "in_a_second", "in_a_mm"),
    [
        ("time (0.1 ms);position (5 um)", 1e4, 200),
        ("t [125us];Lage [0,1 µm]", 8000, 1e4),
        ("t (10⁻³ s);pos (1/100 mm)", 1e3, 100),
        ("t (1e-4 s);pos (x0.001 mm)", 1e4, 1e3),
        ("t (10 ms);pos (10^-6 m)", 100, 1e3),
        ("time 1 (s);Axis 2 mm", 1, 1),
        ("t (s);position (X2, mm)", 1, 1),
    ],
)
def test_a_heading_may_give_the_size_of_a_count(run, header, in_a_second, in_a_mm):
    duty = run(table(header, TIME * in_a_second, PLACE * in_a_mm, delimiter=";")).duty
    assert (duty.travel_mm, duty.duration_s) == pytest.approx((800, 2.5), rel=1e-3)


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("23:59:{}", "00:00:{}"),
        ("31.01.2025 23:59:{}", "01.02.2025 00:00:{}"),
        ("1/31/2025 11:59:{} PM", "2/1/2025 12:00:{} AM"),
        ("1/31/2025 12:59:{} PM", "1/31/2025 1:00:{} PM"),
    ],
)
def test_a_local_clock_runs_through_midnight_and_noon(run, before, after):
    stamps = [(before if time < 1 else after).format(f"{(59 + time) % 60:06.3f}") for time in TIME]
    duty = run("time;x (mm)\n" + "".join(f"{t};{x}\n" for t, x in zip(stamps, PLACE, strict=True))).duty
    assert (duty.duration_s, duty.max_acceleration_m_s2) == pytest.approx((2.5, 5), rel=1e-3)


@pytest.mark.parametrize("delimiter", [",", ";", "\t"])
def test_thousands_are_told_from_decimals_by_their_column(run, delimiter):
    rows = "".join(f'"{t * 1e3:,.0f}"{delimiter}{x + 20:.3f}\n' for t, x in zip(TIME, PLACE, strict=True))
    duty = run(f"time (ms){delimiter}position (mm)\n{rows}").duty
    assert (duty.travel_mm, duty.duration_s) == pytest.approx((800, 2.5), rel=1e-3)


def test_a_column_that_may_be_thousands_or_decimals(run):
    rows = [(f"{t * 1e3:.0f}", f"{x + 20:.3f}".replace(".", ",")) for t, x in zip(TIME, PLACE, strict=True)]
    assert run("t (ms);x (mm)\n" + "".join(f"{t};{x}\n" for t, x in rows)).duty.travel_mm == pytest.approx(
        800, rel=1e-3
    )
    with pytest.raises(gw.InputError, match="decimals or thousands"):
        run("t (ms),x (mm)\n" + "".join(f'{t},"{x}"\n' for t, x in rows))


def test_a_workbook(tmp_path):
    book = openpyxl.Workbook()
    for row in [("Axis 1",), ("time (s)", "position (m)"), *zip(TIME, PLACE / 1e3, strict=True)]:
        book.active.append(row)
    book.save(tmp_path / "log.xlsx")
    assert gw.check(AXIS | {"motion": {"trace": tmp_path / "log.xlsx"}}).duty.travel_mm == pytest.approx(800)


def test_one_of_several_positions_is_named(run):
    text = table("t (s),X (mm),Y (mm)", TIME, PLACE, PLACE / 2)
    with pytest.raises(gw.InputError, match="trace_column"):
        run(text)
    assert run(text, trace_column="Y").duty.travel_mm == pytest.approx(400)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (BODY, "names a time and a position"),
        ("", "names a time and a position"),
        ("time (s),position\n" + BODY, "'position' has no unit"),
        ("time (s),position (counts)\n" + BODY, r"no unit that fits.*position \(0.005 mm\)"),
        ("time (s),position (x1000 mm)\n" + BODY, "no unit that fits"),
        ("time (s),position x100 (mm)\n" + BODY, "no unit that fits"),
        ("time (s),position_0.1_mm\n" + BODY, "no unit that fits"),
        ("time (s),position (mm),Fz\n" + BODY.replace("\n", ",9\n"), "'Fz' has no unit"),
        ("time,position (mm)\n" + BODY, "no unit"),
        ("time (s),position (mm)\nms,mm\n" + BODY, "under it"),
        ("time (s),position (mm)\n0,0\n1,1\n", "at least 3 rows"),
        ("time (s),position (mm)\n0,5\n1,5\n2,5\n", "never changes"),
        (PLAIN + "1.0,5\n", "line 253: the time runs backwards"),
        (PLAIN + "3.0,5 x\n", "line 253: position"),
        (PLAIN + "3.0,inf\n", "line 253: position"),
        ("time (s),position (mm)\n" + BODY.replace(".", ","), "more cells than the header"),
        (PLAIN.replace("(mm)", "(m)"), "past the limit of 50 m"),
    ],
    ids=range(17),
)
def test_refusals(run, text, words):
    with pytest.raises(gw.InputError, match=words) as refusal:
        run(text)
    assert refusal.value.problems[0].key == "motion.trace"


@pytest.mark.slow
def test_five_million_rows_is_the_limit(run):
    with pytest.raises(gw.InputError, match="5 million"):
        run("t (s),x (mm)\n" + "1,1\n" * 5_000_001)

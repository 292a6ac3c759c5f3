"""Reading G-code. Each expected path is derived independently."""

import math

import numpy as np
import pytest

import guideway as gw
from guideway.plugin.record.program import read_program
from guideway.plugin.record.reading import file_bytes

START = "G0 X0 Y0 Z0\n"


def read(text, controller=None):
    return read_program(text.encode(), controller, lambda _: None)


def codes(program):
    return {notice.code: notice.message for notice in program.notices}


@pytest.mark.parametrize(
    ("text", "end", "travel"),
    [
        ("%\nN10 G01 X10 F600\nN20 Y5\nN30 X0\nN40 Z-2\n%", (0, 5, -2), (20, 5, 2)),
        ("G1X10E5F600\ng01 X 12 Y.5\nG1X12.Y-.5", (12, -0.5, 0), (12, 1.5, 0)),
        ("(stock (X) 70 Y9)\nG1 X10 (was X99) Y5 F600 ; Z7", (10, 5, 0), (10, 5, 0)),
        ("G1 X10 (a ; b) Y5 F600 ; an open ( Z7\n% vfd on X3", (10, 5, 0), (10, 5, 0)),
        ("M117 Layer X50 Y2\nM201 X500 Y500\nM205 X8 Y8\nMARK NAME=b_X20\nG1 X10 F600", (10, 0, 0), (10, 0, 0)),
        ("M117 G1 X50\nM569 S0 X Y\nM300 100S 100P\nM862.3 P \"MK3\"\nG28 Y\nM83\nG1 X10 F600", (10, 0, 0), (10, 0, 0)),
        ("M83\nG28 W\nG80\nG29.1 Z{+0.0}\nG380 S2 Z25\nG10\nG11\nG1 X10 F600", (10, 0, 0), (10, 0, 0)),
        ("M8 X10\nX20 M9\nM25 G0 Y5", (20, 5, 0), (20, 5, 0)),
        ("M88G0X10\nM13 X20 S900\nM01 Insert tool X1\nG1 Y5 S0.1:0.5:1 F600", (20, 5, 0), (20, 5, 0)),
        ("G17 G99\nG1 X10 F600", (10, 0, 0), (10, 0, 0)),
        ("G1X10E-5F600", (10, 0, 0), (10, 0, 0)),
        ("<BRACKET_1>\nG1 X10 F600", (10, 0, 0), (10, 0, 0)),
        ("M83\nT?\nTx\nM117 X1e-3\nG1 X10 E1 F600", (10, 0, 0), (10, 0, 0)),
        ("SAVE_GCODE_STATE NAME=a\nG91\nSAVE_GCODE_STATE\nG1 Z5 F600\nRESTORE_GCODE_STATE NAME=a\nG1 X10\nG1 X20\n"
         "RESTORE_GCODE_STATE\nG1 X1", (21, 0, 5), (21, 0, 5)),
        ("M83\nG187 P3 E0.01\nG0 Z10\nG98 G81 X10 Z-5 R2 F100\nG80\nM84", (10, 0, 10), (10, 0, 40)),
        ("G0 Z10\nG98 G81 X1 Z-5 R2 F100\nX2\nX3\nY4\nX4\nX5 Z-5\nX6 Z-6\nG80\nG91 X1", (7, 4, 10), (7, 4, 222)),
        ("G91\nG1 X10 F600\nG1 X5 Y5\nG1 X-5\nG90\nG1 Y0", (10, 0, 0), (20, 10, 0)),
        ("G90 G94 G17 G91.1\nG1 X10 F600\nG1 X20", (20, 0, 0), (20, 0, 0)),
        ("G1 X10 F600\nG92 X0\nG1 X10\nG92 E0", (20, 0, 0), (20, 0, 0)),
        ("G1 X10 F600\nG92 X0\nG1 X10\nG92.2\nG1 X5\nG92.3\nG1 X5", (15, 0, 0), (45, 0, 0)),
        ("G2 X20 Y0 I10 J0 F600\nG2 X30 Y10 R-10", (30, 10, 0), (50, 50, 0)),
        ("G1 X10 F600\nG3 I-10 J0", (10, 0, 0), (50, 40, 0)),
        ("G1 X10 F600\nG90.1 G2 I0 J0 Z-3 P2", (10, 0, -3), (90, 80, 3)),
        ("G18 G3 X10 Z10 I10 F600", (10, 0, 10), (10, 0, 10)),
        ("G19 G2 Y10 Z10 J10 F600", (0, 10, 10), (0, 10, 10)),
        ("G10 L2 P1 X100 Y0 Z0\nG54\nG0 X10\nG53 G0 X0\nG0 X20", (120, 0, 0), (340, 0, 0)),
        ("G10 L2 P1 X0\nG10 L2 P2 X100\nG55 G0 X10\nG54\nX10", (10, 0, 0), (210, 0, 0)),
        ("G0 Z10\nG98 G81 X10 Z-5 R2 F100\nX20\nG80", (20, 0, 10), (20, 0, 70)),
        ("G0 Z10\nG99 G81 X10 Z-5 R2 F100\nX20\nG80", (20, 0, 2), (20, 0, 46)),
        ("G0 Z2\nG83 X10 Z-4 R2 Q3 F100", (10, 0, 2), (10, 0, 2 + 3 + 3 + 6 + 6)),
        ("G1 X10 F600\nG04 X1.5", (10, 0, 0), (10, 0, 0)),
        ("G20\nG1 X1 F60", (25.4, 0, 0), (25.4, 0, 0)),
        ("G0 Z5\nG28 G91 Z0\nG0 X5\nX5", (10, 0, 5), (10, 0, 5)),
        ("/G1 X+10 F600\nN5 G1 Y0.30000000000000004441*57\nM30\n#1=2", (10, 0.3, 0), (10, 0.3, 0)),
    ],
)  # fmt: skip
def test_the_path(text, end, travel):
    position = read(START + text).path.position_mm
    assert position[:, -1] == pytest.approx(end, abs=1e-9)
    assert np.abs(np.diff(position)).sum(axis=1) == pytest.approx(travel, abs=1e-9)


@pytest.mark.parametrize(
    ("text", "travel"),
    [
        ("G0 Z15\nG0 X500 Y300\nG1 X510 F600", (10, 0, 0)),
        ("G91 G1 X10 F600\nG90 X500\nX505", (15, 0, 0)),
        ("G92 X0\nG1 X10 F600", (10, 0, 0)),
        ("G53 G0 Z-1\nG0 X7 Z50\nG53 G0 X-600\nG1 X9 Z45 F600", (2, 0, 5)),
        ("G81 X10 Y5 Z-5 R2 F100\nX20", (10, 0, 28)),
        ("G2 X20 Y0 I10 F600", (20, 20, 0)),
        ("G81 X1 Z-5 R2 F100\nX2\nX3\nY40\nY41\nY42", (2, 2, 84)),
    ],
)
def test_a_program_starts_at_its_first_stated_position(text, travel):
    assert np.abs(np.diff(read(text).path.position_mm)).sum(axis=1) == pytest.approx(travel, abs=1e-9)


@pytest.mark.parametrize("probe", ["G31 Z-100 F500", "G38.2 Z-50 F300\nG38.4 Z1", "G28.1 Z3 F500"])
def test_a_torch_finds_the_same_sheet_at_each_pierce(probe):
    """The switch trips at the zero, and the torch is at the sheet 2 mm higher. It then travels 10 mm above that."""
    pierce = f"{probe}\nG92 Z0\nG0 Z2\nG92 Z0\nG1 X50 F3000\nG0 Z10\nX0\n"
    height = read("G21 G0 X0 Y0 Z12\n" + pierce * 20).path.position_mm[2]
    assert (height.min(), height.max(), np.abs(np.diff(height)).sum()) == pytest.approx((0, 12, 20 * 24))


@pytest.mark.parametrize(
    ("text", "controller"),
    [
        ("O01001 (PLATE)\nM83\nG187 P3 E0.01", "fanuc"),
        ("N10 G17 G40 G49\nM104", "linuxcnc"),
        ("G17 G90 (PLANE 1)\nG17 E1", "linuxcnc"),
        ("G64\nG1 X5 E.2", "marlin"),
        ("M117 Cutting\nG1 X5", "marlin"),
        ("G1 X5 E.2\n; gcode_flavor = klipper", "klipper"),
    ],
)
def test_the_controller_is_told_from_the_program(text, controller):
    assert read(START + text).controller == controller


def test_an_arc_has_its_true_length_and_reaches_past_its_ends():
    path = read(START + "G2 X20 Y0 I10 J0 F600\nG2 X30 Y10 R-10").path
    assert path.bends.length_mm.sum() == pytest.approx(25 * math.pi)
    assert path.position_mm[1].max() == pytest.approx(20)


@pytest.mark.parametrize(
    ("text", "controller", "seconds"),
    [
        ("G4 P2.5", None, 2.5),
        ("G4 P500", None, 0.5),
        ("G4 P500", "linuxcnc", 500),
        ("G4 P50\nG4 P150\nG4 P0.5", None, 0.7),
        ("O1\nG04 X1500", None, 1.5),
        ("O1\nG04 X1500", "fanuc", 1.5),
        ("O1\nG04 P90000\nG04 X2.", None, 92),
        ("G4 F120", None, 120),
        ("M280 P0 S90\nG4 P50", None, 0.05),
        ("M3 S9000\nG4 S3", None, 3),
        ("G1 X1 F60\nG187 P3 E0.5", None, 0),
        ("G4 P500", "fanuc", 0.5),
        ("O1000 (PART)\nG4 P500\nG04 X1.5", None, 2),
        ("M104 S200\nG4 P500\nG4 S2\nG4", None, 2.5),
        ("M83\nG1 E-2 F1200\nG92 E0\nG1 E2", None, 0.2),
        ("M82\nG1 X1 E5 F1200\nG92 E0\nG1 E-2\nG1 E0", None, 0.2),
        ("G82 X1 Z-1 R1 P2 F60\nX2", None, 4),
        ("G82 X1 Z-1 R1 P2 F60\n" + "X2\nX3\n" * 5, None, 22),
    ],
)
def test_pauses(text, controller, seconds):
    assert read(START + text, controller).path.pause_s == pytest.approx(seconds)


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("G1 X20 F{travel_speed}", "placeholder"),
        ("G1 X[first_layer_x]", "placeholder"),
        ("G1 X#1", "parameter"),
        ("#<depth> = 5", "parameter"),
        ("G1 X[1+2]", "expression"),
        ("M98 P100 L5", "subroutine"),
        ("M808 L5", "loop"),
        ("o100 repeat [5]", "loop"),
        ("o<pocket> call", "subroutine"),
        ("N5 GOTO10", "loop"),
        ("G68 X0 Y0 R45", "G68"),
        ("G5 X10 Y10 I1 J1 P1 Q1", "G5"),
        ("G70 I5 J15 L12", "G70"),  # Haas's bolt circle and bolt arc, not a change of unit.
        ("G71 I5 J15 K30 L4", "G71"),
        ("G1 X6.123e-17 Y5", "exponent"),
        ("G1 X6.123E-17 Y5", "exponent"),
        ("G1 @5 ^60", "polar"),
        ("G28 U0 W0", "lathe"),
        ("G50 S3000", "lathe"),
        ("G81 X1 Z-1 R1\nG1 X2 E1", "printer"),
        ("G1 U5", "U is not read"),
        ("G1 X1.2.3", "not G-code"),
        ("G1 X-", "not G-code"),
        ("G1 X1,5", "not G-code"),
        ("G1 X1 X2", "twice"),
        ("G1 X5 (open", "brackets"),
        ("G1 X20 F0", "feed is zero"),
        ("G2 X100 R5", "no arc"),
        ("G2 X100 I5", "no arc"),
        ("G83 X1 Z-5 R1", "peck"),
        ("G81 X1 Z5 R1", "R below"),
        ("G1 X99999999999", "1 km"),
    ],
)
def test_what_is_not_understood_is_refused_by_its_line(line, words):
    with pytest.raises(gw.InputError, match=f"^line 3: .*{words}"):
        read(f"{START}G1 X10 F600\n{line}\nG1 X0\n")


def test_a_lathe_s_feed_for_each_turn_is_not_taken_for_a_minute_s():
    with pytest.raises(gw.InputError, match=r"line 2: .*lathe"):
        read("O1\nG97 G99 S800 M3\nG0 X20. Z2.\nG1 Z-30. F0.2")


def test_what_is_left_out_is_said():
    assert "PRINT_START and G29" in codes(read("PRINT_START BED=60\nG29\nG1 X10 E1 F600\nG1 X20 E2"))["macros_skipped"]
    assert "G28 and G53" in codes(read(START + "G28 Z5\nG53 G0 Z0"))["moves_unknown"]
    assert "offsets_unknown" in codes(read(START + "X5\nG55\nX7"))
    assert "G41" in codes(read(START + "G41 D1 G1 X5 F60"))["path_as_written"]
    assert "long_dwell" in codes(read(START + "G4 P500"))
    assert "30 seconds" in codes(read(START + "G4 P30"))["long_dwell"]
    assert "long_dwell" not in codes(read(START + "G4 P500", "grbl"))
    assert "probe_assumed" in codes(read(START + "G38.2 Z-5 F60"))
    assert "MOVE=1" in codes(read(START + "SAVE_GCODE_STATE\nX5\nRESTORE_GCODE_STATE MOVE=1"))["macros_skipped"]
    assert "Line 3" in codes(read(START + "X5\nG1 X9\nX0 F60"))["feed_assumed"]
    assert "Line 2" in codes(read(START + "G95 G1 X9 F0.1"))["feed_assumed"]
    assert "feed_assumed" not in codes(read(START + "S900 G95 G1 X9 F0.1"))
    assert "rapids_assumed" in codes(read("M400\n" + START + "G1 X9 F600\nG0 X0"))
    assert "G20" in codes(read(START + "G1 X4.5 F30."))["units_assumed"]
    assert "line 3" in codes(read(START + "X5\nM30\nG0 X50\n"))["moves_after_end"]
    assert not codes(read(START + "G21 G90 G54 G40 G49 G80\nT1 M6\nG1 X5 F60\nM30\n%\n"))


@pytest.mark.parametrize(
    "data",
    [
        b"\xef\xbb\xbfG0 X0 Y0\r\nG1 X10 F600\r\n; 210\xb0C\r\nG1 Y5",
        b"G0 X0 Y0\rG1 X10 F600\rG1 Y5\r\x1a",
        "G0 X0 Y0\r\nG1 X10 F600 (Fräse)\r\nG1 Y5".encode("utf-16"),
    ],
)
def test_any_encoding_and_line_end(tmp_path, data):
    (file := tmp_path / "job.nc").write_bytes(data)
    assert read_program(file_bytes(file), None, lambda _: None).path.position_mm[:, -1].tolist() == [10, 5, 0]


def test_binary_code_is_named():
    with pytest.raises(gw.InputError, match="Supports binary G-code"):
        read_program(b"GCDE\x01\x00\x00\x00", None, lambda _: None)


def test_modes_and_line_numbers_hold_through_a_long_program():
    text = START + "G91 G1 F600\n" + "X0.5 ; a comment that fills the file\n" * 20_000
    assert read(text).path.position_mm[0, -1] == 10_000
    with pytest.raises(gw.InputError, match="line 20003"):
        read(text + "X#1")


@pytest.mark.parametrize("text", ["G81 X1 Z-5 R1 F60 L9000000", "G83 X1 Z-50 R1 Q0.000001 F60", "G2 I5 P9000000 F60"])
def test_a_few_lines_cannot_make_too_many_moves(text):
    with pytest.raises(gw.InputError, match="5 million"):
        read(START + text)


@pytest.mark.slow
def test_five_million_moves_is_the_limit():
    with pytest.raises(gw.InputError, match="5 million") as refusal:
        read_program(b"X1\nX2\n" * 2_500_002, None, lambda _: pytest.fail("It was read"))
    assert refusal.value.code == "past_limit"

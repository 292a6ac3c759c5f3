"""The plates of rails that lie on several faces."""

import math

import pytest
from short_axis import axis, level, lines

import guideway as gw
from guideway.calc.hardware.faces import Face, overlap

GANTRY = [{"at": [-50, 12], "faces": "+z"}, {"at": [12, -100], "faces": "+y"}]


def test_each_face_has_its_own_plates_in_its_own_frame():
    result = axis(layout={"rail": GANTRY, "block_spacing": 200})
    plates, raceway = result.arrangement.plates, result.guide.raceway_height_mm
    assert [(plate.stem, plate.face.title) for plate in plates] == [
        ("base-A", "+z"), ("base-B", "+y"), ("table-A", "+z"), ("table-B", "+y"),
    ]  # fmt: skip
    assert {y for plate in plates[:2] for _, y in plate.holes.centres_mm} == {0}
    lift = result.placement.load_z_mm
    for plate, rail in zip(plates, GANTRY, strict=False):
        assert plate.face.in_model(0, raceway) == pytest.approx((rail["at"][0], rail["at"][1] + lift))
    assert plates[1].face.in_model(1, raceway + 2) == pytest.approx((14, -101 + lift))
    assert [level(result, code) for code in ("plates_overlap", "plates_collide", "holes_meet")] == [None] * 3


def test_rails_in_one_sloping_plane_share_a_face():
    far = [round(100 * math.cos(math.radians(30)), 1), 50]
    rails = [{"at": far, "faces": "30 deg"}, {"at": [0, 0], "faces": "30 deg"}, {"at": [0, -90], "faces": "30 deg"}]
    first, second = axis(layout={"rail": rails}).arrangement.plates[:2]
    assert (first.stem, first.face.title, second.stem) == ("base-AB", "30°", "base-C")
    assert first.rails == ((1, pytest.approx(-50, abs=0.05)), (0, pytest.approx(50, abs=0.05)))


@pytest.mark.parametrize(
    ("front", "keys", "code"),
    [
        ([45, -45], {}, "plates_overlap"),
        ([25, -45], {"base": {"thickness": 50, "holes": "clearance"}}, "holes_meet"),
        ([60, 0], {"base": {"width": 140}}, "plates_collide"),
    ],
)
def test_plates_of_two_faces_that_meet_are_warned_of(front, keys, code):
    assert level(axis(layout={"rail": [{"at": [0, 0]}, {"at": front, "faces": "+y"}]}, **keys), code)


def test_rails_on_two_faces_of_one_profile_need_it_once():
    result = axis(layout={"rail": [{"at": [0, 31]}, {"at": [31, 0], "faces": "+y"}]}, base={"profile": 4040})
    assert level(result, "off_the_slot") is None
    assert (lines(result, "extrusion"), lines(result, "t-nut")[0][0]) == ([(1, "4040, slot 10")], 14)
    assert lines(axis(layout={"rail": GANTRY}, base={"profile": 4040}), "extrusion")[0][0] == 2


def test_with_a_rail_on_each_face_the_second_is_aligned():
    bases = axis(layout={"rail": GANTRY}, base={"slots": True}).arrangement.plates[:2]
    assert [(len(plate.holes.slotted_mm), len(plate.shoulders)) for plate in bases] == [(0, 1), (7, 0)]


@pytest.mark.parametrize(
    ("faces", "step", "count"), [("-y", 0, 1), ("-y", 0.05, 2), ("-z", 0.05, 2), ("45 deg", 0.5, 2)]
)
def test_rails_at_different_heights_have_their_own_faces(faces, step, count):
    far = {"-y": [step, 100], "-z": [100, step], "45 deg": [100, 100 + step]}[faces]
    found = axis(layout={"rail": [{"at": at, "faces": faces} for at in ([0, 0], far)]}).placement.faces
    assert [face.title for face in found] == [faces.replace(" deg", "°")] * count


@pytest.mark.parametrize(
    ("y", "z", "expected"), [(1.4, 1.4, True), (1.6, 1.6, False), (-1.6, 1.6, False), (2, 0, False)]
)
def test_the_overlap_of_a_square_and_a_diamond(y, z, expected):
    """Only the diamond's slanting sides separate them; outlines that touch do not overlap."""
    square = [(9, 19), (11, 19), (11, 21), (9, 21)]
    diamond = [(10 + y + dy, 20 + z + dz) for dy, dz in ((-1, 0), (0, -1), (1, 0), (0, 1))]
    assert (overlap(square, diamond), overlap(diamond, square)) == (expected, expected)


def test_the_outlines_of_a_block_and_its_rail():
    """HGH20CA is 44 wide, from 4.6 to 30 mm above the underside of a rail 20 wide."""
    block, rail = Face().around(100, gw.guide("HGH20CA"))
    assert (block[0], block[2], rail[0], rail[2]) == ((78, 4.6), (122, 30), (90, 0), (110, 30))


def test_the_result_says_where_the_faces_lie():
    """The raceways are 11.05 mm above the rail's underside: midway between 4.6 and 17.5."""
    result = axis(layout={"rail": GANTRY})
    places = [place for plate in result.to_dict()["plates"] for place in plate["face_at_mm"]]
    assert places == pytest.approx([-50, 0.95, 0.95, -100, -50, 30.95, 30.95, -100])
    said = next(each.message for each in result.warnings if each.code == "faces_apart")
    assert ("A's underside is 50.95 mm from the face of base-B" in said, "100.95 mm" in said) == (True, True)


@pytest.mark.parametrize(("way", "move"), [(1, "[-2.95, 2.95]"), (-1, "[2.95, 2.95]")])
def test_a_rail_that_misses_the_shared_profiles_slot_is_told_where_it_is(way, move):
    rails = [{"at": [0, 34]}, {"at": [34 * way, 0], "faces": "+y" if way > 0 else "-y"}]
    warnings = axis(layout={"rail": rails}, base={"profile": 4040}).warnings
    assert move in next(each.message for each in warnings if each.code == "off_the_slot")

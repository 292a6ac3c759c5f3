"""What an axis is mounted on: beams, extrusion, soft plates, slots and a moving rail."""

import pytest
from short_axis import axis, level, lines

import guideway as gw


def extent(plate):
    return plate.x_min_mm, plate.x_max_mm, plate.y_min_mm, plate.y_max_mm


@pytest.mark.parametrize(
    ("keys", "expected"),
    [
        ({}, (-140, 140, -137.5, 137.5)),
        ({"origin": "corner"}, (-138.75, 141.25, -137, 138)),
        ({"margin": 10}, (-149, 149, -132, 132)),
        ({"length": 290.5, "width": 250.5}, (-145.25, 145.25, -125.25, 125.25)),
    ],
)
def test_a_table_comes_in_round_sizes_and_keeps_its_origin(keys, expected):
    """The blocks cover 277.5 by 244 mm, and the margin across is 15."""
    table = axis(table=keys).table
    assert extent(table) == expected
    assert table.origin_mm == ((-138.75, -137) if "origin" in keys else (0, 0))


@pytest.mark.parametrize(("origin", "ends", "x"), [("model", (0, 405), 0), ("centre", (-1.5, 403.5), 201)])
def test_a_base_starts_with_its_rails(origin, ends, x):
    base = axis(rail={"length": 402}, base={"origin": origin}).base
    assert (extent(base), base.origin_mm) == ((*ends, -135, 135), (x, 0))


def test_each_rail_gets_its_own_beam():
    result = axis(base={"form": "beams"})
    first, second, table = result.arrangement.plates
    assert [plate.stem for plate in (first, second, table)] == ["base-A", "base-B", "table"]
    assert (extent(first), extent(second)) == ((0, 400, -122.5, -77.5), (0, 400, 77.5, 122.5))
    assert second.holes.centres_mm == tuple((20 + 60 * index, 100) for index in range(7))
    assert (first.shoulder.y_mm, second.shoulder) == (-110, None)
    assert lines(result, "beam") == [(1, "45 × 18.5"), (1, "45 × 15")]
    assert lines(result, "screw")[0] == (14, "ISO 4762 M5x16")
    assert [plate["name"] for plate in result.to_dict()["plates"]] == ["base-A", "base-B", "table"]
    assert axis(base={"form": "beams"}, layout={}).base.stem == "base-A"


@pytest.mark.parametrize(("wall", "length", "warned"), [(3, 12, "check"), (4, 16, "check"), (6.5, 16, None)])
def test_a_tubes_wall_limits_the_thread(wall, length, warned):
    """9 mm of rail lie under the head, and M5 needs 6.25 mm of thread."""
    result = axis(base={"wall": wall, "width": 40, "thickness": 60})
    holes = result.base.holes
    assert (holes.screw_length_mm, holes.engaged_mm, holes.drill_depth_mm) == (length, wall, None)
    assert (level(result, "screws"), result.base.shoulder) == (warned, None)
    assert lines(result, "beam") == [(2, f"40 × 60 × {wall:g}")]


def test_a_tube_is_square_unless_stated_and_needs_access_to_nuts():
    result = axis(base={"wall": 3, "holes": "clearance"})
    assert (result.base.width_mm, result.base.thickness_mm, level(result, "access_holes")) == (45, 45, "check")
    assert result.base.holes.screw_length_mm == 20


@pytest.mark.parametrize(
    ("every", "length", "places"),
    [(2, 400, [20, 140, 260, 380]), (2, 460, [20, 140, 260, 380, 440]), (3, 460, [20, 200, 380, 440])],
)
def test_every_second_hole_and_both_end_holes(every, length, places):
    result = axis(base={"every": every}, rail={"length": length})
    assert result.base.holes.centres_mm == tuple((x, y) for y in (-100, 100) for x in places)
    assert (lines(result, "screw")[0][0], lines(result, "cap")[0][0]) == (2 * len(places), 2 * result.rail.holes)


def test_each_piece_of_a_jointed_rail_keeps_its_end_holes():
    result = axis(base={"every": 3}, rail={"length": 1600, "longest_piece": 1000})
    for y, pieces in zip((-100, 100), result.placement.pieces, strict=True):
        joint = pieces[1].start_mm
        assert {(joint - 30, y), (joint + 30, y)} < set(result.base.holes.centres_mm)


@pytest.mark.parametrize(
    ("guide", "base", "length", "cut"),
    [
        ("MGN12H", {"profile": 2020}, 8, False),  # 3.5 mm of rail, and a slot 6 deep
        ("MGN12H", {"profile": "20x40", "slot_depth": 6.8}, 10, False),
        ("HGH15CA", {"profile": "2040"}, 15.4, True),  # 9.7 mm of rail: 16 bottoms, and 12 does not hold
        ("HGH20CA", {"profile": "3030"}, 16, False),
        ("HGH20CA", {"profile": "4080"}, 20, False),
    ],
)
def test_screws_do_not_bottom_in_the_slot(guide, base, length, cut):
    holes = axis(guide, base={"form": "extrusion"} | base).base.holes
    assert (holes.screw_length_mm, "bottom" in holes.remark) == (length, cut)


def test_an_extrusion_has_t_nuts_and_no_holes():
    result = axis("MGN12H", base={"profile": "2040"})
    base = result.to_dict()["base"]
    assert (base["holes"], base["t_nuts"]["count"], base["material"], result.base.drilled) == (
        None,
        16,
        "aluminium",
        False,
    )
    assert (extent(result.base), result.base.thickness_mm, result.base.shoulder) == ((0, 400, -110, -90), 40, None)
    assert (lines(result, "t-nut"), lines(result, "extrusion")) == ([(32, "T-nut M3, slot 6")], [(2, "2040, slot 6")])
    assert (base["extrusion"]["assumed"], level(result, "slot_assumed")) == (["slot", "slot_lip", "slot_depth"], "note")
    assert level(axis(base={"profile": 2525, "slot": 6, "slot_lip": 2, "slot_depth": 8}), "slot_assumed") is None


@pytest.mark.parametrize(
    ("profile", "spacing", "sides"),
    [("2080", 60, [(-40, 40)]), ("8040", 40, [(-40, 40)]), ("2080", 70, [(-45, -25), (25, 45)]),
     ("4020", 100, [(-60, -20), (40, 80)]), ("40120", 80, [(-60, 60)]), ("12040", 80, [(-60, 60)])],
)  # fmt: skip
def test_rails_share_a_profile_whose_slots_suit_them(profile, spacing, sides):
    result = axis("MGN12H", base={"profile": profile}, layout={"rail_spacing": spacing})
    assert [extent(plate)[2:] for plate in result.arrangement.plates[:-1]] == sides


@pytest.mark.parametrize(
    ("guide", "profile", "expected"),
    [("MGN9H", 2020, None), ("MGN7H", 2020, "check"), ("MGN9H", 3030, "check"), ("MGN9H", 4040, "danger")],
)
def test_a_rail_too_narrow_to_bridge_the_slot(guide, profile, expected):
    assert level(axis(guide, base={"profile": profile}), "rail_too_narrow") == expected


@pytest.mark.parametrize("material", ["plastic", "wood", "PETG", "plywood"])
def test_soft_plates_get_through_bolts(material):
    """The block's M5 thread is 6 mm deep, and a large washer 1 mm thick."""
    result = axis(base={"material": material, "thickness": 18}, table={"material": material, "thickness": 10})
    assert (result.base.holes.kind, result.base.holes.screw_length_mm, result.table.holes.screw_length_mm) == (
        "clearance",
        35,
        16,
    )
    assert (lines(result, "nut"), lines(result, "washer")) == (
        [(14, "ISO 4032 M5")],
        [(14, "ISO 7093 M5"), (16, "ISO 7093 M5")],
    )
    assert (result.table.holes.head_mm, result.base.shoulder is None) == (11, "wood" in material)


def test_inserts():
    result = axis("MGN12H", base={"material": "plastic", "holes": "inserts"})
    holes = result.base.holes
    assert (holes.diameter_mm, holes.insert_mm, holes.screw_length_mm, holes.engaged_mm) == (4, 5.8, 8, 4.5)
    assert (result.base.thickness_mm, lines(result, "insert")[0][0], level(result, "insert_assumed")) == (
        8,
        32,
        "check",
    )
    stated = axis("MGN12H", base={"material": "wood", "holes": "insert", "insert": [5, 4], "thickness": 4.5})
    assert (stated.base.holes.diameter_mm, stated.base.holes.engaged_mm, level(stated, "insert_assumed")) == (
        5,
        4,
        None,
    )


@pytest.mark.parametrize(
    ("clearance", "hole"), [("fine", 5.3), ("Medium", 5.5), ("coarse", 5.8), (6, 6), ("0.25 in", 6.35), ("0.4 mm", 5.4)]
)
def test_clearance(clearance, hole):
    result = axis(table={"clearance": clearance}, base={"clearance": clearance})
    assert (result.table.holes.diameter_mm, level(result, "clearance_unused")) == (hole, "note")
    assert gw.Design.from_dict(result.to_dict()["design"]).table == result.design.table


@pytest.mark.parametrize(("mounting", "aligned"), [("horizontal", 100), ("wall", -100)])
def test_the_aligned_rail_gets_the_slots_and_no_shoulder(mounting, aligned):
    result = axis(mounting=mounting, mass=[{"mass": "5 kg"}], base={"slots": True}, table={"slots": "3 mm"})
    base, table = result.base.holes, result.table.holes
    assert (base.kind, base.nuts, base.slot_mm, table.slot_mm) == ("clearance", True, 2, 3)
    assert base.slotted_mm == tuple((20 + 60 * index, aligned) for index in range(7))
    assert {y for _, y in table.slotted_mm} == {aligned - 16, aligned + 16}
    assert [each.y_mm for each in result.base.shoulders] == [-aligned - 10]
    assert lines(result, "washer") == [(14, "ISO 7089 M5")]


@pytest.mark.parametrize(
    ("table", "expected"),
    [
        ({}, None),
        ({"thickness": 5.5}, None),
        ({"thickness": 6}, "note"),
        ({"thickness": 6, "laser": False}, None),
        ({"thickness": 6, "laser": True}, "check"),
        ({"thickness": 11, "laser": True, "material": "acrylic"}, None),
        ({"thickness": 12, "laser": True, "material": "acrylic"}, "check"),
        ({"thickness": 30}, None),
    ],
)
def test_a_hole_too_small_to_laser_cut(table, expected):
    assert level(axis(table=table), "laser_hole") == expected


def test_a_laser_cut_plate_is_flat_and_tapped_through():
    base = axis(base={"laser": True}).base
    assert (base.shoulder, base.holes.drill_depth_mm, base.thickness_mm) == (None, None, 8)


@pytest.mark.parametrize(
    ("keys", "key", "code"),
    [
        ({"base": {"material": "wood", "holes": "tapped"}}, "base.holes", "conflict"),
        ({"base": {"holes": "insert"}}, "base.holes", "conflict"),
        ({"base": {"material": "wood", "holes": "insert"}}, "base.insert", "missing"),
        ({"base": {"material": "wood", "holes": "insert", "insert": [5, 9]}}, "base.insert", "does_not_fit"),
        ({"base": {"material": "pla", "holes": "insert", "thickness": 9}}, "base.thickness", "does_not_fit"),
        ({"base": {"form": "extrusion"}}, "base.profile", "missing"),
        ({"base": {"profile": "20"}}, "base.profile", "invalid_value"),
        ({"base": {"profile": 2525}}, "base.slot", "missing"),
        ({"base": {"profile": 2020, "slot": 11}}, "base.slot", "does_not_fit"),
        ({"base": {"profile": 2020, "slot_depth": 3}}, "base.slot_depth", "does_not_fit"),
        ({"base": {"profile": 2020, "slot_depth": 9.1}}, "base.slot_depth", "does_not_fit"),
        ({"base": {"profile": 1515}}, "base.profile", "does_not_fit"),
        ({"base": {"profile": 2020, "thickness": 5}}, "base.thickness", "conflict"),
        ({"base": {"profile": 2020}, "options": {"rail": "tapped"}, "guide": "LSH20HN"}, "base.form", "conflict"),
        ({"base": {"profile": 2040}, "guide": "MGW15C"}, "base.profile", "does_not_fit"),
        ({"base": {"profile": 2020, "length": 350}}, "base.length", "does_not_fit"),
        ({"base": {"form": "plate", "wall": 3}}, "base.wall", "conflict"),
        ({"base": {"wall": 10, "thickness": 20}}, "base.wall", "does_not_fit"),
        ({"base": {"wall": 10, "width": 24}}, "base.width", "does_not_fit"),
        ({"base": {"form": "beams", "width": 201}}, "base.width", "does_not_fit"),
        ({"base": {"slots": True, "holes": "tapped"}}, "base.slots", "conflict"),
        ({"base": {"slots": True}, "layout": {}}, "base.slots", "conflict"),
        ({"table": {"slots": 40}}, "table.width", "does_not_fit"),
        ({"table": {"clearance": 4.9}}, "table.clearance", "does_not_fit"),
        ({"table": {"clearance": 8.5}}, "table.clearance", "does_not_fit"),
        ({"table": {"form": "beams"}}, "table.form", "conflict"),
        ({"base": {"every": 2}, "layout": {"moving": "rail"}}, "base.every", "conflict"),
        ({"layout": {"rail": [{"at": [0, 0]}, {"at": [40, 0]}]}}, "layout.rail", "does_not_fit"),
        ({"layout": {"rail": [{"at": [0, 0]}, {"at": [25, -15], "faces": "+y"}]}}, "layout.rail", "does_not_fit"),
        ({"guide": "LGC3B", "layout": {}, "rail": {}, "base": {"every": 2}}, "base.every", "unsupported"),
        ({"guide": "LGC3B", "layout": {}, "rail": {}, "table": {"material": "wood"}}, "table.material", "unsupported"),
    ],
)
def test_what_cannot_be_built_is_refused(keys, key, code):
    with pytest.raises(gw.InputError) as caught:
        axis(**keys)
    assert (caught.value.problems[0].key, caught.value.code) == (key, code)


def test_a_moving_rail_swaps_what_the_plates_hold():
    result = axis(layout={"moving": "rail", "block_spacing": 200}, table={"every": 2, "material": "aluminium"})
    base, table, placement = result.base, result.table, result.placement
    assert (base.holds, base.holes.kind, len(base.holes.centres_mm), base.length_mm) == ("block", "clearance", 8, 280)
    assert (table.holds, table.holes.kind, len(table.holes.centres_mm), table.length_mm) == ("rail", "tapped", 4, 400)
    assert (*base.face.in_model(0, base.face_z_mm), placement.table_z_mm) == pytest.approx((0, 0, 30))
    assert [(placement.rail_x_mm(at), placement.on_rail_mm(at)) for at in (0, 100)] == [(-50, 250), (50, 150)]
    assert result.to_dict()["installation"]["rail_screw_torque_Nm"] == 4.41


@pytest.mark.parametrize(("mounting", "expected"), [("horizontal", None), ("wall", "note"), ("ceiling", "note")])
def test_the_makers_caution_for_an_axis_that_is_not_level(mounting, expected):
    assert level(axis("SNR BGCH25BN", mounting=mounting), "not_level") == expected


def test_a_rib_takes_half_of_a_narrow_gap_between_rails():
    """Rails 12 mm wide and 28 apart leave 16."""
    base = axis("MGN12H", mounting="wall", mass=[{"mass": "1 kg"}], layout={"rail_spacing": 28}).base
    assert [(each.y_mm, each.back_y_mm) for each in base.shoulders[1:]] == [(8, 0)]


def test_the_faces_and_origins_of_plates():
    plate, profile = axis(base={"origin": "centre"}).base, axis(base={"profile": 4040}).base
    assert (plate.face_z_mm, plate.level_mm(2), profile.face_z_mm, profile.origin_mm) == (0, -2, 0, (0, 0))
    assert axis(base={"form": "beams", "origin": "centre"}).base.origin_mm == (200, -100)
    assert axis(table={"margin": 10.3}).table.length_mm == 299


def test_the_heads_of_through_bolts_lie_in_the_rail():
    assert axis(base={"holes": "clearance"}).base.holes.head_mm == -9


@pytest.mark.parametrize("keys", [{"wall": 15, "width": 60}, {"laser": True, "thickness": 30}])
def test_a_thread_goes_through_a_thick_wall_or_laser_cut_plate(keys):
    assert axis(base=keys).base.holes.drill_depth_mm is None


@pytest.mark.parametrize(
    ("table", "said"),
    [
        ({"width": 237.5}, "table.width: at 237.5 mm .* at least 241 mm"),  # Holes of 5.5 lie 232 apart.
        ({"width": 230}, "at least 241 mm"),
        ({"width": 241.5, "slots": 4}, "at least 245 mm"),
        ({"length": 241.5}, "table.length: .* at least 245 mm"),
    ],
)
def test_holes_that_break_out_name_a_size_that_would_do(table, said):
    with pytest.raises(gw.InputError, match=said):
        axis(table=table)
    assert axis(table={key: size + 10 * (key != "slots") for key, size in table.items()}).table.holes


def test_what_just_fits_is_not_refused():
    assert axis(table={"width": 241.6, "slots": 4}).table.width_mm == 241.6
    assert axis(base={"wall": 9.9, "thickness": 20}).base.wall_mm == 9.9
    assert axis(base={"form": "beams", "width": 200}).base.y_max_mm == 0
    assert axis(table={"clearance": 1.6}).table.holes.diameter_mm == 6.6


@pytest.mark.parametrize(
    ("profile", "grid", "slot"),
    [
        ("1530", 15, (3.4, 1.1, 4.65)),
        ("2060", 20, (6, 2, 6)),
        ("6060", 30, (8, 2, 9)),
        ("8080", 40, (10, 5.5, 12.5)),
        ("9090", 45, (10, 5.5, 12.5)),
        ("100x100", 20, (6, 2, 6)),
    ],
)
def test_the_assumed_slots(profile, grid, slot):
    found = axis("MGN7C", base={"profile": profile}).base.extrusion
    assert (found.grid_mm, found.slot_mm, found.slot_lip_mm, found.slot_depth_mm) == (grid, *slot)


def test_rails_a_little_off_the_slots_do_not_share_a_profile():
    assert axis("MGN12H", base={"profile": 2080}, layout={"rail_spacing": 60.5}).base.stem == "base-A"


@pytest.mark.parametrize("moving", ["blocks", "rail"])
def test_loads_that_are_placed_from_the_table(moving):
    placement = axis(layout={"z_from": "table", "moving": moving}).placement
    assert (placement.load_z_mm, placement.table_z_mm) == pytest.approx((30, 30))


def test_a_length_that_is_sold_but_not_preferred_is_mentioned():
    assert "or buy 14 mm" in axis("HGH15CA", base={"profile": 2020}).base.holes.remark

"""Finding and rating the guides of a user's own table."""

from dataclasses import replace

import pytest
from acme_row import ROW, changed

import guideway as gw
from guideway.calc.design.design import own_row
from guideway.calc.kinds.check import loose_part
from guideway.calc.units.errors import InputError
from guideway.catalog.lookup import guide, part
from guideway.catalog.user.tables import guides_from_rows


def one_block(mounting, **cells):
    design = {"mounting": mounting, "motion": {"stroke": 500}, "force": {"force": ["0 N", "0 N", "0 N"]}}
    design |= {"layout": {"rails": 1, "blocks_per_rail": 1}, "mass": {"mass": "100 kg"}, "gravity": "10 m/s^2"}
    return gw.check(design | {"factors": {"load": 1}, "guide": "AR20", "own_guide": [changed(**cells)]})


def test_ratings_by_direction_count():
    hanging = one_block("ceiling", C_reverse_kN="13.55", C0_reverse_N="9170")
    assert (hanging.static_safety, hanging.life_km) == pytest.approx((9.17, 13.55**3 * 50))
    assert one_block("horizontal", C_reverse_kN="13.55").static_safety == pytest.approx(36.68)
    assert one_block("ceiling", C_reverse_kN="13.55").static_safety == pytest.approx(18.34)
    assert gw.check(hanging.design).life_km == hanging.life_km


@pytest.mark.parametrize("name", ["THK SSR25XWY", "THK SR20W", "THK SRS9M", "IKO ME25", "IKO MX25"])
def test_a_copied_row_does_not_flatter_a_guide_with_ratings_by_direction(name):
    design = gw.Design(
        guide=name,
        mounting="wall",
        layout={"rail_spacing": 200, "block_spacing": 200},
        motion={"stroke": 200},
        mass={"mass": "30 kg", "at": [0, 0, 150]},
        factors={"load": 1},
    )
    ours, mine = gw.check(design), gw.check(design.replace(own_guide=[own_row(guide(name))]))
    assert mine.guide.own
    assert 0.4 < mine.life_km / ours.life_km < 1.01
    assert mine.static_safety == pytest.approx(ours.static_safety, rel=0.01)


def test_a_stated_stiffness_counts():
    design = one_block("horizontal", radial_stiffness_N_um="250", **{"lateral stiffness (kN/mm)": "200"}).design
    (point,) = gw.check(design.replace(point={"name": "middle", "at": [0, 0, 0]})).to_dict()["points"]
    assert point["stiffness_N_um"][1:] == pytest.approx([200, 250])
    assert point["deflection_um"][2] == pytest.approx(-4)


def test_a_row_of_rollers():
    assert one_block("horizontal", life_exponent="10/3").life_km == pytest.approx(27.1 ** (10 / 3) * 50)


def test_own_guides_are_found_as_ours_are():
    own = guides_from_rows([changed(rail="ARR20"), changed(model="Mini Rail X 2"), changed(vendor="A’B", model="Q²")])
    assert guide("2x acme ar-20 400mm", own).order.length_mm == 400
    assert [guide(each.name, own) for each in own] == own
    (odd,) = guides_from_rows([changed(vendor='Müller & <Söhne> "导轨"', model="<i>X</i>\\30")])
    assert guide(odd.name, [odd]) == guide(odd.model, [odd]) == odd
    assert part("ARR20-1000", own).rail_only
    with pytest.raises(InputError, match="Did you mean AR20"):
        guide("AR25", own)
    with pytest.raises(InputError, match="more than one maker"):
        guide("AR20", own + guides_from_rows([changed(vendor="Other")]))
    with pytest.raises(InputError, match="differs between"):
        guide("AR20", own + guides_from_rows([changed(C_N="20000")]))


def test_an_own_row_replaces_ours_in_the_makers_code_too():
    own = guides_from_rows([changed(vendor="Hiwin", model="HGH20CA", C_N="17750")])
    assert [guide(name, own).ratings.C_N for name in ("HGH20CA", "HIWIN HGH20CA", "HGH20CA2R1000")] == [17750] * 3
    with pytest.raises(InputError, match="has no options"):
        guide("HGH20CA2R1000ZAH", own)


@pytest.mark.parametrize("rail_only", [False, True])
def test_the_code_of_an_own_guide_reads_back(rail_only):
    own = guides_from_rows([changed(rail_max_length_mm="4000")])
    written = loose_part(own[0], 10_000.25, 20, rail_only)
    found = part(f"Acme {written.order_code}", own)
    again = loose_part(found.guide, rail_only=found.rail_only)
    assert (len(written.pieces), again.pieces, again.order_code) == (3, written.pieces, written.order_code)


def test_an_own_guide_gives_the_result_of_the_same_guide_of_ours(transfer):
    design = transfer.replace(factors={"contact": 1})
    ours = gw.check(design.replace(guide="HGH20CA"))
    mine = gw.check(design.replace(guide="Acme AR20", own_guide=[ROW]))
    assert (mine.life_km, mine.static_safety, mine.rail) == (ours.life_km, ours.static_safety, ours.rail)
    assert mine.table.holes.centres_mm == ours.table.holes.centres_mm


def test_the_examples_result_needs_no_table(examples):
    result = gw.check(gw.load(examples / "own-guide.toml"))
    assert result.passed
    assert "made-up" in result.guide.source
    assert result.design.catalogs == ()
    alone = gw.Design.from_dict(result.design.to_dict())
    assert gw.check(alone).to_dict() == result.to_dict()
    by_code = gw.check(alone.replace(guide=result.order_code))
    assert (by_code.rail, by_code.warnings) == (result.rail, result.warnings)
    assert replace(by_code.guide, order=result.guide.order) == result.guide

"""A selection does a step once for all the guides that share it. Each result must be the one that a check gives."""

import json
import math

import pytest

import guideway as gw
from guideway.calc.results.one_line import on_one_line
from guideway.plugin.api import selection

PLAIN = {
    "name": "Achse 軸 🛠",
    "layout": {"rail_spacing": 300, "block_spacing": 250},
    "motion": {"stroke": 600, "speed": "1 m/s", "acceleration": "8 m/s^2", "cycles_per_minute": 12},
    "mass": [{"mass": "90 kg", "at": [40, 25, 120]}],
    "require": {"life": "15000 km", "static_safety": 3},
}
VARIED = {
    "plain": {},
    "one block": {"layout": {"rails": 1, "blocks_per_rail": 1}, "mass": [{"mass": "9 kg", "at": [20, 10, 40]}]},
    "close blocks": {"layout": {"rails": 1, "block_spacing": 110}, "mass": [{"mass": "15 kg", "at": [60, 10, 40]}]},
    "on a wall": {"mounting": "wall", "layout": PLAIN["layout"] | {"z_from": "table"}},
    "moving rail": {"layout": PLAIN["layout"] | {"moving": "rail"}},
    "varying force": {"force": [{"force": [0, "900 N", 0], "at": [0, 0, 30], "varies": "sine"}]},
    "slipping joints": {"force": [{"force": [0, "9 kN", "4 kN"], "at": [0, 0, 200]}], "require": {"static_safety": 2}},
    "classes": {"application": "machine tool"},
    "deflection": {"point": [{"name": "tool", "at": [0, 0, 300]}]},
    "jointed": {"motion": PLAIN["motion"] | {"stroke": 3900, "cycles_per_minute": 2}},
}


@pytest.mark.slow
@pytest.mark.parametrize("varied", VARIED)
def test_each_result_of_a_selection_is_that_of_a_check(varied):
    tried = selection(gw.Design.from_dict(PLAIN | VARIED[varied]), {}, {}, "size")
    results = [(each, json.loads(tried.as_json(each))) for each in tried.passing()]
    assert len({each.guide.vendor for each, _ in results}) > 3
    for result, selected in results[::3]:
        alone = json.loads(gw.check(result.design).to_json())
        added = len(selected["warnings"]) - len(alone["warnings"])
        assert selected | {"warnings": selected["warnings"][added:]} == alone, result.guide.name


def test_one_line_of_json_is_ascii_and_keeps_every_figure():
    written = {"name": 'Führung 軸 🛠 "NaN"\n', "figures": [0.1 + 0.2, 1e-7, 1e22, -0.0, 3, None, True]}
    for each in (written, written | {"name": "軸 🛠\u2028"}):
        line = on_one_line(each)
        assert (line.isascii(), "\n" in line, json.loads(line)) == (True, False, each)


@pytest.mark.parametrize("figure", [math.nan, math.inf, -math.inf])
def test_what_is_not_a_number_is_never_written(figure):
    with pytest.raises(ValueError, match="JSON"):
        on_one_line({"life_km": figure})

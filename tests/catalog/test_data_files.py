"""The makers' files as files: their sources, their notes, and the tables that go with the blocks."""

import csv
import fnmatch
import runpy
import subprocess
import sys
from dataclasses import replace
from itertools import pairwise
from pathlib import Path

import pytest

from guideway.calc.hardware.screws import SCREWS
from guideway.catalog.builtin.tables import DATA, Row, Table, table
from guideway.catalog.lookup import all_guides

ROOT = Path(__file__).parents[2]
PROFILE_FOLDERS = {"airtac": "AirTAC", "hiwin": "HIWIN", "iko": "IKO", "snr": "SNR", "staf": "STAF", "thk": "THK"}
FILES = sorted(DATA.glob("*/*.csv"))
GUIDES = [each for each in all_guides() if each.kind == "profile"]


def guides_of(folder):
    vendor = folder.split("_")[0]
    of_maker = [each for each in all_guides() if each.vendor.lower() == vendor]
    return [each for each in of_maker if (each.kind == "profile") == (folder in PROFILE_FOLDERS)]


def header(folder, name):
    return set(table(folder, name).rows[0]) if table(folder, name).rows else set()


@pytest.mark.parametrize("path", FILES, ids=lambda path: f"{path.parent.name}/{path.stem}")
def test_a_file_names_its_source_and_is_a_whole_table(path):
    lines = path.read_text(encoding="utf-8").splitlines()
    assert lines[0].startswith("# source: ")
    maker, *places = lines[0].removeprefix("# source: ").split(",")
    assert path.parent.name.split("_")[0] in maker.lower()
    assert len(places) >= 2, "a catalogue, and an edition or a section"
    rows = list(csv.reader(line for line in lines if not line.startswith("#")))
    assert len(rows) > 1
    assert {len(row) for row in rows} == {len(rows[0])}
    assert len(set(map(tuple, rows))) == len(rows)


@pytest.mark.parametrize("folder", sorted({path.parent.name for path in FILES}))
def test_every_note_is_complete_and_meets_a_model(folder):
    models = [each.model for each in guides_of(folder)]
    for note in table(folder, "notes").rows:
        assert any(map(note.applies_to, models)), note
        assert note["status"] in ("corrected", "suspect", "inferred", "remark"), note
        assert note["reason"].endswith("."), note
        assert note["printed"] or note["status"] != "corrected", note


@pytest.mark.parametrize("folder", PROFILE_FOLDERS)
@pytest.mark.slow
def test_every_pattern_meets_a_model(folder):
    models = [each.model for each in guides_of(folder)]
    for path in (DATA / folder).glob("*.csv"):
        for row in table(folder, path.stem).rows:
            for word in row["applies_to"].split():
                assert any(map(type(row)(applies_to=word).applies_to, models)), f"{path.name}: {word}"


@pytest.mark.parametrize("folder", PROFILE_FOLDERS)
def test_every_note_names_a_real_column_and_option(folder):
    own = header(folder, "blocks") | header(folder, "carriages") | {f"rail_{name}" for name in header(folder, "rails")}
    own |= {"edition", "body_height"}
    options = {row["code"] for name in ("seals", "preloads") for row in table(folder, name).rows}
    options |= {row["variant"] for row in table(folder, "rail_variants").rows}
    for note in table(folder, "notes").rows:
        place, _, option = note["column"].partition(":")
        file, _, column = place.rpartition(".")
        assert column in (header(folder, file) if file else own), note
        assert not option or option in options, note


def test_a_suspect_is_kept_as_printed_and_a_correction_is_not():
    compared = 0
    for each in GUIDES:
        row = each.row()
        for note in each.notes:
            if isinstance(row.get(note.column), float) and note.printed.replace(".", "").isdigit():
                compared += 1
                assert (float(note.printed) == row[note.column]) == (note.status == "suspect"), (each.name, note)
    assert compared > 50


def test_shoulders_clear_the_block_and_reach_past_their_radius():
    shouldered = [each for each in GUIDES if each.practice.shoulders.rail_height_mm]
    assert len(shouldered) > 1300
    for each in shouldered:
        shoulders, block = each.practice.shoulders, each.block
        assert 0.2 * block.clearance_mm < shoulders.rail_height_mm < block.clearance_mm, each.name
        assert 2.5 * shoulders.rail_radius_mm < shoulders.rail_height_mm, each.name
        assert 4 * shoulders.block_radius_mm <= shoulders.block_height_mm, each.name
        assert 0.1 < shoulders.block_height_mm / block.height_mm < 0.56, each.name


def test_a_seal_adds_the_same_to_every_block_of_a_size():
    added = {}
    for each in GUIDES:
        doubted = [row["column"] for row in table(each.vendor.lower(), "notes").matching(each.model)]
        for seal in (seal for seal in each.practice.seals[1:] if seal.length_mm):
            assert -0.11 < (seal.length_mm - each.length_mm) / each.length_mm < 0.72, (each.name, seal.code)
            # The lengths that STAF leaves out follow from the suspect ones, by the same 0.9 or 0.5 mm.
            if not any(column.startswith("seal_lengths.ZA") for column in doubted):
                key = (each.vendor, each.rail.name, seal.code, each.series.startswith("Q"))
                added.setdefault(key, set()).add(round(seal.length_mm - each.length_mm, 6))
    assert len(added) > 200
    # HIWIN's and THK's figures are rounded apart, by up to 0.3 mm.
    slack = {"HIWIN": 0.31, "THK": 0.31}
    assert {key: sizes for key, sizes in added.items() if max(sizes) - min(sizes) > slack.get(key[0], 0)} == {}


@pytest.mark.parametrize("folder", PROFILE_FOLDERS)
def test_a_rail_variants_holes_lie_within_the_rail(folder):
    rails = table(folder, "rails").by("rail")
    for row in table(folder, "rail_variants").rows:
        if not row["screw"]:
            continue
        rail, screw = rails[row["rail"]], SCREWS[row["screw"]]
        if row["variant"] == "tapped":
            assert 0.9 * screw.diameter_mm < row.number("thread_depth_mm") <= rail.number("height_mm"), row
            assert screw.diameter_mm <= 0.6 * rail.number("width_mm"), row
        else:
            assert screw.diameter_mm < row.number("hole_mm") < screw.head_diameter_mm, row
            assert screw.head_diameter_mm < row.number("counterbore_mm") < rail.number("width_mm"), row
            assert screw.head_height_mm < row.number("counterbore_depth_mm") < rail.number("height_mm"), row


def test_standard_lengths_are_whole_pitches_between_standard_ends():
    rails = {each.rail for each in GUIDES if each.rail.standard_lengths_mm}
    assert len(rails) == 104
    for rail in rails:
        for length in rail.standard_lengths_mm:
            assert (length - 2 * rail.end_standard_mm) % rail.pitch_mm == 0, (rail.name, length)
            assert length <= rail.max_length_mm, (rail.name, length)


def test_torques_follow_the_cube_of_the_screws_diameter():
    torques = {each for guide in GUIDES for each in guide.practice.torques}
    assert len(torques) > 40
    for each in torques:
        # T = 0.2 · F · d, with a preload F of 150 to 550 N for each mm² of the shank.
        assert 0.023 < each.torque_Nm / float(each.screw[1:]) ** 3 < 0.09, each


def test_the_errata_page_is_current():
    page = runpy.run_path(str(ROOT / "tools" / "errata_page.py"))["page"]()
    assert (ROOT / "docs" / "reference" / "errata.md").read_text(encoding="utf-8") == page, (
        "run python tools/errata_page.py"
    )
    for path in DATA.glob("*/notes.csv"):
        for note in table(path.parent.name, "notes").rows:
            assert note["reason"].replace("|", r"\|") in page


def test_more_preload_means_more_interference_and_closer_tolerances():
    for each in GUIDES:
        for light, heavy in pairwise(sorted(each.practice.preloads, key=lambda preload: preload.level)):
            assert light.level < heavy.level, each.name
            assert None in (light.fraction_of_C, heavy.fraction_of_C) or light.fraction_of_C <= heavy.fraction_of_C
            if light.radial_play_um and heavy.radial_play_um:
                assert heavy.radial_play_um[0] < light.radial_play_um[0] <= light.radial_play_um[1], each.name
                assert heavy.radial_play_um[1] < light.radial_play_um[1], each.name
            for figure in ("parallelism_um", "level_across_um_per_m"):
                loose, close = getattr(light, figure), getattr(heavy, figure)
                assert not (loose and close) or close <= loose, (each.name, figure)


def test_every_guide_has_classes_and_the_first_five_makers_their_radial_play():
    for each in GUIDES:
        assert all((each.seal, each.preload, each.accuracy)), each.name
        if each.vendor in ("AirTAC", "SNR", "STAF", "THK"):
            assert all(preload.radial_play_um for preload in each.practice.preloads), each.name


@pytest.mark.parametrize(
    "pattern",
    ["*", "MX*15", "HG?20C*", "??N*", "MGN12H", "SR[1-8G]*", "*Y", "M?9", "ML*1*", "H??", "ML9?*", "????", "ML9*9"],
)
def test_patterns_match_as_a_shell_would(pattern):
    rows, models = Table("", (Row(applies_to=pattern),)), [each.model for each in GUIDES]
    assert [model for model in models if rows.matching(model)] == fnmatch.filter(models, pattern)


def test_each_table_is_read_as_the_csv_module_reads_it():
    for file in FILES:
        lines = [line for line in file.read_text(encoding="utf-8").splitlines(keepends=True) if line[0] != "#"]
        assert list(table(file.parent.name, file.stem).rows) == list(csv.DictReader(lines, restval="")), file


@pytest.mark.slow
def test_a_name_reads_the_tables_of_its_maker_alone():
    script = (
        "import sys; opened = set(); "
        "sys.addaudithook(lambda event, args: event == 'open' and opened.add(str(args[0]))); "
        "import guideway as gw, pathlib; gw.guide('HSR25A2SS+1200L'); "
        "print(*{pathlib.Path(each).parent.name for each in opened if each.endswith('.csv')})"
    )
    assert subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout == "thk\n"


def test_a_guide_that_is_made_quickly_is_what_its_own_class_would_make():
    for guide in GUIDES:
        assert replace(guide) == guide
        assert guide.block is None or replace(guide.block) == guide.block

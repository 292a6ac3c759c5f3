"""Reading a user's own table of guides."""

import csv
import datetime
import io
import re
import zipfile
from contextlib import suppress

import openpyxl
import pytest
from acme_row import ROW, changed
from hypothesis import given, settings
from hypothesis import strategies as st

from guideway.calc.design import limits
from guideway.calc.design.design import own_row
from guideway.calc.guides.guide import ROW_COLUMNS
from guideway.calc.kinds.check import loose_part
from guideway.calc.units.errors import InputError
from guideway.catalog.lookup import all_guides
from guideway.catalog.search import listed_row
from guideway.catalog.user.notes import notes_cell
from guideway.catalog.user.tables import guides_from_rows, read_guide_table

OURS = [each for each in all_guides() if each.kind == "profile"]


def as_text(*rows, delimiter=","):
    text = io.StringIO()
    writer = csv.DictWriter(text, list({key: None for row in rows for key in row}), delimiter=delimiter)
    writer.writeheader()
    writer.writerows(rows)
    return text.getvalue()


@pytest.fixture
def read(tmp_path):
    def read(content, encoding="utf-8"):
        text = as_text(content) if isinstance(content, dict) else content
        (tmp_path / "mine.csv").write_bytes(text if isinstance(text, bytes) else text.encode(encoding))
        return read_guide_table(tmp_path / "mine.csv")

    return read


@pytest.fixture
def workbook(tmp_path):
    def read(*rows, patch=lambda xml: xml):
        book, data = openpyxl.Workbook(), io.BytesIO()
        book.active.append(["Read me"])
        page = book.create_sheet("Guides")
        for row in (["Our guides"], [], list(rows[0]), *(list(row.values()) for row in rows)):
            page.append([float(cell) if re.fullmatch(r"\d+(\.\d\d?)?", str(cell)) else cell for cell in row])
        book.save(data)
        with zipfile.ZipFile(data) as old, zipfile.ZipFile(tmp_path / "mine.xlsx", "w", zipfile.ZIP_DEFLATED) as new:
            for name in old.namelist():
                new.writestr(name, patch(old.read(name)))
        return read_guide_table(tmp_path / "mine.xlsx")

    return read


def assert_is_the_row(guides):
    (found,) = guides
    assert found.own
    for column, cell in ROW.items():
        assert found.row()[column] == (cell if cell[0].isalpha() else pytest.approx(float(cell), rel=1e-4)), column


def test_the_documented_columns_are_enough(read):
    (found,) = read(ROW)
    assert_is_the_row([found])
    assert (found.block.style, found.rail.screw, found.rail.end_min_mm, found.rail.end_max_mm) == (
        "square",
        "M5",
        5.75,
        54.25,
    )
    assert {(note.column, note.status) for note in found.notes} == {
        ("rail_screw", "inferred"),
        ("rail_end_min_mm", "inferred"),
    }
    assert "mine.csv" in found.source


@pytest.mark.slow
def test_what_is_derived_agrees_with_every_maker():
    plain = [each for each in OURS if not each.rail.tapped and each.rail.screw != "M22"]  # Too rare to be guessed.
    rows = [{column: row[column] for column in ROW_COLUMNS} for each in plain for row in [each.row()]]
    for ours, derived in zip(plain, guides_from_rows(rows), strict=True):
        assert derived.rail.screw == ours.rail.screw, ours.name
        doubted = {note.column for note in derived.notes if note.status == "inferred"}
        assert "rail_row_spacing_mm" in doubted or not ours.rail.row_spacing_mm, ours.name
        if ours.rail.width_mm < min(100, 1.8 * ours.rail.height_mm):
            assert (derived.block.style, "rail_row_spacing_mm" in doubted) == (ours.block.style, False), ours.name
            assert ("thread" in doubted) == (ours.block.style == "flange"), ours.name


def test_what_is_stated_gets_no_note(read):
    assert read(changed(rail_screw="M5x16", rail_end_min_mm="7", notes="bought in May: 4 off"))[0].notes == ()


COMMAS = {key: cell.replace(".", ",") for key, cell in ROW.items()}
SAVED_AS = {
    "semicolons": as_text(COMMAS, delimiter=";"),
    "quoted commas": as_text(COMMAS),
    "tabs": as_text(ROW, delimiter="\t"),
    "sep": "sep=;\n" + as_text(COMMAS, delimiter=";"),
    "title": 'Our "best guides, by vendor; 2024\n,,,\n\n' + as_text(ROW),
    "empty rows": as_text(ROW).replace("\r\n", "\n\n,,,,\n  \n# a comment, too\n"),
    "repeated header": as_text(ROW) + as_text(ROW).splitlines()[0],
    "order and case": as_text({key.upper(): cell for key, cell in reversed(ROW.items())}),
    "spaces": as_text({key.replace("_", " "): cell for key, cell in ROW.items()}).replace(",", " , "),
    "unrelated": as_text(ROW | {"price": "1,500", "comment": "two\nlines", "rail price": "9", "": "x", "note": ""}),
    "format": as_text(changed(format="1")),
    "guarded": as_text(changed(model="'AR20")),
    "kN": as_text(changed(without=["C_N"], C_kN="27.1")),
    "brackets": as_text(changed(without=["C_N", "C0_N"]) | {"C\n(kN)": "27.1", "C₀ [kgf]": "3740.3"}),
    "inches": as_text(changed(without=["height_mm"], height_in="1.181102")),
    "kNm": as_text(changed(without=["M_roll_Nm", "M_yaw_Nm"], M_roll_kNm="0.27") | {"M yaw (kN·m)": "0.2"}),
    "masses": as_text(changed(without=["block_kg", "rail_kg_per_m"], block_g="300") | {"rail (g/m)": "2210"}),
    "unit in cell": as_text(changed(without=["C0_N"], C_N="27.1 kN", C0="36680 N", rail_pitch_mm="6 cm")),
    "units row": as_text({"C": "kN"}, changed(without=["C_N"], C="27.1")),
    "units twice": as_text({"vendor": "unit", "height_mm": "[mm]", "C_N": "-", "rail_kg_per_m": "m"}, ROW),
    "units in Russian": as_text({"C": "кН", "height_mm": "мм"}, changed(without=["C_N"], C="27.1")),
    "totals": as_text(ROW, changed(vendor="Total", model="", thread=""), changed(vendor="", model="合计", thread="0")),
    "totals without a word": as_text(ROW, {"block_kg": "1,500"}),
    "thousands by comma": as_text(changed(C_N="27,100")),
    "thousands by point": as_text(changed(COMMAS, C_N="27.100", C0_N="36 680"), delimiter=";"),
    "three decimals": as_text(changed(COMMAS, rail_kg_per_m="2,210"), delimiter=";"),
}


@pytest.mark.parametrize("text", SAVED_AS.values(), ids=SAVED_AS)
def test_a_table_however_it_is_saved(read, text):
    assert_is_the_row(read(text))


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le"])
def test_encodings(read, encoding):
    assert read(changed(vendor="Führung"), encoding)[0].vendor == "Führung"


@pytest.mark.parametrize(
    ("encoding", "vendors"),
    [
        ("gbk", "上银 亚德客 南京工艺"), ("cp950", "上銀 銀泰 全球傳動"), ("cp932", "日本トムソン ミスミ 日本精工"),
        ("cp949", "삼익THK 원에스티"), ("cp1251", "Техникс ЗАВОД"), ("cp1252", "Führung Château Ø20"),
    ],
)  # fmt: skip
def test_excels_code_pages(read, encoding, vendors):
    for vendor in vendors.split():
        assert read(changed(vendor=vendor), encoding)[0].vendor == vendor
    if encoding != "cp1251":
        assert read(changed(thread="M5×6"), encoding)[0].block.thread_depth_mm == 6


def test_a_maker_called_total_is_no_sum(read):
    assert read(changed(vendor="Total"))[0].vendor == "Total"


@pytest.mark.parametrize(
    ("cells", "holes"),
    [
        ({"hole_span_across_mm": "0"}, {(-18, 0), (18, 0)}),
        ({"holes_along": "3"}, {(x, y) for x in (-18, 0, 18) for y in (-16, 16)}),
        ({"holes": "6"}, {(x, y) for x in (-18, 0, 18) for y in (-16, 16)}),
        ({"holes": "6", "middle_span_mm": "30"}, {(-15, 0), (15, 0), *((x, y) for x in (-18, 18) for y in (-16, 16))}),
    ],
)
def test_hole_patterns(read, cells, holes):
    (found,) = read(changed(**cells))
    assert set(found.block.holes_mm) == holes
    assert any(note.column == "holes_across" for note in found.notes) == ("holes" in cells)
    assert guides_from_rows([own_row(found)]) == [found]


@pytest.mark.parametrize("thread", ["M2.3", "M2.6"])
def test_small_threads(read, thread):
    assert read(changed(thread=thread + "x3"))[0].block.thread == thread


@pytest.mark.parametrize(("thread", "depth"), [("M5x6", 6), ("m5 × 0,8", None), ("M5x0.8x7", 7), ("M5X6L", 6)])
def test_threads(read, thread, depth):
    block = read(changed(thread=thread))[0].block
    assert (block.thread, block.thread_depth_mm) == ("M5", depth)


WHOLE = {key: cell.split(".")[0] for key, cell in ROW.items() if key not in ("block_kg", "rail_kg_per_m")}


@pytest.mark.parametrize("cell", ["27,100", "27.100", "27.100 kN"])
@pytest.mark.parametrize("others", [WHOLE, changed(rail_height_mm="17,5")], ids=["no mark", "both marks"])
def test_a_mark_that_nothing_settles_is_refused(read, others, cell):
    with pytest.raises(InputError, match=r"line 2, column C_N: .* could mean 27.1 or 27100"):
        read(changed(others, C_N=cell))


@pytest.mark.parametrize(
    ("column", "cell", "message"),
    [
        ("height_mm", "tall", "not a length"),
        ("height_mm", "30 kg", "is a mass"),
        ("height_mm", "NaN", "not a length"),
        ("height_mm", "1e999", "too large"),
        ("height_mm", "-30", "more than zero"),
        ("height_mm", "17", "more than the rail's height"),
        ("C0_N", "0", "more than zero"),
        ("model", "", "empty"),
        ("model", "AR\x1b20", "control character"),
        ("hole_span_along_mm", "-", "0 for a block with two holes"),
        ("hole_span_along_mm", "75", "body's length"),
        ("hole_span_across_mm", "42", "block's width"),
        ("rail_counterbore_mm", "21", "rail's width"),
        ("rail_counterbore_mm", "5.9", "rail's hole"),
        ("rail_counterbore_depth_mm", "18", "rail's height"),
        ("rail_pitch_mm", "6", "counterbore"),
        ("rail_row_spacing_mm", "12", "rail's width"),
        ("rail_end_max_mm", "59", "next hole"),
        ("C_N", "27.1", "far too little.*kN"),
        ("C_N", "27.100", "far too little.*kN"),
        ("C_N", "271000", "does not go with"),
        ("C0_N", "36.68", "far too little.*kN"),
        ("M_roll_Nm", "0.27", "far too little.*kN·m"),
        ("M_yaw_Nm", "200000", "far too much.*N·mm"),
        ("block_kg", "300", "far too much.*in g"),
        ("rating_basis_km", "50000", "50 or 100"),
        ("thread", "M5x0.5", "coarse"),
        ("thread", "10-32 UNF", "not a metric screw"),
        ("style", "flang", "Did you mean flange"),
        ("format", "2", "upgrade"),
        ("kind", "sliding", "profile rail guides only"),
    ],
)
def test_a_bad_cell_is_named_by_file_line_and_column(read, column, cell, message):
    with pytest.raises(InputError, match=rf"mine\.csv, line 5, column {column}: .*{message}"):
        read("Title\n\n" + as_text(changed(model="First"), changed(**{column: cell})))


def test_all_errors_come_at_once(read):
    rows = changed(width_mm="?", C_N="?"), changed(model="B"), changed(model="b"), changed(model="C", C_N="27")
    with pytest.raises(InputError) as caught:
        read(as_text(*rows))
    places = re.findall(r"line (\d), column (\w+)", str(caught.value))
    assert places == [("2", "width_mm"), ("2", "C_N"), ("4", "model"), ("5", "C_N")]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (changed(without=["height_mm"], heigth_mm="30"), "line 1, column 'heigth_mm'.*Did you mean height_mm"),
        (changed(without=["C0_N"], CO_N="36680"), "Did you mean C0_N"),
        (changed(without=["C_N"], C_kg="2700"), "Did you mean C_N"),
        (changed(rail_row_spaceing_mm="9"), "Did you mean rail_row_spacing_mm"),
        (changed(without=["block_kg"], blok_kg="9"), "Did you mean block_kg"),
        (changed(without=["thread", "M_yaw_Nm"]), "thread and M_yaw_Nm: missing"),
        (changed(C_kN="27.1"), "C_kN: it stands twice"),
        (changed(without=["C_N"], C="27100"), "has no unit"),
        (changed(thread="M5x6", thread_depth_mm="8"), "differs from thread_depth_mm"),
        (as_text({"C_N": "kN"}, ROW), "unit differs from the header's"),
        (as_text(ROW).replace("77.5", "77,5"), "line 2: it has more cells"),
        (as_text(ROW) + "Miniature guides", "line 3: most of a guide's figures are missing"),
        (as_text(changed(remark="a"), ROW).replace(",a\r", ',"a\r'), "line 2.*quotes"),
        (as_text(changed(rail="R"), changed(rail="R", model="B", rail_pitch_mm="80")), "same rail, 'R', has 60 mm"),
        (",".join(ROW), "no guide"),
        ("", "no header"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", "old or a locked"),
        (b"PK\x03\x04 cut short", "not a readable .xlsx"),
        (",".join(ROW) + "\n1" * (limits.TABLE_ROWS + 1), "limit of 5000 rows"),
        (",".join(ROW) + ",x" * 300, "limit of 256 columns"),
        (",".join(ROW) + "\n1" * limits.TABLE_ROWS, "and more"),
        ("x" * (limits.FILE_BYTES + 1), "limit of 2 MB"),
    ],
    ids=lambda each: re.sub(r"\W+", " ", str(each)[-30:]),
)
def test_a_bad_table(read, content, message):
    with pytest.raises(InputError, match=message):
        read(content)


def test_a_workbook(workbook):
    assert_is_the_row(workbook(changed(checked=datetime.date(2024, 5, 1), price="=1+1")))


def test_a_formula_gives_its_stored_result(workbook):
    def calculated(xml):
        return re.sub(rb"(<f>27100</f>)<v ?(/>|></v>)", rb"\1<v>27100</v>", xml)

    assert_is_the_row(workbook(changed(C_N="=27100"), patch=calculated))


@pytest.mark.parametrize(
    ("column", "cell", "message"),
    [
        ("C_N", "=27100", "no stored result"),
        ("rail_row_spacing_mm", "=0", "no stored result"),
        ("rail_height_mm", datetime.date(2024, 5, 17), "made a date of it"),
        ("model", "#REF!", "error #REF!"),
        ("height_mm", True, "not a length"),
    ],
)
def test_a_spoilt_cell_of_a_workbook(workbook, column, cell, message):
    with pytest.raises(InputError, match=rf"mine\.xlsx, sheet Guides, line 4, column {column}: .*{message}"):
        workbook(changed(**{column: cell}))


@pytest.mark.parametrize(
    ("filling", "message"), [(b"<row><c><v>1</v></c></row>" * 6000, "5000 rows"), (b" " * 11_000_000, "when unpacked")],
    ids=["rows", "bytes"],
)  # fmt: skip
def test_a_workbooks_limits(workbook, filling, message):
    with pytest.raises(InputError, match=message):
        workbook(ROW, patch=lambda xml: xml.replace(b"</sheetData>", filling + b"</sheetData>"))


@pytest.mark.slow
@pytest.mark.parametrize("listed", [listed_row, lambda each: each.row() | {"notes": notes_cell(each.notes)}])
def test_the_catalogue_loads_again_with_its_doubts(read, listed):
    loaded = read(as_text(*map(listed, all_guides())))
    for ours, again in zip(OURS, loaded, strict=True):
        assert again.row() == ours.row() | {"notes": again.row()["notes"]}
        assert set(again.notes) == set(ours.notes)
    assert guides_from_rows([own_row(each) for each in loaded]) == loaded


def test_a_mark_without_a_reason_still_warns(read):
    notes = read(changed(notes="suspect C_N; inferred height_mm; suspect seller"))[0].notes
    assert [(note.status, note.column) for note in notes[:2]] == [("suspect", "C_N"), ("inferred", "height_mm")]
    assert "seller" not in {note.column for note in notes}


def test_a_guide_comes_back_from_its_row_with_its_notes(read):
    (found,) = read(changed(vendor="=直线 'Ö'", model='A|B; "20"', width_mm="63", thread="M6x9"))
    assert len(found.notes) == 3
    assert guides_from_rows([own_row(found)]) == [found]


def test_rows_as_a_user_types_them_in_a_design():
    numbers = {key.removesuffix("_mm"): cell if cell[0].isalpha() else float(cell) for key, cell in ROW.items()}
    assert_is_the_row(guides_from_rows([changed(numbers, ["C_N"], C="27.100 kN", length="7.75 cm")]))
    with pytest.raises(InputError, match=r"own_guide\[2\], key 'stile'.*Did you mean style"):
        guides_from_rows([ROW, changed(stile="square")])
    with pytest.raises(InputError, match="could mean"):
        guides_from_rows([changed(numbers, C_N="27,100")])


@pytest.mark.slow
@settings(derandomize=True, database=None, deadline=None, max_examples=400)
@given(
    st.sampled_from(sorted(own_row(guides_from_rows([ROW])[0]) | dict.fromkeys(OURS[0].row()))),
    st.one_of(
        st.text("0123456789.,-/ exMkN", max_size=8),
        st.text(max_size=5),
        st.floats(),
        st.integers(),
        st.lists(st.none()),
    ),
)
def test_any_cell_gives_a_usable_guide_or_our_own_error(column, cell):
    with suppress(InputError):
        (found,) = guides_from_rows([changed(**{column: cell})])
        assert guides_from_rows([own_row(found)]) == [found]
        assert loose_part(found).rail.holes > 1

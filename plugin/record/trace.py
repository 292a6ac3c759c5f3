"""Reading a trace's columns from text or from a workbook, however it was saved."""

from __future__ import annotations

import csv
import datetime
import io
import math
import re
import warnings
import zipfile
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import chain, islice
from pathlib import Path

import numpy as np

from ...calc.record.run import MOST_ROWS, Array
from ...calc.units.errors import InputError, quoted
from ...calc.units.numerals import DecimalMark, read_number
from ...catalog.user.cells import EITHER_MARK, evident_decimal_mark, is_blank
from ...catalog.user.text_files import decoded
from .commands import at_line
from .headings import Heading, choose, read_headings, size_of

Row = Sequence[object]

_TITLE_ROWS, _SAMPLE_ROWS, _PART_ROWS = 200, 2000, 20_000
_HEAD_BYTES = 400_000
_UNPACKED_BYTES = 500_000_000
_SPACED_CELL = re.compile(r"[^\s(\[]+(?: ?[(\[].*?[)\]])?|[(\[].*?[)\]]")
_WITH_UNIT = re.compile(r"(.*?\d)\s*([^\d\s.,].*)")
_CLOCK = re.compile(
    r"(?:\d{1,4}[./]\d\d?[./]\d{1,4},? +)?(?:(\d+):)?(\d\d?):(\d\d(?:[.,]\d+)?)(?: ?([AP])M)?", re.IGNORECASE
)
"""A local date is passed over, as its day and month may be in either order. Midnight is found from the clock."""
_DAY_S = 86_400
_NO_HEADER = (
    f"No line of the first {_TITLE_ROWS} names a time and a position. "
    'Head the columns with their units, such as "time (s)" and "position (mm)"'
)


@dataclass(frozen=True)
class _Header:
    line: int
    columns: dict[str, Heading]
    cells: int
    mark: DecimalMark = "."


def read_trace(path: Path, data: bytes, position: str | None, progress: Callable[[float], None]) -> dict[str, Array]:
    """The columns by their role, in s, mm and N, in the order of time. `data` has `\\n` line ends, if it is text."""
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError("This is an old or a locked Excel workbook. Save it as CSV", code="unreadable_file")
    header, parts = (
        _workbook(data, position) if data.startswith(b"PK\x03\x04") else _text(path, data, position, progress)
    )
    lines, *columns = np.concatenate([np.zeros((0, len(header.columns) + 1)), *parts]).T
    found = {role: each * (header.columns[role].scale or 1) for role, each in zip(header.columns, columns, strict=True)}
    whole = ~np.isnan(found["time"] + found["position"])
    times, lines = found.pop("time")[whole], lines[whole]
    if len(times) > MOST_ROWS:
        raise _too_long()
    if (midnight := np.abs(np.diff(times) + _DAY_S) < _DAY_S / 24).any():
        times[1:] += _DAY_S * np.cumsum(midnight)
    if len(back := np.flatnonzero(np.diff(times) < 0)):
        raise at_line(lines[back[0] + 1], "the time runs backwards. Keep one run, in the order of time", "conflict")
    if np.count_nonzero(np.diff(times)) < 2:
        raise InputError("A trace needs at least 3 rows, each with its own time and a position", code="missing")
    read = {"time": times - times[0]}
    for role, column in found.items():
        values = column[whole]
        if (filled := ~np.isnan(values)).any():
            read[role] = values if filled.all() else np.interp(times, times[filled], values[filled])
    return read


def _too_long() -> InputError:
    message = f"The trace is past the limit of {MOST_ROWS / 1e6:g} million rows. Use a typical part of it"
    return InputError(message, code="past_limit")


def _header(rows: Sequence[Row], position: str | None, by_commas: bool = False) -> _Header | None:
    """A title may name a time and a length too, so the header is the line that figures follow."""
    for line, cells in enumerate(rows[:_TITLE_ROWS]):
        below = [row for row in rows[line + 1 : line + 12] if not all(map(is_blank, row))]
        headings = read_headings(cells[:256], below[0] if below else ()) if len(cells) > 1 else []
        if not {"time", "position"} <= {each.role for each in headings} or re.match(r"\d", headings[0].typed):
            continue
        figures = [row for row in below[:4] if len(row) > 1 and re.search(r"\d", str(row[headings[0].index :][:1]))]
        if figures or not below:
            columns = choose(headings, position)
            sample = [
                [row[each.index] for row in rows[line + 1 :] if each.index < len(row)] for each in columns.values()
            ]
            return _Header(line, columns, len(cells), _decimal_mark(sample, by_commas))
    return None


def _decimal_mark(columns: Sequence[Sequence[object]], by_commas: bool) -> DecimalMark:
    """Where no cell settles what `1,500` is, the rest of its column may: thousands stand beside whole numbers."""
    if mark := evident_decimal_mark([cell for column in columns for cell in column]):
        return mark
    doubtful = ""
    for column in columns:
        texts = [cell.strip("-+ ") for cell in column if isinstance(cell, str)]
        if commas := [each for each in texts if re.fullmatch(r"\d+,\d+", each)]:
            if not all(map(EITHER_MARK.fullmatch, commas)):
                return ","
            if any(each.isdigit() and each != "0" for each in texts):
                return "."
            doubtful = commas[0]
    if doubtful and by_commas:
        message = f"{quoted(doubtful)} may hold decimals or thousands. Write 1.5 or 1500, without a comma"
        raise InputError(message, code="ambiguous")
    return "," if doubtful else "."


def _split(lines: Iterable[str], delimiter: str) -> Iterator[Row]:
    for line in lines:
        if delimiter == " ":
            yield _SPACED_CELL.findall(line.lstrip("#% ") if not re.match(r"[#% ]*\d", line) else line)
        elif '"' in line and len(line) < csv.field_size_limit():
            yield next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))
        else:
            yield line.split(delimiter)


def _text(
    path: Path, data: bytes, position: str | None, progress: Callable[[float], None]
) -> tuple[_Header, Iterator[Array]]:
    if (count := data.count(b"\n")) > MOST_ROWS + _TITLE_ROWS:
        raise _too_long()
    end = len(data) if len(data) < _HEAD_BYTES else data.rfind(b"\n", 0, _HEAD_BYTES) + 1
    head = decoded(data[:end], path).split("\n")[:_SAMPLE_ROWS]
    for delimiter in ";\t,| ":
        if header := _header(list(_split(head, delimiter)), position, delimiter == ","):
            ends = (*head[header.line + 1 :][:_TITLE_ROWS], *data[-2000:].decode("latin-1").split("\n")[-9:-1])
            if count - header.line - 1 - sum(not re.search(r"\d", each[:3]) for each in ends) > MOST_ROWS:
                raise _too_long()
            return header, _text_parts(io.BytesIO(data), header, delimiter, lambda line: progress(line / (count + 1)))
    raise InputError(_NO_HEADER, code="missing")


def _text_parts(file: io.BytesIO, header: _Header, delimiter: str, progress: Callable[[int], None]) -> Iterator[Array]:
    lines, first = islice(file, header.line + 1, None), header.line + 1
    while part := b"".join(islice(lines, _PART_ROWS)).decode("utf-8", "replace"):
        texts = part.removesuffix("\n").split("\n")
        plain = _plain(part, len(texts), header, delimiter)
        if plain is None:
            yield _rows(enumerate(_split(texts, delimiter), first), header, delimiter == ",")
        else:
            yield np.column_stack([np.arange(first, first + len(texts)), plain])
        first += len(texts)
        progress(first)


def _plain(part: str, rows: int, header: _Header, delimiter: str) -> Array | None:
    """The quick way, for lines that hold nothing but sound numbers in the columns that are read."""
    if header.columns["time"].scale is None or (header.mark == "," and (delimiter == "," or "." in part)):
        return None
    if delimiter == "," and part.count(",") != rows * (header.cells - 1):
        return None
    with suppress(ValueError), warnings.catch_warnings():
        warnings.simplefilter("ignore")  # numpy warns of a part with no rows.
        values = np.loadtxt(
            io.StringIO(part.replace(",", ".") if header.mark == "," else part),
            delimiter=delimiter.strip(" ") or None,
            usecols=[each.index for each in header.columns.values()],
            quotechar='"',
            ndmin=2,
        )
        if len(values) == rows and (np.abs(values) < 1e19).all():
            return values
    return None


def _rows(rows: Iterable[tuple[int, Row]], header: _Header, by_commas: bool = False) -> Array:
    found, time = [], header.columns["time"]
    for line, cells in rows:
        stamp = cells[time.index] if time.index < len(cells) else None
        if stamp is None or (isinstance(stamp, str) and not re.match(r"[\s'+\-−]*[.,]?\d", stamp)):
            continue  # Units, a comment, the header once more, or a total.
        if by_commas and not all(map(is_blank, cells[header.cells :])):
            message = "it has more cells than the header. Write decimals with a point, or separate cells with ;"
            raise at_line(line, message, "ambiguous")
        row = [float(line)]
        for heading in header.columns.values():
            try:
                row.append(_number(cells[heading.index] if heading.index < len(cells) else None, heading, header.mark))
            except InputError as error:
                raise at_line(line, f"{heading.typed}: {error}", error.code) from None
        found.append(row)
    return np.array(found).reshape(-1, len(header.columns) + 1)


def _number(cell: object, heading: Heading, mark: DecimalMark) -> float:
    text = str(cell).strip(" '\xa0\x1a")
    if is_blank(cell) or text.casefold() in ("nan", "#n/a"):
        return math.nan
    if heading.role == "time" and ":" in text:
        return _clock_s(text) / (heading.scale or 1)
    if heading.scale is None:
        raise InputError('the column has no unit. Head it "time (s)" or "time (ms)"', code="wrong_unit")
    if mark == "." or not isinstance(cell, str) or "." not in text:
        with suppress(ValueError):
            if abs(value := float(text.replace(mark, "."))) < 1e19:
                return value
    own = _WITH_UNIT.fullmatch(text[:200])
    size = own and size_of(own[2], heading.role)
    if (
        abs(value := read_number(own[1], mark) * size / heading.scale if own and size else read_number(text, mark))
        >= 1e19
    ):
        raise InputError(f"{quoted(text)} is too large to mean anything. Check the number", code="out_of_range")
    return value


def _clock_s(text: str) -> float:
    if clock := _CLOCK.fullmatch(text):
        hours = int(clock[1] or 0) % 12 + 12 * (clock[4] in "Pp") if clock[4] else int(clock[1] or 0)
        return hours * 3600 + int(clock[2]) * 60 + float(clock[3].replace(",", "."))
    try:
        moment = datetime.datetime.fromisoformat(text)
    except ValueError:
        raise InputError(f"{quoted(text)} is not a time. Write seconds, or 2025-01-31 12:00:00.250") from None
    return moment.replace(tzinfo=moment.tzinfo or datetime.UTC).timestamp()


def _workbook(data: bytes, position: str | None) -> tuple[_Header, Iterable[Array]]:
    import openpyxl

    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive, warnings.catch_warnings():
            if sum(each.file_size for each in archive.infolist()) > _UNPACKED_BYTES:
                raise InputError("This workbook is too large to read. Save the trace as CSV", code="past_limit")
            warnings.simplefilter("ignore")  # openpyxl warns of styles, which are not read.
            for page in openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True).worksheets:
                page.reset_dimensions()
                rows = page.iter_rows(values_only=True)
                head: list[Row] = list(islice(rows, _SAMPLE_ROWS))
                if page.sheet_state == "visible" and (header := _header(head, position)):
                    return header, [_rows(islice(enumerate(chain(head, rows)), header.line + 1, None), header)]
    except InputError:
        raise
    except Exception as error:  # A damaged workbook fails in the zip, XML or openpyxl layer, each in its own way.
        raise InputError("This is not a readable .xlsx workbook. Save it as CSV", code="unreadable_file") from error
    raise InputError(_NO_HEADER, code="missing")
